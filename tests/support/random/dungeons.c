#include "tests/support/random/dungeons.h"

#include "tests/support/random/games.h"

#include <stdio.h>
#include <string.h>

static const char *const TYPES[] = {"boss", "hall", "shrine", "vault", "kitchen"};

enum {
    LATTICE = 24,
    SIDE = 48,
    THICK_MIDDLE = 12, /* the column and the row of a cell that is floor in every thick room */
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

static void set_number(json_t *object, const char *key, int value)
{
    json_object_set_new(object, key, json_integer(value));
}

static void add_templates(json_t *request, lw_random *random, int passage_width)
{
    json_t *templates = json_array();
    bool keeps_statues = false;
    for (int left = lw_random_between(random, -2, 7); left > 0; left--) {
        json_t *template = random_template(random, passage_width, 'S');
        int form = lw_random_below(random, 12);
        if (form < 3)
            json_object_set_new(template, "type", json_string(TYPES[form]));
        if (form == 3 || form == 4)
            set_number(template, "min", form - 2);
        if (form >= 4 && form < 7 && json_array_size(templates) > 1)
            set_number(template, "max", form - 2);
        set_number(template, "weight", lw_random_between(random, 1, 4));
        json_object_set_new(template, "turn", json_boolean(lw_random_percent(random, 80)));
        json_object_set_new(template, "mirror", json_boolean(lw_random_percent(random, 80)));
        json_array_append_new(templates, template);
        keeps_statues = true;
    }
    json_object_set_new(request, "templates", templates);
    if (keeps_statues)
        json_object_set_new(json_object_get(request, "tiles"), "statue",
                            json_pack("{ss}", "symbol", "S"));
}

static bool has_lock(const json_t *request, int number)
{
    char name[16];
    snprintf(name, sizeof name, "lock%d", number);
    return json_object_get(json_object_get(request, "tiles"), name) != NULL;
}

/* Locks of the game go on links to rooms that have no other. */
static void add_graph(json_t *request, lw_random *random, int rooms)
{
    json_t *links = random_links(random, rooms, lw_random_between(random, 0, 35));
    json_t *types = json_object();
    for (int room = rooms - 1, locks = 0; room > 0; room--) {
        json_t *name = json_array_get(json_array_get(links, (size_t)room - 1), 1);
        if (lw_random_percent(random, 25))
            json_object_set_new(
                types, json_string_value(name),
                json_pack("{ss}", "type", TYPES[lw_random_below(random, LW_COUNT(TYPES))]));
        int degree = 0;
        for (size_t i = 0; i < 2 * json_array_size(links); i++)
            degree += json_equal(json_array_get(json_array_get(links, i / 2), i % 2), name);
        if (degree > 1 || !has_lock(request, locks))
            continue;
        json_t *from = json_array_get(json_array_get(links, (size_t)room - 1), 0);
        json_array_set_new(links, (size_t)room - 1,
                           json_pack("{sO sO so}", "from", from, "to", name, "lock",
                                     json_sprintf("lock%d", locks)));
        locks++;
    }
    json_object_set_new(request, "links", links);
    json_object_set_new(request, "rooms", types);
}

static void add_mission(json_t *request, lw_random *random, int rooms)
{
    static const char *const FLAGS[LW_COUNT(TYPES)] = {"last", "first", NULL, NULL, "fill"};
    json_t *locks = json_array();
    for (int i = 0; i < rooms / 4 && has_lock(request, i); i++)
        json_array_append_new(locks, json_sprintf("lock%d", i));
    json_t *types = json_object();
    for (int i = 0; i < LW_COUNT(TYPES) && i < rooms / 3; i++) {
        int least = lw_random_below(random, 2);
        json_t *type = json_pack("{s{si si}}", "count", "min", least, "max",
                                 least + lw_random_below(random, 3));
        json_object_set_new(type, "dead_end", json_boolean(i < 4 && lw_random_percent(random, 30)));
        if (FLAGS[i])
            json_object_set_new(type, FLAGS[i], json_boolean(lw_random_percent(random, 60)));
        json_object_set_new(types, TYPES[i], type);
    }
    json_object_set_new(request, "mission",
                        json_pack("{si si so so}", "rooms", rooms, "loops",
                                  lw_random_between(random, 0, rooms / 4), "locks", locks, "types",
                                  types));
}

json_t *random_dungeon(lw_random *random)
{
    int rooms = lw_random_between(random, 2, lw_random_percent(random, 10) ? 48 : 16);
    int passage_width = lw_max(1, lw_random_between(random, -5, 4));
    int shortest = lw_max(0, lw_random_between(random, -4, 3));
    int longest = shortest + lw_max(0, lw_random_between(random, -2, 9));
    json_t *request =
        json_pack("{ss si si si si s{si si}}", "generator", "dungeon", "seed",
                  lw_random_below(random, 1000000), "candidates", 1, "edits", 2, "passage_width",
                  passage_width, "corridor", "min", shortest, "max", longest);
    json_object_set_new(request, "tiles", random_tiles(random, 70 * rooms, 1));
    add_templates(request, random, passage_width);
    (lw_random_percent(random, 55) ? add_graph : add_mission)(request, random, rooms);
    if (lw_random_percent(random, 15))
        set_number(request, lw_random_percent(random, 50) ? "width" : "height",
                   26 + rooms + 4 * passage_width);
    return request;
}

/* The floor of one or two rectangles, each side of which has a wall of its own thickness. */
static void draw_thick_room(char cells[SIDE][SIDE], lw_random *random, int passage_width)
{
    int floors[2][4] = {{0}}; /* left, top, right and bottom */
    int count = lw_random_between(random, 1, LW_COUNT(floors));
    memset(cells, ' ', sizeof(char[SIDE][SIDE]));
    for (int i = 0; i < count; i++) {
        int walls[4];
        for (int side = 0; side < 4; side++) {
            int reach = lw_random_between(random, 1, 5);
            int outward = side < 2 ? -1 : 1;
            floors[i][side] = THICK_MIDDLE + outward * reach + (side < 2 ? 0 : passage_width);
            walls[side] = floors[i][side] + outward * lw_random_between(random, 1, 3);
        }
        for (int y = walls[1]; y < walls[3]; y++)
            memset(&cells[y][walls[0]], '#', (size_t)(walls[2] - walls[0]));
    }
    for (int i = 0; i < count; i++) {
        for (int y = floors[i][1]; y < floors[i][3]; y++)
            memset(&cells[y][floors[i][0]], '.', (size_t)(floors[i][2] - floors[i][0]));
    }
}

/* Gives each of the request's templates other rows. */
static void redraw_templates(json_t *request, lw_random *random,
                             void (*draw)(char[SIDE][SIDE], lw_random *, int))
{
    int passage_width = (int)json_integer_value(json_object_get(request, "passage_width"));
    size_t index = 0;
    json_t *template = NULL;
    json_array_foreach (json_object_get(request, "templates"), index, template) {
        char cells[SIDE][SIDE];
        draw(cells, random, passage_width);
        json_object_set_new(template, "rows", rows_of(cells));
    }
}

static void draw_marked_room(char cells[SIDE][SIDE], lw_random *random, int passage_width)
{
    draw_thick_room(cells, random, passage_width);
    int marked = 100 - 70 / passage_width;
    for (int i = 0; i < SIDE * SIDE; i++) {
        if (cells[i / SIDE][i % SIDE] == '#' && lw_random_percent(random, marked))
            cells[i / SIDE][i % SIDE] = '+';
    }
}

json_t *random_thick_dungeon(lw_random *random)
{
    json_t *request = random_dungeon(random);
    redraw_templates(request, random, draw_marked_room);
    if (lw_random_percent(random, 70))
        json_object_set_new(request, "thick_doorways", json_true());
    return request;
}

/* Goes from the floor through the wall, and leaves `symbol` in the wall's outermost cells. */
static void draw_way_out(char cells[SIDE][SIDE], lw_spot step, int width, char symbol)
{
    for (int lane = 0; lane < width; lane++) {
        lw_spot spot = {THICK_MIDDLE + lane * (step.x == 0), THICK_MIDDLE + lane * (step.y == 0)};
        for (; cells[spot.y + step.y][spot.x + step.x] != ' '; spot.x += step.x, spot.y += step.y)
            cells[spot.y][spot.x] = '.';
        cells[spot.y][spot.x] = symbol;
    }
}

static void draw_open_room(char cells[SIDE][SIDE], lw_random *random, int passage_width)
{
    static const lw_spot STEPS[] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};
    draw_marked_room(cells, random, passage_width);
    for (int side = 0; side < LW_COUNT(STEPS); side++) {
        if (lw_random_percent(random, 25))
            draw_way_out(cells, STEPS[side], passage_width, "._SW"[lw_random_below(random, 4)]);
    }
}

json_t *random_open_dungeon(lw_random *random)
{
    json_t *request = random_dungeon(random);
    redraw_templates(request, random, draw_open_room);
    json_object_set_new(request, "thick_doorways", json_true());
    json_object_set_new(json_object_get(request, "tiles"), "window",
                        json_pack("{ss sb}", "symbol", "W", "blocks", true));
    return request;
}
