#include "generate/document.h"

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
