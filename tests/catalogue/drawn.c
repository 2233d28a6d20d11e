#include "tests/catalogue/drawn.h"

#include "tests/support/random/dungeons.h"
#include "tests/support/random/games.h"
#include "tests/support/random/maps.h"
#include "tests/support/random/shapes/shaped_requests.h"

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

/* Hundreds of one tile, whose rules name another that has few places or none. */
static json_t *crowd_tiles(lw_random *random, int side)
{
    json_t *near =
        json_pack("{ss si}", "to", "well", "max", lw_random_between(random, 3, 3 * side));
    if (lw_random_percent(random, 30))
        set_number(near, "min", 2);
    if (lw_random_percent(random, 70))
        set_number(near, "weight", 1);
    int density = lw_random_between(random, 3, 25);
    int clearance = lw_random_between(random, 2, side / 3);
    bool blocks = lw_random_percent(random, 30);
    json_t *tiles =
        json_pack("{s{si sb s[o]} s{s{si si} s[{ss si}{ss si si}]}}", "tree", "density", density,
                  "blocks", blocks, "rules", near, "well", "count", "min", 0, "max", 4, "rules",
                  "to", "wall", "min", clearance, "to", "tree", "max", side, "weight", 1);
    if (lw_random_percent(random, 40))
        json_object_set_new(tiles, "owl",
                            json_pack("{si s[{ss si}]}", "count", lw_random_between(random, 5, 60),
                                      "rules", "hidden_from", density % 2 ? "owl" : "tree",
                                      "weight", 1));
    return tiles;
}

/* Several of one lock, among more passages than the placer looks at. */
static json_t *many_locks(lw_random *random)
{
    return json_pack("{s{ss} s{} s{ss si}}", "hero", "role", "start", "key", "door", "opened_by",
                     "key", "count", lw_random_between(random, 2, 12));
}

/* Cells in a row, each behind a door, so that a start has many zones to choose from. */
static json_t *locked_cells(lw_random *random)
{
    enum {
        WIDTH = 61
    };
    char row[WIDTH + 1] = "";
    char wall[WIDTH + 1] = "";
    char other[WIDTH + 1] = "";
    for (int x = 0; x < WIDTH; x++) {
        wall[x] = '#';
        other[x] = x % 4 ? '.' : '#';
        row[x] = (char)(x % 4 == 0 && x % (WIDTH - 1) != 0 ? 'D' : other[x]);
    }
    row[2 + 4 * lw_random_below(random, WIDTH / 4)] = 'k';
    return json_pack("[sssss]", wall, other, row, other, wall);
}

static json_t *crowded_map(lw_random *random, int number)
{
    static const char *const STYLES[] = {"rooms", "caverns", "field", "labyrinth", "noise"};
    int side = lw_random_between(random, 16, 40);
    json_t *request =
        json_pack("{ss si ss s{si si}}", "generator", "map", "seed", number, "style",
                  STYLES[number % LW_COUNT(STYLES)], "search", "population", 2, "generations", 2);
    if (number % 16 == 0) {
        json_object_set_new(request, "template", locked_cells(random));
        json_object_set_new(request, "tiles",
                            json_pack("{s{ss} s{ss} s{ss ss}}", "hero", "role", "start", "key",
                                      "symbol", "k", "door", "symbol", "D", "opened_by", "key"));
        return request;
    }
    bool is_large = number % 4 == 0;
    set_number(request, "width", is_large ? side + 50 : side);
    set_number(request, "height", is_large ? side + 30 : side);
    json_object_set_new(request, "tiles",
                        is_large ? many_locks(random) : crowd_tiles(random, side));
    return request;
}

/* Graphs that are laid out only after many setbacks, and often with bends. */
static json_t *knotted_dungeon(lw_random *random, int number)
{
    int rooms = lw_random_between(random, 6, 12);
    json_t *links = number % 2 ? wheel_links(rooms) : random_links(random, rooms, 100);
    return json_pack("{ss si si so s{si}}", "generator", "dungeon", "seed", number, "candidates", 1,
                     "links", links, "corridor", "max", lw_random_between(random, 1, 6));
}

json_t *drawn_request(const char *series, int number)
{
    static const struct {
        const char *name;
        json_t *(*draw)(lw_random *random, int number);
    } SERIES[] = {{"map", tight_map},
                  {"dungeon", tight_dungeon},
                  {"crowded", crowded_map},
                  {"knotted", knotted_dungeon},
                  {"shaped-map", random_shaped_map},
                  {"shaped-dungeon", random_shaped_dungeon}};

    char seed[16];
    snprintf(seed, sizeof seed, "%d", number);
    lw_random random = lw_random_stream(seed, series);
    for (int i = 0; i < LW_COUNT(SERIES); i++) {
        if (strcmp(SERIES[i].name, series) == 0)
            return SERIES[i].draw(&random, number);
    }
    return NULL;
}
