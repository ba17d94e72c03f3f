/* Timings for a size and a rate. */
#ifndef GENERATE_CHOOSE_H
#define GENERATE_CHOOSE_H

#include "timing/formula.h"

enum {
    USUAL_RATE_HZ = 60,
    ORIGIN_SIZE = 80,
};

struct chosen_mode {
    struct mode mode;
    char origin[ORIGIN_SIZE]; /* such as "VIC 16" */
};

/* The CTA-861 format or the DMT of that size and rate, else reduced blanking at the exact rate. */
bool choose_mode(struct mode_request request, struct chosen_mode *chosen, struct error *error);

/* A DMT or CTA-861 format with the active area and totals of `mode`. False if there is none. */
bool choose_by_totals(const struct mode *mode, struct chosen_mode *chosen);

/* The nearest mode that a detailed timing holds, for one that it does not. */
bool choose_stand_in(const struct mode *mode, struct mode *stand_in, struct error *error);

/* The VIC with exactly this timing, or 0. */
uint32_t vic_of_mode(const struct mode *mode);

#endif
