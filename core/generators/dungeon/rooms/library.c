#include "core/generators/dungeon/rooms/library.h"

#include "core/generators/dungeon/rooms/stock.h"
#include "core/rules/language/check.h"
#include "core/rules/templates/reach.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

lw_field_path lw_template_path(const lw_template_library *library, const lw_room_template *template)
{
    assert(template->def);
    lw_field_path path;
    snprintf(path.text, sizeof path.text, "templates[%d]",
             (int)(template->def - (const lw_template_def *)library->settings->templates.items));
    return path;
}

static bool check_floor(const lw_template *template, const lw_ruleset *ruleset, const char *path,
                        lw_error *error)
{
    lw_spot origin = template->origin;
    if (template->floor_cells == 0)
        return lw_fail(error, LW_INVALID_VALUE, path,
                       "%s has no floor. Draw some with a full stop.", path);
    lw_spot spot = lw_template_walled_off(template);
    if (lw_is_nowhere(spot))
        spot = lw_template_unreached(template, 1);
    if (lw_is_nowhere(spot))
        spot = lw_template_shut_in(template, ruleset);
    if (!lw_is_nowhere(spot))
        return lw_fail(error, LW_CONTRADICTION, path,
                       "%s has a cell at [%d, %d] that is cut off from the rest of its floor. Open "
                       "a way to it, or make it wall.",
                       path, origin.x + spot.x, origin.y + spot.y);
    spot = lw_template_unreached(template, ruleset->def.passage_width);
    if (!lw_is_nowhere(spot))
        return lw_fail(error, LW_CONTRADICTION, path,
                       "%s has a cell at [%d, %d] that a body %d cells wide cannot get to. Widen "
                       "it, or lower passage_width.",
                       path, origin.x + spot.x, origin.y + spot.y, ruleset->def.passage_width);
    return true;
}

static bool prepare_way_out(lw_template *template, lw_way_out way, const lw_ruleset *ruleset,
                            const char *path, lw_error *error)
{
    lw_spot origin = template->origin;
    for (int i = 0; i < lw_way_out_length(way); i++) {
        lw_spot spot = lw_way_out_cell(way, i);
        int kind = lw_template_cell(template, spot);
        if (lw_kinds_have(ruleset->locks, kind))
            return lw_fail(
                error, LW_CONTRADICTION, path,
                "%s has the lock %s in its outer wall at [%d, %d], where it would lock "
                "nothing away. Draw a cell that can be walked on beyond it, between two more "
                "cells of wall.",
                path, ruleset->kinds[kind].name, origin.x + spot.x, origin.y + spot.y);
    }
    lw_spot spot = lw_way_out_keep_clear(template, way, ruleset);
    return lw_is_nowhere(spot) ||
           lw_fail(error, LW_CONTRADICTION, path,
                   "%s has a way out at [%d, %d] that the player cannot come up to. Open the cell "
                   "behind it.",
                   path, origin.x + spot.x, origin.y + spot.y);
}

static bool read_ways_out(lw_template_library *library, lw_room_template *template,
                          const char *path, lw_arena *arena, lw_error *error)
{
    lw_template *grid = &template->grid;
    lw_ways_out found;
    lw_spot leak = lw_ways_out_find(grid, &found);
    if (!lw_is_nowhere(leak))
        return lw_fail(error, LW_INVALID_VALUE, path,
                       "%s is open to the outside at [%d, %d]. Close it with #, or with + where a "
                       "doorway may open. For a way out, draw _ or a tile in a straight wall.",
                       path, grid->origin.x + leak.x, grid->origin.y + leak.y);
    if (found.count > LW_MAX_WAYS_OUT)
        return lw_fail(error, LW_INVALID_VALUE, path,
                       "%s has %d ways out, and may have %d. Close some with #.", path, found.count,
                       LW_MAX_WAYS_OUT);
    if (found.count == 0)
        return true;
    for (int i = 0; i < found.count; i++) {
        if (!prepare_way_out(grid, found.items[i], &library->ruleset, path, error))
            return false;
    }
    lw_ways_out *kept = lw_arena_take(arena, 1, sizeof *kept);
    if (!kept)
        return lw_fail_memory(error);
    *kept = found;
    template->ways_out = kept;
    library->has_ways_out = true;
    return true;
}

static void finish_walls(lw_room_template *template, int passage_width)
{
    lw_template_close_corners(&template->grid);
    template->doors = lw_doorways_find(&template->grid, passage_width, NULL, &template->door_runs);
}

/* Returns whether a template has marks in a thick wall. With `opens`, they become doors. */
static bool find_thick_doors(lw_template_library *library, bool opens)
{
    int width = library->settings->passage_width;
    bool has_any = false;
    for (int i = 0; i < library->own_count; i++) {
        lw_room_template *template = &library->templates[i];
        lw_thick_doors thick;
        if (!template->grid.is_marked || !lw_thick_doors_find(&template->grid, width, &thick))
            continue;
        has_any = true;
        template->has_thick_doors = opens;
        if (opens)
            template->doors =
                lw_doorways_find(&template->grid, width, &thick, &template->door_runs);
    }
    return has_any;
}

bool lw_template_library_open_spare_doors(lw_template_library *library)
{
    bool had_any = library->has_spare_doors;
    library->has_spare_doors = false;
    return had_any && find_thick_doors(library, true);
}

static bool read_own(lw_template_library *library, const lw_template_def *def, lw_arena *arena,
                     lw_error *error)
{
    lw_room_template *template = &library->templates[library->count++];
    *template = (lw_room_template){
        .def = def,
        .uses = {def->min, def->max == LW_UNSET ? LW_MAX_DUNGEON_ROOMS : def->max},
        .weight = def->weight,
        .may_turn = def->turn,
        .may_mirror = def->mirror};
    lw_field_path path = lw_template_path(library, template);
    snprintf(template->name, sizeof template->name, "%.48s", def->name ? def->name : path.text);
    snprintf(template->type, sizeof template->type, "%s", def->type ? def->type : "");
    if (!def->rows.cells)
        return lw_fail(error, LW_INVALID_VALUE, path.text, "%s needs rows.", path.text);
    if (!lw_bounds_check(path.text, template->uses, error))
        return false;
    if (def->weight == 0)
        template->uses.max = def->min;

    lw_field_path rows_path;
    snprintf(rows_path.text, sizeof rows_path.text, "%.48s.rows", path.text);
    if (!lw_symbols_check(&library->ruleset, &def->rows, LW_TEMPLATE_SYMBOLS, rows_path.text,
                          error) ||
        !lw_kept_tiles_check(&library->ruleset, &def->rows, LW_TEMPLATE_SYMBOLS, rows_path.text,
                             error))
        return false;
    if (!lw_template_read(&template->grid, &def->rows, &library->ruleset, arena))
        return lw_fail_memory(error);
    if (!read_ways_out(library, template, rows_path.text, arena, error) ||
        !check_floor(&template->grid, &library->ruleset, rows_path.text, error))
        return false;
    finish_walls(template, library->settings->passage_width);
    return true;
}

/* Leaves out a room that is too narrow for the player. Its marks are for doorways one cell wide,
 * so wider ones may open anywhere. */
static bool read_stock(lw_template_library *library, lw_stock_room *room, lw_arena *arena)
{
    assert(library->count < library->own_count + LW_MAX_STOCK_ROOMS);
    int passage_width = library->settings->passage_width;
    lw_room_template *template = &library->templates[library->count];
    *template = (lw_room_template){.uses = {0, LW_MAX_DUNGEON_ROOMS},
                                   .weight = room->weight,
                                   .may_turn = true,
                                   .may_mirror = true};
    memcpy(template->name, room->name, sizeof template->name);
    memcpy(template->type, room->type, sizeof template->type);
    for (int cell = 0; passage_width > 1 && cell < room->width * room->height; cell++) {
        if (room->cells[cell] == '+')
            room->cells[cell] = '#';
    }
    lw_grid rows = {room->width, room->height, room->cells};
    if (!lw_template_read(&template->grid, &rows, &library->ruleset, arena))
        return false;
    assert(template->grid.width == room->width && template->grid.height == room->height);
    assert(lw_is_nowhere(lw_template_leak(&template->grid)));
    finish_walls(template, passage_width);
    bool is_wide_enough =
        passage_width == 1 || lw_is_nowhere(lw_template_unreached(&template->grid, passage_width));
    if (is_wide_enough && template->doors > 0)
        library->count++;
    return true;
}

static bool have_one_type(const lw_template_def *a, const lw_template_def *b)
{
    return strcmp(a->type ? a->type : "", b->type ? b->type : "") == 0;
}

/* Whether a room may be of this type. Plain rooms stand in for all the others. */
static bool is_wanted(const lw_dungeon_settings *settings, const char *type)
{
    const lw_region_label *rooms = settings->rooms.items;
    for (int i = 0; i < settings->rooms.count; i++) {
        if (rooms[i].type && strcmp(rooms[i].type, type) == 0)
            return true;
    }
    return !*type || lw_entry_named(&settings->mission.types, sizeof(lw_mission_type), type) >= 0;
}

bool lw_template_library_read(lw_template_library *library, const lw_dungeon_settings *settings,
                              lw_arena *arena, lw_error *error)
{
    lw_ruleset_def ruleset = lw_dungeon_ruleset_def(settings, lw_dungeon_frame(settings), NULL, 0);
    *library = (lw_template_library){.settings = settings, .own_count = settings->templates.count};
    size_t most = (size_t)library->own_count + LW_MAX_STOCK_ROOMS;
    library->templates = lw_arena_take(arena, most, sizeof *library->templates);
    if (!library->templates || !lw_ruleset_init(&library->ruleset, &ruleset, arena))
        return lw_fail_memory(error);

    const lw_template_def *own = settings->templates.items;
    bool is_read[LW_MAX_OWN_TEMPLATES] = {false};
    for (int first = 0; first < library->own_count; first++) {
        for (int i = first; i < library->own_count; i++) {
            if (is_read[i] || !have_one_type(&own[first], &own[i]))
                continue;
            is_read[i] = true;
            if (!read_own(library, &own[i], arena, error))
                return false;
        }
    }
    if (settings->thick_doorways == LW_UNSET)
        library->has_spare_doors = find_thick_doors(library, false);
    else if (settings->thick_doorways)
        find_thick_doors(library, true);

    int edition = settings->stock_edition;
    lw_default_int(&edition, 1);
    for (lw_stock_room room = {0}; settings->stock && lw_stock_next(&room);) {
        if (room.edition <= edition && is_wanted(settings, room.type) &&
            !read_stock(library, &room, arena))
            return lw_fail_memory(error);
    }
    return true;
}

/* Most rooms are symmetrical, so that several of their orientations have the same doors. */
static int first_with_same_doors(const lw_room_shape *shapes, int shape)
{
    int first = 0;
    while (first < shape &&
           memcmp(&shapes[first].doors, &shapes[shape].doors, sizeof(lw_door_runs)) != 0)
        first++;
    return first;
}

static bool orient_ways_out(const lw_room_template *template, lw_room_shape *shape, lw_arena *arena)
{
    const lw_ways_out *drawn = template->ways_out;
    lw_way_out *ways = lw_arena_take(arena, (size_t)drawn->count, sizeof *ways);
    if (!ways)
        return false;
    for (int i = 0; i < drawn->count; i++)
        ways[i] =
            lw_way_out_oriented(&template->grid, shape->footprint.orientation, drawn->items[i]);
    shape->ways_out = ways;
    shape->way_out_count = drawn->count;
    shape->margin = LW_YARD_MARGIN;
    return true;
}

static bool orient(lw_template_library *library, int index, lw_arena *arena)
{
    lw_room_template *template = &library->templates[index];
    lw_footprint footprints[LW_ORIENTATIONS];
    int count = lw_template_footprints(&template->grid, template->may_turn, template->may_mirror,
                                       footprints, arena);
    lw_room_shape *shapes = lw_arena_take(arena, (size_t)count, sizeof *shapes);
    if (count == 0 || !shapes)
        return false;
    bool is_convex = lw_template_is_convex(&template->grid);
    for (int i = 0; i < count; i++) {
        shapes[i].template = index;
        shapes[i].footprint = footprints[i];
        shapes[i].is_convex = is_convex;
        shapes[i].has_thick_doors = template->has_thick_doors;
        lw_doorways_orient(&template->grid, library->settings->passage_width, &template->door_runs,
                           footprints[i].orientation, &shapes[i].doors);
        shapes[i].doors_key = index * LW_ORIENTATIONS + first_with_same_doors(shapes, i);
        for (int facing = 0; facing < LW_DIRECTIONS; facing++)
            shapes[i].door_sides |= (unsigned)(shapes[i].doors.counts[facing] > 0) << facing;
        if (template->ways_out && !orient_ways_out(template, &shapes[i], arena))
            return false;
    }
    template->shapes = shapes;
    template->shape_count = count;
    return true;
}

bool lw_template_library_orient(lw_template_library *library, lw_arena *arena)
{
    for (int i = 0; i < library->count; i++) {
        if (!orient(library, i, arena))
            return false;
    }
    return true;
}

static lw_template_range of_type(const lw_template_library *library, lw_template_range within,
                                 const char *type)
{
    lw_template_range range = within;
    while (range.first < within.end && strcmp(library->templates[range.first].type, type) != 0)
        range.first++;
    range.end = range.first;
    while (range.end < within.end && strcmp(library->templates[range.end].type, type) == 0)
        range.end++;
    return range;
}

lw_template_range lw_templates_for(const lw_template_library *library, const char *type, int links)
{
    lw_template_range stock = {library->own_count, library->count};
    lw_template_range range =
        of_type(library, (lw_template_range){0, library->own_count}, type ? type : "");
    if (range.first < range.end)
        return range;
    range = of_type(library, stock, type ? type : "");
    return lw_templates_most_doors(library, range) >= lw_max(links, 1)
               ? range
               : of_type(library, stock, "");
}

int lw_templates_most_doors(const lw_template_library *library, lw_template_range range)
{
    int most = 0;
    for (int i = range.first; i < range.end; i++) {
        if (library->templates[i].uses.max > 0)
            most = lw_max(most, library->templates[i].doors);
    }
    return most;
}

int lw_floor_within_walls(const lw_room_template *template)
{
    int cells = template->grid.floor_cells;
    for (int i = 0; template->ways_out && i < template->ways_out->count; i++)
        cells -= lw_way_out_length(template->ways_out->items[i]);
    return cells;
}
