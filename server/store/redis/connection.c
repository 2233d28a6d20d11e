#include "server/store/redis/connection.h"

#include "server/base/clock.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

void lw_connection_close(lw_connection *connection)
{
    if (connection->context)
        redisFree(connection->context);
    connection->context = NULL;
}

static bool break_off(lw_connection *connection, const char *reason)
{
    lw_fail(&connection->failure, LW_STORE_FAILED, NULL, "%s", reason);
    connection->rejected = false;
    lw_connection_close(connection);
    return false;
}

/* These pass by themselves: a start, someone's slow script, and a failover. */
static bool is_passing(const char *complaint)
{
    return starts_with(complaint, "LOADING") || starts_with(complaint, "BUSY") ||
           starts_with(complaint, "MASTERDOWN") || starts_with(complaint, "READONLY") ||
           strstr(complaint, "max number of clients");
}

static void note_complaint(lw_connection *connection, const char *complaint)
{
    if (strstr(complaint, "OOM command not allowed")) {
        lw_fail(&connection->failure, LW_STORE_FAILED, NULL, "it has reached its maxmemory");
        return;
    }
    break_off(connection, complaint);
    connection->rejected = !is_passing(complaint);
}

void lw_connection_send(lw_connection *connection, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (connection->context &&
        redisvAppendCommand(connection->context, format, arguments) != REDIS_OK)
        break_off(connection, connection->context->errstr);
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
        break_off(connection, timed_out ? "no answer within redis-timeout" : context->errstr);
        return NULL;
    }
    redisReply *reply = received;
    if (reply->type != REDIS_REPLY_ERROR)
        return reply;
    note_complaint(connection, reply->str);
    freeReplyObject(reply);
    return NULL;
}

static bool receive_consent(lw_connection *connection)
{
    redisReply *reply = lw_connection_receive(connection);
    bool consented = reply != NULL;
    freeReplyObject(reply);
    return consented;
}

static bool log_in(lw_connection *connection, const lw_redis_url *url)
{
    if (url->user[0] == '\0' && url->password[0] == '\0')
        return true;
    lw_connection_send(connection, "AUTH %s %s", url->user[0] ? url->user : "default",
                       url->password);
    if (receive_consent(connection))
        return true;
    /* Redis's own words are not passed on, since some of its complaints quote the arguments. */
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
        return break_off(connection, "memory ran out");
    if (context->err || redisSetTimeout(context, timeout) != REDIS_OK)
        return break_off(connection, context->errstr);
    if (!log_in(connection, url))
        return false;
    if (url->database == 0)
        return true;
    lw_connection_send(connection, "SELECT %d", url->database);
    return receive_consent(connection);
}
