#include "server/store/redis/script.h"

#include "core/base/embedded.h"
#include "server/base/clock.h"
#include "server/store/redis/record.h"

#include <stdlib.h>

extern const lw_embedded_file LW_REDIS_SCRIPT_FILES[];

/* The elements of every reply, and of the result of a handshake. */
enum {
    RESULT,
    ENDED_JOBS,
};
enum {
    LATEST_CHANGE,
    LACKS_AOF,
};

typedef struct command {
    lw_io_request request;
    lw_script *script;
    lw_script_call call;
    lw_buffer arguments;
    bool reconnects;

    redisReply *reply; /* or NULL, and then: */
    bool broke;        /* the connection is gone */
    lw_error failure;
} command;

static command *command_of(lw_ring *link)
{
    return LW_OWNER(link, command, request.link);
}

/* A Redis that restarts forgets its scripts, so each new connection loads ours. */
static void connect_and_load(lw_script *script)
{
    const lw_settings *settings = script->def.settings;
    if (!lw_connection_open(&script->connection, &settings->redis_url, settings->redis_timeout))
        return;
    /* A Redis that wants a password says so to a short command, and only hangs up on a long one. */
    lw_connection_send(&script->connection, "SCRIPT EXISTS 0");
    freeReplyObject(lw_connection_receive(&script->connection));
    lw_connection_send(&script->connection, "SCRIPT LOAD %s", script->source.data);
    redisReply *reply = lw_connection_receive(&script->connection);
    if (lw_reply_text(reply))
        snprintf(script->digest, sizeof script->digest, "%s", lw_reply_text(reply));
    freeReplyObject(reply);
}

static void send_call(lw_script *script, const char *operation, const char *arguments,
                      const lw_blob *payload)
{
    lw_connection_send(&script->connection, "EVALSHA %s 0 %s %s %s %b", script->digest, operation,
                       script->node.data, arguments, payload ? payload->data : "",
                       payload ? payload->length : (size_t)0);
}

/* On the I/O thread. A reconnection travels alone: see lw_script_reconnect. */
static void run_pipeline(void *context, lw_ring *requests)
{
    lw_script *script = context;
    LW_RING_EACH (link, requests) {
        const command *each = command_of(link);
        if (each->reconnects)
            connect_and_load(script);
        send_call(script, each->call.operation, each->arguments.data, each->call.payload);
    }
    LW_RING_EACH (link, requests) {
        command *each = command_of(link);
        each->reply = lw_connection_receive(&script->connection);
        each->broke = !script->connection.context;
        if (!each->reply)
            each->failure = script->connection.failure;
    }
}

static void explain(lw_error *error, const lw_error *failure, bool is_down)
{
    lw_fail(error, LW_STORE_FAILED, NULL,
            "Redis is failing (%.200s), so %s. /v1/levels still works.", failure->detail,
            is_down ? "jobs cannot be kept or looked up" : "new jobs cannot be kept");
}

/* Each new cause is logged, since a Redis that comes back may have another password. */
static void note_failure(lw_script *script, const lw_error *failure)
{
    const lw_script_def *def = &script->def;
    lw_error explained;
    explain(&explained, failure, script->is_down);
    if (!def->store->failing || strcmp(explained.detail, def->store->failure.detail) != 0)
        lw_log_say(def->log, LW_LOG_ERROR, "Redis at %s:%d is failing: %s",
                   def->settings->redis_url.host, def->settings->redis_url.port, failure->detail);
    def->store->failure = explained;
    def->store->failing = true;
    def->metrics->store_healthy = false;
}

static void note_outage(lw_script *script, const lw_error *failure)
{
    script->is_down = true;
    note_failure(script, failure);
}

static void note_recovery(const lw_script *script)
{
    const lw_script_def *def = &script->def;
    lw_log_say(def->log, LW_LOG_WARNING, "Redis at %s:%d works again",
               def->settings->redis_url.host, def->settings->redis_url.port);
    def->store->failing = false;
    def->metrics->store_healthy = true;
}

void lw_script_note_memory(lw_script *script, bool is_full)
{
    if (script->is_down)
        return;
    if (is_full)
        note_failure(script, &(lw_error){.detail = LW_REDIS_IS_FULL});
    else if (script->def.store->failing)
        note_recovery(script);
}

static void note_handshake(lw_script *script, const redisReply *result)
{
    const char *latest = lw_reply_text(lw_reply_at(result, LATEST_CHANGE));
    const redisReply *lacks_aof = lw_reply_at(result, LACKS_AOF);
    if (latest && script->first_change.text[0] == '\0')
        snprintf(script->first_change.text, sizeof script->first_change.text, "%s", latest);
    if (lacks_aof && lacks_aof->integer)
        lw_log_say(script->def.log, LW_LOG_WARNING,
                   "Redis has appendonly off, so it will lose jobs if it restarts");
}

static void on_reconnected(void *context, const redisReply *result, const lw_error *error)
{
    lw_script *script = context;
    if (error)
        return;
    script->is_down = false;
    script->recovered = lw_steady_time();
    note_recovery(script);
    note_handshake(script, result);
}

static void report_ended_jobs(lw_store *store, const redisReply *records)
{
    lw_job job;
    for (size_t i = 0; lw_record_read(lw_reply_at(records, i), &job); i++)
        store->on_end(store->runner, &job);
}

static size_t backlog_of(const command *each)
{
    return sizeof *each + (each->call.payload ? each->call.payload->length : 0);
}

static void on_done(lw_io_request *request)
{
    command *done = LW_OWNER(request, command, request);
    lw_script *script = done->script;
    const redisReply *result = lw_reply_at(done->reply, RESULT);
    lw_error error;
    script->backlog_bytes -= backlog_of(done);
    if (!result) {
        script->def.metrics->store_failures++;
        explain(&error, &done->failure, done->broke);
    }
    if (done->broke)
        note_outage(script, &done->failure);
    else if (!done->reply)
        lw_script_note_memory(script, true);
    report_ended_jobs(script->def.store, lw_reply_at(done->reply, ENDED_JOBS));
    if (done->call.done)
        done->call.done(done->call.context, result, result ? NULL : &error);
    freeReplyObject(done->reply);
    lw_blob_release(done->call.payload);
    lw_buffer_free(&done->arguments);
    free(done);
}

static void submit(lw_script *script, lw_script_call call, bool reconnects)
{
    lw_buffer arguments = {0};
    lw_json_write(&arguments, call.arguments);
    command *sent = arguments.failed ? NULL : malloc(sizeof *sent);
    if (!sent) {
        lw_error error;
        lw_fail_memory(&error);
        lw_buffer_free(&arguments);
        if (call.done)
            call.done(call.context, NULL, &error);
        return;
    }
    *sent = (command){.request = {.on_done = on_done},
                      .script = script,
                      .call = call,
                      .arguments = arguments,
                      .reconnects = reconnects};
    lw_blob_hold(call.payload);
    script->backlog_bytes += backlog_of(sent);
    lw_io_thread_submit(&script->io, &sent->request, true);
}

void lw_script_run(lw_script *script, lw_script_call call)
{
    if (!script->is_down) {
        submit(script, call, false);
        return;
    }
    json_decref(call.arguments);
    if (call.done)
        call.done(call.context, NULL, &script->def.store->failure);
}

/* It waits for the calls of the old connection, lest one of them take the new one's reply. */
void lw_script_reconnect(lw_script *script)
{
    if (!lw_script_is_idle(script))
        return;
    submit(script,
           (lw_script_call){.operation = "handshake",
                            .arguments = json_object(),
                            .done = on_reconnected,
                            .context = script},
           true);
}

/* The name is new at every start, so that a node never takes a former life's leases for its own. */
static json_t *describe_node(const lw_settings *settings)
{
    return json_pack("{ss ss si si sI sI sI sI sI}", "name", lw_id_random().text, "prefix",
                     settings->redis_prefix, "queue", settings->queue, "tries", settings->job_tries,
                     "job_bytes", (json_int_t)settings->job_bytes, "store_bytes",
                     (json_int_t)settings->store_bytes, "lease_ms",
                     (json_int_t)lw_milliseconds(settings->job_lease), "deadline_ms",
                     (json_int_t)lw_milliseconds(settings->job_deadline), "retention_ms",
                     (json_int_t)lw_milliseconds(settings->job_retention));
}

static bool connect_at_start(lw_script *script, lw_error *error)
{
    const lw_redis_url *url = &script->def.settings->redis_url;
    lw_connection *connection = &script->connection;
    connect_and_load(script);
    send_call(script, "handshake", "{}", NULL);
    redisReply *reply = lw_connection_receive(connection);
    if (!reply && connection->rejected)
        return lw_fail(error, LW_STORE_FAILED, "redis", "Redis at %s:%d cannot be used: %s",
                       url->host, url->port, connection->failure.detail);
    lw_log_say(script->def.log, LW_LOG_INFO, "the store is Redis at %s:%d/%d, under %s", url->host,
               url->port, url->database, script->def.settings->redis_prefix);
    if (reply)
        note_handshake(script, lw_reply_at(reply, RESULT));
    else
        note_outage(script, &connection->failure);
    freeReplyObject(reply);
    return true;
}

bool lw_script_open(lw_script *script, const lw_script_def *def, lw_error *error)
{
    script->def = *def;
    for (const lw_embedded_file *file = LW_REDIS_SCRIPT_FILES; file->name; file++)
        lw_buffer_add(&script->source, file->bytes, file->length);
    lw_json_write(&script->node, describe_node(def->settings));
    return lw_buffer_ok(&script->source, error) && lw_buffer_ok(&script->node, error) &&
           connect_at_start(script, error) &&
           lw_io_thread_start(&script->io, def->loop, run_pipeline, script, error);
}

bool lw_script_is_idle(const lw_script *script)
{
    return script->io.outstanding == 0;
}

void lw_script_free(lw_script *script)
{
    lw_io_thread_stop(&script->io);
    lw_connection_close(&script->connection);
    lw_buffer_free(&script->source);
    lw_buffer_free(&script->node);
}
