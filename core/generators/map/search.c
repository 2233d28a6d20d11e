#include "core/generators/map/search.h"

#include "core/generators/map/edits/edits.h"
#include "core/rules/language/work.h"

#include <string.h>

enum {
    /* The style gets one part in so many of the budget, which leaves a maze time to be searched. */
    PATIENCE_DIVISOR = 3
};

static lw_wall_genes *genes_of(const lw_map_problem *context, const lw_map_genome *genome)
{
    return (void *)((char *)genome + context->genes_offset);
}

/* Drawings and paths change the walls that they are put among. */
static void measure_again(lw_map_problem *context, lw_map_genome *genome)
{
    const lw_ruleset *ruleset = &context->scorer.ruleset;
    lw_tilemap map = lw_map_tilemap(context, genome);
    if (ruleset->walled | ruleset->paths)
        genome->walls = lw_map_measure_walls(&context->scorer, &map);
}

/* Follows a change of the walls. */
static void refurnish(lw_map_problem *context, lw_map_genome *genome, lw_random *random)
{
    lw_tilemap map = lw_map_tilemap(context, genome);
    lw_layers_clear(&map);
    lw_map_divide(&context->scorer, &map);
    context->placer.has_changed_walls = false;
    genome->walls = lw_map_measure_walls(&context->scorer, &map);
    lw_placer_fill(&context->placer, &map, random);
    measure_again(context, genome);
}

/* Follows an edit of a parent's walls. Many leave them as they were, as when a link's new priority
 * changes no link. The child then has the parent's regions and measures already. */
static void refurnish_child(lw_map_problem *context, const lw_map_genome *parent,
                            lw_map_genome *child, lw_random *random)
{
    lw_tilemap before = lw_map_tilemap(context, parent);
    lw_tilemap map = lw_map_tilemap(context, child);
    if (parent != child && !map.layers.notes && lw_regions_inherit(&map, &before))
        lw_placer_fill(&context->placer, &map, random);
    else
        refurnish(context, child, random);
}

static bool wants_maze(const lw_map_problem *context)
{
    return context->patience < 0 && context->builder.may_need_maze;
}

static void randomise(void *untyped_context, void *genome, lw_random *random)
{
    lw_map_problem *context = untyped_context;
    lw_tilemap map = lw_map_tilemap(context, genome);
    lw_wall_genes *genes = genes_of(context, genome);
    genes->is_maze = wants_maze(context);
    lw_walls_randomise(&context->builder, genes, &map, random);
    refurnish(context, genome, random);
}

typedef enum edit {
    CONTENTS,
    GENES,
    CELLS,
    EVERYTHING,
    EDITS,
} edit;

typedef enum condition {
    SOUND,
    FAULTY_CONTENTS,
    FAULTY_WALLS,
} condition;

/* How often a level gets each edit. Contents are cheap to change and most often the cause. A sound
 * level keeps its style, which edits of cells would spoil, and is too good to start again from. */
static const int EDIT_PERCENTS[][EDITS] = {
    [SOUND] = {[CONTENTS] = 84, [GENES] = 16},
    [FAULTY_CONTENTS] = {[CONTENTS] = 40, [GENES] = 18, [CELLS] = 28, [EVERYTHING] = 14},
    [FAULTY_WALLS] = {[CONTENTS] = 10, [GENES] = 30, [CELLS] = 46, [EVERYTHING] = 14},
};

/* The same for a style with no walls, where a level is sound or is not. */
static const int BARE_EDIT_PERCENTS[][EDITS] = {{[CONTENTS] = 100},
                                                {[CONTENTS] = 80, [EVERYTHING] = 20}};

static condition condition_of(const lw_ruleset *ruleset, const lw_tilemap_notes *notes)
{
    if (notes->feasible)
        return SOUND;
    if (!ruleset->present || notes->lacking & ruleset->locks ||
        lw_kinds_have(notes->faulty, LW_WALL_KIND))
        return FAULTY_WALLS;
    return FAULTY_CONTENTS;
}

static edit choose_edit(const lw_map_problem *context, const lw_tilemap *map, bool is_maze,
                        lw_random *random)
{
    const lw_ruleset *ruleset = &context->scorer.ruleset;
    int roll = lw_random_below(random, 100);
    if (context->builder.is_fixed)
        return CONTENTS;
    /* Once the style is given up, half of its faulty levels start again as mazes. */
    if (!map->notes->feasible && wants_maze(context) && !is_maze && roll % 2 == 0)
        return EVERYTHING;
    const int *percents = EDIT_PERCENTS[condition_of(ruleset, map->notes)];
    if (context->builder.style->is_bare)
        percents = BARE_EDIT_PERCENTS[!map->notes->feasible];
    edit chosen = CONTENTS;
    for (; roll >= percents[chosen]; chosen++)
        roll -= percents[chosen];
    return chosen == CONTENTS && !ruleset->present ? GENES : chosen;
}

static bool mutate(void *untyped_context, const void *parent, void *child, lw_score bar,
                   lw_random *random)
{
    lw_map_problem *context = untyped_context;
    (void)bar;
    lw_tilemap map = lw_map_tilemap(context, memmove(child, parent, context->genome_size));
    lw_wall_genes *genes = genes_of(context, child);
    if (lw_effort_is_over(&context->scorer.effort))
        return false;
    switch (choose_edit(context, &map, genes->is_maze, random)) {
    case CONTENTS:
        if (!lw_placer_edit(&context->placer, &map, random))
            return false;
        measure_again(context, child);
        return true;
    case GENES:
        lw_walls_mutate(&context->builder, &context->placer, genes, &map, random);
        break;
    case CELLS:
        lw_walls_rework(&context->builder, &context->placer, &map, random);
        break;
    default:
        randomise(context, child, random);
        return true;
    }
    refurnish_child(context, parent, child, random);
    return true;
}

static lw_score score(void *untyped_context, void *untyped_genome, lw_score bar)
{
    lw_map_problem *context = untyped_context;
    lw_map_genome *genome = untyped_genome;
    lw_tilemap map = lw_map_tilemap(context, genome);
    (void)bar;
    lw_score result = lw_map_score(&context->scorer, &map, &genome->walls);
    context->patience = result.violation > 0 ? context->patience - 1 : INT64_MAX;
    return result;
}

/* Gives `child` one of so many bands of another's lots, and offers the placer its tiles there. */
static void inherit_band(lw_map_problem *context, lw_map_genome *child, const lw_map_genome *from,
                         int band, int bands)
{
    const lw_lattice *lattice = &context->builder.lattice;
    lw_tilemap map = lw_map_tilemap(context, from);
    int rows = map.height / genes_of(context, from)->spacing + 1;
    int first = band * rows / bands * lattice->stride;
    int end = band + 1 == bands ? lattice->most_lots : (band + 1) * rows / bands * lattice->stride;
    memmove(genes_of(context, child)->lots + first, genes_of(context, from)->lots + first,
            (size_t)(end - first) * sizeof(lw_lot_gene));
    lw_placer_borrow(&context->placer, &map, band * map.height / bands,
                     (band + 1) * map.height / bands - 1);
}

static void rebuild(lw_map_problem *context, lw_map_genome *genome, lw_random *random)
{
    lw_tilemap map = lw_map_tilemap(context, genome);
    lw_wall_genes *genes = genes_of(context, genome);
    lw_walls_build(&context->builder, genes, &map);
    refurnish(context, genome, random);
}

static void cross(void *untyped_context, const void *first, const void *second, void *child,
                  lw_random *random)
{
    lw_map_problem *context = untyped_context;
    memcpy(child, first, context->genome_size);
    inherit_band(context, child, first, 0, 2);
    inherit_band(context, child, second, 1, 2);
    rebuild(context, child, random);
}

static void move_toward(void *untyped_context, void *untyped_genome, const void *own_best,
                        const void *swarm_best, const lw_pull *pull, lw_random *random)
{
    lw_map_problem *context = untyped_context;
    lw_map_genome *genome = untyped_genome;
    const lw_map_genome *scale = lw_pull_choose(pull, genome, own_best, swarm_best, random);
    for (int band = 0; band < LW_MAP_GENES; band++)
        inherit_band(context, genome, lw_pull_choose(pull, genome, own_best, swarm_best, random),
                     band, LW_MAP_GENES);
    *genes_of(context, genome) = *genes_of(context, scale); /* all but the lots */
    rebuild(context, genome, random);
    mutate(context, genome, genome, LW_WORST_SCORE, random);
}

lw_random lw_map_stream(const lw_run_def *def, const char *stage)
{
    const lw_map_settings *settings = def->settings;
    const int *chunk = settings->chunk.items;
    lw_random random = lw_random_stream(def->seed, stage);
    if (settings->floor != LW_UNSET)
        random.state = lw_random_bits(&random) ^ (uint64_t)settings->floor;
    for (int i = 0; i < settings->chunk.count; i++)
        random.state = lw_random_bits(&random) ^ (uint64_t)chunk[i];
    random.state = lw_random_bits(&random);
    return random;
}

static int wanted_locks(const lw_placer *placer)
{
    int count = 0;
    lw_kinds locks = placer->ruleset->locks;
    for (int kind; lw_kinds_next(&locks, &kind);)
        count += placer->wanted[kind];
    return count;
}

static bool set_site(lw_map_problem *context, lw_arena *arena)
{
    int size = context->scorer.judge.walks.movement.size;
    bool *is_loose = lw_arena_take_uncleared(arena, (size_t)size, sizeof *is_loose);
    for (int cell = 0; is_loose && cell < size; cell++)
        is_loose[cell] = context->builder.pins[cell] == LW_NO_PIN;
    context->placer.site = (lw_site){is_loose, lw_map_divide, &context->scorer};
    return is_loose != NULL;
}

bool lw_map_problem_init(lw_map_problem *context, const lw_run_def *def, lw_problem *problem,
                         lw_arena *arena)
{
    const double work_per_step = 1.5e6; /* about a millisecond */
    const lw_map_settings *settings = def->settings;
    lw_map_scorer *scorer = &context->scorer;
    lw_effort effort = {.stop = def->stop, .most = def->max_work};
    if (!lw_map_scorer_init(scorer, settings, def->vector_path, effort, arena) ||
        !lw_placer_init(&context->placer, &scorer->judge, lw_map_stream(def, "counts"), arena) ||
        !lw_wall_builder_init(&context->builder, settings, &scorer->ruleset, def->seed,
                              wanted_locks(&context->placer), arena))
        return false;
    context->builder.effort = &scorer->effort;
    if (scorer->ruleset.is_layered && !set_site(context, arena))
        return false;
    context->genes_offset = lw_round_up(
        sizeof(lw_map_genome) + lw_tilemap_bytes_for(&scorer->ruleset), sizeof(int64_t));
    context->patience = lw_search_evaluations(&settings->search) / PATIENCE_DIVISOR;
    context->genome_size = context->genes_offset + sizeof(lw_wall_genes) +
                           (size_t)context->builder.lattice.most_lots * sizeof(lw_lot_gene);
    *problem = (lw_problem){.context = context,
                            .genome_size = context->genome_size,
                            .genes = LW_MAP_GENES,
                            .evaluations_per_step =
                                (int)(work_per_step / lw_placing_work(&scorer->ruleset)),
                            .stop = def->stop,
                            .stops_at_once = true,
                            .random = randomise,
                            .mutate = mutate,
                            .score = score,
                            .cross = cross,
                            .move_toward = move_toward};
    return true;
}
