/* Puts a value into an EDID's JSON, or takes one out, with regard to lists of fixed slots. */
#ifndef JSON_PATCH_H
#define JSON_PATCH_H

#include <jansson.h>

#include "json/change.h"
#include "json/place.h"

struct patch {
    enum operation operation; /* OPERATION_ADD inserts at an item's place */
    const char *pointer;      /* from the root, with each slash and no other */
    struct place place;       /* what it points to */
    json_t *value;
};

/*
 * Changes `document`, and sets `parent` to the list or object in it that was changed. Errors give
 * the cause; the caller adds the pointer.
 */
bool document_patch(json_t *document, const struct patch *patch, json_t **parent,
                    struct error *error);

#endif
