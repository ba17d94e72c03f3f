/* All that goes to standard error. The text is made safe for a terminal here. */
#ifndef CLI_MESSAGE_H
#define CLI_MESSAGE_H

#include "cli/command.h"
#include "util/buffer.h"
#include "util/error.h"

/* "edidtool: ..." Each returns STATUS_TROUBLE, for `return complain(...)`. */
enum status complain(const char *format, ...) PRINTF_LIKE(1, 2);
enum status complain_of(const struct error *error);
enum status complain_of_usage(const struct command *command, const char *format, ...)
    PRINTF_LIKE(2, 3);

/* The same form, for what is not a failure. */
void inform(const char *format, ...) PRINTF_LIKE(1, 2);

/* Each of `lines`, which may be NULL, with `place` before it. */
void inform_each(const char *place, const char *lines);

/* Frees a buffer whose text went into messages. If it failed, they were incomplete. */
void message_free(struct buffer *words);

/* Whether memory ran out for a message. Someone may have needed it, so the command has failed. */
bool message_was_lost(void);

/* Whether the stream is a terminal and NO_COLOR is not set. */
bool wants_color(int descriptor);

#endif
