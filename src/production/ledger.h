/*
 * Every serial that has been issued: a CSV table that stations share and only ever add to. It is
 * locked from open to close, so what a station has read is still true when it writes.
 */
#ifndef PRODUCTION_LEDGER_H
#define PRODUCTION_LEDGER_H

#include <sys/types.h>

#include "production/chip.h"
#include "production/unit.h"

struct ledger_row {
    struct unit unit; /* without its date */
    const char *batch;
    struct hash sha256; /* of the image */
    uint64_t line;      /* where it was read */
};

/* Start from {path, -1}. */
struct ledger {
    const char *path;
    int descriptor;
    off_t size;            /* of its whole rows when it was locked */
    bool needs_line_end;   /* the last row is whole but for that */
    bool is_appending;     /* rows have been written and not yet committed */
    struct buffer pending; /* rows not yet written */
};

/* Without `create`, a missing file is an error. Close the ledger in either case. */
bool ledger_open(struct ledger *ledger, bool create, struct error *error);

/* Whether the lock was free. If not, or if this is not called, ledger_lock() waits for it. */
bool ledger_try_lock(struct ledger *ledger);
bool ledger_lock(struct ledger *ledger, struct error *error);

typedef bool ledger_visitor(void *context, const struct ledger_row *row, struct error *error);

/* Visits each row in order. Refuses a damaged one: its serial could be issued again. */
bool ledger_read(const struct ledger *ledger, ledger_visitor *visit, void *context,
                 struct error *error);

/* Append, commit once, close. Closing without the commit takes the rows back. */
bool ledger_append(struct ledger *ledger, const struct ledger_row *row, struct error *error);
bool ledger_commit(struct ledger *ledger, struct error *error);
void ledger_close(struct ledger *ledger);

#endif
