/* Lanes and ramps. A ramp lies across the middle of an edge, half before the higher cell and half
 * sunk into it. Its two sides are obstacles like any wall. */
#include "core/generators/arena/layout/layout.h"

#include <assert.h>

/* In cells. A ramp's length is a part for the landing and a part for the rise. */
static const double RAMP_WIDTH = 0.25;
static const double RAMP_LANDING = 0.2;
static const double RAMP_WIDTH_PER_RADIUS = 2.2;
static const double RAMP_GAP = 0.1; /* metres from its sides to other edges and ramps */

typedef struct lane_search {
    lw_shooter_layout *layout;
    int *reached; /* in the order of reaching */
    int reached_count;
    int spread; /* how many of those have had their level doors tried */
} lane_search;

/* A line along the ramp from foot to top: its middle at 0, its sides at -1 and 1. */
static lw_segment ramp_line(const lw_shooter_prop *ramp, int side)
{
    lw_point middle = lw_moved(ramp->position, lw_turned(ramp->axis), side * ramp->size.width / 2);
    return (lw_segment){lw_moved(middle, ramp->axis, -ramp->size.length / 2),
                        lw_moved(middle, ramp->axis, ramp->size.length / 2)};
}

static bool clears_ramp(const lw_shooter_prop *ramp, lw_segment lane, double gap)
{
    return lw_keep_apart(lane, ramp_line(ramp, -1), gap) &&
           lw_keep_apart(lane, ramp_line(ramp, 1), gap);
}

static bool clears_ramps_at(const lw_shooter_layout *layout, int cell, lw_segment lane, double gap)
{
    const lw_cell_role *role = &layout->roles[cell];
    for (int i = 0; i < role->ramp_count; i++) {
        if (!clears_ramp(&layout->props[role->ramps[i]], lane, gap))
            return false;
    }
    return true;
}

static void reach(lane_search *work, int cell)
{
    if (!work->layout->roles[cell].reached)
        work->reached[work->reached_count++] = cell;
    work->layout->roles[cell].reached = true;
}

static void try_lane(lane_search *work, int cell, int edge)
{
    lw_shooter_layout *layout = work->layout;
    const lw_ground *ground = layout->ground;
    const lw_region *region = ground->cells[cell];
    int next = region->shape.across[edge];
    lw_point door = lw_region_door(region, edge);
    const lw_segment halves[] = {{region->centre, door}, {door, ground->cells[next]->centre}};
    for (int i = 0; i < LW_COUNT(halves); i++) {
        if (!clears_ramps_at(layout, cell, halves[i], ground->clearance) ||
            !clears_ramps_at(layout, next, halves[i], ground->clearance))
            return;
    }
    int back = lw_region_edge_to(ground->cells[next], cell);
    assert(edge >= 0 && back >= 0);
    layout->roles[cell].lanes |= 1U << edge;
    layout->roles[next].lanes |= 1U << back;
    reach(work, next);
}

static double height_of(const lw_shooter_layout *layout, int cell)
{
    return lw_zone_height(layout->ground, layout->roles[cell].zone);
}

/* Whether a door leads to a cell that still needs a way in. */
static bool leads_on(const lw_shooter_layout *layout, int cell, int edge)
{
    const lw_region *region = layout->ground->cells[cell];
    if (!lw_region_has_door(region, edge))
        return false;
    const lw_cell_role *beyond = &layout->roles[region->shape.across[edge]];
    return !beyond->reached && beyond->zone != LW_ZONE_BLOCKED;
}

static void spread_on_the_level(lane_search *work)
{
    const lw_shooter_layout *layout = work->layout;
    for (; work->spread < work->reached_count; work->spread++) {
        int cell = work->reached[work->spread];
        const lw_voronoi_cell *shape = &layout->ground->cells[cell]->shape;
        for (int edge = 0; edge < shape->count; edge++) {
            if (leads_on(layout, cell, edge) &&
                height_of(layout, shape->across[edge]) == height_of(layout, cell))
                try_lane(work, cell, edge);
        }
    }
}

/* Whether the ramp leaves free every lane that `cell` already has. */
static bool spares_lanes(const lw_shooter_layout *layout, int cell, const lw_shooter_prop *ramp)
{
    const lw_ground *ground = layout->ground;
    const lw_region *region = ground->cells[cell];
    const lw_cell_role *role = &layout->roles[cell];
    double gap = ground->clearance;
    for (int edge = 0; edge < region->shape.count; edge++) {
        if (!(role->lanes >> edge & 1))
            continue;
        lw_point door = lw_region_door(region, edge);
        if (!clears_ramp(ramp, (lw_segment){region->centre, door}, gap) ||
            !clears_ramp(
                ramp, (lw_segment){door, ground->cells[region->shape.across[edge]]->centre}, gap))
            return false;
    }
    for (int i = 0; i < role->ramp_count; i++) {
        const lw_segment *approaches = layout->approaches[role->ramps[i]];
        if (!clears_ramp(ramp, approaches[0], gap) || !clears_ramp(ramp, approaches[1], gap))
            return false;
    }
    return clears_ramps_at(layout, cell, ramp_line(ramp, -1), RAMP_GAP) &&
           clears_ramps_at(layout, cell, ramp_line(ramp, 1), RAMP_GAP);
}

/* `approach` runs from the ramp's end in `cell` to that cell's centre. */
static bool ramp_fits(const lw_shooter_layout *layout, int cell, int other,
                      const lw_shooter_prop *ramp, lw_segment approach)
{
    const lw_region *region = layout->ground->cells[cell];
    int door = lw_region_edge_to(region, other);
    double gap = layout->ground->clearance;
    return layout->roles[cell].ramp_count < LW_MOST_RAMPS_AT_CELL &&
           lw_dot(lw_minus(approach.to, approach.from), lw_minus(approach.from, ramp->position)) >
               0 &&
           lw_region_clears(region, door, ramp_line(ramp, -1), RAMP_GAP) &&
           lw_region_clears(region, door, ramp_line(ramp, 1), RAMP_GAP) &&
           lw_region_clears(region, door, ramp_line(ramp, 0), gap) &&
           lw_region_clears(region, -1, approach, gap) && clears_ramp(ramp, approach, gap) &&
           clears_ramps_at(layout, cell, approach, gap) && spares_lanes(layout, cell, ramp);
}

static bool try_ramp(lw_shooter_layout *layout, int low, int high)
{
    const lw_ground *ground = layout->ground;
    const lw_region *upper = ground->cells[high];
    int edge = lw_region_edge_to(upper, low);
    lw_segment side = lw_region_edge(upper, edge);
    double cell_size = ground->settings->cell_size;
    double rise = height_of(layout, high) - height_of(layout, low);
    lw_shooter_prop ramp = {
        .cell = high,
        .kind = LW_PROP_RAMP,
        .position = lw_rounded(lw_region_door(upper, edge)),
        .size = {lw_to_thousandths(RAMP_LANDING * cell_size + rise),
                 lw_to_thousandths(
                     lw_greater(RAMP_WIDTH * cell_size, RAMP_WIDTH_PER_RADIUS * ground->clearance)),
                 lw_to_thousandths(rise)},
        .axis = lw_turned(lw_toward(side.from, side.to)),
    };
    lw_segment middle = ramp_line(&ramp, 0);
    lw_segment *approaches = layout->approaches[layout->prop_count];
    approaches[0] = (lw_segment){middle.from, ground->cells[low]->centre};
    approaches[1] = (lw_segment){middle.to, upper->centre};
    if (!ramp_fits(layout, low, high, &ramp, approaches[0]) ||
        !ramp_fits(layout, high, low, &ramp, approaches[1]))
        return false;

    ramp.rotation = lw_degrees_of(ramp.axis);
    layout->roles[low].ramps[layout->roles[low].ramp_count++] = layout->prop_count;
    layout->roles[high].ramps[layout->roles[high].ramp_count++] = layout->prop_count;
    layout->props[layout->prop_count++] = ramp;
    return true;
}

/* A ramp is built only to where no level lane leads. */
static void spread(lane_search *work)
{
    lw_shooter_layout *layout = work->layout;
    work->spread = 0;
    spread_on_the_level(work);
    for (int i = 0; i < work->reached_count; i++) {
        int cell = work->reached[i];
        const lw_voronoi_cell *shape = &layout->ground->cells[cell]->shape;
        for (int edge = 0; edge < shape->count; edge++) {
            if (!leads_on(layout, cell, edge))
                continue;
            int next = shape->across[edge];
            double rise = height_of(layout, next) - height_of(layout, cell);
            if (rise != 0 && try_ramp(layout, rise > 0 ? cell : next, rise > 0 ? next : cell)) {
                reach(work, next);
                spread_on_the_level(work);
            }
        }
    }
}

void lw_shooter_lay_lanes(lw_shooter_layout *layout, lw_shooter_scratch *scratch)
{
    const lw_ground *ground = layout->ground;
    lane_search work = {.layout = layout, .reached = scratch->queue};
    reach(&work, layout->path[0]);
    for (int i = 1; i < layout->path_length; i++)
        try_lane(&work, layout->path[i - 1],
                 lw_region_edge_to(ground->cells[layout->path[i - 1]], layout->path[i]));
    spread(&work);

    for (int cell = 0; cell < ground->count; cell++) {
        lw_cell_role *role = &layout->roles[cell];
        if (!role->reached && (role->zone == LW_ZONE_SNIPER || role->zone == LW_ZONE_GALLERY))
            role->zone = LW_ZONE_BATTLE;
    }
    spread(&work);

    for (int cell = 0; cell < ground->count; cell++) {
        if (!layout->roles[cell].reached)
            layout->roles[cell].zone = LW_ZONE_BLOCKED;
    }
}

int lw_shooter_keep_outs(const lw_shooter_layout *layout, int cell, bool whole,
                         lw_segment lines[LW_MOST_KEEP_OUTS])
{
    const lw_region *region = layout->ground->cells[cell];
    const lw_cell_role *role = &layout->roles[cell];
    int count = 0;
    for (uint32_t lanes = role->lanes; lanes != 0; lanes &= lanes - 1) {
        int edge = __builtin_ctz(lanes);
        int next = region->shape.across[edge];
        lw_point door = lw_region_door(region, edge);
        lines[count++] = (lw_segment){region->centre, door};
        if (whole || layout->roles[next].patch != role->patch)
            lines[count++] = (lw_segment){door, layout->ground->cells[next]->centre};
    }
    for (int i = 0; i < role->ramp_count; i++) {
        const lw_shooter_prop *ramp = &layout->props[role->ramps[i]];
        const lw_segment *approaches = layout->approaches[role->ramps[i]];
        lines[count++] = approaches[0];
        lines[count++] = approaches[1];
        for (int side = -1; side <= 1; side++) {
            lw_point shift =
                lw_moved((lw_point){0, 0}, lw_turned(ramp->axis), side * ramp->size.width / 2);
            lines[count++] = (lw_segment){lw_moved(approaches[0].from, shift, 1),
                                          lw_moved(approaches[1].from, shift, 1)};
        }
    }
    return count;
}
