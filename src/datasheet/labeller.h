/* What the readers of each kind of label share. */
#ifndef DATASHEET_LABELLER_H
#define DATASHEET_LABELLER_H

#include "datasheet/comment.h"
#include "datasheet/label.h"

struct labeller {
    const struct sheet *sheet;
    struct labels *labels;
    uint32_t offset; /* of the row being read */
    struct comment comment;
    char wrapped[400]; /* the text of a comment that is put together from two lines */
};

void labeller_go_to(struct labeller *labeller, uint32_t offset);

/* Turns to the text that stands between the row and the next. */
void labeller_go_below(struct labeller *labeller);

/* A label on the current row, which gives the field exactly that code. */
struct label label_of(const struct labeller *labeller, enum label_kind kind,
                      const struct node *node, field_id field, uint64_t code);
void labeller_add(struct labeller *labeller, const struct label *label);

/* Several readings of one comment: any that holds is taken; else only one on which all agree. */
struct readings {
    struct label chosen;
    unsigned count;
    bool holds, differ;
};

void readings_offer(struct readings *readings, const struct label *label);

/* False if there were none. */
bool readings_settle(const struct readings *readings, struct labeller *labeller);

void read_base_figures(struct labeller *labeller, const struct node *edid);
void read_timing_figures(struct labeller *labeller, const struct node *dtd);
void read_identity(struct labeller *labeller, const struct node *edid);
void read_power_flags(struct labeller *labeller, const struct node *features);
void read_timing_flags(struct labeller *labeller, const struct node *dtd);
void read_characters(struct labeller *labeller, const struct node *descriptor);

#endif
