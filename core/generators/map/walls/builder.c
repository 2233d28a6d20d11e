#include "core/generators/map/walls/builder.h"

#include "core/rules/analysis/body.h"

int lw_count_open_cells(const lw_tilemap *map)
{
    int count = 0;
    for (int cell = 0; cell < map->size; cell++)
        count += lw_is_open(map, cell);
    return count;
}

int lw_walls_put(const lw_wall_builder *builder, lw_tilemap *map, int cell, int kind)
{
    if (builder->pins[cell] != LW_NO_PIN || map->tiles[cell] == kind)
        return 0;
    lw_cell_orbit orbit = lw_cell_orbit_of(map, builder->ruleset->def.symmetry, cell);
    for (int i = 0; i < orbit.count; i++)
        map->tiles[orbit.cells[i]] = (uint8_t)kind;
    return orbit.count;
}

int lw_walls_open_stance(const lw_wall_builder *builder, lw_tilemap *map, int stance)
{
    int side = builder->settings->passage_width;
    int changed = 0;
    for (int i = 0; i < side * side; i++)
        changed +=
            lw_walls_put(builder, map, stance + i / side * map->pitch + i % side, LW_FLOOR_KIND);
    return changed;
}

int lw_walls_try_wall(const lw_wall_builder *builder, lw_tilemap *map, int cell)
{
    if (builder->pins[cell] != LW_NO_PIN || map->tiles[cell] != LW_FLOOR_KIND)
        return 0;
    lw_cell_orbit orbit = lw_cell_orbit_of(map, builder->ruleset->def.symmetry, cell);
    int built = 0;
    while (built < orbit.count &&
           lw_body_can_spare(map, builder->ruleset->blocking, builder->settings->passage_width,
                             orbit.cells[built]))
        map->tiles[orbit.cells[built++]] = LW_WALL_KIND;
    for (int i = 0; built < orbit.count && i < built; i++)
        map->tiles[orbit.cells[i]] = LW_FLOOR_KIND;
    return built == orbit.count ? built : 0;
}
