/* The templates that one request can use, its own and those of the stock, and where each can have
 * doorways. Read-only once made. */
#pragma once

#include "core/generators/dungeon/options/options.h"
#include "core/rules/templates/doorways.h"
#include "core/rules/templates/ways_out.h"

enum {
    LW_MAX_STOCK_ROOMS = 160,
    LW_MAX_TEMPLATES = LW_MAX_OWN_TEMPLATES + LW_MAX_STOCK_ROOMS,

    /* The cells before a way out, and before the wall at its ends, that no other room and no
     * passage may take. That is its yard. */
    LW_YARD_DEPTH = 3,
    LW_YARD_MARGIN = LW_YARD_DEPTH + 1, /* see vicinity.h */
};

/* A template in one orientation, as the layout sees it. */
typedef struct lw_room_shape {
    int template; /* its place in the library */
    lw_footprint footprint;
    bool is_convex; /* so that no part of it lies in front of a door */
    bool has_thick_doors;
    int margin; /* LW_YARD_MARGIN if it has a way out, and otherwise 0 */

    /* Shapes with one key have the same doors. It is below LW_MAX_TEMPLATES * LW_ORIENTATIONS. */
    int doors_key;
    unsigned door_sides; /* those that have any, as LW_NORTH and its like */
    lw_door_runs doors;

    int way_out_count;
    const lw_way_out *ways_out;
} lw_room_shape;

/* A template that is closed but for its ways out, with what says when and how a room is made from
 * it. */
typedef struct lw_room_template {
    char name[LW_MAX_NAME_BYTES + 1];
    char type[LW_MAX_NAME_BYTES + 1]; /* empty for a plain room */
    const lw_template_def *def;       /* NULL in the stock */
    lw_bounds uses;                   /* neither end is unset */
    double weight;
    bool may_turn;
    bool may_mirror;

    lw_template grid;
    int doors;                   /* how many doorways its walls have room for */
    lw_door_runs door_runs;      /* as it was drawn */
    bool has_thick_doors;        /* some of those lead through more than one cell of wall */
    const lw_ways_out *ways_out; /* NULL if it has none */

    lw_room_shape *shapes;
    int shape_count;
} lw_room_template;

/* Templates that follow each other in the library. */
typedef struct lw_template_range {
    int first;
    int end;
} lw_template_range;

typedef struct lw_template_library {
    const lw_dungeon_settings *settings;
    lw_ruleset ruleset; /* for the largest level, so its counts are upper bounds */

    /* The request's own and then the stock's, each with those of one type together. */
    lw_room_template *templates;
    int own_count;
    int count;
    bool has_ways_out;
    bool has_spare_doors; /* in thick walls, which are shut unless the rooms need them */
} lw_template_library;

/* Reads the templates, but for their shapes. The tiles must have passed their check. It refuses one
 * that is open by mistake, or whose floor is not all within the player's reach. */
bool lw_template_library_read(lw_template_library *library, const lw_dungeon_settings *settings,
                              lw_arena *arena, lw_error *error);

/* Opens the spare doors, and returns whether there were any. Shapes that were made before lack
 * them. They begin shut because levels of release 1.1.0 passed them over. */
bool lw_template_library_open_spare_doors(lw_template_library *library);

/* Gives each template its shapes. False when `arena` runs out. */
bool lw_template_library_orient(lw_template_library *library, lw_arena *arena);

/* Those that serve a room of `type`, which is NULL for a plain one, with so many links: the
 * request's own of that type; or else the stock's, if one has the doors; or else the stock's plain
 * ones. It may be empty. */
lw_template_range lw_templates_for(const lw_template_library *library, const char *type, int links);

/* The most doors that one of them has, among those that may be used. */
int lw_templates_most_doors(const lw_template_library *library, lw_template_range range);

/* Its cells of floor, but for those of its ways out. */
int lw_floor_within_walls(const lw_room_template *template);

/* The path in the request of one of its own. */
lw_field_path lw_template_path(const lw_template_library *library,
                               const lw_room_template *template);
