#include "datasheet/numeral.h"

#include <string.h>
#include <strings.h>

#include "util/bytes.h"
#include "util/macros.h"

const char *const radix_names[] = {"hex", "binary", "decimal"};

/* A longer number is an address in a dump, not a cell of a table. */
static const struct {
    uint8_t base, most_digits;
    const char *prefixes[4], *suffixes[3];
} spellings[RADIX_COUNT] = {
    [RADIX_HEX] = {16, 4, {"0x", "ox", "$", "&h"}, {"h", "(h)"}},
    [RADIX_BINARY] = {2, 8, {"0b", "8'b"}, {"b", "(b)", ".0"}},
    [RADIX_DECIMAL] = {10, 5, {0}, {".0"}},
};

enum {
    LONGEST_WORD = 16
};

struct span {
    const char *text;
    size_t size;
};

static bool take_prefix(struct span *span, const char *prefix)
{
    size_t size = prefix ? strlen(prefix) : 0;

    if (!size || span->size <= size || strncasecmp(span->text, prefix, size) != 0)
        return false;
    *span = (struct span){span->text + size, span->size - size};
    return true;
}

static bool take_suffix(struct span *span, const char *suffix)
{
    size_t size = suffix ? strlen(suffix) : 0;

    if (!size || span->size <= size ||
        strncasecmp(span->text + span->size - size, suffix, size) != 0)
        return false;
    span->size -= size;
    return true;
}

static bool take_affix(struct span *span, enum radix radix)
{
    for (size_t i = 0; i < COUNT_OF(spellings[radix].prefixes); i++) {
        if (take_prefix(span, spellings[radix].prefixes[i]))
            return true;
    }
    for (size_t i = 0; i < COUNT_OF(spellings[radix].suffixes); i++) {
        if (take_suffix(span, spellings[radix].suffixes[i]))
            return true;
    }
    return false;
}

static int look_alike(char character)
{
    if (character == 'O' || character == 'o')
        return 0;
    return character == 'l' || character == 'I' ? 1 : -1;
}

/* The first radix that can read the word gives its spelling. */
static void read_in(struct printed_number *numeral, struct span span, enum radix radix,
                    bool is_bare)
{
    bool marked = !is_bare && take_affix(&span, radix), mended = false;
    int32_t number = 0;
    uint8_t digits = 0;

    for (size_t i = 0; i < span.size; i++) {
        int digit = hex_digit(span.text[i]);

        if (radix == RADIX_BINARY && digits &&
            (span.text[i] == ' ' || (span.text[i] == '_' && digits == 4)))
            continue;
        if (digit < 0) {
            digit = look_alike(span.text[i]);
            mended = true;
        }
        if (digit < 0 || digit >= spellings[radix].base || ++digits > spellings[radix].most_digits)
            return;
        number = number * spellings[radix].base + digit;
    }
    if (digits)
        numeral->in[radix] = number;
    if (!numeral->digits) {
        numeral->digits = digits;
        numeral->marked = marked;
        numeral->mended = mended;
    }
}

/* Markdown's emphasis, and the ways to keep a spreadsheet from dropping zeros. */
static void take_wrapping(struct span *span)
{
    while (take_prefix(span, "*") || take_prefix(span, "`") || take_prefix(span, "'") ||
           take_suffix(span, "*") || take_suffix(span, "`"))
        continue;
    if (take_prefix(span, "=\""))
        take_suffix(span, "\"");
}

/* Most words of a text are plain digits or plain prose, and need no search for affixes. */
struct printed_number numeral_read(const char *text, size_t size)
{
    struct printed_number numeral = {.in = {NO_NUMBER, NO_NUMBER, NO_NUMBER}};
    struct span span = {text, size};
    bool is_bare = true;

    for (size_t i = 0; i < size; i++) {
        if (size > LONGEST_WORD)
            return numeral;
        if (hex_digit(text[i]) >= 0 && ((text[i] | 0x20) != 'b' || size <= 2))
            continue;
        if (!strchr("bBhHxXoOlI$&().*`'=\" _", text[i]))
            return numeral;
        is_bare = false;
    }
    if (!is_bare)
        take_wrapping(&span);
    for (enum radix radix = 0; radix < RADIX_COUNT; radix++)
        read_in(&numeral, span, radix, is_bare);
    return numeral;
}

enum radix numeral_all_ones(const struct printed_number *numeral)
{
    enum radix radix = 0;

    while (radix < RADIX_COUNT && numeral->in[radix] != UINT8_MAX)
        radix++;
    return radix;
}
