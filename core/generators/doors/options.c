/* The door map's options and presets. Once released, none of these values changes. */
#include "core/generators/doors/options.h"

#include <math.h>

static const char *const STYLE_NAMES[] = {"dungeon", "paper", NULL};

enum {
    THESIS_CRITERIA = LW_DOORS_CRITERIA_COUNT - LW_DOORS_WEIGHTS,

    /* Costs in the units of lw_plan, as measured. */
    WORK_PER_ROOM = 6,
    FEWEST_ROOMS_COSTED = 25, /* a smaller map is no quicker to score */
    WORK_PER_EDIT = 48,
    /* Under constraints each edit counts the whole map, and walks it until they are met. */
    WORK_PER_REPAIR = 100,
    ROOMS_REPAIRED_PER_UNIT = 2,
};

/* The weights are those after the thesis's. */
const lw_field LW_DOORS_CRITERIA[] = {
    {LW_WEIGHT(LW_TRACK_PASSAGES, "track",
               "The thesis's count of passages that can be reached from the start.")},
    {LW_WEIGHT(LW_TRACE_PASSAGES, "trace", "The same from the end.")},
    {LW_WEIGHT(LW_THESIS_DIFFICULTY, "difficulty", "The passages on the shortest route.")},
    {LW_WEIGHT(LW_QUALITY, "quality", "How evenly the thesis's 13 tiles are used, in four steps.")},
    {LW_WEIGHT(LW_DOORS_ROUTE, "route", "The length of the shortest route."), .initial = 2},
    {LW_WEIGHT(LW_DOORS_LOOPS, "loops", "How near the loops are to the wanted number."),
     .initial = 1},
    {LW_WEIGHT(LW_DOORS_DEAD_ENDS, "dead_ends", "How near the dead ends are to the wanted number."),
     .initial = 1},
    {LW_WEIGHT(LW_TILE_VARIETY, "variety", "How evenly the 15 tiles are used."), .initial = 1},
    {0},
};

#define SIDES .type = LW_INTEGER, .min = 2, .max = LW_MAX_DOORS_SIDE
static const lw_field COORDINATE = {
    .type = LW_INTEGER, .max = LW_MAX_DOORS_SIDE - 1, .initial = LW_UNSET};

static const lw_field PIN_FIELDS[] = {
    {.name = "at",
     .help = "The room, as [x, y].",
     .offset = offsetof(lw_room_pin, at),
     LW_SPOT(COORDINATE)},
    {.name = "doors",
     .help = "The sum of its doors: north 1, east 2, south 4, west 8.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_room_pin, doors),
     .min = 1,
     .max = LW_ALL_DOORS,
     .initial = LW_UNSET},
    {0},
};
static const lw_field PIN = {.type = LW_RECORD, .members = PIN_FIELDS};

static const char *const SIDE_NAMES[] = {"north", "east", "south", "west", NULL};
static const lw_field OUTSIDE_DOOR_FIELDS[] = {
    {LW_MEMBER(lw_outside_door, at), .help = "A room on the edge, as [x, y].", LW_SPOT(COORDINATE)},
    {LW_MEMBER(lw_outside_door, side), .help = "Which way it leads out. Only a corner needs it.",
     .type = LW_CHOICE, .choices = SIDE_NAMES, .initial = LW_UNSET},
    {0},
};
static const lw_field OUTSIDE_DOOR = {.type = LW_RECORD, .members = OUTSIDE_DOOR_FIELDS};

#define COUNT .type = LW_INTEGER, .max = LW_DOORS_MAX_ROOMS, .initial = LW_UNSET
static const lw_field COUNT_FIELDS[] = {
    {LW_MEMBER(lw_bounds, min), .help = "The fewest.", COUNT},
    {LW_MEMBER(lw_bounds, max), .help = "The most.", COUNT},
    {0},
};
static const lw_field CONSTRAINT_FIELDS[] = {
    {LW_MEMBER(lw_doors_constraints, loops),
     .help = "How many passages there are beyond those that it takes to join the rooms.",
     .type = LW_RECORD, .members = COUNT_FIELDS, .shorthand = LW_ONE_FOR_ALL},
    {LW_MEMBER(lw_doors_constraints, dead_ends), .help = "How many rooms have one door.",
     .type = LW_RECORD, .members = COUNT_FIELDS, .shorthand = LW_ONE_FOR_ALL},
    {0},
};

#define OPTION(member) LW_MEMBER(lw_doors_settings, member)

const lw_field LW_DOORS_OPTIONS[] = {
    {OPTION(width), .help = "Rooms across.", SIDES, .initial = 10},
    {OPTION(height), .help = "Rooms down.", SIDES, .initial = 10},
    {OPTION(start), .help = "The first room, as [x, y]. By default the top left.",
     LW_SPOT(COORDINATE), .derived = true},
    {OPTION(end), .help = "The last room. By default the bottom right.", LW_SPOT(COORDINATE),
     .derived = true},
    {OPTION(loops),
     .help = "The loops to aim for, for each room. constraints.loops is a guarantee.",
     .type = LW_REAL, .max = 1, .initial = 0.1},
    {OPTION(dead_ends),
     .help = "The share of rooms with one door to aim for. constraints.dead_ends is a guarantee.",
     .type = LW_REAL, .max = 1, .initial = 0.2},
    {OPTION(style), .help = "A dungeon whose doors all match, or the thesis's loose tiles.",
     .type = LW_CHOICE, .choices = STYLE_NAMES},
    {OPTION(pins), .help = "Rooms whose doors are given.", .type = LW_LIST,
     .max = LW_DOORS_MAX_ROOMS, .item = &PIN, .item_size = sizeof(lw_room_pin)},
    {OPTION(outside_doors), .help = "Doors that lead out of a dungeon.", .type = LW_LIST,
     .max = LW_DIRECTIONS * LW_MAX_DOORS_SIDE, .item = &OUTSIDE_DOOR,
     .item_size = sizeof(lw_outside_door)},
    {OPTION(constraints), .help = "Counts that a dungeon is guaranteed to have.", .type = LW_RECORD,
     .members = CONSTRAINT_FIELDS},
    {LW_METHOD_OPTION(lw_doors_settings)},
    {LW_WEIGHTS_OPTION(lw_doors_settings, LW_DOORS_CRITERIA + THESIS_CRITERIA)},
    {LW_SEARCH_OPTION(lw_doors_settings)},
    {0},
};

static const lw_preset_value DUNGEON[] = {
    {"search.population", 8}, {"search.generations", 1000}, {0}};
static const lw_preset_value PAPER[] = {{"style", LW_DOORS_PAPER}, LW_THESIS_SEARCH, {0}};

const lw_preset LW_DOORS_PRESETS[] = {
    {"dungeon", "Every room can be reached, and every door leads somewhere.", DUNGEON},
    {"paper", "The thesis's experiment. It has a route, but doors may open on walls.", PAPER},
    {0},
};

void lw_doors_derive(void *untyped_settings, const void *untyped_preset)
{
    lw_doors_settings *settings = untyped_settings;
    const lw_doors_settings *preset = untyped_preset;
    if (settings->start.x == LW_UNSET)
        settings->start = (lw_spot){0, 0};
    if (settings->end.x == LW_UNSET)
        settings->end = (lw_spot){settings->width - 1, settings->height - 1};
    double areas = (double)(settings->width * settings->height) / (preset->width * preset->height);
    bool grows = settings->style == LW_DOORS_DUNGEON && areas > 1;
    lw_search_derive(&settings->search,
                     (int)(preset->search.generations * (grows ? sqrt(areas) : 1)));
}

lw_plan lw_doors_plan(const void *untyped_settings)
{
    const lw_doors_settings *settings = untyped_settings;
    double rooms = settings->width * settings->height;
    double evaluation = WORK_PER_ROOM * fmax(rooms, FEWEST_ROOMS_COSTED);
    double edit = WORK_PER_EDIT;
    if (lw_doors_has_counts(settings))
        edit += WORK_PER_REPAIR + rooms / ROOMS_REPAIRED_PER_UNIT;
    lw_search_costs costs = {
        .evaluation = evaluation, .build = evaluation, .rewrite = rooms * edit};
    return (lw_plan){.generations = settings->search.generations,
                     .work = lw_search_work(&settings->search, costs)};
}
