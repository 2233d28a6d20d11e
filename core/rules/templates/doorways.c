#include "core/rules/templates/doorways.h"

#include <assert.h>

/* Row y as it would be if each cell held what lies so many steps away in `direction`. */
static inline lw_template_row row_seen(const lw_template *template, int y, int direction, int steps)
{
    lw_spot offset = lw_offset((lw_spot){0, y}, direction, steps);
    if (offset.y < 0 || offset.y >= template->height)
        return (lw_template_row){0};
    lw_template_row row = template->rows[offset.y];
    int left = lw_max(-offset.x, 0);
    int right = lw_max(offset.x, 0);
    return (lw_template_row){row.body << left >> right, row.floor << left >> right,
                             row.walkable << left >> right, row.marks << left >> right};
}

static uint64_t walls_of(lw_template_row row)
{
    return row.body & ~row.floor;
}

/* The cells of row y that can be part of a doorway that faces this way. */
static inline uint64_t openable_cells(const lw_template *template, int width, int y, int facing)
{
    uint64_t cells = template->is_marked ? template->rows[y].marks : walls_of(template->rows[y]);
    cells &= ~row_seen(template, y, facing, 1).body;
    cells &= walls_of(row_seen(template, y, lw_turn_right(facing), 1));
    cells &= walls_of(row_seen(template, y, lw_turn_right(facing), -1));
    for (int depth = 1; depth <= width; depth++)
        cells &= row_seen(template, y, facing, -depth).walkable;
    return cells;
}

static void set_run(lw_side_runs *side, int index, lw_door_run run)
{
    side->lines[index] = (int8_t)run.line;
    side->firsts[index] = (int8_t)run.first;
    side->lasts[index] = (int8_t)run.last;
}

/* Once a side has all the runs that it may, a longer one takes the place of the shortest. */
static void keep_run(lw_door_runs *found, int facing, lw_door_run run)
{
    lw_side_runs *side = &found->sides[facing];
    if (found->counts[facing] < LW_MAX_SIDE_RUNS) {
        set_run(side, found->counts[facing]++, run);
        return;
    }
    int shortest = 0;
    for (int i = 1; i < LW_MAX_SIDE_RUNS; i++) {
        if (side->lasts[i] - side->firsts[i] < side->lasts[shortest] - side->firsts[shortest])
            shortest = i;
    }
    if (run.last - run.first > side->lasts[shortest] - side->firsts[shortest])
        set_run(side, shortest, run);
}

/* Keeps the runs among one line's openable cells, and returns how many doorways fit in them. */
static int add_runs(lw_door_runs *found, int facing, int width, int line, uint64_t cells)
{
    int doors = 0;
    while (cells) {
        int first = __builtin_ctzll(cells);
        int length = __builtin_ctzll(~(cells >> first));
        int end = first + length;
        if (length >= width)
            keep_run(found, facing, (lw_door_run){line, first, end - width});
        doors += (length + 1) / (width + 1); /* a cell of wall stays between two */
        cells &= UINT64_MAX << end;
    }
    return doors;
}

int lw_doorways_find(const lw_template *template, int width, const lw_thick_doors *thick,
                     lw_door_runs *found)
{
    assert(width >= 1 && width < LW_MAX_TEMPLATE_SIDE);
    *found = (lw_door_runs){0};
    int doors = 0;
#pragma GCC unroll 4
    for (int facing = 0; facing < LW_DIRECTIONS; facing++) {
        uint64_t lines[LW_MAX_TEMPLATE_SIDE] = {0};
        for (int y = 0; y < template->height; y++) {
            uint64_t cells = openable_cells(template, width, y, facing);
            cells |= thick ? thick->rows[facing][y] : 0;
            for (; cells; cells &= cells - 1) {
                lw_spot spot = {__builtin_ctzll(cells), y};
                lines[lw_across(spot, facing)] |= UINT64_C(1) << lw_along(spot, facing);
            }
        }
        int line_count = lw_across((lw_spot){template->width, template->height}, facing);
        for (int line = 0; line < line_count; line++)
            doors += add_runs(found, facing, width, line, lines[line]);
    }
    return doors;
}

void lw_doorways_orient(const lw_template *template, int width, const lw_door_runs *found,
                        lw_orientation orientation, lw_door_runs *oriented)
{
    assert(found != oriented);
    lw_spot size = {template->width, template->height};
    lw_spot reverses = {lw_reverses_x(orientation), lw_reverses_y(orientation)};
    *oriented = (lw_door_runs){0};
#pragma GCC unroll 4
    for (int facing = 0; facing < LW_DIRECTIONS; facing++) {
        int turned = lw_oriented_direction(orientation, facing);
        int last_line = lw_across(size, facing) - 1;
        int last_place = lw_along(size, facing) - width;
        oriented->counts[turned] = found->counts[facing];
        for (int i = 0; i < found->counts[facing]; i++) {
            lw_door_run run = lw_door_run_at(found, facing, i);
            if (lw_across(reverses, facing))
                run.line = last_line - run.line;
            if (lw_along(reverses, facing))
                run = (lw_door_run){run.line, last_place - run.last, last_place - run.first};
            set_run(&oriented->sides[turned], i, run);
        }
    }
}
