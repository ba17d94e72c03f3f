#include "forms/input.h"

bool read_datasheet_document(const struct input *input)
{
    return !input;
}

bool read_datasheet_text(const struct input *input)
{
    return !input;
}
