/* Reads a value as people type it. The field says what is meant, so little needs quoting. */
#ifndef JSON_TYPED_H
#define JSON_TYPED_H

#include <jansson.h>

#include "json/place.h"

/*
 * Takes JSON; or a name, text or number as it is; or "A,B" for a list; or "TYPE KEY=VALUE..." for a
 * structure. Whether the value fits is left to the encoder. The caller releases the result.
 */
json_t *typed_value(const struct place *place, const char *text, struct error *error);

/* NULL, with the valid types in `error`, for an unknown one. */
const struct layout *typed_layout(const struct family *family, const char *type,
                                  struct error *error);

/* How far `text` goes before one of `stops` that is outside quotes and brackets. */
size_t typed_span(const char *text, const char *stops);

#endif
