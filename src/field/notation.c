#include "field/notation.h"

#include <stdio.h>

#include "util/bytes.h"

/* Numbers of `width` bits each with a separator between them, the highest first. */
struct parts {
    unsigned count, width, radix;
    char separator;
};

static bool format_parts(struct parts parts, uint64_t code, char *text)
{
    static const char digits[] = "0123456789ABCDEF";

    for (unsigned i = parts.count; i-- > 0;) {
        unsigned part = (unsigned)(code >> i * parts.width) & ((1U << parts.width) - 1);

        if (parts.radix == 10 && part >= 100)
            *text++ = digits[part / 100];
        if (parts.radix == 10 ? part >= 10 : parts.width > 4)
            *text++ = digits[part / parts.radix % parts.radix];
        *text++ = digits[part % parts.radix];
        *text++ = (char)(i ? parts.separator : '\0');
    }
    return true;
}

static bool parse_parts(struct parts parts, const char *text, uint64_t *code)
{
    *code = 0;
    for (unsigned i = parts.count; i-- > 0; text++) {
        const char *start = text;
        unsigned part = 0;

        for (; (unsigned)hex_digit(*text) < parts.radix && text - start < 3; text++)
            part = part * parts.radix + (unsigned)hex_digit(*text);
        if (text == start || part >> parts.width || *text != (i ? parts.separator : '\0'))
            return false;
        *code = *code << parts.width | part;
    }
    return true;
}

#define NOTATION_OF_PARTS(name, count, width, radix, separator, pattern, example)                  \
    static bool format_##name(uint64_t code, char text[NOTATION_SIZE])                             \
    {                                                                                              \
        return format_parts((struct parts){count, width, radix, separator}, code, text);           \
    }                                                                                              \
    static bool parse_##name(const char *text, uint64_t *code)                                     \
    {                                                                                              \
        return parse_parts((struct parts){count, width, radix, separator}, text, code);            \
    }                                                                                              \
    const struct notation name = {format_##name, parse_##name, pattern, example}

NOTATION_OF_PARTS(byte_version, 2, 8, 10, '.', "^[0-9]{1,3}\\.[0-9]{1,3}$", "1.4");
NOTATION_OF_PARTS(nibble_version, 2, 4, 10, '.', "^[0-9]{1,2}\\.[0-9]{1,2}$", "2.0");
NOTATION_OF_PARTS(ieee_oui, 3, 8, 16, '-', "^[0-9A-Fa-f]{2}(-[0-9A-Fa-f]{2}){2}$", "00-0C-03");
NOTATION_OF_PARTS(physical_address, 4, 4, 16, '.', "^[0-9A-Fa-f](\\.[0-9A-Fa-f]){3}$", "1.0.0.0");

/* Code 1 is A. The six codes that are no letters get the ASCII signs around the alphabet. */
static const char pnp_letters[] = "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[?]^_";

static bool format_pnp_id(uint64_t code, char text[NOTATION_SIZE])
{
    for (unsigned i = 0; i < 3; i++)
        text[i] = pnp_letters[code >> 5 * (2 - i) & 0x1F];
    text[3] = '\0';
    return true;
}

static bool parse_pnp_id(const char *text, uint64_t *code)
{
    *code = 0;
    if (strlen(text) != 3)
        return false;
    for (; *text; text++) {
        const char *letter = strchr(pnp_letters, *text >= 'a' && *text <= 'z' ? *text - 32 : *text);

        if (!letter)
            return false;
        *code = *code << 5 | (uint64_t)(letter - pnp_letters);
    }
    return true;
}

const struct notation pnp_id = {format_pnp_id, parse_pnp_id, "^[?-_a-z]{3}$", "APP"};
