/* Leaves room for what is to come. A dependent is a kind that must be close to the one that is
 * being placed, and has further rules: a stand beside a bed, and against a wall. */
#include "core/rules/analysis/body.h"
#include "core/rules/analysis/instances.h"
#include "core/rules/placement/placement.h"

enum {
    CLOSE = 3, /* steps. A dependent that may be further has so many cells that some will do */
    NO_ROOM_LEFT = 600, /* points of appeal */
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
    if (!lw_kinds_have(ruleset->blocking & ~ruleset->afloat, kind))
        return true;
    return !(lw_marks_at(map, cell) & LW_ENTRY_MARK) &&
           lw_body_can_spare(map, ruleset->blocking, ruleset->def.passage_width, cell);
}

static bool has_place(lw_placement *place, const lw_rule *rule, lw_unit cells)
{
    const lw_tilemap *map = &place->walks->map;
    int reach = closeness_of(rule);
    for (int i = 0; i < cells.count; i++) {
        lw_spot own = lw_spot_at(map, cells.cells[i]);
        lw_rect near = lw_window_around(map, cells.cells[i], reach);
        place->walks->effort->spent += (int64_t)WORK_PER_CELL * near.width * near.height;
        LW_SPOTS_EACH (spot, near) {
            if (lw_manhattan(own, spot) <= reach && suits(place, rule->kind, lw_cell_at(map, spot)))
                return true;
        }
    }
    return false;
}

/* The cells show the kind meanwhile. */
int lw_placement_crowding(lw_placement *place, lw_unit cells)
{
    if (place->dependent_count == 0)
        return 0;
    uint8_t *tiles = place->walks->map.tiles;
    uint8_t *formers = lw_scratch_take(&place->walks->scratch, cells.count, 1, "former tiles");
    /* What is within a drawing stays open to them. */
    int shown = place->tile->layer == LW_DRAWING_LAYER ? 0 : cells.count;
    for (int i = 0; i < shown; i++) {
        formers[i] = tiles[cells.cells[i]];
        tiles[cells.cells[i]] = (uint8_t)place->kind;
    }
    int served = 0;
    while (served < place->dependent_count && has_place(place, place->dependents[served], cells))
        served++;
    for (int i = 0; i < shown; i++)
        tiles[cells.cells[i]] = formers[i];
    lw_walks_release(place->walks, formers);
    return served < place->dependent_count ? NO_ROOM_LEFT : 0;
}
