#include "core/generators/arena/build.h"

#include "core/generators/arena/verify.h"
#include "core/search/candidates.h"

#include <string.h>

enum {
    /* Each is about half a millisecond's worth. */
    GROUND_CELLS_PER_STEP = 100,
    COVER_CELLS_PER_STEP = 128,
    VIEWS_PER_STEP = 32,

    /* In the units of lw_plan. */
    GROUND_WORK_PER_CELL = 2500,
    LAYOUT_WORK_PER_CELL = 3000,
    OWN_PROPS_WORK_PER_CELL = 2000,
    WORK_PER_ENEMY = 1500,
};

typedef struct shooter_run {
    lw_arena arena;
    const lw_stop *stop;
    lw_random zoning;
    lw_random covering;
    lw_random spawning;
    lw_mcdm mcdm;
    lw_ground ground;
    lw_shooter_scratch scratch;
    lw_shooter_layout layouts[2];
    lw_shooter_layout *draft;
    lw_shooter_layout *leader; /* the draft, until one is finished */
    lw_verdict draft_verdict;
    lw_verdict verdict; /* the leader's */
    int cursor;         /* the next cell or enemy within a stage */
    lw_candidates candidates;
} shooter_run;

static void clear_draft(shooter_run *run)
{
    lw_shooter_layout *draft = run->draft;
    draft->prop_count = draft->spawn_count = draft->battle_patches = 0;
    for (int cell = 0; cell < run->ground.count; cell++)
        draft->roles[cell] = (lw_cell_role){.zone = LW_ZONE_BATTLE, .view = -1};
}

static bool grow_ground(void *untyped_run)
{
    shooter_run *run = untyped_run;
    if (!lw_ground_grow(&run->ground, GROUND_CELLS_PER_STEP))
        return false;
    clear_draft(run);
    return true;
}

/* Whether the cursor has come to `end`, in which case it is set back for the next stage. */
static bool cursor_ends(shooter_run *run, int end)
{
    if (run->cursor < end)
        return false;
    run->cursor = 0;
    return true;
}

/* A leg in each step. Every candidate has the same main path, so both layouts are given it. */
static bool follow_drawn_path(void *untyped_run)
{
    shooter_run *run = untyped_run;
    int legs = run->ground.outline.path_count - 1;
    if (run->cursor < legs)
        lw_shooter_follow_path(&run->layouts[0], &run->scratch, run->cursor++);
    run->layouts[1].path_length = run->layouts[0].path_length;
    memcpy(run->layouts[1].path, run->layouts[0].path,
           (size_t)run->layouts[0].path_length * sizeof(int));
    return cursor_ends(run, legs);
}

static bool lay_main_path(void *untyped_run)
{
    shooter_run *run = untyped_run;
    clear_draft(run);
    run->scratch.random = &run->zoning;
    lw_shooter_lay_main_path(run->draft, &run->scratch);
    return true;
}

static bool assign_zones(void *untyped_run)
{
    shooter_run *run = untyped_run;
    lw_shooter_collapse_zones(run->draft, &run->scratch);
    return true;
}

static bool lay_lanes(void *untyped_run)
{
    shooter_run *run = untyped_run;
    lw_shooter_lay_lanes(run->draft, &run->scratch);
    return true;
}

static bool place_cover(void *untyped_run)
{
    shooter_run *run = untyped_run;
    run->scratch.random = &run->covering;
    for (int done = 0; done < COVER_CELLS_PER_STEP && run->cursor < run->ground.count;)
        done += lw_shooter_cover_cluster(run->draft, &run->scratch, run->cursor++);
    return cursor_ends(run, run->ground.count);
}

static bool place_spawns(void *untyped_run)
{
    shooter_run *run = untyped_run;
    run->scratch.random = &run->spawning;
    for (int done = 0; done < VIEWS_PER_STEP && run->cursor < run->ground.demands.enemies;)
        done += 1 + lw_shooter_spawn_enemy(run->draft, &run->scratch, run->cursor++);
    return cursor_ends(run, run->ground.demands.enemies);
}

static lw_score score_draft(void *untyped_run)
{
    shooter_run *run = untyped_run;
    lw_verdict *verdict = &run->draft_verdict;
    /* Its lanes should make it playable. That is verified for the winner alone. */
    *verdict = (lw_verdict){.playable = true};
    lw_shooter_score(run->draft, verdict->criteria);
    lw_shooter_verify_layout(run->draft, verdict);
    lw_verdict_score(verdict, &run->mcdm);
    return (lw_score){verdict->violation_count, verdict->fitness};
}

static void keep_draft(void *untyped_run)
{
    shooter_run *run = untyped_run;
    run->verdict = run->draft_verdict;
    run->leader = run->draft;
    run->draft = &run->layouts[run->leader == &run->layouts[0]];
}

static const lw_stage STAGES[] = {
    {.work = grow_ground, .once = true, .shown = true},
    {.work = follow_drawn_path, .once = true},
    {.work = lay_main_path},
    {.work = assign_zones},
    {.work = lay_lanes, .shown = true},
    {.work = place_cover, .shown = true},
    {.work = place_spawns},
    {0},
};

static const lw_candidates_def CANDIDATES = {
    .stages = STAGES, .score = score_draft, .keep = keep_draft};

lw_plan lw_shooter_plan(const void *untyped_settings)
{
    const lw_shooter_settings *settings = untyped_settings;
    double layout = (LAYOUT_WORK_PER_CELL + (settings->props.count > 0) * OWN_PROPS_WORK_PER_CELL) *
                        settings->cells +
                    WORK_PER_ENEMY * lw_roster_demands(settings).enemies;
    return (lw_plan){.generations = lw_candidates_generations(&CANDIDATES, settings->candidates),
                     .work =
                         GROUND_WORK_PER_CELL * settings->cells + layout * settings->candidates};
}

static bool allocate_layout(lw_shooter_layout *layout, const lw_ground *ground, lw_arena *arena)
{
    size_t cells = (size_t)ground->settings->cells;
    layout->ground = ground;
    layout->roles = lw_arena_take(arena, cells, sizeof *layout->roles);
    layout->path = lw_arena_take(arena, cells, sizeof *layout->path);
    layout->props = lw_arena_take(arena, cells * LW_MOST_PROPS_PER_CELL, sizeof *layout->props);
    layout->approaches = lw_arena_take(arena, cells, sizeof *layout->approaches);
    layout->spawns = lw_arena_take(arena, cells, sizeof *layout->spawns);
    return layout->roles && layout->path && layout->props && layout->approaches && layout->spawns;
}

static bool allocate_scratch(lw_shooter_scratch *scratch, size_t cells, lw_arena *arena)
{
    scratch->urgencies = lw_arena_take(arena, cells, sizeof(lw_urgency));
    scratch->queue = lw_arena_take(arena, cells, sizeof(int));
    scratch->marks = lw_arena_take(arena, cells, sizeof(int));
    scratch->order = lw_arena_take(arena, cells, sizeof(int));
    scratch->costs = lw_arena_take(arena, cells, sizeof(double));
    scratch->from_start = lw_arena_take(arena, cells, sizeof(double));
    scratch->from_end = lw_arena_take(arena, cells, sizeof(double));
    scratch->grid = lw_cover_grid_new(arena);
    return lw_flood_init(&scratch->flood, (int)cells, arena) && scratch->urgencies &&
           scratch->queue && scratch->marks && scratch->order && scratch->costs &&
           scratch->from_start && scratch->from_end && scratch->grid;
}

static bool prepare(void *untyped_run, const lw_run_def *def)
{
    shooter_run *run = untyped_run;
    const lw_shooter_settings *settings = def->settings;
    if (!lw_ground_begin(&run->ground, settings, lw_random_stream(def->seed, "ground"),
                         &run->arena) ||
        !allocate_scratch(&run->scratch, (size_t)settings->cells, &run->arena) ||
        !allocate_layout(&run->layouts[0], &run->ground, &run->arena) ||
        !allocate_layout(&run->layouts[1], &run->ground, &run->arena))
        return false;
    size_t own_props =
        settings->props.count > 0 ? LW_MOST_OWN_PROPS_IN_CELL * (size_t)settings->cells : 0;
    run->scratch.own_props = lw_arena_take(&run->arena, own_props, sizeof(lw_shooter_prop));
    run->stop = def->stop;
    run->zoning = lw_random_stream(def->seed, "zones");
    run->covering = lw_random_stream(def->seed, "cover");
    run->spawning = lw_random_stream(def->seed, "spawns");
    run->mcdm = lw_mcdm_make((lw_method)settings->method, settings->weights, LW_SHOOTER_CRITERIA);
    run->draft = run->leader = &run->layouts[0];
    run->candidates = lw_candidates_of(&CANDIDATES, settings->candidates);
    return run->scratch.own_props != NULL;
}

void *lw_shooter_create(const lw_run_def *def)
{
    return lw_run_create(sizeof(shooter_run), prepare, def);
}

const lw_progress *lw_shooter_step(void *run)
{
    return lw_candidates_step(&((shooter_run *)run)->candidates, run);
}

void *lw_shooter_best(void *untyped_run, lw_arena *arena, lw_verdict *verdict)
{
    const shooter_run *run = untyped_run;
    lw_shooter_level *level = lw_shooter_level_make(run->leader, arena);
    lw_error error;
    *verdict = run->verdict;
    if (run->leader == run->draft)
        lw_verdict_violate(verdict, "enemies", 0, "The enemies have no spawns yet.");
    else if (!level ||
             !lw_shooter_verify(level, run->ground.demands.radius, run->stop, verdict, &error))
        return NULL;
    lw_verdict_score(verdict, &run->mcdm);
    return level;
}
