/* Adds modes to the JSON document of any EDID. */
#ifndef GENERATE_ADD_MODE_H
#define GENERATE_ADD_MODE_H

#include <jansson.h>

#include "timing/mode.h"
#include "util/error.h"

/*
 * A descriptor, with the clock rounded to 10 kHz. NULL, with the figure and its limit in `error`,
 * for a mode that does not fit.
 */
json_t *mode_to_detailed_timing(const struct mode *mode, uint32_t width_mm, uint32_t height_mm,
                                struct error *error);

/*
 * Puts a mode into a free descriptor slot, else a CTA-861 block with room, else a DisplayID block,
 * which is added if need be. The preferred mode and the range limits stay as they are. After a
 * failure the document may be half changed.
 */
bool document_add_mode(json_t *document, const struct mode *mode, struct error *error);

#endif
