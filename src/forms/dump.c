#include "forms/dump.h"

#include "util/file.h"

bool read_dump(const char *path, struct buffer *bytes, struct error *error)
{
    return file_load(path, bytes, error) || FAIL_AT(error, "%s", path);
}
