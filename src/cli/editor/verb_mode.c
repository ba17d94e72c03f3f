/* The verb that turns a modeline, or a size and rate, into a timing. */
#include "cli/editor/verb.h"

#include <stdlib.h>
#include <strings.h>

#include "cli/message.h"
#include "edid/descriptor.h"
#include "edid/detailed_timing.h"
#include "generate/add_mode.h"
#include "generate/choose.h"
#include "timing/modeline.h"
#include "util/scan.h"
#include "json/decode.h"

static const struct formula {
    const char *name;
    enum blanking blanking;
    bool is_gtf;
} formulas[] = {
    {"cvt", .blanking = BLANKING_STANDARD},
    {"cvt-rb", .blanking = BLANKING_REDUCED_1},
    {"cvt-rb2", .blanking = BLANKING_REDUCED_2},
    {"cvt-rb3", .blanking = BLANKING_REDUCED_3},
    {"gtf", .is_gtf = true},
};

const char *formula_name(size_t index)
{
    return index < COUNT_OF(formulas) ? formulas[index].name : NULL;
}

static bool compute(struct mode_request request, const char *name, struct mode *mode,
                    struct error *error)
{
    struct buffer names = {0};

    for (const struct formula *it = formulas; it < formulas + COUNT_OF(formulas); it++) {
        if (strcasecmp(it->name, name) == 0)
            return it->is_gtf ? gtf_mode(request, mode, error)
                              : cvt_mode(request, (struct cvt_options){.blanking = it->blanking},
                                         mode, error);
    }
    for (size_t i = 0; formula_name(i); i++)
        buffer_printf(&names, "%s%s", i ? ", " : "", formula_name(i));
    error_set(error, "\"%.60s\" is not a formula; the formulas are %s", name, buffer_text(&names));
    buffer_free(&names);
    return false;
}

/* A modeline has many words, and a request at most two. */
static bool read_mode(const char *text, struct mode *mode, struct error *error)
{
    char word[MODELINE_NAME_SIZE] = "";
    size_t size = strcspn(text, " \t");
    const char *formula = text + size;
    struct mode_request request;
    struct chosen_mode chosen;

    scan_blanks(&formula);
    if (strpbrk(formula, " \t"))
        return modeline_parse(text, mode, word, error);
    memcpy(word, text, MIN(size, sizeof word - 1));
    if (!mode_request_parse(word, &request, error))
        return false;
    if (*formula)
        return compute(request, formula, mode, error);
    if (!choose_mode(request, &chosen, error))
        return false;
    inform("%s: taking %s", word, chosen.origin);
    *mode = chosen.mode;
    return true;
}

static bool add_mode(struct editor *editor, const struct mode *mode, struct error *error)
{
    json_t *document = edid_to_document(editor->root->bytes, editor->root->size, error);
    struct buffer edid = {0};

    buffer_append(&edid, editor->edid.data, editor->edid.size);
    bool done = document && (!edid.failed || FAIL_MEMORY(error)) &&
                document_add_mode(document, mode, error) &&
                edid_adopt_document(&edid, document, error) && editor_commit(editor, &edid, error);
    json_decref(document);
    buffer_free(&edid);
    return done;
}

/* The image keeps the size that the timing being replaced, or else the first one, gives it. */
static json_t *timing_for(const struct editor *editor, const struct place *place,
                          const struct mode *mode, struct error *error)
{
    const struct node *model = place->node;

    if (!model || !is_detailed_timing(model))
        model = first_detailed_timing(editor->root);
    return mode_to_detailed_timing(mode, model ? get(model, DTD_WIDTH_MM) : 0,
                                   model ? get(model, DTD_HEIGHT_MM) : 0, error);
}

static bool find_descriptor_place(const struct editor *editor, const char *typed, size_t size,
                                  struct place *place, struct error *error)
{
    struct buffer pointer = {0};

    editor_resolve(editor, typed, size, &pointer);
    bool found = (!pointer.failed || FAIL_MEMORY(error)) &&
                 place_find(editor->root, buffer_text(&pointer), place, error) &&
                 ((place->item_of && place->item_of->family == &descriptor_family) ||
                  FAIL(error, "%.*s: is not a place for a detailed timing, as /descriptors/0 is",
                       (int)size, typed));
    buffer_free(&pointer);
    return found;
}

static bool put_mode(struct editor *editor, const char *typed, size_t size, const struct mode *mode,
                     struct error *error)
{
    struct place place;

    if (!find_descriptor_place(editor, typed, size, &place, error))
        return false;

    json_t *timing = timing_for(editor, &place, mode, error);
    char *text = timing ? json_dumps(timing, 0) : NULL;
    bool done = text ? change_field(editor, OPERATION_SET, typed, size, text, error)
                     : timing && FAIL_MEMORY(error);
    free(text);
    json_decref(timing);
    return done;
}

bool verb_mode(struct editor *editor, const char *rest, struct error *error)
{
    size_t size = strcspn(rest, " \t");
    bool has_pointer = *rest == '.' || memchr(rest, '/', size);
    const char *text = has_pointer ? rest + size : rest;
    struct mode mode;

    scan_blanks(&text);
    if (!read_mode(text, &mode, error))
        return false;
    return has_pointer ? put_mode(editor, rest, size, &mode, error)
                       : add_mode(editor, &mode, error);
}
