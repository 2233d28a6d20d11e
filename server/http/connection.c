/* Connections between requests: how long they may take over one, and how they are closed. */
#include "server/http/internal.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    MOST_LINGERERS_AT_ONCE = 64
};

typedef struct client {
    lw_alarm alarm;
    lw_http *http;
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
void lw_connection_expect(lw_http *http, struct MHD_Connection *connection, bool expecting)
{
    client *peer = client_of(connection);
    if (peer && expecting)
        lw_alarm_set(&http->arrivals, &peer->alarm);
    else if (peer)
        lw_alarm_clear(&peer->alarm);
}

void lw_on_late_arrival(lw_alarm *alarm)
{
    shutdown(LW_OWNER(alarm, client, alarm)->socket, SHUT_RDWR);
}

void lw_connection_linger(struct MHD_Connection *connection)
{
    if (client_of(connection))
        client_of(connection)->lingers = true;
}

static void on_drained(uv_handle_t *handle)
{
    free(handle->data);
    free(handle);
}

void lw_on_lingered(lw_alarm *alarm)
{
    client *peer = LW_OWNER(alarm, client, alarm);
    lw_alarm_clear(alarm);
    peer->http->lingering--;
    uv_close((uv_handle_t *)peer->draining, on_drained);
}

static void lend_scrap(uv_handle_t *handle, size_t wanted, uv_buf_t *space)
{
    (void)wanted;
    lw_http *http = ((client *)handle->data)->http;
    *space = uv_buf_init(http->scrap, sizeof http->scrap);
}

static void on_scrap(uv_stream_t *stream, ssize_t length, const uv_buf_t *space)
{
    (void)space;
    if (length < 0)
        lw_on_lingered(&((client *)stream->data)->alarm);
}

/* Closing a socket with unread bytes resets it, and a client that is still writing would see that
 * in place of its reply. So the socket is kept for a moment, and read into nothing. */
static bool start_draining(client *peer)
{
    lw_http *http = peer->http;
    peer->draining =
        http->lingering < MOST_LINGERERS_AT_ONCE ? malloc(sizeof *peer->draining) : NULL;
    if (!peer->draining)
        return false;
    uv_tcp_init(http->def.loop, peer->draining);
    peer->draining->data = peer;
    http->lingering++;
    lw_alarm_set(&http->lingerers, &peer->alarm);
    int kept = fcntl(peer->socket, F_DUPFD_CLOEXEC, 0);
    if (kept >= 0 && uv_tcp_open(peer->draining, kept) == 0)
        uv_read_start((uv_stream_t *)peer->draining, lend_scrap, on_scrap);
    else if (kept >= 0)
        close(kept);
    return true;
}

static client *greet(lw_http *http, struct MHD_Connection *connection)
{
    /* Idle and dribbling connections must not keep newcomers out. */
    if (++http->def.metrics->connections >= http->connection_limit)
        lw_alarms_ring_next(&http->arrivals);

    client *peer = malloc(sizeof *peer);
    if (!peer) {
        shutdown(lw_socket_of(connection), SHUT_RDWR);
        return NULL;
    }
    *peer = (client){.http = http, .socket = lw_socket_of(connection)};
    lw_alarm_set(&http->arrivals, &peer->alarm);
    return peer;
}

void lw_on_connection(void *argument, struct MHD_Connection *connection, void **state,
                      enum MHD_ConnectionNotificationCode code)
{
    lw_http *http = argument;
    if (code == MHD_CONNECTION_NOTIFY_STARTED) {
        *state = greet(http, connection);
        return;
    }
    client *peer = *state;
    *state = NULL;
    http->def.metrics->connections--;
    lw_http_wake(http);
    if (!peer)
        return;
    lw_alarm_clear(&peer->alarm);
    if (!peer->lingers || !start_draining(peer))
        free(peer);
}
