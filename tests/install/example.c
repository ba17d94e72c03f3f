/* Lints the EDID on standard input: cc example.c $(pkg-config --cflags --libs edidtool) */
#include <edidtool/edidtool.h>
#include <stdio.h>

int main(void)
{
    static char contents[1 << 20];
    size_t size = fread(contents, 1, sizeof contents, stdin);
    struct edidtool_error error;
    struct edidtool_edid *edid = edidtool_read(contents, size, &error);
    struct edidtool_report *report =
        edid ? edidtool_lint(edid, NULL, EDIDTOOL_PROFILE_STRICT, &error) : NULL;
    const struct edidtool_finding *finding;

    edidtool_edid_free(edid);
    if (!report) {
        fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    for (size_t i = 0; (finding = edidtool_report_finding(report, i)); i++)
        printf("%s: %s\n", edidtool_finding_rule(finding), edidtool_finding_message(finding));

    int status = edidtool_report_passes(report) ? 0 : 1;
    edidtool_report_free(report);
    return status;
}
