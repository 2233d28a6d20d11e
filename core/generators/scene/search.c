#include "core/generators/scene/search.h"

#include "core/generators/scene/level.h"
#include "core/generators/scene/operators/crossover.h"
#include "core/generators/scene/operators/published.h"
#include "core/generators/scene/styles/table.h"
#include "core/generators/scene/verify.h"

enum {
    /* About a quarter of a millisecond's worth of cells, were every child walked. */
    CELLS_PER_STEP = 65536,
    CELLS_PER_EDIT = 8,
};

_Static_assert((int)LW_MOST_MUTATED_AT_ONCE <= (int)LW_MOST_SIFTED,
               "the kernel takes a whole call");

typedef struct scene_run {
    lw_searching_run base;
    lw_scorer scorer;
    lw_scene_builder builder;
    lw_published published;
    lw_random looks;
    lw_genome *spare; /* scratch; verifying writes to a genome, so it is given a copy */
} scene_run;

static void build(void *context, void *genome, lw_random *random)
{
    lw_scene_build(&((scene_run *)context)->builder, genome, random);
}

static bool edit(void *context, const void *parent, void *child, lw_score bar, lw_random *random)
{
    (void)bar;
    return lw_scene_edit(&((scene_run *)context)->builder, parent, child, random);
}

static bool mutate_as_published(void *context, const void *parent, void *child, lw_score bar,
                                lw_random *random)
{
    return lw_published_mutate(&((scene_run *)context)->published, parent, child, bar, random);
}

static int mutate_each_as_published(void *context, const void *const *parents,
                                    void *const *children, int count, lw_score bar,
                                    lw_random *random)
{
    return lw_published_mutate_each(&((scene_run *)context)->published, parents, children, count,
                                    bar, random);
}

static void cross(void *context, const void *first, const void *second, void *child,
                  lw_random *random)
{
    (void)random;
    lw_cross_scenes(&((scene_run *)context)->builder, first, second, child);
}

static void move_toward(void *context, void *genome, const void *own_best, const void *swarm_best,
                        const lw_pull *pull, lw_random *random)
{
    scene_run *run = context;
    lw_pull_scene(&run->builder, genome, own_best, swarm_best, pull, random);
    if ((run->builder.as_published ? mutate_as_published : edit)(run, genome, run->spare,
                                                                 LW_WORST_SCORE, random))
        memcpy(genome, run->spare, lw_genome_size(&run->scorer.board));
}

static lw_score score(void *context, void *genome, lw_score bar)
{
    return lw_scorer_score(&((scene_run *)context)->scorer, genome, bar);
}

static bool prepare(void *untyped_run, const lw_run_def *def)
{
    scene_run *run = untyped_run;
    const lw_scene_settings *settings = def->settings;
    const lw_board *board = &run->scorer.board;
    if (!lw_scorer_init(&run->scorer, settings, def->vector_path, &run->base.arena) ||
        !lw_scene_builder_init(&run->builder, settings, LW_SCENE_STYLES[settings->style], board,
                               lw_random_stream(def->seed, "theme"), &run->base.arena))
        return false;
    if (run->builder.as_published &&
        !lw_published_init(&run->published, &run->builder, &run->scorer, &run->base.arena))
        return false;

    lw_problem problem = {
        .context = run,
        .genome_size = lw_genome_size(board),
        .genes = run->builder.as_published ? 0 : 1 + run->builder.free_count / CELLS_PER_EDIT,
        .evaluations_per_step = CELLS_PER_STEP / lw_cell_capacity(board),
        .stop = def->stop,
        .random = build,
        .mutate = run->builder.as_published ? mutate_as_published : edit,
        .mutate_each = run->builder.as_published ? mutate_each_as_published : NULL,
        .score = score,
        .cross = cross,
        .move_toward = move_toward,
    };
    run->looks = lw_random_stream(def->seed, "looks");
    run->spare = lw_arena_take(&run->base.arena, 1, problem.genome_size);
    run->base.search = lw_search_create(&settings->search, &problem,
                                        lw_random_stream(def->seed, "layout"), &run->base.arena);
    return run->spare && run->base.search;
}

void *lw_scene_create(const lw_run_def *def)
{
    return lw_run_create(sizeof(scene_run), prepare, def);
}

void *lw_scene_best(void *untyped_run, lw_arena *arena, lw_verdict *verdict)
{
    scene_run *run = untyped_run;
    lw_measures measures;
    memcpy(run->spare, lw_search_best(run->base.search), lw_genome_size(&run->scorer.board));
    lw_scene_verify(&run->scorer, run->spare, &measures, verdict);
    return lw_scene_level_make(&run->scorer, run->spare, &measures, run->looks, arena);
}
