/* A shape: a solid rectangle, or one of some drawings. */
#include "core/rules/judging/inspection.h"
#include "core/rules/language/form.h"
#include "core/rules/shapes/facing.h"
#include "core/rules/shapes/fitting.h"
#include "core/rules/shapes/search.h"
#include "core/rules/shapes/window.h"

#include <math.h>

static bool claims(const lw_list *tiles, const lw_tile_def *tile)
{
    (void)tiles;
    return lw_tile_is_shape(tile);
}

static bool check(const lw_tile_check *check, const lw_tile_def *tile)
{
    if (tile->size.count > 0 && tile->shapes.count > 0)
        return lw_tile_check_refuse(check, LW_CONTRADICTION, lw_tile_path(tile->name, "size"),
                                    "does not go with shapes. Leave one of them out.");
    if (tile->faces && (lw_is_ground_name(tile->faces) || strcmp(tile->faces, tile->name) == 0))
        return lw_tile_check_refuse(check, LW_INVALID_VALUE, lw_tile_path(tile->name, "faces"),
                                    "must name another tile of your own.");
    return lw_drawings_check(check, tile);
}

/* Its cells that are open, and hold no other tile. */
static int own_cells(const lw_blueprint *blueprint, int kind)
{
    int count = 0;
    for (int i = 0; i < blueprint->width * blueprint->height; i++)
        count += blueprint->cells[i] == kind || blueprint->cells[i] == LW_STAYS_EMPTY;
    return count;
}

static bool compile(lw_ruleset *ruleset, int kind, lw_arena *arena)
{
    lw_kind *tile = &ruleset->kinds[kind];
    const lw_tile_def *def = ruleset->kinds[tile->original].def;
    lw_kinds bit = lw_kind_bit(kind) & ruleset->present;
    if (!lw_blueprints_make(ruleset, kind, arena))
        return false;
    tile->unit = LW_SHAPE_UNIT;
    tile->layer = def->shapes.count > 0 ? LW_DRAWING_LAYER : LW_OBJECT_LAYER;
    tile->least_cells = INT_MAX;
    lw_kinds held = 0;
    for (int i = 0; i < tile->blueprint_count; i++) {
        tile->least_cells =
            lw_min(tile->least_cells, own_cells(&tile->blueprints[i], tile->original));
        tile->most_cells = lw_max(tile->most_cells, tile->blueprints[i].cell_count);
        held |= tile->blueprints[i].holds;
    }
    ruleset->shapes |= bit;
    ruleset->drawings |= def->shapes.count > 0 ? bit : 0;
    ruleset->walled |= lw_kinds_have(held, LW_WALL_KIND) ? bit : 0;
    held &= ruleset->present & ~lw_kind_bit(tile->original);
    for (int other; lw_kinds_next(&held, &other);)
        tile->holds |= lw_kind_with_images(ruleset, other);
    ruleset->drawn |= bit ? tile->holds : 0;
    int faces = def->faces && kind == tile->original ? lw_kind_named(ruleset, def->faces) : 0;
    tile->faces = lw_kinds_have(ruleset->present, faces) ? faces : 0;
    return true;
}

static bool fits_level(const lw_ruleset *ruleset, int kind, const lw_blueprint *blueprint)
{
    const lw_ruleset_def *def = &ruleset->def;
    int rim = def->has_rim && !lw_blueprint_has_walls(blueprint) ? 2 : 0;
    lw_spot room = {def->width - rim, def->height - rim};
    return (blueprint->width <= room.x && blueprint->height <= room.y) ||
           (lw_kind_may_turn(ruleset, kind) && blueprint->height <= room.x &&
            blueprint->width <= room.y);
}

static bool check_held_counts(const lw_ruleset *ruleset, const lw_kind *tile, lw_error *error)
{
    lw_kinds held = tile->holds & ~(ruleset->compound | ruleset->images);
    for (int kind; lw_kinds_next(&held, &kind);) {
        int64_t least = INT_MAX;
        for (int i = 0; i < tile->blueprint_count; i++) {
            const lw_blueprint *blueprint = &tile->blueprints[i];
            int count = 0;
            for (int cell = 0; cell < blueprint->width * blueprint->height; cell++)
                count += blueprint->cells[cell] == kind;
            least = count < least ? count : least;
        }
        const lw_kind *other = &ruleset->kinds[kind];
        least *= (int64_t)tile->count.min * lw_max(tile->group.min, 1);
        lw_field_path path = lw_count_path(other->def);
        if (least > other->count.max && !lw_kinds_have(ruleset->paired, kind))
            return lw_fail(error, LW_CONTRADICTION, path.text,
                           "The drawings of %s hold more of %s than the %d that %s allows. Raise "
                           "that, or leave it out.",
                           tile->name, other->name, other->count.max, path.text);
    }
    return true;
}

/* Whether the player's body could get all through it, if it stood in the open. One with spaces is
 * given the benefit of the doubt, since rock may fill those. */
static bool admits_body(const lw_ruleset *ruleset, const lw_blueprint *blueprint)
{
    int side = ruleset->def.passage_width;
    if (side == 1 || blueprint->cell_count < blueprint->width * blueprint->height)
        return true;
    lw_figure figure = lw_figure_turned(blueprint, LW_DRAWN_FRONT, false);
    lw_window before = {.rect = lw_rect_grown(figure.box, side)};
    lw_window after = before;
    LW_SPOTS_EACH (spot, before.rect) {
        int drawn = lw_figure_at(&figure, spot);
        lw_window_set(&before, spot, true);
        lw_window_set(&after, spot,
                      drawn == LW_OUTSIDE_KIND || !lw_kinds_have(ruleset->blocking, drawn));
    }
    return lw_window_keeps_reach(&before, &after, side);
}

static bool check_passages(const lw_ruleset *ruleset, const lw_kind *tile, lw_error *error)
{
    bool admits = tile->count.min == 0 || tile->layer != LW_DRAWING_LAYER;
    for (int i = 0; !admits && i < tile->blueprint_count; i++)
        admits = admits_body(ruleset, &tile->blueprints[i]);
    lw_field_path path = lw_tile_path(ruleset->kinds[tile->original].name, "shapes");
    return admits ||
           lw_fail(error, LW_CONTRADICTION, path.text,
                   "%s has no drawing that a body %d cells wide can get all through. Widen its "
                   "openings and aisles, or lower passage_width.",
                   path.text, ruleset->def.passage_width);
}

static bool check_in_level(const lw_ruleset *ruleset, int kind, lw_error *error)
{
    const lw_kind *tile = &ruleset->kinds[kind];
    bool fits = tile->count.min == 0 || ruleset->def.is_cut_to_rooms;
    for (int i = 0; i < tile->blueprint_count; i++)
        fits |= fits_level(ruleset, kind, &tile->blueprints[i]);
    if (fits)
        return check_held_counts(ruleset, tile, error) && check_passages(ruleset, tile, error);
    lw_field_path path = lw_tile_path(ruleset->kinds[tile->original].name,
                                      tile->layer == LW_DRAWING_LAYER ? "shapes" : "size");
    return lw_fail(error, LW_CONTRADICTION, path.text,
                   "%s does not fit in a level of %d x %d. Make it smaller, or the level larger.",
                   path.text, ruleset->def.width, ruleset->def.height);
}

static bool shows(const lw_inspection *check, int cell, int drawn)
{
    const lw_tilemap *map = &check->walks->map;
    int tile = map->tiles[cell];
    if (drawn == LW_FLOOR_KIND)
        return tile != LW_WALL_KIND;
    if (drawn == LW_STAYS_EMPTY)
        return tile == LW_FLOOR_KIND || lw_kinds_have(check->ruleset->terrains, tile);
    if (lw_kinds_have(check->ruleset->terrains, drawn))
        tile = lw_ground_at(map, check->ruleset, cell);
    return check->ruleset->kinds[tile].original == drawn;
}

/* The first of its cells that is not as it is drawn, or LW_NO_CELL. */
static int first_wrong_cell(const lw_inspection *check, const lw_figure *figure)
{
    LW_SPOTS_EACH (spot, figure->box) {
        int drawn = lw_figure_at(figure, spot);
        int cell = lw_cell_at(&check->walks->map, spot);
        if (drawn != LW_OUTSIDE_KIND && !shows(check, cell, drawn))
            return cell;
    }
    return LW_NO_CELL;
}

static void blame(lw_inspection *check, int kind, int cell, const char *member, const char *fault)
{
    const char *name = check->ruleset->kinds[kind].name;
    lw_spot at = lw_spot_at(&check->walks->map, cell);
    if (lw_blame(check, kind, cell, LW_GRAVE_MISS))
        lw_verdict_violate(check->verdict, lw_tile_path(name, member).text, NAN,
                           "The %s at [%d, %d] %s.", name, at.x, at.y, fault);
}

/* The images of a shape are turned as the symmetry has them, whatever its tile allows. */
static void verify_instance(lw_inspection *check, lw_instance instance, const char *member)
{
    const lw_tilemap *map = &check->walks->map;
    const lw_kind *tile = &check->ruleset->kinds[instance.kind];
    const lw_tile_def *def = check->ruleset->kinds[tile->original].def;
    lw_figure figure = lw_figure_of(map, check->ruleset, instance);
    int first = lw_figure_first_cell(map, &figure);
    int wrong = first_wrong_cell(check, &figure);
    bool is_bound = check->ruleset->def.symmetry == LW_ASYMMETRIC;
    if (wrong != LW_NO_CELL)
        blame(check, instance.kind, wrong, member, "is not as it is drawn");
    else if (is_bound && def->turn == false && instance.facing != LW_DRAWN_FRONT)
        blame(check, instance.kind, first, "turn", "is turned");
    else if (is_bound && def->mirror == false && instance.is_mirrored)
        blame(check, instance.kind, first, "mirror", "is mirrored");
    else if (tile->faces &&
             !(lw_facings_toward(check->walks, figure.box, tile->faces) >> instance.facing & 1))
        blame(check, instance.kind, first, "faces",
              "is not turned toward the nearest of what it faces");
}

static void verify(lw_inspection *check, int kind)
{
    const lw_tilemap *map = &check->walks->map;
    bool is_drawing = lw_kinds_have(check->ruleset->drawings, kind);
    const char *member = is_drawing ? "shapes" : "size";
    LW_INSTANCES_EACH (instance, map) {
        if (instance->kind == kind && !lw_effort_is_over(check->walks->effort))
            verify_instance(check, *instance, member);
    }
    const uint8_t *end = map->tiles + map->size;
    for (const uint8_t *tile = map->tiles; (tile = memchr(tile, kind, (size_t)(end - tile)));
         tile++) {
        int cell = (int)(tile - map->tiles);
        if (is_drawing ? map->layers.drawings[cell] != kind
                       : !(map->layers.marks[cell] & LW_SOLID_MARK)) {
            blame(check, kind, cell, member, "is not part of a whole one");
            return;
        }
    }
}

static void place(lw_placement *place)
{
    lw_shapes_begin(place);
    lw_shapes_put_back(place);
    lw_placement_meet_wants(place, lw_place_shape);
    while (lw_placement_wants(place, 0) && lw_place_shape(place, NULL, 0))
        continue;
}

const lw_form LW_SHAPE_FORM = {
    .claims = claims,
    .check = check,
    .compile = compile,
    .check_in_level = check_in_level,
    .verify = verify,
    .why_short = "",
    .place = place,
    .work_per_cell = lw_sampling_work,
};
