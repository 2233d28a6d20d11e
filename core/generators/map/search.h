/* A map as a problem for the shared search.
 *
 * A genome holds the genes of the walls, and also the tilemap that was built from them and then
 * filled. Most edits change only its contents, which costs a fraction of building it again. */
#pragma once

#include "core/generators/map/score.h"
#include "core/generators/map/walls/walls.h"
#include "core/rules/placement/placer.h"

/* It must not move. One thread at a time. */
typedef struct lw_map_problem {
    lw_map_scorer scorer;
    lw_placer placer;
    lw_wall_builder builder;
    size_t genes_offset;
    size_t genome_size;
    int64_t patience; /* scores that may still fail before the style is given up for a maze */
} lw_map_problem;

typedef struct lw_map_genome {
    lw_wall_measures walls;
    int64_t tilemap[]; /* and after that, the lw_wall_genes */
} lw_map_genome;

/* Sets up `context`, and describes it in `problem`. False when `arena` runs out. */
bool lw_map_problem_init(lw_map_problem *context, const lw_run_def *def, lw_problem *problem,
                         lw_arena *arena);

/* Like strchr, it leaves constness to the caller. */
static inline lw_tilemap lw_map_tilemap(const lw_map_problem *context, const lw_map_genome *genome)
{
    return lw_tilemap_view_for(&context->scorer.ruleset, (void *)genome->tilemap);
}

/* The stream of a stage, which differs from floor to floor and from chunk to chunk. */
lw_random lw_map_stream(const lw_run_def *def, const char *stage);
