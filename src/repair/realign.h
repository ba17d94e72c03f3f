/*
 * For a table whose values have slid against their offsets. Extraction keeps the values in order
 * even so, and if at most one is lost or extra, the comments and offsets show where.
 */
#ifndef REPAIR_REALIGN_H
#define REPAIR_REALIGN_H

#include "repair/evidence.h"

/* Fills `rows` and gathers the evidence from them. Fails unless one alignment fits best. */
bool realign(struct evidence *evidence, struct sheet_row *rows, struct error *error);

#endif
