#include "util/suggest.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

#include "util/macros.h"

enum {
    LONGEST_WORD = 63
};

static bool alike(const char *a, const char *b)
{
    return strncasecmp(a, b, 1) == 0;
}

/* Insertions, deletions, substitutions and swaps of neighbours; letter case is free. */
static size_t edit_distance(const char *a, size_t a_size, const char *b, size_t b_size)
{
    uint8_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};

    for (size_t i = 0; i <= a_size; i++) {
        for (size_t j = 0; j <= b_size; j++) {
            int best = (int)(i + j);

            if (i && j) {
                best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = MIN(best, cost[i - 1][j - 1] + !alike(a + i - 1, b + j - 1));
            }
            if (i > 1 && j > 1 && alike(a + i - 1, b + j - 2) && alike(a + i - 2, b + j - 1))
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[a_size][b_size];
}

void suggestion_offer(struct suggestion *suggestion, const char *candidate)
{
    size_t typed_size = strlen(suggestion->typed);
    size_t candidate_size = strlen(candidate);

    if (typed_size > LONGEST_WORD || candidate_size > LONGEST_WORD)
        return;
    size_t distance = edit_distance(suggestion->typed, typed_size, candidate, candidate_size);
    bool is_part = typed_size >= 3 && strstr(candidate, suggestion->typed);

    if (!is_part && distance > 1 + typed_size / 3)
        return;
    if (!suggestion->nearest || distance < suggestion->distance) {
        suggestion->nearest = candidate;
        suggestion->distance = distance;
    }
}
