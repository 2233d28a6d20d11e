/* Scores a map: the criteria of looks on its walls, and the judge's on its contents. */
#pragma once

#include "core/board/kernel.h"
#include "core/generators/map/request/options.h"
#include "core/rules/regions/regions.h"

/* It must not move. One thread at a time. */
typedef struct lw_map_scorer {
    const lw_map_settings *settings;
    lw_effort effort;
    lw_ruleset ruleset;
    lw_judge judge;
    lw_region_finder regions;
    lw_mcdm mcdm;

    /* The walls on a board, for the kernel that measures their looks. */
    const lw_board_kernel *kernel;
    lw_board board;
    lw_planes planes;
    uint8_t *cells;
} lw_map_scorer;

/* The settings must outlive the scorer. False when `arena` runs out. */
bool lw_map_scorer_init(lw_map_scorer *scorer, const lw_map_settings *settings, lw_vector_path path,
                        lw_effort effort, lw_arena *arena);

/* What follows from the walls alone. */
typedef struct lw_wall_measures {
    double looks[LW_MAP_LOOKS];
    int open_cells;
} lw_wall_measures;

/* Finds the regions of a tilemap's walls. It takes an lw_map_scorer, and serves as a site's
 * `divide`. */
void lw_map_divide(void *scorer, lw_tilemap *map);

lw_wall_measures lw_map_measure_walls(lw_map_scorer *scorer, const lw_tilemap *map);

lw_score lw_map_score(lw_map_scorer *scorer, lw_tilemap *map, const lw_wall_measures *walls);
