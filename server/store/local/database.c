#include "server/store/local/database.h"

#include "server/base/clock.h"
#include "server/store/local/data_dir.h"

#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define APPLICATION_ID 0x4c564c57 /* "LVLW" */

enum {
    PRIMARY_CODE = 0xff,      /* some calls give an extended one */
    BUSY_MILLISECONDS = 2000, /* someone may be taking a backup */
    MOST_EVICTIONS = 20000,   /* in one commit, so that lowering the cap does not stall jobs */

    /* On a full disk. */
    EVICTIONS_AT_ONCE = 64, /* few, since the log has to hold them */
    MOST_BYTES_TO_FREE = 8 << 20,
    ROOM_SECONDS = 600, /* until it tries whether the disk has more room again */

    LARGEST_LOG_BYTES = 8 << 20,
    SMALLEST_LOG_BYTES = 512 << 10,
    PAGE_BYTES = 16 << 10, /* levels are small, and large pages waste less on them */
};

/* A job's result is a row of `levels` whose id no level has, and which is never the least recently
 * used. That needs no new table, so an earlier release can still open the file. */
#define RESULT_ID "'job:' || "
#define NEVER_EVICTED "9223372036854775807"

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
    GET_RESULT,
    PUT_LEVEL,
    PUT_RESULT,
    TOUCH_LEVEL,
    EVICT_LEVEL,
    DELETE_RESULT,
    LOAD_JOBS,
    PUT_JOB,
    DELETE_JOB,
    STATEMENTS,
} statement;

static const char *const SQL[STATEMENTS] = {
    [GET_LEVEL] = "SELECT checksum, document FROM levels WHERE id = ?",
    [GET_RESULT] = "SELECT checksum, document FROM levels WHERE id = " RESULT_ID "?",
    [PUT_LEVEL] = "INSERT OR REPLACE INTO levels VALUES (?1, ?2, ?3, ?4)",
    [PUT_RESULT] =
        "INSERT OR REPLACE INTO levels VALUES (" RESULT_ID "?1, " NEVER_EVICTED ", ?3, ?4)",
    [TOUCH_LEVEL] = "UPDATE levels SET used = ?2 WHERE id = ?1",
    [EVICT_LEVEL] =
        "DELETE FROM levels WHERE rowid ="
        " (SELECT rowid FROM levels WHERE used < " NEVER_EVICTED " ORDER BY used LIMIT 1)",
    [DELETE_RESULT] = "DELETE FROM levels WHERE id = " RESULT_ID "?",
    [LOAD_JOBS] = "SELECT *, (SELECT length(document) FROM levels WHERE id = " RESULT_ID "jobs.id)"
                  " FROM jobs ORDER BY created",
    [PUT_JOB] = "INSERT OR REPLACE INTO jobs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
    [DELETE_JOB] = "DELETE FROM jobs WHERE id = ?",
};

struct lw_database {
    sqlite3 *connection;
    sqlite3_stmt *statements[STATEMENTS];
    int64_t page_bytes;
    bool damaged;
    bool failed; /* since the operation or transaction under way began; `failure` says how */
    lw_error failure;
    bool lacked_room; /* the last failure may be the disk's being full */

    int64_t room;       /* the size that a full disk allows, or 0 for no such limit */
    int64_t room_until; /* a steady time */
};

/* Notes the first failure, and returns whether there has been none. */
static bool check(lw_database *database, int result)
{
    result &= PRIMARY_CODE;
    if (result != SQLITE_OK && result != SQLITE_ROW && result != SQLITE_DONE && !database->failed) {
        database->damaged |= result == SQLITE_CORRUPT || result == SQLITE_NOTADB;
        /* Only ENOSPC on a write is reported as FULL. A quota, for one, is an I/O error. */
        database->lacked_room = result == SQLITE_FULL || result == SQLITE_IOERR ||
                                (result == SQLITE_CANTOPEN &&
                                 lw_errno_is_full_disk(sqlite3_system_errno(database->connection)));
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

/* `error` has SQLite's words, which are all that a transient failure needs. */
static bool fail_to_open(const char *path, bool transient, lw_error *error)
{
    return !transient &&
           lw_fail(
               error, LW_STORE_FAILED, "data-dir",
               "Cannot open %s: %s. Mend that, choose another data-dir, or run with --no-store.",
               path, error->detail);
}

static lw_database *prepare(lw_database *database, const char *path, bool *transient,
                            lw_error *error)
{
    for (int i = 0; i < STATEMENTS && !database->failed; i++)
        check(database,
              sqlite3_prepare_v3(database->connection, SQL[i], -1, SQLITE_PREPARE_PERSISTENT,
                                 &database->statements[i], NULL));
    if (conclude(database, error))
        return database;
    *transient = database->lacked_room;
    fail_to_open(path, *transient, error);
    lw_database_close(database);
    return NULL;
}

/* Looks through a connection that cannot write, not even to fold the log into the file. But a file
 * that is not in WAL mode, such as a backup, cannot be read until its hot journal is rolled back.
 */
static bool inspect(const char *path, int64_t *version, bool *transient, lw_error *error)
{
    static const char ADVICE[] = "It was left untouched. Move it away, or choose another data-dir.";
    char journal[PATH_MAX + sizeof "-journal"];
    snprintf(journal, sizeof journal, "%s-journal", path);
    lw_database *database = connect_to(
        path, access(journal, F_OK) == 0 ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY, error);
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
    *transient = database->lacked_room;
    bool damaged = database->damaged || (readable && !sound);
    lw_database_close(database);

    if (damaged)
        return lw_fail(error, LW_STORE_FAILED, "data-dir", "%s is damaged. %s", path, ADVICE);
    if (!readable)
        return fail_to_open(path, *transient, error);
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

/* The log is folded into the file when it is half as large as it may stay. */
static void set_room(lw_database *database, int64_t bytes)
{
    int log_bytes = bytes > 0 && bytes / 2 < LARGEST_LOG_BYTES
                        ? lw_max((int)(bytes / 2), SMALLEST_LOG_BYTES)
                        : LARGEST_LOG_BYTES;
    char limits[128];
    snprintf(limits, sizeof limits,
             "PRAGMA journal_size_limit = %d; PRAGMA wal_autocheckpoint = %d", log_bytes,
             log_bytes / 2 / PAGE_BYTES);
    execute(database, limits);
    database->room = bytes;
    database->room_until = lw_steady_time() + (int64_t)ROOM_SECONDS * LW_SECOND;
}

lw_database *lw_database_open(const char *path, bool *transient, lw_error *error)
{
    int64_t version = 0;
    *transient = false;
    if (access(path, F_OK) == 0 && !inspect(path, &version, transient, error))
        return NULL;
    lw_database *database = connect_to(path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, error);
    if (!database)
        return NULL;
    char layout[64];
    snprintf(layout, sizeof layout, "PRAGMA page_size = %d; PRAGMA auto_vacuum = INCREMENTAL",
             PAGE_BYTES);
    if (version == 0)
        execute(database, layout);
    /* A backup comes back without WAL. Levels are not secret, so freed pages need no wiping. */
    execute(database, "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;"
                      "PRAGMA secure_delete = OFF; PRAGMA temp_store = MEMORY");
    set_room(database, 0);
    migrate(database, version);
    database->page_bytes = query_integer(database, "PRAGMA page_size");
    /* Without a chunk size, SQLite ignores the hint by which commits reserve their room. */
    if (!database->failed)
        sqlite3_file_control(database->connection, "main", SQLITE_FCNTL_CHUNK_SIZE,
                             &(int){PAGE_BYTES});
    return prepare(database, path, transient, error);
}

lw_database *lw_database_open_reader(const char *path, bool *transient, lw_error *error)
{
    lw_database *database = connect_to(path, SQLITE_OPEN_READONLY, error);
    return database ? prepare(database, path, transient, error) : NULL;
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

bool lw_database_get_document(lw_database *database, lw_document_kind kind, const lw_id *id,
                              lw_blob **document, lw_error *error)
{
    sqlite3_stmt *query = with_id(database, kind == LW_STORED_LEVEL ? GET_LEVEL : GET_RESULT, id);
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

bool lw_database_load_jobs(lw_database *database, lw_job_loader *take, void *context,
                           lw_error *error)
{
    sqlite3_stmt *query = database->statements[LOAD_JOBS];
    int result = sqlite3_step(query);
    while (result == SQLITE_ROW) {
        lw_job job;
        result = !read_job(query, &job)                                  ? SQLITE_CORRUPT
                 : !take(context, &job, sqlite3_column_int64(query, 11)) ? SQLITE_NOMEM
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

void lw_database_put_document(lw_database *database, lw_document_kind kind, const lw_id *id,
                              const lw_blob *document)
{
    lw_id checksum = lw_id_of(document->data, document->length);
    sqlite3_stmt *write = with_id(database, kind == LW_STORED_LEVEL ? PUT_LEVEL : PUT_RESULT, id);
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
    run(database, with_id(database, DELETE_RESULT, id));
}

void lw_database_probe(lw_database *database)
{
    /* A row that no id finds, and the first that eviction takes. */
    execute(database, "INSERT OR REPLACE INTO levels VALUES ('probe', 0, '', randomblob(131072))");
}

static int64_t file_bytes(lw_database *database)
{
    return query_integer(database, "PRAGMA page_count") * database->page_bytes;
}

static int64_t data_bytes(lw_database *database)
{
    return file_bytes(database) -
           query_integer(database, "PRAGMA freelist_count") * database->page_bytes;
}

/* Returns how many levels it evicted. */
static int evict(lw_database *database, int64_t most_bytes, int most_levels)
{
    int evicted = 0;
    for (; evicted < most_levels && data_bytes(database) > most_bytes; evicted++) {
        run(database, database->statements[EVICT_LEVEL]);
        if (database->failed || sqlite3_changes(database->connection) == 0)
            break;
    }
    return evicted;
}

/* The file first grows to what the commit will make of it. Otherwise the log could take a commit
 * that can never be folded into the file, and would then have no room for the evictions. */
static bool commit(lw_database *database, lw_error *error)
{
    sqlite3_int64 size = file_bytes(database);
    if (!database->failed)
        check(database,
              sqlite3_file_control(database->connection, "main", SQLITE_FCNTL_SIZE_HINT, &size));
    execute(database, "COMMIT");
    if (database->failed && !database->damaged)
        sqlite3_exec(database->connection, "ROLLBACK", NULL, NULL, NULL);
    return conclude(database, error);
}

bool lw_database_commit(lw_database *database, int64_t most_bytes, int64_t *bytes, lw_error *error)
{
    if (database->room > 0 && lw_steady_time() > database->room_until)
        set_room(database, 0);
    if (database->room > 0 && database->room < most_bytes)
        most_bytes = database->room;
    evict(database, most_bytes, MOST_EVICTIONS);
    /* Freed pages are reused, so the file need only shrink after a burst or a lowered cap. */
    if (file_bytes(database) > most_bytes + most_bytes / 8)
        execute(database, "PRAGMA incremental_vacuum(1000)");
    int64_t left = data_bytes(database);
    bool committed = commit(database, error);
    if (committed)
        *bytes = left;
    return committed;
}

/* Folds the log into the file, so that the next commit has all of the log's room. */
static bool checkpoint(lw_database *database)
{
    lw_error ignored;
    check(database, sqlite3_wal_checkpoint_v2(database->connection, "main",
                                              SQLITE_CHECKPOINT_RESTART, NULL, NULL));
    return conclude(database, &ignored);
}

int64_t lw_database_make_room(lw_database *database)
{
    if (!database->lacked_room || database->damaged || !checkpoint(database))
        return 0;
    lw_error ignored;
    int64_t target = data_bytes(database);
    target -= target / 4 < MOST_BYTES_TO_FREE ? target / 4 : MOST_BYTES_TO_FREE;
    set_room(database, target);
    for (int step = EVICTIONS_AT_ONCE; step > 0;) {
        char vacuum[64];
        snprintf(vacuum, sizeof vacuum, "PRAGMA incremental_vacuum(%d)", 1 + step / 4);
        lw_database_begin(database);
        int64_t before = file_bytes(database);
        bool evicted = evict(database, target, step) > 0;
        execute(database, vacuum);
        bool progressed = evicted || file_bytes(database) < before;
        if (!commit(database, &ignored) || !checkpoint(database))
            step /= 4;
        else if (!progressed)
            return target;
    }
    return 0;
}

bool lw_database_is_stuck(lw_database *database)
{
    return !checkpoint(database) && database->lacked_room;
}

bool lw_database_copy_jobs(lw_database *database, const char *path, lw_error *error)
{
    char *attach = sqlite3_mprintf("ATTACH %Q AS old", path);
    if (!attach)
        return lw_fail_memory(error);
    execute(database, attach);
    sqlite3_free(attach);
    execute(database,
            "INSERT INTO main.jobs SELECT * FROM old.jobs;"
            "INSERT INTO main.levels SELECT * FROM old.levels WHERE used = " NEVER_EVICTED ";"
            "DETACH old");
    return conclude(database, error) &&
           (checkpoint(database) ||
            lw_fail(error, LW_STORE_FAILED, NULL, "%s", database->failure.detail));
}
