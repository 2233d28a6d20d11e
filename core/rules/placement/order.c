/* The order in which kinds are placed: what shapes the walks first, then what the story hangs on,
 * then the rest; and each after what its rules name, so that it can see to them itself. */
#include "core/rules/placement/placement.h"

static lw_kinds needs_of_rule(const lw_game *game, const lw_rule *rule)
{
    switch (rule->type) {
    case LW_BEHIND_RULE:
        return lw_kind_bit(rule->target) |
               (lw_kinds_have(game->keys, rule->kind) ? lw_kind_bit(game->kinds[rule->target].key)
                                                      : 0);
    case LW_PROGRESS_RULE:
    case LW_FAIR_RULE:
        return game->starts;
    case LW_TO_RULE:
    case LW_HIDDEN_RULE:
        /* Starts and locks have few good cells, so what they name makes way for them. */
        if (lw_kinds_have(game->starts | game->locks, rule->kind))
            return lw_kind_bit(rule->target) & (game->starts | game->locks);
        return rule->target == LW_ROUTE_TARGET ? game->starts | game->goals | game->keys
                                               : lw_kind_bit(rule->target);
    default:
        return 0;
    }
}

static lw_kinds needs_of(const lw_game *game, int kind)
{
    const lw_kind *tile = &game->kinds[kind];
    lw_kinds needs = 0;
    for (int i = 0; i < tile->rule_count; i++)
        needs |= needs_of_rule(game, &tile->rules[i]);
    if (lw_kinds_have(game->goals | game->keys, kind))
        needs |= game->starts | game->locks;
    if (lw_kinds_have(game->locks, kind)) {
        /* After the locks that its key is behind, since those are met first. */
        const lw_kind *key = &game->kinds[tile->key];
        needs = (needs & (game->starts | game->locks)) | game->starts;
        for (int i = 0; i < key->rule_count; i++)
            needs |= key->rules[i].type == LW_BEHIND_RULE ? lw_kind_bit(key->rules[i].target) : 0;
    }
    return needs & game->present & ~lw_kind_bit(kind);
}

/* Depth first. Where rules form a circle, the kind that closes it goes without. */
static void add_after_needs(lw_placer *placer, int kind, lw_kinds *seen, lw_kinds *added)
{
    if (lw_kinds_have(*seen, kind))
        return;
    *seen |= lw_kind_bit(kind);
    lw_kinds needs = needs_of(placer->game, kind);
    lw_kinds left = needs & placer->game->starts;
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
    const lw_game *game = placer->game;
    lw_kinds unruled = 0;
    lw_kinds single = 0;
    lw_kinds left = game->present;
    for (int kind; lw_kinds_next(&left, &kind);) {
        unruled |= game->kinds[kind].rule_count == 0 ? lw_kind_bit(kind) : 0;
        single |= game->kinds[kind].count.max <= 2 ? lw_kind_bit(kind) : 0;
    }
    lw_kinds obstacles = game->patches & game->blocking;
    lw_kinds free_obstacles = 0;
    left = obstacles;
    for (int kind; lw_kinds_next(&left, &kind);)
        free_obstacles |= needs_of(game, kind) & ~game->starts ? 0 : lw_kind_bit(kind);

    const lw_kinds ranks[] = {free_obstacles, game->starts,  game->locks, game->goals,
                              game->keys,     game->patches, single,      ~unruled,
                              game->blocking, game->present};
    lw_kinds seen = 0;
    lw_kinds added = 0;
    for (int rank = 0; rank < LW_COUNT(ranks); rank++) {
        left = ranks[rank] & game->present;
        for (int kind; lw_kinds_next(&left, &kind);)
            add_after_needs(placer, kind, &seen, &added);
    }
}
