#include "server/store/redis/changes.h"

#include "server/store/redis/record.h"

enum {
    MOST_AT_ONCE = 1000,

    /* A read cannot be interrupted, so this is also how long it may hold up a stop. */
    BLOCK_MILLISECONDS = 100,
};

/* On the I/O thread. */
static void read_changes(void *context, lw_ring *requests)
{
    (void)requests;
    lw_changes *changes = context;
    const lw_settings *settings = changes->script->def.settings;
    if (!changes->connection.context)
        lw_connection_open(&changes->connection, &settings->redis_url,
                           settings->redis_timeout + BLOCK_MILLISECONDS / 1000.0);
    lw_connection_send(&changes->connection, "XREAD COUNT %d BLOCK %d STREAMS %schanges %s",
                       MOST_AT_ONCE, BLOCK_MILLISECONDS, settings->redis_prefix,
                       changes->latest.text);
    changes->reply = lw_connection_receive(&changes->connection);
}

/* An entry is its id and a record. */
static void announce(lw_changes *changes, const redisReply *entry)
{
    const lw_script_def *def = &changes->script->def;
    const char *id = lw_reply_text(lw_reply_at(entry, 0));
    const redisReply *record = lw_reply_at(entry, 1);
    const char *previous = lw_record_field(record, "previous");
    if (!id || !previous)
        return;
    if (strcmp(previous, changes->latest.text) != 0) {
        lw_log_say(def->log, LW_LOG_WARNING,
                   "changes to jobs were missed, as Redis lost them or this node fell behind");
        lw_store_announce_gap(def->store);
    }
    snprintf(changes->latest.text, sizeof changes->latest.text, "%s", id);
    lw_job job;
    if (lw_record_read(record, &job))
        lw_store_announce(def->store, &job);
}

static void on_read(lw_io_request *request)
{
    lw_changes *changes = LW_OWNER(request, lw_changes, request);
    if (!changes->reply && !changes->failed)
        lw_log_say(changes->script->def.log, LW_LOG_WARNING, "cannot follow changes to jobs: %s",
                   changes->connection.failure.detail);
    changes->failed = !changes->reply;

    /* The reply lists streams, each as its name and its entries. */
    const redisReply *entries = lw_reply_at(lw_reply_at(changes->reply, 0), 1);
    for (size_t i = 0; lw_reply_at(entries, i); i++)
        announce(changes, lw_reply_at(entries, i));
    freeReplyObject(changes->reply);
    if (!changes->failed)
        lw_changes_follow(changes);
}

bool lw_changes_open(lw_changes *changes, const lw_script *script, lw_error *error)
{
    changes->script = script;
    changes->request.on_done = on_read;
    return lw_io_thread_start(&changes->io, script->def.loop, read_changes, changes, error);
}

void lw_changes_follow(lw_changes *changes)
{
    if (changes->stopped || changes->io.outstanding > 0)
        return;
    if (changes->latest.text[0] == '\0')
        changes->latest = changes->script->first_change;
    lw_io_thread_submit(&changes->io, &changes->request, true);
}

bool lw_changes_wind_down(lw_changes *changes)
{
    changes->stopped = true;
    return changes->io.outstanding == 0;
}

void lw_changes_free(lw_changes *changes)
{
    lw_io_thread_stop(&changes->io);
    lw_connection_close(&changes->connection);
}
