/* {"hidden_from": NAME}: a wall hides the tile from every other cell of that one. */
#include "core/rules/placement/placement.h"

#include <math.h>

enum {
    MANY_WATCHERS = 24, /* beyond which one look around is quicker than a line to each */
    NEAR = 4,           /* where there are many, one that sees a cell is mostly within this */
    WORK_PER_LINE = 40,
};

static bool check(const lw_tile_check *check, lw_field_path path, const lw_rule_def *def)
{
    return !lw_is_ground_name(def->hidden_from) ||
           lw_tile_check_refuse(check, LW_INVALID_VALUE, path, "must name a tile of your own.");
}

static bool compile(const lw_ruleset *ruleset, lw_rule *rule, lw_arena *arena)
{
    (void)arena;
    rule->target = lw_kind_named(ruleset, rule->def->hidden_from);
    rule->is_mutual = !rule->is_negated;
    rule->needs_target = rule->is_negated;
    rule->draws_lines = true;
    return true;
}

static const char *contradiction(const lw_ruleset *ruleset, const lw_rule *rule, int open_cells)
{
    (void)open_cells;
    return !rule->is_negated && rule->target == rule->kind &&
                   !lw_kinds_have(ruleset->drawings | ruleset->locks, rule->kind) &&
                   ruleset->kinds[rule->kind].least_cells > 1
               ? "holds for every cell, and those of a patch, a group or a shape see each other."
               : NULL;
}

static bool is_seen_from_near(const lw_tilemap *map, int kind, int cell)
{
    lw_rect near = lw_window_around(map, cell, NEAR);
    for (int y = near.y; y < near.y + near.height; y++) {
        for (int x = near.x; x < near.x + near.width; x++) {
            int other = lw_cell_at(map, (lw_spot){x, y});
            if (map->tiles[other] == kind && other != cell && !lw_is_hidden(map, cell, other))
                return true;
        }
    }
    return false;
}

static bool is_seen(lw_walks *walks, int kind, int cell)
{
    if (walks->cell_counts[kind] > MANY_WATCHERS)
        return is_seen_from_near(&walks->map, kind, cell) || lw_walks_see(walks, cell, kind);
    LW_CELLS_EACH (other, walks, kind) {
        walks->effort->spent += WORK_PER_LINE;
        if (other != cell && walks->map.tiles[other] != LW_WALL_KIND &&
            !lw_is_hidden(&walks->map, cell, other))
            return true;
    }
    return false;
}

static int miss_at(lw_judge *judge, const lw_rule *rule, int cell)
{
    lw_walks *walks = &judge->walks;
    if (lw_effort_is_over(walks->effort))
        return LW_PLAIN_MISS;
    return lw_plain_miss(rule, !is_seen(walks, rule->target, cell));
}

static double describe(lw_judge *judge, const lw_assessment *assessment, char text[LW_DETAIL_SIZE])
{
    lw_describe_cell(judge, assessment, text, "is in sight of %s %s",
                     assessment->rule->is_negated ? "no" : "a", assessment->rule->def->hidden_from);
    return NAN;
}

/* A tile that hides from its like must hide from its own images too. */
static int miss_of_next(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    bool is_of_its_like = place->ruleset->kinds[rule->target].original == rule->kind;
    if (rule->is_negated && is_of_its_like && place->count == 0)
        return 0; /* the next will see it */
    int miss = rule->is_lopsided ? lw_miss_at_any_image(place, rule, orbit)
                                 : miss_at(place->judge, rule, orbit->cells[0]);
    for (int i = 1; is_of_its_like && !rule->is_negated && i < orbit->count; i++)
        miss += !lw_is_hidden(&place->walks->map, orbit->cells[0], orbit->cells[i]);
    return miss;
}

const lw_rule_type LW_HIDDEN_RULE = {
    .details = LW_NOT_DETAIL,
    .check = check,
    .compile = compile,
    .contradiction = contradiction,
    .needs = lw_needs_of_target,
    .miss_at = miss_at,
    .assess = lw_assess_each_cell,
    .merit = lw_no_merit,
    .describe = describe,
    .miss_of_next = miss_of_next,
};
