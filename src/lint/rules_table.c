#include "lint/check.h"

static const struct rule rules[] = {
    {"table.hex-binary", SEVERITY_ERROR, .summary = "", .explanation = ""}};

static void check_table(struct lint *lint)
{
    (void)lint;
}

RULE_SET(table_rules, check_table, rules);
