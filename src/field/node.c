#include "field/node.h"

#include <math.h>

#include "field/scalar.h"

double get_real(const struct node *node, field_id id)
{
    return has(node, id) ? scalar_number(row(node, id), get_code(node, id)) : NAN;
}

bool is_reserved(const struct node *node, field_id id)
{
    return has(node, id) && !scalar_has_meaning(row(node, id), get_code(node, id));
}

const char *get_name(const struct node *node, field_id id)
{
    const char *name = scalar_name(row(node, id), get_code(node, id));

    return name ? name : "reserved";
}

const struct node *node_root(const struct node *node)
{
    while (node->parent)
        node = node->parent;
    return node;
}

size_t node_count_items(const struct node *list)
{
    size_t count = 0;

    FOR_EACH_ITEM (item, list)
        count++;
    return count;
}

uint32_t node_offset(const struct node *node, const struct field *field)
{
    if (!field && node->layout && node->field && node->field->kind == FIELD_SECTION)
        field = node->layout->fields;
    if (!field)
        return node->offset;
    if (!field_is_member(field))
        return node->offset + bits_main_byte(field->bits);

    const struct node *child = node_member(node, field);
    if (child)
        return node_offset(child, NULL);
    if (field_has_length(field))
        return node->offset + bits_main_byte(field->bits);
    return node->offset + (uint32_t)field->announced.byte;
}

void node_pointer(const struct node *node, const struct field *field, struct buffer *pointer)
{
    if (node->parent && node_is_item(node)) {
        node_pointer(node->parent, NULL, pointer);
        buffer_putc(pointer, '/');
        buffer_put_integer(pointer, node->index);
    } else if (node->parent) {
        node_pointer(node->parent, node->field, pointer);
    }
    if (field && !node->layout->bare) {
        buffer_putc(pointer, '/');
        buffer_puts(pointer, field->name);
    }
}

uint32_t node_extent(const struct node *node)
{
    uint32_t extent = node->layout->size;

    FOR_EACH_ROW (field, node->layout) {
        uint32_t end = bits_end(field->bits);

        if (!field_is_member(field) && end > extent && node_has(node, field))
            extent = end;
    }
    for (const struct node *child = node->first; child; child = child->next) {
        if (child->field->kind != FIELD_SECTION)
            extent = MAX(extent, (uint32_t)(child->offset + child->size - node->offset));
    }
    return extent;
}

static void claim_fields(const struct node *node, uint8_t *claimed);

static void claim_member(const struct node *node, const struct node *child, uint8_t *claimed)
{
    size_t start = (size_t)(child->offset - node->offset);

    if (child->field->kind == FIELD_SECTION) {
        claim_fields(child, claimed);
        return;
    }
    bits_mark(child->field->bits, claimed, UINT64_MAX);
    piece_write(child->field->announced, claimed, UINT64_MAX);
    if (start < NODE_MAP_SIZE)
        memset(claimed + start, 0xFF, MIN(child->size, NODE_MAP_SIZE - start));
}

static void claim_fields(const struct node *node, uint8_t *claimed)
{
    FOR_EACH_ROW (field, node->layout) {
        if (!field_is_member(field) && node_has(node, field))
            bits_mark(field->bits, claimed, scalar_mask(field));
    }
    for (const struct node *child = node->first; child; child = child->next)
        claim_member(node, child, claimed);
}

bool node_unclaimed(const struct node *node, uint8_t unclaimed[NODE_MAP_SIZE])
{
    const struct layout *layout = node->layout;
    size_t size = layout->sizing == SIZING_OPEN ? node_extent(node) : node->size;
    uint8_t claimed[NODE_MAP_SIZE] = {0};
    uint8_t any = 0;

    for (size_t i = 0; i < COUNT_OF(layout->tags); i++)
        piece_write(layout->tags[i].bits, claimed, UINT64_MAX);
    if (layout->type && node_is_item(node))
        piece_write(node->field->family->length, claimed, UINT64_MAX);
    claim_fields(node, claimed);

    memset(unclaimed, 0, NODE_MAP_SIZE);
    for (size_t i = 0; i < MIN(size, NODE_MAP_SIZE); i++) {
        unclaimed[i] = node->bytes[i] & (uint8_t)~claimed[i];
        any |= unclaimed[i];
    }
    return any != 0;
}
