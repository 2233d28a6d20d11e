/* A layout as a tilemap: its rooms, passages and locks, with their regions and nothing else. */
#pragma once

#include "core/generators/dungeon/contents/score.h"

typedef struct lw_carving {
    const lw_layout *layout;
    const lw_assigner *assigner;
    lw_spot origin; /* of the tilemap, in the layout */
    lw_tilemap map;

    /* The regions are the rooms that are placed, in the graph's order, and then the corridors. */
    int room_count;
    int rooms[LW_MAX_DUNGEON_ROOMS];   /* for each of those regions, its room */
    int regions[LW_MAX_DUNGEON_ROOMS]; /* for each of those rooms, its region */
    lw_region_label labels[LW_MAX_DUNGEON_ROOMS];

    lw_dungeon_scorer scorer;
} lw_carving;

/* Carves a layout that has no conflicts, and may lack rooms. It and the assigner must outlive the
 * result, which is in `arena`; NULL when that runs out. */
lw_carving *lw_carve(const lw_layout *layout, const lw_assigner *assigner, lw_effort *effort,
                     lw_arena *arena);

static inline int lw_carving_cell(const lw_carving *carving, lw_spot in_layout)
{
    return lw_cell_at(&carving->map,
                      (lw_spot){in_layout.x - carving->origin.x, in_layout.y - carving->origin.y});
}
