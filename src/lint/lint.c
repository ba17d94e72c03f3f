#include "lint/lint.h"

#include <strings.h>

#include "datasheet/sheet.h"
#include "field/walk.h"
#include "lint/check.h"
#include "util/suggest.h"

extern const struct rule_set block_rules, table_rules, panel_rules, panel_timing_rules, spec_rules;

static const struct rule_set *const rule_sets[] = {
    &block_rules, &table_rules, &panel_rules, &panel_timing_rules, &spec_rules,
};

/* The pointer, if there is one, waits in the scratch buffer. */
static struct finding *add_finding(struct lint *lint, const struct rule *rule, int32_t offset,
                                   const char *format, va_list arguments) PRINTF_LIKE(4, 0);

static struct finding *add_finding(struct lint *lint, const struct rule *rule, int32_t offset,
                                   const char *format, va_list arguments)
{
    struct findings *findings = lint->findings;
    struct finding *finding = findings_add(findings, rule);

    finding->offset = offset;
    finding->pointer = findings_keep(findings);
    if (strchr(format, '%')) {
        buffer_vprintf(&findings->scratch, format, arguments);
        finding->message = findings_keep(findings);
    } else {
        finding->message = format;
    }
    if (lint->sheet && offset != NO_OFFSET) {
        struct sheet_place place = sheet_locate(lint->sheet, (uint32_t)offset);

        finding->line = place.line;
        finding->page = place.page;
    }
    return finding;
}

struct finding *report(struct lint *lint, const struct rule *rule, const struct node *node,
                       field_id field, const char *format, ...)
{
    const struct field *place = field == WHOLE ? NULL : row(node, field);
    va_list arguments;

    node_pointer(node, place, &lint->findings->scratch);
    va_start(arguments, format);
    struct finding *finding =
        add_finding(lint, rule, (int32_t)node_offset(node, place), format, arguments);
    va_end(arguments);
    return finding;
}

struct finding *report_byte(struct lint *lint, const struct rule *rule, int32_t offset,
                            const char *format, ...)
{
    va_list arguments;

    if (offset != NO_OFFSET)
        pointer_at_offset(lint->edid, (uint32_t)offset, &lint->findings->scratch);
    va_start(arguments, format);
    struct finding *finding = add_finding(lint, rule, offset, format, arguments);
    va_end(arguments);
    return finding;
}

const char *figure(struct lint *lint, double number, unsigned places)
{
    buffer_put_decimal(&lint->findings->scratch, number, places);
    return findings_keep(lint->findings);
}

bool lint_edid(const struct lint_subject *subject, struct findings *findings, struct error *error)
{
    struct lint lint = {subject->edid, subject->sheet, subject->panel, findings};

    findings_reset(findings, subject->profile);
    for (size_t i = 0; i < COUNT_OF(rule_sets); i++)
        rule_sets[i]->check(&lint);
    findings_sort(findings);
    return !findings->failed || FAIL_MEMORY(error);
}

const struct rule *rule_at(size_t index)
{
    for (size_t i = 0; i < COUNT_OF(rule_sets); i++) {
        if (index < rule_sets[i]->rule_count)
            return &rule_sets[i]->rules[index];
        index -= rule_sets[i]->rule_count;
    }
    return NULL;
}

const struct rule *rule_named(const char *id, struct error *error)
{
    struct suggestion suggestion = {.typed = id};
    const struct rule *rule;

    for (size_t i = 0; (rule = rule_at(i)); i++) {
        if (strcasecmp(rule->id, id) == 0)
            return rule;
    }
    for (size_t i = 0; (rule = rule_at(i)); i++)
        suggestion_offer(&suggestion, rule->id);
    if (suggestion.nearest)
        error_set(error, "there is no rule \"%s\"; did you mean %s?", id, suggestion.nearest);
    else
        error_set(error, "there is no rule \"%s\"; `edidtool rules` lists them", id);
    return NULL;
}
