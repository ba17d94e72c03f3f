#include "cli/message.h"

static enum status run(const struct arguments *arguments)
{
    return complain("%s is not available yet", arguments->command->name);
}

const struct command set_command = {"set", "not available yet", "",
                                    "",    EXAMPLES("", ""),    .run = run};
