#include "cli/progress_bar.h"

#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "util/macros.h"

#define FULL_BAR "##############################"

enum {
    WORDS_WIDTH = sizeof "checking [] 100% 1000000/1000000"
};

void progress_bar_open(struct progress_bar *bar)
{
    *bar = (struct progress_bar){.is_enabled = isatty(STDERR_FILENO)};
}

/* A line that wraps could not be drawn over. */
static int bar_width(void)
{
    int full = sizeof FULL_BAR - 1;
    struct winsize window;

    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) != 0 || !window.ws_col)
        return full;
    return MIN(full, window.ws_col - WORDS_WIDTH);
}

void progress_bar_show(struct progress_bar *bar, const char *stage, uint32_t done, uint32_t total)
{
    uint32_t percent = (uint32_t)(UINT64_C(100) * done / total);

    if (!bar->is_enabled || (stage == bar->stage && percent == bar->percent))
        return;
    if (stage != bar->stage)
        progress_bar_erase(bar);
    bar->stage = stage;
    bar->percent = percent;

    int width = bar_width();
    if (width > 0)
        bar->drawn_width = fprintf(stderr, "\r%-8s [%-*.*s] %3u%% %u/%u", stage, width,
                                   width * (int)percent / 100, FULL_BAR, percent, done, total);
}

void progress_bar_erase(struct progress_bar *bar)
{
    if (bar->drawn_width > 0)
        fprintf(stderr, "\r%*s\r", bar->drawn_width, "");
    bar->drawn_width = 0;
    bar->stage = NULL;
}
