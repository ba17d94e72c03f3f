/* Issues a roster's serials from a ledger: sees what is taken, then records what is not yet. */
#ifndef PRODUCTION_ISSUE_H
#define PRODUCTION_ISSUE_H

#include "production/folder.h"
#include "production/ledger.h"
#include "production/press.h"
#include "production/roster.h"

/* The ledger is locked. The claim is the folder's, from an earlier attempt or empty. */
struct issue {
    struct ledger *ledger;
    struct roster *roster;
    struct press *press;
    const struct claim *claim;
    uint32_t recorded; /* how many units an earlier attempt has entered */
};

/* Sets the roster's first serial: that of the earlier attempt, or one past the ledger's highest. */
bool issue_choose_serials(struct issue *issue, struct error *error);

/* After roster_check(): refuses a serial or a serial text that another batch has. */
bool issue_check(struct issue *issue, struct error *error);

/* Enters the other units under the claim's batch id, and commits. */
bool issue_record(struct issue *issue, struct error *error);

#endif
