/* The order in which kinds are placed: what shapes the walks first, then starts, locks, goals and
 * keys, then the rest; and each after what its rules name, so that it can see to them itself. */
#include "core/rules/placement/placement.h"

enum {
    FEW = 2 /* tiles of a kind, which choose their cells before the crowds come */
};

static lw_kinds needs_of(const lw_ruleset *ruleset, int kind)
{
    const lw_kind *tile = &ruleset->kinds[kind];
    lw_kinds needs = 0;
    LW_RULES_EACH (rule, tile)
        needs |= rule->type->needs(ruleset, rule).follows;
    if (lw_kinds_have(ruleset->goals | ruleset->keys, kind))
        needs |= ruleset->starts | ruleset->locks;
    if (lw_kinds_have(ruleset->locks, kind)) {
        /* After the locks that its key is behind, since those are met first. */
        const lw_kind *key = &ruleset->kinds[tile->key];
        needs = (needs & (ruleset->starts | ruleset->locks)) | ruleset->starts;
        for (int i = 0; i < key->rule_count; i++)
            needs |= key->rules[i].type == &LW_BEHIND_RULE ? lw_kind_bit(key->rules[i].target) : 0;
    }
    return needs & ruleset->present & ~lw_kind_bit(kind);
}

/* Depth first. Where rules form a circle, the kind that closes it goes without. */
static void add_after_needs(lw_placer *placer, int kind, lw_kinds *seen, lw_kinds *added)
{
    if (lw_kinds_have(*seen, kind))
        return;
    *seen |= lw_kind_bit(kind);
    lw_kinds needs = needs_of(placer->ruleset, kind);
    lw_kinds left = needs & placer->ruleset->starts;
    for (int other; lw_kinds_next(&left, &other);)
        add_after_needs(placer, other, seen, added);
    left = needs;
    for (int other; lw_kinds_next(&left, &other);)
        add_after_needs(placer, other, seen, added);
    placer->needs[kind] = needs & *added;
    placer->order[placer->order_count++] = kind;
    *added |= lw_kind_bit(kind);
}

void lw_placer_order(lw_placer *placer)
{
    const lw_ruleset *ruleset = placer->ruleset;
    lw_kinds unruled = 0;
    lw_kinds few = 0;
    lw_kinds left = ruleset->present;
    for (int kind; lw_kinds_next(&left, &kind);) {
        unruled |= ruleset->kinds[kind].rule_count == 0 ? lw_kind_bit(kind) : 0;
        few |= ruleset->kinds[kind].count.max <= FEW ? lw_kind_bit(kind) : 0;
    }
    lw_kinds obstacles = ruleset->patches & ruleset->blocking;
    lw_kinds free_obstacles = 0;
    left = obstacles;
    for (int kind; lw_kinds_next(&left, &kind);)
        free_obstacles |= needs_of(ruleset, kind) & ~ruleset->starts ? 0 : lw_kind_bit(kind);

    const lw_kinds ranks[] = {free_obstacles,
                              ruleset->starts,
                              ruleset->locks,
                              ruleset->goals,
                              ruleset->keys,
                              ruleset->patches,
                              few,
                              ~unruled,
                              ruleset->blocking,
                              ruleset->present};
    lw_kinds seen = 0;
    lw_kinds added = 0;
    for (int rank = 0; rank < LW_COUNT(ranks); rank++) {
        left = ranks[rank] & ruleset->present;
        for (int kind; lw_kinds_next(&left, &kind);)
            add_after_needs(placer, kind, &seen, &added);
    }
}
