#include "edid/extension.h"

#include "edid/edid.h"

static const struct layout unknown = {"unknown", "Unknown extension", .size = EDID_BLOCK_SIZE,
                                      ROWS({"tag", .bits = {BYTE(0)}, .hex = true},
                                           {"raw", FIELD_BYTES, SPAN(1, 126), .quiet = true},
                                           CHECKSUM_ROW)};
static const struct layout *const layouts[] = {&unknown};
const struct family extension_family = {"extension", LAYOUTS(layouts), .size = EDID_BLOCK_SIZE};

uint8_t extension_count_override(const uint8_t *edid, size_t size)
{
    return size > 128 && edid[128] == 2 && edid[132] == 0xE2 && edid[133] == 0x78 ? edid[134] : 0;
}
