#include "datasheet/label.h"

#include <stdio.h>
#include <stdlib.h>

#include "datasheet/labeller.h"
#include "edid/base.h"
#include "edid/descriptor.h"
#include "edid/detailed_timing.h"
#include "field/print.h"

uint64_t label_found(const struct label *label, const uint8_t *bytes)
{
    return bits_read(label->bits, bytes + label->node->offset);
}

bool label_holds(const struct label *label, const uint8_t *bytes)
{
    return range_holds(label->tolerated, label_found(label, bytes));
}

void label_apply(const struct label *label, uint8_t *bytes)
{
    bits_write(label->bits, bytes + label->node->offset, label->code);
}

bool label_touches(const struct label *label, uint32_t offset)
{
    for (size_t i = 0; label->bits[i].width; i++) {
        if (offset >= label->node->offset + label->bits[i].byte + 0U &&
            offset < label->node->offset + label->bits[i].end)
            return true;
    }
    return false;
}

void label_print(const struct label *label, uint64_t code, struct buffer *out)
{
    struct buffer name = {0};
    const char *unit = name_in_words(label->field->name, &name);

    if (label->kind == LABEL_CHARACTER)
        buffer_printf(out, code >= ' ' && code <= '~' ? "\"%c\"" : "0x%02X", (unsigned)code);
    else if (bits_width(label->bits) < bits_width(label->field->bits))
        buffer_put_integer(out, (int64_t)code);
    else
        entry_print(&(struct entry){ENTRY_SCALAR, .field = label->field, .code = code}, PRINT_WORDS,
                    out);
    buffer_printf(out, "%s%s", unit[0] ? " " : "", unit);
    buffer_free_into(&name, out);
}

static bool has_own_comment(const struct sheet *sheet, size_t offset)
{
    return offset < sheet->size && sheet->rows[offset].record &&
           sheet->rows[offset].record->comment[0];
}

/*
 * Where the numbers are centred on a comment of two lines, their own line has none of it. The lines
 * around it are its comment only if the rows around it have theirs.
 */
static const char *comment_of(struct labeller *labeller, size_t offset)
{
    const struct sheet *sheet = labeller->sheet;
    const struct record *record = sheet->rows[offset].record;

    if (!record || record->comment[0] || !has_own_comment(sheet, offset - 1) ||
        !has_own_comment(sheet, offset + 1))
        return record ? record->comment : "";

    const struct record *before = sheet->rows[offset - 1].record;
    if (!before->below[0] || !record->below[0])
        return "";

    int size = snprintf(labeller->wrapped, sizeof labeller->wrapped, "%s %s", before->below,
                        record->below);
    return (size_t)size < sizeof labeller->wrapped ? labeller->wrapped : "";
}

void labeller_go_to(struct labeller *labeller, uint32_t offset)
{
    labeller->offset = offset;
    comment_parse(&labeller->comment, comment_of(labeller, offset));
}

void labeller_go_below(struct labeller *labeller)
{
    const struct record *record = labeller->sheet->rows[labeller->offset].record;

    comment_parse(&labeller->comment, record ? record->below : "");
}

struct label label_of(const struct labeller *labeller, enum label_kind kind,
                      const struct node *node, field_id field, uint64_t code)
{
    struct label label = {
        .kind = kind,
        .offset = labeller->offset,
        .node = node,
        .field = row(node, field),
        .code = code,
        .exact = {code, code},
        .tolerated = {code, code},
    };

    memcpy(label.bits, label.field->bits, sizeof label.bits);
    return label;
}

void labeller_add(struct labeller *labeller, const struct label *label)
{
    struct labels *labels = labeller->labels;

    if (labels->count == labels->capacity) {
        size_t capacity = 2 * labels->capacity + 64;
        struct label *items = realloc(labels->items, capacity * sizeof *items);

        labels->failed |= !items;
        if (!items)
            return;
        labels->items = items;
        labels->capacity = capacity;
    }
    labels->items[labels->count++] = *label;
}

void readings_offer(struct readings *readings, const struct label *label)
{
    bool holds = label_holds(label, node_root(label->node)->bytes);

    readings->differ |= readings->count && label->code != readings->chosen.code;
    if (!readings->count++ || (holds && !readings->holds))
        readings->chosen = *label;
    readings->holds |= holds;
}

bool readings_settle(const struct readings *readings, struct labeller *labeller)
{
    if (readings->count && (readings->holds || !readings->differ))
        labeller_add(labeller, &readings->chosen);
    return readings->count > 0;
}

/* Descriptors are found wherever they stand, in extension blocks too. */
static void read_descriptors(struct labeller *labeller, const struct node *node)
{
    if (node->layout && is_detailed_timing(node)) {
        read_timing_figures(labeller, node);
        read_timing_flags(labeller, node);
    } else if (node->layout && node->layout->fields == text_fields) {
        read_characters(labeller, node);
    }
    for (const struct node *child = node->first; child; child = child->next)
        read_descriptors(labeller, child);
}

bool labels_read(struct labels *labels, const struct sheet *sheet, const struct node *edid)
{
    struct labeller labeller = {.sheet = sheet, .labels = labels};

    read_identity(&labeller, edid);
    read_base_figures(&labeller, edid);
    read_power_flags(&labeller, member(edid, BASE_FEATURES));
    read_descriptors(&labeller, edid);
    return !labels->failed;
}

void labels_free(struct labels *labels)
{
    free(labels->items);
    *labels = (struct labels){0};
}
