/* What a chip should hold, from an EDID, an image or a manifest's entry. */
#ifndef PRODUCTION_EXPECTATION_H
#define PRODUCTION_EXPECTATION_H

#include "production/manifest.h"

/* Start from {0}. Each function replaces what it held. Free `bytes`. */
struct expectation {
    struct buffer bytes; /* from address 0 */
    size_t offset, edid_size;
    bool is_whole_chip; /* else only the EDID's own bytes are known */
};

static inline uint8_t *expected_edid(const struct expectation *expected)
{
    return (uint8_t *)expected->bytes.data + expected->offset;
}

bool expect_edid(struct expectation *expected, const uint8_t *edid, size_t size, size_t offset,
                 struct error *error);

/* Widens an EDID's expectation to the whole chip, if the file that it came from is an image. */
bool expect_image_around(struct expectation *expected, const char *path, struct error *error);

/* Takes the dump itself if its hash is the entry's, which needs no image file. */
bool expect_by_hash(struct expectation *expected, const struct manifest_entry *entry,
                    const struct buffer *dump);

/* Reads the entry's image from beside the manifest, and refuses it unless its hash is right. */
bool expect_from_file(struct expectation *expected, const struct manifest_entry *entry,
                      const char *manifest_path, struct error *error);

/* The model with the dump's serial, serial text and date, so that only other fields can differ. */
bool expect_any_unit(struct expectation *expected, const struct expectation *model,
                     const struct buffer *dump, struct error *error);

#endif
