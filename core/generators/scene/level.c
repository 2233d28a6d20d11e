#include "core/generators/scene/level.h"

static const lw_field COORDINATE = {.type = LW_INTEGER, .max = LW_SCENE_MAX_SIDE - 1};

#define SIDES .min = LW_SCENE_MIN_SIDE, .max = LW_SCENE_MAX_SIDE

static const lw_field ROUTE_SPOT = {LW_SPOT(COORDINATE)};

const lw_field LW_SCENE_LEVEL_FIELDS[] = {
    {.name = "width",
     .help = "Columns.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_scene_level, width),
     SIDES,
     .derived = true},
    {.name = "height",
     .help = "Rows.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_scene_level, height),
     SIDES,
     .derived = true},
    {.name = "rows",
     .help = "P player, E exit, . empty, # wall, ! hazard, $ collectible, K key.",
     .type = LW_GRID,
     .offset = offsetof(lw_scene_level, rows),
     SIDES,
     .alphabet = LW_SCENE_ALPHABET},
    {.name = "player",
     .help = "Where the player starts, as [x, y] from the top left.",
     .offset = offsetof(lw_scene_level, player),
     LW_SPOT(COORDINATE),
     .derived = true},
    {.name = "exit",
     .help = "Where the exit is.",
     .offset = offsetof(lw_scene_level, exit),
     LW_SPOT(COORDINATE),
     .derived = true},
    {.name = "route",
     .help = "A shortest walk from the player to the exit, both included, by way of any key.",
     .type = LW_LIST,
     .offset = offsetof(lw_scene_level, route),
     .max = LW_MOST_LEGS * LW_SCENE_MAX_SIDE * LW_SCENE_MAX_SIDE,
     .item = &ROUTE_SPOT,
     .item_size = sizeof(lw_spot),
     .derived = true},
    {.name = "variants",
     .help = "A look for each cell.",
     .type = LW_GRID,
     .offset = offsetof(lw_scene_level, variants),
     SIDES,
     .alphabet = "012",
     .derived = true},
    {.name = "difficulty",
     .help = "The measured difficulty.",
     .type = LW_REAL,
     .offset = offsetof(lw_scene_level, difficulty),
     .max = 1,
     .derived = true},
    {0},
};

lw_scene_level *lw_scene_level_make(lw_scorer *scorer, lw_genome *genome,
                                    const lw_measures *measures, lw_random looks, lw_arena *arena)
{
    const lw_board *board = &scorer->board;
    size_t cells = (size_t)board->width * (size_t)board->height;
    int route_spots = measures->walk.steps + 1;
    lw_scene_level *level = lw_arena_take(arena, 1, sizeof *level);
    char *symbols = lw_arena_take(arena, 2, cells);
    lw_spot *route = lw_arena_take(arena, (size_t)route_spots, sizeof *route);
    if (!level || !symbols || !route)
        return NULL;

    *level = (lw_scene_level){
        .width = board->width,
        .height = board->height,
        .rows = {board->width, board->height, symbols},
        .player = lw_marker_spot(genome, LW_PLAYER_MARKER),
        .exit = lw_marker_spot(genome, LW_EXIT_MARKER),
        .route = {route_spots, route},
        .variants = {board->width, board->height, symbols + cells},
        .difficulty = (measures->difficulty.length + measures->difficulty.exposure) / 2,
    };
    for (int y = 0; y < board->height; y++) {
        for (int x = 0; x < board->width; x++)
            *symbols++ = LW_SCENE_ALPHABET[genome->cells[y * board->pitch + x]];
    }
    if (route_spots > 0)
        lw_walk_trace(&scorer->walker, genome, route);
    lw_morph_regions(&level->variants, scorer->settings->variants, looks);
    return level;
}
