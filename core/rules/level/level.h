/* A level of a game's own tiles, as it leaves the `map` and `dungeon` generators. */
#pragma once

#include "core/rules/judging/judge.h"

enum {
    LW_MAX_LEVEL_SIDE = 512,
    LW_MAX_LEVEL_CELLS = LW_MAX_LEVEL_SIDE * LW_MAX_LEVEL_SIDE,
};

typedef struct lw_level_tile {
    const char *name;
    const char *symbol;
    int code;
    int blocks;
    int role;
    const char *opened_by;
    int patch;
    const char *colour;
    const char *data;
    int width; /* of a path, or LW_UNSET */
    const char *bridge;
    lw_list shapes; /* of lw_grid */
} lw_level_tile;

typedef struct lw_level_object {
    const char *tile;
    lw_spot at;
    int room;

    /* These are unset where they do not apply. */
    lw_list size; /* two ints */
    int facing;   /* a direction */
    int shape;
    int mirror;
    int group;
} lw_level_object;

/* A stretch of a path's centre line. */
typedef struct lw_level_stretch {
    const char *tile;
    int path;
    lw_list cells; /* of lw_spot */
} lw_level_stretch;

enum {
    LW_ROOM_REGION,
    LW_CORRIDOR_REGION,
};

typedef struct lw_level_room {
    int id;
    int kind;
    lw_rect bounds;
    int cells;
    lw_spot centre;
    lw_list neighbours; /* of int */
    int depth;
} lw_level_room;

typedef struct lw_level_doorway {
    lw_spot at;
    int rooms[2];
} lw_level_doorway;

/* A generator whose levels or rooms have more to say begins its own structs with these. */
typedef struct lw_tile_level {
    int width;
    int height;
    lw_grid rows;
    lw_list tiles;    /* a dictionary of lw_level_tile */
    lw_list objects;  /* of lw_level_object */
    lw_list rooms;    /* of lw_level_room */
    lw_list room_of;  /* of rows, each an lw_list of int */
    lw_list doorways; /* of lw_level_doorway */
    lw_list route;    /* of lw_spot */
    lw_grid ground;   /* with no cells in a game of the first edition */
    lw_list paths;    /* of lw_level_stretch */
} lw_tile_level;

/* For the rows below. */
extern const lw_field LW_LEVEL_NUMBER, LW_LEVEL_SPOT, LW_LEVEL_TILE, LW_LEVEL_OBJECT,
    LW_LEVEL_ROOM_ROW, LW_LEVEL_DOORWAY, LW_LEVEL_STRETCH;
extern const char *const LW_REGION_KIND_NAMES[];
void lw_level_list_letters(const void *level, char letters[LW_ALPHABET_SIZE]);

/* clang-format off */
#define LW_LEVEL_LIST(record, member, of, type_of_item)                                            \
    LW_MEMBER(record, member), .type = LW_LIST, .max = INT_MAX, .item = (of),                      \
    .item_size = sizeof(type_of_item), .derived = true

/* The rows of a table that describes an lw_level_room. */
#define LW_LEVEL_ROOM_FIELDS                                                                       \
    {LW_MEMBER(lw_level_room, id), .help = "Its index.", .type = LW_INTEGER, .max = INT_MAX},      \
    {LW_MEMBER(lw_level_room, kind), .help = "Room or corridor.", .type = LW_CHOICE,               \
     .choices = LW_REGION_KIND_NAMES},                                                             \
    {LW_MEMBER(lw_level_room, bounds), .help = "[x, y, width, height].", .type = LW_TUPLE,         \
     .max = 4, .item = &LW_LEVEL_NUMBER, .item_size = sizeof(int)},                                \
    {LW_MEMBER(lw_level_room, cells), .help = "How many it has.", .type = LW_INTEGER,              \
     .max = INT_MAX},                                                                              \
    {LW_MEMBER(lw_level_room, centre), .help = "Its walkable cell that is nearest its middle.",    \
     LW_SPOT(LW_LEVEL_NUMBER)},                                                                    \
    {LW_LEVEL_LIST(lw_level_room, neighbours, &LW_LEVEL_NUMBER, int),                              \
     .help = "The regions that it touches."},                                                      \
    {LW_MEMBER(lw_level_room, depth), .help = "Regions from the first start's.",                   \
     .type = LW_INTEGER, .min = -1, .max = INT_MAX}

/* The rows of a table that describes an lw_tile_level, whose rooms are `room_type`. */
#define LW_TILE_LEVEL_FIELDS(least_side, most_side, room_field, room_type)                         \
    {LW_MEMBER(lw_tile_level, width), .help = "Columns.", .type = LW_INTEGER,                      \
     .min = (least_side), .max = (most_side), .derived = true},                                    \
    {LW_MEMBER(lw_tile_level, height), .help = "Rows.", .type = LW_INTEGER,                        \
     .min = (least_side), .max = (most_side), .derived = true},                                    \
    {LW_MEMBER(lw_tile_level, rows), .help = "Each cell as the symbol of its tile.",               \
     .type = LW_GRID, .min = (least_side), .max = (most_side), .alphabet = ".#",                   \
     .refers_to = "tiles", .list_letters = lw_level_list_letters},                                 \
    {LW_MEMBER(lw_tile_level, tiles), .help = "Every tile by its name, wall and floor too.",       \
     .type = LW_DICTIONARY, .max = LW_MAX_KINDS, .item = &LW_LEVEL_TILE,                           \
     .item_size = sizeof(lw_level_tile), .derived = true},                                         \
    {LW_LEVEL_LIST(lw_tile_level, objects, &LW_LEVEL_OBJECT, lw_level_object),                     \
     .help = "Each shape, and each other cell that is no wall, floor or terrain."},                \
    {LW_LEVEL_LIST(lw_tile_level, rooms, &(room_field), room_type),                                \
     .help = "The regions: rooms and corridors."},                                                 \
    {LW_LEVEL_LIST(lw_tile_level, room_of, &LW_LEVEL_ROOM_ROW, lw_list),                           \
     .help = "Rows of each cell's region, or -1 for a wall."},                                     \
    {LW_LEVEL_LIST(lw_tile_level, doorways, &LW_LEVEL_DOORWAY, lw_level_doorway),                  \
     .help = "The cells where two regions meet."},                                                 \
    {LW_LEVEL_LIST(lw_tile_level, route, &LW_LEVEL_SPOT, lw_spot),                                 \
     .help = "A walk from the first start to its nearest goal that fetches the keys it needs."},  \
    {LW_MEMBER(lw_tile_level, ground), .help = "Rows with what lies beneath each object.",         \
     .type = LW_GRID, .min = (least_side), .max = (most_side), .alphabet = ".#",                   \
     .refers_to = "tiles", .list_letters = lw_level_list_letters, .derived = true,                 \
     .optional = true},                                                                            \
    {LW_LEVEL_LIST(lw_tile_level, paths, &LW_LEVEL_STRETCH, lw_level_stretch), .min = 1,           \
     .help = "The stretches of paths' centre lines, between ends and junctions.", .optional = true}
/* clang-format on */

/* Fills `level` from the tilemap that the judge is bound to. Each room takes `room_size` bytes,
 * zeroed but for its lw_level_room. It lives in `arena` and as long as the request's tiles; false
 * when memory runs out. */
bool lw_tile_level_make(lw_tile_level *level, lw_judge *judge, size_t room_size, lw_arena *arena);

/* The parts of that which fill `objects`, `paths`, and `rooms` with `doorways`. */
bool lw_level_list_objects(lw_tile_level *level, lw_walks *walks, lw_arena *arena);
bool lw_level_list_paths(lw_tile_level *level, lw_walks *walks, lw_arena *arena);
bool lw_level_list_rooms(lw_tile_level *level, const lw_walks *walks, size_t room_size,
                         lw_arena *arena);

/* A generator's `draw`, given the size of its rooms. */
bool lw_tile_level_draw(const lw_tile_level *level, size_t room_size, lw_arena *arena,
                        lw_picture *picture);

static inline lw_level_room *lw_level_room_at(const lw_tile_level *level, size_t room_size, int id)
{
    return (lw_level_room *)((char *)level->rooms.items + (size_t)id * room_size);
}

/* Makes a tilemap of a user's level, with every cell kept and no regions. It refuses one that
 * cannot be judged: it holds what is no tile or too many locks, or lacks a field that the game
 * needs. */
bool lw_tile_level_load(const lw_tile_level *level, const lw_ruleset *ruleset, lw_tilemap *map,
                        lw_arena *arena, lw_error *error);
