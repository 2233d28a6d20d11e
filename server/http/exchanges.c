#include "server/http/exchanges.h"

#include "server/http/connection.h"

#include <sodium.h>
#include <sys/epoll.h>
#include <unistd.h>

enum {
    HANGUPS_AT_ONCE = 256
};

/* A client that has stopped sending may be waiting for its reply, or may have left. After this long
 * it is probed to find out which. A default level is ready sooner, and little work is wasted on a
 * client that has left. A TLS client cannot be probed and is dropped, so it gets more time. */
static const double HALF_CLOSE_SECONDS = 0.025;
static const double SECURE_HALF_CLOSE_SECONDS = 0.25;

static bool is_secure(const lw_exchanges *all)
{
    return all->settings->tls_cert[0] != '\0';
}

static void on_deadline(lw_timeout *timeout)
{
    lw_exchange *exchange = LW_OWNER(timeout, lw_exchange, deadline);
    if (exchange->answered && !exchange->suspended) {
        lw_exchange_start_deadline(exchange); /* it is a stream that waits for its client */
        return;
    }
    lw_error error;
    lw_fail(&error, LW_DEADLINE, NULL,
            "There was no answer within %g seconds. %s, or raise the setting deadline.",
            exchange->all->settings->deadline,
            exchange->if_late ? exchange->if_late : "Ask for less work");
    lw_exchange_fail(exchange, &error);
}

/* A client that has left looks like one that has only closed its sending side, until something is
 * sent to it: the first then resets the connection. An interim reply is what HTTP/1.1 lets us send.
 * HTTP/1.0 has none, so its work goes on. Under TLS the socket is not ours to write to. */
static void on_half_closed(lw_timeout *timeout)
{
    static const char INTERIM[] = "HTTP/1.1 100 Continue\r\n\r\n";
    lw_exchange *exchange = LW_OWNER(timeout, lw_exchange, half_close);
    if (exchange->answered)
        return;
    if (is_secure(exchange->all) ||
        (exchange->takes_interim &&
         send(lw_socket_of(exchange->connection), INTERIM, strlen(INTERIM), MSG_NOSIGNAL) !=
             (ssize_t)strlen(INTERIM)))
        lw_exchange_abandon(exchange);
}

static void on_hangup(lw_exchange *exchange, uint32_t events)
{
    struct epoll_event reset = {.events = EPOLLONESHOT, .data.ptr = exchange};
    if (events & (EPOLLHUP | EPOLLERR) ||
        epoll_ctl(exchange->all->hangups, EPOLL_CTL_MOD, lw_socket_of(exchange->connection),
                  &reset) != 0)
        lw_exchange_abandon(exchange);
    else if (exchange->probe)
        exchange->probe(exchange->holder);
    else
        lw_timeout_set(&exchange->all->half_closes, &exchange->half_close);
}

static void on_hangups(uv_poll_t *poll, int status, int events)
{
    (void)status;
    (void)events;
    struct epoll_event hangups[HANGUPS_AT_ONCE];
    int count = epoll_wait(LW_OWNER(poll, lw_exchanges, hangup_activity)->hangups, hangups,
                           HANGUPS_AT_ONCE, 0);
    for (int i = 0; i < count; i++)
        on_hangup(hangups[i].data.ptr, hangups[i].events);
}

bool lw_exchanges_init(lw_exchanges *exchanges, uv_loop_t *loop, lw_error *error)
{
    randombytes_buf(&exchanges->next_request_id, sizeof exchanges->next_request_id);
    lw_ring_init(&exchanges->answering);
    lw_timeouts_init(&exchanges->deadlines, loop, exchanges->settings->deadline, on_deadline);
    lw_timeouts_init(&exchanges->half_closes, loop,
                     is_secure(exchanges) ? SECURE_HALF_CLOSE_SECONDS : HALF_CLOSE_SECONDS,
                     on_half_closed);
    exchanges->hangups = epoll_create1(EPOLL_CLOEXEC);
    if (uv_poll_init(loop, &exchanges->hangup_activity, exchanges->hangups) != 0)
        return lw_fail_memory(error);
    uv_poll_start(&exchanges->hangup_activity, UV_READABLE, on_hangups);
    return true;
}

void lw_exchanges_clear(lw_exchanges *exchanges)
{
    if (exchanges->hangups >= 0)
        close(exchanges->hangups);
    lw_responses_clear(&exchanges->responses);
    lw_blob_release(exchanges->last_problem);
}
