/* The published mutation: 5% of the cells get a uniformly random tile, where drawing the player or
 * the exit moves it.
 *
 * Seven children in eight move one of the two, nearly always nearer the other, and that alone sinks
 * them. So each child's draws are first followed for the markers only, and the child is built only
 * if the best score that it could have reaches the bar. Of those that are built, most have lost
 * too much symmetry, and are dropped unscored. The result is exactly that of building and scoring
 * them all. */
#pragma once

#include "core/generators/scene/operators/builder.h"
#include "core/generators/scene/scoring/score.h"

typedef struct lw_published {
    const lw_scene_builder *builder;
    const lw_scorer *scorer;
    int redraws;
    int all_matches; /* of a scene that is wholly symmetric */
    struct lw_ceiling *ceilings;

    /* For each count of mirror matches, a squared distance up to which no scene reaches a fitness
     * of `hopeless_for`, or any higher one. */
    int *hopeless;
    double hopeless_for;

    lw_redraws batch; /* scratch */
} lw_published;

/* Its memory is in `arena`. False when that runs out. */
bool lw_published_init(lw_published *published, const lw_scene_builder *builder,
                       const lw_scorer *scorer, lw_arena *arena);

/* The problem's `mutate`, for a builder that is `as_published`. */
bool lw_published_mutate(const lw_published *published, const lw_genome *parent, lw_genome *child,
                         lw_score bar, lw_random *random);

/* Its `mutate_each`, which follows the markers of all the children at once. */
int lw_published_mutate_each(lw_published *published, const void *const *parents,
                             void *const *children, int count, lw_score bar, lw_random *random);
