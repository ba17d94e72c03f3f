#include "util/scan.h"

#include <string.h>

#include "util/bytes.h"

bool scan_blanks(const char **at)
{
    size_t count = strspn(*at, " \t\r\n");

    *at += count;
    return count > 0;
}

static int ascii_lower(char character)
{
    return character >= 'A' && character <= 'Z' ? character + ('a' - 'A') : character;
}

bool scan_word(const char **at, const char *word)
{
    size_t size = 0;

    for (; word[size]; size++) {
        if (ascii_lower((*at)[size]) != ascii_lower(word[size]))
            return false;
    }
    *at += size;
    return true;
}

static bool scan_digits(const char **at, unsigned radix, uint64_t limit, uint64_t *number)
{
    const char *next = *at;
    unsigned digit;

    for (*number = 0; (digit = (unsigned)hex_digit(*next)) < radix; next++) {
        if (*number > (limit - digit) / radix)
            return false;
        *number = *number * radix + digit;
    }
    if (next == *at)
        return false;
    *at = next;
    return true;
}

bool scan_unsigned(const char **at, uint32_t *number)
{
    uint64_t wide;
    bool found = scan_digits(at, 10, UINT32_MAX, &wide);

    *number = (uint32_t)wide;
    return found;
}

bool scan_decimal(const char **at, double *number)
{
    uint64_t whole;
    double unit = 1;

    if (!scan_digits(at, 10, UINT64_MAX, &whole))
        return false;
    *number = (double)whole;
    if (**at != '.' || (unsigned)hex_digit((*at)[1]) > 9)
        return true;
    for ((*at)++; (unsigned)hex_digit(**at) <= 9; (*at)++) {
        if (unit < 1e15) {
            *number = *number * 10 + hex_digit(**at);
            unit *= 10;
        }
    }
    *number /= unit;
    return true;
}

bool parse_integer(const char *text, uint64_t *number)
{
    unsigned radix = scan_word(&text, "0x") ? 16 : 10;

    return scan_digits(&text, radix, UINT64_MAX, number) && !*text;
}
