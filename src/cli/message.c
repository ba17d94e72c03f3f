#include "cli/message.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "util/escape.h"

static atomic_bool lost;

void message_free(struct buffer *words)
{
    if (words->failed)
        lost = true;
    buffer_free(words);
}

bool message_was_lost(void)
{
    return lost;
}

static void say(const char *format, va_list arguments) PRINTF_LIKE(1, 0);

static void say(const char *format, va_list arguments)
{
    struct buffer text = {0}, safe = {0};

    buffer_vprintf(&text, format, arguments);
    escape_text(&safe, ESCAPE_LINES, buffer_text(&text));
    fprintf(stderr, "edidtool: %s\n",
            text.failed || safe.failed ? "out of memory" : buffer_text(&safe));
    message_free(&text);
    message_free(&safe);
}

enum status complain(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    return STATUS_TROUBLE;
}

enum status complain_of(const struct error *error)
{
    return complain("%s", error->message);
}

enum status complain_of_usage(const struct command *command, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    fprintf(stderr, "usage: edidtool %s %s\n`edidtool %s --help` says more.\n", command->name,
            command->usage, command->name);
    return STATUS_TROUBLE;
}

void inform(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}

void inform_each(const char *place, const char *lines)
{
    while (lines && *lines) {
        size_t size = strcspn(lines, "\n");

        inform("%s: %.*s", place, (int)size, lines);
        lines += size + (lines[size] == '\n');
    }
}

bool wants_color(int descriptor)
{
    const char *no_color = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");

    return !(no_color && no_color[0]) && !(terminal && strcmp(terminal, "dumb") == 0) &&
           isatty(descriptor);
}
