#include "panel/panel.h"

const char *const timing_item_names[] = {
    "clock_mhz", "clock_period_ns", "h_freq_khz", "v_freq_hz",    "h_active", "h_total",
    "h_blank",   "h_front_porch",   "h_sync",     "h_back_porch", "v_active", "v_total",
    "v_blank",   "v_front_porch",   "v_sync",     "v_back_porch",
};

const char *const bound_names[] = {"min", "typ", "max", NULL};

static bool is_swapped(const struct limits *limits)
{
    return limits->value[BOUND_MIN] > limits->value[BOUND_MAX];
}

enum bound limits_lower(const struct limits *limits)
{
    return is_swapped(limits) ? BOUND_MAX : BOUND_MIN;
}

enum bound limits_upper(const struct limits *limits)
{
    return is_swapped(limits) ? BOUND_MIN : BOUND_MAX;
}

void limits_describe(const struct limits *limits, struct buffer *out)
{
    double lower = limits->value[limits_lower(limits)];
    double upper = limits->value[limits_upper(limits)];
    double last = upper;

    if (isnan(lower) && isnan(upper)) {
        buffer_puts(out, "typically ");
        last = limits->value[BOUND_TYP];
    } else if (isnan(upper)) {
        buffer_puts(out, "at least ");
        last = lower;
    } else if (isnan(lower)) {
        buffer_puts(out, "at most ");
    } else if (lower < upper) {
        buffer_put_decimal(out, lower, 4);
        buffer_puts(out, " to ");
    }
    buffer_put_decimal(out, last, 4);
}

double panel_gamma(const struct panel *panel)
{
    return isnan(panel->gamma) ? panel->fitted_gamma : panel->gamma;
}

uint32_t panel_h_unit(const struct panel *panel)
{
    return panel->h_in_clocks ? panel->pixels_per_clock : 1;
}

static double measure_axis(const struct axis *axis, int32_t total, unsigned item)
{
    const int32_t figures[] = {
        [AXIS_ACTIVE] = axis->active,
        [AXIS_TOTAL] = total,
        [AXIS_BLANK] = total - axis->active,
        [AXIS_FRONT_PORCH] = axis->front_porch,
        [AXIS_SYNC] = axis->sync,
        [AXIS_BACK_PORCH] = axis->back_porch,
    };

    return figures[item];
}

double panel_measure(const struct panel *panel, enum timing_item item, const struct mode *mode)
{
    double clock_mhz = mode->clock_khz / 1000.0 / panel->pixels_per_clock;

    if (item >= ITEM_V_ACTIVE)
        return measure_axis(&mode->v, mode_v_total(mode), item - ITEM_V_ACTIVE);
    if (item >= ITEM_H_ACTIVE)
        return measure_axis(&mode->h, mode_h_total(mode), item - ITEM_H_ACTIVE) /
               panel_h_unit(panel);
    if (item == ITEM_H_FREQ)
        return mode_h_freq_khz(mode);
    if (item == ITEM_V_FREQ)
        return mode_refresh_hz(mode);
    return item == ITEM_CLOCK ? clock_mhz : 1000 / clock_mhz;
}

const char *panel_unit(const struct panel *panel, enum timing_item item)
{
    static const char *const rate_units[] = {"MHz", "ns", "kHz", "Hz"};

    if (item >= ITEM_V_ACTIVE)
        return "lines";
    if (item >= ITEM_H_ACTIVE)
        return panel_h_unit(panel) > 1 ? "clocks" : "pixels";
    return rate_units[item];
}

void panel_free(struct panel *panel)
{
    json_decref(panel->document);
    panel->document = NULL;
}
