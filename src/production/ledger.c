#include "production/ledger.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "production/csv.h"
#include "util/escape.h"
#include "util/safe_file.h"

enum {
    ROW_LIMIT = 4096, /* far more than any row that we write */
    WRITE_SIZE = 1 << 16,
};

enum column {
    COLUMN_FORMAT,
    COLUMN_SERIAL,
    COLUMN_TEXT,
    COLUMN_UNIT,
    COLUMN_BATCH,
    COLUMN_SHA256,
};

static const char *const columns[] = {"format", "serial", "serial_text", "unit",
                                      "batch",  "sha256", NULL};

static bool cannot(const struct ledger *ledger, const char *action, struct error *error)
{
    return FAIL(error, "%s: cannot %s: %s", ledger->path, action, strerror(errno));
}

bool ledger_open(struct ledger *ledger, bool create, struct error *error)
{
    ledger->descriptor = open(ledger->path, O_RDWR | O_CLOEXEC | (create ? O_CREAT : 0), 0666);
    if (ledger->descriptor < 0 && errno == ENOENT && !create)
        return FAIL(error, "%s: there is no such ledger; to begin one, give the first --serial",
                    ledger->path);
    return ledger->descriptor >= 0 || cannot(ledger, "open", error);
}

bool ledger_try_lock(struct ledger *ledger)
{
    return flock(ledger->descriptor, LOCK_EX | LOCK_NB) == 0;
}

static bool read_at(const struct ledger *ledger, off_t at, char *bytes, size_t size,
                    struct error *error)
{
    errno = EIO; /* for a short read */
    return pread(ledger->descriptor, bytes, size, at) == (ssize_t)size ||
           cannot(ledger, "read", error);
}

/* Compares as much of the header as the file has. A line end may have become CRLF. */
static bool begins_with_header(const char *bytes, size_t size, const struct buffer *header)
{
    size_t names = header->size - 1;

    if (size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0)
        return begins_with_header(bytes + 3, size - 3, header);
    if (size > names + 1 && bytes[names] == '\r')
        return memcmp(bytes, header->data, names) == 0 && bytes[names + 1] == '\n';
    return memcmp(bytes, header->data, MIN(size, header->size)) == 0;
}

/* The rows may say why it is not ours to add to: another kind of table, or a newer format. */
static bool refuse_foreign(struct ledger *ledger, struct error *error)
{
    return ledger_read(ledger, NULL, NULL, error) &&
           FAIL(error,
                "%s: not a ledger as edidtool writes it, so nothing can be added; "
                "if a spreadsheet saved it, save it again as UTF-8 with commas and no title",
                ledger->path);
}

static bool check_header(struct ledger *ledger, struct error *error)
{
    struct buffer header = {0};
    char start[ROW_LIMIT];
    size_t size = (size_t)MIN(ledger->size, ROW_LIMIT);

    csv_put_header(columns, &header);
    bool done = (!header.failed || FAIL_MEMORY(error)) && read_at(ledger, 0, start, size, error) &&
                (begins_with_header(start, size, &header) || refuse_foreign(ledger, error));
    buffer_free(&header);
    return done;
}

/*
 * A station that was killed while it wrote may have left part of a row. That serial was never
 * issued, since images follow the commit, so the part is left out and later written over.
 */
static bool find_end(struct ledger *ledger, struct error *error)
{
    char tail[ROW_LIMIT + 1] = "";
    size_t size = (size_t)MIN(ledger->size, ROW_LIMIT), start = size;
    struct error ignored;
    struct hash hash;

    if (!read_at(ledger, ledger->size - (off_t)size, tail, size, error))
        return false;
    while (start && tail[start - 1] != '\n')
        start--;
    if (size - start == ROW_LIMIT)
        return FAIL(error, "%s: the ledger's end is damaged", ledger->path);
    tail[start + strcspn(tail + start, "\r")] = '\0';

    const char *last_cell = strrchr(tail + start, ',');
    ledger->needs_line_end = last_cell && hash_parse(&hash, last_cell + 1, &ignored);
    if (!ledger->needs_line_end)
        ledger->size -= (off_t)(size - start);
    return true;
}

bool ledger_lock(struct ledger *ledger, struct error *error)
{
    struct stat status;

    while (flock(ledger->descriptor, LOCK_EX) != 0) {
        if (errno != EINTR)
            return cannot(ledger, "lock", error);
    }
    if (fstat(ledger->descriptor, &status) != 0)
        return cannot(ledger, "read", error);
    if (!S_ISREG(status.st_mode))
        return FAIL(error, "%s: a ledger must be a regular file", ledger->path);
    ledger->size = status.st_size;
    return check_header(ledger, error) && find_end(ledger, error);
}

static bool parse_row(const struct csv *csv, struct ledger_row *row, struct error *error)
{
    const char *text = csv_cell(csv, COLUMN_TEXT);

    *row = (struct ledger_row){.batch = csv_cell(csv, COLUMN_BATCH), .line = csv->line};
    return csv_check_format(csv, COLUMN_FORMAT, error) &&
           (serial_parse(&row->unit.serial, csv_cell(csv, COLUMN_SERIAL), error) ||
            csv_fail_at(csv, COLUMN_SERIAL, error)) &&
           (!*text || unit_set_text(&row->unit, text, error) ||
            csv_fail_at(csv, COLUMN_TEXT, error)) &&
           (unit_set_name(&row->unit, csv_cell(csv, COLUMN_UNIT), error) ||
            csv_fail_at(csv, COLUMN_UNIT, error)) &&
           (hash_parse(&row->sha256, csv_cell(csv, COLUMN_SHA256), error) ||
            csv_fail_at(csv, COLUMN_SHA256, error));
}

bool ledger_read(const struct ledger *ledger, ledger_visitor *visit, void *context,
                 struct error *error)
{
    struct csv csv = {ledger->path, ledger->descriptor, (uint64_t)ledger->size, columns,
                      .kind = "ledger"};
    struct ledger_row row;

    if (!ledger->size)
        return true;
    if (lseek(ledger->descriptor, 0, SEEK_SET) != 0)
        return cannot(ledger, "read", error);
    bool done = csv_begin(&csv, error);
    while (done && csv_next(&csv, error))
        done = parse_row(&csv, &row, error) && (!visit || visit(context, &row, error));
    done = done && !csv.failed;
    csv_free(&csv);
    return done;
}

static bool begin_appending(struct ledger *ledger, struct error *error)
{
    if (ftruncate(ledger->descriptor, ledger->size) != 0 ||
        lseek(ledger->descriptor, ledger->size, SEEK_SET) < 0)
        return cannot(ledger, "write", error);
    ledger->is_appending = true;
    if (!ledger->size)
        csv_put_header(columns, &ledger->pending);
    else if (ledger->needs_line_end)
        buffer_putc(&ledger->pending, '\n');
    return true;
}

static bool write_pending(struct ledger *ledger, struct error *error)
{
    if (ledger->pending.failed)
        return FAIL_MEMORY(error);
    if (!write_all(ledger->descriptor, ledger->pending.data, ledger->pending.size))
        return cannot(ledger, "write", error);
    buffer_clear(&ledger->pending);
    return true;
}

bool ledger_append(struct ledger *ledger, const struct ledger_row *row, struct error *error)
{
    struct buffer *out = &ledger->pending;

    if (!ledger->is_appending && !begin_appending(ledger, error))
        return false;
    buffer_printf(out, "%d,%u,", CSV_FORMAT, row->unit.serial);
    escape_csv_cell(out, row->unit.text);
    buffer_putc(out, ',');
    escape_csv_cell(out, row->unit.name);
    buffer_printf(out, ",%s,%s\n", row->batch, row->sha256.hex);
    return out->size < WRITE_SIZE || write_pending(ledger, error);
}

bool ledger_commit(struct ledger *ledger, struct error *error)
{
    if (!write_pending(ledger, error))
        return false;
    if (fsync(ledger->descriptor) != 0)
        return cannot(ledger, "write", error);
    ledger->is_appending = false;
    return true;
}

void ledger_close(struct ledger *ledger)
{
    if (ledger->descriptor < 0)
        return;
    /* If this fails too, the rows stay, as they would after a kill. */
    if (ledger->is_appending && ftruncate(ledger->descriptor, ledger->size) == 0)
        ledger->is_appending = false;
    close(ledger->descriptor);
    ledger->descriptor = -1;
    buffer_free(&ledger->pending);
}
