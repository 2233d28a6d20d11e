/* Spawns. Each stands on a lane, so it is clear of props and can walk to anywhere. */
#include "core/generators/arena/layout.h"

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
static const double MOST_WHIM = 0.75;

/* From the hub toward a door: far enough from both for the largest enemies to stand side by side.
 */
static const double OUTER_SPOT = 2.0 / 3;

static bool is_vacant_in(const lw_arena_layout *layout, int cell, lw_point spot, double radius)
{
    for (int i = 0; cell >= 0 && i < layout->lots[cell].spawn_count; i++) {
        const lw_arena_spawn *other = &layout->spawns[layout->lots[cell].spawns[i]];
        if (lw_apart(other->position, spot) <= other->radius + radius)
            return false;
    }
    return true;
}

static bool find_spot(const lw_arena_layout *layout, int cell, double radius, lw_point *spot)
{
    const lw_plot *plot = layout->ground->cells[cell];
    const lw_lot *lot = &layout->lots[cell];
    for (int edge = -1; edge < plot->shape.count; edge++) {
        if (edge >= 0 && !(lot->lanes >> edge & 1))
            continue;
        *spot = rounded(edge < 0 ? plot->hub
                                 : lw_between(plot->hub, lw_plot_door(plot, edge), OUTER_SPOT));
        bool vacant = is_vacant_in(layout, cell, *spot, radius);
        for (int i = 0; vacant && i < plot->shape.count; i++)
            vacant = is_vacant_in(layout, plot->shape.across[i], *spot, radius);
        if (vacant)
            return true;
    }
    return false;
}

static double worth(lw_arena_layout *layout, const lw_squad *squad, int cell, int *views)
{
    lw_lot *lot = &layout->lots[cell];
    double total = -CROWDING_COST * lot->spawn_count -
                   START_COST * lw_greater(0, 1 - lot->progress / SAFE_PROGRESS);
    if (!layout->ground->settings->adapt)
        return total;
    if (lot->zone < LW_QUOTA_ZONES)
        total += lw_squad_effect(squad, lot->zone);
    if (lot->zone != LW_ZONE_SNIPER && lot->zone != LW_ZONE_GALLERY)
        return total;
    if (!lw_squad_wants_view(squad))
        return total - RAISED_COST;
    if (lot->view < 0) {
        lot->view = lw_arena_view(layout, cell, layout->ground->cells[cell]->hub);
        (*views)++;
    }
    total += POST_WORTH * (squad->type == LW_SNIPER && lot->zone == LW_ZONE_SNIPER);
    return total + VIEW_WORTH * lot->view / (1 + lot->spawn_count);
}

static bool takes_spawn(const lw_lot *lot)
{
    return lot->zone != LW_ZONE_START && lot->zone != LW_ZONE_END &&
           lot->zone != LW_ZONE_FORTRESS && lot->zone != LW_ZONE_BLOCKED &&
           lot->spawn_count < LW_MOST_SPAWNS_IN_CELL;
}

int lw_arena_spawn_enemy(lw_arena_layout *layout, lw_arena_bench *bench, int enemy)
{
    const lw_ground *ground = layout->ground;
    if (enemy == 0)
        lw_arena_shuffle(bench->order, ground->count, bench->random);
    const lw_squad *squad = ground->settings->enemies.items;
    for (; enemy >= squad->count; squad++)
        enemy -= squad->count;

    lw_arena_spawn best = {.type = squad->type, .cell = -1, .radius = lw_squad_radius(squad)};
    double most = -INFINITY;
    int views = 0;
    int first = lw_random_below(bench->random, ground->count);
    for (int i = 0; i < ground->count && (i < CELLS_TRIED || best.cell < 0); i++) {
        int cell = bench->order[(first + i) % ground->count];
        if (!takes_spawn(&layout->lots[cell]))
            continue;
        double value =
            worth(layout, squad, cell, &views) + MOST_WHIM * lw_random_unit(bench->random);
        lw_point spot;
        if (value > most && find_spot(layout, cell, best.radius, &spot)) {
            most = value;
            best.cell = cell;
            best.position = spot;
        }
    }
    if (best.cell >= 0) {
        lw_lot *lot = &layout->lots[best.cell];
        lot->spawns[lot->spawn_count++] = layout->spawn_count;
        layout->spawns[layout->spawn_count++] = best;
    }
    return views;
}
