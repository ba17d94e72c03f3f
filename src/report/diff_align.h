/* Works out which item of one list became which of another. */
#ifndef REPORT_DIFF_ALIGN_H
#define REPORT_DIFF_ALIGN_H

#include "report/diff_tree.h"

/* One of the two is NULL for an item that came or went. */
struct pair {
    const struct part *before, *after;
    bool moved; /* it is out of order with the other pairs */
};

struct alignment {
    struct pair *pairs; /* each item of both lists is in one */
    size_t count;
};

/* False without memory. */
bool align_lists(const struct part *before, const struct part *after, struct arena *arena,
                 struct alignment *alignment);

#endif
