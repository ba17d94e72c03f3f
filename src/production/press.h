/* Makes one unit's image after another from the same source, in the same memory. */
#ifndef PRODUCTION_PRESS_H
#define PRODUCTION_PRESS_H

#include "field/tree.h"
#include "forms/write.h"
#include "production/chip.h"
#include "production/unit.h"

/* Set the first three members, and zero the rest. */
struct press {
    struct buffer source; /* an EDID; the press owns it */
    struct chip chip;
    const struct output_form *form;

    struct buffer image; /* the chip's contents */
    struct buffer file;  /* the same in the form */
    struct tree tree;
};

/* Fills `image`. Without a unit, the source goes in exactly as it is. */
bool press_make(struct press *press, const struct unit *unit, struct error *error);

/* Fills `file` from `image`. */
bool press_render(struct press *press, struct error *error);

/* The EDID inside `image`. */
static inline uint8_t *press_edid(const struct press *press)
{
    return (uint8_t *)press->image.data + press->chip.offset;
}

void press_free(struct press *press);

#endif
