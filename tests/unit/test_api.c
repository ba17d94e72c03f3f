/* The public header, used as a program outside the project would use it. */
#include <edidtool/edidtool.h>
#include <stdlib.h>

#include "test.h"

static const char short_document[] = "{\"manufacturer\": \"APP\", \"checksum\": 0}";

TEST(json_becomes_bytes_with_a_right_checksum)
{
    struct edidtool_edid *edid = edidtool_from_json(short_document, NULL);
    size_t size;
    const uint8_t *bytes = edidtool_bytes(edid, &size);
    unsigned sum = 0;

    for (size_t i = 0; i < size; i++)
        sum += bytes[i];
    ck_assert_uint_eq(size, 128);
    ck_assert_mem_eq(bytes, "\x00\xFF\xFF\xFF\xFF\xFF\xFF\x00\x06\x10", 10);
    ck_assert_uint_eq(sum % 256, 0);
    edidtool_edid_free(edid);
}

TEST(what_is_written_reads_back)
{
    static const char *const forms[] = {"json", "bin", "ihex", "table"};
    struct edidtool_edid *edid = edidtool_from_json(short_document, NULL);

    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        size_t size;
        char *text = edidtool_write(edid, forms[i], &size, NULL);
        struct edidtool_edid *back = edidtool_read(text, size, NULL);

        ck_assert_ptr_nonnull(back);
        ck_assert_mem_eq(edidtool_bytes(back, &size), edidtool_bytes(edid, &size), 128);
        edidtool_edid_free(back);
        free(text);
    }
    edidtool_edid_free(edid);
}

TEST(a_report_outlives_its_edid_and_panel)
{
    struct edidtool_edid *edid = edidtool_read(short_document, sizeof short_document - 1, NULL);
    struct edidtool_panel *panel = edidtool_panel_load("lm240wu2-sla1", NULL);
    struct edidtool_report *report = edidtool_lint(edid, panel, EDIDTOOL_PROFILE_PANEL, NULL);
    const struct edidtool_finding *finding;
    size_t index = 0;

    ck_assert_ptr_nonnull(panel);
    edidtool_edid_free(edid);
    edidtool_panel_free(panel);
    while ((finding = edidtool_report_finding(report, index++)) &&
           edidtool_finding_offset(finding) != 127)
        ck_assert_str_ne(edidtool_finding_message(finding), "");
    ck_assert_str_eq(edidtool_finding_rule(finding), "block.checksum");
    ck_assert_str_eq(edidtool_finding_pointer(finding), "/checksum");
    ck_assert_int_eq(edidtool_finding_severity(finding), EDIDTOOL_ERROR);
    ck_assert(!edidtool_report_passes(report));
    edidtool_report_free(report);
}

TEST(failures_name_their_cause)
{
    struct edidtool_error error;

    ck_assert_ptr_null(edidtool_from_json("{\"manufacturer\": \"APP\", \"week\": 256}", &error));
    ck_assert_ptr_nonnull(strstr(error.message, "/week"));
    ck_assert_ptr_null(edidtool_read("", 0, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "empty"));
    ck_assert_ptr_null(edidtool_panel_load("no-such-panel", NULL));
}
