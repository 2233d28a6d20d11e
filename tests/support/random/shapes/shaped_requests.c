#include "tests/support/random/shapes/shaped_requests.h"

#include "tests/support/random/dungeons.h"
#include "tests/support/random/shapes/shaped_games.h"

#include <math.h>
#include <string.h>

enum {
    LEAST_SIDE = 16,
    MOST_WIDTH = 48,
    MOST_HEIGHT = 36,
    CELLS_PER_ROOM = 60,
    MOST_KEPT_CELLS = 18, /* of a template's three rectangles */
};

static void set_number(json_t *object, const char *key, int value)
{
    json_object_set_new(object, key, json_integer(value));
}

/* Free cells, but for a few kept rectangles. They lie in one quarter, so that no image of one falls
 * on another. */
static void add_template(json_t *request, lw_random *random, int width, int height)
{
    char cells[MOST_WIDTH][MOST_WIDTH];
    memset(cells, '?', sizeof cells);
    for (int left = lw_random_between(random, 1, 3); left > 0; left--) {
        char kept = "#._SW"[lw_random_below(random, 5)];
        int x = lw_random_between(random, 2, width / 2 - 4);
        int y = lw_random_between(random, 2, height / 2 - 3);
        int columns = kept == 'S' ? 1 : lw_random_between(random, 1, 3);
        memset(&cells[y][x], kept, (size_t)columns);
        memset(&cells[y + 1][x], kept, (size_t)columns);
    }
    json_t *rows = json_array();
    for (int y = 0; y < height; y++)
        json_array_append_new(rows, json_stringn(cells[y], (size_t)width));
    json_object_set_new(request, "template", rows);
    json_t *tiles = json_object_get(request, "tiles");
    if (memchr(cells, 'S', sizeof cells))
        json_object_set_new(tiles, "statue", json_pack("{ss}", "symbol", "S"));
    if (memchr(cells, 'W', sizeof cells))
        json_object_set_new(
            tiles, "moss",
            json_pack("{ss s{si si}}", "symbol", "W", "patch", "min", 1, "max", MOST_KEPT_CELLS));
}

static bool has_stairs(lw_random *random, const json_t *request)
{
    const json_t *tiles = json_object_get(request, "tiles");
    const json_t *hero = json_object_get(tiles, "hero0");
    return random_tile_name(random, tiles, GOAL_TILE) && !json_object_get(hero, "group") &&
           !json_object_get(tiles, "image1");
}

static void add_surroundings(json_t *request, lw_random *random, const game_setting *setting)
{
    if (lw_random_percent(random, 20))
        json_object_set_new(request, "border", json_false());
    if (setting->order == 1 && !json_object_get(request, "template") &&
        lw_random_percent(random, 20)) {
        int x = lw_random_between(random, -9, 9);
        json_object_set_new(request, "chunk",
                            json_pack("[ii]", x, lw_random_between(random, -9, 9)));
    }
    if (has_stairs(random, request) && lw_random_percent(random, 20))
        set_number(request, "floor", lw_random_below(random, 50));
    if (lw_random_percent(random, 5))
        json_object_set_new(request, "open", json_pack("{sf sf}", "min", 0.5, "max", 0.8));
}

/* Most searches end at their first sound level, and the rest go on to edit it. */
static json_t *random_search(lw_random *random)
{
    static const char *const ALGORITHMS[] = {"ga", "abc", "pso", "hybrid"};
    const char *algorithm =
        ALGORITHMS[lw_random_percent(random, 85) ? 0 : lw_random_below(random, 4)];
    json_t *search = json_pack("{ss sb si}", "algorithm", algorithm, "crossover",
                               lw_random_percent(random, 15), "evaluations", 42);
    if (lw_random_percent(random, 70))
        json_object_set_new(search, "target_fitness", json_real(0.001));
    return search;
}

json_t *random_shaped_map(lw_random *random, int seed)
{
    static const char *const STYLES[] = {"plain",     "plain", "rooms", "caverns",
                                         "labyrinth", "halls", "field", "noise"};
    static const char *const SYMMETRIES[] = {"none", "mirror", "half-turn", "mirror-both",
                                             "quarter-turn"};
    static const int ORDERS[] = {1, 2, 2, 4, 4};
    int symmetry = lw_max(0, lw_random_between(random, -4, 4));
    int width = lw_random_between(random, LEAST_SIDE, MOST_WIDTH);
    int height = symmetry == 4 ? width : lw_random_between(random, LEAST_SIDE, MOST_HEIGHT);
    game_setting setting = {.side = (int)sqrt(width * height),
                            .order = ORDERS[symmetry],
                            .body = lw_max(1, lw_random_between(random, -7, 4)),
                            .symmetry = SYMMETRIES[symmetry]};
    const char *style = STYLES[lw_random_below(random, LW_COUNT(STYLES))];
    setting.is_open = strcmp(style, "plain") == 0 || strcmp(style, "field") == 0;
    json_t *request =
        json_pack("{ss si ss si si ss si so}", "generator", "map", "seed", seed, "style", style,
                  "width", width, "height", height, "symmetry", setting.symmetry, "passage_width",
                  setting.body, "tiles", random_shaped_tiles(random, &setting));
    if (lw_random_percent(random, 15))
        add_template(request, random, width, height);
    add_surroundings(request, random, &setting);
    json_object_set_new(request, "search", random_search(random));
    return request;
}

json_t *random_shaped_dungeon(lw_random *random, int seed)
{
    int rooms = lw_random_between(random, 4, 14);
    game_setting setting = {.side = (int)sqrt(rooms * CELLS_PER_ROOM),
                            .order = 1,
                            .body = lw_max(1, lw_random_between(random, -5, 3)),
                            .symmetry = "none",
                            .is_dungeon = true};
    json_t *request =
        json_pack("{ss si si si so}", "generator", "dungeon", "seed", seed, "candidates", 2,
                  "passage_width", setting.body, "tiles", random_shaped_tiles(random, &setting));
    if (lw_random_percent(random, 50))
        json_object_set_new(request, "links", random_links(random, rooms, 10));
    else
        json_object_set_new(request, "mission", json_pack("{si}", "rooms", rooms));
    json_t *templates = json_array();
    for (int left = lw_random_between(random, -5, 4); left > 0; left--)
        json_array_append_new(templates, random_template(random, setting.body, 'S'));
    if (json_array_size(templates) > 0)
        json_object_set_new(json_object_get(request, "tiles"), "statue",
                            json_pack("{ss}", "symbol", "S"));
    json_object_set_new(request, "templates", templates);
    if (has_stairs(random, request) && lw_random_percent(random, 20))
        json_object_update_new(request, json_pack("{si si}", "floor", seed, "stairs_apart", 10));
    return request;
}
