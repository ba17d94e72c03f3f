#include "util/text.h"

#include "util/charset.h"
#include "util/file.h"

enum {
    BYTE_ORDER_MARK = 0xFEFF
};

static enum charset detect_charset(const uint8_t *bytes, size_t size)
{
    if (size >= 2 && bytes[0] == 0xFF && bytes[1] == 0xFE)
        return CHARSET_UTF16LE;
    if (size >= 2 && bytes[0] == 0xFE && bytes[1] == 0xFF)
        return CHARSET_UTF16BE;
    return charset_is_valid(CHARSET_UTF8, bytes, size) ? CHARSET_UTF8 : CHARSET_LATIN1;
}

bool text_normalise(const void *bytes, size_t size, struct buffer *text, struct error *error)
{
    enum charset charset = detect_charset(bytes, size);
    uint32_t previous = 0;

    for (size_t at = 0; at < size;) {
        uint32_t code;
        size_t length = charset_next(charset, (const char *)bytes + at, size - at, &code);

        if (!length)
            return FAIL(error, "byte %zu: the UTF-16 text is damaged", at);
        if (code != BYTE_ORDER_MARK && !(code == '\n' && previous == '\r'))
            charset_put(text, CHARSET_UTF8, code == '\r' ? '\n' : code);
        previous = code;
        at += length;
    }
    return !text->failed || FAIL_MEMORY(error);
}

bool text_load(const char *path, struct buffer *text, struct error *error)
{
    struct buffer bytes = {0};
    bool done =
        file_load(path, &bytes, error) && text_normalise(bytes.data, bytes.size, text, error);

    buffer_free(&bytes);
    return done;
}
