#include "core/generators/arena/level/level.h"

#include "core/generators/arena/ground/voronoi.h"

const char *const LW_PROP_NAMES[] = {"crate", "pillar", "barrier", "wall", "ramp", NULL};

static const char *const MACRO_NAMES[] = {"arena", "corridor", NULL};
static const char *const SHAPE_NAMES[] = {"disc", "ring", "straight", "winding", "custom", NULL};

#define MOST_METRES 1e5
#define MEMBER(record, member, meaning) LW_MEMBER(record, member), .help = (meaning)
#define METRES .type = LW_REAL, .max = MOST_METRES
#define CELL_ID .type = LW_INTEGER, .max = LW_SHOOTER_MOST_CELLS - 1
#define LENGTHS(count)                                                                             \
    .type = LW_TUPLE, .max = (count), .item = &LENGTH, .item_size = sizeof(double)
#define LIST_OF(field, c_type, most)                                                               \
    .type = LW_LIST, .max = (most), .item = &(field), .item_size = sizeof(c_type)
#define QUOTA(zone, word, meaning)                                                                 \
    .name = (word), .help = (meaning), .type = LW_INTEGER, .offset = (zone) * sizeof(int),         \
    .max = LW_SHOOTER_MOST_CELLS

static const lw_field LENGTH = {METRES};
static const lw_field ID = {CELL_ID};
static const lw_field POINT = {LENGTHS(2)};

static const lw_field COORDINATE = {METRES, .min = -MOST_METRES};
static const lw_field PATH_POINT = {
    .type = LW_TUPLE, .max = 2, .item = &COORDINATE, .item_size = sizeof(double)};

static const lw_field QUOTA_FIELDS[] = {
    {QUOTA(LW_ZONE_CHOKE, "choke", "Narrow passages.")},
    {QUOTA(LW_ZONE_SNIPER, "sniper", "Sniper posts.")},
    {QUOTA(LW_ZONE_GALLERY, "gallery", "Raised walks.")},
    {QUOTA(LW_ZONE_ALTERNATIVE, "alternative", "Flanking routes.")},
    {0},
};

static const lw_field CELL_FIELDS[] = {
    {MEMBER(lw_shooter_cell, id, "Its place in the list."), CELL_ID},
    {MEMBER(lw_shooter_cell, site, "Its Voronoi site, as [x, y]."), LENGTHS(2)},
    {MEMBER(lw_shooter_cell, center, "Its centroid, which no prop stands on."), LENGTHS(2)},
    {MEMBER(lw_shooter_cell, polygon, "Its corners, clockwise with y down."),
     LIST_OF(POINT, lw_point, LW_VORONOI_MOST_CORNERS)},
    {MEMBER(lw_shooter_cell, neighbors, "The cells that share an edge with it."),
     LIST_OF(ID, int, LW_VORONOI_MOST_CORNERS)},
    {MEMBER(lw_shooter_cell, zone, "What it is for."), .type = LW_CHOICE, .choices = LW_ZONE_NAMES},
    {MEMBER(lw_shooter_cell, height, "How high its floor is."), METRES},
    {0},
};

static const lw_field PROP_FIELDS[] = {
    {MEMBER(lw_shooter_prop, cell, "The cell that it stands in, or that a ramp leads up to."),
     CELL_ID},
    {MEMBER(lw_shooter_prop, kind, "What it is."), .type = LW_CHOICE, .choices = LW_PROP_NAMES},
    {MEMBER(lw_shooter_prop, position, "Its middle."), LENGTHS(2)},
    {MEMBER(lw_shooter_prop, rotation,
            "Degrees from x toward y of its length. A ramp rises that way."),
     .type = LW_REAL, .max = 360},
    {MEMBER(lw_shooter_prop, size, "Its length, width and height."), LENGTHS(3)},
    {MEMBER(lw_shooter_prop, name,
            "Which of the request's own props it is. Its kind is then the nearest in shape."),
     LW_NAME, .initial = LW_UNSET, .optional = true},
    {0},
};

static const lw_field SPAWN_FIELDS[] = {
    {MEMBER(lw_shooter_spawn, type, "The kind of enemy."), .type = LW_CHOICE,
     .choices = LW_ENEMY_NAMES},
    {MEMBER(lw_shooter_spawn, cell, "The cell that it stands in."), CELL_ID},
    {MEMBER(lw_shooter_spawn, position, "Where it stands."), LENGTHS(2)},
    {MEMBER(lw_shooter_spawn, radius, "The room that it takes."), METRES},
    {0},
};

static const lw_field CELL = {.type = LW_RECORD, .members = CELL_FIELDS};
static const lw_field PROP = {.type = LW_RECORD, .members = PROP_FIELDS};
static const lw_field SPAWN = {.type = LW_RECORD, .members = SPAWN_FIELDS};

const lw_field LW_SHOOTER_LEVEL_FIELDS[] = {
    {MEMBER(lw_shooter_level, macro, "Open ground, or a way through."), .type = LW_CHOICE,
     .choices = MACRO_NAMES},
    {MEMBER(lw_shooter_level, shape, "The shape of the ground."), .type = LW_CHOICE,
     .choices = SHAPE_NAMES},
    {MEMBER(lw_shooter_level, size, "Its extent in metres, as [x, y] from the top left."),
     LENGTHS(2)},
    {MEMBER(lw_shooter_level, cell_size, "Metres from one cell to the next."), METRES},
    {MEMBER(lw_shooter_level, wall_height, "How high the wall around the ground is."), METRES},
    {MEMBER(lw_shooter_level, quotas, "The most cells that each zone may have."), .type = LW_RECORD,
     .members = QUOTA_FIELDS},
    {MEMBER(lw_shooter_level, main_path, "The cells from the start to the end."),
     LIST_OF(ID, int, LW_SHOOTER_MOST_CELLS)},
    {MEMBER(lw_shooter_level, cells, "The ground."),
     LIST_OF(CELL, lw_shooter_cell, LW_SHOOTER_MOST_CELLS)},
    {MEMBER(lw_shooter_level, props, "Ramps and cover."),
     LIST_OF(PROP, lw_shooter_prop, LW_MOST_PROPS_PER_CELL *LW_SHOOTER_MOST_CELLS)},
    {MEMBER(lw_shooter_level, spawns, "One for each enemy, in the roster's order."),
     LIST_OF(SPAWN, lw_shooter_spawn, LW_SHOOTER_MOST_CELLS)},
    {MEMBER(lw_shooter_level, path, "The request's path, where it has one, in the level's metres."),
     LIST_OF(PATH_POINT, lw_point, LW_SHOOTER_MOST_OUTLINE_POINTS), .min = 2, .initial = LW_UNSET,
     .derived = true, .optional = true},
    {0},
};

const lw_shooter_cell *lw_cell_beyond(const lw_shooter_level *level, const lw_shooter_cell *cell,
                                      lw_segment side)
{
    for (int i = 0; i < cell->neighbors.count; i++) {
        int id = ((const int *)cell->neighbors.items)[i];
        const lw_shooter_cell *other =
            (const lw_shooter_cell *)level->cells.items + lw_min(id, level->cells.count - 1);
        for (int edge = 0; edge < other->polygon.count; edge++) {
            lw_segment back = lw_cell_edge(other, edge);
            if (back.from.x == side.to.x && back.from.y == side.to.y && back.to.x == side.from.x &&
                back.to.y == side.from.y)
                return other;
        }
    }
    return NULL;
}
