#include "core/rules/analysis/body.h"

#include "core/rules/analysis/zones.h"

#include <assert.h>
#include <string.h>

enum {
    WIDEST_WINDOW = 4 * LW_MAX_PASSAGE_WIDTH - 3
};

void lw_stances_find(const lw_tilemap *map, int side, uint16_t *cells)
{
    int end = map->size - map->pitch;
    for (int grown = 1; grown < side; grown++) {
        for (int cell = 0; cell < end; cell++)
            cells[cell] &= cells[cell + 1];
        for (int cell = 0; cell < end; cell++)
            cells[cell] &= cells[cell + map->pitch];
    }
}

/* A square of cells around one, a bit for each, with an empty row above and below. */
typedef struct window {
    int span;
    unsigned rows[WIDEST_WINDOW + 2];
} window;

static window window_around(const lw_tilemap *map, lw_kinds blocking, int cell, int reach)
{
    window near = {.span = 2 * reach + 1};
    lw_spot centre = lw_spot_at(map, cell);
    int left = lw_max(-reach, -centre.x);
    int right = lw_min(reach, map->width - 1 - centre.x);
    for (int y = lw_max(-reach, -centre.y); y <= lw_min(reach, map->height - 1 - centre.y); y++) {
        const uint8_t *tiles = map->tiles + cell + (ptrdiff_t)y * map->pitch;
        for (int x = left; x <= right; x++)
            near.rows[y + reach + 1] |= (unsigned)!lw_kinds_have(blocking, tiles[x]) << (x + reach);
    }
    return near;
}

static window stances_of(window cells, int side)
{
    for (int grown = 1; grown < side; grown++) {
        for (int y = 1; y <= cells.span; y++) {
            unsigned both = cells.rows[y] & cells.rows[y + 1];
            cells.rows[y] = both & both >> 1;
        }
    }
    return cells;
}

static window cover_of(window stances, int side)
{
    for (int grown = 1; grown < side; grown++) {
        for (int y = stances.span; y >= 1; y--) {
            unsigned either = stances.rows[y] | stances.rows[y - 1];
            stances.rows[y] = either | either << 1;
        }
    }
    return stances;
}

static unsigned row_beside(const window *cells, int y)
{
    return cells->rows[y] << 1 | cells->rows[y] >> 1 | cells->rows[y - 1] | cells->rows[y + 1];
}

/* Whether there are some of `wanted`, and they all join within `open`. */
static bool are_joined(const window *wanted, const window *open)
{
    window reached = {.span = open->span};
    int first = 1;
    while (first <= open->span && wanted->rows[first] == 0)
        first++;
    if (first > open->span)
        return false;
    reached.rows[first] = wanted->rows[first] & -wanted->rows[first];
    for (unsigned gained = 1; gained;) {
        unsigned missing = gained = 0;
        for (int y = 1; y <= open->span; y++) {
            unsigned fresh = row_beside(&reached, y) & open->rows[y] & ~reached.rows[y];
            reached.rows[y] |= fresh;
            gained |= fresh;
            missing |= wanted->rows[y] & ~reached.rows[y];
        }
        if (!missing)
            return true;
    }
    return false;
}

/* The commonest case, for a body of one cell: the open cells of the ring form one arc that has a
 * side in it, or the whole ring. */
static bool is_simple_point(const lw_tilemap *map, lw_kinds blocking, int cell)
{
    lw_steps steps = lw_steps_of(map);
    unsigned sides = 0;
    unsigned corners = 0;
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        sides |= (unsigned)!lw_kinds_have(blocking, map->tiles[cell + steps.to[i]]) << i;
        corners |= (unsigned)!lw_kinds_have(blocking, map->tiles[cell + steps.to[4 + i]]) << i;
    }
    unsigned joined_to_next = sides & corners & (sides >> 1 | sides << 3);
    unsigned arc_ends = sides & ~joined_to_next;
    return sides != 0 && (arc_ends & (arc_ends - 1)) == 0;
}

bool lw_body_can_spare(const lw_tilemap *map, lw_kinds blocking, int side, int cell)
{
    if (side == 1)
        return is_simple_point(map, blocking, cell);
    assert(side <= LW_MAX_PASSAGE_WIDTH);
    int reach = 2 * side - 2;
    window cells = window_around(map, blocking, cell, reach);
    window lost = stances_of(cells, side);
    cells.rows[reach + 1] &= ~(1U << reach);
    window stances = stances_of(cells, side);
    for (int y = 1; y <= cells.span; y++)
        lost.rows[y] &= ~stances.rows[y];

    window uncovered = cover_of(lost, side);
    window covered = cover_of(stances, side);
    window beside = {.span = cells.span};
    for (int y = 1; y <= cells.span; y++) {
        if (uncovered.rows[y] & cells.rows[y] & ~covered.rows[y])
            return false;
        beside.rows[y] = row_beside(&lost, y) & stances.rows[y];
    }
    return are_joined(&beside, &stances);
}

int lw_stances_flood(const lw_movement *stances, int side, int cell, uint16_t *distances,
                     int *cells)
{
    int count = 0;
    for (int i = 0; count == 0 && i < side * side; i++) {
        cells[0] = cell - i / side * stances->pitch - i % side;
        count = cells[0] > 0 && stances->walkable[cells[0]];
    }
    return lw_flood_distances(stances, distances, cells, count, LW_ANY_REACH);
}

/* Marks the cells that the body can cover with these locks shut, and returns the kinds on them. */
static lw_kinds slide_from(lw_walks *walks, int cell, lw_kinds shut, bool *covered)
{
    const lw_tilemap *map = &walks->map;
    int side = walks->ruleset->def.passage_width;
    lw_movement body = walks->movement;
    body.walkable = lw_walks_take(walks, sizeof *body.walkable, "stances");
    lw_walks_set_shut(walks, shut, true);
    memcpy(body.walkable, walks->movement.walkable, (size_t)map->size * sizeof *body.walkable);
    lw_walks_set_shut(walks, shut, false);
    lw_stances_find(map, side, body.walkable);

    uint16_t *distances = lw_walks_take(walks, sizeof *distances, "stances' distances");
    int *stances = lw_walks_take(walks, sizeof *stances, "stances that are reached");
    int count = lw_stances_flood(&body, side, cell, distances, stances);
    lw_kinds found = 0;
    memset(covered, false, (size_t)map->size);
    for (int i = 0; i < count; i++) {
        for (int y = 0, row = stances[i]; y < side; y++, row += map->pitch) {
            for (int x = 0; x < side; x++) {
                covered[row + x] = true;
                found |= lw_kind_bit(map->tiles[row + x]);
            }
        }
    }
    lw_walks_release(walks, stances);
    lw_walks_release(walks, distances);
    lw_walks_release(walks, body.walkable);
    return found;
}

int lw_body_misses(lw_walks *walks, int cell, bool locks_open, int *missed)
{
    bool *covered = lw_walks_take(walks, sizeof *covered, "cells that the body covers");
    lw_kinds shut = locks_open ? 0 : walks->ruleset->locks;
    lw_kinds before = 0;
    do {
        before = shut;
        shut &= ~lw_locks_opened_by(walks->ruleset, slide_from(walks, cell, shut, covered));
    } while (shut != before && !lw_effort_is_over(walks->effort));
    int count = 0;
    for (int each = walks->map.size - 1; each > 0; each--) {
        if (walks->movement.walkable[each] && !covered[each]) {
            *missed = each;
            count++;
        }
    }
    lw_walks_release(walks, covered);
    return count;
}
