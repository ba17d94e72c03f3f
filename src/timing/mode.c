#include "timing/mode.h"

void mode_interlace_fields(struct mode *mode)
{
    /* CTA-861's 1250-line format is the one whose two fields are of equal, whole length. */
    bool is_vic_39 = mode_h_total(mode) == 2304 && mode->h.active == 1920 &&
                     mode->v.active == 540 && axis_blank(&mode->v) == 85;

    mode->v.active *= 2;
    mode->scan = is_vic_39 ? SCAN_INTERLACED_EVEN : SCAN_INTERLACED;
}

static bool axis_equals(const struct axis *a, const struct axis *b)
{
    return a->active == b->active && a->front_porch == b->front_porch && a->sync == b->sync &&
           a->back_porch == b->back_porch && a->positive == b->positive;
}

bool mode_equals(const struct mode *a, const struct mode *b)
{
    return a->clock_khz == b->clock_khz && a->scan == b->scan && axis_equals(&a->h, &b->h) &&
           axis_equals(&a->v, &b->v);
}

void mode_put_name(const struct mode *mode, struct buffer *out)
{
    buffer_put_integer(out, mode->h.active);
    buffer_putc(out, 'x');
    buffer_put_integer(out, mode->v.active);
    buffer_puts(out, mode->scan == SCAN_PROGRESSIVE ? "@" : "i@");
    buffer_put_decimal(out, mode_refresh_hz(mode), 2);
}
