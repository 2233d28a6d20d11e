#include "tests/catalogue/drawn.h"

#include "tests/support/dungeons.h"
#include "tests/support/games.h"
#include "tests/support/maps.h"

#include <stdio.h>
#include <string.h>

static int number_in(const json_t *request, const char *key)
{
    return (int)json_integer_value(json_object_get(request, key));
}

static void set_number(json_t *object, const char *key, int value)
{
    json_object_set_new(object, key, json_integer(value));
}

/* Free cells, but for a few rectangles of each thing that a template can keep. */
static json_t *random_map_template(lw_random *random, int width, int height)
{
    enum {
        MOST_SIDE = 140
    };
    char cells[MOST_SIDE][MOST_SIDE];
    memset(cells, lw_random_percent(random, 15) ? '.' : '?', sizeof cells);
    for (int left = lw_random_between(random, 1, 6); left > 0; left--) {
        char kept = "##._S"[lw_random_below(random, 5)];
        int x = lw_random_between(random, 1, width - 2);
        int y = lw_random_between(random, 1, height - 2);
        int columns = kept == 'S' ? 1 : lw_random_between(random, 1, lw_min(8, width - 1 - x));
        int rows = kept == 'S' ? 1 : lw_random_between(random, 1, lw_min(4, height - 1 - y));
        for (int row = y; row < y + rows; row++)
            memset(&cells[row][x], kept, (size_t)columns);
    }
    json_t *rows = json_array();
    for (int y = 0; y < height; y++)
        json_array_append_new(rows, json_stringn(cells[y], (size_t)width));
    return rows;
}

static json_t *tight_map(lw_random *random, int number)
{
    static const char *const LOOKS[] = {"symmetry",   "balance",     "similarity",   "proximity",
                                        "continuity", "focal_point", "common_region"};
    json_t *request = random_map(random, number);
    json_t *tiles = json_object_get(request, "tiles");
    int width = number_in(request, "width");
    int height = number_in(request, "height");
    const char *symmetry = json_string_value(json_object_get(request, "symmetry"));
    bool is_symmetric = strcmp(symmetry, "none") != 0;
    if (lw_random_percent(random, 70))
        tighten_tiles(tiles, random, width * height / number_in(request, "passage_width"),
                      is_symmetric ? 2 : 1);
    if (!is_symmetric && lw_random_percent(random, 25)) {
        json_object_set_new(request, "template", random_map_template(random, width, height));
        json_object_set_new(tiles, "statue", json_pack("{ss}", "symbol", "S"));
    }
    if (lw_random_percent(random, 15))
        json_object_set_new(request, "weights",
                            json_pack("{si}", LOOKS[lw_random_below(random, LW_COUNT(LOOKS))], 2));
    /* The budget is cut, since many short searches cover more than a few long ones. */
    set_number(json_object_get(request, "search"), "evaluations",
               lw_random_between(random, 16, 80));
    return request;
}

static json_t *tight_dungeon(lw_random *random, int number)
{
    (void)number;
    json_t *request = random_dungeon(random);
    if (lw_random_percent(random, 70))
        tighten_tiles(json_object_get(request, "tiles"), random, 600, 1);
    set_number(request, "candidates", lw_random_between(random, 1, 3));
    set_number(request, "edits", lw_random_between(random, 0, 10));
    return request;
}

json_t *drawn_request(const char *series, int number)
{
    static const struct {
        const char *name;
        json_t *(*draw)(lw_random *random, int number);
    } SERIES[] = {{"map", tight_map}, {"dungeon", tight_dungeon}};

    char seed[16];
    snprintf(seed, sizeof seed, "%d", number);
    lw_random random = lw_random_stream(seed, series);
    for (int i = 0; i < LW_COUNT(SERIES); i++) {
        if (strcmp(SERIES[i].name, series) == 0)
            return SERIES[i].draw(&random, number);
    }
    return NULL;
}
