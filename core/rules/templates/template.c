#include "core/rules/templates/template.h"

#include "core/rules/language/blueprint.h"

#include <assert.h>

_Static_assert((int)LW_MAX_KINDS <= LW_EMPTY_FLOOR, "a tile's kind is never taken for a mark");
_Static_assert(LW_MAX_TEMPLATE_SIDE < 64, "a row can be shifted by a column and lose no cell");

/* The cell that each of LW_TEMPLATE_SYMBOLS stands for, plus 1. Every other character has 0. */
static const uint8_t NOTATION[UINT8_MAX + 1] = {
    ['#'] = 1 + LW_WALL_KIND, ['.'] = 1 + LW_FLOOR_KIND,   ['_'] = 1 + LW_EMPTY_FLOOR,
    ['+'] = 1 + LW_DOOR_MARK, [' '] = 1 + LW_OUTSIDE_KIND,
};

/* Counts the tile that has this symbol, and returns its kind. Cells of a compound kind may all be
 * one unit, so they count as one. */
static int keep_tile(lw_template *template, const lw_ruleset *ruleset, char symbol)
{
    int kind = lw_kind_of_symbol(ruleset, symbol);
    assert(kind >= 0);
    if (kind < LW_FIRST_OWN_KIND)
        return kind;
    template->keeps |= lw_kind_bit(kind);
    if (!lw_kind_is_compound(ruleset, kind) || template->kept[kind] == 0)
        template->kept[kind]++;
    return kind;
}

static void read_row(lw_template *template, const lw_ruleset *ruleset, const char *symbols, int y)
{
    const lw_kinds floor =
        ~(lw_kind_bit(LW_WALL_KIND) | lw_kind_bit(LW_DOOR_MARK) | lw_kind_bit(LW_OUTSIDE_KIND));
    const lw_kinds walkable = floor & ~ruleset->blocking;
    uint8_t *cells = template->cells + (ptrdiff_t)y * template->width;
    lw_template_row row = {0};
    int floor_cells = 0;
    for (int x = template->width - 1; x >= 0; x--) {
        int cell = NOTATION[(uint8_t)symbols[x]] - 1;
        if (cell < 0)
            cell = keep_tile(template, ruleset, symbols[x]);
        cells[x] = (uint8_t)cell;
        row.body = 2 * row.body + (cell != LW_OUTSIDE_KIND);
        row.floor = 2 * row.floor + lw_kinds_have(floor, cell);
        row.walkable = 2 * row.walkable + lw_kinds_have(walkable, cell);
        row.marks = 2 * row.marks + (cell == LW_DOOR_MARK);
        floor_cells += lw_kinds_have(floor, cell);
    }
    template->rows[y] = row;
    template->is_marked |= row.marks != 0;
    template->floor_cells += floor_cells;
}

bool lw_template_read(lw_template *template, const lw_grid *rows, const lw_ruleset *ruleset,
                      lw_arena *arena)
{
    assert(rows->width <= LW_MAX_TEMPLATE_SIDE && rows->height <= LW_MAX_TEMPLATE_SIDE);
    lw_rect part = lw_drawn_part(rows);
    uint8_t *cells = lw_arena_take(arena, (size_t)part.width, (size_t)part.height);
    lw_template_row *padded = lw_arena_take(arena, (size_t)part.height + 2, sizeof *padded);
    if (!cells || !padded)
        return false;
    *template = (lw_template){.width = part.width,
                              .height = part.height,
                              .origin = {part.x, part.y},
                              .cells = cells,
                              .rows = padded + 1};
    for (int y = 0; y < part.height; y++)
        read_row(template, ruleset, &rows->cells[(part.y + y) * rows->width + part.x], y);
    return true;
}

lw_spot lw_template_leak(const lw_template *template)
{
    const lw_template_row *rows = template->rows;
    for (int y = 0; y < template->height; y++) {
        uint64_t enclosed =
            rows[y - 1].body & rows[y + 1].body & rows[y].body << 1 & rows[y].body >> 1;
        uint64_t leaks = rows[y].floor & ~enclosed;
        if (leaks)
            return (lw_spot){__builtin_ctzll(leaks), y};
    }
    return LW_NOWHERE;
}

bool lw_template_is_convex(const lw_template *template)
{
    const lw_template_row *rows = template->rows;
    uint64_t ended = 0; /* the columns that had a cell in some row, and none in the next */
    for (int y = 0; y < template->height; y++) {
        uint64_t starts = rows[y].body & ~(rows[y].body << 1);
        ended |= rows[y - 1].body & ~rows[y].body;
        if ((starts & (starts - 1)) || (rows[y].body & ended))
            return false;
    }
    return true;
}

void lw_template_close_corners(lw_template *template)
{
    lw_template_row *rows = template->rows;
    uint64_t columns = (UINT64_C(1) << template->width) - 1;
    for (int y = 0; y < template->height; y++) {
        uint64_t above_or_below = rows[y - 1].floor | rows[y + 1].floor;
        uint64_t beside = above_or_below | rows[y].floor << 1 | rows[y].floor >> 1;
        uint64_t diagonal = above_or_below << 1 | above_or_below >> 1;
        uint64_t corners = diagonal & ~beside & ~rows[y].body & columns;
        rows[y].body |= corners;
        for (; corners; corners &= corners - 1)
            template->cells[y * template->width + __builtin_ctzll(corners)] = LW_WALL_KIND;
    }
}
