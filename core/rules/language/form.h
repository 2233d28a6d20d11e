/* A tile's form says what one of its count is: a cell, a lock, a patch, a shape, a path and so on.
 * Each form is a file in core/rules/forms/ and a row in form.c. Every operation must be given,
 * unless it says that it may be NULL. */
#pragma once

#include "core/rules/language/rule_type.h"

struct lw_inspection;

typedef struct lw_form {
    /* Whether the tile has this form. The first row that says so takes it. */
    bool (*claims)(const lw_list *tiles, const lw_tile_def *tile);

    /* May be NULL. Refuses a tile that is wrong whatever the level is. */
    bool (*check)(const lw_tile_check *check, const lw_tile_def *tile);

    /* Sets the kind's `least_cells` and what else it has of its own, and if it is present, adds it
     * to the ruleset's sets. Every kind has its name and its `original` by then, and none has
     * rules. False when `arena` runs out. */
    bool (*compile)(lw_ruleset *ruleset, int kind, lw_arena *arena);

    /* May be NULL. Refuses a kind that is present, and that this level could not hold. */
    bool (*check_in_level)(const lw_ruleset *ruleset, int kind, lw_error *error);

    /* May be NULL. Blames what is wrong with the kind in a level, besides its count. */
    void (*verify)(struct lw_inspection *inspection, int kind);

    /* A sentence to follow the news that a level has too few, with a space before it; or "". */
    const char *why_short;

    /* Adds what the level lacks of the kind. */
    void (*place)(struct lw_placement *place);

    /* What placing one of its cells costs, in the units of lw_plan, in a level of so many. */
    double (*work_per_cell)(int area);
} lw_form;

extern const lw_form LW_LOCK_FORM, LW_PATCH_FORM, LW_PATH_FORM, LW_FILL_FORM, LW_BRIDGE_FORM,
    LW_GROUP_FORM, LW_SHAPE_FORM, LW_SINGLE_FORM;

const lw_form *lw_form_of(const lw_list *tiles, const lw_tile_def *tile);

/* Refuses the tile that is being checked if its form is wrong, or if it asks for two. */
bool lw_form_check(const lw_tile_check *check);

/* The `work_per_cell` of a form that tries a few cells for each that it takes. */
double lw_sampling_work(int area);
