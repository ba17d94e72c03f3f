/* Text files as people save them. Every reader of text starts here. */
#ifndef UTIL_TEXT_H
#define UTIL_TEXT_H

#include "util/buffer.h"
#include "util/error.h"

/* Whether the bytes are text in none of the encodings below. A few stray controls are allowed. */
bool text_is_binary(const void *bytes, size_t size);

/*
 * Appends the file's text, from UTF-8, UTF-16 or Windows-1252, as UTF-8 with LF line ends. Drops
 * byte-order marks, a terminal's colour codes, Markdown's fences and an e-mail's quoting. Lines
 * keep their numbers.
 */
bool text_normalise(const void *bytes, size_t size, struct buffer *text, struct error *error);

/* Reads a file ("-": standard input) and normalises it. Errors do not name the file. */
bool text_load(const char *path, struct buffer *text, struct error *error);

#define UTF8_BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define UTF8_NO_BREAK_SPACE "\xC2\xA0"

static inline bool text_starts(const char *text, const char *prefix)
{
    while (*prefix && *text == *prefix)
        text++, prefix++;
    return !*prefix;
}

/* The start of the following line, or the text's NUL. */
static inline const char *text_next_line(const char *at)
{
    at += strcspn(at, "\n");
    return at + (*at == '\n');
}

#endif
