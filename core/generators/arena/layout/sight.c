/* Lines of sight, for placing the enemies that want a view and for scoring what they see. A line
 * is followed from cell to cell, so it is tested only against the floors and props that it
 * passes. */
#include "core/generators/arena/layout/layout.h"

enum {
    MOST_TARGETS = 16
};

/* Metres above the floor. */
static const double EYE_HEIGHT = 1.6;
static const double CHEST_HEIGHT = 1.3;

typedef struct ray {
    lw_point from;
    lw_point span;
    double height; /* at `from` */
    double climb;  /* over the whole span */
} ray;

/* Narrows [*enter, *leave] to where start + t * rate lies within `half` of 0. */
static void clip(double start, double rate, double half, double *enter, double *leave)
{
    if (rate != 0) {
        *enter = lw_greater(*enter, lw_lesser((-half - start) / rate, (half - start) / rate));
        *leave = lw_lesser(*leave, lw_greater((-half - start) / rate, (half - start) / rate));
    } else if (fabs(start) > half) {
        *leave = -1;
    }
}

static bool dips_below(const ray *line, double enter, double leave, double top)
{
    return line->height + lw_lesser(line->climb * enter, line->climb * leave) < top;
}

static bool hits_prop(const ray *line, const lw_shooter_prop *prop, double floor_height)
{
    lw_point offset = lw_minus(line->from, prop->position);
    double enter = 0;
    double leave = 1;
    clip(lw_dot(offset, prop->axis), lw_dot(line->span, prop->axis), prop->size.length / 2, &enter,
         &leave);
    clip(lw_cross(prop->axis, offset), lw_cross(prop->axis, line->span), prop->size.width / 2,
         &enter, &leave);
    return enter < leave && dips_below(line, enter, leave, floor_height + prop->size.height);
}

/* Where the ray leaves a cell, as a share of its span, and for which neighbour. */
static double leave_cell(const ray *line, const lw_region *region, int *next)
{
    double leave = INFINITY;
    for (int edge = 0; edge < region->shape.count; edge++) {
        lw_segment side = lw_region_edge(region, edge);
        lw_point along = lw_minus(side.to, side.from);
        double outward = lw_cross(line->span, along);
        double inside = lw_cross(lw_minus(side.from, line->from), along);
        if (outward > 0 && inside < leave * outward) {
            leave = inside / outward;
            *next = region->shape.across[edge];
        }
    }
    return leave;
}

static double floor_of(const lw_shooter_layout *layout, int cell)
{
    return layout->heights ? layout->heights[cell]
                           : lw_zone_height(layout->ground, layout->roles[cell].zone);
}

/* A user's misshapen cells can lead a ray round in a circle, which it never leaves. It is found out
 * when it comes back to a cell that was noted after 1, 2, 4 or more cells (Brent 1980). */
static bool is_clear(const lw_shooter_layout *layout, int cell, const ray *line)
{
    const lw_ground *ground = layout->ground;
    double enter = 0;
    int noted = -1;
    for (int visited = 0; cell >= 0 && cell != noted; visited++) {
        if ((visited & (visited + 1)) == 0)
            noted = cell;
        const lw_cell_role *role = &layout->roles[cell];
        double floor_height = floor_of(layout, cell);
        double leave = leave_cell(line, ground->cells[cell], &cell);
        if (dips_below(line, enter, lw_lesser(leave, 1), floor_height))
            return false;
        for (int i = 0; i < role->prop_count; i++) {
            if (hits_prop(line, &layout->props[role->first_prop + i], floor_height))
                return false;
        }
        if (leave >= 1)
            return true;
        enter = leave;
    }
    return false;
}

double lw_shooter_view(const lw_shooter_layout *layout, int cell, lw_point eye)
{
    double height = floor_of(layout, cell) + EYE_HEIGHT;
    int targets = lw_min(layout->path_length, MOST_TARGETS);
    int seen = 0;
    for (int i = 0; i < targets && !lw_stop_is_requested(layout->stop); i++) {
        int target = layout->path[(2 * i + 1) * layout->path_length / (2 * targets)];
        ray line = {eye, lw_minus(layout->ground->cells[target]->centre, eye), height,
                    CHEST_HEIGHT - height};
        seen += is_clear(layout, cell, &line);
    }
    return (double)seen / targets;
}
