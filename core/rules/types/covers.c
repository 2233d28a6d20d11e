/* {"covers": N}: every walkable cell is within N steps of the tile. */
#include "core/rules/placement/placement.h"

#include <stdio.h>

enum {
    CELLS_PER_MISS = 4, /* that are not covered */
    /* A tile for a cell is first tried this share of N beyond it, where it covers most that is new.
     */
    FAR_PERCENT = 75,
};

static bool compile(const lw_ruleset *ruleset, lw_rule *rule, lw_arena *arena)
{
    (void)ruleset;
    (void)arena;
    rule->bounds = (lw_bounds){0, rule->def->covers};
    rule->is_collective = true;
    return true;
}

/* Tiles that block lengthen its walks, and a drawing brings cells of its own. */
static lw_rule_needs needs(const lw_ruleset *ruleset, const lw_rule *rule)
{
    lw_kinds first = ruleset->starts | ruleset->locks;
    lw_kinds others = (ruleset->blocking | ruleset->walled) & ruleset->present;
    return (lw_rule_needs){.follows = lw_kinds_have(first, rule->kind) ? 0 : others};
}

static bool is_uncovered(const lw_walks *walks, const uint16_t *distances, const lw_rule *rule,
                         int cell)
{
    return (distances[cell] & walks->movement.walkable[cell]) > rule->bounds.max;
}

/* The miss is the number of cells that are left out, put at the first of them. */
static void assess(lw_judge *judge, lw_assessment *assessment)
{
    const lw_rule *rule = assessment->rule;
    const lw_walks *walks = &judge->walks;
    const uint16_t *distances = lw_judge_distances(judge, rule->kind, rule->bounds.max);
    int uncovered = 0;
    for (int cell = 0; cell < walks->map.size; cell++)
        uncovered += is_uncovered(walks, distances, rule, cell);
    int first = LW_NO_CELL;
    while (uncovered > 0 && !is_uncovered(walks, distances, rule, first))
        first++;
    lw_assessment_add(assessment, uncovered, first);
    assessment->total = (assessment->total + CELLS_PER_MISS - 1) / CELLS_PER_MISS;
    assessment->merit = 1 - (double)uncovered / lw_max(walks->walkable_count, 1);
}

static double describe(lw_judge *judge, const lw_assessment *assessment, char text[LW_DETAIL_SIZE])
{
    lw_spot at = lw_spot_at(&judge->walks.map, assessment->worst_cell);
    snprintf(text, LW_DETAIL_SIZE,
             "%d walkable cells are over %d steps from any %s, the first at [%d, %d].",
             assessment->worst, assessment->rule->bounds.max,
             judge->ruleset->kinds[assessment->rule->kind].name, at.x, at.y);
    return assessment->worst;
}

/* Cells are seen to in reading order, each with a far try and then a near one. */
typedef struct sweep {
    int cell;
    bool has_tried_far;
} sweep;

static void prepare(lw_placement *place, const lw_rule *rule)
{
    sweep *at = lw_scratch_take(&place->walks->scratch, 1, sizeof *at, "a sweep");
    *at = (sweep){0};
    place->states[rule->index] = at;
    place->spacing = lw_max(place->spacing, 2 * lw_min(rule->bounds.max, place->walks->map.pitch));
}

static int next_want(lw_placement *place, const lw_rule *rule, int *cells)
{
    lw_walks *walks = place->walks;
    sweep *at = place->states[rule->index];
    const uint16_t *distances = lw_judge_distances(place->judge, rule->kind, rule->bounds.max);
    for (; at->cell < walks->map.size && !is_uncovered(walks, distances, rule, at->cell);
         at->cell++)
        at->has_tried_far = false;
    if (at->cell == walks->map.size)
        return -1;

    lw_walk_flood flood = lw_flood_from_cell(walks, at->cell, rule->bounds.max);
    int least =
        at->has_tried_far ? 0 : flood.distances[flood.cells[flood.count - 1]] * FAR_PERCENT / 100;
    int count = 0;
    for (int i = 0; i < flood.count; i++) {
        int cell = cells[count] = flood.cells[i];
        count += flood.distances[cell] >= least && (at->has_tried_far || cell >= at->cell);
    }
    lw_walk_flood_release(walks, &flood);
    at->cell += at->has_tried_far;
    at->has_tried_far = !at->has_tried_far;
    return count;
}

const lw_rule_type LW_COVERS_RULE = {
    .needs_layers = true,
    .check = lw_checks_nothing,
    .raises_count = lw_always_raises_count,
    .compile = compile,
    .needs = needs,
    .assess = assess,
    .merit = lw_no_merit,
    .describe = describe,
    .prepare = prepare,
    .next_want = next_want,
    .miss_of_next = lw_never_misses_next,
};
