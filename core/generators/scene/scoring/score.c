#include "core/generators/scene/scoring/score.h"

enum {
    /* Tables are indexed by count modulo this, and filled on first use: a search dwells on a narrow
     * band of counts, and filling a whole table would cost more than the search. */
    TABLE_SIZE = 256,
    TOTAL_SPREAD = 37,

    TINY_BOARD_CELLS = 100,

    /* Violations are counted in cells and steps. Having no route outweighs any number of those. */
    NO_ROUTE_VIOLATION = 1 << 20,
};

typedef struct lw_term_entry {
    lw_terms terms;
    lw_fraction fraction; /* a total of 0 marks an unused entry */
} lw_term_entry;

static bool any_weight(const lw_scene_settings *settings, int first, int last)
{
    for (int criterion = first; criterion <= last; criterion++) {
        if (settings->weights[criterion] > 0)
            return true;
    }
    return false;
}

bool lw_scorer_init(lw_scorer *scorer, const lw_scene_settings *settings, lw_vector_path path,
                    lw_arena *arena)
{
    bool style_rules = settings->style != LW_SCENE_NOISE;
    *scorer = (lw_scorer){
        .settings = settings,
        .mcdm = lw_mcdm_make((lw_method)settings->method, settings->weights, LW_SCENE_CRITERIA),
        .best_walk_terms = lw_terms_none(),
        .best_gestalt_terms = lw_terms_none(),
        .wants_gestalt =
            style_rules || any_weight(settings, LW_SCENE_SIMILARITY, LW_SCENE_COMMON_REGION),
        .wants_trace = any_weight(settings, LW_SCENE_PERIL, LW_SCENE_CHALLENGE),
        .keeps_style_rules = style_rules,
    };
    for (int criterion = 0; criterion < LW_SCENE_CRITERIA; criterion++) {
        if (settings->weights[criterion] == 0)
            continue;
        scorer->tables[criterion] = lw_arena_take(arena, TABLE_SIZE, sizeof(lw_term_entry));
        if (!scorer->tables[criterion])
            return false;
        if (criterion >= LW_SCENE_SIMILARITY) {
            lw_terms best = lw_mcdm_terms(&scorer->mcdm, criterion, 1);
            lw_terms_join(criterion >= LW_SCENE_ROUTE ? &scorer->best_walk_terms
                                                      : &scorer->best_gestalt_terms,
                          &best);
        }
    }
    return lw_board_init(&scorer->board, settings->width, settings->height, arena) &&
           lw_walker_init(&scorer->walker, &scorer->board, path, arena);
}

static __attribute__((noinline)) void fill_entry(const lw_scorer *scorer, lw_term_entry *entry,
                                                 lw_scene_criterion criterion, lw_fraction fraction)
{
    double value = lw_criterion_value(criterion, fraction);
    entry->terms = lw_mcdm_terms(&scorer->mcdm, (int)criterion, value);
    entry->fraction = fraction;
}

/* Joins criteria `first` to `last` to `terms`. */
static inline __attribute__((always_inline)) void
join_criteria(const lw_scorer *scorer, const lw_measures *measures, lw_scene_criterion first,
              lw_scene_criterion last, lw_terms *terms)
{
#pragma GCC unroll 8
    for (lw_scene_criterion criterion = first; criterion <= last; criterion++) {
        lw_term_entry *table = scorer->tables[criterion];
        if (!table)
            continue;
        lw_fraction fraction = measures->criteria[criterion];
        unsigned slot = (unsigned)(fraction.count + TOTAL_SPREAD * fraction.total) % TABLE_SIZE;
        lw_term_entry *entry = &table[slot];
        if (entry->fraction.count != fraction.count || entry->fraction.total != fraction.total)
            fill_entry(scorer, entry, criterion, fraction);
        lw_terms_join(terms, &entry->terms);
    }
}

static inline void measure_layout(const lw_scorer *scorer, const lw_genome *genome,
                                  lw_measures *measures)
{
    const lw_board *board = &scorer->board;
    lw_cell_counts counts = scorer->walker.board_kernel->count_cells(board, genome->cells);
    measures->criteria[LW_SCENE_SYMMETRY] = lw_symmetry(board, counts);
    measures->criteria[LW_SCENE_BALANCE] = lw_balance(board, counts);
    measures->criteria[LW_SCENE_DISTANCE] = lw_distance(board, genome);
    measures->criteria[LW_SCENE_SAFETY] = lw_safety(board, genome);
}

static inline void split_planes(const lw_scorer *scorer, const lw_genome *genome)
{
    scorer->walker.board_kernel->split(&scorer->board, genome->cells, &scorer->walker.planes);
}

static inline void measure_gestalt(const lw_scorer *scorer, lw_measures *measures)
{
    enum {
        RING = 8
    };
    const lw_board *board = &scorer->board;
    lw_gestalt sums = scorer->walker.board_kernel->gestalt(board, &scorer->walker.planes);
    measures->criteria[LW_SCENE_SIMILARITY] = lw_inner_mean(board, sums.similarity, RING);
    measures->criteria[LW_SCENE_PROXIMITY] = lw_inner_mean(board, sums.proximity, RING);
    measures->criteria[LW_SCENE_CONTINUITY] = lw_inner_mean(board, sums.continuity, 1);
    measures->criteria[LW_SCENE_FOCAL_POINT] = lw_inner_mean(board, sums.focal_point, RING);
    measures->criteria[LW_SCENE_COMMON_REGION] = lw_inner_mean(board, sums.common_region, RING);
    measures->pinches = sums.pinches;
}

/* Returns by how much the counts miss their bounds. */
static int measure_items(const lw_scorer *scorer, lw_measures *measures)
{
    const lw_board *board = &scorer->board;
    const lw_walker *walker = &scorer->walker;
    const lw_scene_constraints *constraints = &scorer->settings->constraints;
    measures->hazards = walker->board_kernel->overlap(board, walker->planes.hazard, board->inside);
    measures->collectibles =
        walker->board_kernel->overlap(board, walker->planes.collectible, board->inside);
    return lw_bounds_miss(constraints->hazards, measures->hazards) +
           lw_bounds_miss(constraints->collectibles, measures->collectibles);
}

/* Returns by how much the walk misses its constraints. */
static int measure_walk(lw_scorer *scorer, const lw_genome *genome, lw_measures *measures)
{
    const lw_scene_constraints *constraints = &scorer->settings->constraints;
    lw_walk_rules rules = {.avoids_hazards = constraints->safe_route,
                           .counts_sealed = constraints->connected};
    lw_walk walk = lw_walk_scene(&scorer->walker, genome, rules);
    measures->walk = walk;
    measures->criteria[LW_SCENE_ROUTE] = lw_route(&scorer->board, walk.steps);
    int route_miss =
        walk.steps < 0 ? NO_ROUTE_VIOLATION : lw_bounds_miss(constraints->route, walk.steps);
    return route_miss + walk.cut_off + walk.sealed;
}

static void measure_near_route(lw_scorer *scorer, lw_genome *genome, lw_measures *measures)
{
    const lw_board *board = &scorer->board;
    lw_walker *walker = &scorer->walker;
    int near_hazards = 0;
    int far_collectibles = 0;
    if (measures->walk.steps >= 0) {
        lw_walk_trace(walker, genome, NULL);
        const uint64_t *near = lw_genome_near(board, genome);
        near_hazards = walker->board_kernel->overlap(board, near, walker->planes.hazard);
        far_collectibles = measures->collectibles -
                           walker->board_kernel->overlap(board, near, walker->planes.collectible);
    }
    measures->difficulty = lw_difficulty_of(board, measures->walk.steps, near_hazards);
    measures->criteria[LW_SCENE_PERIL] = lw_share(near_hazards, measures->hazards);
    measures->criteria[LW_SCENE_DETOUR] = lw_share(far_collectibles, measures->collectibles);
    measures->criteria[LW_SCENE_CHALLENGE] =
        lw_scene_challenge(measures->difficulty, scorer->settings->difficulty);
}

void lw_scorer_measure_cells(const lw_scorer *scorer, const lw_genome *genome,
                             lw_measures *measures)
{
    measure_layout(scorer, genome, measures);
    split_planes(scorer, genome);
    measure_gestalt(scorer, measures);
    measure_items(scorer, measures);
}

void lw_scorer_measure(lw_scorer *scorer, lw_genome *genome, lw_measures *measures)
{
    lw_scorer_measure_cells(scorer, genome, measures);
    measure_walk(scorer, genome, measures);
    measure_near_route(scorer, genome, measures);
}

/* An item matters if it is a hazard near the route, or a collectible away from it. Returns how many
 * more would have to matter for two in five of the hazards, and two in five of the collectibles, to
 * do so. Hazards are left out where a wanted difficulty decides where they go. */
static int idle_items(const lw_scorer *scorer, const lw_measures *measures)
{
    lw_fraction peril = measures->criteria[LW_SCENE_PERIL];
    lw_fraction detour = measures->criteria[LW_SCENE_DETOUR];
    int idle = lw_max(0, (2 * detour.total + 2) / 5 - detour.count);
    if (scorer->settings->difficulty == LW_UNSET)
        idle += lw_max(0, (2 * peril.total + 2) / 5 - peril.count);
    return idle;
}

/* The costly half of scoring, for the few children that the cheap half has not ruled out. */
static __attribute__((noinline)) lw_score score_walk(lw_scorer *scorer, lw_genome *genome,
                                                     lw_measures *measures, lw_terms terms,
                                                     lw_score bar)
{
    if (!scorer->wants_gestalt)
        split_planes(scorer, genome);
    lw_score score = {.violation = measure_items(scorer, measures)};
    if (score.violation > bar.violation)
        return LW_WORST_SCORE;
    score.violation += measure_walk(scorer, genome, measures);
    if (score.violation > bar.violation)
        return LW_WORST_SCORE;

    if (scorer->wants_trace)
        measure_near_route(scorer, genome, measures);
    join_criteria(scorer, measures, LW_SCENE_ROUTE, LW_SCENE_CHALLENGE, &terms);
    score.fitness = lw_mcdm_finish(&scorer->mcdm, &terms);
    /* A tiny board has few ways to meet a constraint and no design to lose, so until it does its
     * genomes drift freely, where fitness would hold them on one hill. */
    if (score.violation > 0 && scorer->board.width * scorer->board.height <= TINY_BOARD_CELLS)
        score.fitness = 0;
    if (lw_score_beats(bar, score))
        return LW_WORST_SCORE;

    if (scorer->keeps_style_rules) {
        if (!scorer->wants_trace)
            measure_near_route(scorer, genome, measures);
        int idle = idle_items(scorer, measures);
        if (genome->feasible && idle > genome->idle_items)
            return LW_WORST_SCORE;
        genome->idle_items = (uint16_t)idle;
        genome->pinches = (uint16_t)measures->pinches;
    }
    genome->feasible = score.violation == 0;
    genome->mirror_matches = (uint16_t)measures->criteria[LW_SCENE_SYMMETRY].count;
    genome->hazards = (uint16_t)measures->hazards;
    genome->collectibles = (uint16_t)measures->collectibles;
    return score;
}

/* Fitness, were the walk the best possible. */
static inline double best_case_fitness(const lw_scorer *scorer, lw_terms terms)
{
    lw_terms_join(&terms, &scorer->best_walk_terms);
    return lw_mcdm_finish(&scorer->mcdm, &terms);
}

double lw_scorer_ceiling(const lw_scorer *scorer, int mirror_matches, int squared_distance)
{
    const lw_board *board = &scorer->board;
    int all_matches = 2 * board->width * board->height;
    lw_measures measures;
    measures.criteria[LW_SCENE_SYMMETRY] =
        (lw_fraction){lw_min(mirror_matches, all_matches), all_matches};
    measures.criteria[LW_SCENE_BALANCE] = (lw_fraction){1, 1};
    measures.criteria[LW_SCENE_DISTANCE] =
        (lw_fraction){squared_distance, lw_squared_diagonal(board)};
    measures.criteria[LW_SCENE_SAFETY] = (lw_fraction){1, 1};

    /* In the order of scoring, so that rounding cannot put the ceiling under an equal score. */
    lw_terms terms = scorer->best_gestalt_terms;
    join_criteria(scorer, &measures, LW_SCENE_SYMMETRY, LW_SCENE_SAFETY, &terms);
    return best_case_fitness(scorer, terms);
}

lw_score lw_scorer_score(lw_scorer *scorer, lw_genome *genome, lw_score bar)
{
    lw_measures measures;
    lw_terms terms = lw_terms_none();
    if (scorer->wants_gestalt) {
        split_planes(scorer, genome);
        measure_layout(scorer, genome, &measures);
        measure_gestalt(scorer, &measures);
        if (scorer->keeps_style_rules && genome->feasible && measures.pinches > genome->pinches)
            return LW_WORST_SCORE;
        join_criteria(scorer, &measures, LW_SCENE_SIMILARITY, LW_SCENE_COMMON_REGION, &terms);
    } else {
        measure_layout(scorer, genome, &measures);
    }
    join_criteria(scorer, &measures, LW_SCENE_SYMMETRY, LW_SCENE_SAFETY, &terms);

    /* No walk for a child that could not survive even with the best of walks. */
    if (bar.violation == 0 && best_case_fitness(scorer, terms) < bar.fitness)
        return LW_WORST_SCORE;
    return score_walk(scorer, genome, &measures, terms, bar);
}
