#include "cli/editor/view.h"

#include "edid/edid.h"
#include "report/color.h"
#include "util/bytes.h"

#define COLOR_MARK "\033[7m"

enum {
    BYTES_A_ROW = 16
};

static void mark_entry(void *marks, const struct entry *entry)
{
    const struct node *node = entry->node;

    for (uint32_t at = node->offset; at < (uint32_t)node->offset + node->size; at++)
        ((uint8_t *)marks)[at] |= entry_bits_at(entry, at);
}

/* A section has no bytes of its own, only those of its fields. The top is left unmarked. */
static void mark_target(const struct target *target, uint8_t *marks)
{
    const struct node *node = target->place.node;

    if (node == target->root)
        return;
    if (is_container(&target->place) && node->field->kind != FIELD_SECTION)
        memset(marks + node->offset, 0xFF, node->size);
    else
        target_walk(target, mark_entry, marks);
}

static void put_row(const uint8_t *bytes, const uint8_t *marks, bool colored, struct buffer *out)
{
    bool in_mark = false;

    for (size_t i = 0; i <= BYTES_A_ROW; i++) {
        bool is_marked = i < BYTES_A_ROW && marks[i];

        if (is_marked != in_mark) {
            paint(out, colored, COLOR_OFF);
            buffer_putc(out, is_marked ? '[' : ']');
            paint(out, colored && is_marked, COLOR_MARK);
        } else {
            buffer_putc(out, ' ');
        }
        in_mark = is_marked;
        if (i < BYTES_A_ROW)
            buffer_put_hex(out, &bytes[i], 1);
    }
    buffer_putc(out, ' ');
    for (size_t i = 0; i < BYTES_A_ROW; i++)
        buffer_putc(out, (char)(bytes[i] >= ' ' && bytes[i] <= '~' ? bytes[i] : '.'));
    buffer_putc(out, '\n');
}

static void put_shared_byte(uint32_t offset, uint8_t byte, uint8_t mark, struct buffer *out)
{
    buffer_printf(out, "byte 0x%02X: only the bits ", offset);
    for (unsigned bit = 0x80; bit; bit >>= 1)
        buffer_putc(out, (char)(mark & bit ? '0' + !!(byte & bit) : '.'));
    buffer_putc(out, '\n');
}

void view_bytes(const struct target *target, bool colored, struct buffer *out)
{
    const struct node *edid = target->root;
    uint8_t marks[EDID_MAX_SIZE] = {0};

    mark_target(target, marks);
    bool has_marks = !bytes_all(marks, edid->size, 0);
    for (uint32_t at = 0; at < edid->size; at += BYTES_A_ROW) {
        if (has_marks && bytes_all(marks + at - at % EDID_BLOCK_SIZE, EDID_BLOCK_SIZE, 0))
            continue;
        paint(out, colored, COLOR_DIM);
        buffer_printf(out, "%04X ", at);
        paint(out, colored, COLOR_OFF);
        put_row(edid->bytes + at, marks + at, colored, out);
    }
    for (uint32_t at = 0; at < edid->size; at++) {
        if (marks[at] && marks[at] != 0xFF)
            put_shared_byte(at, edid->bytes[at], marks[at], out);
    }
}
