/* What the files behind the public header share. */
#ifndef API_API_H
#define API_API_H

#include <edidtool/edidtool.h>

#include "util/error.h"

struct edidtool_edid {
    size_t size;
    uint8_t bytes[];
};

/* Hands an error to a caller that wants it, and returns NULL. */
void *api_fail(struct edidtool_error *to, const char *message);

#endif
