/* The two event streams, and the tokens that open them where headers cannot be sent. */
#include "proto/fields/fields.h"
#include "server/api/handlers.h"
#include "server/api/input.h"
#include "server/base/clock.h"
#include "server/events/watcher.h"

#include <stdlib.h>

static const char *const OTHER_PARAMETERS[] = {"token", "last_event_id", NULL};

/* The header wins: EventSource reconnects to the URL that it began with, and adds the header. */
static bool read_last_event(lw_exchange *exchange, int64_t *after)
{
    const char *header = lw_exchange_header(exchange, "Last-Event-ID");
    if (header && header[0] != '\0')
        return lw_read_position(exchange, "Last-Event-ID", header, after);
    return lw_read_position(exchange, "last_event_id",
                            lw_exchange_parameter(exchange, "last_event_id"), after);
}

void lw_watch_one_job(lw_api *api, lw_exchange *exchange)
{
    static const lw_field FIELDS[] = {{.name = "pictures", .type = LW_BOOLEAN}, {0}};
    lw_watch_def def = {.levels = api->levels, .streams = api->streams};
    if (lw_read_job_id(exchange, &def.job_id) &&
        lw_read_parameters(exchange, FIELDS, OTHER_PARAMETERS, &def.pictures) &&
        read_last_event(exchange, &def.after))
        lw_watch_job(exchange, def);
}

void lw_watch_all_jobs(lw_api *api, lw_exchange *exchange)
{
    int64_t after = 0;
    if (read_last_event(exchange, &after))
        lw_feed_follow(api->feed, exchange, after);
}

/* The result is the path of the stream. */
static void *read_stream(const lw_input *input, size_t *size, lw_error *error)
{
    const json_t *object = input->object;
    lw_reader reader = {.error = error};
    if (!lw_fields_read(&reader, (const lw_field[]){{0}}, (const char *const[]){"job", NULL},
                        object, NULL))
        return NULL;
    const json_t *job = lw_json_given(object, "job");
    lw_id id;
    if (job &&
        (json_string_length(job) != LW_ID_LENGTH || !lw_id_read(json_string_value(job), &id))) {
        lw_fail(error, LW_INVALID_VALUE, "job",
                "job must be a job's id, or be left out for the stream of all jobs.");
        return NULL;
    }
    lw_buffer path = {0};
    if (job)
        lw_buffer_format(&path, "/v1/jobs/%s/events", id.text);
    else
        lw_buffer_text(&path, "/v1/events");
    *size = path.capacity;
    return lw_buffer_ok(&path, error) ? path.data : NULL;
}

/* With no keys a token is not needed, and not looked at; one is given so that clients need not
 * care. */
static void send_token(lw_api *api, lw_exchange *exchange, void *path)
{
    const lw_key *key =
        lw_keys_find(&api->access->keys, lw_exchange_header(exchange, "Authorization"));
    int lifetime = (int)api->settings->token_lifetime;
    lw_token token =
        lw_token_make(key ? key : &(lw_key){0}, path, lw_wall_time() / LW_SECOND + lifetime + 1);
    lw_exchange_add_header(exchange, "Cache-Control", "no-store");
    lw_exchange_send_json(exchange, 200,
                          json_pack("{ss si ss++}", "token", token.text, "expires_in", lifetime,
                                    "url", path, "?token=", token.text));
    free(path);
}

void lw_make_stream_token(lw_api *api, lw_exchange *exchange)
{
    (void)api;
    static const lw_input_reader READER = {
        .read = read_stream, .proceed = send_token, .discard = free};
    lw_input_read(&READER, exchange);
}
