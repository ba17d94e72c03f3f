/* Small steps on an EDID's JSON document. */
#ifndef GENERATE_DOCUMENT_H
#define GENERATE_DOCUMENT_H

#include <jansson.h>

#include "timing/mode.h"
#include "util/error.h"

struct image_size {
    uint32_t width_mm, height_mm; /* 0 if not stated */
};

/* That of the first detailed timing, else the base block's in centimetres. */
struct image_size document_image_size(const json_t *document);

/*
 * Adds to `timing` the keys that all detailed timings share. Formats count the lines of an
 * interlaced mode differently, so `v` is the axis as stored. Releases `timing`, which may be NULL,
 * and returns NULL without memory.
 */
json_t *with_timing_keys(json_t *timing, const struct mode *mode, const struct axis *v);

/* Whether an object's `key` is that string. */
bool has_string(const json_t *object, const char *key, const char *text);

/* The last item of that type, or NULL. `list` may be NULL. */
json_t *last_of_type(const json_t *list, const char *type);

/* The list under `key`, which is added if it is missing. NULL without memory. */
json_t *list_at(json_t *object, const char *key);

/* Appends `item`, or releases it, by whether the document then encodes. Either may be NULL. */
bool append_if_it_fits(json_t *document, json_t *list, json_t *item, struct error *error);

#endif
