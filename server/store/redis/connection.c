#include "server/store/redis/connection.h"

#include "server/base/clock.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

void lw_connection_close(lw_connection *connection)
{
    if (connection->context)
        redisFree(connection->context);
    connection->context = NULL;
}

static bool disconnect(lw_connection *connection, const char *reason)
{
    lw_fail(&connection->failure, LW_STORE_FAILED, NULL, "%s", reason);
    connection->rejected = false;
    lw_connection_close(connection);
    return false;
}

/* These pass by themselves: a start, someone's slow script or flush of scripts, a failover,
 * replicas that lag, and a disk that Redis cannot save to. */
static bool is_transient(const char *message)
{
    static const char *const CODES[] = {"LOADING",  "BUSY",       "NOSCRIPT", "MASTERDOWN",
                                        "READONLY", "NOREPLICAS", "MISCONF"};
    for (int i = 0; i < LW_COUNT(CODES); i++) {
        if (strncmp(message, CODES[i], strlen(CODES[i])) == 0)
            return true;
    }
    return strstr(message, "max number of clients") != NULL;
}

static void note_error_reply(lw_connection *connection, const char *message)
{
    if (strstr(message, "OOM command not allowed")) {
        lw_fail(&connection->failure, LW_STORE_FAILED, NULL, LW_REDIS_IS_FULL);
        return;
    }
    disconnect(connection, message);
    connection->rejected = !is_transient(message);
}

void lw_connection_send(lw_connection *connection, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (connection->context &&
        redisvAppendCommand(connection->context, format, arguments) != REDIS_OK)
        disconnect(connection, connection->context->errstr);
    va_end(arguments);
}

redisReply *lw_connection_receive(lw_connection *connection)
{
    redisContext *context = connection->context;
    if (!context)
        return NULL;
    void *received = NULL;
    if (redisGetReply(context, &received) != REDIS_OK) {
        bool timed_out = context->err == REDIS_ERR_IO && errno == EAGAIN;
        disconnect(connection, timed_out ? "no answer within redis-timeout" : context->errstr);
        return NULL;
    }
    redisReply *reply = received;
    if (reply->type != REDIS_REPLY_ERROR)
        return reply;
    note_error_reply(connection, reply->str);
    freeReplyObject(reply);
    return NULL;
}

static bool receive_ok(lw_connection *connection)
{
    redisReply *reply = lw_connection_receive(connection);
    bool ok = reply != NULL;
    freeReplyObject(reply);
    return ok;
}

static bool log_in(lw_connection *connection, const lw_redis_url *url)
{
    if (url->user[0] == '\0' && url->password[0] == '\0')
        return true;
    lw_connection_send(connection, "AUTH %s %s", url->user[0] ? url->user : "default",
                       url->password);
    if (receive_ok(connection))
        return true;
    /* Redis's own words are not passed on, since some of its error messages quote the arguments. */
    if (connection->rejected)
        lw_fail(&connection->failure, LW_STORE_FAILED, NULL,
                "it does not accept the user and password");
    return false;
}

bool lw_connection_open(lw_connection *connection, const lw_redis_url *url, double seconds)
{
    int64_t microseconds = (int64_t)(seconds * LW_SECOND);
    struct timeval timeout = {.tv_sec = microseconds / LW_SECOND,
                              .tv_usec = microseconds % LW_SECOND};
    lw_connection_close(connection);
    redisContext *context = redisConnectWithTimeout(url->host, url->port, timeout);
    connection->context = context;
    if (!context)
        return disconnect(connection, "memory ran out");
    if (context->err || redisSetTimeout(context, timeout) != REDIS_OK)
        return disconnect(connection, context->errstr);
    if (!log_in(connection, url))
        return false;
    if (url->database == 0)
        return true;
    lw_connection_send(connection, "SELECT %d", url->database);
    return receive_ok(connection);
}
