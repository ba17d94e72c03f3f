/* An entry's value, as JSON or in words. */
#ifndef FIELD_PRINT_H
#define FIELD_PRINT_H

#include "field/walk.h"

enum print_style {
    PRINT_JSON,        /* compact */
    PRINT_SPACED_JSON, /* a space after each comma and colon */
    PRINT_WORDS,       /* for people; safe on a terminal */
};

void entry_print(const struct entry *entry, enum print_style style, struct buffer *out);

/* A field's name for people: "pixel_clock_khz" gives "pixel clock". Returns the unit, or "". */
const char *name_in_words(const char *name, struct buffer *out);

#endif
