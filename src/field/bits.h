/* Where a field's bits lie. These are the only shifts and masks between bytes and fields. */
#ifndef FIELD_BITS_H
#define FIELD_BITS_H

#include <stddef.h>
#include <stdint.h>

/* A run of at most 32 bits that starts at bit `shift` of `byte` and goes on little-endian. */
struct piece {
    uint8_t byte, shift, width;
};

/* A field has up to this many pieces, most significant first; a width of 0 ends them. */
enum {
    MAX_PIECES = 6
};

/* clang-format off */
#define BIT(byte, bit)              {byte, bit, 1}
#define BITS(byte, high, low)       {byte, low, (high) - (low) + 1}
#define BYTE(byte)                  {byte, 0, 8}
#define LE16(byte)                  {byte, 0, 16}
#define LE24(byte)                  {byte, 0, 24}
#define LE32(byte)                  {byte, 0, 32}
#define LE_BITS(byte, shift, width) {byte, shift, width}
#define BE16(byte)                  BYTE(byte), BYTE((byte) + 1)
#define BE24(byte)                  BE16(byte), BYTE((byte) + 2)
/* clang-format on */

/* The offset just past the piece's last byte. */
static inline uint32_t piece_end(struct piece piece)
{
    return piece.byte + (piece.shift + piece.width + 7U) / 8;
}

static inline uint64_t piece_read(struct piece piece, const uint8_t *bytes)
{
    uint64_t run = bytes[piece.byte];

    for (unsigned have = 8; have < (unsigned)piece.shift + piece.width; have += 8)
        run |= (uint64_t)bytes[piece.byte + have / 8] << have;
    return run >> piece.shift & ((UINT64_C(1) << piece.width) - 1);
}

static inline uint64_t bits_read(const struct piece *pieces, const uint8_t *bytes)
{
    uint64_t code = 0;

    for (size_t i = 0; i < MAX_PIECES && pieces[i].width; i++)
        code = code << pieces[i].width | piece_read(pieces[i], bytes);
    return code;
}

static inline uint32_t bits_end(const struct piece *pieces)
{
    uint32_t end = 0;

    for (size_t i = 0; i < MAX_PIECES && pieces[i].width; i++) {
        if (piece_end(pieces[i]) > end)
            end = piece_end(pieces[i]);
    }
    return end;
}

void piece_write(struct piece piece, uint8_t *bytes, uint64_t code);
void bits_write(const struct piece *pieces, uint8_t *bytes, uint64_t code);

/* Sets, in a map of the bytes, the bits that hold the ones of `mask`. */
void bits_mark(const struct piece *pieces, uint8_t *map, uint64_t mask);

unsigned bits_width(const struct piece *pieces);

/* The largest code that the pieces hold. */
uint64_t bits_max(const struct piece *pieces);

/* The byte by which people know the field: where its widest piece begins. */
uint32_t bits_main_byte(const struct piece *pieces);

#endif
