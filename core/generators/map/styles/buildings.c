#include "core/generators/map/styles/buildings.h"

#include "core/generators/map/lattice/links.h"
#include "core/generators/map/styles/room_shapes.h"

enum {
    /* A room gives up at least one part in so many of its slack, so that few rooms touch. */
    LEAST_SLACK_DIVISOR = 4,
    /* In a small lattice, where every lot is needed as a room, crossings are this much rarer. */
    FEW_CROSSINGS_DIVISOR = 3,
    /* Rooms shrink little further below this fullness, so more of them become crossings: so many
     * percent for each point. */
    SPARSE_FULLNESS = 30,
    SPARSE_CROSSING_PERCENT = 2,
    /* An arch is up to this much wider than a door, and needs as much wall again beside it. */
    ARCH_WIDENING = 2,
};

/* The streams of a lot. */
enum {
    CROSSING_STREAM,
    ROOM_STREAM,
    LINK_STREAMS, /* one for each axis */
    PRUNE_STREAM = LINK_STREAMS + 2,
};

typedef struct building {
    const lw_painting *work;
    lw_map_canvas *canvas;
    lw_lattice *lattice;
    lw_building_def def;
    int width; /* of passages */
} building;

/* The middle of a lot along one axis, as far as a passage is wide. Lots past the axis of a
 * symmetry round the other way, as their images do. */
static int hub_along(const lw_axis *axis, int index, int width, bool mirrored)
{
    int spare = axis->starts[index + 1] - 1 - axis->starts[index] - width;
    return axis->starts[index] + (spare + (mirrored && 2 * index >= axis->count)) / 2;
}

static lw_rect hubs_of(const building *build, lw_rect span)
{
    const lw_lattice *lattice = build->lattice;
    bool mirrored = !lattice->is_chunk;
    int left = hub_along(&lattice->columns, span.x, build->width, mirrored);
    int top = hub_along(&lattice->rows, span.y, build->width, mirrored);
    return (lw_rect){left, top,
                     hub_along(&lattice->columns, span.x + span.width - 1, build->width, mirrored) +
                         build->width - left,
                     hub_along(&lattice->rows, span.y + span.height - 1, build->width, mirrored) +
                         build->width - top};
}

typedef struct interval {
    int start;
    int length;
} interval;

/* Part of `area` that covers `hubs`. */
static interval fit_along(const building *build, interval area, interval hubs, lw_random *random)
{
    int emptiness = LW_MOST_FULLNESS - build->work->fullness;
    int slack = area.length * build->def.slack_percent * emptiness / (100 * LW_USUAL_FULLNESS);
    int least = lw_min(area.length, lw_max(hubs.length, build->width + 2));
    int length =
        lw_max(least, area.length - lw_random_between(random, slack / LEAST_SLACK_DIVISOR, slack));
    int earliest = lw_max(area.start, hubs.start + hubs.length - length);
    int latest = lw_min(hubs.start, area.start + area.length - length);
    return (interval){lw_random_between(random, lw_min(earliest, latest), latest), length};
}

static lw_rect fit_room(const building *build, lw_rect area, lw_rect hubs, lw_random *random)
{
    interval across =
        fit_along(build, (interval){area.x, area.width}, (interval){hubs.x, hubs.width}, random);
    interval down =
        fit_along(build, (interval){area.y, area.height}, (interval){hubs.y, hubs.height}, random);
    return (lw_rect){across.start, down.start, across.length, down.length};
}

/* A room on an axis is made to match its own image. */
static lw_rect with_own_images(const building *build, int lot, lw_rect room)
{
    const lw_map_canvas *canvas = build->canvas;
    for (int image = 1; image < lw_symmetry_order(canvas->symmetry); image++) {
        if (build->lattice->lots[lw_lot_image(build->lattice, lot, image)].block == lot)
            room =
                lw_rects_joined(room, lw_rect_image(canvas->symmetry, canvas->size, room, image));
    }
    return room;
}

static bool is_crossing(const building *build, int index)
{
    const lw_lattice *lattice = build->lattice;
    lw_random random = lw_lot_random(&lattice->lots[index], CROSSING_STREAM);
    int percent = build->def.crossing_percent;
    if (lattice->count < LW_FEW_LOTS && !build->def.keeps_stubs)
        percent /= FEW_CROSSINGS_DIVISOR;
    percent += lw_max(0, SPARSE_FULLNESS - build->work->fullness) * SPARSE_CROSSING_PERCENT;
    return lw_lot_is_single(lattice, index) &&
           (!lw_lot_is_central(lattice, index) || build->def.keeps_stubs) &&
           lw_random_percent(&random, percent);
}

static void paint_block(const building *build, int index)
{
    lw_lattice *lattice = build->lattice;
    lw_map_canvas *canvas = build->canvas;
    const lw_lot *lot = &lattice->lots[index];
    lw_random random = lw_lot_random(lot, ROOM_STREAM);
    lw_rect area = lw_lattice_area(lattice, lot->span);
    lw_rect hubs = with_own_images(build, index, hubs_of(build, lot->span));
    lw_spot anchor = lw_anchor_in(lattice, area);
    bool may_cross =
        build->def.keeps_stubs ||
        (lw_is_nowhere(anchor) && (__builtin_popcount(lot->links) > 1 || lot->is_shared));
    lw_rect room = hubs;
    lw_rect core = hubs;
    if (!lw_is_nowhere(anchor))
        hubs = with_own_images(build, index,
                               lw_rects_joined(hubs, (lw_rect){anchor.x, anchor.y, 1, 1}));
    if (may_cross && is_crossing(build, index)) {
        lw_paint_rect(canvas, hubs, false);
    } else {
        room = with_own_images(build, index,
                               lw_rects_joined(fit_room(build, area, hubs, &random), hubs));
        core = lw_paint_room(build->work, room, hubs, build->def.shaped_percent, &random);
        if (lw_random_percent(&random, build->def.pillar_percent))
            lw_paint_pillars(build->work, room, core, &random);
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
static void paint_link(const building *build, int index, int axis)
{
    const lw_lattice *lattice = build->lattice;
    const lw_lot *from = &lattice->lots[lattice->lots[index].block];
    const lw_lot *to = &lattice->lots[lattice->lots[lw_lot_after(lattice, index, axis)].block];
    lw_rect west = transposed(from->core, axis);
    lw_rect east = transposed(to->core, axis);
    lw_rect lane = transposed(lw_lot_area(lattice, index), axis);
    int top = lw_max(lw_max(west.y, east.y), lane.y);
    int facing = /* how much of the two walls */
        lw_min(lw_min(west.y + west.height, east.y + east.height), lane.y + lane.height) - top;

    lw_random random = lw_lot_random(&lattice->lots[index], LINK_STREAMS + axis);
    int width = build->width;
    bool is_on_axis = false;
    for (int image = 1; image < lw_symmetry_order(build->canvas->symmetry); image++)
        is_on_axis |= lw_lot_image(lattice, index, image) == index;
    if (facing >= width + 2 * ARCH_WIDENING && lw_random_percent(&random, build->def.arch_percent))
        width += ARCH_WIDENING - (facing - width) % 2;
    int spare = lw_max(0, facing - width);
    int margin = spare >= 2; /* a door in a corner looks like a mistake */
    bool is_centred = is_on_axis || lw_random_percent(&random, build->def.centred_percent);
    top += is_centred ? spare / 2 : lw_random_between(&random, margin, spare - margin);

    west = transposed(from->room, axis);
    int left = west.x + west.width;
    lw_paint_rect(
        build->canvas,
        transposed((lw_rect){left, top, transposed(to->room, axis).x - left, width}, axis), false);
}

static void prune(const building *build)
{
    lw_lattice *lattice = build->lattice;
    for (int lot = 0; lattice->count >= LW_FEW_LOTS && lot < lattice->count; lot++) {
        lw_random random = lw_lot_random(&lattice->lots[lot], PRUNE_STREAM);
        if (lw_random_percent(&random, build->def.prune_percent) && lw_block_leads(lattice, lot))
            lw_lattice_prune(lattice, lot);
    }
}

void lw_paint_building(const lw_painting *work, lw_building_def def)
{
    building build = {work, work->canvas, work->lattice, def, work->passage_width};
    const lw_lattice *lattice = work->lattice;
    lw_paint_all(work->canvas, true);
    build.def.prune_percent =
        def.prune_percent * (LW_MOST_FULLNESS - work->fullness) / LW_USUAL_FULLNESS;
    if (build.def.prune_percent > 0)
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
