/* Enumerations that VESA's descriptions of a display device share: DI-EXT, DDDB and DisplayID. */
#ifndef EDID_DEVICE_TERMS_H
#define EDID_DEVICE_TERMS_H

#include "field/field.h"

#define ZERO_PIXEL ONE_OF("upper_left", "upper_right", "lower_left", "lower_right")
#define FAST_SCAN ONE_OF("undefined", "long_axis", "short_axis")
#define CONTENT_PROTECTION ONE_OF("none", "hdcp", "dtcp", "dpcp")
#define HUNDREDTHS .divisor = 100, .places = 2

/* clang-format off */

/* The aspect ratio, orientation, sub-pixels and pitch, in five bytes from `at`. */
#define PIXEL_GEOMETRY_ROWS(at)                                                                    \
    {"aspect_ratio", .bits = {BYTE(at)}, .bias = 100, HUNDREDTHS},                                 \
    {"orientation", .bits = {BITS((at) + 1, 7, 6)},                                                \
     ONE_OF("landscape", "portrait", "not_fixed", "undefined")},                                   \
    {"rotation", .bits = {BITS((at) + 1, 5, 4)},                                                   \
     ONE_OF("none", "clockwise", "anticlockwise", "both")},                                        \
    {"zero_pixel", .bits = {BITS((at) + 1, 3, 2)}, ZERO_PIXEL},                                    \
    {"fast_scan", .bits = {BITS((at) + 1, 1, 0)}, FAST_SCAN},                                      \
    {"subpixels", .bits = {BYTE((at) + 2)},                                                        \
     ONE_OF("undefined", "rgb_vertical", "rgb_horizontal", "ordered_vertical",                     \
            "ordered_horizontal", "quad_red_top_left", "quad_red_bottom_left", "delta", "mosaic",  \
            "rgb_plus_1", "rgb_plus_2", "rgb_plus_3", "pentile")},                                 \
    {"h_pitch_mm", .bits = {BYTE((at) + 3)}, HUNDREDTHS},                                          \
    {"v_pitch_mm", .bits = {BYTE((at) + 4)}, HUNDREDTHS}

#define RESPONSE_TIME_ROWS(at)                                                                     \
    {"response_transition", .bits = {BIT(at, 7)}, ONE_OF("black_to_white", "white_to_black")},     \
    {"response_time_ms", .bits = {BITS(at, 6, 0)}}

/* clang-format on */

#endif
