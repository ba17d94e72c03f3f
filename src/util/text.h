/* Text files as people save them. Every reader of text starts here. */
#ifndef UTIL_TEXT_H
#define UTIL_TEXT_H

#include "util/buffer.h"
#include "util/error.h"

/* Appends the file's text as UTF-8 with LF line ends and no byte-order mark. */
bool text_normalise(const void *bytes, size_t size, struct buffer *text, struct error *error);

/* Reads a file ("-": standard input) and normalises it. Errors do not name the file. */
bool text_load(const char *path, struct buffer *text, struct error *error);

#endif
