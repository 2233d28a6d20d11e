#include "core/rules/judging/assessment.h"

#include "core/rules/analysis/units.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    MOST_TOTAL = INT_MAX / 4096 /* so that those of all rules can be summed */
};

void lw_assessment_add(lw_assessment *assessment, int miss, int cell)
{
    assessment->merit += lw_rule_merit(assessment->rule, miss);
    assessment->count++;
    if (miss == 0)
        return;
    assessment->total = lw_min(assessment->total + lw_min(abs(miss), LW_MOST_MISS), MOST_TOTAL);
    if (abs(miss) > abs(assessment->worst)) {
        assessment->worst = miss;
        assessment->worst_cell = cell;
    }
    if (lw_rule_is_guarantee(assessment->rule))
        assessment->traits[cell] |= LW_FAULTY_CELL;
}

static void assess_each_unit(lw_judge *judge, lw_assessment *assessment)
{
    lw_units units = lw_units_find(&judge->walks, assessment->rule->kind);
    for (int index = 0; index < units.count; index++) {
        lw_unit unit = lw_unit_at(&units, index);
        int nearest = LW_NO_CELL;
        int least = INT_MAX;
        for (int i = 0; i < unit.count; i++) {
            int miss = lw_rule_miss_at(judge, assessment->rule, unit.cells[i]);
            nearest = miss < least ? unit.cells[i] : nearest;
            least = lw_min(least, miss);
        }
        if (unit.count > 0)
            lw_assessment_add(assessment, least, nearest);
    }
    lw_units_release(&judge->walks, &units);
}

void lw_assess_each_cell(lw_judge *judge, lw_assessment *assessment)
{
    const lw_rule *rule = assessment->rule;
    if (rule->is_from_nearest) {
        assess_each_unit(judge, assessment);
        return;
    }
    LW_CELLS_EACH (cell, &judge->walks, rule->kind) {
        if (judge->walks.map.tiles[cell] != LW_WALL_KIND)
            lw_assessment_add(assessment, lw_rule_miss_at(judge, rule, cell), cell);
    }
}

lw_assessment lw_rule_assess(lw_judge *judge, const lw_rule *rule)
{
    lw_assessment assessment = {.rule = rule, .traits = judge->walks.map.traits};
    if (!lw_effort_is_over(judge->walks.effort))
        rule->type->assess(judge, &assessment);
    assessment.merit = assessment.count > 0 ? assessment.merit / assessment.count : 1;
    return assessment;
}

void lw_describe_cell(const lw_judge *judge, const lw_assessment *assessment,
                      char text[LW_DETAIL_SIZE], const char *format, ...)
{
    char rest[LW_DETAIL_SIZE / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(rest, sizeof rest, format, arguments);
    va_end(arguments);
    lw_spot at = lw_spot_at(&judge->walks.map, assessment->worst_cell);
    snprintf(text, LW_DETAIL_SIZE, "The %s at [%d, %d] %s.",
             judge->ruleset->kinds[assessment->rule->kind].name, at.x, at.y, rest);
}
