/* The JSON Schema of EDID JSON, produced from the field tables. */
#ifndef JSON_SCHEMA_H
#define JSON_SCHEMA_H

#include "util/buffer.h"

void edid_schema(struct buffer *out);

#endif
