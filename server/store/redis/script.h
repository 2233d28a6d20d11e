/* Calls to the operations of the script in lua/, through which all reading and writing goes.
 *
 * They share one connection, on a thread of its own, and run in the order in which they were made;
 * those that pile up go out as one pipeline. Once the connection breaks the store is failing, and
 * every call fails at once until lw_script_reconnect has succeeded. Loop thread. */
#pragma once

#include "server/settings/settings.h"
#include "server/store/redis/connection.h"
#include "server/store/store.h"
#include "server/telemetry/log.h"
#include "server/telemetry/metrics.h"
#include "server/work/io_thread.h"

typedef struct lw_script_def {
    uv_loop_t *loop;
    const lw_settings *settings;
    lw_log *log;
    lw_metrics *metrics;
    lw_store *store; /* is told of its health, and of the jobs that calls end */
} lw_script_def;

/* The id of an entry in a Redis stream: two numbers of up to 20 digits. */
typedef struct lw_entry_id {
    char text[48];
} lw_entry_id;

typedef struct lw_script {
    lw_script_def def;
    lw_io_thread io;
    lw_buffer source;
    lw_buffer node;           /* this node's name and settings, as JSON */
    lw_entry_id first_change; /* where changes stood when Redis was first reached, or empty */
    int64_t recovered;        /* the steady time at which the last outage ended, or 0 */
    bool is_down;             /* the connection is broken */
    size_t backlog_bytes;     /* of the calls under way */

    /* The I/O thread's, once that has started. */
    lw_connection connection;
    char digest[48]; /* by which Redis knows the script */
} lw_script;

/* One of `result` and `error` is NULL, and the other is only lent. */
typedef void lw_result_callback(void *context, const redisReply *result, const lw_error *error);

typedef struct lw_script_call {
    const char *operation;
    json_t *arguments;        /* taken over; NULL stands for memory having run out */
    lw_blob *payload;         /* or NULL */
    lw_result_callback *done; /* or NULL; comes once, perhaps before lw_script_run returns */
    void *context;
} lw_script_call;

/* Blocks for a first attempt to connect. It fails if Redis rejects this node, but not if Redis is
 * merely away. The caller frees the zeroed `script`, whatever the result. */
bool lw_script_open(lw_script *script, const lw_script_def *def, lw_error *error);

void lw_script_run(lw_script *script, lw_script_call call);

/* Says whether Redis refuses to grow. The store is then failing, but calls still go through. */
void lw_script_note_memory(lw_script *script, bool is_full);

/* Makes one attempt, unless one is under way. */
void lw_script_reconnect(lw_script *script);

bool lw_script_is_idle(const lw_script *script);

/* It must be idle. */
void lw_script_free(lw_script *script);
