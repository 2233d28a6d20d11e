#include "tests/support/levels.h"

#include <stdlib.h>
#include <string.h>

static const char *const STYLES[] = {"rooms", "caverns", "halls", "labyrinth", "field", "noise"};

/* The default budget is 42 evaluations. A first population of as many is random sampling. */
TEST_EACH(the_search_beats_random_sampling_at_equal_evaluations, LW_COUNT(STYLES))
{
    const char *style = text("'generator': 'map', 'style': '%s'", STYLES[_i]);
    ck_assert_int_eq(int_at(level_for(text("{%s, 'seed': 1}", style)), "search.evaluations"), 42);
    double searched = mean_over_seeds(text("{%s}", style), 32, "fitness");
    double sampled = mean_over_seeds(
        text("{%s, 'search': {'population': 42, 'generations': 0}}", style), 32, "fitness");
    ck_assert_double_gt(searched, sampled);
}

static const char *const WISHES[] = {
    "'to': 'hero', 'max': 6", "'to': 'imp', 'max': 1",    "'to': 'route', 'min': 9",
    "'behind': 'gate'",       "'progress': {'min': 0.9}", "'in': 'corridor'",
    "'per_room': 0",          "'to': 'wall', 'min': 3",   "'fair': 0",
    "'hidden_from': 'lamp'",
};

TEST_EACH(raising_a_rule_s_weight_raises_its_criterion, LW_COUNT(WISHES))
{
    static const double WEIGHTS[] = {0, 1, 8};
    double means[LW_COUNT(WEIGHTS)];
    for (int i = 0; i < LW_COUNT(WEIGHTS); i++)
        means[i] = mean_over_seeds(
            text("{'generator': 'map', 'width': 40, 'height': 28, 'search': {'generations': 4}, "
                 "'tiles': {'hero': {'role': 'start', 'count': 2}, "
                 "'out': {'role': 'goal'}, 'key': {}, 'gate': {'opened_by': 'key'}, 'lamp': "
                 "{'count': 8}, "
                 "'imp': {'count': 8, 'rules': [{%s, 'weight': %g, 'name': 'wish'}]}}}",
                 WISHES[_i], WEIGHTS[i]),
            8, "criteria.wish");
    REQUIRE(means[0] + 0.1 < means[2] && means[0] < means[1] && means[1] <= means[2],
            "%s: %g, %g, %g", WISHES[_i], means[0], means[1], means[2]);
}

static int steps_apart(const json_t *a, const json_t *b)
{
    return abs(int_at(a, "at.0") - int_at(b, "at.0")) + abs(int_at(a, "at.1") - int_at(b, "at.1"));
}

/* Measured from the documents alone, and not by the criteria that the search sees. */
TEST(with_no_rules_things_are_where_a_designer_would_put_them)
{
    enum {
        SEEDS = 10
    };
    int heaped = 0;
    int rooms = 0;
    int used = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        json_t *map = level_for(text(
            "{'generator': 'map', 'seed': %d, 'width': 72, 'height': 48, 'tiles': {'hero': "
            "{'role': 'start'}, "
            "'out': {'role': 'goal'}, 'imp': {'count': 24}, 'urn': {'count': 12, 'blocks': true}}}",
            seed));
        json_t *objects = at(map, "level.objects");
        bool *holds = scratch((size_t)size_at(map, "level.rooms"));
        ck_assert_int_gt(size_at(map, "level.route"), 72);
        for (size_t i = 0; i < json_array_size(objects); i++) {
            json_t *object = json_array_get(objects, i);
            bool is_hero = strcmp(text_at(object, "tile"), "hero") == 0;
            holds[int_at(object, "room")] = true;
            for (size_t other = 0; other < json_array_size(objects); other++)
                heaped += other != i &&
                          steps_apart(object, json_array_get(objects, other)) <= (is_hero ? 3 : 1);
        }
        for (int id = 0; id < size_at(map, "level.rooms"); id++) {
            bool is_room = strcmp(text_at(map, text("level.rooms.%d.kind", id)), "room") == 0;
            rooms += is_room;
            used += is_room && holds[id];
        }
    }
    ck_assert_int_le(heaped, SEEDS / 2);
    ck_assert_double_gt((double)used / rooms, 0.9);
}

TEST_EACH(seeds_differ_in_their_walls, LW_COUNT(STYLES))
{
    json_t *seen = keep_json(json_object());
    for (int seed = 1; seed <= 24; seed++) {
        json_t *map = level_for(text("{'generator': 'map', 'seed': %d, 'style': '%s', 'width': 16, "
                                     "'height': 16, 'search': {'generations': 24}}",
                                     seed, STYLES[_i]));
        json_object_set_new(seen, keep(json_dumps(at(map, "level.room_of"), JSON_COMPACT), free),
                            json_true());
    }
    ck_assert_uint_eq(json_object_size(seen), 24);
}
