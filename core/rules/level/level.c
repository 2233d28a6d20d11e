#include "core/rules/level/level.h"

#include "core/picture/palette.h"
#include "core/rules/analysis/route.h"
#include "core/rules/language/check.h"
#include "core/rules/language/colours.h"

#include <stdio.h>
#include <string.h>

const char *const LW_REGION_KIND_NAMES[] = {"room", "corridor", NULL};

const lw_field LW_LEVEL_NUMBER = {.type = LW_INTEGER, .max = LW_MAX_LEVEL_CELLS};
const lw_field LW_LEVEL_SPOT = {LW_SPOT(LW_LEVEL_NUMBER)};

#define TILE(member) LW_MEMBER(lw_level_tile, member)

static const lw_field TILE_FIELDS[] = {
    {TILE(symbol), .help = "Its character in rows.", .type = LW_TEXT, .min = 1, .max = 1},
    {TILE(code), .help = "Its number in CSV.", .type = LW_INTEGER, .max = LW_MAX_KINDS - 1},
    {TILE(blocks), .help = "It cannot be walked through.", .type = LW_BOOLEAN},
    {TILE(role), .help = "Start, goal or neither.", .type = LW_CHOICE, .choices = LW_ROLE_NAMES,
     .initial = LW_NO_ROLE},
    {TILE(opened_by), .help = "For a lock, its key.", LW_NAME, .initial = LW_UNSET},
    {TILE(patch), .help = "It is terrain, and so not among the objects.", .type = LW_BOOLEAN},
    {TILE(colour), .help = "As #rrggbb.", .type = LW_TEXT, .min = 7, .max = 7},
    {TILE(data), .help = "As the request gave it.", .type = LW_JSON, .max = LW_MAX_TILE_DATA},
    {0},
};
const lw_field LW_LEVEL_TILE = {.type = LW_RECORD, .members = TILE_FIELDS};

static const lw_field OBJECT_FIELDS[] = {
    {LW_MEMBER(lw_level_object, tile), .help = "Its tile's name.", LW_NAME},
    {LW_MEMBER(lw_level_object, at), .help = "Where it is, as [x, y] from the top left.",
     LW_SPOT(LW_LEVEL_NUMBER)},
    {LW_MEMBER(lw_level_object, room), .help = "Its region.", .type = LW_INTEGER, .max = INT_MAX},
    {0},
};
const lw_field LW_LEVEL_OBJECT = {.type = LW_RECORD, .members = OBJECT_FIELDS};

static const lw_field REGION_OR_WALL = {.type = LW_INTEGER, .min = -1, .max = LW_MAX_LEVEL_CELLS};
const lw_field LW_LEVEL_ROOM_ROW = {
    .type = LW_LIST, .max = LW_MAX_LEVEL_SIDE, .item = &REGION_OR_WALL, .item_size = sizeof(int)};

static const lw_field DOORWAY_FIELDS[] = {
    {LW_MEMBER(lw_level_doorway, at), .help = "The cell.", LW_SPOT(LW_LEVEL_NUMBER)},
    {LW_MEMBER(lw_level_doorway, rooms), .help = "The cell's own region, and the one it opens on.",
     LW_SPOT(LW_LEVEL_NUMBER)},
    {0},
};
const lw_field LW_LEVEL_DOORWAY = {.type = LW_RECORD, .members = DOORWAY_FIELDS};

void lw_level_list_letters(const void *level, char letters[LW_ALPHABET_SIZE])
{
    const lw_list *list = &((const lw_tile_level *)level)->tiles;
    const lw_level_tile *tiles = list->items;
    memset(letters, 0, LW_ALPHABET_SIZE);
    for (int i = 0; i < list->count; i++)
        letters[tiles[i].code] = tiles[i].symbol[0];
}

static bool own_colour(const lw_kind *kind, lw_colour *colour)
{
    if (kind->def && kind->def->colour)
        return lw_colour_read(kind->def->colour, colour);
    return lw_colour_in_name(kind->name, colour);
}

static lw_colour plain_colour(const lw_ruleset *ruleset, int kind, unsigned *taken)
{
    if (kind < LW_FIRST_OWN_KIND)
        return kind == LW_WALL_KIND ? LW_SLATE : LW_PAPER;
    return lw_kinds_have(ruleset->starts, kind) ? LW_BLUE
           : lw_kinds_have(ruleset->goals, kind)
               ? LW_GREEN
               : lw_colour_for_name(ruleset->kinds[kind].name, taken);
}

/* A lock and its key match, unless both have a colour of their own. */
static void choose_colours(const lw_ruleset *ruleset, lw_colour *colours)
{
    unsigned taken = 0;
    lw_kinds chosen = 0;
    for (int kind = 0; kind < ruleset->kind_count; kind++) {
        if (own_colour(&ruleset->kinds[kind], &colours[kind]))
            chosen |= lw_kind_bit(kind);
        else
            colours[kind] = lw_kinds_have(ruleset->locks, kind)
                                ? LW_SLATE
                                : plain_colour(ruleset, kind, &taken);
    }
    lw_kinds locks = ruleset->locks;
    for (int lock; lw_kinds_next(&locks, &lock);) {
        int key = ruleset->kinds[lock].key;
        if (!lw_kinds_have(chosen, lock))
            colours[lock] = colours[key];
        else if (!lw_kinds_have(chosen, key))
            colours[key] = colours[lock];
    }
}

static bool list_tiles(lw_tile_level *level, const lw_ruleset *ruleset, lw_arena *arena)
{
    enum {
        COLOUR_SIZE = sizeof "#rrggbb",
        TEXTS_SIZE = COLOUR_SIZE + sizeof "s"
    };
    lw_level_tile *tiles = lw_arena_take(arena, (size_t)ruleset->kind_count, sizeof *tiles);
    char *texts = lw_arena_take(arena, (size_t)ruleset->kind_count, TEXTS_SIZE);
    lw_colour colours[LW_MAX_KINDS];
    choose_colours(ruleset, colours);
    level->tiles = (lw_list){ruleset->kind_count, tiles};
    for (int code = 0; tiles && texts && code < ruleset->kind_count; code++, texts += TEXTS_SIZE) {
        const lw_kind *kind = &ruleset->kinds[code];
        snprintf(texts, COLOUR_SIZE, "#%06x", colours[code] >> 8);
        texts[COLOUR_SIZE] = kind->symbol;
        int place = code;
        for (; place > 0 && strcmp(tiles[place - 1].name, kind->name) > 0; place--)
            tiles[place] = tiles[place - 1];
        tiles[place] = (lw_level_tile){.name = kind->name,
                                       .symbol = texts + COLOUR_SIZE,
                                       .code = code,
                                       .blocks = lw_kinds_have(ruleset->blocking, code),
                                       .role = kind->def ? kind->def->role : LW_NO_ROLE,
                                       .opened_by = kind->def ? kind->def->opened_by : NULL,
                                       .patch = kind->patch.max > 0,
                                       .colour = texts,
                                       .data = kind->def ? kind->def->data : NULL};
    }
    return tiles && texts;
}

static bool list_cells(lw_tile_level *level, const lw_walks *walks, lw_arena *arena)
{
    const lw_ruleset *ruleset = walks->ruleset;
    const lw_tilemap *map = &walks->map;
    size_t cells = (size_t)map->width * (size_t)map->height;
    size_t most_objects = 0;
    for (int kind = LW_FIRST_OWN_KIND; kind < ruleset->kind_count; kind++)
        most_objects += ruleset->kinds[kind].patch.max > 0 ? 0 : (size_t)walks->cell_counts[kind];
    char *symbols = lw_arena_take(arena, cells, 1);
    int *regions = lw_arena_take(arena, cells, sizeof *regions);
    lw_list *rows = lw_arena_take(arena, (size_t)map->height, sizeof *rows);
    lw_level_object *objects = lw_arena_take(arena, most_objects, sizeof *objects);
    if (!symbols || !regions || !rows || !objects)
        return false;

    level->rows = (lw_grid){map->width, map->height, symbols};
    level->room_of = (lw_list){map->height, rows};
    level->objects = (lw_list){.items = objects};
    for (int y = 0; y < map->height; y++) {
        rows[y] = (lw_list){map->width, regions};
        for (int x = 0, cell = lw_cell_at(map, (lw_spot){0, y}); x < map->width; x++, cell++) {
            const lw_kind *kind = &ruleset->kinds[map->tiles[cell]];
            *symbols++ = kind->symbol;
            *regions++ = map->regions[cell] == LW_NO_REGION ? -1 : map->regions[cell];
            if (map->tiles[cell] >= LW_FIRST_OWN_KIND && kind->patch.max == 0)
                objects[level->objects.count++] =
                    (lw_level_object){kind->name, {x, y}, map->regions[cell]};
        }
    }
    return true;
}

static bool list_route(lw_tile_level *level, lw_judge *judge, lw_arena *arena)
{
    lw_judge_distances(judge, LW_ROUTE_TARGET, 0);
    lw_spot *spots = lw_arena_take(arena, (size_t)judge->route_length, sizeof *spots);
    level->route = (lw_list){judge->route_length, spots};
    if (spots && judge->route_length > 0)
        lw_route_trace(lw_judge_zones(judge), 0, spots);
    return spots != NULL;
}

bool lw_tile_level_make(lw_tile_level *level, lw_judge *judge, size_t room_size, lw_arena *arena)
{
    level->width = judge->walks.map.width;
    level->height = judge->walks.map.height;
    return list_tiles(level, judge->ruleset, arena) && list_cells(level, &judge->walks, arena) &&
           list_route(level, judge, arena) &&
           lw_level_list_rooms(level, &judge->walks, room_size, arena);
}

bool lw_level_rows_check(const lw_ruleset *ruleset, const lw_grid *rows, lw_error *error)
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
