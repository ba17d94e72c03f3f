#include "generate/cta_block.h"

#include "generate/choose.h"
#include "generate/document.h"

enum {
    VIC_640X480 = 1,
    MOST_VICS = 31, /* in one data block; the modes of any more still have their timings */
    TMDS_STEP_MHZ = 5,
    LEAST_TMDS_MHZ = 165,
    HDMI_1_TMDS_MHZ = 340,
    HDMI_2_TMDS_MHZ = 600,
};

static json_t *video_block(const struct recipe *recipe)
{
    json_t *formats = json_array();
    bool failed = false;

    for (size_t i = 0; i < recipe->mode_count && json_array_size(formats) < MOST_VICS - 1; i++) {
        uint32_t vic = vic_of_mode(&recipe->modes[i]);

        if (vic > VIC_640X480)
            failed |= json_array_append_new(formats, json_pack("{s:i}", "vic", (int)vic)) != 0;
    }

    /* The list is in order of preference. */
    size_t place = vic_of_mode(&recipe->modes[0]) == VIC_640X480 ? 0 : json_array_size(formats);
    if (failed || json_array_insert_new(formats, place, json_pack("{s:i}", "vic", VIC_640X480))) {
        json_decref(formats);
        return NULL;
    }
    return json_pack("{s:s, s:o}", "type", "video", "formats", formats);
}

static bool add_block(json_t *blocks, json_t *block, struct error *error)
{
    return !json_array_append_new(blocks, block) || FAIL_MEMORY(error);
}

static bool add_audio(json_t *blocks, struct error *error)
{
    return add_block(blocks,
                     json_pack("{s:s, s:[{s:s, s:i, s:[sss], s:[s]}]}", "type", "audio", "formats",
                               "format", "lpcm", "channels", 2, "sample_rates_khz", "32", "44.1",
                               "48", "sample_bits", "16"),
                     error) &&
           add_block(blocks,
                     json_pack("{s:s, s:[s]}", "type", "speaker_allocation", "speakers", "fl_fr"),
                     error);
}

/* The slowest fixed-rate link that carries 24 bits a pixel, after 16b/18b coding and 3% of packets.
 */
static const char *link_for(uint32_t clock_mhz)
{
    static const struct {
        const char *name;
        uint32_t gbps;
    } links[] = {{"4x6", 24}, {"4x8", 32}, {"4x10", 40}, {"4x12", 48}};

    for (size_t i = 0; i < COUNT_OF(links); i++) {
        if (24.0 * clock_mhz <= 1000.0 * links[i].gbps * 16 / 18 * 0.97)
            return links[i].name;
    }
    return NULL;
}

static const struct mode *fastest_mode(const struct recipe *recipe)
{
    const struct mode *fastest = &recipe->modes[0];

    for (size_t i = 1; i < recipe->mode_count; i++) {
        if (recipe->modes[i].clock_khz > fastest->clock_khz)
            fastest = &recipe->modes[i];
    }
    return fastest;
}

static bool add_hdmi(json_t *blocks, struct recipe *recipe, struct error *error)
{
    const struct mode *fastest = fastest_mode(recipe);
    int clock_mhz = TMDS_STEP_MHZ * (int)ceil(fastest->clock_khz / 1000.0 / TMDS_STEP_MHZ);
    const char *link = clock_mhz > HDMI_2_TMDS_MHZ ? link_for((uint32_t)clock_mhz) : "none";

    if (!link)
        return FAIL(error,
                    "%dx%d at %.0f Hz needs %d MHz, more than HDMI's 48 Gbit/s carry without "
                    "compression; lower the rate, or leave out --hdmi",
                    fastest->h.active, fastest->v.active, mode_refresh_hz(fastest), clock_mhz);
    if (clock_mhz > HDMI_2_TMDS_MHZ)
        buffer_printf(&recipe->notices, "%d MHz needs HDMI 2.1's fixed-rate link, %s Gbit/s\n",
                      clock_mhz, link);
    return add_block(blocks,
                     json_pack("{s:s, s:s, s:i}", "type", "hdmi", "physical_address", "1.0.0.0",
                               "max_tmds_mhz",
                               MIN(MAX(clock_mhz, LEAST_TMDS_MHZ), HDMI_1_TMDS_MHZ)),
                     error) &&
           (clock_mhz <= HDMI_1_TMDS_MHZ ||
            add_block(blocks,
                      json_pack("{s:s, s:i, s:b, s:s}", "type", "hdmi_forum", "max_tmds_mhz",
                                MIN(clock_mhz, HDMI_2_TMDS_MHZ), "scdc", true, "max_frl", link),
                      error));
}

static bool asks_for_640x480(const struct recipe *recipe)
{
    for (size_t i = 0; i < recipe->mode_count; i++) {
        if (vic_of_mode(&recipe->modes[i]) == VIC_640X480)
            return true;
    }
    return false;
}

bool cta_begin(json_t *document, struct recipe *recipe, const struct mode *first,
               struct error *error)
{
    /* clang-format off */
    json_t *cta = json_pack("{s:s, s:b, s:b, s:i, s:[o, {s:s, s:b, s:s, s:s}]}",
        "type", "cta",
        "underscan", true,
        "basic_audio", recipe->audio,
        "native_timings", recipe_is_native(recipe, first) && first->scan == SCAN_PROGRESSIVE,
        "data_blocks", video_block(recipe),
            "type", "video_capability", "rgb_quantization_selectable", true,
            "it_scan", "underscanned", "ce_scan", "underscanned");
    /* clang-format on */
    json_t *blocks = json_object_get(cta, "data_blocks");

    if (json_array_append_new(list_at(document, "extensions"), cta) ||
        json_object_set_new(document, "established_timings", json_pack("[s]", "640x480@60")))
        return FAIL_MEMORY(error);
    if (!asks_for_640x480(recipe))
        buffer_puts(&recipe->notices, "640x480@60 is added, since CTA-861 requires it\n");
    return (!recipe->audio || add_audio(blocks, error)) &&
           (!recipe->hdmi || add_hdmi(blocks, recipe, error));
}
