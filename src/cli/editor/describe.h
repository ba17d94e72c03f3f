/* What may be typed for a field, in words. */
#ifndef CLI_EDITOR_DESCRIBE_H
#define CLI_EDITOR_DESCRIBE_H

#include "json/place.h"

/* One paragraph, without line breaks. */
void describe_place(const struct place *place, struct buffer *out);

#endif
