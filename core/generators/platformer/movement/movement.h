/* The agent that proves rooms and levels: the rules of movement, and floods along and against them.
 *
 * It keeps a mark for each cell, with a margin of one cell all round that no move enters. So the
 * sides and the top of a level are walls, and a fall out of the bottom leads nowhere. A "place" is
 * an index into these marks. It is the cell of the player's feet, and its marks hold for the whole
 * body, so the floods need not know how tall that is. */
#pragma once

#include "core/generators/platformer/options/options.h"

enum {
    LW_MARK_CLEAR = 1, /* nothing there is solid or deadly */
    LW_MARK_STANDS = 2,
    LW_MARK_CLIMBS = 4,
    LW_MARK_SPRINGS = 8,
    LW_MARK_FINISH = 16, /* the game ends here, even in mid-jump */
    LW_MARK_REACHED = 32,
    LW_MARK_RETURNS = 64,
    LW_MARK_SCRATCH = 128, /* for whoever is at work */
    LW_MARK_OPEN = 256,    /* it is clear, or can be made so by breaking blocks */
    LW_MARKS_FOOTHOLD = LW_MARK_CLEAR | LW_MARK_STANDS,
    LW_MARKS_SAFE = LW_MARK_REACHED | LW_MARK_RETURNS,
};

typedef uint16_t lw_marks;

enum {
    LW_MOST_MOVES = 4 + LW_LONGEST_JUMP * (2 * LW_LONGEST_JUMP + 1)
};

/* First `rise` cells up, or one down if it is -1, and then `run` cells to the right or left. */
typedef struct lw_platformer_move {
    int8_t rise;
    int8_t run;
} lw_platformer_move;

typedef struct lw_platformer_mover {
    lw_physics physics; /* without gravity, no jump and a height of 1 */
    bool gravity;
    bool breaks_blocks; /* all but those of the outer ring */
    bool ladders_go_on; /* through the top, as in a room that has another above it */
    int pitch;
    int places;
    lw_marks *marks;
    int *queue;
    const lw_stop *stop; /* NULL unless its user sets it; floods are cut short by one */
} lw_platformer_mover;

static inline int lw_mover_places(int width, int height)
{
    return (width + 2) * (height + 2);
}

/* `marks` and `queue` each have room for lw_mover_places() items, and stay the caller's. */
lw_platformer_mover lw_mover_make(const lw_platformer_settings *settings, int width, int height,
                                  lw_marks *marks, int *queue);

/* Reads tiles of the size that it was made for, and forgets all floods. */
void lw_mover_read(lw_platformer_mover *mover, const char *tiles);

/* Lists the moves from an open place that end in an open one, and returns how many. A fall is one
 * move for each cell. */
int lw_mover_moves(const lw_platformer_mover *mover, int place,
                   lw_platformer_move moves[LW_MOST_MOVES]);

/* Marks what can be REACHED from `start`. Returns how many places; the queue lists them, those that
 * take fewest moves first. */
int lw_mover_reach(lw_platformer_mover *mover, int start);

/* Marks each place from which the player RETURNS to `goal`, or meets the finish on the way. A goal
 * that is the finish counts when any part of the player touches it. */
void lw_mover_return(lw_platformer_mover *mover, int goal);

static inline int lw_mover_place(const lw_platformer_mover *mover, int x, int y)
{
    return (y + 1) * mover->pitch + x + 1;
}

static inline int lw_mover_x(const lw_platformer_mover *mover, int place)
{
    return place % mover->pitch - 1;
}

static inline int lw_mover_y(const lw_platformer_mover *mover, int place)
{
    return place / mover->pitch - 1;
}

static inline int lw_mover_after(const lw_platformer_mover *mover, int place,
                                 lw_platformer_move move)
{
    return place - move.rise * mover->pitch + move.run;
}

/* Whether the place has every one of these marks. */
static inline bool lw_mover_has(const lw_platformer_mover *mover, int place, int marks)
{
    return (mover->marks[place] & marks) == marks;
}

/* The same for any place in which the player's body covers this one's cell. */
static inline bool lw_mover_touches(const lw_platformer_mover *mover, int place, int marks)
{
    for (int i = 0; i < mover->physics.height && place < mover->places; i++) {
        if (lw_mover_has(mover, place, marks))
            return true;
        place += mover->pitch;
    }
    return false;
}

static inline bool lw_mover_jumps(const lw_platformer_mover *mover, int place,
                                  lw_platformer_move move)
{
    bool climbs = move.rise == 1 && move.run == 0 && lw_mover_has(mover, place, LW_MARK_CLIMBS);
    return move.rise > 0 && !climbs;
}
