/* Grows a wave's graph by rules that are each a kill played backward, so it can always be cleared.
 * Enemies are numbered downward as they are added: a parent or a key has the lower id. */
#pragma once

#include "core/base/random.h"
#include "core/generators/survival/level.h"

enum {
    /* Two children side by side need twice their parent's distance, by similar triangles. The rest
     * is room for the curve of a disc and for rounding. */
    LW_FORK_PERCENT = 210,
};

typedef struct lw_wave_node {
    int child_count;
    int children[2];
    int limit; /* the furthest out it can stand with all that it hides inside the radius */
} lw_wave_node;

typedef struct lw_wave_graph {
    lw_wave_node nodes[LW_MAX_ENEMIES];
    int fronts[LW_MAX_ENEMIES]; /* the enemies that nothing hides */
    int front_count;
} lw_wave_graph;

/* Fills `graph`, and all of `enemies` but their places and bonuses. */
void lw_wave_grow(const lw_survival_settings *settings, lw_wave_graph *graph, lw_enemy *enemies,
                  lw_random *random);

/* Gives the enemies their places, each child inside its parent's shadow. */
void lw_wave_place(const lw_survival_settings *settings, const lw_wave_graph *graph,
                   lw_enemy *enemies, lw_random *random);
