/* Turns a roster of enemies into what it wants of a level: open ground or a corridor, and a quota
 * of cells for each zone. This is how a level comes to suit those who fight in it. */
#pragma once

#include "core/generators/arena/request/options.h"

typedef struct lw_demands {
    bool corridor;
    int quotas[LW_QUOTA_ZONES];
    int enemies;
    double radius; /* of the largest */
} lw_demands;

double lw_squad_radius(const lw_squad *squad);

/* What a zone that has a quota does for the squad: the effects of its type and its movement. */
double lw_squad_effect(const lw_squad *squad, lw_shooter_zone zone);

lw_demands lw_roster_demands(const lw_shooter_settings *settings);
