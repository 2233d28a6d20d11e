/* The templates that one request can use, its own and those of the stock, and where each can have
 * doorways. Read-only once made. */
#pragma once

#include "core/generators/dungeon/options.h"

enum {
    LW_MAX_TEMPLATES = LW_MAX_OWN_TEMPLATES + 160, /* with the stock */
    LW_MAX_SIDE_RUNS = 16,
};

/* What a template's cell may be, besides a kind of tile and LW_OUTSIDE_KIND. */
enum {
    LW_DOOR_MARK = LW_OUTSIDE_KIND - 1, /* wall, unless a doorway opens in it */
    LW_EMPTY_FLOOR = LW_OUTSIDE_KIND - 2,
};

/* A row of places for a doorway, in one straight wall. `line` is the wall's row or column; the
 * doorway's top or left cell may be anywhere along it from `first` to `last`. */
typedef struct lw_door_run {
    int8_t line;
    int8_t first;
    int8_t last;
} lw_door_run;

/* A template in one orientation, as the layout sees it. Bit x of a row is its column x. */
typedef struct lw_room_shape {
    int template;
    int turn;    /* quarter turns clockwise */
    bool mirror; /* left to right, before the turn */
    int width;
    int height;
    uint64_t *body;  /* every cell that is not outside */
    uint64_t *floor; /* every cell that is no wall either */
    int run_counts[LW_DIRECTIONS];
    lw_door_run runs[LW_DIRECTIONS][LW_MAX_SIDE_RUNS]; /* by the way that they face */
} lw_room_shape;

typedef struct lw_template {
    char name[LW_MAX_NAME_BYTES + 1];
    char type[LW_MAX_NAME_BYTES + 1]; /* empty for a plain room */
    const lw_template_def *def;       /* NULL in the stock */
    lw_bounds uses;                   /* neither end is unset */
    double weight;

    int width; /* without margins of spaces */
    int height;
    uint8_t *cells;
    bool is_marked; /* doorways open only in its LW_DOOR_MARK */
    int floor_cells;
    int doors; /* how many doorways its walls have room for */

    lw_kinds keeps;
    uint16_t kept[LW_MAX_KINDS]; /* what it adds to each kind's count, at least */

    lw_room_shape *shapes;
    int shape_count;
} lw_template;

/* Templates that follow each other in the library. */
typedef struct lw_template_range {
    int first;
    int end;
} lw_template_range;

typedef struct lw_template_library {
    const lw_dungeon_settings *settings;
    lw_ruleset ruleset; /* for the largest level, so its counts are upper bounds */

    /* The request's own and then the stock's, each with those of one type together. */
    lw_template *templates;
    int own_count;
    int count;
} lw_template_library;

/* Reads the templates, but for their shapes. The tiles must have passed their check. It refuses one
 * that is not closed, or whose floor is not all within the player's reach. */
bool lw_template_library_read(lw_template_library *library, const lw_dungeon_settings *settings,
                              lw_arena *arena, lw_error *error);

/* Gives each template its shapes. False when `arena` runs out. */
bool lw_template_library_orient(const lw_template_library *library, lw_arena *arena);

/* Those that serve a room of `type`, which is NULL for a plain one, with so many links: the
 * request's own of that type; or else the stock's, if one has the doors; or else the stock's plain
 * ones. It may be empty. */
lw_template_range lw_templates_for(const lw_template_library *library, const char *type, int links);

/* The most doors that one of them has, among those that may be used. */
int lw_templates_most_doors(const lw_template_library *library, lw_template_range range);

/* The path in the request of one of its own. */
lw_path lw_template_path(const lw_template_library *library, const lw_template *template);

static inline bool lw_template_cell_is_wall(int cell)
{
    return cell == LW_WALL_KIND || cell == LW_DOOR_MARK;
}

static inline int lw_template_cell(const lw_template *template, lw_spot spot)
{
    return lw_is_within(spot, template->width, template->height)
               ? template->cells[spot.y * template->width + spot.x]
               : LW_OUTSIDE_KIND;
}

/* Where a cell of the template is in the shape. */
static inline lw_spot lw_shape_spot(const lw_room_shape *shape, const lw_template *template,
                                    lw_spot spot)
{
    int x = shape->mirror ? template->width - 1 - spot.x : spot.x;
    int right = shape->width - 1;
    int bottom = shape->height - 1;
    return shape->turn == 0   ? (lw_spot){x, spot.y}
           : shape->turn == 1 ? (lw_spot){right - spot.y, x}
           : shape->turn == 2 ? (lw_spot){right - x, bottom - spot.y}
                              : (lw_spot){spot.y, bottom - x};
}

/* A spot's coordinate in the direction that a doorway faces, and that along its wall. */
static inline int lw_across(lw_spot spot, int facing)
{
    return facing % 2 ? spot.x : spot.y;
}

static inline int lw_along(lw_spot spot, int facing)
{
    return facing % 2 ? spot.y : spot.x;
}

static inline lw_spot lw_spot_facing(int facing, int across, int along)
{
    return facing % 2 ? (lw_spot){across, along} : (lw_spot){along, across};
}
