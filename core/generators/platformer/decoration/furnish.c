/* The start, the finish, bonuses and enemies. None is solid, so none can make a trap. */
#include "core/generators/platformer/decoration/decorate.h"

#include <stdlib.h>

enum {
    SIDE = LW_ROOM_SIDE,
    ENEMY_SPACING = 2,
    BONUS_PERCENT_ON_ROUTE = 55,
};

static const double MOST_ENEMIES = 5;

static bool is_inner(int cell)
{
    return cell >= SIDE && cell < LW_ROOM_CELLS - SIDE && cell % SIDE > 0 && cell % SIDE < SIDE - 1;
}

static bool is_floor(const lw_room_draft *room, int cell)
{
    bool unused = room->tiles[cell] == LW_AIR || room->tiles[cell] == LW_MAYBE_BONUS;
    return unused && (!room->mover.gravity || room->tiles[cell + SIDE] == LW_BLOCK);
}

static bool is_near(const lw_room_draft *room, int cell, char tile, int reach)
{
    int x = cell % SIDE;
    int y = cell / SIDE;
    for (int row = lw_max(0, y - reach); row <= lw_min(SIDE - 1, y + reach); row++) {
        for (int column = lw_max(0, x - reach); column <= lw_min(SIDE - 1, x + reach); column++) {
            if (room->tiles[row * SIDE + column] == tile)
                return true;
        }
    }
    return false;
}

static int distance_to_doors(const lw_room_draft *room, int cell)
{
    int least = 2 * SIDE;
    for (int doors = room->doors; doors != 0; doors &= doors - 1) {
        int door = lw_door_cell(lw_first_door(doors), room->mover.gravity);
        least = lw_min(least, abs(door % SIDE - cell % SIDE) + abs(door / SIDE - cell / SIDE));
    }
    return least;
}

/* The best place for something that matters: on a floor, far from the doors, with room around it
 * and out of harm's way. A door will do where there is nothing else. */
static int best_place(const lw_room_draft *room)
{
    const int footing_worth = 4 * SIDE;
    const int comfort_worth = 3;
    int best = lw_door_cell(lw_first_door(room->doors), room->mover.gravity);
    int most = 0;
    for (int cell = 0; cell < LW_ROOM_CELLS; cell++) {
        if (!is_inner(cell) ||
            !lw_mover_has(&room->mover, lw_draft_place(room, cell), LW_MARKS_SAFE | LW_MARK_STANDS))
            continue;
        int comforts = 2 * !is_near(room, cell, LW_DEADLY, 1) +
                       lw_is_clear(room->tiles[cell - SIDE]) +
                       (is_floor(room, cell - 1) && is_floor(room, cell + 1));
        int footing = is_floor(room, cell) + (room->tiles[cell] != LW_LADDER);
        int worth =
            distance_to_doors(room, cell) + footing_worth * footing + comfort_worth * comforts;
        if (worth > most) {
            most = worth;
            best = cell;
        }
    }
    return best;
}

/* Puts down the finish. What lies beyond it can no longer be reached, so the floods are made anew.
 */
static void place_finish(lw_room_draft *room)
{
    lw_platformer_mover *mover = &room->mover;
    int finish = best_place(room);
    room->tiles[finish] = LW_FINISH;
    lw_mover_read(mover, room->tiles);
    int door = lw_door_cell(lw_first_door(room->doors), mover->gravity);
    lw_mover_reach(mover, lw_draft_place(room, door));
    lw_mover_return(mover, lw_draft_place(room, door));
}

/* Keeps the bonuses that can be fetched, and returns how many. */
static int settle_bonuses(lw_room_draft *room, bool generous)
{
    int count = 0;
    for (int cell = 0; cell < LW_ROOM_CELLS; cell++) {
        char tile = room->tiles[cell];
        if (tile != LW_BONUS && tile != LW_MAYBE_BONUS)
            continue;
        bool kept = (generous || tile == LW_BONUS) && lw_draft_can_fetch(room, cell);
        room->tiles[cell] = kept ? LW_BONUS : LW_AIR;
        count += kept;
    }
    return count;
}

/* An enemy needs a floor to pace, and leaves the doors and its fellows some room. */
static bool suits_enemy(const lw_room_draft *room, int cell)
{
    return is_inner(cell) && is_floor(room, cell) && lw_draft_is_safe(room, cell) &&
           (is_floor(room, cell - 1) || is_floor(room, cell + 1)) &&
           distance_to_doors(room, cell) > 1 && !is_near(room, cell, LW_ENEMY, ENEMY_SPACING) &&
           !is_near(room, cell, LW_FINISH, 1);
}

static void place_enemies(lw_room_draft *room, const lw_room_dice *dice)
{
    /* Some rooms are crowded and some are quiet, which gives the level a rhythm. */
    double crowding = lw_random_unit(dice->random);
    int wanted = (int)(MOST_ENEMIES * dice->danger * crowding + lw_random_unit(dice->random));
    for (; wanted > 0; wanted--) {
        int cells[LW_ROOM_CELLS];
        int count = 0;
        for (int cell = 0; cell < LW_ROOM_CELLS; cell++) {
            if (suits_enemy(room, cell))
                cells[count++] = cell;
        }
        if (count == 0)
            return;
        room->tiles[cells[lw_random_below(dice->random, count)]] = LW_ENEMY;
    }
}

void lw_draft_furnish(lw_room_draft *room, lw_room_role role, const lw_room_dice *dice)
{
    if (role == LW_ROOM_START)
        room->tiles[best_place(room)] = LW_START;
    if (role == LW_ROOM_FINISH)
        place_finish(room);

    bool generous = role == LW_ROOM_ASIDE || role == LW_ROOM_DEAD_END ||
                    lw_random_percent(dice->random, BONUS_PERCENT_ON_ROUTE);
    if (settle_bonuses(room, generous) == 0 && role == LW_ROOM_DEAD_END) {
        int cell = best_place(room);
        if (room->tiles[cell] == LW_AIR)
            room->tiles[cell] = LW_BONUS;
    }
    if (role != LW_ROOM_START)
        place_enemies(room, dice);
}
