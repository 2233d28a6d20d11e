#include "tests/support/random/shapes/spoilers.h"

#include "tests/support/random/shapes/shaped_rules.h"

#include <math.h>
#include <string.h>

enum {
    LONGEST_ROW = 512,
    LONGEST_MOVE = 4,
};

typedef struct victim {
    lw_random *random;
    json_t *level;
    json_t *tiles; /* the request's */
    int width;
    int height;
} victim;

static int number_in(const json_t *array, size_t index)
{
    return (int)json_integer_value(json_array_get(array, index));
}

static json_t *any_of(const victim *own, const json_t *array)
{
    int count = (int)json_array_size(array);
    return count ? json_array_get(array, (size_t)lw_random_below(own->random, count)) : NULL;
}

static char symbol_at(const victim *own, const char *layer, lw_spot spot)
{
    const json_t *row = json_array_get(json_object_get(own->level, layer), (size_t)spot.y);
    return (char)(row && spot.x >= 0 && spot.x < own->width ? json_string_value(row)[spot.x] : '#');
}

static void set_symbol(const victim *own, const char *layer, lw_spot spot, char symbol)
{
    json_t *row = json_array_get(json_object_get(own->level, layer), (size_t)spot.y);
    char letters[LONGEST_ROW];
    if (!row)
        return;
    memcpy(letters, json_string_value(row), (size_t)own->width);
    letters[spot.x] = symbol;
    json_string_setn(row, letters, (size_t)own->width);
}

static bool add_rule(const victim *own)
{
    const char *name = random_tile_name(own->random, own->tiles, ANY_TILE);
    game_setting setting = {.side = (int)sqrt(own->width * own->height), .order = 1, .body = 1};
    if (!name)
        return false;
    json_t *rule = random_shaped_rule(own->random, &setting, own->tiles, name);
    json_object_del(rule, "weight");
    json_array_append_new(json_object_get(json_object_get(own->tiles, name), "rules"), rule);
    return true;
}

static bool change_rule(const victim *own)
{
    const char *name = random_tile_name(own->random, own->tiles, ANY_TILE);
    json_t *rule = any_of(own, json_object_get(json_object_get(own->tiles, name), "rules"));
    if (json_object_del(rule, "weight") == 0)
        return true;
    static const char *const LIMITS[] = {"within", "covers", "max", "fair"};
    for (int i = 0; i < LW_COUNT(LIMITS); i++) {
        json_t *limit = json_object_get(rule, LIMITS[i]);
        if (json_is_integer(limit))
            return json_integer_set(limit, (json_integer_value(limit) + 1) / 2) == 0;
    }
    return false;
}

static bool change_path(const victim *own)
{
    const json_t *stretch = any_of(own, json_object_get(own->level, "paths"));
    const char *name = json_string_value(json_object_get(stretch, "tile"));
    json_t *path = json_object_get(json_object_get(own->tiles, name), "path");
    const char *joined = random_tile_name(own->random, own->tiles, COUNTED_TILE);
    if (!path)
        return false;
    int length = (int)json_array_size(json_object_get(stretch, "cells"));
    int change = lw_random_below(own->random, 3);
    if (change == 0)
        json_array_append_new(json_object_get(path, "joins"), json_string(joined));
    else if (change == 1)
        json_object_set_new(path, "apart", json_integer(lw_random_between(own->random, 2, 6)));
    else
        json_object_set_new(path, "length",
                            json_pack("{si}", "max", length - lw_random_below(own->random, 2)));
    return true;
}

static bool turn_shape(const victim *own)
{
    static const char *const SIDES[] = {"north", "east", "south", "west"};
    json_t *object = any_of(own, json_object_get(own->level, "objects"));
    const json_t *tile =
        json_object_get(own->tiles, json_string_value(json_object_get(object, "tile")));
    const char *facing = json_string_value(json_object_get(object, "facing"));
    if (!json_object_get(tile, "shapes") && !json_object_get(tile, "faces"))
        return false;
    int side = 0;
    while (strcmp(SIDES[side], facing) != 0)
        side++;
    json_object_set_new(object, "facing", json_string(SIDES[(side + 2) % LW_COUNT(SIDES)]));
    return true;
}

static bool move_object(const victim *own)
{
    json_t *object = any_of(own, json_object_get(own->level, "objects"));
    json_t *at = json_object_get(object, "at");
    lw_spot from = {number_in(at, 0), number_in(at, 1)};
    lw_spot to = from;
    to.x += lw_random_between(own->random, -LONGEST_MOVE, LONGEST_MOVE);
    to.y += lw_random_between(own->random, -LONGEST_MOVE, LONGEST_MOVE);
    char beneath = symbol_at(own, "ground", to);
    if (!object || json_object_get(object, "size") || beneath == '#' ||
        symbol_at(own, "rows", to) != beneath)
        return false;
    set_symbol(own, "rows", to, symbol_at(own, "rows", from));
    set_symbol(own, "rows", from, symbol_at(own, "ground", from));
    json_object_set_new(object, "at", json_pack("[ii]", to.x, to.y));
    return true;
}

static bool erase_terrain(const victim *own)
{
    lw_spot spot = {.x = lw_random_below(own->random, own->width)};
    spot.y = lw_random_below(own->random, own->height);
    char terrain = symbol_at(own, "ground", spot);
    if (terrain == '#' || terrain == '.')
        return false;
    if (symbol_at(own, "rows", spot) == terrain)
        set_symbol(own, "rows", spot, '.');
    set_symbol(own, "ground", spot, '.');
    return true;
}

const char *spoil_document(lw_random *random, json_t *document)
{
    static const struct {
        const char *deed;
        bool (*spoil)(const victim *own);
    } SPOILERS[] = {{"added a rule", add_rule},       {"tightened a rule", change_rule},
                    {"changed a path", change_path},  {"turned a shape", turn_shape},
                    {"moved an object", move_object}, {"erased terrain", erase_terrain}};
    static const int MOST_TRIES = 100;
    victim own = {.random = random,
                  .level = json_object_get(document, "level"),
                  .tiles = json_object_get(json_object_get(document, "request"), "tiles")};
    own.width = (int)json_integer_value(json_object_get(own.level, "width"));
    own.height = (int)json_integer_value(json_object_get(own.level, "height"));
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        int which = lw_random_below(random, LW_COUNT(SPOILERS));
        if (SPOILERS[which].spoil(&own))
            return SPOILERS[which].deed;
    }
    return "changed nothing";
}
