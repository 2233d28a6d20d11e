/* What follows from a level's regions, however they were found: dead ends, and rooms' middles. */
#include "core/rules/analysis/regions.h"

static void note_neighbour(lw_region_outline *outline, uint16_t neighbour)
{
    outline->has_more |= outline->neighbour != LW_NO_REGION && outline->neighbour != neighbour;
    outline->neighbour = neighbour;
}

static void note_doorway(const lw_tilemap *map, lw_region_outline *outlines, int cell)
{
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        uint16_t other = map->regions[cell + lw_index_step(direction, map->pitch)];
        if (other == LW_NO_REGION || other == map->regions[cell])
            continue;
        note_neighbour(&outlines[map->regions[cell]], other);
        note_neighbour(&outlines[other], map->regions[cell]);
    }
}

static void outline_regions(const lw_tilemap *map, lw_region_outline *outlines)
{
    for (int region = 0; region < map->notes->region_count; region++)
        outlines[region] =
            (lw_region_outline){.left = INT16_MAX, .top = INT16_MAX, .neighbour = LW_NO_REGION};
    for (int y = 0; y < map->height; y++) {
        for (int x = 0, cell = lw_cell_at(map, (lw_spot){0, y}); x < map->width; x++, cell++) {
            if (map->regions[cell] == LW_NO_REGION)
                continue;
            lw_region_outline *outline = &outlines[map->regions[cell]];
            outline->left = (int16_t)lw_min(outline->left, x);
            outline->right = (int16_t)lw_max(outline->right, x);
            outline->top = (int16_t)lw_min(outline->top, y);
            outline->bottom = (int16_t)y;
            if (map->traits[cell] & LW_DOORWAY_CELL)
                note_doorway(map, outlines, cell);
        }
    }
}

void lw_regions_describe(const lw_tilemap *map, lw_region_outline *outlines)
{
    outline_regions(map, outlines);
    for (int y = 0; y < map->height; y++) {
        for (int x = 0, cell = lw_cell_at(map, (lw_spot){0, y}); x < map->width; x++, cell++) {
            if (map->regions[cell] == LW_NO_REGION)
                continue;
            const lw_region_outline *outline = &outlines[map->regions[cell]];
            bool is_dead_end = outline->neighbour != LW_NO_REGION && !outline->has_more;
            bool in_column = abs(2 * x - outline->left - outline->right) <= 1;
            bool in_row = abs(2 * y - outline->top - outline->bottom) <= 1;
            int middles = in_column * LW_MIDDLE_COLUMN_CELL | in_row * LW_MIDDLE_ROW_CELL;
            map->traits[cell] |= (uint8_t)(is_dead_end * LW_DEAD_END_CELL |
                                           (map->traits[cell] & LW_ROOM_CELL ? middles : 0));
        }
    }
}
