/*
 * Finds the versions of a block that sum to zero and overrule least of what is printed. Each byte
 * takes one of its printed values, except that one may take what the checksum needs.
 */
#ifndef REPAIR_SEARCH_H
#define REPAIR_SEARCH_H

#include "edid/edid.h"
#include "repair/evidence.h"

enum {
    ANSWERS_KEPT = 8,
    SEARCH_STEPS = 4000000, /* for a whole table */
};

struct answer {
    uint8_t bytes[EDID_BLOCK_SIZE];
    bool is_guess; /* a byte has a value for which nothing speaks but the checksum */
};

struct answers {
    struct answer items[ANSWERS_KEPT];
    size_t count; /* of the equally good ones, kept or not */
    bool gave_up;
};

/*
 * Without `may_derive`, the checksum only confirms: no byte is worked out from it. `steps` is what
 * is left of SEARCH_STEPS. The evidence's bytes are changed meanwhile, and put back.
 */
void search_block(struct evidence *evidence, uint32_t start, bool may_derive, unsigned *steps,
                  struct answers *answers);

#endif
