#include "field/bits.h"

static size_t count_pieces(const struct piece *pieces)
{
    size_t count = 0;

    while (pieces[count].width)
        count++;
    return count;
}

/* Clears the bits under `clear` and sets those under `set`, both counted as in the piece. */
static void piece_change(struct piece piece, uint8_t *bytes, uint64_t clear, uint64_t set)
{
    uint64_t ones = (UINT64_C(1) << piece.width) - 1;

    clear = (clear & ones) << piece.shift;
    set = (set & ones) << piece.shift;
    for (uint8_t *byte = bytes + piece.byte; clear | set; byte++, clear >>= 8, set >>= 8)
        *byte = (uint8_t)((*byte & ~clear) | set);
}

static void bits_change(const struct piece *pieces, uint8_t *bytes, uint64_t clear, uint64_t set)
{
    for (size_t i = count_pieces(pieces); i-- > 0;) {
        piece_change(pieces[i], bytes, clear, set);
        clear >>= pieces[i].width;
        set >>= pieces[i].width;
    }
}

void piece_write(struct piece piece, uint8_t *bytes, uint64_t code)
{
    piece_change(piece, bytes, UINT64_MAX, code);
}

void bits_write(const struct piece *pieces, uint8_t *bytes, uint64_t code)
{
    bits_change(pieces, bytes, UINT64_MAX, code);
}

void bits_mark(const struct piece *pieces, uint8_t *map, uint64_t mask)
{
    bits_change(pieces, map, 0, mask);
}

unsigned bits_width(const struct piece *pieces)
{
    unsigned width = 0;

    for (size_t i = count_pieces(pieces); i-- > 0;)
        width += pieces[i].width;
    return width;
}

uint64_t bits_max(const struct piece *pieces)
{
    return (UINT64_C(1) << bits_width(pieces)) - 1;
}

uint32_t bits_main_byte(const struct piece *pieces)
{
    struct piece widest = pieces[0];

    for (size_t i = 1, count = count_pieces(pieces); i < count; i++) {
        if (pieces[i].width > widest.width)
            widest = pieces[i];
    }
    return widest.byte;
}
