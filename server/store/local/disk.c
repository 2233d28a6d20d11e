#include "server/store/local/disk.h"

#include "server/base/clock.h"
#include "server/store/local/rebuild.h"
#include "server/work/io_thread.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    MOST_BACKLOG_BYTES = 32 << 20,

    /* Of documents in one commit, so that the log stays small, and no job waits long for it. */
    MOST_COMMIT_BYTES = 1 << 20,

    WARNING_PERIOD = 60 * LW_SECOND,
};

struct lw_disk {
    lw_disk_def def;
    lw_data_dir dir;
    lw_io_thread reader;
    lw_io_thread writer;
    lw_database *reading; /* the reader thread's */
    lw_database *writing; /* the writer thread's */
    atomic_bool damaged;  /* found by either; nothing is written from then on */
    int64_t next_warning; /* the writer thread's */
    bool is_open;
    size_t backlog_bytes;
};

typedef enum operation_kind {
    OPEN,
    GET_DOCUMENT,
    PUT_LEVEL,
    PUT_RESULT,
    PUT_JOB,
    DELETE_JOB,
    PROBE,
} operation_kind;

typedef struct operation {
    lw_io_request request;
    lw_disk *disk;
    operation_kind kind;
    lw_document_kind document_kind;
    lw_id id;
    lw_blob *document;
    const lw_job *job;
    lw_level_callback *on_level;
    void (*on_written)(void *context, bool written);
    void (*on_result_written)(void *context, const lw_id *job_id, bool written);
    void *context;

    bool succeeded;
    int64_t store_bytes;
    char *reason; /* of a failure, unless memory ran out */
} operation;

static operation *operation_of(lw_ring *link)
{
    return LW_OWNER(link, operation, request.link);
}

static void note_outcome(operation *each, bool succeeded, const lw_error *error)
{
    each->succeeded = succeeded;
    if (!succeeded)
        each->reason = strdup(error->detail);
}

static void read_all(void *context, lw_ring *requests)
{
    lw_disk *disk = context;
    LW_RING_EACH (link, requests) {
        lw_error error;
        operation *each = operation_of(link);
        note_outcome(each,
                     lw_database_get_document(disk->reading, each->document_kind, &each->id,
                                              &each->document, &error),
                     &error);
    }
    if (lw_database_is_damaged(disk->reading))
        atomic_store(&disk->damaged, true);
}

static void write_one(lw_database *database, const operation *each)
{
    if (each->kind == PUT_LEVEL && each->document)
        lw_database_put_document(database, LW_STORED_LEVEL, &each->id, each->document);
    else if (each->kind == PUT_LEVEL)
        lw_database_touch_level(database, &each->id);
    else if (each->kind == PUT_RESULT)
        lw_database_put_document(database, LW_STORED_RESULT, &each->id, each->document);
    else if (each->kind == PUT_JOB)
        lw_database_put_job(database, each->job);
    else if (each->kind == DELETE_JOB)
        lw_database_delete_job(database, &each->id);
    else
        lw_database_probe(database);
}

static bool try_commit(lw_disk *disk, lw_ring *group, bool with_levels, int64_t *bytes,
                       lw_error *error)
{
    lw_database_begin(disk->writing);
    LW_RING_EACH (link, group) {
        if (with_levels || operation_of(link)->kind != PUT_LEVEL)
            write_one(disk->writing, operation_of(link));
    }
    return lw_database_commit(disk->writing, disk->def.settings->store_bytes, bytes, error);
}

/* Levels can be made again, so on a full disk they give way: first old ones, and then these. */
static void commit_group(lw_disk *disk, lw_ring *group)
{
    lw_error error;
    int64_t bytes = 0;
    bool committed = try_commit(disk, group, true, &bytes, &error);
    int64_t room = committed ? 0 : lw_database_make_room(disk->writing);
    if (room > 0)
        committed = try_commit(disk, group, true, &bytes, &error) ||
                    try_commit(disk, group, false, &bytes, &error);
    if (room > 0 && committed && lw_steady_time() >= disk->next_warning) {
        disk->next_warning = lw_steady_time() + WARNING_PERIOD;
        lw_log_say(disk->def.log, LW_LOG_WARNING,
                   "the disk of %s is full, so the store keeps to %" PRId64
                   " bytes; lower store-bytes",
                   disk->dir.path, room);
    }
    LW_RING_EACH (link, group) {
        note_outcome(operation_of(link), committed, &error);
        operation_of(link)->store_bytes = bytes;
    }
}

static void close_files(lw_disk *disk)
{
    lw_database_close(disk->reading);
    if (disk->writing && atomic_load(&disk->damaged))
        lw_database_mark_damaged(disk->writing);
    lw_database_close(disk->writing);
    disk->reading = disk->writing = NULL;
}

static bool open_files(lw_disk *disk, bool *transient, lw_error *error)
{
    const lw_disk_def *def = &disk->def;
    if (disk->dir.lock < 0 &&
        !lw_data_dir_lock(&disk->dir, def->settings->data_dir, transient, error))
        return false;
    char path[PATH_MAX + sizeof LW_DATABASE_NAME];
    snprintf(path, sizeof path, "%s/" LW_DATABASE_NAME, disk->dir.path);
    disk->writing = lw_database_open(path, transient, error);
    if (disk->writing && lw_database_is_stuck(disk->writing)) {
        close_files(disk);
        if (lw_database_rebuild(&disk->dir, path, def->log, error))
            disk->writing = lw_database_open(path, transient, error);
    }
    disk->reading = disk->writing ? lw_database_open_reader(path, transient, error) : NULL;
    if (!disk->reading ||
        !lw_database_load_jobs(disk->writing, def->take_job, def->context, error)) {
        close_files(disk);
        return false;
    }
    lw_log_say(def->log, LW_LOG_INFO, "the store is %s", path);
    return true;
}

/* Until the files are open, the only request is to open them. */
static void write_all(void *context, lw_ring *requests)
{
    lw_disk *disk = context;
    if (!disk->writing) {
        lw_error error;
        note_outcome(operation_of(requests->next), open_files(disk, &(bool){false}, &error),
                     &error);
        return;
    }
    if (atomic_load(&disk->damaged))
        lw_database_mark_damaged(disk->writing);
    lw_ring written;
    lw_ring_init(&written);
    while (!lw_ring_is_empty(requests)) {
        lw_ring group;
        lw_ring_init(&group);
        for (size_t bytes = 0; bytes < MOST_COMMIT_BYTES && !lw_ring_is_empty(requests);) {
            const lw_blob *document = operation_of(requests->next)->document;
            bytes += document ? document->length : 0;
            lw_ring_append(&group, lw_ring_pop(requests));
        }
        commit_group(disk, &group);
        lw_ring_move(&written, &group);
    }
    lw_ring_move(requests, &written);
}

/* Each new cause is logged, since a file that can at last be opened may prove to be damaged. */
static void note_failure(lw_disk *disk, const char *reason)
{
    lw_store *store = disk->def.store;
    lw_error explained;
    lw_fail(
        &explained, LW_STORE_FAILED, NULL,
        "The store's disk is failing (%.300s), so new jobs cannot be kept. /v1/levels still works.",
        reason);
    if (!store->failing || (!disk->is_open && strcmp(explained.detail, store->failure.detail) != 0))
        lw_log_say(disk->def.log, LW_LOG_ERROR, "the store in %s is failing: %s", disk->dir.path,
                   reason);
    store->failure = explained;
    store->failing = true;
    disk->def.metrics->store_failures++;
    disk->def.metrics->store_healthy = false;
}

/* No ordinary write clears a failure: a nearly full disk may still take a small one. */
static void note_health(lw_disk *disk, const operation *done)
{
    if (!done->succeeded) {
        note_failure(disk, done->reason ? done->reason : "out of memory");
    } else if ((done->kind == PROBE || done->kind == OPEN) && disk->def.store->failing) {
        lw_log_say(disk->def.log, LW_LOG_WARNING, "the store in %s works again", disk->dir.path);
        disk->def.store->failing = false;
        disk->def.metrics->store_healthy = true;
    }
    if (done->store_bytes > 0)
        disk->def.metrics->store_bytes = done->store_bytes;
}

static size_t backlog_of(const operation *each)
{
    return each->kind == PUT_LEVEL ? sizeof *each + (each->document ? each->document->length : 0)
                                   : 0;
}

static void on_done(lw_io_request *request)
{
    operation *done = LW_OWNER(request, operation, request);
    done->disk->backlog_bytes -= backlog_of(done);
    note_health(done->disk, done);
    if (done->kind == OPEN) {
        done->disk->is_open = done->succeeded;
        done->disk->def.on_open_attempt(done->disk->def.context);
    }
    if (done->on_result_written)
        done->on_result_written(done->context, &done->id, done->succeeded);
    if (done->on_level)
        done->on_level(done->context, done->document);
    if (done->on_written)
        done->on_written(done->context, done->succeeded);
    lw_blob_release(done->document);
    free(done->reason);
    free(done);
}

static bool submit(lw_disk *disk, operation plan)
{
    operation *sent = malloc(sizeof *sent);
    if (!sent)
        return false;
    *sent = plan;
    sent->disk = disk;
    sent->request.on_done = on_done;
    lw_blob_hold(sent->document);
    disk->backlog_bytes += backlog_of(sent);
    bool awaited = plan.on_level || plan.on_written;
    lw_io_thread_submit(plan.kind == GET_DOCUMENT ? &disk->reader : &disk->writer, &sent->request,
                        awaited);
    return true;
}

bool lw_disk_open(lw_disk **opened, const lw_disk_def *def, lw_error *error)
{
    lw_disk *disk = calloc(1, sizeof *disk);
    *opened = disk;
    if (!disk)
        return lw_fail_memory(error);
    disk->def = *def;
    disk->dir.lock = -1;
    bool transient = false;
    disk->is_open = open_files(disk, &transient, error);
    if (!disk->is_open && !transient)
        return false;
    if (!disk->is_open)
        note_failure(disk, error->detail);
    return lw_io_thread_start(&disk->reader, def->loop, read_all, disk, error) &&
           lw_io_thread_start(&disk->writer, def->loop, write_all, disk, error);
}

bool lw_disk_is_open(const lw_disk *disk)
{
    return disk->is_open;
}

void lw_disk_get_document(lw_disk *disk, lw_document_kind kind, const lw_id *id,
                          lw_level_callback *done, void *context)
{
    if (!disk->is_open || !submit(disk, (operation){.kind = GET_DOCUMENT,
                                                    .document_kind = kind,
                                                    .id = *id,
                                                    .on_level = done,
                                                    .context = context}))
        done(context, NULL);
}

void lw_disk_put_level(lw_disk *disk, const lw_id *id, lw_blob *document)
{
    if (!disk->def.store->failing && disk->backlog_bytes < MOST_BACKLOG_BYTES)
        submit(disk, (operation){.kind = PUT_LEVEL, .id = *id, .document = document});
}

bool lw_disk_put_job(lw_disk *disk, const lw_job *job, void (*done)(void *context, bool written),
                     void *context)
{
    return submit(disk,
                  (operation){.kind = PUT_JOB, .job = job, .on_written = done, .context = context});
}

void lw_disk_put_result(lw_disk *disk, const lw_id *job_id, lw_blob *document,
                        void (*done)(void *context, const lw_id *job_id, bool written),
                        void *context)
{
    submit(disk, (operation){.kind = PUT_RESULT,
                             .id = *job_id,
                             .document = document,
                             .on_result_written = done,
                             .context = context});
}

void lw_disk_delete_job(lw_disk *disk, const lw_id *id)
{
    submit(disk, (operation){.kind = DELETE_JOB, .id = *id});
}

void lw_disk_check_recovery(lw_disk *disk)
{
    if (disk->def.store->failing && disk->writer.outstanding == 0)
        submit(disk, (operation){.kind = disk->is_open ? PROBE : OPEN});
}

bool lw_disk_is_idle(const lw_disk *disk)
{
    return disk->reader.outstanding == 0 && disk->writer.outstanding == 0;
}

void lw_disk_free(lw_disk *disk)
{
    if (!disk)
        return;
    lw_io_thread_stop(&disk->reader);
    lw_io_thread_stop(&disk->writer);
    close_files(disk);
    if (disk->dir.lock >= 0)
        close(disk->dir.lock);
    free(disk);
}
