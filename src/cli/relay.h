/*
 * Shares a long batch of EDIDs between two cores. A second thread lints one stretch while the first
 * reads and lints the next; the reports then go out in the order of the input.
 */
#ifndef CLI_RELAY_H
#define CLI_RELAY_H

#include <pthread.h>

#include "cli/checker.h"
#include "cli/output.h"

/* What the second thread works on. It shares nothing that changes with the first. */
struct stretch {
    struct arena copies;
    struct buffer specimens; /* of struct specimen */
    size_t bytes;
    struct checker checker;
    struct report report;
    struct buffer text;
    bool failed;
};

struct relay {
    struct checker *checker;
    struct report *report;
    struct output *output;
    bool may_share;
    enum {
        RELAY_ALONE,
        RELAY_GATHERING,
        RELAY_SHARED
    } phase;
    size_t own_bytes;       /* linted by the first thread in this phase */
    struct buffer own_text; /* and its reports, which wait for the second thread's */
    struct stretch stretch;
    pthread_t thread;
};

void relay_open(struct relay *relay, struct checker *checker, struct report *report,
                struct output *output);

/* Both complain if they fail. */
bool relay_add(struct relay *relay, const struct specimen *specimen);
bool relay_close(struct relay *relay);

#endif
