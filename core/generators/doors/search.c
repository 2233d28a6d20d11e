#include "core/generators/doors/search.h"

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
    lw_door_grid *grid;
} doors_run;

static void randomise(void *grid, void *map, lw_random *random)
{
    lw_doors_random(grid, map, random);
}

static bool mutate(void *grid, const void *parent, void *child, lw_score bar, lw_random *random)
{
    (void)bar;
    lw_doors_mutate(grid, memcpy(child, parent, (size_t)((lw_door_grid *)grid)->rooms), random);
    return true;
}

static lw_score score(void *grid, void *map, lw_score bar)
{
    (void)bar;
    double criteria[LW_DOORS_CRITERIA_COUNT];
    return lw_doors_score(grid, map, criteria);
}

static void cross(void *grid, const void *first, const void *second, void *child, lw_random *random)
{
    (void)random;
    int rooms = ((lw_door_grid *)grid)->rooms;
    memcpy(child, first, (size_t)rooms);
    for (int room = rooms / 2; room < rooms; room++)
        lw_doors_take_gene(grid, child, second, room);
}

static void move_toward(void *grid, void *map, const void *own_best, const void *swarm_best,
                        const lw_pull *pull, lw_random *random)
{
    for (int room = 0; room < ((lw_door_grid *)grid)->rooms; room++)
        lw_doors_take_gene(grid, map, lw_pull_choose(pull, map, own_best, swarm_best, random),
                           room);
    lw_doors_mutate(grid, map, random);
}

static bool prepare(void *untyped_run, const lw_run_def *def)
{
    doors_run *run = untyped_run;
    const lw_doors_settings *settings = def->settings;
    run->grid = lw_door_grid_new(settings, &run->base.arena);
    if (!run->grid)
        return false;
    lw_problem problem = {.context = run->grid,
                          .genome_size = (size_t)run->grid->rooms,
                          .genes = run->grid->rooms,
                          .evaluations_per_step = ROOMS_PER_STEP / run->grid->rooms,
                          .stop = def->stop,
                          .random = randomise,
                          .mutate = mutate,
                          .score = score,
                          .cross = cross,
                          .move_toward = move_toward};
    run->base.search = lw_search_create(&settings->search, &problem,
                                        lw_random_stream(def->seed, "doors"), &run->base.arena);
    return run->base.search != NULL;
}

void *lw_doors_create(const lw_run_def *def)
{
    return lw_run_create(sizeof(doors_run), prepare, def);
}

void *lw_doors_best(void *untyped_run, lw_arena *arena, lw_verdict *verdict)
{
    doors_run *run = untyped_run;
    const uint8_t *map = lw_search_best(run->base.search);
    lw_doors_verify(run->grid, map, verdict);
    return lw_doors_level_make(run->grid, map, arena);
}
