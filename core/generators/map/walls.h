/* Builds and edits a map's walls. One thread at a time. */
#pragma once

#include "core/generators/map/pins.h"
#include "core/generators/map/styles/style.h"
#include "core/grid/flood.h"

/* One run's fixed facts and scratch space. It must not move. */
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
    uint16_t *diggable; /* the stances that hold no pin which blocks */
    uint16_t *stances;  /* scratch */
    lw_flood flood;     /* scratch */
    int *parts;         /* scratch, for every cell */
    int *joined;        /* likewise */
} lw_wall_builder;

/* `locks` is how many the level is to have. False when `arena` runs out. */
bool lw_wall_builder_init(lw_wall_builder *builder, const lw_map_settings *settings,
                          const lw_ruleset *ruleset, const char *seed, int locks, lw_arena *arena);

/* Draws new genes, all but `is_maze`, and builds their walls. */
void lw_walls_randomise(lw_wall_builder *builder, lw_wall_genes *genes, const lw_tilemap *map,
                        lw_random *random);

/* Fills the tilemap with the genes' walls and the pins. The regions are left to be found. */
void lw_walls_build(lw_wall_builder *builder, const lw_wall_genes *genes, const lw_tilemap *map);

/* Readies the style and the lattice for these genes. */
void lw_walls_use_style(lw_wall_builder *builder, const lw_wall_genes *genes);

/* The style's painting alone, on the builder's canvas. */
void lw_walls_paint(lw_wall_builder *builder, const lw_wall_genes *genes);

/* The same, with the genes' fullness brought as near the share of open cells as bisection can. A
 * style does that with more grace than filling and digging do. */
void lw_walls_paint_to_share(lw_wall_builder *builder, lw_wall_genes *genes);

/* Pins the ring of a chunk to what it shares with its four neighbours. */
void lw_pin_chunk_edges(lw_wall_builder *builder, const lw_tilemap *map);

/* Makes the walkable cells those that one body can cover, by filling and digging as little as it
 * can. Pins may defeat it; the judge will say. */
void lw_walls_connect(lw_wall_builder *builder, const lw_tilemap *map);

/* Brings the count of open cells within the builder's bounds, and keeps them connected. */
void lw_walls_fit_open_cells(lw_wall_builder *builder, const lw_tilemap *map);

int lw_count_open_cells(const lw_tilemap *map);

/* Sets the builder's `stances` to those of the tilemap. */
void lw_walls_find_stances(const lw_wall_builder *builder, const lw_tilemap *map);

/* Spreads the builder's flood over those stances. */
void lw_walls_flood_stances(lw_wall_builder *builder, const lw_tilemap *map);

/* Walls up every free cell that none of them covers. */
void lw_walls_fill_uncovered(const lw_wall_builder *builder, const lw_tilemap *map);

/* Whether a stance covers or touches a pin that is no wall. */
bool lw_stance_is_by_pin(const lw_wall_builder *builder, const lw_tilemap *map, int stance);

/* Each changes a cell and its images, unless it is pinned, and returns how many cells changed. */
int lw_walls_put(const lw_wall_builder *builder, const lw_tilemap *map, int cell, int kind);
int lw_walls_open_stance(const lw_wall_builder *builder, const lw_tilemap *map, int stance);

/* The same for a wall, where the body can spare the cell and each of its images. */
int lw_walls_try_wall(const lw_wall_builder *builder, const lw_tilemap *map, int cell);
