/* The frame of an EDID: its header, its checksums and its count of blocks. */
#include "edid/edid.h"
#include "lint/check.h"
#include "util/bytes.h"

enum {
    HEADER,
    CHECKSUM,
};

static const struct rule rules[] = {
    [HEADER] = {"block.header", SEVERITY_ERROR, "The EDID begins 00 FF FF FF FF FF FF 00",
                "Hosts find an EDID by its header. A stray write to the EEPROM often damages the "
                "first byte; `edidtool repair` restores it.",
                .standard = "E-EDID 1.4, section 3.3"},
    [CHECKSUM] = {"block.checksum", SEVERITY_ERROR, "The 128 bytes of each block sum to zero",
                  "Hosts discard a block with a wrong sum. It shows that some byte is wrong, not "
                  "which, so find the cause before `edidtool encode` computes a new one.",
                  .standard = "E-EDID 1.4, section 3.11"},
};

static void check_header(struct lint *lint)
{
    const uint8_t *bytes = lint->edid->bytes;
    unsigned faults = edid_header_faults(bytes);
    uint8_t restored[EDID_BLOCK_SIZE];
    int32_t first = 0;

    if (!faults)
        return;
    memcpy(restored, bytes, sizeof restored);
    pattern_fill(row(lint->edid, BASE_HEADER)->pattern, restored, EDID_HEADER_SIZE);
    while (bytes[first] == restored[first])
        first++;
    report_byte(lint, &rules[HEADER], first,
                "the header differs in %u byte%s: 0x%02X should be 0x%02X%s", faults,
                PLURAL(faults), bytes[first], restored[first],
                bytes_checksum(restored, sizeof restored) == 0
                    ? "; restoring the header makes the stored checksum right"
                    : "");
}

static void check_checksum(struct lint *lint, const struct node *block)
{
    const uint8_t stored = block->bytes[EDID_BLOCK_SIZE - 1];
    const uint8_t needed = bytes_checksum(block->bytes, EDID_BLOCK_SIZE - 1);

    if (stored != needed)
        report_byte(lint, &rules[CHECKSUM], block->offset + EDID_BLOCK_SIZE - 1,
                    "the checksum of block %d is 0x%02X, but its bytes need 0x%02X",
                    block->offset / EDID_BLOCK_SIZE, stored, needed);
}

static void check_blocks(struct lint *lint)
{
    check_header(lint);
    check_checksum(lint, lint->edid);
    FOR_EACH_ITEM (block, member(lint->edid, BASE_EXTENSIONS))
        check_checksum(lint, block);
}

RULE_SET(block_rules, check_blocks, rules);
