/* Parses the setting `redis`: redis://user:password@host:port/database, of which only the host is
 * needed. Any thread. */
#pragma once

#include "core/base/arena.h"
#include "core/base/error.h"

typedef struct lw_redis_url {
    const char *user;     /* decoded; empty for Redis's default user */
    const char *password; /* decoded; may be empty */
    const char *host;     /* an IPv6 address has no brackets */
    int port;
    int database;
} lw_redis_url;

/* The texts go into `arena`. An error quotes no part of `text`: in a URL that is written wrongly,
 * any part may be the password. */
bool lw_redis_url_read(const char *text, lw_arena *arena, lw_redis_url *url, lw_error *error);
