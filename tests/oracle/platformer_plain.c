#include "tests/oracle/platformer_plain.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_ROWS = 480,
    MOST_TARGETS = 160,
};

typedef struct world {
    int width;
    int height;
    const char *rows[MOST_ROWS];
    bool gravity;
    bool breakable;
    int tall; /* the player's height */
    int jump_height;
    int jump_distance;
    int trampoline_height;
} world;

static world world_of(const json_t *request, const json_t *rows)
{
    world made = {
        .height = (int)json_array_size(rows),
        .width = (int)json_string_length(json_array_get(rows, 0)),
        .gravity = json_is_true(at(request, "gravity")),
        .jump_height = int_at(request, "physics.jump_height"),
        .jump_distance = int_at(request, "physics.jump_distance"),
        .trampoline_height = int_at(request, "physics.trampoline_height"),
        .breakable = json_is_true(at(request, "breakable")),
    };
    made.tall = made.gravity ? int_at(request, "physics.height") : 1;
    for (int y = 0; y < made.height; y++)
        made.rows[y] = json_string_value(json_array_get(rows, (size_t)y));
    return made;
}

static char tile(const world *w, int x, int y)
{
    if (x < 0 || x >= w->width || y < 0)
        return '#';
    return (char)(y < w->height ? w->rows[y][x] : '^');
}

static bool is_open(const world *w, int x, int y)
{
    char here = tile(w, x, y);
    return here != '#' && here != 'T' && here != '^';
}

static bool can_break(const world *w, int x, int y)
{
    return w->breakable && tile(w, x, y) == '#' && x > 0 && y > 0 && x < w->width - 1 &&
           y < w->height - 1;
}

/* Whether there is room for a player whose feet are here, with or without breaking blocks. */
static bool fits(const world *w, int x, int y, bool breaking)
{
    for (int up = 0; up < w->tall; up++) {
        if (!is_open(w, x, y - up) && !(breaking && can_break(w, x, y - up)))
            return false;
    }
    return true;
}

static bool touches(const world *w, int x, int y, char wanted)
{
    for (int up = 0; up < w->tall; up++) {
        if (tile(w, x, y - up) == wanted)
            return true;
    }
    return false;
}

static bool stands(const world *w, int x, int y)
{
    char below = tile(w, x, y + 1);
    return fits(w, x, y, true) &&
           (!w->gravity || tile(w, x, y) == 'H' || below == '#' || below == 'T' || below == 'H');
}

/* Whether the rules know a move of so many cells up and then sideways, obstacles aside. */
static bool is_allowed(const world *w, int x, int y, int up, int across)
{
    if (up == -1 && across == 0)
        return true;
    if (!stands(w, x, y) || up < 0)
        return false;
    if (up == 0)
        return abs(across) == 1;
    if (up == 1 && across == 0 && (!w->gravity || tile(w, x, y) == 'H'))
        return true;
    int height = tile(w, x, y + 1) == 'T' ? w->trampoline_height : w->jump_height;
    return w->gravity && up <= height && abs(across) <= w->jump_distance;
}

/* Whether the move gets to its end alive, and without the game ending on the way. */
static bool is_possible(const world *w, int x, int y, int up, int across)
{
    if (!is_allowed(w, x, y, up, across))
        return false;
    for (int to_x = x + across, to_y = y - up; x != to_x || y != to_y;) {
        if (touches(w, x, y, 'E'))
            return false;
        if (y != to_y)
            y += up > 0 ? -1 : 1;
        else
            x += across > 0 ? 1 : -1;
        if (!fits(w, x, y, up <= 0 || !w->gravity))
            return false;
    }
    return true;
}

static int targets_of(const world *w, int cell, int *targets)
{
    int x = cell % w->width;
    int y = cell / w->width;
    int count = 0;
    int most_up = stands(w, x, y) ? w->trampoline_height + 1 : -1;
    for (int up = -1; up <= most_up && fits(w, x, y - (up > 0 ? up : 0), true); up++) {
        for (int across = -w->jump_distance - 1; across <= w->jump_distance + 1; across++) {
            if (is_possible(w, x, y, up, across))
                targets[count++] = cell - up * w->width + across;
        }
    }
    return count;
}

typedef struct edge {
    int to;
    int next; /* edge 0 ends a chain */
} edge;

/* Every move of the level as a chain for each cell: [0] as it is made, and [1] backwards. */
typedef struct graph {
    int *first[2];
    edge *edges;
} graph;

static void *checked(void *memory)
{
    REQUIRE(memory, "out of memory");
    return memory;
}

static graph graph_of(const world *w)
{
    size_t cells = (size_t)w->width * (size_t)w->height;
    size_t room = cells + 4 * (size_t)MOST_TARGETS;
    graph made = {{checked(calloc(cells, sizeof(int))), checked(calloc(cells, sizeof(int)))},
                  checked(calloc(room, sizeof(edge)))};
    int used = 1;
    for (int cell = 0; cell < (int)cells; cell++) {
        int targets[MOST_TARGETS];
        int count = targets_of(w, cell, targets);
        if ((size_t)used + 2 * (size_t)count > room) {
            room *= 2;
            made.edges = checked(realloc(made.edges, room * sizeof(edge)));
        }
        for (int i = 0; i < count; i++) {
            made.edges[used] = (edge){targets[i], made.first[0][cell]};
            made.first[0][cell] = used++;
            made.edges[used] = (edge){cell, made.first[1][targets[i]]};
            made.first[1][targets[i]] = used++;
        }
    }
    return made;
}

/* From every place where the player touches `from`, or with the feet alone for 'P'. The caller
 * frees the result. */
static bool *flood(const world *w, const graph *moves, int way, char from)
{
    size_t cells = (size_t)w->width * (size_t)w->height;
    bool *seen = checked(calloc(cells, sizeof *seen));
    int *stack = checked(calloc(cells, sizeof *stack));
    int depth = 0;
    for (int cell = 0; cell < (int)cells; cell++) {
        int x = cell % w->width;
        int y = cell / w->width;
        seen[cell] =
            fits(w, x, y, true) && (from == 'P' ? tile(w, x, y) == from : touches(w, x, y, from));
        if (seen[cell])
            stack[depth++] = cell;
    }
    while (depth > 0) {
        for (int i = moves->first[way][stack[--depth]]; i != 0; i = moves->edges[i].next) {
            if (!seen[moves->edges[i].to])
                stack[depth++] = moves->edges[i].to;
            seen[moves->edges[i].to] = true;
        }
    }
    free(stack);
    return seen;
}

/* The cell of the only such tile, or -1. */
static int only(const world *w, char wanted)
{
    int found = -1;
    for (int cell = 0; cell < w->width * w->height; cell++) {
        if (tile(w, cell % w->width, cell / w->width) != wanted)
            continue;
        if (found >= 0)
            return -1;
        found = cell;
    }
    return found;
}

/* Whether the player touches the cell from some place that is in both sets. */
static bool is_touched(const world *w, int cell, const bool *one, const bool *other)
{
    for (int down = 0; down < w->tall && cell < w->width * w->height; down++, cell += w->width) {
        if (one[cell] && other[cell])
            return true;
    }
    return false;
}

/* With `anywhere`, even a place that the player cannot get to must lead to the finish. */
static const char *broken_guarantee(const world *w, bool anywhere)
{
    int start = only(w, 'P');
    int finish = only(w, 'E');
    if (start < 0 || finish < 0)
        return start < 0 ? "player" : "exit";
    if (!fits(w, start % w->width, start / w->width, false) ||
        touches(w, start % w->width, start / w->width, 'E'))
        return "player";
    graph moves = graph_of(w);
    bool *reached = flood(w, &moves, 0, 'P');
    bool *leads_on = flood(w, &moves, 1, 'E');
    const char *fault = NULL;
    for (int cell = 0; cell < w->width * w->height; cell++) {
        int x = cell % w->width;
        int y = cell / w->width;
        if (tile(w, x, y) == '$' && !is_touched(w, cell, reached, leads_on))
            fault = "bonuses";
        else if (!fault && stands(w, x, y) && fits(w, x, y, false) && (anywhere || reached[cell]) &&
                 !leads_on[cell])
            fault = "traps";
    }
    if (!is_touched(w, finish, reached, reached))
        fault = "route";
    free(reached);
    free(leads_on);
    free(moves.first[0]);
    free(moves.first[1]);
    free(moves.edges);
    return fault;
}

const char *platformer_broken_guarantee(const json_t *request, const json_t *rows)
{
    world w = world_of(request, rows);
    return broken_guarantee(&w, false);
}

static bool is_at(const json_t *spot, int x, int y)
{
    return json_array_size(spot) == 2 && json_integer_value(json_array_get(spot, 0)) == x &&
           json_integer_value(json_array_get(spot, 1)) == y;
}

typedef struct replay {
    int x, y;
    const json_t *route;
    size_t passed;
    bool strayed;
} replay;

static void pass(replay *play, int dx, int dy)
{
    play->x += dx;
    play->y += dy;
    play->strayed |= !is_at(json_array_get(play->route, play->passed++), play->x, play->y);
}

/* Whether the block under the player is still there in a game where none grows back. */
static bool has_footing(const world *w, const replay *play)
{
    if (!w->breakable || !w->gravity || tile(w, play->x, play->y + 1) != '#')
        return true;
    for (size_t i = 0; i < play->passed; i++) {
        for (int down = 1; down <= w->tall; down++) {
            if (is_at(json_array_get(play->route, i), play->x, play->y + down))
                return false;
        }
    }
    return true;
}

static void move_and_fall(const world *w, replay *play, int up, int across)
{
    for (int i = 0; i < abs(up); i++)
        pass(play, 0, up > 0 ? -1 : 1);
    for (int i = 0; i < abs(across); i++)
        pass(play, across > 0 ? 1 : -1, 0);
    while (!stands(w, play->x, play->y) && is_possible(w, play->x, play->y, -1, 0))
        pass(play, 0, 1);
}

static const char *replay_fault(const world *w, const json_t *level)
{
    replay play = {int_at(level, "player.0"), int_at(level, "player.1"), at(level, "route"), 0, 0};
    pass(&play, 0, 0);
    if (tile(w, play.x, play.y) != 'P' || !stands(w, play.x, play.y))
        return "the player does not stand at the start";
    for (const char *word = text_at(level, "solution"); *word; word += *word == ' ') {
        int up = *word == 'D' ? -1 : (int)strspn(word, "U");
        word += abs(up);
        int across = *word == 'L' ? -(int)strspn(word, "L") : (int)strspn(word, "R");
        word += abs(across);
        if ((*word && *word != ' ') || !is_possible(w, play.x, play.y, up, across))
            return "a move breaks the rules";
        if (up >= 0 && !has_footing(w, &play))
            return "the player stands on a broken block";
        move_and_fall(w, &play, up, across);
    }
    if (!touches(w, play.x, play.y, 'E') ||
        tile(w, int_at(level, "exit.0"), int_at(level, "exit.1")) != 'E')
        return "the moves do not end at the finish";
    return play.strayed || play.passed != json_array_size(play.route) ? "the route is not the moves"
                                                                      : NULL;
}

/* Whether a room has a template's blocks and free cells within its edges, which obstacles and
 * ladders would change. */
static bool is_made_from(const world *w, const json_t *placement, const json_t *rows)
{
    for (int cell = 0; cell < 64; cell++) {
        int x = 1 + cell % 8;
        int y = 1 + cell / 8;
        char drawn = json_string_value(
            json_array_get(rows, (size_t)y))[json_is_true(at(placement, "mirrored")) ? 9 - x : x];
        char made =
            tile(w, 10 * int_at(placement, "room.0") + x, 10 * int_at(placement, "room.1") + y);
        if (strchr(".#", drawn) && (drawn == '#') != (made == '#'))
            return false;
    }
    return true;
}

static const char *uses_fault(const world *w, const json_t *request, const json_t *level)
{
    const json_t *placements = at(level, "placements");
    for (size_t index = 0; index < json_array_size(at(request, "templates")); index++) {
        const json_t *template = json_array_get(at(request, "templates"), index);
        int uses = 0;
        for (size_t i = 0; i < json_array_size(placements); i++) {
            const json_t *placement = json_array_get(placements, i);
            if (int_at(placement, "template") != (int)index)
                continue;
            uses++;
            if (json_is_false(at(request, "obstacles")) &&
                !is_made_from(w, placement, at(template, "rows")))
                return "a room is not its template";
        }
        if ((at(template, "min") && uses < int_at(template, "min")) ||
            (at(template, "max") && uses > int_at(template, "max")))
            return "a template is used too seldom or too often";
    }
    return NULL;
}

const char *platformer_fault(const json_t *document)
{
    const json_t *request = at(document, "request");
    const json_t *level = at(document, "level");
    world w = world_of(request, at(level, "rows"));
    if (w.width != 10 * int_at(request, "rooms.columns") || w.width != int_at(level, "width") ||
        w.height != 10 * int_at(request, "rooms.rows") || w.height != int_at(level, "height"))
        return "the size is wrong";
    for (int cell = 0; cell < w.width * w.height; cell++) {
        int x = cell % w.width;
        int y = cell / w.width;
        if (!strchr(".#^THPE$e", tile(&w, x, y)))
            return "a tile is unknown";
        if ((x == 0 || y == 0 || x == w.width - 1 || y == w.height - 1) && is_open(&w, x, y))
            return "the border has a gap";
    }
    /* A maze's rooms are sound throughout. A player who digs is only promised what can be reached.
     */
    const char *broken = broken_guarantee(&w, !w.breakable);
    broken = broken ? broken : uses_fault(&w, request, level);
    return broken ? broken : replay_fault(&w, level);
}
