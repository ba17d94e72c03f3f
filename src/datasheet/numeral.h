/* The numbers that one printed word can stand for. */
#ifndef DATASHEET_NUMERAL_H
#define DATASHEET_NUMERAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* In the order in which a row's value columns are believed. */
enum radix {
    RADIX_HEX,
    RADIX_BINARY,
    RADIX_DECIMAL,
    RADIX_COUNT,
};

enum {
    NO_NUMBER = -1
};

extern const char *const radix_names[RADIX_COUNT];

/* "10" is sixteen, two or ten until its column is known. */
struct printed_number {
    int32_t in[RADIX_COUNT]; /* or NO_NUMBER */
    uint8_t digits;
    bool marked; /* by an affix such as 0x or h */
    bool mended; /* a letter was taken for the digit that it looks like */
};

struct printed_number numeral_read(const char *text, size_t size);

/* The radix in which the word is FF, as six bytes of the header are; else RADIX_COUNT. */
enum radix numeral_all_ones(const struct printed_number *numeral);

/* ASCII only, whatever the locale. */
static inline bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static inline bool is_letter(char character)
{
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

static inline bool is_alphanumeric(char character)
{
    return is_digit(character) || is_letter(character);
}

#endif
