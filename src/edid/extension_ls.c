/* VESA Localized String Extension, release A. */
#include "edid/extension.h"

#include "edid/edid.h"
#include "field/notation.h"

enum {
    TABLE_ENCODING
};

static enum charset table_charset(const struct node *string)
{
    static const enum charset charsets[] = {CHARSET_UTF8, CHARSET_UTF16BE, CHARSET_UTF32BE};
    uint32_t encoding = get(string->parent, TABLE_ENCODING);

    return encoding < COUNT_OF(charsets) ? charsets[encoding] : CHARSET_LATIN1;
}

static const struct layout string = {
    .size = 1,
    .sizing = SIZING_FIT,
    .one_line = true,
    ROWS({"text", FIELD_TEXT, .bits = {BYTE(0)}, .at = 1, .charset = table_charset}),
};

static const struct field table_fields[] = {
    [TABLE_ENCODING] = {"encoding", .bits = {BITS(1, 2, 0)}, ONE_OF("utf8", "utf16be", "utf32be")},
    {"country", .bits = {BITS(2, 5, 0), BYTE(3)}, .about = "ISO 3166 number"},
    {"language", .bits = {BITS(4, 6, 0), BYTE(5)}, NOTATION(pnp_id), NULL_IF(0)},
    {"manufacturer", GROUP(string), .at = 6},
    {"model", GROUP(string), .at = NEXT},
    {"serial_number", GROUP(string), .at = NEXT},
};
static const struct layout table = {"strings", "String table", AT_LEAST(6), FIELDS(table_fields)};

static const struct layout *const table_layouts[] = {&table};
static const struct family table_family = {"string_table", LAYOUTS(table_layouts), .size = 1,
                                           .length = BYTE(0), .length_counts_header = true};

static const struct field ls_fields[] = {
    {"version", .bits = {BE16(1)}, NOTATION(byte_version), .initial = 0x0100},
    {"unicode_version", .bits = {BYTE(3)}, NOTATION(nibble_version), .initial = 0x30},
    {"unicode_update", .bits = {BYTE(4)}},
    {"tables", LIST_FROM(table_family), SPAN(5, 126), .ends_at_zeros = 1},
    {"raw", FIELD_SLACK, SPAN(NEXT, 126)},
    CHECKSUM_ROW,
};
const struct layout ls_layout = {"localized_strings", "Localized strings (LS-EXT)", EXTENSION(0x50),
                                 FIELDS(ls_fields)};
