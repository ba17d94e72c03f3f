/* Each detailed timing against the timing table of a panel's specification. */
#include "edid/detailed_timing.h"
#include "lint/check.h"
#include "panel/panel.h"

static const struct rule rules[] = {
    {"panel.timing", SEVERITY_ERROR, "The preferred timing is inside the panel's limits",
     .explanation =
         "Each item is converted to the specification's units first, so a table in clocks of two "
         "pixels compares rightly. A rate that misses only by the rounding of the printed figure "
         "is a note. More than 1% from a typical value without limits is a warning, and so is any "
         "miss in a timing after the first. Items that the sheet leaves out, as a DE-only "
         "panel's does its porches, are not checked."},
};

/* The field to change when an item is wrong. */
static const enum dtd_field item_fields[ITEM_COUNT] = {
    DTD_PIXEL_CLOCK, DTD_PIXEL_CLOCK, DTD_PIXEL_CLOCK, DTD_PIXEL_CLOCK, /* rates */
    DTD_H_ACTIVE,    DTD_H_BLANK,     DTD_H_BLANK,     DTD_H_FRONT_PORCH,
    DTD_H_SYNC,      DTD_H_BLANK, /* h */
    DTD_V_ACTIVE,    DTD_V_BLANK,     DTD_V_BLANK,     DTD_V_FRONT_PORCH,
    DTD_V_SYNC,      DTD_V_BLANK, /* v */
};

struct verdict {
    enum severity severity;
    const char *remark; /* NULL: the item is in order */
};

static bool is_sync_item(enum timing_item item)
{
    return item >= ITEM_H_ACTIVE &&
           (item - ITEM_H_ACTIVE) % (ITEM_V_ACTIVE - ITEM_H_ACTIVE) >= AXIS_FRONT_PORCH;
}

static struct verdict judge(const struct panel *panel, enum timing_item item, double value,
                            const struct mode *mode)
{
    const struct limits *limits = &panel->timing[item];
    enum bound bound = value < limits->value[limits_lower(limits)]   ? limits_lower(limits)
                       : value > limits->value[limits_upper(limits)] ? limits_upper(limits)
                                                                     : BOUND_TYP;
    double miss = fabs(value - limits->value[bound]);
    bool is_lone_typical = !limits_have(limits, BOUND_MIN) && !limits_have(limits, BOUND_MAX);

    /* The EDID rounds too: its clock moves in steps of 10 kHz. */
    bool is_rounding =
        item < ITEM_H_ACTIVE && miss <= limits->rounding[bound] + value * 5 / mode->clock_khz;

    if (bound == BOUND_TYP) {
        if (is_lone_typical && miss > limits->value[bound] / 100)
            return (struct verdict){SEVERITY_WARNING, ", without limits, and this is over 1% off"};
        return (struct verdict){0};
    }
    if (miss < 0.0005) /* the same figure, to the places that a message shows */
        return (struct verdict){0};
    if (is_rounding)
        return (struct verdict){SEVERITY_NOTE, "; the difference is only rounding"};
    if (panel->de_only && is_sync_item(item))
        return (struct verdict){SEVERITY_ERROR, ", although the panel is DE-only"};
    return (struct verdict){SEVERITY_ERROR, ""};
}

/* Where the sheet counts clocks of several pixels, the EDID's own figure is another. */
static const char *edid_figure(struct lint *lint, enum timing_item item, double value)
{
    const struct panel *panel = lint->panel;
    struct buffer *text = &lint->findings->scratch;
    bool is_horizontal = item >= ITEM_H_ACTIVE && item < ITEM_V_ACTIVE;

    if (is_horizontal ? panel_h_unit(panel) == 1
                      : item != ITEM_CLOCK || panel->pixels_per_clock == 1)
        return "";
    buffer_puts(text, " (");
    buffer_put_decimal(text, value * panel->pixels_per_clock, 3);
    buffer_printf(text, " %s, at %u pixels a clock)", is_horizontal ? "pixels" : "MHz in the EDID",
                  panel->pixels_per_clock);
    return findings_keep(lint->findings);
}

static void check_item(struct lint *lint, const struct node *dtd, enum timing_item item,
                       bool is_first)
{
    const struct panel *panel = lint->panel;
    const struct mode mode = detailed_timing_mode(dtd);
    double value = panel_measure(panel, item, &mode);
    struct verdict verdict = judge(panel, item, value, &mode);

    if (!verdict.remark)
        return;
    limits_describe(&panel->timing[item], &lint->findings->scratch);
    const char *limits = findings_keep(lint->findings);
    struct finding *finding = report(
        lint, rules, dtd, item_fields[item], "%s is %s %s%s, but the specification says %s%s",
        timing_item_names[item], figure(lint, value, 3), panel_unit(panel, item),
        edid_figure(lint, item, value), limits, verdict.remark);

    finding->item = timing_item_names[item];
    finding->severity = is_first ? verdict.severity : MAX(verdict.severity, SEVERITY_WARNING);
}

static void check_whole_clocks(struct lint *lint, const struct node *dtd, bool is_first)
{
    uint32_t total = get(dtd, DTD_H_ACTIVE) + get(dtd, DTD_H_BLANK);

    if (total % lint->panel->pixels_per_clock) {
        struct finding *finding =
            report(lint, rules, dtd, DTD_H_BLANK,
                   "a line of %u pixels is not a whole number of clocks of %u pixels", total,
                   lint->panel->pixels_per_clock);

        finding->item = timing_item_names[ITEM_H_TOTAL];
        finding->severity = is_first ? SEVERITY_ERROR : SEVERITY_WARNING;
    }
}

static void check_panel_timing(struct lint *lint)
{
    bool is_first = true;

    if (!lint->panel)
        return;
    FOR_EACH_ITEM (dtd, member(lint->edid, BASE_DESCRIPTORS)) {
        if (!is_detailed_timing(dtd))
            continue;
        for (unsigned item = 0; item < ITEM_COUNT; item++)
            check_item(lint, dtd, item, is_first);
        check_whole_clocks(lint, dtd, is_first);
        is_first = false;
    }
    if (is_first)
        report(lint, rules, lint->edid, BASE_DESCRIPTORS,
               "there is no detailed timing to hold against the specification");
}

RULE_SET(panel_timing_rules, check_panel_timing, rules);
