/* The verbs that look at fields. */
#include "cli/editor/verb.h"

#include "cli/editor/view.h"
#include "report/show.h"
#include "json/decode.h"

typedef void viewer(struct editor *editor, const struct target *target);

static bool look(struct editor *editor, const char *typed, viewer *view, struct error *error)
{
    struct buffer pointer = {0};
    struct target target = {.root = editor->root, .out = &editor->out};
    bool found = locate(editor, typed, &pointer, &target.place, error);

    target.pointer = buffer_text(&pointer);
    if (found && target.place.kind == PLACE_ELEMENT)
        found =
            FAIL(error, "%s: leave the index out; this list is looked at whole", target.pointer);
    else if (found && target.place.kind == PLACE_RESERVED && !view_has_value(&target))
        found = FAIL(error, "%s: this EDID does not have it", target.pointer);
    if (found)
        view(editor, &target);
    buffer_free(&pointer);
    return found;
}

static void list(struct editor *editor, const struct target *target)
{
    view_listing(target, editor->colored, &editor->out);
}

static void go(struct editor *editor, const struct target *target)
{
    buffer_clear(&editor->here);
    buffer_puts(&editor->here, target->pointer);
}

static void print_json(struct editor *editor, const struct target *target)
{
    if (is_container(&target->place))
        edid_to_json(target->place.node, &(struct decode_options){0}, &editor->out);
    else
        view_value(target, &editor->out);
}

/* A structure with a title or an index, or a list of such, reads best as `show` prints it. */
static bool has_heading(const struct node *node)
{
    if (node->layout)
        return node->layout->title || node_is_item(node);
    return node->field->family && node->first;
}

static void describe(struct editor *editor, const struct target *target)
{
    if (is_container(&target->place) && has_heading(target->place.node))
        show_node(target->place.node, &(struct show_options){editor->colored, &editor->makers},
                  &editor->out);
    else
        list(editor, target);
}

static void print_bytes(struct editor *editor, const struct target *target)
{
    view_bytes(target, editor->colored, &editor->out);
}

bool verb_ls(struct editor *editor, const char *rest, struct error *error)
{
    return look(editor, rest, list, error);
}

bool verb_cd(struct editor *editor, const char *rest, struct error *error)
{
    return look(editor, *rest ? rest : "/", go, error);
}

bool verb_get(struct editor *editor, const char *rest, struct error *error)
{
    return look(editor, rest, print_json, error);
}

bool verb_show(struct editor *editor, const char *rest, struct error *error)
{
    return look(editor, rest, describe, error);
}

bool verb_hex(struct editor *editor, const char *rest, struct error *error)
{
    return look(editor, rest, print_bytes, error);
}

bool verb_lint(struct editor *editor, const char *rest, struct error *error)
{
    const struct findings *findings = &editor->checker.findings;

    (void)rest;
    for (size_t i = 0; i < findings->count; i++)
        finding_print(&findings->items[i], NULL, editor->colored, &editor->out);
    editor_put_verdict(editor, &editor->out);
    return !editor->out.failed || FAIL_MEMORY(error);
}
