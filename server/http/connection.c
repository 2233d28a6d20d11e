#include "server/http/connection.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    MOST_LINGERERS_AT_ONCE = 64
};

static const double LINGER_SECONDS = 2;

typedef struct client {
    lw_timeout timeout;
    lw_http_connections *all;
    int socket;
    bool lingers;
    uv_tcp_t *draining;
} client;

int lw_socket_of(struct MHD_Connection *connection)
{
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
}

/* NULL if memory ran out, and the connection was then shut down. */
static client *client_of(struct MHD_Connection *connection)
{
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
}

/* libmicrohttpd's own time-out starts anew with every byte, so a client could dribble for ever. */
void lw_http_connection_expect(struct MHD_Connection *connection, bool expecting)
{
    client *peer = client_of(connection);
    if (peer && expecting)
        lw_timeout_set(&peer->all->arrivals, &peer->timeout);
    else if (peer)
        lw_timeout_clear(&peer->timeout);
}

static void on_late_arrival(lw_timeout *timeout)
{
    shutdown(LW_OWNER(timeout, client, timeout)->socket, SHUT_RDWR);
}

void lw_http_connection_linger(struct MHD_Connection *connection)
{
    if (client_of(connection))
        client_of(connection)->lingers = true;
}

static void on_drained(uv_handle_t *handle)
{
    free(handle->data);
    free(handle);
}

static void on_lingered(lw_timeout *timeout)
{
    client *peer = LW_OWNER(timeout, client, timeout);
    lw_timeout_clear(timeout);
    peer->all->lingering--;
    uv_close((uv_handle_t *)peer->draining, on_drained);
}

static void lend_space(uv_handle_t *handle, size_t wanted, uv_buf_t *space)
{
    (void)wanted;
    lw_http_connections *all = ((client *)handle->data)->all;
    *space = uv_buf_init(all->discarded, sizeof all->discarded);
}

static void on_discarded(uv_stream_t *stream, ssize_t length, const uv_buf_t *space)
{
    (void)space;
    if (length < 0)
        on_lingered(&((client *)stream->data)->timeout);
}

/* Closing a socket with unread bytes resets it, and a client that is still writing would see that
 * in place of its reply. So the socket is kept for a moment, and read into nothing. */
static bool start_draining(client *peer)
{
    lw_http_connections *all = peer->all;
    peer->draining =
        all->lingering < MOST_LINGERERS_AT_ONCE ? malloc(sizeof *peer->draining) : NULL;
    if (!peer->draining)
        return false;
    uv_tcp_init(all->lingerers.timer.loop, peer->draining);
    peer->draining->data = peer;
    all->lingering++;
    lw_timeout_set(&all->lingerers, &peer->timeout);
    int kept = fcntl(peer->socket, F_DUPFD_CLOEXEC, 0);
    if (kept >= 0 && uv_tcp_open(peer->draining, kept) == 0)
        uv_read_start((uv_stream_t *)peer->draining, lend_space, on_discarded);
    else if (kept >= 0)
        close(kept);
    return true;
}

static client *accept_client(lw_http_connections *all, struct MHD_Connection *connection)
{
    /* Idle and dribbling connections must not keep newcomers out. */
    if (++all->metrics->connections >= all->limit)
        lw_timeouts_expire_next(&all->arrivals);

    client *peer = malloc(sizeof *peer);
    if (!peer) {
        shutdown(lw_socket_of(connection), SHUT_RDWR);
        return NULL;
    }
    *peer = (client){.all = all, .socket = lw_socket_of(connection)};
    lw_timeout_set(&all->arrivals, &peer->timeout);
    return peer;
}

void lw_on_connection(void *argument, struct MHD_Connection *connection, void **state,
                      enum MHD_ConnectionNotificationCode code)
{
    lw_http_connections *all = argument;
    if (code == MHD_CONNECTION_NOTIFY_STARTED) {
        *state = accept_client(all, connection);
        return;
    }
    client *peer = *state;
    *state = NULL;
    all->metrics->connections--;
    lw_http_driver_wake(all->driver);
    if (!peer)
        return;
    lw_timeout_clear(&peer->timeout);
    if (!peer->lingers || !start_draining(peer))
        free(peer);
}

void lw_http_connections_init(lw_http_connections *connections, uv_loop_t *loop,
                              double client_timeout)
{
    lw_timeouts_init(&connections->arrivals, loop, client_timeout, on_late_arrival);
    lw_timeouts_init(&connections->lingerers, loop, LINGER_SECONDS, on_lingered);
}

void lw_http_connections_stop(lw_http_connections *connections)
{
    while (lw_timeouts_expire_next(&connections->lingerers))
        continue;
}
