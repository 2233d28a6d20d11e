#include "tests/support/redis.h"

#include <netinet/in.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* The socket never listens. Redis may therefore bind the port too, connections are refused while it
 * is down, and the kernel gives the port to nobody else. */
static void reserve_port(redis *store)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t length = sizeof address;
    store->reservation = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    REQUIRE(setsockopt(store->reservation, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) == 0 &&
                bind(store->reservation, (struct sockaddr *)&address, length) == 0 &&
                getsockname(store->reservation, (struct sockaddr *)&address, &length) == 0,
            "cannot reserve a port");
    store->port = ntohs(address.sin_port);
}

static bool is_ready(const redis *store, const char *log_path)
{
    const char *log = read_file(log_path, NULL);
    REQUIRE(waitpid(store->pid, NULL, WNOHANG) == 0, "redis-server did not start: %s", log);
    return strstr(log, "Ready to accept connections") != NULL;
}

void restart_redis(redis *store)
{
    const char *log_path = write_file("redis-log", "", 0);
    const char *config =
        text("bind 127.0.0.1\nport %d\ndir \"%s\"\nsave \"\"\n", store->port, store->folder);
    store->pid = spawn(
        text("redis-server %s %s", write_file("redis.conf", config, strlen(config)), store->flags),
        "/dev/null", log_path, log_path);
    EVENTUALLY(is_ready(store, log_path));
}

void kill_redis(redis *store)
{
    kill(store->pid, SIGKILL);
    waitpid(store->pid, NULL, 0);
    store->pid = 0;
}

static void take_down(void *started)
{
    redis *store = started;
    if (store->pid != 0)
        kill_redis(store);
    close(store->reservation);
}

redis *start_redis(const char *flags)
{
    redis *store = scratch(sizeof *store);
    *store = (redis){.folder = scratch_folder(), .flags = flags};
    reserve_port(store);
    restart_redis(keep(store, take_down));
    return store;
}

const redisReply *ask_redis(const redis *store, const char *command)
{
    redisContext *connection = redisConnect("127.0.0.1", store->port);
    redisReply *reply = connection->err ? NULL : redisCommand(connection, command);
    REQUIRE(reply, "%s: %s", command, connection->errstr);
    redisFree(connection);
    REQUIRE(reply->type != REDIS_REPLY_ERROR, "%s: %s", command, reply->str);
    return keep(reply, freeReplyObject);
}

/* A busy machine must not pass for an outage. */
server *start_node(const redis *store, const char *flags)
{
    return start_server(
        text("--redis redis://127.0.0.1:%d --redis-timeout 1m %s", store->port, flags));
}

server *start_server_on(int back_end, const char *flags)
{
    return back_end == 0 ? start_server(flags) : start_node(start_redis(""), flags);
}
