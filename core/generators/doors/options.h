/* What a request for a door map holds. A room is the sum of its doors, which are the sides of
 * core/grid/cell.h. */
#pragma once

#include "core/fields/bounds.h"
#include "core/generator.h"
#include "core/grid/maze.h"
#include "core/search/search.h"

enum {
    LW_MAX_DOORS_SIDE = 64,
    LW_DOORS_MAX_ROOMS = LW_MAX_DOORS_SIDE * LW_MAX_DOORS_SIDE,
    LW_ALL_DOORS = 15,
};

typedef enum lw_doors_criterion {
    LW_DOORS_ROUTE,
    LW_DOORS_LOOPS,
    LW_DOORS_DEAD_ENDS,
    LW_TILE_VARIETY,
    LW_DOORS_WEIGHTS,
    LW_TRACK_PASSAGES = LW_DOORS_WEIGHTS, /* from here on the thesis's, which have no weights */
    LW_TRACE_PASSAGES,
    LW_THESIS_DIFFICULTY,
    LW_QUALITY,
    LW_DOORS_CRITERIA_COUNT,
} lw_doors_criterion;

typedef enum lw_doors_style {
    LW_DOORS_DUNGEON,
    LW_DOORS_PAPER,
} lw_doors_style;

typedef struct lw_room_pin {
    lw_spot at;
    int doors;
} lw_room_pin;

typedef struct lw_outside_door {
    lw_spot at;
    int side; /* a direction; LW_UNSET stands for the only one that leads out */
} lw_outside_door;

typedef struct lw_doors_constraints {
    lw_bounds loops;
    lw_bounds dead_ends;
} lw_doors_constraints;

typedef struct lw_doors_settings {
    int style;
    int width;
    int height;
    lw_spot start;
    lw_spot end;
    double loops;
    double dead_ends;
    lw_list pins;          /* of lw_room_pin */
    lw_list outside_doors; /* of lw_outside_door */
    lw_doors_constraints constraints;
    int method;
    double weights[LW_DOORS_WEIGHTS];
    lw_search_settings search;
} lw_doors_settings;

extern const lw_field LW_DOORS_OPTIONS[];
extern const lw_field LW_DOORS_CRITERIA[];
extern const lw_preset LW_DOORS_PRESETS[];

/* The generator's `derive`, `check` and `plan`. */
void lw_doors_derive(void *settings, const void *preset);
bool lw_doors_check(const void *settings, lw_error *error);
lw_plan lw_doors_plan(const void *settings);

/* The part of `check` that a user's map needs too: that the start, the end, the pins and the
 * outside doors are on it.
 */
bool lw_doors_check_places(const lw_doors_settings *settings, lw_error *error);

/* The sides of a room that face the outside. */
static inline int lw_doors_outer_sides(const lw_doors_settings *settings, lw_spot room)
{
    return (room.y == 0) * LW_NORTH | (room.x == settings->width - 1) * LW_EAST |
           (room.y == settings->height - 1) * LW_SOUTH | (room.x == 0) * LW_WEST;
}

static inline bool lw_doors_has_counts(const lw_doors_settings *settings)
{
    return lw_bounds_are_set(settings->constraints.loops) ||
           lw_bounds_are_set(settings->constraints.dead_ends);
}
