#include "util/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void error_set(struct error *error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->no_memory = false;
}

void error_set_no_memory(struct error *error)
{
    error_set(error, "out of memory");
    error->no_memory = true;
}

void error_prefix(struct error *error, const char *format, ...)
{
    const struct error cause = *error;
    struct error place;
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(place.message, sizeof place.message, format, arguments);
    va_end(arguments);
    error_set(error, "%s: %s", place.message, cause.message);
    error->no_memory = cause.no_memory;
}
