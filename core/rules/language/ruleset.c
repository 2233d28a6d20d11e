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

static lw_kind *new_kind(lw_ruleset *ruleset, const lw_tile_def *def, const char *name)
{
    assert(ruleset->kind_count < LW_MAX_KINDS);
    int own = ruleset->kind_count++;
    ruleset->kinds[own] = (lw_kind){
        .def = def, .name = name, .most_cells = 1, .original = own, .images = {own, own, own, own}};
    return &ruleset->kinds[own];
}

static void add_ground(lw_ruleset *ruleset, const char *name)
{
    const lw_list *tiles = ruleset->def.tiles;
    new_kind(ruleset, lw_tile_named(tiles, name), name)->symbol = lw_ground_symbol(tiles, name);
}

static void add_kind(lw_ruleset *ruleset, const lw_tile_def *tile)
{
    const lw_tile_def *original = lw_tile_original(ruleset->def.tiles, tile);
    lw_kinds bit = lw_kind_bit(ruleset->kind_count);
    lw_kind *kind = new_kind(ruleset, tile, tile->name);
    kind->form = lw_form_of(ruleset->def.tiles, original);
    kind->symbol = tile->symbol[0];
    kind->count = lw_tile_count(original, ruleset->def.width * ruleset->def.height);
    if (tile->count.max == 0)
        kind->count = (lw_bounds){0, 0};
    /* A level that is evaluated may hold a tile that it should not, which still blocks. */
    ruleset->blocking |= original->blocks ? bit : 0;
    if (kind->count.max == 0)
        return;
    ruleset->present |= bit;
    ruleset->starts |= tile->role == LW_START_ROLE ? bit : 0;
    ruleset->goals |= tile->role == LW_GOAL_ROLE ? bit : 0;
}

/* Deals an original's images out, in turn, to the kinds that are to stand at them. */
static void deal_images(lw_ruleset *ruleset, int original)
{
    lw_kind *own = &ruleset->kinds[original];
    int takers[LW_MAX_KINDS];
    int count = 0;
    for (int kind = LW_FIRST_OWN_KIND; kind < ruleset->kind_count; kind++) {
        const char *name = ruleset->kinds[kind].def->image_of;
        if (!name || strcmp(name, own->name) != 0)
            continue;
        ruleset->kinds[kind].original = original;
        if (lw_kinds_have(ruleset->present, kind))
            takers[count++] = kind;
    }
    for (int image = 1; count > 0 && image < lw_symmetry_order(ruleset->def.symmetry); image++) {
        int taker = own->images[image] = takers[(image - 1) % count];
        lw_bounds *total = &ruleset->kinds[taker].count;
        if (image > count)
            *total = (lw_bounds){total->min + own->count.min, total->max + own->count.max};
        ruleset->images |= lw_kind_bit(taker);
        ruleset->paired |= lw_kind_bit(taker) | lw_kind_bit(original);
    }
}

static bool names_tile(const lw_rule *rule)
{
    return rule->target >= LW_FIRST_OWN_KIND && rule->target < LW_MAX_KINDS;
}

/* Leaves out a rule that names a tile which is not present. */
static bool add_rules(lw_ruleset *ruleset, int owner, lw_arena *arena)
{
    lw_kind *kind = &ruleset->kinds[owner];
    const lw_rule_def *defs = kind->def->rules.items;
    kind->rules = ruleset->rules + ruleset->rule_count;
    for (int i = 0; i < kind->def->rules.count; i++) {
        lw_rule rule = {.def = &defs[i],
                        .type = lw_rule_type_of(&defs[i]),
                        .kind = owner,
                        .index = i,
                        .is_negated = lw_rule_def_is_negated(&defs[i])};
        assert(rule.type);
        if (!rule.type->compile(ruleset, &rule, arena))
            return false;
        assert(rule.target >= 0 && (rule.is_collective || rule.type->miss_at));
        if (names_tile(&rule) && !lw_kinds_have(ruleset->present, rule.target))
            continue;
        rule.is_lopsided |= names_tile(&rule) && lw_kinds_have(ruleset->paired, rule.target);
        rule.criterion = defs[i].weight == LW_UNSET ? -1 : ruleset->criterion_count++;
        if (rule.grounds & ruleset->blocking && !rule.is_negated)
            ruleset->afloat |= lw_kind_with_images(ruleset, owner);
        ruleset->rules[ruleset->rule_count++] = rule;
        kind->rule_count++;
    }
    return true;
}

static int most_starts(const lw_ruleset *ruleset)
{
    int least = 0;
    lw_kinds starts = ruleset->starts;
    for (int kind; lw_kinds_next(&starts, &kind);)
        least += ruleset->kinds[kind].count.min;
    bool asks_for_more =
        least > LW_USUAL_MOST_STARTS || ruleset->starts & (ruleset->groups | ruleset->drawn);
    return asks_for_more ? LW_MAX_STARTS : LW_USUAL_MOST_STARTS;
}

static bool compile_kinds(lw_ruleset *ruleset, lw_arena *arena)
{
    for (int kind = LW_FIRST_OWN_KIND; kind < ruleset->kind_count; kind++)
        deal_images(ruleset, kind);
    for (int kind = 0; kind < ruleset->kind_count; kind++) {
        lw_kind *tile = &ruleset->kinds[kind];
        tile->rules = ruleset->rules; /* so that even none can be looped over */
        if (kind < LW_FIRST_OWN_KIND)
            continue;
        if (!tile->form->compile(ruleset, kind, arena))
            return false;
        lw_kinds bit = lw_kind_bit(kind) & ruleset->present;
        int bridge = tile->def->bridge ? lw_kind_named(ruleset, tile->def->bridge) : 0;
        tile->bridge = lw_kinds_have(ruleset->present, bridge) ? bridge : 0;
        ruleset->compound |= tile->unit == LW_CELL_UNIT ? 0 : bit;
        ruleset->terrains |= tile->layer == LW_TERRAIN_LAYER ? bit : 0;
    }
    ruleset->most_starts = most_starts(ruleset);
    return true;
}

bool lw_ruleset_init(lw_ruleset *ruleset, const lw_ruleset_def *def, lw_arena *arena)
{
    assert(def->passage_width >= 1 && def->passage_width <= LW_MAX_PASSAGE_WIDTH);
    *ruleset = (lw_ruleset){.def = *def,
                            .is_layered = lw_tiles_need_layers(def->tiles),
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
    if (!ruleset->rules || !compile_kinds(ruleset, arena))
        return false;
    lw_kinds left = ruleset->present;
    for (int kind; lw_kinds_next(&left, &kind);) {
        if (!add_rules(ruleset, kind, arena))
            return false;
    }
    ruleset->blocking |= ruleset->afloat;
    return true;
}

lw_kinds lw_kind_with_images(const lw_ruleset *ruleset, int kind)
{
    lw_kinds kinds = 0;
    for (int image = 0; image < LW_MAX_IMAGES; image++)
        kinds |= lw_kind_bit(ruleset->kinds[kind].images[image]);
    return kinds;
}

lw_kinds lw_originals_of(const lw_ruleset *ruleset, lw_kinds kinds)
{
    lw_kinds images = kinds & ruleset->images;
    kinds &= ~images;
    for (int kind; lw_kinds_next(&images, &kind);)
        kinds |= lw_kind_bit(ruleset->kinds[kind].original);
    return kinds;
}

bool lw_kind_is_joined(const lw_ruleset *ruleset, int kind)
{
    lw_kinds paths = ruleset->paths;
    for (int path; lw_kinds_next(&paths, &path);) {
        if (lw_kinds_have(ruleset->kinds[path].joins, kind))
            return true;
    }
    return false;
}

bool lw_rule_puts_behind(const lw_rule *rule)
{
    return rule->type == &LW_BEHIND_RULE && !rule->is_negated;
}

int lw_kind_of_symbol(const lw_ruleset *ruleset, char symbol)
{
    for (int kind = 0; kind < ruleset->kind_count; kind++) {
        if (ruleset->kinds[kind].symbol == symbol)
            return kind;
    }
    return -1;
}

lw_field_path lw_tile_path(const char *tile, const char *member)
{
    lw_field_path path;
    snprintf(path.text, sizeof path.text, "tiles.%s.%s", tile, member);
    return path;
}

lw_field_path lw_rule_path(const char *tile, int index)
{
    lw_field_path path;
    snprintf(path.text, sizeof path.text, "tiles.%s.rules[%d]", tile, index);
    return path;
}

lw_field_path lw_count_path(const lw_tile_def *tile)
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
