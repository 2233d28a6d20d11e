/* Makes a tilemap of a level that a user sends to be judged. */
#include "core/rules/analysis/instances.h"
#include "core/rules/analysis/lines.h"
#include "core/rules/analysis/zones.h"
#include "core/rules/language/check.h"
#include "core/rules/level/level.h"

#include <stdio.h>

static bool check_rows(const lw_ruleset *ruleset, const lw_grid *rows, lw_error *error)
{
    if (!lw_symbols_check(ruleset, rows, "", "level.rows", error))
        return false;
    int lock_cells = 0;
    lw_kinds locks = ruleset->locks;
    for (int kind; lw_kinds_next(&locks, &kind);) {
        for (int cell = 0; cell < rows->width * rows->height; cell++)
            lock_cells += rows->cells[cell] == ruleset->kinds[kind].symbol;
    }
    return lock_cells <= LW_MAX_LOCK_CELLS ||
           lw_fail(error, LW_INVALID_VALUE, "level.rows",
                   "level.rows has %d cells of locks, and at most %d can be judged.", lock_cells,
                   LW_MAX_LOCK_CELLS);
}

static bool refuse_lack(const char *field, const char *tile, lw_error *error)
{
    return lw_fail(error, LW_INVALID_VALUE, field,
                   "%s is needed to judge %s, since rows do not tell all of it. Send it as the "
                   "generator gave it.",
                   field, tile);
}

/* With no ground given, a bridge is taken to stand on the first terrain that it is the bridge of.
 */
static bool guess_ground(const lw_ruleset *ruleset, lw_tilemap *map, lw_error *error)
{
    uint8_t crossed[LW_OUTSIDE_KIND + 1] = {0};
    LW_RULES_EACH (rule, ruleset) {
        if (rule->grounds & ruleset->present)
            return refuse_lack("level.ground", ruleset->kinds[rule->kind].name, error);
    }
    for (int kind = ruleset->kind_count - 1; kind >= LW_FIRST_OWN_KIND; kind--)
        crossed[ruleset->kinds[kind].bridge] = (uint8_t)kind;
    crossed[LW_FLOOR_KIND] = LW_FLOOR_KIND;
    for (int cell = 0; cell < map->size; cell++)
        map->layers.beneath[cell] = crossed[map->tiles[cell]];
    return true;
}

static bool load_ground(const lw_tile_level *level, const lw_ruleset *ruleset, lw_tilemap *map,
                        lw_error *error)
{
    const lw_grid *ground = &level->ground;
    if (!ground->cells)
        return guess_ground(ruleset, map, error);
    if (ground->width != map->width || ground->height != map->height)
        return lw_fail(error, LW_INVALID_VALUE, "level.ground",
                       "level.ground is %d x %d, and level.rows is %d x %d.", ground->width,
                       ground->height, map->width, map->height);
    LW_SPOTS_EACH (spot, ((lw_rect){0, 0, map->width, map->height})) {
        int cell = lw_cell_at(map, spot);
        char symbol = ground->cells[spot.y * ground->width + spot.x];
        const lw_kind *shown = &ruleset->kinds[map->tiles[cell]];
        /* Rows that were edited by hand win over the ground that they hide no longer. */
        if (map->tiles[cell] < LW_FIRST_OWN_KIND || shown->layer == LW_TERRAIN_LAYER)
            continue;
        int kind = lw_kind_of_symbol(ruleset, symbol);
        if (kind < 0 ||
            (kind >= LW_FIRST_OWN_KIND && ruleset->kinds[kind].layer != LW_TERRAIN_LAYER))
            return lw_fail(error, LW_INVALID_VALUE, "level.ground",
                           "level.ground has '%c' at [%d, %d], which is neither floor nor terrain.",
                           symbol, spot.x, spot.y);
        map->layers.beneath[cell] = (uint8_t)(kind == LW_WALL_KIND ? LW_FLOOR_KIND : kind);
    }
    return true;
}

static bool refuse_item(const char *list, int index, const char *fault, lw_error *error)
{
    lw_field_path path;
    snprintf(path.text, sizeof path.text, "level.%s[%d]", list, index);
    return lw_fail(error, LW_INVALID_VALUE, path.text, "%s %s.", path.text, fault);
}

static bool is_taken(const lw_tilemap *map, const lw_figure *figure, bool is_drawing)
{
    LW_SPOTS_EACH (spot, figure->box) {
        int cell = lw_cell_at(map, spot);
        if (lw_figure_at(figure, spot) != LW_OUTSIDE_KIND &&
            (is_drawing ? map->layers.drawings[cell] : map->layers.marks[cell] & LW_SOLID_MARK))
            return true;
    }
    return false;
}

/* Returns what is wrong with it, or NULL. */
static const char *load_shape(const lw_level_object *object, int kind, const lw_ruleset *ruleset,
                              lw_tilemap *map)
{
    if (object->shape >= ruleset->kinds[kind].blueprint_count)
        return "has a shape that its tile has not";
    if (!lw_is_within(object->at, map->width, map->height))
        return "lies outside the level";
    lw_instance instance = {lw_cell_at(map, object->at), (uint8_t)kind,
                            (uint8_t)lw_max(object->shape, 0),
                            (uint8_t)(object->facing == LW_UNSET ? LW_DRAWN_FRONT : object->facing),
                            object->mirror == true};
    lw_figure figure = lw_figure_of(map, ruleset, instance);
    if (figure.box.x + figure.box.width > map->width ||
        figure.box.y + figure.box.height > map->height)
        return "reaches outside the level";
    if (is_taken(map, &figure, lw_kinds_have(ruleset->drawings, kind)))
        return "overlaps another shape";
    return lw_instance_add(map, ruleset, instance) ? NULL
                                                   : "is one shape more than a level may have";
}

static bool load_shapes(const lw_tile_level *level, const lw_ruleset *ruleset, lw_tilemap *map,
                        lw_error *error)
{
    const lw_level_object *objects = level->objects.items;
    lw_kinds shapes = ruleset->shapes;
    for (int kind; level->objects.count == 0 && lw_kinds_next(&shapes, &kind);) {
        const lw_kind *tile = &ruleset->kinds[kind];
        if ((tile->layer == LW_DRAWING_LAYER || tile->faces) && tile->count.min > 0)
            return refuse_lack("level.objects", tile->name, error);
    }
    for (int i = 0; i < level->objects.count; i++) {
        int kind = lw_kind_named(ruleset, objects[i].tile);
        const char *fault = kind >= 0 && lw_kinds_have(ruleset->shapes, kind)
                                ? load_shape(&objects[i], kind, ruleset, map)
                                : NULL;
        if (fault)
            return refuse_item("objects", i, fault, error);
    }
    lw_recognise_rectangles(map, ruleset);
    lw_instances_sort(map);
    return true;
}

/* Returns what is wrong with it, or NULL. */
static const char *load_stretch(const lw_level_stretch *stretch, const lw_ruleset *ruleset,
                                lw_tilemap *map)
{
    int kind = lw_kind_named(ruleset, stretch->tile);
    if (kind < 0 || !lw_kinds_have(ruleset->paths, kind))
        return "names a tile that is no path";
    lw_line *line = lw_line_add(map, kind, stretch->path, stretch->cells.count);
    if (!line)
        return "brings the paths to more cells than the level has room for";
    int side = ruleset->kinds[kind].path.width;
    const lw_spot *spots = stretch->cells.items;
    for (int i = 0; i < line->count; i++) {
        lw_spot corner = {spots[i].x - (side - 1) / 2, spots[i].y - (side - 1) / 2};
        if (!lw_is_within(corner, lw_max(map->width - side + 1, 0),
                          lw_max(map->height - side + 1, 0)))
            return "reaches outside the level";
        if (i > 0 && lw_manhattan(spots[i - 1], spots[i]) != 1)
            return "has a cell that is not one step from the last";
        line->stances[i] = lw_cell_at(map, corner);
    }
    return NULL;
}

static bool load_paths(const lw_tile_level *level, const lw_ruleset *ruleset, lw_tilemap *map,
                       lw_error *error)
{
    lw_kinds paths = ruleset->paths;
    for (int kind; level->paths.count == 0 && lw_kinds_next(&paths, &kind);) {
        if (memchr(map->tiles, kind, (size_t)map->size))
            return refuse_lack("level.paths", ruleset->kinds[kind].name, error);
    }
    for (int i = 0; i < level->paths.count; i++) {
        const char *fault =
            load_stretch((const lw_level_stretch *)level->paths.items + i, ruleset, map);
        if (fault)
            return refuse_item("paths", i, fault, error);
    }
    return true;
}

bool lw_tile_level_load(const lw_tile_level *level, const lw_ruleset *ruleset, lw_tilemap *map,
                        lw_arena *arena, lw_error *error)
{
    void *memory = lw_arena_take(arena, 1, lw_tilemap_bytes_for(ruleset));
    if (!memory)
        return lw_fail_memory(error);
    if (!check_rows(ruleset, &level->rows, error))
        return false;
    *map = lw_tilemap_view_for(ruleset, memory);
    lw_tilemap_load(map, ruleset, &level->rows);
    return !ruleset->is_layered ||
           (load_ground(level, ruleset, map, error) && load_shapes(level, ruleset, map, error) &&
            load_paths(level, ruleset, map, error));
}
