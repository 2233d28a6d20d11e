/* The guarantees of a level's contents: counts, reach, locks that matter, and the rules. */
#include "core/rules/analysis/units.h"
#include "core/rules/judging/assessment.h"
#include "core/rules/judging/inspection.h"
#include "core/rules/language/form.h"

#include <math.h>

/* Names the rule that left a kind no further place. */
static void blame_rule(lw_inspection *check, const lw_kind *tile, const lw_rule *rule, int count)
{
    lw_field_path path = lw_rule_path(check->ruleset->kinds[rule->kind].name, rule->index);
    const char *advice = rule->type->advice ? rule->type->advice(check->ruleset, rule) : "";
    lw_verdict_violate(check->verdict, path.text, count,
                       "%s leaves no place for %s %s, of which there must be %d.%s", path.text,
                       count > 0 ? "a further" : "any", tile->name, tile->count.min, advice);
}

static void describe_shortage(lw_inspection *check, const lw_kind *tile, int count)
{
    static const char *const CAUSES[] = {
        [LW_SPACE_HINDRANCE] = "is free and large enough",
        [LW_SYMMETRY_HINDRANCE] = "has the images that the symmetry and its count need",
        [LW_REACH_HINDRANCE] =
            "leaves every open cell and every obstacle within the player's reach",
        [LW_FACING_HINDRANCE] = "lets it face the way that it must",
    };
    int hindrance = check->walks->map.notes->hindrances[tile->original];
    if (hindrance >= LW_RULE_HINDRANCE)
        blame_rule(check, tile, &check->ruleset->rules[hindrance - LW_RULE_HINDRANCE], count);
    else if (hindrance != LW_NO_HINDRANCE && tile->unit == LW_PATH_UNIT)
        lw_verdict_violate(check->verdict, lw_tile_path(tile->name, "path.joins").text, count,
                           "No %sway, %d wide, was found for %s between the things that it joins.",
                           count > 0 ? "further " : "", tile->path.width, tile->name);
    else if (hindrance != LW_NO_HINDRANCE && !*tile->form->why_short)
        lw_verdict_violate(check->verdict, lw_count_path(tile->def).text, count,
                           "There must be %d of %s, but no %splace for one %s.", tile->count.min,
                           tile->name, count > 0 ? "further " : "", CAUSES[hindrance]);
    else
        lw_verdict_violate(check->verdict, lw_count_path(tile->def).text, count,
                           "The level has %d of %s, and must have at least %d.%s", count,
                           tile->name, tile->count.min, tile->form->why_short);
}

static void check_count(lw_inspection *check, int kind)
{
    const lw_kind *tile = &check->ruleset->kinds[kind];
    int count = lw_units_count(check->walks, kind);
    int miss = lw_bounds_miss(tile->count, count);
    bool is_short = count < tile->count.min;
    check->walks->map.notes->lacking |= is_short ? lw_kind_bit(kind) : 0;
    if (miss > 0 && lw_blame(check, kind, LW_NO_CELL, LW_GRAVE_MISS * miss)) {
        if (is_short)
            describe_shortage(check, tile, count);
        else
            lw_verdict_violate(check->verdict, lw_count_path(tile->def).text, count,
                               "The level has %d of %s, and must have at most %d.", count,
                               tile->name, tile->count.max);
    }
    if (tile->form->verify && lw_kinds_have(check->ruleset->present, kind))
        tile->form->verify(check, kind);
}

static void check_start_count(lw_inspection *check)
{
    int most = check->ruleset->most_starts;
    int count = 0;
    lw_kinds starts = check->ruleset->starts;
    for (int kind; lw_kinds_next(&starts, &kind);) {
        const lw_tile_def *tile = check->ruleset->kinds[kind].def;
        count += check->walks->cell_counts[kind];
        if (count > most && lw_blame(check, kind, LW_NO_CELL, LW_GRAVE_MISS))
            lw_verdict_violate(check->verdict, lw_count_path(tile).text, count,
                               "The level has %d starts, and may have %d.", count, most);
    }
}

static bool has_rule_of_ground(const lw_kind *tile)
{
    LW_RULES_EACH (rule, tile) {
        if (rule->type == &LW_ON_RULE)
            return true;
    }
    return false;
}

/* An object with no rule that says otherwise stands on floor. */
static void check_ground(lw_inspection *check)
{
    const lw_ruleset *ruleset = check->ruleset;
    const lw_tilemap *map = &check->walks->map;
    lw_kinds objects = lw_ruleset_objects(ruleset);
    for (int kind; lw_kinds_next(&objects, &kind);) {
        const lw_kind *tile = &ruleset->kinds[kind];
        bool may_stand =
            has_rule_of_ground(tile) || has_rule_of_ground(&ruleset->kinds[tile->original]);
        LW_CELLS_EACH (cell, check->walks, kind) {
            int ground = map->layers.beneath[cell];
            if (ground == LW_FLOOR_KIND || map->tiles[cell] != kind)
                continue;
            bool is_gate =
                lw_kinds_have(ruleset->locks, kind) && lw_kinds_have(ruleset->paths, ground);
            bool is_allowed =
                lw_kinds_have(ruleset->blocking, ground)
                    ? lw_kinds_have(ruleset->afloat, kind)
                    : may_stand || is_gate || map->layers.drawings[cell] != LW_FLOOR_KIND;
            if (is_allowed || !lw_blame(check, kind, cell, LW_GRAVE_MISS))
                continue;
            lw_spot at = lw_spot_at(map, cell);
            lw_verdict_violate(check->verdict, lw_tile_path(tile->name, "rules").text, NAN,
                               "The %s at [%d, %d] stands on %s, which no on rule allows.",
                               tile->name, at.x, at.y, ruleset->kinds[ground].name);
            break;
        }
    }
}

static void describe(lw_inspection *check, const lw_rule *rule)
{
    lw_assessment assessment = lw_rule_assess(check->judge, rule);
    if (assessment.total == 0) /* the effort is over */
        return;
    char text[LW_DETAIL_SIZE];
    double nearest = rule->type->describe(check->judge, &assessment, text);
    const char *advice = rule->type->advice ? rule->type->advice(check->ruleset, rule) : "";
    lw_verdict_violate(check->verdict,
                       lw_rule_path(check->ruleset->kinds[rule->kind].name, rule->index).text,
                       nearest, "%s%s", text, advice);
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
    if (judge->ruleset->is_layered && judge->ruleset->terrains)
        check_ground(&check);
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
