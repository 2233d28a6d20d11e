/* Draws how many a level is to have of each tile whose count is a range. */
#include "core/rules/placement/placement.h"

enum {
    /* A range with a very high end is not taken as a wish for a full level. */
    CELLS_PER_TILE = 3,

    /* A count with no end may be this share above its least, to make whole orbits. */
    OPEN_COUNT_SLACK = 4,
};

/* Whether another tile's rules or lock need at least one of it. */
static bool is_needed(const lw_ruleset *ruleset, int kind)
{
    LW_RULES_EACH (rule, ruleset) {
        if (rule->needs_target && rule->target == kind)
            return true;
    }
    return lw_kinds_have(ruleset->keys | ruleset->starts | ruleset->goals, kind);
}

/* A number within the count, and a whole number of orbits if there is one. */
static int draw_count(const lw_ruleset *ruleset, int kind, int most, lw_random *random)
{
    lw_bounds count = ruleset->kinds[kind].count;
    bool is_open_ended = count.max > ruleset->def.width * ruleset->def.height;
    bool comes_by_itself = lw_kinds_have(ruleset->drawn | ruleset->bridges | ruleset->fills, kind);
    int least = lw_max(count.min, is_needed(ruleset, kind) || (is_open_ended && !comes_by_itself));
    most =
        lw_max(least, lw_min(most, is_open_ended ? least + least / OPEN_COUNT_SLACK + LW_MAX_IMAGES
                                                 : count.max));
    int order = lw_kinds_have(ruleset->paired | ruleset->paths, kind)
                    ? 1
                    : lw_symmetry_order(ruleset->def.symmetry);
    int fewest_orbits = (least + order - 1) / order;
    if (fewest_orbits > most / order)
        return ruleset->def.symmetry == LW_QUARTER_TURN && least % order > 1 ? most : least;
    if (is_open_ended)
        return order * fewest_orbits;
    return order * lw_random_between(random, fewest_orbits, most / order);
}

/* What is left of `limit` for each of these kinds, once the others have their least. */
static void draw_counts(lw_placer *placer, lw_kinds kinds, int limit, lw_random *random)
{
    const lw_ruleset *ruleset = placer->ruleset;
    lw_kinds left = kinds;
    for (int kind; lw_kinds_next(&left, &kind);)
        limit -= ruleset->kinds[kind].count.min * lw_max(1, ruleset->kinds[kind].group.max);
    kinds &= ~ruleset->images;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        int least = ruleset->kinds[kind].count.min;
        int each =
            ruleset->kinds[kind].most_cells *
            (lw_kinds_have(ruleset->paired, kind) ? lw_symmetry_order(ruleset->def.symmetry) : 1);
        bool has_no_key = lw_kinds_have(ruleset->locks, kind) &&
                          !lw_kinds_have(ruleset->present, ruleset->kinds[kind].key);
        placer->wanted[kind] =
            has_no_key ? least : draw_count(ruleset, kind, least + lw_max(limit, 0) / each, random);
        limit -= (placer->wanted[kind] - least) * each;
        for (int image = 1; image < LW_MAX_IMAGES; image++) {
            int other = ruleset->kinds[kind].images[image];
            placer->wanted[other] += other == kind ? 0 : placer->wanted[kind];
        }
    }
}

void lw_placer_draw_counts(lw_placer *placer, lw_random *random)
{
    const lw_ruleset *ruleset = placer->ruleset;
    draw_counts(placer, ruleset->starts, ruleset->most_starts, random);
    draw_counts(placer, ruleset->locks, LW_MAX_LOCKS, random);
    draw_counts(placer, ruleset->present & ~(ruleset->starts | ruleset->locks),
                ruleset->def.width * ruleset->def.height / CELLS_PER_TILE, random);
}
