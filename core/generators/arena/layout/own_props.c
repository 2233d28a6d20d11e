/* Places the request's own props. They come in any size, so they cannot be pieces of the cover's
 * grid. Each is set down parallel to an edge of a cell, as a parked or stacked thing would be, and
 * before the stock's, which then keep clear of it. */
#include "core/generators/arena/layout/layout.h"

enum {
    SITES_TRIED = 16
};

/* Of the request's props, how many a cell is given on average at a `cover` of 1. */
static const double PER_CELL_ALONE = 3;
static const double PER_CELL_WITH_STOCK = 1.2;

/* In metres. */
static const double EDGE_GAP = 0.15;
static const double MOST_INSET = 0.8; /* beyond that gap */
static const double PROP_GAP = 0.3;
static const double TALL_COVER = 1.6; /* to stand behind, and not to crouch */

static double weight_in(const lw_own_prop *own, lw_shooter_zone zone)
{
    bool allowed =
        own->zones.count == 0 && (zone == LW_ZONE_BATTLE || zone == LW_ZONE_CHOKE ||
                                  zone == LW_ZONE_ALTERNATIVE || zone == LW_ZONE_FORTRESS);
    for (int i = 0; i < own->zones.count; i++)
        allowed |= ((const int *)own->zones.items)[i] == (int)zone;
    return allowed ? own->weight : 0;
}

/* One of the props that may stand in a zone, or NULL. */
static const lw_own_prop *draw_prop(const lw_list *props, lw_shooter_zone zone, lw_random *random)
{
    const lw_own_prop *own = props->items;
    double total = 0;
    for (int i = 0; i < props->count; i++)
        total += weight_in(&own[i], zone);
    double roll = total * lw_random_unit(random);
    for (int i = 0; i < props->count; i++) {
        roll -= weight_in(&own[i], zone);
        if (roll < 0)
            return &own[i];
    }
    return NULL;
}

static lw_prop_kind nearest_kind(lw_prop_size size)
{
    bool is_long = lw_greater(size.length, size.width) >= 2 * lw_lesser(size.length, size.width);
    if (size.height >= TALL_COVER)
        return is_long ? LW_PROP_WALL : LW_PROP_PILLAR;
    return is_long ? LW_PROP_BARRIER : LW_PROP_CRATE;
}

/* Moves the prop to a random place by an edge, with its longer side to that. */
static void set_by_edge(lw_shooter_prop *prop, const lw_region *region, lw_random *random)
{
    lw_segment edge = lw_region_edge(region, lw_random_below(random, region->shape.count));
    lw_point along = lw_toward(edge.from, edge.to);
    lw_point foot = lw_between(edge.from, edge.to, lw_random_unit(random));
    double depth = lw_lesser(prop->size.length, prop->size.width);
    double inset = depth / 2 + EDGE_GAP + MOST_INSET * lw_random_unit(random);
    prop->position = lw_rounded(lw_moved(foot, lw_turned(along), inset));
    prop->axis = prop->size.length >= prop->size.width ? along : lw_turned(along);
}

static bool is_clear_of(const lw_shooter_prop *prop, lw_segment line, double gap)
{
    for (int side = 0; side < LW_PROP_SIDES; side++) {
        if (!lw_keep_apart(lw_prop_side(prop, side), line, gap))
            return false;
    }
    return lw_prop_distance(prop, line.from) > 0;
}

typedef struct site {
    const lw_region *region;
    double clearance;
    lw_segment keep_outs[LW_MOST_KEEP_OUTS];
    int keep_out_count;
    const lw_shooter_prop *props; /* those placed already */
    int prop_count;
} site;

static bool fits(const site *cell, const lw_shooter_prop *prop)
{
    const lw_voronoi_cell *shape = &cell->region->shape;
    lw_shooter_prop padded = *prop;
    padded.size.length += EDGE_GAP;
    padded.size.width += EDGE_GAP;
    for (int side = 0; side < LW_PROP_SIDES; side++) {
        if (!lw_convex_holds(shape->corners, shape->count, lw_prop_side(&padded, side).from))
            return false;
    }
    for (int i = 0; i < cell->keep_out_count; i++) {
        if (!is_clear_of(prop, cell->keep_outs[i], cell->clearance))
            return false;
    }
    for (int i = 0; i < cell->prop_count * LW_PROP_SIDES; i++) {
        const lw_shooter_prop *other = &cell->props[i / LW_PROP_SIDES];
        if (!is_clear_of(prop, lw_prop_side(other, i % LW_PROP_SIDES), PROP_GAP) ||
            lw_prop_distance(other, prop->position) == 0)
            return false;
    }
    return true;
}

int lw_shooter_place_own_props(const lw_shooter_layout *layout, int cell, lw_random *random,
                               lw_shooter_prop props[LW_MOST_OWN_PROPS_IN_CELL])
{
    const lw_shooter_settings *settings = layout->ground->settings;
    site here = {.region = layout->ground->cells[cell],
                 .clearance = layout->ground->clearance,
                 .props = props};
    here.keep_out_count = lw_shooter_keep_outs(layout, cell, true, here.keep_outs);
    double mean = settings->cover * (settings->stock_props ? PER_CELL_WITH_STOCK : PER_CELL_ALONE);
    int wanted = lw_min((int)(mean + lw_random_unit(random)), LW_MOST_OWN_PROPS_IN_CELL);
    for (; wanted > 0; wanted--) {
        const lw_own_prop *own = draw_prop(&settings->props, layout->roles[cell].zone, random);
        if (!own)
            break;
        lw_shooter_prop prop = {.cell = cell,
                                .kind = (int)nearest_kind(own->size),
                                .size = own->size,
                                .name = own->name};
        for (int try = 0; try < SITES_TRIED; try++) {
            set_by_edge(&prop, here.region, random);
            if (lw_dot(prop.axis, prop.axis) > 0 && fits(&here, &prop)) {
                prop.rotation = lw_degrees_of(prop.axis);
                props[here.prop_count++] = prop;
                break;
            }
        }
    }
    return here.prop_count;
}
