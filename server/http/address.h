/* The address that the daemon listens on: resolving it, and opening its socket. Main thread, before
 * the loop runs. */
#pragma once

#include "core/base/error.h"

#include <sys/socket.h>

typedef struct lw_address {
    struct sockaddr_storage storage;
    socklen_t length;
} lw_address;

/* `host` is a name or an address, an IPv6 one with or without brackets. It may block. */
bool lw_address_resolve(const char *host, int port, lw_address *address, lw_error *error);

bool lw_address_is_loopback(const lw_address *address);

/* A listening socket, or -1. Sets `port`, which matters if the address's is 0. */
int lw_address_listen(const lw_address *address, int *port, lw_error *error);
