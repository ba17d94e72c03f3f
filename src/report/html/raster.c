/* A frame of the preferred timing: active area, porches and sync, with both pulses. */
#include "edid/detailed_timing.h"
#include "edid/preferred.h"
#include "report/html/page.h"

enum {
    LEFT = 4,
    TOP = 44,
    LONGEST_SIDE = 280, /* of the active area */
    SHORTEST_SIDE = 130,
    NARROWEST_STRIP = 24, /* room for its figure */
    SHARED_STRIP = 54,    /* what the three strips of an axis share by their true sizes */
    PULSE_GAP = 8,
    PULSE_HEIGHT = 10,
};

enum edge {
    EDGE_START,
    EDGE_FRONT_PORCH,
    EDGE_SYNC,
    EDGE_BACK_PORCH,
    EDGE_END,
    EDGE_COUNT,
};

/* An axis as drawn. To scale, a porch of three lines would be too thin to see. */
struct drawn_axis {
    int32_t figures[EDGE_END];
    int edges[EDGE_COUNT];
    bool positive;
};

static struct drawn_axis draw_axis(const struct axis *axis, int32_t longest, int start)
{
    struct drawn_axis drawn = {
        {axis->active, axis->front_porch, axis->sync, axis->back_porch}, {start}, axis->positive};
    int32_t blank = axis->front_porch + axis->sync + MAX(axis->back_porch, 0);

    drawn.edges[EDGE_FRONT_PORCH] =
        start + MAX(LONGEST_SIDE * axis->active / MAX(longest, 1), SHORTEST_SIDE);
    for (size_t i = EDGE_FRONT_PORCH; i < EDGE_END; i++)
        drawn.edges[i + 1] = drawn.edges[i] + NARROWEST_STRIP +
                             SHARED_STRIP * MAX(drawn.figures[i], 0) / MAX(blank, 1);
    return drawn;
}

static void put_box(struct buffer *out, const char *class, int left, int top, int right, int bottom)
{
    buffer_printf(out, "<path class=\"%s\" d=\"M%d %dH%dV%dH%dz\"/>", class, left, top, right,
                  bottom, left);
}

static void put_areas(struct buffer *out, const int *x, const int *y)
{
    put_box(out, "porch", x[EDGE_START], y[EDGE_START], x[EDGE_END], y[EDGE_END]);
    put_box(out, "sync", x[EDGE_SYNC], y[EDGE_START], x[EDGE_BACK_PORCH], y[EDGE_END]);
    put_box(out, "sync", x[EDGE_START], y[EDGE_SYNC], x[EDGE_END], y[EDGE_BACK_PORCH]);
    put_box(out, "active", x[EDGE_START], y[EDGE_START], x[EDGE_FRONT_PORCH], y[EDGE_FRONT_PORCH]);
}

/* A positive pulse points away from the frame. */
static void put_pulses(struct buffer *out, const struct drawn_axis *h, const struct drawn_axis *v)
{
    int h_near = TOP - PULSE_GAP, h_far = h_near - PULSE_HEIGHT;
    int v_near = h->edges[EDGE_END] + PULSE_GAP, v_far = v_near + PULSE_HEIGHT;
    int h_rest = h->positive ? h_near : h_far, v_rest = v->positive ? v_near : v_far;

    buffer_printf(out, "<path class=\"pulse\" d=\"M%d %dH%dV%dH%dV%dH%d\"/>", h->edges[EDGE_START],
                  h_rest, h->edges[EDGE_SYNC], h_near + h_far - h_rest, h->edges[EDGE_BACK_PORCH],
                  h_rest, h->edges[EDGE_END]);
    buffer_printf(out, "<path class=\"pulse\" d=\"M%d %dV%dH%dV%dH%dV%d\"/>", v_rest,
                  v->edges[EDGE_START], v->edges[EDGE_SYNC], v_near + v_far - v_rest,
                  v->edges[EDGE_BACK_PORCH], v_rest, v->edges[EDGE_END]);
}

static int middle(const struct drawn_axis *axis, size_t part)
{
    return (axis->edges[part] + axis->edges[part + 1]) / 2;
}

static void put_labels(struct buffer *out, const struct drawn_axis *h, const struct drawn_axis *v)
{
    static const char *const names[EDGE_END] = {"Active area", "front porch", "sync", "back porch"};

    for (size_t i = 0; i < EDGE_END; i++)
        buffer_printf(out,
                      "<text class=\"strong\" x=\"%d\" y=\"14\">%d</text>"
                      "<text class=\"strong start\" x=\"%d\" y=\"%d\">%d</text>"
                      "<text class=\"%s\" x=\"%d\" y=\"%d\">%s</text>",
                      middle(h, i), h->figures[i], h->edges[EDGE_END] + 26, middle(v, i),
                      v->figures[i], i ? "halo" : "strong", middle(h, 0), middle(v, i), names[i]);
    for (size_t i = EDGE_FRONT_PORCH; i < EDGE_END; i++)
        buffer_printf(out,
                      "<text class=\"halo\" transform=\"translate(%d %d) rotate(-90)\">%s</text>",
                      middle(h, i), middle(v, 0), names[i]);
}

static void put_drawing(struct buffer *out, const struct mode *mode)
{
    int32_t longest = MAX(mode->h.active, mode->v.active);
    const struct drawn_axis h = draw_axis(&mode->h, longest, LEFT);
    const struct drawn_axis v = draw_axis(&mode->v, longest, TOP);

    buffer_printf(out,
                  "<svg class=\"raster\" viewBox=\"0 0 470 %d\" role=\"img\" "
                  "aria-label=\"Active area, porches and sync\">",
                  v.edges[EDGE_END] + 4);
    put_areas(out, h.edges, v.edges);
    put_pulses(out, &h, &v);
    put_labels(out, &h, &v);
    buffer_puts(out, "</svg>\n");
}

static void put_counts(struct buffer *out, const char *name, int32_t pixels, int32_t lines)
{
    buffer_printf(out, "<tr><th>%s</th><td class=\"n\">%d</td><td class=\"n\">%d</td></tr>\n", name,
                  pixels, lines);
}

static const char *polarity(const struct node *timing, enum dtd_field field,
                            const struct axis *axis)
{
    if (is_detailed_timing(timing) && !has(timing, field))
        return "none";
    return axis->positive ? "positive" : "negative";
}

static void put_table(struct buffer *out, const struct node *timing, const struct mode *mode)
{
    buffer_puts(out, "<table class=\"figures\"><thead><tr><th></th><th class=\"n\">Pixels</th>"
                     "<th class=\"n\">Lines</th></tr></thead>\n");
    put_counts(out, "Active", mode->h.active, mode->v.active);
    put_counts(out, "Front porch", mode->h.front_porch, mode->v.front_porch);
    put_counts(out, "Sync", mode->h.sync, mode->v.sync);
    put_counts(out, "Back porch", mode->h.back_porch, mode->v.back_porch);
    put_counts(out, "Total", mode_h_total(mode), mode_v_total(mode));
    buffer_printf(out, "<tr><th>Polarity</th><td class=\"n\">%s</td><td class=\"n\">%s</td></tr>\n",
                  polarity(timing, DTD_H_POLARITY, &mode->h),
                  polarity(timing, DTD_V_POLARITY, &mode->v));
    buffer_puts(out, "<tr><th>Rate</th><td class=\"n\">");
    buffer_put_decimal(out, mode_h_freq_khz(mode), 3);
    buffer_puts(out, " kHz</td><td class=\"n\">");
    buffer_put_decimal(out, mode_refresh_hz(mode), 3);
    buffer_puts(out, " Hz</td></tr>\n");
    if (is_detailed_timing(timing))
        buffer_printf(out,
                      "<tr><th>Image</th><td class=\"n\">%u mm</td><td class=\"n\">%u mm</td></tr>",
                      get(timing, DTD_WIDTH_MM), get(timing, DTD_HEIGHT_MM));
    buffer_puts(out, "</table>");
}

void put_raster(struct page *page)
{
    struct buffer *out = page->out;
    const struct node *timing = preferred_timing(page->edid);

    if (!timing)
        return;

    const struct mode mode = timing_mode(timing);
    buffer_puts(out, "<section class=\"keep\"><h3>Frame</h3><p class=\"lead\">");
    mode_put_name(&mode, out);
    buffer_puts(out, " at ");
    buffer_put_decimal(out, mode.clock_khz / 1000.0, 2);
    buffer_printf(out, " MHz. The blanking is drawn enlarged%s.</p><div class=\"pair\">",
                  mode.scan == SCAN_PROGRESSIVE ? "" : ", and its lines are those of one field");
    put_drawing(out, &mode);
    put_table(out, timing, &mode);
    buffer_puts(out, "</div></section>\n");
}
