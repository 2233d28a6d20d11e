#include "tests/oracle/arena_plain.h"
#include "tests/support/levels.h"

#include <stdio.h>
#include <string.h>

/* Enemies with no efficiency have no say in the level, which is then flat. */
static arena_sight mean_sight(const char *shape, bool adapt, bool flat)
{
    enum {
        SEEDS = 40
    };
    const char *say = flat ? ", 'efficiency': 0" : "";
    arena_sight mean = {0};
    for (int seed = 1; seed <= SEEDS; seed++) {
        json_t *document = level_for(
            text("{'generator': 'arena', 'seed': %d, 'shape': '%s', 'adapt': %s, 'enemies': "
                 "[{'type': 'sniper', 'count': 6%s}, {'type': 'grunt', 'count': 3%s}]}",
                 seed, shape, adapt ? "true" : "false", say, say));
        arena_sight sight = arena_snipers_sight(document);
        mean.each += sight.each / SEEDS;
        mean.any += sight.any / SEEDS;
    }
    return mean;
}

/* It prints the figures of docs/arena.md. */
TEST_EACH(adapting_shows_snipers_more_than_zones_placed_blindly, 3)
{
    static const char *const SHAPES[] = {"disc", "straight", "winding"};
    arena_sight adapted = mean_sight(SHAPES[_i], true, false);
    arena_sight blind = mean_sight(SHAPES[_i], false, false);
    arena_sight flat = mean_sight(SHAPES[_i], true, true);
    printf("%s, share of the main path seen when adapted, not adapted and flat: by each sniper "
           "%.2f, %.2f, %.2f; by any %.2f, %.2f, %.2f\n",
           SHAPES[_i], adapted.each, blind.each, flat.each, adapted.any, blind.any, flat.any);
    fflush(stdout);
    ck_assert_double_ge(adapted.each, 1.5 * blind.each);
}

/* How many edges lie between the zone's cells and blocked ones. */
static int blocked_edges(const json_t *document, const char *zone)
{
    const json_t *cells = at(document, "level.cells");
    int count = 0;
    for (size_t id = 0; id < json_array_size(cells); id++) {
        const json_t *cell = json_array_get(cells, id);
        for (int i = 0; strcmp(text_at(cell, "zone"), zone) == 0 && i < size_at(cell, "neighbors");
             i++) {
            json_int_t other = json_integer_value(json_array_get(at(cell, "neighbors"), (size_t)i));
            count += strcmp(text_at(json_array_get(cells, (size_t)other), "zone"), "blocked") == 0;
        }
    }
    return count;
}

TEST_EACH(enclosure_walls_in_a_zone_without_taking_it_away, 2)
{
    const char *zone = _i ? "gallery" : "alternative";
    int edges[2] = {0};
    int cells[2] = {0};
    for (int i = 0; i < 20; i++) {
        json_t *document = level_for(text(
            "{'generator': 'arena', 'seed': %d, 'candidates': 1, 'enclosure': %d}", i / 2, i % 2));
        edges[i % 2] += blocked_edges(document, zone);
        cells[i % 2] += arena_zone_count(document, zone);
    }
    REQUIRE(edges[1] > 1.5 * edges[0] && cells[1] > 0.85 * cells[0], "edges %d, %d; cells %d, %d",
            edges[0], edges[1], cells[0], cells[1]);
}

TEST(own_props_stand_as_often_as_their_weights_and_sizes_allow)
{
    int counts[3] = {0};
    for (int seed = 0; seed < 10; seed++) {
        json_t *props =
            at(level_for(text("{'generator': 'arena', 'seed': %d, 'props': {'0': {'size': [1,1,1], "
                              "'weight': 3}, '1': {'size': [1,1,1]}, '2': {'size': [5.6,2.8,3]}}}",
                              seed)),
               "level.props");
        for (size_t i = 0; i < json_array_size(props); i++) {
            const char *name = json_string_value(at(json_array_get(props, i), "name"));
            if (name)
                counts[*name - '0']++;
        }
    }
    REQUIRE(counts[0] > 2 * counts[1] && counts[1] > counts[2] && counts[2] > 0, "%d, %d, %d",
            counts[0], counts[1], counts[2]);
}

TEST(the_thesis_rosters_give_unlike_levels)
{
    for (int seed = 0; seed < 10; seed++) {
        json_t *horde =
            level_for(text("{'generator': 'arena', 'preset': 'horde', 'seed': %d}", seed));
        json_t *patrol =
            level_for(text("{'generator': 'arena', 'preset': 'patrol', 'seed': %d}", seed));
        json_t *warband =
            level_for(text("{'generator': 'arena', 'preset': 'warband', 'seed': %d}", seed));
        ck_assert_int_ge(arena_zone_count(horde, "battle"), 90);
        ck_assert(arena_zone_count(patrol, "choke") >= 3 &&
                  arena_zone_count(patrol, "blocked") >= 3);
        ck_assert(number_at(patrol, "level.size.0") > 1.5 * number_at(patrol, "level.size.1"));
        ck_assert(arena_zone_count(warband, "sniper") >= 6 &&
                  arena_zone_count(warband, "choke") == 0);
    }
}

/* Marks what can be reached from a cell over plain floor. */
static void flood(const json_t *cells, int id, bool *reached)
{
    const json_t *cell = json_array_get(cells, (size_t)id);
    if (reached[id] || number_at(cell, "height") > 0 ||
        strcmp(text_at(cell, "zone"), "choke") == 0 ||
        strcmp(text_at(cell, "zone"), "alternative") == 0)
        return;
    reached[id] = true;
    for (int i = 0; i < size_at(cell, "neighbors"); i++)
        flood(cells, (int)json_integer_value(json_array_get(at(cell, "neighbors"), (size_t)i)),
              reached);
}

TEST(no_plain_floor_leads_around_a_corridors_choke)
{
    for (int seed = 0; seed < 20; seed++) {
        json_t *level =
            at(level_for(text("{'generator': 'arena', 'preset': 'patrol', 'seed': %d}", seed)),
               "level");
        bool reached[100] = {0};
        flood(at(level, "cells"), int_at(level, "main_path.0"), reached);
        REQUIRE(!reached[int_at(level, text("main_path.%d", size_at(level, "main_path") - 1))],
                "seed %d", seed);
    }
}

TEST(ranking_candidates_pays)
{
    double one = mean_over_seeds("{'generator': 'arena', 'candidates': 1}", 20, "fitness");
    ck_assert_double_gt(mean_over_seeds("{'generator': 'arena'}", 20, "fitness"), one + 0.03);
}
