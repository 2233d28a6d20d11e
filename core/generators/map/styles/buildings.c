/* The three styles that masons build: rooms, halls and labyrinths.
 *
 * Each block is a room, or a mere crossing of corridors. A room always covers the hubs of its lots,
 * which line up along the lattice, so every corridor is straight. */
#include "core/generators/map/styles/style.h"

typedef struct masonry {
    int crossing_percent; /* of single lots, how many are no room */
    int prune_percent;    /* of the dead ends, how many are left as rock */
    bool keeps_stubs;     /* a crossing may be a dead end */
    int slack_percent;    /* of its lot, how much a room of middling fullness may leave */
    int shaped_percent;   /* of the rooms that are large enough, how many are no rectangle */
    int pillar_percent;
    int centred_percent; /* of the doors, how many are in the middle of their wall */
    int arch_percent;    /* of the doors between large rooms, how many are wide */
} masonry;

typedef struct site {
    const lw_painting *work;
    const lw_map_canvas *canvas;
    lw_lattice *lattice;
    masonry rules;
    int width; /* of passages */
} site;

/* The middle of a lot along one axis, as far as a passage is wide. Lots past the axis of a
 * symmetry round the other way, as their images do. */
static int hub_along(const lw_axis *axis, int index, int width, bool mirrored)
{
    int spare = axis->starts[index + 1] - 1 - axis->starts[index] - width;
    return axis->starts[index] + (spare + (mirrored && 2 * index >= axis->count)) / 2;
}

static lw_rect hubs_of(const site *build, lw_rect span)
{
    const lw_lattice *lattice = build->lattice;
    bool across = !lattice->is_chunk;
    bool down = !lattice->is_chunk;
    int left = hub_along(&lattice->columns, span.x, build->width, across);
    int top = hub_along(&lattice->rows, span.y, build->width, down);
    return (lw_rect){left, top,
                     hub_along(&lattice->columns, span.x + span.width - 1, build->width, across) +
                         build->width - left,
                     hub_along(&lattice->rows, span.y + span.height - 1, build->width, down) +
                         build->width - top};
}

typedef struct interval {
    int start;
    int length;
} interval;

/* Part of `area` that covers `hubs`. */
static interval fit_along(const site *build, interval area, interval hubs, lw_random *random)
{
    int slack = area.length * build->rules.slack_percent * (100 - build->work->fullness) / 5000;
    int least = lw_min(area.length, lw_max(hubs.length, build->width + 2));
    int length = lw_max(least, area.length - lw_random_between(random, slack / 4, slack));
    int earliest = lw_max(area.start, hubs.start + hubs.length - length);
    int latest = lw_min(hubs.start, area.start + area.length - length);
    return (interval){lw_random_between(random, lw_min(earliest, latest), latest), length};
}

static lw_rect fit_room(const site *build, lw_rect area, lw_rect hubs, lw_random *random)
{
    interval across =
        fit_along(build, (interval){area.x, area.width}, (interval){hubs.x, hubs.width}, random);
    interval down =
        fit_along(build, (interval){area.y, area.height}, (interval){hubs.y, hubs.height}, random);
    return (lw_rect){across.start, down.start, across.length, down.length};
}

/* A room on an axis is made to match its own image. */
static lw_rect with_own_images(const site *build, int lot, lw_rect room)
{
    const lw_map_canvas *canvas = build->canvas;
    for (int image = 1; image < lw_symmetry_order(canvas->symmetry); image++) {
        if (build->lattice->lots[lw_lot_image(build->lattice, lot, image)].block == lot)
            room = lw_rect_around(room, lw_rect_image(canvas->symmetry, canvas->size, room, image));
    }
    return room;
}

static lw_rect inset(lw_rect rect, lw_spot by)
{
    return (lw_rect){rect.x + by.x, rect.y + by.y, rect.width - 2 * by.x, rect.height - 2 * by.y};
}

/* Paints a room, perhaps with its corners bevelled or notched. Returns its core: the part whose
 * rows and columns reach its walls, where doors may go. */
static lw_rect paint_shape(const site *build, lw_rect room, lw_rect hubs, lw_random *random)
{
    int least = build->width + 2;
    lw_spot most = {lw_min(hubs.x - room.x, room.x + room.width - hubs.x - hubs.width),
                    lw_min(hubs.y - room.y, room.y + room.height - hubs.y - hubs.height)};
    most.x = lw_min(lw_min(most.x, (room.width - least) / 2), 3);
    most.y = lw_min(lw_min(most.y, (room.height - least) / 2), 3);
    if (most.x < 1 || most.y < 1 || !lw_random_percent(random, build->rules.shaped_percent)) {
        lw_paint_rect(build->canvas, room, false);
        return room;
    }
    int roll = lw_random_below(random, 100);
    int bevel = lw_min(most.x, most.y);
    if (roll < 50) {
        for (int step = 0; step <= bevel; step++)
            lw_paint_rect(build->canvas, inset(room, (lw_spot){step, bevel - step}), false);
        return inset(room, (lw_spot){bevel, bevel});
    }
    lw_paint_rect(build->canvas, inset(room, (lw_spot){most.x, 0}), false);
    lw_paint_rect(build->canvas, inset(room, (lw_spot){0, most.y}), false);
    /* All four corners notched make a cross; two a T; one an L. */
    for (int corner = lw_random_below(random, 4), kept = roll < 68   ? 0
                                                         : roll < 84 ? 2
                                                                     : 3;
         kept > 0; kept--, corner = (corner + 1) % 4) {
        lw_rect notch = {room.x, room.y, most.x, most.y};
        notch.x += corner == 1 || corner == 2 ? room.width - most.x : 0;
        notch.y += corner >= 2 ? room.height - most.y : 0;
        lw_paint_rect(build->canvas, notch, false);
    }
    return inset(room, most);
}

/* Pillars stand evenly along the two long sides of `ring`, with a passage between each two. */
static void paint_colonnade(const site *build, lw_rect ring, int gap)
{
    bool is_wide = ring.width >= ring.height;
    int length = is_wide ? ring.width : ring.height;
    int bays = lw_max(1, (length - 1) / (gap + 1));
    for (int i = 0; 2 * i <= bays; i++) {
        int along = i * (length - 1) / bays;
        int ends[] = {along, length - 1 - along};
        bool is_cramped = ends[1] != ends[0] && ends[1] - ends[0] <= build->width;
        for (int k = 0; k < 4 && !is_cramped; k++) {
            lw_spot at = is_wide ? (lw_spot){ends[k % 2], k / 2 * (ring.height - 1)}
                                 : (lw_spot){k / 2 * (ring.width - 1), ends[k % 2]};
            lw_paint_rect(build->canvas, (lw_rect){ring.x + at.x, ring.y + at.y, 1, 1}, true);
        }
    }
}

static void paint_pillars(const site *build, lw_rect room, lw_rect core, lw_random *random)
{
    int margin = build->width + (core.width < room.width);
    int shorter = lw_min(room.width, room.height);
    if (!lw_random_percent(random, build->rules.pillar_percent))
        return;
    margin += shorter >= 2 * margin + build->width + 8;
    lw_rect ring = lw_rect_grown(room, -margin);
    if (lw_min(ring.width, ring.height) >= build->width + 2 &&
        lw_max(ring.width, ring.height) >= 5) {
        paint_colonnade(build, ring, lw_random_between(random, build->width + 1, build->width + 2));
    } else if (shorter >= 2 * build->width + 3 && abs(room.width - room.height) <= 2) {
        lw_spot to_middle = {(room.width - 1) / 2, (room.height - 1) / 2};
        lw_paint_rect(build->canvas, inset(room, to_middle), true);
    }
}

static bool is_crossing(const site *build, int index)
{
    const lw_lot *lot = &build->lattice->lots[index];
    lw_random random = lw_lot_random(lot, 0);
    /* In a small lattice every lot is needed as a room. */
    int percent = build->lattice->count < LW_FEW_LOTS && !build->rules.keeps_stubs
                      ? build->rules.crossing_percent / 3
                      : build->rules.crossing_percent;
    percent += lw_max(0, 30 - build->work->fullness) * 2;
    bool is_centre = build->canvas->symmetry > LW_MIRRORED && index == build->lattice->count / 2;
    return lot->span.width * lot->span.height == 1 && (!is_centre || build->rules.keeps_stubs) &&
           lw_random_percent(&random, percent);
}

static void paint_block(const site *build, int index)
{
    lw_lattice *lattice = build->lattice;
    const lw_map_canvas *canvas = build->canvas;
    const lw_lot *lot = &lattice->lots[index];
    lw_random random = lw_lot_random(lot, 1);
    lw_rect area = lw_lattice_area(lattice, lot->span);
    lw_rect hubs = with_own_images(build, index, hubs_of(build, lot->span));
    lw_spot anchor = lw_anchor_in(lattice, area);
    bool may_cross =
        build->rules.keeps_stubs ||
        (lw_is_nowhere(anchor) && (__builtin_popcount(lot->links) > 1 || lot->is_shared));
    lw_rect room = hubs;
    lw_rect core = hubs;
    if (!lw_is_nowhere(anchor))
        hubs = with_own_images(build, index,
                               lw_rect_around(hubs, (lw_rect){anchor.x, anchor.y, 1, 1}));
    if (may_cross && is_crossing(build, index)) {
        lw_paint_rect(canvas, hubs, false);
    } else {
        room = with_own_images(build, index,
                               lw_rect_around(fit_room(build, area, hubs, &random), hubs));
        core = paint_shape(build, room, hubs, &random);
        paint_pillars(build, room, core, &random);
    }
    for (int image = 0; image < lw_symmetry_order(canvas->symmetry); image++) {
        lw_lot *other = &lattice->lots[lattice->lots[lw_lot_image(lattice, index, image)].block];
        other->room = lw_rect_image(canvas->symmetry, canvas->size, room, image);
        other->core = lw_rect_image(canvas->symmetry, canvas->size, core, image);
    }
}

static lw_rect transposed(lw_rect rect, int axis)
{
    return axis == 0 ? rect : (lw_rect){rect.y, rect.x, rect.height, rect.width};
}

/* Worked out as if it ran from west to east. */
static void paint_link(const site *build, int index, int axis)
{
    const lw_lattice *lattice = build->lattice;
    const lw_lot *from = &lattice->lots[lattice->lots[index].block];
    const lw_lot *to = &lattice->lots[lattice->lots[lw_lot_after(lattice, index, axis)].block];
    lw_rect west = transposed(from->core, axis);
    lw_rect east = transposed(to->core, axis);
    lw_rect lane = transposed(lw_lot_area(lattice, index), axis);
    int top = lw_max(lw_max(west.y, east.y), lane.y);
    int room =
        lw_min(lw_min(west.y + west.height, east.y + east.height), lane.y + lane.height) - top;

    lw_random random = lw_lot_random(&lattice->lots[index], 2 + axis);
    int width = build->width;
    bool is_on_axis = false;
    for (int image = 1; image < lw_symmetry_order(build->canvas->symmetry); image++)
        is_on_axis |= lw_lot_image(lattice, index, image) == index;
    if (room >= width + 4 && lw_random_percent(&random, build->rules.arch_percent))
        width += 2 - (room - width) % 2;
    int spare = lw_max(0, room - width);
    int margin = spare >= 2; /* a door in a corner looks like a mistake */
    top += is_on_axis || lw_random_percent(&random, build->rules.centred_percent)
               ? spare / 2
               : lw_random_between(&random, margin, spare - margin);

    west = transposed(from->room, axis);
    int left = west.x + west.width;
    lw_paint_rect(
        build->canvas,
        transposed((lw_rect){left, top, transposed(to->room, axis).x - left, width}, axis), false);
}

static void prune(const site *build)
{
    lw_lattice *lattice = build->lattice;
    for (int lot = 0; lattice->count >= LW_FEW_LOTS && lot < lattice->count; lot++) {
        lw_random random = lw_lot_random(&lattice->lots[lot], 4);
        if (lw_random_percent(&random, build->rules.prune_percent) && lw_block_leads(lattice, lot))
            lw_lattice_prune(lattice, lot);
    }
}

static void paint_building(const lw_painting *work, masonry rules)
{
    site build = {work, work->canvas, work->lattice, rules, work->passage_width};
    const lw_lattice *lattice = work->lattice;
    lw_paint_all(work->canvas, true);
    build.rules.prune_percent = rules.prune_percent * (100 - work->fullness) / 50;
    if (build.rules.prune_percent > 0)
        prune(&build);
    for (int lot = 0; lot < lattice->count; lot++) {
        if (!lattice->lots[lot].is_unused && lw_block_leads(lattice, lot))
            paint_block(&build, lot);
    }
    for (int link = 0; link < 2 * lattice->count; link++) {
        if (lw_lot_is_linked(lattice, link / 2, link % 2) &&
            lw_link_leads(lattice, link / 2, link % 2))
            paint_link(&build, link / 2, link % 2);
    }
}

static void paint_rooms(const lw_painting *work)
{
    paint_building(work, (masonry){.crossing_percent = 24,
                                   .prune_percent = 6,
                                   .slack_percent = 45,
                                   .shaped_percent = 55,
                                   .pillar_percent = 50,
                                   .centred_percent = 45});
}

static void paint_halls(const lw_painting *work)
{
    /* A few small rooms have no space for shapes, so they get their variety from their sizes. */
    bool is_small = work->lattice->count < LW_FEW_LOTS;
    paint_building(work, (masonry){.crossing_percent = is_small ? 36 : 8,
                                   .prune_percent = 35,
                                   .slack_percent = is_small ? 40 : 14,
                                   .shaped_percent = 50,
                                   .pillar_percent = 85,
                                   .centred_percent = is_small ? 40 : 100,
                                   .arch_percent = work->locks > 0 ? 25 : 55});
}

static void paint_labyrinth(const lw_painting *work)
{
    paint_building(work, (masonry){.crossing_percent = 100,
                                   .keeps_stubs = true,
                                   .pillar_percent = 50,
                                   .centred_percent = 100});
}

const lw_map_style LW_MAP_ROOMS_STYLE = {
    .lattice = {.jitter_percent = 22,
                .least_lot = 3,
                .block_percent = 50,
                .loop_percent = 12,
                .winding_percent = 35},
    .lots_across = 4.8,
    .least_spacing = 5,
    .most_spacing = 11,
    .spacing_per_width = 2,
    .paint = paint_rooms,
};

const lw_map_style LW_MAP_HALLS_STYLE = {
    .lattice = {.jitter_percent = 22,
                .least_lot = 3,
                .block_percent = 80,
                .loop_percent = 10,
                .winding_percent = 50,
                .has_nave = true},
    .lots_across = 5.6,
    .least_spacing = 5,
    .most_spacing = 10,
    .spacing_per_width = 2,
    .mirror_percent = 100,
    .paint = paint_halls,
};

const lw_map_style LW_MAP_LABYRINTH_STYLE = {
    .lattice = {.least_lot = 1,
                .block_percent = 14,
                .square_blocks = true,
                .loop_percent = 2,
                .winding_percent = 95},
    .lots_across = 1,
    .least_spacing = 2,
    .most_spacing = 2,
    .spacing_per_width = 1,
    .paint = paint_labyrinth,
};
