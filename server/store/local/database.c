#include "server/store/local/database.h"

#include "server/base/clock.h"

#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define APPLICATION_ID 0x4c564c57 /* "LVLW" */

enum {
    BUSY_MILLISECONDS = 2000, /* someone may be taking a backup */
    MOST_EVICTIONS = 20000,   /* in one commit, so that lowering the cap does not stall jobs */
};

/* MIGRATIONS[v] takes a file from version v to the next. Released entries never change. */
static const char *const MIGRATIONS[LW_SCHEMA_VERSION] = {
    "CREATE TABLE levels (id TEXT PRIMARY KEY, used INTEGER NOT NULL, checksum TEXT NOT NULL,"
    "  document BLOB NOT NULL) STRICT;"
    "CREATE INDEX levels_by_use ON levels (used);"
    "CREATE TABLE jobs (id TEXT PRIMARY KEY, level_id TEXT NOT NULL, state TEXT NOT NULL,"
    "  progress REAL NOT NULL, created INTEGER NOT NULL, started INTEGER NOT NULL,"
    "  finished INTEGER NOT NULL, final_event INTEGER NOT NULL, last_frame INTEGER NOT NULL,"
    "  request TEXT NOT NULL, problem TEXT) STRICT;",
};

typedef enum statement {
    GET_LEVEL,
    PUT_LEVEL,
    TOUCH_LEVEL,
    EVICT_LEVEL,
    LOAD_JOBS,
    PUT_JOB,
    DELETE_JOB,
    STATEMENTS,
} statement;

static const char *const SQL[STATEMENTS] = {
    [GET_LEVEL] = "SELECT checksum, document FROM levels WHERE id = ?",
    [PUT_LEVEL] = "INSERT OR REPLACE INTO levels VALUES (?, ?, ?, ?)",
    [TOUCH_LEVEL] = "UPDATE levels SET used = ?2 WHERE id = ?1",
    [EVICT_LEVEL] =
        "DELETE FROM levels WHERE rowid = (SELECT rowid FROM levels ORDER BY used LIMIT 1)",
    [LOAD_JOBS] = "SELECT * FROM jobs ORDER BY created",
    [PUT_JOB] = "INSERT OR REPLACE INTO jobs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
    [DELETE_JOB] = "DELETE FROM jobs WHERE id = ?",
};

struct lw_database {
    sqlite3 *connection;
    sqlite3_stmt *statements[STATEMENTS];
    bool damaged;
    bool failed; /* since the operation or transaction under way began; `failure` says how */
    lw_error failure;
};

/* Notes the first failure, and returns whether there has been none. */
static bool check(lw_database *database, int result)
{
    if (result != SQLITE_OK && result != SQLITE_ROW && result != SQLITE_DONE && !database->failed) {
        database->damaged |= result == SQLITE_CORRUPT || result == SQLITE_NOTADB;
        database->failed = true;
        lw_fail(&database->failure, LW_STORE_FAILED, NULL, "%s", sqlite3_errstr(result));
    }
    return !database->failed;
}

static bool conclude(lw_database *database, lw_error *error)
{
    bool failed = database->failed;
    database->failed = false;
    if (failed)
        *error = database->failure;
    return !failed;
}

static void execute(lw_database *database, const char *sql)
{
    if (!database->failed)
        check(database, sqlite3_exec(database->connection, sql, NULL, NULL, NULL));
}

static int64_t query_integer(lw_database *database, const char *sql)
{
    sqlite3_stmt *query = NULL;
    int64_t value = 0;
    if (!database->failed &&
        check(database, sqlite3_prepare_v2(database->connection, sql, -1, &query, NULL)) &&
        check(database, sqlite3_step(query)))
        value = sqlite3_column_int64(query, 0);
    sqlite3_finalize(query);
    return value;
}

void lw_database_close(lw_database *database)
{
    if (!database)
        return;
    for (int i = 0; i < STATEMENTS; i++)
        sqlite3_finalize(database->statements[i]);
    if (database->damaged && database->connection)
        sqlite3_db_config(database->connection, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    sqlite3_close(database->connection);
    free(database);
}

static lw_database *connect_to(const char *path, int mode, lw_error *error)
{
    lw_database *database = calloc(1, sizeof *database);
    if (!database)
        lw_fail_memory(error);
    else if (check(database,
                   sqlite3_open_v2(path, &database->connection, mode | SQLITE_OPEN_NOMUTEX, NULL)))
        sqlite3_busy_timeout(database->connection, BUSY_MILLISECONDS);
    return database;
}

static lw_database *prepare(lw_database *database, const char *path, lw_error *error)
{
    for (int i = 0; i < STATEMENTS && !database->failed; i++)
        check(database,
              sqlite3_prepare_v3(database->connection, SQL[i], -1, SQLITE_PREPARE_PERSISTENT,
                                 &database->statements[i], NULL));
    if (conclude(database, error))
        return database;
    lw_fail(error, LW_STORE_FAILED, "data-dir",
            "Cannot open %s: %s. Mend that, choose another data-dir, or run with --no-store.", path,
            error->detail);
    lw_database_close(database);
    return NULL;
}

/* Looks through a connection that cannot write, not even to fold the log into the file. */
static bool inspect(const char *path, int64_t *version, lw_error *error)
{
    static const char ADVICE[] = "It was left untouched. Move it away, or choose another data-dir.";
    lw_database *database = connect_to(path, SQLITE_OPEN_READONLY, error);
    if (!database)
        return false;
    *version = query_integer(database, "PRAGMA user_version");
    bool ours = query_integer(database, "PRAGMA application_id") == APPLICATION_ID;
    bool blank =
        *version == 0 && query_integer(database, "SELECT count(*) FROM sqlite_schema") == 0;
    bool newer = *version > LW_SCHEMA_VERSION;
    bool sound =
        newer || query_integer(database, "SELECT quick_check = 'ok' FROM pragma_quick_check(1)");
    bool readable = conclude(database, error);
    bool damaged = database->damaged || (readable && !sound);
    lw_database_close(database);

    if (damaged)
        return lw_fail(error, LW_STORE_FAILED, "data-dir", "%s is damaged. %s", path, ADVICE);
    if (!readable)
        return lw_fail(error, LW_STORE_FAILED, "data-dir", "Cannot read %s: %s. %s", path,
                       error->detail, ADVICE);
    if ((!ours || *version < 0) && !blank)
        return lw_fail(error, LW_STORE_FAILED, "data-dir", "%s is another program's database. %s",
                       path, ADVICE);
    if (newer) {
        return lw_fail(
            error, LW_STORE_FAILED, "data-dir",
            "%s has schema version %lld, from a newer release; this one knows up to %d. %s", path,
            (long long)*version, LW_SCHEMA_VERSION, ADVICE);
    }
    return true;
}

static void migrate(lw_database *database, int64_t version)
{
    if (version == LW_SCHEMA_VERSION)
        return;
    char marks[128];
    snprintf(marks, sizeof marks, "PRAGMA application_id = %d; PRAGMA user_version = %d",
             APPLICATION_ID, LW_SCHEMA_VERSION);
    execute(database, "BEGIN IMMEDIATE");
    for (; version < LW_SCHEMA_VERSION; version++)
        execute(database, MIGRATIONS[version]);
    execute(database, marks);
    execute(database, "COMMIT");
}

lw_database *lw_database_open(const char *path, lw_error *error)
{
    int64_t version = 0;
    if (access(path, F_OK) == 0 && !inspect(path, &version, error))
        return NULL;
    lw_database *database = connect_to(path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, error);
    if (!database)
        return NULL;
    /* Levels are small and not secret: large pages waste less, and freed ones need no wiping. */
    if (version == 0)
        execute(database, "PRAGMA page_size = 16384; PRAGMA auto_vacuum = INCREMENTAL; PRAGMA "
                          "journal_mode = WAL");
    execute(database,
            "PRAGMA synchronous = FULL; PRAGMA secure_delete = OFF; PRAGMA temp_store = MEMORY;"
            "PRAGMA wal_autocheckpoint = 256; PRAGMA journal_size_limit = 8388608");
    migrate(database, version);
    return prepare(database, path, error);
}

lw_database *lw_database_open_reader(const char *path, lw_error *error)
{
    lw_database *database = connect_to(path, SQLITE_OPEN_READONLY, error);
    return database ? prepare(database, path, error) : NULL;
}

bool lw_database_is_damaged(const lw_database *database)
{
    return database->damaged;
}

void lw_database_mark_damaged(lw_database *database)
{
    database->damaged = true;
}

static sqlite3_stmt *with_id(lw_database *database, statement which, const lw_id *id)
{
    sqlite3_bind_text(database->statements[which], 1, id->text, -1, SQLITE_STATIC);
    return database->statements[which];
}

static void run(lw_database *database, sqlite3_stmt *write)
{
    if (!database->failed)
        check(database, sqlite3_step(write));
    sqlite3_reset(write);
}

static const char *text_at(sqlite3_stmt *row, int column)
{
    const char *text = (const char *)sqlite3_column_text(row, column);
    return text ? text : "";
}

bool lw_database_get_level(lw_database *database, const lw_id *id, lw_blob **document,
                           lw_error *error)
{
    sqlite3_stmt *query = with_id(database, GET_LEVEL, id);
    int result = sqlite3_step(query);
    *document = NULL;
    if (check(database, result) && result == SQLITE_ROW) {
        const void *bytes = sqlite3_column_blob(query, 1);
        size_t length = (size_t)sqlite3_column_bytes(query, 1);
        if (bytes && strcmp(lw_id_of(bytes, length).text, text_at(query, 0)) == 0)
            *document = lw_blob_copy(bytes, length);
    }
    sqlite3_reset(query);
    return conclude(database, error);
}

static bool read_job(sqlite3_stmt *row, lw_job *job)
{
    *job = (lw_job){.progress = sqlite3_column_double(row, 3),
                    .created = sqlite3_column_int64(row, 4),
                    .started = sqlite3_column_int64(row, 5),
                    .finished = sqlite3_column_int64(row, 6),
                    .final_event = sqlite3_column_int64(row, 7),
                    .last_frame = sqlite3_column_int64(row, 8),
                    .request = text_at(row, 9),
                    .problem = (const char *)sqlite3_column_text(row, 10)};
    return lw_id_read(text_at(row, 0), &job->id) && lw_id_read(text_at(row, 1), &job->level_id) &&
           lw_job_state_read(text_at(row, 2), &job->state);
}

bool lw_database_load_jobs(lw_database *database, bool (*take)(void *context, const lw_job *job),
                           void *context, lw_error *error)
{
    sqlite3_stmt *query = database->statements[LOAD_JOBS];
    int result = sqlite3_step(query);
    while (result == SQLITE_ROW) {
        lw_job job;
        result = !read_job(query, &job) ? SQLITE_CORRUPT
                 : !take(context, &job) ? SQLITE_NOMEM
                                        : sqlite3_step(query);
    }
    check(database, result);
    sqlite3_reset(query);
    return conclude(database, error) || lw_fail(error, LW_STORE_FAILED, "data-dir",
                                                "Cannot load the stored jobs: %s.", error->detail);
}

void lw_database_begin(lw_database *database)
{
    check(database, database->damaged ? SQLITE_CORRUPT : SQLITE_OK);
    execute(database, "BEGIN IMMEDIATE");
}

void lw_database_put_level(lw_database *database, const lw_id *id, const lw_blob *document)
{
    lw_id checksum = lw_id_of(document->data, document->length);
    sqlite3_stmt *write = with_id(database, PUT_LEVEL, id);
    sqlite3_bind_int64(write, 2, lw_wall_time());
    sqlite3_bind_text(write, 3, checksum.text, -1, SQLITE_STATIC);
    sqlite3_bind_blob64(write, 4, document->data, document->length, SQLITE_STATIC);
    run(database, write);
}

void lw_database_touch_level(lw_database *database, const lw_id *id)
{
    sqlite3_stmt *write = with_id(database, TOUCH_LEVEL, id);
    sqlite3_bind_int64(write, 2, lw_wall_time());
    run(database, write);
}

void lw_database_put_job(lw_database *database, const lw_job *job)
{
    sqlite3_stmt *write = with_id(database, PUT_JOB, &job->id);
    sqlite3_bind_text(write, 2, job->level_id.text, -1, SQLITE_STATIC);
    sqlite3_bind_text(write, 3, LW_JOB_STATE_NAMES[job->state], -1, SQLITE_STATIC);
    sqlite3_bind_double(write, 4, job->progress);
    sqlite3_bind_int64(write, 5, job->created);
    sqlite3_bind_int64(write, 6, job->started);
    sqlite3_bind_int64(write, 7, job->finished);
    sqlite3_bind_int64(write, 8, job->final_event);
    sqlite3_bind_int64(write, 9, job->last_frame);
    sqlite3_bind_text(write, 10, job->request, -1, SQLITE_STATIC);
    sqlite3_bind_text(write, 11, job->problem, -1, SQLITE_STATIC);
    run(database, write);
}

void lw_database_delete_job(lw_database *database, const lw_id *id)
{
    run(database, with_id(database, DELETE_JOB, id));
}

void lw_database_probe(lw_database *database)
{
    /* A row that no id finds, and the first that eviction takes. */
    execute(database, "INSERT OR REPLACE INTO levels VALUES ('probe', 0, '', randomblob(131072))");
}

static int64_t data_pages(lw_database *database)
{
    int64_t pages = query_integer(database, "PRAGMA page_count");
    return pages - query_integer(database, "PRAGMA freelist_count");
}

static int64_t evict(lw_database *database, int64_t most_bytes)
{
    int64_t page_size = query_integer(database, "PRAGMA page_size");
    int64_t bytes = data_pages(database) * page_size;
    for (int evicted = 0; bytes > most_bytes && evicted < MOST_EVICTIONS; evicted++) {
        run(database, database->statements[EVICT_LEVEL]);
        if (database->failed || sqlite3_changes(database->connection) == 0)
            break;
        bytes = data_pages(database) * page_size;
    }
    /* Freed pages are reused, so the file need only shrink after a burst or a lowered cap. */
    if (query_integer(database, "PRAGMA page_count") * page_size > most_bytes + most_bytes / 8)
        execute(database, "PRAGMA incremental_vacuum(1000)");
    return bytes;
}

bool lw_database_commit(lw_database *database, int64_t most_bytes, int64_t *bytes, lw_error *error)
{
    int64_t left = evict(database, most_bytes);
    execute(database, "COMMIT");
    if (!database->failed) {
        *bytes = left;
    } else if (!database->damaged) {
        sqlite3_exec(database->connection, "ROLLBACK", NULL, NULL, NULL);
    }
    return conclude(database, error);
}
