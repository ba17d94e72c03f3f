#include "generate/add_mode.h"

#include "edid/edid.h"
#include "edid/fit.h"
#include "generate/displayid_block.h"
#include "generate/document.h"
#include "json/encode.h"

enum {
    DESCRIPTOR_SLOTS = 4
};

json_t *mode_to_detailed_timing(const struct mode *mode, uint32_t width_mm, uint32_t height_mm,
                                struct error *error)
{
    struct axis field = mode->v;

    if (!mode_fits_dtd(mode, error) || !mode_has_even_fields(mode, error))
        return NULL;
    if (mode->scan != SCAN_PROGRESSIVE)
        field.active /= 2;

    json_t *timing = json_pack("{s:s, s:I, s:I}", "type", "detailed_timing", "width_mm",
                               (json_int_t)width_mm, "height_mm", (json_int_t)height_mm);
    timing = with_timing_keys(timing, mode, &field);
    if (!timing)
        error_set_no_memory(error);
    return timing;
}

static bool is_free(const json_t *descriptor)
{
    return json_is_null(descriptor) || has_string(descriptor, "type", "dummy") ||
           has_string(descriptor, "type", "empty");
}

/* Timings must come before the other descriptors, so those up to the free slot move down one. */
static bool add_to_base(json_t *document, json_t *timing)
{
    json_t *descriptors = list_at(document, "descriptors");
    size_t free_slot = 0, place = 0;

    while (free_slot < json_array_size(descriptors) &&
           !is_free(json_array_get(descriptors, free_slot)))
        free_slot++;
    while (has_string(json_array_get(descriptors, place), "type", "detailed_timing"))
        place++;
    if (free_slot >= DESCRIPTOR_SLOTS || json_array_insert(descriptors, place, timing))
        return false;
    json_array_remove(descriptors, free_slot + 1);
    return true;
}

static bool add_to_cta(json_t *document, json_t *timing, struct error *no_room)
{
    const json_t *extensions = json_object_get(document, "extensions");

    for (size_t i = 0; i < json_array_size(extensions) && !no_room->no_memory; i++) {
        json_t *block = json_array_get(extensions, i);

        if (has_string(block, "type", "cta") &&
            append_if_it_fits(document, list_at(block, "detailed_timings"), json_incref(timing),
                              no_room))
            return true;
    }
    return false;
}

/* Fails if the document does not encode. Without a detailed timing, `mode` stays as it is. */
static bool read_preferred_mode(json_t *document, struct mode *mode, struct error *error)
{
    struct buffer bytes = {0};
    struct tree tree = {0};
    const struct node *edid = edid_from_json(document, &bytes, NULL, error)
                                  ? edid_parse(&tree, (uint8_t *)bytes.data, bytes.size, error)
                                  : NULL;
    bool done = edid != NULL;

    if (done && first_detailed_timing(edid))
        *mode = detailed_timing_mode(first_detailed_timing(edid));
    tree_free(&tree);
    buffer_free(&bytes);
    return done;
}

/* DisplayID must mark one of its own timings as preferred, so it repeats the base block's. */
static bool add_to_displayid(json_t *document, const struct mode *mode, struct error *error)
{
    struct mode preferred = *mode;

    if (last_of_type(json_object_get(document, "extensions"), "displayid"))
        return displayid_add_mode(document, mode, error);
    if (!read_preferred_mode(document, &preferred, error))
        return false;
    if (mode_equals(&preferred, mode))
        return displayid_begin(document, mode, error);
    if (displayid_begin(document, &preferred, error))
        return displayid_add_mode(document, mode, error);

    /* A faulty preferred timing, with a porch of 0, has no DisplayID form. */
    return !error->no_memory && displayid_begin(document, mode, error);
}

bool document_add_mode(json_t *document, const struct mode *mode, struct error *error)
{
    if (!mode_has_even_fields(mode, error))
        return false;
    if (fits_dtd(mode)) {
        struct image_size size = document_image_size(document);
        json_t *timing = mode_to_detailed_timing(mode, size.width_mm, size.height_mm, error);

        if (!timing)
            return false;

        struct error no_room = {0};
        bool added = add_to_base(document, timing) || add_to_cta(document, timing, &no_room);
        json_decref(timing);
        if (added || no_room.no_memory)
            return added || FAIL_MEMORY(error);
    }
    return add_to_displayid(document, mode, error);
}
