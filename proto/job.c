#include "proto/job.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

const char *const LW_JOB_STATE_NAMES[] = {"queued", "running",   "succeeded",
                                          "failed", "cancelled", NULL};

const lw_field LW_JOB_PAGE_FIELDS[] = {
    {.name = "state",
     .help = "Only jobs in this state.",
     .type = LW_CHOICE,
     .offset = offsetof(lw_job_page, state),
     .initial = LW_UNSET,
     .choices = LW_JOB_STATE_NAMES},
    {.name = "limit",
     .help = "The most jobs on a page.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_job_page, limit),
     .min = 1,
     .max = 1000,
     .initial = 100},
    {0},
};

bool lw_job_state_read(const char *name, lw_job_state *state)
{
    for (*state = 0; *state < LW_JOB_STATES; ++*state) {
        if (strcmp(name, LW_JOB_STATE_NAMES[*state]) == 0)
            return true;
    }
    return false;
}

void lw_job_end(lw_job *job, const lw_job *ending, int64_t now)
{
    job->state = ending->state;
    job->last_frame = ending->last_frame;
    job->finished = now;
    if (job->last_frame == LW_EVERY_FRAME) {
        job->progress = 1;
        /* A quick job ends before it is known to have begun. */
        job->started = job->started ? job->started : job->created;
    }
}

lw_timestamp lw_timestamp_of(int64_t microseconds)
{
    lw_timestamp stamp;
    time_t seconds = (time_t)(microseconds / 1000000);
    struct tm parts;
    size_t length =
        strftime(stamp.text, sizeof stamp.text, "%Y-%m-%dT%H:%M:%S", gmtime_r(&seconds, &parts));
    snprintf(stamp.text + length, sizeof stamp.text - length, ".%03dZ",
             (int)(microseconds / 1000 % 1000));
    return stamp;
}

static void write_time(lw_buffer *buffer, const char *name, int64_t microseconds)
{
    if (microseconds == 0)
        lw_buffer_format(buffer, ",\"%s\":null", name);
    else
        lw_buffer_format(buffer, ",\"%s\":\"%s\"", name, lw_timestamp_of(microseconds).text);
}

/* lw_request_write starts with the generator, the preset and the seed. Those three members are
 * copied as they are, which spares a list of jobs from parsing every template. */
size_t lw_job_heading_length(const lw_job *job)
{
    const char *request = job->request;
    static const char SEED[] = ",\"seed\":\"";
    const char *seed = strstr(request, SEED);
    if (!seed)
        return 0;
    const char *end = seed + strlen(SEED);
    while (*end && *end != '"')
        end += end[0] == '\\' && end[1] ? 2 : 1;
    return (size_t)(end - request) + (*end == '"');
}

/* With no tree, since a page of a thousand jobs is written on the loop. */
static void write_members(lw_buffer *buffer, const lw_job *job)
{
    lw_buffer_format(buffer, "{\"id\":\"%s\",\"state\":\"%s\",\"progress\":", job->id.text,
                     LW_JOB_STATE_NAMES[job->state]);
    lw_json_write(buffer, json_real(job->progress));
    lw_buffer_format(buffer, ",\"level_id\":\"%s\"", job->level_id.text);
    write_time(buffer, "created_at", job->created);
    write_time(buffer, "started_at", job->started);
    write_time(buffer, "finished_at", job->finished);
    size_t heading = lw_job_heading_length(job);
    if (heading > 0)
        lw_buffer_format(buffer, ",%.*s", (int)heading - 1, job->request + 1);
    lw_buffer_format(buffer, ",\"error\":%s", job->problem ? job->problem : "null");
}

void lw_job_write(lw_buffer *buffer, const lw_job *job)
{
    write_members(buffer, job);
    lw_buffer_text(buffer, "}");
}

void lw_job_write_whole(lw_buffer *buffer, const lw_job *job, const char *result)
{
    const char *value = result ? result : job->request;
    write_members(buffer, job);
    lw_buffer_text(buffer, result ? ",\"result\":" : ",\"request\":");
    lw_buffer_add(buffer, value, strcspn(value, "\n"));
    lw_buffer_text(buffer, "}");
}

lw_request *lw_job_request(const lw_job *job, const lw_stop *stop, lw_error *error)
{
    json_t *object = lw_json_read_until(job->request, strlen(job->request), stop, error);
    lw_request *request = object ? lw_request_parse(object, INFINITY, error) : NULL;
    json_decref(object);
    return request;
}
