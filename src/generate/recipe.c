#include "generate/recipe.h"

#include "edid/fit.h"
#include "generate/choose.h"
#include "util/scan.h"

static void put_axis(struct buffer *out, char name, const struct axis *axis)
{
    buffer_printf(out, ", %c porches %d and %d, sync %d%c", name, axis->front_porch,
                  axis->back_porch, axis->sync, axis->positive ? '+' : '-');
}

static void describe(struct buffer *out, const struct mode *mode, const char *origin)
{
    mode_put_name(mode, out);
    buffer_printf(out, " is %s: ", origin);
    buffer_put_decimal(out, mode->clock_khz / 1000.0, 2);
    buffer_puts(out, " MHz");
    put_axis(out, 'h', &mode->h);
    put_axis(out, 'v', &mode->v);
    buffer_putc(out, '\n');
}

static void remark(struct recipe *recipe, const struct mode *mode, const char *text)
{
    mode_put_name(mode, &recipe->notices);
    buffer_printf(&recipe->notices, ": %s\n", text);
}

bool recipe_add_mode(struct recipe *recipe, const struct mode *mode, const char *origin,
                     struct error *error)
{
    const struct mode stored = mode_as_stored(mode);

    if (!stored.clock_khz)
        return FAIL(error, "the pixel clock must be at least %d kHz", DTD_CLOCK_STEP_KHZ);
    if (!mode_has_even_fields(mode, error))
        return false;
    for (size_t i = 0; i < recipe->mode_count; i++) {
        if (mode_equals(&recipe->modes[i], &stored)) {
            remark(recipe, &stored, "asked for twice, and added once");
            return true;
        }
    }
    if (recipe->mode_count == MOST_MODES)
        return FAIL(error, "at most %d modes can be given", MOST_MODES);
    recipe->modes[recipe->mode_count++] = stored;
    if (origin)
        describe(&recipe->notices, &stored, origin);
    return true;
}

bool recipe_add_request(struct recipe *recipe, const char *text, struct error *error)
{
    struct mode_request request;
    struct chosen_mode chosen;

    return mode_request_parse(text, &request, error) &&
           ((choose_mode(request, &chosen, error) &&
             recipe_add_mode(recipe, &chosen.mode, chosen.origin, error)) ||
            FAIL_AT(error, "%s", text));
}

/* An EDID stores one field of an interlaced mode, and its readers add the half line. */
static void settle_scan(struct recipe *recipe, struct mode *mode)
{
    struct mode as_read = *mode;

    if (mode->scan != SCAN_INTERLACED_EVEN)
        return;
    as_read.v.active /= 2;
    mode_interlace_fields(&as_read);
    if (as_read.scan != mode->scan)
        remark(recipe, mode, "gains a line, since an EDID's interlaced frames have an odd total");
    mode->scan = as_read.scan;
}

bool recipe_add_modeline(struct recipe *recipe, const char *text, struct error *error)
{
    char name[MODELINE_NAME_SIZE];
    struct mode mode;

    if (!modeline_parse(text, &mode, name, error))
        return false;
    if (!recipe->mode_count)
        memcpy(recipe->name, name, sizeof name);
    if (mode.clock_khz % DTD_CLOCK_STEP_KHZ)
        remark(recipe, &mode, "the clock is rounded to the nearest 10 kHz, the step of an EDID");
    settle_scan(recipe, &mode);
    return recipe_add_mode(recipe, &mode, NULL, error) || FAIL_AT(error, "modeline");
}

bool recipe_set_size(struct recipe *recipe, const char *text, struct error *error)
{
    const struct mode *mode = &recipe->modes[0];
    const char *at = text;
    double first = 0, second = 0;

    if (scan_decimal(&at, &first) && scan_word(&at, "in")) {
        double pitch_mm = 25.4 * first / hypot(mode->h.active, mode->v.active);

        first = pitch_mm * mode->h.active;
        second = pitch_mm * mode->v.active;
    } else if (scan_word(&at, "x") && scan_decimal(&at, &second)) {
        scan_word(&at, "mm");
    }
    if (*at || !(first >= 1 && second >= 1))
        return FAIL(error,
                    "\"%s\" is not a size such as 527x296 (millimetres) or 24in (the diagonal)",
                    text);
    recipe->width_mm = first;
    recipe->height_mm = second;
    return true;
}
