#include "util/converter.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "util/file.h"
#include "util/safe_file.h"

extern char **environ;

enum stream {
    OUTPUT,
    COMPLAINTS,
    STREAM_COUNT,
};

enum {
    NOT_FOUND_STATUS = 127,
    NAP_MS = 2,
};

struct child {
    const struct converter *converter;
    const char *name;
    pid_t id;
    int pipes[STREAM_COUNT][2];
    struct buffer *texts[STREAM_COUNT];
    int64_t deadline_ms;
};

static int64_t now_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void close_end(int *descriptor)
{
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

static bool is_missing(const struct child *child, struct error *error)
{
    return FAIL(error, "reading it needs the program %s; install the package %s", child->name,
                child->converter->package);
}

/* Returns 0 or an errno. */
static int spawn(struct child *child, int input)
{
    posix_spawn_file_actions_t actions;
    char *const *arguments;
    int failure = posix_spawn_file_actions_init(&actions);

    if (failure)
        return failure;
    /* posix_spawnp() changes nothing, but its type does not say so. */
    memcpy(&arguments, &child->converter->arguments, sizeof arguments);
    failure = posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    for (int stream = 0; stream < STREAM_COUNT && !failure; stream++) {
        int *ends = child->pipes[stream];

        if (pipe(ends) != 0 || fcntl(ends[0], F_SETFD, FD_CLOEXEC) != 0)
            failure = errno;
        else
            failure = posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO + stream);
    }
    if (!failure)
        failure = posix_spawnp(&child->id, child->name, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static bool start(struct child *child, const void *bytes, size_t size, struct error *error)
{
    FILE *input = tmpfile();
    bool is_ready =
        input && write_all(fileno(input), bytes, size) && lseek(fileno(input), 0, SEEK_SET) == 0;
    int failure = is_ready ? spawn(child, fileno(input)) : errno;

    if (input)
        fclose(input);
    for (int stream = 0; stream < STREAM_COUNT; stream++)
        close_end(&child->pipes[stream][1]);
    if (!is_ready)
        return FAIL(error, "cannot write a temporary file: %s", strerror(failure));
    if (failure == ENOENT)
        return is_missing(child, error);
    return !failure || FAIL(error, "cannot start %s: %s", child->name, strerror(failure));
}

static bool read_ready(struct child *child, int wait_ms, struct error *error)
{
    struct pollfd polls[STREAM_COUNT];

    for (int stream = 0; stream < STREAM_COUNT; stream++)
        polls[stream] = (struct pollfd){child->pipes[stream][0], .events = POLLIN};
    if (poll(polls, STREAM_COUNT, wait_ms) < 0 && errno != EINTR)
        return FAIL(error, "cannot wait for %s: %s", child->name, strerror(errno));
    for (int stream = 0; stream < STREAM_COUNT; stream++) {
        bool ended = false;

        if (polls[stream].revents &&
            !file_read_some(polls[stream].fd, child->texts[stream], &ended, error))
            return false;
        if (ended)
            close_end(&child->pipes[stream][0]);
        if (child->texts[stream]->size > child->converter->most_output)
            return FAIL(error, "%s was stopped: its output passed the limit of %zu MiB",
                        child->name, child->converter->most_output >> 20);
    }
    return true;
}

/* Reads until the child has ended. It is still running if this fails. */
static bool collect(struct child *child, int *status, struct error *error)
{
    for (int64_t left; (left = child->deadline_ms - now_ms()) > 0;) {
        bool is_drained = child->pipes[OUTPUT][0] < 0 && child->pipes[COMPLAINTS][0] < 0;

        if (is_drained && waitpid(child->id, status, WNOHANG) != 0)
            return true;
        if (!read_ready(child, is_drained ? NAP_MS : (int)left, error))
            return false;
    }
    return FAIL(error, "%s was stopped: it passed the limit of %u seconds", child->name,
                child->converter->seconds);
}

static const char *last_line(struct buffer *text)
{
    while (text->size && text->data[text->size - 1] == '\n')
        text->size--;

    const char *all = buffer_text(text), *line_feed = strrchr(all, '\n');
    return line_feed ? line_feed + 1 : all;
}

static bool finish(struct child *child, struct error *error)
{
    int status = 0;

    if (!collect(child, &status, error)) {
        kill(child->id, SIGKILL);
        while (waitpid(child->id, &status, 0) < 0 && errno == EINTR)
            continue;
        return false;
    }
    if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND_STATUS)
        return is_missing(child, error);

    const char *complaint = last_line(child->texts[COMPLAINTS]);
    return !status || FAIL(error, "%s cannot read it%s%.200s", child->name,
                           complaint[0] ? ": " : "", complaint);
}

bool converter_run(const struct converter *converter, const void *bytes, size_t size,
                   struct buffer *output, struct error *error)
{
    struct buffer complaints = {0};
    struct child child = {
        .converter = converter,
        .name = converter->arguments[0],
        .pipes = {{-1, -1}, {-1, -1}},
        .texts = {output, &complaints},
        .deadline_ms = now_ms() + (int64_t)converter->seconds * 1000,
    };
    bool done = start(&child, bytes, size, error) && finish(&child, error);

    for (int stream = 0; stream < STREAM_COUNT; stream++)
        close_end(&child.pipes[stream][0]);
    buffer_free(&complaints);
    return done;
}
