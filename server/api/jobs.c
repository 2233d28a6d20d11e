/* /v1/jobs: adding, listing, reading and cancelling jobs. Each store callback here has a held
 * exchange as its context. */
#include "proto/game/requests.h"
#include "server/api/handlers.h"
#include "server/api/input.h"
#include "server/api/reply.h"

#include <inttypes.h>
#include <stdlib.h>

/* `result` is NULL unless the job has succeeded. */
static void send_job(lw_exchange *exchange, const lw_job *job, const lw_blob *result)
{
    lw_buffer body = {0};
    lw_job_write_whole(&body, job, result ? result->data : NULL);
    lw_buffer_text(&body, "\n");
    lw_reply_json(exchange, 200, &body);
}

static void on_added(void *exchange, const lw_job *job, const lw_error *error)
{
    if (job) {
        lw_exchange_format_header(exchange, "Location", "/v1/jobs/%s", job->id.text);
        lw_buffer body = {0};
        lw_job_write(&body, job);
        lw_buffer_text(&body, "\n");
        lw_reply_json(exchange, 202, &body);
    } else {
        lw_exchange_fail(exchange, error);
    }
    lw_exchange_release(exchange);
}

typedef struct new_job {
    lw_job job;
    lw_buffer request;
} new_job;

static void discard(void *parsed)
{
    lw_buffer_free(&((new_job *)parsed)->request);
    free(parsed);
}

static void *read_job(const lw_input *input, size_t *size, lw_error *error)
{
    lw_request *request =
        lw_game_request_parse(input->game, input->object, input->settings->max_work, error);
    if (!request)
        return NULL;
    lw_buffer text = {0};
    lw_json_write(&text, lw_request_write(request));
    new_job *self = text.failed ? NULL : malloc(sizeof *self);
    if (self) {
        *self = (new_job){.job = {.id = lw_id_random(),
                                  .level_id = request->id,
                                  .final_event = lw_final_event_id(&request->plan),
                                  .last_frame = LW_EVERY_FRAME,
                                  .request = text.data},
                          .request = text};
        *size = text.length;
    } else {
        lw_buffer_free(&text);
        lw_fail_memory(error);
    }
    lw_request_free(request);
    return self;
}

static void add(lw_api *api, lw_exchange *exchange, void *parsed)
{
    const lw_job *job = &((new_job *)parsed)->job;
    lw_error error;
    if (lw_levels_admit_job(api->levels, &job->level_id, &error))
        api->store->ops->add_job(api->store, job, on_added, lw_exchange_hold(exchange));
    else
        lw_exchange_fail(exchange, &error);
    discard(parsed);
}

void lw_add_job(lw_api *api, lw_exchange *exchange)
{
    (void)api;
    static const lw_input_reader READER = {.read = read_job, .proceed = add, .discard = discard};
    lw_input_read(&READER, exchange);
}

typedef struct listing {
    lw_exchange *exchange;
    int limit;
} listing;

/* The store was asked for one job more than the page holds, to tell whether there is a next. */
static void on_listed(void *context, const lw_job *jobs, int count, const lw_error *error)
{
    listing *self = context;
    lw_buffer body = {0};
    lw_buffer_text(&body, "{\"jobs\":[");
    for (int i = 0; i < lw_min(count, self->limit); i++) {
        lw_buffer_text(&body, i > 0 ? "," : "");
        lw_job_write(&body, &jobs[i]);
    }
    if (count > self->limit)
        lw_buffer_format(&body, "],\"next_cursor\":\"%" PRId64 "\"}\n",
                         jobs[self->limit - 1].created);
    else
        lw_buffer_text(&body, "],\"next_cursor\":null}\n");

    if (error)
        lw_exchange_fail(self->exchange, error);
    lw_reply_json(self->exchange, 200, &body);
    lw_exchange_release(self->exchange);
    free(self);
}

void lw_list_jobs(lw_api *api, lw_exchange *exchange)
{
    lw_job_page page;
    if (!lw_read_parameters(exchange, LW_JOB_PAGE_FIELDS, (const char *const[]){"cursor", NULL},
                            &page))
        return;
    lw_job_query query = {.state = page.state, .limit = page.limit + 1};
    if (!lw_read_position(exchange, "cursor", lw_exchange_parameter(exchange, "cursor"),
                          &query.before))
        return;
    query.before = query.before > 0 ? query.before : INT64_MAX;

    listing *self = malloc(sizeof *self);
    if (!self) {
        lw_exchange_fail_memory(exchange);
        return;
    }
    *self = (listing){.exchange = lw_exchange_hold(exchange), .limit = page.limit};
    api->store->ops->list_jobs(api->store, query, on_listed, self);
}

/* A succeeded job, waiting for its level: from the job itself, from the store, or made again. */
typedef struct fetching {
    lw_waiter waiter;
    lw_exchange *exchange;
    lw_job job;
    char request[];
} fetching;

static void stop_fetching(void *holder)
{
    fetching *self = holder;
    lw_waiter_cancel(&self->waiter);
    free(self);
}

static void on_level(lw_waiter *waiter, lw_blob *document, const lw_error *error)
{
    fetching *self = LW_OWNER(waiter, fetching, waiter);
    self->exchange->on_close = NULL;
    if (document)
        send_job(self->exchange, &self->job, document);
    else
        lw_exchange_fail(self->exchange, error);
    free(self);
}

static void on_kept_result(void *context, lw_blob *document)
{
    fetching *self = context;
    lw_exchange *exchange = self->exchange;
    lw_api *api = exchange->context;
    if (document)
        send_job(exchange, &self->job, document);
    if (document || exchange->answered) {
        free(self);
    } else {
        exchange->on_close = stop_fetching;
        exchange->holder = self;
        exchange->if_late = "The job's level is being made again, and that goes on. Ask again";
        lw_runner_restore(api->runner, &self->job);
        lw_levels_wait_for_job(api->levels, &self->job, &self->waiter);
    }
    lw_exchange_release(exchange);
}

static void fetch_result(lw_api *api, lw_exchange *exchange, const lw_job *job)
{
    size_t length = strlen(job->request) + 1;
    fetching *self = malloc(sizeof *self + length);
    if (!self) {
        lw_exchange_fail_memory(exchange);
        return;
    }
    *self = (fetching){.waiter = {.kind = LW_WAITER_CLIENT, .on_end = on_level},
                       .exchange = lw_exchange_hold(exchange),
                       .job = *job};
    self->job.request = memcpy(self->request, job->request, length);
    api->store->ops->get_result(api->store, &job->id, on_kept_result, self);
}

static void on_found(void *context, const lw_job *job, const lw_error *error)
{
    lw_exchange *exchange = context;
    lw_api *api = exchange->context;
    bool succeeded = job && job->state == LW_JOB_SUCCEEDED;
    const lw_blob *result =
        succeeded ? lw_cache_get(&api->levels->cache, job->level_id.text, NULL) : NULL;
    if (!job)
        lw_exchange_fail(exchange, error);
    else if (!succeeded || result)
        send_job(exchange, job, result);
    else if (!exchange->answered)
        fetch_result(api, exchange, job);
    lw_exchange_release(exchange);
}

void lw_get_job(lw_api *api, lw_exchange *exchange)
{
    lw_id id;
    if (lw_read_job_id(exchange, &id))
        api->store->ops->get_job(api->store, &id, on_found, lw_exchange_hold(exchange));
}

static void on_found_to_cancel(void *context, const lw_job *job, const lw_error *error)
{
    lw_exchange *exchange = context;
    if (job)
        lw_runner_cancel(((lw_api *)exchange->context)->runner, job, on_found, exchange);
    else
        on_found(exchange, NULL, error);
}

void lw_cancel_job(lw_api *api, lw_exchange *exchange)
{
    lw_id id;
    if (lw_read_job_id(exchange, &id))
        api->store->ops->get_job(api->store, &id, on_found_to_cancel, lw_exchange_hold(exchange));
}
