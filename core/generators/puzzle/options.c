/* The puzzle's options and presets. Once released, none of these values changes. */
#include "core/generators/puzzle/options.h"

enum {
    MOST_STATES = 8192,
    GENERATIONS_PER_TILE = 16,
    WORK_PER_TILE_CUBED = 2, /* of one evaluation, as measured */
    LEAST_WORK = 400,        /* likewise, however few the tiles */
    WORK_PER_STATE = 16,
};

static const double CHALLENGE_WEIGHT = 12;

/* The first three and `challenge` are derived, since asking for a difficulty changes them. */
const lw_field LW_PUZZLE_CRITERIA_FIELDS[] = {
    {LW_WEIGHT(LW_PUZZLE_DIRECTIONS_USED, "directions", "How many directions the solution uses."),
     .initial = 1, .derived = true},
    {LW_WEIGHT(LW_PUZZLE_TURNS, "turns", "The share of moves that change direction."), .initial = 1,
     .derived = true},
    {LW_WEIGHT(LW_PUZZLE_DECEPTION, "deception", "How deep wrong lines run before they fail."),
     .initial = 3, .derived = true},
    {LW_WEIGHT(LW_PUZZLE_UNIQUENESS, "uniqueness", "The exits over the number of plays that win."),
     .initial = 1.5},
    {LW_WEIGHT(LW_PUZZLE_CROSSINGS, "crossings", "Moves that slide over where a tile once was."),
     .initial = 0.5},
    {LW_WEIGHT(LW_PUZZLE_SPREAD, "spread", "How fully and evenly the tiles use the board."),
     .initial = 2},
    {LW_WEIGHT(LW_PUZZLE_CHALLENGE, "challenge",
               "How near the puzzle is to the wanted difficulty, or to 1."),
     .derived = true},
    {0},
};

static const lw_field DOOR = {.type = LW_INTEGER, .min = 1, .max = 9};

const lw_field LW_PUZZLE_OPTIONS[] = {
    {.name = "width",
     .help = "Columns.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_puzzle_settings, width),
     .min = LW_PUZZLE_MIN_SIDE,
     .max = LW_PUZZLE_MAX_SIDE,
     .initial = 5},
    {.name = "height",
     .help = "Rows.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_puzzle_settings, height),
     .min = LW_PUZZLE_MIN_SIDE,
     .max = LW_PUZZLE_MAX_SIDE,
     .initial = 6},
    {.name = "doors",
     .help = "The points that each door asks for, in the order of play. By default [3, 3].",
     .type = LW_LIST,
     .offset = offsetof(lw_puzzle_settings, doors),
     .min = 1,
     .max = LW_PUZZLE_MAX_DOORS,
     .item = &DOOR,
     .item_size = sizeof(int),
     .derived = true},
    {LW_MEMBER(lw_puzzle_settings, keys),
     .help = "How many doors, the dearest first, are opened by a key and not by points.",
     .type = LW_INTEGER, .max = LW_PUZZLE_MAX_KEYS},
    {LW_MEMBER(lw_puzzle_settings, exits),
     .help = "How many exits there are. Some play wins by each.", .type = LW_INTEGER, .min = 1,
     .max = LW_PUZZLE_MAX_EXITS, .initial = 1},
    {.name = "difficulty",
     .help = "The measured difficulty to aim for. Without it, harder is better.",
     .type = LW_REAL,
     .offset = offsetof(lw_puzzle_settings, difficulty),
     .max = 1,
     .initial = LW_UNSET},
    {LW_METHOD_OPTION(lw_puzzle_settings)},
    {LW_WEIGHTS_OPTION(lw_puzzle_settings, LW_PUZZLE_CRITERIA_FIELDS)},
    {LW_SEARCH_OPTION(lw_puzzle_settings)},
    {0},
};

const lw_preset LW_PUZZLE_PRESETS[] = {
    {"classic", "Slide from tile to tile, and gather the points that each door asks for.",
     (const lw_preset_value[]){{"difficulty", 0.6}, {0}}},
    {"fiendish", "As deceptive as the search can make it.", (const lw_preset_value[]){{0}}},
    {0},
};

bool lw_puzzle_takes_key(const lw_puzzle_settings *settings, int door)
{
    const int *doors = settings->doors.items;
    int before = 0;
    for (int i = 0; i < settings->doors.count; i++)
        before += doors[i] > doors[door] || (doors[i] == doors[door] && i > door);
    return before < settings->keys;
}

int lw_puzzle_tile_count(const lw_puzzle_settings *settings)
{
    const int *doors = settings->doors.items;
    int count = 1 + settings->exits;
    for (int i = 0; i < settings->doors.count; i++)
        count += 1 + (lw_puzzle_takes_key(settings, i) ? 1 : doors[i]);
    return count;
}

int lw_puzzle_state_budget(const lw_puzzle_settings *settings)
{
    /* Few puzzles have more states than sets of tiles, and a small table stays in the cache. */
    int states = 1;
    for (int tiles = lw_puzzle_tile_count(settings); tiles > 0 && states < MOST_STATES; tiles--)
        states *= 2;
    return states;
}

void lw_puzzle_derive(void *untyped_settings, const void *untyped_preset)
{
    static const int DEFAULT_DOORS[] = {3, 3};
    lw_puzzle_settings *settings = untyped_settings;
    const lw_puzzle_settings *preset = untyped_preset;
    if (settings->doors.count == 0)
        settings->doors = (lw_list){LW_COUNT(DEFAULT_DOORS), (void *)DEFAULT_DOORS};

    lw_search_derive(&settings->search, GENERATIONS_PER_TILE * lw_puzzle_tile_count(settings));

    /* A wanted difficulty takes over from the criteria that only ever ask for more. */
    bool steered = settings->difficulty != LW_UNSET;
    for (int criterion = LW_PUZZLE_DIRECTIONS_USED; criterion <= LW_PUZZLE_DECEPTION; criterion++)
        lw_default_real(&settings->weights[criterion], steered ? 0 : preset->weights[criterion]);
    lw_default_real(&settings->weights[LW_PUZZLE_CHALLENGE], steered ? CHALLENGE_WEIGHT : 0);
}

lw_plan lw_puzzle_plan(const void *untyped_settings)
{
    const lw_puzzle_settings *settings = untyped_settings;
    int tiles = lw_puzzle_tile_count(settings);
    int each = lw_clamp(WORK_PER_TILE_CUBED * tiles * tiles * tiles, LEAST_WORK,
                        WORK_PER_STATE * MOST_STATES);
    return (lw_plan){.generations = settings->search.generations,
                     .work = each * (double)lw_search_evaluations(&settings->search)};
}
