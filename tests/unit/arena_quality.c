#include "tests/oracle/arena_plain.h"
#include "tests/support/levels.h"

#include <stdio.h>
#include <string.h>

static arena_sight mean_sight(const char *options, int seeds)
{
    arena_sight mean = {0};
    for (int seed = 1; seed <= seeds; seed++) {
        json_t *document =
            level_for(text("{'generator': 'arena', 'seed': %d, %s, 'enemies': [{'type': 'sniper', "
                           "'count': 6}, {'type': 'grunt', 'count': 3}]}",
                           seed, options));
        arena_sight sight = arena_snipers_sight(document);
        mean.each += sight.each / seeds;
        mean.any += sight.any / seeds;
    }
    return mean;
}

TEST(adapting_shows_snipers_more_of_the_main_path)
{
    arena_sight adapted = mean_sight("'adapt': true", 40);
    arena_sight plain = mean_sight("'adapt': false", 40);
    printf("share of the main path seen, adapted and not: by each sniper %.3f, %.3f; by any %.3f, "
           "%.3f\n",
           adapted.each, plain.each, adapted.any, plain.any);
    fflush(stdout);
    ck_assert_double_ge(adapted.each, 1.5 * plain.each);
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
