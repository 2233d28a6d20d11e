/* Scores scenes. Nearly all of a search's time is spent here, so the cheap criteria come first,
 * and a child that can no longer survive is dropped before it is walked. */
#pragma once

#include "core/generators/scene/scoring/criteria.h"

/* All that is known of one scene. */
typedef struct lw_measures {
    lw_fraction criteria[LW_SCENE_CRITERIA];
    int hazards;
    int collectibles;
    int pinches;
    lw_walk walk;
    lw_difficulty difficulty;
} lw_measures;

/* One thread at a time. It points into itself, so it must not be moved. */
typedef struct lw_scorer {
    const lw_scene_settings *settings;
    lw_board board;
    lw_walker walker;
    lw_mcdm mcdm;
    struct lw_term_entry *tables[LW_SCENE_CRITERIA]; /* NULL for a criterion with no weight */
    lw_terms best_walk_terms;                        /* were every criterion of the walk 1 */
    lw_terms best_gestalt_terms;
    bool wants_gestalt;
    bool wants_trace;
    bool keeps_style_rules;
} lw_scorer;

/* `settings` must outlive the scorer, whose memory is in `arena`. False when that runs out. */
bool lw_scorer_init(lw_scorer *scorer, const lw_scene_settings *settings, lw_vector_path path,
                    lw_arena *arena);

/* The problem's `score`. The genome has one player and one exit, and keeps the pins.
 *
 * Outside the published style, two rules of style hold as well. They are matters of taste, never
 * promised, so they only ever turn down a feasible parent's child for being worse than it was:
 * walls should not touch by their corners alone, and items should matter (hazards near the
 * route, collectibles away from it). */
lw_score lw_scorer_score(lw_scorer *scorer, lw_genome *genome, lw_score bar);

/* The highest fitness that a scene with these counts for `symmetry` and `distance` could have. */
double lw_scorer_ceiling(const lw_scorer *scorer, int mirror_matches, int squared_distance);

/* Measures all that needs no walk, which a genome without its markers cannot have. */
void lw_scorer_measure_cells(const lw_scorer *scorer, const lw_genome *genome,
                             lw_measures *measures);

/* Measures everything, with no short cuts. The genome has one player and one exit. If there is a
 * route, it is left ready to be traced. */
void lw_scorer_measure(lw_scorer *scorer, lw_genome *genome, lw_measures *measures);
