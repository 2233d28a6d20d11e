#include "core/generators/platformer/build.h"

#include "core/generators/platformer/level.h"
#include "core/generators/platformer/maze_builder.h"
#include "core/generators/platformer/verify.h"
#include "core/search/candidates.h"

#include <math.h>
#include <string.h>

enum {
    ROOMS_PER_STEP = 4
};

/* How much of a candidate's miss in difficulty the next one's danger makes up for. */
static const double DANGER_GAIN = 0.7;
static const double MOST_DANGER = 1.5;

typedef struct platformer_run {
    lw_arena arena;
    const lw_platformer_settings *settings;
    const lw_stop *stop;
    lw_candidates candidates;
    double danger;
    int theme;
    lw_grid leader;
    lw_template_uses leader_uses;
    lw_verdict verdict; /* of the candidate in hand */
    lw_platformer_analysis analysis;
    lw_maze_builder builder;
} platformer_run;

static bool carve_maze(void *untyped_run)
{
    platformer_run *run = untyped_run;
    lw_maze_builder_begin(&run->builder, run->danger);
    return true;
}

static bool build_rooms(void *untyped_run)
{
    lw_maze_builder *builder = &((platformer_run *)untyped_run)->builder;
    for (int i = 0; i < ROOMS_PER_STEP && builder->built < builder->room_count; i++)
        lw_maze_builder_add_room(builder);
    return builder->built == builder->room_count;
}

/* With no maze, only the whole level shows which bonuses lie where the player can dig to. */
static bool drop_lost_bonuses(void *untyped_run)
{
    platformer_run *run = untyped_run;
    const lw_grid *rows = &run->builder.rows;
    const lw_platformer_mover *mover = &run->analysis.mover;
    if (!run->settings->breakable)
        return true;
    lw_platformer_verify(&run->analysis, rows, &(lw_verdict){0});
    for (int cell = 0; cell < rows->width * rows->height; cell++) {
        int place = lw_mover_place(mover, cell % rows->width, cell / rows->width);
        if (rows->cells[cell] == LW_BONUS && !lw_mover_touches(mover, place, LW_MARKS_SAFE))
            rows->cells[cell] = LW_AIR;
    }
    return true;
}

static bool verify_candidate(void *untyped_run)
{
    platformer_run *run = untyped_run;
    run->verdict = (lw_verdict){0};
    lw_uses_verify(&run->builder.uses, run->settings, &run->verdict);
    lw_platformer_verify(&run->analysis, &run->builder.rows, &run->verdict);
    return true;
}

/* A user's level may have another route, but our own solution must hold in any game. */
static void verify_solution(const lw_platformer_analysis *analysis, lw_verdict *verdict)
{
    if (analysis->needs_regrowth)
        lw_verdict_violate(verdict, "route", NAN, "The route stands on a block that it broke.");
}

static lw_score score_candidate(void *untyped_run)
{
    platformer_run *run = untyped_run;
    lw_platformer_score(&run->analysis, &run->builder.rows, &run->verdict);
    verify_solution(&run->analysis, &run->verdict);
    double miss = run->settings->difficulty - run->analysis.difficulty;
    run->danger = fmin(fmax(run->danger + DANGER_GAIN * miss, 0), MOST_DANGER);
    return (lw_score){run->verdict.violation_count, run->verdict.fitness};
}

static void keep_candidate(void *untyped_run)
{
    platformer_run *run = untyped_run;
    const lw_grid *rows = &run->builder.rows;
    run->leader_uses = run->builder.uses;
    memcpy(run->leader.cells, rows->cells, (size_t)rows->width * (size_t)rows->height);
}

static const lw_stage STAGES[] = {
    {.work = carve_maze},
    {.work = build_rooms},
    {.work = drop_lost_bonuses},
    {.work = verify_candidate},
    {0},
};

static const lw_candidates_def CANDIDATES = {
    .stages = STAGES, .score = score_candidate, .keep = keep_candidate};

static bool prepare(void *untyped_run, const lw_run_def *def)
{
    platformer_run *run = untyped_run;
    const lw_platformer_settings *settings = def->settings;
    lw_random looks = lw_random_stream(def->seed, "looks");
    run->settings = settings;
    run->stop = def->stop;
    run->candidates = lw_candidates_of(&CANDIDATES, settings->candidates);
    run->danger = settings->difficulty;
    run->theme = settings->theme != LW_UNSET ? settings->theme
                                             : lw_random_below(&looks, LW_PLATFORMER_THEMES);
    if (!lw_maze_builder_init(&run->builder, def, &run->arena))
        return false;
    run->leader = run->builder.rows;
    run->leader.cells = lw_arena_take(&run->arena, (size_t)run->builder.room_count, LW_ROOM_CELLS);
    return run->leader.cells &&
           lw_platformer_analysis_init(&run->analysis, settings, &run->leader, &run->arena);
}

void *lw_platformer_create(const lw_run_def *def)
{
    return lw_run_create(sizeof(platformer_run), prepare, def);
}

const lw_progress *lw_platformer_step(void *run)
{
    return lw_candidates_step(&((platformer_run *)run)->candidates, run);
}

void *lw_platformer_best(void *untyped_run, lw_arena *arena, lw_verdict *verdict)
{
    const platformer_run *run = untyped_run;
    lw_platformer_analysis analysis;
    lw_uses_verify(&run->leader_uses, run->settings, verdict);
    if (!lw_platformer_analyse(&analysis, run->settings, &run->leader, run->stop, arena, verdict))
        return NULL;
    verify_solution(&analysis, verdict);
    return lw_platformer_level_make(&analysis, &run->leader, &run->leader_uses, run->theme, arena);
}
