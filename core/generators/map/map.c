#include "core/generators/map/map.h"

#include "core/generators/map/search.h"
#include "core/generators/map/verify.h"
#include "core/rules/level/level.h"

#include <float.h>
#include <string.h>

enum {
    LONGEST_SECOND_SEARCH = 72,     /* generations, unless the first had more */
    LARGEST_SECOND_POPULATION = 16, /* since the first one's memory is still held */
};

typedef struct map_run {
    lw_searching_run base;
    lw_map_problem context;
    lw_problem problem;
    lw_random second_random;
    lw_search *second; /* a search that looks ahead, once the first has failed; or NULL */
    int64_t first_evaluations;
    lw_progress progress;
    lw_map_genome *spare; /* verifying takes notes, so it works on a copy */
} map_run;

static bool prepare(void *untyped_run, const lw_run_def *def)
{
    map_run *run = untyped_run;
    const lw_map_settings *settings = def->settings;
    run->second_random = lw_map_stream(def, "second layout");
    if (!lw_map_problem_init(&run->context, def, &run->problem, &run->base.arena))
        return false;
    run->spare = lw_arena_take(&run->base.arena, 1, run->problem.genome_size);
    run->base.search = lw_search_create(&settings->search, &run->problem,
                                        lw_map_stream(def, "layout"), &run->base.arena);
    return run->spare && run->base.search;
}

static void *create(const lw_run_def *def)
{
    return lw_run_create(sizeof(map_run), prepare, def);
}

/* A game without layers is first searched as the first releases did, and looks ahead only if that
 * fails. A game with layers has a short search, and a longer one for any sound level only if that
 * fails. A request that caps its evaluations gets no more. */
static void begin_second_search(map_run *run)
{
    const int layered_factor = 6;
    lw_map_problem *context = &run->context;
    const lw_ruleset *ruleset = &context->scorer.ruleset;
    lw_search_settings settings = context->scorer.settings->search;
    lw_tilemap map = lw_map_tilemap(context, lw_search_best(run->base.search));
    if (map.notes->feasible || settings.evaluations != LW_UNSET ||
        !(ruleset->is_layered || lw_looking_ahead_helps(ruleset)))
        return;
    if (ruleset->is_layered) {
        settings.generations = lw_min(layered_factor * settings.generations,
                                      lw_max(settings.generations, LONGEST_SECOND_SEARCH));
        settings.target_fitness = DBL_MIN;
    }
    settings.population = lw_min(settings.population, LARGEST_SECOND_POPULATION);
    context->placer.looks_ahead = true;
    run->second = lw_search_create(&settings, &run->problem, run->second_random, &run->base.arena);
    run->first_evaluations = run->progress.evaluations;
    run->progress.finished = run->progress.generation_ended = !run->second;
}

/* The whole of a second search is the last generation of the first. */
static void step_second_search(map_run *run)
{
    int generation = run->progress.generation;
    run->progress = *lw_search_step(run->second);
    run->progress.generation = generation;
    run->progress.evaluations += run->first_evaluations;
    run->progress.generation_ended = run->progress.finished;
    if (run->progress.finished)
        run->base.search = run->second;
}

static const lw_progress *step(void *untyped_run)
{
    map_run *run = untyped_run;
    if (run->second) {
        step_second_search(run);
    } else {
        run->progress = *lw_search_step(run->base.search);
        if (run->progress.finished)
            begin_second_search(run);
    }
    run->progress.work = run->context.scorer.effort.spent;
    return &run->progress;
}

static void *best(void *untyped_run, lw_arena *arena, lw_verdict *verdict)
{
    map_run *run = untyped_run;
    lw_map_problem *context = &run->context;
    memcpy(run->spare, lw_search_best(run->base.search), context->genome_size);
    lw_tilemap map = lw_map_tilemap(context, run->spare);
    lw_effort kept = lw_effort_suspend(&context->scorer.effort);
    lw_map_verify(&context->scorer, &map, &run->spare->walls, context->builder.pins, verdict);
    lw_tile_level *level = lw_arena_take(arena, 1, sizeof *level);
    bool is_made =
        level && lw_tile_level_make(level, &context->scorer.judge, sizeof(lw_level_room), arena);
    context->scorer.effort = kept;
    return is_made ? level : NULL;
}

static bool draw(const void *level, lw_arena *arena, lw_picture *picture)
{
    return lw_tile_level_draw(level, sizeof(lw_level_room), arena, picture);
}

/* Revision 1 counted mirrored and open cells in bytes. Those overflowed on one vector path in a
 * column of over 128 cells, and on another in a row of over 170, which has 256 mirror pairs. */
static int revision_for(const void *untyped_settings)
{
    const lw_map_settings *settings = untyped_settings;
    return settings->height > 128 || settings->width > 170 ? 2 : 1;
}

static const lw_field ROOM_FIELDS[] = {LW_LEVEL_ROOM_FIELDS, {0}};
static const lw_field ROOM = {.type = LW_RECORD, .members = ROOM_FIELDS};
static const lw_field LEVEL_FIELDS[] = {
    LW_TILE_LEVEL_FIELDS(LW_MAP_MIN_SIDE, LW_MAP_MAX_SIDE, ROOM, lw_level_room), {0}};

const lw_generator LW_MAP_GENERATOR = {
    .name = "map",
    .help = "A top-down level that holds your game's own tiles, under its own rules.",
    .revision = 2,
    .revision_for = revision_for,
    .options = LW_MAP_OPTIONS,
    .settings_size = sizeof(lw_map_settings),
    .budget_option = "search.generations",
    .presets = LW_MAP_PRESETS,
    .game_options = (const char *const[]){"tiles", NULL},
    .criteria = LW_MAP_CRITERIA_FIELDS,
    .level_fields = LEVEL_FIELDS,
    .level_size = sizeof(lw_tile_level),
    .has_model = true,
    .derive = lw_map_derive,
    .check = lw_map_check,
    .plan = lw_map_plan,
    .create = create,
    .step = step,
    .best = best,
    .destroy = lw_arena_free_owner,
    .evaluate = lw_map_evaluate,
    .evaluation_work = lw_map_evaluation_work,
    .draw = draw,
};
