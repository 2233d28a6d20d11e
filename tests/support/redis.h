/* A real redis-server as a child process, and daemons that share it. */
#pragma once

#include "tests/support/daemon.h"

#include <hiredis/hiredis.h>

typedef struct redis {
    pid_t pid; /* 0 while it is down */
    int port;
    int reservation; /* a socket that keeps the port ours while Redis is down */
    const char *folder;
    const char *flags;
} redis;

/* For a Redis that must remember every write that it has confirmed. */
#define APPEND_ONLY "--appendonly yes --appendfsync always"

/* On a free port of loopback, in a folder of its own, until the end of the test. */
redis *start_redis(const char *flags);

/* With SIGKILL. */
void kill_redis(redis *store);

/* On the same port and folder. */
void restart_redis(redis *store);

/* Runs a command, split at blanks, which must succeed. The reply lasts until the end of the test.
 */
const redisReply *ask_redis(const redis *store, const char *command);

/* A daemon in the cluster of `store`. */
server *start_node(const redis *store, const char *flags);

/* For TEST_EACH: a lone daemon for back end 0, and for 1 a cluster of one node. */
enum {
    BACK_ENDS = 2
};
server *start_server_on(int back_end, const char *flags);
