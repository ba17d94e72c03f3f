#include "cli/message.h"

static enum status run(const struct arguments *arguments)
{
    return complain("%s is not available yet", arguments->command->name);
}

const struct command timing_command = {"timing", "not available yet", "",
                                       "",       EXAMPLES("", ""),    .run = run};
