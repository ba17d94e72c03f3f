/* What a change did to lint's findings. */
#ifndef CLI_EDITOR_REVIEW_H
#define CLI_EDITOR_REVIEW_H

#include "lint/finding.h"

/* Appends the findings that went away, then those that appeared or now say something else. */
void review_findings(const struct findings *before, const struct findings *after, bool colored,
                     struct buffer *out);

#endif
