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
 * a later release is refused and left as it is. */
lw_database *lw_database_open(const char *path, lw_error *error);

/* A second connection, to a file that lw_database_open has accepted. */
lw_database *lw_database_open_reader(const char *path, lw_error *error);

/* Accepts NULL. */
void lw_database_close(lw_database *database);

/* Whether some call has found the file damaged. Nothing more is then written through it. */
bool lw_database_is_damaged(const lw_database *database);

/* Passes on what another connection found. */
void lw_database_mark_damaged(lw_database *database);

/* Sets `document` to a new reference, or to NULL if there is none that passes its checksum. */
bool lw_database_get_level(lw_database *database, const lw_id *id, lw_blob **document,
                           lw_error *error);

/* Oldest first. Stops, and fails, if `take` returns false, which means that memory ran out. */
bool lw_database_load_jobs(lw_database *database, bool (*take)(void *context, const lw_job *job),
                           void *context, lw_error *error);

/* Writes go between begin and commit, and only the commit tells whether all of them succeeded. */
void lw_database_begin(lw_database *database);
void lw_database_put_level(lw_database *database, const lw_id *id, const lw_blob *document);
void lw_database_touch_level(lw_database *database, const lw_id *id);
void lw_database_put_job(lw_database *database, const lw_job *job);
void lw_database_delete_job(lw_database *database, const lw_id *id);

/* Writes something sizeable, to learn whether the disk has recovered. */
void lw_database_probe(lw_database *database);

/* First evicts the least recently used levels while the data exceeds `most_bytes`, and sets `bytes`
 * to what is left. */
bool lw_database_commit(lw_database *database, int64_t most_bytes, int64_t *bytes, lw_error *error);
