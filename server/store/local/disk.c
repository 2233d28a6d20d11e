#include "server/store/local/disk.h"

#include "server/store/local/data_dir.h"
#include "server/store/local/database.h"
#include "server/work/io_thread.h"

#include <stdlib.h>
#include <unistd.h>

enum {
    MOST_BACKLOG_BYTES = 32 << 20
};

struct lw_disk {
    lw_disk_def def;
    lw_data_dir dir;
    lw_io_thread reader;
    lw_io_thread writer;
    lw_database *reading; /* the reader thread's */
    lw_database *writing; /* the writer thread's */
    atomic_bool damaged;  /* found by either; nothing is written from then on */
    size_t backlog_bytes;
};

typedef enum operation_kind {
    GET_LEVEL,
    PUT_LEVEL,
    PUT_JOB,
    DELETE_JOB,
    PROBE,
} operation_kind;

typedef struct operation {
    lw_io_request request;
    lw_disk *disk;
    operation_kind kind;
    lw_id id;
    lw_blob *document;
    const lw_job *job;
    lw_level_callback *on_level;
    void (*on_written)(void *context, bool written);
    void *context;

    bool succeeded;
    int64_t store_bytes;
    char reason[64]; /* of a failure */
} operation;

static operation *operation_of(lw_ring *link)
{
    return LW_OWNER(link, operation, request.link);
}

static void note_outcome(operation *each, bool succeeded, const lw_error *error)
{
    each->succeeded = succeeded;
    if (!succeeded)
        snprintf(each->reason, sizeof each->reason, "%.60s", error->detail);
}

static void read_all(void *context, lw_ring *requests)
{
    lw_disk *disk = context;
    LW_RING_EACH (link, requests) {
        lw_error error;
        operation *each = operation_of(link);
        note_outcome(each, lw_database_get_level(disk->reading, &each->id, &each->document, &error),
                     &error);
    }
    if (lw_database_is_damaged(disk->reading))
        atomic_store(&disk->damaged, true);
}

static void write_one(lw_database *database, const operation *each)
{
    if (each->kind == PUT_LEVEL && each->document)
        lw_database_put_level(database, &each->id, each->document);
    else if (each->kind == PUT_LEVEL)
        lw_database_touch_level(database, &each->id);
    else if (each->kind == PUT_JOB)
        lw_database_put_job(database, each->job);
    else if (each->kind == DELETE_JOB)
        lw_database_delete_job(database, &each->id);
    else
        lw_database_probe(database);
}

static void write_all(void *context, lw_ring *requests)
{
    lw_disk *disk = context;
    lw_error error;
    int64_t bytes = 0;
    if (atomic_load(&disk->damaged))
        lw_database_mark_damaged(disk->writing);
    lw_database_begin(disk->writing);
    LW_RING_EACH (link, requests)
        write_one(disk->writing, operation_of(link));
    bool committed =
        lw_database_commit(disk->writing, disk->def.settings->store_bytes, &bytes, &error);
    LW_RING_EACH (link, requests) {
        note_outcome(operation_of(link), committed, &error);
        operation_of(link)->store_bytes = bytes;
    }
}

/* Only a probe clears a failure: a nearly full disk may still take a small write. */
static void note_health(lw_disk *disk, const operation *done)
{
    lw_store *store = disk->def.store;
    if (!done->succeeded) {
        disk->def.metrics->store_failures++;
        lw_fail(
            &store->failure, LW_STORE_FAILED, NULL,
            "The store's disk is failing (%s), so new jobs cannot be kept. /v1/levels still works.",
            done->reason);
        if (!store->failing)
            lw_log_say(disk->def.log, LW_LOG_ERROR, "the store in %s is failing: %s",
                       disk->dir.path, done->reason);
        store->failing = true;
    } else if (done->kind == PROBE && store->failing) {
        lw_log_say(disk->def.log, LW_LOG_WARNING, "the store in %s works again", disk->dir.path);
        store->failing = false;
    }
    disk->def.metrics->store_healthy = !store->failing;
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
    if (done->on_level)
        done->on_level(done->context, done->document);
    if (done->on_written)
        done->on_written(done->context, done->succeeded);
    lw_blob_release(done->document);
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
    lw_io_thread_submit(plan.kind == GET_LEVEL ? &disk->reader : &disk->writer, &sent->request,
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
    if (!lw_data_dir_lock(&disk->dir, def->settings->data_dir, error))
        return false;

    char path[PATH_MAX + sizeof LW_DATABASE_NAME];
    snprintf(path, sizeof path, "%s/" LW_DATABASE_NAME, disk->dir.path);
    disk->writing = lw_database_open(path, error);
    if (!disk->writing || !lw_database_load_jobs(disk->writing, def->take_job, def->context, error))
        return false;
    disk->reading = lw_database_open_reader(path, error);
    if (!disk->reading || !lw_io_thread_start(&disk->reader, def->loop, read_all, disk, error) ||
        !lw_io_thread_start(&disk->writer, def->loop, write_all, disk, error))
        return false;
    lw_log_say(def->log, LW_LOG_INFO, "the store is %s", path);
    return true;
}

void lw_disk_get_level(lw_disk *disk, const lw_id *id, lw_level_callback *done, void *context)
{
    if (!submit(disk,
                (operation){.kind = GET_LEVEL, .id = *id, .on_level = done, .context = context}))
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

void lw_disk_delete_job(lw_disk *disk, const lw_id *id)
{
    submit(disk, (operation){.kind = DELETE_JOB, .id = *id});
}

void lw_disk_check_recovery(lw_disk *disk)
{
    if (disk->def.store->failing && disk->writer.outstanding == 0)
        submit(disk, (operation){.kind = PROBE});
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
    lw_database_close(disk->reading);
    if (disk->writing && atomic_load(&disk->damaged))
        lw_database_mark_damaged(disk->writing);
    lw_database_close(disk->writing);
    if (disk->dir.lock >= 0)
        close(disk->dir.lock);
    free(disk);
}
