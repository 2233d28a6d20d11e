#include "tests/support/random/shapes/drawings.h"

#include <string.h>

enum {
    MOST_SIDE = 48,
    BACK_DOOR_PERCENT = 30,
    ROUNDED_PERCENT = 25,
    APRON_PERCENT = 40,
};

typedef struct sketch {
    int width;
    int height;
    char cells[MOST_SIDE][MOST_SIDE];
} sketch;

static json_t *rows_of(const sketch *drawn)
{
    json_t *rows = json_array();
    for (int y = 0; y < drawn->height; y++)
        json_array_append_new(rows, json_stringn(drawn->cells[y], (size_t)drawn->width));
    return rows;
}

static void open_door(sketch *drawn, lw_random *random, int row, int body)
{
    int left = lw_random_between(random, 1, drawn->width - 1 - body);
    memset(&drawn->cells[row][left], "._"[lw_random_below(random, 2)], (size_t)body);
}

json_t *random_building(lw_random *random, int width, int height, int body, const char *contents)
{
    sketch drawn = {.width = width, .height = height};
    memset(drawn.cells, '#', sizeof drawn.cells);
    for (int y = 1; y < height - 1; y++)
        memset(&drawn.cells[y][1], '.', (size_t)width - 2);
    open_door(&drawn, random, height - 1, body);
    if (lw_random_percent(random, BACK_DOOR_PERCENT))
        open_door(&drawn, random, 0, body);
    if (body == 1 && width > 3 && lw_random_percent(random, ROUNDED_PERCENT))
        drawn.cells[0][0] = drawn.cells[0][width - 1] = ' ';
    for (int i = 0; contents[i] && i < height - 2; i++)
        drawn.cells[1 + i][lw_random_between(random, 1, width - 2)] = contents[i];
    return rows_of(&drawn);
}

json_t *random_furniture(lw_random *random, int side, char symbol, const char *contents)
{
    sketch drawn = {.width = lw_random_between(random, 1, side)};
    drawn.height = lw_random_between(random, 1, side);
    memset(drawn.cells, ' ', sizeof drawn.cells);
    /* Each row is no longer than the last, so that the piece closes no cell in. */
    for (int y = 0, length = drawn.width; y < drawn.height; y++) {
        memset(drawn.cells[y], symbol, (size_t)length);
        length = lw_random_between(random, 1, length);
    }
    if (drawn.height < MOST_SIDE && (contents[0] || lw_random_percent(random, APRON_PERCENT))) {
        char *apron = drawn.cells[drawn.height++];
        memset(apron, "._"[lw_random_below(random, 2)], (size_t)drawn.width);
        if (contents[0])
            apron[drawn.width - 1] = contents[0];
    }
    return rows_of(&drawn);
}
