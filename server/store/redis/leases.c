#include "server/store/redis/leases.h"

#include "server/base/clock.h"
#include "server/store/redis/record.h"

#include <stdlib.h>

typedef struct lease {
    lw_id job_id;
    lw_leases *leases;
    lw_ring link;
    double progress;
    lw_blob *result; /* or NULL */
    json_t *ending;  /* NULL while the job has a worker */
    bool completing; /* the ending is on its way, and that call's callback needs the lease */
} lease;

static void take_jobs(lw_leases *leases);

static lw_store *store_of(const lw_leases *leases)
{
    return leases->script->def.store;
}

static lease *find(const lw_leases *leases, const char *job_id)
{
    char *key = lw_index_find(&leases->by_id, job_id);
    return key ? LW_OWNER(key, lease, job_id.text) : NULL;
}

static void drop(lease *dropped)
{
    dropped->leases->free_workers += !dropped->ending;
    lw_index_remove(&dropped->leases->by_id, dropped->job_id.text);
    lw_ring_remove(&dropped->link);
    json_decref(dropped->ending);
    lw_blob_release(dropped->result);
    free(dropped);
}

static bool hold(lw_leases *leases, const lw_id *job_id)
{
    lease *held = malloc(sizeof *held);
    if (!held)
        return false;
    *held = (lease){.job_id = *job_id, .leases = leases};
    if (!lw_index_add(&leases->by_id, held->job_id.text)) {
        free(held);
        return false;
    }
    lw_ring_append(&leases->held, &held->link);
    leases->free_workers--;
    return true;
}

/* If this does not get through, the lease lapses instead. */
static void release(lw_leases *leases, const lw_id *job_id)
{
    lw_script_run(leases->script,
                  (lw_script_call){.operation = "release_job",
                                   .arguments = json_pack("{ss}", "id", job_id->text)});
}

static void on_taken(void *context, const redisReply *records, const lw_error *error)
{
    lw_leases *leases = context;
    lw_store *store = store_of(leases);
    lw_job job;
    for (size_t i = 0; lw_record_read(lw_reply_at(records, i), &job); i++) {
        if (find(leases, job.id.text))
            continue; /* our own lease had lapsed, and we were the first to notice */
        if (leases->open && hold(leases, &job.id))
            store->on_assign(store->runner, &job, 0); /* the sweep goes by Redis's clock */
        else
            release(leases, &job.id);
    }
    leases->taking = false;
    if (leases->take_again && !error)
        take_jobs(leases);
}

/* An outage stops everyone's heartbeat. The living get a whole lease's time to be heard again. */
static bool may_take_abandoned(const lw_script *script)
{
    double since = (double)(lw_steady_time() - script->recovered) / LW_SECOND;
    return script->recovered == 0 || since > script->def.settings->job_lease;
}

static void take_jobs(lw_leases *leases)
{
    leases->take_again = leases->taking;
    if (leases->taking || !leases->open || leases->free_workers == 0)
        return;
    lw_error out_of_tries;
    lw_fail(&out_of_tries, LW_WORKER_LOST, NULL,
            "The job's worker died or fell silent on every try, and the setting job-tries allows "
            "%d. The job itself may be the cause.",
            leases->script->def.settings->job_tries);
    json_t *wanted = json_pack("{si sb so}", "count", leases->free_workers, "abandoned",
                               may_take_abandoned(leases->script), "out_of_tries",
                               lw_record_of_problem(&out_of_tries));
    leases->taking = true;
    lw_script_run(leases->script, (lw_script_call){.operation = "take_jobs",
                                                   .arguments = wanted,
                                                   .done = on_taken,
                                                   .context = leases});
}

static void on_completed(void *context, const redisReply *result, const lw_error *error)
{
    (void)result;
    lease *completed = context;
    completed->completing = false;
    if (!error)
        drop(completed);
}

static void send_ending(lease *ended)
{
    ended->completing = true;
    lw_script_run(ended->leases->script, (lw_script_call){.operation = "complete_job",
                                                          .arguments = json_incref(ended->ending),
                                                          .payload = ended->result,
                                                          .done = on_completed,
                                                          .context = ended});
}

bool lw_leases_attach_result(lw_leases *leases, const lw_id *id, lw_blob *document)
{
    lease *held = find(leases, id->text);
    if (!held || held->ending || held->result)
        return false;
    held->result = lw_blob_hold(document);
    return true;
}

void lw_leases_complete(lw_leases *leases, const lw_job *ending)
{
    lease *ended = find(leases, ending->id.text);
    if (!ended || ended->ending)
        return;
    ended->ending = lw_record_of_ending(ending);
    if (ended->ending) {
        leases->free_workers++;
        send_ending(ended);
    } else {
        drop(ended); /* for want of memory; the lease lapses, and the job is run again */
    }
    take_jobs(leases);
}

static void on_renewed(void *context, const redisReply *lost_ids, const lw_error *error)
{
    (void)error;
    lw_leases *leases = context;
    const char *id = NULL;
    leases->renewing = false;
    for (size_t i = 0; (id = lw_reply_text(lw_reply_at(lost_ids, i))); i++) {
        lease *lost = find(leases, id);
        if (!lost || lost->ending)
            continue;
        lw_log_event(leases->script->def.log, LW_LOG_WARNING, "job is no longer this node's",
                     (lw_log_field[]){{"job", id, 0}, {0}});
        store_of(leases)->on_revoke(store_of(leases)->runner, &lost->job_id);
        drop(lost);
    }
}

static void renew(lw_leases *leases)
{
    if (leases->renewing || lw_ring_is_empty(&leases->held))
        return;
    json_t *progress = json_object();
    LW_RING_EACH (link, &leases->held) {
        const lease *each = LW_OWNER(link, lease, link);
        json_object_set_new(progress, each->job_id.text, json_real(each->progress));
    }
    leases->renewing = true;
    lw_script_run(leases->script, (lw_script_call){.operation = "renew_leases",
                                                   .arguments = progress,
                                                   .done = on_renewed,
                                                   .context = leases});
}

void lw_leases_heartbeat(lw_leases *leases)
{
    renew(leases);
    LW_RING_EACH (link, &leases->held) {
        lease *each = LW_OWNER(link, lease, link);
        if (each->ending && !each->completing)
            send_ending(each);
    }
    take_jobs(leases);
}

void lw_leases_report(lw_leases *leases, const lw_id *id, double progress)
{
    lease *held = find(leases, id->text);
    if (held)
        held->progress = progress;
}

/* A new job, or a worker freed by a cancellation, need not wait for the next heartbeat. */
static void on_change(lw_job_listener *listener, const lw_job *job)
{
    lw_leases *leases = LW_OWNER(listener, lw_leases, listener);
    lease *held = find(leases, job->id.text);
    bool frees_worker = held && !held->ending && lw_job_has_ended(job);
    if (frees_worker)
        drop(held);
    if (frees_worker || job->state == LW_JOB_QUEUED)
        take_jobs(leases);
}

void lw_leases_init(lw_leases *leases, lw_script *script)
{
    *leases = (lw_leases){.script = script, .listener = {.on_change = on_change}};
    lw_ring_init(&leases->held);
}

void lw_leases_open(lw_leases *leases)
{
    leases->open = true;
    leases->free_workers = leases->script->def.settings->workers;
    lw_ring_append(&store_of(leases)->listeners, &leases->listener.link);
}

void lw_leases_close(lw_leases *leases)
{
    leases->open = false;
    LW_RING_EACH (link, &leases->held) {
        lease *each = LW_OWNER(link, lease, link);
        if (!each->ending) {
            release(leases, &each->job_id);
            drop(each);
        }
    }
}

void lw_leases_clear(lw_leases *leases)
{
    for (lw_ring *link = NULL; (link = lw_ring_pop(&leases->held));)
        drop(LW_OWNER(link, lease, link));
}
