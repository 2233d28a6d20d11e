/* The platformer's options and presets. Once released, none of these values changes. */
#include "core/generators/platformer/options/options.h"

enum {
    TRAMPOLINE_HEIGHT = 5,
    WORK_PER_ROOM = 16000,
};

const char *const LW_PLATFORMER_THEME_NAMES[] = {"meadow", "temple", "glacier", NULL};

const lw_field LW_PLATFORMER_CRITERIA_FIELDS[] = {
    {LW_WEIGHT(LW_PLATFORMER_CHALLENGE, "challenge",
               "How near the measured difficulty is to the wanted one."),
     .initial = 6},
    {LW_WEIGHT(LW_PLATFORMER_ROUTE, "route", "The length of the route, for the level's size."),
     .initial = 0.5},
    {LW_WEIGHT(LW_PLATFORMER_VARIETY, "variety",
               "How evenly the route mixes walking, jumping, climbing and falling."),
     .initial = 1},
    {LW_WEIGHT(LW_PLATFORMER_PACING, "pacing",
               "The share of the route's stretches that hold a jump, a danger or a bonus."),
     .initial = 1},
    {LW_WEIGHT(LW_PLATFORMER_DETOUR, "detour", "The share of bonuses that lie off the route."),
     .initial = 0.5},
    {LW_WEIGHT(LW_PLATFORMER_ACCESS, "access",
               "The share of places to stand that the player can reach."),
     .initial = 1},
    {0},
};

static const lw_field ROOM_FIELDS[] = {
    {.name = "columns",
     .help = "Rooms across.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_room_grid, columns),
     .min = 1,
     .max = LW_MOST_ROOMS_ACROSS,
     .initial = 6},
    {.name = "rows",
     .help = "Rooms down.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_room_grid, rows),
     .min = 1,
     .max = LW_MOST_ROOMS_ACROSS,
     .initial = 4},
    {0},
};

static const lw_field PHYSICS_FIELDS[] = {
    {.name = "jump_height",
     .help = "The most cells that a jump rises.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_physics, jump_height),
     .max = LW_LONGEST_JUMP,
     .initial = 2},
    {.name = "jump_distance",
     .help = "The most cells that a jump then moves sideways.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_physics, jump_distance),
     .max = LW_LONGEST_JUMP,
     .initial = 3},
    {.name = "trampoline_height",
     .help = "The most cells that a jump from a trampoline rises. By default 5, or jump_height if "
             "that is more.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_physics, trampoline_height),
     .max = LW_LONGEST_JUMP,
     .initial = TRAMPOLINE_HEIGHT,
     .derived = true},
    {LW_MEMBER(lw_physics, height), .help = "How many cells tall the player is.",
     .type = LW_INTEGER, .min = 1, .max = LW_TALLEST_PLAYER, .initial = 1, .derived = true},
    {0},
};

#define USES .type = LW_INTEGER, .max = LW_MOST_ROOMS, .initial = LW_UNSET, .optional = true

static const lw_field TEMPLATE_FIELDS[] = {
    {.name = "rows",
     .help = "Ten rows of ten tiles. Besides a level's tiles: ? block or free, ! deadly or free, "
             "~ deadly or block, * bonus or free.",
     .type = LW_GRID,
     .offset = offsetof(lw_own_template, rows),
     .min = LW_ROOM_SIDE,
     .max = LW_ROOM_SIDE,
     .alphabet = LW_ROOM_ALPHABET},
    {.name = "openings",
     .help = "The sides on which the room may open. By default, each whose edge has a gap.",
     .type = LW_TEXT,
     .offset = offsetof(lw_own_template, openings),
     .min = 1,
     .max = 4,
     .alphabet = LW_SIDE_LETTERS},
    {.name = "difficulty",
     .help = "The difficulty of the levels that it suits best.",
     .type = LW_REAL,
     .offset = offsetof(lw_own_template, difficulty),
     .max = 1,
     .initial = 0.5},
    {.name = "min",
     .help = "The fewest rooms that are made from it.",
     .offset = offsetof(lw_own_template, uses.min),
     USES},
    {.name = "max",
     .help = "The most rooms that are made from it.",
     .offset = offsetof(lw_own_template, uses.max),
     USES},
    {0},
};

static const lw_field TEMPLATE = {.type = LW_RECORD, .members = TEMPLATE_FIELDS};

const lw_field LW_PLATFORMER_OPTIONS[] = {
    {.name = "rooms",
     .help = "The size of the maze, in rooms of 10 x 10 cells: 2 to 256 rooms in all.",
     .type = LW_RECORD,
     .offset = offsetof(lw_platformer_settings, rooms),
     .members = ROOM_FIELDS},
    {.name = "difficulty",
     .help = "Steers the route's length, the choice of rooms, the obstacles and the enemies.",
     .type = LW_REAL,
     .offset = offsetof(lw_platformer_settings, difficulty),
     .max = 1,
     .initial = 0.5},
    {.name = "gravity",
     .help = "Without it the level is seen from above, and the player walks in four directions.",
     .type = LW_BOOLEAN,
     .offset = offsetof(lw_platformer_settings, gravity),
     .initial = true,
     .derived = true},
    {LW_MEMBER(lw_platformer_settings, breakable),
     .help = "The player can break blocks, so rooms are set side by side with no maze.",
     .type = LW_BOOLEAN, .derived = true},
    {.name = "physics",
     .help = "How the player jumps. The guarantees are proved for these values.",
     .type = LW_RECORD,
     .offset = offsetof(lw_platformer_settings, physics),
     .members = PHYSICS_FIELDS},
    {.name = "templates",
     .help = "Your own rooms, which are used wherever one fits.",
     .type = LW_LIST,
     .offset = offsetof(lw_platformer_settings, templates),
     .min = 1,
     .max = LW_MOST_OWN_TEMPLATES,
     .item = &TEMPLATE,
     .item_size = sizeof(lw_own_template)},
    {.name = "stock",
     .help = "The built-in rooms are used where none of your own fits.",
     .type = LW_BOOLEAN,
     .offset = offsetof(lw_platformer_settings, stock),
     .initial = true},
    {.name = "obstacles",
     .help = "Grammar rules rewrite plain stretches of a room into obstacles and trim.",
     .type = LW_BOOLEAN,
     .offset = offsetof(lw_platformer_settings, obstacles),
     .initial = true},
    {.name = "theme",
     .help = "How pictures look. It never changes the rows. By default the seed picks one.",
     .type = LW_CHOICE,
     .offset = offsetof(lw_platformer_settings, theme),
     .initial = LW_UNSET,
     .choices = LW_PLATFORMER_THEME_NAMES},
    {.name = "candidates",
     .help = "How many levels are built. The fittest is returned.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_platformer_settings, candidates),
     .min = 1,
     .max = 1000,
     .initial = 8},
    {LW_METHOD_OPTION(lw_platformer_settings)},
    {LW_WEIGHTS_OPTION(lw_platformer_settings, LW_PLATFORMER_CRITERIA_FIELDS)},
    {0},
};

static const lw_preset_value LABYRINTH[] = {{0}};
static const lw_preset_value RUN[] = {{"rooms.columns", 10}, {"rooms.rows", 1}, {0}};
static const lw_preset_value TOWER[] = {{"rooms.columns", 2}, {"rooms.rows", 6}, {0}};
static const lw_preset_value TOP_DOWN[] = {{"gravity", false}, {0}};
static const lw_preset_value MINE[] = {
    {"breakable", true}, {"rooms.columns", 4}, {"rooms.rows", 4}, {0}};

const lw_preset LW_PLATFORMER_PRESETS[] = {
    {"labyrinth", "A maze of rooms that winds up, down and sideways.", LABYRINTH},
    {"run", "One long row of rooms, from left to right.", RUN},
    {"tower", "A narrow climb.", TOWER},
    {"top-down", "The maze seen from above, with no gravity.", TOP_DOWN},
    {"mine", "Rooms with no maze, to dig through from the top left to the bottom right.", MINE},
    {0},
};

void lw_platformer_derive(void *untyped_settings, const void *untyped_preset)
{
    const lw_platformer_settings *preset = untyped_preset;
    lw_platformer_settings *settings = untyped_settings;
    lw_physics *physics = &settings->physics;
    lw_default_int(&settings->gravity, preset->gravity);
    lw_default_int(&settings->breakable, preset->breakable);
    lw_default_int(&physics->height, preset->physics.height);
    lw_default_int(&physics->trampoline_height, lw_max(TRAMPOLINE_HEIGHT, physics->jump_height));
}

lw_plan lw_platformer_plan(const void *untyped_settings)
{
    const lw_platformer_settings *settings = untyped_settings;
    double rooms = settings->rooms.columns * settings->rooms.rows;
    return (lw_plan){.generations = settings->candidates - 1,
                     .work = rooms * settings->candidates * WORK_PER_ROOM};
}
