/* How a scene looks. Every tile has a shape of its own, and walls, floor and hazards differ in
 * lightness, so nothing is told by hue alone. The three looks are stone, moss and sand. */
#include "core/generators/scene/level.h"
#include "core/picture/palette.h"
#include "core/picture/sketch.h"

#define SHADOW 0x1d1b262eU

#define WHOLE(paint) LW_ART_BOX(paint, 0, 0, 1, 1)

#define STONE_FLOOR WHOLE(0xddd9d2ffU), LW_ART_BOX(0xe9e5deffU, 0.03, 0.03, 0.97, 0.97)
#define MOSS_FLOOR                                                                                 \
    WHOLE(0xd9e2c6ffU), LW_ART_LINE(0xbccda0ffU, 0.05, {0.22, 0.3}, {0.28, 0.42}, {0.34, 0.28}),   \
        LW_ART_LINE(0xbccda0ffU, 0.05, {0.62, 0.68}, {0.68, 0.8}, {0.74, 0.66})
#define SAND_FLOOR                                                                                 \
    WHOLE(0xf0e2c4ffU), LW_ART_DISC(0xdcc89fffU, 0.3, 0.66, 0.09),                                 \
        LW_ART_DISC(0xdcc89fffU, 0.7, 0.32, 0.09)

/* Floor just south of a wall lies in its shadow, and that wall shows its face. */
#define SHADED LW_ART_BOX(SHADOW, 0, 0, 1, 0.19)
#define FACE(paint) LW_ART_BOX(paint, 0, 0.69, 1, 1)

#define STONE_WALL WHOLE(0x3a384cffU)
#define MOSS_WALL WHOLE(0x33444affU)
#define SAND_WALL WHOLE(0x483c48ffU)

#define SPIKE(x, y)                                                                                \
    LW_ART_POLYGON(LW_INK, {(x)-0.16, (y) + 0.15}, {x, (y)-0.17}, {(x) + 0.16, (y) + 0.15})
#define WAVE(y)                                                                                    \
    LW_ART_LINE(LW_INK, 0.09, {0.14, (y) + 0.07}, {0.32, (y)-0.07}, {0.5, (y) + 0.07},             \
                {0.68, (y)-0.07}, {0.86, (y) + 0.07})
#define DIAMOND(paint, reach)                                                                      \
    LW_ART_POLYGON(paint, {0.5, 0.5 - (reach)}, {0.5 + (reach), 0.5}, {0.5, 0.5 + (reach)},        \
                   {0.5 - (reach), 0.5})
#define KEY_SHAPE(paint, edge)                                                                     \
    LW_ART_DISC(paint, 0.28, 0.5, 0.36 + (edge)),                                                  \
        LW_ART_LINE(paint, 0.12 + (edge), {0.3, 0.5}, {0.84, 0.5}, {0.84, 0.68}),                  \
        LW_ART_LINE(paint, 0.1 + (edge), {0.64, 0.5}, {0.64, 0.66})

/* Each of the first six is followed by its other looks. */
enum {
    FLOOR = 0,
    SHADED_FLOOR = FLOOR + LW_MAX_VARIANTS,
    WALL = SHADED_FLOOR + LW_MAX_VARIANTS,
    WALL_FACE = WALL + LW_MAX_VARIANTS,
    HAZARD = WALL_FACE + LW_MAX_VARIANTS,
    COLLECTIBLE = HAZARD + LW_MAX_VARIANTS,
    PLAYER = COLLECTIBLE + LW_MAX_VARIANTS,
    EXIT,
    KEY,
};

static const lw_tile TILES[] = {
    [FLOOR] = LW_ART_TILE("empty", 0, STONE_FLOOR),
    LW_ART_TILE("empty", 1, MOSS_FLOOR),
    LW_ART_TILE("empty", 2, SAND_FLOOR),
    [SHADED_FLOOR] = LW_ART_TILE("empty", 0, STONE_FLOOR, SHADED),
    LW_ART_TILE("empty", 1, MOSS_FLOOR, SHADED),
    LW_ART_TILE("empty", 2, SAND_FLOOR, SHADED),
    [WALL] = LW_ART_TILE("wall", 0, STONE_WALL),
    LW_ART_TILE("wall", 1, MOSS_WALL),
    LW_ART_TILE("wall", 2, SAND_WALL),
    [WALL_FACE] = LW_ART_TILE("wall", 0, STONE_WALL, FACE(0x63607cffU),
                              LW_ART_BOX(0x4d4a63ffU, 0.47, 0.69, 0.53, 1)),
    LW_ART_TILE("wall", 1, MOSS_WALL, FACE(0x55766cffU), LW_ART_DISC(0x7fa37cffU, 0.3, 0.8, 0.16),
                LW_ART_DISC(0x7fa37cffU, 0.74, 0.87, 0.12)),
    LW_ART_TILE("wall", 2, SAND_WALL, FACE(0x866b62ffU), LW_ART_BOX(0x6b5452ffU, 0, 0.81, 1, 0.87)),
    [HAZARD] = LW_ART_TILE("hazard", 0, WHOLE(LW_VERMILION), SPIKE(0.5, 0.28), SPIKE(0.27, 0.7),
                           SPIKE(0.73, 0.7)),
    LW_ART_TILE("hazard", 1, WHOLE(LW_VERMILION),
                LW_ART_LINE(LW_INK, 0.11, {0.25, 0.25}, {0.75, 0.75}),
                LW_ART_LINE(LW_INK, 0.11, {0.75, 0.25}, {0.25, 0.75})),
    LW_ART_TILE("hazard", 2, WHOLE(LW_VERMILION), WAVE(0.31), WAVE(0.69)),
    [COLLECTIBLE] = LW_ART_TILE("collectible", 0, LW_ART_DISC(LW_INK, 0.5, 0.5, 0.58),
                                LW_ART_DISC(LW_YELLOW, 0.5, 0.5, 0.46),
                                LW_ART_LINE(LW_ORANGE, 0.09, {0.5, 0.4}, {0.5, 0.6})),
    LW_ART_TILE("collectible", 1, DIAMOND(LW_INK, 0.38), DIAMOND(LW_YELLOW, 0.29),
                DIAMOND(LW_ORANGE, 0.11)),
    LW_ART_TILE("collectible", 2,
                LW_ART_POLYGON(LW_INK, {0.3, 0.27}, {0.7, 0.27}, {0.85, 0.73}, {0.15, 0.73}),
                LW_ART_POLYGON(LW_YELLOW, {0.35, 0.33}, {0.65, 0.33}, {0.77, 0.67}, {0.23, 0.67}),
                LW_ART_BOX(LW_ORANGE, 0.36, 0.53, 0.64, 0.6)),
    [PLAYER] = LW_ART_TILE(
        "player", 0, LW_ART_DISC(LW_INK, 0.5, 0.5, 0.98), LW_ART_DISC(LW_BLUE, 0.5, 0.5, 0.88),
        LW_ART_DISC(LW_WHITE, 0.5, 0.35, 0.28),
        LW_ART_POLYGON(LW_WHITE, {0.38, 0.53}, {0.62, 0.53}, {0.73, 0.77}, {0.27, 0.77})),
    [EXIT] = LW_ART_TILE("exit", 0, WHOLE(LW_INK), LW_ART_BOX(LW_GREEN, 0.06, 0.06, 0.94, 0.94),
                         LW_ART_LINE(LW_WHITE, 0.09, {0.3, 0.2}, {0.3, 0.82}),
                         LW_ART_POLYGON(LW_WHITE, {0.3, 0.17}, {0.82, 0.37}, {0.3, 0.57})),
    [KEY] = LW_ART_TILE("key", 0, KEY_SHAPE(LW_INK, 0.12), KEY_SHAPE(LW_PURPLE, 0),
                        LW_ART_DISC(LW_INK, 0.27, 0.5, 0.13)),
};

#define FLOOR_RELIEFS                                                                              \
    {0xe9e5deffU, 0}, {0xd9e2c6ffU, 0},                                                            \
    {                                                                                              \
        0xf0e2c4ffU, 0                                                                             \
    }
#define WALL_RELIEFS                                                                               \
    {0x63607cffU, 1.25}, {0x55766cffU, 1.25},                                                      \
    {                                                                                              \
        0x866b62ffU, 1.25                                                                          \
    }
#define THRICE(paint, top)                                                                         \
    {paint, top}, {paint, top},                                                                    \
    {                                                                                              \
        paint, top                                                                                 \
    }

static const lw_relief RELIEFS[LW_COUNT(TILES)] = {
    [FLOOR] = FLOOR_RELIEFS,
    [SHADED_FLOOR] = FLOOR_RELIEFS,
    [WALL] = WALL_RELIEFS,
    [WALL_FACE] = WALL_RELIEFS,
    [HAZARD] = THRICE(LW_VERMILION, -0.1),
    [COLLECTIBLE] = THRICE(LW_YELLOW, 0.45),
    [PLAYER] = {LW_BLUE, 0.9},
    [EXIT] = {LW_GREEN, 0.9},
    [KEY] = {LW_PURPLE, 0.6},
};

static const lw_tile_class CLASSES[] = {
    {.name = "empty", .terrain = "floor"},
    {.name = "wall", .terrain = "wall", .solid = true},
    {.name = "hazard", .terrain = "hazard", .hazard = true},
    {0},
};

const lw_tileset LW_SCENE_TILESET = {
    .tiles = TILES, .count = LW_COUNT(TILES), .reliefs = RELIEFS, .classes = CLASSES};

static lw_scene_tile tile_at(const lw_grid *rows, int x, int y, lw_scene_tile beyond)
{
    return y < 0 || y >= rows->height ? beyond : lw_scene_tile_of(rows->cells[y * rows->width + x]);
}

static int ground_tile(const lw_grid *rows, int x, int y)
{
    switch (tile_at(rows, x, y, LW_SCENE_WALL)) {
    case LW_SCENE_WALL:
        return tile_at(rows, x, y + 1, LW_SCENE_WALL) == LW_SCENE_WALL ? WALL : WALL_FACE;
    case LW_SCENE_HAZARD:
        return HAZARD;
    default:
        return tile_at(rows, x, y - 1, LW_SCENE_EMPTY) == LW_SCENE_WALL ? SHADED_FLOOR : FLOOR;
    }
}

/* The tile of the object in a cell, or -1. */
static int object_tile(lw_scene_tile tile, int look)
{
    switch (tile) {
    case LW_SCENE_PLAYER:
        return PLAYER;
    case LW_SCENE_EXIT:
        return EXIT;
    case LW_SCENE_KEY:
        return KEY;
    case LW_SCENE_COLLECTIBLE:
        return COLLECTIBLE + look;
    default:
        return -1;
    }
}

bool lw_scene_draw(const void *untyped_level, lw_arena *arena, lw_picture *picture)
{
    const double route_width = 0.16;
    const lw_scene_level *level = untyped_level;
    const lw_grid *rows = &level->rows;
    lw_sketch sketch = {.arena = arena};
    *picture = (lw_picture){.width = rows->width,
                            .height = rows->height,
                            .tileset = &LW_SCENE_TILESET,
                            .metres_per_unit = 2};
    uint8_t *ground = lw_sketch_layer(&sketch, picture, "ground");
    if (!ground)
        return false;

    for (int y = 0, cell = 0; y < rows->height; y++) {
        for (int x = 0; x < rows->width; x++, cell++) {
            int look = level->variants.cells[cell] - '0';
            int object = object_tile(lw_scene_tile_of(rows->cells[cell]), look);
            ground[cell] = (uint8_t)(ground_tile(rows, x, y) + look);
            if (object >= 0)
                lw_sketch_object(&sketch, object, x, y);
        }
    }
    lw_sketch_route(&sketch, level->route.items, level->route.count, route_width);
    return lw_sketch_finish(&sketch, picture);
}
