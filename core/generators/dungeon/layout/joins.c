#include "core/generators/dungeon/layout/joins.h"

enum {
    SLOTS = 1 << LW_JOIN_SLOT_BITS,
    MOST_PAIRS = LW_DIRECTIONS * LW_MAX_SIDE_RUNS * LW_MAX_SIDE_RUNS,
    MOST_PLACES = 4096, /* those of some dozens of moves, which is as long as shapes recur */
};

_Static_assert(MOST_PLACES % LW_BOX_LANES == 0, "the places are taken in whole blocks");
_Static_assert(MOST_PAIRS <= MOST_PLACES && MOST_PLACES <= UINT16_MAX, "a slot holds any pair");
_Static_assert(MOST_PAIRS <= (int)LW_MAX_DRAWN_BOXES,
               "a place can be drawn among those of any pair");

bool lw_join_cache_init(lw_join_cache *cache, lw_bounds corridor, lw_arena *arena)
{
    cache->corridor = corridor;
    cache->slots = lw_arena_take(arena, SLOTS, sizeof *cache->slots);
    cache->pairs = lw_arena_take(arena, MOST_PLACES, sizeof *cache->pairs);
    return cache->slots && cache->pairs && lw_boxes_init(&cache->places, MOST_PLACES, arena);
}

/* How many pairs of runs face each other. */
static int count_pairs(const lw_room_shape *fixed, const lw_room_shape *moving)
{
    int count = 0;
    for (int facing = 0; facing < LW_DIRECTIONS; facing++)
        count += fixed->doors.counts[facing] * moving->doors.counts[lw_opposite(facing)];
    return count;
}

lw_join_slot lw_join_cache_add(lw_join_cache *cache, const lw_room_shape *fixed,
                               const lw_room_shape *moving)
{
    int count = count_pairs(fixed, moving);
    if (cache->places.count + count > MOST_PLACES) {
        memset(cache->slots, 0, SLOTS * sizeof *cache->slots);
        cache->places.count = 0;
    }
    int first = cache->places.count;
    lw_boxes places = lw_boxes_part(&cache->places, first, 0);
    lw_door_pair *pairs = cache->pairs + first;
    lw_bounds corridor = cache->corridor;
#pragma GCC unroll 4
    for (int facing = 0; facing < LW_DIRECTIONS; facing++) {
        int back = lw_opposite(facing);
        for (int a = 0; a < fixed->doors.counts[facing]; a++) {
            lw_door_pair pair = {.facing = (uint8_t)facing, .fixed = fixed->doors.runs[facing][a]};
            for (int b = 0; b < moving->doors.counts[back]; b++) {
                pair.moving = moving->doors.runs[back][b];
                pairs[places.count] = pair;
                lw_boxes_add(&places, lw_joining_places(pair, corridor));
            }
        }
    }
    lw_boxes_close(&places);
    cache->places.count += (int)lw_round_up((size_t)count, LW_BOX_LANES);
    return (lw_join_slot){.first = (uint16_t)first, .count = (uint16_t)count};
}
