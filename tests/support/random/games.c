#include "tests/support/random/games.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct draft {
    lw_random *random;
    json_t *tiles;
    int side; /* of a square of as many cells */
    int order;
    bool has_start;
    bool has_goal;
    int locks;
    int things;
} draft;

static int roll(const draft *game, int low, int high)
{
    return lw_random_between(game->random, low, high);
}

static json_t *bounds_about(const draft *game, int least, int span)
{
    int form = roll(game, 0, 3);
    json_t *bounds = json_object();
    if (form != 0)
        json_object_set_new(bounds, "min", json_integer(least));
    if (form != 1)
        json_object_set_new(bounds, "max", json_integer(least + span));
    return bounds;
}

/* Something that a rule of the newest tile may name: itself too. */
static json_t *any_name(const draft *game)
{
    int which = roll(game, -2, game->things);
    if (which < 0)
        return game->has_start ? json_string(which == -1 || !game->has_goal ? "hero" : "exit")
                               : json_sprintf("thing%d", game->things);
    return json_sprintf("thing%d", which);
}

static json_t *distance_rule(const draft *game)
{
    int which = roll(game, 0, 9);
    int least = roll(game, 1, which < 2 ? 2 : game->side / 3 + 1);
    json_t *rule = bounds_about(game, least, roll(game, 2, game->side));
    json_object_set_new(rule, "to",
                        which == 0                     ? json_string("wall")
                        : which == 1 && game->has_goal ? json_string("route")
                                                       : any_name(game));
    return rule;
}

static json_t *random_rule(const draft *game)
{
    static const char *const PLACES[] = {"room", "corridor", "dead_end", "doorway"};
    int type = roll(game, 0, game->has_start ? 11 : 7);
    int first = roll(game, 0, 3);
    int second = roll(game, 0, 3);
    if (type <= 3)
        return distance_rule(game);
    if (type <= 5)
        return json_pack("{s[ss]}", "in", PLACES[first], PLACES[second]);
    if (type == 6)
        return json_pack("{s{si}}", "per_room", "max", first + game->order);
    if (type == 7)
        return json_pack("{so}", "hidden_from", any_name(game));
    if (type == 8 && game->locks > 0)
        return json_pack("{so}", "behind", json_sprintf("lock%d", first % game->locks));
    if (type == 9)
        return json_pack("{si}", "fair", first + second);
    return json_pack("{s{sf sf}}", "progress", "min", first / 5.0, "max",
                     fmin(1, (first + second + 2) / 5.0));
}

static void add_thing(draft *game)
{
    int least = game->order * roll(game, 0, 1 + game->side / (5 * game->order));
    json_t *tile = json_pack("{sb}", "blocks", roll(game, 0, 3) == 0);
    if (roll(game, 0, 4) == 0 && game->side > 16)
        json_object_set_new(tile, "density",
                            json_pack("{sf sf}", "min", 0.2, "max", 0.2 + 0.4 * game->order));
    else
        json_object_set_new(tile, "count",
                            json_pack("{si si}", "min", least, "max", least + roll(game, 0, 3)));
    if (roll(game, 0, 4) == 0) {
        int smallest = roll(game, 1, 1 + game->side / 5);
        json_object_set_new(
            tile, "patch",
            json_pack("{si si}", "min", smallest, "max", smallest + roll(game, 0, game->side)));
    }
    json_t *rules = json_array();
    for (int left = roll(game, 0, 2); left > 0; left--) {
        json_t *rule = random_rule(game);
        if (roll(game, 0, 3) == 0)
            json_object_set_new(rule, "weight", json_integer(roll(game, 0, 3)));
        json_array_append_new(rules, rule);
    }
    json_object_set_new(tile, "rules", rules);
    char name[24];
    snprintf(name, sizeof name, "thing%d", game->things++);
    json_object_set_new(game->tiles, name, tile);
}

static void add_lock(draft *game)
{
    char lock[24];
    char key[24];
    snprintf(lock, sizeof lock, "lock%d", game->locks);
    snprintf(key, sizeof key, "key%d", game->locks);
    json_t *rules = json_array();
    if (game->locks > 0 && game->has_start && roll(game, 0, 1))
        json_array_append_new(rules,
                              json_pack("{so}", "behind", json_sprintf("lock%d", game->locks - 1)));
    json_object_set_new(game->tiles, key,
                        json_pack("{si so}", "count", game->order, "rules", rules));
    json_object_set_new(game->tiles, lock,
                        json_pack("{ss si}", "opened_by", key, "count",
                                  game->order * (1 + (roll(game, 0, 4) == 0))));
    game->locks++;
}

json_t *random_tiles(lw_random *random, int cells, int order)
{
    draft game = {
        .random = random, .tiles = json_object(), .side = (int)sqrt(cells), .order = order};
    game.has_start = roll(&game, 0, 9) > 0;
    game.has_goal = game.has_start && roll(&game, 0, 3) > 0;
    for (int left = game.side < 9 * order ? 0 : roll(&game, -2, 1 + game.side / 16); left > 0;
         left--)
        add_lock(&game);
    if (game.has_start) {
        int players =
            order > 1 ? order * roll(&game, 1, 2) : lw_max(1, roll(&game, -3, 2 + game.side / 8));
        json_t *rules =
            roll(&game, 0, 2) ? json_array() : json_pack("[{si}]", "fair", roll(&game, 1, 6));
        json_object_set_new(
            game.tiles, "hero",
            json_pack("{ss si so}", "role", "start", "count", lw_min(players, 8), "rules", rules));
    }
    if (game.has_goal) {
        json_t *rules = game.locks > 0 && roll(&game, 0, 1) ? json_pack("[{ss}]", "behind", "lock0")
                                                            : json_array();
        json_object_set_new(game.tiles, "exit",
                            json_pack("{ss si sb so}", "role", "goal", "count", order, "blocks",
                                      roll(&game, 0, 5) == 0, "rules", rules));
    }
    for (int left = roll(&game, 0, 1 + game.side / 5); left > 0 && game.things < 8; left--)
        add_thing(&game);
    return game.tiles;
}

static void add_rule(json_t *tile, json_t *rule)
{
    json_t *rules = json_object_get(tile, "rules");
    if (!rules)
        json_object_set_new(tile, "rules", rules = json_array());
    json_array_append_new(rules, rule);
}

/* Something that the walls must make room for, or a crowd that gets in its own way. */
static void add_demand(draft *game, json_t *tile, const char *name)
{
    int least = roll(game, 2, game->side / 2 + 2);
    switch (roll(game, 0, 5)) {
    case 0:
        add_rule(tile, json_pack("{ss si}", "to", name, "min", least));
        break;
    case 1:
        add_rule(tile, json_pack("{ss si}", "to", name, "max", least / 2));
        break;
    case 2:
        add_rule(tile, json_pack("{ss}", "hidden_from", name));
        break;
    case 3:
        json_object_del(tile, "density");
        json_object_del(tile, "count");
        add_rule(tile, json_pack("{s{si}}", "per_room", "min", 1));
        break;
    case 4:
        json_object_del(tile, "density");
        json_object_set_new(tile, "count", json_integer((json_int_t)game->order * least));
        break;
    default:
        add_rule(tile, random_rule(game));
    }
}

void tighten_tiles(json_t *tiles, lw_random *random, int cells, int order)
{
    json_t *hero = json_object_get(tiles, "hero");
    json_t *goal = json_object_get(tiles, "exit");
    draft game = {.random = random,
                  .side = (int)sqrt(cells),
                  .order = order,
                  .has_start = hero != NULL,
                  .has_goal = goal != NULL};
    if (goal && roll(&game, 0, 1)) {
        int least = roll(&game, game.side, 4 * game.side) / order;
        int most = least + roll(&game, 0, game.side);
        add_rule(goal, json_pack("{ss si si}", "to", "hero", "min", least, "max", most));
    }
    if (hero && roll(&game, 0, 4) == 0)
        add_demand(&game, hero, "hero");
    const char *name = NULL;
    json_t *tile = NULL;
    json_object_foreach (tiles, name, tile) {
        bool is_thing = strncmp(name, "thing", strlen("thing")) == 0;
        if (is_thing && roll(&game, 0, 2) == 0)
            add_demand(&game, tile, name);
        else if (strncmp(name, "key", strlen("key")) == 0 && roll(&game, 0, 3) == 0)
            add_rule(tile, json_pack("{s[s]}", "in", "dead_end"));
        game.things += is_thing;
    }
}
