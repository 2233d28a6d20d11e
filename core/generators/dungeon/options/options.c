/* The dungeon's options and their defaults. Once released, none of these changes. */
#include "core/generators/dungeon/options/options.h"

#include <string.h>

enum {
    LONGEST_CORRIDOR = 32,      /* the search for a bend grows with its square */
    USUAL_LONGEST_CORRIDOR = 6, /* about half a stock room: enough play to close a loop */
    ROOMS_PER_LOOP = 7,         /* a loop takes four or five, which leaves some for branches */
};

#define ROOM_COUNT .type = LW_INTEGER, .max = LW_MAX_DUNGEON_ROOMS
#define LOCK_NAME LW_NAME, .refers_to = "tiles"

static const lw_field ROOM_FIELDS[] = {
    {LW_MEMBER(lw_region_label, type), .help = "Which templates it takes. With none it is plain.",
     LW_NAME},
    {0},
};
static const lw_field ROOM = {.type = LW_RECORD, .members = ROOM_FIELDS, .sparse = true};

static const lw_field LINK_FIELDS[] = {
    {LW_MEMBER(lw_link_def, from), .help = "A room's name.", LW_NAME},
    {LW_MEMBER(lw_link_def, to), .help = "Another room's name.", LW_NAME},
    {LW_MEMBER(lw_link_def, lock), .help = "The tile that shuts it, in the doorway of `to`.",
     LOCK_NAME},
    {0},
};
static const lw_field LINK = {
    .type = LW_RECORD, .members = LINK_FIELDS, .sparse = true, .shorthand = LW_PAIR};

static const lw_field COUNT_FIELDS[] = {
    {LW_MEMBER(lw_bounds, min), .help = "The least.", ROOM_COUNT, .initial = LW_UNSET},
    {LW_MEMBER(lw_bounds, max), .help = "The most.", ROOM_COUNT, .initial = LW_UNSET},
    {0},
};

#define TYPE(member) LW_MEMBER(lw_mission_type, member)

static const lw_field TYPE_FIELDS[] = {
    {TYPE(count), .help = "How many rooms have it; 1 by default. Of a range, as many as fit.",
     .type = LW_RECORD, .members = COUNT_FIELDS, .sparse = true, .shorthand = LW_ONE_FOR_ALL},
    {TYPE(dead_end), .help = "Its rooms have one link each.", .type = LW_BOOLEAN},
    {TYPE(first), .help = "The main path begins in one.", .type = LW_BOOLEAN},
    {TYPE(last), .help = "The main path ends in one, behind every lock.", .type = LW_BOOLEAN},
    {TYPE(fill), .help = "The rooms that are left over have it, and are not plain.",
     .type = LW_BOOLEAN},
    {0},
};
static const lw_field MISSION_TYPE = {.type = LW_RECORD, .members = TYPE_FIELDS, .sparse = true};
static const lw_field LOCK = {LOCK_NAME};

#define MISSION(member) LW_MEMBER(lw_mission_def, member)

static const lw_field MISSION_FIELDS[] = {
    {MISSION(rooms), .help = "How many rooms.", ROOM_COUNT, .min = 2, .initial = 12},
    {MISSION(loops), .help = "How many ways lead back. By default one for every 7 rooms.",
     ROOM_COUNT, .initial = LW_UNSET, .derived = true},
    {MISSION(locks), .help = "The tiles that shut the main path, in the order that they are met.",
     .type = LW_LIST, .max = LW_MAX_MISSION_LOCKS, .item = &LOCK, .item_size = sizeof(const char *),
     .shorthand = LW_LONE_ITEM},
    {MISSION(types), .help = "The types of room that it has, besides plain ones.",
     .type = LW_DICTIONARY, .max = LW_MAX_MISSION_TYPES, .item = &MISSION_TYPE,
     .item_size = sizeof(lw_mission_type)},
    {0},
};

#define TEMPLATE(member) LW_MEMBER(lw_template_def, member)

static const lw_field TEMPLATE_FIELDS[] = {
    {TEMPLATE(rows),
     .help = "# wall, . open, _ stays empty, + a doorway may open, a space outside, or a tile.",
     .type = LW_GRID,
     .choices = (const char *const[]){"wall", "open", "empty", "doorway", "outside", NULL},
     .min = 3, .max = LW_MAX_TEMPLATE_SIDE, .alphabet = LW_TEMPLATE_SYMBOLS, .refers_to = "tiles",
     .outlined = true},
    {TEMPLATE(name), .help = "What the level calls it. By default its path, as templates[0].",
     LW_NAME},
    {TEMPLATE(type), .help = "The type of room that it is for. With none, plain rooms.", LW_NAME},
    {TEMPLATE(min), .help = "The fewest rooms that are made from it.", ROOM_COUNT},
    {TEMPLATE(max), .help = "The most.", ROOM_COUNT, .initial = LW_UNSET},
    {TEMPLATE(weight), .help = "How often it is drawn, against the others of its type.",
     .type = LW_REAL, .max = 1000, .initial = 1},
    {TEMPLATE(turn), .help = "It may be turned.", .type = LW_BOOLEAN, .initial = true},
    {TEMPLATE(mirror), .help = "It may be mirrored, left to right.", .type = LW_BOOLEAN,
     .initial = true},
    {0},
};
static const lw_field TEMPLATE_FIELD = {
    .type = LW_RECORD, .members = TEMPLATE_FIELDS, .sparse = true};

static const lw_field CORRIDOR_FIELDS[] = {
    {LW_MEMBER(lw_bounds, min), .help = "The shortest. At 0 two rooms may share a wall.",
     .type = LW_INTEGER, .max = LONGEST_CORRIDOR, .initial = LW_UNSET, .derived = true},
    {LW_MEMBER(lw_bounds, max), .help = "The longest. At 0 there are no corridors.",
     .type = LW_INTEGER, .max = LONGEST_CORRIDOR, .initial = LW_UNSET, .derived = true},
    {0},
};

const lw_field LW_DUNGEON_CRITERIA_FIELDS[] = {
    {LW_WEIGHT(LW_COMPACTNESS_CRITERION, "compactness",
               "How much of the level its rooms fill, and how near it is to a square."),
     .initial = 4},
    {LW_WEIGHT(LW_CORRIDORS_CRITERION, "corridors", "How short and straight the corridors are."),
     .initial = 2},
    {LW_WEIGHT(LW_VARIETY_CRITERION, "variety", "How many of the rooms differ in shape."),
     .initial = 1},
    LW_CONTENT_CRITERIA_FIELDS(LW_LAYOUT_CRITERIA),
    {0},
};

/* An option that release 1.1.0 lacks is in no document whose request does not give it. */
#define LATER .initial = LW_UNSET, .optional = true
#define OPTION(member) LW_MEMBER(lw_dungeon_settings, member)
#define SIDE                                                                                       \
    .type = LW_INTEGER, .min = LW_LEAST_DUNGEON_SIDE, .max = LW_MAX_LEVEL_SIDE, .initial = LW_UNSET

const lw_field LW_DUNGEON_OPTIONS[] = {
    {OPTION(rooms), .help = "Your graph's rooms by name. One that only links names is plain.",
     .type = LW_DICTIONARY, .max = LW_MAX_DUNGEON_ROOMS, .item = &ROOM,
     .item_size = sizeof(lw_region_label)},
    {OPTION(links), .help = "Which rooms are joined: pairs of names, or objects with a lock.",
     .type = LW_LIST, .max = LW_MAX_DUNGEON_LINKS, .item = &LINK, .item_size = sizeof(lw_link_def)},
    {OPTION(mission),
     .help = "Without links: the graph to draw, of a main path, branches and loops.",
     .type = LW_RECORD, .members = MISSION_FIELDS},
    {OPTION(templates), .help = "Your own rooms, of any shape.", .type = LW_LIST,
     .max = LW_MAX_OWN_TEMPLATES, .item = &TEMPLATE_FIELD, .item_size = sizeof(lw_template_def)},
    {OPTION(stock), .help = "Built-in rooms serve a type that has no template.", .type = LW_BOOLEAN,
     .initial = true},
    {OPTION(stock_edition),
     .help = "1 by default. Each later edition adds rooms, and so changes levels.",
     .type = LW_INTEGER, .min = 1, .max = LW_LAST_STOCK_EDITION, LATER},
    {OPTION(linked_rooms_differ), .help = "No two linked rooms are made from one template.",
     .type = LW_BOOLEAN, LATER},
    {OPTION(thick_doorways),
     .help = "A + in a thick wall opens. By default, only if the rooms need it to.",
     .type = LW_BOOLEAN, LATER},
    {OPTION(corridor), .help = "The cells between two linked rooms' walls; 0 to 6 by default.",
     .type = LW_RECORD, .members = CORRIDOR_FIELDS, .shorthand = LW_ONE_FOR_ALL},
    {LW_PASSAGE_WIDTH_OPTION(lw_dungeon_settings)},
    {OPTION(width),
     .help = "The most columns. Unless it is a floor, the level is cut to its rooms.", SIDE},
    {OPTION(height), .help = "The most rows.", SIDE},
    {OPTION(floor), .help = "Its number in a tower: each floor starts on the last one's goal.",
     .type = LW_INTEGER, .max = 1e9, LATER},
    {OPTION(stairs_apart),
     .help = "The cells from a floor's start to its goal, along its longer side.",
     .type = LW_INTEGER, .min = 2, .max = LW_MAX_LEVEL_SIDE - LW_LEAST_DUNGEON_SIDE, LATER},
    {LW_TILES_OPTION(lw_dungeon_settings)},
    {OPTION(candidates), .help = "Layouts to compare. A hard graph spends their time on one.",
     .type = LW_INTEGER, .min = 1, .max = 256, .initial = 20},
    {OPTION(edits), .help = "Tries at improving the contents of the best layout.",
     .type = LW_INTEGER, .max = 10000, .initial = 8},
    {LW_METHOD_OPTION(lw_dungeon_settings)},
    {LW_WEIGHTS_OPTION(lw_dungeon_settings, LW_DUNGEON_CRITERIA_FIELDS)},
    {0},
};

const lw_preset LW_DUNGEON_PRESETS[] = {
    {.name = "keep", .help = "Sixteen rooms with loops, two locks and a boss."},
    {.name = "warren", .help = "Small rooms that share walls."},
    {.name = "catacombs", .help = "Sixty crypts and chapels, behind three locks."},
    {.name = "blank", .help = "Plain rooms and no tiles, for a game of your own."},
    {0},
};

const char *lw_dungeon_lock_in_use(const lw_dungeon_settings *settings, const char *lock)
{
    return lock && lw_tile_named(&settings->tiles, lock)->count.max != 0 ? lock : NULL;
}

int lw_dungeon_locked_links(const lw_dungeon_settings *settings, const char *tile)
{
    const lw_link_def *links = settings->links.items;
    const char *const *locks = settings->mission.locks.items;
    int count = 0;
    for (int i = 0; i < settings->links.count; i++)
        count += links[i].lock && strcmp(links[i].lock, tile) == 0;
    for (int i = 0; !lw_dungeon_has_graph(settings) && i < settings->mission.locks.count; i++)
        count += strcmp(locks[i], tile) == 0;
    return count;
}

static void derive_counts(lw_dungeon_settings *settings)
{
    bool in_template[UCHAR_MAX + 1] = {false};
    const lw_template_def *templates = settings->templates.items;
    for (int i = 0; i < settings->templates.count; i++) {
        const lw_grid *rows = &templates[i].rows;
        for (int cell = 0; cell < rows->width * rows->height; cell++)
            in_template[(unsigned char)rows->cells[cell]] = true;
    }
    in_template['+'] = in_template['#'] = in_template['.'] = false;

    lw_tile_def *tiles = settings->tiles.items;
    for (int i = 0; i < settings->tiles.count; i++) {
        lw_tile_def *tile = &tiles[i];
        bool is_kept = in_template[(unsigned char)tile->symbol[0]];
        lw_tile_derive_count(&settings->tiles, tile,
                             is_kept ? LW_UNSET : lw_dungeon_locked_links(settings, tile->name));
    }
}

/* A bound that the request left out is the preset's, moved if it would cross the other bound. */
static void derive_corridor(lw_bounds *corridor, lw_bounds preset)
{
    lw_default_int(&preset.min, 0);
    lw_default_int(&preset.max, USUAL_LONGEST_CORRIDOR);
    lw_default_int(&corridor->max, lw_max(preset.max, corridor->min));
    lw_default_int(&corridor->min, lw_min(preset.min, corridor->max));
}

void lw_dungeon_derive(void *untyped_settings, const void *untyped_preset)
{
    lw_dungeon_settings *settings = untyped_settings;
    const lw_dungeon_settings *preset = untyped_preset;
    settings->sizes_mission = settings->mission.rooms != preset->mission.rooms;
    lw_default_int(&settings->mission.loops, settings->mission.rooms / ROOMS_PER_LOOP);
    derive_corridor(&settings->corridor, preset->corridor);
    lw_tiles_derive_symbols(&settings->tiles);
    derive_counts(settings);
}

lw_ruleset_def lw_dungeon_ruleset_def(const lw_dungeon_settings *settings, lw_spot size,
                                      const lw_region_label *labels, int label_count)
{
    return (lw_ruleset_def){.tiles = &settings->tiles,
                            .width = size.x,
                            .height = size.y,
                            .passage_width = settings->passage_width,
                            .is_cut_to_rooms = true,
                            .has_rim = true,
                            .labels = labels,
                            .label_count = label_count};
}
