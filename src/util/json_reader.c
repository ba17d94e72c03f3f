#include "util/json_reader.h"

#include <inttypes.h>
#include <string.h>

#include "util/file.h"
#include "util/text.h"

json_t *document_parse(const char *text, size_t size, uint64_t first_line, size_t *used,
                       struct error *error)
{
    size_t flags = JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL | (used ? JSON_DISABLE_EOF_CHECK : 0);
    json_error_t fault = {0};
    json_t *document = json_loadb(text, size, flags, &fault);

    if (used)
        *used = (size_t)MAX(fault.position, 0);
    if (!document && !fault.text[0])
        error_set(error, "out of memory");
    else if (!document)
        error_set(error, "line %" PRIu64 ", column %d: malformed JSON: %s",
                  first_line + (uint64_t)MAX(fault.line, 1) - 1, fault.column, fault.text);
    return document;
}

json_t *document_load(const char *path, struct error *error)
{
    struct buffer text = {0};
    json_t *document = NULL;

    if (text_load(path, &text, error))
        document = document_parse(buffer_text(&text), text.size, 1, NULL, error);
    buffer_free(&text);
    if (document && !document_check_format(document, error)) {
        json_decref(document);
        document = NULL;
    }
    if (!document)
        error_prefix(error, "%s", path);
    return document;
}

bool document_check_format(const json_t *document, struct error *error)
{
    const json_t *format = json_object_get(document, "format");

    if (!json_is_object(document))
        return FAIL(error, "the document must be a JSON object");
    if (format && json_integer_value(format) > FILE_FORMAT)
        return FAIL(error, "/format: format %lld needs a newer edidtool; this one reads format %d",
                    (long long)json_integer_value(format), FILE_FORMAT);
    if (format && json_integer_value(format) < 1)
        return FAIL(error, "/format: must be the number %d", FILE_FORMAT);
    return true;
}

void document_unknown_key(const struct suggestion *suggestion, struct error *error)
{
    if (suggestion->nearest)
        error_set(error, "unknown key; did you mean \"%s\"?", suggestion->nearest);
    else
        error_set(error, "unknown key; `edidtool schema` lists the known ones");
}

bool document_check_keys(json_t *object, const char *pointer, const char *const *known,
                         struct error *error)
{
    const char *key;
    json_t *value;

    json_object_foreach (object, key, value) {
        struct suggestion suggestion = {.typed = key};
        const char *const *name = known;

        while (*name && strcmp(*name, key) != 0)
            name++;
        if (*name)
            continue;
        for (name = known; *name; name++)
            suggestion_offer(&suggestion, *name);
        document_unknown_key(&suggestion, error);
        return FAIL_AT(error, "%s/%s", pointer, key);
    }
    return true;
}
