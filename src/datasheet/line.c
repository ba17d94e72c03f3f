#include "datasheet/line.h"

#include <string.h>
#include <strings.h>

#include "util/charset.h"
#include "util/scan.h"

enum {
    TAB_WIDTH = 8,
    LONGEST_TAG = 400,
    LONGEST_QUOTED_CELL = 1000,
    NIBBLE_DIGITS = 4,
    BYTE_DIGITS = 8,
    FULL_WIDTH = 0xFEE0, /* from an ASCII character to its East Asian form */
    FULL_WIDTH_SIZE = 3,
};

struct splitter {
    struct line *line;
    struct cursor *cursor;
    char separator;
    uint32_t column, cell;
    uint32_t blanks;       /* since the last word */
    bool in_word, in_cell; /* in_cell: the cell already has a word */
    const char *closing_quote;
};

/* Characters and entities that stand for a plain one. */
static const struct {
    const char *text;
    char plain;
} stand_ins[] = {
    {"\xC2\xA0", ' '}, {"\u3000", ' '}, {"\u2009", ' '},  {"\u202F", ' '},  {"\u200B", ' '},
    {"\u201C", '"'},   {"\u201D", '"'}, {"\u2018", '\''}, {"\u2019", '\''}, {"\u2502", '|'},
    {"\u2551", '|'},   {"\u00A6", '|'}, {"\u2013", '-'},  {"\u2212", '-'},  {"\u00D7", '*'},
    {"&nbsp;", ' '},   {"&#160;", ' '}, {"&quot;", '"'},  {"&amp;", '&'},   {"&lt;", '<'},
    {"&gt;", '>'},     {"&#39;", '\''}, {"&#x27;", '\''}, {"&#34;", '"'},
};

void cursor_step(struct cursor *cursor)
{
    cursor->place.line += *cursor->at == '\n';
    cursor->place.page += *cursor->at == '\f' && cursor->place.page;
    cursor->at++;
}

static void skip(struct cursor *cursor, size_t size)
{
    while (size--)
        cursor_step(cursor);
}

bool opens_tag(const char *at, const char *name)
{
    return *at++ == '<' && scan_word(&at, name) && *at && strchr("> \n", *at);
}

/* The length of the HTML tag that begins here, or 0. */
static size_t tag_size(const char *at, bool may_wrap)
{
    if (*at != '<')
        return 0;

    for (size_t size = 1; is_letter(at[1 + (at[1] == '/')]) && size < LONGEST_TAG; size++) {
        if (at[size] == '>')
            return size + 1;
        if (!at[size] || at[size] == '<' || (!may_wrap && strchr("\n\t|", at[size])))
            break;
    }
    return 0;
}

/* Where the quoted cell that opens here closes; NULL if the quote is only text. */
static const char *find_closing_quote(const char *open, char separator)
{
    for (const char *at = open + 1; *at && at - open < LONGEST_QUOTED_CELL; at++) {
        if (*at == '"' && at[1] == '"') {
            at++;
        } else if (*at == '"') {
            const char *next = at + 1 + strspn(at + 1, " ");

            return *next == separator || *next == '\n' || !*next ? at : NULL;
        }
    }
    return NULL;
}

static void put_blank(struct splitter *splitter, char blank)
{
    uint32_t width = blank == '\t' ? TAB_WIDTH - splitter->column % TAB_WIDTH : 1;

    splitter->in_word = false;
    splitter->column += width;
    splitter->blanks += blank == ' ' ? 1 : 2;
    if (splitter->separator == SEPARATOR_BLANKS && splitter->blanks > 1)
        splitter->in_cell = false;
}

static void next_cell(struct splitter *splitter)
{
    splitter->in_word = splitter->in_cell = false;
    splitter->cell++;
}

static void put_letter(struct splitter *splitter, char letter)
{
    struct line *line = splitter->line;
    uint32_t position = splitter->separator == SEPARATOR_BLANKS ? splitter->column : splitter->cell;

    if (line->text_size + 2 > LINE_MAX_TEXT || line->count == LINE_MAX_WORDS)
        return;
    if (!splitter->in_word) {
        if (line->count)
            line->text[line->text_size++] = ' ';
        else
            line->place = splitter->cursor->place;
        line->words[line->count++] = (struct word){.at = (uint16_t)line->text_size,
                                                   .extent.left = position,
                                                   .opens_cell = !splitter->in_cell};
    }
    line->text[line->text_size++] = letter;
    line->words[line->count - 1].size++;
    line->words[line->count - 1].extent.right = position;
    splitter->column += (letter & 0xC0) != 0x80;
    splitter->blanks = 0;
    splitter->in_word = splitter->in_cell = true;
}

/* Takes the next character, in its plain form. */
static char take_plain(struct cursor *cursor)
{
    char first = *cursor->at;
    uint32_t code;

    if (first & 0x80 &&
        charset_next(CHARSET_UTF8, cursor->at, strnlen(cursor->at, FULL_WIDTH_SIZE), &code) &&
        code >= FULL_WIDTH + '!' && code <= FULL_WIDTH + '~') {
        cursor->at += FULL_WIDTH_SIZE;
        return (char)(code - FULL_WIDTH);
    }

    for (size_t i = 0; (first == '&' || first & 0x80) && i < COUNT_OF(stand_ins); i++) {
        if (strncmp(cursor->at, stand_ins[i].text, strlen(stand_ins[i].text)) == 0) {
            cursor->at += strlen(stand_ins[i].text);
            return stand_ins[i].plain;
        }
    }
    cursor_step(cursor);
    return first;
}

/* A backslash of Markdown, or the first of CSV's doubled quotes. */
static bool is_escape(const struct splitter *splitter, const char *at)
{
    if (*at == '"')
        return splitter->closing_quote != NULL;
    return splitter->separator == '|' && *at == '\\' && at[1] && strchr("\\&<>*|_`[]~$#", at[1]);
}

/* Deals with a quote or an escape, if one is next. */
static bool take_quoting(struct splitter *splitter)
{
    struct cursor *cursor = splitter->cursor;
    char separator = splitter->separator;

    if (cursor->at == splitter->closing_quote) {
        splitter->closing_quote = NULL;
    } else if (is_escape(splitter, cursor->at)) {
        put_letter(splitter, *++cursor->at);
    } else {
        if (*cursor->at != '"' || splitter->in_cell || separator == SEPARATOR_BLANKS ||
            separator == SEPARATOR_HTML)
            return false;
        splitter->closing_quote = find_closing_quote(cursor->at, separator);
        if (!splitter->closing_quote)
            return false;
    }
    cursor->at++;
    return true;
}

/* Takes one character or tag. False at the end of the line. */
static bool split_on(struct splitter *splitter)
{
    struct cursor *cursor = splitter->cursor;
    const char *at = cursor->at;
    bool is_html = splitter->separator == SEPARATOR_HTML, is_quoted = splitter->closing_quote;
    size_t tag = is_quoted && !strchr("/bBiIuUsS", at[1]) ? 0 : tag_size(at, is_html);

    if (tag && (!is_quoted || at + tag <= splitter->closing_quote)) {
        skip(cursor, tag);
        splitter->in_word = false;
        if (is_html && (opens_tag(at, "td") || opens_tag(at, "th")))
            next_cell(splitter);
        return !is_html || !(opens_tag(at, "tr") || opens_tag(at, "/tr"));
    }
    if (take_quoting(splitter))
        return true;

    char plain = take_plain(cursor);
    if (plain == '\n' && !is_html && !is_quoted)
        return false;
    if (plain == splitter->separator && plain != SEPARATOR_BLANKS && !is_html && !is_quoted)
        next_cell(splitter);
    else if ((unsigned char)plain <= ' ')
        put_blank(splitter, plain);
    else
        put_letter(splitter, plain);
    return true;
}

/* How many words in a row, from `first`, are binary numbers of that many digits. */
static size_t count_bit_groups(const struct line *line, size_t first, size_t digits)
{
    size_t end = first;

    while (end < line->count && line->words[end].size == digits &&
           numeral_read(line->text + line->words[end].at, digits).in[RADIX_BINARY] != NO_NUMBER)
        end++;
    return end - first;
}

/*
 * How many words from `first` make one binary byte: two halves, or the last eight of a run of
 * single bits. Two cells of four digits that open a line are offsets.
 */
static size_t count_byte_words(const struct line *line, size_t first)
{
    if (count_bit_groups(line, first, NIBBLE_DIGITS) >= 2 && (first || !line->words[1].opens_cell))
        return 2;
    return count_bit_groups(line, first, 1) == BYTE_DIGITS ? BYTE_DIGITS : 1;
}

/* Joins the parts of "0110 0101", and works out what each word's neighbours say of it. */
static void finish_words(struct line *line)
{
    size_t kept = 0;

    for (size_t i = 0; i < line->count; i++) {
        struct word word = line->words[i];

        i += count_byte_words(line, i) - 1;
        word.size = (uint16_t)(line->words[i].at + line->words[i].size - word.at);
        word.extent.right = line->words[i].extent.right;
        word.closes_line = i + 1 == line->count;
        word.closes_cell = word.closes_line || line->words[i + 1].opens_cell;
        word.numeral = numeral_read(line->text + word.at, word.size);
        line->words[kept++] = word;
    }
    line->count = kept;
}

static void skip_mail_quoting(struct cursor *cursor)
{
    while (cursor->at[0] == '>' || (cursor->at[0] == ' ' && cursor->at[1] == '>'))
        cursor->at++;
}

bool line_read(struct line *line, struct cursor *cursor, const char *end, char separator)
{
    line->count = line->text_size = 0;
    while (!line->count && cursor->at < end) {
        struct splitter splitter = {line, cursor, .separator = separator};

        skip_mail_quoting(cursor);
        while (*cursor->at && split_on(&splitter))
            continue;
        if (!*cursor->at)
            break;
    }
    finish_words(line);
    return line->count > 0;
}

void line_append(struct line *line, const struct line *more)
{
    if (line->count + more->count > LINE_MAX_WORDS ||
        line->text_size + more->text_size > LINE_MAX_TEXT)
        return;
    if (!line->count)
        line->place = more->place;
    for (size_t i = 0; i < more->count; i++) {
        struct word *word = &line->words[line->count++];

        *word = more->words[i];
        word->at = (uint16_t)(word->at + line->text_size);
    }
    memcpy(line->text + line->text_size, more->text, more->text_size);
    line->text_size += more->text_size;
}
