/* Changes to a sound room that are kept only if they do no harm. */
#include "core/generators/platformer/decoration/decorate.h"

#include <string.h>

enum {
    FLOOR = LW_ROOM_CELLS - LW_ROOM_SIDE,
    NARROWEST_SHAFT = 2,
    WIDEST_SHAFT = 6, /* from either ladder to the far wall */
};

static int bonuses_in_reach(const lw_room_draft *room)
{
    int count = 0;
    for (int cell = 0; cell < LW_ROOM_CELLS; cell++) {
        if (room->tiles[cell] == LW_BONUS || room->tiles[cell] == LW_MAYBE_BONUS)
            count += lw_draft_can_fetch(room, cell);
    }
    return count;
}

bool lw_draft_adopt(lw_room_draft *room, const char *tiles)
{
    char old_tiles[LW_ROOM_CELLS];
    lw_marks old_marks[LW_ROOM_PLACES];
    int bonuses = bonuses_in_reach(room);
    bool all_in_reach = lw_draft_is_all_in_reach(room);
    memcpy(old_tiles, room->tiles, sizeof old_tiles);
    memcpy(old_marks, room->marks, sizeof old_marks);
    memcpy(room->tiles, tiles, sizeof old_tiles);
    if (lw_draft_prove(room) && bonuses_in_reach(room) >= bonuses &&
        (!all_in_reach || lw_draft_is_all_in_reach(room)))
        return true;
    memcpy(room->tiles, old_tiles, sizeof old_tiles);
    memcpy(room->marks, old_marks, sizeof old_marks);
    return false;
}

void lw_draft_prune_ladders(lw_room_draft *room)
{
    for (int x = 1; x < LW_ROOM_SIDE - 1; x++) {
        char tiles[LW_ROOM_CELLS];
        memcpy(tiles, room->tiles, sizeof tiles);
        for (int cell = LW_ROOM_SIDE + x; cell < LW_ROOM_CELLS - LW_ROOM_SIDE;
             cell += LW_ROOM_SIDE) {
            bool top = tiles[cell] == LW_LADDER && tiles[cell - LW_ROOM_SIDE] != LW_LADDER;
            if (top && !lw_is_beside_ledge(tiles, cell))
                tiles[cell] = LW_AIR;
        }
        if (memcmp(tiles, room->tiles, sizeof tiles) != 0)
            lw_draft_adopt(room, tiles);
    }
}

static bool open_columns(lw_room_draft *room, int first_cell, int columns)
{
    char tiles[LW_ROOM_CELLS];
    memcpy(tiles, room->tiles, sizeof tiles);
    for (int x = 0; x < LW_ROOM_SIDE; x++) {
        if (columns >> x & 1)
            tiles[first_cell + x] = LW_AIR;
    }
    return lw_draft_adopt(room, tiles);
}

/* Floor with nothing on it that would be left in mid-air, and with room for the player above. */
static bool is_bare_floor(const lw_room_draft *room, int x)
{
    char above = room->tiles[FLOOR - LW_ROOM_SIDE + x];
    return room->tiles[FLOOR + x] == LW_BLOCK && (above == LW_AIR || above == LW_MAYBE_BONUS) &&
           lw_mover_has(&room->mover, lw_draft_place(room, FLOOR - LW_ROOM_SIDE + x),
                        LW_MARK_CLEAR);
}

int lw_draft_open_floor(lw_room_draft *room, lw_random *random)
{
    int door = room->doors & lw_doors_on(LW_SOUTH);
    if (!door || !room->mover.gravity)
        return 0;
    /* Only towards the middle, so that the ladder keeps a ledge to lean on. */
    int ladder = lw_door_cell(lw_first_door(door), true) - FLOOR;
    int way = ladder < LW_ROOM_SIDE / 2 ? 1 : -1;
    int most = lw_random_between(random, NARROWEST_SHAFT, WIDEST_SHAFT);
    int width = 0;
    while (width < most && is_bare_floor(room, ladder + way * (width + 1)))
        width++;
    for (; width > 0; width--) {
        int shaft = ((1 << width) - 1) << (way > 0 ? ladder + 1 : ladder - width);
        if (open_columns(room, FLOOR, shaft))
            return shaft;
    }
    return 0;
}

void lw_draft_open_ceiling(lw_room_draft *room, int shaft)
{
    if (shaft)
        open_columns(room, 0, shaft);
}
