#include "core/generators/platformer/movement/movement.h"

#include <string.h>

/* NOLINTBEGIN(readability-non-const-parameter): the mover writes through both */
lw_platformer_mover lw_mover_make(const lw_platformer_settings *settings, int width, int height,
                                  lw_marks *marks, int *queue)
/* NOLINTEND(readability-non-const-parameter) */
{
    return (lw_platformer_mover){
        .physics = settings->gravity ? settings->physics : (lw_physics){.height = 1},
        .gravity = settings->gravity,
        .breaks_blocks = settings->breakable,
        .pitch = width + 2,
        .places = lw_mover_places(width, height),
        .marks = marks,
        .queue = queue,
    };
}

enum {
    FREE = LW_MARK_CLEAR | LW_MARK_OPEN
};

/* What a tile gives its own cell, and the cell above it. */
static const lw_marks OWN_MARKS[UINT8_MAX + 1] = {
    [LW_AIR] = FREE,
    [LW_START] = FREE,
    [LW_BONUS] = FREE,
    [LW_MAYBE_BONUS] = FREE,
    [LW_ENEMY] = FREE,
    [LW_FINISH] = FREE | LW_MARK_FINISH,
    [LW_LADDER] = FREE | LW_MARK_STANDS | LW_MARK_CLIMBS,
};
static const lw_marks MARKS_ABOVE[UINT8_MAX + 1] = {
    [LW_BLOCK] = LW_MARK_STANDS,
    [LW_LADDER] = LW_MARK_STANDS,
    [LW_TRAMPOLINE] = LW_MARK_STANDS | LW_MARK_SPRINGS,
};

/* Seen from above, every open cell is as good as a ladder. */
static int marks_everywhere(const lw_platformer_mover *mover)
{
    return mover->gravity ? 0 : LW_MARK_STANDS | LW_MARK_CLIMBS;
}

static void open_blocks(lw_platformer_mover *mover, const char *tiles, int width, int height)
{
    for (int y = 1; y < height - 1; y++) {
        for (int x = 1; x < width - 1; x++) {
            int footing = MARKS_ABOVE[(uint8_t)tiles[(y + 1) * width + x]];
            if (tiles[y * width + x] == LW_BLOCK)
                mover->marks[lw_mover_place(mover, x, y)] =
                    (lw_marks)(LW_MARK_OPEN | footing | marks_everywhere(mover));
        }
    }
}

/* Joins to each place what its body meets. It goes from the bottom up, so that the places above
 * still speak of their own cells alone. */
static void fit_body(lw_platformer_mover *mover, const char *tiles, int width, int height)
{
    for (int y = height - 1; y >= 0; y--) {
        for (int x = 0; x < width; x++) {
            lw_marks *feet = &mover->marks[lw_mover_place(mover, x, y)];
            int beyond_top = mover->ladders_go_on && tiles[x] == LW_LADDER ? FREE : 0;
            int marks = *feet;
            for (int up = 1; up < mover->physics.height; up++) {
                int above = up <= y ? feet[(ptrdiff_t)-up * mover->pitch] : beyond_top;
                marks = (marks & (above | ~FREE)) | (above & LW_MARK_FINISH);
            }
            *feet = (lw_marks)(marks & LW_MARK_OPEN ? marks : 0);
        }
    }
}

void lw_mover_read(lw_platformer_mover *mover, const char *tiles)
{
    int width = mover->pitch - 2;
    int height = mover->places / mover->pitch - 2;
    int everywhere = marks_everywhere(mover);
    memset(mover->marks, 0, (size_t)mover->places * sizeof *mover->marks);
    for (int y = 0; y < height; y++) {
        const char *row = tiles + (ptrdiff_t)y * width;
        lw_marks *marks = &mover->marks[lw_mover_place(mover, 0, y)];
        for (int x = 0; x < width; x++) {
            int own = OWN_MARKS[(uint8_t)row[x]];
            int footing = y + 1 < height ? MARKS_ABOVE[(uint8_t)row[x + width]] : 0;
            marks[x] = (lw_marks)(own ? own | footing | everywhere : 0);
        }
    }
    if (mover->breaks_blocks)
        open_blocks(mover, tiles, width, height);
    if (mover->physics.height > 1)
        fit_body(mover, tiles, width, height);
}

/* What a place must be for a climb to enter it. Under gravity nobody breaks a way upward. */
static int climb_needs(const lw_platformer_mover *mover)
{
    return mover->gravity ? LW_MARK_CLEAR : LW_MARK_OPEN;
}

static int jump_height(const lw_platformer_mover *mover, int place)
{
    return lw_mover_has(mover, place, LW_MARK_SPRINGS) ? mover->physics.trampoline_height
                                                       : mover->physics.jump_height;
}

/* Adds the moves that go on from `apex` to either side, for at most `distance` cells. */
static lw_platformer_move *add_runs(const lw_marks *apex, int rise, int distance,
                                    lw_platformer_move *next)
{
    for (int way = -1; way <= 1; way += 2) {
        for (int run = way; run * way <= distance && apex[run] & LW_MARK_CLEAR; run += way) {
            *next++ = (lw_platformer_move){(int8_t)rise, (int8_t)run};
            if (apex[run] & LW_MARK_FINISH)
                break;
        }
    }
    return next;
}

int lw_mover_moves(const lw_platformer_mover *mover, int place,
                   lw_platformer_move moves[LW_MOST_MOVES])
{
    const lw_marks *here = &mover->marks[place];
    lw_platformer_move *next = moves;
    if (*here & LW_MARK_FINISH)
        return 0;
    if (here[mover->pitch] & LW_MARK_OPEN)
        *next++ = (lw_platformer_move){.rise = -1};
    if (!(*here & LW_MARK_STANDS))
        return (int)(next - moves);

    for (int way = -1; way <= 1; way += 2) {
        if (here[way] & LW_MARK_OPEN)
            *next++ = (lw_platformer_move){.run = (int8_t)way};
    }
    int height = jump_height(mover, place);
    if (height == 0 && *here & LW_MARK_CLIMBS && here[-mover->pitch] & climb_needs(mover))
        *next++ = (lw_platformer_move){.rise = 1};
    const lw_marks *apex = here - mover->pitch;
    for (int rise = 1; rise <= height && *apex & LW_MARK_CLEAR; rise++, apex -= mover->pitch) {
        *next++ = (lw_platformer_move){.rise = (int8_t)rise};
        if (*apex & LW_MARK_FINISH)
            break;
        next = add_runs(apex, rise, mover->physics.jump_distance, next);
    }
    return (int)(next - moves);
}

typedef struct flood {
    lw_marks *marks;
    int *end; /* of the queue */
    lw_marks mark;
} flood;

/* Takes in `place` if it has the `needed` marks and is new. */
static void spread(flood *search, int place, int needed)
{
    if ((search->marks[place] & (needed | search->mark)) != needed)
        return;
    search->marks[place] |= search->mark;
    *search->end++ = place;
}

int lw_mover_reach(lw_platformer_mover *mover, int start)
{
    flood reached = {mover->marks, mover->queue, LW_MARK_REACHED};
    spread(&reached, start, LW_MARK_CLEAR);
    for (const int *place = mover->queue; place < reached.end; place++) {
        if (lw_stop_is_requested(mover->stop))
            break;
        lw_platformer_move moves[LW_MOST_MOVES];
        int count = lw_mover_moves(mover, *place, moves);
        for (int i = 0; i < count; i++)
            spread(&reached, lw_mover_after(mover, *place, moves[i]), LW_MARK_OPEN);
    }
    return (int)(reached.end - mover->queue);
}

/* Takes in the places from which a jump rises to `apex`. Many jumps share one, so it is marked. */
static inline __attribute__((always_inline)) void
spread_to_take_offs(const lw_platformer_mover *mover, flood *search, int apex)
{
    if (search->marks[apex] & LW_MARK_SCRATCH)
        return;
    search->marks[apex] |= LW_MARK_SCRATCH;
    int place = apex + mover->pitch;
    for (int rise = 1; rise <= mover->physics.trampoline_height; rise++) {
        if (rise <= jump_height(mover, place))
            spread(search, place, LW_MARK_STANDS);
        if (!(search->marks[place] & LW_MARK_CLEAR))
            return;
        place += mover->pitch;
    }
}

/* Takes in the places from which a jump ends at `place`. */
static void spread_to_jumps(const lw_platformer_mover *mover, flood *search, int place)
{
    spread_to_take_offs(mover, search, place);
    for (int way = -1; way <= 1; way += 2) {
        int apex = place + way;
        for (int run = 0; run < mover->physics.jump_distance; run++, apex += way) {
            if (!(search->marks[apex] & LW_MARK_CLEAR))
                break;
            spread_to_take_offs(mover, search, apex);
        }
    }
}

void lw_mover_return(lw_platformer_mover *mover, int goal)
{
    flood returns = {mover->marks, mover->queue, LW_MARK_RETURNS};
    spread(&returns, goal, LW_MARK_OPEN);
    for (int i = 1; i < mover->physics.height && goal + i * mover->pitch < mover->places; i++)
        spread(&returns, goal + i * mover->pitch, LW_MARK_FINISH);
    for (const int *next = mover->queue; next < returns.end; next++) {
        if (lw_stop_is_requested(mover->stop))
            break;
        int place = *next;
        spread(&returns, place - mover->pitch, LW_MARK_OPEN);
        spread(&returns, place - 1, LW_MARK_STANDS);
        spread(&returns, place + 1, LW_MARK_STANDS);
        if (returns.marks[place] & climb_needs(mover))
            spread(&returns, place + mover->pitch, LW_MARK_CLIMBS);
        if (returns.marks[place] & LW_MARK_CLEAR)
            spread_to_jumps(mover, &returns, place);
    }
    for (int place = 0, places = mover->places; place < places; place++)
        returns.marks[place] &= (lw_marks)~LW_MARK_SCRATCH;
}
