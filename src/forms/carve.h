/* Cuts the EDIDs out of an image and passes them on, saying what was left over or is in doubt. */
#ifndef FORMS_CARVE_H
#define FORMS_CARVE_H

#include "forms/image.h"
#include "forms/input.h"

/* One file's reading. Start from {input}. */
struct carver {
    const struct input *input;
    const char *label;    /* for the next EDID */
    bool several;         /* the file holds more than one */
    const char *counted;  /* lines are counted up to here, */
    uint64_t line_breaks; /* and this many were met */
};

/* False: stop reading. */
bool carve(struct carver *carver, const struct image *image);

/* The same for an image that is the whole file; one without an EDID is refused. */
void carve_file(const struct input *input, const struct image *image);

/* Says that `size` bytes are not whole blocks. */
void describe_truncation(size_t size, struct error *error);

#endif
