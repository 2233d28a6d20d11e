#include "core/rules/shapes/fitting.h"

#include "core/rules/shapes/window.h"

enum {
    WORK_PER_CELL = 10
};

_Static_assert(LW_MAX_SHAPE_SIDE + 2 * (LW_LONGEST_TUNNEL + LW_MAX_PASSAGE_WIDTH) <=
                   LW_WIDEST_WINDOW,
               "a shape and its tunnels fit a window");

static bool is_walkable(const lw_placement *place, int cell)
{
    return !lw_kinds_have(place->ruleset->blocking, place->walks->map.tiles[cell]);
}

static bool may_take(const lw_placement *place, int cell, int drawn)
{
    const lw_walks *walks = place->walks;
    const lw_tilemap *map = &walks->map;
    if (map->tiles[cell] == LW_WALL_KIND)
        return !map->layers.drawings[cell] &&
               (drawn == LW_WALL_KIND || lw_placement_may_dig(place, cell));
    if (!lw_placement_is_free(place, cell))
        return false;
    if (lw_kinds_have(place->ruleset->terrains, drawn) && map->tiles[cell] != LW_FLOOR_KIND)
        return false;
    if (!lw_kinds_have(place->ruleset->blocking, drawn) || !is_walkable(place, cell))
        return true;
    const bool *is_loose = place->placer->site.is_loose;
    bool may_build = is_loose ? is_loose[cell] : !(map->traits[cell] & LW_DOORWAY_CELL);
    bool is_on_route = walks->reaches[LW_ROUTE_TARGET] != LW_UNFLOODED &&
                       walks->distances[LW_ROUTE_TARGET][cell] == 0;
    return !(map->layers.marks[cell] & LW_ENTRY_MARK) && !is_on_route &&
           (drawn != LW_WALL_KIND || may_build);
}

static bool list_cells(const lw_placement *place, lw_fitting *fitting)
{
    const lw_tilemap *map = &place->walks->map;
    const lw_figure *figure = &fitting->figure;
    bool has_walls = lw_blueprint_has_walls(figure->blueprint);
    bool keeps_to_room = has_walls && !place->placer->site.is_loose;
    fitting->cell_count = fitting->rock_cells = 0;
    LW_SPOTS_EACH (spot, figure->box) {
        int drawn = lw_figure_at(figure, spot);
        int cell = lw_cell_at(map, spot);
        bool is_rock = map->tiles[cell] == LW_WALL_KIND;
        if (drawn == LW_OUTSIDE_KIND)
            continue;
        if ((is_rock && (!has_walls || keeps_to_room)) || !may_take(place, cell, drawn))
            return false;
        fitting->cells[fitting->cell_count++] = cell;
        fitting->rock_cells += is_rock;
        if (keeps_to_room && map->regions[cell] != map->regions[fitting->cells[0]])
            return false;
    }
    return true;
}

/* From just outside an opening, straight on through the rock to a walkable cell. */
static bool add_tunnel(const lw_placement *place, lw_fitting *fitting, lw_spot spot, int direction)
{
    const lw_tilemap *map = &place->walks->map;
    for (int dug = 0; fitting->way_count < LW_MOST_WAYS; dug++, spot = lw_step(spot, direction)) {
        int cell = fitting->ways[fitting->way_count++] = lw_cell_at(map, spot);
        if (lw_figure_at(&fitting->figure, spot) != LW_OUTSIDE_KIND)
            return false;
        if (is_walkable(place, cell))
            return true;
        if (dug == LW_LONGEST_TUNNEL || map->tiles[cell] != LW_WALL_KIND ||
            !lw_placement_may_dig(place, cell))
            return false;
        fitting->tunnel_cells++;
        fitting->extent = lw_rects_joined(fitting->extent, (lw_rect){spot.x, spot.y, 1, 1});
    }
    return false;
}

static bool add_tunnels(const lw_placement *place, lw_fitting *fitting)
{
    const lw_figure *figure = &fitting->figure;
    lw_kinds blocking = place->ruleset->blocking;
    bool has_gaps = fitting->cell_count < figure->box.width * figure->box.height;
    lw_rect closed = has_gaps ? (lw_rect){0} : lw_rect_grown(figure->box, -1);
    LW_SPOTS_EACH (spot, figure->box) {
        if (lw_kinds_have(blocking, lw_figure_at(figure, spot)) ||
            (closed.width > 0 && closed.height > 0 && lw_rect_holds(closed, spot)))
            continue;
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            if (lw_figure_opens(figure, blocking, spot, i) &&
                !add_tunnel(place, fitting, lw_step(spot, i), i))
                return false;
        }
    }
    return true;
}

/* The walkable cell beside one side that is nearest its middle. */
static bool add_entry(const lw_placement *place, lw_fitting *fitting, int direction)
{
    int length = lw_figure_side_length(&fitting->figure, direction);
    for (int i = 0; i < length; i++) {
        int index = (length - 1) / 2 + (i % 2 ? i / 2 + 1 : -i / 2);
        lw_spot spot = lw_figure_beside(&fitting->figure, direction, index);
        int cell = lw_cell_at(&place->walks->map, spot);
        if (is_walkable(place, cell)) {
            fitting->ways[fitting->way_count++] = cell;
            return true;
        }
    }
    return false;
}

static bool list_ways(const lw_placement *place, lw_fitting *fitting)
{
    const lw_ruleset *ruleset = place->ruleset;
    int front = fitting->figure.facing;
    fitting->way_count = fitting->tunnel_cells = 0;
    fitting->extent = fitting->figure.box;
    if (lw_blueprint_has_walls(fitting->figure.blueprint) && !add_tunnels(place, fitting))
        return false;
    if (fitting->way_count > 0 || lw_kinds_have(ruleset->afloat, place->kind))
        return true;
    if (lw_kind_is_joined(ruleset, place->kind))
        return add_entry(place, fitting, front);
    if (!(fitting->figure.blueprint->holds & ruleset->blocking))
        return true;
    return add_entry(place, fitting, front) || add_entry(place, fitting, lw_turn_right(front)) ||
           add_entry(place, fitting, lw_opposite(lw_turn_right(front))) ||
           add_entry(place, fitting, lw_opposite(front));
}

static bool look_alike(const lw_figure *a, const lw_figure *b)
{
    if (memcmp(&a->box, &b->box, sizeof a->box) != 0)
        return false;
    LW_SPOTS_EACH (spot, a->box) {
        if (lw_figure_at(a, spot) != lw_figure_at(b, spot))
            return false;
    }
    return true;
}

static lw_rect image_of_rect(const lw_placement *place, lw_rect rect, int image)
{
    const lw_ruleset_def *def = &place->ruleset->def;
    return lw_rect_image(def->symmetry, (lw_spot){def->width, def->height}, rect, image);
}

/* An image is either the shape itself, or clear of it and of its ways. */
static bool list_images(lw_placement *place, lw_fitting *fitting)
{
    const lw_tilemap *map = &place->walks->map;
    const lw_ruleset *ruleset = place->ruleset;
    int order = lw_symmetry_order(ruleset->def.symmetry);
    bool may_be_own = !((place->tile->holds | lw_kind_bit(place->kind)) & ruleset->paired);
    lw_rect boxes[LW_MAX_IMAGES] = {fitting->figure.box};
    int count = 1;
    fitting->images = 1;
    for (int image = 1; image < order; image++) {
        lw_figure figure =
            lw_figure_of(map, ruleset, lw_instance_image(map, ruleset, fitting->instance, image));
        if (lw_rects_overlap(lw_rect_grown(fitting->extent, 1),
                             image_of_rect(place, fitting->extent, image)) &&
            !(may_be_own && look_alike(&fitting->figure, &figure)))
            return false;
        bool is_new = true;
        for (int i = 0; i < count; i++)
            is_new &= !lw_rects_overlap(boxes[i], figure.box);
        if (is_new) {
            boxes[count++] = figure.box;
            fitting->images |= 1U << image;
        }
    }
    return count == (place->group_marks ? order : lw_placement_orbit_size(place));
}

/* Whether the tiles that are drawn in it would stay within their counts. */
static bool suits_counts(const lw_placement *place, const lw_fitting *fitting)
{
    const lw_ruleset *ruleset = place->ruleset;
    const lw_blueprint *blueprint = fitting->figure.blueprint;
    lw_kinds held = blueprint->holds & place->tile->holds & ~ruleset->compound;
    for (int kind; lw_kinds_next(&held, &kind);) {
        int added = 0;
        for (int i = 0; i < blueprint->width * blueprint->height; i++)
            added += blueprint->cells[i] == kind;
        added *= lw_kinds_have(ruleset->paired, kind) ? 1 : __builtin_popcount(fitting->images);
        if (place->walks->cell_counts[kind] + added > ruleset->kinds[kind].count.max)
            return false;
    }
    return true;
}

bool lw_shape_fits(lw_placement *place, lw_instance instance, lw_fitting *fitting)
{
    const lw_tilemap *map = &place->walks->map;
    fitting->instance = instance;
    fitting->figure = lw_figure_of(map, place->ruleset, instance);
    bool has_space = list_cells(place, fitting);
    place->walks->effort->spent += (int64_t)WORK_PER_CELL * (fitting->cell_count + 4);
    if (!has_space || !list_ways(place, fitting))
        return false;
    if (!list_images(place, fitting)) {
        place->refusals[LW_SYMMETRY_HINDRANCE]++;
        return false;
    }
    return suits_counts(place, fitting) &&
           map->layers.notes->instance_count + LW_MAX_IMAGES <= map->layers.most_instances;
}

/* The window round it, and round each image that would come into that. */
static lw_rect window_for(const lw_placement *place, const lw_fitting *fitting)
{
    int order = lw_symmetry_order(place->ruleset->def.symmetry);
    int margin = place->ruleset->def.passage_width;
    lw_rect changed = fitting->extent;
    for (int i = 0; i < 2 * (order - 1); i++) {
        lw_rect image = image_of_rect(place, fitting->extent, 1 + i % (order - 1));
        if (lw_rects_overlap(lw_rect_grown(changed, margin), image))
            changed = lw_rects_joined(changed, image);
    }
    return lw_rect_grown(changed, margin);
}

/* Whether each object round it that blocks can still be come up to. It keeps away from locks. */
static bool spares_neighbours(const lw_placement *place, const lw_fitting *fitting,
                              const lw_window *after)
{
    const lw_tilemap *map = &place->walks->map;
    const lw_ruleset *ruleset = place->ruleset;
    lw_rect around =
        lw_rects_met(lw_rect_grown(fitting->extent, 1), (lw_rect){0, 0, map->width, map->height});
    LW_SPOTS_EACH (spot, around) {
        int cell = lw_cell_at(map, spot);
        int tile = map->tiles[cell];
        if (lw_kinds_have(ruleset->locks, tile))
            return false;
        bool has_access = tile < LW_FIRST_OWN_KIND || !lw_kinds_have(ruleset->blocking, tile) ||
                          !lw_kind_needs_access(ruleset, tile);
        for (int i = 0; !has_access && i < LW_DIRECTIONS; i++) {
            lw_spot next = lw_step(spot, i);
            has_access = lw_rect_holds(after->rect, next)
                             ? lw_window_has(after, next)
                             : is_walkable(place, lw_cell_at(map, next));
        }
        if (!has_access)
            return false;
    }
    return true;
}

bool lw_fitting_keeps_reach(lw_placement *place, const lw_fitting *fitting)
{
    const lw_tilemap *map = &place->walks->map;
    const lw_ruleset *ruleset = place->ruleset;
    if (!(fitting->figure.blueprint->holds & ruleset->blocking) ||
        lw_kinds_have(ruleset->afloat, place->kind))
        return true;
    lw_rect rect = window_for(place, fitting);
    if (lw_max(rect.width, rect.height) > LW_WIDEST_WINDOW)
        return false;
    lw_window before;
    lw_window after;
    lw_window_read(&before, map, ruleset->blocking, rect);
    after = before;
    for (int image = 0; image < lw_symmetry_order(ruleset->def.symmetry); image++) {
        for (int i = 0; i < fitting->cell_count + fitting->way_count; i++) {
            bool is_way = i >= fitting->cell_count;
            lw_spot spot = lw_spot_at(map, is_way ? fitting->ways[i - fitting->cell_count]
                                                  : fitting->cells[i]);
            lw_window_set(
                &after,
                lw_image_of(ruleset->def.symmetry, (lw_spot){map->width, map->height}, spot, image),
                is_way || !lw_kinds_have(ruleset->blocking, lw_figure_at(&fitting->figure, spot)));
        }
    }
    place->walks->effort->spent += (int64_t)2 * WORK_PER_CELL * rect.width * rect.height;
    bool keeps = spares_neighbours(place, fitting, &after) &&
                 lw_window_keeps_reach(&before, &after, ruleset->def.passage_width);
    place->refusals[LW_REACH_HINDRANCE] += !keeps;
    return keeps;
}

static void draw_cell(lw_placement *place, int image, int cell, int drawn)
{
    lw_tilemap *map = &place->walks->map;
    if (drawn == LW_WALL_KIND || map->tiles[cell] == LW_WALL_KIND)
        lw_placement_set_wall(place, cell, drawn == LW_WALL_KIND);
    if (drawn < LW_FIRST_OWN_KIND)
        return;
    if (!(map->traits[cell] & LW_KEPT_CELL))
        map->layers.marks[cell] |= LW_HELD_MARK;
    map->traits[cell] |= LW_KEPT_CELL;
    if (!lw_kinds_have(place->ruleset->terrains, drawn))
        map->layers.marks[cell] |= LW_SETTLED_MARK;
    if (drawn == place->kind)
        lw_walks_show(place->walks, place->tile->images[image], cell);
    else if (drawn != LW_STAYS_EMPTY)
        lw_placement_put_tiles(place, place->ruleset->kinds[drawn].images[image], &cell, 1);
}

static void put_image(lw_placement *place, const lw_fitting *fitting, int image)
{
    lw_walks *walks = place->walks;
    lw_instance instance = lw_instance_image(&walks->map, place->ruleset, fitting->instance, image);
    lw_figure figure = lw_figure_of(&walks->map, place->ruleset, instance);
    int *cells =
        lw_scratch_take(&walks->scratch, fitting->cell_count, sizeof *cells, "a shape's cells");
    int count = lw_figure_cells(&walks->map, &figure, cells);
    if (!place->group_marks)
        lw_placement_count(place, image, cells, count);
    lw_instance_add(&walks->map, place->ruleset, instance);
    lw_placement_put_tiles(place, instance.kind, cells, count);
    for (int i = 0; place->tile->layer == LW_DRAWING_LAYER && i < count; i++)
        draw_cell(place, image, cells[i], lw_figure_at(&figure, lw_spot_at(&walks->map, cells[i])));
    lw_walks_release(walks, cells);
}

void lw_fitting_put(lw_placement *place, const lw_fitting *fitting)
{
    lw_tilemap *map = &place->walks->map;
    lw_grid_symmetry symmetry = place->ruleset->def.symmetry;
    for (int image = 0; image < lw_symmetry_order(symmetry); image++) {
        for (int i = 0; i < fitting->way_count; i++) {
            int cell = lw_cell_image(map, symmetry, fitting->ways[i], image);
            lw_placement_set_wall(place, cell, false);
            map->layers.marks[cell] |= LW_ENTRY_MARK;
        }
        if (fitting->images >> image & 1)
            put_image(place, fitting, image);
    }
}
