/* A level's picture: a layer of walls, floor and patches, the route, and the objects. */
#include "core/rules/drawing/art.h"

typedef struct painter {
    const lw_tile_level *level;
    size_t room_size;
    const lw_level_tile *by_symbol[UCHAR_MAX + 1];
} painter;

static const lw_level_tile *tile_at(const painter *paint, lw_spot spot)
{
    const lw_grid *rows = &paint->level->rows;
    return paint->by_symbol[(unsigned char)rows->cells[spot.y * rows->width + spot.x]];
}

static bool is_open(const painter *paint, lw_spot spot)
{
    return lw_is_within(spot, paint->level->width, paint->level->height) &&
           tile_at(paint, spot)->code != LW_WALL_KIND;
}

static int wall_art(const painter *paint, lw_spot spot)
{
    if (is_open(paint, (lw_spot){spot.x, spot.y + 1}))
        return LW_WALL_FACE_ART;
    for (int i = 0; i < 9; i++) {
        if (is_open(paint, (lw_spot){spot.x + i % 3 - 1, spot.y + i / 3 - 1}))
            return LW_WALL_ART;
    }
    return LW_ROCK_ART;
}

static int floor_art(const painter *paint, lw_spot spot)
{
    const lw_list *rows = paint->level->room_of.items;
    int region = ((const int *)rows[spot.y].items)[spot.x];
    bool in_corridor =
        lw_level_room_at(paint->level, paint->room_size, region)->kind == LW_CORRIDOR_REGION;
    bool is_shaded = spot.y > 0 && !is_open(paint, (lw_spot){spot.x, spot.y - 1});
    return (in_corridor ? LW_CORRIDOR_ART : LW_FLOOR_ART) + is_shaded;
}

bool lw_tile_level_draw(const lw_tile_level *level, size_t room_size, lw_arena *arena,
                        lw_picture *picture)
{
    const double route_width = 0.16;
    painter paint = {.level = level, .room_size = room_size};
    const lw_level_tile *tiles = level->tiles.items;
    for (int i = 0; i < level->tiles.count; i++)
        paint.by_symbol[(unsigned char)tiles[i].symbol[0]] = &tiles[i];

    lw_sketch sketch = {.arena = arena};
    *picture = (lw_picture){.width = level->width,
                            .height = level->height,
                            .tileset = lw_tile_art_make(&level->tiles, arena),
                            .metres_per_unit = 2};
    uint8_t *ground = lw_sketch_layer(&sketch, picture, "ground");
    if (!ground || !picture->tileset)
        return false;
    for (lw_spot spot = {0, 0}; spot.y < level->height; spot.y++) {
        for (spot.x = 0; spot.x < level->width; spot.x++) {
            const lw_level_tile *tile = tile_at(&paint, spot);
            int own = tile->code - LW_FIRST_OWN_KIND + LW_FIRST_OWN_ART;
            if (tile->code == LW_WALL_KIND)
                *ground++ = (uint8_t)wall_art(&paint, spot);
            else
                *ground++ = (uint8_t)(tile->patch ? own : floor_art(&paint, spot));
            if (tile->code >= LW_FIRST_OWN_KIND && !tile->patch)
                lw_sketch_object(&sketch, own, spot.x, spot.y);
        }
    }
    lw_sketch_route(&sketch, level->route.items, level->route.count, route_width);
    return lw_sketch_finish(&sketch, picture);
}
