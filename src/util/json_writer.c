#include "util/json_writer.h"

#include "util/escape.h"

static void break_line(struct json_writer *writer)
{
    buffer_putc(writer->out, '\n');
    buffer_repeat(writer->out, ' ', (size_t)2 * writer->depth);
}

void writer_key(struct json_writer *writer, const char *key)
{
    struct buffer *out = writer->out;

    if (writer->needs_comma)
        buffer_putc(out, ',');
    if (writer->pretty && writer->depth && !writer->one_line_depth)
        break_line(writer);
    else if (writer->pretty && writer->needs_comma)
        buffer_putc(out, ' ');
    writer->needs_comma = true;
    if (!key)
        return;

    size_t size = strlen(key);
    if (!buffer_reserve(out, size + sizeof "\"\": "))
        return;
    char *at = out->data + out->size;
    *at++ = '"';
    at = stpcpy(at, key);
    memcpy(at, "\": ", sizeof "\": ");
    out->size += size + 3 + writer->pretty;
}

void writer_open(struct json_writer *writer, const char *key, char bracket)
{
    writer_key(writer, key);
    buffer_putc(writer->out, bracket);
    writer->depth++;
    writer->needs_comma = false;
}

void writer_open_one_line(struct json_writer *writer, const char *key, char bracket)
{
    writer_open(writer, key, bracket);
    if (!writer->one_line_depth)
        writer->one_line_depth = writer->depth;
}

void writer_close(struct json_writer *writer, char bracket)
{
    writer->depth--;
    if (writer->pretty && writer->needs_comma && !writer->one_line_depth)
        break_line(writer);
    if (writer->one_line_depth > writer->depth)
        writer->one_line_depth = 0;
    buffer_putc(writer->out, bracket);
    writer->needs_comma = writer->depth > 0;
    if (!writer->depth)
        buffer_putc(writer->out, '\n');
}

void writer_string(struct json_writer *writer, const char *key, const char *text)
{
    writer_key(writer, key);
    buffer_putc(writer->out, '"');
    escape_text(writer->out, ESCAPE_JSON, text);
    buffer_putc(writer->out, '"');
}

void writer_word(struct json_writer *writer, const char *key, const char *word)
{
    writer_key(writer, key);
    buffer_putc(writer->out, '"');
    buffer_puts(writer->out, word);
    buffer_putc(writer->out, '"');
}

void writer_integer(struct json_writer *writer, const char *key, int64_t number)
{
    writer_key(writer, key);
    buffer_put_integer(writer->out, number);
}

void writer_decimal(struct json_writer *writer, const char *key, double number, unsigned places)
{
    writer_key(writer, key);
    buffer_put_decimal(writer->out, number, places);
}

void writer_bool(struct json_writer *writer, const char *key, bool truth)
{
    writer_key(writer, key);
    buffer_puts(writer->out, truth ? "true" : "false");
}
