#include "core/rules/analysis/tilemap.h"

#include <string.h>

size_t lw_tilemap_bytes(int width, int height)
{
    size_t cells = (size_t)(width + 2) * (size_t)(height + 2);
    return sizeof(lw_tilemap_notes) + cells * (sizeof(uint16_t) + 2);
}

lw_tilemap lw_tilemap_view(int width, int height, void *memory)
{
    lw_tilemap map = lw_tilemap_layout(width, height);
    map.notes = memory;
    map.regions = (uint16_t *)(map.notes + 1);
    map.tiles = (uint8_t *)(map.regions + map.size);
    map.traits = map.tiles + map.size;
    return map;
}

/* With only its capacities set. */
static lw_layers layers_for(const lw_ruleset *ruleset)
{
    /* Enough for paths that cross and run together, and for the heads of their lines. */
    const int line_words_per_cell = 2;
    const int spare_line_words = 256;
    int area = ruleset->def.width * ruleset->def.height;
    return (lw_layers){.most_instances = ruleset->shapes ? lw_min(area, LW_MAX_SHAPES) : 0,
                       .most_line_words =
                           ruleset->paths ? line_words_per_cell * area + spare_line_words : 0};
}

static size_t layers_offset(const lw_ruleset *ruleset)
{
    return lw_round_up(lw_tilemap_bytes(ruleset->def.width, ruleset->def.height), sizeof(int64_t));
}

size_t lw_tilemap_bytes_for(const lw_ruleset *ruleset)
{
    const size_t planes = 3;
    if (!ruleset->is_layered)
        return lw_tilemap_bytes(ruleset->def.width, ruleset->def.height);
    lw_layers layers = layers_for(ruleset);
    return layers_offset(ruleset) + sizeof(lw_layer_notes) +
           (size_t)layers.most_instances * sizeof(lw_instance) +
           (size_t)layers.most_line_words * sizeof(int) +
           planes * (size_t)lw_tilemap_layout(ruleset->def.width, ruleset->def.height).size;
}

lw_tilemap lw_tilemap_view_for(const lw_ruleset *ruleset, void *memory)
{
    lw_tilemap map = lw_tilemap_view(ruleset->def.width, ruleset->def.height, memory);
    if (!ruleset->is_layered)
        return map;
    lw_layers *layers = &map.layers;
    *layers = layers_for(ruleset);
    layers->notes = (void *)((char *)memory + layers_offset(ruleset));
    layers->instances = (lw_instance *)(layers->notes + 1);
    layers->lines = (int *)(layers->instances + layers->most_instances);
    layers->beneath = (uint8_t *)(layers->lines + layers->most_line_words);
    layers->drawings = layers->beneath + map.size;
    layers->marks = layers->drawings + map.size;
    return map;
}

void lw_layers_clear(lw_tilemap *map)
{
    lw_layers *layers = &map->layers;
    if (!layers->notes)
        return;
    *layers->notes = (lw_layer_notes){0};
    memset(layers->beneath, LW_FLOOR_KIND, (size_t)map->size);
    memset(layers->drawings, LW_FLOOR_KIND, (size_t)map->size);
    memset(layers->marks, 0, (size_t)map->size);
}

void lw_tilemap_clear(lw_tilemap *map)
{
    lw_layers_clear(map);
    size_t size = (size_t)map->size;
    *map->notes = (lw_tilemap_notes){0};
    memset(map->regions, 0xff, size * sizeof *map->regions);
    memset(map->traits, 0, size);
    memset(map->tiles, LW_OUTSIDE_KIND, size);
    for (int y = 0; y < map->height; y++)
        memset(map->tiles + lw_cell_at(map, (lw_spot){0, y}), LW_WALL_KIND, (size_t)map->width);
}

void lw_tilemap_load(lw_tilemap *map, const lw_ruleset *ruleset, const lw_grid *rows)
{
    uint8_t kinds[UCHAR_MAX + 1] = {0};
    for (int kind = 0; kind < ruleset->kind_count; kind++)
        kinds[(unsigned char)ruleset->kinds[kind].symbol] = (uint8_t)kind;
    lw_tilemap_clear(map);
    for (int y = 0; y < rows->height; y++) {
        for (int x = 0; x < rows->width; x++) {
            int cell = lw_cell_at(map, (lw_spot){x, y});
            map->tiles[cell] = kinds[(unsigned char)rows->cells[y * rows->width + x]];
            map->traits[cell] = LW_KEPT_CELL;
        }
    }
}

lw_cell_orbit lw_symmetric_cell_orbit(const lw_tilemap *map, lw_grid_symmetry symmetry, int cell)
{
    _Static_assert(LW_MAX_IMAGES == 4, "each image is listed below");
    if (symmetry == LW_HALF_TURN) {
        int opposite = map->size - 1 - cell;
        return (lw_cell_orbit){1 + (opposite != cell), {cell, opposite}};
    }
    lw_orbit orbit =
        lw_orbit_of(symmetry, (lw_spot){map->width, map->height}, lw_spot_at(map, cell));
    return (lw_cell_orbit){orbit.count,
                           {cell, lw_cell_at(map, orbit.spots[1]), lw_cell_at(map, orbit.spots[2]),
                            lw_cell_at(map, orbit.spots[3])}};
}
