#include "core/generators/platformer/level.h"

#include "core/generators/platformer/verify.h"

#include <string.h>

enum {
    LONGEST_SIDE = LW_MOST_ROOMS_ACROSS * LW_ROOM_SIDE,
    LONGEST_ROUTE = LONGEST_SIDE * LONGEST_SIDE * 2 * LW_LONGEST_JUMP,
};

static const lw_field COORDINATE = {.type = LW_INTEGER, .max = LONGEST_SIDE - 1};

#define SIDES .min = 2, .max = LONGEST_SIDE

static const lw_field ROUTE_SPOT = {LW_SPOT(COORDINATE)};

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
    {0},
};

static lw_spot spot_of(const lw_climber *climber, int place)
{
    return (lw_spot){lw_max(0, lw_climber_x(climber, place)),
                     lw_max(0, lw_climber_y(climber, place))};
}

static char letter_of(lw_leap step)
{
    if (step.rise != 0)
        return step.rise > 0 ? 'U' : 'D';
    return step.run > 0 ? 'R' : 'L';
}

static void write_solution(const lw_platformer_judge *judge, lw_spot *route, char *moves)
{
    const lw_climber *climber = &judge->climber;
    int place = judge->start;
    char *letter = moves;
    *route++ = spot_of(climber, place);
    for (int i = 0; i < judge->route.move_count; i++) {
        lw_leap move = judge->route.moves[i];
        bool chosen = lw_climber_has(climber, place, LW_MARK_STANDS);
        if (chosen && letter > moves)
            *letter++ = ' ';
        for (int index = 0; index < lw_leap_length(move); index++) {
            lw_leap step = lw_leap_step(move, index);
            place = lw_climber_after(climber, place, step);
            *route++ = spot_of(climber, place);
            if (chosen)
                *letter++ = letter_of(step);
        }
    }
}

static bool judge_once(lw_platformer_judge *judge, const lw_platformer_settings *settings,
                       const lw_grid *rows, lw_arena *arena, lw_verdict *verdict)
{
    if (!lw_platformer_judge_init(judge, settings, rows, arena))
        return false;
    lw_platformer_prove(judge, rows, verdict);
    lw_platformer_score(judge, rows, verdict);
    return true;
}

lw_platformer_level *lw_platformer_level_make(const lw_platformer_settings *settings,
                                              const lw_grid *rows, int theme, lw_arena *arena,
                                              lw_verdict *verdict)
{
    lw_platformer_judge judge;
    if (!judge_once(&judge, settings, rows, arena, verdict))
        return NULL;
    size_t area = (size_t)rows->width * (size_t)rows->height;
    size_t spots = (size_t)judge.route_cells + 1;
    lw_platformer_level *level = lw_arena_take(arena, 1, sizeof *level);
    char *cells = lw_arena_take(arena, area, 1);
    lw_spot *route = lw_arena_take(arena, spots, sizeof *route);
    char *moves = lw_arena_take(arena, spots, 2);
    if (!level || !cells || !route || !moves)
        return NULL;

    write_solution(&judge, route, moves);
    *level = (lw_platformer_level){
        .width = rows->width,
        .height = rows->height,
        .rows = {rows->width, rows->height, memcpy(cells, rows->cells, area)},
        .player = spot_of(&judge.climber, judge.start),
        .exit = spot_of(&judge.climber, judge.finish),
        .route = {judge.route_cells, route},
        .solution = moves,
        .difficulty = judge.difficulty,
        .gravity = settings->gravity,
        .theme = theme,
    };
    return level;
}

bool lw_platformer_evaluate(const void *given, const void *preset, const void *untyped_level,
                            lw_verdict *verdict, lw_error *error)
{
    const lw_platformer_level *level = untyped_level;
    lw_platformer_settings settings = *(const lw_platformer_settings *)given;
    lw_default_int(&settings.gravity, level->gravity);
    lw_platformer_derive(&settings, preset);
    if (!lw_platformer_check_rules(&settings, error))
        return false;
    lw_arena arena = {0};
    lw_platformer_judge judge;
    bool judged = judge_once(&judge, &settings, &level->rows, &arena, verdict);
    lw_arena_free(&arena);
    return judged || lw_fail_memory(error);
}
