#include "server/store/redis/record.h"

#include "proto/problem.h"

#include <stdlib.h>

const char *lw_record_field(const redisReply *record, const char *name)
{
    const char *each = NULL;
    for (size_t i = 0; (each = lw_reply_text(lw_reply_at(record, i))); i += 2) {
        if (strcmp(each, name) == 0)
            return lw_reply_text(lw_reply_at(record, i + 1));
    }
    return NULL;
}

static int64_t integer_field(const redisReply *record, const char *name, int64_t otherwise)
{
    const char *digits = lw_record_field(record, name);
    return digits ? strtoll(digits, NULL, 10) : otherwise;
}

static bool read_id(const redisReply *record, const char *name, lw_id *id)
{
    const char *text = lw_record_field(record, name);
    return text && lw_id_read(text, id);
}

bool lw_record_read(const redisReply *record, lw_job *job)
{
    const char *state = lw_record_field(record, "state");
    const char *progress = lw_record_field(record, "progress");
    const char *request = lw_record_field(record, "request");
    *job = (lw_job){.progress = progress ? strtod(progress, NULL) : 0,
                    .created = integer_field(record, "created", 0),
                    .started = integer_field(record, "started", 0),
                    .finished = integer_field(record, "finished", 0),
                    .final_event = integer_field(record, "final_event", 0),
                    .last_frame = integer_field(record, "last_frame", LW_EVERY_FRAME),
                    .request = request ? request : lw_record_field(record, "heading"),
                    .problem = lw_record_field(record, "problem")};
    return job->request && state && lw_job_state_read(state, &job->state) &&
           read_id(record, "id", &job->id) && read_id(record, "level_id", &job->level_id);
}

json_t *lw_record_of_ending(const lw_job *ending)
{
    json_t *record = json_pack("{ss ss sI ss*}", "id", ending->id.text, "state",
                               LW_JOB_STATE_NAMES[ending->state], "last_frame",
                               (json_int_t)ending->last_frame, "problem", ending->problem);
    if (ending->last_frame == LW_EVERY_FRAME)
        json_object_del(record, "last_frame");
    return record;
}

json_t *lw_record_of_problem(const lw_error *error)
{
    lw_buffer text = {0};
    lw_json_write(&text, lw_problem(error));
    json_t *problem = text.failed ? NULL : json_string(text.data);
    lw_buffer_free(&text);
    return problem;
}
