/* Halls: a nave on the level's axis, then wings and chapels added one by one, as a temple grows. */
#include "core/generators/scene/operators/edits.h"
#include "core/generators/scene/operators/items.h"
#include "core/generators/scene/operators/markers.h"
#include "core/generators/scene/styles/table.h"

enum {
    MOST_HALLS = 256,
    NARROWEST = 3,
    COLONNADE_WIDTH = 5, /* an aisle, a row of pillars and a way between, mirrored */
    TRIES_PER_HALL = 24,
    CELLS_PER_HALL = 40,
};

typedef struct floor_plan {
    lw_rect halls[MOST_HALLS];
    int count;
    int longest; /* a wing's longest side */
} floor_plan;

/* Puts `tile` at a spot counted from the hall's corner, and at its three images within the hall. */
static void put_around(const lw_brush *brush, lw_rect hall, int x, int y, lw_scene_tile tile)
{
    int right = hall.x + hall.width - 1 - x;
    int bottom = hall.y + hall.height - 1 - y;
    lw_brush_put(brush, (lw_spot){hall.x + x, hall.y + y}, tile);
    lw_brush_put(brush, (lw_spot){right, hall.y + y}, tile);
    lw_brush_put(brush, (lw_spot){hall.x + x, bottom}, tile);
    lw_brush_put(brush, (lw_spot){right, bottom}, tile);
}

/* Two rows down the hall's length, spaced from both ends so that they meet evenly. */
static void raise_colonnade(const lw_brush *brush, lw_rect hall)
{
    bool wide = hall.width > hall.height;
    int length = wide ? hall.width : hall.height;
    int breadth = wide ? hall.height : hall.width;
    int inset = breadth >= 9 ? 2 : 1;
    int spacing = length >= 12 && lw_random_percent(brush->random, 40) ? 3 : 2;
    for (int along = inset; 2 * along < length; along += spacing) {
        if (2 * along + 2 == length) /* it would touch its twin */
            break;
        put_around(brush, hall, wide ? along : inset, wide ? inset : along, LW_SCENE_WALL);
    }
}

static void decorate(const lw_brush *brush, lw_rect hall)
{
    int breadth = lw_min(hall.width, hall.height);
    int roll = lw_random_below(brush->random, 100);
    if ((breadth >= COLONNADE_WIDTH && roll < 75) || (breadth == NARROWEST && roll < 40)) {
        raise_colonnade(brush, hall);
    } else if (breadth >= COLONNADE_WIDTH) {
        put_around(brush, hall, 0, 0, LW_SCENE_WALL);
        lw_brush_fill(brush, lw_rect_grown(hall, -(breadth - 1) / 2), LW_SCENE_WALL);
    } else if (breadth > NARROWEST && roll < 50) {
        put_around(brush, hall, 0, 0, LW_SCENE_WALL);
    }
}

static void add_hall(const lw_brush *brush, floor_plan *plan, lw_rect hall)
{
    lw_brush_fill(brush, hall, LW_SCENE_EMPTY);
    plan->halls[plan->count++] = hall;
}

/* A length near `wanted` that can be centred in `whole`. */
static int centrable(int wanted, int whole)
{
    wanted = lw_min(wanted, whole);
    return wanted + (whole - wanted) % 2;
}

static lw_rect choose_nave(const lw_brush *brush, int longest)
{
    lw_rect area = brush->builder->area;
    bool upright = brush->mirror == LW_MIRROR_X ||
                   (brush->mirror != LW_MIRROR_Y &&
                    lw_random_below(brush->random, area.width + area.height) < area.height);
    int along = upright ? area.height : area.width;
    int across = upright ? area.width : area.height;
    int breadth =
        centrable(lw_random_between(brush->random, NARROWEST, longest * 2 / 3 + 3), across);
    int length = centrable(lw_random_between(brush->random, lw_min(along / 3 + 1, longest),
                                             lw_min(along, 2 * longest)),
                           along);
    int start = (along - length) / 2;
    if (brush->mirror != LW_MIRROR_BOTH)
        start = lw_random_percent(brush->random, 50)
                    ? lw_random_between(brush->random, 0, 2 * start)
                    : 0;
    int side = (across - breadth) / 2;
    return upright ? (lw_rect){area.x + side, area.y + start, breadth, length}
                   : (lw_rect){area.x + start, area.y + side, length, breadth};
}

/* One axis of a rectangle. */
typedef struct extent {
    int start;
    int size;
} extent;

static extent clip(extent part, extent whole)
{
    int start = lw_max(part.start, whole.start);
    return (extent){start, lw_min(part.start + part.size, whole.start + whole.size) - start};
}

/* A hall that comes within a wall's breadth of a mirror's axis is made to straddle it evenly. */
static extent straddle(extent part, extent whole)
{
    int before = part.start - whole.start;
    int after = whole.size - before - part.size;
    int margin = lw_min(before, after);
    bool reaches_axis = 2 * (margin + part.size) >= whole.size;
    return reaches_axis ? (extent){whole.start + margin, whole.size - 2 * margin} : part;
}

static lw_rect rect_of(extent outward, extent sideways, bool horizontal)
{
    return horizontal ? (lw_rect){outward.start, sideways.start, outward.size, sideways.size}
                      : (lw_rect){sideways.start, outward.start, sideways.size, outward.size};
}

static extent extent_of(lw_rect rect, bool horizontal)
{
    return horizontal ? (extent){rect.x, rect.width} : (extent){rect.y, rect.height};
}

/* Tries to add a hall beside an earlier one, with an arch through the wall between them. */
static void try_wing(const lw_brush *brush, floor_plan *plan)
{
    lw_random *random = brush->random;
    lw_rect area = brush->builder->area;
    lw_rect host = plan->halls[lw_random_below(random, plan->count)];
    bool horizontal = lw_random_percent(random, 50);
    extent host_out = extent_of(host, horizontal);
    extent host_side = extent_of(host, !horizontal);

    int wall = plan->longest > 9 ? lw_random_between(random, 1, 2) : 1;
    extent out = {.size = lw_random_between(random, NARROWEST, plan->longest)};
    extent gap = {host_out.start + host_out.size, wall};
    out.start = gap.start + wall;
    if (lw_random_percent(random, 50)) {
        gap.start = host_out.start - wall;
        out.start = gap.start - out.size;
    }
    extent side = {.size = lw_random_between(random, NARROWEST, plan->longest)};
    side.start = host_side.start + (host_side.size - side.size) / 2;
    if (lw_random_percent(random, 65))
        side.start = lw_random_between(random, host_side.start - side.size + 2,
                                       host_side.start + host_side.size - 2);

    out = clip(out, extent_of(area, horizontal));
    side = clip(side, extent_of(area, !horizontal));
    if (brush->mirror & (horizontal ? LW_MIRROR_Y : LW_MIRROR_X))
        side = straddle(side, extent_of(area, !horizontal));
    if (brush->mirror & (horizontal ? LW_MIRROR_X : LW_MIRROR_Y))
        out = straddle(out, extent_of(area, horizontal));
    extent shared = clip(side, host_side);
    lw_rect wing = rect_of(out, side, horizontal);
    if (out.size < NARROWEST || side.size < NARROWEST || shared.size < 2 ||
        !lw_rect_holds_only(brush, lw_rect_grown(wing, 1), 1U << LW_SCENE_WALL))
        return;

    add_hall(brush, plan, wing);
    int least_arch = shared.size > 6 ? 2 : 1;
    int arch = shared.size <= 2 ? shared.size : centrable(least_arch, shared.size);
    lw_brush_fill(brush,
                  rect_of(gap, (extent){shared.start + (shared.size - arch) / 2, arch}, horizontal),
                  LW_SCENE_EMPTY);
}

static void lay_out(const lw_brush *brush)
{
    lw_rect area = brush->builder->area;
    floor_plan plan = {.longest = lw_clamp((area.width + area.height) / 5 + 3, 7, 15)};
    add_hall(brush, &plan, choose_nave(brush, plan.longest));
    int tries = TRIES_PER_HALL * (1 + area.width * area.height / CELLS_PER_HALL);
    for (int try = 0; try < tries && plan.count < MOST_HALLS; try++)
        try_wing(brush, &plan);
    for (int i = 0; i < plan.count; i++)
        decorate(brush, plan.halls[i]);
}

/* Whether the five cells across `spot`, facing `direction`, all hold one of `tiles`. */
static bool rank_holds(const lw_brush *brush, lw_spot spot, int direction, unsigned tiles)
{
    lw_rect rank = direction % 2 == 0 ? (lw_rect){spot.x - 2, spot.y, 5, 1}
                                      : (lw_rect){spot.x, spot.y - 2, 1, 5};
    return lw_rect_holds_only(brush, rank, tiles);
}

/* Cuts a niche into a straight wall, or a passage where the wall is thin. */
static bool cut_niche(const lw_brush *brush)
{
    enum {
        TRIES = 8
    };
    for (int try = 0; try < TRIES; try++) {
        lw_spot spot = lw_random_spot(brush);
        int outward = lw_random_direction(brush);
        lw_spot behind = lw_step(spot, lw_opposite(outward));
        if (rank_holds(brush, spot, outward, 1U << LW_SCENE_WALL) &&
            rank_holds(brush, lw_step(spot, outward), outward, LW_FLOOR_TILES) &&
            (rank_holds(brush, behind, outward, 1U << LW_SCENE_WALL) ||
             rank_holds(brush, behind, outward, LW_FLOOR_TILES)))
            return lw_brush_replace(brush, spot, 1U << LW_SCENE_WALL, LW_SCENE_EMPTY) > 0;
    }
    return false;
}

static const lw_edit EDITS[] = {
    {cut_niche, 10}, {lw_move_marker, 40}, {lw_move_hazards, 25}, {lw_move_collectibles, 25}};

const lw_scene_style LW_HALLS_STYLE = {
    .lay_out = lay_out, .edits = EDITS, .loose_treasure = true, .one_axis_percent = 75};
