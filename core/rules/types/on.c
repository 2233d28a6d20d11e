/* {"on": TERRAINS}: the tile stands on one of these, which is kept beneath it. */
#include "core/rules/placement/placement.h"

#include <math.h>
#include <string.h>

static bool has_walls(const lw_tile_def *tile)
{
    for (int i = 0; i < tile->shapes.count; i++) {
        const lw_grid *rows = (const lw_grid *)tile->shapes.items + i;
        if (memchr(rows->cells, '#', (size_t)rows->width * (size_t)rows->height))
            return true;
    }
    return false;
}

static const char *why_wrong(const lw_tile_check *check, const lw_rule_def *def)
{
    const lw_tile_def *own = lw_tile_original(check->tiles, check->tile);
    const char *const *names = def->on.items;
    int blocking = 0;
    if (lw_tile_is_terrain(own) || lw_tile_is_bridge(check->tiles, own) || has_walls(own))
        return "is for objects. Terrain, bridges and drawings with walls stand on nothing.";
    for (int i = 0; i < def->on.count; i++) {
        if (strcmp(names[i], "floor") == 0)
            continue;
        const lw_tile_def *ground =
            lw_tile_original(check->tiles, lw_tile_named(check->tiles, names[i]));
        if (!lw_tile_is_terrain(ground))
            return "must name floor or terrain: a patch, a path or a fill.";
        blocking += ground->blocks;
    }
    if (blocking == 0 || lw_rule_def_is_negated(def))
        return NULL;
    if (blocking < def->on.count || def->weight != LW_UNSET)
        return "names terrain that blocks, so it must name no other, and have no weight.";
    if (check->tile->role == LW_START_ROLE || own->opened_by || own->shapes.count > 0)
        return "puts a start, a lock or a drawing on terrain that blocks.";
    for (int i = 0; i < check->tiles->count; i++) {
        const char *key = lw_tile_defs(check->tiles)[i].opened_by;
        if (key && strcmp(key, check->tile->name) == 0)
            return "puts a key on terrain that blocks, where nobody could step on it.";
    }
    return NULL;
}

static bool check(const lw_tile_check *check, lw_field_path path, const lw_rule_def *def)
{
    const char *reason = why_wrong(check, def);
    return !reason || lw_tile_check_refuse(check, LW_CONTRADICTION, path, reason);
}

/* With none of its terrains present it has the first as its target, and so is left out. */
static bool compile(const lw_ruleset *ruleset, lw_rule *rule, lw_arena *arena)
{
    const char *const *names = rule->def->on.items;
    (void)arena;
    for (int i = 0; i < rule->def->on.count; i++)
        rule->grounds |= lw_kind_bit(lw_kind_named(ruleset, names[i]));
    rule->grounds &= ruleset->present | lw_kind_bit(LW_FLOOR_KIND);
    rule->target =
        rule->grounds ? __builtin_ctzll(rule->grounds) : lw_kind_named(ruleset, names[0]);
    rule->needs_target = !rule->is_negated;
    rule->is_lopsided = rule->grounds & ruleset->paired;
    return true;
}

static bool excludes(const lw_ruleset *ruleset, const lw_rule *a, const lw_rule *b)
{
    (void)ruleset;
    lw_kinds allowed = b->is_negated ? ~b->grounds : b->grounds;
    return a->kind == b->kind && !a->is_negated && !(a->grounds & allowed);
}

/* A fill is placed last, so a tile that is to be on one is put on floor that the fill will take. To
 * know which that is, it waits for the kinds that the fill's rules name. */
static lw_rule_needs needs(const lw_ruleset *ruleset, const lw_rule *rule)
{
    lw_kinds laid = rule->grounds & ruleset->present & ~ruleset->fills;
    lw_rule_needs found = {.follows = laid, .measured_from = rule->is_negated ? 0 : laid};
    lw_kinds fills = rule->grounds & ruleset->fills;
    for (int fill; lw_kinds_next(&fills, &fill);) {
        LW_RULES_EACH (own, &ruleset->kinds[fill])
            found.follows |= own->type->needs(ruleset, own).follows;
    }
    return found;
}

static int miss_at(lw_judge *judge, const lw_rule *rule, int cell)
{
    int ground = lw_ground_at(&judge->walks.map, judge->ruleset, cell);
    return lw_plain_miss(rule, lw_kinds_have(rule->grounds, ground));
}

static double describe(lw_judge *judge, const lw_assessment *assessment, char text[LW_DETAIL_SIZE])
{
    int ground = lw_ground_at(&judge->walks.map, judge->ruleset, assessment->worst_cell);
    lw_describe_cell(judge, assessment, text, "stands on %s, which its rule does not allow",
                     judge->ruleset->kinds[ground].name);
    return NAN;
}

static int miss_of_next(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    const lw_tilemap *map = &place->walks->map;
    lw_kinds fills = rule->is_negated ? 0 : rule->grounds & place->ruleset->fills;
    for (int fill; map->tiles[orbit->cells[0]] == LW_FLOOR_KIND && lw_kinds_next(&fills, &fill);) {
        if (lw_fill_would_take(place, fill, orbit))
            return 0;
    }
    return lw_miss_at_any_image(place, rule, orbit);
}

const lw_rule_type LW_ON_RULE = {
    .details = LW_NOT_DETAIL,
    .needs_layers = true,
    .check = check,
    .compile = compile,
    .excludes = excludes,
    .needs = needs,
    .miss_at = miss_at,
    .assess = lw_assess_each_cell,
    .merit = lw_no_merit,
    .describe = describe,
    .miss_of_next = miss_of_next,
};
