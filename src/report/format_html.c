#include "report/report.h"

static void add(struct report *report, const struct result *result, struct buffer *out)
{
    text_format.add(report, result, out);
}

const struct report_format html_format = {"html", .add = add};
