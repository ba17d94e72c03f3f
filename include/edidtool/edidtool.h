/*
 * libedidtool: reads, converts and checks EDIDs.
 *
 * The library has no global state, never prints and never exits. Objects do not change once made,
 * so threads may share them. A function that can fail returns NULL and, if `error` is not NULL,
 * says why in it. Strings are UTF-8; they may quote the input, so escape them before display.
 * Each free function takes NULL.
 */
#ifndef EDIDTOOL_EDIDTOOL_H
#define EDIDTOOL_EDIDTOOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct edidtool_edid;
struct edidtool_panel;
struct edidtool_report;
struct edidtool_finding; /* belongs to its report */

struct edidtool_error {
    char message[1024];
};

enum edidtool_profile {
    EDIDTOOL_PROFILE_STRICT, /* the VESA, CTA and HDMI standards */
    EDIDTOOL_PROFILE_PANEL,  /* the same, but the settled habits of built-in panels are notes */
};

enum edidtool_severity {
    EDIDTOOL_ERROR,
    EDIDTOOL_WARNING,
    EDIDTOOL_NOTE,
};

/* Such as "1.0.0". */
const char *edidtool_version(void);

/*
 * Reads the one EDID in a file's contents, in any form that the program reads, JSON included. The
 * bytes are taken as they are, wrong checksums and all. It fails if there are several, or if a
 * datasheet's table contradicts itself. A PDF or workbook starts a converter as a child process.
 */
struct edidtool_edid *edidtool_read(const void *contents, size_t size,
                                    struct edidtool_error *error);

/* Encodes one JSON document, with right checksums and counts whatever it records. */
struct edidtool_edid *edidtool_from_json(const char *json, struct edidtool_error *error);

/* The EDID's bytes, which last as long as it does. */
const uint8_t *edidtool_bytes(const struct edidtool_edid *edid, size_t *size);

/* The EDID as a JSON document. Release it with free(). */
char *edidtool_to_json(const struct edidtool_edid *edid, struct edidtool_error *error);

/*
 * The EDID in a form that --to takes, such as "bin", "ihex" or "table". A NUL follows the `size`
 * bytes; `size` may be NULL. Release the result with free().
 */
char *edidtool_write(const struct edidtool_edid *edid, const char *form, size_t *size,
                     struct edidtool_error *error);

void edidtool_edid_free(struct edidtool_edid *edid);

/* Loads a panel's specification from a file, or a known panel by its name. */
struct edidtool_panel *edidtool_panel_load(const char *file_or_name, struct edidtool_error *error);
void edidtool_panel_free(struct edidtool_panel *panel);

/* Checks the EDID's bytes, against `panel` too unless that is NULL. The report outlives both. */
struct edidtool_report *edidtool_lint(const struct edidtool_edid *edid,
                                      const struct edidtool_panel *panel,
                                      enum edidtool_profile profile, struct edidtool_error *error);

/* True without any error. */
bool edidtool_report_passes(const struct edidtool_report *report);

/* The findings in order of offset; NULL past the last. */
const struct edidtool_finding *edidtool_report_finding(const struct edidtool_report *report,
                                                       size_t index);
void edidtool_report_free(struct edidtool_report *report);

/* The rule's id, such as "block.checksum". */
const char *edidtool_finding_rule(const struct edidtool_finding *finding);
enum edidtool_severity edidtool_finding_severity(const struct edidtool_finding *finding);
const char *edidtool_finding_message(const struct edidtool_finding *finding);

/* From the EDID's first byte; -1 for a finding about the specification alone. */
int32_t edidtool_finding_offset(const struct edidtool_finding *finding);

/* The field's JSON pointer, or "". */
const char *edidtool_finding_pointer(const struct edidtool_finding *finding);

#ifdef __cplusplus
}
#endif

#endif
