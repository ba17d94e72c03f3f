/* Cuts a line of a table into words, without the markup of CSV, Markdown, HTML or e-mail. */
#ifndef DATASHEET_LINE_H
#define DATASHEET_LINE_H

#include "datasheet/numeral.h"
#include "datasheet/sheet.h"

/* What stands between cells: any punctuation mark, a tab, or one of these. */
enum {
    SEPARATOR_BLANKS = ' ', /* two or more, in text that may be aligned */
    SEPARATOR_HTML = '<',
};

/* What a line holds beyond these limits is dropped. */
enum {
    LINE_MAX_WORDS = 200,
    LINE_MAX_TEXT = 2048,
};

/* A point in a NUL-terminated text. Form feeds count as pages unless `place.page` is 0. */
struct cursor {
    const char *at;
    struct sheet_place place;
};

/* The characters that a word spans or, with a separator, its cell. */
struct extent {
    uint32_t left, right;
};

struct word {
    uint16_t at, size; /* in the line's text */
    struct extent extent;
    bool opens_cell, closes_cell, closes_line;
    struct printed_number numeral;
};

struct line {
    struct sheet_place place;
    size_t count, text_size;
    struct word words[LINE_MAX_WORDS];
    char text[LINE_MAX_TEXT];
};

/* Reads the next line that has words and begins before `end`. False if there is none. */
bool line_read(struct line *line, struct cursor *cursor, const char *end, char separator);

/* Puts the words of `more` after those of `line`, to mend a row that is broken over lines. */
void line_append(struct line *line, const struct line *more);

/* Moves on by one character. */
void cursor_step(struct cursor *cursor);

/* Whether an HTML tag of that name, such as "tr", opens here. */
bool opens_tag(const char *at, const char *name);

static inline bool word_is_alone(const struct word *word)
{
    return word->opens_cell && word->closes_cell;
}

#endif
