/* Compares the bytes read back from a chip with those that it should hold. */
#ifndef PRODUCTION_READBACK_H
#define PRODUCTION_READBACK_H

#include "production/expectation.h"

enum readback_verdict {
    READBACK_MATCHES,
    READBACK_BLANK,     /* all FF or all 00 */
    READBACK_MISPLACED, /* no EDID where it belongs, but one at `found_at` */
    READBACK_SHORT,     /* it ends before the EDID does */
    READBACK_DIFFERS,
};

/* Some of a dump's bytes. */
struct byte_tally {
    size_t count, first;
};

struct readback {
    enum readback_verdict verdict;
    size_t found_at;
    size_t compared;
    struct byte_tally wrong_in_edid, wrong_in_fill;
    struct byte_tally unexplained; /* not compared, and neither blank nor a repeat of the rest */
};

/* A dump may stop after the EDID, as one read over DDC does, or go on past the chip's end. */
struct readback readback_compare(const struct expectation *expected, const struct buffer *dump);

bool readback_is_blank(const struct buffer *dump);

/* A header with one wrong byte counts. */
bool readback_has_header(const struct buffer *dump, size_t offset);

#endif
