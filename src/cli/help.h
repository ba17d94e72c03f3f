/* The --help texts, from the commands' tables. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"
#include "util/buffer.h"

void help_overview(struct buffer *out);
void help_command(const struct command *command, struct buffer *out);

/* Breaks text into lines of 80 columns. The first goes on at `indent`; the rest start there. */
void put_paragraph(const char *text, size_t indent, struct buffer *out);

#endif
