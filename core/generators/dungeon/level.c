#include "core/generators/dungeon/level.h"

#include "core/generators/dungeon/contents/carving.h"

#include <string.h>

#define NAME_OR_NULL LW_NAME, .initial = LW_UNSET

static const lw_field TRANSFORM_FIELDS[] = {
    {LW_MEMBER(lw_dungeon_transform, at), .help = "[x, y] of the turned rows' top left cell.",
     .type = LW_LIST, .min = 2, .max = 2, .item = &LW_LEVEL_NUMBER, .item_size = sizeof(int)},
    {LW_MEMBER(lw_dungeon_transform, turn), .help = "Quarter turns clockwise.", .type = LW_INTEGER,
     .max = 3, .initial = LW_UNSET},
    {LW_MEMBER(lw_dungeon_transform, mirror), .help = "Left to right, before the turn.",
     .type = LW_BOOLEAN, .initial = LW_UNSET},
    {0},
};

#define ROOM(member) LW_MEMBER(lw_dungeon_room, member)

static const lw_field ROOM_FIELDS[] = {
    LW_LEVEL_ROOM_FIELDS,
    {ROOM(name), .help = "As links have it; null for a corridor.", NAME_OR_NULL},
    {ROOM(type), .help = "Null for a plain room and for a corridor.", NAME_OR_NULL},
    {ROOM(template), .help = "The name of the template or the stock room that it is made from.",
     NAME_OR_NULL},
    {ROOM(transform), .help = "How that was put here.", .type = LW_RECORD,
     .members = TRANSFORM_FIELDS, .sparse = true, .initial = LW_UNSET},
    {0},
};
static const lw_field ROOM_FIELD = {.type = LW_RECORD, .members = ROOM_FIELDS};

static const lw_field LINK_FIELDS[] = {
    {LW_MEMBER(lw_link_def, from), .help = "A room's name.", LW_NAME},
    {LW_MEMBER(lw_link_def, to), .help = "Another room's name.", LW_NAME},
    {LW_MEMBER(lw_link_def, lock), .help = "The tile that shuts it.", NAME_OR_NULL},
    {0},
};
static const lw_field LINK = {.type = LW_RECORD, .members = LINK_FIELDS};

static const lw_field WAY_OUT_FIELDS[] = {
    {LW_MEMBER(lw_dungeon_way_out, at), .help = "[x, y] of the cell.", LW_SPOT(LW_LEVEL_NUMBER)},
    {LW_MEMBER(lw_dungeon_way_out, facing), .help = "The side on which the outside is.",
     .type = LW_CHOICE, .choices = (const char *const[]){"north", "east", "south", "west", NULL}},
    {LW_MEMBER(lw_dungeon_way_out, room), .help = "The id of its room.", .type = LW_INTEGER,
     .max = INT_MAX},
    {0},
};
static const lw_field WAY_OUT = {.type = LW_RECORD, .members = WAY_OUT_FIELDS};

static const lw_field TOWER_COORDINATE = {
    .type = LW_INTEGER, .min = -2 * LW_MAX_LEVEL_SIDE, .max = LW_MAX_LEVEL_SIDE};

const lw_field LW_DUNGEON_LEVEL_FIELDS[] = {
    LW_TILE_LEVEL_FIELDS(LW_LEAST_DUNGEON_SIDE, LW_MAX_LEVEL_SIDE, ROOM_FIELD, lw_dungeon_room),
    {LW_LEVEL_LIST(lw_dungeon_level, links, &LINK, lw_link_def),
     .help = "The graph that was laid out, as a request would give it."},
    {LW_LEVEL_LIST(lw_dungeon_level, ways_out, &WAY_OUT, lw_dungeon_way_out),
     .help = "Each cell of a tile or an opening in a room's outer wall.", .min = 1,
     .optional = true},
    {LW_MEMBER(lw_dungeon_level, origin),
     .help = "For a floor, [x, y] of its top left cell in the tower.", .type = LW_LIST, .min = 2,
     .max = 2, .item = &TOWER_COORDINATE, .item_size = sizeof(int), .derived = true,
     .optional = true},
    {0},
};

/* What a room of the level points to, since the level may outlive the run. */
typedef struct room_values {
    char name[LW_MAX_NAME_BYTES + 1];
    char template[LW_MAX_NAME_BYTES + 1];
    lw_spot at;
} room_values;

static void describe_rooms(lw_dungeon_level *level, const lw_carving *carving, room_values *values)
{
    lw_dungeon_room *rooms = level->tiles.rooms.items;
    for (int id = 0; id < carving->room_count; id++, values++) {
        lw_pose pose = carving->layout->poses[carving->rooms[id]];
        const lw_region_label *label = &carving->labels[id];
        memcpy(values->name, label->name, strlen(label->name) + 1);
        memcpy(values->template, carving->assigner->library->templates[pose.shape->template].name,
               sizeof values->template);
        values->at = (lw_spot){pose.at.x - carving->origin.x, pose.at.y - carving->origin.y};
        rooms[id].name = values->name;
        rooms[id].type = label->type;
        rooms[id].template = values->template;
        lw_orientation orientation = pose.shape->footprint.orientation;
        rooms[id].transform =
            (lw_dungeon_transform){{2, &values->at}, orientation.turn, orientation.mirror};
    }
    for (int id = carving->room_count; id < level->tiles.rooms.count; id++)
        rooms[id].transform = (lw_dungeon_transform){.turn = LW_UNSET, .mirror = LW_UNSET};
}

/* Returns how many cells they have, and writes those unless `cells` is NULL. */
static int list_ways_out(const lw_carving *carving, lw_dungeon_way_out *cells)
{
    int count = 0;
    for (int id = 0; id < carving->room_count; id++) {
        lw_pose pose = carving->layout->poses[carving->rooms[id]];
        for (int index = 0; index < pose.shape->way_out_count; index++) {
            lw_way_out way = lw_pose_way_out(pose, index);
            way.cells = lw_rect_from(carving->origin, way.cells);
            for (int i = 0; cells && i < lw_way_out_length(way); i++)
                cells[count + i] = (lw_dungeon_way_out){lw_way_out_cell(way, i), way.facing, id};
            count += lw_way_out_length(way);
        }
    }
    return count;
}

lw_dungeon_level *lw_dungeon_level_make(lw_carving *carving, lw_arena *arena, lw_verdict *verdict)
{
    const lw_room_graph *graph = carving->assigner->graph;
    lw_dungeon_level *level = lw_arena_take(arena, 1, sizeof *level);
    room_values *values = lw_arena_take(arena, (size_t)carving->room_count, sizeof *values);
    lw_link_def *links = lw_arena_take(arena, (size_t)graph->link_count, sizeof *links);
    lw_dungeon_way_out *ways_out =
        lw_arena_take(arena, (size_t)list_ways_out(carving, NULL), sizeof *ways_out);
    lw_spot *origin = lw_arena_take(arena, 1, sizeof *origin);
    lw_dungeon_verify(&carving->scorer, &carving->map, verdict);
    if (!level || !values || !links || !ways_out || !origin ||
        !lw_tile_level_make(&level->tiles, &carving->scorer.judge, sizeof(lw_dungeon_room), arena))
        return NULL;

    describe_rooms(level, carving, values);
    level->ways_out = (lw_list){list_ways_out(carving, ways_out), ways_out};
    *origin = carving->origin;
    if (graph->has_stairs)
        level->origin = (lw_list){2, origin};
    level->links.items = links;
    for (int link = 0; link < graph->link_count; link++) {
        lw_graph_edge ends = graph->links[link];
        if (lw_passage_is_open(&carving->layout->passages[link]))
            links[level->links.count++] =
                (lw_link_def){values[carving->regions[ends.from]].name,
                              values[carving->regions[ends.to]].name, graph->locks[link]};
    }
    return level;
}

bool lw_dungeon_draw(const void *level, lw_arena *arena, lw_picture *picture)
{
    return lw_tile_level_draw(level, sizeof(lw_dungeon_room), arena, picture);
}
