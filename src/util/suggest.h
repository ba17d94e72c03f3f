/* Finds the known word that a mistyped one was meant to be. */
#ifndef UTIL_SUGGEST_H
#define UTIL_SUGGEST_H

#include <stddef.h>

struct suggestion {
    const char *typed;
    const char *nearest; /* NULL until a candidate comes close enough */
    size_t distance;
};

/* Start from {.typed = word} and offer every candidate. */
void suggestion_offer(struct suggestion *suggestion, const char *candidate);

#endif
