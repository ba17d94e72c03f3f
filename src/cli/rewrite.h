/* Replaces the EDID in the file that it was read from, in that file's own form. */
#ifndef CLI_REWRITE_H
#define CLI_REWRITE_H

#include "cli/input.h"
#include "util/buffer.h"

/* Not for standard input, a device, a log or a datasheet. Errors name the file. */
bool rewrite_is_possible(const char *path, const struct held_edid *held, struct error *error);

/* `held` is what the file has now. The file is replaced completely or not at all. */
bool rewrite(const char *path, const struct held_edid *held, const struct buffer *edid,
             struct error *error);

#endif
