/* One candidate: zones, lanes, props and spawns on the ground. The stages below fill it in order.
 *
 * A lane is a strip as wide as the largest enemy, from a cell's centre through a door to the next
 * centre. Lanes join every open cell to the start, and nothing is ever put on one. That is the
 * proof that the level can be walked. */
#pragma once

#include "core/generators/arena/ground/ground.h"
#include "core/generators/arena/level/level.h"
#include "core/grid/flood.h"

enum {
    LW_MOST_RAMPS_AT_CELL = 3,
    LW_MOST_SPAWNS_IN_CELL = 4,
    LW_MOST_OWN_PROPS_IN_CELL = 3,
    LW_MOST_KEEP_OUTS = 2 * LW_VORONOI_MOST_CORNERS + 5 * LW_MOST_RAMPS_AT_CELL,
};

/* A cell's part in the layout. */
typedef struct lw_cell_role {
    lw_shooter_zone zone;

    int steps;        /* from the start, over every edge */
    double progress;  /* along the way: 0 at the start, 1 at the end */
    double outerness; /* 0 on the main path, 1 at the rim */
    bool on_left;
    bool on_path;
    lw_point path_heading; /* the main path's heading where it is nearest */

    bool reached;
    uint32_t lanes; /* a bit for each edge that a level lane goes through */
    int ramps[LW_MOST_RAMPS_AT_CELL];
    int ramp_count;

    int patch; /* 1 + the first cell of the patch that gave it cover, or 0 */
    int first_prop;
    int prop_count;

    double view; /* the share of the main path that is seen from its centre; negative until known */
    int spawns[LW_MOST_SPAWNS_IN_CELL];
    int spawn_count;
} lw_cell_role;

_Static_assert(LW_VORONOI_MOST_CORNERS <= 32, "`lanes` has a bit for each edge");

typedef struct lw_shooter_layout {
    const lw_ground *ground;
    lw_cell_role *roles;
    int *path;
    int path_length;
    lw_shooter_prop *props; /* ramps first */
    int prop_count;
    lw_segment (*approaches)[2]; /* for each ramp, the lanes from its ends to the two centres */
    lw_shooter_spawn *spawns;
    int spawn_count;
    const double *heights; /* of a user's cells, or NULL where each has its zone's */
    const lw_stop *stop;   /* of the evaluation of a user's level, or NULL */
    int battle_patches;    /* counted from a random start */
} lw_shooter_layout;

/* How soon a cell's zone is chosen. Members are compared in order, and the greater goes first. */
typedef struct lw_urgency {
    int region;
    int first;
    int second;
} lw_urgency;

/* What the stages work with, and leave nothing in. Each list has an item for each cell. */
typedef struct lw_shooter_scratch {
    lw_random *random; /* the current stage's stream */
    lw_flood flood;
    lw_urgency *urgencies;
    int *queue;
    int *marks;
    int *order;
    double *costs;
    double *from_start;
    double *from_end;
    struct lw_cover_grid *grid;
    lw_shooter_prop
        *own_props; /* LW_MOST_OWN_PROPS_IN_CELL for each cell, if the request has any */
} lw_shooter_scratch;

struct lw_cover_grid *lw_cover_grid_new(lw_arena *arena);

/* Adds to the main path the cells that follow leg number `leg` of the designer's. */
void lw_shooter_follow_path(lw_shooter_layout *layout, lw_shooter_scratch *scratch, int leg);

/* Picks the start, the end and the main path, unless the designer's has been followed, and tells
 * each cell where it lies along that. */
void lw_shooter_lay_main_path(lw_shooter_layout *layout, lw_shooter_scratch *scratch);

void lw_shooter_collapse_zones(lw_shooter_layout *layout, lw_shooter_scratch *scratch);

/* Lays lanes and ramps. A raised cell that no ramp fits is lowered, and one cut off is blocked. */
void lw_shooter_lay_lanes(lw_shooter_layout *layout, lw_shooter_scratch *scratch);

/* Lists the lines at a cell that props must stay clear of: its lanes, and its ramps with their
 * approaches. A lane's half in a cell of the same patch is left out unless `whole`. Returns how
 * many. */
int lw_shooter_keep_outs(const lw_shooter_layout *layout, int cell, bool whole,
                         lw_segment lines[LW_MOST_KEEP_OUTS]);

/* Finds places in a cell for some of the request's own props. Returns how many it wrote. */
int lw_shooter_place_own_props(const lw_shooter_layout *layout, int cell, lw_random *random,
                               lw_shooter_prop props[LW_MOST_OWN_PROPS_IN_CELL]);

/* Puts cover in the cluster of `cell` unless it has some. Returns how many cells that was for. */
int lw_shooter_cover_cluster(lw_shooter_layout *layout, lw_shooter_scratch *scratch, int cell);

/* Finds a place for the roster's enemy of this number, if there is one. Returns how many views
 * that took. */
int lw_shooter_spawn_enemy(lw_shooter_layout *layout, lw_shooter_scratch *scratch, int enemy);

/* The share of the main path that is seen by someone who stands at `eye`, in `cell`. */
double lw_shooter_view(const lw_shooter_layout *layout, int cell, lw_point eye);

/* Fills the criteria. */
void lw_shooter_score(const lw_shooter_layout *layout, double *criteria);

/* NULL when memory runs out. */
lw_shooter_level *lw_shooter_level_make(const lw_shooter_layout *layout, lw_arena *arena);

/* Heights go with the cells' size, so that ramps keep their slope. */
static inline double lw_zone_height(const lw_ground *ground, lw_shooter_zone zone)
{
    static const double SHARES[LW_ZONES] = {
        [LW_ZONE_GALLERY] = 0.15, [LW_ZONE_SNIPER] = 0.3, [LW_ZONE_BLOCKED] = 0.6};
    return SHARES[zone] * ground->settings->cell_size;
}

static inline bool lw_squad_wants_view(const lw_squad *squad)
{
    return lw_squad_effect(squad, LW_ZONE_SNIPER) > 0;
}
