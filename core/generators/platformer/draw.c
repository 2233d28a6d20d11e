/* Picks each cell's tile from its neighbours. */
#include "core/generators/platformer/tileset.h"
#include "core/picture/palette.h"
#include "core/picture/sketch.h"

static char tile_at(const lw_grid *rows, int x, int y)
{
    bool inside = x >= 0 && x < rows->width && y >= 0 && y < rows->height;
    return (char)(inside ? rows->cells[y * rows->width + x] : LW_BLOCK);
}

/* A number below 100 that looks random, and that a cell has in every picture. */
static int scatter(int x, int y)
{
    lw_random random = {(uint64_t)x << 32 | (uint64_t)y};
    return lw_random_below(&random, 100);
}

static int block_art(const lw_platformer_level *level, int x, int y)
{
    const int grain_percent = 16;
    int bare = 0;
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        char other = tile_at(&level->rows, x + LW_STEP_X[direction], y + LW_STEP_Y[direction]);
        bare |= lw_is_clear(other) << direction;
    }
    if (!level->gravity && bare != 0)
        return bare & LW_SOUTH ? LW_ART_WALL_FACE : LW_ART_BLOCK;
    /* Blocks that can be broken all show their grain, so that the plain outer ring stands out. */
    bool inner =
        lw_is_within((lw_spot){x - 1, y - 1}, level->rows.width - 2, level->rows.height - 2);
    if (level->breakable == true && bare == 0)
        return inner ? LW_ART_FLAWED_BLOCK : LW_ART_BLOCK;
    if (bare != 0 || scatter(x, y) >= 2 * grain_percent)
        return LW_ART_BLOCK + bare;
    return scatter(x, y) < grain_percent ? LW_ART_STONY_BLOCK : LW_ART_FLAWED_BLOCK;
}

/* Whether a row of deadly tiles has a bank at each end, to hold lava. */
static bool is_basin(const lw_grid *rows, int x, int y)
{
    int left = x;
    int right = x;
    while (tile_at(rows, left, y) == LW_DEADLY)
        left--;
    while (tile_at(rows, right, y) == LW_DEADLY)
        right++;
    return lw_is_solid(tile_at(rows, left, y)) && lw_is_solid(tile_at(rows, right, y));
}

static bool hangs(const lw_grid *rows, int x, int y)
{
    return lw_is_clear(tile_at(rows, x, y + 1)) && !lw_is_clear(tile_at(rows, x, y - 1));
}

static int deadly_art(const lw_platformer_level *level, int x, int y)
{
    const lw_grid *rows = &level->rows;
    if (!level->gravity)
        return LW_ART_DEEP_LAVA;
    if (hangs(rows, x, y))
        return LW_ART_HANGING_SPIKES;
    bool deep = tile_at(rows, x, y + 1) == LW_DEADLY && !hangs(rows, x, y + 1);
    if (deep || !lw_is_clear(tile_at(rows, x, y - 1)))
        return LW_ART_DEEP_LAVA;
    return is_basin(rows, x, y) ? LW_ART_LAVA : LW_ART_SPIKES;
}

static int air_art(const lw_platformer_level *level, int x, int y)
{
    const int growth_percent = 20;
    const int backdrop_percent = 9;
    int roll = scatter(x, y);
    if (roll < growth_percent) {
        if (tile_at(&level->rows, x, y + 1) == LW_BLOCK)
            return LW_ART_GROWTH;
        if (tile_at(&level->rows, x, y - 1) == LW_BLOCK)
            return LW_ART_HANGING;
    }
    return roll < backdrop_percent ? LW_ART_BACKDROP : LW_ART_AIR;
}

static int terrain_art(const lw_platformer_level *level, int x, int y)
{
    switch (tile_at(&level->rows, x, y)) {
    case LW_BLOCK:
        return block_art(level, x, y);
    case LW_DEADLY:
        return deadly_art(level, x, y);
    case LW_TRAMPOLINE:
        return LW_ART_TRAMPOLINE;
    case LW_LADDER:
        return LW_ART_LADDER;
    case LW_AIR:
        return level->gravity ? air_art(level, x, y) : LW_ART_FLOOR;
    default:
        return level->gravity ? LW_ART_AIR : LW_ART_FLOOR;
    }
}

/* The tile of the object in a cell, or -1. */
static int object_art(char tile)
{
    switch (tile) {
    case LW_START:
        return LW_ART_PLAYER;
    case LW_FINISH:
        return LW_ART_FINISH;
    case LW_BONUS:
        return LW_ART_BONUS;
    case LW_ENEMY:
        return LW_ART_ENEMY;
    default:
        return -1;
    }
}

/* The player's tile is one cell, so the room that a taller one takes is shown behind it. */
static void draw_body(lw_sketch *sketch, const lw_platformer_level *level)
{
    const lw_colour colour = (LW_BLUE & ~0xffU) | 0x80;
    const double width = 0.9;
    lw_point feet = {level->player.x + 0.5, level->player.y + 0.5};
    lw_sketch_line(sketch, "body", colour, feet,
                   (lw_point){feet.x, feet.y + 1 - level->player_height}, width);
}

bool lw_platformer_draw(const void *untyped_level, lw_arena *arena, lw_picture *picture)
{
    const double route_width = 0.12;
    const lw_platformer_level *level = untyped_level;
    const lw_grid *rows = &level->rows;
    lw_sketch sketch = {.arena = arena};
    *picture = (lw_picture){
        .width = rows->width, .height = rows->height, .tileset = &LW_PLATFORMER_TILESET};
    uint8_t *terrain = lw_sketch_layer(&sketch, picture, "terrain");
    if (!terrain)
        return false;

    for (int y = 0, cell = 0; y < rows->height; y++) {
        for (int x = 0; x < rows->width; x++, cell++) {
            int object = object_art(rows->cells[cell]);
            terrain[cell] =
                (uint8_t)(level->theme * LW_ART_TERRAIN_COUNT + terrain_art(level, x, y));
            if (object >= 0)
                lw_sketch_object(&sketch, object, x, y);
        }
    }
    lw_sketch_route(&sketch, level->route.items, level->route.count, route_width);
    if (level->player_height > 1)
        draw_body(&sketch, level);
    return lw_sketch_finish(&sketch, picture);
}
