/* All that a walker may not touch in a finished arena, as lines: walls, drops, and the sides of
 * props and ramps. It is built from the level alone, and knows nothing of how that was made. */
#pragma once

#include "core/generators/arena/ground/voronoi.h"
#include "core/generators/arena/level/level.h"

enum {
    LW_MOST_OBSTACLE_TESTS = 20000000 /* for one level */
};

/* What lies beyond an edge of a cell. */
typedef struct lw_crossing {
    int cell; /* or -1 for a wall or a drop */
    int ramp; /* the prop that joins two heights, or -1 */
} lw_crossing;

typedef struct lw_obstacles {
    const lw_shooter_level *level;
    lw_shooter_prop *props;                            /* the level's, with their axes */
    lw_crossing (*crossings)[LW_VORONOI_MOST_CORNERS]; /* for each cell and edge */
    lw_segment *lines;
    int count;
    lw_extent extent; /* of the ground */

    /* Lines are sorted into square buckets by their middles. */
    double bucket_side;
    double reach; /* half of the longest line */
    int *first;   /* for each bucket a line, or -1 */
    int *next;    /* for each line another of its bucket, or -1 */

    /* Tests that may still be made. A level of long or heaped lines runs out, and then no way
     * counts as clear. */
    int64_t work_left;
    const lw_stop *stop; /* NULL unless its user sets it; one counts as running out */
} lw_obstacles;

static inline bool lw_obstacles_may_test(const lw_obstacles *obstacles)
{
    return obstacles->work_left > 0 && !lw_stop_is_requested(obstacles->stop);
}

/* Every index in the level is in range, and every cell has three corners or more. It all lives in
 * `arena`; false when that runs out. */
bool lw_obstacles_init(lw_obstacles *obstacles, const lw_shooter_level *level, lw_arena *arena);

/* Whether a walker of this radius can go straight along `way`. */
bool lw_obstacles_allow(lw_obstacles *obstacles, lw_segment way, double radius);
