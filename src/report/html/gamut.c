/* The CIE 1931 diagram: the EDID's gamut, the panel's with its tolerances, and sRGB. */
#include "edid/base.h"
#include "panel/panel.h"
#include "report/html/page.h"

enum {
    SCALE = 4000, /* drawing units from 0 to 1 */
    LEFT = 380,
    TOP = 100,
    X_TENTHS = 8,
    Y_TENTHS = 9,
    TENTH = SCALE / 10,
    PRIMARIES = 3,
};

struct point {
    double x, y;
};

/* The spectral colours for the CIE 1931 2° observer. The hue only tints the outline. */
static const struct spectral_color {
    uint16_t nanometres;
    struct point at;
    uint16_t hue;
} locus[] = {
    {380, {0.1741, 0.0050}, 275}, {440, {0.1644, 0.0109}, 265}, {450, {0.1566, 0.0177}, 255},
    {460, {0.1440, 0.0297}, 240}, {470, {0.1241, 0.0578}, 225}, {475, {0.1096, 0.0868}, 215},
    {480, {0.0913, 0.1327}, 205}, {485, {0.0687, 0.2007}, 195}, {490, {0.0454, 0.2950}, 182},
    {495, {0.0235, 0.4127}, 168}, {500, {0.0082, 0.5384}, 155}, {505, {0.0039, 0.6548}, 145},
    {510, {0.0139, 0.7502}, 137}, {515, {0.0389, 0.8120}, 131}, {520, {0.0743, 0.8338}, 126},
    {525, {0.1142, 0.8262}, 122}, {530, {0.1547, 0.8059}, 118}, {540, {0.2296, 0.7543}, 110},
    {550, {0.3016, 0.6923}, 97},  {560, {0.3731, 0.6245}, 78},  {570, {0.4441, 0.5547}, 58},
    {580, {0.5125, 0.4866}, 42},  {590, {0.5752, 0.4242}, 28},  {600, {0.6270, 0.3725}, 16},
    {610, {0.6658, 0.3340}, 7},   {620, {0.6915, 0.3083}, 0},   {700, {0.7347, 0.2653}, 315},
};

/* A coordinate off the diagram is drawn on its edge; the table has the true figure. */
static long across(double x)
{
    return LEFT + lround(SCALE * fmin(fmax(x, 0), X_TENTHS / 10.0));
}

static long down(double y)
{
    return TOP + Y_TENTHS * TENTH - lround(SCALE * fmin(fmax(y, 0), Y_TENTHS / 10.0));
}

static void put_axes(struct buffer *out)
{
    for (int i = 0; i <= X_TENTHS; i++)
        buffer_printf(out,
                      "<path class=\"grid\" d=\"M%ld %dV%ld\"/>"
                      "<text x=\"%ld\" y=\"%ld\">0.%d</text>",
                      across(i / 10.0), TOP, down(0), across(i / 10.0), down(0) + 160, i);
    for (int i = 0; i <= Y_TENTHS; i++)
        buffer_printf(out,
                      "<path class=\"grid\" d=\"M%d %ldH%ld\"/>"
                      "<text x=\"%d\" y=\"%ld\">0.%d</text>",
                      LEFT, down(i / 10.0), across(1), LEFT - 150, down(i / 10.0), i);
    buffer_printf(out, "<text x=\"%ld\" y=\"%ld\">x</text><text x=\"60\" y=\"%ld\">y</text>\n",
                  across(0.4), down(0) + 310, down(0.45));
}

static void put_locus(struct buffer *out)
{
    for (size_t i = 0; i < COUNT_OF(locus); i++) {
        const struct spectral_color *color = &locus[i];
        struct point from = color->at, to = locus[(i + 1) % COUNT_OF(locus)].at;

        buffer_printf(out,
                      "<path class=\"locus\" stroke=\"hsl(%u,70%%,52%%)\" d=\"M%ld %ld %ld %ld\"/>",
                      color->hue, across(from.x), down(from.y), across(to.x), down(to.y));
        if (color->nanometres % 20 == 0 && color->nanometres >= 520 && color->nanometres <= 620)
            buffer_printf(out, "<text x=\"%ld\" y=\"%ld\">%u%s</text>", across(from.x) + 170,
                          down(from.y) - 90, color->nanometres,
                          color->nanometres == 520 ? " nm" : "");
    }
    buffer_putc(out, '\n');
}

static void put_triangle(struct buffer *out, const char *class, const struct point *points)
{
    for (size_t i = 0; i < PRIMARIES; i++) {
        if (isnan(points[i].x + points[i].y))
            return;
    }
    buffer_printf(out, "<polygon class=\"%s\" points=\"", class);
    for (size_t i = 0; i < PRIMARIES; i++)
        buffer_printf(out, "%ld,%ld ", across(points[i].x), down(points[i].y));
    buffer_puts(out, "\"/>");
}

static double lower(const struct limits *limits)
{
    return limits->value[limits_lower(limits)];
}

static double upper(const struct limits *limits)
{
    return limits->value[limits_upper(limits)];
}

/* Returns whether the specification gave anything to draw. */
static bool put_panel_gamut(struct buffer *out, const struct panel *panel)
{
    struct point typical[PANEL_POINTS];
    bool any = false;

    for (size_t i = 0; i < PANEL_POINTS; i++) {
        const struct limits *x = &panel->chromaticity[i][POINT_X];
        const struct limits *y = &panel->chromaticity[i][POINT_Y];

        typical[i] = (struct point){
            limits_have(x, BOUND_TYP) ? x->value[BOUND_TYP] : (lower(x) + upper(x)) / 2,
            limits_have(y, BOUND_TYP) ? y->value[BOUND_TYP] : (lower(y) + upper(y)) / 2};
        if (isnan(lower(x) + upper(x) + lower(y) + upper(y)))
            continue;
        any = true;
        buffer_printf(out, "<path class=\"tolerance\" d=\"M%ld %ldH%ldV%ldH%ldz\"/>",
                      across(lower(x)), down(lower(y)), across(upper(x)), down(upper(y)),
                      across(lower(x)));
    }
    put_triangle(out, "panel", typical);
    return any;
}

static const struct node *edid_point(const struct page *page, unsigned color)
{
    return member(member(page->edid, BASE_CHROMATICITY), color);
}

static void put_edid_gamut(const struct page *page)
{
    /* Clear of a usual tolerance box, of the triangle's sides and of the outline. */
    static const struct {
        char letter;
        int right, below;
    } labels[PANEL_POINTS] = {{'R', 0, 220}, {'G', 0, -210}, {'B', -110, -220}, {'W', 210, 0}};
    struct point points[PANEL_POINTS];

    for (unsigned i = 0; i < PANEL_POINTS; i++)
        points[i] = (struct point){get_real(edid_point(page, i), POINT_X),
                                   get_real(edid_point(page, i), POINT_Y)};
    put_triangle(page->out, "edid", points);
    for (unsigned i = 0; i < PANEL_POINTS; i++)
        buffer_printf(page->out,
                      "<circle cx=\"%ld\" cy=\"%ld\" r=\"32\"/>"
                      "<text class=\"strong\" x=\"%ld\" y=\"%ld\">%c</text>",
                      across(points[i].x), down(points[i].y), across(points[i].x) + labels[i].right,
                      down(points[i].y) + labels[i].below, labels[i].letter);
}

static void put_key_line(struct buffer *out, int line, const char *class, const char *name)
{
    int y = TOP + 200 + 190 * line;

    buffer_printf(out,
                  "<path class=\"%s\" d=\"M2350 %dh340%s\"/>"
                  "<text class=\"key\" x=\"2780\" y=\"%d\">%s</text>",
                  class, strcmp(class, "tolerance") ? y : y - 55,
                  strcmp(class, "tolerance") ? "" : "v110h-340z", y, name);
}

static void put_srgb(struct buffer *out)
{
    struct point srgb[PANEL_POINTS];

    for (size_t i = 0; i < PANEL_POINTS; i++)
        srgb[i] = (struct point){srgb_coordinates[i][POINT_X], srgb_coordinates[i][POINT_Y]};
    put_triangle(out, "srgb", srgb);
    buffer_printf(out, "<path class=\"cross\" d=\"M%ld %ldh140m-70-70v140\"/>",
                  across(srgb[CHROMATICITY_WHITE].x) - 70, down(srgb[CHROMATICITY_WHITE].y));
}

static void put_diagram(const struct page *page)
{
    struct buffer *out = page->out;

    buffer_puts(out, "<svg class=\"cie\" viewBox=\"0 0 3720 4100\" role=\"img\" "
                     "aria-label=\"CIE 1931 chromaticity diagram\">");
    put_axes(out);
    put_locus(out);
    put_srgb(out);
    put_key_line(out, 0, "edid", "EDID");
    put_key_line(out, 1, "srgb", "sRGB");
    if (page->panel && put_panel_gamut(out, page->panel)) {
        put_key_line(out, 2, "panel", "Panel");
        put_key_line(out, 3, "tolerance", "Tolerance");
    }
    put_edid_gamut(page);
    buffer_puts(out, "</svg>\n");
}

/* Only the panel's rule: a misprint in the same byte says nothing about the limits beside it. */
static const struct finding *coordinate_finding(const struct page *page, const struct node *point,
                                                enum point_field axis)
{
    const struct findings *findings = page->result->findings;

    for (size_t i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];

        if (finding->offset == (int32_t)node_offset(point, row(point, axis)) &&
            strcmp(finding->rule->id, "panel.chromaticity") == 0)
            return finding;
    }
    return NULL;
}

/* Four places, so that a column lines up. */
static void put_coordinate(struct buffer *out, double value)
{
    buffer_printf(out, "<td class=\"n\">0.%04ld</td>", lround(10000 * value));
}

static void put_coordinate_row(struct page *page, unsigned color, enum point_field axis)
{
    const struct node *point = edid_point(page, color);
    const struct limits *limits = page->panel ? &page->panel->chromaticity[color][axis] : NULL;
    bool is_limited = limits && (limits_have(limits, BOUND_MIN) || limits_have(limits, BOUND_MAX));

    buffer_printf(page->out, "<tr><th>%s %s</th>", point->field->name, row(point, axis)->name);
    put_coordinate(page->out, get_real(point, axis));
    put_coordinate(page->out, srgb_coordinates[color][axis]);
    if (limits) {
        buffer_puts(page->out, "<td class=\"n\">");
        if (is_limited)
            limits_describe(limits, page->out);
        buffer_puts(page->out, "</td>");
    }
    put_outcome(page, coordinate_finding(page, point, axis), is_limited ? "within" : "");
    buffer_puts(page->out, "</tr>\n");
}

void put_gamut(struct page *page)
{
    buffer_puts(page->out, "<section class=\"keep\"><h3>Colour</h3><div class=\"pair\">");
    put_diagram(page);
    buffer_printf(page->out,
                  "<table class=\"figures\"><thead><tr><th>CIE 1931</th><th class=\"n\">EDID</th>"
                  "<th class=\"n\">sRGB</th>%s<th></th></tr></thead>\n",
                  page->panel ? "<th class=\"n\">Panel</th>" : "");
    for (unsigned color = 0; color < PANEL_POINTS; color++) {
        put_coordinate_row(page, color, POINT_X);
        put_coordinate_row(page, color, POINT_Y);
    }
    buffer_puts(page->out, "</table></div></section>\n");
}
