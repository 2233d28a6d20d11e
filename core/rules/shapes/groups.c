/* The first member goes where the tile's rules would put a single one. Each further member takes a
 * cell within 2 steps of those before it, and away from every other group. */
#include "core/rules/shapes/groups.h"

#include "core/rules/analysis/instances.h"
#include "core/rules/shapes/search.h"

enum {
    REACH = 2,     /* steps between members */
    CLEARANCE = 3, /* cells that are kept between two groups, which is one more than they need */
    FIT_CELLS_PER_MEMBER = 3, /* round the first, since each member spoils some for the next */
    MOST_FIT_CELLS = 12,
    WORK_PER_LOOK_ROUND = 600,
};

/* Points of appeal. */
enum {
    PER_LACKING_CELL = -90, /* of the free ones that a group needs round its first member */
    PER_STEP_OUT = -14,     /* from the first member */
    CHANCE = 30,
    SIDE_BY_SIDE = -16,        /* for each member that one which walks would touch */
    PER_STEP_FROM_MIDDLE = 30, /* for the first of an arc, which lies behind what it belongs to */
    IN_DOORWAY = -200,
    IN_ROW = 70,       /* for what blocks: beside just one member, by a side or a corner */
    PER_OFF_ARC = -55, /* and for each cell that it is nearer or further than the first to what
                          it belongs to */
};

typedef struct grouping {
    uint8_t *marks;
    bool keeps_off_axes;

    /* Of the group under way. */
    unsigned own_images; /* those that are part of it, as bits */
    int *cells;
    int cell_count;
    int members;
    int *near; /* the cells that are marked LW_NEAR_OWN_GROUP */
    int near_count;
    int *pool;
    lw_spot focus; /* what it curves round, or LW_NOWHERE */
} grouping;

int *lw_count_members(lw_walks *walks, int kind, const lw_units *groups)
{
    int *sizes = lw_scratch_take(&walks->scratch, groups->count, sizeof *sizes, "groups' sizes");
    int *labels = lw_walks_take(walks, sizeof *labels, "cells' groups");
    lw_units members = lw_members_find(walks, kind);
    memset(sizes, 0, (size_t)groups->count * sizeof *sizes);
    lw_units_label(groups, labels);
    for (int i = 0; i < members.count; i++)
        sizes[labels[lw_unit_at(&members, i).cells[0]]]++;
    lw_units_release(walks, &members);
    lw_walks_release(walks, labels);
    return sizes;
}

static double length_between(lw_spot a, lw_spot b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* The cells round a first member that another could have, by its rules and as things now block. */
static int count_fit_cells(lw_placement *place, int cell)
{
    const lw_tilemap *map = &place->walks->map;
    bool blocks = lw_kinds_have(place->ruleset->blocking, place->kind);
    int count = 0;
    LW_SPOTS_EACH (spot, lw_window_around(map, cell, REACH)) {
        int other = lw_cell_at(map, spot);
        count += other != cell && lw_placement_is_free(place, other) &&
                 lw_placement_cell_miss(place, other) == 0 &&
                 (!blocks || lw_placement_can_block(place, other));
    }
    place->walks->effort->spent += WORK_PER_LOOK_ROUND;
    return count;
}

static int seed_appeal(lw_placement *place, int cell)
{
    const lw_tilemap *map = &place->walks->map;
    int needed = lw_min(2 * place->tile->most_cells, (2 * REACH + 1) * (2 * REACH + 1));
    LW_SPOTS_EACH (spot, lw_window_around(map, cell, REACH))
        needed -= lw_placement_is_free(place, lw_cell_at(map, spot));
    int appeal = PER_LACKING_CELL * lw_max(needed, 0) / REACH;
    /* A closer look costs much, so it waits until a group of this kind has gone wrong. */
    if (lw_kinds_have(map->notes->faulty, place->kind)) {
        int wished = lw_min(FIT_CELLS_PER_MEMBER * place->tile->group.min, MOST_FIT_CELLS);
        appeal += PER_LACKING_CELL * lw_max(wished - count_fit_cells(place, cell), 0);
    }
    if (!place->wanting || !lw_kinds_have(place->ruleset->blocking, place->kind))
        return appeal;
    lw_spot middle = {map->width / 2, map->height / 2};
    return appeal + (int)(PER_STEP_FROM_MIDDLE * length_between(lw_spot_at(map, cell), middle));
}

/* What blocks and belongs to something stands in an arc round that, as minerals do round a base. */
static int arc_appeal(const lw_placement *place, const grouping *group, int cell)
{
    const lw_tilemap *map = &place->walks->map;
    int beside = 0;
    for (int i = 0; i < LW_COUNT(place->walks->steps.to); i++)
        beside += map->tiles[cell + place->walks->steps.to[i]] == place->kind;
    double off = length_between(lw_spot_at(map, cell), group->focus) -
                 length_between(lw_spot_at(map, group->cells[0]), group->focus);
    return (beside == 1 ? IN_ROW : 0) + (int)(PER_OFF_ARC * fabs(off));
}

static int member_appeal(lw_placement *place, int cell)
{
    const grouping *group = place->group_state;
    const lw_tilemap *map = &place->walks->map;
    if (!place->is_joining)
        return seed_appeal(place, cell);
    int steps = lw_manhattan(lw_spot_at(map, cell), lw_spot_at(map, group->cells[0]));
    int appeal = map->traits[cell] & LW_DOORWAY_CELL ? IN_DOORWAY : 0;
    if (!lw_is_nowhere(group->focus))
        return appeal + arc_appeal(place, group, cell) - steps;
    for (int i = 0; !lw_kinds_have(place->ruleset->blocking, place->kind) && i < LW_DIRECTIONS; i++)
        appeal += map->tiles[cell + place->walks->steps.to[i]] == place->kind ? SIDE_BY_SIDE : 0;
    return appeal + PER_STEP_OUT * steps + lw_random_below(place->placer->random, CHANCE);
}

/* The objects that its rules want it near. */
static lw_kinds owners_of(const lw_placement *place)
{
    lw_kinds owners = 0;
    LW_RULES_EACH (rule, place->tile)
        owners |= rule->needs_access || rule->type == &LW_PER_RULE ? lw_kind_bit(rule->target) : 0;
    return owners & lw_ruleset_objects(place->ruleset) & ~lw_kind_bit(place->kind);
}

/* The middle of the nearest of those, for a group that blocks. */
static lw_spot focus_of(lw_placement *place, int seed)
{
    const lw_tilemap *map = &place->walks->map;
    lw_kinds owners = lw_kinds_have(place->ruleset->blocking, place->kind) ? owners_of(place) : 0;
    lw_spot from = lw_spot_at(map, seed);
    lw_spot nearest = LW_NOWHERE;
    int least = INT_MAX;
    place->walks->effort->spent +=
        (int64_t)LW_WORK_PER_LISTED_CELL * lw_walks_count_cells(place->walks, owners);
    lw_kinds left = owners;
    for (int kind; lw_kinds_next(&left, &kind);) {
        LW_CELLS_EACH (cell, place->walks, kind) {
            int steps = lw_manhattan(lw_spot_at(map, cell), from);
            nearest = steps < least ? lw_spot_at(map, cell) : nearest;
            least = lw_min(least, steps);
        }
    }
    for (int i = 0; owners && i < map->layers.notes->instance_count; i++) {
        lw_instance instance = map->layers.instances[i];
        lw_rect box = lw_figure_of(map, place->ruleset, instance).box;
        if (lw_kinds_have(owners, instance.kind) && lw_rect_holds(box, nearest))
            return (lw_spot){box.x + box.width / 2, box.y + box.height / 2};
    }
    return nearest;
}

static void keep_clear(const lw_placement *place, int cell)
{
    const lw_tilemap *map = &place->walks->map;
    const grouping *group = place->group_state;
    lw_spot own = lw_spot_at(map, cell);
    LW_SPOTS_EACH (spot, lw_window_around(map, cell, CLEARANCE)) {
        if (lw_manhattan(own, spot) <= CLEARANCE)
            group->marks[lw_cell_at(map, spot)] |= LW_NEAR_OTHER_GROUP;
    }
}

static void add_near(grouping *group, int cell)
{
    if (group->marks[cell] & LW_NEAR_OWN_GROUP)
        return;
    group->marks[cell] |= LW_NEAR_OWN_GROUP;
    group->near[group->near_count++] = cell;
}

/* A cell between two members must stay open, or they would no longer be one group. */
static void add_cell(lw_placement *place, int cell)
{
    grouping *group = place->group_state;
    lw_walks *walks = place->walks;
    bool is_linked = group->cell_count == 0;
    for (int i = 0; i < LW_DIRECTIONS; i++)
        is_linked |= lw_cell_has(&walks->map, cell + walks->steps.to[i], place->kind);
    group->cells[group->cell_count++] = cell;
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int between = cell + walks->steps.to[i];
        add_near(group, between);
        for (int on = 0; walks->movement.walkable[between] && on < LW_DIRECTIONS; on++) {
            int next = between + walks->steps.to[on];
            add_near(group, next);
            if (is_linked || next == cell || !lw_cell_has(&walks->map, next, place->kind))
                continue;
            lw_cell_orbit orbit = lw_placement_orbit(place, between);
            for (int image = 0; image < orbit.count; image++)
                walks->map.layers.marks[orbit.cells[image]] |= LW_ENTRY_MARK;
            is_linked = true;
        }
    }
}

/* Which images of a first member are in its own group: those that it reaches in short hops. */
static unsigned own_images_of(const lw_placement *place, int cell)
{
    const lw_tilemap *map = &place->walks->map;
    lw_grid_symmetry symmetry = place->ruleset->def.symmetry;
    int order = lw_symmetry_order(symmetry);
    unsigned own = 1;
    for (int round = 0; round < 2 * order * order; round++) {
        int from = round / order % order;
        int to = round % order;
        int gap = lw_manhattan(lw_spot_at(map, lw_cell_image(map, symmetry, cell, from)),
                               lw_spot_at(map, lw_cell_image(map, symmetry, cell, to)));
        own |= (unsigned)(own >> from & 1 && gap <= REACH) << to;
    }
    return own;
}

static int members_at(const lw_placement *place, unsigned own_images, int cell)
{
    int order = lw_symmetry_order(place->ruleset->def.symmetry);
    return lw_max(1,
                  lw_placement_orbit(place, cell).count * __builtin_popcount(own_images) / order);
}

static void note_member(lw_placement *place, const int *cells, int count)
{
    grouping *group = place->group_state;
    const lw_tilemap *map = &place->walks->map;
    lw_grid_symmetry symmetry = place->ruleset->def.symmetry;
    group->members += members_at(place, group->own_images, cells[0]);
    for (int i = 0; i < count; i++) {
        add_cell(place, cells[i]);
        for (int image = 1; image < lw_symmetry_order(symmetry); image++) {
            if (!(group->own_images >> image & 1))
                keep_clear(place, lw_cell_image(map, symmetry, cells[i], image));
        }
    }
}

static bool add_shape(lw_placement *place, const int *cells, int count)
{
    const lw_tilemap *map = &place->walks->map;
    int first = map->layers.notes->instance_count;
    if (!lw_place_shape(place, cells, count))
        return false;
    lw_figure figure = lw_figure_of(map, place->ruleset, map->layers.instances[first]);
    int *own = lw_scratch_take(&place->walks->scratch, figure.blueprint->cell_count, sizeof *own,
                               "a member's cells");
    note_member(place, own, lw_figure_cells(map, &figure, own));
    lw_walks_release(place->walks, own);
    return true;
}

static bool add_member(lw_placement *place, const int *cells, int count)
{
    grouping *group = place->group_state;
    if (lw_kinds_have(place->ruleset->shapes, place->kind))
        return add_shape(place, cells, count);
    lw_choice choice = lw_placement_choose(place, cells, count);
    if (choice.cell == LW_NO_CELL ||
        (choice.miss > 0 && (cells || !lw_placement_wants(place, choice.miss))))
        return false;
    lw_cell_orbit orbit = lw_placement_orbit(place, choice.cell);
    for (int i = 0; i < orbit.count; i++)
        lw_placement_put_tiles(place, place->tile->images[i], &orbit.cells[i], 1);
    if (!place->is_joining)
        group->own_images = own_images_of(place, choice.cell);
    note_member(place, &choice.cell, 1);
    return true;
}

/* The cells that the next member may have: those that it was lifted from, or else all. */
static int list_pool(lw_placement *place, bool hinted_only)
{
    grouping *group = place->group_state;
    int count = 0;
    for (int i = 0; i < group->near_count; i++) {
        int cell = group->pool[count] = group->near[i];
        count +=
            lw_placement_is_free(place, cell) &&
            (!hinted_only || place->hints[cell] == place->kind) &&
            group->members + members_at(place, group->own_images, cell) <= place->tile->group.max;
    }
    return count;
}

static void close_group(lw_placement *place)
{
    grouping *group = place->group_state;
    const lw_tilemap *map = &place->walks->map;
    lw_grid_symmetry symmetry = place->ruleset->def.symmetry;
    int order = lw_symmetry_order(symmetry);
    int left = order / __builtin_popcount(group->own_images);
    for (int image = 0; image < order; image++) {
        for (int i = 0; i < group->cell_count; i++)
            keep_clear(place,
                       group->pool[i] = lw_cell_image(map, symmetry, group->cells[i], image));
        if ((image == 0 || !(group->own_images >> image & 1)) && left-- > 0)
            lw_placement_count(place, image, group->pool, group->cell_count);
    }
    for (int i = 0; i < group->near_count; i++)
        group->marks[group->near[i]] &= (uint8_t)~LW_NEAR_OWN_GROUP;
}

/* A group that is its own image begins on an axis or at the centre, and those come first. Every
 * later one keeps away from there. Returns how many of `cells` it has left in the pool. */
static int suit_symmetry(lw_placement *place, const int **cells, int count)
{
    grouping *group = place->group_state;
    const lw_tilemap *map = &place->walks->map;
    int order = lw_symmetry_order(place->ruleset->def.symmetry);
    int size = lw_placement_orbit_size(place);
    if (size == order) {
        for (int i = 0; order > 1 && !group->keeps_off_axes && i < place->cell_count; i++) {
            lw_cell_orbit orbit = lw_placement_orbit(place, place->cells[i]);
            if (orbit.count < order || lw_steps_to_images(map, &orbit) <= CLEARANCE)
                group->marks[place->cells[i]] |= LW_NEAR_OTHER_GROUP;
        }
        group->keeps_off_axes = true;
        return count;
    }
    const int *all = *cells ? *cells : place->cells;
    int kept = 0;
    for (int i = 0, total = *cells ? count : place->cell_count; i < total; i++) {
        unsigned own = own_images_of(place, group->pool[kept] = all[i]);
        kept += __builtin_popcount(own) * size == order &&
                members_at(place, own, all[i]) <= place->tile->group.max;
    }
    *cells = group->pool;
    return kept;
}

static bool place_group(lw_placement *place, const int *cells, int count)
{
    grouping *group = place->group_state;
    lw_bounds sizes = place->tile->group;
    count = suit_symmetry(place, &cells, count);
    group->cell_count = group->members = group->near_count = 0;
    group->own_images = 1;
    if (!add_member(place, cells, count))
        return false;
    bool is_hinted = place->hints[group->cells[0]] == place->kind &&
                     !lw_kinds_have(place->ruleset->shapes, place->kind);
    int wanted =
        is_hinted ? sizes.min : lw_random_between(place->placer->random, sizes.min, sizes.max);
    group->focus = focus_of(place, group->cells[0]);
    place->is_joining = true;
    while (is_hinted && add_member(place, group->pool, list_pool(place, true)))
        continue;
    while (group->members < wanted && add_member(place, group->pool, list_pool(place, false)))
        continue;
    place->is_joining = false;
    close_group(place);
    return true;
}

void lw_place_groups(lw_placement *place)
{
    lw_walks *walks = place->walks;
    bool has_shapes = lw_kinds_have(place->ruleset->shapes, place->kind);
    grouping group = {
        .marks = memset(lw_walks_take(walks, 1, "groups' marks"), 0, (size_t)walks->map.size)};
    group.cells = lw_walks_take(walks, sizeof(int), "a group's cells");
    group.near = lw_walks_take(walks, sizeof(int), "cells near a group");
    group.pool = lw_walks_take(walks, sizeof(int), "cells for a member");
    place->group_state = &group;
    place->group_marks = group.marks;
    place->member_appeal = member_appeal;
    lw_kinds like = lw_kind_with_images(place->ruleset, place->kind);
    for (int kind; lw_kinds_next(&like, &kind);) {
        LW_CELLS_EACH (cell, walks, kind)
            keep_clear(place, cell);
    }
    if (has_shapes)
        lw_shapes_begin(place);
    int hint = has_shapes ? LW_NO_CELL : lw_placement_next_hint(place, LW_NO_CELL);
    for (; hint && lw_placement_wants_back(place); hint = lw_placement_next_hint(place, hint))
        place_group(place, &hint, 1);
    lw_placement_meet_wants(place, place_group);
    while (lw_placement_wants(place, 0) && place_group(place, NULL, 0))
        continue;
    place->group_state = NULL;
}
