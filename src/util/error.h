/* A failure, in words for the user. Functions that can fail return false (or NULL) and fill one. */
#ifndef UTIL_ERROR_H
#define UTIL_ERROR_H

#include <stdbool.h>

#include "util/macros.h"

struct error {
    char message[1024]; /* may quote the input: make it safe before it reaches a terminal */
    bool no_memory;     /* the cause; whoever tries something else instead must not hide it */
};

void error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

void error_set_no_memory(struct error *error);

/* Puts the place in front of the cause, as "place: cause". */
void error_prefix(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* For `return FAIL(error, ...)`. Macros, so that the analyser sees the false. */
#define FAIL(...) (error_set(__VA_ARGS__), false)
#define FAIL_AT(...) (error_prefix(__VA_ARGS__), false)
#define FAIL_MEMORY(error) (error_set_no_memory(error), false)

#endif
