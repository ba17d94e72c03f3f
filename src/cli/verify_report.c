#include "cli/verify_report.h"

#include "cli/message.h"
#include "report/color.h"
#include "report/diff.h"
#include "util/escape.h"

static void begin_line(struct output *output, const char *name, bool passes)
{
    escape_text(&output->text, ESCAPE_TERMINAL, name);
    buffer_puts(&output->text, ": ");
    paint_text(&output->text, output->colored, passes ? COLOR_GREEN : COLOR_RED,
               passes ? "pass" : "fail");
    buffer_puts(&output->text, ": ");
}

enum status verdict_fail(struct output *output, const char *name, const char *format, ...)
{
    struct buffer cause = {0};
    va_list arguments;

    va_start(arguments, format);
    buffer_vprintf(&cause, format, arguments);
    va_end(arguments);
    begin_line(output, name, false);
    escape_text(&output->text, ESCAPE_TERMINAL, buffer_text(&cause));
    buffer_putc(&output->text, '\n');
    buffer_free_into(&cause, &output->text);
    return STATUS_FINDINGS;
}

enum status verdict_blank(struct output *output, const char *name, const struct buffer *dump)
{
    return verdict_fail(output, name, "the chip is blank: all %zu bytes are %s", dump->size,
                        dump->data[0] ? "FF, as when it is erased or does not answer"
                                      : "00, as when it is cleared or has no power");
}

static enum status pass(struct output *output, const struct verified *verified,
                        const struct readback *result)
{
    const struct expectation *expected = verified->expected;
    struct buffer *out = &output->text;

    begin_line(output, verified->name, true);
    buffer_puts(out, "matches ");
    escape_text(out, ESCAPE_TERMINAL, verified->reference);
    if (!expected->is_whole_chip)
        buffer_printf(out, " (the EDID's %zu bytes)\n", result->compared);
    else if (result->compared == expected->bytes.size)
        buffer_printf(out, " (all %zu bytes)\n", result->compared);
    else
        buffer_printf(out, " (the first %zu of %zu bytes; the rest is not in the dump)\n",
                      result->compared, expected->bytes.size);
    if (result->unexplained.count)
        buffer_printf(out, "  note: %zu other byte%s, from address 0x%02zX, hold%s data\n",
                      result->unexplained.count, PLURAL(result->unexplained.count),
                      result->unexplained.first, result->unexplained.count == 1 ? "s" : "");
    return STATUS_DONE;
}

static void put_difference(void *context, const struct difference *difference)
{
    struct output *output = context;

    buffer_puts(&output->text, "  ");
    difference_print(difference, output->colored, &output->text);
}

bool verdict_list_fields(struct output *output, const struct verified *verified)
{
    const struct expectation *expected = verified->expected;
    struct error error;

    if (verified->dump->size < expected->offset + expected->edid_size ||
        edid_diff(expected_edid(expected), expected->edid_size,
                  (const uint8_t *)verified->dump->data + expected->offset, expected->edid_size,
                  put_difference, output, &error))
        return true;
    complain_of(&error);
    return false;
}

static enum status differs(struct output *output, const struct verified *verified,
                           const struct readback *result)
{
    const struct byte_tally *fill = &result->wrong_in_fill;
    size_t count = result->wrong_in_edid.count + fill->count;

    verdict_fail(output, verified->name, "%zu %s from %s (expected -> read)", count,
                 count == 1 ? "byte differs" : "bytes differ", verified->reference);
    if (!verdict_list_fields(output, verified))
        return STATUS_TROUBLE;
    if (fill->count)
        buffer_printf(&output->text,
                      "  outside the EDID, %zu byte%s; the first is at 0x%02zX: %02X -> %02X\n",
                      fill->count, PLURAL(fill->count), fill->first,
                      (uint8_t)verified->expected->bytes.data[fill->first],
                      (uint8_t)verified->dump->data[fill->first]);
    return STATUS_FINDINGS;
}

enum status verdict_compare(struct output *output, const struct verified *verified)
{
    const struct expectation *expected = verified->expected;
    struct readback result = readback_compare(expected, verified->dump);

    switch (result.verdict) {
    case READBACK_MATCHES:
        return pass(output, verified, &result);
    case READBACK_BLANK:
        return verdict_blank(output, verified->name, verified->dump);
    case READBACK_MISPLACED:
        return verdict_fail(output, verified->name,
                            "the EDID begins at address 0x%02zX, and is expected at 0x%02zX",
                            result.found_at, expected->offset);
    case READBACK_SHORT:
        return verdict_fail(output, verified->name,
                            "the dump ends after %zu bytes, and the EDID only after %zu",
                            verified->dump->size, expected->offset + expected->edid_size);
    default:
        return differs(output, verified, &result);
    }
}
