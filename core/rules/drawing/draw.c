/* A level's picture: a layer of walls, floor and terrain, the route, and the objects. */
#include "core/rules/drawing/painter.h"

enum {
    /* Where less than this share is wall, what counts as a corridor is only a gap between things,
     * and is drawn as any floor. */
    ENCLOSED_PERCENT = 30,

    /* Terrain that has more than this share of the level is a backdrop, and gets fewer marks. */
    BACKDROP_PERCENT = 25,
    BACKDROP_THINNING = 4,
};

static const double ROUTE_WIDTH = 0.16;

static bool is_open(const lw_painter *paint, lw_spot spot)
{
    return lw_painter_holds(paint, spot) && lw_painter_tile(paint, spot)->code != LW_WALL_KIND;
}

static int wall_art(const lw_painter *paint, lw_spot spot)
{
    if (is_open(paint, (lw_spot){spot.x, spot.y + 1}))
        return LW_WALL_FACE_ART;
    for (int i = 0; i < 9; i++) {
        if (is_open(paint, (lw_spot){spot.x + i % 3 - 1, spot.y + i / 3 - 1}))
            return LW_WALL_ART;
    }
    return LW_ROCK_ART;
}

static int floor_art(const lw_painter *paint, lw_spot spot, bool shows_corridors)
{
    const lw_list *rows = paint->level->room_of.items;
    int region = ((const int *)rows[spot.y].items)[spot.x];
    bool in_corridor =
        shows_corridors && region >= 0 &&
        lw_level_room_at(paint->level, paint->room_size, region)->kind == LW_CORRIDOR_REGION;
    bool is_shaded = spot.y > 0 && !is_open(paint, (lw_spot){spot.x, spot.y - 1});
    return (in_corridor ? LW_CORRIDOR_ART : LW_FLOOR_ART) + is_shaded;
}

static void paint_without_ground(lw_painter *paint, uint8_t *layer)
{
    const lw_tile_level *level = paint->level;
    for (lw_spot spot = {0, 0}; spot.y < level->height; spot.y++) {
        for (spot.x = 0; spot.x < level->width; spot.x++) {
            const lw_level_tile *tile = lw_painter_tile(paint, spot);
            if (tile->code == LW_WALL_KIND)
                *layer++ = (uint8_t)wall_art(paint, spot);
            else
                *layer++ =
                    (uint8_t)(tile->patch ? lw_own_art(tile->code) : floor_art(paint, spot, true));
            if (tile->code >= LW_FIRST_OWN_KIND && !tile->patch)
                lw_sketch_object(&paint->sketch, lw_own_art(tile->code), spot.x, spot.y);
        }
    }
}

/* A number that depends on the cell alone and shows no pattern, by Teschner's spatial hash. */
static unsigned scatter(lw_spot spot)
{
    uint32_t hash = (uint32_t)spot.x * 73856093U ^ (uint32_t)spot.y * 19349663U;
    return (hash ^ hash >> 13) * 0x85ebca6bU >> 16;
}

static int terrain_art(const lw_painter *paint, lw_spot spot, int code)
{
    unsigned roll = scatter(spot);
    if ((int)(roll / 2 % 100) >= paint->styles[code].marked_percent)
        return paint->art.more[code] + LW_BARE_LOOK;
    return roll % 2 ? paint->art.more[code] + LW_OTHER_MARK_LOOK : lw_own_art(code);
}

static int ground_art(const lw_painter *paint, lw_spot spot, bool shows_corridors)
{
    const lw_level_tile *ground = lw_painter_ground(paint, spot);
    int drawing = paint->drawn_by[lw_painter_cell(paint, spot)];
    int looks = paint->art.more[drawing];
    if (ground->patch)
        return terrain_art(paint, spot, ground->code);
    if (ground->code != LW_WALL_KIND)
        return drawing ? looks + LW_INDOOR_LOOK : floor_art(paint, spot, shows_corridors);
    int wall = wall_art(paint, spot);
    if (!drawing)
        return wall;
    return looks + (wall == LW_WALL_FACE_ART ? LW_BUILT_FACE_LOOK : LW_BUILT_WALL_LOOK);
}

/* `counts` has the cells of each code in the level's `ground`. A forest stays dense. */
static void choose_styles(lw_painter *paint, const int *counts)
{
    const lw_tile_level *level = paint->level;
    paint->styles[LW_FLOOR_KIND].base = lw_level_tile_colour(paint->art.by_code[LW_FLOOR_KIND]);
    for (int code = LW_FIRST_OWN_KIND; code < level->tiles.count; code++) {
        lw_terrain_style *style = &paint->styles[code];
        *style = lw_terrain_style_of(paint->art.by_code[code]);
        if (style->marked_percent < 100 &&
            100 * counts[code] > BACKDROP_PERCENT * level->width * level->height)
            style->marked_percent /= BACKDROP_THINNING;
    }
}

static void list_trails(lw_painter *paint)
{
    const lw_list *list = &paint->level->paths;
    const lw_level_stretch *stretches = list->items;
    lw_trail *trails = lw_arena_take(paint->sketch.arena, (size_t)list->count, sizeof *trails);
    paint->sketch.failed |= !trails;
    for (int i = 0; trails && i < list->count; i++)
        trails[i] = (lw_trail){.name = stretches[i].tile,
                               .path = stretches[i].path,
                               .cells = stretches[i].cells.items,
                               .cell_count = stretches[i].cells.count};
    paint->picture->trails = trails;
    paint->picture->trail_count = list->count;
}

static size_t most_sprites(const lw_tile_level *level)
{
    const lw_level_object *objects = level->objects.items;
    size_t most = 2 * (size_t)level->tiles.count;
    for (int i = 0; i < level->objects.count; i++)
        most += objects[i].size.count > 0;
    return most;
}

static void paint_with_ground(lw_painter *paint, uint8_t *layer)
{
    const lw_tile_level *level = paint->level;
    int cells = level->width * level->height;
    paint->drawn_by = lw_arena_take(paint->sketch.arena, (size_t)cells, 1);
    paint->sprites = lw_arena_take(paint->sketch.arena, most_sprites(level), sizeof(lw_sprite));
    paint->picture->sprites = paint->sprites;
    if (!paint->drawn_by || !paint->sprites) {
        paint->sketch.failed = true;
        return;
    }
    int counts[LW_MAX_KINDS] = {0};
    for (int cell = 0; cell < cells; cell++)
        counts[paint->by_symbol[(unsigned char)level->ground.cells[cell]]->code]++;
    choose_styles(paint, counts);
    lw_paint_objects(paint);

    bool shows_corridors = 100 * counts[LW_WALL_KIND] >= ENCLOSED_PERCENT * cells;
    for (int cell = 0; cell < cells; cell++)
        layer[cell] = (uint8_t)ground_art(
            paint, (lw_spot){cell % level->width, cell / level->width}, shows_corridors);
    lw_paint_edges(paint);
    lw_paint_bridges(paint);
    list_trails(paint);
}

static bool has_roads(const lw_tile_level *level)
{
    const lw_level_tile *tiles = level->tiles.items;
    for (int i = 0; i < level->tiles.count; i++) {
        if (tiles[i].width != LW_UNSET && !tiles[i].blocks)
            return true;
    }
    return false;
}

/* The route takes no heed of roads, and would be taken for one. So among them it is clear, and is
 * there only for the formats that name it. */
static void paint_route(lw_painter *paint)
{
    const lw_list *route = &paint->level->route;
    lw_sketch *sketch = &paint->sketch;
    lw_sketch_route(sketch, route->items, route->count, ROUTE_WIDTH);
    if (route->count > 0 && !sketch->failed && has_roads(paint->level))
        sketch->shapes[sketch->shape_count - 1].colour = 0;
}

bool lw_tile_level_draw(const lw_tile_level *level, size_t room_size, lw_arena *arena,
                        lw_picture *picture)
{
    lw_painter paint = {
        .level = level, .room_size = room_size, .sketch = {.arena = arena}, .picture = picture};
    const lw_level_tile *tiles = level->tiles.items;
    for (int i = 0; i < level->tiles.count; i++)
        paint.by_symbol[(unsigned char)tiles[i].symbol[0]] = &tiles[i];
    if (!lw_tile_art_make(&paint.art, level, arena))
        return false;

    *picture = (lw_picture){.width = level->width,
                            .height = level->height,
                            .tileset = paint.art.tileset,
                            .metres_per_unit = 2};
    uint8_t *layer = lw_sketch_layer(&paint.sketch, picture, "ground");
    if (!layer)
        return false;
    if (level->ground.height > 0)
        paint_with_ground(&paint, layer);
    else
        paint_without_ground(&paint, layer);
    paint_route(&paint);
    return lw_sketch_finish(&paint.sketch, picture);
}
