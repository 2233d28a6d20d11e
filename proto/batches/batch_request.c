#include "proto/batches/batch_request.h"

#include "proto/fields/fields.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    DEFAULT_COUNT = 10
};

typedef struct difference {
    int by;
    double min;
} difference;

typedef struct options {
    int count;
    difference difference;
} options;

static const lw_field DIFFERENCE_FIELDS[] = {
    {LW_MEMBER(difference, by), .type = LW_CHOICE, .choices = LW_MEASURE_NAMES},
    {LW_MEMBER(difference, min), .type = LW_REAL, .min = 0, .max = 1},
    {0},
};

void lw_batch_request_locate(const lw_batch_request *batch, int index, lw_error *error)
{
    char place[sizeof "requests[-2147483648]"] = "request";
    lw_error within = *error;
    if (batch->listed) {
        snprintf(place, sizeof place, "requests[%d]", index);
        snprintf(error->detail, sizeof error->detail, "%s: %.450s", place, within.detail);
    }
    if (within.field[0] != '\0' || batch->listed)
        snprintf(error->field, sizeof error->field, "%s%s%.72s", place, within.field[0] ? "." : "",
                 within.field);
}

static bool read_options(lw_batch_request *batch, const json_t *object, int most, lw_error *error)
{
    const lw_field fields[] = {
        {LW_MEMBER(options, count), .type = LW_INTEGER, .min = 1, .max = most},
        {LW_MEMBER(options, difference), .type = LW_RECORD, .members = DIFFERENCE_FIELDS},
        {0},
    };
    options given = {.count = LW_UNSET, .difference = {.by = LW_UNSET, .min = LW_UNSET}};
    lw_reader reader = {.error = error};
    if (!lw_fields_read(&reader, fields, (const char *const[]){"request", "requests", NULL}, object,
                        &given))
        return false;
    if (given.difference.by != LW_UNSET && given.difference.min == LW_UNSET)
        return lw_fail(error, LW_INVALID_VALUE, "difference.min",
                       "difference needs min, the least share in which any two levels differ.");

    const json_t *list = lw_json_given(object, "requests");
    size_t length = json_array_size(list);
    if (list && (length < 1 || length > (size_t)most))
        return lw_fail(error, LW_INVALID_VALUE, "requests",
                       "requests must be a list of 1 to %d requests.", most);
    if (list && lw_json_given(object, "request"))
        return lw_fail(error, LW_CONTRADICTION, "requests",
                       "Give either request, for all the levels, or requests, with one for each.");
    if (list && given.count != LW_UNSET && given.count != (int)length)
        return lw_fail(error, LW_CONTRADICTION, "count",
                       "count is %d, but there are %zu requests. Leave count out.", given.count,
                       length);

    batch->listed = list != NULL;
    batch->request_count = list ? (int)length : 1;
    batch->count = given.count;
    lw_default_int(&batch->count, list ? (int)length : lw_min(DEFAULT_COUNT, most));
    if (given.difference.min > 0) {
        lw_default_int(&given.difference.by, LW_BY_CELLS);
        batch->measure = (lw_measure)given.difference.by;
        batch->least_difference = given.difference.min;
    } else {
        batch->measure = LW_BY_IDENTITY;
        batch->least_difference = list ? 0 : 1;
    }
    return true;
}

static bool read_request(lw_batch_request *batch, const lw_game_folder *game, int index,
                         const json_t *given, lw_error *error)
{
    lw_request *request = NULL;
    if (given && !json_is_object(given))
        lw_fail(error, LW_INVALID_VALUE, NULL, "A request must be an object, not %s.",
                lw_json_quote(given).text);
    else
        request = lw_game_request_parse(game, given, batch->most_work, error);
    batch->requests[index] = request;
    if (!request) {
        lw_batch_request_locate(batch, index, error);
        return false;
    }
    batch->size += lw_arena_size(&request->arena);
    batch->work += request->plan.work * (batch->listed ? 1 : batch->count);
    if (batch->work > batch->most_work && batch->listed)
        return lw_fail(
            error, LW_TOO_MUCH_WORK, "requests",
            "Only the first %d of these requests fit in the setting max-work. Send fewer.", index);
    if (batch->work > batch->most_work)
        return lw_fail(error, LW_TOO_MUCH_WORK, "count",
                       "At most %.0f such levels fit in the setting max-work. Lower count.",
                       batch->most_work / request->plan.work - 0.5);
    if (!lw_measure_suits(batch->measure, request->generator))
        return lw_fail(error, LW_INVALID_VALUE, "difference.by",
                       "Levels of %s have no %s to compare. Without difference, they still differ.",
                       request->generator->name,
                       batch->measure == LW_BY_CELLS ? "rows of cells" : "route");
    return true;
}

bool lw_batch_request_read(lw_batch_request *batch, const json_t *object, lw_batch_limits limits,
                           lw_error *error)
{
    *batch = (lw_batch_request){.most_work = limits.work};
    if (!read_options(batch, object, limits.count, error))
        return false;
    batch->requests = calloc((size_t)batch->request_count, sizeof(lw_request *));
    if (!batch->requests)
        return lw_fail_memory(error);
    const json_t *one = lw_json_given(object, "request");
    if (one && !json_is_object(one))
        return lw_fail(error, LW_INVALID_VALUE, "request", "request must be an object, not %s.",
                       lw_json_quote(one).text);
    for (int i = 0; i < batch->request_count; i++) {
        const json_t *given =
            batch->listed ? json_array_get(json_object_get(object, "requests"), (size_t)i) : one;
        if (!lw_is_still_wanted(limits.stop, error) ||
            !read_request(batch, limits.game, i, given, error))
            return false;
    }
    return true;
}

void lw_batch_request_clear(lw_batch_request *batch)
{
    for (int i = 0; batch->requests && i < batch->request_count; i++)
        lw_request_free(batch->requests[i]);
    free(batch->requests);
    *batch = (lw_batch_request){0};
}
