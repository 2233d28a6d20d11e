/* {"in": PLACES}: the tile is in one of these sorts of place, or in a room of such a name or type.
 */
#include "core/rules/analysis/instances.h"
#include "core/rules/placement/placement.h"

#include <math.h>
#include <string.h>

/* The LW_IN_ bit of one of our own words, or 0. */
static unsigned place_named(const char *name)
{
    for (int i = 0; LW_PLACE_NAMES[i]; i++) {
        if (strcmp(LW_PLACE_NAMES[i], name) == 0)
            return 1U << i;
    }
    return 0;
}

static bool is_called(const lw_region_label *label, const char *name)
{
    return (label->name && strcmp(label->name, name) == 0) ||
           (label->type && strcmp(label->type, name) == 0);
}

static bool check(const lw_tile_check *check, lw_field_path path, const lw_rule_def *def)
{
    const char *const *names = def->in.items;
    for (int i = 0; i < def->in.count; i++) {
        bool is_known = place_named(names[i]) != 0;
        for (int room = 0; !is_known && room < check->label_count; room++)
            is_known = is_called(&check->labels[room], names[i]);
        if (!is_known)
            return lw_fail(check->error, LW_INVALID_VALUE, path.text,
                           "%s names the place \"%s\". Use room, corridor, dead_end or doorway%s.",
                           path.text, names[i],
                           check->labels ? ", or the name or type of a room" : "");
    }
    return true;
}

static bool compile(const lw_ruleset *ruleset, lw_rule *rule, lw_arena *arena)
{
    const char *const *names = rule->def->in.items;
    bool *rooms = NULL;
    for (int i = 0; i < rule->def->in.count; i++) {
        unsigned place = place_named(names[i]);
        rule->places |= place;
        if (place)
            continue;
        rooms = rooms ? rooms : lw_arena_take(arena, (size_t)ruleset->def.label_count + 1, 1);
        if (!rooms)
            return false;
        for (int room = 0; room < ruleset->def.label_count; room++)
            rooms[room] |= is_called(&ruleset->def.labels[room], names[i]);
    }
    rule->rooms = rooms;
    return true;
}

static bool excludes(const lw_ruleset *ruleset, const lw_rule *a, const lw_rule *b)
{
    return a->kind == b->kind && !a->is_negated && !b->is_negated && a->places == LW_IN_ROOM &&
           b->places == LW_IN_CORRIDOR && !a->rooms && !b->rooms &&
           ruleset->kinds[a->kind].count.min > 0;
}

static int miss_at(lw_judge *judge, const lw_rule *rule, int cell)
{
    const lw_tilemap *map = &judge->walks.map;
    unsigned traits = map->traits[cell];
    unsigned places = (traits & LW_ROOM_CELL ? LW_IN_ROOM : LW_IN_CORRIDOR) |
                      (traits & LW_DEAD_END_CELL ? LW_IN_DEAD_END : 0) |
                      (traits & LW_DOORWAY_CELL ? LW_IN_DOORWAY : 0);
    bool is_in_named_room = rule->rooms && map->regions[cell] < judge->ruleset->def.label_count &&
                            rule->rooms[map->regions[cell]];
    return lw_plain_miss(rule, places & rule->places || is_in_named_room);
}

/* Walls make regions of their own, so a drawing that has some is judged at one cell. */
static void assess(lw_judge *judge, lw_assessment *assessment)
{
    const lw_rule *rule = assessment->rule;
    const lw_tilemap *map = &judge->walks.map;
    if (!lw_kinds_have(judge->ruleset->walled, rule->kind)) {
        lw_assess_each_cell(judge, assessment);
        return;
    }
    LW_INSTANCES_EACH (instance, map) {
        if (instance->kind != rule->kind)
            continue;
        lw_figure figure = lw_figure_of(map, judge->ruleset, *instance);
        int middle = lw_figure_middle_cell(map, &figure);
        if (middle != LW_NO_CELL)
            lw_assessment_add(assessment, miss_at(judge, rule, middle), middle);
    }
}

static double describe(lw_judge *judge, const lw_assessment *assessment, char text[LW_DETAIL_SIZE])
{
    const char *const *names = assessment->rule->def->in.items;
    lw_describe_cell(judge, assessment, text, "is %sin a place that its rule names, such as %s",
                     assessment->rule->is_negated ? "" : "not ", names[0]);
    return NAN;
}

const lw_rule_type LW_IN_RULE = {
    .details = LW_NOT_DETAIL,
    .check = check,
    .compile = compile,
    .excludes = excludes,
    .needs = lw_needs_nothing,
    .miss_at = miss_at,
    .assess = assess,
    .merit = lw_no_merit,
    .describe = describe,
    .miss_of_next = lw_miss_at_any_image, /* regions are not symmetric, though walls are */
};
