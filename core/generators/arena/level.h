/* An arena as it is handed out. Lengths are in metres, from the top left. */
#pragma once

#include "core/generators/arena/roster.h"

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
    struct {
        double length, width, height;
    } size;
    lw_point axis; /* the rotation as a unit vector; no part of the document */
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
} lw_shooter_level;

extern const char *const LW_ZONE_NAMES[];
extern const char *const LW_PROP_NAMES[];
extern const lw_field LW_SHOOTER_LEVEL_FIELDS[];

bool lw_shooter_draw(const void *untyped_level, lw_arena *arena, lw_picture *picture);
