/* An arena as it is handed out. Lengths are in metres, from the top left. */
#pragma once

#include "core/generators/arena/request/roster.h"
#include "core/geometry/polygon.h"

enum {
    LW_PROP_SIDES = 4,
    LW_MOST_PROPS_PER_CELL = 8, /* on average over the ground, with ramps */
};

typedef enum lw_prop_kind {
    LW_PROP_CRATE,
    LW_PROP_PILLAR,
    LW_PROP_BARRIER,
    LW_PROP_WALL,
    LW_PROP_RAMP,
    LW_PROP_KINDS,
} lw_prop_kind;

typedef struct lw_shooter_cell {
    int id;
    lw_point site;
    lw_point center;
    lw_list polygon;   /* of lw_point */
    lw_list neighbors; /* of int */
    int zone;
    double height;
} lw_shooter_cell;

typedef struct lw_shooter_prop {
    int cell;
    int kind;
    lw_point position;
    double rotation;
    lw_prop_size size;
    const char *name; /* among the request's own props, or NULL */
    lw_point axis;    /* the rotation as a unit vector; no part of the document */
} lw_shooter_prop;

typedef struct lw_shooter_spawn {
    int type;
    int cell;
    lw_point position;
    double radius;
} lw_shooter_spawn;

typedef struct lw_shooter_level {
    int macro;
    int shape;
    lw_point size;
    double cell_size;
    double wall_height;
    int quotas[LW_QUOTA_ZONES];
    lw_list main_path; /* of int */
    lw_list cells;
    lw_list props;
    lw_list spawns;
    lw_list path; /* of lw_point; the designer's, if there is one */
} lw_shooter_level;

extern const char *const LW_PROP_NAMES[];
extern const lw_field LW_SHOOTER_LEVEL_FIELDS[];

static inline lw_segment lw_cell_edge(const lw_shooter_cell *cell, int edge)
{
    return lw_edge_of(cell->polygon.items, cell->polygon.count, edge);
}

/* The neighbour that has the same edge the other way round, or NULL. */
const lw_shooter_cell *lw_cell_beyond(const lw_shooter_level *level, const lw_shooter_cell *cell,
                                      lw_segment side);

/* A point of a prop's footprint, by its axis; its corners are at -1 and 1. */
static inline lw_point lw_prop_point(const lw_shooter_prop *prop, double along, double across)
{
    return lw_moved(lw_moved(prop->position, prop->axis, along * prop->size.length / 2),
                    lw_turned(prop->axis), across * prop->size.width / 2);
}

/* Sides 0 and 2 run along it, and sides 1 and 3 are its ends. */
static inline lw_segment lw_prop_side(const lw_shooter_prop *prop, int side)
{
    static const lw_point CORNERS[] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {-1, -1}};
    return (lw_segment){lw_prop_point(prop, CORNERS[side].x, CORNERS[side].y),
                        lw_prop_point(prop, CORNERS[side + 1].x, CORNERS[side + 1].y)};
}

/* From a point to a prop's footprint; 0 on it. */
static inline double lw_prop_distance(const lw_shooter_prop *prop, lw_point point)
{
    lw_point offset = lw_minus(point, prop->position);
    lw_point beyond = {lw_greater(0, fabs(lw_dot(prop->axis, offset)) - prop->size.length / 2),
                       lw_greater(0, fabs(lw_cross(prop->axis, offset)) - prop->size.width / 2)};
    return sqrt(lw_dot(beyond, beyond));
}

/* A copy with the axis that its rotation gives, which a prop that was read from a document lacks.
 */
static inline lw_shooter_prop lw_prop_as_written(const lw_shooter_prop *prop)
{
    lw_shooter_prop copy = *prop;
    copy.axis = lw_heading_of_degrees(prop->rotation);
    return copy;
}

bool lw_shooter_draw(const void *untyped_level, lw_arena *arena, lw_picture *picture);
