#include "production/press.h"

#include "production/stamp.h"

bool press_make(struct press *press, const struct unit *unit, struct error *error)
{
    size_t size = press->source.size;

    return chip_image(&press->chip, (const uint8_t *)press->source.data, size, &press->image,
                      error) &&
           (!unit || stamp_apply(&press->tree, press_edid(press), size, unit, error));
}

bool press_render(struct press *press, struct error *error)
{
    buffer_clear(&press->file);
    return press->form->write((const uint8_t *)press->image.data, press->image.size, &press->file,
                              error) &&
           (!press->file.failed || FAIL_MEMORY(error));
}

void press_free(struct press *press)
{
    buffer_free(&press->source);
    buffer_free(&press->image);
    buffer_free(&press->file);
    tree_free(&press->tree);
}
