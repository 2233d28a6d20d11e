/* A scene as it leaves the generator. */
#pragma once

#include "core/generators/scene/scoring/score.h"

typedef struct lw_scene_level {
    int width;
    int height;
    lw_grid rows;
    lw_spot player;
    lw_spot exit;
    lw_list route; /* of lw_spot */
    lw_grid variants;
    double difficulty;
} lw_scene_level;

extern const lw_field LW_SCENE_LEVEL_FIELDS[];
extern const lw_tileset LW_SCENE_TILESET;

/* The level that `genome` stands for, in `arena`, or NULL when memory runs out. `measures` must be
 * the scorer's latest, of this genome. `looks` decides the variants. */
lw_scene_level *lw_scene_level_make(lw_scorer *scorer, lw_genome *genome,
                                    const lw_measures *measures, lw_random looks, lw_arena *arena);

/* Fills `variants` with digits below `count` (the dissertation's regional morphing). */
void lw_morph_regions(const lw_grid *variants, int count, lw_random random);

/* The generator's `draw`. */
bool lw_scene_draw(const void *level, lw_arena *arena, lw_picture *picture);
