/* What sets one display apart from the others of its model. */
#ifndef PRODUCTION_UNIT_H
#define PRODUCTION_UNIT_H

#include "production/week.h"

enum {
    SERIAL_TEXT_LIMIT = 13, /* characters in a descriptor */
    UNIT_NAME_LIMIT = 100,  /* bytes */
};

struct unit {
    uint32_t serial;                  /* 0: the source's stays */
    struct week week;                 /* year 0: the source's stays */
    char text[SERIAL_TEXT_LIMIT + 1]; /* empty: the source's stays */
    char name[UNIT_NAME_LIMIT + 1];
};

/* A file's name without its extension. */
struct file_stem {
    char text[UNIT_NAME_LIMIT + 2];
};

/* Errors give the cause; the caller adds the place. */
bool serial_parse(uint32_t *serial, const char *text, struct error *error);
bool unit_set_name(struct unit *unit, const char *name, struct error *error);
bool unit_set_text(struct unit *unit, const char *text, struct error *error);

/* Sets the text from a pattern such as "LG{yy}{week}{serial:6}" and the unit's other members. */
bool unit_set_text_from_pattern(struct unit *unit, const char *pattern, struct error *error);

/* The name, with `_` for whatever could leave a folder or trouble a shell or Windows. */
struct file_stem unit_file_stem(const struct unit *unit);

#endif
