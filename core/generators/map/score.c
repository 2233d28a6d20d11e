#include "core/generators/map/score.h"

#include <string.h>

bool lw_map_scorer_init(lw_map_scorer *scorer, const lw_map_settings *settings, lw_vector_path path,
                        lw_effort effort, lw_arena *arena)
{
    *scorer = (lw_map_scorer){
        .settings = settings, .effort = effort, .kernel = LW_KERNEL_FOR(LW_BOARD_KERNEL, path)};
    if (!lw_map_ruleset(settings, &scorer->ruleset, arena) ||
        !lw_judge_init(&scorer->judge, &scorer->ruleset, &scorer->effort, arena) ||
        !lw_region_finder_init(&scorer->regions, settings->width, settings->height, arena) ||
        !lw_board_init(&scorer->board, settings->width, settings->height, arena))
        return false;
    scorer->mcdm = lw_ruleset_mcdm(&scorer->ruleset, (lw_method)settings->method, settings->weights,
                                   LW_MAP_CRITERIA);
    scorer->cells = lw_cells_take(&scorer->board, arena);
    return scorer->cells && lw_planes_init(&scorer->planes, &scorer->board, arena);
}

void lw_map_divide(void *untyped_scorer, lw_tilemap *map)
{
    lw_map_scorer *scorer = untyped_scorer;
    lw_regions_find(&scorer->regions, map, scorer->settings->passage_width);
}

lw_wall_measures lw_map_measure_walls(lw_map_scorer *scorer, const lw_tilemap *map)
{
    const double ring = 8;
    const lw_board *board = &scorer->board;
    for (int y = 0, width = map->width; y < map->height; y++) {
        const uint8_t *restrict tiles = map->tiles + lw_cell_at(map, (lw_spot){0, y});
        uint8_t *restrict cells = scorer->cells + (ptrdiff_t)y * board->pitch;
        for (int x = 0; x < width; x++)
            cells[x] = tiles[x] == LW_WALL_KIND ? LW_BOARD_WALL : LW_BOARD_EMPTY;
    }
    lw_cell_counts counts = scorer->kernel->count_cells(board, scorer->cells);
    scorer->kernel->split(board, scorer->cells, &scorer->planes);
    lw_gestalt sums = scorer->kernel->gestalt(board, &scorer->planes);

    int cells = map->width * map->height;
    double inner = (map->width - 2) * (map->height - 2);
    return (lw_wall_measures){
        .looks = {[LW_MAP_SYMMETRY] = counts.mirror_matches / (2.0 * cells),
                  [LW_MAP_BALANCE] = (double)(cells - abs(2 * counts.empty - cells)) / cells,
                  [LW_MAP_SIMILARITY] = sums.similarity / (ring * inner),
                  [LW_MAP_PROXIMITY] = sums.proximity / (ring * inner),
                  [LW_MAP_CONTINUITY] = sums.continuity / inner,
                  [LW_MAP_FOCAL_POINT] = sums.focal_point / (ring * inner),
                  [LW_MAP_COMMON_REGION] = sums.common_region / (ring * inner)},
        .open_cells = counts.empty};
}

lw_score lw_map_score(lw_map_scorer *scorer, lw_tilemap *map, const lw_wall_measures *walls)
{
    lw_judge_bind(&scorer->judge, map);
    int violation = lw_judge_verify(&scorer->judge, NULL);
    int open_miss = lw_bounds_miss(lw_map_open_cells(scorer->settings), walls->open_cells);
    if (open_miss > 0) {
        map->notes->feasible = false;
        map->notes->faulty |= lw_kind_bit(LW_WALL_KIND);
    }
    /* With no fitness to part them, levels that are equally far off tie, and the search drifts. */
    if (violation + open_miss > 0)
        return (lw_score){.violation = violation + open_miss};

    double criteria[LW_MAX_CRITERIA];
    memcpy(criteria, walls->looks, sizeof walls->looks);
    lw_judge_measure(&scorer->judge, criteria + LW_MAP_LOOKS);
    return (lw_score){.fitness = lw_mcdm_fitness(&scorer->mcdm, criteria)};
}
