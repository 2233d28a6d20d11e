#include "core/generators/scene/operators/brush.h"

#include "core/grid/terrain.h"

enum {
    SPOT_TRIES = 12,
    BULK_TILES =
        1 << LW_SCENE_EMPTY | 1 << LW_SCENE_WALL | 1 << LW_SCENE_HAZARD | 1 << LW_SCENE_COLLECTIBLE,
};

lw_spot lw_random_spot_of(const lw_brush *brush, unsigned tiles)
{
    for (int try = 0; try < SPOT_TRIES; try++) {
        lw_spot spot = lw_random_spot(brush);
        if (lw_is_among(brush->genome->cells[lw_cell(brush->board, spot)], tiles))
            return spot;
    }
    return LW_NOWHERE;
}

lw_spot lw_random_spot_by(const lw_brush *brush, lw_spot spot, int reach)
{
    spot.x += lw_random_between(brush->random, -reach, reach);
    spot.y += lw_random_between(brush->random, -reach, reach);
    return spot;
}

int lw_count_sides(const lw_brush *brush, lw_spot spot, unsigned tiles)
{
    int count = 0;
    for (int direction = 0; direction < LW_DIRECTIONS; direction++)
        count += lw_is_among(lw_brush_at(brush, lw_step(spot, direction)), tiles);
    return count;
}

int lw_count_ring(const lw_brush *brush, lw_spot spot, unsigned tiles)
{
    int count = 0;
    if (lw_on_board(brush->board, spot) &&
        lw_plane_has(brush->board->inner, lw_cell(brush->board, spot))) {
        int pitch = brush->board->pitch;
        const uint8_t *here = brush->genome->cells + lw_cell(brush->board, spot);
        const int ring[] = {-pitch - 1, -pitch, -pitch + 1, -1, 1, pitch - 1, pitch, pitch + 1};
        for (int i = 0; i < LW_COUNT(ring); i++)
            count += lw_is_among(here[ring[i]], tiles);
        return count;
    }
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        lw_spot side = lw_step(spot, direction);
        count += lw_is_among(lw_brush_at(brush, side), tiles);
        count += lw_is_among(lw_brush_at(brush, lw_step(side, lw_turn_right(direction))), tiles);
    }
    return count;
}

bool lw_rect_holds_only(const lw_brush *brush, lw_rect rect, unsigned tiles)
{
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        for (int x = rect.x; x < rect.x + rect.width; x++) {
            if (!lw_is_among(lw_brush_at(brush, (lw_spot){x, y}), tiles))
                return false;
        }
    }
    return true;
}

int lw_brush_replace(const lw_brush *brush, lw_spot spot, unsigned tiles, lw_scene_tile tile)
{
    const lw_board *board = brush->board;
    if (!lw_on_board(board, spot))
        return 0;
    /* An unmirrored axis visits the same cell twice, which changes nothing the second time. */
    int other_x = brush->mirror & LW_MIRROR_X ? board->width - 1 - spot.x : spot.x;
    int row = spot.y * board->pitch;
    int other_row = brush->mirror & LW_MIRROR_Y ? (board->height - 1 - spot.y) * board->pitch : row;
    const int images[] = {row + spot.x, row + other_x, other_row + spot.x, other_row + other_x};

    uint8_t *cells = brush->genome->cells;
    const uint8_t *pins = brush->builder->pins;
    unsigned replaceable = tiles & BULK_TILES & ~(1U << tile);
    int changed = 0;
    for (int i = 0; i < LW_COUNT(images); i++) {
        uint8_t old = cells[images[i]];
        int changes = lw_is_among(old, replaceable) & (pins[images[i]] == LW_SCENE_FREE);
        cells[images[i]] = (uint8_t)(old ^ ((old ^ tile) & (unsigned)-changes));
        changed += changes;
    }
    return changed;
}

int lw_brush_put(const lw_brush *brush, lw_spot spot, lw_scene_tile tile)
{
    return lw_brush_replace(brush, spot, BULK_TILES, tile);
}

int lw_brush_fill(const lw_brush *brush, lw_rect rect, lw_scene_tile tile)
{
    int changed = 0;
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        for (int x = rect.x; x < rect.x + rect.width; x++)
            changed += lw_brush_put(brush, (lw_spot){x, y}, tile);
    }
    return changed;
}

lw_rect lw_brush_source_area(const lw_brush *brush)
{
    lw_rect source = brush->builder->area;
    if (brush->mirror & LW_MIRROR_X)
        source.width = (source.width + 1) / 2;
    if (brush->mirror & LW_MIRROR_Y)
        source.height = (source.height + 1) / 2;
    return source;
}

void lw_brush_reflect(const lw_brush *brush)
{
    if (brush->mirror == LW_MIRROR_NONE)
        return;
    lw_rect source = lw_brush_source_area(brush);
    for (int y = source.y; y < source.y + source.height; y++) {
        for (int x = source.x; x < source.x + source.width; x++) {
            lw_spot spot = {x, y};
            if (lw_is_free(brush, spot))
                lw_brush_put(brush, spot, lw_brush_at(brush, spot));
        }
    }
}

const lw_flood *lw_brush_flood(const lw_brush *brush, lw_spot from, unsigned tiles)
{
    const lw_board *board = brush->board;
    uint8_t access[LW_SCENE_TILES];
    for (lw_scene_tile tile = 0; tile < LW_SCENE_TILES; tile++)
        access[tile] = lw_is_among(tile, tiles) ? LW_ACCESS_OPEN : LW_ACCESS_SHUT;
    lw_terrain terrain = {board->width, board->height, board->pitch, brush->genome->cells, access};
    lw_flood *flood = brush->builder->flood;
    lw_flood_start(flood, lw_cell(board, from));
    lw_terrain_flood(&terrain, flood);
    return flood;
}
