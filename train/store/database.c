#include "store/database.h"

#include "base/file.h"
#include "base/printable.h"

#include <errno.h>
#include <sqlite3.h>
#include <string.h>
#include <sys/stat.h>

enum { SCHEMA_VERSION = 1, APPLICATION_ID = 0x6B657266 /* "kerf" */, APPLICATION_ID_AT = 68 };
enum { WAIT_SECONDS = 30, MOST_PAIRS_NAMED = 20 };

static const char schema[] =
    "CREATE TABLE cuts (\n"
    "  id INTEGER PRIMARY KEY AUTOINCREMENT,\n"
    "  material TEXT NOT NULL,\n"
    "  tool TEXT NOT NULL,\n"
    "  depth REAL NOT NULL CHECK (depth BETWEEN 1e-10 AND 1e10), -- mm\n"
    "  feed REAL NOT NULL CHECK (feed BETWEEN 1e-10 AND 1e10), -- mm/rev\n"
    "  speed REAL NOT NULL CHECK (speed BETWEEN 1e-10 AND 1e10), -- m/min\n"
    "  force REAL NOT NULL CHECK (force BETWEEN 1e-10 AND 1e10), -- N\n"
    "  uncertainty REAL NOT NULL CHECK (uncertainty BETWEEN 1e-30 AND 1e30), -- N, k = 2\n"
    "  source TEXT NOT NULL CHECK (source IN ('dynamometer', 'current')),\n"
    "  file TEXT NOT NULL,\n"
    "  learnt TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now'))\n"
    ");\n"
    "CREATE INDEX cuts_by_pair ON cuts (material, tool);";

struct database {
    const char *path;
    sqlite3 *handle;
};

static _Noreturn void fail_foreign(const char *path) {
    fail("%s: is not a kerf database", path);
}

static int check(const database *in, int status) {
    if (status == SQLITE_NOTADB) {
        fail_foreign(in->path);
    }
    if (status == SQLITE_BUSY) {
        fail("%s: another program has kept it locked for %d s; nothing was changed", in->path,
             WAIT_SECONDS);
    }
    const int kind = status & 0xFF; /* a flush gives the extended code */
    if (kind == SQLITE_IOERR || kind == SQLITE_FULL) {
        fail("%s: %s; nothing was changed", in->path, sqlite3_errstr(status));
    }
    if (status != SQLITE_OK && status != SQLITE_ROW && status != SQLITE_DONE) {
        fail("%s: %s", in->path, sqlite3_errmsg(in->handle));
    }
    return status;
}

static void execute(database *in, const char *sql) {
    check(in, sqlite3_exec(in->handle, sql, NULL, NULL, NULL));
}

static void finalize(void *statement) {
    sqlite3_finalize(statement);
}

static sqlite3_stmt *prepare(database *in, const char *sql) {
    sqlite3_stmt *statement = NULL;
    check(in, sqlite3_prepare_v2(in->handle, sql, -1, &statement, NULL));
    on_release(finalize, statement);
    return statement;
}

/* ?1 is the material and ?2 the tool. */
static sqlite3_stmt *prepare_for(database *in, cut_pair of, const char *sql) {
    sqlite3_stmt *statement = prepare(in, sql);
    check(in, sqlite3_bind_text(statement, 1, of.material, -1, SQLITE_STATIC));
    check(in, sqlite3_bind_text(statement, 2, of.tool, -1, SQLITE_STATIC));
    return statement;
}

static bool next_row(database *in, sqlite3_stmt *statement) {
    return check(in, sqlite3_step(statement)) == SQLITE_ROW;
}

/* Returns the number of rows changed. */
static size_t apply(database *in, sqlite3_stmt *statement) {
    next_row(in, statement);
    sqlite3_reset(statement);
    return (size_t)sqlite3_changes(in->handle);
}

static int single_number(database *in, sqlite3_stmt *statement) {
    const int number = next_row(in, statement) ? sqlite3_column_int(statement, 0) : 0;
    sqlite3_reset(statement);
    return number;
}

static const char *column_text(sqlite3_stmt *row, int index) {
    const char *text = (const char *)sqlite3_column_text(row, index);
    return text ? text_copy(text, strlen(text)) : "";
}

static void close_handle(void *handle) {
    sqlite3_close_v2(handle);
}

/* Merely opening another program's database could make SQLite fold its log into it. */
static void refuse_foreign_header(const char *path) {
    const scope reading = scope_begin();
    char header[APPLICATION_ID_AT + 4] = {0};
    const bool is_whole = fread(header, sizeof header, 1, file_open(path)) == 1;
    scope_end(reading);
    if (is_whole && strncmp(header, "SQLite", 6) == 0 &&
        memcmp(header + APPLICATION_ID_AT, "kerf", 4) != 0) {
        fail_foreign(path);
    }
}

static void check_schema(database *in) {
    if (single_number(in, prepare(in, "PRAGMA application_id")) != APPLICATION_ID) {
        fail_foreign(in->path);
    }
    const int version = single_number(in, prepare(in, "PRAGMA user_version"));
    if (version != SCHEMA_VERSION) {
        fail("%s: has schema version %d, and this kerf knows version %d%s", in->path, version,
             SCHEMA_VERSION, version > SCHEMA_VERSION ? "; use a newer kerf" : "");
    }
}

database *database_begin(const char *path, database_access access) {
    /* To SQLite, a bare ":memory:" or "file:x" is no file's name. */
    const char *literal = path[0] == '/' ? path : text_format("./%s", path);
    struct stat file;
    if (stat(literal, &file) == 0) {
        if (!S_ISREG(file.st_mode)) {
            fail_foreign(path);
        }
        if (file.st_size == 0 && access != DATABASE_CREATE) {
            fail("%s: is empty; add cuts to it with kerf learn", path);
        }
        refuse_foreign_header(strcmp(path, "-") == 0 ? literal : path);
    } else if (access != DATABASE_CREATE) {
        fail("%s: cannot read it: %s", path, strerror(errno));
    }
    database *in = NEW(database, 1);
    in->path = path;
    /* A reader too may have to write: it rolls back what a killed learn left. */
    const int flags = SQLITE_OPEN_READWRITE | (access == DATABASE_CREATE ? SQLITE_OPEN_CREATE : 0);
    const int status = sqlite3_open_v2(literal, &in->handle, flags, NULL);
    on_release(close_handle, in->handle);
    check(in, status);
    sqlite3_busy_timeout(in->handle, 1000 * WAIT_SECONDS);
    execute(in, access == DATABASE_READ ? "BEGIN" : "BEGIN IMMEDIATE");
    if (access == DATABASE_CREATE && stat(literal, &file) == 0 && file.st_size == 0) {
        execute(in, text_format("PRAGMA application_id = %d; PRAGMA user_version = %d; %s",
                                APPLICATION_ID, SCHEMA_VERSION, schema));
    }
    check_schema(in);
    return in;
}

void database_flush(database *to) {
    check(to, sqlite3_db_cacheflush(to->handle));
}

void database_commit(database *to) {
    execute(to, "COMMIT");
}

stored_cuts database_cuts(database *from, cut_pair of) {
    sqlite3_stmt *rows = prepare_for(
        from, of,
        "SELECT depth, feed, speed, force, uncertainty, source = 'current', file, id, material, "
        "tool, learnt FROM cuts WHERE material = ifnull(?1, material) AND tool = ifnull(?2, tool) "
        "ORDER BY id");
    stored_cuts cuts = {0};
    while (next_row(from, rows)) {
        stored_cut cut = {.uncertainty = sqlite3_column_double(rows, 4),
                          .is_from_current = sqlite3_column_int(rows, 5),
                          .file = column_text(rows, 6),
                          .id = sqlite3_column_int64(rows, 7),
                          .pair = {column_text(rows, 8), column_text(rows, 9)},
                          .learnt = column_text(rows, 10)};
        for (int i = 0; i < CUT_VALUE_COUNT; i++) {
            cut.values[i] = sqlite3_column_double(rows, i);
        }
        APPEND(cuts.items, cuts.count) = cut;
    }
    return cuts;
}

void database_fail_unknown(database *from, cut_pair wanted) {
    sqlite3_stmt *rows = prepare_for(from, wanted,
                                     "SELECT material, tool, count(*) FROM cuts GROUP BY 1, 2 "
                                     "ORDER BY material IS NOT ?1, tool IS NOT ?2, 1, 2");
    buffer known = {0};
    for (size_t count = 0; count <= MOST_PAIRS_NAMED && next_row(from, rows); count++) {
        if (count == MOST_PAIRS_NAMED) {
            buffer_print(&known, "\n  and more: see kerf learn --list");
        } else {
            buffer_print(&known, "\n  \"%s\" with \"%s\" (%d)", printable(column_text(rows, 0)),
                         printable(column_text(rows, 1)), sqlite3_column_int(rows, 2));
        }
    }
    fail("%s: has no cuts of \"%s\" with \"%s\". It has %s%s", from->path,
         wanted.material ? printable(wanted.material) : "any material",
         wanted.tool ? printable(wanted.tool) : "any tool", known.size ? "cuts of:" : "none at all",
         known.size ? known.bytes : "");
}

/* As ?3 to ?6. */
static void bind_values(sqlite3_stmt *to, const stored_cut *cut) {
    for (int i = 0; i < CUT_VALUE_COUNT; i++) {
        sqlite3_bind_double(to, 3 + i, cut->values[i]);
    }
}

stored_cuts database_unknown_among(database *in, cut_pair of, stored_cuts cuts) {
    apply(in, prepare_for(in, of,
                          "CREATE TEMP TABLE unmatched AS SELECT depth, feed, speed, force "
                          "FROM cuts WHERE material = ?1 AND tool = ?2"));
    execute(in, "CREATE INDEX temp.unmatched_by_force ON unmatched (force)");
    /* The margin takes in a file that was saved again with six digits. */
    sqlite3_stmt *match = prepare(
        in, "DELETE FROM unmatched WHERE rowid = (SELECT rowid FROM unmatched WHERE force BETWEEN "
            "?6 * (1 - 1e-5) AND ?6 * (1 + 1e-5) AND max(abs(depth / ?3 - 1), abs(feed / ?4 - 1), "
            "abs(speed / ?5 - 1)) <= 1e-5 LIMIT 1)");
    stored_cuts unknown = {0};
    for (size_t i = 0; i < cuts.count; i++) {
        bind_values(match, &cuts.items[i]);
        if (!apply(in, match)) {
            APPEND(unknown.items, unknown.count) = cuts.items[i];
        }
    }
    execute(in, "DROP TABLE unmatched");
    return unknown;
}

void database_add(database *to, cut_pair of, stored_cuts cuts) {
    const int held = single_number(
        to, prepare_for(to, of, "SELECT count(*) FROM cuts WHERE material = ?1 AND tool = ?2"));
    if ((size_t)held + cuts.count > MOST_STORED_CUTS) {
        fail("%s: one material and tool can have %d cuts at most; remove old ones first", to->path,
             MOST_STORED_CUTS);
    }
    sqlite3_stmt *insert =
        prepare_for(to, of,
                    "INSERT INTO cuts (material, tool, depth, feed, speed, force, uncertainty, "
                    "source, file) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)");
    for (size_t i = 0; i < cuts.count; i++) {
        const stored_cut *cut = &cuts.items[i];
        bind_values(insert, cut);
        sqlite3_bind_double(insert, 7, cut->uncertainty);
        sqlite3_bind_text(insert, 8, cut_source(cut), -1, SQLITE_STATIC);
        sqlite3_bind_text(insert, 9, cut->file, -1, SQLITE_STATIC);
        apply(to, insert);
    }
}

size_t database_remove(database *from, cut_pair of, int64_t first, int64_t last) {
    sqlite3_stmt *removal = prepare_for(
        from, of, "DELETE FROM cuts WHERE material = ?1 AND tool = ?2 AND id BETWEEN ?3 AND ?4");
    sqlite3_bind_int64(removal, 3, first);
    sqlite3_bind_int64(removal, 4, last);
    return apply(from, removal);
}
