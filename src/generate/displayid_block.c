/* New blocks are of version 1.3, which more sources read than 2.0, and which reaches 167 GHz. */
#include "generate/displayid_block.h"

#include <math.h>

#include "edid/edid.h"
#include "edid/fit.h"
#include "generate/document.h"
#include "json/encode.h"

enum {
    FIRST_YEAR = 2000
};

static const char *aspect_name(const struct mode *mode)
{
    static const struct {
        const char *name;
        int64_t width, height;
    } aspects[] = {{"1:1", 1, 1},   {"5:4", 5, 4},     {"4:3", 4, 3},     {"15:9", 15, 9},
                   {"16:9", 16, 9}, {"16:10", 16, 10}, {"64:27", 64, 27}, {"256:135", 256, 135}};

    for (size_t i = 0; i < COUNT_OF(aspects); i++) {
        if (mode->h.active * aspects[i].height == mode->v.active * aspects[i].width)
            return aspects[i].name;
    }
    return "undefined";
}

/* Types I and VII have the same keys, and count the lines of a whole frame. */
static json_t *timing_object(const struct mode *mode)
{
    int fields = mode->scan == SCAN_PROGRESSIVE ? 1 : 2;
    struct axis frame = mode->v;

    frame.front_porch *= fields;
    frame.sync *= fields;
    frame.back_porch = mode_v_total(mode) - frame.active - frame.front_porch - frame.sync;
    return with_timing_keys(json_pack("{s:s}", "aspect", aspect_name(mode)), mode, &frame);
}

static json_t *timing_block(const char *type, const struct mode *mode)
{
    return json_pack("{s:s, s:[o]}", "type", type, "timings", timing_object(mode));
}

static bool copy_key(json_t *to, const json_t *from, const char *key)
{
    json_t *value = json_object_get(from, key);

    return !to || !value || !json_object_set(to, key, value);
}

static json_t *first_section(const json_t *document)
{
    const json_t *extensions = json_object_get(document, "extensions");

    for (size_t i = 0; i < json_array_size(extensions); i++) {
        if (has_string(json_array_get(extensions, i), "type", "displayid"))
            return json_array_get(extensions, i);
    }
    return NULL;
}

bool displayid_follow_base(json_t *document)
{
    const json_t *blocks = json_object_get(first_section(document), "data_blocks");
    json_t *product = last_of_type(blocks, "product_1");
    bool has_year = json_integer_value(json_object_get(document, "year")) >= FIRST_YEAR;

    return (!json_is_string(json_object_get(document, "manufacturer")) ||
            copy_key(product, document, "manufacturer")) &&
           copy_key(product, document, "product_code") &&
           copy_key(product, document, "serial_number") && copy_key(product, document, "week") &&
           (!has_year || copy_key(product, document, "year")) &&
           copy_key(last_of_type(blocks, "display_parameters_1"), document, "gamma");
}

static json_t *parameters_block(const json_t *document, const struct mode *native, int bits)
{
    struct image_size size = document_image_size(document);
    double ratio =
        (double)MAX(native->h.active, native->v.active) / MIN(native->h.active, native->v.active);

    return json_pack("{s:s, s:i, s:i, s:i, s:i, s:f, s:i, s:i}", "type", "display_parameters_1",
                     "h_pixels", native->h.active, "v_pixels", native->v.active, "width_mm",
                     (int)size.width_mm, "height_mm", (int)size.height_mm, "aspect_ratio",
                     fmin(ratio, 3.55), "native_bits", bits, "overall_bits", bits);
}

/* DisplayID has no code for an interface that is not stated; "proprietary" claims the least. */
static json_t *interface_block(const json_t *document, int bits)
{
    const json_t *cta = last_of_type(json_object_get(document, "extensions"), "cta");
    bool is_hdmi = last_of_type(json_object_get(cta, "data_blocks"), "hdmi") != NULL;
    bool is_displayport =
        has_string(json_object_get(document, "input"), "interface", "displayport");
    const char *name = is_hdmi ? "hdmi_a" : is_displayport ? "displayport" : "proprietary";

    return json_pack("{s:s, s:s, s:i, s:[o]}", "type", "display_interface", "interface", name,
                     "links", is_displayport ? 4 : 1, "rgb_bits", json_sprintf("%d", bits));
}

static bool has_count_override(const json_t *extensions)
{
    return last_of_type(json_object_get(json_array_get(extensions, 0), "data_blocks"),
                        "extension_override") != NULL;
}

/* EDID 1.3 wants a map of the blocks when there are over two, unless HDMI's override counts them.
 */
static bool update_block_map(json_t *document, struct error *error)
{
    json_t *extensions = json_object_get(document, "extensions");
    struct buffer bytes = {0};

    if (!has_string(json_array_get(extensions, 0), "type", "block_map")) {
        if (!has_string(document, "version", "1.3") || json_array_size(extensions) < 2 ||
            has_count_override(extensions))
            return true;
        if (json_array_insert_new(extensions, 0, json_pack("{s:s}", "type", "block_map")))
            return FAIL_MEMORY(error);
    }

    json_t *tags = list_at(json_array_get(extensions, 0), "tags");
    bool done = (!json_array_clear(tags) || FAIL_MEMORY(error)) &&
                edid_from_json(document, &bytes, NULL, error);
    for (size_t at = (size_t)2 * EDID_BLOCK_SIZE; done && at < bytes.size; at += EDID_BLOCK_SIZE)
        done = !json_array_append_new(tags, json_integer((uint8_t)bytes.data[at])) ||
               FAIL_MEMORY(error);
    buffer_free(&bytes);
    return done;
}

/* The encoder's complaint begins with a pointer into a block that the user has never seen. */
static bool add_section(json_t *document, json_t *section, struct error *error)
{
    if (append_if_it_fits(document, list_at(document, "extensions"), section, error))
        return update_block_map(document, error);
    if (error->no_memory)
        return false;

    const struct error cause = *error;
    const char *key = cause.message;
    for (const char *at = cause.message; cause.message[0] == '/' && *at && *at != ':'; at++)
        key = *at == '/' ? at + 1 : key;
    return FAIL(error, "DisplayID cannot hold it either: %.900s", key);
}

bool displayid_begin(json_t *document, const struct mode *preferred, struct error *error)
{
    const json_t *depth = json_object_get(json_object_get(document, "input"), "bits_per_color");
    int bits = json_is_integer(depth) ? (int)json_integer_value(depth) : 8;
    json_t *timing = timing_object(preferred);

    if (json_object_set_new(timing, "preferred", json_true())) {
        json_decref(timing);
        return FAIL_MEMORY(error);
    }

    /* clang-format off */
    json_t *section = json_pack("{s:s, s:s, s:s, s:[{s:s, s:s}, o, o, {s:s, s:[o]}]}",
        "type", "displayid",
        "version", "1.3",
        "product_type", "monitor",
        "data_blocks",
            "type", "product_1", "manufacturer", "LNX",
            parameters_block(document, preferred, bits),
            interface_block(document, bits),
            "type", "timings_1", "timings", timing);
    /* clang-format on */
    return add_section(document, section, error) &&
           (displayid_follow_base(document) || FAIL_MEMORY(error));
}

static bool count_further_section(json_t *document, struct error *error)
{
    json_t *first = first_section(document);
    json_int_t count = json_integer_value(json_object_get(first, "further_sections"));

    return !json_object_set_new(first, "further_sections", json_integer(count + 1)) ||
           FAIL_MEMORY(error);
}

bool displayid_add_mode(json_t *document, const struct mode *mode, struct error *error)
{
    json_t *section = last_of_type(json_object_get(document, "extensions"), "displayid");
    const char *version = json_string_value(json_object_get(section, "version"));
    const char *type = version && version[0] == '1' ? "timings_1" : "timings_7";
    json_t *blocks = list_at(section, "data_blocks");
    json_t *block = last_of_type(blocks, type);

    if (block ? append_if_it_fits(document, list_at(block, "timings"), timing_object(mode), error)
              : append_if_it_fits(document, blocks, timing_block(type, mode), error))
        return true;
    return !error->no_memory &&
           add_section(document,
                       json_pack("{s:s, s:s, s:[o]}", "type", "displayid", "version",
                                 version ? version : "2.0", "data_blocks",
                                 timing_block(type, mode)),
                       error) &&
           count_further_section(document, error);
}
