/* What `verify` says of one dump. */
#ifndef CLI_VERIFY_REPORT_H
#define CLI_VERIFY_REPORT_H

#include "cli/output.h"
#include "production/readback.h"

struct verified {
    const char *name; /* of the dump */
    const struct buffer *dump;
    const char *reference; /* what it was compared with, such as "unit 1001" */
    const struct expectation *expected;
};

/* Compares them and appends the verdict, with each field that differs. */
enum status verdict_compare(struct output *output, const struct verified *verified);

/* Append a line that begins "NAME: fail: ", and return STATUS_FINDINGS. */
enum status verdict_fail(struct output *output, const char *name, const char *format, ...)
    PRINTF_LIKE(3, 4);
enum status verdict_blank(struct output *output, const char *name, const struct buffer *dump);

/* Appends each field in which the dump's EDID differs, if it is long enough to have them. */
bool verdict_list_fields(struct output *output, const struct verified *verified);

#endif
