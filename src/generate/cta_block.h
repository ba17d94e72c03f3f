/* The CTA-861 extension of a generated EDID, for HDMI and for audio. */
#ifndef GENERATE_CTA_BLOCK_H
#define GENERATE_CTA_BLOCK_H

#include "generate/recipe.h"

/* Adds the block, without timings. `first` is the base block's. Fails for a mode too fast for HDMI.
 */
bool cta_begin(json_t *document, struct recipe *recipe, const struct mode *first,
               struct error *error);

#endif
