#include "util/buffer.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    FIRST_CAPACITY = 256
};

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}

void buffer_free_into(struct buffer *buffer, struct buffer *out)
{
    out->failed |= buffer->failed;
    buffer_free(buffer);
}

bool buffer_grow(struct buffer *buffer, size_t extra)
{
    if (!buffer->failed && extra < SIZE_MAX / 4 - buffer->size) {
        size_t capacity = MAX(2 * buffer->capacity, buffer->size + extra + FIRST_CAPACITY);
        char *data = realloc(buffer->data, capacity);

        if (data) {
            buffer->data = data;
            buffer->capacity = capacity;
            return true;
        }
    }
    buffer->failed = true;
    return false;
}

void buffer_repeat(struct buffer *buffer, char character, size_t count)
{
    if (buffer_reserve(buffer, count)) {
        memset(buffer->data + buffer->size, character, count);
        buffer->size += count;
    }
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments)
{
    size_t needed = strlen(format);

    while (buffer_reserve(buffer, needed)) {
        size_t room = buffer->capacity - buffer->size;
        va_list copy;

        va_copy(copy, arguments);
        needed = (size_t)vsnprintf(buffer->data + buffer->size, room, format, copy);
        va_end(copy);
        if (needed < room) {
            buffer->size += needed;
            return;
        }
    }
}

static void put_digits(struct buffer *buffer, uint64_t number, unsigned at_least)
{
    char digits[24];
    size_t count = 0;

    while (number || count < at_least) {
        digits[sizeof digits - ++count] = (char)('0' + number % 10);
        number /= 10;
    }
    buffer_append(buffer, digits + sizeof digits - count, count);
}

void buffer_put_integer(struct buffer *buffer, int64_t number)
{
    if (number < 0)
        buffer_putc(buffer, '-');
    put_digits(buffer, number < 0 ? -(uint64_t)number : (uint64_t)number, 1);
}

void buffer_put_decimal(struct buffer *buffer, double number, unsigned places)
{
    uint64_t unit = 1;

    for (unsigned i = 0; i < places; i++)
        unit *= 10;
    double rounded = fabs(number) * (double)unit + 0.5;
    if (!(rounded < 1e19)) {
        buffer_printf(buffer, "%.0f", number);
        return;
    }
    uint64_t scaled = (uint64_t)rounded;
    uint64_t fraction = scaled % unit;

    if (number < 0 && scaled)
        buffer_putc(buffer, '-');
    put_digits(buffer, scaled / unit, 1);
    if (!fraction)
        return;
    for (; fraction % 10 == 0; fraction /= 10)
        places--;
    buffer_putc(buffer, '.');
    put_digits(buffer, fraction, places);
}

void buffer_put_hex(struct buffer *buffer, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "0123456789abcdef";

    if (!buffer_reserve(buffer, 2 * size))
        return;
    char *out = buffer->data + buffer->size;
    for (size_t i = 0; i < size; i++) {
        out[2 * i] = digits[bytes[i] >> 4];
        out[2 * i + 1] = digits[bytes[i] & 0xF];
    }
    buffer->size += 2 * size;
}

const char *buffer_text(struct buffer *buffer)
{
    if (!buffer->data)
        return "";
    buffer->data[buffer->size] = '\0';
    return buffer->data;
}
