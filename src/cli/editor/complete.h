/* What could come next on a line: the tab key, without the terminal. */
#ifndef CLI_EDITOR_COMPLETE_H
#define CLI_EDITOR_COMPLETE_H

#include "cli/editor/editor.h"

/* Start from {0}. */
struct completion {
    size_t typed; /* how many bytes of each choice the line already ends with */
    struct buffer
        choices; /* each with what should follow it (" ", "/", "=" or nothing), and a NUL */
    size_t count;
    struct buffer hint; /* what the field takes, where there is nothing to choose from */
};

/* `line` ends at the cursor. */
void complete(const struct editor *editor, const char *line, struct completion *completion);
void completion_free(struct completion *completion);

/* How many bytes all of the choices begin with. */
size_t completion_common_size(const struct completion *completion);

/* Appends the choices in columns, or else the hint. */
void completion_print(struct completion *completion, struct buffer *out);

#endif
