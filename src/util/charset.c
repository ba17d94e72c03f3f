#include "util/charset.h"

enum {
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATES_END = 0xE000,
    ASTRAL_PLANES = 0x10000,
    UNICODE_END = 0x110000,
};

static bool is_character(uint32_t code)
{
    return code < HIGH_SURROGATES || (code >= SURROGATES_END && code < UNICODE_END);
}

static size_t utf8_length(uint32_t code)
{
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < ASTRAL_PLANES ? 3 : 4;
}

static size_t next_utf8(const uint8_t *text, size_t size, uint32_t *code)
{
    size_t length = text[0] >= 0xF0 ? 4 : text[0] >= 0xE0 ? 3 : 2;

    *code = text[0];
    if (text[0] < 0x80)
        return 1;
    if (text[0] < 0xC0 || text[0] >= 0xF8 || length > size)
        return 0;
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (text[i] & 0x3FU);
    }
    return utf8_length(*code) == length ? length : 0;
}

static uint32_t unit_at(const uint8_t *text, bool big_endian)
{
    return (uint32_t)text[!big_endian] << 8 | text[big_endian];
}

static size_t next_utf16(const uint8_t *text, size_t size, bool big_endian, uint32_t *code)
{
    if (size < 2)
        return 0;
    *code = unit_at(text, big_endian);
    if (*code < HIGH_SURROGATES || *code >= LOW_SURROGATES)
        return 2;
    uint32_t low = size < 4 ? 0 : unit_at(text + 2, big_endian);
    if (low < LOW_SURROGATES || low >= SURROGATES_END)
        return 0;
    *code = ASTRAL_PLANES + ((*code - HIGH_SURROGATES) << 10) + (low - LOW_SURROGATES);
    return 4;
}

size_t charset_next(enum charset charset, const void *text, size_t size, uint32_t *character)
{
    const uint8_t *bytes = text;
    size_t length = 0;

    *character = REPLACEMENT_CHARACTER;
    if (!size)
        return 0;
    if (charset == CHARSET_LATIN1) {
        *character = bytes[0];
        length = 1;
    } else if (charset == CHARSET_UTF8) {
        length = next_utf8(bytes, size, character);
    } else if (charset != CHARSET_UTF32BE) {
        length = next_utf16(bytes, size, charset == CHARSET_UTF16BE, character);
    } else if (size >= 4) {
        *character = unit_at(bytes, true) << 16 | unit_at(bytes + 2, true);
        length = 4;
    }
    return is_character(*character) ? length : 0;
}

static void put_utf8(struct buffer *out, uint32_t code)
{
    static const uint8_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = utf8_length(code);

    buffer_putc(out, (char)(lead[length] | code >> 6 * (length - 1)));
    while (--length)
        buffer_putc(out, (char)(0x80 | (code >> 6 * (length - 1) & 0x3F)));
}

static void put_unit(struct buffer *out, uint32_t unit, bool big_endian)
{
    buffer_putc(out, (char)(big_endian ? unit >> 8 : unit));
    buffer_putc(out, (char)(big_endian ? unit : unit >> 8));
}

bool charset_put(struct buffer *out, enum charset charset, uint32_t character)
{
    bool big_endian = charset != CHARSET_UTF16LE;

    if (charset == CHARSET_LATIN1) {
        if (character > UINT8_MAX)
            return false;
        buffer_putc(out, (char)character);
    } else if (charset == CHARSET_UTF8) {
        put_utf8(out, character);
    } else if (charset == CHARSET_UTF32BE) {
        put_unit(out, character >> 16, true);
        put_unit(out, character, true);
    } else if (character >= ASTRAL_PLANES) {
        put_unit(out, HIGH_SURROGATES + ((character - ASTRAL_PLANES) >> 10), big_endian);
        put_unit(out, LOW_SURROGATES + (character & 0x3FF), big_endian);
    } else {
        put_unit(out, character, big_endian);
    }
    return true;
}

bool charset_is_valid(enum charset charset, const void *text, size_t size)
{
    uint32_t character;

    for (size_t at = 0, length; at < size; at += length) {
        length = charset_next(charset, (const char *)text + at, size - at, &character);
        if (!length)
            return false;
    }
    return true;
}

bool charset_convert(struct buffer *out, enum charset to, enum charset from, const void *text,
                     size_t size)
{
    uint32_t character;

    for (size_t at = 0, length; at < size; at += length) {
        length = charset_next(from, (const char *)text + at, size - at, &character);
        if (!length || !charset_put(out, to, character))
            return false;
    }
    return true;
}
