#include "forms/read.h"

#include <inttypes.h>

#include "edid/edid.h"
#include "forms/input.h"
#include "util/bytes.h"
#include "util/file.h"
#include "util/scan.h"
#include "util/text.h"
#include "json/encode.h"

bool input_found(const struct input *input, struct specimen specimen)
{
    specimen.source = input->name;
    return input->sink->found(input->sink->context, &specimen);
}

bool input_refused(const struct input *input, struct error *error)
{
    error_prefix(error, "%s", input->name);
    return input->sink->refused(input->sink->context, error);
}

static bool deliver(const struct input *input, const void *bytes, size_t size, uint64_t line,
                    const char *form)
{
    struct error error;

    if (size % EDID_BLOCK_SIZE || size > EDID_MAX_SIZE) {
        error_set(&error, "truncated: %zu bytes are not whole blocks of 128", size);
        return input_refused(input, &error);
    }
    return input_found(input, (struct specimen){bytes, size, .line = line, .form = form});
}

bool read_json(const struct input *input)
{
    const char *at = input->text;
    struct buffer bytes = {0}, notices = {0};
    struct error error;

    if (!at || (scan_blanks(&at), *at != '{'))
        return false;
    for (bool going = true; going && *at; scan_blanks(&at)) {
        size_t used;
        json_t *document =
            document_parse(at, input->text_size - (size_t)(at - input->text), 1, &used, &error);

        buffer_clear(&bytes);
        buffer_clear(&notices);
        if (document && edid_from_json(document, &bytes, &notices, &error))
            going = input_found(input,
                                (struct specimen){(uint8_t *)bytes.data, bytes.size, .form = "json",
                                                  .notices = buffer_text(&notices)});
        else
            going = input_refused(input, &error) && document;
        json_decref(document);
        at += used;
    }
    buffer_free(&bytes);
    buffer_free(&notices);
    return true;
}

static bool read_binary(const struct input *input)
{
    if (input->size < EDID_HEADER_SIZE || edid_header_faults(input->bytes) > 2)
        return false;
    deliver(input, input->bytes, input->size, 0, "bin");
    return true;
}

static bool read_hex(const struct input *input)
{
    bool by_line = input->text && strcspn(input->text, " \n") >= (size_t)2 * EDID_BLOCK_SIZE;
    struct buffer bytes = {0};
    uint64_t line = 0;
    uint8_t byte;

    if (!input->text || strspn(input->text, "0123456789abcdefABCDEF \n") != input->text_size)
        return false;
    for (const char *at = input->text; scan_blanks(&at), *at && hex_decode(at, 1, &byte); at += 2) {
        buffer_putc(&bytes, (char)byte);
        if (by_line && at[2] == '\n') {
            deliver(input, bytes.data, bytes.size, ++line, "hexline");
            buffer_clear(&bytes);
        }
    }
    bool found = line || bytes.size;
    if (bytes.size)
        deliver(input, bytes.data, bytes.size, 0, "hex");
    buffer_free(&bytes);
    return found;
}

static const struct {
    const char *name;
    bool (*read)(const struct input *input);
} forms[] = {
    {"json", read_json},
    {"bin", read_binary},
    {"hex", read_hex},
    {"document", read_datasheet_document},
    {"table", read_datasheet_text},
};

const char *input_form_name(size_t index)
{
    return index < COUNT_OF(forms) ? forms[index].name : NULL;
}

void read_memory(const char *name, const void *bytes, size_t size, const char *from,
                 const struct sink *sink)
{
    struct input input = {name, bytes, size, .sink = sink};
    struct buffer text = {0};
    struct error error;
    bool taken = false;

    if (text_normalise(bytes, size, &text, &error) && strlen(buffer_text(&text)) == text.size) {
        input.text = buffer_text(&text);
        input.text_size = text.size;
    }
    for (size_t i = 0; i < COUNT_OF(forms) && !taken; i++)
        taken = (!from || strcmp(from, forms[i].name) == 0) && forms[i].read(&input);
    if (!taken) {
        error_set(&error, size ? "holds no EDID" : "the file is empty");
        input_refused(&input, &error);
    }
    buffer_free(&text);
}

void read_file(const char *path, const char *from, const struct sink *sink)
{
    const char *name = strcmp(path, "-") == 0 ? "standard input" : path;
    struct buffer bytes = {0};
    struct error error;

    if (file_load(path, &bytes, &error))
        read_memory(name, bytes.data, bytes.size, from, sink);
    else
        input_refused(&(struct input){name, .sink = sink}, &error);
    buffer_free(&bytes);
}
