/* Where a mode goes in an EDID that exists already. */
#include "test.h"

#include "edid/edid.h"
#include "generate/add_mode.h"
#include "timing/tables.h"
#include "json/decode.h"
#include "json/encode.h"

#define TIMING                                                                                     \
    "{'type': 'detailed_timing', 'pixel_clock_khz': 148500, 'h_active': 1920, 'h_blank': 280,"     \
    " 'h_front_porch': 88, 'h_sync': 44, 'v_active': 1080, 'v_blank': 45, 'v_front_porch': 4,"     \
    " 'v_sync': 5, 'width_mm': 160, 'height_mm': 90}"
#define TEXT "{'type': 'text', 'text': 'A'}"
#define FULL_BASE "'manufacturer': 'ABC', 'descriptors': [" TIMING ", " TEXT ", " TEXT ", " TEXT "]"

enum {
    VIC_720P = 4,
    VIC_2160P120 = 118,
};

/* CTA-861's example descriptor for VIC 4, at 160 x 90 mm. */
static const uint8_t timing_720p[] = {0x01, 0x1D, 0x00, 0x72, 0x51, 0xD0, 0x1E, 0x20, 0x6E,
                                      0x28, 0x55, 0x00, 0xA0, 0x5A, 0x00, 0x00, 0x00, 0x1E};

static const uint8_t *with_modes(const char *json, uint32_t vic, int count, struct buffer *bytes)
{
    struct error error = {.message = ""};

    encode_or_fail(json, bytes);

    json_t *document = edid_to_document((const uint8_t *)bytes->data, bytes->size, &error);
    for (int i = 0; i < count; i++)
        ck_assert_msg(document_add_mode(document, &vic_by_id(vic)->mode, &error), "%s",
                      error.message);
    buffer_clear(bytes);
    ck_assert_msg(edid_from_json(document, bytes, NULL, &error), "%s", error.message);
    json_decref(document);
    return (const uint8_t *)bytes->data;
}

TEST(a_mode_takes_a_free_slot_ahead_of_the_other_descriptors)
{
    struct buffer bytes = {0};
    const uint8_t *edid = with_modes("{'manufacturer': 'ABC', 'descriptors': [" TIMING ", " TEXT
                                     ", {'type': 'dummy'}, " TEXT "]}",
                                     VIC_720P, 1, &bytes);

    ck_assert_uint_eq(bytes.size, 128);
    ck_assert_mem_eq(edid + 72, timing_720p, sizeof timing_720p);
    ck_assert(edid[90 + 3] == 0xFE && edid[108 + 3] == 0xFE);
    buffer_free(&bytes);
}

TEST(a_cta_block_is_filled_before_displayid_and_its_block_map_are_added)
{
    struct buffer bytes = {0};
    const uint8_t *edid = with_modes(
        "{'version': '1.3', " FULL_BASE ", 'extensions': [{'type': 'cta'}]}", VIC_720P, 7, &bytes);

    ck_assert_uint_eq(bytes.size, 512);
    ck_assert_mem_eq(edid + 128, "\xF0\x02\x70\x00", 4);
    ck_assert_mem_eq(edid + 256 + 4 + 5 * sizeof timing_720p, timing_720p, sizeof timing_720p);
    buffer_free(&bytes);
}

TEST(displayid_2_gets_type_7_timings_and_counts_its_further_sections)
{
    struct buffer bytes = {0};
    const uint8_t *edid =
        with_modes("{" FULL_BASE ", 'extensions': [{'type': 'displayid', 'version': '2.0'}]}",
                   VIC_2160P120, 6, &bytes);

    /* 1188000 kHz, less one, is 0x12209F. */
    ck_assert_uint_eq(bytes.size, 384);
    ck_assert_mem_eq(edid + 128, "\x70\x20\x67\x00\x01\x22\x00\x64\x9F\x20\x12", 11);
    ck_assert_mem_eq(edid + 256, "\x70\x20\x17\x00\x00\x22\x00\x14\x9F\x20\x12", 11);
    buffer_free(&bytes);
}

TEST(a_detailed_timing_is_refused_with_the_limit_that_the_mode_exceeds)
{
    struct error error;

    ck_assert_ptr_null(mode_to_detailed_timing(&vic_by_id(VIC_2160P120)->mode, 0, 0, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "655350"));
}
