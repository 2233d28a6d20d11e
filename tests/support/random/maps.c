#include "tests/support/random/maps.h"

#include "tests/support/random/games.h"

static const char *const STYLES[] = {"rooms", "caverns", "halls", "labyrinth", "field", "noise"};

static void add_oddities(json_t *request, lw_random *random, bool is_symmetric)
{
    static const char *const ALGORITHMS[] = {"ga", "abc", "pso", "hybrid"};
    if (lw_random_percent(random, 20)) {
        double least = lw_random_between(random, 25, 60) / 100.0;
        json_object_set_new(request, "open",
                            json_pack("{sf sf}", "min", least, "max", least + 0.06));
    }
    if (lw_random_percent(random, 20))
        json_object_set_new(request, "border", json_boolean(lw_random_percent(random, 20)));
    if (!is_symmetric && lw_random_percent(random, 15)) {
        int x = lw_random_between(random, -9, 9);
        json_object_set_new(request, "chunk",
                            json_pack("[ii]", x, lw_random_between(random, -9, 9)));
    }
    if (json_object_get(json_object_get(request, "tiles"), "exit") && lw_random_percent(random, 15))
        json_object_set_new(request, "floor", json_integer(lw_random_below(random, 50)));
    const char *algorithm =
        ALGORITHMS[lw_random_percent(random, 85) ? 0 : lw_random_below(random, 4)];
    json_object_set_new(request, "search",
                        json_pack("{ss sb si}", "algorithm", algorithm, "crossover",
                                  lw_random_percent(random, 15), "patience", 40));
    if (lw_random_percent(random, 60))
        json_object_set_new(json_object_get(request, "search"), "target_fitness", json_real(0.001));
}

json_t *random_map(lw_random *random, int seed)
{
    static const char *const SYMMETRIES[] = {"none", "mirror", "half-turn", "mirror-both",
                                             "quarter-turn"};
    static const int ORDERS[] = {1, 2, 2, 4, 4};
    int symmetry = lw_max(0, lw_random_between(random, -3, 4));
    int width = lw_random_between(random, 5, seed % 100 == 0 ? 140 : 48);
    int height = symmetry == 4 ? width : lw_random_between(random, 5, seed % 100 == 0 ? 90 : 36);
    int body = lw_clamp(lw_random_between(random, -3, 4), 1, lw_max(1, lw_min(width, height) / 5));
    const char *style = STYLES[lw_random_below(random, LW_COUNT(STYLES))];
    json_t *request = json_pack("{ss si ss si si ss si so}", "generator", "map", "seed", seed,
                                "style", style, "width", width, "height", height, "symmetry",
                                SYMMETRIES[symmetry], "passage_width", body, "tiles",
                                random_tiles(random, width * height / body, ORDERS[symmetry]));
    add_oddities(request, random, symmetry > 0);
    return request;
}
