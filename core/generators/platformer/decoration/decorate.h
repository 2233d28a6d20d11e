/* Decorates a sound room before it joins the level: shafts, obstacles, bonuses and enemies. Each
 * function takes a room whose last proof held, and leaves it sound. */
#pragma once

#include "core/generators/platformer/rooms/stock.h"

typedef enum lw_room_role {
    LW_ROOM_ON_ROUTE,
    LW_ROOM_ASIDE,
    LW_ROOM_DEAD_END,
    LW_ROOM_START,
    LW_ROOM_FINISH, /* always a dead end, so that nothing lies behind the finish */
} lw_room_role;

/* Gives the room these tiles if it is sound with them, and no bonus or ledge goes out of reach. */
bool lw_draft_adopt(lw_room_draft *room, const char *tiles);

/* A door that was walled up may leave a ladder to nowhere. Each is cut down to its first ledge. */
void lw_draft_prune_ladders(lw_room_draft *room);

/* A shaft is a gap beside the ladder between two rooms, which makes one hall of them. It is a set
 * of columns, as bits. The upper room opens it in its floor and returns it, and the lower then
 * opens it in its ceiling. If that one cannot, a hollow is left, from which the player walks to the
 * ladder. */
int lw_draft_open_floor(lw_room_draft *room, lw_random *random);
void lw_draft_open_ceiling(lw_room_draft *room, int shaft);

/* Rewrites patterns of tiles into trim, and into obstacles as the danger allows. */
void lw_draft_rewrite(lw_room_draft *room, const lw_room_stock *stock, const lw_room_dice *dice);

/* Places the start or the finish, then bonuses and enemies. */
void lw_draft_furnish(lw_room_draft *room, lw_room_role role, const lw_room_dice *dice);
