/* HTTP calls through libcurl, any number at once, and bare sockets for clients that misbehave. All
 * last until the end of the test. Bodies are JSON written with ' for ". */
#pragma once

#include "tests/support/daemon.h"

/* A request for work that would outlast any test. `seed` is a string literal. */
#define ENDLESS(seed)                                                                              \
    "{'seed': '" seed "', 'width': 64, 'height': 64, 'search': {'generations': 1000000}}"

/* The members of a request whose level has over 30 KB, for almost no work; and a batch of such. */
#define BULKY                                                                                      \
    "'preset': 'paper-waspas', 'width': 128, 'height': 128, 'search': {'population': 2, "          \
    "'generations': 0}"
#define BULK(count) "{'count': " #count ", 'request': {" BULKY "}}"

typedef struct call {
    bool done;
    bool complete; /* it ended as HTTP says that it should */
    long status;   /* 0 until the headers have come */
    char *body;
    size_t length;
    char *headers;
    size_t headers_length;
    void *handle;
} call;

/* `line` is a method and a path. `body` may be NULL; so may `headers`, which have \n between them.
 */
call *begin_call(const server *node, const char *line, const char *body, const char *headers);

/* Each lets all calls go on until this one is done, or its body holds `needle`. */
call *await(call *pending);
call *await_text(call *pending, const char *needle);

void hang_up(call *pending);

/* A whole call, which must get `status`. */
call *expect_with(long status, const server *node, const char *line, const char *body,
                  const char *headers);
call *expect(long status, const server *node, const char *line, const char *body);

/* A whole call, which must get a problem document with this status and code. */
call *expect_problem(long status, const char *code, const server *node, const char *line,
                     const char *body, const char *headers);

/* The body as the program gzip unpacks it. The reply must say that it is packed. */
const char *unpacked(const call *made);

/* The header's value, or "". */
const char *header_of(const call *made, const char *name);

/* The value of a line of /metrics, named without its prefix. Other calls go on meanwhile. */
double metric(const server *node, const char *name);

void await_ready(const server *node);

/* Returns the id. */
const char *post_job(const server *node, const char *request);
json_t *job_of(const server *node, const char *id);
json_t *await_state(const server *node, const char *id, const char *state);
call *watch(const server *node, const char *id, const char *headers);

/* A stream's events, each as {"id", "event", "data"}. */
json_t *events_of(const call *stream);

/* A connection that has been sent `bytes`. */
int raw_open(const server *node, const char *bytes);

/* All that comes until the daemon closes the connection. */
const char *raw_read(int connection);
