/* DisplayID extensions, for the modes that detailed timings cannot hold or have no room for. */
#ifndef GENERATE_DISPLAYID_BLOCK_H
#define GENERATE_DISPLAYID_BLOCK_H

#include <jansson.h>

#include "timing/mode.h"
#include "util/error.h"

/* Adds the first DisplayID block, with all that the standard requires of it and one timing. */
bool displayid_begin(json_t *document, const struct mode *preferred, struct error *error);

/* Adds a timing to the document's last DisplayID block, or to a new one after it. */
bool displayid_add_mode(json_t *document, const struct mode *mode, struct error *error);

/* Copies what DisplayID repeats from the base block again. False without memory. */
bool displayid_follow_base(json_t *document);

#endif
