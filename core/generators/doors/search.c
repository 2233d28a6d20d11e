#include "core/generators/doors/doors.h"

#include "core/generators/doors/level.h"
#include "core/generators/doors/operators.h"
#include "core/generators/doors/score.h"
#include "core/generators/doors/verify.h"

#include <string.h>

enum {
    ROOMS_PER_STEP = 32768
};

typedef struct doors_run {
    lw_searching_run base;
    lw_floor *floor;
} doors_run;

static void randomise(void *floor, void *map, lw_random *random)
{
    lw_map_random(floor, map, random);
}

static bool mutate(void *floor, const void *parent, void *child, lw_score bar, lw_random *random)
{
    (void)bar;
    lw_map_mutate(floor, memcpy(child, parent, (size_t)((lw_floor *)floor)->rooms), random);
    return true;
}

static lw_score score(void *floor, void *map, lw_score bar)
{
    (void)bar;
    double criteria[LW_DOORS_CRITERIA_COUNT];
    return lw_map_measure(floor, map, criteria);
}

static void cross(void *floor, const void *first, const void *second, void *child,
                  lw_random *random)
{
    (void)random;
    int rooms = ((lw_floor *)floor)->rooms;
    memcpy(child, first, (size_t)rooms);
    for (int room = rooms / 2; room < rooms; room++)
        lw_map_take_gene(floor, child, second, room);
}

static void move_toward(void *floor, void *map, const void *own_best, const void *swarm_best,
                        const lw_pull *pull, lw_random *random)
{
    for (int room = 0; room < ((lw_floor *)floor)->rooms; room++)
        lw_map_take_gene(floor, map, lw_pull_choose(pull, map, own_best, swarm_best, random), room);
    lw_map_mutate(floor, map, random);
}

static bool prepare(void *untyped_run, const lw_run_def *def)
{
    doors_run *run = untyped_run;
    const lw_doors_settings *settings = def->settings;
    run->floor = lw_floor_new(settings, &run->base.arena);
    if (!run->floor)
        return false;
    lw_problem problem = {.context = run->floor,
                          .genome_size = (size_t)run->floor->rooms,
                          .genes = run->floor->rooms,
                          .evaluations_per_step = ROOMS_PER_STEP / run->floor->rooms,
                          .random = randomise,
                          .mutate = mutate,
                          .score = score,
                          .cross = cross,
                          .move_toward = move_toward};
    run->base.search = lw_search_create(&settings->search, &problem,
                                        lw_random_stream(def->seed, "doors"), &run->base.arena);
    return run->base.search != NULL;
}

static void *create(const lw_run_def *def)
{
    return lw_run_create(sizeof(doors_run), prepare, def);
}

static void *best(void *untyped_run, lw_arena *arena, lw_verdict *verdict)
{
    doors_run *run = untyped_run;
    const uint8_t *map = lw_search_best(run->base.search);
    lw_map_judge(run->floor, map, verdict);
    return lw_doors_level_make(run->floor, map, arena);
}

const lw_generator LW_DOORS_GENERATOR = {
    .name = "doors",
    .help = "A grid of rooms with doors on their sides, to cross from a start to an end.",
    .revision = 1,
    .options = LW_DOORS_OPTIONS,
    .settings_size = sizeof(lw_doors_settings),
    .budget_option = "search.generations",
    .presets = LW_DOORS_PRESETS,
    .criteria = LW_DOORS_CRITERIA,
    .level_fields = LW_DOORS_LEVEL_FIELDS,
    .level_size = sizeof(lw_doors_level),
    .tileset = &LW_DOORS_TILESET,
    .derive = lw_doors_derive,
    .check = lw_doors_check,
    .plan = lw_doors_plan,
    .create = create,
    .step = lw_searching_run_step,
    .best = best,
    .destroy = lw_arena_free_owner,
    .evaluate = lw_doors_evaluate,
    .draw = lw_doors_draw,
};
