/* The units of a batch, in order. Those of a count are worked out when asked for, not stored. */
#ifndef PRODUCTION_ROSTER_H
#define PRODUCTION_ROSTER_H

#include "production/unit.h"
#include "util/arena.h"

enum {
    ROSTER_LIMIT = 1000000,
    NO_UNIT = ROSTER_LIMIT,
};

/* What a unit list says of a unit; 0 or NULL where it has no such column. */
struct listed_unit {
    const char *name, *text;
    uint32_t serial;
    uint32_t line;
    struct week week;
};

/* What no two units may share. */
enum unit_key {
    KEY_SERIAL,
    KEY_TEXT,
    KEY_FILE, /* in either letter case, as on Windows and on a memory stick */
    KEY_COUNT,
};

/* A hash table that holds only the units' positions, from 1, and asks the roster for their keys. */
struct unit_index {
    uint32_t *slots;
    size_t size;
};

/* Start from {0}, set the first three members as needed, then set `count` or load a list. */
struct roster {
    uint32_t first_serial; /* of consecutive ones */
    const char *pattern;   /* of the serial text */
    struct week week;
    uint32_t count;

    const char *list_path;
    struct listed_unit *listed;
    struct arena strings;
    struct unit_index indexes[KEY_COUNT];
};

static inline bool roster_lists_serials(const struct roster *roster)
{
    return roster->listed && roster->listed[0].serial;
}

/* Errors name the unit, as do those of roster_check(). */
bool roster_unit(const struct roster *roster, uint32_t position, struct unit *unit,
                 struct error *error);

/* Refuses a unit that cannot be made, and any key that is repeated. */
bool roster_check(struct roster *roster, struct error *error);

/* After roster_check(): the unit with the same serial or text as `unit`, or NO_UNIT. */
bool roster_find(const struct roster *roster, enum unit_key key, const struct unit *unit,
                 uint32_t *position, struct error *error);

/* Puts a unit's place before the cause in `error`. Returns false. */
bool roster_fail_at(const struct roster *roster, uint32_t position, struct error *error);

void roster_free(struct roster *roster);

#endif
