/* `health`: asks the daemon that the same settings describe for /healthz, so that a container needs
 * no HTTP client. Over TLS, which this program speaks only as a server, it just connects. */
#include "server/cli/commands.h"
#include "server/cli/output.h"
#include "server/http/address.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

static const struct timeval PATIENCE = {.tv_sec = 3};

static bool answers(int peer)
{
    static const char REQUEST[] =
        "GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";
    static const char HEALTHY[] = "HTTP/1.1 200";
    char reply[sizeof HEALTHY] = "";
    errno = EPROTO;
    return send(peer, REQUEST, strlen(REQUEST), MSG_NOSIGNAL) > 0 &&
           recv(peer, reply, strlen(HEALTHY), MSG_WAITALL) > 0 && strcmp(reply, HEALTHY) == 0;
}

static int probe(const lw_invocation *invocation)
{
    const lw_settings *settings = &invocation->settings;
    lw_error error;
    lw_address address;
    if (!lw_address_resolve(settings->host, settings->port, &address, &error))
        return lw_report(&error, LW_EXIT_USAGE);

    /* Linux takes a connection to the wildcard address as one to loopback. */
    int peer = socket(address.storage.ss_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    bool healthy = peer >= 0 &&
                   setsockopt(peer, SOL_SOCKET, SO_RCVTIMEO, &PATIENCE, sizeof PATIENCE) == 0 &&
                   setsockopt(peer, SOL_SOCKET, SO_SNDTIMEO, &PATIENCE, sizeof PATIENCE) == 0 &&
                   connect(peer, (const struct sockaddr *)&address.storage, address.length) == 0 &&
                   (settings->tls_cert[0] != '\0' || answers(peer));
    lw_fail(&error, LW_NOT_FOUND, NULL, "No healthy daemon is at %s port %d: %s.", settings->host,
            settings->port, strerror(errno));
    if (peer >= 0)
        close(peer);
    return healthy ? lw_print("ok\n", strlen("ok\n")) : lw_report(&error, LW_EXIT_FAILED);
}

const lw_command LW_HEALTH_COMMAND = {
    .name = "health",
    .usage = "[SETTINGS]",
    .summary = "Exit with 0 if the daemon with these settings is alive.",
    .run = probe,
};
