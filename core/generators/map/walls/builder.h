/* What the steps that build a map's walls share, and their changes of single cells.
 *
 * A stance is a place for a body as wide as a passage, named by its top left cell. One thread at a
 * time. */
#pragma once

#include "core/base/scratch.h"
#include "core/generators/map/request/pins.h"
#include "core/generators/map/styles/style.h"
#include "core/grid/flood.h"

/* One run's fixed facts and working memory. It must not move. walls.h sets it up. */
typedef struct lw_wall_builder {
    const lw_map_settings *settings;
    const lw_ruleset *ruleset;
    const lw_effort *effort;
    const lw_map_style *style; /* of the genes that were used last */
    lw_map_canvas canvas;
    lw_lattice lattice;
    lw_grid_symmetry usual_symmetry; /* of the canvas */
    int usual_fullness;
    int usual_spacing;
    int least_spacing;
    int locks;
    bool may_need_maze;   /* the tiles ask for walks that the style may be unable to give */
    lw_bounds open_cells; /* to aim for: the request's, and enough for the tiles */

    uint8_t *pins;
    bool is_fixed;      /* every cell is pinned */
    bool has_open_pins; /* some pinned cell is no wall */
    uint16_t *diggable; /* the stances that hold no pin which blocks */

    uint16_t *stances; /* as lw_walls_find_stances last found them */
    lw_flood flood;    /* over stances; a step that uses it clears it first */
    lw_scratch scratch;
} lw_wall_builder;

int lw_count_open_cells(const lw_tilemap *map);

/* Each changes a cell and its images, unless it is pinned, and returns how many cells changed. */
int lw_walls_put(const lw_wall_builder *builder, lw_tilemap *map, int cell, int kind);
int lw_walls_open_stance(const lw_wall_builder *builder, lw_tilemap *map, int stance);

/* The same for a wall, where the body can spare the cell and each of its images. */
int lw_walls_try_wall(const lw_wall_builder *builder, lw_tilemap *map, int cell);
