#include "core/rules/level/level.h"

#include "core/picture/palette.h"
#include "core/rules/analysis/route.h"
#include "core/rules/language/blueprint.h"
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
    {TILE(width), .help = "Of a path.", .type = LW_INTEGER, .min = 1, .max = LW_MAX_PASSAGE_WIDTH,
     .initial = LW_UNSET, .optional = true},
    {TILE(bridge), .help = "The tile that crosses it.", LW_NAME, .optional = true},
    {TILE(shapes), .help = "Its drawings, without margins.", .type = LW_LIST, .min = 1,
     .max = INT_MAX, .item = &LW_DRAWING_FIELD, .item_size = sizeof(lw_grid), .optional = true},
    {0},
};
const lw_field LW_LEVEL_TILE = {.type = LW_RECORD, .members = TILE_FIELDS};

#define IF_ANY .initial = LW_UNSET, .optional = true

static const lw_field OBJECT_FIELDS[] = {
    {LW_MEMBER(lw_level_object, tile), .help = "Its tile's name.", LW_NAME},
    {LW_MEMBER(lw_level_object, at), .help = "Where it is, as [x, y] from the top left.",
     LW_SPOT(LW_LEVEL_NUMBER)},
    {LW_MEMBER(lw_level_object, room), .help = "Its region; -1 for a drawing that is all wall.",
     .type = LW_INTEGER, .min = -1, .max = INT_MAX},
    {LW_MEMBER(lw_level_object, size), .help = "Of a shape: [w, h] as it is placed.",
     .type = LW_LIST, .min = 2, .max = 2, .item = &LW_LEVEL_NUMBER, .item_size = sizeof(int),
     .optional = true},
    {LW_MEMBER(lw_level_object, facing), .help = "Of a shape: where its front is turned.",
     .type = LW_CHOICE, .choices = LW_SIDE_NAMES, IF_ANY},
    {LW_MEMBER(lw_level_object, shape), .help = "Of a drawing: its index in the tile's shapes.",
     .type = LW_INTEGER, .max = INT_MAX, IF_ANY},
    {LW_MEMBER(lw_level_object, mirror), .help = "Of a drawing: left to right, before the turn.",
     .type = LW_BOOLEAN, IF_ANY},
    {LW_MEMBER(lw_level_object, group), .help = "Of a member: its group, among those of its tile.",
     .type = LW_INTEGER, .max = INT_MAX, IF_ANY},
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

static const lw_field STRETCH_FIELDS[] = {
    {LW_MEMBER(lw_level_stretch, tile), .help = "Its tile's name.", LW_NAME},
    {LW_MEMBER(lw_level_stretch, path), .help = "Which of that tile's paths it is part of, from 0.",
     .type = LW_INTEGER, .max = LW_MAX_PATHS - 1},
    {LW_MEMBER(lw_level_stretch, cells), .help = "In order, from the first thing that it joins.",
     .type = LW_LIST, .min = 1, .max = LW_MAX_LEVEL_CELLS, .item = &LW_LEVEL_SPOT,
     .item_size = sizeof(lw_spot)},
    {0},
};
const lw_field LW_LEVEL_STRETCH = {.type = LW_RECORD, .members = STRETCH_FIELDS};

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
    if (lw_kinds_have(ruleset->starts, kind))
        return LW_BLUE;
    return lw_kinds_have(ruleset->goals, kind)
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

static bool list_drawings(const lw_ruleset *ruleset, const lw_kind *kind, lw_list *list,
                          lw_arena *arena)
{
    lw_grid *grids = lw_arena_take(arena, (size_t)kind->blueprint_count, sizeof *grids);
    *list = (lw_list){kind->blueprint_count, grids};
    for (int i = 0; grids && i < kind->blueprint_count; i++) {
        const lw_blueprint *blueprint = &kind->blueprints[i];
        char *symbols = lw_arena_take(arena, (size_t)blueprint->width, (size_t)blueprint->height);
        if (!symbols)
            return false;
        lw_blueprint_write(ruleset, blueprint, symbols);
        grids[i] = (lw_grid){blueprint->width, blueprint->height, symbols};
    }
    return grids != NULL;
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
        tiles[place] =
            (lw_level_tile){.name = kind->name,
                            .symbol = texts + COLOUR_SIZE,
                            .code = code,
                            .blocks = lw_kinds_have(ruleset->blocking, code),
                            .role = kind->def ? kind->def->role : LW_NO_ROLE,
                            .opened_by = kind->def ? kind->def->opened_by : NULL,
                            .patch = kind->layer == LW_TERRAIN_LAYER,
                            .colour = texts,
                            .data = kind->def ? kind->def->data : NULL,
                            .width = kind->unit == LW_PATH_UNIT ? kind->path.width : LW_UNSET,
                            .bridge = kind->def ? kind->def->bridge : NULL};
        if (kind->layer == LW_DRAWING_LAYER &&
            !list_drawings(ruleset, kind, &tiles[place].shapes, arena))
            return false;
    }
    return tiles && texts;
}

static bool list_cells(lw_tile_level *level, const lw_walks *walks, lw_arena *arena)
{
    const lw_ruleset *ruleset = walks->ruleset;
    const lw_tilemap *map = &walks->map;
    size_t cells = (size_t)map->width * (size_t)map->height;
    char *symbols = lw_arena_take(arena, ruleset->is_layered ? 2 : 1, cells);
    int *regions = lw_arena_take(arena, cells, sizeof *regions);
    lw_list *rows = lw_arena_take(arena, (size_t)map->height, sizeof *rows);
    if (!symbols || !regions || !rows)
        return false;

    level->rows = (lw_grid){map->width, map->height, symbols};
    if (ruleset->is_layered)
        level->ground = (lw_grid){map->width, map->height, symbols + cells};
    level->room_of = (lw_list){map->height, rows};
    for (int y = 0; y < map->height; y++) {
        rows[y] = (lw_list){map->width, regions};
        for (int x = 0, cell = lw_cell_at(map, (lw_spot){0, y}); x < map->width; x++, cell++) {
            int tile = map->tiles[cell];
            if (ruleset->is_layered)
                symbols[cells] =
                    ruleset->kinds[tile == LW_WALL_KIND ? tile : lw_ground_at(map, ruleset, cell)]
                        .symbol;
            *symbols++ = ruleset->kinds[tile].symbol;
            *regions++ = map->regions[cell] == LW_NO_REGION ? -1 : map->regions[cell];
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
           lw_level_list_objects(level, &judge->walks, arena) &&
           lw_level_list_paths(level, &judge->walks, arena) && list_route(level, judge, arena) &&
           lw_level_list_rooms(level, &judge->walks, room_size, arena);
}
