#include "json/typed.h"

#include <errno.h>
#include <strings.h>

#include "util/scan.h"
#include "util/suggest.h"

size_t typed_span(const char *text, const char *stops)
{
    const char *at = text;
    bool quoted = false;

    for (size_t depth = 0; *at && (quoted || depth || !strchr(stops, *at)); at++) {
        if (*at == '"')
            quoted = !quoted;
        else if (quoted)
            at += *at == '\\' && at[1];
        else if (*at == '[' || *at == '{')
            depth++;
        else if (depth && (*at == ']' || *at == '}'))
            depth--;
    }
    return (size_t)(at - text);
}

const struct layout *typed_layout(const struct family *family, const char *type,
                                  struct error *error)
{
    struct suggestion suggestion = {.typed = type};
    struct buffer advice = {0};

    for (size_t i = 0; i < family->layout_count; i++) {
        if (strcasecmp(family->layouts[i]->type, type) == 0)
            return family->layouts[i];
        suggestion_offer(&suggestion, family->layouts[i]->type);
    }
    if (suggestion.nearest)
        buffer_printf(&advice, " did you mean %s? The", suggestion.nearest);
    else
        buffer_puts(&advice, " the");
    for (size_t i = 0; i < family->layout_count; i++)
        buffer_printf(&advice, "%s%s", i ? ", " : " types are ", family->layouts[i]->type);
    error_set(error, "\"%.60s\" is not a type of %s;%s", type, family->name, buffer_text(&advice));
    buffer_free(&advice);
    return NULL;
}

static json_t *allocated(json_t *value, struct error *error)
{
    if (!value)
        error_set_no_memory(error);
    return value;
}

static json_t *read_json(const char *text, struct error *error)
{
    json_error_t fault = {0};
    json_t *value;

    errno = 0; /* as in document_parse() */
    value = json_loads(text, JSON_DECODE_ANY | JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL, &fault);
    if (!value && errno == ENOMEM)
        error_set_no_memory(error);
    else if (!value)
        error_set(error, "malformed JSON at character %d of the value: %s", fault.column,
                  fault.text);
    return value;
}

static json_t *read_string(const char *text, struct error *error)
{
    if (charset_is_valid(CHARSET_UTF8, text, strlen(text)))
        return allocated(json_string(text), error);
    error_set(error, "the value is not UTF-8");
    return NULL;
}

/* What JSON has no spelling for, such as 0x9C93, is a string that the encoder understands. */
static json_t *read_json_or_string(const char *text, struct error *error)
{
    json_t *value = read_json(text, error);

    return value || error->no_memory ? value : read_string(text, error);
}

static json_t *read_flag(const char *text, struct error *error)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};

    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcasecmp(words[i], text) == 0)
            return json_boolean(i % 2);
    }
    return read_json_or_string(text, error);
}

static bool is_named(const struct field *field, const char *name)
{
    for (size_t i = 0; i < field->name_count; i++) {
        if (field->names[i] && strcasecmp(field->names[i], name) == 0)
            return true;
    }
    return false;
}

/* A word that is one of the field's names, or that the field takes as a string. */
static json_t *read_word(const struct field *field, const char *text, struct error *error)
{
    switch (field->kind) {
    case FIELD_FLAG:
        return read_flag(text, error);
    case FIELD_NUMBER:
    case FIELD_ROOM:
    case FIELD_BITMAP:
    case FIELD_COMPUTED:
        return read_json_or_string(text, error);
    default:
        return read_string(text, error);
    }
}

/* Moves the next piece of `*at`, up to one of `stops`, into `piece`, without blanks around it. */
static bool next_piece(const char **at, const char *stops, struct buffer *piece)
{
    scan_blanks(at);
    size_t size = typed_span(*at, stops);

    if (!**at)
        return false;
    buffer_clear(piece);
    buffer_append(piece, *at, size);
    while (piece->size && piece->data[piece->size - 1] == ' ')
        piece->size--;
    *at += size + ((*at)[size] != '\0');
    return true;
}

static json_t *finish(json_t *value, bool done, struct buffer *piece, struct error *error)
{
    done = (!piece->failed || FAIL_MEMORY(error)) && done;
    buffer_free(piece);
    if (!done)
        json_decref(value);
    return done ? value : NULL;
}

static json_t *read_list(const struct place *list, const char *text, struct error *error)
{
    const struct place item = place_of_new_item(list);
    json_t *array = allocated(json_array(), error);
    struct buffer piece = {0};
    bool done = array != NULL;

    if (strcmp(text, "none") == 0 && !is_named(list->field, text))
        return array;
    while (done && next_piece(&text, ",", &piece)) {
        json_t *value = typed_value(&item, buffer_text(&piece), error);

        done = value && (json_array_append_new(array, value) == 0 || FAIL_MEMORY(error));
    }
    return finish(array, done, &piece, error);
}

static bool read_member(const struct place *structure, const char *key, const char *text,
                        json_t *object, struct error *error)
{
    struct place place = *structure;
    json_t *value = place_enter(&place, key, error) ? typed_value(&place, text, error) : NULL;

    if (!value)
        return FAIL_AT(error, "%.60s", key);
    return json_object_set_new(object, key, value) == 0 || FAIL_MEMORY(error);
}

/* The first word may be the type or, where there is no choice of types, the first field's value. */
static bool read_structure_word(struct place *structure, char *word, json_t *object,
                                struct error *error)
{
    char *equals = strchr(word, '=');

    if (structure->item_of && !structure->layout) {
        structure->layout = typed_layout(structure->item_of->family, word, error);
        return structure->layout &&
               read_member(structure, "type", structure->layout->type, object, error);
    }
    if (equals) {
        *equals = '\0';
        return read_member(structure, word, equals + 1, object, error);
    }
    if (json_object_size(object) || !structure->item_of || !structure->layout->field_count)
        return FAIL(error, "\"%.60s\" is not KEY=VALUE; a value with blanks needs double quotes",
                    word);
    return read_member(structure, structure->layout->fields->name, word, object, error);
}

static json_t *read_structure(const struct place *place, const char *text, struct error *error)
{
    struct place structure = *place;
    json_t *object = allocated(json_object(), error);
    struct buffer word = {0};
    bool done = object != NULL;

    if (place->item_of)
        structure = place_of_new_item(&(struct place){PLACE_LIST, .field = place->item_of});
    while (done && next_piece(&text, " ", &word) && *buffer_text(&word))
        done = read_structure_word(&structure, word.data, object, error);
    return finish(object, done, &word, error);
}

static json_t *read_text(const char *text, struct error *error)
{
    return (*text == '"' ? read_json_or_string : read_string)(text, error);
}

json_t *typed_value(const struct place *place, const char *text, struct error *error)
{
    if (place->kind == PLACE_VALUE && place->field->kind == FIELD_TEXT)
        return read_text(text, error);
    if (!text[strspn(text, " ")]) {
        error_set(error, "the value is missing; null removes what can be removed");
        return NULL;
    }
    if (*text == '{' || *text == '[' || strcmp(text, "null") == 0)
        return read_json(text, error);
    if (place_has_items(place))
        return read_list(place, text, error);
    if (*text == '"')
        return read_json(text, error);
    switch (place->kind) {
    case PLACE_STRUCTURE:
        return read_structure(place, text, error);
    case PLACE_VALUE:
    case PLACE_ELEMENT:
        return read_word(place->field, text, error);
    default:
        return read_string(text, error);
    }
}
