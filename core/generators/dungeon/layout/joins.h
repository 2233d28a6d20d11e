/* The places from which one room could join another by a straight corridor.
 *
 * They are the configuration space of Ma, Vining, Lefebvre and Sheffer (2014). Here that is a union
 * of rectangles, one for each two runs of doors that face each other, so it is never listed cell by
 * cell. The same two shapes meet again and again, so their rectangles are kept. */
#pragma once

#include "core/generators/dungeon/layout/boxes.h"
#include "core/generators/dungeon/rooms/library.h"

enum {
    LW_JOIN_SLOT_BITS = 10, /* two slots for each pair of shapes that the cache can hold */
    LW_MAX_DOOR_PAIRS = LW_DIRECTIONS * LW_MAX_SIDE_RUNS * LW_MAX_SIDE_RUNS,
};

/* Two doors, of a room that stays and of a shape that is to join it. */
typedef struct lw_door_pair {
    int facing; /* of the fixed room's */
    lw_door_run fixed;
    lw_door_run moving;
} lw_door_pair;

/* How far apart the doorways of a corridor of this length are. With none, they are one. */
static inline int lw_doorways_apart(int length)
{
    return length + (length > 0);
}

/* Where the shape may be, from the fixed room, for a straight corridor within `lengths` to join the
 * two doors. That includes the places where the walls stand back to back, though no passage
 * opens there. */
static inline lw_rect lw_joining_places(lw_door_pair pair, lw_bounds lengths)
{
    int facing = pair.facing;
    int nearest = lw_doorways_apart(lengths.min);
    int farthest = lw_doorways_apart(lengths.max);
    int shared_wall = pair.fixed.line - pair.moving.line;
    int start = lw_faces_forward(facing) ? nearest : -farthest;
    lw_spot corner =
        lw_spot_facing(facing, shared_wall + start, pair.fixed.first - pair.moving.last);
    lw_spot size = lw_spot_facing(facing, farthest - nearest + 1,
                                  pair.fixed.last - pair.fixed.first + pair.moving.last -
                                      pair.moving.first + 1);
    return (lw_rect){corner.x, corner.y, size.x, size.y};
}

/* The joining places of two shapes: by the way that the fixed one's door faces, then by its run,
 * and then by the moving one's. */
typedef struct lw_joins {
    lw_boxes places;
    const lw_lanes *pairs; /* for each of those, the three as digits to the base LW_MAX_SIDE_RUNS */
} lw_joins;

/* Where the joins of two shapes are among those of the cache. */
typedef struct lw_join_slot {
    uint32_t key; /* 0 in an empty one */
    uint16_t first_block;
    uint16_t count;
} lw_join_slot;

/* A pair of shapes has one slot, and takes it from any other. When the blocks run out, all pairs
 * are forgotten. */
typedef struct lw_join_cache {
    lw_bounds corridor;
    lw_join_slot *slots;
    lw_box_block *places;
    lw_lanes *pairs;
    int used_blocks;
    struct lw_join_draft *draft;
} lw_join_cache;

/* False when `arena` runs out. */
bool lw_join_cache_init(lw_join_cache *cache, lw_bounds corridor, lw_arena *arena);

/* For lw_joins_of: works out the joining places of two shapes, and returns a slot with no key. */
lw_join_slot lw_join_cache_add(lw_join_cache *cache, const lw_door_runs *fixed,
                               const lw_door_runs *moving);

/* The result lasts until the next call. */
static inline lw_joins lw_joins_of(lw_join_cache *cache, const lw_room_shape *fixed,
                                   const lw_room_shape *moving)
{
    const uint32_t golden = 0x9e3779b9; /* Fibonacci hashing */
    uint32_t key =
        (uint32_t)(1 + fixed->doors_key * LW_MAX_TEMPLATES * LW_ORIENTATIONS + moving->doors_key);
    lw_join_slot *slot = &cache->slots[key * golden >> (32 - LW_JOIN_SLOT_BITS)];
    if (slot->key != key) {
        *slot = lw_join_cache_add(cache, &fixed->doors, &moving->doors);
        slot->key = key;
    }
    return (lw_joins){{cache->places + slot->first_block, slot->count},
                      cache->pairs + slot->first_block};
}

/* The doors that one of the joining places of these two shapes is for. */
static inline lw_door_pair lw_joins_pair(lw_joins joins, int index, const lw_room_shape *fixed,
                                         const lw_room_shape *moving)
{
    int digits = joins.pairs[(unsigned)index / LW_BOX_LANES][(unsigned)index % LW_BOX_LANES];
    int facing = digits / LW_MAX_SIDE_RUNS / LW_MAX_SIDE_RUNS;
    return (lw_door_pair){
        facing, lw_door_run_at(&fixed->doors, facing, digits / LW_MAX_SIDE_RUNS % LW_MAX_SIDE_RUNS),
        lw_door_run_at(&moving->doors, lw_opposite(facing), digits % LW_MAX_SIDE_RUNS)};
}
