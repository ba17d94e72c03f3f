/* The CTA-861 extension block. A data block's bytes are numbered from its header. */
#ifndef EDID_CTA_CTA_H
#define EDID_CTA_CTA_H

#include "field/node.h"

enum cta_field {
    CTA_REVISION,
    CTA_UNDERSCAN,
    CTA_BASIC_AUDIO,
    CTA_YCBCR444,
    CTA_YCBCR422,
    CTA_NATIVE_TIMINGS,
    CTA_DATA_BLOCKS,
    CTA_DETAILED_TIMINGS,
    CTA_PADDING,
    CTA_CHECKSUM,
};

enum {
    CTA_REVISION_WITH_BLOCKS = 3
};

/* How a data block's layout is told: by its tag, its extended tag, or its vendor's OUI. */
/* clang-format off */
#define TAGGED(tag)         .tags = {{BITS(0, 7, 5), tag}}
#define EXTENDED(tag)       .tags = {{BITS(0, 7, 5), 7}, {BYTE(1), tag}}
#define VENDOR(oui)         .tags = {{BITS(0, 7, 5), 3}, {LE24(1), oui}}
#define VENDOR_VIDEO(oui, ...) .tags = {{BITS(0, 7, 5), 7}, {LE32(1), (uint32_t)(oui) << 8 | 1}, __VA_ARGS__}
#define VENDOR_AUDIO(oui)   .tags = {{BITS(0, 7, 5), 7}, {LE32(1), (uint32_t)(oui) << 8 | 17}}
/* clang-format on */

/* The first row of the layouts for blocks that are not decoded. */
enum unknown_block_field {
    UNKNOWN_BLOCK_TAG,
};

extern const struct layout cta_layout;
extern const struct family cta_block_family;
extern const struct layout cta_unknown_layout, cta_unknown_extended_layout;

/* Blocks that only the registry needs to know. */
extern const struct layout infoframe_layout, vesa_transfer_layout, vesa_device_layout;
extern const struct layout amd_layout, microsoft_layout, hdr10_plus_layout, dolby_audio_layout;
extern const struct layout dolby_vision_0_layout, dolby_vision_1_layout,
    dolby_vision_1_compact_layout, dolby_vision_2_layout;
extern const struct layout vendor_layout, vendor_video_layout, vendor_audio_layout;

#endif
