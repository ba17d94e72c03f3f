/* TEST(name) { ... } defines a Check test and registers it, in a suite named for its file. */
#ifndef TESTS_TEST_H
#define TESTS_TEST_H

#include <check.h>
#include <stdint.h>

#include "util/buffer.h"

void register_test(const char *file, const TTest *test);

#define TEST(name)                                                                                 \
    static void name(int loop);                                                                    \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        static const TTest test = {#name, name, __FILE__, __LINE__};                               \
        register_test(__FILE__, &test);                                                            \
    }                                                                                              \
    static void name(int loop __attribute__((unused)))

/* The same numbers on every run, from a seed other than 0. */
uint32_t next_random(uint64_t *state);

/* Encodes JSON written with ' for ". Fails the test if it is refused. */
void encode_or_fail(const char *json, struct buffer *bytes);

#endif
