#include "core/generators/platformer/rooms/room.h"

#include <string.h>

enum {
    SIDE = LW_ROOM_SIDE,
    LAST = SIDE - 1,
    BLOCK_PERCENT = 50,
};

/* Cell number `along` of the edge in a direction, counted from the left or the top. */
static int edge_cell(int direction, int along)
{
    static const int FIRST[LW_DIRECTIONS] = {0, LAST, LAST * SIDE, 0};
    return FIRST[direction] + along * (direction % 2 == 0 ? 1 : SIDE);
}

static int door_along(int door, bool gravity)
{
    static const int ALONG[LW_DOOR_COUNT] = {2, 8, 2, 8, 7, 4, 7, 4};
    const int from_above = 4;
    return gravity ? ALONG[door] : from_above;
}

int lw_door_cell(int door, bool gravity)
{
    return edge_cell(door % LW_DIRECTIONS, door_along(door, gravity));
}

static bool is_gap(char tile)
{
    return tile == LW_AIR || tile == LW_LADDER || tile == LW_BONUS || tile == LW_MAYBE_BONUS ||
           tile == LW_ENEMY;
}

static bool is_drawn(const char *tiles, int door, bool gravity, int height)
{
    int cell = lw_door_cell(door, gravity);
    if (!gravity) {
        /* Two cells wide, so that it is still there in the mirror. */
        return door < LW_DIRECTIONS && is_gap(tiles[cell]) &&
               is_gap(tiles[edge_cell(door, door_along(door, gravity) + 1)]);
    }
    if (door % 2 == 0)
        return tiles[cell] == LW_LADDER;
    for (int up = 0; up < height; up++) {
        if (!is_gap(tiles[cell - up * SIDE]))
            return false;
    }
    return tiles[cell + SIDE] == LW_BLOCK;
}

int lw_doors_drawn(const char *tiles, bool gravity, int height)
{
    int doors = 0;
    for (int door = 0; door < LW_DOOR_COUNT; door++)
        doors |= is_drawn(tiles, door, gravity, height) << door;
    return doors;
}

static bool has_opening(const char *tiles, int direction, bool gravity)
{
    int gaps = 0;
    bool has_ladder = false;
    for (int along = 1; along < LAST; along++) {
        char tile = tiles[edge_cell(direction, along)];
        gaps += is_gap(tile);
        has_ladder |= tile == LW_LADDER;
    }
    /* A top that is mostly open, with nothing to climb, is the sky and no hole in a ceiling. */
    bool is_sky = gravity && 1 << direction == LW_NORTH && !has_ladder && gaps >= SIDE / 2;
    return gaps > 0 && !is_sky;
}

int lw_sides_meant(const lw_own_template *own, bool gravity)
{
    int sides = 0;
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        bool open = own->openings ? strchr(own->openings, LW_SIDE_LETTERS[direction]) != NULL
                                  : has_opening(own->rows.cells, direction, gravity);
        sides |= open << direction;
    }
    return sides;
}

void lw_draft_init(lw_room_draft *room, const lw_platformer_settings *settings)
{
    room->mover = lw_mover_make(settings, SIDE, SIDE, room->marks, room->queue);
    room->mover.breaks_blocks = false; /* a room is sound without that */
    room->mover.ladders_go_on = true;
}

bool lw_draft_prove(lw_room_draft *room)
{
    lw_platformer_mover *mover = &room->mover;
    int entrance = lw_door_cell(lw_first_door(room->doors), mover->gravity);
    lw_mover_read(mover, room->tiles);
    lw_mover_reach(mover, lw_draft_place(room, entrance));
    for (int doors = room->doors; doors != 0; doors &= doors - 1) {
        room->missed_door = lw_first_door(doors);
        int place = lw_draft_place(room, lw_door_cell(room->missed_door, mover->gravity));
        if (!lw_mover_has(mover, place, LW_MARK_REACHED | LW_MARK_STANDS))
            return false;
    }
    room->missed_door = -1;
    lw_mover_return(mover, lw_draft_place(room, entrance));
    for (int place = 0; place < LW_ROOM_PLACES; place++) {
        if ((room->marks[place] & (LW_MARK_STANDS | LW_MARK_RETURNS)) == LW_MARK_STANDS) {
            room->trap = lw_mover_y(mover, place) * SIDE + lw_mover_x(mover, place);
            return false;
        }
    }
    return true;
}

bool lw_draft_is_all_in_reach(const lw_room_draft *room)
{
    for (int place = 0; place < LW_ROOM_PLACES; place++) {
        if ((room->marks[place] & (LW_MARK_STANDS | LW_MARK_REACHED)) == LW_MARK_STANDS)
            return false;
    }
    return true;
}

static char roll(char tile, const lw_room_dice *dice)
{
    if (tile == LW_MAYBE_BLOCK)
        return dice && lw_random_percent(dice->random, BLOCK_PERCENT) ? LW_BLOCK : LW_AIR;
    if (dice && lw_random_unit(dice->random) < dice->danger)
        return LW_DEADLY;
    return tile == LW_MAYBE_PIT ? LW_BLOCK : LW_AIR;
}

/* An optional tile follows its like to the left or above, so that a shape comes or goes whole. */
static void settle(char *tiles, const char *drawn, const lw_room_dice *dice)
{
    for (int cell = 0; cell < LW_ROOM_CELLS; cell++) {
        char tile = drawn[cell];
        if (tile != LW_MAYBE_BLOCK && tile != LW_MAYBE_SPIKES && tile != LW_MAYBE_PIT)
            tiles[cell] = tile;
        else if (cell % SIDE > 0 && drawn[cell - 1] == tile)
            tiles[cell] = tiles[cell - 1];
        else if (cell >= SIDE && drawn[cell - SIDE] == tile)
            tiles[cell] = tiles[cell - SIDE];
        else
            tiles[cell] = roll(tile, dice);
    }
}

/* Takes away a ladder that would lead out of the room: the part within the rock and, from a
 * ceiling, the part that hangs down to the first ledge. */
static void remove_ladder(char *tiles, int cell, int step)
{
    int end = cell + LAST * step;
    tiles[cell] = LW_BLOCK;
    for (cell += step; cell != end && tiles[cell] == LW_LADDER; cell += step) {
        if (!lw_is_solid(tiles[cell - 1]) || !lw_is_solid(tiles[cell + 1]))
            break;
        tiles[cell] = LW_BLOCK;
    }
    for (; step > 0 && cell != end && tiles[cell] == LW_LADDER; cell += step) {
        if (lw_is_beside_ledge(tiles, cell))
            break;
        tiles[cell] = LW_AIR;
    }
}

/* Walls up an edge, but for the gaps that hold the room's doors. */
static void close_edge(lw_room_draft *room, int direction)
{
    bool gravity = room->mover.gravity;
    bool floor_or_ceiling = gravity && direction % 2 == 0;
    bool kept[SIDE] = {false};
    for (int door = direction; door < LW_DOOR_COUNT; door += LW_DIRECTIONS) {
        int middle = door_along(door, gravity);
        if (!(room->doors >> door & 1))
            continue;
        kept[middle] = true;
        for (int way = -1; way <= 1 && !floor_or_ceiling; way += 2) {
            for (int along = middle + way; along > 0 && along < LAST; along += way) {
                if (!is_gap(room->tiles[edge_cell(direction, along)]))
                    break;
                kept[along] = true;
            }
        }
    }
    for (int along = 0; along < SIDE; along++) {
        int cell = edge_cell(direction, along);
        if (kept[along] || !lw_is_clear(room->tiles[cell]))
            continue;
        if (floor_or_ceiling && room->tiles[cell] == LW_LADDER && along > 0 && along < LAST)
            remove_ladder(room->tiles, cell, direction == 0 ? SIDE : -SIDE);
        room->tiles[cell] = LW_BLOCK;
    }
}

/* Lets the ladders from the ceiling down to what is under them. Returns whether any grew. */
static bool lower_ladders(char *tiles)
{
    bool grew = false;
    for (int x = 0; x < SIDE; x++) {
        if (tiles[x] != LW_LADDER)
            continue;
        for (int cell = x; cell < LAST * SIDE && lw_is_clear(tiles[cell]); cell += SIDE) {
            grew |= tiles[cell] != LW_LADDER;
            tiles[cell] = LW_LADDER;
        }
    }
    return grew;
}

bool lw_draft_make(lw_room_draft *room, const lw_platformer_template *template, int doors,
                   const lw_room_dice *dice)
{
    room->doors = doors;
    settle(room->tiles, template->tiles, dice);
    for (int direction = 0; direction < LW_DIRECTIONS; direction++)
        close_edge(room, direction);
    return lw_draft_prove(room) ||
           (room->mover.gravity && lower_ladders(room->tiles) && lw_draft_prove(room));
}

bool lw_draft_fit(lw_room_draft *room, const lw_platformer_template *template, int fixed,
                  int free_sides, const lw_room_dice *dice)
{
    static const int SECONDS[] = {0, LW_EAST, LW_SOUTH, LW_EAST | LW_SOUTH};
    int liked = dice ? SECONDS[lw_random_below(dice->random, LW_COUNT(SECONDS))] : 0;
    /* A way down that is straight under the way in would skip the room. */
    if (lw_sides_of(fixed) & LW_NORTH)
        liked = (liked & LW_EAST) | (fixed & LW_NORTH ? LW_SOUTH : 0);

    for (int i = 0; i < LW_COUNT(SECONDS); i++) {
        int seconds = (liked ^ SECONDS[i]) & free_sides;
        int doors = fixed | (free_sides & ~seconds) | seconds << LW_DIRECTIONS;
        if (SECONDS[i] & ~free_sides || doors & ~template->doors)
            continue;
        if ((dice && lw_draft_make(room, template, doors, dice)) ||
            lw_draft_make(room, template, doors, NULL))
            return true;
    }
    return false;
}
