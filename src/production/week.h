/* The week and year of manufacture, from a date as people and spreadsheets write it. */
#ifndef PRODUCTION_WEEK_H
#define PRODUCTION_WEEK_H

#include <stdint.h>

#include "util/error.h"

struct week {
    uint16_t year; /* 0: no date was given */
    uint8_t number;
    bool crosses_new_year; /* the date itself lies in the year before or after */
};

/*
 * Takes a date or an ISO week. A date gives its ISO 8601 week together with that week's year:
 * 1 January 2027 is in week 53 of 2026, and with the calendar's year it would be twelve months out.
 */
bool week_parse(struct week *week, const char *text, struct error *error);

#endif
