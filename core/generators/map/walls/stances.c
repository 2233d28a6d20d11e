#include "core/generators/map/walls/stances.h"

#include "core/rules/analysis/body.h"

#include <string.h>

void lw_walls_find_stances(lw_wall_builder *builder, const lw_tilemap *map)
{
    const uint8_t *restrict tiles = map->tiles;
    uint16_t *restrict stances = builder->stances;
    int size = map->size;
    if (builder->settings->template.cells || builder->settings->floor != LW_UNSET) {
        for (int cell = 0; cell < size; cell++)
            stances[cell] = lw_kinds_have(builder->ruleset->blocking, tiles[cell]) ? 0 : UINT16_MAX;
    } else {
        for (int cell = 0; cell < size; cell++)
            stances[cell] = tiles[cell] == LW_FLOOR_KIND ? UINT16_MAX : 0;
    }
    lw_stances_find(map, builder->settings->passage_width, stances);
}

void lw_walls_fill_uncovered(lw_wall_builder *builder, lw_tilemap *map)
{
    int side = builder->settings->passage_width;
    uint16_t *cover = lw_scratch_take(&builder->scratch, map->size, sizeof *cover, "covered cells");
    memcpy(cover, builder->stances, (size_t)map->size * sizeof *cover);
    for (int grown = 1; grown < side; grown++) {
        for (int cell = map->size - 1; cell > 0; cell--)
            cover[cell] |= cover[cell - 1];
        for (int cell = map->size - 1; cell >= map->pitch; cell--)
            cover[cell] |= cover[cell - map->pitch];
    }
    for (int cell = 0; cell < map->size; cell++) {
        if (!cover[cell] && builder->pins[cell] == LW_NO_PIN)
            map->tiles[cell] = LW_WALL_KIND;
    }
    lw_scratch_release(&builder->scratch, cover);
}

bool lw_stance_is_by_pin(const lw_wall_builder *builder, const lw_tilemap *map, int stance)
{
    int span = builder->settings->passage_width + 2;
    for (int i = 0; i < span * span; i++) {
        if (lw_pin_is_open(builder->pins[stance + (i / span - 1) * map->pitch + i % span - 1]))
            return true;
    }
    return false;
}
