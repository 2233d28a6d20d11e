/* The database as the loop sees it: a reader thread, and a writer thread that commits together all
 * that has piled up. Loop thread. */
#pragma once

#include "server/settings/settings.h"
#include "server/store/local/database.h"
#include "server/store/store.h"
#include "server/telemetry/log.h"
#include "server/telemetry/metrics.h"

#include <uv.h>

typedef struct lw_disk lw_disk;

typedef struct lw_disk_def {
    uv_loop_t *loop;
    const lw_settings *settings;
    lw_log *log;
    lw_metrics *metrics;
    lw_store *store; /* whose `failing` and `failure` the disk keeps up to date */

    /* Gets each stored job, oldest first. If the disk is full at the start, that happens later and
     * on the writer thread, so the loop must keep off the jobs until lw_disk_is_open. */
    lw_job_loader *take_job;

    /* After each such later attempt, however it went. */
    void (*on_open_attempt)(void *context);
    void *context;
} lw_disk_def;

/* Sets `*disk` even on failure, unless memory ran out; the caller frees it as usual. A full disk is
 * no failure here: the store is then failing, and is opened once it can be. */
bool lw_disk_open(lw_disk **disk, const lw_disk_def *def, lw_error *error);

bool lw_disk_is_open(const lw_disk *disk);

void lw_disk_get_document(lw_disk *disk, lw_document_kind kind, const lw_id *id,
                          lw_level_callback *done, void *context);

/* A NULL `document` only marks the level as used. Dropped while the disk fails or lags far behind.
 */
void lw_disk_put_level(lw_disk *disk, const lw_id *id, lw_blob *document);

/* `job` and its texts must stay as they are until `done`, which never comes within this call.
 * False, with no callback, when memory runs out. */
bool lw_disk_put_job(lw_disk *disk, const lw_job *job, void (*done)(void *context, bool written),
                     void *context);

/* `done` never comes within this call, nor at all if memory runs out. */
void lw_disk_put_result(lw_disk *disk, const lw_id *job_id, lw_blob *document,
                        void (*done)(void *context, const lw_id *job_id, bool written),
                        void *context);

/* And its result. */
void lw_disk_delete_job(lw_disk *disk, const lw_id *id);

/* To be called now and then: finds out whether a failing disk has recovered. */
void lw_disk_check_recovery(lw_disk *disk);

bool lw_disk_is_idle(const lw_disk *disk);

/* Once it is idle and the loop has closed its handles. Accepts NULL. */
void lw_disk_free(lw_disk *disk);
