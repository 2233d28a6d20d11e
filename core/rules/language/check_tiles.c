/* What is wrong with one tile or one rule, whatever the others and the level are. */
#include "core/generator.h"
#include "core/rules/language/check.h"
#include "core/rules/language/colours.h"

#include <string.h>

typedef struct checker {
    const lw_list *tiles;
    const lw_field *criteria;
    const lw_region_label *labels;
    int label_count;
    const char *names[LW_MAX_NAMED_CRITERIA]; /* of the weighted rules so far, or NULL */
    int weighted;
    lw_error *error;
} checker;

static bool refuse(const checker *check, lw_error_code code, lw_path path, const char *reason)
{
    return lw_fail(check->error, code, path.text, "%s %s", path.text, reason);
}

static bool check_real_bounds(const checker *check, lw_path path, lw_real_bounds bounds)
{
    if (bounds.max == LW_UNSET || bounds.min <= bounds.max)
        return true;
    return lw_fail(check->error, LW_CONTRADICTION, path.text,
                   "%s has a min of %g, above its max of %g. Lower the one or raise the other.",
                   path.text, bounds.min, bounds.max);
}

static bool is_place(const checker *check, const char *name)
{
    for (const char *const *known = LW_PLACE_NAMES; *known; known++) {
        if (strcmp(*known, name) == 0)
            return true;
    }
    for (int i = 0; i < check->label_count; i++) {
        const lw_region_label *label = &check->labels[i];
        if ((label->name && strcmp(label->name, name) == 0) ||
            (label->type && strcmp(label->type, name) == 0))
            return true;
    }
    return false;
}

static bool check_places(const checker *check, lw_path path, const lw_rule_def *rule)
{
    const char *const *places = rule->in.items;
    for (int i = 0; i < rule->in.count; i++) {
        if (!is_place(check, places[i]))
            return lw_fail(check->error, LW_INVALID_VALUE, path.text,
                           "%s names the place \"%s\". Use room, corridor, dead_end or doorway%s.",
                           path.text, places[i],
                           check->labels ? ", or the name or type of a room" : "");
    }
    return true;
}

/* A criterion that joins a released generator is `optional`, and yields its name to a rule. */
static bool is_reserved_criterion(const checker *check, const char *name)
{
    const lw_field *own = lw_field_named(check->criteria, name, strlen(name));
    return (own && !own->optional) || strncmp(name, "tiles.", strlen("tiles.")) == 0;
}

static bool check_criterion(checker *check, lw_path path, const lw_rule_def *rule)
{
    if (rule->weight == LW_UNSET)
        return true;
    if (check->weighted == LW_MAX_NAMED_CRITERIA)
        return lw_fail(check->error, LW_INVALID_VALUE, path.text,
                       "%s is one weighted rule too many. There may be %d.", path.text,
                       LW_MAX_NAMED_CRITERIA);
    const char *name = rule->name;
    bool taken = name && is_reserved_criterion(check, name);
    for (int i = 0; name && i < check->weighted; i++)
        taken |= check->names[i] && strcmp(check->names[i], name) == 0;
    check->names[check->weighted++] = name;
    return !taken || lw_fail(check->error, LW_CONTRADICTION, path.text,
                             "%s is named \"%s\", which is kept for another criterion. Rename it.",
                             path.text, name);
}

static bool is_ground(const char *name)
{
    return name && lw_tile_is_ground(&(lw_tile_def){.name = name});
}

static bool check_target(const checker *check, lw_path path, const lw_rule_def *rule)
{
    if (rule->behind && !lw_tile_named(check->tiles, rule->behind)->opened_by)
        return lw_fail(check->error, LW_CONTRADICTION, path.text,
                       "%s puts it behind %s, which is no lock. Give that tile an opened_by.",
                       path.text, rule->behind);
    if (is_ground(rule->hidden_from) || (rule->to && strcmp(rule->to, "floor") == 0))
        return refuse(check, LW_INVALID_VALUE, path, "must name a tile of your own.");
    if (rule->to && rule->max == 0 && strcmp(rule->to, "route") != 0)
        return refuse(check, LW_CONTRADICTION, path,
                      "has a max of 0, but a cell holds one tile. Neighbours are 1 step apart.");
    return true;
}

static bool check_rule(checker *check, lw_path path, const lw_rule_def *rule)
{
    int demands = (rule->to != NULL) + (rule->behind != NULL) + (rule->hidden_from != NULL) +
                  lw_real_bounds_are_set(rule->progress) + (rule->in.count > 0) +
                  lw_bounds_are_set(rule->per_room) + (rule->fair != LW_UNSET);
    lw_bounds steps = {rule->min, rule->max};
    if (demands != 1)
        return refuse(check, LW_INVALID_VALUE, path,
                      "must have exactly one of to, behind, progress, in, per_room, hidden_from "
                      "and fair. Make each a rule of its own.");
    if (rule->to && !lw_bounds_are_set(steps))
        return refuse(check, LW_INVALID_VALUE, path, "needs a min or a max, in steps.");
    if (!rule->to && lw_bounds_are_set(steps))
        return refuse(check, LW_INVALID_VALUE, path,
                      "has a min or a max, which go only with to. Other bounds are written as in "
                      "{\"progress\": {\"min\": 0.8}}.");
    return lw_bounds_check(path.text, steps, check->error) &&
           check_real_bounds(check, path, rule->progress) &&
           check_real_bounds(check, path,
                             (lw_real_bounds){rule->per_room.min, rule->per_room.max}) &&
           check_target(check, path, rule) && check_places(check, path, rule) &&
           check_criterion(check, path, rule);
}

static bool check_ground(const checker *check, const lw_tile_def *tile)
{
    bool is_wall = strcmp(tile->name, "wall") == 0;
    const char *member = lw_bounds_are_set(tile->count)          ? "count"
                         : lw_real_bounds_are_set(tile->density) ? "density"
                         : tile->role != LW_NO_ROLE              ? "role"
                         : tile->blocks && !is_wall              ? "blocks"
                         : tile->opened_by                       ? "opened_by"
                         : lw_bounds_are_set(tile->patch)        ? "patch"
                         : tile->rules.count > 0                 ? "rules"
                                                                 : NULL;
    return !member || refuse(check, LW_INVALID_VALUE, lw_tile_path(tile->name, member),
                             "cannot be set: wall and floor take only a symbol, colour and data.");
}

static bool check_nature(const checker *check, const lw_tile_def *tile)
{
    bool is_patch = lw_bounds_are_set(tile->patch);
    if (tile->role == LW_START_ROLE && (tile->blocks || is_patch || tile->opened_by))
        return refuse(check, LW_CONTRADICTION, lw_tile_path(tile->name, "role"),
                      "makes it a cell that a player stands on, so it cannot block, be a lock or "
                      "be a patch.");
    if (!tile->opened_by)
        return true;
    lw_path path = lw_tile_path(tile->name, "opened_by");
    if (tile->blocks || is_patch)
        return refuse(check, LW_CONTRADICTION, path,
                      "makes it a lock, which is shut until it is opened and spans its passage. "
                      "Leave out blocks and patch.");
    if (is_ground(tile->opened_by) || lw_tile_named(check->tiles, tile->opened_by)->blocks)
        return lw_fail(check->error, LW_CONTRADICTION, path.text,
                       "%s names %s, but a key is a tile of your own that can be stepped on.",
                       path.text, tile->opened_by);
    return true;
}

static bool check_looks(const checker *check, const lw_tile_def *tile)
{
    lw_colour colour = 0;
    if (tile->colour && !lw_colour_read(tile->colour, &colour))
        return refuse(check, LW_INVALID_VALUE, lw_tile_path(tile->name, "colour"),
                      "must be #rrggbb, #rgb, or a word such as red, blue or gold.");
    const char *rival = NULL;
    for (const lw_tile_def *other = lw_tile_defs(check->tiles); other < tile; other++)
        rival = other->symbol[0] == tile->symbol[0] ? other->name : rival;
    static const char *const GROUND[] = {"wall", "floor"};
    for (int i = 0; i < LW_COUNT(GROUND); i++) {
        if (strcmp(tile->name, GROUND[i]) != 0 &&
            tile->symbol[0] == lw_ground_symbol(check->tiles, GROUND[i]))
            rival = GROUND[i];
    }
    if (!rival)
        return true;
    lw_path path = lw_tile_path(tile->name, "symbol");
    return lw_fail(check->error, LW_CONTRADICTION, path.text,
                   "%s is '%s', which is also the symbol of %s. Give each tile its own.", path.text,
                   tile->symbol, rival);
}

static bool check_tile(checker *check, const lw_tile_def *tile)
{
    if (!check_looks(check, tile))
        return false;
    if (lw_tile_is_ground(tile))
        return check_ground(check, tile);
    if (strcmp(tile->name, "route") == 0)
        return lw_fail(check->error, LW_INVALID_VALUE, "tiles.route",
                       "In a rule, route is the walk from the start to the goal. Rename the tile.");
    if (lw_bounds_are_set(tile->count) && lw_real_bounds_are_set(tile->density))
        return refuse(check, LW_CONTRADICTION, lw_tile_path(tile->name, "density"),
                      "stands in place of count. Give one of the two.");
    bool sound =
        check_nature(check, tile) &&
        lw_bounds_check(lw_tile_path(tile->name, "count").text, tile->count, check->error) &&
        lw_bounds_check(lw_tile_path(tile->name, "patch").text, tile->patch, check->error) &&
        check_real_bounds(check, lw_tile_path(tile->name, "density"), tile->density);
    const lw_rule_def *rules = tile->rules.items;
    for (int i = 0; sound && i < tile->rules.count; i++)
        sound = check_rule(check, lw_rule_path(tile->name, i), &rules[i]);
    return sound;
}

bool lw_tiles_check(const lw_list *tiles, const lw_field *criteria, const lw_region_label *labels,
                    int label_count, lw_error *error)
{
    checker check = {.tiles = tiles,
                     .criteria = criteria,
                     .labels = labels,
                     .label_count = label_count,
                     .error = error};
    for (int i = 0; i < tiles->count; i++) {
        if (!check_tile(&check, &lw_tile_defs(tiles)[i]))
            return false;
    }
    return true;
}
