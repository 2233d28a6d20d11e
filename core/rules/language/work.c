#include "core/rules/language/work.h"

#include "core/base/maths.h"
#include "core/rules/language/form.h"

/* Fitted to the times that tests/bench/slowest.c finds. */
enum {
    PER_FLOODED_CELL = 8,
    USUAL_FLOODS = 12, /* of any game; each kind and rule adds one */
    FLOODS_PER_LOCK = 3,
    FLOODS_FOR_REGIONS = 8,
    FLOODS_PER_COLLECTIVE = 3, /* in a game with layers, whose rules label cells and cut ways */
    PER_LINE_OF_SIGHT = 60,
    CELLS_PER_OPEN_COUNT = 50, /* of a tile whose count has no most, the search places few */
};

static int area_of(const lw_ruleset *ruleset)
{
    return ruleset->def.width * ruleset->def.height;
}

/* As many cells as the search would give each kind. */
static void guess_cells(const lw_ruleset *ruleset, double cells[LW_MAX_KINDS])
{
    int area = area_of(ruleset);
    for (int kind = 0; kind < ruleset->kind_count; kind++) {
        const lw_kind *tile = &ruleset->kinds[kind];
        int count = tile->count.max > area ? lw_max(tile->count.min, area / CELLS_PER_OPEN_COUNT)
                                           : tile->count.max;
        cells[kind] = lw_lesser((double)count * tile->most_cells, area);
    }
}

/* One look around costs no more than a line to each of the cells at the level's edge. */
static double lines_of_sight(double cells, double watchers, lw_spot size)
{
    return cells * lw_lesser(watchers, 2.0 * (size.x + size.y));
}

double lw_placing_work(const lw_ruleset *ruleset)
{
    double cells[LW_MAX_KINDS];
    guess_cells(ruleset, cells);
    int floods = USUAL_FLOODS + ruleset->kind_count + ruleset->rule_count +
                 FLOODS_PER_LOCK * __builtin_popcountll(ruleset->locks);
    floods += FLOODS_FOR_REGIONS * __builtin_popcountll(ruleset->walled | ruleset->paths);
    LW_RULES_EACH (rule, ruleset)
        floods += ruleset->is_layered && rule->is_collective ? FLOODS_PER_COLLECTIVE : 0;
    double work = (double)PER_FLOODED_CELL * floods * area_of(ruleset);
    LW_RULES_EACH (rule, ruleset) {
        if (rule->draws_lines)
            work += PER_LINE_OF_SIGHT *
                    lines_of_sight(cells[rule->kind], cells[rule->target],
                                   (lw_spot){ruleset->def.width, ruleset->def.height});
    }
    for (int kind = LW_FIRST_OWN_KIND; kind < ruleset->kind_count; kind++)
        work += ruleset->kinds[kind].form->work_per_cell(area_of(ruleset)) * cells[kind] *
                (1 + ruleset->kinds[kind].rule_count);
    return work;
}

/* Each tile floods as far as its rule reaches. The other finds a place at once, unless it has rules
 * of its own or blocks. Only the dearest rule counts: lw_effort bounds a run that is worse still.
 */
double lw_vain_placing_work(const lw_ruleset *ruleset)
{
    double cells[LW_MAX_KINDS];
    guess_cells(ruleset, cells);
    double most = 0;
    LW_RULES_EACH (rule, ruleset) {
        if (rule->type != &LW_TO_RULE || rule->bounds.max == LW_UNSET ||
            !lw_kinds_have(ruleset->present, rule->target))
            continue;
        double within = lw_lesser(2.0 * rule->bounds.max * rule->bounds.max, area_of(ruleset));
        if (ruleset->kinds[rule->target].rule_count > 0 ||
            lw_kinds_have(ruleset->blocking, rule->target))
            most = lw_greater(most, PER_FLOODED_CELL * cells[rule->kind] * within);
    }
    return most;
}

/* The tiles are not checked yet, so this goes by their definitions and not by a game. */
double lw_judging_work(const lw_list *tiles, int passage_width, const lw_grid *rows)
{
    int area = rows->width * rows->height;
    int of_symbol[UCHAR_MAX + 1] = {0};
    for (int cell = 0; cell < area; cell++)
        of_symbol[(unsigned char)rows->cells[cell]]++;
    lw_tile_def defs[LW_MAX_TILES];
    lw_list derived;
    lw_tiles_copy(tiles, defs, &derived);
    lw_tiles_derive_symbols(&derived);

    int starts = 0;
    for (const lw_tile_def *tile = defs; tile < defs + derived.count; tile++)
        starts += tile->role == LW_START_ROLE ? of_symbol[(unsigned char)tile->symbol[0]] : 0;
    starts = lw_clamp(starts, LW_USUAL_MOST_STARTS, LW_MAX_STARTS);

    double floods = USUAL_FLOODS + FLOODS_FOR_REGIONS + 2 * (starts - LW_USUAL_MOST_STARTS);
    double lines = 0;
    for (const lw_tile_def *tile = defs; tile < defs + derived.count; tile++) {
        const lw_rule_def *rules = tile->rules.items;
        int bodies = passage_width > 1 ? starts : 0;
        floods += tile->rules.count + (tile->opened_by ? FLOODS_PER_LOCK + bodies : 0);
        for (int i = 0; i < tile->rules.count; i++) {
            const lw_tile_def *watcher =
                rules[i].hidden_from ? lw_tile_named(&derived, rules[i].hidden_from) : NULL;
            if (watcher)
                lines += lines_of_sight(of_symbol[(unsigned char)tile->symbol[0]],
                                        of_symbol[(unsigned char)watcher->symbol[0]],
                                        (lw_spot){rows->width, rows->height});
        }
    }
    return PER_FLOODED_CELL * floods * area + PER_LINE_OF_SIGHT * lines;
}
