/* That hard graphs are laid out, and that dungeons are compact, varied and as their weights say. */
#include "tests/oracle/dungeon_plain.h"
#include "tests/support/levels.h"
#include "tests/support/random/dungeons.h"

#include <stdlib.h>
#include <string.h>

static json_t *templates_of(bool has_arms)
{
    static const int PLAIN[][2][4] = {{{0, 0, 6, 6}}, {{0, 0, 10, 10}}, {{0, 0, 10, 16}}};
    static const int WITH_ARMS[][2][4] = {{{0, 0, 4, 10}, {0, 6, 10, 4}},
                                          {{0, 0, 4, 16}, {0, 12, 10, 4}},
                                          {{0, 0, 16, 4}, {6, 0, 4, 10}}};
    json_t *templates = json_array();
    for (int i = 0; i < LW_COUNT(PLAIN); i++)
        json_array_append_new(
            templates,
            json_pack("{so}", "rows", room_rows(has_arms ? WITH_ARMS[i] : PLAIN[i], 1 + has_arms)));
    return templates;
}

static json_t *request_of(json_t *links, json_t *templates, int longest_corridor)
{
    return keep_json(json_pack("{ss so so s{si}}", "generator", "dungeon", "links", links,
                               "templates", templates, "corridor", "max", longest_corridor));
}

static json_t *level_of(json_t *request, int seed)
{
    json_object_set_new(request, "seed", json_integer(seed));
    json_t *answer = keep_json(answer_to(request));
    REQUIRE(at(answer, "level"), "seed %d: %s", seed, text_at(answer, "detail"));
    return answer;
}

TEST_EACH(graphs_whose_loops_share_links_are_laid_out, 18)
{
    lw_random random = {7};
    int graph = _i / 3;
    json_t *links = graph < 2   ? grid_links(3 + 2 * graph, 3 + graph)
                    : graph < 5 ? wheel_links(3 * graph - 3)
                                : random_links(&random, 40, 12);
    json_t *request = request_of(links, _i % 3 == 2 ? json_array() : templates_of(_i % 3), 6);
    for (int seed = 0; seed < sweep(5); seed++)
        ck_assert_ptr_null(dungeon_fault(level_of(request, seed)));
}

TEST_EACH(forty_rooms_with_loops_are_laid_out_wall_to_wall, 2)
{
    lw_random random = {8};
    json_t *request = request_of(random_links(&random, 40, 10), templates_of(_i), 0);
    for (int seed = 0; seed < sweep(8); seed++)
        ck_assert_ptr_null(dungeon_fault(level_of(request, seed)));
}

/* Turning and mirroring keep the distances between rooms, so those tell layouts apart. Rounding
 * the centres changes each by about a cell at most. */
TEST(the_seeds_of_one_graph_differ_by_more_than_a_turn)
{
    enum {
        SEEDS = 24,
        ROOMS = 14
    };
    lw_random random = {9};
    json_t *request = request_of(random_links(&random, ROOMS, 15), templates_of(false), 6);
    int apart[SEEDS][ROOMS * ROOMS];
    int total = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        json_t *rooms = at(level_of(request, seed), "level.rooms");
        for (int i = 0; i < ROOMS * ROOMS; i++) {
            json_t *a = json_array_get(rooms, (size_t)i / ROOMS);
            json_t *b = json_array_get(rooms, (size_t)i % ROOMS);
            apart[seed][i] = abs(int_at(a, "centre.0") - int_at(b, "centre.0")) +
                             abs(int_at(a, "centre.1") - int_at(b, "centre.1"));
        }
        for (int other = 0; other < seed; other++) {
            int change = 0;
            for (int i = 0; i < ROOMS * ROOMS; i++)
                change += abs(apart[seed][i] - apart[other][i]);
            REQUIRE(change > ROOMS * ROOMS, "seeds %d and %d are alike", seed, other);
            total += change;
        }
    }
    ck_assert_int_gt(total, 5 * ROOMS * ROOMS * SEEDS * (SEEDS - 1) / 2);
}

TEST(the_default_is_compact_with_short_straight_corridors_and_a_long_way_to_the_boss)
{
    const int seeds = 24;
    int corridors = 0;
    int corridor_cells = 0;
    int open = 0;
    int cells = 0;
    for (int seed = 0; seed < seeds; seed++) {
        json_t *level = at(level_for(text("{'generator': 'dungeon', 'seed': %d}", seed)), "level");
        size_t index = 0;
        json_t *part = NULL;
        cells += int_at(level, "width") * int_at(level, "height");
        json_array_foreach (at(level, "rooms"), index, part) {
            open += int_at(part, "cells");
            if (strcmp(text_at(part, "kind"), "room") == 0)
                continue;
            ck_assert_int_eq(lw_min(int_at(part, "bounds.2"), int_at(part, "bounds.3")), 1);
            corridors++;
            corridor_cells += int_at(part, "cells");
        }
        json_array_foreach (at(level, "objects"), index, part) {
            json_t *room = json_array_get(at(level, "rooms"), (size_t)int_at(part, "room"));
            if (strcmp(text_at(part, "tile"), "hero") == 0)
                ck_assert_str_eq(text_at(room, "type"), "entrance");
            if (strcmp(text_at(part, "tile"), "boss") == 0)
                ck_assert_str_eq(text_at(room, "type"), "boss");
        }
        ck_assert_int_gt(size_at(level, "route"), int_at(level, "width") + int_at(level, "height"));
    }
    ck_assert_double_lt((double)corridor_cells / corridors, 2.5);
    ck_assert_double_gt((double)open / cells, 0.37);
}

TEST(more_candidates_make_a_more_compact_dungeon)
{
    const char *many = "{'generator': 'dungeon', 'preset': 'blank'}";
    const char *one = "{'generator': 'dungeon', 'preset': 'blank', 'candidates': 1}";
    ck_assert_double_gt(mean_over_seeds(many, 20, "criteria.compactness"),
                        1.05 * mean_over_seeds(one, 20, "criteria.compactness"));
}

TEST(templates_are_used_about_as_their_weights_say)
{
    json_t *request = request_of(grid_links(30, 1), templates_of(false), 6);
    json_object_set_new(at(request, "templates.0"), "weight", json_integer(0));
    json_object_set_new(at(request, "templates.2"), "weight", json_integer(3));
    int uses[3] = {0};
    for (int seed = 0; seed < 12; seed++) {
        json_t *rooms = at(level_of(request, seed), "level.rooms");
        for (int i = 0; i < 30; i++)
            uses[text_at(rooms, text("%d.template", i))[strlen("templates[")] - '0']++;
    }
    ck_assert_int_eq(uses[0], 0);
    ck_assert_double_eq_tol((double)uses[2] / (uses[1] + uses[2]), 0.75, 0.1);
}
