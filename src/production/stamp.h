/* Writes a unit's serial, serial text and date into an EDID, and finds them there again. */
#ifndef PRODUCTION_STAMP_H
#define PRODUCTION_STAMP_H

#include "edid/edid.h"
#include "production/unit.h"

/*
 * Changes `bytes` in place and renews the checksums. The text goes into the serial-number
 * descriptor or, without one, into an unused slot. `tree` is working memory.
 */
bool stamp_apply(struct tree *tree, uint8_t *bytes, size_t size, const struct unit *unit,
                 struct error *error);

struct week stamp_week(const struct node *edid);
uint32_t stamp_serial(const uint8_t *base_block);

/* Gives `bytes` the per-unit fields of `other`, an EDID of the same size, whatever they hold. */
bool stamp_copy(struct tree *tree, uint8_t *bytes, size_t size, const uint8_t *other,
                struct error *error);

#endif
