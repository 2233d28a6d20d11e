#include "tests/support/dungeons.h"

#include <string.h>

enum {
    LATTICE = 24,
    SIDE = 48,
};

static json_t *link_of(int from, int to)
{
    return json_pack("[oo]", json_sprintf("r%d", from), json_sprintf("r%d", to));
}

json_t *grid_links(int columns, int rows)
{
    json_t *links = json_array();
    for (int room = 0; room < columns * rows; room++) {
        if (room % columns > 0)
            json_array_append_new(links, link_of(room - 1, room));
        if (room >= columns)
            json_array_append_new(links, link_of(room - columns, room));
    }
    return links;
}

json_t *wheel_links(int spokes)
{
    json_t *links = json_array();
    for (int room = 1; room <= spokes; room++) {
        json_array_append_new(links, link_of(0, room));
        json_array_append_new(links, link_of(room, room % spokes + 1));
    }
    return links;
}

/* Rooms grow over a lattice of triangles, whose links never cross. The first of the result are a
 * tree, in which link i leads to room i + 1. */
json_t *random_links(lw_random *random, int rooms, int loop_percent)
{
    static const int STEPS[] = {1, LATTICE, LATTICE + 1, -1, -LATTICE, -LATTICE - 1};
    int points[LATTICE * LATTICE] = {LATTICE * LATTICE / 2 + LATTICE / 2};
    int parents[LATTICE * LATTICE] = {-1};
    int room_at[LATTICE * LATTICE];
    memset(room_at, 0xff, sizeof room_at);
    room_at[points[0]] = 0;
    json_t *links = json_array();
    for (int count = 1; count < rooms;) {
        int parent = lw_random_percent(random, 50) ? count - 1 : lw_random_below(random, count);
        int point = points[parent] + STEPS[lw_random_below(random, LW_COUNT(STEPS))];
        if (room_at[point] >= 0 || point % LATTICE % (LATTICE - 1) == 0 ||
            point / LATTICE % (LATTICE - 1) == 0)
            continue;
        json_array_append_new(links, link_of(parent, count));
        parents[count] = parent;
        points[count] = point;
        room_at[point] = count++;
    }
    for (int i = 0; i < 3 * rooms; i++) {
        int room = i / 3;
        int other = room_at[points[room] + STEPS[i % 3]];
        if (other >= 0 && parents[other] != room && parents[room] != other &&
            lw_random_percent(random, loop_percent))
            json_array_append_new(links, link_of(room, other));
    }
    return links;
}

static void draw_room(char cells[SIDE][SIDE], const int (*floors)[4], int count)
{
    memset(cells, ' ', sizeof(char[SIDE][SIDE]));
    for (int i = 0; i < 2 * count; i++) {
        const int *floor = floors[i % count];
        int wall = i < count;
        for (int y = floor[1] + 1 - wall; y <= floor[1] + floor[3] + wall; y++)
            memset(&cells[y][floor[0] + 1 - wall], wall ? '#' : '.',
                   (size_t)floor[2] + 2 * (size_t)wall);
    }
}

static json_t *rows_of(char cells[SIDE][SIDE])
{
    json_t *rows = json_array();
    for (int y = 0; y < SIDE; y++) {
        size_t length = SIDE;
        while (length > 0 && cells[y][length - 1] == ' ')
            length--;
        if (length > 0)
            json_array_append_new(rows, json_stringn(cells[y], length));
    }
    return rows;
}

json_t *room_rows(const int (*floors)[4], int count)
{
    char cells[SIDE][SIDE];
    draw_room(cells, floors, count);
    return rows_of(cells);
}

json_t *random_template(lw_random *random, int passage_width, char symbol)
{
    /* Each rectangle holds the square at [6, 6], so the body can go from any to any other. */
    int floors[3][4] = {{0}};
    int count = lw_random_between(random, 1, LW_COUNT(floors));
    for (int i = 0; i < 2 * count; i++) {
        int before = lw_random_between(random, 0, 5);
        floors[i / 2][i % 2] = 6 - before;
        floors[i / 2][2 + i % 2] = before + passage_width + lw_random_between(random, 2, 5);
    }
    char cells[SIDE][SIDE];
    draw_room(cells, (const int(*)[4])floors, count);

    int marked = lw_random_percent(random, 35) ? 100 - 50 / passage_width / passage_width : 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        char *cell = &cells[i / SIDE][i % SIDE];
        if (*cell == '#' && lw_random_percent(random, marked))
            *cell = '+';
        if (*cell == '.' && lw_random_percent(random, 5))
            *cell = '_';
    }
    if (symbol && lw_random_percent(random, 40))
        cells[7][7] = symbol;
    else if (passage_width == 1 && lw_random_percent(random, 30))
        cells[8][8] = '#';
    return json_pack("{so}", "rows", rows_of(cells));
}
