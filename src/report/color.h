/* Colour on a terminal. */
#ifndef REPORT_COLOR_H
#define REPORT_COLOR_H

#include "util/buffer.h"

#define COLOR_OFF "\033[0m"
#define COLOR_BOLD "\033[1m"
#define COLOR_DIM "\033[2m"
#define COLOR_RED "\033[1;31m"
#define COLOR_GREEN "\033[1;32m"
#define COLOR_YELLOW "\033[1;33m"
#define COLOR_CYAN "\033[1;36m"

static inline void paint(struct buffer *out, bool colored, const char *color)
{
    if (colored)
        buffer_puts(out, color);
}

/* `text` is our own: it is not escaped. */
static inline void paint_text(struct buffer *out, bool colored, const char *color, const char *text)
{
    paint(out, colored, color);
    buffer_puts(out, text);
    paint(out, colored, COLOR_OFF);
}

#endif
