/* A template is a piece of a level that a designer drew, in this notation:
 *
 *   #  wall      .  open      _  stays empty      +  wall in which a doorway may open
 *
 * A space is no part of it, and any other character is a tile that it keeps. It may be open at its
 * edges; a caller that needs it closed asks lw_template_leak. */
#pragma once

#include "core/rules/language/ruleset.h"

/* These keep their meanings whatever symbols the tiles have. */
#define LW_TEMPLATE_SYMBOLS "#._+ "

enum {
    LW_MAX_TEMPLATE_SIDE = 48 /* so that a row is the bits of one word */
};

/* What a template's cell may be, besides a kind of tile and LW_OUTSIDE_KIND. */
enum {
    LW_DOOR_MARK = LW_OUTSIDE_KIND - 1, /* wall, unless a doorway opens in it */
    LW_EMPTY_FLOOR = LW_OUTSIDE_KIND - 2,
};

/* One row's cells as sets. Bit x is column x. */
typedef struct lw_template_row {
    uint64_t body;     /* all that are not outside */
    uint64_t floor;    /* of those, all that are no wall */
    uint64_t walkable; /* of those, all that hold no blocking tile */
    uint64_t marks;    /* LW_DOOR_MARK */
} lw_template_row;

typedef struct lw_template {
    int width; /* without margins of spaces; 0 if there is nothing else */
    int height;
    lw_spot origin; /* where its first cell is in the rows that it was read from */
    uint8_t *cells;
    lw_template_row *rows; /* with an empty one at -1, and at `height` */
    bool is_marked;        /* doorways open only in its marks */
    int floor_cells;

    lw_kinds keeps;
    uint16_t kept[LW_MAX_KINDS]; /* what it adds to each kind's count, at least */
} lw_template;

/* Reads rows that have passed lw_symbols_check with LW_TEMPLATE_SYMBOLS. The template lives in
 * `arena`; false when that runs out. */
bool lw_template_read(lw_template *template, const lw_grid *rows, const lw_ruleset *ruleset,
                      lw_arena *arena);

/* The first cell of floor that has the outside on one of its sides, or LW_NOWHERE. */
lw_spot lw_template_leak(const lw_template *template);

/* Whether no row and no column has a gap between two of its cells. */
bool lw_template_is_convex(const lw_template *template);

/* Fills in the corners that diagonal walls leave out, so that no other floor can touch the floor
 * behind them even at a corner. Openings stay open. */
void lw_template_close_corners(lw_template *template);

static inline bool lw_template_cell_is_floor(int cell)
{
    return cell != LW_WALL_KIND && cell != LW_DOOR_MARK && cell != LW_OUTSIDE_KIND;
}

/* These three take any spot. All that is off the template is outside. */
static inline int lw_template_cell(const lw_template *template, lw_spot spot)
{
    return lw_is_within(spot, template->width, template->height)
               ? template->cells[spot.y * template->width + spot.x]
               : LW_OUTSIDE_KIND;
}

static inline bool lw_template_has_wall(const lw_template *template, lw_spot spot)
{
    int cell = lw_template_cell(template, spot);
    return cell == LW_WALL_KIND || cell == LW_DOOR_MARK;
}

static inline bool lw_template_is_walkable(const lw_template *template, lw_spot spot)
{
    return lw_is_within(spot, template->width, template->height) &&
           template->rows[spot.y].walkable >> spot.x & 1;
}
