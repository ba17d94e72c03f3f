/*
 * Growing bytes. Start from {0}. A failed allocation sets `failed` and turns later appends into
 * no-ops, so a writer appends freely and its caller checks once.
 */
#ifndef UTIL_BUFFER_H
#define UTIL_BUFFER_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "util/macros.h"

struct buffer {
    char *data;
    size_t size;
    size_t capacity; /* more than `size` once allocated, which leaves room for a NUL */
    bool failed;
};

void buffer_free(struct buffer *buffer);

/* Frees a buffer whose text has gone into `out`, which is incomplete if this one failed. */
void buffer_free_into(struct buffer *buffer, struct buffer *out);

bool buffer_grow(struct buffer *buffer, size_t extra);

/* Makes room for `extra` bytes at `data + size`. */
static inline bool buffer_reserve(struct buffer *buffer, size_t extra)
{
    return (buffer->data && extra < buffer->capacity - buffer->size) || buffer_grow(buffer, extra);
}

static inline void buffer_append(struct buffer *buffer, const void *bytes, size_t size)
{
    if (size && buffer_reserve(buffer, size)) {
        memcpy(buffer->data + buffer->size, bytes, size);
        buffer->size += size;
    }
}

static inline void buffer_putc(struct buffer *buffer, char character)
{
    if (buffer_reserve(buffer, 1))
        buffer->data[buffer->size++] = character;
}

static inline void buffer_puts(struct buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}

/* Empties the buffer and keeps its memory. */
static inline void buffer_clear(struct buffer *buffer)
{
    buffer->size = 0;
}

void buffer_repeat(struct buffer *buffer, char character, size_t count);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void buffer_put_integer(struct buffer *buffer, int64_t number);

/* Rounds to `places`, drops trailing zeros and writes a point whatever the locale. */
void buffer_put_decimal(struct buffer *buffer, double number, unsigned places);

/* Two lower-case digits a byte, unbroken. */
void buffer_put_hex(struct buffer *buffer, const uint8_t *bytes, size_t size);

/* The contents as a C string, valid until the next append. Never NULL. */
const char *buffer_text(struct buffer *buffer);

#endif
