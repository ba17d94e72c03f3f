/* Follows a JSON pointer through an EDID's nodes, and on through the tables where they end. */
#ifndef JSON_PLACE_H
#define JSON_PLACE_H

#include "field/node.h"
#include "util/error.h"

enum place_kind {
    PLACE_STRUCTURE,
    PLACE_LIST,
    PLACE_VALUE,    /* a scalar or a span */
    PLACE_ELEMENT,  /* one of the names of a set, or of the numbers of a bitmap */
    PLACE_TYPE,     /* the "type" of an item of a family */
    PLACE_RESERVED, /* a structure's unclaimed bits, or one byte of them */
};

/* Something that the EDID holds, or could be given. */
struct place {
    enum place_kind kind;
    const struct field *field;   /* the row of a value or list; for an element, that of its set */
    const struct layout *layout; /* of a structure; NULL for a new item of a family */
    const struct node *node;     /* of a structure, list or span; NULL where it is absent */
    const struct node *owner;    /* the structure that has the row; NULL where that is absent */
    const struct node *list;     /* that it is an item of, unless that is absent too */
    const struct field *item_of; /* the row of that list; NULL if it is no item */
    size_t index;                /* of an item or element, or PLACE_END */
};

/* The index that "-" stands for: a new item. */
#define PLACE_END SIZE_MAX

/* The first slash may be left out. Errors begin with the part of the pointer that is at fault. */
bool place_find(const struct node *edid, const char *pointer, struct place *place,
                struct error *error);

/* Goes down by one key or index. */
bool place_enter(struct place *place, const char *key, struct error *error);

/* A new item of a list, or a new element of a set or bitmap. */
struct place place_of_new_item(const struct place *list);

/* Whether JSON has it as a list: a list, a set or a bitmap. */
bool place_has_items(const struct place *place);

/* How many items a list has room for where each has a slot of its own; else 0. */
size_t list_slot_count(const struct field *list);

/* Whether an item is only the filling of an unused slot. */
bool item_is_filling(const struct node *item);

#endif
