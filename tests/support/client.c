#include "tests/support/client.h"

#include <arpa/inet.h>
#include <curl/curl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static CURLM *calls;

static void free_calls(void *multi)
{
    curl_multi_cleanup(multi);
    curl_global_cleanup();
    calls = NULL;
}

static size_t capacity_for(size_t length)
{
    size_t capacity = 1;
    while (capacity <= length)
        capacity *= 2;
    return capacity;
}

static size_t append(char **bytes, size_t *length, const char *more, size_t size)
{
    bool fits = *bytes && capacity_for(*length + size) == capacity_for(*length);
    char *grown = fits ? *bytes : realloc(*bytes, capacity_for(*length + size));
    REQUIRE(grown, "out of memory");
    memcpy(grown + *length, more, size);
    *length += size;
    grown[*length] = '\0';
    *bytes = grown;
    return size;
}

static size_t on_body(char *bytes, size_t size, size_t count, void *made)
{
    return append(&((call *)made)->body, &((call *)made)->length, bytes, size * count);
}

static size_t on_header(char *bytes, size_t size, size_t count, void *argument)
{
    call *made = argument;
    curl_easy_getinfo(made->handle, CURLINFO_RESPONSE_CODE, &made->status);
    return append(&made->headers, &made->headers_length, bytes, size * count);
}

void hang_up(call *pending)
{
    if (pending->handle) {
        curl_multi_remove_handle(calls, pending->handle);
        curl_easy_cleanup(pending->handle);
    }
    pending->handle = NULL;
    pending->done = true;
}

static void free_call(void *argument)
{
    call *made = argument;
    hang_up(made);
    free(made->body);
    free(made->headers);
}

static void free_headers(void *list)
{
    curl_slist_free_all(list);
}

static struct curl_slist *header_list(const server *node, const char *headers)
{
    struct curl_slist *list =
        curl_slist_append(NULL, node->authorization ? node->authorization : "Authorization:");
    for (char *rest = text("%s", headers ? headers : ""); rest && *rest;)
        list = curl_slist_append(list, strsep(&rest, "\n"));
    return keep(list, free_headers);
}

call *begin_call(const server *node, const char *line, const char *body, const char *headers)
{
    if (!calls)
        calls = keep(curl_multi_init(), free_calls);
    struct curl_slist *list = header_list(node, headers);
    call *made = keep(scratch(sizeof *made), free_call);
    made->handle = curl_easy_init();
    on_body("", 0, 0, made);
    on_header("", 0, 0, made);

    const char *path = strchr(line, ' ') + 1;
    curl_easy_setopt(made->handle, CURLOPT_URL,
                     text("%s://127.0.0.1:%d%s", node->scheme, node->port, path));
    curl_easy_setopt(made->handle, CURLOPT_CUSTOMREQUEST,
                     text("%.*s", (int)(path - line - 1), line));
    curl_easy_setopt(made->handle, CURLOPT_NOBODY, (long)(strncmp(line, "HEAD ", 5) == 0));
    curl_easy_setopt(made->handle, CURLOPT_PROXY, "");
    curl_easy_setopt(made->handle, CURLOPT_HTTPHEADER, list);
    curl_easy_setopt(made->handle, CURLOPT_WRITEFUNCTION, on_body);
    curl_easy_setopt(made->handle, CURLOPT_WRITEDATA, made);
    curl_easy_setopt(made->handle, CURLOPT_HEADERFUNCTION, on_header);
    curl_easy_setopt(made->handle, CURLOPT_HEADERDATA, made);
    curl_easy_setopt(made->handle, CURLOPT_PRIVATE, made);
    if (node->certificate)
        curl_easy_setopt(made->handle, CURLOPT_CAINFO, node->certificate);
    if (body)
        curl_easy_setopt(made->handle, CURLOPT_COPYPOSTFIELDS, quoted("%s", body));
    curl_multi_add_handle(calls, made->handle);
    return made;
}

static void go_on(void)
{
    int count = 0;
    curl_multi_poll(calls, NULL, 0, 100, NULL);
    curl_multi_perform(calls, &count);
    for (const CURLMsg *message = NULL; (message = curl_multi_info_read(calls, &count));) {
        char *made = NULL;
        curl_easy_getinfo(message->easy_handle, CURLINFO_PRIVATE, &made);
        ((call *)(void *)made)->complete = message->data.result == CURLE_OK;
        hang_up((call *)(void *)made);
    }
}

call *await(call *pending)
{
    while (!pending->done)
        go_on();
    return pending;
}

call *await_text(call *pending, const char *needle)
{
    while (!pending->done && !strstr(pending->body, needle))
        go_on();
    REQUIRE_TEXT(pending->body, needle);
    return pending;
}

call *expect_with(long status, const server *node, const char *line, const char *body,
                  const char *headers)
{
    call *made = await(begin_call(node, line, body, headers));
    REQUIRE(made->status == status && made->complete, "%s got %ld, not %ld: %s", line, made->status,
            status, made->body);
    return made;
}

call *expect(long status, const server *node, const char *line, const char *body)
{
    return expect_with(status, node, line, body, NULL);
}

call *expect_problem(long status, const char *code, const server *node, const char *line,
                     const char *body, const char *headers)
{
    call *made = expect_with(status, node, line, body, headers);
    json_t *problem = parse(made->body);
    ck_assert_str_eq(header_of(made, "Content-Type"), "application/problem+json");
    ck_assert_str_eq(text_at(problem, "code"), code);
    ck_assert_int_eq(int_at(problem, "status"), status);
    ck_assert((header_of(made, "Retry-After")[0] != '\0') == (status == 429 || status == 503));
    return made;
}

const char *header_of(const call *made, const char *name)
{
    const char *found = strcasestr(made->headers, text("\r\n%s: ", name));
    const char *value = found ? found + strlen(name) + 4 : "";
    return text("%.*s", (int)strcspn(value, "\r"), value);
}

const char *unpacked(const call *made)
{
    ck_assert_str_eq(header_of(made, "Content-Encoding"), "gzip");
    outcome result =
        run_command(text("gzip -dc %s", write_file("body.gz", made->body, made->length)), NULL);
    REQUIRE(result.status == 0, "%s", result.errors);
    return result.output;
}

double metric(const server *node, const char *name)
{
    const char *start = quoted("\nlevelwright_%s ", name);
    const char *line = strstr(expect(200, node, "GET /metrics", NULL)->body, start);
    REQUIRE(line, "no metric %s", name);
    return strtod(line + strlen(start), NULL);
}

void await_ready(const server *node)
{
    EVENTUALLY(await(begin_call(node, "GET /readyz", NULL, NULL))->status == 200);
}

const char *post_job(const server *node, const char *request)
{
    return text_at(parse(expect(202, node, "POST /v1/jobs", request)->body), "id");
}

json_t *job_of(const server *node, const char *id)
{
    return parse(expect(200, node, text("GET /v1/jobs/%s", id), NULL)->body);
}

json_t *await_state(const server *node, const char *id, const char *state)
{
    json_t *job = NULL;
    EVENTUALLY(strcmp(text_at(job = job_of(node, id), "state"), state) == 0 ||
               !json_is_null(at(job, "finished_at")));
    ck_assert_str_eq(text_at(job, "state"), state);
    return job;
}

call *watch(const server *node, const char *id, const char *headers)
{
    return begin_call(node, text("GET /v1/jobs/%s/events", id), NULL, headers);
}

json_t *events_of(const call *stream)
{
    json_t *events = keep_json(json_array());
    json_t *event = keep_json(json_object());
    for (char *rest = text("%s", stream->body), *line = NULL;
         (line = strsep(&rest, "\n")) && rest;) {
        char *value = strstr(line, ": ");
        if (value && line[0] != ':') {
            *value = '\0';
            json_object_set_new(event, line,
                                strcmp(line, "event") == 0 ? json_string(value + 2)
                                                           : json_incref(parse(value + 2)));
        } else if (line[0] == '\0') {
            if (at(event, "data"))
                json_array_append(events, event);
            event = keep_json(json_object());
        }
    }
    return events;
}

static void close_connection(void *connection)
{
    close(*(int *)connection);
}

int raw_open(const server *node, const char *bytes)
{
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)node->port),
                                  .sin_addr = {htonl(INADDR_LOOPBACK)}};
    int *connection = keep(scratch(sizeof *connection), close_connection);
    *connection = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    REQUIRE(connect(*connection, (struct sockaddr *)&address, sizeof address) == 0,
            "cannot connect");
    ck_assert_int_eq(send(*connection, bytes, strlen(bytes), MSG_NOSIGNAL), (ssize_t)strlen(bytes));
    return *connection;
}

const char *raw_read(int connection)
{
    char *all = NULL;
    size_t length = 0;
    char chunk[4096] = "";
    append(&all, &length, chunk, 0);
    for (ssize_t count = 0; (count = read(connection, chunk, sizeof chunk)) > 0;)
        append(&all, &length, chunk, (size_t)count);
    return keep(all, free);
}
