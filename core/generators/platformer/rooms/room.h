/* One room: from a template to proved tiles.
 *
 * Rooms meet at doors, which are cells on their edges where the player stands. A room is sound when
 * its first door leads to all the others, and every place to stand leads back to that door. Sound
 * rooms joined at their doors therefore make a level with no trap. */
#pragma once

#include "core/generators/platformer/movement/movement.h"
#include "core/grid/maze.h"

/* A set of doors is a set of bits. Door d is on side d % 4, and each side has a first door and,
 * under gravity, a second: ladders in columns 2 and 7, and floors under rows 8 and 4. */
enum {
    LW_DOOR_COUNT = 2 * LW_DIRECTIONS,
    LW_ALL_SIDES = LW_NORTH | LW_EAST | LW_SOUTH | LW_WEST,
    LW_ROOM_PLACES = (LW_ROOM_SIDE + 2) * (LW_ROOM_SIDE + 2),
};

typedef struct lw_platformer_template {
    char tiles[LW_ROOM_CELLS];
    int doors;  /* those that it offers; the ones that a room does not need are walled up */
    int family; /* shared with its mirrored and turned forms */
    double difficulty;
} lw_platformer_template;

/* It points into itself, so it stays where lw_draft_init found it. */
typedef struct lw_room_draft {
    char tiles[LW_ROOM_CELLS];
    int doors;
    lw_platformer_mover mover;
    lw_marks marks[LW_ROOM_PLACES];
    int queue[LW_ROOM_PLACES];

    /* Why the last proof failed: a door that cannot be reached, or else a cell with no way back. */
    int missed_door;
    int trap;
} lw_room_draft;

/* The dice that settle optional tiles, and the chance from 0 to 1 of each danger. */
typedef struct lw_room_dice {
    lw_random *random;
    double danger;
} lw_room_dice;

static inline int lw_doors_on(int sides)
{
    return sides | sides << LW_DIRECTIONS;
}

static inline int lw_sides_of(int doors)
{
    return (doors | doors >> LW_DIRECTIONS) & LW_ALL_SIDES;
}

/* The doors of a neighbour that these meet. */
static inline int lw_doors_facing(int doors)
{
    int north_and_east = lw_doors_on(LW_NORTH | LW_EAST);
    return (doors & north_and_east) << 2 | (doors >> 2 & north_and_east);
}

/* The lowest door of a set that is not empty. */
static inline int lw_first_door(int doors)
{
    return __builtin_ctz((unsigned)doors);
}

int lw_door_cell(int door, bool gravity);

/* The doors that the tiles have for a player of this height. */
int lw_doors_drawn(const char *tiles, bool gravity, int height);

/* The sides that a user named, or else those whose edge has a gap that is not the sky. */
int lw_sides_meant(const lw_own_template *own, bool gravity);

void lw_draft_init(lw_room_draft *room, const lw_platformer_settings *settings);

static inline int lw_draft_place(const lw_room_draft *room, int cell)
{
    return lw_mover_place(&room->mover, cell % LW_ROOM_SIDE, cell / LW_ROOM_SIDE);
}

/* After a proof: whether the player can get to a cell, and back. */
static inline bool lw_draft_is_safe(const lw_room_draft *room, int cell)
{
    return lw_mover_has(&room->mover, lw_draft_place(room, cell), LW_MARKS_SAFE);
}

/* After a proof: whether the player can touch a cell, and get back. */
static inline bool lw_draft_can_fetch(const lw_room_draft *room, int cell)
{
    return lw_mover_touches(&room->mover, lw_draft_place(room, cell), LW_MARKS_SAFE);
}

/* After a proof: whether the player can get to every place to stand. */
bool lw_draft_is_all_in_reach(const lw_room_draft *room);

/* Whether a cell within a room's edges has a surface to stand on to its left or right. */
static inline bool lw_is_beside_ledge(const char *tiles, int cell)
{
    return (lw_is_solid(tiles[cell - 1]) && lw_is_clear(tiles[cell - 1 - LW_ROOM_SIDE])) ||
           (lw_is_solid(tiles[cell + 1]) && lw_is_clear(tiles[cell + 1 - LW_ROOM_SIDE]));
}

/* Whether the tiles are sound. If so, the mover holds both floods for the first door. */
bool lw_draft_prove(lw_room_draft *room);

/* Makes the room from a template with just these doors, and returns whether it is sound. With no
 * `dice`, optional tiles take their plain form. */
bool lw_draft_make(lw_room_draft *room, const lw_platformer_template *template, int doors,
                   const lw_room_dice *dice);

/* Likewise, with the `fixed` doors and any one door on each of the `free_sides`, which are at most
 * east and south. If that can succeed with no dice, it succeeds with any. */
bool lw_draft_fit(lw_room_draft *room, const lw_platformer_template *template, int fixed,
                  int free_sides, const lw_room_dice *dice);

static inline bool lw_template_offers(const lw_platformer_template *template, int fixed,
                                      int free_sides)
{
    return (fixed & ~template->doors) == 0 && (free_sides & ~lw_sides_of(template->doors)) == 0;
}
