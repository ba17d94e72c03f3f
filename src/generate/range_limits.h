/* The range limits of a generated EDID. */
#ifndef GENERATE_RANGE_LIMITS_H
#define GENERATE_RANGE_LIMITS_H

#include "generate/recipe.h"

/*
 * A descriptor that spans the panel's rates, the recipe's modes and `first`; or an unused one,
 * where none can and the EDID may do without. NULL without memory.
 */
json_t *range_limits_descriptor(struct recipe *recipe, const struct mode *first);

#endif
