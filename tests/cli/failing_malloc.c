/*
 * Preloaded by test_no_memory.py. With FAILING_ALLOCATIONS="FIRST LAST", those allocations fail,
 * counted from 1. With "0 0" none does, and their number is the last line of standard error.
 */
#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* glibc's own, which it also offers under these names. */
void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *real_realloc(void *memory, size_t size) __asm__("__libc_realloc");

static unsigned long first, last;
static atomic_ulong allocations;

__attribute__((constructor)) static void start(void)
{
    char *range = getenv("FAILING_ALLOCATIONS");

    if (range) {
        first = strtoul(range, &range, 10);
        last = strtoul(range, NULL, 10);
    }
    unsetenv("LD_PRELOAD"); /* converters are not on trial */
}

__attribute__((destructor)) static void finish(void)
{
    if (!first)
        fprintf(stderr, "%lu\n", atomic_load(&allocations));
}

static bool fails(void)
{
    unsigned long number = ++allocations;

    if (number < first || number > last)
        return false;
    errno = ENOMEM;
    return true;
}

void *malloc(size_t size)
{
    return fails() ? NULL : real_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
    return fails() ? NULL : real_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size)
{
    return fails() ? NULL : real_realloc(ptr, size);
}
