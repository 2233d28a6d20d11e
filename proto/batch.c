#include "proto/batch.h"

#include "proto/fields/fields.h"

#include <stdio.h>
#include <string.h>

enum {
    DEFAULT_COUNT = 10,
    SUFFIX_ROOM = 12,
    SPARE_TRIES = 16, /* how many more seeds may be passed over than were kept */
};

/* Errors within the request name their field from the top of the body. */
static bool read_request(lw_batch *batch, const json_t *given, double max_work, lw_error *error)
{
    if (given && !json_is_object(given))
        return lw_fail(error, LW_INVALID_VALUE, "request", "request must be an object, not %s.",
                       lw_json_quote(given).text);
    batch->request = lw_request_parse(given, max_work, error);
    if (batch->request)
        return true;
    if (error->field[0] != '\0') {
        char field[LW_FIELD_PATH_SIZE];
        snprintf(field, sizeof field, "request.%.80s", error->field);
        memcpy(error->field, field, sizeof field);
    }
    return false;
}

bool lw_batch_read(lw_batch *batch, const json_t *object, lw_batch_limits limits,
                   lw_vector_path path, lw_error *error)
{
    const lw_field fields[] = {
        {.name = "count",
         .type = LW_INTEGER,
         .offset = offsetof(lw_batch, wanted),
         .min = 1,
         .max = limits.count},
        {0},
    };
    *batch = (lw_batch){.wanted = lw_min(DEFAULT_COUNT, limits.count)};
    lw_reader reader = {.error = error};
    if (!lw_fields_read(&reader, fields, (const char *const[]){"request", NULL}, object, batch) ||
        !read_request(batch, lw_json_given(object, "request"), limits.work, error))
        return false;

    lw_request *request = batch->request;
    if (request->plan.work * batch->wanted > limits.work) {
        return lw_fail(error, LW_TOO_MUCH_WORK, "count",
                       "At most %.0f such levels fit in the setting max-work. Lower count.",
                       limits.work / request->plan.work - 0.5);
    }
    bool room_for_suffix = strlen(request->seed) + SUFFIX_ROOM <= LW_MAX_SEED_BYTES;
    snprintf(batch->seed, sizeof batch->seed, "%s",
             room_for_suffix ? request->seed : request->id.text);
    batch->computation = (lw_computation){.request = request, .vector_path = path};
    batch->levels = lw_arena_take(&request->arena, (size_t)batch->wanted, sizeof *batch->levels);
    lw_buffer_text(&batch->reply, "{\"levels\":[");
    return batch->levels ? lw_buffer_ok(&batch->reply, error) : lw_fail_memory(error);
}

static bool next_seed(lw_batch *batch, lw_error *error)
{
    char seed[LW_MAX_SEED_BYTES + SUFFIX_ROOM + 1];
    snprintf(seed, sizeof seed, "%s-%d", batch->seed, ++batch->tries);
    return lw_request_reseed(batch->request, seed, error);
}

/* Keeps the document at the end of the reply, or cuts it off again. Returns which. */
static bool keep_if_new(lw_batch *batch, lw_batch_level level)
{
    for (int i = 0; i < batch->count; i++) {
        if (strcmp(batch->levels[i].identity.text, level.identity.text) == 0) {
            batch->reply.length = level.start;
            return false;
        }
    }
    level.length = --batch->reply.length - level.start;
    batch->levels[batch->count++] = level;
    lw_buffer_text(&batch->reply, batch->count < batch->wanted ? "," : "]}\n");
    return true;
}

lw_outcome lw_batch_step(lw_batch *batch, lw_error *error)
{
    if (!batch->computation.run && !next_seed(batch, error))
        return LW_FAILED;
    lw_batch_level level = {.id = batch->request->id, .start = batch->reply.length};
    lw_outcome outcome =
        lw_computation_step(&batch->computation, &batch->reply, &level.identity, error);
    if (outcome == LW_UNFINISHED)
        return LW_UNFINISHED;
    lw_computation_clear(&batch->computation);
    if (outcome == LW_FAILED && error->code != LW_UNMET_CONSTRAINT)
        return LW_FAILED;

    if (outcome == LW_SUCCEEDED && keep_if_new(batch, level) && batch->count == batch->wanted)
        return lw_buffer_ok(&batch->reply, error) ? LW_SUCCEEDED : LW_FAILED;
    if (batch->tries - batch->count < batch->count + SPARE_TRIES)
        return LW_UNFINISHED;
    if (outcome == LW_SUCCEEDED) {
        lw_fail(error, LW_UNMET_CONSTRAINT, "count",
                "%d seeds gave only %d different levels. Lower count, or leave the search more "
                "freedom.",
                batch->tries, batch->count);
        error->has_nearest = true;
        error->nearest = batch->count;
    }
    return LW_FAILED;
}

void lw_batch_clear(lw_batch *batch)
{
    lw_computation_clear(&batch->computation);
    lw_request_free(batch->request);
    lw_buffer_free(&batch->reply);
    *batch = (lw_batch){0};
}
