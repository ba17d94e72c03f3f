#include "generate/choose.h"

#include <math.h>
#include <stdio.h>

#include "edid/fit.h"
#include "timing/tables.h"

/* CTA-861 gives each format at a whole rate and at 1000/1001 of it. */
static const double video_factor = 1.001;

static bool take(struct chosen_mode *chosen, const struct mode *mode, const char *format, ...)
    PRINTF_LIKE(3, 4);

static bool take(struct chosen_mode *chosen, const struct mode *mode, const char *format, ...)
{
    va_list arguments;

    chosen->mode = *mode;
    va_start(arguments, format);
    vsnprintf(chosen->origin, sizeof chosen->origin, format, arguments);
    va_end(arguments);
    return true;
}

static bool has_size(const struct mode *mode, struct mode_request request)
{
    return mode->h.active == (int64_t)request.width && mode->v.active == (int64_t)request.height &&
           (mode->scan != SCAN_PROGRESSIVE) == request.interlaced && mode->v.front_porch > 0;
}

/* A whole number is a mode's name, as 60 is for DMT's 60.317 Hz; a fraction is meant as written. */
static bool has_rate(double rate_hz, struct mode_request request)
{
    bool is_whole = request.refresh_hz == floor(request.refresh_hz);

    return fabs(rate_hz - request.refresh_hz) <= (is_whole ? MIN(0.006 * rate_hz, 0.45) : 0.006);
}

static bool choose_vic(struct mode_request request, struct chosen_mode *chosen)
{
    for (uint32_t id = 1; id <= LAST_VIC; id++) {
        const struct vic *vic = vic_by_id(id);

        if (!vic || !has_size(&vic->mode, request))
            continue;

        struct mode mode = vic->mode;
        if (has_rate(mode_refresh_hz(&mode), request))
            return take(chosen, &mode, "VIC %u", id);
        mode.clock_khz = (uint32_t)lround(mode.clock_khz / video_factor);
        if (has_rate(mode_refresh_hz(&mode), request) &&
            request.refresh_hz != floor(request.refresh_hz))
            return take(chosen, &mode, "VIC %u at 1000/1001 of its rate", id);
    }
    return false;
}

/* Where there are two, the one with less blanking suits a digital link. */
static bool choose_dmt(struct mode_request request, struct chosen_mode *chosen)
{
    bool found = false;

    for (uint32_t id = 1; id <= LAST_DMT; id++) {
        const struct dmt *dmt = dmt_by_id(id);

        if (dmt && has_size(&dmt->mode, request) &&
            has_rate(mode_refresh_hz(&dmt->mode), request) &&
            (!found || dmt->mode.clock_khz < chosen->mode.clock_khz))
            found = take(chosen, &dmt->mode, "DMT 0x%02X", id);
    }
    return found;
}

static double clock_for_rate(const struct mode *mode, double rate_hz)
{
    double fields = mode->scan == SCAN_PROGRESSIVE ? 1 : 2;

    return rate_hz * mode_h_total(mode) * mode_v_total(mode) / fields / 1000;
}

static void set_rate(struct mode *mode, double rate_hz)
{
    mode->clock_khz = (uint32_t)fmin(round(clock_for_rate(mode, rate_hz)), UINT32_MAX);
    *mode = mode_as_stored(mode);
}

/* Widens both back porches, in step, until the rate needs a clock that is taken seriously. */
static bool stretch_to_least_clock(struct mode *mode, double rate_hz)
{
    bool is_slow = clock_for_rate(mode, rate_hz) < DTD_LEAST_CLOCK_KHZ;

    while (clock_for_rate(mode, rate_hz) < DTD_LEAST_CLOCK_KHZ) {
        if (axis_blank(&mode->h) <= axis_blank(&mode->v))
            mode->h.back_porch += 8;
        else
            mode->v.back_porch++;
    }
    set_rate(mode, rate_hz);
    return is_slow;
}

/* Version 1 is the more widely accepted; version 2 needs less clock. */
static bool choose_cvt(struct mode_request request, struct chosen_mode *chosen, struct error *error)
{
    struct mode first, second;

    if (!cvt_mode(request, (struct cvt_options){.blanking = BLANKING_REDUCED_2}, &second, error))
        return false;
    if (!cvt_mode(request, (struct cvt_options){.blanking = BLANKING_REDUCED_1}, &first, NULL))
        first = second;

    bool is_stretched = stretch_to_least_clock(&first, request.refresh_hz);
    if (fits_dtd(&first))
        return take(chosen, &first, "CVT reduced blanking, %s",
                    is_stretched ? "widened to reach a clock of 10 MHz" : "at the exact rate");

    struct mode early = second;
    early.v.front_porch = MIN(second.v.front_porch, dtd_largest(DTD_V_FRONT_PORCH));
    early.v.back_porch += second.v.front_porch - early.v.front_porch;
    if (fits_dtd(&early) && !fits_dtd(&second))
        return take(chosen, &early, "CVT reduced blanking 2, with an earlier vertical sync");
    return take(chosen, &second, "CVT reduced blanking 2");
}

bool choose_mode(struct mode_request request, struct chosen_mode *chosen, struct error *error)
{
    return choose_vic(request, chosen) || choose_dmt(request, chosen) ||
           choose_cvt(request, chosen, error);
}

static bool has_totals(const struct mode *standard, const struct mode *mode)
{
    return standard->scan == mode->scan && standard->h.active == mode->h.active &&
           standard->v.active == mode->v.active && mode_h_total(standard) == mode_h_total(mode) &&
           mode_v_total(standard) == mode_v_total(mode);
}

bool choose_by_totals(const struct mode *mode, struct chosen_mode *chosen)
{
    uint32_t nearest = UINT32_MAX;

    for (uint32_t i = 1; i <= LAST_DMT + LAST_VIC; i++) {
        const struct dmt *dmt = dmt_by_id(i);
        const struct vic *vic = i > LAST_DMT ? vic_by_id(i - LAST_DMT) : NULL;
        const struct mode *standard = dmt ? &dmt->mode : vic ? &vic->mode : NULL;

        if (!standard || !has_totals(standard, mode))
            continue;

        uint32_t distance =
            MAX(standard->clock_khz, mode->clock_khz) - MIN(standard->clock_khz, mode->clock_khz);
        if (distance < nearest) {
            nearest = distance;
            take(chosen, standard, dmt ? "DMT 0x%02X" : "VIC %u", dmt ? i : i - LAST_DMT);
        }
    }
    return nearest != UINT32_MAX;
}

static void shorten_sync(struct axis *axis, enum dtd_field front_porch, enum dtd_field sync)
{
    int32_t blank = axis_blank(axis);

    axis->front_porch = MIN(axis->front_porch, dtd_largest(front_porch));
    axis->sync = MIN(axis->sync, dtd_largest(sync));
    axis->back_porch = blank - axis->front_porch - axis->sync;
}

/* Keeps the picture and, as far as it can, the totals: a display is likeliest to lock to those. */
static bool adapt(const struct mode *mode, struct mode *stand_in)
{
    double rate_hz = fmax(mode_refresh_hz(mode), 1);

    *stand_in = *mode;
    shorten_sync(&stand_in->h, DTD_H_FRONT_PORCH, DTD_H_SYNC);
    shorten_sync(&stand_in->v, DTD_V_FRONT_PORCH, DTD_V_SYNC);
    if (mode->clock_khz > (uint32_t)dtd_largest(DTD_PIXEL_CLOCK))
        rate_hz = fmin(rate_hz, USUAL_RATE_HZ);
    stretch_to_least_clock(stand_in, rate_hz);
    return fits_dtd(stand_in);
}

bool choose_stand_in(const struct mode *mode, struct mode *stand_in, struct error *error)
{
    const double rates_hz[] = {fmax(fmin(round(mode_refresh_hz(mode)), USUAL_RATE_HZ), 1),
                               USUAL_RATE_HZ / 2.0};
    struct chosen_mode chosen;

    if (adapt(mode, stand_in))
        return true;
    for (int32_t divisor = 1; divisor <= MAX(mode->h.active, mode->v.active); divisor *= 2) {
        for (size_t i = 0; i < COUNT_OF(rates_hz); i++) {
            struct mode_request request = {(uint32_t)MAX(mode->h.active / divisor, 8),
                                           (uint32_t)MAX(mode->v.active / divisor, 2), rates_hz[i],
                                           false};

            if (choose_mode(request, &chosen, NULL) && fits_dtd(&chosen.mode)) {
                *stand_in = chosen.mode;
                return true;
            }
        }
    }
    return FAIL(error, "no detailed timing comes near this mode, and the base block needs one");
}

uint32_t vic_of_mode(const struct mode *mode)
{
    const struct mode stored = mode_as_stored(mode);

    for (uint32_t id = 1; id <= LAST_VIC; id++) {
        const struct vic *vic = vic_by_id(id);
        const struct mode standard = vic ? mode_as_stored(&vic->mode) : (struct mode){0};

        if (vic && mode_equals(&standard, &stored))
            return id;
    }
    return 0;
}
