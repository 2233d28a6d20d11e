/* The local store's SQLite file: its schema, and every statement. Calls block, so they are for the
 * I/O threads once the loop runs. One thread at a time for each connection. */
#pragma once

#include "proto/job.h"
#include "server/base/blob.h"

#define LW_DATABASE_NAME "levelwright.db"

/* Rises with every change to the tables, and each rise needs a migration in database.c. */
enum {
    LW_SCHEMA_VERSION = 1
};

typedef struct lw_database lw_database;

/* Opens the file for writing, and makes it if it is not there. One that is damaged, foreign or from
 * a later release is refused and left as it is. A failure sets `transient` if the disk is full or
 * failing. */
lw_database *lw_database_open(const char *path, bool *transient, lw_error *error);

/* A second connection, to a file that lw_database_open has accepted. */
lw_database *lw_database_open_reader(const char *path, bool *transient, lw_error *error);

/* Accepts NULL. */
void lw_database_close(lw_database *database);

/* Whether some call has found the file damaged. Nothing more is then written through it. */
bool lw_database_is_damaged(const lw_database *database);

/* Passes on what another connection found. */
void lw_database_mark_damaged(lw_database *database);

/* A document is a level, under its id, or the result that a job keeps, under the job's. */
typedef enum lw_document_kind {
    LW_STORED_LEVEL,
    LW_STORED_RESULT,
} lw_document_kind;

/* Takes a stored job, whose result has `result_bytes`, or 0 for none. False if memory ran out. */
typedef bool lw_job_loader(void *context, const lw_job *job, int64_t result_bytes);

/* Sets `document` to a new reference, or to NULL if there is none that passes its checksum. */
bool lw_database_get_document(lw_database *database, lw_document_kind kind, const lw_id *id,
                              lw_blob **document, lw_error *error);

/* Oldest first. */
bool lw_database_load_jobs(lw_database *database, lw_job_loader *take, void *context,
                           lw_error *error);

/* Writes go between begin and commit, and only the commit tells whether all of them succeeded. */
void lw_database_begin(lw_database *database);
void lw_database_put_document(lw_database *database, lw_document_kind kind, const lw_id *id,
                              const lw_blob *document);
void lw_database_touch_level(lw_database *database, const lw_id *id);
void lw_database_put_job(lw_database *database, const lw_job *job);
void lw_database_delete_job(lw_database *database, const lw_id *id);

/* Writes something sizeable, to learn whether the disk has recovered. */
void lw_database_probe(lw_database *database);

/* First evicts the least recently used levels while the data exceeds `most_bytes`, and sets `bytes`
 * to what is left. */
bool lw_database_commit(lw_database *database, int64_t most_bytes, int64_t *bytes, lw_error *error);

/* To be called after a commit has failed. If that was for want of room, it evicts some levels,
 * gives their room back to the disk, and for a while keeps below that size. Returns the size, or 0
 * if there is no point in trying the commit again. */
int64_t lw_database_make_room(lw_database *database);

/* Whether the log holds commits for which the file cannot grow. Nothing can then be written, not
 * even to evict. Commits here reserve their room, but those of release 1.0.0 did not. */
bool lw_database_is_stuck(lw_database *database);

/* Copies the jobs and their results from the file at `path`, and no levels. */
bool lw_database_copy_jobs(lw_database *database, const char *path, lw_error *error);
