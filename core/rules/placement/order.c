/* The order in which kinds are placed: what shapes the walks first, then starts, locks, goals and
 * keys, then the rest; and each after what its rules name, so that it can see to them itself. */
#include "core/rules/placement/placement.h"

enum {
    FEW = 2,   /* tiles of a kind, which choose their cells before the crowds come */
    LARGE = 4, /* cells of a shape, which then needs a place before patches take them */
};

static lw_kinds needs_of_rules(const lw_ruleset *ruleset, int kind)
{
    const lw_kind *tile = &ruleset->kinds[kind];
    lw_kinds needs = tile->faces ? lw_kind_bit(tile->faces) : 0;
    LW_RULES_EACH (rule, tile)
        needs |= rule->type->needs(ruleset, rule).follows;
    return needs;
}

static lw_kinds drawings_that_hold(const lw_ruleset *ruleset, int kind)
{
    lw_kinds holders = 0;
    lw_kinds drawings = ruleset->drawings;
    for (int drawing; lw_kinds_next(&drawings, &drawing);)
        holders |= lw_kinds_have(ruleset->kinds[drawing].holds, kind) ? lw_kind_bit(drawing) : 0;
    return holders;
}

/* What a path joins, less the kinds that are placed by it, such as houses that face a road. Those
 * come after it and get branches, provided that it has two ends without them. */
static lw_kinds needs_of_path(const lw_ruleset *ruleset, int path)
{
    const lw_kind *tile = &ruleset->kinds[path];
    int ends = __builtin_popcount(tile->joined_sides);
    lw_kinds first = 0;
    lw_kinds joined = tile->joins;
    for (int kind; lw_kinds_next(&joined, &kind);) {
        lw_kinds needs = needs_of_rules(ruleset, ruleset->kinds[kind].original);
        lw_kinds holders = drawings_that_hold(ruleset, kind);
        for (int holder; lw_kinds_next(&holders, &holder);)
            needs |= needs_of_rules(ruleset, holder);
        if (lw_kinds_have(needs, path))
            continue;
        first |= lw_kind_bit(kind);
        ends += lw_max(ruleset->kinds[kind].count.min, 1);
    }
    return ends >= 2 ? first : tile->joins;
}

/* A drawing waits for what the rules of the tiles in it name, and those tiles wait for the drawing.
 * A path waits for its ends, and bridges and roads for the terrain that they cross. */
static lw_kinds needs_of_form(const lw_ruleset *ruleset, int kind)
{
    const lw_kind *tile = &ruleset->kinds[kind];
    lw_kinds needs = drawings_that_hold(ruleset, kind);
    lw_kinds held = lw_originals_of(ruleset, tile->holds);
    for (int other; lw_kinds_next(&held, &other);)
        needs |= needs_of_rules(ruleset, other) & ~tile->holds;
    if (lw_kinds_have(ruleset->paths, kind))
        needs |= needs_of_path(ruleset, kind);
    lw_kinds terrains = ruleset->terrains;
    for (int terrain; lw_kinds_next(&terrains, &terrain);) {
        bool is_crossed = ruleset->kinds[terrain].bridge == kind ||
                          (ruleset->kinds[terrain].bridge &&
                           lw_kinds_have(ruleset->paths & ~ruleset->blocking, kind));
        needs |= is_crossed ? lw_kind_bit(terrain) : 0;
    }
    return needs;
}

static lw_kinds needs_of(const lw_ruleset *ruleset, int kind)
{
    const lw_kind *tile = &ruleset->kinds[kind];
    lw_kinds needs = needs_of_rules(ruleset, kind);
    if (lw_kinds_have(ruleset->goals | ruleset->keys, kind))
        needs |= ruleset->starts | (lw_kinds_have(ruleset->walled, kind) ? 0 : ruleset->locks);
    if (lw_kinds_have(ruleset->locks, kind)) {
        /* After the locks that its key is behind, since those are met first. */
        const lw_kind *key = &ruleset->kinds[tile->key];
        needs = (needs & (ruleset->starts | ruleset->locks)) | ruleset->starts;
        LW_RULES_EACH (rule, tile)
            needs |= rule->grounds;
        LW_RULES_EACH (rule, key)
            needs |= lw_rule_puts_behind(rule) ? lw_kind_bit(rule->target) : 0;
    }
    needs = lw_originals_of(ruleset, needs | needs_of_form(ruleset, kind));
    return needs & ruleset->present & ~ruleset->fills & ~lw_kind_bit(kind);
}

/* Depth first. Where rules form a circle, the kind that closes it goes without. */
static void add_after_needs(lw_placer *placer, int kind, lw_kinds *seen, lw_kinds *added)
{
    if (lw_kinds_have(*seen, kind))
        return;
    *seen |= lw_kind_bit(kind);
    lw_kinds needs = needs_of(placer->ruleset, kind);
    /* A path that must wait for this kind is not laid for its sake. */
    lw_kinds paths = needs & placer->ruleset->paths;
    for (int path; lw_kinds_next(&paths, &path);) {
        lw_kinds own = lw_kind_bit(kind) | placer->ruleset->kinds[kind].holds;
        needs &= needs_of(placer->ruleset, path) & own ? ~lw_kind_bit(path) : needs;
    }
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

/* The kinds that have few places to choose from, and would find those taken: roads from side to
 * side, and patches that must lie across the middle of a symmetric level. */
static lw_kinds landmarks_of(const lw_ruleset *ruleset)
{
    int order = lw_symmetry_order(ruleset->def.symmetry);
    lw_kinds found = 0;
    lw_kinds left =
        ruleset->is_layered ? ruleset->paths | (ruleset->patches & ~ruleset->paired) : 0;
    for (int kind; lw_kinds_next(&left, &kind);) {
        const lw_kind *tile = &ruleset->kinds[kind];
        bool is_landmark =
            lw_kinds_have(ruleset->paths, kind) ? !tile->joins : tile->count.max < order;
        found |= is_landmark && !needs_of_rules(ruleset, kind) ? lw_kind_bit(kind) : 0;
    }
    return found;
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

    lw_kinds large = 0;
    left = ruleset->shapes;
    for (int kind; lw_kinds_next(&left, &kind);)
        large |= ruleset->kinds[kind].most_cells >= LARGE ? lw_kind_bit(kind) : 0;
    lw_kinds others = ~ruleset->fills;

    const lw_kinds ranks[] = {ruleset->paths & ruleset->blocking,
                              landmarks_of(ruleset) & ruleset->patches,
                              free_obstacles,
                              landmarks_of(ruleset),
                              ruleset->starts,
                              ruleset->walled,
                              ruleset->bridges,
                              ruleset->locks,
                              ruleset->goals,
                              ruleset->paths,
                              ruleset->keys,
                              large,
                              ruleset->patches,
                              ruleset->shapes,
                              few & others,
                              ~unruled & others,
                              ruleset->blocking & others,
                              others,
                              ~unruled,
                              ruleset->fills};
    lw_kinds seen = 0;
    lw_kinds added = 0;
    for (int rank = 0; rank < LW_COUNT(ranks); rank++) {
        left = ranks[rank] & ruleset->present & ~ruleset->images;
        for (int kind; lw_kinds_next(&left, &kind);)
            add_after_needs(placer, kind, &seen, &added);
    }
}
