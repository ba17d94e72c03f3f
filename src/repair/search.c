#include "repair/search.h"

#include <limits.h>

#include "util/bytes.h"

/* A comment outweighs one cell, but not two that agree. */
enum {
    CELL_COST = 2,
    LABEL_COST = 3,
    GUESS_COST = 1,
};

/* Comments speak for a value that no cell gives only if few values would satisfy them. */
enum {
    MOST_VALUES = 2 * RADIX_COUNT,
    FEW_FOR_AGREED = 16,
    FEW_FOR_DISPUTED = 64,
};

enum {
    MOST_LABELS = 2 * EDID_BLOCK_SIZE,
    NOT_OPEN = -1,
};

/* The values that are printed for one byte or, without any, those that its comments allow. */
struct choice {
    uint8_t values[MOST_VALUES];
    unsigned count;
    bool is_printed;
};

struct search {
    const struct evidence *evidence;
    uint32_t start;
    uint8_t *block;
    struct choice choices[EDID_BLOCK_SIZE];
    const struct label *labels[MOST_LABELS];
    size_t label_count;

    /* One round, in which the byte `derived` follows from the checksum. */
    int derived;
    int open[EDID_BLOCK_SIZE], open_count;
    int due[MOST_LABELS];           /* the last open byte that a label needs, by depth */
    int least[EDID_BLOCK_SIZE + 1]; /* that the cells from a depth on will cost */

    int best;
    unsigned *steps;
    struct answers *answers;
};

static int own_cost(const struct search *search, int at, uint8_t value)
{
    uint32_t offset = search->start + (uint32_t)at;
    int32_t customary = customary_value(search->evidence, offset);

    return CELL_COST * (int)cells_against(search->evidence, offset, value) +
           (customary != NO_NUMBER && customary != value ? LABEL_COST : 0);
}

static bool touches(const struct search *search, size_t label, int at)
{
    return label_touches(search->labels[label], search->start + (uint32_t)at);
}

static int cost_of_labels_due(const struct search *search, int depth)
{
    int cost = 0;

    for (size_t i = 0; i < search->label_count; i++) {
        if (search->due[i] == depth && !label_holds(search->labels[i], search->evidence->bytes))
            cost += LABEL_COST;
    }
    return cost;
}

/* Whether the byte has comments, or a customary value, and this value satisfies them all. */
static bool is_described(const struct search *search, int at, uint8_t value)
{
    int32_t customary = customary_value(search->evidence, search->start + (uint32_t)at);
    bool has_any = customary != NO_NUMBER, holds = !has_any || customary == value;
    uint8_t kept = search->block[at];

    search->block[at] = value;
    for (size_t i = 0; i < search->label_count && holds; i++) {
        if (search->labels[i]->kind != LABEL_FLAG && touches(search, i, at)) {
            has_any = true;
            holds = label_holds(search->labels[i], search->evidence->bytes);
        }
    }
    search->block[at] = kept;
    return has_any && holds;
}

static unsigned count_described(const struct search *search, int at)
{
    unsigned count = 0;

    for (unsigned value = 0; value <= UINT8_MAX; value++)
        count += is_described(search, at, (uint8_t)value);
    return count;
}

/* A checksum that is not there at all may have slid up into the row above, with other values. */
static bool is_garbled(const struct record *record)
{
    for (size_t radix = 0; record && radix < RADIX_COUNT; radix++) {
        if (record->values[radix].text[0])
            return true;
    }
    return false;
}

static bool is_supported(const struct search *search, int at, uint8_t value)
{
    const struct choice *choice = &search->choices[at];

    if (!choice->is_printed)
        return at != EDID_BLOCK_SIZE - 1 ||
               is_garbled(search->evidence->rows[search->start + (uint32_t)at].record);
    if (!is_described(search, at, value))
        return false;
    if (choice->count > 1)
        return count_described(search, at) <= FEW_FOR_DISPUTED;
    return !is_described(search, at, choice->values[0]) &&
           count_described(search, at) <= FEW_FOR_AGREED;
}

static void keep_answer(struct search *search, int cost, bool is_guess)
{
    struct answers *answers = search->answers;

    if (cost > search->best)
        return;
    answers->count = cost < search->best ? 0 : answers->count;
    search->best = cost;
    if (answers->count < ANSWERS_KEPT) {
        memcpy(answers->items[answers->count].bytes, search->block, EDID_BLOCK_SIZE);
        answers->items[answers->count].is_guess = is_guess;
    }
    answers->count++;
}

/* A value gains nothing from comments that it satisfies by chance, or against columns that agree.
 */
static void derive(struct search *search, int cost)
{
    int at = search->derived, printed_cost = INT_MAX;
    const struct choice *choice = &search->choices[at];
    uint8_t value = (uint8_t)(search->block[at] + bytes_checksum(search->block, EDID_BLOCK_SIZE));

    if (memchr(choice->values, value, choice->count))
        return;
    for (unsigned i = 0; choice->is_printed && i < choice->count; i++) {
        search->block[at] = choice->values[i];

        int of_value = cost_of_labels_due(search, search->open_count);
        printed_cost = MIN(printed_cost, of_value);
    }
    search->block[at] = value;

    int label_cost = cost_of_labels_due(search, search->open_count);
    cost += own_cost(search, at, value);
    if (cost + label_cost > search->best)
        return;

    bool is_guess = !is_supported(search, at, value);
    if (choice->is_printed && (is_guess || choice->count == 1))
        label_cost = MAX(label_cost, printed_cost);
    keep_answer(search, cost + label_cost + (is_guess ? GUESS_COST : 0), is_guess);
}

/* The cheaper values come first, so that a good answer soon cuts the others short. */
static void descend(struct search *search, int depth, int cost)
{
    if (cost + search->least[depth] > search->best || !*search->steps)
        return;
    --*search->steps;
    if (depth == search->open_count) {
        if (search->derived != NOT_OPEN)
            derive(search, cost);
        else if (bytes_checksum(search->block, EDID_BLOCK_SIZE) == 0)
            keep_answer(search, cost, false);
        return;
    }

    int at = search->open[depth], costs[MOST_VALUES] = {0};
    const struct choice *choice = &search->choices[at];
    for (unsigned i = 0; i < choice->count; i++) {
        search->block[at] = choice->values[i];
        costs[i] = own_cost(search, at, choice->values[i]) + cost_of_labels_due(search, depth);
    }
    for (unsigned round = 0; round < choice->count; round++) {
        unsigned cheapest = 0;

        for (unsigned i = 1; i < choice->count; i++)
            cheapest = costs[i] < costs[cheapest] ? i : cheapest;
        search->block[at] = choice->values[cheapest];
        descend(search, depth + 1, cost + costs[cheapest]);
        costs[cheapest] = INT_MAX;
    }
}

static int least_cost(const struct search *search, int at)
{
    int least = INT_MAX;

    for (unsigned i = 0; i < search->choices[at].count; i++) {
        int cost = own_cost(search, at, search->choices[at].values[i]);

        least = MIN(least, cost);
    }
    return least;
}

static void schedule(struct search *search)
{
    for (size_t i = 0; i < search->label_count; i++) {
        search->due[i] = NOT_OPEN;
        for (int depth = 0; depth < search->open_count; depth++)
            search->due[i] = touches(search, i, search->open[depth]) ? depth : search->due[i];
        if (search->derived != NOT_OPEN && touches(search, i, search->derived))
            search->due[i] = search->open_count;
    }
    search->least[search->open_count] = 0;
    if (search->derived != NOT_OPEN && search->choices[search->derived].is_printed)
        search->least[search->open_count] =
            CELL_COST * (int)cells_for(search->evidence, search->start + (uint32_t)search->derived,
                                       search->choices[search->derived].values[0]);
    for (int depth = search->open_count; depth-- > 0;)
        search->least[depth] = search->least[depth + 1] + least_cost(search, search->open[depth]);
}

static void search_round(struct search *search, int derived)
{
    int cost = 0;

    search->derived = derived;
    search->open_count = 0;
    for (int at = 0; at < EDID_BLOCK_SIZE; at++) {
        const struct choice *choice = &search->choices[at];

        if (at == derived)
            continue;
        if (!choice->count)
            return;
        search->block[at] = choice->values[0];
        if (choice->count > 1)
            search->open[search->open_count++] = at;
        else
            cost += own_cost(search, at, choice->values[0]);
    }
    schedule(search);
    descend(search, 0, cost + cost_of_labels_due(search, NOT_OPEN));
}

static struct choice list_values(const struct search *search, int at)
{
    uint32_t offset = search->start + (uint32_t)at;
    struct choice choice = {.is_printed =
                                record_value(search->evidence->rows[offset].record) != NO_NUMBER};

    if (!choice.is_printed && count_described(search, at) > MOST_VALUES)
        return choice;
    for (unsigned value = 0; value <= UINT8_MAX; value++) {
        if (choice.is_printed ? cells_for(search->evidence, offset, (uint8_t)value) > 0
                              : is_described(search, at, (uint8_t)value))
            choice.values[choice.count++] = (uint8_t)value;
    }
    return choice;
}

void search_block(struct evidence *evidence, uint32_t start, bool may_derive, unsigned *steps,
                  struct answers *answers)
{
    struct search search = {evidence, start, evidence->bytes + start, .best = INT_MAX / 2,
                            .answers = answers};
    uint8_t printed[EDID_BLOCK_SIZE];
    bool is_settled = bytes_checksum(search.block, EDID_BLOCK_SIZE) == 0;

    search.steps = steps;
    *answers = (struct answers){0};
    memcpy(printed, search.block, sizeof printed);
    for (size_t i = 0; i < evidence->labels.count && search.label_count < MOST_LABELS; i++) {
        if (evidence->labels.items[i].offset - start < EDID_BLOCK_SIZE)
            search.labels[search.label_count++] = &evidence->labels.items[i];
    }
    for (int at = 0; at < EDID_BLOCK_SIZE; at++) {
        search.choices[at] = list_values(&search, at);
        is_settled &= search.choices[at].is_printed && search.choices[at].count == 1;
    }
    search_round(&search, NOT_OPEN);
    for (int at = 0; may_derive && !is_settled && at < EDID_BLOCK_SIZE; at++)
        search_round(&search, at);
    answers->gave_up = !*steps;
    memcpy(search.block, printed, sizeof printed);
}
