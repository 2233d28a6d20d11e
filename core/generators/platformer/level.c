#include "core/generators/platformer/level.h"

#include <string.h>

enum {
    LONGEST_SIDE = LW_MOST_ROOMS_ACROSS * LW_ROOM_SIDE,
    LONGEST_ROUTE = LONGEST_SIDE * LONGEST_SIDE * 2 * LW_LONGEST_JUMP,
};

static const lw_field COORDINATE = {.type = LW_INTEGER, .max = LONGEST_SIDE - 1};

#define SIDES .min = 2, .max = LONGEST_SIDE

static const lw_field ROUTE_SPOT = {LW_SPOT(COORDINATE)};

static const lw_field PLACEMENT_FIELDS[] = {
    {LW_MEMBER(lw_template_use, template), .help = "Its index in the request's templates.",
     .type = LW_INTEGER, .max = LW_MOST_OWN_TEMPLATES - 1},
    {LW_MEMBER(lw_template_use, room), .help = "The room, as [column, row].", LW_SPOT(COORDINATE)},
    {LW_MEMBER(lw_template_use, mirrored), .help = "Left and right are swapped.",
     .type = LW_BOOLEAN},
    {0},
};
static const lw_field PLACEMENT = {.type = LW_RECORD, .members = PLACEMENT_FIELDS};

#define OPTIONAL(member)                                                                           \
    LW_MEMBER(lw_platformer_level, member), .initial = LW_UNSET, .derived = true, .optional = true

const lw_field LW_PLATFORMER_LEVEL_FIELDS[] = {
    {.name = "width",
     .help = "Columns.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_platformer_level, width),
     SIDES,
     .derived = true},
    {.name = "height",
     .help = "Rows.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_platformer_level, height),
     SIDES,
     .derived = true},
    {.name = "rows",
     .help = ". free, # block, ^ deadly, T trampoline, H ladder, P start, E finish, $ bonus, "
             "e enemy.",
     .type = LW_GRID,
     .offset = offsetof(lw_platformer_level, rows),
     SIDES,
     .alphabet = LW_PLATFORMER_ALPHABET},
    {.name = "player",
     .help = "Where the player starts, as [x, y] from the top left.",
     .offset = offsetof(lw_platformer_level, player),
     LW_SPOT(COORDINATE),
     .derived = true},
    {.name = "exit",
     .help = "Where the finish is.",
     .offset = offsetof(lw_platformer_level, exit),
     LW_SPOT(COORDINATE),
     .derived = true},
    {.name = "route",
     .help = "Each cell that the solution passes, from the start to the finish.",
     .type = LW_LIST,
     .offset = offsetof(lw_platformer_level, route),
     .max = LONGEST_ROUTE,
     .item = &ROUTE_SPOT,
     .item_size = sizeof(lw_spot),
     .derived = true},
    {.name = "solution",
     .help = "The solution, a word a move and a letter a cell: R steps right, and UURRR is a jump. "
             "Falls follow by themselves.",
     .type = LW_TEXT,
     .offset = offsetof(lw_platformer_level, solution),
     .max = 2 * LONGEST_ROUTE,
     .alphabet = "LRUD ",
     .derived = true},
    {.name = "difficulty",
     .help = "The measured difficulty.",
     .type = LW_REAL,
     .offset = offsetof(lw_platformer_level, difficulty),
     .max = 1,
     .derived = true},
    {.name = "gravity",
     .help = "The level is seen from the side, and not from above.",
     .type = LW_BOOLEAN,
     .offset = offsetof(lw_platformer_level, gravity),
     .initial = LW_UNSET,
     .derived = true},
    {.name = "theme",
     .help = "How pictures look.",
     .type = LW_CHOICE,
     .offset = offsetof(lw_platformer_level, theme),
     .choices = LW_PLATFORMER_THEME_NAMES,
     .derived = true},
    {OPTIONAL(player_height), .help = "How many cells tall the player is, if more than one.",
     .type = LW_INTEGER, .min = 1, .max = LW_TALLEST_PLAYER},
    {OPTIONAL(breakable), .help = "Blocks can be broken. It is left out where they cannot.",
     .type = LW_BOOLEAN},
    {OPTIONAL(placements),
     .help = "The rooms made from your own templates, if any of those has a min or a max.",
     .type = LW_LIST, .min = 1, .max = LW_MOST_ROOMS, .item = &PLACEMENT,
     .item_size = sizeof(lw_template_use)},
    {0},
};

static lw_spot spot_of(const lw_platformer_mover *mover, int place)
{
    return (lw_spot){lw_max(0, lw_mover_x(mover, place)), lw_max(0, lw_mover_y(mover, place))};
}

static char letter_of(lw_platformer_move step)
{
    if (step.rise != 0)
        return step.rise > 0 ? 'U' : 'D';
    return step.run > 0 ? 'R' : 'L';
}

static void write_solution(const lw_platformer_analysis *analysis, lw_spot *route, char *moves)
{
    const lw_platformer_mover *mover = &analysis->mover;
    int place = analysis->start;
    char *letter = moves;
    *route++ = spot_of(mover, place);
    for (int i = 0; i < analysis->route.move_count; i++) {
        lw_platformer_move move = analysis->route.moves[i];
        bool chosen = lw_mover_has(mover, place, LW_MARK_STANDS);
        if (chosen && letter > moves)
            *letter++ = ' ';
        for (int index = 0; index < lw_move_length(move); index++) {
            lw_platformer_move step = lw_move_step(move, index);
            place = lw_mover_after(mover, place, step);
            *route++ = spot_of(mover, place);
            if (chosen)
                *letter++ = letter_of(step);
        }
    }
}

lw_platformer_level *lw_platformer_level_make(const lw_platformer_analysis *analysis,
                                              const lw_grid *rows, const lw_template_uses *uses,
                                              int theme, lw_arena *arena)
{
    const lw_platformer_settings *settings = analysis->settings;
    int placed = lw_uses_are_bounded(settings) ? uses->count : 0;
    size_t placed_bytes = (size_t)placed * sizeof *uses->placements;
    size_t area = (size_t)rows->width * (size_t)rows->height;
    size_t spots = (size_t)analysis->route_cells + 1;
    lw_platformer_level *level = lw_arena_take(arena, 1, sizeof *level);
    char *cells = lw_arena_take(arena, area, 1);
    lw_spot *route = lw_arena_take(arena, spots, sizeof *route);
    char *moves = lw_arena_take(arena, spots, 2);
    lw_template_use *placements = lw_arena_take(arena, placed_bytes, 1);
    if (!level || !cells || !route || !moves || !placements)
        return NULL;

    write_solution(analysis, route, moves);
    *level = (lw_platformer_level){
        .width = rows->width,
        .height = rows->height,
        .rows = {rows->width, rows->height, memcpy(cells, rows->cells, area)},
        .player = spot_of(&analysis->mover, analysis->start),
        .exit = spot_of(&analysis->mover, analysis->finish),
        .route = {analysis->route_cells, route},
        .solution = moves,
        .difficulty = analysis->difficulty,
        .gravity = settings->gravity,
        .theme = theme,
        .player_height = lw_player_height(settings) > 1 ? lw_player_height(settings) : LW_UNSET,
        .breakable = settings->breakable ? true : LW_UNSET,
        .placements = {placed, memcpy(placements, uses->placements, placed_bytes)},
    };
    return level;
}
