#include "cli/rewrite.h"

#include <sys/stat.h>

#include "forms/write.h"
#include "util/safe_file.h"

bool rewrite_is_possible(const char *path, const struct held_edid *held, struct error *error)
{
    struct stat status;

    if (strcmp(path, "-") == 0)
        return FAIL(error, "standard input cannot be rewritten");
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return FAIL(error, "%s: only a regular file can be rewritten", path);
    if (!held->form)
        return FAIL(error, "%s: a log, dump or datasheet cannot be rewritten", path);
    return true;
}

bool rewrite(const char *path, const struct held_edid *held, const struct buffer *edid,
             struct error *error)
{
    const struct output_form *form =
        rewrite_is_possible(path, held, error) ? output_form_named(held->form, error) : NULL;
    struct buffer contents = {0};
    bool done = form && form->write((const uint8_t *)edid->data, edid->size, &contents, error) &&
                (!contents.failed || FAIL_MEMORY(error)) &&
                safe_file_save(path, contents.data, contents.size, error);

    buffer_free(&contents);
    return done;
}
