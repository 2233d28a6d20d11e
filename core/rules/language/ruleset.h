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

    bool
        is_collective; /* it is about the tile's cells together, so no cell has a miss of its own */
    bool is_mutual;    /* with its `min` alone, it says as much of where the target may go */
    bool needs_target; /* it cannot hold in a level with none of the target */
    bool needs_access; /* it cannot hold on a cell that no walk comes up to */
    bool draws_lines;  /* its miss costs more the more cells the target has */
} lw_rule;

typedef struct lw_kind {
    const lw_tile_def *def;     /* NULL for a wall or floor that the request does not name */
    const struct lw_form *form; /* NULL for wall and floor */
    const char *name;
    char symbol;
    lw_bounds count; /* neither end is unset */
    int least_cells; /* of one of its count */
    lw_bounds patch; /* cells, with neither end unset; both are 0 unless it is terrain */
    int key;         /* for a lock, the kind that opens it */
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

    lw_kinds present; /* the request's own tiles that a level may have */
    lw_kinds starts;
    lw_kinds goals;
    lw_kinds locks;
    lw_kinds keys;
    lw_kinds patches;
    lw_kinds grouped;  /* one of their count is a connected group of cells */
    lw_kinds blocking; /* with walls and the outside */
} lw_ruleset;

/* The tiles must have passed lw_tiles_check. The rules live in `arena`; false when that fails. */
bool lw_ruleset_init(lw_ruleset *ruleset, const lw_ruleset_def *def, lw_arena *arena);

/* The kind that has this name or symbol, or -1. */
int lw_kind_named(const lw_ruleset *ruleset, const char *name);
int lw_kind_of_symbol(const lw_ruleset *ruleset, char symbol);

/* How a tile's field or a rule is named in errors and criteria. */
typedef struct lw_path {
    char text[LW_FIELD_PATH_SIZE];
} lw_path;
lw_path lw_tile_path(const char *tile, const char *member);
lw_path lw_rule_path(const char *tile, int index);

/* The path of whichever of `count` and `density` the tile has. */
lw_path lw_count_path(const lw_tile_def *tile);

static inline bool lw_rule_is_guarantee(const lw_rule *rule)
{
    return rule->criterion < 0;
}

static inline bool lw_kind_is_grouped(const lw_ruleset *ruleset, int kind)
{
    return lw_kinds_have(ruleset->grouped, kind);
}

/* The fewest cells that the tiles take up. */
int64_t lw_ruleset_least_cells(const lw_ruleset *ruleset);
