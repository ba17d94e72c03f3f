#include "datasheet/sheet.h"

enum sheet_state sheet_assess(const struct sheet *sheet, struct error *why)
{
    (void)sheet, (void)why;
    return SHEET_SOUND;
}

struct sheet_place sheet_locate(const struct sheet *sheet, uint32_t offset)
{
    (void)sheet, (void)offset;
    return (struct sheet_place){0};
}
