/* A dungeon as it leaves the generator. */
#pragma once

#include "core/generators/dungeon/options/options.h"

/* How a template became a room. Each member is LW_UNSET for a corridor. */
typedef struct lw_dungeon_transform {
    lw_list at; /* two of int: the top left cell of the turned rows; none for a corridor */
    int turn;   /* quarter turns clockwise */
    int mirror; /* left to right, before the turn */
} lw_dungeon_transform;

typedef struct lw_dungeon_room {
    lw_level_room region;
    const char *name; /* NULL for a corridor, as the next two are */
    const char *type; /* NULL for a plain room */
    const char *template;
    lw_dungeon_transform transform;
} lw_dungeon_room;

/* One cell of a way out. */
typedef struct lw_dungeon_way_out {
    lw_spot at;
    int facing;
    int room;
} lw_dungeon_way_out;

typedef struct lw_dungeon_level {
    lw_tile_level tiles; /* its rooms are lw_dungeon_room, with the corridors last */
    lw_list links;       /* of lw_link_def */
    lw_list ways_out;    /* of lw_dungeon_way_out */
    lw_list origin;      /* in a floor, two of int: where its top left cell is in the tower */
} lw_dungeon_level;

extern const lw_field LW_DUNGEON_LEVEL_FIELDS[];

struct lw_carving;

/* Judges the carving's tilemap, and makes its level in `arena`; NULL when that runs out. */
lw_dungeon_level *lw_dungeon_level_make(struct lw_carving *carving, lw_arena *arena,
                                        lw_verdict *verdict);

/* The generator's `draw`. */
bool lw_dungeon_draw(const void *level, lw_arena *arena, lw_picture *picture);
