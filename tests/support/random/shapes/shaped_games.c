#include "tests/support/random/shapes/shaped_games.h"

#include "tests/support/random/shapes/drawings.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_TILES = 36, /* leaves symbols for one more feature with its images */
    ROOMY_SIDE = 12, /* for each part of a symmetry: enough for a lock or a house */
    IMAGE_PERCENT = 25,
    MOST_SPARE_CELLS = 40, /* across a house, which then still fits a drawing */
};

typedef struct draft {
    lw_random *random;
    const game_setting *setting;
    json_t *tiles;
    int share; /* the side of one part of the symmetry, in bodies */
} draft;

static int roll(const draft *game, int low, int high)
{
    return lw_random_between(game->random, low, high);
}

static bool chance(const draft *game, int percent)
{
    return lw_random_percent(game->random, percent);
}

static void set_number(json_t *object, const char *key, int value)
{
    json_object_set_new(object, key, json_integer(value));
}

static char next_symbol(const draft *game)
{
    static const char SYMBOLS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRTUVXYZ";
    return SYMBOLS[json_object_size(game->tiles)];
}

/* Returns its name, which is the stem and a number. */
static const char *add_tile(const draft *game, const char *stem, json_t *tile)
{
    char name[32];
    snprintf(name, sizeof name, "%s%zu", stem, json_object_size(game->tiles));
    json_object_set_new(tile, "symbol", json_sprintf("%c", next_symbol(game)));
    json_object_set_new(game->tiles, name, tile);
    return json_object_iter_key(json_object_iter_at(game->tiles, name));
}

static void add_rules(const draft *game, const char *name, int count)
{
    json_t *tile = json_object_get(game->tiles, name);
    json_t *rules = json_array();
    bool has_footing = false;
    for (; count > 0; count--) {
        json_t *rule = random_shaped_rule(game->random, game->setting, game->tiles, name);
        bool sets_count = json_object_get(rule, "per") || json_object_get(rule, "covers") ||
                          (json_object_get(rule, "guards") && !json_object_get(rule, "not"));
        if (sets_count && !json_object_get(rule, "weight"))
            json_object_del(tile, "count");
        if (!has_footing || !json_object_get(rule, "on"))
            json_array_append(rules, rule);
        has_footing |= json_object_get(rule, "on") != NULL;
        json_decref(rule);
    }
    json_object_set_new(tile, "rules", rules);
}

/* Returns whether it has given the tile images of its own. */
static bool add_images(const draft *game, const char *name)
{
    if (game->setting->order == 1 || !chance(game, IMAGE_PERCENT))
        return false;
    const json_t *role = json_object_get(json_object_get(game->tiles, name), "role");
    for (int left = roll(game, 1, game->setting->order - 1); left > 0; left--) {
        json_t *image = json_pack("{ss}", "image_of", name);
        if (role)
            json_object_set_new(image, "role", json_copy((json_t *)role));
        add_tile(game, "image", image);
    }
    return true;
}

/* Adds a tile with up to `most` in each part of the symmetry, its rules and perhaps images. */
static void add_counted(const draft *game, const char *stem, json_t *tile, int most)
{
    int count = roll(game, 1, most);
    set_number(tile, "count", count * game->setting->order);
    const char *name = add_tile(game, stem, tile);
    add_rules(game, name, roll(game, -1, 2));
    if (!json_object_get(tile, "bridge") && add_images(game, name) &&
        json_object_get(tile, "count"))
        set_number(tile, "count", count);
}

static void add_group(const draft *game, json_t *tile, int most)
{
    int least = roll(game, 1, most - 1);
    json_object_set_new(tile, "group",
                        json_pack("{si si}", "min", least, "max", roll(game, least, most)));
}

/* The images of a shape cannot all face such a tile. */
static bool is_paired(const draft *game, const char *name)
{
    const char *other = NULL;
    json_t *tile = NULL;
    json_object_foreach (game->tiles, other, tile) {
        const char *original = json_string_value(json_object_get(tile, "image_of"));
        if (original && (strcmp(original, name) == 0 || strcmp(other, name) == 0))
            return true;
    }
    return false;
}

static bool has_stem(const draft *game, const char *stem)
{
    const char *name = NULL;
    json_t *tile = NULL;
    json_object_foreach (game->tiles, name, tile) {
        if (strncmp(name, stem, strlen(stem)) == 0)
            return true;
    }
    return false;
}

static void add_bearing(const draft *game, json_t *tile)
{
    const char *target = random_tile_name(game->random, game->tiles, COUNTED_TILE);
    if (target && !is_paired(game, target) && chance(game, 40))
        json_object_set_new(tile, "faces", json_string(target));
    else if ((json_object_get(tile, "size") || json_object_get(tile, "shapes")) && chance(game, 20))
        json_object_set_new(tile, "turn", json_false());
    if (json_object_get(tile, "shapes") && chance(game, 20))
        json_object_set_new(tile, "mirror", json_false());
}

static void add_bridge(const draft *game, json_t *terrain)
{
    json_t *bridge = json_object();
    if (chance(game, 15) && json_object_get(terrain, "path"))
        json_object_set_new(bridge, "count", json_pack("{si}", "min", game->setting->order));
    json_object_set_new(terrain, "bridge", json_string(add_tile(game, "bridge", bridge)));
}

static void add_singles(const draft *game)
{
    json_t *tile = json_pack("{sb}", "blocks", chance(game, 30));
    if (chance(game, 20))
        add_bearing(game, tile);
    add_counted(game, "thing", tile, 1 + game->share / 6);
}

static void add_packs(const draft *game)
{
    json_t *tile = json_pack("{sb}", "blocks", chance(game, 20));
    add_group(game, tile, 2 + game->share / 6);
    add_counted(game, "pack", tile, 1 + game->share / 12);
}

static void add_patches(const draft *game)
{
    int least = roll(game, 3, 3 + game->share / 2);
    json_t *tile =
        json_pack("{s{si si}}", "patch", "min", least, "max", least + roll(game, 0, game->share));
    if (chance(game, 35)) {
        json_object_set_new(tile, "blocks", json_true());
        if (chance(game, 50))
            add_bridge(game, tile);
    }
    add_counted(game, "patch", tile, 1 + game->share / 15);
}

static void add_rectangles(const draft *game)
{
    int width = roll(game, 1, 2 + game->share / 16);
    json_t *tile = json_pack("{s[ii]}", "size", width, roll(game, 1, 2));
    json_object_set_new(tile, "blocks", json_boolean(chance(game, 50)));
    add_bearing(game, tile);
    if (chance(game, 15))
        add_group(game, tile, 3);
    add_counted(game, "block", tile, 1 + game->share / 12);
}

/* Adds a tile that only drawings hold, and returns its symbol. */
static char add_content(const draft *game)
{
    char symbol = next_symbol(game);
    json_t *tile = json_object();
    if (chance(game, 10))
        json_object_set_new(tile, "size", json_pack("[ii]", 1, 1));
    else if (chance(game, 10))
        json_object_set_new(tile, "patch", json_pack("{si si}", "min", 1, "max", 3));
    const char *name = add_tile(game, "drawn", tile);
    if (chance(game, 40))
        add_images(game, name);
    return symbol;
}

static void add_furniture(const draft *game)
{
    char contents[2] = {(char)(chance(game, 30) ? add_content(game) : 0)};
    json_t *shapes = json_array();
    for (int left = roll(game, 1, 3); left > 0; left--)
        json_array_append_new(shapes, random_furniture(game->random, 2 + game->share / 16,
                                                       next_symbol(game), contents));
    json_t *tile = json_pack("{so sb}", "shapes", shapes, "blocks", chance(game, 50));
    add_bearing(game, tile);
    if (chance(game, 15))
        add_group(game, tile, 3);
    add_counted(game, "sofa", tile, 1 + game->share / 15);
}

static void add_houses(const draft *game)
{
    int body = game->setting->body;
    if (game->share < ROOMY_SIDE || (game->setting->is_dungeon && body > 1)) {
        add_furniture(game);
        return;
    }
    char contents[3] = "";
    for (int i = 0, count = roll(game, 0, 2); i < count; i++)
        contents[i] = add_content(game);
    int spare = game->setting->is_dungeon ? 1 : lw_min(game->share / 7, MOST_SPARE_CELLS);
    json_t *shapes = json_array();
    for (int left = roll(game, 1, 2); left > 0; left--) {
        int width = body + 2 + roll(game, 0, spare);
        int height = lw_max(body + 2 + roll(game, 0, spare), 2 + (int)strlen(contents));
        json_array_append_new(shapes, random_building(game->random, width, height, body, contents));
    }
    json_t *tile = json_pack("{so}", "shapes", shapes);
    add_bearing(game, tile);
    if (game->share > 2 * ROOMY_SIDE && chance(game, 10))
        add_group(game, tile, 2);
    add_counted(game, "house", tile, 1 + game->share / 16);
}

static void join(json_t *joins, const char *name)
{
    for (size_t i = 0; i < json_array_size(joins); i++) {
        if (strcmp(json_string_value(json_array_get(joins, i)), name) == 0)
            return;
    }
    json_array_append_new(joins, json_string(name));
}

/* With all its images, as a symmetry asks. */
static void join_tile(const draft *game, json_t *joins, const char *name)
{
    const json_t *original = json_object_get(json_object_get(game->tiles, name), "image_of");
    name = original ? json_string_value(original) : name;
    join(joins, name);
    const char *other = NULL;
    json_t *tile = NULL;
    json_object_foreach (game->tiles, other, tile) {
        const char *named = json_string_value(json_object_get(tile, "image_of"));
        if (named && strcmp(named, name) == 0)
            join(joins, other);
    }
}

static void join_sides(const draft *game, json_t *joins, bool crosses)
{
    static const char *const SIDES[] = {"north", "east", "south", "west"};
    int first = roll(game, 0, 3);
    int stride = crosses || game->setting->order > 1 ? 2 : 4;
    if (strcmp(game->setting->symmetry, "quarter-turn") == 0)
        stride = 1;
    for (int side = first; side < first + 4; side += stride)
        join(joins, SIDES[side % 4]);
}

static json_t *path_tile(const draft *game, json_t *joins, int widest)
{
    json_t *path = json_pack("{so si}", "joins", joins, "width", lw_max(1, roll(game, -1, widest)));
    if (chance(game, 50))
        json_object_set_new(path, "winding", json_real(roll(game, 0, 4) / 4.0));
    return json_pack("{so}", "path", path);
}

static int widest_path(const draft *game)
{
    bool may_dig = !game->setting->is_dungeon && !has_stem(game, "lock");
    return may_dig ? lw_clamp(game->share / 7, 1, 4) : game->setting->body;
}

static void add_road(const draft *game)
{
    json_t *joins = json_array();
    for (int left = roll(game, 2, 3); left > 0; left--) {
        const char *name = random_tile_name(game->random, game->tiles,
                                            chance(game, 85) ? OBJECT_TILE : COUNTED_TILE);
        if (name)
            join_tile(game, joins, name);
    }
    if (json_array_size(joins) < 2 || (!game->setting->is_dungeon && chance(game, 30)))
        join_sides(game, joins, json_array_size(joins) == 0);
    const char *name = add_tile(game, "road", path_tile(game, joins, widest_path(game)));
    add_rules(game, name, roll(game, -3, 1));
}

static void add_river(const draft *game)
{
    if (game->setting->is_dungeon || has_stem(game, "river")) {
        add_road(game);
        return;
    }
    json_t *joins = json_array();
    join_sides(game, joins, true);
    json_t *tile = path_tile(game, joins, widest_path(game));
    json_object_set_new(tile, "blocks", json_true());
    add_bridge(game, tile);
    add_rules(game, add_tile(game, "river", tile), roll(game, -5, 1));
}

/* One path or several between two things of their own. */
static void add_lanes(const draft *game)
{
    if (game->setting->order > 2 || game->share < ROOMY_SIDE) {
        add_road(game);
        return;
    }
    const char *base = add_tile(game, "base", json_pack("{si}", "count", 2));
    json_object_set_new(json_object_get(game->tiles, base), "rules",
                        json_pack("[{ss si}]", "to", base, "min", game->setting->side / 2));
    json_t *tile = path_tile(game, json_pack("[s]", base), lw_min(2, widest_path(game)));
    json_t *path = json_object_get(tile, "path");
    int least = game->setting->side * roll(game, 2, 6) / 3;
    if (!game->setting->is_dungeon && chance(game, 50)) {
        set_number(tile, "count", roll(game, 2, 3));
        set_number(path, "apart", roll(game, 1, 3));
    } else if (chance(game, 60)) {
        json_object_set_new(path, "length", json_pack("{si si}", "min", least, "max", 2 * least));
    }
    add_tile(game, "lane", tile);
}

static void add_fill(const draft *game)
{
    json_t *tile = json_pack("{sb sb}", "fill", true, "blocks", chance(game, 25));
    add_rules(game, add_tile(game, "fill", tile), roll(game, 0, 1));
}

static void add_players(const draft *game)
{
    json_t *tile = json_pack("{ss}", "role", "start");
    int count = game->setting->order > 1 ? 1 : lw_max(1, roll(game, -2, 3));
    if (chance(game, 25))
        add_group(game, tile, 2 + game->share / 6);
    else if (chance(game, 4))
        count = lw_min(game->share, roll(game, 9, 64) / game->setting->order);
    if (chance(game, 20))
        json_object_set_new(tile, "rules", json_pack("[{si}]", "fair", roll(game, 3, 8)));
    bool has_images = add_images(game, add_tile(game, "hero", tile));
    set_number(tile, "count", has_images ? count : count * game->setting->order);
}

static void add_goal_and_lock(const draft *game)
{
    int order = game->setting->order;
    if (chance(game, 60))
        add_tile(game, "exit", json_pack("{ss si}", "role", "goal", "count", order));
    if (game->share >= ROOMY_SIDE && !game->setting->is_open && chance(game, 25)) {
        const char *key = add_tile(game, "key", json_pack("{si}", "count", order));
        add_tile(game, "lock", json_pack("{ss si}", "opened_by", key, "count", order));
    }
}

json_t *random_shaped_tiles(lw_random *random, const game_setting *setting)
{
    static void (*const FEATURES[])(const draft *game) = {
        add_singles,   add_singles, add_packs,  add_patches, add_patches, add_rectangles, add_road,
        add_furniture, add_houses,  add_houses, add_road,    add_river,   add_lanes,      add_fill};
    draft game = {.random = random, .setting = setting, .tiles = json_object()};
    game.share = 6 * setting->side / (5 + setting->order) * 3 / (2 + setting->body);
    if (chance(&game, 90)) {
        add_players(&game);
        add_goal_and_lock(&game);
    }
    for (int left = roll(&game, 2, 3 + game.share / 6);
         left > 0 && json_object_size(game.tiles) < MOST_TILES; left--)
        FEATURES[lw_random_below(random, LW_COUNT(FEATURES))](&game);
    return game.tiles;
}
