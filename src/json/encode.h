/* JSON to an EDID's bytes. */
#ifndef JSON_ENCODE_H
#define JSON_ENCODE_H

#include "util/buffer.h"
#include "util/json_reader.h"

/*
 * Appends the EDID to `bytes`. Checksums and counts that the document leaves out are computed;
 * those that it records are kept, right or wrong, for edid_mend() to correct. Errors begin with
 * the field's JSON pointer. `notices`, if given, gets a line for each doubtful key.
 */
bool edid_from_json(json_t *document, struct buffer *bytes, struct buffer *notices,
                    struct error *error);

#endif
