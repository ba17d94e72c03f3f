#include "datasheet/header.h"

enum {
    HIGHEST_COUNT = 7,
    LINKS_NEEDED = 4,
    LINES_A_LINK = 24, /* with a cell on each line, and a row spoilt */
    LINES_KEPT = LINKS_NEEDED * LINES_A_LINK + LEAD_IN_LINES,
    LONGEST_WORD = 10,
    SPLIT_ONES = 0x1111, /* half of "1111 1111" */
};

/* Numbers that have counted up to one value. */
struct chain {
    unsigned links;
    uint64_t line, ones; /* the totals when it last grew */
    uint64_t first_line;
};

struct scanner {
    struct cursor starts[LINES_KEPT]; /* of the latest lines with words */
    uint64_t lines, ones;
    struct chain chains[HIGHEST_COUNT + 1];
};

static void look_back(const struct scanner *scanner, uint64_t line, struct sighting *sighting)
{
    sighting->second_line = scanner->starts[line % LINES_KEPT];
    for (sighting->line_count = 0; line && sighting->line_count < LEAD_IN_LINES;)
        sighting->lines[sighting->line_count++] = scanner->starts[--line % LINES_KEPT];
}

static bool is_recent(const struct scanner *scanner, const struct chain *chain)
{
    return chain->links && scanner->lines - chain->line <= LINES_A_LINK;
}

/* A chain may skip a number, since any one cell may be mistyped. */
static const struct chain *count(struct scanner *scanner, int32_t number)
{
    struct chain best = {1, scanner->lines, scanner->ones, scanner->lines};
    struct chain *own = &scanner->chains[number];

    for (int32_t from = MAX(number - 2, 1); from < number; from++) {
        const struct chain *chain = &scanner->chains[from];

        if (is_recent(scanner, chain) && chain->ones < scanner->ones &&
            chain->line < scanner->lines && chain->links >= best.links) {
            best.links = chain->links + 1;
            best.first_line = chain->first_line;
        }
    }
    if (!is_recent(scanner, own) || best.links > own->links ||
        (best.links == own->links && own->ones < scanner->ones))
        *own = best;
    return own;
}

static const struct chain *take_word(struct scanner *scanner, const char *text, size_t size)
{
    if (size > LONGEST_WORD)
        return NULL;

    struct printed_number numeral = numeral_read(text, size);
    int32_t number = numeral.in[RADIX_HEX];
    if (numeral_all_ones(&numeral) != RADIX_COUNT || number == SPLIT_ONES)
        scanner->ones++;
    return number > 0 && number <= HIGHEST_COUNT ? count(scanner, number) : NULL;
}

bool header_sight(struct cursor *cursor, struct sighting *sighting)
{
    struct scanner scanner = {0};
    struct cursor line = *cursor;
    bool is_fresh = true, in_html_row = false;

    while (*cursor->at) {
        const char *word = cursor->at;

        if (!is_alphanumeric(*word)) {
            cursor_step(cursor);
            if (*word == '<' && (opens_tag(word, "tr") || opens_tag(word, "/table")))
                in_html_row = word[1] != '/';
            if (in_html_row ? *word == '<' && opens_tag(word, "tr") : *word == '\n') {
                line = (struct cursor){in_html_row ? word : cursor->at, cursor->place};
                is_fresh = true;
            }
            continue;
        }
        if (is_fresh)
            scanner.starts[scanner.lines++ % LINES_KEPT] = line;
        is_fresh = false;
        while (is_alphanumeric(*cursor->at))
            cursor->at++;

        const struct chain *chain = take_word(&scanner, word, (size_t)(cursor->at - word));
        if (chain && chain->links == LINKS_NEEDED) {
            look_back(&scanner, chain->first_line, sighting);
            sighting->end = cursor->at;
            return true;
        }
    }
    return false;
}
