#include "cli/relay.h"

#include "cli/message.h"

/* Bytes of EDID. The first thread takes less, as it also reads and writes. */
enum {
    ALONE_BYTES = 16 << 10,
    HANDED_BYTES = 112 << 10,
    OWN_BYTES = 104 << 10,
};

void relay_open(struct relay *relay, struct checker *checker, struct report *report,
                struct output *output)
{
    *relay = (struct relay){
        .checker = checker,
        .report = report,
        .output = output,
        .may_share =
            report->format->is_stateless && !checker->waivers.count && !output->is_terminal,
        .stretch.report = *report,
        .stretch.checker = {.panel = checker->panel,
                            .has_panel = checker->has_panel,
                            .profile = checker->profile},
    };
}

static bool lint_into(struct checker *checker, struct report *report,
                      const struct specimen *specimen, struct buffer *text)
{
    struct result result;

    if (!checker_run(checker, specimen, &result))
        return false;
    report_add(report, &result, text);
    return true;
}

static void *lint_stretch(void *context)
{
    struct stretch *stretch = context;
    const struct specimen *specimens = (void *)stretch->specimens.data;

    for (size_t i = 0; i < stretch->specimens.size / sizeof *specimens && !stretch->failed; i++)
        stretch->failed =
            !lint_into(&stretch->checker, &stretch->report, &specimens[i], &stretch->text);
    return NULL;
}

static bool gather(struct stretch *stretch, const struct specimen *specimen)
{
    struct arena *copies = &stretch->copies;
    const struct specimen copy = {
        .bytes = (const uint8_t *)arena_copy(copies, (const char *)specimen->bytes, specimen->size),
        .size = specimen->size,
        .source = arena_copy(copies, specimen->source, strlen(specimen->source)),
        .label =
            specimen->label ? arena_copy(copies, specimen->label, strlen(specimen->label)) : NULL,
        .line = specimen->line,
    };

    if (!copies->failed)
        buffer_append(&stretch->specimens, &copy, sizeof copy);
    stretch->bytes += specimen->size;
    if (!copies->failed && !stretch->specimens.failed)
        return true;
    complain("out of memory");
    return false;
}

/* Finishes the stretch, on this thread if no other has it, and puts out all that has waited. */
static bool catch_up(struct relay *relay)
{
    struct stretch *stretch = &relay->stretch;

    if (relay->phase == RELAY_SHARED)
        pthread_join(relay->thread, NULL);
    else
        lint_stretch(stretch);
    report_absorb(relay->report, &stretch->report);
    arena_reset(&stretch->copies);
    buffer_clear(&stretch->specimens);
    stretch->bytes = relay->own_bytes = 0;
    relay->phase = RELAY_GATHERING;
    return output_pass(relay->output, &stretch->text) &&
           output_pass(relay->output, &relay->own_text) && !stretch->failed;
}

static bool hand_over(struct relay *relay)
{
    if (pthread_create(&relay->thread, NULL, lint_stretch, &relay->stretch) != 0)
        return catch_up(relay);
    relay->phase = RELAY_SHARED;
    return true;
}

static bool lint_alone(struct relay *relay, const struct specimen *specimen)
{
    relay->own_bytes += specimen->size;
    if (relay->may_share && relay->own_bytes >= ALONE_BYTES) {
        relay->phase = RELAY_GATHERING;
        relay->own_bytes = 0;
    }
    return lint_into(relay->checker, relay->report, specimen, &relay->output->text) &&
           output_flush(relay->output);
}

bool relay_add(struct relay *relay, const struct specimen *specimen)
{
    /* A datasheet's rows last only during this call, so it cannot wait in a stretch. */
    if (specimen->sheet && relay->phase != RELAY_ALONE) {
        if (!catch_up(relay))
            return false;
        relay->phase = RELAY_ALONE;
    }
    if (relay->phase == RELAY_ALONE)
        return lint_alone(relay, specimen);
    if (relay->phase == RELAY_GATHERING)
        return gather(&relay->stretch, specimen) &&
               (relay->stretch.bytes < HANDED_BYTES || hand_over(relay));
    relay->own_bytes += specimen->size;
    return lint_into(relay->checker, relay->report, specimen, &relay->own_text) &&
           (relay->own_bytes < OWN_BYTES || catch_up(relay));
}

bool relay_close(struct relay *relay)
{
    struct stretch *stretch = &relay->stretch;
    bool done = relay->phase == RELAY_ALONE || catch_up(relay);

    stretch->checker.panel.document = NULL; /* it was only borrowed */
    checker_close(&stretch->checker);
    arena_free(&stretch->copies);
    buffer_free(&stretch->specimens);
    buffer_free(&stretch->text);
    buffer_free(&relay->own_text);
    return done;
}
