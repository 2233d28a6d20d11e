#include "core/rules/language/ruleset.h"

#include "core/rules/language/form.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

int lw_kind_named(const lw_ruleset *ruleset, const char *name)
{
    for (int kind = 0; kind < ruleset->kind_count; kind++) {
        if (strcmp(ruleset->kinds[kind].name, name) == 0)
            return kind;
    }
    return -1;
}

static void add_ground(lw_ruleset *ruleset, const char *name)
{
    const lw_list *tiles = ruleset->def.tiles;
    ruleset->kinds[ruleset->kind_count++] = (lw_kind){
        .def = lw_tile_named(tiles, name), .name = name, .symbol = lw_ground_symbol(tiles, name)};
}

static void add_kind(lw_ruleset *ruleset, const lw_tile_def *tile)
{
    assert(ruleset->kind_count < LW_MAX_KINDS);
    lw_kinds bit = lw_kind_bit(ruleset->kind_count);
    lw_kind *kind = &ruleset->kinds[ruleset->kind_count++];
    *kind = (lw_kind){.def = tile,
                      .form = lw_form_of(tile),
                      .name = tile->name,
                      .symbol = tile->symbol[0],
                      .count = lw_tile_count(tile, ruleset->def.width * ruleset->def.height)};
    /* A level that is evaluated may hold a tile that it should not, which still blocks. */
    ruleset->blocking |= tile->blocks ? bit : 0;
    if (kind->count.max == 0)
        return;
    ruleset->present |= bit;
    ruleset->starts |= tile->role == LW_START_ROLE ? bit : 0;
    ruleset->goals |= tile->role == LW_GOAL_ROLE ? bit : 0;
}

/* Leaves out a rule that names a tile which is not present. */
static bool add_rules(lw_ruleset *ruleset, int owner, lw_arena *arena)
{
    lw_kind *kind = &ruleset->kinds[owner];
    const lw_rule_def *defs = kind->def->rules.items;
    kind->rules = ruleset->rules + ruleset->rule_count;
    for (int i = 0; i < kind->def->rules.count; i++) {
        lw_rule rule = {
            .def = &defs[i], .type = lw_rule_type_of(&defs[i]), .kind = owner, .index = i};
        assert(rule.type);
        if (!rule.type->compile(ruleset, &rule, arena))
            return false;
        assert(rule.target >= 0 && (rule.is_collective || rule.type->miss_at));
        bool names_tile = rule.target >= LW_FIRST_OWN_KIND && rule.target < LW_MAX_KINDS;
        if (names_tile && !lw_kinds_have(ruleset->present, rule.target))
            continue;
        rule.criterion = defs[i].weight == LW_UNSET ? -1 : ruleset->criterion_count++;
        ruleset->rules[ruleset->rule_count++] = rule;
        kind->rule_count++;
    }
    return true;
}

bool lw_ruleset_init(lw_ruleset *ruleset, const lw_ruleset_def *def, lw_arena *arena)
{
    assert(def->passage_width >= 1 && def->passage_width <= LW_MAX_PASSAGE_WIDTH);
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

    for (int kind = 0; kind < ruleset->kind_count; kind++) {
        ruleset->kinds[kind].rules = ruleset->rules; /* so that even none can be looped over */
        if (kind >= LW_FIRST_OWN_KIND)
            ruleset->kinds[kind].form->compile(ruleset, kind);
    }
    lw_kinds left = ruleset->present;
    for (int kind; lw_kinds_next(&left, &kind);) {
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
    for (int kind; lw_kinds_next(&left, &kind);)
        cells += (int64_t)ruleset->kinds[kind].count.min * ruleset->kinds[kind].least_cells;
    return cells;
}
