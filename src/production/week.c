#include "production/week.h"

#include <string.h>

#include "util/scan.h"

enum {
    MONTHS = 12,
    DAYS_A_WEEK = 7,
    THURSDAY = 3, /* counted from Monday */
};

struct date {
    uint32_t year, month, day;
};

/* One of a date's three parts. */
struct part {
    uint32_t value;
    size_t digits; /* 0 for a month's name */
};

static bool is_leap(uint32_t year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

static uint32_t days_in_month(uint32_t year, uint32_t month)
{
    static const uint8_t days[MONTHS] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    return days[month - 1] + (month == 2 && is_leap(year) ? 1U : 0U);
}

/* Days since 1 January of the year 1, which was a Monday. */
static uint32_t day_number(struct date date)
{
    uint32_t years = date.year - 1;
    uint32_t days = years * 365 + years / 4 - years / 100 + years / 400 + date.day - 1;

    for (uint32_t month = 1; month < date.month; month++)
        days += days_in_month(date.year, month);
    return days;
}

static uint32_t new_year(uint32_t year)
{
    return day_number((struct date){year, 1, 1});
}

/* A week belongs to the year that holds its Thursday. */
static struct week week_of(struct date date)
{
    uint32_t thursday = day_number(date) / DAYS_A_WEEK * DAYS_A_WEEK + THURSDAY;
    uint32_t year = date.year + 1;

    while (thursday < new_year(year))
        year--;
    return (struct week){(uint16_t)year, (uint8_t)((thursday - new_year(year)) / DAYS_A_WEEK + 1),
                         year != date.year};
}

static bool scan_number(const char **at, struct part *part)
{
    const char *start = *at;
    bool found = scan_unsigned(at, &part->value);

    part->digits = (size_t)(*at - start);
    return found;
}

static bool scan_month(const char **at, struct part *part)
{
    static const char *const names[MONTHS][2] = {
        {"jan", "uary"},   {"feb", "ruary"}, {"mar", "ch"},    {"apr", "il"},
        {"may", ""},       {"jun", "e"},     {"jul", "y"},     {"aug", "ust"},
        {"sep", "tember"}, {"oct", "ober"},  {"nov", "ember"}, {"dec", "ember"},
    };

    for (uint32_t i = 0; i < MONTHS; i++) {
        if (scan_word(at, names[i][0])) {
            scan_word(at, names[i][1]);
            *part = (struct part){i + 1, 0};
            return true;
        }
    }
    return false;
}

static bool is_year(struct part part)
{
    return part.digits == 4 && part.value >= 1000;
}

/* 2026-W03 or 2026W03, and perhaps the day of the week. */
static bool scan_iso_week(const char *at, uint32_t *year, uint32_t *number)
{
    struct part first, second;

    if (!scan_number(&at, &first) || !is_year(first))
        return false;
    at += *at == '-' || *at == ' ';
    if (!scan_word(&at, "w") || !scan_number(&at, &second))
        return false;
    *year = first.value;
    *number = second.value;
    return !*at || (at[0] == '-' && at[1] >= '1' && at[1] <= '7' && !at[2]);
}

/* A time of day says nothing about the week. */
static bool is_nothing_or_time(const char *at)
{
    uint32_t hour;

    if (!*at)
        return true;
    return (scan_word(&at, "t") || scan_blanks(&at)) && scan_unsigned(&at, &hour) && *at == ':';
}

static bool scan_parts(const char *at, struct part parts[3])
{
    for (size_t i = 0; i < 3; i++) {
        at += i ? strspn(at, "-/., ") : 0;
        if (!scan_number(&at, &parts[i]) && !scan_month(&at, &parts[i]))
            return false;
        if (i == 0 && parts[0].digits == strlen("YYYYMMDD")) {
            parts[2] = (struct part){parts[0].value % 100, 2};
            parts[1] = (struct part){parts[0].value / 100 % 100, 2};
            parts[0] = (struct part){parts[0].value / 10000, 4};
            break;
        }
    }
    return is_nothing_or_time(at);
}

/* With the year last, only a name, a number above 12 or dots tell the day from the month. */
static bool order_parts(const struct part parts[3], const char *text, struct date *date,
                        struct error *error)
{
    uint32_t first = parts[0].value, second = parts[1].value;

    if (is_year(parts[0]) && parts[2].digits)
        *date = (struct date){first, second, parts[2].value};
    else if (!is_year(parts[2]))
        return FAIL(error, "\"%s\" has no year of four digits; write it as YYYY-MM-DD", text);
    else if (!parts[0].digits || second > MONTHS)
        *date = (struct date){parts[2].value, first, second};
    else if (!parts[1].digits || first > MONTHS || first == second || text[parts[0].digits] == '.')
        *date = (struct date){parts[2].value, second, first};
    else
        return FAIL(error, "\"%s\" is ambiguous; write %u-%02u-%02u or %u-%02u-%02u", text,
                    parts[2].value, second, first, parts[2].value, first, second);
    return true;
}

static bool not_a_date(const char *text, struct error *error)
{
    if (strspn(text, "0123456789") == 5 && (!text[5] || text[5] == '.' || text[5] == ','))
        return FAIL(error,
                    "\"%s\" looks like a spreadsheet's count of days; "
                    "format the column as a date, YYYY-MM-DD",
                    text);
    return FAIL(error, "\"%s\" is neither a date such as 2026-03-09 nor a week such as 2026-W11",
                text);
}

bool week_parse(struct week *week, const char *text, struct error *error)
{
    struct part parts[3];
    struct date date;
    uint32_t year, number;

    if (scan_iso_week(text, &year, &number)) {
        uint32_t weeks = week_of((struct date){year, MONTHS, 28}).number;

        *week = (struct week){.year = (uint16_t)year, .number = (uint8_t)number};
        return (number >= 1 && number <= weeks) ||
               FAIL(error, "there is no %s: %u has the ISO weeks 1 to %u", text, year, weeks);
    }
    if (!scan_parts(text, parts))
        return not_a_date(text, error);
    if (!order_parts(parts, text, &date, error))
        return false;
    if (date.month < 1 || date.month > MONTHS || date.day < 1 ||
        date.day > days_in_month(date.year, date.month))
        return FAIL(error, "there is no such day as %s", text);
    *week = week_of(date);
    return true;
}
