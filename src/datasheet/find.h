/* Finds the EDID tables in a text: those with one byte a row, whatever else the text holds. */
#ifndef DATASHEET_FIND_H
#define DATASHEET_FIND_H

#include "datasheet/sheet.h"

/* The sheet is valid only during the call. `is_last`: no table follows. False stops the search. */
typedef bool sheet_receiver(void *context, const struct sheet *sheet, bool is_last);

/* `text` is NUL-terminated UTF-8; with `paged`, form feeds end its pages. False without memory. */
bool sheets_find(const char *text, bool paged, sheet_receiver *receive, void *context);

#endif
