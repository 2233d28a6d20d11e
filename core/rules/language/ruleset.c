#include "core/rules/language/ruleset.h"

#include <stdio.h>
#include <string.h>

static int kind_named(const lw_ruleset *ruleset, const char *name)
{
    for (int kind = 0; kind < ruleset->kind_count; kind++) {
        if (strcmp(ruleset->kinds[kind].name, name) == 0)
            return kind;
    }
    return LW_ROUTE_TARGET;
}

static void add_ground(lw_ruleset *ruleset, const char *name)
{
    const lw_list *tiles = ruleset->def.tiles;
    ruleset->kinds[ruleset->kind_count++] = (lw_kind){
        .def = lw_tile_named(tiles, name), .name = name, .symbol = lw_ground_symbol(tiles, name)};
}

static void add_kind(lw_ruleset *ruleset, const lw_tile_def *tile)
{
    lw_kinds bit = lw_kind_bit(ruleset->kind_count);
    lw_kind *kind = &ruleset->kinds[ruleset->kind_count++];
    *kind = (lw_kind){.def = tile,
                      .name = tile->name,
                      .symbol = tile->symbol[0],
                      .count = lw_tile_count(tile, ruleset->def.width * ruleset->def.height)};
    if (lw_bounds_are_set(tile->patch)) {
        kind->patch.min = lw_max(tile->patch.min, 1);
        kind->patch.max = tile->patch.max == LW_UNSET ? 2 * kind->patch.min : tile->patch.max;
    }
    /* A level that is evaluated may hold a tile that it should not, which still blocks. */
    ruleset->blocking |= tile->blocks ? bit : 0;
    if (kind->count.max == 0)
        return;
    ruleset->present |= bit;
    ruleset->starts |= tile->role == LW_START_ROLE ? bit : 0;
    ruleset->goals |= tile->role == LW_GOAL_ROLE ? bit : 0;
    ruleset->locks |= tile->opened_by ? bit : 0;
    ruleset->patches |= kind->patch.max > 0 ? bit : 0;
}

static bool is_named(const char *label, const char *place)
{
    return label && strcmp(label, place) == 0;
}

static bool read_places(const lw_ruleset *ruleset, lw_rule *rule, lw_arena *arena)
{
    const char *const *places = rule->def->in.items;
    bool *rooms = NULL;
    for (int i = 0; i < rule->def->in.count; i++) {
        int known = 0;
        while (LW_PLACE_NAMES[known] && strcmp(LW_PLACE_NAMES[known], places[i]) != 0)
            known++;
        if (LW_PLACE_NAMES[known]) {
            rule->places |= 1U << known;
            continue;
        }
        rooms = rooms ? rooms : lw_arena_take(arena, (size_t)ruleset->def.label_count + 1, 1);
        if (!rooms)
            return false;
        for (int room = 0; room < ruleset->def.label_count; room++) {
            const lw_region_label *label = &ruleset->def.labels[room];
            rooms[room] |= is_named(label->name, places[i]) || is_named(label->type, places[i]);
        }
    }
    rule->rooms = rooms;
    return true;
}

static lw_rule rule_of(const lw_ruleset *ruleset, const lw_rule_def *def)
{
    if (def->to)
        return (lw_rule){.type = LW_TO_RULE,
                         .target = kind_named(ruleset, def->to),
                         .bounds = {def->min, def->max}};
    if (def->behind)
        return (lw_rule){.type = LW_BEHIND_RULE, .target = kind_named(ruleset, def->behind)};
    if (def->hidden_from)
        return (lw_rule){.type = LW_HIDDEN_RULE, .target = kind_named(ruleset, def->hidden_from)};
    if (def->in.count > 0)
        return (lw_rule){.type = LW_IN_RULE};
    if (lw_bounds_are_set(def->per_room))
        return (lw_rule){.type = LW_PER_ROOM_RULE, .bounds = def->per_room};
    if (def->fair != LW_UNSET)
        return (lw_rule){.type = LW_FAIR_RULE, .bounds = {0, def->fair}};
    return (lw_rule){.type = LW_PROGRESS_RULE};
}

static bool add_rules(lw_ruleset *ruleset, int owner, lw_arena *arena)
{
    lw_kind *kind = &ruleset->kinds[owner];
    const lw_rule_def *defs = kind->def->rules.items;
    kind->rules = ruleset->rules + ruleset->rule_count;
    for (int i = 0; i < kind->def->rules.count; i++) {
        lw_rule rule = rule_of(ruleset, &defs[i]);
        bool names_tile = rule.target >= LW_FIRST_OWN_KIND && rule.target < LW_MAX_KINDS;
        if (names_tile && !lw_kinds_have(ruleset->present, rule.target))
            continue;
        rule.def = &defs[i];
        rule.kind = owner;
        rule.index = i;
        rule.criterion = defs[i].weight == LW_UNSET ? -1 : ruleset->criterion_count++;
        if (!read_places(ruleset, &rule, arena))
            return false;
        ruleset->rules[ruleset->rule_count++] = rule;
        kind->rule_count++;
    }
    return true;
}

bool lw_ruleset_init(lw_ruleset *ruleset, const lw_ruleset_def *def, lw_arena *arena)
{
    *ruleset = (lw_ruleset){.def = *def,
                            .blocking = lw_kind_bit(LW_WALL_KIND) | lw_kind_bit(LW_OUTSIDE_KIND)};
    add_ground(ruleset, "floor");
    add_ground(ruleset, "wall");
    size_t rules = 0;
    for (int i = 0; i < def->tiles->count; i++) {
        const lw_tile_def *tile = &lw_tile_defs(def->tiles)[i];
        rules += (size_t)tile->rules.count;
        if (!lw_tile_is_ground(tile))
            add_kind(ruleset, tile);
    }
    ruleset->rules = lw_arena_take(arena, rules, sizeof *ruleset->rules);
    if (!ruleset->rules)
        return false;

    for (int kind = 0; kind < ruleset->kind_count; kind++)
        ruleset->kinds[kind].rules = ruleset->rules; /* so that even none can be looped over */
    lw_kinds left = ruleset->present;
    for (int kind; lw_kinds_next(&left, &kind);) {
        if (lw_kinds_have(ruleset->locks, kind)) {
            ruleset->kinds[kind].key = kind_named(ruleset, ruleset->kinds[kind].def->opened_by);
            ruleset->keys |= lw_kind_bit(ruleset->kinds[kind].key);
        }
        if (!add_rules(ruleset, kind, arena))
            return false;
    }
    return true;
}

int lw_kind_of_symbol(const lw_ruleset *ruleset, char symbol)
{
    for (int kind = 0; kind < ruleset->kind_count; kind++) {
        if (ruleset->kinds[kind].symbol == symbol)
            return kind;
    }
    return -1;
}

lw_path lw_tile_path(const char *tile, const char *member)
{
    lw_path path;
    snprintf(path.text, sizeof path.text, "tiles.%s.%s", tile, member);
    return path;
}

lw_path lw_rule_path(const char *tile, int index)
{
    lw_path path;
    snprintf(path.text, sizeof path.text, "tiles.%s.rules[%d]", tile, index);
    return path;
}

lw_path lw_count_path(const lw_tile_def *tile)
{
    return lw_tile_path(tile->name, lw_real_bounds_are_set(tile->density) ? "density" : "count");
}

int64_t lw_ruleset_least_cells(const lw_ruleset *ruleset)
{
    int64_t cells = 0;
    lw_kinds left = ruleset->present;
    for (int kind; lw_kinds_next(&left, &kind);) {
        int each = lw_kinds_have(ruleset->locks, kind) ? ruleset->def.passage_width
                                                       : lw_max(1, ruleset->kinds[kind].patch.min);
        cells += (int64_t)ruleset->kinds[kind].count.min * each;
    }
    return cells;
}
