#include "production/roster.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

bool roster_fail_at(const struct roster *roster, uint32_t position, struct error *error)
{
    if (roster->listed)
        return FAIL_AT(error, "%s:%u", roster->list_path, roster->listed[position].line);
    return roster->count > 1 && FAIL_AT(error, "unit %u of %u", position + 1, roster->count);
}

bool roster_unit(const struct roster *roster, uint32_t position, struct unit *unit,
                 struct error *error)
{
    static const struct listed_unit unlisted;
    const struct listed_unit *listed = roster->listed ? &roster->listed[position] : &unlisted;

    *unit = (struct unit){
        .serial = listed->serial ? listed->serial : roster->first_serial + position,
        .week = listed->week.year ? listed->week : roster->week,
    };
    if (listed->name)
        snprintf(unit->name, sizeof unit->name, "%s", listed->name);
    else
        snprintf(unit->name, sizeof unit->name, "%" PRIu32, unit->serial);
    if (listed->text)
        snprintf(unit->text, sizeof unit->text, "%s", listed->text);
    return !roster->pattern || unit_set_text_from_pattern(unit, roster->pattern, error) ||
           roster_fail_at(roster, position, error);
}

/* Any key as a string, so that one kind of table serves all three. */
static struct file_stem key_of(const struct unit *unit, enum unit_key key)
{
    struct file_stem spelt = {""};

    if (key == KEY_SERIAL) {
        snprintf(spelt.text, sizeof spelt.text, "%" PRIu32, unit->serial);
    } else if (key == KEY_TEXT) {
        memcpy(spelt.text, unit->text, sizeof unit->text);
    } else {
        spelt = unit_file_stem(unit);
        for (char *at = spelt.text; *at; at++)
            *at = (char)(*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at);
    }
    return spelt;
}

/* The slot of the unit with that key, or the empty one where it belongs. NULL without memory. */
static uint32_t *probe(const struct roster *roster, enum unit_key key, const struct unit *unit)
{
    const struct unit_index *index = &roster->indexes[key];
    struct file_stem wanted = key_of(unit, key);
    size_t at = crc32_z(0, (const Bytef *)wanted.text, strlen(wanted.text)) % index->size;
    struct unit other;
    struct error error;

    for (; index->slots[at]; at = (at + 1) % index->size) {
        if (!roster_unit(roster, index->slots[at] - 1, &other, &error))
            return NULL;
        struct file_stem held = key_of(&other, key);
        if (strcmp(held.text, wanted.text) == 0)
            break;
    }
    return &index->slots[at];
}

bool roster_find(const struct roster *roster, enum unit_key key, const struct unit *unit,
                 uint32_t *position, struct error *error)
{
    *position = NO_UNIT;
    if (roster->indexes[key].slots) {
        const uint32_t *slot = probe(roster, key, unit);

        if (!slot)
            return FAIL_MEMORY(error);
        *position = *slot ? *slot - 1 : NO_UNIT;
    } else if (key == KEY_SERIAL && unit->serial - roster->first_serial < roster->count) {
        *position = unit->serial - roster->first_serial;
    }
    return true;
}

/* Consecutive serials cannot repeat, and nor can the names that are made of serials. */
static bool can_repeat(const struct roster *roster, enum unit_key key)
{
    if (key == KEY_SERIAL)
        return roster_lists_serials(roster);
    if (key == KEY_TEXT)
        return roster->pattern || (roster->listed && roster->listed[0].text);
    return roster->listed && roster->listed[0].name;
}

static bool repeated(const struct roster *roster, enum unit_key key, const struct unit *unit,
                     uint32_t earlier, struct error *error)
{
    const char *place = roster->listed ? "line" : "unit";
    uint32_t number = roster->listed ? roster->listed[earlier].line : earlier + 1;

    if (key == KEY_SERIAL)
        return FAIL(error, "serial %u is repeated from %s %u", unit->serial, place, number);
    if (key == KEY_TEXT)
        return FAIL(error, "the serial text \"%s\" is repeated from %s %u", unit->text, place,
                    number);
    return FAIL(error, "the unit \"%s\" would get the same file as the one on %s %u", unit->name,
                place, number);
}

static bool add_to_indexes(struct roster *roster, uint32_t position, const struct unit *unit,
                           struct error *error)
{
    for (enum unit_key key = 0; key < KEY_COUNT; key++) {
        if (!roster->indexes[key].slots)
            continue;
        uint32_t *slot = probe(roster, key, unit);
        if (!slot)
            return FAIL_MEMORY(error);
        if (*slot)
            return repeated(roster, key, unit, *slot - 1, error);
        *slot = position + 1;
    }
    return true;
}

static bool allocate_indexes(struct roster *roster)
{
    for (enum unit_key key = 0; key < KEY_COUNT; key++) {
        struct unit_index *index = &roster->indexes[key];

        if (!can_repeat(roster, key))
            continue;
        index->size = 2 * (size_t)roster->count + 1;
        index->slots = calloc(index->size, sizeof *index->slots);
        if (!index->slots)
            return false;
    }
    return true;
}

bool roster_check(struct roster *roster, struct error *error)
{
    uint64_t last = (uint64_t)roster->first_serial + roster->count - 1;
    struct unit unit;

    if (!roster_lists_serials(roster) && last > UINT32_MAX)
        return FAIL(error,
                    "%u serials from %u end at %" PRIu64
                    ", which overflows the 32-bit serial number (at most %" PRIu32 ")",
                    roster->count, roster->first_serial, last, UINT32_MAX);
    if (!allocate_indexes(roster))
        return FAIL_MEMORY(error);
    for (uint32_t position = 0; position < roster->count; position++) {
        if (!roster_unit(roster, position, &unit, error))
            return false;
        if (!add_to_indexes(roster, position, &unit, error))
            return roster_fail_at(roster, position, error);
    }
    return true;
}

void roster_free(struct roster *roster)
{
    for (enum unit_key key = 0; key < KEY_COUNT; key++)
        free(roster->indexes[key].slots);
    free(roster->listed);
    arena_free(&roster->strings);
}
