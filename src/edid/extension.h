/* Extension blocks: the choice among them, and the kinds too small for a folder of their own. */
#ifndef EDID_EXTENSION_H
#define EDID_EXTENSION_H

#include "field/node.h"

extern const struct family extension_family;

/* The count of extensions that HDMI's override block states, or 0 without one. */
uint8_t extension_count_override(const uint8_t *edid, size_t size);

#endif
