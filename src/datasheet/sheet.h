/* The EDID table of a datasheet: a row for each byte, with all that is printed about it. */
#ifndef DATASHEET_SHEET_H
#define DATASHEET_SHEET_H

#include <stdint.h>

#include "util/error.h"

struct sheet;

enum sheet_state {
    SHEET_SOUND,
    SHEET_DISAGREES, /* every byte has its row, but some rows' columns differ or cannot be read */
    SHEET_UNTRUSTED, /* values cannot be matched to offsets with certainty; only `repair` tries */
};

/* Unless the sheet is sound, `why` names the lines in doubt. */
enum sheet_state sheet_assess(const struct sheet *sheet, struct error *why);

/* Where a byte's row is printed. `page` is 0 in a file without pages. */
struct sheet_place {
    uint32_t line, page;
};

struct sheet_place sheet_locate(const struct sheet *sheet, uint32_t offset);

#endif
