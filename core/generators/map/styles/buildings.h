/* What the styles of rooms, halls and labyrinths share.
 *
 * Each block is a room, or a mere crossing of corridors. A room always covers the hubs of its lots,
 * which line up along the lattice, so every corridor is straight. */
#pragma once

#include "core/generators/map/styles/style.h"

typedef struct lw_building_def {
    int crossing_percent; /* of single lots, how many are no room */
    int prune_percent;    /* of the dead ends, how many are left as rock */
    bool keeps_stubs;     /* a crossing may be a dead end */
    int slack_percent;    /* of its lot, how much a room of middling fullness may leave */
    int shaped_percent;   /* of the rooms that are large enough, how many are no rectangle */
    int pillar_percent;   /* of the rooms that have space for pillars, how many get them */
    int centred_percent;  /* of the doors, how many are in the middle of their wall */
    int arch_percent;     /* of the doors between large rooms, how many are wide */
} lw_building_def;

void lw_paint_building(const lw_painting *work, lw_building_def def);
