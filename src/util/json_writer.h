/*
 * Writes JSON straight into a buffer. Building a jansson tree first would cost several times the
 * work of decoding an EDID, and could not keep short records on one line.
 */
#ifndef UTIL_JSON_WRITER_H
#define UTIL_JSON_WRITER_H

#include "util/buffer.h"

/* Start from {.out = buffer, .pretty = ...}. A key is NULL inside an array and at the top. */
struct json_writer {
    struct buffer *out;
    bool pretty;
    bool needs_comma;
    unsigned depth;
    unsigned one_line_depth; /* the depth at which one-line output began, or 0 */
};

/* `bracket` is '{' or '['. Closing the outermost one ends the line. */
void writer_open(struct json_writer *writer, const char *key, char bracket);
void writer_open_one_line(struct json_writer *writer, const char *key, char bracket);
void writer_close(struct json_writer *writer, char bracket);

/* Starts a value that the caller then appends to `out`. Keys are not escaped. */
void writer_key(struct json_writer *writer, const char *key);

/* A string of our own, which needs no escaping. */
void writer_word(struct json_writer *writer, const char *key, const char *word);

void writer_string(struct json_writer *writer, const char *key, const char *text);
void writer_integer(struct json_writer *writer, const char *key, int64_t number);
void writer_decimal(struct json_writer *writer, const char *key, double number, unsigned places);
void writer_bool(struct json_writer *writer, const char *key, bool truth);

#endif
