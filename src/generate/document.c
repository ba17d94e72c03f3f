#include "generate/document.h"

#include "edid/fit.h"
#include "json/encode.h"

static uint32_t figure_at(const json_t *object, const char *key)
{
    return (uint32_t)json_integer_value(json_object_get(object, key));
}

struct image_size document_image_size(const json_t *document)
{
    const json_t *first = json_array_get(json_object_get(document, "descriptors"), 0);

    if (figure_at(first, "width_mm") && figure_at(first, "height_mm"))
        return (struct image_size){figure_at(first, "width_mm"), figure_at(first, "height_mm")};
    return (struct image_size){10 * figure_at(document, "width_cm"),
                               10 * figure_at(document, "height_cm")};
}

static const char *polarity_name(const struct axis *axis)
{
    return axis->positive ? "positive" : "negative";
}

json_t *with_timing_keys(json_t *timing, const struct mode *mode, const struct axis *v)
{
    /* clang-format off */
    json_t *keys = json_pack("{s:I, s:i, s:i, s:i, s:i, s:s, s:i, s:i, s:i, s:i, s:s, s:b}",
        "pixel_clock_khz", (json_int_t)mode_as_stored(mode).clock_khz,
        "h_active", mode->h.active,
        "h_blank", axis_blank(&mode->h),
        "h_front_porch", mode->h.front_porch,
        "h_sync", mode->h.sync,
        "h_sync_polarity", polarity_name(&mode->h),
        "v_active", v->active,
        "v_blank", axis_blank(v),
        "v_front_porch", v->front_porch,
        "v_sync", v->sync,
        "v_sync_polarity", polarity_name(v),
        "interlaced", mode->scan != SCAN_PROGRESSIVE);
    /* clang-format on */

    if (json_object_update_new(timing, keys) == 0)
        return timing;
    json_decref(timing);
    return NULL;
}

bool has_string(const json_t *object, const char *key, const char *text)
{
    const char *value = json_string_value(json_object_get(object, key));

    return value && strcmp(value, text) == 0;
}

json_t *last_of_type(const json_t *list, const char *type)
{
    for (size_t i = json_array_size(list); i-- > 0;) {
        if (has_string(json_array_get(list, i), "type", type))
            return json_array_get(list, i);
    }
    return NULL;
}

json_t *list_at(json_t *object, const char *key)
{
    if (!json_object_get(object, key))
        json_object_set_new(object, key, json_array());
    return json_object_get(object, key);
}

/* The encoder alone knows how much room each structure takes. */
bool append_if_it_fits(json_t *document, json_t *list, json_t *item, struct error *error)
{
    struct buffer bytes = {0};

    if (json_array_append_new(list, item))
        return FAIL_MEMORY(error);

    bool fits = edid_from_json(document, &bytes, NULL, error);
    if (!fits)
        json_array_remove(list, json_array_size(list) - 1);
    buffer_free(&bytes);
    return fits;
}
