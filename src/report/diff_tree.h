/* An EDID in the shape of its JSON, with the place of each value: what diff.c compares. */
#ifndef REPORT_DIFF_TREE_H
#define REPORT_DIFF_TREE_H

#include "field/walk.h"
#include "util/arena.h"

enum shape {
    SHAPE_VALUE,
    SHAPE_OBJECT,
    SHAPE_LIST, /* sets and bitmaps too; unused slots are left out */
};

struct part {
    enum shape shape;
    const char *key; /* NULL in a list */
    uint32_t index;  /* in a list */
    uint32_t offset;
    const struct node *node; /* of a structure, a list or an item; else NULL */
    const char *json;        /* of a value */
    const char *words;
    bool is_hex;
    bool implied; /* as in struct entry */
    struct part *parent, *first, *last, *next;
    size_t count; /* of the parts in it */
};

/* The parts last as long as the arena and the nodes. NULL without memory. */
const struct part *parts_of(const struct node *edid, struct arena *arena);

void part_pointer(const struct part *part, struct buffer *out);

/* On one line. */
void part_json(const struct part *part, struct buffer *out);

#endif
