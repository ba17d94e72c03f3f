#include "cli/message.h"

static enum status run(const struct arguments *arguments)
{
    return complain("%s is not available yet", arguments->command->name);
}

const struct command verify_command = {"verify", "not available yet", "",
                                       "",       EXAMPLES("", ""),    .run = run};
