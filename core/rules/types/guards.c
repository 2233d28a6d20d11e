/* {"guards": NAME}: no start reaches that tile without stepping on this one. With `not`, every
 * start reaches all of it without doing so. */
#include "core/rules/analysis/body.h"
#include "core/rules/placement/placement.h"
#include "core/rules/placement/separator.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    /* So many cells are guarded together, anywhere in the level. Of more, each is guarded by itself
     * and from near, so that the cost grows no faster than their number. */
    MOST_GUARDED_TOGETHER = 12,
    NEAR_REACH = 12,
};

static bool check(const lw_tile_check *check, lw_field_path path, const lw_rule_def *def)
{
    if (lw_is_ground_name(def->guards) || strcmp(def->guards, check->tile->name) == 0)
        return lw_tile_check_refuse(check, LW_INVALID_VALUE, path,
                                    "must name another tile of your own.");
    if (lw_tile_original(check->tiles, check->tile)->blocks || check->tile->role == LW_START_ROLE)
        return lw_tile_check_refuse(check, LW_CONTRADICTION, path,
                                    "is about stepping on it, so it cannot block or be a start.");
    return lw_tile_named(check->tiles, def->guards)->role != LW_START_ROLE ||
           lw_tile_check_refuse(check, LW_CONTRADICTION, path,
                                "names a start, which a player is on already.");
}

static bool compile(const lw_ruleset *ruleset, lw_rule *rule, lw_arena *arena)
{
    (void)arena;
    rule->target = lw_kind_named(ruleset, rule->def->guards);
    rule->is_collective = true;
    return true;
}

/* What is to be avoided follows the tiles that block, since they could shut the way round it. */
static lw_rule_needs needs(const lw_ruleset *ruleset, const lw_rule *rule)
{
    lw_kinds ends = ruleset->starts | lw_kind_bit(rule->target);
    lw_kinds blockers = rule->is_negated ? ruleset->blocking & ruleset->present : 0;
    return (lw_rule_needs){.follows = ends | blockers,
                           .measured_from = rule->is_negated ? 0 : ends};
}

/* Marks each cell of the target at which the flood from these starts breaks the rule. Only the
 * cells that a walk can come up to are to be reached. */
static void mark_breaches(lw_judge *judge, const lw_rule *rule, const int *starts, int count,
                          bool *is_breached)
{
    lw_walks *walks = &judge->walks;
    const uint16_t *open = lw_judge_distances(judge, LW_STARTS_TARGET, LW_ANY_REACH);
    lw_walks_set_shut(walks, lw_kind_bit(rule->kind), true);
    lw_walk_flood flood = lw_flood_from_cells(walks, starts, count, LW_ANY_REACH);
    lw_walks_set_shut(walks, lw_kind_bit(rule->kind), false);
    LW_CELLS_EACH (cell, walks, rule->target) {
        bool is_reached = lw_distance_at(&walks->movement, flood.distances, cell) < LW_FAR;
        is_breached[cell] |=
            rule->is_negated ? !is_reached && lw_distance_at(&walks->movement, open, cell) < LW_FAR
                             : is_reached;
    }
    lw_walk_flood_release(walks, &flood);
}

static void assess(lw_judge *judge, lw_assessment *assessment)
{
    const lw_rule *rule = assessment->rule;
    lw_walks *walks = &judge->walks;
    bool *is_breached = lw_walks_take(walks, sizeof *is_breached, "breached cells");
    LW_CELLS_EACH (cell, walks, rule->target)
        is_breached[cell] = false;
    if (!rule->is_negated)
        mark_breaches(judge, rule, walks->starts, walks->start_count, is_breached);
    for (int i = 0; rule->is_negated && i < walks->start_count; i++)
        mark_breaches(judge, rule, &walks->starts[i], 1, is_breached);
    LW_CELLS_EACH (cell, walks, rule->target)
        lw_assessment_add(assessment, is_breached[cell] ? LW_PLAIN_MISS : 0, cell);
    lw_walks_release(walks, is_breached);
}

static double describe(lw_judge *judge, const lw_assessment *assessment, char text[LW_DETAIL_SIZE])
{
    const lw_rule *rule = assessment->rule;
    lw_spot at = lw_spot_at(&judge->walks.map, assessment->worst_cell);
    snprintf(text, LW_DETAIL_SIZE, "The %s at [%d, %d] can%s be reached without stepping on a %s.",
             rule->def->guards, at.x, at.y, rule->is_negated ? "not" : "",
             judge->ruleset->kinds[rule->kind].name);
    return NAN;
}

/* The cells that must be taken, of which `next` have been offered. */
typedef struct posts {
    int count;
    int next;
    int cells[];
} posts;

static lw_passage_role role_of(void *context, int cell)
{
    lw_placement *place = context;
    const lw_tilemap *map = &place->walks->map;
    if (lw_cell_has(map, cell, place->kind) || place->hints[cell] == LW_OUTSIDE_KIND)
        return LW_SHUT_CELL;
    if (lw_kinds_have(place->ruleset->starts, map->tiles[cell]))
        return LW_FAR_END_CELL;
    return lw_placement_is_free(place, cell) && lw_placement_cell_miss(place, cell) == 0
               ? LW_SHUTTABLE_CELL
               : LW_OPEN_CELL;
}

/* A post is hinted as LW_OUTSIDE_KIND meanwhile, so that the next search takes it for shut. */
static void add_posts(lw_placement *place, const int *guarded, int count, int reach, posts *found)
{
    int *cells = found->cells + found->count;
    int added =
        lw_find_separator(place->walks, (lw_unit){guarded, count}, reach, role_of, place, cells);
    for (int i = 0; i < added; i++)
        place->hints[cells[i]] = LW_OUTSIDE_KIND;
    found->count += added;
}

/* A patch grows over hinted cells first, so it takes the posts that are beside its seed. */
static void prepare(lw_placement *place, const lw_rule *rule)
{
    lw_walks *walks = place->walks;
    posts *found = lw_scratch_take(&walks->scratch, walks->map.size + 2, sizeof(int), "posts");
    place->states[rule->index] = found;
    *found = (posts){0};
    if (rule->is_negated)
        return;
    lw_units guarded = lw_units_find(walks, rule->target);
    if (guarded.count > 0 && guarded.count <= MOST_GUARDED_TOGETHER)
        add_posts(place, guarded.cells, guarded.ends[guarded.count - 1], LW_ANY_REACH, found);
    for (int i = 0; guarded.count > MOST_GUARDED_TOGETHER && i < guarded.count; i++) {
        if (lw_effort_is_over(walks->effort))
            break;
        lw_unit unit = lw_unit_at(&guarded, i);
        add_posts(place, unit.cells, unit.count, NEAR_REACH, found);
    }
    lw_units_release(walks, &guarded);
    for (int i = 0; i < found->count; i++)
        place->hints[found->cells[i]] = (uint8_t)place->kind;
    place->is_hinted_by_rule = true;
}

static int next_want(lw_placement *place, const lw_rule *rule, int *cells)
{
    posts *found = place->states[rule->index];
    if (found->next == found->count)
        return -1;
    *cells = found->cells[found->next++];
    return !lw_cell_has(&place->walks->map, *cells, place->kind);
}

/* One that is to be avoided leaves a way round itself, and the target's side free. */
static int miss_of_next(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    const lw_walks *walks = place->walks;
    int cell = orbit->cells[0];
    if (!rule->is_negated)
        return 0;
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        if (lw_cell_has(&walks->map, cell + walks->steps.to[i], rule->target))
            return LW_PLAIN_MISS;
    }
    lw_kinds avoided = place->ruleset->blocking | lw_kind_bit(rule->kind);
    return lw_body_can_spare(&walks->map, avoided, 1, cell) ? 0 : LW_PLAIN_MISS;
}

const lw_rule_type LW_GUARDS_RULE = {
    .details = LW_NOT_DETAIL,
    .needs_layers = true,
    .needs_start = true,
    .check = check,
    .raises_count = lw_always_raises_count,
    .compile = compile,
    .needs = needs,
    .assess = assess,
    .merit = lw_no_merit,
    .describe = describe,
    .prepare = prepare,
    .next_want = next_want,
    .miss_of_next = miss_of_next,
};
