/* A blocking connection to Redis. One thread at a time may use it. hiredis's adapter for libuv is
 * not used, because it swallows socket errors and then hangs. */
#pragma once

#include "server/settings/redis_url.h"

#include <hiredis/hiredis.h>

#define LW_REDIS_IS_FULL "it has reached its maxmemory"

/* Zeroed, it is closed. */
typedef struct lw_connection {
    redisContext *context; /* NULL while closed */
    lw_error failure;      /* the latest; its detail is a phrase, and never holds the password */
    bool rejected;         /* Redis was reached and said no, so waiting is unlikely to help */
} lw_connection;

/* Connects, logs in and selects the database. No step, now or later, waits more than `seconds`. */
bool lw_connection_open(lw_connection *connection, const lw_redis_url *url, double seconds);

void lw_connection_close(lw_connection *connection);

/* The next reply, which the caller frees, or NULL with `failure` set. A failure closes the
 * connection, unless it is only that Redis has no memory for this command. */
redisReply *lw_connection_receive(lw_connection *connection);

/* Queues a command, in hiredis's format, to go out with the next receive. A failure closes the
 * connection, and shows at that receive. */
void lw_connection_send(lw_connection *connection, const char *format, ...);

/* The element at `index`, or NULL if `reply` is NULL, is no array, or is too short. */
static inline const redisReply *lw_reply_at(const redisReply *reply, size_t index)
{
    bool there = reply && reply->type == REDIS_REPLY_ARRAY && index < reply->elements;
    return there ? reply->element[index] : NULL;
}

/* NULL unless `reply` is a string. */
static inline const char *lw_reply_text(const redisReply *reply)
{
    return reply && reply->type == REDIS_REPLY_STRING ? reply->str : NULL;
}
