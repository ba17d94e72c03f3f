/* The longest common subsequence, with partial credit for an item that was only altered. */
#include "report/diff_align.h"

#include <stdlib.h>

enum {
    UNRELATED = 0,
    MOST_ALIKE = 400, /* under half of SAME, so that two altered items never outweigh a kept one */
    SAME = 1000,
};

/* Of two lists. `best` holds, for each two starting points, the highest score of what follows. */
struct table {
    const struct part **before, **after;
    size_t rows, columns;
    uint32_t *best;
};

static uint32_t count_equal_bytes(const struct node *a, const struct node *b)
{
    size_t size = MIN(a->size, b->size);
    uint32_t from_start = 0, from_end = 0;

    for (size_t i = 0; i < size; i++) {
        from_start += a->bytes[i] == b->bytes[i];
        from_end += a->bytes[a->size - 1 - i] == b->bytes[b->size - 1 - i];
    }
    return MAX(from_start, from_end);
}

static uint32_t likeness(const struct part *before, const struct part *after)
{
    const struct node *a = before->node, *b = after->node;

    if (!a || !b)
        return strcmp(before->json, after->json) == 0 ? SAME : UNRELATED;

    uint32_t equal = count_equal_bytes(a, b), size = MAX(a->size, b->size);
    bool is_retyped = a->index == b->index && a->layout->fields == b->layout->fields;
    if (equal == size)
        return SAME;
    if (a->layout != b->layout && !is_retyped)
        return UNRELATED;
    return 1 + (MOST_ALIKE - 1) * equal / size;
}

static uint32_t *best(const struct table *table, size_t row, size_t column)
{
    return &table->best[row * (table->columns + 1) + column];
}

static void fill(const struct table *table)
{
    for (size_t row = table->rows; row-- > 0;) {
        for (size_t column = table->columns; column-- > 0;) {
            uint32_t paired = likeness(table->before[row], table->after[column]) +
                              *best(table, row + 1, column + 1);
            uint32_t skipped = MAX(*best(table, row + 1, column), *best(table, row, column + 1));

            *best(table, row, column) = MAX(paired, skipped);
        }
    }
}

static bool pairs_up(const struct table *table, size_t row, size_t column)
{
    if (row == table->rows || column == table->columns)
        return false;

    uint32_t score = likeness(table->before[row], table->after[column]);
    return score != UNRELATED &&
           *best(table, row, column) == score + *best(table, row + 1, column + 1);
}

static void trace(const struct table *table, struct alignment *alignment)
{
    for (size_t row = 0, column = 0; row < table->rows || column < table->columns;) {
        struct pair *pair = &alignment->pairs[alignment->count++];

        if (pairs_up(table, row, column))
            *pair = (struct pair){table->before[row++], table->after[column++], false};
        else if (row < table->rows && *best(table, row, column) == *best(table, row + 1, column))
            pair->before = table->before[row++];
        else
            pair->after = table->after[column++];
    }
}

/* An item that went in one place and came in another is one move. Its old pair is left empty. */
static void join_moves(const struct alignment *alignment)
{
    struct pair *end = alignment->pairs + alignment->count;

    for (struct pair *came = alignment->pairs; came < end; came++) {
        for (struct pair *went = alignment->pairs; came->after && !came->before && went < end;
             went++) {
            if (went->before && !went->after && likeness(went->before, came->after) == SAME) {
                *came = (struct pair){went->before, came->after, true};
                went->before = NULL;
            }
        }
    }
}

static const struct part **items_of(const struct part *list, struct arena *arena)
{
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): an array of pointers is meant */
    const struct part **items = arena_alloc(arena, (list->count + 1) * sizeof *items);
    size_t count = 0;

    for (const struct part *item = list->first; items && item; item = item->next)
        items[count++] = item;
    return items;
}

bool align_lists(const struct part *before, const struct part *after, struct arena *arena,
                 struct alignment *alignment)
{
    struct table table = {items_of(before, arena), items_of(after, arena), before->count,
                          after->count,
                          calloc((before->count + 1) * (after->count + 1), sizeof *table.best)};

    *alignment = (struct alignment){
        .pairs = arena_alloc(arena, (table.rows + table.columns + 1) * sizeof(struct pair))};
    bool has_memory = table.before && table.after && table.best && alignment->pairs;
    if (has_memory) {
        fill(&table);
        trace(&table, alignment);
        join_moves(alignment);
    }
    free(table.best);
    return has_memory;
}
