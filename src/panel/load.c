/* Reads panel.json. A key that is null counts as left out, so a half-filled template loads. */
#include "panel/panel.h"

#include <stdio.h>

enum {
    POINTER_SIZE = 64,
    LARGEST_FIGURE = 1000000,
};

/* The tolerance that nearly every sheet prints, for one that gives none. */
static const double usual_tolerance = 0.03;

/* An object of the document, with its place for errors. */
struct part {
    json_t *object;
    char pointer[POINTER_SIZE];
    struct error *error;
};

#define KEYS(...) ((const char *const[]){__VA_ARGS__, NULL})

static json_t *lookup(const struct part *part, const char *key)
{
    json_t *value = json_object_get(part->object, key);

    return json_is_null(value) ? NULL : value;
}

static bool must_be(const struct part *part, const char *key, const char *what)
{
    return FAIL(part->error, "%s/%s: must be %s", part->pointer, key, what);
}

static bool enter_value(const struct part *parent, const char *key, json_t *value,
                        const char *const *keys, struct part *child)
{
    *child = (struct part){.object = value, .error = parent->error};
    snprintf(child->pointer, sizeof child->pointer, "%.40s/%.20s", parent->pointer, key);
    if (value && !json_is_object(value))
        return must_be(parent, key, "an object");
    return document_check_keys(value, child->pointer, keys, child->error);
}

static bool enter(const struct part *parent, const char *key, const char *const *keys,
                  struct part *child)
{
    return enter_value(parent, key, lookup(parent, key), keys, child);
}

static bool read_number(const struct part *part, const char *key, double highest, double *number)
{
    const json_t *value = lookup(part, key);

    *number = value ? json_number_value(value) : NAN;
    if (!value || (json_is_number(value) && *number >= 0 && *number <= highest))
        return true;
    return FAIL(part->error, "%s/%s: must be a number from 0 to %.0f", part->pointer, key, highest);
}

static bool read_count(const struct part *part, const char *key, uint32_t *count)
{
    const json_t *value = lookup(part, key);
    double number = json_number_value(value);

    if (!value)
        return true;
    if (number < 1 || number > 32 || number != floor(number))
        return must_be(part, key, "a whole number from 1 to 32");
    *count = (uint32_t)number;
    return true;
}

static bool read_string(const struct part *part, const char *key, const char **text)
{
    *text = json_string_value(lookup(part, key));
    return *text || !lookup(part, key) || must_be(part, key, "a string");
}

/* JSON keeps no trailing zeros, but it does tell 54.0 from 54. */
static double rounding_of(const json_t *value)
{
    double scaled = json_number_value(value);
    double unit = 1;

    if (json_is_integer(value))
        return 0.5;
    do {
        scaled *= 10;
        unit /= 10;
    } while (unit > 1e-6 && fabs(scaled - round(scaled)) > 1e-6);
    return unit / 2;
}

static bool read_limits(const struct part *part, const char *key, double highest,
                        struct limits *limits)
{
    bool is_row = json_is_object(lookup(part, key));
    struct part row = *part;

    if (is_row && !enter(part, key, bound_names, &row))
        return false;
    for (size_t bound = 0; bound < BOUND_COUNT; bound++) {
        const char *name = is_row ? bound_names[bound] : key;

        if (!read_number(&row, name, highest, &limits->value[bound]))
            return false;
        limits->rounding[bound] = rounding_of(lookup(&row, name));
    }
    return true;
}

static bool read_interface(const struct part *top, struct panel *panel)
{
    struct part part;

    if (!enter(top, "interface", KEYS("type", "channels", "bits_per_color", "de_only"), &part))
        return false;

    const json_t *de_only = lookup(&part, "de_only");
    panel->de_only = json_is_true(de_only);
    return (!de_only || json_is_boolean(de_only) || must_be(&part, "de_only", "true or false")) &&
           read_string(&part, "type", &panel->interface) &&
           read_count(&part, "channels", &panel->channels) &&
           read_count(&part, "bits_per_color", &panel->bits_per_color);
}

static bool read_area(const struct part *top, struct panel *panel)
{
    struct part part;

    return enter(top, "active_area_mm", KEYS("width", "height"), &part) &&
           read_number(&part, "width", LARGEST_FIGURE, &panel->width_mm) &&
           read_number(&part, "height", LARGEST_FIGURE, &panel->height_mm);
}

static bool read_coordinate(const struct part *point, const char *key, double tolerance,
                            struct limits *limits)
{
    bool is_row = json_is_object(lookup(point, key));

    if (!read_limits(point, key, 1, limits))
        return false;
    if (!is_row || !limits_have(limits, BOUND_MIN))
        limits->value[BOUND_MIN] = limits->value[BOUND_TYP] - tolerance;
    if (!is_row || !limits_have(limits, BOUND_MAX))
        limits->value[BOUND_MAX] = limits->value[BOUND_TYP] + tolerance;
    return true;
}

static bool read_chromaticity(const struct part *top, struct panel *panel)
{
    const char *const *keys = KEYS("red", "green", "blue", "white", "tolerance");
    struct part part, point;
    double tolerance;

    if (!enter(top, "chromaticity", keys, &part) || !read_number(&part, "tolerance", 1, &tolerance))
        return false;
    if (isnan(tolerance))
        tolerance = usual_tolerance;
    for (size_t i = 0; i < PANEL_POINTS; i++) {
        if (!enter(&part, keys[i], KEYS("x", "y"), &point) ||
            !read_coordinate(&point, "x", tolerance, &panel->chromaticity[i][0]) ||
            !read_coordinate(&point, "y", tolerance, &panel->chromaticity[i][1]))
            return false;
    }
    return true;
}

static bool read_timing(const struct part *top, struct panel *panel)
{
    const char *keys[ITEM_COUNT + 3] = {[ITEM_COUNT] = "pixels_per_clock", "h_unit"};
    const char *h_unit;
    struct part part;

    memcpy(keys, timing_item_names, sizeof timing_item_names);
    if (!enter(top, "timing", keys, &part) || !read_string(&part, "h_unit", &h_unit) ||
        !read_count(&part, "pixels_per_clock", &panel->pixels_per_clock))
        return false;
    if (h_unit ? strcmp(h_unit, "clock") != 0 && strcmp(h_unit, "pixel") != 0
               : panel->pixels_per_clock > 1)
        return must_be(&part, "h_unit", "\"clock\" or \"pixel\": what the horizontal items count");
    panel->h_in_clocks = h_unit && strcmp(h_unit, "clock") == 0;
    for (size_t item = 0; item < ITEM_COUNT; item++) {
        if (!read_limits(&part, timing_item_names[item], LARGEST_FIGURE, &panel->timing[item]))
            return false;
    }
    return true;
}

struct gray_step {
    double level, luminance;
};

static bool read_gray_step(const struct part *top, size_t index, struct gray_step *step)
{
    json_t *value = json_array_get(lookup(top, "gray_scale"), index);
    char key[POINTER_SIZE];
    struct part part;

    snprintf(key, sizeof key, "gray_scale/%zu", index);
    if (!enter_value(top, key, value, KEYS("level", "luminance"), &part) ||
        !read_number(&part, "level", LARGEST_FIGURE, &step->level) ||
        !read_number(&part, "luminance", LARGEST_FIGURE, &step->luminance))
        return false;
    return !isnan(step->level + step->luminance) || must_be(top, key, "a level and a luminance");
}

/* The least-squares slope of log luminance over log level, with black taken off and white fixed. */
static bool fit_gray_scale(const struct part *top, struct panel *panel)
{
    const json_t *table = lookup(top, "gray_scale");
    struct gray_step step, white = {0};
    double black = 0, products = 0, squares = 0;

    if (table && !json_is_array(table))
        return must_be(top, "gray_scale", "a list of levels and luminances");
    for (size_t i = 0; i < json_array_size(table); i++) {
        if (!read_gray_step(top, i, &step))
            return false;
        black = step.level > 0 ? black : step.luminance;
        white = step.level > white.level ? step : white;
    }
    for (size_t i = 0; i < json_array_size(table) && read_gray_step(top, i, &step); i++) {
        if (step.level > 0 && step.luminance > black && white.luminance > black) {
            double level = log(step.level / white.level);

            products += level * log((step.luminance - black) / (white.luminance - black));
            squares += level * level;
        }
    }
    panel->fitted_gamma = squares > 0 ? products / squares : NAN;
    return true;
}

bool panel_from_json(struct panel *panel, json_t *document, struct error *error)
{
    const struct part top = {document, "", error};
    const char *notes;

    *panel = (struct panel){.pixels_per_clock = 1};
    if (!document_check_format(document, error) ||
        !document_check_keys(document, "",
                             KEYS("$schema", "format", "model", "maker", "notes", "interface",
                                  "active_area_mm", "gamma", "gray_scale", "chromaticity",
                                  "timing"),
                             error) ||
        !read_string(&top, "model", &panel->model) || !read_string(&top, "maker", &panel->maker) ||
        !read_string(&top, "notes", &notes) || !read_number(&top, "gamma", 10, &panel->gamma) ||
        !read_interface(&top, panel) || !read_area(&top, panel) || !fit_gray_scale(&top, panel) ||
        !read_chromaticity(&top, panel) || !read_timing(&top, panel))
        return false;
    if (!panel->model || !panel->model[0])
        return must_be(&top, "model", "the panel's part number");
    panel->document = json_incref(document);
    return true;
}

bool panel_load(struct panel *panel, const char *path, struct error *error)
{
    json_t *document = document_load(path, error);
    bool done = document && (panel_from_json(panel, document, error) || FAIL_AT(error, "%s", path));

    json_decref(document);
    return done;
}
