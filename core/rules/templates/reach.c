#include "core/rules/templates/reach.h"

#include <assert.h>

/* A set of a template's cells. Its row y is at y + 1, with an empty one above and below. */
typedef struct cell_set {
    uint64_t rows[LW_MAX_TEMPLATE_SIDE + 2];
} cell_set;

/* The first cell of `open`, and all that join it. */
static cell_set flood(const cell_set *open, int height)
{
    cell_set reached = {0};
    uint64_t *rows = reached.rows;
    int first = 1;
    while (first < height && open->rows[first] == 0)
        first++;
    rows[first] = open->rows[first] & -open->rows[first];
    for (uint64_t gained = 1; gained;) {
        gained = 0;
        for (int y = first; y <= height; y++) {
            uint64_t beside = rows[y] << 1 | rows[y] >> 1 | rows[y - 1] | rows[y + 1];
            gained |= beside & open->rows[y] & ~rows[y];
            rows[y] |= beside & open->rows[y];
        }
    }
    return reached;
}

/* The first cell of `open` that a square body cannot cover, as it moves about from the first place
 * where it fits; or LW_NOWHERE. */
static lw_spot first_uncovered(const cell_set *open, int height, int side)
{
    assert(side >= 1);
    /* A stance is a place for the body, named by its top left cell. */
    cell_set stances = *open;
    for (int grown = 1; grown < side; grown++) {
        for (int y = 1; y <= height; y++) {
            uint64_t both = stances.rows[y] & stances.rows[y + 1];
            stances.rows[y] = both & both >> 1;
        }
    }
    cell_set covered = flood(&stances, height);
    for (int grown = 1; grown < side; grown++) {
        for (int y = height; y >= 1; y--) {
            uint64_t either = covered.rows[y] | covered.rows[y - 1];
            covered.rows[y] = either | either << 1;
        }
    }
    for (int y = 1; y <= height; y++) {
        uint64_t uncovered = open->rows[y] & ~covered.rows[y];
        if (uncovered)
            return (lw_spot){__builtin_ctzll(uncovered), y - 1};
    }
    return LW_NOWHERE;
}

lw_spot lw_template_walled_off(const lw_template *template)
{
    cell_set floor = {0};
    for (int y = 0; y < template->height; y++)
        floor.rows[y + 1] = template->rows[y].floor;
    return first_uncovered(&floor, template->height, 1);
}

lw_spot lw_template_unreached(const lw_template *template, int side)
{
    cell_set walkable = {0};
    for (int y = 0; y < template->height; y++)
        walkable.rows[y + 1] = template->rows[y].walkable;
    return first_uncovered(&walkable, template->height, side);
}

lw_spot lw_template_shut_in(const lw_template *template, const lw_ruleset *ruleset)
{
    const lw_template_row *rows = template->rows;
    for (int y = 0; y < template->height; y++) {
        uint64_t touched = rows[y - 1].walkable | rows[y + 1].walkable | rows[y].walkable << 1 |
                           rows[y].walkable >> 1;
        uint64_t shut_in = rows[y].floor & ~rows[y].walkable & ~touched;
        for (; shut_in; shut_in &= shut_in - 1) {
            int x = __builtin_ctzll(shut_in);
            if (!lw_kinds_have(ruleset->patches, template->cells[y * template->width + x]))
                return (lw_spot){x, y};
        }
    }
    return LW_NOWHERE;
}
