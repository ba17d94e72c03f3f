/* VESA Display Information Extension, release A. Its words are little-endian. */
#include "edid/extension.h"

#include "edid/device_terms.h"
#include "edid/edid.h"

static const struct field interface_fields[] = {
    [DI_STANDARD] = {"standard", .bits = {BYTE(2)},
                     ONE_OF("analog", "dvi", "dvi_single_link", "dvi_dual_link_resolution",
                            "dvi_dual_link_color", "dvi_consumer", "plug_and_display", "dfp",
                            "openldi_single_link", "openldi_dual_link", "openldi_consumer")},
    [DI_VERSION_KIND] = {"version_kind", .bits = {BITS(3, 7, 6)},
                         ONE_OF("none", "number", "letter", "date")},
    [DI_VERSION_CODE] = {"version_code", .bits = {BITS(3, 5, 0), BE24(4)}, .hex = true},
    [DI_DATA_ENABLE] = {"data_enable", FLAG(7, 7)},
    [DI_DATA_ENABLE_HIGH] = {"data_enable_high", FLAG(7, 6)},
    {"clock_edge", .bits = {BITS(7, 5, 4)}, ONE_OF("undefined", "rising", "falling", "both")},
    {"hdcp", FLAG(7, 3)},
    {"double_clocking", FLAG(7, 2)},
    {"packetized_video", FLAG(7, 1)},
    [DI_DATA_FORMAT] = {"data_format", .bits = {BYTE(8)},
                        ONE_OF(
                            "analog", [0x15] = "8_over_8_rgb", [0x19] = "12_over_12_rgb",
                            [0x24] = "24_bit_single_link", [0x48] = "48_bit_dual_link_resolution",
                            [0x49] = "48_bit_dual_link_color")},
    {"min_link_clock_mhz", .bits = {BYTE(9)}},
    {"max_link_clock_mhz", .bits = {LE16(10)}},
    {"crossover_mhz", .bits = {LE16(12)}},
};
static const struct layout interface = {FIELDS(interface_fields)};

static const struct field device_fields[] = {
    {"subpixel_layout", .bits = {BYTE(14)},
     ONE_OF("undefined", "rgb", "bgr", "quad_green_bottom_left", "quad_green_bottom_right")},
    {"subpixel_configuration", .bits = {BYTE(15)},
     ONE_OF("undefined", "delta", "stripe", "stripe_offset", "quad")},
    {"subpixel_shape", .bits = {BYTE(16)},
     ONE_OF("undefined", "round", "square", "rectangular", "oval", "elliptical")},
    {"h_pitch_mm", .bits = {BYTE(17)}, HUNDREDTHS},
    {"v_pitch_mm", .bits = {BYTE(18)}, HUNDREDTHS},
    {"fixed_pixel_format", FLAG(19, 7)},
    {"view", .bits = {BITS(19, 6, 5)}, ONE_OF("undefined", "direct", "reflected", "both")},
    {"transparent_background", FLAG(19, 4)},
    {"implementation", .bits = {BITS(19, 3, 2)},
     ONE_OF("undefined", "large", "desktop", "eyepiece")},
    {"ddc_ci", FLAG(19, 1)},
};
static const struct layout device = {FIELDS(device_fields)};

static const struct field capability_fields[] = {
    {"legacy_modes", FLAG(20, 7)},
    {"stereo", .bits = {BITS(20, 6, 4)},
     ONE_OF("none", "field_sequential", "column_interleaved", "line_interleaved")},
    {"scaler", FLAG(20, 3)},
    {"image_centering", FLAG(20, 2)},
    {"conditional_update", FLAG(20, 1)},
    {"interlaced", FLAG(20, 0)},
    {"frame_lock", FLAG(21, 7)},
    {"rate_conversion", .bits = {BITS(21, 6, 5)}, ANY_OF("vertical", "horizontal")},
    {"converted_v_freq_hz", .bits = {LE16(22)}, HUNDREDTHS},
    {"converted_h_freq_khz", .bits = {LE16(24)}, HUNDREDTHS},
    {"orientation_kind", .bits = {BITS(26, 7, 6)},
     ONE_OF("undefined", "fixed", "default", "current")},
    {"orientation", .bits = {BIT(26, 5)}, ONE_OF("landscape", "portrait")},
    {"zero_pixel", .bits = {BITS(26, 4, 3)}, ZERO_PIXEL},
    {"fast_scan", .bits = {BITS(26, 2, 1)}, FAST_SCAN},
    {"standalone_projector", FLAG(26, 0)},
    {"aspect_conversion", .bits = {BITS(38, 7, 4)}, .from_top = true,
     ANY_OF("full", "zoom", "squeeze", "variable")},
};
static const struct layout capabilities = {FIELDS(capability_fields)};

#define DECODINGS                                                                                  \
    "bgr", "yc_ntsc", "yc_pal", "yc_secam", "ycbcr444_293m", "ycbcr422_293m", "ycbcr420_293m",     \
        "ycbcr_260m", "ypbpr_240m", "ycbcr_274m", "ypbpr_274m", "betacam", "m2", "monochrome"

static const struct field color_fields[] = {
    {"default_decoding", .bits = {BYTE(27)}, ONE_OF("undefined", DECODINGS)},
    {"preferred_decoder", .bits = {BYTE(28)}, ONE_OF("default", "bgr", "yc", "yxx", "monochrome")},
    {"decodings", .bits = {BYTE(29), BITS(30, 7, 2)}, .from_top = true, ANY_OF(DECODINGS)},
    {"dithering", FLAG(31, 7)},
    {"blue_bits", .bits = {BYTE(32)}},
    {"green_bits", .bits = {BYTE(33)}},
    {"red_bits", .bits = {BYTE(34)}},
    {"cb_bits", .bits = {BYTE(35)}},
    {"y_bits", .bits = {BYTE(36)}},
    {"cr_bits", .bits = {BYTE(37)}},
};
static const struct layout color = {FIELDS(color_fields)};

enum {
    DI_GAMMA_CURVES = 5
};

static bool has_curves(const struct node *block)
{
    return get(block, DI_GAMMA_CURVES) != 0;
}

static const struct condition with_curves = {has_curves, "with gamma curves", false};

static const struct field di_fields[] = {
    {"version", .bits = {BYTE(1)}, .initial = 1},
    [DI_INTERFACE] = {"interface", SECTION(interface)},
    {"device", SECTION(device)},
    {"capabilities", SECTION(capabilities)},
    {"color", SECTION(color)},
    [DI_GAMMA_CURVES] = {"gamma_curves", .bits = {BITS(81, 7, 6)}, ONE_OF("none", "white", "bgr")},
    {"gamma_points", .bits = {BITS(81, 5, 0)}, .about = "of each curve"},
    {"gamma_samples", LIST_OF(byte_layout), SPAN(82, 126), .when = &with_curves,
     .about = "45 for white, or 15 each for blue, green and red"},
    CHECKSUM_ROW,
};
const struct layout di_layout = {"display_information", "Display information (DI-EXT)",
                                 EXTENSION(0x40), FIELDS(di_fields)};
