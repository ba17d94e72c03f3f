#include "cli/editor/libedit.h"

#include <dlfcn.h>
#include <stddef.h>
#include <string.h>

#define SYMBOL(name) {#name, offsetof(struct libedit, name)},

bool libedit_load(struct libedit *libedit, struct error *error)
{
    static const struct {
        const char *name;
        size_t offset;
    } symbols[] = {LIBEDIT_FUNCTIONS(SYMBOL)};

    /* Debian numbers the library 2; its author, and so most other systems, 0. */
    void *library = dlopen("libedit.so.2", RTLD_NOW);
    if (!library)
        library = dlopen("libedit.so.0", RTLD_NOW);
    if (!library)
        return FAIL(error, "the prompt needs libedit: install the package libedit2, or pipe the "
                           "commands in");

    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        void *address = dlsym(library, symbols[i].name);

        if (!address)
            return FAIL(error, "libedit lacks %s: install the package libedit2", symbols[i].name);
        memcpy((char *)libedit + symbols[i].offset, &address, sizeof address);
    }
    return true;
}
