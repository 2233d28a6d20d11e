/* Walking and measuring a map, which is a byte for each room, row after row. */
#pragma once

#include "core/generators/doors/options.h"

/* What is fixed about the maps of one request, and scratch space. One thread at a time. */
typedef struct lw_floor {
    const lw_doors_settings *settings;
    lw_mcdm mcdm;
    int rooms;
    int start;
    int end;
    int steps[LW_DIRECTIONS]; /* from a room to the one beside it */

    uint8_t inward[LW_MAX_ROOMS]; /* a room's sides that face another */
    uint8_t pins[LW_MAX_ROOMS];   /* its doors, or 0 if it is not pinned */

    /* Of the last walk. */
    int16_t distances[LW_MAX_ROOMS]; /* or -1 */
    int16_t queue[LW_MAX_ROOMS + 1];
    int reached;
} lw_floor;

/* The places in `settings` have been checked. */
void lw_floor_init(lw_floor *floor, const lw_doors_settings *settings);

/* Walks breadth first, and returns how many passages it reached. */
int lw_floor_walk(lw_floor *floor, const uint8_t *map, int from);

/* Adds to the last walk from a room that it did not reach. The new distances count from there. */
int lw_floor_walk_on(lw_floor *floor, const uint8_t *map, int from);

/* The sides of `room` whose passage is open, as both rooms have the door. */
static inline unsigned lw_passages(const lw_floor *floor, const uint8_t *map, int room)
{
    unsigned open = 0;
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        if ((map[room] & floor->inward[room]) >> direction & 1)
            open |= (map[room + floor->steps[direction]] >> lw_opposite(direction) & 1U)
                    << direction;
    }
    return open;
}

/* Fills every criterion, and leaves the walk from the start in the floor. */
lw_score lw_map_measure(lw_floor *floor, const uint8_t *map,
                        double criteria[LW_DOORS_CRITERIA_COUNT]);

/* The same, with the guarantees that it breaks in words. */
void lw_map_judge(lw_floor *floor, const uint8_t *map, lw_verdict *verdict);

/* The thesis's tiles: all but the dead ends to the north and south. */
static inline bool lw_is_thesis_tile(unsigned doors)
{
    return doors != 0 && doors != LW_NORTH && doors != LW_SOUTH;
}
