/* A mode as text for other software: X11 modelines, device trees and the kernel's DRM. */
#ifndef TIMING_MODELINE_H
#define TIMING_MODELINE_H

#include "timing/mode.h"
#include "util/error.h"

enum {
    MODELINE_NAME_SIZE = 64
};

/* The word "Modeline" and the name may be left out; `name` is then "". */
bool modeline_parse(const char *text, struct mode *mode, char name[MODELINE_NAME_SIZE],
                    struct error *error);

/* Each ends with a line feed. */
void modeline_print(const struct mode *mode, struct buffer *out);
void panel_timing_print(const struct mode *mode, struct buffer *out);
void drm_mode_print(const struct mode *mode, struct buffer *out);

#endif
