#include "tests/support/random/shapes/shaped_rules.h"

#include <string.h>

enum {
    TURNED_PERCENT = 35,
    WEIGHTED_PERCENT = 30,
    NEAREST_PERCENT = 50,
    BOLD_PERCENT = 25, /* of the rules that are often impossible, those that get no weight */
};

typedef struct subject {
    lw_random *random;
    const game_setting *setting;
    const json_t *tiles;
    const char *name;
    const json_t *tile; /* its original, if it is an image */
} subject;

static const json_t *original_of(const json_t *tiles, const json_t *tile)
{
    const char *name = json_string_value(json_object_get(tile, "image_of"));
    return name ? json_object_get(tiles, name) : tile;
}

static bool has_role(const json_t *tile, const char *role)
{
    const char *own = json_string_value(json_object_get(tile, "role"));
    return own && strcmp(own, role) == 0;
}

static bool is_of_class(const json_t *tiles, const json_t *tile, tile_class class)
{
    const json_t *form = original_of(tiles, tile);
    bool is_fill = json_object_get(form, "fill") != NULL;
    bool is_terrain = is_fill || json_object_get(form, "patch") || json_object_get(form, "path");
    switch (class) {
    case OBJECT_TILE:
        return !is_terrain;
    case TERRAIN_TILE:
        return is_terrain;
    case OPEN_TERRAIN_TILE:
        return is_terrain && !json_is_true(json_object_get(form, "blocks"));
    case COUNTED_TILE:
        return !is_fill;
    case LOCK_TILE:
        return json_object_get(tile, "opened_by") != NULL;
    case START_TILE:
        return has_role(tile, "start");
    case GOAL_TILE:
        return has_role(tile, "goal");
    default:
        return true;
    }
}

const char *random_tile_name(lw_random *random, const json_t *tiles, tile_class class)
{
    const char *chosen = NULL;
    int count = 0;
    const char *name = NULL;
    const json_t *tile = NULL;
    json_object_foreach ((json_t *)tiles, name, tile) {
        /* A level may have none of a bridge, or of a tile that is only drawn. */
        bool is_sure = strncmp(name, "bridge", strlen("bridge")) != 0 &&
                       strncmp(name, "drawn", strlen("drawn")) != 0 && strcmp(name, "wall") != 0 &&
                       strcmp(name, "floor") != 0;
        if (is_sure && is_of_class(tiles, tile, class) && lw_random_below(random, ++count) == 0)
            chosen = name;
    }
    return chosen;
}

static int roll(const subject *own, int low, int high)
{
    return lw_random_between(own->random, low, high);
}

/* NULL if there is none, or the lot fell on the subject. */
static const char *other_name(const subject *own, tile_class class)
{
    const char *name = random_tile_name(own->random, own->tiles, class);
    return name && strcmp(name, own->name) != 0 ? name : NULL;
}

static bool has_start(const subject *own)
{
    return other_name(own, START_TILE) != NULL;
}

static bool is_terrain(const subject *own)
{
    return is_of_class(own->tiles, own->tile, TERRAIN_TILE);
}

static json_t *maybe_turned(const subject *own, json_t *rule)
{
    if (lw_random_percent(own->random, TURNED_PERCENT))
        json_object_set_new(rule, "not", json_true());
    return rule;
}

static json_t *mostly_weighted(const subject *own, json_t *rule)
{
    if (!lw_random_percent(own->random, BOLD_PERCENT))
        json_object_set_new(rule, "weight", json_integer(1));
    return rule;
}

static json_t *distance_to(const subject *own, const char *target, int least, int most)
{
    json_t *rule = json_pack("{ss}", "to", target);
    int form = roll(own, 0, 4);
    if (form >= 2)
        json_object_set_new(rule, "min", json_integer(least));
    if (form <= 2)
        json_object_set_new(rule, "max", json_integer(least + most));
    if (json_object_get(own->tile, "patch") && lw_random_percent(own->random, NEAREST_PERCENT))
        json_object_set_new(rule, "from", json_string("nearest"));
    return json_object_get(own->tile, "path") ? mostly_weighted(own, rule) : rule;
}

static json_t *to_tile(const subject *own)
{
    const char *target = random_tile_name(own->random, own->tiles, COUNTED_TILE);
    int least = roll(own, 1, 1 + own->setting->side / 7);
    if (!target)
        return NULL;
    if (strcmp(target, own->name) != 0)
        return distance_to(own, target, least, roll(own, 4, 4 + own->setting->side));
    if (json_object_get(own->tile, "path"))
        return NULL;
    json_t *rule = json_pack("{ss si}", "to", target, "min", least);
    if (json_object_get(own->tile, "patch"))
        json_object_set_new(rule, "from", json_string("nearest"));
    return rule;
}

static json_t *to_landmark(const subject *own)
{
    static const char *const LANDMARKS[] = {"north", "east", "south", "west", "edge", "edge"};
    int which = roll(own, -2, LW_COUNT(LANDMARKS) - 1);
    int least = roll(own, 1, 3);
    int span = roll(own, 3, 3 + own->setting->side / 2);
    if (which == -2 && has_start(own) && other_name(own, GOAL_TILE))
        return distance_to(own, "route", least, span);
    if (which < 0)
        return mostly_weighted(own, distance_to(own, "wall", least, span));
    json_t *rule = distance_to(own, LANDMARKS[which], least, span);
    return own->setting->order > 1 && which < 4 ? mostly_weighted(own, rule) : rule;
}

static json_t *on_terrain(const subject *own)
{
    bool may_float =
        json_is_true(json_object_get(own->tile, "blocks")) && !json_object_get(own->tile, "shapes");
    const char *terrain = other_name(own, may_float ? TERRAIN_TILE : OPEN_TERRAIN_TILE);
    if (!terrain || is_terrain(own) || strncmp(own->name, "house", strlen("house")) == 0)
        return NULL;
    json_t *names = json_pack("[s]", terrain);
    json_t *rule = json_pack("{so}", "on", names);
    if (!is_of_class(own->tiles, json_object_get(own->tiles, terrain), OPEN_TERRAIN_TILE))
        return rule;
    const char *second = other_name(own, OPEN_TERRAIN_TILE);
    if (roll(own, 0, 2) == 0)
        json_array_append_new(
            names, json_string(second && strcmp(second, terrain) != 0 ? second : "floor"));
    return json_array_size(names) == 1 && roll(own, 0, 1) ? maybe_turned(own, rule) : rule;
}

static json_t *per_owner(const subject *own)
{
    const char *owner = other_name(own, COUNTED_TILE);
    int least = roll(own, 0, 2);
    if (!owner || json_object_get(own->tile, "path"))
        return NULL;
    json_t *rule = json_pack("{ss si}", "per", owner, "min", lw_max(least, 1));
    if (roll(own, 0, 1))
        json_object_set_new(rule, "max", json_integer(least + roll(own, 1, 2)));
    if (roll(own, 0, 3))
        json_object_set_new(rule, "within", json_integer(roll(own, 4, 12)));
    return rule;
}

static json_t *covering(const subject *own)
{
    int side = own->setting->side;
    json_t *rule = json_pack("{si}", "covers", roll(own, side / 2, 2 * side));
    return json_object_get(own->tile, "path") ? mostly_weighted(own, rule) : rule;
}

static json_t *guarding(const subject *own)
{
    const char *ward = other_name(own, roll(own, 0, 1) ? GOAL_TILE : OBJECT_TILE);
    if (!ward || !has_start(own) || has_role(json_object_get(own->tiles, ward), "start") ||
        json_is_true(json_object_get(own->tile, "blocks")))
        return NULL;
    json_t *rule = maybe_turned(own, json_pack("{ss}", "guards", ward));
    return is_terrain(own) ? mostly_weighted(own, rule) : rule;
}

static json_t *in_place(const subject *own)
{
    static const char *const PLACES[] = {"corridor", "dead_end", "doorway"};
    const char *place = PLACES[roll(own, 0, LW_COUNT(PLACES) - 1)];
    json_t *rule = roll(own, 0, 1) ? json_pack("{s[s] sb}", "in", place, "not", true)
                                   : json_pack("{s[ss]}", "in", "room", place);
    return json_object_get(own->tile, "path") ? mostly_weighted(own, rule) : rule;
}

static json_t *by_sight(const subject *own)
{
    const char *watcher = other_name(own, OBJECT_TILE);
    if (!watcher)
        return NULL;
    json_t *rule = maybe_turned(own, json_pack("{ss}", "hidden_from", watcher));
    return is_terrain(own) ? mostly_weighted(own, rule) : rule;
}

static json_t *by_lock(const subject *own)
{
    const char *lock = other_name(own, LOCK_TILE);
    if (!lock || !has_start(own))
        return NULL;
    json_t *rule = maybe_turned(own, json_pack("{ss}", "behind", lock));
    return json_object_get(own->tile, "path") ? mostly_weighted(own, rule) : rule;
}

static json_t *by_starts(const subject *own)
{
    int step = roll(own, 0, 3);
    if (!has_start(own))
        return NULL;
    json_t *rule = roll(own, 0, 1) ? json_pack("{si}", "fair", 3 + step)
                                   : json_pack("{s{sf sf}}", "progress", "min", step / 8.0, "max",
                                               (step + 5) / 8.0);
    return json_object_get(own->tile, "path") ? mostly_weighted(own, rule) : rule;
}

static json_t *per_room(const subject *own)
{
    return json_pack("{s{si}}", "per_room", "max", own->setting->order * roll(own, 2, 4));
}

json_t *random_shaped_rule(lw_random *random, const game_setting *setting, const json_t *tiles,
                           const char *name)
{
    /* A fill may have only those that come first. */
    static json_t *(*const DRAWS[])(const subject *own) = {
        to_tile,   to_tile,    to_landmark, to_landmark, in_place, by_sight,  by_lock, on_terrain,
        per_owner, on_terrain, on_terrain,  covering,    guarding, by_starts, per_room};
    static const int FOR_FILLS = 7;
    subject own = {random, setting, tiles, name, original_of(tiles, json_object_get(tiles, name))};
    int choices = json_object_get(own.tile, "fill") ? FOR_FILLS : LW_COUNT(DRAWS);
    json_t *rule = NULL;
    while (!rule)
        rule = DRAWS[lw_random_below(random, choices)](&own);
    const char *terrain = json_string_value(json_array_get(json_object_get(rule, "on"), 0));
    bool floats =
        terrain && !is_of_class(tiles, json_object_get(tiles, terrain), OPEN_TERRAIN_TILE);
    if (!floats && lw_random_percent(random, WEIGHTED_PERCENT))
        json_object_set_new(rule, "weight", json_integer(roll(&own, 0, 3)));
    return rule;
}
