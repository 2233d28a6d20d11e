#include "tests/oracle/dungeon_plain.h"

#include "tests/oracle/rules/rules_grid.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_ROOMS = 256,
    MOST_SIDE = 48,
    YARD_DEPTH = 3,
    NOBODY = -1,
};

static const int STEPS[4][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};

typedef struct cell {
    char symbol;
    char ground;
    bool is_built; /* a wall of a shape */
    bool stays_empty;
    int region;       /* as the level has it */
    int floor_of;     /* a room, by the stamps */
    int walls;        /* how many rooms have a wall here */
    int wall_of[2];   /* the first two of them */
    bool is_unmarked; /* one of them has marks, and none here or across its wall from here */
    bool is_inner;    /* of a thick wall: the outside of its room is not beside it */
    int faces_out;    /* for floor, a bit for each side on which its room ends */
    bool is_seen;
} cell;

typedef struct dungeon {
    const json_t *request;
    const json_t *level;
    int width;
    int height;
    char wall;
    char floor;
    int rooms;
    int corridors;
    cell *cells;
    int *queue;
    bool is_joined[3 * MOST_ROOMS]; /* for each link */
} dungeon;

const json_t *plain_stock(void)
{
    static json_t *stock;
    if (stock)
        return stock;
    stock = json_object();
    json_t *rows = NULL;
    size_t length = 0;
    const char *line = read_file(LW_SOURCE_DIR "/config/dungeon-rooms.txt", &length);
    for (; *line; line += length + 1) {
        length = strcspn(line, "\n");
        char type[64];
        char name[64];
        if (length == 0 || *line == ';') {
            rows = NULL;
        } else if (rows) {
            json_array_append_new(rows, json_stringn(line, length));
        } else {
            REQUIRE(sscanf(line, "%63s %63s", type, name) == 2, "%.20s is no heading", line);
            REQUIRE(!json_object_get(stock, name), "two stock rooms are called %s", name);
            rows = json_array();
            json_object_set_new(stock, name, json_pack("{ss so}", "type", type, "rows", rows));
        }
    }
    return stock;
}

static const char *text_or(const json_t *object, const char *key, const char *otherwise)
{
    const char *value = json_string_value(json_object_get(object, key));
    return value ? value : otherwise;
}

static int number_or(const json_t *object, const char *key, int otherwise)
{
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? (int)json_number_value(value) : otherwise;
}

static bool same(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

static const json_t *room_at(const dungeon *plan, int id)
{
    return json_array_get(json_object_get(plan->level, "rooms"), (size_t)id);
}

static int room_named(const dungeon *plan, const json_t *link, const char *end)
{
    for (int id = 0; id < plan->rooms; id++) {
        if (same(text_or(room_at(plan, id), "name", ""), text_or(link, end, "?")))
            return id;
    }
    return NOBODY;
}

static bool is_made_from(const json_t *room, const json_t *template, size_t index)
{
    char path[32];
    snprintf(path, sizeof path, "templates[%zu]", index);
    return same(text_or(room, "template", ""), text_or(template, "name", path));
}

/* NULL unless the room's template is one that may serve its type. */
static const json_t *template_of(const dungeon *plan, const json_t *room, bool *is_own)
{
    const char *type = text_or(room, "type", "plain");
    size_t index = 0;
    json_t *template = NULL;
    *is_own = false;
    json_array_foreach (json_object_get(plan->request, "templates"), index, template) {
        bool serves = same(text_or(template, "type", "plain"), type);
        *is_own |= serves;
        if (serves && is_made_from(room, template, index))
            return template;
    }
    template = json_object_get(plain_stock(), text_or(room, "template", ""));
    if (*is_own || !template || !json_is_true(json_object_get(plan->request, "stock")))
        return NULL;
    const char *stock_type = text_at(template, "type");
    return same(stock_type, type) || same(stock_type, "plain") ? template : NULL;
}

typedef struct stamp {
    int width;
    int height;
    char cells[MOST_SIDE][MOST_SIDE];
} stamp;

/* Without its margins of spaces. */
static stamp stamp_of(const json_t *rows)
{
    stamp made = {0};
    int indent = MOST_SIDE;
    size_t index = 0;
    json_t *row = NULL;
    memset(made.cells, ' ', sizeof made.cells);
    json_array_foreach (rows, index, row) {
        const char *letters = json_string_value(row);
        if (letters[strspn(letters, " ")])
            indent = lw_min(indent, (int)strspn(letters, " "));
    }
    int y = 0;
    json_array_foreach (rows, index, row) {
        const char *letters = json_string_value(row);
        for (int x = indent; x < (int)strlen(letters); x++) {
            made.cells[y][x - indent] = letters[x];
            made.width = letters[x] == ' ' ? made.width : lw_max(made.width, x - indent + 1);
            made.height = letters[x] == ' ' ? made.height : y + 1;
        }
        y += made.height > 0;
    }
    return made;
}

/* Mirrored left to right, or else turned a quarter clockwise. */
static stamp moved(const stamp *from, bool mirror)
{
    stamp made = {.width = mirror ? from->width : from->height,
                  .height = mirror ? from->height : from->width};
    for (int y = 0; y < made.height; y++) {
        for (int x = 0; x < made.width; x++)
            made.cells[y][x] = (char)(mirror ? from->cells[y][from->width - 1 - x]
                                             : from->cells[from->height - 1 - x][y]);
    }
    return made;
}

static char letter_at(const stamp *drawn, int x, int y)
{
    if (x < 0 || y < 0 || x >= drawn->width || y >= drawn->height)
        return ' ';
    return drawn->cells[y][x];
}

static bool is_wall_letter(const dungeon *plan, char letter)
{
    return letter == '#' || letter == '+' || letter == plan->wall;
}

/* Whether a cell of wall is in a straight line of it from the outside to floor that has a mark. */
static bool is_marked_across(const dungeon *plan, const stamp *drawn, int x, int y)
{
    for (int way = 0; way < 4; way++) {
        bool has_mark = false;
        char ends[2];
        for (int end = 0; end < 2; end++) {
            const int *step = STEPS[(way + 2 * end) % 4];
            int i = 0;
            do {
                ends[end] = letter_at(drawn, x + i * step[0], y + i * step[1]);
                has_mark |= ends[end] == '+';
                i++;
            } while (is_wall_letter(plan, ends[end]));
        }
        if (has_mark && ends[0] == ' ' && ends[1] != ' ')
            return true;
    }
    return false;
}

static int outer_sides(const stamp *drawn, int x, int y)
{
    int sides = 0;
    for (int way = 0; way < 4; way++)
        sides |= (letter_at(drawn, x + STEPS[way][0], y + STEPS[way][1]) == ' ') << way;
    return sides;
}

static const char *stamp_cell(const dungeon *plan, cell *at, int room, char drawn)
{
    bool is_wall = is_wall_letter(plan, drawn);
    if (at->floor_of != NOBODY || (!is_wall && at->walls > 0))
        return "two rooms share more than a wall";
    if (is_wall) {
        at->wall_of[lw_min(at->walls++, 1)] = room;
        return NULL;
    }
    at->floor_of = room;
    at->stays_empty = drawn == '_';
    if (at->is_built && drawn == '.')
        return NULL;
    if (at->region != room)
        return "a room's floor is in another region";
    if (drawn == '.' || drawn == plan->floor)
        return at->symbol == plan->wall ? "a room's floor is wall" : NULL;
    bool is_kept =
        drawn == '_' ? at->symbol == plan->floor : at->symbol == drawn || at->ground == drawn;
    return is_kept ? NULL : "a kept cell has changed";
}

static const char *stamp_room(const dungeon *plan, int id)
{
    const json_t *room = room_at(plan, id);
    bool is_own = false;
    const json_t *template = template_of(plan, room, &is_own);
    if (!template)
        return "a room's template is not one of its type's";
    int turn = int_at(room, "transform.turn");
    bool mirror = json_is_true(at(room, "transform.mirror"));
    if ((turn != 0 && json_is_false(json_object_get(template, "turn"))) ||
        (mirror && json_is_false(json_object_get(template, "mirror"))))
        return "a template is turned or mirrored that may not be";
    stamp drawn = stamp_of(json_object_get(template, "rows"));
    bool has_marks = memchr(drawn.cells, '+', sizeof drawn.cells) &&
                     (is_own || int_at(plan->request, "passage_width") == 1);
    drawn = mirror ? moved(&drawn, true) : drawn;
    for (int i = 0; i < turn; i++)
        drawn = moved(&drawn, false);

    int left = int_at(room, "transform.at.0");
    int top = int_at(room, "transform.at.1");
    if (left < 0 || top < 0 || left + drawn.width > plan->width ||
        top + drawn.height > plan->height)
        return "a room lies off the level";
    const char *fault = NULL;
    for (int i = 0; !fault && i < drawn.width * drawn.height; i++) {
        int x = i % drawn.width;
        int y = i / drawn.width;
        cell *at = &plan->cells[(top + y) * plan->width + left + x];
        if (drawn.cells[y][x] != ' ')
            fault = stamp_cell(plan, at, id, drawn.cells[y][x]);
        if (is_wall_letter(plan, drawn.cells[y][x])) {
            at->is_inner |= outer_sides(&drawn, x, y) == 0;
            at->is_unmarked |= has_marks ? !is_marked_across(plan, &drawn, x, y) : at->is_inner;
        } else if (!fault && drawn.cells[y][x] != ' ') {
            at->faces_out = outer_sides(&drawn, x, y);
            if (at->faces_out && drawn.cells[y][x] == '.' && at->symbol != plan->floor)
                fault = "a tile was put in a way out";
        }
    }
    return fault;
}

static const char *uses_fault(const dungeon *plan)
{
    size_t index = 0;
    json_t *template = NULL;
    json_array_foreach (json_object_get(plan->request, "templates"), index, template) {
        int uses = 0;
        for (int id = 0; id < plan->rooms; id++)
            uses += is_made_from(room_at(plan, id), template, index);
        if (uses < number_or(template, "min", 0) || uses > number_or(template, "max", MOST_ROOMS))
            return "a template is used too often or too seldom";
    }
    return NULL;
}

/* NULL off the level. */
static const cell *cell_at(const dungeon *plan, int x, int y)
{
    bool is_inside = x >= 0 && y >= 0 && x < plan->width && y < plan->height;
    return is_inside ? &plan->cells[y * plan->width + x] : NULL;
}

/* Whether a cell is another room's, or is open and no room's. */
static bool is_foreign(const dungeon *plan, const cell *at, int room)
{
    if (!at || at->floor_of != NOBODY)
        return at && at->floor_of != room;
    return at->symbol != plan->wall || at->walls > 1 || (at->walls == 1 && at->wall_of[0] != room);
}

static bool is_walkable(const dungeon *plan, const cell *at)
{
    const char *name = NULL;
    json_t *tile = NULL;
    json_object_foreach (json_object_get(plan->level, "tiles"), name, tile) {
        if (at && text_at(tile, "symbol")[0] == at->symbol)
            return !json_is_true(json_object_get(tile, "blocks"));
    }
    return false;
}

static bool is_listed(const dungeon *plan, int x, int y, int way)
{
    static const char *const SIDES[] = {"north", "east", "south", "west"};
    size_t index = 0;
    json_t *listed = NULL;
    json_array_foreach (json_object_get(plan->level, "ways_out"), index, listed) {
        if (int_at(listed, "at.0") == x && int_at(listed, "at.1") == y)
            return same(text_at(listed, "facing"), SIDES[way]) &&
                   int_at(listed, "room") == cell_at(plan, x, y)->floor_of;
    }
    return false;
}

/* The checker of contents finds that every walkable cell is reached. */
static const char *way_out_fault(const dungeon *plan, int x, int y)
{
    const cell *own = cell_at(plan, x, y);
    int way = __builtin_ctz((unsigned)own->faces_out);
    const int *ahead = STEPS[way];
    if (own->faces_out != 1 << way)
        return "a room is open on two sides of one cell";
    for (int depth = 0; depth <= YARD_DEPTH; depth++) {
        for (int aside = -1; aside <= 1; aside++) {
            const cell *before = cell_at(plan, x + depth * ahead[0] + aside * ahead[1],
                                         y + depth * ahead[1] + aside * ahead[0]);
            if (is_foreign(plan, before, own->floor_of))
                return "something is built against a way out";
        }
    }
    bool is_met = is_walkable(plan, own);
    for (int side = 0; side < 4; side++)
        is_met |= is_walkable(plan, cell_at(plan, x + STEPS[side][0], y + STEPS[side][1]));
    if (!is_met)
        return "the player cannot come up to a way out";
    return is_listed(plan, x, y, way) ? NULL : "a way out is not listed as it is";
}

static const char *ways_out_fault(const dungeon *plan)
{
    size_t count = 0;
    for (int i = 0; i < plan->width * plan->height; i++) {
        if (!plan->cells[i].faces_out)
            continue;
        const char *fault = way_out_fault(plan, i % plan->width, i / plan->width);
        if (fault)
            return fault;
        count++;
    }
    return count == json_array_size(json_object_get(plan->level, "ways_out"))
               ? NULL
               : "a way out is listed that is none";
}

static const char *likeness_fault(const dungeon *plan)
{
    size_t index = 0;
    json_t *link = NULL;
    if (!json_is_true(json_object_get(plan->request, "linked_rooms_differ")))
        return NULL;
    json_array_foreach (json_object_get(plan->level, "links"), index, link) {
        if (same(text_at(room_at(plan, room_named(plan, link, "from")), "template"),
                 text_at(room_at(plan, room_named(plan, link, "to")), "template")))
            return "two linked rooms have one template";
    }
    return NULL;
}

/* The open cells that hang together and are no room's floor. */
typedef struct passage {
    int cells;
    int ends[2];
    int end_count; /* 3 for more than two */
} passage;

static passage follow_passage(const dungeon *plan, int first)
{
    const int steps[] = {-1, 1, -plan->width, plan->width};
    passage found = {.cells = 1};
    plan->cells[plan->queue[0] = first].is_seen = true;
    for (int head = 0; head < found.cells; head++) {
        for (int i = 0; i < LW_COUNT(steps); i++) {
            int next = plan->queue[head] + steps[i];
            int room = plan->cells[next].floor_of;
            if (room == NOBODY && plan->cells[next].symbol != plan->wall &&
                !plan->cells[next].is_seen)
                plan->cells[plan->queue[found.cells++] = next].is_seen = true;
            if (room == NOBODY || (found.end_count > 0 && room == found.ends[0]) ||
                (found.end_count > 1 && room == found.ends[1]))
                continue;
            found.ends[lw_min(found.end_count, 1)] = room;
            found.end_count++;
        }
    }
    return found;
}

/* Marks the link that joins the passage's rooms, and returns it; NULL if none is left. */
static const json_t *take_link(dungeon *plan, passage way)
{
    size_t index = 0;
    json_t *link = NULL;
    json_array_foreach (json_object_get(plan->level, "links"), index, link) {
        const char *one = text_or(room_at(plan, way.ends[0]), "name", "");
        const char *other = text_or(room_at(plan, way.ends[1]), "name", "");
        const char *from = text_or(link, "from", "");
        const char *to = text_or(link, "to", "");
        if (!plan->is_joined[index] &&
            ((same(from, one) && same(to, other)) || (same(from, other) && same(to, one)))) {
            plan->is_joined[index] = true;
            return link;
        }
    }
    return NULL;
}

static bool is_floor_or_path(const dungeon *plan, char symbol)
{
    const char *name;
    json_t *tile;
    json_object_foreach (json_object_get(plan->level, "tiles"), name, tile) {
        if (json_object_get(tile, "width") && text_at(tile, "symbol")[0] == symbol)
            return true;
    }
    return symbol == plan->floor;
}

static const char *passage_fault(dungeon *plan, int first)
{
    passage way = follow_passage(plan, first);
    const json_t *link = way.end_count == 2 ? take_link(plan, way) : NULL;
    if (!link)
        return "a passage does not join two linked rooms, or does so for the second time";
    const json_t *lock =
        json_object_get(json_object_get(plan->level, "tiles"), text_or(link, "lock", ""));
    int to = room_named(plan, link, "to");
    int corridor = 0;
    int shared = 0;
    int locked = 0;
    int inner = 0;
    for (int i = 0; i < way.cells; i++) {
        const cell *at = &plan->cells[plan->queue[i]];
        corridor += at->walls == 0;
        shared += at->walls == 2;
        inner += at->is_inner;
        if (at->is_inner && (!is_floor_or_path(plan, at->symbol) ||
                             json_is_false(json_object_get(plan->request, "thick_doorways"))))
            return "a way through a thick wall is not empty, or not allowed";
        locked += lock && at->region == to && at->symbol == text_at(lock, "symbol")[0];
        for (int j = 0; j < at->walls; j++) {
            if (j > 1 || at->is_unmarked ||
                (at->wall_of[j] != way.ends[0] && at->wall_of[j] != way.ends[1]))
                return "a doorway is where none may open";
        }
        if (at->walls == 0
                ? at->region < plan->rooms
                : at->region != at->wall_of[0] && at->region != at->wall_of[at->walls - 1])
            return "a doorway is not its room's, or a corridor is a room's";
    }
    int width = lw_max(1, int_at(plan->request, "passage_width"));
    plan->corridors += corridor > 0;
    int outer = way.cells - corridor - inner;
    if (inner % width != 0 ||
        (corridor > 0 ? shared > 0 || outer != 2 * width : shared != width || outer != width))
        return "a doorway has the wrong width";
    if (corridor % width != 0 || corridor / width < int_at(plan->request, "corridor.min") ||
        corridor / width > int_at(plan->request, "corridor.max"))
        return "a corridor has the wrong length";
    return lock && locked != width ? "a locked link is not shut" : NULL;
}

static const char *const SIZES[] = {"width", "height"};

/* Whether a floor keeps its whole width, as axis 0, or its height. */
static bool is_fixed(const json_t *request, int axis)
{
    return json_object_get(request, "floor") &&
           json_is_number(json_object_get(request, SIZES[axis]));
}

static const char *origin_fault(const dungeon *plan)
{
    if (!json_object_get(plan->request, "floor") != !json_object_get(plan->level, "origin"))
        return "only a floor has an origin, and every floor has one";
    for (int axis = 0; axis < LW_COUNT(SIZES); axis++) {
        if (is_fixed(plan->request, axis) &&
            (int_at(plan->level, SIZES[axis]) != int_at(plan->request, SIZES[axis]) ||
             int_at(plan->level, axis == 0 ? "origin.0" : "origin.1") != 0))
            return "a floor is not of the size that was given";
    }
    return NULL;
}

static const char *joins_fault(dungeon *plan)
{
    bool has_side[4] = {false}; /* some wall of a room, or of a bend, is on each of the edges */
    for (int i = 0; i < plan->width * plan->height; i++) {
        const cell *at = &plan->cells[i];
        int edges[] = {i % plan->width, plan->width - 1 - i % plan->width, i / plan->width,
                       plan->height - 1 - i / plan->width};
        for (int side = 0; side < LW_COUNT(edges); side++) {
            if (edges[side] == 0 && at->symbol != plan->wall && !at->faces_out)
                return "the level is open at its edge";
            has_side[side] |=
                edges[side] == 0 ? at->walls > 0 : edges[side] == 1 && at->symbol != plan->wall;
        }
    }
    for (int side = 0; side < LW_COUNT(has_side); side++)
        has_side[side] |= is_fixed(plan->request, side / 2);
    if (memchr(has_side, false, sizeof has_side))
        return "the level is not cut to its rooms";
    for (int i = 0; i < plan->width * plan->height; i++) {
        const cell *at = &plan->cells[i];
        const char *fault = at->symbol != plan->wall && at->floor_of == NOBODY && !at->is_seen
                                ? passage_fault(plan, i)
                                : NULL;
        if (fault)
            return fault;
    }
    if (memchr(plan->is_joined, false, (size_t)size_at(plan->level, "links")))
        return "two linked rooms are not joined";
    return plan->rooms + plan->corridors == size_at(plan->level, "rooms")
               ? NULL
               : "the corridors are not the regions that have no name";
}

/* A lock whose tile has a count of 0 is none. */
static const char *lock_in_use(const dungeon *plan, const char *lock)
{
    const json_t *tile = json_object_get(json_object_get(plan->request, "tiles"), lock);
    return number_or(json_object_get(tile, "count"), "max", 1) > 0 ? lock : "";
}

static const char *given_graph_fault(const dungeon *plan)
{
    const json_t *links = json_object_get(plan->level, "links");
    size_t index = 0;
    json_t *given = NULL;
    if (size_at(plan->request, "links") != (int)json_array_size(links))
        return "the level has other links than the request";
    json_array_foreach (json_object_get(plan->request, "links"), index, given) {
        const json_t *link = json_array_get(links, index);
        if (!same(text_at(given, "from"), text_at(link, "from")) ||
            !same(text_at(given, "to"), text_at(link, "to")) ||
            !same(lock_in_use(plan, text_or(given, "lock", "")), text_or(link, "lock", "")))
            return "the level has other links than the request";
    }
    for (int id = 0; id < plan->rooms; id++) {
        const json_t *room = room_at(plan, id);
        given = json_object_get(json_object_get(plan->request, "rooms"), text_at(room, "name"));
        if (!same(text_or(given, "type", ""), text_or(room, "type", "")))
            return "a room has another type than the request gave it";
    }
    return NULL;
}

/* Walks from the first room, opening the mission's locks one by one. `stages` gets how many were
 * open when each room was reached. Returns how many there are, or NOBODY if they are not met so. */
static int walk_mission(const dungeon *plan, const int (*ends)[2], int *stages)
{
    const json_t *links = json_object_get(plan->level, "links");
    const json_t *locks = json_object_get(json_object_get(plan->request, "mission"), "locks");
    int count = (int)json_array_size(links);
    memset(stages, 0xff, MOST_ROOMS * sizeof *stages);
    stages[0] = 0;
    for (int stage = 0, next = 0;; stage++) {
        int gate = NOBODY;
        int gates = 0;
        for (int i = 0; i < count; i++) {
            if ((stages[ends[i][0]] == NOBODY) == (stages[ends[i][1]] == NOBODY))
                continue;
            if (json_is_string(json_object_get(json_array_get(links, (size_t)i), "lock"))) {
                gate = i;
                gates++;
                continue;
            }
            stages[ends[i][stages[ends[i][0]] != NOBODY]] = stage;
            i = gate = NOBODY;
            gates = 0;
        }
        const char *lock = "";
        while (!*lock && next < (int)json_array_size(locks))
            lock = lock_in_use(plan, json_string_value(json_array_get(locks, (size_t)next++)));
        if (gates != (*lock != '\0') ||
            (*lock && !same(lock, text_at(json_array_get(links, (size_t)gate), "lock"))))
            return NOBODY;
        if (!*lock)
            return stage;
        stages[ends[gate][stages[ends[gate][0]] != NOBODY]] = stage + 1;
    }
}

static const char *type_fault(const dungeon *plan, const char *name, const json_t *type,
                              const int *degrees, const int *stages, int locks)
{
    const json_t *bounds = json_object_get(type, "count");
    bool fills = json_is_true(json_object_get(type, "fill"));
    bool is_first = json_is_true(json_object_get(type, "first"));
    bool is_last = json_is_true(json_object_get(type, "last"));
    int least = json_object_size(bounds) > 0 ? number_or(bounds, "min", 0) : !fills;
    int most = number_or(bounds, "max", least);
    int count = 0;
    bool ends_path = false;
    for (int id = 0; id < plan->rooms; id++) {
        if (!same(text_or(room_at(plan, id), "type", ""), name))
            continue;
        count++;
        ends_path |= stages[id] == locks && degrees[id] == 1;
        if (!fills && json_is_true(json_object_get(type, "dead_end")) && degrees[id] != 1)
            return "a room that should be a dead end is none";
    }
    if (count < least || (!fills && most > 0 && count > lw_max(most, is_first + is_last)) ||
        (!fills && most == 0 && count > 0))
        return "a type has the wrong number of rooms";
    if (count > 0 && ((is_last && !ends_path) ||
                      (is_first && !same(text_or(room_at(plan, 0), "type", ""), name))))
        return "the main path does not begin or end in its type";
    return NULL;
}

static const char *mission_fault(const dungeon *plan)
{
    const json_t *mission = json_object_get(plan->request, "mission");
    int links = size_at(plan->level, "links");
    if (plan->rooms != int_at(mission, "rooms") ||
        links - plan->rooms + 1 != int_at(mission, "loops"))
        return "the mission has the wrong number of rooms or loops";
    int ends[3 * MOST_ROOMS][2] = {{0}};
    int degrees[MOST_ROOMS] = {0};
    int stages[MOST_ROOMS];
    for (int i = 0; i < 2 * links; i++) {
        const json_t *link = json_array_get(json_object_get(plan->level, "links"), (size_t)i / 2);
        degrees[ends[i / 2][i % 2] = room_named(plan, link, i % 2 ? "to" : "from")]++;
    }
    int locks = walk_mission(plan, (const int(*)[2])ends, stages);
    if (locks == NOBODY)
        return "the mission's locks are not met one by one, in order";
    const char *name = NULL;
    json_t *type = NULL;
    json_object_foreach (json_object_get(mission, "types"), name, type) {
        const char *fault = type_fault(plan, name, type, degrees, stages, locks);
        if (fault)
            return fault;
    }
    return NULL;
}

static const char *drawings_fault(const dungeon *plan, const plain_level *contents)
{
    for (int i = 0; i < contents->thing_count; i++) {
        const plain_thing *shape = &contents->things[i];
        int room = plan->cells[shape->cells[0]].floor_of;
        for (int j = 0; shape->has_walls && j < shape->count; j++) {
            if (room == NOBODY || plan->cells[shape->cells[j]].floor_of != room)
                return "a drawing with walls is not within one room";
        }
    }
    return NULL;
}

static const char *fill_fault(const dungeon *plan, const plain_level *contents)
{
    bool *unfilled = plain_unfilled(contents);
    bool has_gap = false;
    for (int i = 0; i < contents->cells; i++) {
        const cell *at = &plan->cells[i];
        has_gap |= unfilled[i] && !at->stays_empty && !at->faces_out && !at->is_inner;
    }
    free(unfilled);
    return has_gap ? "a fill has left a cell free" : NULL;
}

static const char *layout_fault(dungeon *plan, const plain_level *contents)
{
    for (int i = 0; i < contents->cells; i++)
        plan->cells[i] =
            (cell){.symbol = contents->symbols[i],
                   .ground = contents->ground[i],
                   .is_built = contents->drawn[i] && contents->symbols[i] == plan->wall,
                   .region = contents->regions[i],
                   .floor_of = NOBODY};
    if (plan->width > number_or(plan->request, "width", 512) ||
        plan->height > number_or(plan->request, "height", 512))
        return "the level is larger than it may be";
    const char *fault = NULL;
    for (; !fault && same(text_or(room_at(plan, plan->rooms), "kind", ""), "room"); plan->rooms++)
        fault = stamp_room(plan, plan->rooms);
    fault = fault ? fault : drawings_fault(plan, contents);
    fault = fault ? fault : uses_fault(plan);
    fault = fault ? fault : origin_fault(plan);
    fault = fault ? fault : ways_out_fault(plan);
    fault = fault ? fault : joins_fault(plan);
    fault = fault ? fault : likeness_fault(plan);
    if (fault)
        return fault;
    return json_array_size(json_object_get(plan->request, "links")) > 0 ? given_graph_fault(plan)
                                                                        : mission_fault(plan);
}

const char *dungeon_fault(const json_t *document)
{
    dungeon plan = {.request = at(document, "request"), .level = at(document, "level")};
    plan.width = int_at(plan.level, "width");
    plan.height = int_at(plan.level, "height");
    plan.wall = text_at(plan.level, "tiles.wall.symbol")[0];
    plan.floor = text_at(plan.level, "tiles.floor.symbol")[0];
    plan.cells = calloc((size_t)plan.width * (size_t)plan.height, sizeof *plan.cells);
    plan.queue = calloc((size_t)plan.width * (size_t)plan.height, sizeof *plan.queue);
    REQUIRE(plan.cells && plan.queue, "out of memory");
    plain_level contents = plain_level_of(document);
    const char *fault = layout_fault(&plan, &contents);
    fault = fault ? fault : contents_fault(document, false);
    fault = fault ? fault : fill_fault(&plan, &contents);
    plain_level_free(&contents);
    free(plan.cells);
    free(plan.queue);
    return fault;
}

/* Whether the object is of the first tile, by name, that has the role and is in the level. */
static bool is_stairs(const json_t *level, const json_t *object, const char *role)
{
    const char *first = NULL;
    size_t index = 0;
    json_t *other = NULL;
    json_array_foreach (json_object_get(level, "objects"), index, other) {
        const char *name = text_at(other, "tile");
        if (same(text_or(json_object_get(at(level, "tiles"), name), "role", ""), role) &&
            (!first || strcmp(name, first) < 0))
            first = name;
    }
    return first && same(first, text_at(object, "tile"));
}

static bool share_cell(const json_t *level, const json_t *object, const json_t *other_level,
                       const json_t *other)
{
    return int_at(level, "origin.0") + int_at(object, "at.0") ==
               int_at(other_level, "origin.0") + int_at(other, "at.0") &&
           int_at(level, "origin.1") + int_at(object, "at.1") ==
               int_at(other_level, "origin.1") + int_at(other, "at.1");
}

bool floors_join(const json_t *document, const json_t *next)
{
    const json_t *below = at(document, "level");
    const json_t *above = at(next, "level");
    size_t i = 0;
    size_t j = 0;
    json_t *goal = NULL;
    json_t *start = NULL;
    json_array_foreach (json_object_get(below, "objects"), i, goal) {
        json_array_foreach (json_object_get(above, "objects"), j, start) {
            if (share_cell(below, goal, above, start) && is_stairs(below, goal, "goal") &&
                is_stairs(above, start, "start"))
                return true;
        }
    }
    return false;
}
