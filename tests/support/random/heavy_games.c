#include "tests/support/random/heavy_games.h"

#include "core/generator.h"
#include "core/rules/language/tiles.h"
#include "tests/support/random/random_fields.h"

#include <math.h>
#include <stdio.h>

enum {
    MOST_LOCK_KINDS = 8,
    MOST_THINGS = LW_MAX_TILES - 2 * MOST_LOCK_KINDS - 2, /* the last two are hero and exit */
    MOST_FILLED_PERCENT = 45,                             /* most styles leave about half open */
    LARGEST_PATCH = 4096,
};

typedef struct heavy_game {
    lw_random *random;
    json_t *tiles;
    int side; /* of a square of as many cells */
    int things;
    int lock_kinds;
    int most_rules;
    int soft_percent; /* of the rules; a soft one is never refused for being impossible */
} heavy_game;

static json_t *any_thing(const heavy_game *game)
{
    return json_sprintf("thing%d", lw_random_below(game->random, game->things));
}

static json_t *walk_rule(const heavy_game *game, json_t *to)
{
    bool is_far = lw_random_percent(game->random, 50);
    int steps = extreme_between(game->random, 2, is_far ? game->side / 4 + 2 : 4 * game->side);
    return json_pack("{so si}", "to", to, is_far ? "min" : "max", steps);
}

static json_t *heavy_rule(const heavy_game *game)
{
    static const char *const LANDMARKS[] = {"wall", "route", "hero"};
    int which = lw_random_below(game->random, LW_COUNT(LANDMARKS));
    switch (lw_random_below(game->random, 10)) {
    case 0:
        return walk_rule(game, json_string(LANDMARKS[which]));
    case 1:
    case 2:
        return json_pack("{so}", "hidden_from", any_thing(game));
    case 3:
        return json_pack("{si}", "fair", which);
    case 4:
        return json_pack("{s{sf}}", "progress", "min", which / 3.0);
    case 5:
        return json_pack("{s{si}}", "per_room", "max", extreme_between(game->random, 1, 1000));
    case 6:
        if (game->lock_kinds > 0)
            return json_pack("{so}", "behind", json_sprintf("lock%d", which % game->lock_kinds));
        return json_pack("{ss}", "in", LW_PLACE_NAMES[which]);
    default:
        return walk_rule(game, any_thing(game));
    }
}

static json_t *heavy_rules(const heavy_game *game)
{
    json_t *rules = json_array();
    for (int left = extreme_between(game->random, 0, game->most_rules); left > 0; left--) {
        json_t *rule = heavy_rule(game);
        if (lw_random_percent(game->random, game->soft_percent))
            json_object_set_new(rule, "weight", json_integer(1));
        json_array_append_new(rules, rule);
    }
    return rules;
}

/* Each has a symbol, so that grids can be drawn with it. */
static void add_tile(const heavy_game *game, const char *name, json_t *tile)
{
    int index = (int)json_object_size(game->tiles);
    int symbol = index < 26 ? 'a' + index : 'A' + index - 26;
    json_object_set_new(tile, "symbol", json_sprintf("%c", symbol));
    json_object_set_new(game->tiles, name, tile);
}

static void add_thing(const heavy_game *game, int number, int most_cells)
{
    int cells = extreme_between(game->random, 1, most_cells);
    json_t *tile = json_pack("{si sb}", "count", cells, "blocks", number % 4 == 3);
    if (lw_random_percent(game->random, 25)) {
        int patch = extreme_between(game->random, 1, lw_min(cells, LARGEST_PATCH));
        json_object_set_new(tile, "patch", json_integer(patch));
        json_object_set_new(tile, "count", json_integer(cells / patch));
    }
    json_object_set_new(tile, "rules", heavy_rules(game));
    char name[LW_MAX_NAME_BYTES];
    snprintf(name, sizeof name, "thing%d", number);
    add_tile(game, name, tile);
}

static void add_locks(const heavy_game *game, int number)
{
    int count =
        extreme_between(game->random, 1, lw_min(game->side, LW_MAX_LOCKS / game->lock_kinds));
    char key[LW_MAX_NAME_BYTES];
    char lock[LW_MAX_NAME_BYTES];
    snprintf(key, sizeof key, "key%d", number);
    snprintf(lock, sizeof lock, "lock%d", number);
    add_tile(game, key, json_pack("{si}", "count", 1));
    add_tile(game, lock, json_pack("{ss si}", "opened_by", key, "count", count));
}

json_t *heavy_tiles(lw_random *random, int cells)
{
    heavy_game game = {.random = random, .tiles = json_object(), .side = (int)sqrt(cells)};
    game.things = extreme_between(random, 1, MOST_THINGS);
    game.lock_kinds =
        lw_random_percent(random, 50) ? lw_random_between(random, 1, MOST_LOCK_KINDS) : 0;
    game.most_rules = extreme_between(random, 1, LW_MAX_TILE_RULES);
    /* Each soft rule is a criterion, and a request may add only so many. */
    game.soft_percent = game.things * game.most_rules <= LW_MAX_NAMED_CRITERIA ? 50 : 0;

    int players = extreme_between(random, 1, LW_MAX_STARTS);
    add_tile(&game, "hero", json_pack("{ss si}", "role", "start", "count", players));
    add_tile(&game, "exit", json_pack("{ss}", "role", "goal"));
    for (int i = 0; i < game.lock_kinds; i++)
        add_locks(&game, i);
    int filled = cells / 100 * extreme_between(random, 1, MOST_FILLED_PERCENT);
    for (int i = 0; i < game.things; i++)
        add_thing(&game, i, lw_max(1, filled / game.things));
    return game.tiles;
}
