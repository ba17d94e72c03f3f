/* A bar on standard error's last line. It draws nothing unless that is a terminal. */
#ifndef CLI_PROGRESS_BAR_H
#define CLI_PROGRESS_BAR_H

#include <stdbool.h>
#include <stdint.h>

struct progress_bar {
    bool is_enabled;
    int drawn_width; /* 0: the line is clean */
    const char *stage;
    uint32_t percent;
};

void progress_bar_open(struct progress_bar *bar);
void progress_bar_show(struct progress_bar *bar, const char *stage, uint32_t done, uint32_t total);

/* Call it before any other message, and at the end. */
void progress_bar_erase(struct progress_bar *bar);

#endif
