/* Follows the stream of every change to every job, and announces each to the store's listeners. It
 * is their only source, also for this node's own changes, so all nodes see one order. The read
 * blocks, and so has a thread and a connection to itself. Loop thread. */
#pragma once

#include "server/store/redis/script.h"

typedef struct lw_changes {
    const lw_script *script;
    lw_io_thread io;
    bool stopped;
    bool failed; /* the last read did */

    /* The I/O thread's while the request is out. */
    lw_io_request request;
    lw_connection connection;
    lw_entry_id latest;
    redisReply *reply;
} lw_changes;

/* The caller frees the zeroed `changes`, whatever the result. */
bool lw_changes_open(lw_changes *changes, const lw_script *script, lw_error *error);

/* Begins to follow, or goes on from where a failure left off. Harmless while it is following. */
void lw_changes_follow(lw_changes *changes);

/* Reads no more. Returns whether the last read is over. */
bool lw_changes_wind_down(lw_changes *changes);

void lw_changes_free(lw_changes *changes);
