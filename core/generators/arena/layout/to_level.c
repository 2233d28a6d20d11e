/* Copies a finished layout into the level that is handed out. */
#include "core/generators/arena/layout/layout.h"

#include <string.h>

static bool copy_list(lw_list *list, const void *items, int count, size_t size, lw_arena *arena)
{
    *list = (lw_list){count, lw_arena_take(arena, (size_t)count, size)};
    if (list->items)
        memcpy(list->items, items, (size_t)count * size);
    return list->items;
}

static bool make_cell(const lw_shooter_layout *layout, int id, lw_shooter_cell *cell,
                      lw_arena *arena)
{
    const lw_region *region = layout->ground->cells[id];
    lw_shooter_zone zone = layout->roles[id].zone;
    int neighbours[LW_VORONOI_MOST_CORNERS];
    int count = 0;
    for (int edge = 0; edge < region->shape.count; edge++) {
        if (region->shape.across[edge] >= 0)
            neighbours[count++] = region->shape.across[edge];
    }
    *cell = (lw_shooter_cell){.id = id,
                              .site = region->site,
                              .center = lw_rounded(region->centre),
                              .zone = (int)zone,
                              .height = lw_to_thousandths(lw_zone_height(layout->ground, zone))};
    return copy_list(&cell->polygon, region->shape.corners, region->shape.count, sizeof(lw_point),
                     arena) &&
           copy_list(&cell->neighbors, neighbours, count, sizeof(int), arena);
}

lw_shooter_level *lw_shooter_level_make(const lw_shooter_layout *layout, lw_arena *arena)
{
    const lw_ground *ground = layout->ground;
    lw_shooter_level *level = lw_arena_take(arena, 1, sizeof *level);
    lw_shooter_cell *cells = lw_arena_take(arena, (size_t)ground->count, sizeof *cells);
    if (!level || !cells)
        return NULL;
    *level = (lw_shooter_level){
        .macro = ground->demands.corridor,
        .shape = (int)ground->shape,
        .size = ground->size,
        .cell_size = ground->settings->cell_size,
        .wall_height = lw_to_thousandths(lw_zone_height(ground, LW_ZONE_BLOCKED)),
        .cells = {ground->count, cells},
    };
    memcpy(level->quotas, ground->demands.quotas, sizeof level->quotas);
    for (int id = 0; id < ground->count; id++) {
        if (!make_cell(layout, id, &cells[id], arena))
            return NULL;
    }
    lw_point path[LW_SHOOTER_MOST_OUTLINE_POINTS];
    for (int i = 0; i < ground->outline.path_count; i++)
        path[i] = lw_rounded(ground->outline.path[i]);
    bool copied =
        copy_list(&level->path, path, ground->outline.path_count, sizeof *path, arena) &&
        copy_list(&level->main_path, layout->path, layout->path_length, sizeof(int), arena) &&
        copy_list(&level->props, layout->props, layout->prop_count, sizeof(lw_shooter_prop),
                  arena) &&
        copy_list(&level->spawns, layout->spawns, layout->spawn_count, sizeof(lw_shooter_spawn),
                  arena);
    return copied ? level : NULL;
}
