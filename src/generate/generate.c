#include "generate/generate.h"

#include "edid/fit.h"
#include "generate/add_mode.h"
#include "generate/base_block.h"
#include "generate/choose.h"
#include "generate/cta_block.h"
#include "generate/displayid_block.h"
#include "generate/document.h"
#include "generate/range_limits.h"
#include "json/change.h"
#include "json/decode.h"
#include "json/encode.h"

static bool fail_at_mode(const struct mode *mode, struct error *error)
{
    return FAIL_AT(error, "%dx%d at %.0f Hz", mode->h.active, mode->v.active,
                   mode_refresh_hz(mode));
}

static void tell_unfit_modes(struct recipe *recipe)
{
    struct error why;

    for (size_t i = 0; i < recipe->mode_count; i++) {
        if (mode_fits_dtd(&recipe->modes[i], &why))
            continue;
        mode_put_name(&recipe->modes[i], &recipe->notices);
        buffer_printf(&recipe->notices, " goes into a DisplayID extension: %s\n", why.message);
    }
}

/* The base block must begin with a detailed timing: one that was asked for, if any fits. */
static bool choose_first(struct recipe *recipe, struct mode *first, struct error *error)
{
    for (size_t i = 0; i < recipe->mode_count; i++) {
        *first = recipe->modes[i];
        if (fits_dtd(first) && (!i || !recipe->stand_in.clock_khz))
            return true;
    }
    *first = recipe->stand_in;
    if (!first->clock_khz && !choose_stand_in(&recipe->modes[0], first, error))
        return fail_at_mode(&recipe->modes[0], error);
    mode_put_name(first, &recipe->notices);
    buffer_puts(&recipe->notices, " at ");
    buffer_put_decimal(&recipe->notices, first->clock_khz / 1000.0, 2);
    buffer_puts(&recipe->notices, " MHz is added, since the base block must have a timing\n");
    return true;
}

static void tell_of_overflow(const json_t *document, struct recipe *recipe)
{
    bool all_fit = true;

    for (size_t i = 0; i < recipe->mode_count; i++)
        all_fit &= fits_dtd(&recipe->modes[i]);
    if (all_fit && last_of_type(json_object_get(document, "extensions"), "displayid"))
        buffer_puts(
            &recipe->notices,
            "the detailed timings are full, so the last modes go into a DisplayID extension\n");
}

static bool add_modes(json_t *document, struct recipe *recipe, const struct mode *first,
                      struct error *error)
{
    for (size_t i = 0; i < recipe->mode_count; i++) {
        const struct mode *mode = &recipe->modes[i];

        if (!mode_equals(mode, first) &&
            !(i ? document_add_mode : displayid_begin)(document, mode, error))
            return fail_at_mode(mode, error);
    }
    tell_of_overflow(document, recipe);
    return true;
}

bool generate_edid(struct recipe *recipe, struct buffer *edid, struct error *error)
{
    struct mode first;

    tell_unfit_modes(recipe);
    if (!range_limits_check(recipe, error) || !choose_first(recipe, &first, error))
        return false;

    json_t *document = base_block_document(recipe, &first);
    bool done = (document || FAIL_MEMORY(error)) &&
                (!(recipe->hdmi || recipe->audio) || cta_begin(document, recipe, &first, error)) &&
                add_modes(document, recipe, &first, error) &&
                edid_from_json(document, edid, NULL, error);

    json_decref(document);
    return done;
}

static bool begins_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* `pointer` has no leading slash. */
static bool is_repeated_in_displayid(const char *pointer)
{
    static const char *const keys[] = {
        "manufacturer=", "product_code=", "serial_number=", "week=", "year=", "gamma="};

    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (begins_with(pointer, keys[i]))
            return true;
    }
    return false;
}

static bool revise(struct buffer *edid, bool (*step)(json_t *document), struct error *error)
{
    json_t *document = edid_to_document((const uint8_t *)edid->data, edid->size, error);
    bool done = document && (step(document) || FAIL_MEMORY(error));

    if (done) {
        buffer_clear(edid);
        done = edid_from_json(document, edid, NULL, error);
    }
    json_decref(document);
    return done;
}

bool generate_change(struct buffer *edid, const char *assignment, struct buffer *notices,
                     struct error *error)
{
    const char *pointer = assignment + (assignment[0] == '/');

    if (!edid_change(edid, assignment, notices, error))
        return false;
    if (begins_with(pointer, "chromaticity"))
        return revise(edid, document_settle_srgb, error);
    return !is_repeated_in_displayid(pointer) || revise(edid, displayid_follow_base, error);
}
