/* What is wrong with one tile or one rule, whatever the others and the level are. */
#include "core/generator.h"
#include "core/rules/language/check.h"
#include "core/rules/language/colours.h"
#include "core/rules/language/form.h"

#include <string.h>

typedef struct checker {
    lw_tile_check shared;
    const lw_field *criteria;
    const char *names[LW_MAX_NAMED_CRITERIA]; /* of the weighted rules so far, or NULL */
    int weighted;
} checker;

static bool refuse(const checker *check, lw_error_code code, lw_field_path path, const char *reason)
{
    return lw_tile_check_refuse(&check->shared, code, path, reason);
}

/* A criterion that joins a released generator is `optional`, and yields its name to a rule. */
static bool is_reserved_criterion(const checker *check, const char *name)
{
    const lw_field *own = lw_field_named(check->criteria, name, strlen(name));
    return (own && !own->optional) || strncmp(name, "tiles.", strlen("tiles.")) == 0;
}

static bool check_criterion(checker *check, lw_field_path path, const lw_rule_def *rule)
{
    if (rule->weight == LW_UNSET)
        return true;
    if (check->weighted == LW_MAX_NAMED_CRITERIA)
        return lw_fail(check->shared.error, LW_INVALID_VALUE, path.text,
                       "%s is one weighted rule too many. There may be %d.", path.text,
                       LW_MAX_NAMED_CRITERIA);
    const char *name = rule->name;
    bool taken = name && is_reserved_criterion(check, name);
    for (int i = 0; name && i < check->weighted; i++)
        taken |= check->names[i] && strcmp(check->names[i], name) == 0;
    check->names[check->weighted++] = name;
    return !taken || lw_fail(check->shared.error, LW_CONTRADICTION, path.text,
                             "%s is named \"%s\", which is kept for another criterion. Rename it.",
                             path.text, name);
}

static bool check_details(const checker *check, lw_field_path path, const lw_rule_def *rule,
                          unsigned allowed)
{
    const struct {
        unsigned detail;
        bool is_given;
        const char *reason;
    } details[] = {
        {LW_BOUNDS_DETAIL, lw_bounds_are_set((lw_bounds){rule->min, rule->max}),
         "has a min or a max, which go only with to and per. Other bounds are written as in "
         "{\"progress\": {\"min\": 0.8}}."},
        {LW_FROM_DETAIL, rule->from != LW_UNSET, "has a from, which goes only with to."},
        {LW_WITHIN_DETAIL, rule->within != LW_UNSET, "has a within, which goes only with per."},
        {LW_NOT_DETAIL, lw_rule_def_is_negated(rule),
         "has a not, which goes only with behind, in, on, hidden_from and guards."},
    };
    for (int i = 0; i < LW_COUNT(details); i++) {
        if (details[i].is_given && !(allowed & details[i].detail))
            return refuse(check, LW_INVALID_VALUE, path, details[i].reason);
    }
    return !(allowed & LW_BOUNDS_DETAIL) || details[0].is_given ||
           refuse(check, LW_INVALID_VALUE, path,
                  rule->to ? "needs a min or a max, in steps." : "needs a min or a max.");
}

static bool check_rule(checker *check, lw_field_path path, const lw_rule_def *rule)
{
    const lw_rule_type *type = lw_rule_type_of(rule);
    if (!type) {
        char members[LW_DETAIL_SIZE / 2];
        lw_rule_types_list(members, sizeof members);
        return lw_fail(check->shared.error, LW_INVALID_VALUE, path.text,
                       "%s must have exactly one of %s. Make each a rule of its own.", path.text,
                       members);
    }
    return check_details(check, path, rule, type->details) &&
           lw_bounds_check(path.text, (lw_bounds){rule->min, rule->max}, check->shared.error) &&
           type->check(&check->shared, path, rule) && check_criterion(check, path, rule);
}

/* Whether wall or floor may have this member as it is. */
static bool suits_ground(const lw_tile_def *tile, const lw_field *member)
{
    static const char *const LOOKS[] = {"symbol", "colour", "data"};
    for (int i = 0; i < LW_COUNT(LOOKS); i++) {
        if (strcmp(member->name, LOOKS[i]) == 0)
            return true;
    }
    if (strcmp(member->name, "blocks") == 0 && strcmp(tile->name, "wall") == 0)
        return true;
    return lw_field_is_scalar(member) ? lw_field_get(member, tile) == member->initial
                                      : !lw_field_is_set(member, tile);
}

static bool check_ground(const checker *check, const lw_tile_def *tile)
{
    LW_FIELDS_EACH (member, LW_TILE_FIELD.members) {
        if (!suits_ground(tile, member))
            return refuse(check, LW_INVALID_VALUE, lw_tile_path(tile->name, member->name),
                          "cannot be set: wall and floor take only a symbol, colour and data.");
    }
    return true;
}

static bool check_looks(const checker *check, const lw_tile_def *tile)
{
    lw_colour colour = 0;
    if (tile->colour && !lw_colour_read(tile->colour, &colour))
        return refuse(check, LW_INVALID_VALUE, lw_tile_path(tile->name, "colour"),
                      "must be #rrggbb, #rgb, or a word such as red, blue or gold.");
    const char *rival = NULL;
    for (const lw_tile_def *other = lw_tile_defs(check->shared.tiles); other < tile; other++)
        rival = other->symbol[0] == tile->symbol[0] ? other->name : rival;
    static const char *const GROUND[] = {"wall", "floor"};
    for (int i = 0; i < LW_COUNT(GROUND); i++) {
        if (strcmp(tile->name, GROUND[i]) != 0 &&
            tile->symbol[0] == lw_ground_symbol(check->shared.tiles, GROUND[i]))
            rival = GROUND[i];
    }
    if (!rival)
        return true;
    lw_field_path path = lw_tile_path(tile->name, "symbol");
    return lw_fail(check->shared.error, LW_CONTRADICTION, path.text,
                   "%s is '%s', which is also the symbol of %s. Give each tile its own.", path.text,
                   tile->symbol, rival);
}

static bool check_tile(checker *check, const lw_tile_def *tile)
{
    check->shared.tile = tile;
    if (!check_looks(check, tile))
        return false;
    if (lw_tile_is_ground(tile))
        return check_ground(check, tile);
    if (strcmp(tile->name, "route") == 0)
        return lw_fail(check->shared.error, LW_INVALID_VALUE, "tiles.route",
                       "In a rule, route is the walk from the start to the goal. Rename the tile.");
    if (lw_bounds_are_set(tile->count) && lw_real_bounds_are_set(tile->density))
        return refuse(check, LW_CONTRADICTION, lw_tile_path(tile->name, "density"),
                      "stands in place of count. Give one of the two.");
    bool sound =
        lw_form_check(&check->shared) &&
        lw_bounds_check(lw_tile_path(tile->name, "count").text, tile->count, check->shared.error) &&
        lw_tile_check_bounds(&check->shared, lw_tile_path(tile->name, "density"), tile->density);
    const lw_rule_def *rules = tile->rules.items;
    for (int i = 0; sound && i < tile->rules.count; i++)
        sound = check_rule(check, lw_rule_path(tile->name, i), &rules[i]);
    return sound;
}

bool lw_tiles_check(const lw_list *tiles, const lw_field *criteria, const lw_region_label *labels,
                    int label_count, lw_error *error)
{
    checker check = {
        .shared = {.tiles = tiles, .labels = labels, .label_count = label_count, .error = error},
        .criteria = criteria};
    for (int i = 0; i < tiles->count; i++) {
        if (!check_tile(&check, &lw_tile_defs(tiles)[i]))
            return false;
    }
    return true;
}
