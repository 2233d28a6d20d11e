/* How a door map looks. A room's tile is its doors, and its shape tells its kind at a glance: a
 * round vault for a dead end, a narrow gallery for a way straight through, a hall for a junction,
 * a diamond for a crossing. */
#include "core/generators/doors/level.h"
#include "core/picture/palette.h"
#include "core/picture/sketch.h"

#include <string.h>

#define VAULT_FLOOR 0xf0dca8ffU
#define HALL_FLOOR 0xd3e0c8ffU
#define PASSAGE_FLOOR 0xcfcbd6ffU

/* A door that the room lacks is painted as rock. */
#define DOOR(doors, side, ...) LW_ART_BOX((doors) & (side) ? PASSAGE_FLOOR : LW_SLATE, __VA_ARGS__)
#define ROOM(doors, ...)                                                                           \
    [doors] = LW_ART_TILE("room", doors, LW_ART_BOX(LW_SLATE, 0, 0, 1, 1),                         \
                          DOOR(doors, LW_NORTH, 0.40625, 0, 0.59375, 0.375),                       \
                          DOOR(doors, LW_EAST, 0.625, 0.40625, 1, 0.59375),                        \
                          DOOR(doors, LW_SOUTH, 0.40625, 0.625, 0.59375, 1),                       \
                          DOOR(doors, LW_WEST, 0, 0.40625, 0.375, 0.59375), __VA_ARGS__)

/* Rooms leave most of a tile to rock, so that the eye follows the passages. */
#define VAULT LW_ART_DISC(VAULT_FLOOR, 0.5, 0.5, 0.54)
#define CHAMBER LW_ART_BOX(LW_PAPER, 0.3125, 0.3125, 0.6875, 0.6875)
#define UPRIGHT_GALLERY LW_ART_BOX(LW_PAPER, 0.34375, 0.21875, 0.65625, 0.78125)
#define LEVEL_GALLERY LW_ART_BOX(LW_PAPER, 0.21875, 0.34375, 0.78125, 0.65625)
#define HALL LW_ART_BOX(HALL_FLOOR, 0.21875, 0.21875, 0.78125, 0.78125)
#define CROSSING LW_ART_POLYGON(HALL_FLOOR, {0.5, 0.04}, {0.96, 0.5}, {0.5, 0.96}, {0.04, 0.5})

enum {
    START = LW_ALL_DOORS + 1,
    END,
};

static const lw_tile TILES[] = {
    ROOM(0, LW_ART_BOX(LW_INK, 0.25, 0.25, 0.75, 0.75)),
    ROOM(1, VAULT),
    ROOM(2, VAULT),
    ROOM(3, CHAMBER),
    ROOM(4, VAULT),
    ROOM(5, UPRIGHT_GALLERY),
    ROOM(6, CHAMBER),
    ROOM(7, HALL),
    ROOM(8, VAULT),
    ROOM(9, CHAMBER),
    ROOM(10, LEVEL_GALLERY),
    ROOM(11, HALL),
    ROOM(12, CHAMBER),
    ROOM(13, HALL),
    ROOM(14, HALL),
    ROOM(15, CROSSING),
    [START] = LW_ART_TILE("start", 0, LW_ART_DISC(LW_INK, 0.5, 0.5, 0.62),
                          LW_ART_DISC(LW_BLUE, 0.5, 0.5, 0.54),
                          LW_ART_POLYGON(LW_WHITE, {0.42, 0.35}, {0.66, 0.5}, {0.42, 0.65})),
    [END] = LW_ART_TILE("end", 0, LW_ART_BOX(LW_INK, 0.1875, 0.1875, 0.8125, 0.8125),
                        LW_ART_BOX(LW_GREEN, 0.21875, 0.21875, 0.78125, 0.78125),
                        LW_ART_LINE(LW_WHITE, 0.06, {0.38, 0.32}, {0.38, 0.7}),
                        LW_ART_POLYGON(LW_WHITE, {0.38, 0.29}, {0.7, 0.42}, {0.38, 0.55})),
};

const lw_tileset LW_DOORS_TILESET = {.tiles = TILES, .count = LW_COUNT(TILES)};

bool lw_doors_draw(const void *untyped_level, lw_arena *arena, lw_picture *picture)
{
    const double route_width = 0.1;
    const lw_doors_level *level = untyped_level;
    lw_sketch sketch = {.arena = arena};
    *picture = (lw_picture){
        .width = level->rows.width, .height = level->rows.height, .tileset = &LW_DOORS_TILESET};
    uint8_t *tiles = lw_sketch_layer(&sketch, picture, "rooms");
    if (!tiles)
        return false;

    for (int room = 0; room < picture->width * picture->height; room++)
        tiles[room] = (uint8_t)strcspn(LW_DOORS_ALPHABET, (char[]){level->rows.cells[room], '\0'});
    lw_sketch_route(&sketch, level->route.items, level->route.count, route_width);
    lw_sketch_object(&sketch, START, level->start.x, level->start.y);
    lw_sketch_object(&sketch, END, level->end.x, level->end.y);
    return lw_sketch_finish(&sketch, picture);
}
