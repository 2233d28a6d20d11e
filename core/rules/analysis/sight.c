/* Looking for many cells at once is recursive shadowcasting, in exact fractions.
 * A wall shades an open interval of slopes, so it agrees with lw_is_hidden on every line. */
#include "core/rules/analysis/sight.h"

#include <assert.h>
#include <string.h>

enum {
    WORK_PER_LINE = 30 /* of one beam */
};

/* Visits the cells whose insides the line passes through. `lead` says in whole numbers which comes
 * first, the next vertical edge or the next horizontal one; at 0 they meet in a corner. */
bool lw_is_hidden(const lw_tilemap *map, int from, int to)
{
    lw_spot start = lw_spot_at(map, from);
    lw_spot end = lw_spot_at(map, to);
    int across = abs(end.x - start.x);
    int down = abs(end.y - start.y);
    int step_x = end.x > start.x ? 1 : -1;
    int step_y = end.y > start.y ? map->pitch : -map->pitch;
    for (int cell = from, lead = across - down; cell != to;) {
        bool moves_across = lead >= 0;
        bool moves_down = lead <= 0;
        cell += (moves_across ? step_x : 0) + (moves_down ? step_y : 0);
        lead += (moves_down ? 2 * across : 0) - (moves_across ? 2 * down : 0);
        if (map->tiles[cell] == LW_WALL_KIND)
            return true;
    }
    return false;
}

bool lw_sight_init(lw_sight *sight, lw_spot size, lw_effort *effort, lw_arena *arena)
{
    *sight = (lw_sight){.width = size.x, .height = size.y, .effort = effort};
    sight->rows = lw_arena_take_uncleared(arena, (size_t)size.x, (size_t)size.y);
    sight->columns = lw_arena_take_uncleared(arena, (size_t)size.x, (size_t)size.y);
    return sight->rows && sight->columns;
}

void lw_sight_put(lw_sight *sight, lw_spot spot, int kind)
{
    sight->rows[spot.y * sight->width + spot.x] = (uint8_t)kind;
    sight->columns[spot.x * sight->height + spot.y] = (uint8_t)kind;
}

void lw_sight_load_walls(lw_sight *sight, const lw_tilemap *map)
{
    assert(map->width == sight->width && map->height == sight->height);
    for (lw_spot spot = {0, 0}; spot.y < map->height; spot.y++) {
        for (spot.x = 0; spot.x < map->width; spot.x++) {
            bool is_wall = map->tiles[lw_cell_at(map, spot)] == LW_WALL_KIND;
            lw_sight_put(sight, spot, is_wall ? LW_WALL_KIND : LW_FLOOR_KIND);
        }
    }
}

/* A quarter of the view. A cell in it lies some lines deep, and some cells aside within its line.
 */
typedef struct quadrant {
    const uint8_t *eye;
    ptrdiff_t deeper; /* from one line to the next */
    int deepest;
    lw_bounds aside;
    int kind;
    lw_effort *effort;
} quadrant;

typedef struct slope {
    int aside;
    int depth; /* above 0 */
} slope;

static bool is_below(slope a, slope b)
{
    return a.aside * b.depth < b.aside * a.depth;
}

/* The cells of a line that lie nearest to where the slope crosses it, below and above. */
static lw_bounds crossing_of(slope line, int depth)
{
    div_t exact = div(line.aside * depth, line.depth);
    return (lw_bounds){exact.quot - (exact.rem < 0), exact.quot + (exact.rem > 0)};
}

/* The slope of the corner that bounds a wall's shadow, on its low side (-1) or its high one (1). */
static slope shadow_edge(int aside, int depth, int side)
{
    int edge = 2 * aside + side;
    return (slope){edge, edge * side > 0 ? 2 * depth - 1 : 2 * depth + 1};
}

/* The first cell of the line within `range` that holds `kind`, or else the one past the range. */
static int find_in_line(const quadrant *view, const uint8_t *line, lw_bounds range, int kind)
{
    int first = lw_max(range.min, view->aside.min);
    int count = lw_min(range.max, view->aside.max) + 1 - first;
    const uint8_t *found = count > 0 ? memchr(line + first, kind, (size_t)count) : NULL;
    return found ? (int)(found - line) : range.max + 1;
}

/* Follows the beam between two slopes, both included. A wall cannot hide a cell of its own line. */
static bool beam_finds(const quadrant *view, int depth, slope low, slope high)
{
    for (; depth <= view->deepest; depth++) {
        const uint8_t *line = view->eye + depth * view->deeper;
        lw_bounds left = crossing_of(low, depth);
        lw_bounds right = crossing_of(high, depth);
        view->effort->spent += WORK_PER_LINE;
        if (left.min > view->aside.max || right.max < view->aside.min)
            return false;
        if (find_in_line(view, line, (lw_bounds){left.max, right.min}, view->kind) <= right.min)
            return true;

        lw_bounds rest = {left.min, right.max};
        for (int wall; (wall = find_in_line(view, line, rest, LW_WALL_KIND)) <= rest.max;) {
            slope begins = shadow_edge(wall, depth, -1);
            while (wall < lw_min(rest.max, view->aside.max) && line[wall + 1] == LW_WALL_KIND)
                wall++;
            slope ends = shadow_edge(wall, depth, 1);
            if (!is_below(begins, low) &&
                beam_finds(view, depth + 1, low, is_below(begins, high) ? begins : high))
                return true;
            low = is_below(low, ends) ? ends : low;
            if (is_below(high, low))
                return false;
            rest.min = wall + 1;
        }
    }
    return false;
}

/* Looks both ways across `lines`, of which there are `size.y`, each of `size.x` cells. */
static bool finds_across(const lw_sight *sight, const uint8_t *lines, lw_spot size, lw_spot from,
                         int kind)
{
    const slope low = {-1, 1};
    const slope high = {1, 1};
    quadrant forward = {.eye = lines + (ptrdiff_t)from.y * size.x + from.x,
                        .deeper = size.x,
                        .deepest = size.y - 1 - from.y,
                        .aside = {-from.x, size.x - 1 - from.x},
                        .kind = kind,
                        .effort = sight->effort};
    quadrant back = forward;
    back.deeper = -size.x;
    back.deepest = from.y;
    return beam_finds(&forward, 1, low, high) || beam_finds(&back, 1, low, high);
}

bool lw_sight_finds(const lw_sight *sight, lw_spot from, int kind)
{
    assert(lw_is_within(from, sight->width, sight->height) && kind >= LW_FIRST_OWN_KIND);
    return finds_across(sight, sight->rows, (lw_spot){sight->width, sight->height}, from, kind) ||
           finds_across(sight, sight->columns, (lw_spot){sight->height, sight->width},
                        (lw_spot){from.y, from.x}, kind);
}
