/* All that the engine knows of one type of rule. Other code names a type only to help
 * it along, as the placer of locks does for `behind`.
 *
 * A rule's miss is 0 where it holds. Otherwise it counts steps or the like, and is negative where
 * the value is too low. Every operation must be given, unless it says that it may be NULL. */
#pragma once

#include "core/rules/language/ruleset.h"

struct lw_assessment;
struct lw_cell_orbit;
struct lw_judge;
struct lw_placement;

/* What the checks of a request's tiles can see. */
typedef struct lw_tile_check {
    const lw_list *tiles;
    const lw_tile_def *tile;       /* that is being checked */
    const lw_region_label *labels; /* the names and types that rooms can have, or NULL */
    int label_count;
    lw_error *error;
} lw_tile_check;

/* Fails with the path, a space and the reason. */
bool lw_tile_check_refuse(const lw_tile_check *check, lw_error_code code, lw_field_path path,
                          const char *reason);
bool lw_tile_check_bounds(const lw_tile_check *check, lw_field_path path, lw_real_bounds bounds);

/* The kinds that a rule's tile depends on. */
typedef struct lw_rule_needs {
    lw_kinds follows;       /* it is placed after them, unless that makes a circle */
    lw_kinds measured_from; /* the placer ignores the rule until all of them are placed */
} lw_rule_needs;

/* The members that only qualify a rule. */
enum {
    LW_BOUNDS_DETAIL = 1 << 0, /* `min` or `max`, of which it then needs one */
    LW_FROM_DETAIL = 1 << 1,
    LW_WITHIN_DETAIL = 1 << 2,
    LW_NOT_DETAIL = 1 << 3,
};

typedef struct lw_rule_type {
    unsigned details; /* that its rules may have */
    bool needs_layers;
    bool needs_start; /* a game with no start cannot have it */

    /* Refuses a rule that is wrong whatever the level is. `path` is the rule's. */
    bool (*check)(const lw_tile_check *check, lw_field_path path, const lw_rule_def *def);

    /* May be NULL. Whether the rule asks for more of its tile than the default count of 1. */
    bool (*raises_count)(const lw_rule_def *def);

    /* Fills in the rule from its `def` and `kind`. False when `arena` runs out. */
    bool (*compile)(const lw_ruleset *ruleset, lw_rule *rule, lw_arena *arena);

    /* May be NULL. Why no level of so many open cells could keep this guarantee, as the rest of a
     * sentence that begins with its path; or NULL. */
    const char *(*contradiction)(const lw_ruleset *ruleset, const lw_rule *rule, int open_cells);

    /* May be NULL. Whether two guarantees of this type, of any tiles, leave no cell for `a`. */
    bool (*excludes)(const lw_ruleset *ruleset, const lw_rule *a, const lw_rule *b);

    lw_rule_needs (*needs)(const lw_ruleset *ruleset, const lw_rule *rule);

    /* The miss at a cell, whether or not that holds the tile yet. It is never asked of a collective
     * rule, and may be NULL if all are. */
    int (*miss_at)(struct lw_judge *judge, const lw_rule *rule, int cell);

    /* Adds each miss in the whole level. lw_assess_each_cell serves most. */
    void (*assess)(struct lw_judge *judge, struct lw_assessment *assessment);

    /* What a miss other than 0 leaves of a criterion, from 1 down to 0. */
    double (*merit)(const lw_rule *rule, int miss);

    /* Writes a sentence on the worst miss, and returns the value that the level has, or NAN. */
    double (*describe)(struct lw_judge *judge, const struct lw_assessment *assessment,
                       char text[LW_DETAIL_SIZE]);

    /* May be NULL. A sentence to follow the news that it is broken, with a space before it; or "".
     */
    const char *(*advice)(const lw_ruleset *ruleset, const lw_rule *rule);

    /* May be NULL. Called as the placing of the rule's tile begins, if it is to heed the rule.
     * What it takes from the scratch is released when that ends. */
    void (*prepare)(struct lw_placement *place, const lw_rule *rule);

    /* May be NULL. For a rule that knows where it lacks a tile: writes the cells of the next such
     * place, and returns how many they are; or -1 when there is no further place. */
    int (*next_want)(struct lw_placement *place, const lw_rule *rule, int *cells);

    /* The miss of the next tile, were it put on these cells. lw_miss_at_first_image serves most. A
     * collective rule looks ahead: it misses if the tiles to come could then not comply. */
    int (*miss_of_next)(struct lw_placement *place, const lw_rule *rule,
                        const struct lw_cell_orbit *orbit);
} lw_rule_type;

#define LW_DECLARE_RULE_TYPE(type, ...) extern const lw_rule_type type;
LW_RULE_TABLE(LW_DECLARE_RULE_TYPE, LW_SKIP_ROW)
#undef LW_DECLARE_RULE_TYPE

/* The type whose member the rule has, or NULL unless there is exactly one. */
const lw_rule_type *lw_rule_type_of(const lw_rule_def *def);

/* Writes those members' names, as "to, behind and fair". */
void lw_rule_types_list(char *text, size_t size);

/* Operations that several types share. */
bool lw_checks_nothing(const lw_tile_check *check, lw_field_path path, const lw_rule_def *def);
bool lw_always_raises_count(const lw_rule_def *def);
int lw_never_misses_next(struct lw_placement *place, const lw_rule *rule,
                         const struct lw_cell_orbit *orbit);
lw_rule_needs lw_needs_nothing(const lw_ruleset *ruleset, const lw_rule *rule);
lw_rule_needs lw_needs_of_starts(const lw_ruleset *ruleset, const lw_rule *rule);
lw_rule_needs lw_needs_of_target(const lw_ruleset *ruleset, const lw_rule *rule);
lw_rule_needs lw_needs_target_first(const lw_ruleset *ruleset, const lw_rule *rule);
double lw_no_merit(const lw_rule *rule, int miss);
double lw_merit_of_steps(const lw_rule *rule, int miss);
