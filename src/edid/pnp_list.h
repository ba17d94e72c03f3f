/* Makers' names by PNP id, from the hwdata package's list. */
#ifndef EDID_PNP_LIST_H
#define EDID_PNP_LIST_H

#include "field/node.h"

/* Start from {0}. The list is read on first use; without it there are simply no names. */
struct pnp_list {
    struct buffer text;
    bool loaded;
};

/* Appends the name, in UTF-8, of the EDID's manufacturer. False if it is not listed. */
bool pnp_list_name(struct pnp_list *list, const struct node *edid, struct buffer *name);
void pnp_list_free(struct pnp_list *list);

#endif
