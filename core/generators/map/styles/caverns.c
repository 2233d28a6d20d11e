/* Caverns: lumpy chambers around scattered centres, joined by wandering tunnels and then smoothed.
 * A chamber is as large as its neighbours leave room for, which hides the lattice. */
#include "core/generators/map/lattice/links.h"
#include "core/generators/map/styles/style.h"

#include <math.h>

enum {
    LUMPS = 7,         /* discs tried around a chamber: enough to hide that it is round */
    LEAST_LUMP = 3,    /* cells across; smoothing would take a smaller one away */
    ROOMY_LOT = 6,     /* cells across, from which even the least chamber is a cell wider */
    BEND_DIVISOR = 5,  /* a tunnel strays by up to one part in so many of its length */
    NECK_PERCENT = 15, /* of the tunnels: a few, for variety */
    NECK_PERCENT_WITH_LOCKS = 45, /* enough that each lock has some to choose from */
};

/* The streams of a lot. */
enum {
    CENTRE_STREAM,
    CHAMBER_STREAM,
    NECK_STREAMS, /* one for each axis */
    TUNNEL_STREAMS = NECK_STREAMS + 2,
    PRUNE_STREAM = TUNNEL_STREAMS + 2,
};

/* Of the lots that tunnels pass through, how many have no chamber: a fifth at the usual fullness.
 */
static int bare_percent(int fullness)
{
    return 45 - fullness / 2;
}

/* Of the space that it has, the most that a chamber takes. At the usual fullness some rock is left
 * between chambers, and at the most they run together. */
static int chamber_percent(int fullness)
{
    return 50 + fullness * 3 / 4;
}

/* Of the dead ends, how many are left as rock: up to an eighth. */
static int prune_percent(int fullness)
{
    return (LW_MOST_FULLNESS - fullness) / 8;
}

/* Keeps about a fifth of the lot from either end, so that two centres are never side by side. */
static int random_offset(int length, lw_random *random)
{
    return lw_random_between(random, length / 5, (length - 1) * 5 / 6);
}

static lw_spot centre_of(const lw_lot *lot)
{
    return (lw_spot){lot->room.x, lot->room.y};
}

/* Chooses the centre of a lot and of its images. That of a lot on an axis lies on the axis. */
static void place_centre(const lw_painting *work, int index)
{
    lw_lattice *lattice = work->lattice;
    const lw_map_canvas *canvas = work->canvas;
    lw_random random = lw_lot_random(&lattice->lots[index], CENTRE_STREAM);
    lw_rect area = lw_lot_area(lattice, index);
    lw_spot centre = lw_anchor_in(lattice, area);
    if (lw_is_nowhere(centre)) {
        centre.x = area.x + random_offset(area.width, &random);
        centre.y = area.y + random_offset(area.height, &random);
    }
    int images = lw_symmetry_order(canvas->symmetry);
    for (int image = 1; image < images; image++) {
        lw_spot other = lw_image_of(canvas->symmetry, canvas->size, centre, image);
        if (lw_lot_image(lattice, index, image) == index)
            centre = (lw_spot){(centre.x + other.x) / 2, (centre.y + other.y) / 2};
    }
    for (int image = images - 1; image >= 0; image--) {
        lw_spot other = lw_image_of(canvas->symmetry, canvas->size, centre, image);
        lattice->lots[lw_lot_image(lattice, index, image)].room = (lw_rect){other.x, other.y, 1, 1};
    }
}

static bool leads(const lw_lattice *lattice, int lot)
{
    for (int image = 1; image < lw_symmetry_order(lattice->canvas->symmetry); image++) {
        if (lw_lot_image(lattice, lot, image) < lot)
            return false;
    }
    return true;
}

static int distance_between(lw_spot a, lw_spot b)
{
    return (int)sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* How far across a disc at `spot` may be, and leave rock before the lots around and the border. */
static int space_at(const lw_painting *work, int index, lw_spot spot)
{
    const lw_lattice *lattice = work->lattice;
    const lw_lot *lot = &lattice->lots[index];
    lw_spot place = lw_lot_place(lattice, index);
    lw_rect area = lw_lot_area(lattice, index);
    int own = distance_between(spot, centre_of(lot));
    int space = lw_max(area.width, area.height) + 2;
    for (int i = 0; i < 9; i++) {
        lw_spot near = {place.x + i % 3 - 1, place.y + i / 3 - 1};
        if (!lw_is_within(near, lattice->columns.count, lattice->rows.count))
            continue;
        const lw_lot *other = &lattice->lots[lw_lot_at(lattice, near)];
        if (other->block != lot->block && !other->is_unused)
            space = lw_min(space, distance_between(spot, centre_of(other)) - own - 1);
    }
    if (lattice->border > 0) {
        lw_spot size = work->canvas->size;
        space = lw_min(space, 2 * lw_edge_distance(spot, size.x, size.y) + 1);
    }
    return space;
}

static void dig_chamber(const lw_painting *work, int index)
{
    const lw_lot *lot = &work->lattice->lots[index];
    lw_random random = lw_lot_random(lot, CHAMBER_STREAM);
    lw_spot centre = centre_of(lot);
    lw_rect area = lw_lot_area(work->lattice, index);
    bool is_passed = __builtin_popcount(lot->links) > 1 && lw_lot_is_single(work->lattice, index) &&
                     work->lattice->count >= LW_FEW_LOTS;
    if (is_passed && lw_random_percent(&random, bare_percent(work->fullness)))
        return;
    int percent = chamber_percent(work->fullness);
    int least_percent = percent * 3 / 4; /* so that chambers differ in size */
    int across =
        space_at(work, index, centre) * lw_random_between(&random, least_percent, percent) / 100;
    int least = work->passage_width + 2 + (lw_min(area.width, area.height) >= ROOMY_LOT);
    lw_paint_disc(work->canvas, centre, lw_max(across, least), false);
    for (int lump = 0; lump < LUMPS; lump++) {
        lw_spot spot = centre;
        spot.x += lw_random_between(&random, -area.width / 2, area.width / 2);
        spot.y += lw_random_between(&random, -area.height / 2, area.height / 2);
        int size = lw_min(space_at(work, index, spot), across * percent / 100);
        if (size >= LEAST_LUMP && 2 * distance_between(spot, centre) < across + size)
            lw_paint_disc(work->canvas, spot, size, false);
    }
}

static void dig_straight(lw_map_canvas *canvas, lw_spot at, lw_spot to, int width)
{
    lw_spot from = at;
    for (;;) {
        lw_paint_disc(canvas, at, width, false);
        if (width == 4) /* a disc of four lacks its corners, and a body has them */
            lw_paint_rect(canvas, (lw_rect){at.x - 2, at.y - 2, width, width}, false);
        if (lw_spot_equals(at, to))
            return;
        /* Along whichever axis it has come the lesser share of its way. */
        bool goes_across =
            at.y == to.y || (at.x != to.x && (2 * abs(at.x - from.x) + 1) * abs(to.y - from.y) <=
                                                 (2 * abs(at.y - from.y) + 1) * abs(to.x - from.x));
        at.x += goes_across ? (to.x > at.x) - (to.x < at.x) : 0;
        at.y += goes_across ? 0 : (to.y > at.y) - (to.y < at.y);
    }
}

/* A neck is a tunnel no wider than a passage must be, with a straight stretch for a lock. */
static bool is_neck(const lw_painting *work, int index, int axis)
{
    lw_random random = lw_lot_random(&work->lattice->lots[index], NECK_STREAMS + axis);
    return lw_random_percent(&random, work->locks > 0 ? NECK_PERCENT_WITH_LOCKS : NECK_PERCENT);
}

static void dig_tunnel(const lw_painting *work, int index, int axis, int width)
{
    const lw_lot *lot = &work->lattice->lots[index];
    lw_spot from = centre_of(lot);
    lw_spot to = centre_of(&work->lattice->lots[lw_lot_after(work->lattice, index, axis)]);
    lw_random random = lw_lot_random(lot, TUNNEL_STREAMS + axis);
    int stray = distance_between(from, to) / BEND_DIVISOR;
    int across = lw_axis_direction(1 - axis);
    lw_spot bend = lw_offset((lw_spot){(from.x + to.x) / 2, (from.y + to.y) / 2}, across,
                             lw_random_between(&random, -stray, stray));
    lw_spot before = lw_offset(bend, lw_axis_direction(axis), -(work->passage_width + 1) / 2);
    lw_spot after = lw_offset(bend, lw_axis_direction(axis), (work->passage_width + 1) / 2);
    dig_straight(work->canvas, from, before, width);
    dig_straight(work->canvas, before, after, width);
    dig_straight(work->canvas, after, to, width);
}

/* With `necks`, every link is dug as wide as a passage. Without, the links that are no necks are
 * dug wider, and the chambers of each block are joined. */
static void dig_tunnels(const lw_painting *work, bool necks)
{
    const lw_lattice *lattice = work->lattice;
    for (int link = 0; link < 2 * lattice->count; link++) {
        int lot = link / 2;
        int axis = link % 2;
        lw_spot next = lw_offset(lw_lot_place(lattice, lot), lw_axis_direction(axis), 1);
        if (!lw_is_within(next, lattice->columns.count, lattice->rows.count) ||
            !lw_link_leads(lattice, lot, axis))
            continue;
        lw_rect area = lw_lot_area(lattice, lot);
        if (lattice->lots[lot].block == lattice->lots[lw_lot_at(lattice, next)].block && !necks)
            dig_tunnel(work, lot, axis,
                       lw_max(work->passage_width + 1, lw_min(area.width, area.height) / 2));
        else if (lw_lot_is_linked(lattice, lot, axis) && (necks || !is_neck(work, lot, axis)))
            dig_tunnel(work, lot, axis, work->passage_width + !necks);
    }
}

static void paint_caverns(const lw_painting *work)
{
    lw_lattice *lattice = work->lattice;
    lw_paint_all(work->canvas, true);
    for (int lot = 0; lot < lattice->count; lot++) {
        lw_random random = lw_lot_random(&lattice->lots[lot], PRUNE_STREAM);
        if (!leads(lattice, lot))
            continue;
        place_centre(work, lot);
        if (lattice->count >= LW_FEW_LOTS &&
            lw_random_percent(&random, prune_percent(work->fullness)))
            lw_lattice_prune(lattice, lot);
    }
    for (int lot = 0; lot < lattice->count; lot++) {
        if (leads(lattice, lot) && !lattice->lots[lot].is_unused)
            dig_chamber(work, lot);
    }
    dig_tunnels(work, false);
    lw_canvas_smooth(work->canvas);
    dig_tunnels(work, true); /* every tunnel again, where smoothing shut it */
}

const lw_map_style LW_MAP_CAVERNS_STYLE = {
    .weights = {.balance = 0.5, .similarity = 0.4, .focal_point = 0.25},
    .lattice = {.jitter_percent = 15,
                .least_lot = 3,
                .block_percent = 50,
                .loop_percent = 12,
                .winding_percent = 35},
    .lots_across = 4.3,
    .least_spacing = 5,
    .most_spacing = 12,
    .spacing_per_width = 1,
    .least_pocket = 6,
    .paint = paint_caverns,
};
