#include "core/generators/platformer/movement.h"

#include <string.h>

/* NOLINTBEGIN(readability-non-const-parameter): the climber writes through both */
lw_climber lw_climber_make(const lw_platformer_settings *settings, int width, int height,
                           uint8_t *marks, int *queue)
/* NOLINTEND(readability-non-const-parameter) */
{
    return (lw_climber){
        .physics = settings->gravity ? settings->physics : (lw_physics){0},
        .gravity = settings->gravity,
        .pitch = width + 2,
        .places = lw_climber_places(width, height),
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

void lw_climber_read(lw_climber *climber, const char *tiles)
{
    int width = climber->pitch - 2;
    int height = climber->places / climber->pitch - 2;
    /* Seen from above, every clear cell is as good as a ladder. */
    int everywhere = climber->gravity ? 0 : LW_MARK_STANDS | LW_MARK_CLIMBS;
    memset(climber->marks, 0, (size_t)climber->places);
    for (int y = 0; y < height; y++, tiles += width) {
        uint8_t *marks = &climber->marks[lw_climber_place(climber, 0, y)];
        for (int x = 0; x < width; x++) {
            int own = OWN_MARKS[(uint8_t)tiles[x]];
            int footing = y + 1 < height ? MARKS_ABOVE[(uint8_t)tiles[x + width]] : 0;
            marks[x] = (uint8_t)(own ? own | footing | everywhere : 0);
        }
    }
}

static int jump_height(const lw_climber *climber, int place)
{
    return lw_climber_has(climber, place, LW_MARK_SPRINGS) ? climber->physics.trampoline_height
                                                           : climber->physics.jump_height;
}

/* Adds the moves that go on from `apex` to either side, for at most `distance` cells. */
static lw_leap *add_runs(const uint8_t *apex, int rise, int distance, lw_leap *next)
{
    for (int way = -1; way <= 1; way += 2) {
        for (int run = way; run * way <= distance && apex[run] & LW_MARK_CLEAR; run += way) {
            *next++ = (lw_leap){(int8_t)rise, (int8_t)run};
            if (apex[run] & LW_MARK_FINISH)
                break;
        }
    }
    return next;
}

int lw_climber_moves(const lw_climber *climber, int place, lw_leap moves[LW_MOST_MOVES])
{
    const uint8_t *here = &climber->marks[place];
    lw_leap *next = moves;
    if (*here & LW_MARK_FINISH)
        return 0;
    if (here[climber->pitch] & LW_MARK_CLEAR)
        *next++ = (lw_leap){.rise = -1};
    if (!(*here & LW_MARK_STANDS))
        return (int)(next - moves);

    next = add_runs(here, 0, 1, next);
    int height = jump_height(climber, place);
    if (height == 0 && *here & LW_MARK_CLIMBS && here[-climber->pitch] & LW_MARK_CLEAR)
        *next++ = (lw_leap){.rise = 1};
    const uint8_t *apex = here - climber->pitch;
    for (int rise = 1; rise <= height && *apex & LW_MARK_CLEAR; rise++, apex -= climber->pitch) {
        *next++ = (lw_leap){.rise = (int8_t)rise};
        if (*apex & LW_MARK_FINISH)
            break;
        next = add_runs(apex, rise, climber->physics.jump_distance, next);
    }
    return (int)(next - moves);
}

typedef struct flood {
    uint8_t *marks;
    int *end; /* of the queue */
    uint8_t mark;
} flood;

/* Takes in `place` if it has the `needed` marks and is new. */
static void spread(flood *water, int place, int needed)
{
    if ((water->marks[place] & (needed | water->mark)) != needed)
        return;
    water->marks[place] |= water->mark;
    *water->end++ = place;
}

int lw_climber_reach(lw_climber *climber, int start)
{
    flood reached = {climber->marks, climber->queue, LW_MARK_REACHED};
    spread(&reached, start, LW_MARK_CLEAR);
    for (const int *place = climber->queue; place < reached.end; place++) {
        lw_leap moves[LW_MOST_MOVES];
        int count = lw_climber_moves(climber, *place, moves);
        for (int i = 0; i < count; i++)
            spread(&reached, lw_climber_after(climber, *place, moves[i]), LW_MARK_CLEAR);
    }
    return (int)(reached.end - climber->queue);
}

/* Takes in the places from which a jump rises to `apex`. Many jumps share one, so it is noted. */
static void spread_to_take_offs(const lw_climber *climber, flood *water, int apex)
{
    if (water->marks[apex] & LW_MARK_NOTED)
        return;
    water->marks[apex] |= LW_MARK_NOTED;
    int place = apex + climber->pitch;
    for (int rise = 1; rise <= climber->physics.trampoline_height; rise++) {
        if (!(water->marks[place] & LW_MARK_CLEAR))
            return;
        if (rise <= jump_height(climber, place))
            spread(water, place, LW_MARK_STANDS);
        place += climber->pitch;
    }
}

void lw_climber_return(lw_climber *climber, int goal)
{
    flood returns = {climber->marks, climber->queue, LW_MARK_RETURNS};
    spread(&returns, goal, LW_MARK_CLEAR);
    for (const int *next = climber->queue; next < returns.end; next++) {
        int place = *next;
        spread(&returns, place - climber->pitch, LW_MARK_CLEAR);
        spread(&returns, place + climber->pitch, LW_MARK_CLIMBS);
        spread_to_take_offs(climber, &returns, place);
        for (int way = -1; way <= 1; way += 2) {
            spread(&returns, place + way, LW_MARK_STANDS);
            int apex = place + way;
            for (int run = 0; run < climber->physics.jump_distance; run++, apex += way) {
                if (!(returns.marks[apex] & LW_MARK_CLEAR))
                    break;
                spread_to_take_offs(climber, &returns, apex);
            }
        }
    }
    for (int place = 0, places = climber->places; place < places; place++)
        returns.marks[place] &= (uint8_t)~LW_MARK_NOTED;
}
