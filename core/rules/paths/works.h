/* What the steps that lay one kind of path share: the cost of the ground, and the painting of it.
 */
#pragma once

#include "core/rules/paths/centre_line.h"
#include "core/rules/paths/guide.h"
#include "core/rules/paths/pathfinder.h"
#include "core/rules/paths/terminals.h"
#include "core/rules/placement/placement.h"

/* A cell's flags, or those of the stance that it names. */
enum {
    LW_GOAL_STEP = 1 << 0,   /* a stance that covers it is a goal */
    LW_GOAL_STANCE = 1 << 1, /* it is on the path's line so far */
    LW_COVERED = 1 << 2,     /* by the path so far */
    LW_BY_OTHER_LANE = 1 << 3,
    LW_AT_LANE_END = 1 << 4,
};

typedef struct lw_works {
    lw_placement *place;
    int side;
    bool may_dig;     /* if it is a path that does not block */
    lw_random random; /* the kind's own, so that it is laid alike while nothing else changes */
    lw_terminals terminals;
    lw_pathfinder finder;
    uint8_t *flags;
    uint8_t *barriers; /* for each stance, how many are there to make the way longer */
    int *sources;
    int *line; /* the way that was found last */
    int line_count;

    /* Of the way that is sought. */
    lw_guide guide;
    bool is_guided;
    bool is_lengthening; /* only the barriers have changed since the last search */
    int pivot;           /* an image: the goal is a stance that meets its own. Or 0 */
    int axis;            /* an image: every stance must meet its own. Or 0 */
    double least_aside;  /* of the guide's line, away from the ends; or 0 */
} lw_works;

/* False for a lone road between objects that is not to wind. That takes the way with the fewest
 * turns, where a slanting guide would make a staircase of it. */
bool lw_works_needs_guide(const lw_works *works);

/* Finds the cheapest way from these stances to a goal, and leaves it in `line`. False if there is
 * none. `aim` is as for the pathfinder. */
bool lw_works_find_way(lw_works *works, lw_unit sources, lw_rect aim);

/* Lists the stances that touch a terminal, in `sources`. */
lw_unit lw_works_stances_by(lw_works *works, const lw_terminal *terminal);

/* Makes a terminal's steps goals, or no longer. */
void lw_works_aim_at(lw_works *works, const lw_terminal *terminal, bool is_goal);

/* Adds an image of `line` to a path, and paints all its images. False if there is no room for it.
 */
bool lw_works_lay(lw_works *works, int path, int image);

/* Flags a line's stances and cells as those of the path so far. */
void lw_works_flag_line(lw_works *works, const lw_line *line);

/* Where a guide between two terminals has its end at the first. */
lw_guide_end lw_works_end_at(lw_works *works, const lw_terminal *terminal,
                             const lw_terminal *other);

lw_guide_def lw_works_guide_def(const lw_works *works, lw_guide_end from, lw_guide_end to);

/* Lays one path between the two terminals, or under a symmetry a pair. It is the `index`th of so
 * many. */
void lw_lay_lane(lw_works *works, int index, int count);

/* Whether the terminals are two, which every image maps to the same two. */
bool lw_has_two_ends(const lw_works *works);

/* Joins every terminal to a path, which may have no line yet. */
void lw_lay_network(lw_works *works, int path);

/* The form's `place`. */
void lw_place_paths(lw_placement *place);
