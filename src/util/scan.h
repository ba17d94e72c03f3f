/* Reads words and numbers from a C string, in any locale. Each moves `*at` only if it succeeds. */
#ifndef UTIL_SCAN_H
#define UTIL_SCAN_H

#include <stdbool.h>
#include <stdint.h>

/* Spaces, tabs and line ends. */
bool scan_blanks(const char **at);

/* In either letter case. */
bool scan_word(const char **at, const char *word);

/* Decimal digits. Fails on overflow. */
bool scan_unsigned(const char **at, uint32_t *number);

/* Digits, and perhaps a point and more digits. */
bool scan_decimal(const char **at, double *number);

/* A whole string that is one integer: decimal, or hex after "0x". */
bool parse_integer(const char *text, uint64_t *number);

#endif
