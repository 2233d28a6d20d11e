/* What a sound room is given before it joins the level. Each of these takes a room whose last proof
 * held, and it stays sound. */
#pragma once

#include "core/generators/platformer/stock.h"

typedef enum lw_room_role {
    LW_ROOM_ON_ROUTE,
    LW_ROOM_ASIDE,
    LW_ROOM_DEAD_END,
    LW_ROOM_START,
    LW_ROOM_FINISH, /* always a dead end, so that nothing lies behind the finish */
} lw_room_role;

/* Gives the room these tiles if it is sound with them, and no bonus or ledge goes out of reach. */
bool lw_workroom_adopt(lw_workroom *room, const char *tiles);

/* A door that was walled up may leave a ladder to nowhere. Each is cut down to its first ledge. */
void lw_workroom_prune_ladders(lw_workroom *room);

/* A shaft is a gap beside the ladder between two rooms, which makes one hall of them. It is a set
 * of columns, as bits. The upper room opens it in its floor and returns it, and the lower then
 * opens it in its ceiling. If that one cannot, a hollow is left, from which the player walks to the
 * ladder. */
int lw_workroom_open_floor(lw_workroom *room, lw_random *random);
void lw_workroom_open_ceiling(lw_workroom *room, int shaft);

/* Rewrites patterns of tiles into trim, and into obstacles as the heat allows. */
void lw_workroom_rewrite(lw_workroom *room, const lw_room_stock *stock, const lw_room_luck *luck);

/* Places the start or the finish, then bonuses and enemies. */
void lw_workroom_furnish(lw_workroom *room, lw_room_role role, const lw_room_luck *luck);
