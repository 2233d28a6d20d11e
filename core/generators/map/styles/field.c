/* A field: open ground within cliffs, with outcrops, old walls and huts for cover. */
#include "core/generators/map/styles/style.h"

/* Sizes, in cells. */
enum {
    LEAST_OUTCROP = 3, /* smoothing would leave nothing of a smaller one */
    LEAST_LUMP = 2,
    MOST_LUMPS = 3,         /* on an outcrop, to hide that it is an oval */
    LARGEST_RUIN = 7,       /* a longer wall would part the field, and not just give cover */
    HUT_BEYOND_PASSAGE = 4, /* its two walls, and a cell on either side of the way in */
    HUT_VARIETY = 2,        /* by how much a hut may fall short of the most that its plot allows */
    LEAST_SIDE_FOR_CLIFFS = 21, /* a smaller level cannot spare the ground */
    SHALLOWEST_CLIFF = 3,
    DEEPEST_CLIFF = 12,
};

/* The odds of what a plot holds, in percent. */
enum {
    /* How built up a field is, drawn once for the level. The same holds for all of a chunk's world,
     * which is kept wilder. */
    LEAST_BUILT = 15,
    MOST_BUILT = 65,
    MOST_BUILT_IN_WORLD = 30,
    BUILT_PER_HUT = 4,       /* huts are this much rarer than that */
    RUINS_BEYOND_BUILT = 15, /* and ruins commoner, so that the wildest field has some */
    HUTS_PER_LOCK = 200,     /* further huts, over the level: a lock needs a door to choose */
    HUT_AT_STAIRS = 60,      /* if there are locks, since the goal is often behind one */
    BACK_DOOR = 50,          /* of a hut that no lock needs, so that it is no trap */
};

/* The streams of a lot. */
enum {
    CHOICE_STREAM,
    PAINT_STREAM,
};

/* Of its plot, the most that an outcrop spans: 70 at the usual fullness. */
static int outcrop_percent(int fullness)
{
    return 120 - fullness;
}

/* A sixth at the usual fullness, and two thirds at the most. */
static int clearing_percent(int fullness)
{
    return fullness * fullness / 150;
}

/* A fifth of the level's shorter side at the usual fullness. Under a symmetry the images of cliffs
 * add to them, so each is a third less. */
static int cliff_depth(const lw_painting *work)
{
    lw_spot size = work->canvas->size;
    int depth = lw_min(lw_min(size.x, size.y) * (130 - work->fullness) / 400, DEEPEST_CLIFF);
    return work->canvas->symmetry == LW_ASYMMETRIC ? depth : depth - depth / 3;
}

static lw_rect somewhere_in(lw_rect area, lw_spot size, lw_random *random)
{
    lw_rect rect = {area.x, area.y, lw_min(size.x, area.width), lw_min(size.y, area.height)};
    rect.x += lw_random_between(random, 0, area.width - rect.width);
    rect.y += lw_random_between(random, 0, area.height - rect.height);
    return rect;
}

static lw_spot size_between(int least, lw_spot most, lw_random *random)
{
    lw_spot size = {.x = lw_random_between(random, lw_min(least, most.x), most.x)};
    size.y = lw_random_between(random, lw_min(least, most.y), most.y);
    return size;
}

static void paint_outcrop(const lw_painting *work, lw_rect area, lw_random *random)
{
    int percent = outcrop_percent(work->fullness);
    lw_spot most = {lw_max(LEAST_LUMP, area.width * percent / 100),
                    lw_max(LEAST_LUMP, area.height * percent / 100)};
    lw_rect rock = somewhere_in(area, size_between(LEAST_OUTCROP, most, random), random);
    lw_paint_oval(work->canvas, rock, true);
    for (int lump = lw_random_between(random, 1, MOST_LUMPS); lump > 0; lump--) {
        lw_spot size = size_between(LEAST_LUMP, (lw_spot){rock.width, rock.height}, random);
        lw_paint_oval(work->canvas, somewhere_in(lw_rect_grown(rock, 1), size, random), true);
    }
}

/* One side of a rectangle, by its direction. */
static lw_rect side_of(lw_rect rect, int direction)
{
    return (lw_rect){rect.x + (LW_STEP_X[direction] > 0 ? rect.width - 1 : 0),
                     rect.y + (LW_STEP_Y[direction] > 0 ? rect.height - 1 : 0),
                     LW_STEP_X[direction] ? 1 : rect.width, LW_STEP_Y[direction] ? 1 : rect.height};
}

/* What is left of a building: one wall, a corner, or its four pillars. */
static void paint_ruin(const lw_painting *work, lw_rect area, lw_random *random)
{
    static const int WALLS[] = {0, 1, 1, 2, 2}; /* pillars give the least cover, and are rarest */
    lw_spot most = {lw_min(area.width, LARGEST_RUIN), lw_min(area.height, LARGEST_RUIN)};
    lw_rect ruin = somewhere_in(area, size_between(work->passage_width + 2, most, random), random);
    int direction = lw_random_below(random, LW_DIRECTIONS);
    int walls = WALLS[lw_random_below(random, LW_COUNT(WALLS))];
    for (int i = 0; i < walls; i++, direction = lw_turn_right(direction))
        lw_paint_rect(work->canvas, side_of(ruin, direction), true);
    for (int corner = 0; walls == 0 && corner < 4; corner++)
        lw_paint_rect(work->canvas,
                      (lw_rect){ruin.x + corner % 2 * (ruin.width - 1),
                                ruin.y + corner / 2 * (ruin.height - 1), 1, 1},
                      true);
}

static void open_door(const lw_painting *work, lw_rect wall)
{
    lw_rect door = wall;
    if (wall.width > 1) {
        door.width = work->passage_width;
        door.x += (wall.width - door.width) / 2;
    } else {
        door.height = work->passage_width;
        door.y += (wall.height - door.height) / 2;
    }
    lw_paint_rect(work->canvas, door, false);
}

static bool is_by_cliffs(const lw_lattice *lattice, lw_rect area)
{
    lw_spot size = lattice->canvas->size;
    int near = lattice->border * (2 + lattice->def.least_lot / 2);
    return area.x < near || area.y < near || area.x + area.width > size.x - near ||
           area.y + area.height > size.y - near;
}

/* Fills the gaps between a hut and the border, which would be slivers. */
static void back_onto_cliffs(const lw_painting *work, lw_rect area, lw_rect hut)
{
    lw_spot size = work->canvas->size;
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        lw_rect side = side_of(area, direction);
        lw_rect edge = side_of((lw_rect){0, 0, size.x, size.y}, direction);
        lw_rect gap = side_of(hut, direction);
        gap.x = LW_STEP_X[direction] ? edge.x : gap.x;
        gap.y = LW_STEP_Y[direction] ? edge.y : gap.y;
        int apart = LW_STEP_X[direction] ? abs(side.x - edge.x) : abs(side.y - edge.y);
        if (apart <= 1 + work->passage_width / 2)
            lw_paint_rect(work->canvas, lw_rects_joined(gap, side_of(hut, direction)), true);
    }
}

/* The direction along an axis in which the middle of the level lies from a hut. */
static int toward_middle(lw_spot size, lw_rect hut, int axis)
{
    bool is_before = axis == 0 ? 2 * hut.x + hut.width < size.x : 2 * hut.y + hut.height < size.y;
    return is_before ? lw_axis_direction(axis) : lw_opposite(lw_axis_direction(axis));
}

/* Its door faces the middle of the level. A long one has an inner room. */
static void paint_hut(const lw_painting *work, lw_rect area, lw_random *random)
{
    int least = work->passage_width + HUT_BEYOND_PASSAGE;
    lw_spot most = {lw_min(area.width, 2 * least + 2), lw_min(area.height, 2 * least + 2)};
    lw_rect hut = somewhere_in(
        area, size_between(lw_max(least, lw_min(most.x, most.y) - HUT_VARIETY), most, random),
        random);
    if (is_by_cliffs(work->lattice, area))
        back_onto_cliffs(work, area, hut);
    else
        lw_paint_rect(work->canvas, lw_rect_grown(hut, work->passage_width), false);
    lw_paint_rect(work->canvas, hut, true);
    lw_paint_rect(work->canvas, lw_rect_grown(hut, -1), false);

    bool is_wide = hut.width + lw_random_below(random, 2) > hut.height;
    int door = toward_middle(work->canvas->size, hut, is_wide ? 0 : 1);
    open_door(work, side_of(hut, door));
    if (work->locks == 0 && !is_by_cliffs(work->lattice, area) &&
        lw_random_percent(random, BACK_DOOR))
        open_door(work, side_of(hut, (door + lw_random_between(random, 1, LW_DIRECTIONS - 1)) %
                                         LW_DIRECTIONS));
    if (lw_max(hut.width, hut.height) >= 2 * least - 1) {
        lw_rect partition = is_wide ? (lw_rect){hut.x + hut.width / 2, hut.y, 1, hut.height}
                                    : (lw_rect){hut.x, hut.y + hut.height / 2, hut.width, 1};
        lw_paint_rect(work->canvas, partition, true);
        open_door(work, partition);
    }
}

/* Ovals along the border, clockwise from the top left corner. */
static void paint_cliffs(const lw_painting *work, lw_random *random)
{
    lw_spot size = work->canvas->size;
    int deepest = cliff_depth(work);
    if (lw_min(size.x, size.y) < LEAST_SIDE_FOR_CLIFFS || deepest < SHALLOWEST_CLIFF)
        return;
    lw_spot at = {0, 0};
    for (int direction = 1; direction <= LW_DIRECTIONS; direction++) {
        int along = direction % LW_DIRECTIONS;
        int length = (LW_STEP_X[along] ? size.x : size.y) - 1;
        for (int step = 0; step < length;) {
            int across = lw_random_between(random, SHALLOWEST_CLIFF, deepest + 2);
            int reach = across + lw_random_between(random, 1, deepest);
            lw_spot centre = lw_offset(at, along, step);
            lw_spot extent = LW_STEP_X[along] ? (lw_spot){reach, across} : (lw_spot){across, reach};
            lw_paint_oval(
                work->canvas,
                (lw_rect){centre.x - extent.x / 2, centre.y - extent.y / 2, extent.x, extent.y},
                true);
            /* They overlap by a quarter, and leave the gaps that their images fill. */
            step += reach * lw_symmetry_order(work->canvas->symmetry) * 3 / 4;
        }
        at = lw_offset(at, along, length);
    }
}

enum {
    CLEARING,
    OUTCROP,
    RUIN,
    HUT,
};

/* The part of a block that leaves a passage between it and the next. */
static lw_rect plot_of(const lw_painting *work, const lw_lot *lot)
{
    return lw_rect_grown(lw_lattice_area(work->lattice, lot->span), -(work->passage_width / 2));
}

static int hut_percent(const lw_painting *work, const lw_lot *lot, int built_percent)
{
    int for_locks = lot->is_shared ? 0 : HUTS_PER_LOCK * work->locks / work->lattice->count;
    return (built_percent / BUILT_PER_HUT + for_locks) * lot->span.width * lot->span.height;
}

static int feature_of(const lw_painting *work, int index, int built_percent)
{
    const lw_lattice *lattice = work->lattice;
    const lw_lot *lot = &lattice->lots[index];
    lw_random random = lw_lot_random(lot, CHOICE_STREAM);
    lw_rect plot = plot_of(work, lot);
    int shorter = lw_min(plot.width, plot.height);
    bool has_stairs = !lw_is_nowhere(lw_anchor_in(lattice, lw_lattice_area(lattice, lot->span)));
    bool may_build = !is_by_cliffs(lattice, plot) || lattice->count < LW_FEW_LOTS;

    int huts = hut_percent(work, lot, may_build ? built_percent : 0);
    if (has_stairs && work->locks > 0)
        huts = HUT_AT_STAIRS;
    if (shorter >= work->passage_width + HUT_BEYOND_PASSAGE && lw_random_percent(&random, huts))
        return HUT;
    if (shorter < LEAST_LUMP || has_stairs || lw_lot_is_central(lattice, index) ||
        lw_random_percent(&random, clearing_percent(work->fullness)))
        return CLEARING;
    if (may_build && lw_random_percent(&random, built_percent + RUINS_BEYOND_BUILT))
        return RUIN;
    return OUTCROP;
}

static void paint_features(const lw_painting *work, int built_percent, int feature)
{
    static void (*const PAINTERS[])(const lw_painting *, lw_rect, lw_random *) = {
        [OUTCROP] = paint_outcrop, [RUIN] = paint_ruin, [HUT] = paint_hut};
    for (int index = 0; index < work->lattice->count; index++) {
        const lw_lot *lot = &work->lattice->lots[index];
        lw_random random = lw_lot_random(lot, PAINT_STREAM);
        if (lw_block_leads(work->lattice, index) &&
            feature_of(work, index, built_percent) == feature)
            PAINTERS[feature](work, plot_of(work, lot), &random);
    }
}

static void paint_field(const lw_painting *work)
{
    lw_random theme = work->theme;
    int built_percent = lw_random_between(
        &theme, LEAST_BUILT, work->lattice->is_chunk ? MOST_BUILT_IN_WORLD : MOST_BUILT);
    lw_paint_all(work->canvas, false);
    if (work->lattice->border > 0 && !work->lattice->is_chunk)
        paint_cliffs(work, &theme);
    paint_features(work, built_percent, OUTCROP);
    lw_canvas_smooth(work->canvas);
    paint_features(work, built_percent, RUIN);
    paint_features(work, built_percent, HUT);
}

const lw_map_style LW_MAP_FIELD_STYLE = {
    .weights = {.similarity = 0.4, .focal_point = 0.25},
    .lattice = {.jitter_percent = 25, .least_lot = 3, .block_percent = 40},
    .lots_across = 5,
    .least_spacing = 5,
    .most_spacing = 10,
    .spacing_per_width = 1,
    .least_pocket = 8,
    .paint = paint_field,
};
