"""EDIDs of our own making that meet the standards, and a way to vary them."""

import copy

SRGB = {
    "red": {"x": 0.64, "y": 0.33},
    "green": {"x": 0.30, "y": 0.60},
    "blue": {"x": 0.15, "y": 0.06},
    "white": {"x": 0.3127, "y": 0.329},
}

# CTA-861's VIC 16
TIMING_1080P = {
    "pixel_clock_khz": 148500,
    "h_active": 1920, "h_blank": 280, "h_front_porch": 88, "h_sync": 44, "h_sync_polarity": "positive",
    "v_active": 1080, "v_blank": 45, "v_front_porch": 4, "v_sync": 5, "v_sync_polarity": "positive",
}
DTD_1080P = {"type": "detailed_timing", **TIMING_1080P, "width_mm": 527, "height_mm": 296}

MONITOR = {
    "version": "1.4", "manufacturer": "XYZ", "product_code": 1, "week": 1, "year": 2020,
    "input": {"digital": True}, "width_cm": 53, "height_cm": 30,
    "features": {"srgb": True}, "chromaticity": SRGB, "established_timings": ["640x480@60"],
    "descriptors": [
        DTD_1080P,
        {"type": "range_limits", "min_v_freq_hz": 23, "max_v_freq_hz": 76, "min_h_freq_khz": 15,
         "max_h_freq_khz": 140, "max_pixel_clock_mhz": 600, "formula": "none"},
        {"type": "product_name", "text": "Bench"},
        {"type": "dummy"},
    ],
}


def vary(document, changes):
    """A copy with each pointer set to its value. `...` removes; a last step of `-` appends."""
    document = copy.deepcopy(document)
    for pointer, value in changes.items():
        *steps, last = pointer.split("/")[1:]
        parent = document
        for step in steps:
            parent = parent[int(step)] if isinstance(parent, list) else parent.setdefault(step, {})
        key = int(last) if isinstance(parent, list) and last != "-" else last
        if value is ...:
            del parent[key]
        elif key == "-":
            parent.append(copy.deepcopy(value))
        else:
            parent[key] = copy.deepcopy(value)
    return document


def vics(*numbers):
    return [{"vic": number} for number in numbers]


TELEVISION = vary(MONITOR, {
    "/version": "1.3",
    "/descriptors/1/formula": "default_gtf",
    "/extensions": [{
        "type": "cta", "underscan": True, "basic_audio": True, "native_timings": 1,
        "data_blocks": [
            {"type": "video", "formats": vics(16, 4, 95, 97)},
            {"type": "audio", "formats": [
                {"format": "lpcm", "channels": 2, "sample_rates_khz": ["32", "44.1", "48"], "sample_bits": ["16"]}]},
            {"type": "video_capability", "rgb_quantization_selectable": True,
             "it_scan": "underscanned", "ce_scan": "underscanned"},
            {"type": "hdmi", "physical_address": "1.0.0.0", "max_tmds_mhz": 300,
             "video": {"formats": [{"hdmi_vic": 1}]}},
            {"type": "hdmi_forum", "max_tmds_mhz": 600, "scdc": True, "uhd_vic": True},
        ],
        "detailed_timings": [],
    }],
})

DISPLAYID = vary(MONITOR, {
    "/extensions": [{
        "type": "displayid", "version": "1.3", "product_type": "monitor",
        "data_blocks": [
            {"type": "product_1", "manufacturer": "XYZ", "name": "Bench"},
            {"type": "display_parameters_1", "width_mm": 527, "height_mm": 296, "h_pixels": 1920, "v_pixels": 1080},
            {"type": "timings_1", "timings": [{**TIMING_1080P, "aspect": "16:9", "preferred": True}]},
            {"type": "display_interface", "interface": "displayport", "links": 4, "rgb_bits": ["8"]},
        ],
    }],
})
