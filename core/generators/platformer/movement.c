#include "core/generators/platformer/movement.h"

#include <string.h>

/* NOLINTBEGIN(readability-non-const-parameter): the mover writes through both */
lw_mover lw_mover_make(const lw_platformer_settings *settings, int width, int height,
                       uint8_t *marks, int *queue)
/* NOLINTEND(readability-non-const-parameter) */
{
    return (lw_mover){
        .physics = settings->gravity ? settings->physics : (lw_physics){0},
        .gravity = settings->gravity,
        .pitch = width + 2,
        .places = lw_mover_places(width, height),
        .marks = marks,
        .queue = queue,
    };
}

/* What a tile gives its own cell, and the cell above it. */
static const uint8_t OWN_MARKS[UINT8_MAX + 1] = {
    [LW_AIR] = LW_MARK_CLEAR,
    [LW_START] = LW_MARK_CLEAR,
    [LW_BONUS] = LW_MARK_CLEAR,
    [LW_MAYBE_BONUS] = LW_MARK_CLEAR,
    [LW_ENEMY] = LW_MARK_CLEAR,
    [LW_FINISH] = LW_MARK_CLEAR | LW_MARK_FINISH,
    [LW_LADDER] = LW_MARK_CLEAR | LW_MARK_STANDS | LW_MARK_CLIMBS,
};
static const uint8_t MARKS_ABOVE[UINT8_MAX + 1] = {
    [LW_BLOCK] = LW_MARK_STANDS,
    [LW_LADDER] = LW_MARK_STANDS,
    [LW_TRAMPOLINE] = LW_MARK_STANDS | LW_MARK_SPRINGS,
};

void lw_mover_read(lw_mover *mover, const char *tiles)
{
    int width = mover->pitch - 2;
    int height = mover->places / mover->pitch - 2;
    /* Seen from above, every clear cell is as good as a ladder. */
    int everywhere = mover->gravity ? 0 : LW_MARK_STANDS | LW_MARK_CLIMBS;
    memset(mover->marks, 0, (size_t)mover->places);
    for (int y = 0; y < height; y++, tiles += width) {
        uint8_t *marks = &mover->marks[lw_mover_place(mover, 0, y)];
        for (int x = 0; x < width; x++) {
            int own = OWN_MARKS[(uint8_t)tiles[x]];
            int footing = y + 1 < height ? MARKS_ABOVE[(uint8_t)tiles[x + width]] : 0;
            marks[x] = (uint8_t)(own ? own | footing | everywhere : 0);
        }
    }
}

static int jump_height(const lw_mover *mover, int place)
{
    return lw_mover_has(mover, place, LW_MARK_SPRINGS) ? mover->physics.trampoline_height
                                                       : mover->physics.jump_height;
}

/* Adds the moves that go on from `apex` to either side, for at most `distance` cells. */
static lw_move *add_runs(const uint8_t *apex, int rise, int distance, lw_move *next)
{
    for (int way = -1; way <= 1; way += 2) {
        for (int run = way; run * way <= distance && apex[run] & LW_MARK_CLEAR; run += way) {
            *next++ = (lw_move){(int8_t)rise, (int8_t)run};
            if (apex[run] & LW_MARK_FINISH)
                break;
        }
    }
    return next;
}

int lw_mover_moves(const lw_mover *mover, int place, lw_move moves[LW_MOST_MOVES])
{
    const uint8_t *here = &mover->marks[place];
    lw_move *next = moves;
    if (*here & LW_MARK_FINISH)
        return 0;
    if (here[mover->pitch] & LW_MARK_CLEAR)
        *next++ = (lw_move){.rise = -1};
    if (!(*here & LW_MARK_STANDS))
        return (int)(next - moves);

    next = add_runs(here, 0, 1, next);
    int height = jump_height(mover, place);
    if (height == 0 && *here & LW_MARK_CLIMBS && here[-mover->pitch] & LW_MARK_CLEAR)
        *next++ = (lw_move){.rise = 1};
    const uint8_t *apex = here - mover->pitch;
    for (int rise = 1; rise <= height && *apex & LW_MARK_CLEAR; rise++, apex -= mover->pitch) {
        *next++ = (lw_move){.rise = (int8_t)rise};
        if (*apex & LW_MARK_FINISH)
            break;
        next = add_runs(apex, rise, mover->physics.jump_distance, next);
    }
    return (int)(next - moves);
}

typedef struct flood {
    uint8_t *marks;
    int *end; /* of the queue */
    uint8_t mark;
} flood;

/* Takes in `place` if it has the `needed` marks and is new. */
static void spread(flood *search, int place, int needed)
{
    if ((search->marks[place] & (needed | search->mark)) != needed)
        return;
    search->marks[place] |= search->mark;
    *search->end++ = place;
}

int lw_mover_reach(lw_mover *mover, int start)
{
    flood reached = {mover->marks, mover->queue, LW_MARK_REACHED};
    spread(&reached, start, LW_MARK_CLEAR);
    for (const int *place = mover->queue; place < reached.end; place++) {
        lw_move moves[LW_MOST_MOVES];
        int count = lw_mover_moves(mover, *place, moves);
        for (int i = 0; i < count; i++)
            spread(&reached, lw_mover_after(mover, *place, moves[i]), LW_MARK_CLEAR);
    }
    return (int)(reached.end - mover->queue);
}

/* Takes in the places from which a jump rises to `apex`. Many jumps share one, so it is marked. */
static void spread_to_take_offs(const lw_mover *mover, flood *search, int apex)
{
    if (search->marks[apex] & LW_MARK_SCRATCH)
        return;
    search->marks[apex] |= LW_MARK_SCRATCH;
    int place = apex + mover->pitch;
    for (int rise = 1; rise <= mover->physics.trampoline_height; rise++) {
        if (!(search->marks[place] & LW_MARK_CLEAR))
            return;
        if (rise <= jump_height(mover, place))
            spread(search, place, LW_MARK_STANDS);
        place += mover->pitch;
    }
}

void lw_mover_return(lw_mover *mover, int goal)
{
    flood returns = {mover->marks, mover->queue, LW_MARK_RETURNS};
    spread(&returns, goal, LW_MARK_CLEAR);
    for (const int *next = mover->queue; next < returns.end; next++) {
        int place = *next;
        spread(&returns, place - mover->pitch, LW_MARK_CLEAR);
        spread(&returns, place + mover->pitch, LW_MARK_CLIMBS);
        spread_to_take_offs(mover, &returns, place);
        for (int way = -1; way <= 1; way += 2) {
            spread(&returns, place + way, LW_MARK_STANDS);
            int apex = place + way;
            for (int run = 0; run < mover->physics.jump_distance; run++, apex += way) {
                if (!(returns.marks[apex] & LW_MARK_CLEAR))
                    break;
                spread_to_take_offs(mover, &returns, apex);
            }
        }
    }
    for (int place = 0, places = mover->places; place < places; place++)
        returns.marks[place] &= (uint8_t)~LW_MARK_SCRATCH;
}
