/* How far a rule is from holding: at one cell, and over a whole level. rule_type.h says what a miss
 * is. */
#pragma once

#include "core/rules/judging/judge.h"
#include "core/rules/language/rule_type.h"

#include <assert.h>

enum {
    LW_PLAIN_MISS = 5,      /* what a rule that either holds or does not counts as, in steps */
    LW_MOST_MISS = 200,     /* so that one cell with no walk does not outweigh all else */
    LW_DISTANCE_SLACK = 12, /* beyond a rule's max by more than this, all walks are alike */
};

/* How far a rule whose bounds are steps needs its target's distances flooded. */
static inline int lw_rule_reach(const lw_rule *rule)
{
    return rule->bounds.max != LW_UNSET ? rule->bounds.max + LW_DISTANCE_SLACK : rule->bounds.min;
}

/* Whether or not the cell holds the rule's tile yet. */
static inline int lw_rule_miss_at(lw_judge *judge, const lw_rule *rule, int cell)
{
    assert(!rule->is_collective);
    return rule->type->miss_at(judge, rule, cell);
}

/* From 1 for no miss, down to 0. */
static inline double lw_rule_merit(const lw_rule *rule, int miss)
{
    return miss == 0 ? 1 : rule->type->merit(rule, miss);
}

/* A rule over a whole level. */
typedef struct lw_assessment {
    const lw_rule *rule;
    uint8_t *traits; /* the tilemap's, where a guarantee's misses are marked as LW_FAULTY_CELL */
    int count;       /* of the cells, regions or wholes that were assessed */
    int total;       /* of the sizes of their misses */
    double merit;    /* their sum, and at the end their mean */
    int worst;       /* the largest miss */
    int worst_cell;  /* where that is, or LW_NO_CELL */
} lw_assessment;

lw_assessment lw_rule_assess(lw_judge *judge, const lw_rule *rule);

/* The rest is for the types of rule. */

void lw_assessment_add(lw_assessment *assessment, int miss, int cell);

/* Or each unit, for a rule that is measured from the nearest cell. */
void lw_assess_each_cell(lw_judge *judge, lw_assessment *assessment);

/* Writes a sentence on the worst cell: "The goblin at [3, 4]", and then the format. */
void lw_describe_cell(const lw_judge *judge, const lw_assessment *assessment,
                      char text[LW_DETAIL_SIZE], const char *format, ...) LW_PRINTF(4);

/* The miss of a rule that either holds or does not, and that `not` turns round. */
static inline int lw_plain_miss(const lw_rule *rule, bool holds)
{
    return holds != rule->is_negated ? 0 : LW_PLAIN_MISS;
}
