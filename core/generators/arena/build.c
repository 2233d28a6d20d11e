/* A run reports the ground, the first candidate's zones and its cover as generations 0 to 2, and
 * then each finished candidate as one more. */
#include "core/generators/arena/arena.h"

#include "core/generators/arena/layout.h"
#include "core/search/candidates.h"

enum {
    /* Each is about half a millisecond's worth. */
    GROUND_CELLS_PER_STEP = 100,
    COVER_CELLS_PER_STEP = 128,
    VIEWS_PER_STEP = 32,

    /* In the units of lw_plan. */
    GROUND_WORK_PER_CELL = 2500,
    LAYOUT_WORK_PER_CELL = 3000,
    WORK_PER_ENEMY = 1500,
};

typedef struct arena_run {
    lw_arena arena;
    lw_random zoning;
    lw_random covering;
    lw_random spawning;
    lw_mcdm mcdm;
    lw_ground ground;
    lw_arena_bench bench;
    lw_arena_layout layouts[2];
    lw_arena_layout *draft;
    lw_arena_layout *leader; /* the draft, until one is finished */
    lw_verdict draft_verdict;
    lw_verdict verdict; /* the leader's */
    int cursor;         /* the next cell or enemy within a stage */
    lw_candidates candidates;
} arena_run;

static void clear_draft(arena_run *run)
{
    lw_arena_layout *draft = run->draft;
    draft->path_length = draft->prop_count = draft->spawn_count = draft->battle_patches = 0;
    for (int cell = 0; cell < run->ground.count; cell++)
        draft->lots[cell] = (lw_lot){.zone = LW_ZONE_BATTLE, .view = -1};
}

static bool grow_ground(void *untyped_run)
{
    arena_run *run = untyped_run;
    if (!lw_ground_grow(&run->ground, GROUND_CELLS_PER_STEP))
        return false;
    clear_draft(run);
    return true;
}

static bool lay_main_path(void *untyped_run)
{
    arena_run *run = untyped_run;
    clear_draft(run);
    run->bench.random = &run->zoning;
    lw_arena_set_course(run->draft, &run->bench);
    return true;
}

static bool assign_zones(void *untyped_run)
{
    arena_run *run = untyped_run;
    lw_arena_collapse_zones(run->draft, &run->bench);
    return true;
}

static bool lay_lanes(void *untyped_run)
{
    arena_run *run = untyped_run;
    lw_arena_lay_ways(run->draft, &run->bench);
    return true;
}

/* Whether the cursor has come to `end`, in which case it is set back for the next stage. */
static bool cursor_ends(arena_run *run, int end)
{
    if (run->cursor < end)
        return false;
    run->cursor = 0;
    return true;
}

static bool place_cover(void *untyped_run)
{
    arena_run *run = untyped_run;
    run->bench.random = &run->covering;
    for (int done = 0; done < COVER_CELLS_PER_STEP && run->cursor < run->ground.count;)
        done += lw_arena_cover_cluster(run->draft, &run->bench, run->cursor++);
    return cursor_ends(run, run->ground.count);
}

static bool place_spawns(void *untyped_run)
{
    arena_run *run = untyped_run;
    run->bench.random = &run->spawning;
    for (int done = 0; done < VIEWS_PER_STEP && run->cursor < run->ground.demands.enemies;)
        done += 1 + lw_arena_spawn_enemy(run->draft, &run->bench, run->cursor++);
    return cursor_ends(run, run->ground.demands.enemies);
}

static lw_score score_draft(void *untyped_run)
{
    arena_run *run = untyped_run;
    lw_verdict *verdict = &run->draft_verdict;
    *verdict = (lw_verdict){0};
    lw_arena_judge(run->draft, verdict);
    lw_verdict_score(verdict, &run->mcdm);
    return (lw_score){verdict->violation_count, verdict->fitness};
}

static void keep_draft(void *untyped_run)
{
    arena_run *run = untyped_run;
    run->verdict = run->draft_verdict;
    run->leader = run->draft;
    run->draft = &run->layouts[run->leader == &run->layouts[0]];
}

static const lw_stage STAGES[] = {
    {.work = grow_ground, .once = true, .shown = true},
    {.work = lay_main_path},
    {.work = assign_zones},
    {.work = lay_lanes, .shown = true},
    {.work = place_cover, .shown = true},
    {.work = place_spawns},
    {0},
};

static const lw_candidates_def CANDIDATES = {
    .stages = STAGES, .score = score_draft, .keep = keep_draft};

static lw_plan plan(const void *untyped_settings)
{
    const lw_arena_settings *settings = untyped_settings;
    double layout = LAYOUT_WORK_PER_CELL * settings->cells +
                    WORK_PER_ENEMY * lw_roster_demands(settings).enemies;
    return (lw_plan){.generations = lw_candidates_generations(&CANDIDATES, settings->candidates),
                     .work =
                         GROUND_WORK_PER_CELL * settings->cells + layout * settings->candidates};
}

static bool allocate_layout(lw_arena_layout *layout, const lw_ground *ground, lw_arena *arena)
{
    size_t cells = (size_t)ground->settings->cells;
    layout->ground = ground;
    layout->lots = lw_arena_take(arena, cells, sizeof *layout->lots);
    layout->path = lw_arena_take(arena, cells, sizeof *layout->path);
    layout->props = lw_arena_take(arena, cells * LW_MOST_PROPS_PER_CELL, sizeof *layout->props);
    layout->approaches = lw_arena_take(arena, cells, sizeof *layout->approaches);
    layout->spawns = lw_arena_take(arena, cells, sizeof *layout->spawns);
    return layout->lots && layout->path && layout->props && layout->approaches && layout->spawns;
}

static bool allocate_bench(lw_arena_bench *bench, size_t cells, lw_arena *arena)
{
    bench->urgencies = lw_arena_take(arena, cells, sizeof(lw_urgency));
    bench->queue = lw_arena_take(arena, cells, sizeof(int));
    bench->marks = lw_arena_take(arena, cells, sizeof(int));
    bench->order = lw_arena_take(arena, cells, sizeof(int));
    bench->costs = lw_arena_take(arena, cells, sizeof(double));
    bench->from_start = lw_arena_take(arena, cells, sizeof(double));
    bench->from_end = lw_arena_take(arena, cells, sizeof(double));
    bench->grid = lw_cover_grid_new(arena);
    return lw_flood_init(&bench->flood, (int)cells, arena) && bench->urgencies && bench->queue &&
           bench->marks && bench->order && bench->costs && bench->from_start && bench->from_end &&
           bench->grid;
}

static bool prepare(void *untyped_run, const lw_run_def *def)
{
    arena_run *run = untyped_run;
    const lw_arena_settings *settings = def->settings;
    if (!lw_ground_begin(&run->ground, settings, lw_random_stream(def->seed, "ground"),
                         &run->arena) ||
        !allocate_bench(&run->bench, (size_t)settings->cells, &run->arena) ||
        !allocate_layout(&run->layouts[0], &run->ground, &run->arena) ||
        !allocate_layout(&run->layouts[1], &run->ground, &run->arena))
        return false;
    run->zoning = lw_random_stream(def->seed, "zones");
    run->covering = lw_random_stream(def->seed, "cover");
    run->spawning = lw_random_stream(def->seed, "spawns");
    run->mcdm = lw_mcdm_make((lw_method)settings->method, settings->weights, LW_ARENA_CRITERIA);
    run->draft = run->leader = &run->layouts[0];
    run->candidates = lw_candidates_of(&CANDIDATES, settings->candidates);
    return true;
}

static void *create(const lw_run_def *def)
{
    return lw_run_create(sizeof(arena_run), prepare, def);
}

static const lw_progress *step(void *run)
{
    return lw_candidates_step(&((arena_run *)run)->candidates, run);
}

static void *best(void *untyped_run, lw_arena *arena, lw_verdict *verdict)
{
    const arena_run *run = untyped_run;
    *verdict = run->verdict;
    if (run->leader == run->draft) {
        lw_verdict_score(verdict, &run->mcdm);
        lw_verdict_violate(verdict, "enemies", 0, "The enemies have no spawns yet.");
    }
    return lw_arena_level_make(run->leader, arena);
}

const lw_generator LW_ARENA_GENERATOR = {
    .name = "arena",
    .help = "A shooter level shaped for the enemies that will fight in it.",
    .revision = 1,
    .options = LW_ARENA_OPTIONS,
    .settings_size = sizeof(lw_arena_settings),
    .budget_option = "candidates",
    .presets = LW_ARENA_PRESETS,
    .criteria = LW_ARENA_CRITERIA_FIELDS,
    .level_fields = LW_ARENA_LEVEL_FIELDS,
    .level_size = sizeof(lw_arena_level),
    .has_model = true,
    .derive = lw_arena_derive,
    .check = lw_arena_check,
    .plan = plan,
    .create = create,
    .step = step,
    .best = best,
    .destroy = lw_arena_free_owner,
    .draw = lw_arena_draw,
};
