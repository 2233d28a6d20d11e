/* Spawns. Each stands on a lane, so it is clear of props and can walk to anywhere. */
#include "core/generators/arena/layout/layout.h"

enum {
    CELLS_TRIED = 128
};

/* What a cell is worth to an enemy, beside the effect that its zone has on it. */
static const double VIEW_WORTH = 6;
static const double POST_WORTH = 1; /* to a sniper, over a gallery */
static const double CROWDING_COST = 1.5;
static const double START_COST = 3; /* at the start, falling to nothing at SAFE_PROGRESS */
static const double SAFE_PROGRESS = 0.4;
static const double RAISED_COST = 1; /* to one who wants no view */
static const double MOST_JITTER = 0.75;

/* From the centre toward a door: far enough from both for the largest enemies to stand side by
 * side.
 */
static const double OUTER_SPOT = 2.0 / 3;

static bool is_vacant_in(const lw_shooter_layout *layout, int cell, lw_point spot, double radius)
{
    for (int i = 0; cell >= 0 && i < layout->roles[cell].spawn_count; i++) {
        const lw_shooter_spawn *other = &layout->spawns[layout->roles[cell].spawns[i]];
        if (lw_apart(other->position, spot) <= other->radius + radius)
            return false;
    }
    return true;
}

static bool find_spot(const lw_shooter_layout *layout, int cell, double radius, lw_point *spot)
{
    const lw_region *region = layout->ground->cells[cell];
    const lw_cell_role *role = &layout->roles[cell];
    for (int edge = -1; edge < region->shape.count; edge++) {
        if (edge >= 0 && !(role->lanes >> edge & 1))
            continue;
        *spot = lw_rounded(
            edge < 0 ? region->centre
                     : lw_between(region->centre, lw_region_door(region, edge), OUTER_SPOT));
        bool vacant = is_vacant_in(layout, cell, *spot, radius);
        for (int i = 0; vacant && i < region->shape.count; i++)
            vacant = is_vacant_in(layout, region->shape.across[i], *spot, radius);
        if (vacant)
            return true;
    }
    return false;
}

static double worth(lw_shooter_layout *layout, const lw_squad *squad, int cell, int *views)
{
    lw_cell_role *role = &layout->roles[cell];
    double total = -CROWDING_COST * role->spawn_count -
                   START_COST * lw_greater(0, 1 - role->progress / SAFE_PROGRESS);
    if (!layout->ground->settings->adapt)
        return total;
    if (role->zone < LW_QUOTA_ZONES)
        total += lw_squad_effect(squad, role->zone);
    if (role->zone != LW_ZONE_SNIPER && role->zone != LW_ZONE_GALLERY)
        return total;
    if (!lw_squad_wants_view(squad))
        return total - RAISED_COST;
    if (role->view < 0) {
        role->view = lw_shooter_view(layout, cell, layout->ground->cells[cell]->centre);
        (*views)++;
    }
    total += POST_WORTH * (squad->type == LW_SNIPER && role->zone == LW_ZONE_SNIPER);
    return total + VIEW_WORTH * role->view / (1 + role->spawn_count);
}

static bool takes_spawn(const lw_cell_role *role)
{
    return lw_zone_takes_spawns(role->zone) && role->spawn_count < LW_MOST_SPAWNS_IN_CELL;
}

int lw_shooter_spawn_enemy(lw_shooter_layout *layout, lw_shooter_scratch *scratch, int enemy)
{
    const lw_ground *ground = layout->ground;
    if (enemy == 0)
        lw_random_order(scratch->random, scratch->order, ground->count);
    const lw_squad *squad = ground->settings->enemies.items;
    for (; enemy >= squad->count; squad++)
        enemy -= squad->count;

    lw_shooter_spawn best = {.type = squad->type, .cell = -1, .radius = lw_squad_radius(squad)};
    double most = -INFINITY;
    int views = 0;
    int first = lw_random_below(scratch->random, ground->count);
    for (int i = 0; i < ground->count && (i < CELLS_TRIED || best.cell < 0); i++) {
        int cell = scratch->order[(first + i) % ground->count];
        if (!takes_spawn(&layout->roles[cell]))
            continue;
        double value =
            worth(layout, squad, cell, &views) + MOST_JITTER * lw_random_unit(scratch->random);
        lw_point spot;
        if (value > most && find_spot(layout, cell, best.radius, &spot)) {
            most = value;
            best.cell = cell;
            best.position = spot;
        }
    }
    if (best.cell >= 0) {
        lw_cell_role *role = &layout->roles[best.cell];
        role->spawns[role->spawn_count++] = layout->spawn_count;
        layout->spawns[layout->spawn_count++] = best;
    }
    return views;
}
