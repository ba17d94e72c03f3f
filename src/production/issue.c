#include "production/issue.h"

#include <inttypes.h>

struct survey {
    const struct claim *claim;
    uint32_t highest, highest_of_others;
};

static bool is_own(const struct claim *claim, const struct ledger_row *row)
{
    return claim->batch[0] && strcmp(row->batch, claim->batch) == 0;
}

static bool survey_row(void *context, const struct ledger_row *row, struct error *error)
{
    struct survey *survey = context;

    (void)error;
    survey->highest = MAX(survey->highest, row->unit.serial);
    if (!is_own(survey->claim, row))
        survey->highest_of_others = MAX(survey->highest_of_others, row->unit.serial);
    return true;
}

/*
 * An attempt that stopped before it had started holds no serials for certain. If another station
 * has moved on since, this one moves on too and leaves a gap.
 */
bool issue_choose_serials(struct issue *issue, struct error *error)
{
    const struct claim *claim = issue->claim;
    struct survey survey = {.claim = claim};

    if (!ledger_read(issue->ledger, survey_row, &survey, error))
        return false;
    if (claim->has_started || (survey.highest && claim->first_serial > survey.highest_of_others))
        issue->roster->first_serial = claim->first_serial;
    else if (!survey.highest)
        return FAIL(error, "%s: has no serial to go on from; give the first --serial",
                    issue->ledger->path);
    else if (survey.highest == UINT32_MAX)
        return FAIL(error, "%s: the next serial would overflow 32 bits", issue->ledger->path);
    else
        issue->roster->first_serial = survey.highest + 1;
    return true;
}

static bool make_row(struct issue *issue, uint32_t position, struct ledger_row *row,
                     struct error *error)
{
    if (!roster_unit(issue->roster, position, &row->unit, error) ||
        !press_make(issue->press, &row->unit, error))
        return false;
    row->batch = issue->claim->batch;
    row->sha256 = hash_of(issue->press->image.data, issue->press->image.size);
    return true;
}

/* Units are entered in order, so those of an earlier attempt are the roster's first few. */
static bool count_own_row(struct issue *issue, const struct ledger_row *row, struct error *error)
{
    struct ledger_row next;

    if (issue->recorded == issue->roster->count)
        return true;
    if (!make_row(issue, issue->recorded, &next, error))
        return false;
    issue->recorded += hash_equal(&next.sha256, &row->sha256);
    return true;
}

static bool check_row(void *context, const struct ledger_row *row, struct error *error)
{
    struct issue *issue = context;
    uint32_t same_serial, same_text = NO_UNIT;

    if (is_own(issue->claim, row))
        return count_own_row(issue, row, error);
    if (!roster_find(issue->roster, KEY_SERIAL, &row->unit, &same_serial, error) ||
        (row->unit.text[0] && !roster_find(issue->roster, KEY_TEXT, &row->unit, &same_text, error)))
        return false;
    if (same_serial != NO_UNIT)
        error_set(error, "serial %u was already issued, in batch %s", row->unit.serial, row->batch);
    else if (same_text != NO_UNIT)
        error_set(error, "the serial text \"%s\" was already issued, in batch %s", row->unit.text,
                  row->batch);
    else
        return true;
    return FAIL_AT(error, "%s:%" PRIu64, issue->ledger->path, row->line);
}

bool issue_check(struct issue *issue, struct error *error)
{
    issue->recorded = 0;
    return ledger_read(issue->ledger, check_row, issue, error);
}

bool issue_record(struct issue *issue, struct error *error)
{
    struct ledger_row row;

    for (uint32_t position = issue->recorded; position < issue->roster->count; position++) {
        if (!make_row(issue, position, &row, error) || !ledger_append(issue->ledger, &row, error))
            return false;
    }
    return ledger_commit(issue->ledger, error);
}
