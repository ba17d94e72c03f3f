#include "production/stamp.h"

#include "edid/base.h"
#include "edid/descriptor.h"
#include "field/scalar.h"

enum {
    LAST_WEEK_1_3 = 53,
    LAST_WEEK_1_4 = 54,
    FIRST_YEAR_1_4 = 2006,
};

/* The base block has these rows, and a DisplayID's product identification repeats them. */
static const enum base_field unit_rows[] = {BASE_SERIAL_NUMBER, BASE_WEEK, BASE_YEAR};

struct stamping {
    uint8_t *bytes;
    const struct unit *unit; /* the new values, or */
    const uint8_t *other;    /* the EDID that has them */
    bool had_text, put_text, failed;
    struct error *error;
};

static const struct field *like_base_row(const struct node *node, enum base_field id)
{
    const struct field *field = layout_field(node->layout, base_layout.fields[id].name);

    return field && field->kind == FIELD_NUMBER && node_has(node, field) ? field : NULL;
}

static bool identifies_unit(const struct node *node)
{
    for (size_t i = 0; i < COUNT_OF(unit_rows); i++) {
        if (!like_base_row(node, unit_rows[i]))
            return false;
    }
    return true;
}

static void put_number(struct stamping *stamping, const struct node *node, enum base_field id,
                       double number)
{
    const struct field *field = like_base_row(node, id);
    uint64_t code;

    if (stamping->failed)
        return;
    stamping->failed = !scalar_from_number(field, number, &code, stamping->error);
    if (stamping->failed)
        error_prefix(stamping->error, "%s", field->name);
    else
        bits_write(field->bits, stamping->bytes + node->offset, code);
}

static void put_numbers(struct stamping *stamping, const struct node *node)
{
    const struct unit *unit = stamping->unit;

    for (size_t i = 0; stamping->other && i < COUNT_OF(unit_rows); i++) {
        const struct piece *bits = like_base_row(node, unit_rows[i])->bits;

        bits_write(bits, stamping->bytes + node->offset,
                   bits_read(bits, stamping->other + node->offset));
    }
    if (unit && unit->serial)
        put_number(stamping, node, BASE_SERIAL_NUMBER, unit->serial);
    if (unit && unit->week.year) {
        put_number(stamping, node, BASE_WEEK, unit->week.number);
        put_number(stamping, node, BASE_YEAR, unit->week.year);
    }
}

static bool is_serial_descriptor(const uint8_t *bytes)
{
    for (size_t i = 0; i < COUNT_OF(serial_text_layout.tags); i++) {
        if (piece_read(serial_text_layout.tags[i].bits, bytes) != serial_text_layout.tags[i].code)
            return false;
    }
    return true;
}

static void put_text(struct stamping *stamping, size_t offset)
{
    uint8_t *bytes = stamping->bytes + offset;
    size_t at = text_fields[TEXT_TEXT].at;

    if (stamping->unit && stamping->unit->text[0]) {
        size_t size = strlen(stamping->unit->text);

        memcpy(bytes + at, stamping->unit->text, size);
        pattern_fill(text_fields[TEXT_PADDING].pattern, bytes + at + size,
                     SERIAL_TEXT_LIMIT - size);
    } else if (stamping->other && is_serial_descriptor(stamping->other + offset)) {
        memcpy(bytes + at, stamping->other + offset + at, SERIAL_TEXT_LIMIT);
    } else {
        return;
    }
    for (size_t i = 0; i < COUNT_OF(serial_text_layout.tags); i++)
        piece_write(serial_text_layout.tags[i].bits, bytes, serial_text_layout.tags[i].code);
    stamping->put_text = true;
}

static void stamp_tree(struct stamping *stamping, const struct node *node)
{
    if (node->layout == &serial_text_layout) {
        stamping->had_text = true;
        put_text(stamping, node->offset);
    } else if (node->layout && identifies_unit(node)) {
        put_numbers(stamping, node);
    }
    for (const struct node *child = node->first; child; child = child->next)
        stamp_tree(stamping, child);
}

/* An unused slot has no node, so it is found as a gap among the descriptors. */
static void use_spare_slot(struct stamping *stamping, const struct node *edid)
{
    const struct node *next = first_item(member(edid, BASE_DESCRIPTORS));

    for (unsigned slot = 0; slot < DESCRIPTOR_SLOTS && !stamping->put_text; slot++) {
        if (next && next->index == slot)
            next = next->next;
        else
            put_text(stamping, (size_t)(slot_bytes(edid, slot + 1) - edid->bytes));
    }
}

static bool stamp(struct stamping *stamping, const struct node *edid)
{
    stamp_tree(stamping, edid);
    if (!stamping->had_text)
        use_spare_slot(stamping, edid);
    return !stamping->failed &&
           edid_mend(stamping->bytes, edid->size, MEND_CHECKSUMS, NULL, stamping->error);
}

/* E-EDID 1.4, section 3.4.4. */
static bool check_week(const struct node *edid, struct week week, struct error *error)
{
    bool is_1_4 = edid_is_at_least(edid, 4);
    int last = is_1_4 ? LAST_WEEK_1_4 : LAST_WEEK_1_3;

    if (week.number > last && !(is_1_4 && week.number == WEEK_MODEL_YEAR))
        return FAIL(error, "there is no week %u: this version of EDID counts to %d", week.number,
                    last);
    return !is_1_4 || week.year >= FIRST_YEAR_1_4 ||
           FAIL(error, "EDID 1.4 has no year before %d, such as %u", FIRST_YEAR_1_4, week.year);
}

bool stamp_apply(struct tree *tree, uint8_t *bytes, size_t size, const struct unit *unit,
                 struct error *error)
{
    const struct node *edid = edid_parse(tree, bytes, size, error);
    struct stamping stamping = {bytes, unit, .error = error};

    if (!edid || (unit->week.year && !check_week(edid, unit->week, error)) ||
        !stamp(&stamping, edid))
        return false;
    if (unit->serial && stamping.had_text && !stamping.put_text)
        return FAIL(error, "the EDID has a serial text, which would be repeated in every unit; "
                           "give each its own, as with --serial-text '{serial}'");
    return stamping.put_text || !unit->text[0] ||
           FAIL(error,
                "the serial text \"%s\" has no descriptor to go in: all four are in use, and none "
                "is a serial number; give one up with `edidtool set`, or leave the text out",
                unit->text);
}

bool stamp_copy(struct tree *tree, uint8_t *bytes, size_t size, const uint8_t *other,
                struct error *error)
{
    const struct node *edid = edid_parse(tree, bytes, size, error);

    return edid && stamp(&(struct stamping){bytes, .other = other, .error = error}, edid);
}

struct week stamp_week(const struct node *edid)
{
    return (struct week){(uint16_t)get(edid, BASE_YEAR), (uint8_t)get(edid, BASE_WEEK), false};
}

uint32_t stamp_serial(const uint8_t *base_block)
{
    return (uint32_t)bits_read(base_layout.fields[BASE_SERIAL_NUMBER].bits, base_block);
}
