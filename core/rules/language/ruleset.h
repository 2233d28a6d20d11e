/* A request's tiles and rules as numbers, for a level of one size.
 *
 * A kind is a tile's number: floor, wall, and then the request's other tiles in the order of their
 * names. Sets of kinds are the bits of one word. A tile whose count is 0 keeps its number, but is
 * in no set, and its rules and those that mention it are gone. Read-only once made. */
#pragma once

#include "core/base/arena.h"
#include "core/grid/symmetry.h"
#include "core/rules/language/tiles.h"

enum {
    LW_FLOOR_KIND,
    LW_WALL_KIND,
    LW_FIRST_OWN_KIND,
    LW_MAX_KINDS = LW_FIRST_OWN_KIND + LW_MAX_TILES,
    LW_ROUTE_TARGET = LW_MAX_KINDS, /* what a `to` rule may name besides a kind */
    LW_OUTSIDE_KIND = 63,           /* of the ring of cells around a level */
};

typedef uint64_t lw_kinds;

static inline lw_kinds lw_kind_bit(int kind)
{
    return UINT64_C(1) << kind;
}

static inline bool lw_kinds_have(lw_kinds kinds, int kind)
{
    return kinds >> kind & 1;
}

/* Takes the lowest kind out of `kinds`. False when none is left. */
static inline bool lw_kinds_next(lw_kinds *kinds, int *kind)
{
    if (*kinds == 0)
        return false;
    *kind = __builtin_ctzll(*kinds);
    *kinds &= *kinds - 1;
    return true;
}

enum {
    LW_IN_ROOM = 1,
    LW_IN_CORRIDOR = 2,
    LW_IN_DEAD_END = 4,
    LW_IN_DOORWAY = 8,
};

typedef struct lw_rule {
    const lw_rule_def *def;
    const struct lw_rule_type *type;
    int kind;      /* whose rule it is */
    int index;     /* in that tile's `rules` */
    int criterion; /* its place among the weighted rules, or -1 for a guarantee */

    /* The rest is its type's to fill in. */
    int target; /* the kind that it names, or LW_ROUTE_TARGET; otherwise 0 */
    lw_bounds bounds;
    unsigned places;   /* LW_IN_ bits */
    const bool *rooms; /* for each labelled region, whether the rule names it; or NULL */

    unsigned sides;   /* of the level, as bits, for a rule that is measured from those */
    lw_kinds grounds; /* that its tile stands on */

    bool is_negated;
    bool is_collective;   /* no cell has a miss of its own, but only all of them together */
    bool is_from_nearest; /* a unit's miss is that of its nearest cell, which is the least */
    bool is_lopsided;     /* its miss may differ between the images of a cell */
    bool is_mutual;       /* with its `min` alone, it says as much of where the target may go */
    bool needs_target;    /* it cannot hold in a level with none of the target */
    bool needs_access;    /* it cannot hold on a cell that no walk comes up to */
    bool draws_lines;     /* its miss costs more the more cells the target has */
} lw_rule;

/* What a unit of a kind is: one of its count. */
typedef enum lw_unit_form {
    LW_CELL_UNIT,
    LW_CONNECTED_UNIT, /* cells that share sides */
    LW_SHAPE_UNIT,
    LW_GROUP_UNIT,
    LW_PATH_UNIT,
} lw_unit_form;

/* A cell may hold one kind of each layer. */
typedef enum lw_cell_layer {
    LW_OBJECT_LAYER,
    LW_TERRAIN_LAYER,
    LW_DRAWING_LAYER,
    LW_CELL_LAYERS,
} lw_cell_layer;

typedef struct lw_kind {
    const lw_tile_def *def;     /* NULL for a wall or floor that the request does not name */
    const struct lw_form *form; /* NULL for wall and floor */
    const char *name;
    char symbol;
    lw_bounds count; /* neither end is unset */
    lw_unit_form unit;
    lw_cell_layer layer;
    int least_cells; /* of a unit */
    int most_cells;  /* about */
    lw_bounds patch; /* cells, with neither end unset; both are 0 unless it is a patch */
    int key;         /* for a lock, the kind that opens it */
    lw_bounds group; /* members, with neither end unset; both are 0 unless it has groups */
    const struct lw_blueprint *blueprints;
    int blueprint_count;
    lw_kinds holds;   /* the other kinds that are drawn in it, and their images */
    int faces;        /* a kind, or 0 */
    lw_path_def path; /* with its defaults, and none of its `length` unset */
    lw_kinds joins;
    unsigned joined_sides;     /* as bits */
    int bridge;                /* the kind that crosses it, or 0 */
    int original;              /* the kind that it is the image of, or else itself */
    int images[LW_MAX_IMAGES]; /* what stands at each image of an original's cell */
    const lw_rule *rules;
    int rule_count;
} lw_kind;

/* Over the rules of a kind, or of a whole ruleset. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `rule` is being declared */
#define LW_RULES_EACH(rule, owner)                                                                 \
    for (const lw_rule *rule = (owner)->rules; (rule) < (owner)->rules + (owner)->rule_count;      \
         (rule)++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* What an `in` rule may call a region of a level whose rooms have names. Either may be NULL. */
typedef struct lw_region_label {
    const char *name;
    const char *type;
} lw_region_label;

typedef struct lw_ruleset_def {
    const lw_list *tiles; /* derived; must outlive the ruleset */
    int width;
    int height;
    int passage_width;
    lw_grid_symmetry symmetry;
    bool is_cut_to_rooms; /* so while a request is checked, its size is only a guess */
    bool has_rim;         /* no tile may stand on the outermost ring, so paths end next to it */
    const lw_region_label *labels; /* for the regions numbered from 0, or NULL */
    int label_count;
} lw_ruleset_def;

typedef struct lw_ruleset {
    lw_ruleset_def def;
    lw_kind kinds[LW_MAX_KINDS];
    int kind_count;
    lw_rule *rules;
    int rule_count;
    int criterion_count;
    int most_starts;

    /* It uses shapes, groups, paths or ground, so its tilemaps have layers. Any other game is
     * placed just as the first releases placed it, since they promised its levels. */
    bool is_layered;

    lw_kinds present; /* the request's own tiles that a level may have */
    lw_kinds starts;
    lw_kinds goals;
    lw_kinds locks;
    lw_kinds keys;
    lw_kinds patches;
    lw_kinds paths;
    lw_kinds fills;
    lw_kinds terrains; /* those three */
    lw_kinds bridges;
    lw_kinds shapes;
    lw_kinds drawings; /* the shapes that are no rectangles */
    lw_kinds walled;   /* the drawings that may have walls */
    lw_kinds drawn;    /* that some drawing holds */
    lw_kinds groups;
    lw_kinds images;   /* that stand at the images of another */
    lw_kinds paired;   /* those, and the others */
    lw_kinds afloat;   /* that stand on terrain which blocks */
    lw_kinds compound; /* a unit may have several cells */
    lw_kinds blocking; /* with walls and the outside */
} lw_ruleset;

/* The tiles must have passed lw_tiles_check. The rules live in `arena`; false when that fails. */
bool lw_ruleset_init(lw_ruleset *ruleset, const lw_ruleset_def *def, lw_arena *arena);

/* The kind that has this name or symbol, or -1. */
int lw_kind_named(const lw_ruleset *ruleset, const char *name);
int lw_kind_of_symbol(const lw_ruleset *ruleset, char symbol);

/* How a tile's field or a rule is named in errors and criteria. */
typedef struct lw_field_path {
    char text[LW_FIELD_PATH_SIZE];
} lw_field_path;
lw_field_path lw_tile_path(const char *tile, const char *member);
lw_field_path lw_rule_path(const char *tile, int index);

/* The path of whichever of `count` and `density` the tile has. */
lw_field_path lw_count_path(const lw_tile_def *tile);

static inline bool lw_rule_is_guarantee(const lw_rule *rule)
{
    return rule->criterion < 0;
}

static inline bool lw_kind_is_compound(const lw_ruleset *ruleset, int kind)
{
    return lw_kinds_have(ruleset->compound, kind);
}

/* The kinds that are no terrain and no bridge. */
static inline lw_kinds lw_ruleset_objects(const lw_ruleset *ruleset)
{
    return ruleset->present & ~(ruleset->terrains | ruleset->bridges);
}

/* An original and the kinds that stand at its images. */
lw_kinds lw_kind_with_images(const lw_ruleset *ruleset, int kind);
lw_kinds lw_originals_of(const lw_ruleset *ruleset, lw_kinds kinds);

/* Whether some path joins it. */
bool lw_kind_is_joined(const lw_ruleset *ruleset, int kind);

/* Whether the rule asks that its tile be behind its target. */
bool lw_rule_puts_behind(const lw_rule *rule);

/* The fewest cells that the tiles take up. */
int64_t lw_ruleset_least_cells(const lw_ruleset *ruleset);

/* Whether a unit of the kind is measured from its nearest cell, whatever a rule says. */
static inline bool lw_kind_is_measured_whole(const lw_ruleset *ruleset, int kind)
{
    return lw_kinds_have(ruleset->shapes | ruleset->groups | ruleset->paths, kind);
}
