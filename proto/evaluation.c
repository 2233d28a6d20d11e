#include "proto/evaluation.h"

#include "core/mcdm/ranking.h"
#include "proto/fields/reader.h"
#include "proto/levels/document.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    BY_FITNESS,
    BY_WASPAS,
    BY_COCOSO,
};

static const lw_field RANK_BY = {.name = "rank_by",
                                 .type = LW_CHOICE,
                                 .offset = offsetof(lw_evaluation, rank_by),
                                 .choices =
                                     (const char *const[]){"fitness", "waspas", "cocoso", NULL}};

typedef struct lw_standing {
    int index;
    bool playable;
    double score;
} lw_standing;

static json_t *codes_of(const lw_grid *grid, const char *alphabet)
{
    json_t *rows = json_array();
    const char *cell = grid->cells;
    for (int y = 0; y < grid->height; y++) {
        json_t *row = json_array();
        for (int x = 0; x < grid->width; x++)
            row = lw_json_append(row, json_integer(strchr(alphabet, *cell++) - alphabet));
        rows = lw_json_append(rows, row);
    }
    return rows;
}

/* Where a level is a table of numbers, as a door map's cells are, its rows say the same in letters.
 * Gives `object` the table that the rows in `given` stand for. */
static bool convert_rows(lw_reader *reader, const lw_field *rows, const json_t *given,
                         const lw_field *table, json_t *object)
{
    lw_field own = *rows;
    own.derived = false;
    lw_grid grid;
    lw_reader within = *reader;
    lw_reader_enter(&within, rows->name);
    if (!lw_grid_read(&within, &own, given, &grid))
        return false;
    json_object_del(object, rows->name);
    return json_object_set_new(object, table->name, codes_of(&grid, rows->alphabet)) == 0 ||
           lw_fail_memory(reader->error);
}

/* Whether `object` holds a sound table, with no legend to give its numbers another meaning. */
static bool is_table(const lw_reader *reader, const lw_field *table, const json_t *object,
                     void *level)
{
    lw_reader trial = *reader;
    return json_object_size(reader->legend) == 0 && lw_field_read(&trial, table, object, level);
}

/* A level is an object as documents have it, or just the value of its one essential field, or else
 * its rows. */
static bool read_level(lw_reader *reader, const lw_generator *generator, json_t *given, void *level)
{
    const lw_field *fields = generator->level_fields;
    const lw_field *essential = fields;
    while (essential->derived)
        essential++;
    json_t *object =
        json_is_object(given) ? json_copy(given) : json_pack("{sO}", essential->name, given);
    if (!object)
        return lw_fail_memory(reader->error);

    const lw_field *rows = lw_field_named(fields, "rows", strlen("rows"));
    const json_t *letters = NULL;
    if (rows && rows != essential && json_is_object(given))
        letters = lw_json_given(given, essential->name) ? NULL : lw_json_given(given, rows->name);
    else if (rows && rows != essential)
        letters = is_table(reader, essential, object, level) ? NULL : given;
    bool read = !letters || convert_rows(reader, rows, letters, essential, object);

    lw_fields_initialise(fields, level);
    LW_FIELDS_EACH (field, fields) {
        if (read && !field->derived && !lw_json_given(object, field->name))
            read = lw_fail(reader->error, LW_INVALID_VALUE, reader->path, "%s needs %s.",
                           reader->path, field->name);
    }
    read = read && lw_fields_read(reader, fields, NULL, object, level);
    json_decref(object);
    return read;
}

static void name_level(const lw_evaluation *evaluation, int index, char path[LW_FIELD_PATH_SIZE])
{
    if (evaluation->single)
        snprintf(path, LW_FIELD_PATH_SIZE, "level");
    else
        snprintf(path, LW_FIELD_PATH_SIZE, "levels[%d]", index);
}

static bool count_levels(lw_evaluation *evaluation, const json_t *object, lw_error *error)
{
    json_t *level = lw_json_given(object, "level");
    json_t *levels = lw_json_given(object, "levels");
    if (!level == !levels)
        return lw_fail(
            error, LW_INVALID_VALUE, "level",
            "Give either level, with one level to score, or levels, with a list to rank.");
    size_t count = json_array_size(levels);
    if (levels && (count < 1 || count > LW_MAX_EVALUATED_LEVELS))
        return lw_fail(error, LW_INVALID_VALUE, "levels",
                       "levels must be a list of 1 to %d levels.", LW_MAX_EVALUATED_LEVELS);
    evaluation->single = level != NULL;
    evaluation->count = level ? 1 : (int)count;
    return true;
}

static lw_evaluation_def def_of(const lw_evaluation *evaluation, size_t index, const lw_stop *stop)
{
    return (lw_evaluation_def){.settings = evaluation->request->settings,
                               .preset = evaluation->request->preset_settings,
                               .level = evaluation->levels[index],
                               .stop = stop};
}

static bool add_work(lw_evaluation *evaluation, int index, lw_evaluation_limits limits,
                     lw_error *error)
{
    lw_evaluation_def def = def_of(evaluation, (size_t)index, limits.stop);
    evaluation->work += lw_evaluation_work(evaluation->request->generator, &def);
    if (!lw_is_still_wanted(limits.stop, error))
        return false;
    if (evaluation->work <= limits.work)
        return true;
    if (index > 0)
        return lw_fail(error, LW_TOO_MUCH_WORK, "levels",
                       "Only the first %d of these levels fit in the setting max-work. Send fewer.",
                       index);
    return lw_fail(error, LW_TOO_MUCH_WORK, evaluation->single ? "level" : "levels[0]",
                   "Judging the level needs %.0f units of work, and the limit is %.0f. Send a "
                   "smaller level or fewer rules, or raise the setting max-work.",
                   evaluation->work, limits.work);
}

static bool read_levels(lw_evaluation *evaluation, const json_t *object,
                        lw_evaluation_limits limits, lw_error *error)
{
    const lw_generator *generator = evaluation->request->generator;
    json_t *legend = lw_legend_read(object, error);
    lw_reader reader = lw_request_reader(evaluation->request, legend, error);
    bool read = legend != NULL;
    for (int i = 0; read && i < evaluation->count; i++) {
        json_t *given = evaluation->single
                            ? json_object_get(object, "level")
                            : json_array_get(json_object_get(object, "levels"), (size_t)i);
        name_level(evaluation, i, reader.path);
        evaluation->levels[i] = lw_arena_take(reader.arena, 1, generator->level_size);
        read = evaluation->levels[i] ? read_level(&reader, generator, given, evaluation->levels[i])
                                     : lw_fail_memory(error);
        read = read && add_work(evaluation, i, limits, error);
    }
    json_decref(legend);
    return read;
}

bool lw_evaluation_read(lw_evaluation *evaluation, const json_t *object,
                        lw_evaluation_limits limits, lw_error *error)
{
    *evaluation = (lw_evaluation){0};
    lw_reader reader = {.error = error};
    evaluation->request = lw_game_request_read(
        limits.game, object, (const char *const[]){"level", "levels", "rank_by", NULL}, error);
    if (!evaluation->request || !lw_field_read(&reader, &RANK_BY, object, evaluation) ||
        !count_levels(evaluation, object, error))
        return false;

    size_t count = (size_t)evaluation->count;
    lw_arena *arena = &evaluation->request->arena;
    evaluation->results = json_array();
    evaluation->levels = lw_arena_take(arena, count, sizeof *evaluation->levels);
    evaluation->standings = lw_arena_take(arena, count, sizeof *evaluation->standings);
    evaluation->criteria =
        lw_arena_take(arena, count * LW_MAX_CRITERIA, sizeof *evaluation->criteria);
    if (!evaluation->levels || !evaluation->results || !evaluation->standings ||
        !evaluation->criteria)
        return lw_fail_memory(error);
    return read_levels(evaluation, object, limits, error);
}

/* A generator calls the level that it judges `level`. In a list it has another path. */
static void place_fault(lw_error *error, const char *path)
{
    size_t length = strlen("level");
    char *field = error->field;
    if (strncmp(field, "level", length) != 0 || (field[length] != '\0' && field[length] != '.'))
        return;
    char placed[sizeof error->field];
    snprintf(placed, sizeof placed, "%.24s%.64s", path, field + length);
    memcpy(field, placed, sizeof placed);
}

static bool judge(const lw_evaluation *evaluation, size_t index, const lw_stop *stop,
                  lw_verdict *verdict, lw_error *error)
{
    lw_evaluation_def def = def_of(evaluation, index, stop);
    bool judged = evaluation->request->generator->evaluate(&def, verdict, error);
    if (!lw_is_still_wanted(stop, error))
        return false;
    if (judged)
        return true;
    char path[LW_FIELD_PATH_SIZE];
    name_level(evaluation, (int)index, path);
    place_fault(error, path);
    return false;
}

static json_t *write_verdict(const lw_generator *generator, const lw_verdict *verdict)
{
    json_t *violations = json_array();
    for (int i = 0; i < verdict->violation_count; i++) {
        const lw_error *violation = &verdict->violations[i];
        violations = lw_json_append(violations, json_pack("{ss ss}", "field", violation->field,
                                                          "detail", violation->detail));
    }
    return json_pack("{sf so sb so}", "fitness", verdict->fitness, "criteria",
                     lw_criteria_write(generator, verdict), "playable", verdict->playable,
                     "violations", violations);
}

/* A total order, so qsort has no say. */
static int better_first(const void *left, const void *right)
{
    const lw_standing *a = left;
    const lw_standing *b = right;
    if (a->playable != b->playable)
        return b->playable - a->playable;
    return a->score != b->score ? (a->score < b->score) - (a->score > b->score)
                                : a->index - b->index;
}

static json_t *write_ranking(lw_evaluation *evaluation)
{
    int count = evaluation->count;
    double classical[LW_MAX_EVALUATED_LEVELS];
    lw_decision decision = {.matrix = evaluation->criteria,
                            .alternatives = count,
                            .criteria = LW_MAX_CRITERIA,
                            .weights = evaluation->weights};
    if (evaluation->rank_by != BY_FITNESS)
        (evaluation->rank_by == BY_WASPAS ? lw_waspas : lw_cocoso)(&decision, classical);

    json_t *scores = json_array();
    for (int i = 0; i < count; i++) {
        if (evaluation->rank_by != BY_FITNESS)
            evaluation->standings[i].score = classical[i];
        scores = lw_json_append(scores, json_real(evaluation->standings[i].score));
    }
    qsort(evaluation->standings, (size_t)count, sizeof *evaluation->standings, better_first);
    json_t *ranking = json_array();
    for (int i = 0; i < count; i++)
        ranking = lw_json_append(ranking, json_integer(evaluation->standings[i].index));
    return json_pack("{sO so so}", "results", evaluation->results, "ranking", ranking, "scores",
                     scores);
}

lw_outcome lw_evaluation_step(lw_evaluation *evaluation, const lw_stop *stop, lw_error *error)
{
    const lw_generator *generator = evaluation->request->generator;
    size_t index = json_array_size(evaluation->results);
    lw_verdict verdict = {0};
    if (!judge(evaluation, index, stop, &verdict, error))
        return LW_FAILED;
    evaluation->standings[index] = (lw_standing){(int)index, verdict.playable, verdict.fitness};
    memcpy(evaluation->criteria + index * LW_MAX_CRITERIA, verdict.criteria,
           sizeof verdict.criteria);
    memcpy(evaluation->weights, verdict.weights, sizeof verdict.weights);
    evaluation->results = lw_json_append(evaluation->results, write_verdict(generator, &verdict));
    if (evaluation->results && index + 1 < (size_t)evaluation->count)
        return LW_UNFINISHED;

    bool ranks = evaluation->results && !evaluation->single;
    lw_json_write(&evaluation->reply, ranks ? write_ranking(evaluation)
                                            : json_incref(json_array_get(evaluation->results, 0)));
    lw_buffer_text(&evaluation->reply, "\n");
    return lw_buffer_ok(&evaluation->reply, error) ? LW_SUCCEEDED : LW_FAILED;
}

void lw_evaluation_clear(lw_evaluation *evaluation)
{
    lw_request_free(evaluation->request);
    json_decref(evaluation->results);
    lw_buffer_free(&evaluation->reply);
    *evaluation = (lw_evaluation){0};
}
