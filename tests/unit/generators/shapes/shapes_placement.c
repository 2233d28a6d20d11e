/* Games that need placement to look ahead, or to keep things together. */
#include "tests/oracle/dungeon_plain.h"
#include "tests/oracle/map_plain.h"
#include "tests/support/levels.h"

#include <string.h>

enum {
    SEEDS = 12
};

static json_t *sound_level(const char *members, int seed)
{
    json_t *document = level_for(text("{'seed': %d, %s}", seed, members));
    bool is_map = strcmp(text_at(document, "generator"), "map") == 0;
    const char *fault = is_map ? map_fault(document) : dungeon_fault(document);
    REQUIRE(!fault, "seed %d: %s", seed, fault);
    return document;
}

static const char *const TIGHT_GAMES[] = {
    /* A bed leaves room for its stand. */
    "'generator': 'dungeon', 'links': [['a', 'b']], 'tiles': {'bed': {'patch': 6, 'blocks': true}, "
    "'stand': {'blocks': true, 'rules': [{'to': 'bed', 'max': 1}, {'to': 'wall', 'max': 1}]}}",

    "'generator': 'map', 'style': 'field', 'tiles': {'well': {}, 'house': {'count': 4, 'size': [3, "
    "3], 'blocks': true, 'rules': [{'to': 'well', 'max': 6}]}}",

    "'generator': 'map', 'style': 'field', 'tiles': {'hero': {'role': 'start'}, 'pond': {'patch': "
    "40, 'blocks': true, 'rules': [{'to': 'hero', 'max': 4, 'from': 'nearest'}]}}",

    "'generator': 'map', 'style': 'field', 'tiles': {'squad': {'role': 'start', 'group': 4}}",

    "'generator': 'map', 'symmetry': 'half-turn', 'tiles': {'red': {'role': 'start', 'group': 32}, "
    "'blue': {'role': 'start', 'image_of': 'red'}}, 'style': 'plain'",
};

TEST_EACH(a_game_whose_tiles_depend_on_each_other_succeeds_for_every_seed, LW_COUNT(TIGHT_GAMES))
{
    for (int seed = 0; seed < SEEDS; seed++)
        sound_level(TIGHT_GAMES[_i], seed);
}

TEST(a_symmetric_game_with_new_fields_uses_the_axes_too)
{
    int on_axes = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        json_t *objects = at(sound_level("'generator': 'map', 'style': 'plain', 'width': 15, "
                                         "'height': 13, 'symmetry': 'mirror-both', 'tiles': "
                                         "{'crate': {'count': {'min': 60, 'max': 72}, 'rules': "
                                         "[{'to': 'edge', 'min': 1}]}}",
                                         seed),
                             "level.objects");
        for (size_t i = 0; i < json_array_size(objects); i++) {
            json_t *crate = json_array_get(objects, i);
            on_axes += int_at(crate, "at.0") == 7 || int_at(crate, "at.1") == 6;
        }
    }
    /* The axes have 23 of the 143 cells, and so about 10 of the crates. */
    ck_assert_int_gt(on_axes / SEEDS, 5);
}
