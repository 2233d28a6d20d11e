#include "core/generators/dungeon/layout/joins.h"

#include <string.h>

enum {
    SLOTS = 1 << LW_JOIN_SLOT_BITS,
    BLOCKS = 512, /* those of some dozens of moves, which is as long as shapes recur */
    DRAFT_LANES = LW_MAX_DOOR_PAIRS + LW_BOX_LANES,
};

_Static_assert(LW_MAX_DOOR_PAIRS <= BLOCKS * LW_BOX_LANES, "the cache holds any pair of shapes");
_Static_assert(LW_MAX_SIDE_RUNS % LW_BOX_LANES == 0, "a side's runs are read in whole vectors");

/* The joins that are being worked out. Whole vectors are written from any lane on, each over the
 * unused end of the one before. */
typedef struct lw_join_draft {
    uint16_t left[DRAFT_LANES];
    uint16_t top[DRAFT_LANES];
    uint16_t right[DRAFT_LANES];
    uint16_t bottom[DRAFT_LANES];
    uint16_t pairs[DRAFT_LANES];
} lw_join_draft;

bool lw_join_cache_init(lw_join_cache *cache, lw_bounds corridor, lw_arena *arena)
{
    assert(2 * LW_MAX_TEMPLATE_SIDE + corridor.max < LW_BOX_RANGE);
    *cache = (lw_join_cache){.corridor = corridor};
    cache->slots = lw_arena_take(arena, SLOTS, sizeof *cache->slots);
    cache->places = lw_arena_take_uncleared(arena, BLOCKS, sizeof *cache->places);
    cache->pairs = lw_arena_take_uncleared(arena, BLOCKS, sizeof *cache->pairs);
    cache->draft = lw_arena_take(arena, 1, sizeof *cache->draft);
    return cache->slots && cache->places && cache->pairs && cache->draft;
}

/* Eight numbers, none of them below 0. */
static inline lw_lanes widened(const int8_t *numbers)
{
#ifdef __SSE2__
    return (lw_lanes)_mm_unpacklo_epi8(_mm_loadl_epi64((const void *)numbers), _mm_setzero_si128());
#else
    uint8_t bytes __attribute__((vector_size(LW_BOX_LANES)));
    memcpy(&bytes, numbers, sizeof bytes);
    return __builtin_convertvector(bytes, lw_lanes);
#endif
}

static inline lw_lanes load(const uint16_t *from)
{
    lw_lanes lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

static inline void store(uint16_t *to, lw_lanes lanes)
{
    memcpy(to, &lanes, sizeof lanes);
}

/* Drafts lw_joining_places for the doors that face one way, from lane `count` on. Returns the new
 * count. */
static inline int draft_side(lw_join_draft *draft, int count, lw_bounds corridor, int facing,
                             const lw_door_runs *fixed, const lw_door_runs *moving)
{
    const lw_lanes numbers = {0, 1, 2, 3, 4, 5, 6, 7};
    const lw_side_runs *others = &moving->sides[lw_opposite(facing)];
    int other_count = moving->counts[lw_opposite(facing)];
    int nearest = lw_doorways_apart(corridor.min);
    int farthest = lw_doorways_apart(corridor.max);
    int start = lw_faces_forward(facing) ? nearest : -farthest;
    bool is_sideways = LW_STEP_X[facing] != 0;
    for (int a = 0; a < fixed->counts[facing]; a++, count += other_count) {
        lw_door_run run = lw_door_run_at(fixed, facing, a);
        int b = 0;
        do {
            lw_lanes first_line = lw_lanes_of(run.line + start) - widened(others->lines + b);
            lw_lanes last_line = first_line + lw_lanes_of(farthest - nearest);
            lw_lanes first = lw_lanes_of(run.first) - widened(others->lasts + b);
            lw_lanes last = lw_lanes_of(run.last) - widened(others->firsts + b);
            int digits = (facing * LW_MAX_SIDE_RUNS + a) * LW_MAX_SIDE_RUNS + b;
            store(draft->left + count + b, is_sideways ? first_line : first);
            store(draft->top + count + b, is_sideways ? first : first_line);
            store(draft->right + count + b, is_sideways ? last_line : last);
            store(draft->bottom + count + b, is_sideways ? last : last_line);
            store(draft->pairs + count + b, lw_lanes_of(digits) + numbers);
            b += LW_BOX_LANES;
        } while (b < other_count);
    }
    return count;
}

lw_join_slot lw_join_cache_add(lw_join_cache *cache, const lw_door_runs *fixed,
                               const lw_door_runs *moving)
{
    lw_join_draft *draft = cache->draft;
    lw_bounds corridor = cache->corridor;
    int count = 0;
#pragma GCC unroll 4
    for (int facing = 0; facing < LW_DIRECTIONS; facing++)
        count = draft_side(draft, count, corridor, facing, fixed, moving);

    if (cache->used_blocks + lw_box_blocks_for(count) > BLOCKS) {
        memset(cache->slots, 0, SLOTS * sizeof *cache->slots);
        cache->used_blocks = 0;
    }
    lw_join_slot slot = {.first_block = (uint16_t)cache->used_blocks, .count = (uint16_t)count};
    for (int lane = 0; lane < count; lane += LW_BOX_LANES) {
        int block = cache->used_blocks++;
        cache->places[block] =
            (lw_box_block){load(draft->left + lane), load(draft->top + lane),
                           load(draft->right + lane), load(draft->bottom + lane)};
        cache->pairs[block] = load(draft->pairs + lane);
    }
    return slot;
}
