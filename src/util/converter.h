/* Runs another program over some bytes: without a shell, and within limits of time and output. */
#ifndef UTIL_CONVERTER_H
#define UTIL_CONVERTER_H

#include "util/buffer.h"
#include "util/error.h"

enum {
    CONVERTER_SECONDS = 30
};

struct converter {
    const char *const *arguments; /* the program, sought on PATH, comes first; ends with NULL */
    const char *package;          /* that holds the program, for the user who lacks it */
    unsigned seconds;
    size_t most_output;
};

/* The bytes are the program's standard input, as a file in which it can seek. Appends its output.
 */
bool converter_run(const struct converter *converter, const void *bytes, size_t size,
                   struct buffer *output, struct error *error);

#endif
