/* The guarantees of a level's contents: counts, reach, locks that matter, and the rules. */
#include "core/rules/analysis/groups.h"
#include "core/rules/judging/assessment.h"
#include "core/rules/judging/inspection.h"
#include "core/rules/language/form.h"

static void check_count(lw_inspection *check, int kind)
{
    const lw_kind *tile = &check->ruleset->kinds[kind];
    int count = lw_groups_count(check->walks, kind);
    int miss = lw_bounds_miss(tile->count, count);
    bool is_short = count < tile->count.min;
    check->walks->map.notes->lacking |= is_short ? lw_kind_bit(kind) : 0;
    const char *cause = is_short ? tile->form->why_short : "";
    if (miss > 0 && lw_blame(check, kind, LW_NO_CELL, LW_GRAVE_MISS * miss))
        lw_verdict_violate(check->verdict, lw_count_path(tile->def).text, count,
                           "The level has %d of %s, and must have at %s %d.%s", count, tile->name,
                           is_short ? "least" : "most",
                           is_short ? tile->count.min : tile->count.max, cause);
    if (tile->form->verify && lw_kinds_have(check->ruleset->present, kind))
        tile->form->verify(check, kind);
}

static void check_start_count(lw_inspection *check)
{
    int count = 0;
    lw_kinds starts = check->ruleset->starts;
    for (int kind; lw_kinds_next(&starts, &kind);) {
        const lw_tile_def *tile = check->ruleset->kinds[kind].def;
        count += check->walks->cell_counts[kind];
        if (count > LW_MAX_STARTS && lw_blame(check, kind, LW_NO_CELL, LW_GRAVE_MISS))
            lw_verdict_violate(check->verdict, lw_count_path(tile).text, count,
                               "The level has %d starts, and may have %d.", count, LW_MAX_STARTS);
    }
}

static void describe(lw_inspection *check, const lw_rule *rule)
{
    lw_assessment assessment = lw_rule_assess(check->judge, rule);
    if (assessment.total == 0) /* the effort is over */
        return;
    char text[LW_DETAIL_SIZE];
    double nearest = rule->type->describe(check->judge, &assessment, text);
    lw_verdict_violate(check->verdict,
                       lw_rule_path(check->ruleset->kinds[rule->kind].name, rule->index).text,
                       nearest, "%s", text);
}

/* The rule that the search found broken most often is the hardest to meet, and is named first. */
static void check_rules(lw_inspection *check)
{
    const lw_ruleset *ruleset = check->ruleset;
    int *failures = check->judge->failures;
    int broken[LW_MAX_TILES * LW_MAX_TILE_RULES];
    int count = 0;
    for (int i = 0; i < ruleset->rule_count; i++) {
        const lw_rule *rule = &ruleset->rules[i];
        int total = lw_rule_is_guarantee(rule) ? lw_rule_assess(check->judge, rule).total : 0;
        if (total == 0)
            continue;
        if (!lw_blame(check, rule->kind, LW_NO_CELL, total)) {
            failures[i]++;
            continue;
        }
        int place = count++;
        for (; place > 0 && failures[broken[place - 1]] < failures[i]; place--)
            broken[place] = broken[place - 1];
        broken[place] = i;
    }
    for (int i = 0; i < lw_min(count, LW_MAX_VIOLATIONS); i++)
        describe(check, &ruleset->rules[broken[i]]);
}

int lw_judge_verify(lw_judge *judge, lw_verdict *verdict)
{
    const lw_tilemap *map = &judge->walks.map;
    lw_inspection check = {
        .judge = judge, .walks = &judge->walks, .ruleset = judge->ruleset, .verdict = verdict};
    uint8_t *traits = map->traits;
    for (int cell = map->size - 1; cell >= 0; cell--)
        traits[cell] &= (uint8_t)~LW_FAULTY_CELL;
    map->notes->faulty = map->notes->lacking = 0;

    for (int kind = LW_FIRST_OWN_KIND; kind < judge->ruleset->kind_count; kind++)
        check_count(&check, kind);
    check_start_count(&check);
    int before = check.total;
    lw_inspect_reach(&check);
    if (verdict)
        verdict->playable =
            check.total == before &&
            !(map->notes->lacking & (judge->ruleset->starts | judge->ruleset->goals));
    if (judge->ruleset->locks)
        lw_inspect_locks(&check);
    check_rules(&check);
    map->notes->feasible = check.total == 0;
    return check.total;
}
