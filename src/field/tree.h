/* Lays a layout over bytes. Any bytes will do: what does not fit is left to `raw` and `reserved`.
 */
#ifndef FIELD_TREE_H
#define FIELD_TREE_H

#include "field/node.h"

/* The memory for the nodes. Start from {0}; one tree can be built again and again. */
struct tree {
    struct node *nodes;
    size_t count, capacity;
};

/* Returns the root, or NULL without memory. The nodes point into `bytes`. */
const struct node *tree_build(struct tree *tree, const struct layout *layout, const uint8_t *bytes,
                              uint16_t size);
void tree_free(struct tree *tree);

/* The layout that an item's tags ask for, where the item is too short or odd to get it; or NULL. */
const struct layout *tree_intended_layout(const struct node *item);

#endif
