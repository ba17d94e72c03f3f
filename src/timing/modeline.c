#include "timing/modeline.h"

#include <math.h>
#include <stdio.h>

#include "util/scan.h"

enum {
    LARGEST_FIGURE = 1 << 20,
    CLOCK_IN_KHZ = 20000, /* a whole number this large is the kernel's figure */
};

/* An axis as X11 and DRM give it: positions, counted over the whole frame. */
struct marks {
    int32_t display, sync_start, sync_end, total;
};

static struct marks marks_of(const struct axis *axis, int32_t fields, int32_t total)
{
    int32_t sync_start = axis->active + fields * axis->front_porch;

    return (struct marks){axis->active, sync_start, sync_start + fields * axis->sync, total};
}

static struct marks h_marks(const struct mode *mode)
{
    return marks_of(&mode->h, 1, mode_h_total(mode));
}

static struct marks v_marks(const struct mode *mode)
{
    return marks_of(&mode->v, mode->scan == SCAN_PROGRESSIVE ? 1 : 2, mode_v_total(mode));
}

static void set_axis(struct axis *axis, struct marks marks, int32_t fields)
{
    axis->active = marks.display;
    axis->front_porch = (marks.sync_start - marks.display) / fields;
    axis->sync = (marks.sync_end - marks.sync_start) / fields;
    axis->back_porch = (marks.total - marks.display) / fields - axis->front_porch - axis->sync;
}

static size_t count_numbers(const char *at)
{
    size_t count = 0;
    double number;

    while (scan_blanks(&at), scan_decimal(&at, &number) && (!*at || scan_blanks(&at)))
        count++;
    return count;
}

/* Xorg's log puts the rate straight after the name: "1920x1080"x60.0 */
static void scan_name(const char **at, char name[MODELINE_NAME_SIZE])
{
    bool quoted = scan_word(at, "\"");
    size_t size = strcspn(*at, quoted ? "\"" : " \t");

    name[0] = '\0';
    if (!quoted && count_numbers(*at) == 9)
        return;
    snprintf(name, MODELINE_NAME_SIZE, "%.*s", (int)MIN(size, MODELINE_NAME_SIZE - 1), *at);
    *at += size;
    *at += strcspn(*at, " \t");
}

static bool scan_marks(const char **at, const char *axis, struct marks *marks, struct error *error)
{
    int32_t *const figures[] = {&marks->display, &marks->sync_start, &marks->sync_end,
                                &marks->total};
    uint32_t previous = 1;

    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        uint32_t figure;

        if (!scan_blanks(at) || !scan_unsigned(at, &figure))
            return FAIL(error,
                        "four %s figures must follow the clock: display, sync start, sync "
                        "end and total",
                        axis);
        if (figure < previous || figure > LARGEST_FIGURE)
            return FAIL(error, "the %s figure %u must be from %u to %d", axis, figure, previous,
                        LARGEST_FIGURE);
        *figures[i] = (int32_t)figure;
        previous = figure;
    }
    return true;
}

/* A remark in brackets or after a # ends the flags. */
static bool scan_flags(const char *at, struct mode *mode, struct error *error)
{
    while (scan_blanks(&at), *at && *at != '(' && *at != '#') {
        if (scan_word(&at, "+hsync"))
            mode->h.positive = true;
        else if (scan_word(&at, "+vsync"))
            mode->v.positive = true;
        else if (scan_word(&at, "interlaced") || scan_word(&at, "interlace"))
            mode->scan = SCAN_INTERLACED;
        else if (!scan_word(&at, "-hsync") && !scan_word(&at, "-vsync"))
            return FAIL(error,
                        "an EDID cannot hold \"%.*s\"; the flags are +hsync, -hsync, "
                        "+vsync, -vsync and interlace",
                        (int)strcspn(at, " \t"), at);
    }
    return true;
}

bool modeline_parse(const char *text, struct mode *mode, char name[MODELINE_NAME_SIZE],
                    struct error *error)
{
    const char *at = text;
    struct marks h, v;
    double clock_mhz;

    *mode = (struct mode){0};
    scan_blanks(&at);
    scan_word(&at, "modeline");
    scan_blanks(&at);
    scan_name(&at, name);
    scan_blanks(&at);
    if (!scan_decimal(&at, &clock_mhz) || clock_mhz < 0.001 || clock_mhz > UINT32_MAX / 1000.0)
        return FAIL(error, "modeline: a pixel clock in MHz must come first, or after the name");
    if (clock_mhz >= CLOCK_IN_KHZ && clock_mhz == floor(clock_mhz))
        return FAIL(error, "modeline: the clock is in MHz, so write %.0f kHz as %.0f.%03.0f",
                    clock_mhz, floor(clock_mhz / 1000), fmod(clock_mhz, 1000));
    if (!scan_marks(&at, "horizontal", &h, error) || !scan_marks(&at, "vertical", &v, error) ||
        !scan_flags(at, mode, error))
        return FAIL_AT(error, "modeline");
    if (mode->scan == SCAN_INTERLACED && (v.total - v.display) % 2 == 0)
        mode->scan = SCAN_INTERLACED_EVEN;
    mode->clock_khz = (uint32_t)llround(1000 * clock_mhz);
    set_axis(&mode->h, h, 1);
    set_axis(&mode->v, v, mode->scan == SCAN_PROGRESSIVE ? 1 : 2);
    return true;
}

void modeline_print(const struct mode *mode, struct buffer *out)
{
    struct marks h = h_marks(mode), v = v_marks(mode);

    buffer_puts(out, "Modeline \"");
    mode_put_name(mode, out);
    buffer_printf(out, "\" %u.%03u %d %d %d %d %d %d %d %d %chsync %cvsync%s\n",
                  mode->clock_khz / 1000, mode->clock_khz % 1000, h.display, h.sync_start,
                  h.sync_end, h.total, v.display, v.sync_start, v.sync_end, v.total,
                  mode->h.positive ? '+' : '-', mode->v.positive ? '+' : '-',
                  mode->scan == SCAN_PROGRESSIVE ? "" : " interlace");
}

/* The kernel adds these up as they stand, so an interlaced mode's are those of the frame. */
static void put_timing_properties(struct buffer *out, char axis, struct marks marks, bool positive)
{
    buffer_printf(out, "\t%cactive = <%d>;\n", axis, marks.display);
    buffer_printf(out, "\t%cfront-porch = <%d>;\n", axis, marks.sync_start - marks.display);
    buffer_printf(out, "\t%csync-len = <%d>;\n", axis, marks.sync_end - marks.sync_start);
    buffer_printf(out, "\t%cback-porch = <%d>;\n", axis, marks.total - marks.sync_end);
    buffer_printf(out, "\t%csync-active = <%d>;\n", axis, positive);
}

void panel_timing_print(const struct mode *mode, struct buffer *out)
{
    buffer_printf(out, "panel-timing {\n\tclock-frequency = <%u000>;\n", mode->clock_khz);
    put_timing_properties(out, 'h', h_marks(mode), mode->h.positive);
    put_timing_properties(out, 'v', v_marks(mode), mode->v.positive);
    buffer_puts(out, mode->scan == SCAN_PROGRESSIVE ? "};\n" : "\tinterlaced;\n};\n");
}

static void put_drm_members(struct buffer *out, char axis, struct marks marks)
{
    buffer_printf(out, "\t.%cdisplay = %d,\n", axis, marks.display);
    buffer_printf(out, "\t.%csync_start = %d,\n", axis, marks.sync_start);
    buffer_printf(out, "\t.%csync_end = %d,\n", axis, marks.sync_end);
    buffer_printf(out, "\t.%ctotal = %d,\n", axis, marks.total);
}

void drm_mode_print(const struct mode *mode, struct buffer *out)
{
    bool interlaced = mode->scan != SCAN_PROGRESSIVE;

    buffer_printf(out, "static const struct drm_display_mode mode_%dx%d%s_%.0f = {\n",
                  mode->h.active, mode->v.active, interlaced ? "i" : "", mode_refresh_hz(mode));
    buffer_printf(out, "\t.clock = %u,\n", mode->clock_khz);
    put_drm_members(out, 'h', h_marks(mode));
    put_drm_members(out, 'v', v_marks(mode));
    buffer_printf(out, "\t.flags = DRM_MODE_FLAG_%cHSYNC | DRM_MODE_FLAG_%cVSYNC%s,\n};\n",
                  mode->h.positive ? 'P' : 'N', mode->v.positive ? 'P' : 'N',
                  interlaced ? " | DRM_MODE_FLAG_INTERLACE" : "");
}
