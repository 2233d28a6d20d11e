/* How a puzzle looks: pieces of five shapes on chequered ice, and an arrow for each move. */
#include "core/generators/puzzle/level.h"
#include "core/picture/palette.h"
#include "core/picture/sketch.h"

#include <string.h>

#define ARROW_COLOUR 0x5d93b8ffU

#define ICE(paint) LW_ART_BOX(0xc9d9e4ffU, 0, 0, 1, 1), LW_ART_BOX(paint, 0.03, 0.03, 0.97, 0.97)
#define SQUARE(paint, inset) LW_ART_BOX(paint, inset, inset, 1 - (inset), 1 - (inset))

/* A digit's points lie on a grid 4 wide and 6 high. */
#define AT(x, y)                                                                                   \
    {                                                                                              \
        0.36 + 0.07 * (x), 0.29 + 0.07 * (y)                                                       \
    }
#define DOOR_TILE(price, ...)                                                                      \
    LW_ART_TILE("door", price, SQUARE(LW_INK, 0.12), SQUARE(LW_VERMILION, 0.16),                   \
                SQUARE(LW_INK, 0.21), LW_ART_LINE(LW_WHITE, 0.08, __VA_ARGS__))

#define KEY_SHAPE(paint, edge)                                                                     \
    LW_ART_DISC(paint, 0.3, 0.5, 0.36 + (edge)),                                                   \
        LW_ART_LINE(paint, 0.1 + (edge), {0.4, 0.5}, {0.83, 0.5}, {0.83, 0.67}),                   \
        LW_ART_LINE(paint, 0.1 + (edge), {0.65, 0.5}, {0.65, 0.63})

enum {
    LIGHT_ICE,
    DARK_ICE,
    START,
    EXIT,
    POINT,
    FIRST_DOOR,
    KEY = FIRST_DOOR + 9,
};

static const lw_tile TILES[] = {
    [LIGHT_ICE] = LW_ART_TILE("empty", 0, ICE(0xf1f7fbffU)),
    [DARK_ICE] = LW_ART_TILE("empty", 1, ICE(0xe2edf5ffU)),
    [START] = LW_ART_TILE(
        "start", 0, LW_ART_DISC(LW_INK, 0.5, 0.5, 0.78), LW_ART_DISC(LW_BLUE, 0.5, 0.5, 0.68),
        LW_ART_DISC(LW_WHITE, 0.38, 0.45, 0.16), LW_ART_DISC(LW_WHITE, 0.62, 0.45, 0.16)),
    [EXIT] = LW_ART_TILE("exit", 0, SQUARE(LW_INK, 0.12), SQUARE(LW_GREEN, 0.16),
                         LW_ART_LINE(LW_WHITE, 0.07, {0.35, 0.28}, {0.35, 0.74}),
                         LW_ART_POLYGON(LW_WHITE, {0.35, 0.24}, {0.75, 0.4}, {0.35, 0.56})),
    [POINT] = LW_ART_TILE("point", 0, LW_ART_DISC(LW_INK, 0.5, 0.5, 0.58),
                          LW_ART_DISC(LW_YELLOW, 0.5, 0.5, 0.49),
                          LW_ART_LINE(LW_INK, 0.07, {0.5, 0.37}, {0.5, 0.63}),
                          LW_ART_LINE(LW_INK, 0.07, {0.37, 0.5}, {0.63, 0.5})),
    [FIRST_DOOR] = DOOR_TILE(1, AT(1, 1), AT(2, 0), AT(2, 6), AT(1, 6), AT(3, 6)),
    DOOR_TILE(2, AT(0, 1), AT(1, 0), AT(3, 0), AT(4, 1), AT(4, 2), AT(0, 6), AT(4, 6)),
    DOOR_TILE(3, AT(0, 0), AT(4, 0), AT(2, 2.5), AT(4, 3.5), AT(4, 5), AT(3, 6), AT(1, 6),
              AT(0, 5.3)),
    DOOR_TILE(4, AT(3, 6), AT(3, 0), AT(0, 4), AT(4, 4)),
    DOOR_TILE(5, AT(4, 0), AT(0, 0), AT(0, 2.5), AT(3, 2.5), AT(4, 3.5), AT(4, 5), AT(3, 6),
              AT(0, 6)),
    DOOR_TILE(6, AT(3, 0), AT(1, 0), AT(0, 1), AT(0, 5), AT(1, 6), AT(3, 6), AT(4, 5), AT(4, 4),
              AT(3, 3), AT(0, 3)),
    DOOR_TILE(7, AT(0, 0), AT(4, 0), AT(1, 6)),
    DOOR_TILE(8, AT(0, 2), AT(0, 1), AT(1, 0), AT(3, 0), AT(4, 1), AT(4, 2), AT(0, 4), AT(0, 5),
              AT(1, 6), AT(3, 6), AT(4, 5), AT(4, 4), AT(0, 2)),
    DOOR_TILE(9, AT(1, 6), AT(3, 6), AT(4, 5), AT(4, 1), AT(3, 0), AT(1, 0), AT(0, 1), AT(0, 2),
              AT(1, 3), AT(4, 3)),
    [KEY] = LW_ART_TILE("key", 0, KEY_SHAPE(LW_INK, 0.09), KEY_SHAPE(LW_ORANGE, 0),
                        LW_ART_DISC(LW_INK, 0.3, 0.5, 0.13)),
};

static const lw_tile_class CLASSES[] = {
    {.name = "empty", .terrain = "floor"},
    {0},
};

const lw_tileset LW_PUZZLE_TILESET = {.tiles = TILES, .count = LW_COUNT(TILES), .classes = CLASSES};

static int tile_of(char symbol)
{
    switch (symbol) {
    case 'S':
        return START;
    case 'E':
        return EXIT;
    case '+':
        return POINT;
    case 'K':
        return KEY;
    default:
        return FIRST_DOOR + lw_puzzle_price(symbol) - 1;
    }
}

/* The point `ahead` of a cell's middle and `aside` to the right, for one who faces `heading`. */
static lw_point near(lw_puzzle_cell cell, lw_puzzle_cell heading, double ahead, double aside)
{
    return (lw_point){cell.x + 0.5 + ahead * heading.x - aside * heading.y,
                      cell.y + 0.5 + ahead * heading.y + aside * heading.x};
}

/* Arrows keep to the right, so that a slide and its return are two lines. */
static void draw_arrow(lw_sketch *sketch, lw_puzzle_cell from, lw_puzzle_cell to, int direction)
{
    const double lane = 0.11;
    const double tip = -0.36;
    const double neck = -0.6;
    const double barb = 0.12;
    const double width = 0.06;
    lw_puzzle_cell heading = lw_puzzle_step((lw_puzzle_cell){0, 0}, direction);
    lw_sketch_line(sketch, "solution", ARROW_COLOUR, near(from, heading, 0, lane),
                   near(to, heading, neck, lane), width);
    lw_sketch_shape(sketch, (lw_shape){.name = "solution",
                                       .kind = LW_POLYGON,
                                       .colour = ARROW_COLOUR,
                                       LW_POINTS(near(to, heading, tip, lane),
                                                 near(to, heading, neck, lane - barb),
                                                 near(to, heading, neck, lane + barb))});
}

static void draw_solution(lw_sketch *sketch, const lw_puzzle_board *board, int start,
                          const char *solution)
{
    lw_puzzle_state state = lw_puzzle_opening(board, start);
    for (const char *move = solution; move && *move; move++) {
        int direction = (int)(strchr(LW_PUZZLE_MOVES, *move) - LW_PUZZLE_MOVES);
        int tile = lw_puzzle_slide(board, state.left, state.at, direction);
        if (tile == LW_PUZZLE_EDGE)
            return;
        draw_arrow(sketch, board->tiles[state.at].cell, board->tiles[tile].cell, direction);
        state = lw_puzzle_enter(board, state, tile);
    }
}

bool lw_puzzle_draw(const void *untyped_level, lw_arena *arena, lw_picture *picture)
{
    const lw_puzzle_level *level = untyped_level;
    const lw_grid *rows = &level->rows;
    lw_sketch sketch = {.arena = arena};
    *picture =
        (lw_picture){.width = rows->width, .height = rows->height, .tileset = &LW_PUZZLE_TILESET};
    uint8_t *ground = lw_sketch_layer(&sketch, picture, "ground");
    if (!ground)
        return false;

    for (int y = 0, cell = 0; y < rows->height; y++) {
        for (int x = 0; x < rows->width; x++, cell++) {
            ground[cell] = (x + y) % 2 == 0 ? LIGHT_ICE : DARK_ICE;
            if (rows->cells[cell] != '.')
                lw_sketch_object(&sketch, tile_of(rows->cells[cell]), x, y);
        }
    }
    lw_puzzle_board board;
    int start = lw_puzzle_board_load(&board, rows);
    if (start >= 0)
        draw_solution(&sketch, &board, start, level->solution);
    return lw_sketch_finish(&sketch, picture);
}
