#include "production/chip.h"

#include <sha2.h>
#include <zlib.h>

#include "edid/edid.h"
#include "util/bytes.h"
#include "util/scan.h"

enum {
    BYTES_A_KILOBIT = 128,
    LARGEST_PART_KILOBITS = 512,
};

/* The number in a 24C part's name is its capacity in kilobits. */
static bool scan_part(const char *text, uint64_t *size)
{
    uint32_t kilobits;

    scan_word(&text, "at"); /* Atmel's prefix, by which most people know these parts */
    if (!scan_word(&text, "24c") || !scan_unsigned(&text, &kilobits) || *text)
        return false;
    *size = (uint64_t)kilobits * BYTES_A_KILOBIT;
    return kilobits && kilobits <= LARGEST_PART_KILOBITS && !(kilobits & (kilobits - 1));
}

bool chip_parse_size(struct chip *chip, const char *text, struct error *error)
{
    uint64_t size;

    if (!scan_part(text, &size) && !parse_integer(text, &size))
        return FAIL(error,
                    "\"%s\" is neither a part (24c01, 24c02, 24c04 and so on to 24c512) "
                    "nor a size in bytes",
                    text);
    if (!size || size % EDID_BLOCK_SIZE || size > CHIP_MAX_SIZE)
        return FAIL(error, "a size is a multiple of %d bytes up to %d, and %s is not",
                    EDID_BLOCK_SIZE, CHIP_MAX_SIZE, text);
    chip->size = (uint32_t)size;
    return true;
}

bool chip_parse_offset(struct chip *chip, const char *text, struct error *error)
{
    uint64_t offset;

    if (!parse_integer(text, &offset) || offset >= CHIP_MAX_SIZE)
        return FAIL(error, "\"%s\" is not an address from 0 to 0x%X", text, CHIP_MAX_SIZE - 1);
    chip->offset = (uint32_t)offset;
    return true;
}

bool chip_parse_fill(struct chip *chip, const char *text, struct error *error)
{
    const char *digits = text;

    scan_word(&digits, "0x");
    if (strlen(digits) == 1 && hex_digit(digits[0]) >= 0)
        chip->fill = (uint8_t)hex_digit(digits[0]);
    else if (strlen(digits) != 2 || !hex_decode(digits, 1, &chip->fill))
        return FAIL(error, "\"%s\" is not one byte in hex, such as FF or 00", text);
    return true;
}

bool chip_image(const struct chip *chip, const uint8_t *edid, size_t size, struct buffer *image,
                struct error *error)
{
    if (chip->offset + size > chip->size)
        return FAIL(error, "an EDID of %zu bytes at offset %u does not fit an EEPROM of %u bytes",
                    size, chip->offset, chip->size);
    buffer_clear(image);
    buffer_repeat(image, (char)chip->fill, chip->size);
    if (image->failed)
        return FAIL_MEMORY(error);
    memcpy(image->data + chip->offset, edid, size);
    return true;
}

size_t chip_find(const struct buffer *bytes, const void *part, size_t size)
{
    for (size_t at = 0; at + size <= bytes->size; at++) {
        if (memcmp(bytes->data + at, part, size) == 0)
            return at;
    }
    return NOWHERE;
}

struct hash hash_of(const void *bytes, size_t size)
{
    struct hash hash;

    SHA256Data(bytes, size, hash.hex);
    return hash;
}

bool hash_equal(const struct hash *a, const struct hash *b)
{
    return memcmp(a->hex, b->hex, HASH_DIGITS) == 0;
}

bool hash_parse(struct hash *hash, const char *text, struct error *error)
{
    if (strspn(text, "0123456789abcdefABCDEF") != HASH_DIGITS || text[HASH_DIGITS])
        return FAIL(error, "\"%s\" is not a SHA-256 of %d hex digits", text, HASH_DIGITS);
    for (size_t i = 0; i < HASH_DIGITS; i++)
        hash->hex[i] = "0123456789abcdef"[hex_digit(text[i])];
    hash->hex[HASH_DIGITS] = '\0';
    return true;
}

struct sums sums_of(const void *bytes, size_t size)
{
    struct sums sums = {.crc32 = (uint32_t)crc32_z(0, bytes, size), .sha256 = hash_of(bytes, size)};

    for (size_t i = 0; i < size; i++)
        sums.byte_sum += ((const uint8_t *)bytes)[i];
    return sums;
}
