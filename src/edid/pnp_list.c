#include "edid/pnp_list.h"

#include "edid/base.h"
#include "field/notation.h"
#include "util/file.h"

bool pnp_list_name(struct pnp_list *list, const struct node *edid, struct buffer *name)
{
    char id[NOTATION_SIZE];
    struct error ignored;

    if (!list->loaded) {
        buffer_putc(&list->text, '\n');
        file_load(PNP_IDS_PATH, &list->text, &ignored);
        list->loaded = true;
    }
    name->failed |= list->text.failed;
    pnp_id.format(get_code(edid, BASE_MANUFACTURER), id);

    /* A line is the id, a tab and the name. */
    const char line_start[] = {'\n', id[0], id[1], id[2], '\t', '\0'};
    const char *line = strstr(buffer_text(&list->text), line_start);
    if (!line)
        return false;
    line += strlen(line_start);
    buffer_append(name, line, strcspn(line, "\n"));
    return true;
}

void pnp_list_free(struct pnp_list *list)
{
    buffer_free(&list->text);
    list->loaded = false;
}
