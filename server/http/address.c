#include "server/http/address.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

bool lw_address_resolve(const char *host, int port, lw_address *address, lw_error *error)
{
    char name[NI_MAXHOST];
    char service[NI_MAXSERV];
    const char *bare = host + (host[0] == '[');
    snprintf(name, sizeof name, "%.*s", (int)strcspn(bare, "]"), bare);
    snprintf(service, sizeof service, "%d", port);

    struct addrinfo *found = NULL;
    int fault = getaddrinfo(name, service, &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &found);
    if (fault != 0 || !found)
        return lw_fail(error, LW_INVALID_VALUE, "host",
                       "host \"%.80s\": %s. Give an address such as 127.0.0.1, with no port.", host,
                       gai_strerror(fault));

    /* Where a name has both kinds of address, more clients reach the IPv4 one. */
    const struct addrinfo *chosen = found;
    for (const struct addrinfo *each = found; each && chosen->ai_family != AF_INET;
         each = each->ai_next)
        chosen = each->ai_family == AF_INET ? each : chosen;
    *address = (lw_address){.length = chosen->ai_addrlen};
    memcpy(&address->storage, chosen->ai_addr, chosen->ai_addrlen);
    freeaddrinfo(found);
    return true;
}

bool lw_address_is_loopback(const lw_address *address)
{
    const struct sockaddr_in *four = (const void *)&address->storage;
    const struct sockaddr_in6 *six = (const void *)&address->storage;
    if (address->storage.ss_family == AF_INET)
        return ntohl(four->sin_addr.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
    return memcmp(&six->sin6_addr, &in6addr_loopback, sizeof in6addr_loopback) == 0;
}

/* The port lies at the same place in both families. */
static int port_of(const lw_address *address)
{
    const struct sockaddr_in *four = (const void *)&address->storage;
    return ntohs(four->sin_port);
}

int lw_address_listen(const lw_address *address, int *port, lw_error *error)
{
    lw_address bound = *address;
    int listener =
        socket(address->storage.ss_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (listener >= 0 &&
        setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) == 0 &&
        bind(listener, (const struct sockaddr *)&address->storage, address->length) == 0 &&
        listen(listener, SOMAXCONN) == 0 &&
        getsockname(listener, (struct sockaddr *)&bound.storage, &bound.length) == 0) {
        *port = port_of(&bound);
        return listener;
    }
    lw_fail(error, LW_INVALID_VALUE, "port",
            "Cannot listen on port %d: %s. Choose another --port or --host.", port_of(address),
            strerror(errno));
    if (listener >= 0)
        close(listener);
    return -1;
}
