#include "core/rules/shapes/window.h"

#include <assert.h>

typedef uint64_t bit_rows[LW_WIDEST_WINDOW + 2];

void lw_window_read(lw_window *window, const lw_tilemap *map, lw_kinds blocking, lw_rect rect)
{
    assert(rect.width <= LW_WIDEST_WINDOW && rect.height <= LW_WIDEST_WINDOW);
    lw_rect inside = lw_rects_met(rect, (lw_rect){0, 0, map->width, map->height});
    window->rect = rect;
    memset(window->rows, 0, (size_t)(rect.height + 2) * sizeof *window->rows);
    for (int y = inside.y; y < inside.y + inside.height; y++) {
        const uint8_t *tiles = map->tiles + lw_cell_at(map, (lw_spot){0, y});
        uint64_t row = 0;
        for (int x = inside.x; x < inside.x + inside.width; x++)
            row |= (uint64_t)!lw_kinds_have(blocking, tiles[x]) << (x - rect.x);
        window->rows[y - rect.y + 1] = row;
    }
}

void lw_window_set(lw_window *window, lw_spot spot, bool is_walkable)
{
    if (!lw_rect_holds(window->rect, spot))
        return;
    uint64_t *row = &window->rows[spot.y - window->rect.y + 1];
    int x = spot.x - window->rect.x;
    *row = (*row & ~(UINT64_C(1) << x)) | (uint64_t)is_walkable << x;
}

bool lw_window_has(const lw_window *window, lw_spot spot)
{
    return lw_rect_holds(window->rect, spot) &&
           window->rows[spot.y - window->rect.y + 1] >> (spot.x - window->rect.x) & 1;
}

static void find_stances(const lw_window *window, int side, bit_rows stances)
{
    int height = window->rect.height;
    memcpy(stances, window->rows, (size_t)(height + 2) * sizeof *stances);
    for (int grown = 1; grown < side; grown++) {
        for (int y = 1; y <= height; y++) {
            uint64_t both = stances[y] & stances[y + 1];
            stances[y] = both & both >> 1;
        }
    }
}

static uint64_t covered_in_row(const bit_rows stances, int side, int y)
{
    uint64_t above = 0;
    uint64_t covered = 0;
    for (int i = 0; i < side && i < y; i++)
        above |= stances[y - i];
    for (int i = 0; i < side; i++)
        covered |= above << i;
    return covered;
}

/* Moves the part of `left` that has the `seed` of row `y` into `part`. */
static void take_part(bit_rows left, int height, int y, uint64_t seed, bit_rows part)
{
    memset(part, 0, (size_t)(height + 2) * sizeof *part);
    part[y] = seed;
    left[y] &= ~seed;
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (int row = 1; row <= height; row++) {
            uint64_t beside = part[row - 1] | part[row + 1];
            for (uint64_t gained;
                 (gained = (beside | part[row] << 1 | part[row] >> 1) & left[row]) != 0;) {
                part[row] |= gained;
                left[row] &= ~gained;
                has_grown = true;
            }
        }
    }
}

/* The stances of a row that lie along the window's edge, and so are not changed. */
static uint64_t rim_of_row(lw_rect rect, int side, int y)
{
    if (y == 1 || y == rect.height - side + 1)
        return ~UINT64_C(0);
    return 1 | UINT64_C(1) << (rect.width - side);
}

/* Each part that reached the rim must still join the same stances of it, and none may be left that
 * does not reach it. */
static bool keeps_parts(lw_rect rect, int side, bit_rows before, bit_rows after)
{
    bit_rows old_part;
    bit_rows new_part;
    bool has_rim = false;
    for (int y = 1; y <= rect.height; y++) {
        for (uint64_t rim; (rim = before[y] & rim_of_row(rect, side, y)) != 0; has_rim = true) {
            take_part(before, rect.height, y, rim & -rim, old_part);
            if (after[y] & rim & -rim)
                take_part(after, rect.height, y, rim & -rim, new_part);
            for (int row = 1; row <= rect.height; row++) {
                if (old_part[row] & rim_of_row(rect, side, row) & after[row])
                    return false;
            }
        }
    }
    int parts_apart = 0;
    for (int y = 1; y <= rect.height; y++) {
        for (; after[y] != 0; parts_apart++)
            take_part(after, rect.height, y, after[y] & -after[y], new_part);
    }
    return parts_apart <= !has_rim;
}

bool lw_window_keeps_reach(const lw_window *before, const lw_window *after, int side)
{
    bit_rows old_stances;
    bit_rows new_stances;
    find_stances(before, side, old_stances);
    find_stances(after, side, new_stances);
    for (int y = 1; side > 1 && y <= before->rect.height; y++) {
        uint64_t owed = covered_in_row(old_stances, side, y) | ~before->rows[y];
        if (after->rows[y] & owed & ~covered_in_row(new_stances, side, y))
            return false;
    }
    return keeps_parts(before->rect, side, old_stances, new_stances);
}
