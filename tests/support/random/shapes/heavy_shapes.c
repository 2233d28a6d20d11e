#include "tests/support/random/shapes/heavy_shapes.h"

#include "core/rules/language/tiles.h"
#include "tests/support/random/random_fields.h"
#include "tests/support/random/shapes/drawings.h"

#include <math.h>

/* The limits, as the manual gives them. */
enum {
    MOST_SIDE = 48,
    MOST_SHAPES = 4096,
    MOST_DRAWINGS = 16,
    MOST_MEMBERS = 64,
    MOST_JOINED = 512,
    MOST_PATHS = 8,
    MOST_APART = 16,
    MOST_WIDTH = 4,
    LARGEST_PATCH = 4096,
};

enum {
    LEVEL_PER_FEATURE = 8, /* a feature takes at most this share of the cells */
    FEATURE_PERCENT = 45,
};

typedef struct heavy_game {
    lw_random *random;
    json_t *tiles;
    int side;  /* of a square of as many cells */
    int share; /* cells for one feature */
} heavy_game;

static int up_to(const heavy_game *game, int most)
{
    return extreme_between(game->random, 1, lw_max(most, 1));
}

/* Its symbol is its first letter. */
static json_t *add_tile(const heavy_game *game, const char *name, json_t *tile)
{
    json_object_set_new(tile, "symbol", json_stringn(name, 1));
    json_object_set_new(game->tiles, name, tile);
    return tile;
}

static bool has(const heavy_game *game, const char *name)
{
    return json_object_get(game->tiles, name) != NULL;
}

static void add_keeps(const heavy_game *game)
{
    int side = 2 + up_to(game, lw_min(MOST_SIDE, game->side / 3) - 2);
    json_t *shapes = json_array();
    for (int left = up_to(game, MOST_DRAWINGS); left > 0; left--)
        json_array_append_new(shapes, random_building(game->random, side, side, 1, "b"));
    add_tile(game, "bed", json_object());
    add_tile(
        game, "keep",
        json_pack("{so si}", "shapes", shapes, "count", up_to(game, game->share / side / side)));
}

static void add_crates(const heavy_game *game)
{
    int count = up_to(game, lw_min(MOST_SHAPES, game->share / 2));
    json_t *tile = json_pack("{s[ii] si sb}", "size", 2, 1, "count", count, "blocks", count % 2);
    if (lw_random_percent(game->random, 50))
        json_object_set_new(tile, "faces", json_string(has(game, "keep") ? "keep" : "hero"));
    add_tile(game, "crate", tile);
}

static void add_packs(const heavy_game *game)
{
    int members = up_to(game, lw_min(MOST_MEMBERS, game->side));
    int count = up_to(game, game->share / 4 / members);
    json_t *tile = add_tile(game, "pack", json_pack("{si si}", "group", members, "count", count));
    if (lw_random_percent(game->random, 30))
        json_object_set_new(tile, "size", json_pack("[ii]", 1, 2));
}

static void add_lakes(const heavy_game *game)
{
    int cells = up_to(game, lw_min(LARGEST_PATCH, game->share));
    add_tile(game, "ford", json_pack("{s{si}}", "count", "min", up_to(game, game->side / 8) - 1));
    add_tile(game, "lake",
             json_pack("{s{si si} si sb ss}", "patch", "min", (cells + 1) / 2, "max", cells,
                       "count", up_to(game, game->share / cells), "blocks", true, "bridge",
                       "ford"));
}

static json_t *heavy_path(const heavy_game *game, json_t *joins)
{
    int width = up_to(game, MOST_WIDTH);
    return json_pack("{s{so si sf}}", "path", "joins", joins, "width", width, "winding",
                     extreme_between(game->random, 0, 4) / 4.0);
}

static void add_river(const heavy_game *game)
{
    json_t *tile = add_tile(game, "water", heavy_path(game, json_pack("[ss]", "north", "south")));
    json_object_update_new(tile, json_pack("{sb ss}", "blocks", true, "bridge", "arch"));
    add_tile(game, "arch", json_object());
}

static void add_roads(const heavy_game *game)
{
    int towns = 1 + up_to(game, lw_min(MOST_JOINED - 1, game->share / 16));
    add_tile(game, "town", json_pack("{si}", "count", towns));
    json_t *tile = add_tile(game, "road", heavy_path(game, json_pack("[s]", "town")));
    if (lw_random_percent(game->random, 25))
        json_object_set_new(tile, "count", json_integer(up_to(game, MOST_PATHS)));
}

static void add_lanes(const heavy_game *game)
{
    json_t *tile = add_tile(game, "mile", heavy_path(game, json_pack("[ss]", "west", "east")));
    json_t *path = json_object_get(tile, "path");
    json_object_set_new(tile, "count", json_integer(up_to(game, MOST_PATHS)));
    json_object_set_new(path, "apart", json_integer(up_to(game, MOST_APART)));
    if (lw_random_percent(game->random, 50))
        json_object_set_new(path, "length", json_pack("{si}", "min", up_to(game, game->share)));
}

static json_t *collective_rule(const heavy_game *game)
{
    static const char *const OTHERS[] = {"exit", "keep", "crate", "pack", "lake", "town", "road"};
    const char *other = OTHERS[lw_random_below(game->random, LW_COUNT(OTHERS))];
    int steps = up_to(game, game->side);
    other = has(game, other) ? other : "exit";
    switch (lw_random_below(game->random, 6)) {
    case 0:
        return json_pack("{si}", "covers", steps);
    case 1:
        return json_pack("{ss sb}", "guards", other, "not", steps % 2);
    case 2:
        return json_pack("{si}", "fair", steps);
    case 3:
        return json_pack("{s{si}}", "per_room", "max", steps);
    default:
        return json_pack("{ss si si}", "per", other, "min", 1, "within", steps);
    }
}

static void add_sentries(const heavy_game *game)
{
    json_t *rules = json_array();
    int soft_percent = extreme_between(game->random, 0, 100);
    for (int left = up_to(game, LW_MAX_TILE_RULES); left > 0; left--) {
        json_t *rule = collective_rule(game);
        if (lw_random_percent(game->random, soft_percent))
            json_object_set_new(rule, "weight", json_integer(1));
        json_array_append_new(rules, rule);
    }
    json_t *tile = add_tile(game, "sentry", json_pack("{so}", "rules", rules));
    int form = lw_random_below(game->random, 6);
    if (form == 0)
        json_object_set_new(tile, "patch", json_integer(up_to(game, game->side)));
    else if (form == 1)
        json_object_set_new(tile, "group", json_integer(up_to(game, MOST_WIDTH)));
    else if (form == 2)
        json_object_set_new(tile, "size", json_pack("[ii]", 2, 1));
}

static void add_fill(const heavy_game *game)
{
    json_t *tile =
        json_pack("{sb sb}", "fill", true, "blocks", lw_random_percent(game->random, 50));
    if (lw_random_percent(game->random, 50))
        json_object_set_new(tile, "rules", json_pack("[{ss}]", "hidden_from", "hero"));
    add_tile(game, "grass", tile);
}

json_t *heavy_shaped_tiles(lw_random *random, int cells)
{
    static void (*const FEATURES[])(const heavy_game *game) = {add_keeps, add_crates,   add_packs,
                                                               add_lakes, add_river,    add_roads,
                                                               add_lanes, add_sentries, add_fill};
    heavy_game game = {random, json_object(), (int)sqrt(cells), cells / LEVEL_PER_FEATURE};
    int members = up_to(&game, LW_USUAL_MOST_STARTS);
    int teams = up_to(&game, lw_min(LW_MAX_STARTS, game.side) / members);
    add_tile(&game, "hero",
             json_pack("{ss si si}", "role", "start", "group", members, "count", teams));
    add_tile(&game, "exit", json_pack("{ss}", "role", "goal"));
    for (int i = 0; i < LW_COUNT(FEATURES); i++) {
        if (lw_random_percent(random, FEATURE_PERCENT))
            FEATURES[i](&game);
    }
    return game.tiles;
}
