#include "tests/support/levels.h"

#include "proto/batches/batch.h"
#include "proto/evaluation.h"
#include "proto/formats/formats.h"
#include "proto/problem.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double MAX_WORK = 1e11;

static json_t *answer_from(lw_outcome outcome, const lw_buffer *reply, const lw_error *error)
{
    return outcome == LW_SUCCEEDED
               ? json_loadb(reply->data, reply->length, JSON_REJECT_DUPLICATES, NULL)
               : lw_problem(error);
}

json_t *answer_to(const json_t *request)
{
    lw_error error;
    lw_buffer document = {0};
    lw_request *parsed = lw_request_parse(request, MAX_WORK, &error);
    lw_computation computation = {.request = parsed};
    lw_outcome outcome = parsed ? LW_UNFINISHED : LW_FAILED;
    while (outcome == LW_UNFINISHED)
        outcome = lw_computation_step(&computation, &document, NULL, &error);
    json_t *answer = answer_from(outcome, &document, &error);
    lw_computation_clear(&computation);
    lw_request_free(parsed);
    lw_buffer_free(&document);
    return answer;
}

json_t *answer_for(const char *request)
{
    lw_error error;
    const char *body = quoted("%s", request);
    json_t *object = lw_json_read(body, strlen(body), &error);
    return keep_json(object ? answer_to(keep_json(object)) : lw_problem(&error));
}

json_t *level_for(const char *request)
{
    json_t *answer = answer_for(request);
    REQUIRE(at(answer, "level"), "%s: %s", request, text_at(answer, "detail"));
    return answer;
}

json_t *evaluation_of(const json_t *request)
{
    lw_error error;
    lw_evaluation evaluation;
    lw_outcome outcome =
        lw_evaluation_read(&evaluation, request, (lw_evaluation_limits){.work = MAX_WORK}, &error)
            ? LW_UNFINISHED
            : LW_FAILED;
    while (outcome == LW_UNFINISHED)
        outcome = lw_evaluation_step(&evaluation, NULL, &error);
    json_t *answer = answer_from(outcome, &evaluation.reply, &error);
    lw_evaluation_clear(&evaluation);
    return keep_json(answer);
}

json_t *batch_for(const char *request)
{
    lw_error error;
    lw_batch batch;
    lw_batch_limits limits = {.count = 200, .work = MAX_WORK};
    json_t *levels = keep_json(json_array());
    bool read =
        lw_batch_read(&batch, parse(quoted("%s", request)), limits, LW_VECTOR_AUTO, 1, &error);
    for (lw_candidate_level *candidate = NULL;
         read && (candidate = lw_batch_start_candidate(&batch, NULL));) {
        while (lw_candidate_level_step(candidate))
            continue;
        lw_batch_hand_in(&batch, candidate);
        lw_id id;
        for (lw_buffer document; lw_batch_next_level(&batch, &id, &document);
             lw_buffer_free(&document))
            json_array_append(levels, parse(document.data));
    }
    json_t *answer = batch.outcome == LW_SUCCEEDED ? json_pack("{sO}", "levels", levels)
                                                   : lw_problem(read ? &batch.error : &error);
    lw_batch_clear(&batch);
    return keep_json(answer);
}

const char *export_of(const json_t *document, const char *format, size_t *length)
{
    lw_error error;
    lw_buffer converted = {0};
    const char *bytes = keep(json_dumps(document, JSON_COMPACT), free);
    const lw_format *named = lw_format_named(format, &error);
    REQUIRE(named && lw_format_convert(named, bytes, strlen(bytes), &converted, &error), "%s",
            error.detail);
    if (length)
        *length = converted.length;
    return keep(converted.data, free);
}

static double measure_seed(json_t *request, int seed, const char *path)
{
    json_object_set_new(request, "seed", json_integer(seed));
    json_t *answer = answer_to(request);
    double value = number_at(answer, path);
    json_decref(answer);
    return value;
}

double mean_over_seeds(const char *request, int seeds, const char *path)
{
    json_t *object = parse(quoted("%s", request));
    double total = 0;
    for (int seed = 1; seed <= seeds; seed++)
        total += measure_seed(object, seed, path);
    return total / seeds;
}

double difficulty_correlation(const char *request, int seeds)
{
    json_t *object = parse(quoted("%s", request));
    double *measured = scratch((size_t)seeds * sizeof *measured);
    for (int i = 0; i < seeds; i++) {
        json_object_set_new(object, "difficulty", json_real((double)i / (seeds - 1)));
        measured[i] = measure_seed(object, i, "level.difficulty");
    }
    double middle = (seeds - 1) / 2.0;
    double both = 0;
    double wanted_spread = 0;
    double measured_spread = 0;
    for (int i = 0; i < seeds; i++) {
        double rank = -0.5; /* ties share their mean rank */
        for (int j = 0; j < seeds; j++)
            rank += measured[j] < measured[i] ? 1 : measured[j] == measured[i] ? 0.5 : 0;
        both += (i - middle) * (rank - middle);
        wanted_spread += (i - middle) * (i - middle);
        measured_spread += (rank - middle) * (rank - middle);
    }
    return both / sqrt(wanted_spread * measured_spread);
}

void require_problem(const json_t *answer, const char *code, const char *field, const char *hint)
{
    const char *detail = text_at(answer, "detail");
    const char *blamed = at(answer, "field") ? text_at(answer, "field") : "";
    REQUIRE(strcmp(text_at(answer, "code"), code) == 0, "%s, not %s: %s", text_at(answer, "code"),
            code, detail);
    REQUIRE(strcmp(blamed, field) == 0, "blames \"%s\", not \"%s\": %s", blamed, field, detail);
    REQUIRE_TEXT(detail, hint);
}

void require_refusal(const refusal *expected)
{
    require_problem(answer_for(expected->request), expected->code, expected->field, expected->hint);
}
