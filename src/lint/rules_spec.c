/* A panel's specification against itself. */
#include "lint/check.h"
#include "panel/panel.h"

enum {
    CONSISTENCY,
    EMPTY,
};

static const struct rule rules[] = {
    [CONSISTENCY] =
        {"spec.consistency", SEVERITY_WARNING, "The specification does not contradict itself",
         .explanation =
             "Limits are in order, typical values add up, the clock's period and the rates "
             "follow from its frequency, and the grey-scale table fits the stated gamma. "
             "The rounding of printed figures is allowed for, and 1% in the typical rates. "
             "Ask the supplier which figure holds."},
    [EMPTY] = {"spec.empty", SEVERITY_WARNING, "The specification has figures to compare",
               .explanation = "What a specification leaves out is not checked, so every EDID "
                              "passes one that was never filled in."},
};

#define REPORT_ITEM(lint, name, ...)                                                               \
    (report_byte(lint, &rules[CONSISTENCY], NO_OFFSET, __VA_ARGS__)->item = (name))

static double typical(const struct lint *lint, unsigned item)
{
    return lint->panel->timing[item].value[BOUND_TYP];
}

static void check_order(struct lint *lint, const char *name, const struct limits *limits)
{
    const double *value = limits->value;

    if (value[BOUND_MIN] > value[BOUND_MAX])
        REPORT_ITEM(lint, name, "the minimum of %s, %s, is above its maximum, %s", name,
                    figure(lint, value[BOUND_MIN], 4), figure(lint, value[BOUND_MAX], 4));
    if (value[BOUND_TYP] < value[limits_lower(limits)] ||
        value[BOUND_TYP] > value[limits_upper(limits)])
        REPORT_ITEM(lint, name, "the typical %s, %s, is outside its own limits", name,
                    figure(lint, value[BOUND_TYP], 4));
}

static void check_period(struct lint *lint, enum bound period_bound, enum bound clock_bound)
{
    const struct limits *period = &lint->panel->timing[ITEM_CLOCK_PERIOD];
    const struct limits *clock = &lint->panel->timing[ITEM_CLOCK];
    double ns = period->value[period_bound], mhz = clock->value[clock_bound];
    double allowed =
        period->rounding[period_bound] + 1000 / (mhz * mhz) * clock->rounding[clock_bound];

    if (mhz > 0 && fabs(ns - 1000 / mhz) > allowed)
        REPORT_ITEM(lint, timing_item_names[ITEM_CLOCK_PERIOD],
                    "a clock period of %s ns is not %s MHz, whose period is %s ns",
                    figure(lint, ns, 4), figure(lint, mhz, 4), figure(lint, 1000 / mhz, 2));
}

static void check_sums(struct lint *lint, unsigned axis)
{
    double active = typical(lint, axis + AXIS_ACTIVE), total = typical(lint, axis + AXIS_TOTAL);
    double blank = typical(lint, axis + AXIS_BLANK);
    double parts = typical(lint, axis + AXIS_FRONT_PORCH) + typical(lint, axis + AXIS_SYNC) +
                   typical(lint, axis + AXIS_BACK_PORCH);
    const char *name = timing_item_names[axis + AXIS_BLANK];

    if (fabs(total - active - blank) > 0.5)
        REPORT_ITEM(lint, name, "the typical %s is %s, but total less active is %s - %s = %s", name,
                    figure(lint, blank, 1), figure(lint, total, 1), figure(lint, active, 1),
                    figure(lint, total - active, 1));
    if (isnan(blank))
        blank = total - active;
    if (fabs(parts - blank) > 0.5)
        REPORT_ITEM(lint, name, "the typical porches and sync add up to %s, but %s is %s",
                    figure(lint, parts, 1), name, figure(lint, blank, 1));
}

static void check_rate(struct lint *lint, enum timing_item item, double computed)
{
    double stated = typical(lint, item);
    double allowed = MAX(lint->panel->timing[item].rounding[BOUND_TYP], stated / 100);

    if (isfinite(computed) && fabs(stated - computed) > allowed)
        REPORT_ITEM(lint, timing_item_names[item],
                    "the typical %s is %s, but the typical clock and totals give %s",
                    timing_item_names[item], figure(lint, stated, 4), figure(lint, computed, 3));
}

static void check_rates(struct lint *lint)
{
    const struct panel *panel = lint->panel;
    const struct limits *period = &panel->timing[ITEM_CLOCK_PERIOD];
    const struct limits *clock = &panel->timing[ITEM_CLOCK];
    double line_khz = 1000 * typical(lint, ITEM_CLOCK) * panel->pixels_per_clock /
                      (typical(lint, ITEM_H_TOTAL) * panel_h_unit(panel));

    check_period(lint, limits_upper(period), limits_lower(clock));
    if (period->value[BOUND_MIN] != period->value[BOUND_MAX]) {
        check_period(lint, BOUND_TYP, BOUND_TYP);
        check_period(lint, limits_lower(period), limits_upper(clock));
    }
    check_rate(lint, ITEM_H_FREQ, line_khz);
    check_rate(lint, ITEM_V_FREQ, 1000 * line_khz / typical(lint, ITEM_V_TOTAL));
}

static bool has_figures(const struct panel *panel)
{
    bool found =
        !isnan(panel->width_mm) || limits_have(&panel->chromaticity[0][POINT_X], BOUND_TYP);

    for (size_t item = 0; item < ITEM_COUNT; item++) {
        for (unsigned bound = 0; bound < BOUND_COUNT; bound++)
            found |= limits_have(&panel->timing[item], bound);
    }
    return found;
}

static void check_specification(struct lint *lint)
{
    const struct panel *panel = lint->panel;

    if (!panel)
        return;
    if (!has_figures(panel))
        report_byte(lint, &rules[EMPTY], NO_OFFSET,
                    "the specification gives no timing, size or chromaticity");
    for (size_t item = 0; item < ITEM_COUNT; item++)
        check_order(lint, timing_item_names[item], &panel->timing[item]);
    for (size_t color = 0; color < PANEL_POINTS; color++) {
        check_order(lint, "chromaticity", &panel->chromaticity[color][POINT_X]);
        check_order(lint, "chromaticity", &panel->chromaticity[color][POINT_Y]);
    }
    check_sums(lint, ITEM_H_ACTIVE);
    check_sums(lint, ITEM_V_ACTIVE);
    check_rates(lint);
    if (fabs(panel->gamma - panel->fitted_gamma) > 0.3)
        REPORT_ITEM(lint, "gamma", "gamma is stated as %s, but the grey-scale table fits %s",
                    figure(lint, panel->gamma, 2), figure(lint, panel->fitted_gamma, 2));
}

RULE_SET(spec_rules, check_specification, rules);
