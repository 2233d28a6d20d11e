/* Leaves room for what is to come. A dependent is a kind that must be close to the one that is
 * being placed, and has further rules: a stand beside a bed, and against a wall. */
#include "core/rules/analysis/instances.h"
#include "core/rules/placement/placement.h"

enum {
    CLOSE = 3, /* steps. A dependent that may be further has so many cells that some will do */
    WORK_PER_CELL = 10,
};

/* The most steps from its target at which the rule wants its tile, or INT_MAX. */
static int closeness_of(const lw_rule *rule)
{
    if (!lw_rule_is_guarantee(rule) || rule->target == rule->kind)
        return INT_MAX;
    if (rule->type == &LW_PER_RULE && rule->bounds.min > 0 && rule->def->within != LW_UNSET)
        return rule->def->within;
    return rule->type == &LW_TO_RULE && rule->bounds.max != LW_UNSET ? rule->bounds.max : INT_MAX;
}

static bool is_dependent(const lw_ruleset *ruleset, const lw_rule *rule)
{
    const lw_kind *tile = &ruleset->kinds[rule->kind];
    return closeness_of(rule) <= CLOSE && lw_kinds_have(ruleset->present, rule->target) &&
           tile->count.min > 0 &&
           (tile->rule_count > 1 || lw_kinds_have(ruleset->blocking, rule->kind));
}

bool lw_looking_ahead_helps(const lw_ruleset *ruleset)
{
    LW_RULES_EACH (rule, ruleset) {
        if (is_dependent(ruleset, rule))
            return true;
    }
    return false;
}

void lw_placement_look_ahead(lw_placement *place)
{
    LW_RULES_EACH (rule, place->ruleset) {
        if (rule->target == place->kind && lw_kinds_have(place->placer->pending, rule->kind) &&
            place->dependent_count < LW_MOST_DEPENDENTS && is_dependent(place->ruleset, rule))
            place->dependents[place->dependent_count++] = rule;
        place->is_guarded |=
            rule->type == &LW_GUARDS_RULE && rule->target == place->kind && !rule->is_negated;
    }
    place->has_weights |= place->dependent_count > 0;
}

/* By those of its other guarantees that can be measured yet. */
static bool suits(lw_placement *place, int kind, int cell)
{
    const lw_ruleset *ruleset = place->ruleset;
    const lw_tilemap *map = &place->walks->map;
    bool has_ground = lw_is_vacant(map, cell);
    LW_RULES_EACH (rule, &ruleset->kinds[kind])
        has_ground |=
            lw_kinds_have(rule->grounds, map->tiles[cell]) && map->tiles[cell] != LW_FLOOR_KIND;
    if (!has_ground)
        return false;
    LW_RULES_EACH (rule, &ruleset->kinds[kind]) {
        bool is_known = lw_rule_is_guarantee(rule) && !rule->is_collective &&
                        !(rule->grounds & ruleset->fills) &&
                        !(rule->type->needs(ruleset, rule).measured_from & place->placer->pending);
        if (is_known && lw_rule_miss_at(place->judge, rule, cell) != 0)
            return false;
    }
    return !lw_kinds_have(ruleset->blocking, kind) ||
           !(map->traits[cell] & LW_DOORWAY_CELL || lw_marks_at(map, cell) & LW_ENTRY_MARK);
}

static bool is_among(lw_unit unit, int cell)
{
    for (int i = 0; i < unit.count; i++) {
        if (unit.cells[i] == cell)
            return true;
    }
    return false;
}

static bool has_place(lw_placement *place, const lw_rule *rule, lw_unit cells, int reach)
{
    const lw_tilemap *map = &place->walks->map;
    for (int i = 0; i < cells.count; i++) {
        lw_spot own = lw_spot_at(map, cells.cells[i]);
        lw_rect near = lw_window_around(map, cells.cells[i], reach);
        place->walks->effort->spent += (int64_t)WORK_PER_CELL * near.width * near.height;
        LW_SPOTS_EACH (spot, near) {
            int cell = lw_cell_at(map, spot);
            if (lw_manhattan(own, spot) <= reach && suits(place, rule->kind, cell) &&
                !is_among(cells, cell))
                return true;
        }
    }
    return false;
}

bool lw_placement_leaves_room(lw_placement *place, lw_unit cells, int slack)
{
    bool leaves_room = true;
    for (int i = 0; leaves_room && i < place->dependent_count; i++) {
        const lw_rule *rule = place->dependents[i];
        leaves_room = has_place(place, rule, cells, closeness_of(rule) + lw_min(slack, CLOSE));
    }
    return leaves_room;
}
