/* Random games that use shapes, groups, paths and ground, against the independent checker. */
#include "proto/requests/request.h"
#include "tests/oracle/dungeon_plain.h"
#include "tests/oracle/map_plain.h"
#include "tests/oracle/rules/rules_plain.h"
#include "tests/support/levels.h"
#include "tests/support/random/random_requests.h"
#include "tests/support/random/shapes/shaped_requests.h"
#include "tests/support/random/shapes/spoilers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct series {
    const char *name;
    json_t *(*draw)(lw_random *random, int seed);
    const char *(*fault)(const json_t *document);
    const char *(*judged_fault)(const json_t *document);
    int levels;
} series;

static const series SERIES[] = {
    {"shaped-map", random_shaped_map, map_fault, map_guarantees_fault, 175},
    {"shaped-dungeon", random_shaped_dungeon, dungeon_fault, guarantees_fault, 75},
};

/* As the catalogue numbers them, so `catalogue_resolve --show shaped-map 17` prints one. */
static json_t *answer_in(const series *games, int number, lw_random *random)
{
    *random = lw_random_stream(text("%d", number), games->name);
    json_t *request = games->draw(random, number);
    json_t *answer = answer_to(request);
    json_decref(request);
    REQUIRE(at(answer, "level") || (int_at(answer, "status") == 422 && at(answer, "field")),
            "%s %d: %s", games->name, number, text_at(answer, "detail"));
    return answer;
}

/* A new reference. */
static json_t *evaluation_request(const json_t *document)
{
    json_t *request = json_deep_copy(at(document, "request"));
    json_object_set_new(request, "level", json_deep_copy(at(document, "level")));
    return request;
}

static json_t *verdict_on(const json_t *document)
{
    json_t *request = evaluation_request(document);
    json_t *verdict = evaluation_of(request);
    json_decref(request);
    return verdict;
}

static const char *flaw_of(const series *games, const json_t *document)
{
    const char *fault = games->fault(document);
    if (fault)
        return fault;
    const json_t *verdict = verdict_on(document);
    bool agrees = json_is_true(at(verdict, "playable")) && size_at(verdict, "violations") == 0 &&
                  json_equal(at(verdict, "criteria"), at(document, "criteria")) &&
                  json_equal(at(verdict, "fitness"), at(document, "fitness"));
    return agrees ? NULL : keep(json_dumps(verdict, 0), free);
}

/* Some of these games are impossible, and may fail; but a level is always sound, and its evaluation
 * agrees. LW_TEST_PERCENT=4000 makes this 10,000 levels. */
TEST_EACH(no_level_of_a_random_game_breaks_a_guarantee, LW_COUNT(SERIES))
{
    const series *games = &SERIES[_i];
    int made = 0;
    int number = 0;
    for (; made < sweep(games->levels); number++) {
        lw_random random;
        json_t *answer = answer_in(games, number, &random);
        const char *flaw = at(answer, "level") ? flaw_of(games, answer) : NULL;
        REQUIRE(!flaw, "%s %d: %s", games->name, number, flaw);
        made += at(answer, "level") != NULL;
        json_decref(answer);
    }
    printf("%s: %d levels of %d games\n", games->name, made, number);
    REQUIRE(number - made < made / 4 + 5, "only %d of %d games gave a level", made, number);
}

/* The checker takes the route from the document, which a change may have left behind. */
static bool names_route(const json_t *document)
{
    return strstr(keep(json_dumps(at(document, "request.tiles"), 0), free), "\"route\"") != NULL;
}

/* Counts a change that leaves the level sound in `outcomes[0]`, and one that does not in the next.
 * One that makes the request itself wrong is not counted. */
static void compare_on_spoilt(const series *games, const json_t *document, lw_random *random,
                              int outcomes[2])
{
    json_t *spoilt = json_deep_copy(document);
    const char *deed = spoil_document(random, spoilt);
    const json_t *verdict = verdict_on(spoilt);
    bool is_judged = at(verdict, "violations") != NULL;
    if (is_judged || strncmp(text_at(verdict, "field"), "level", strlen("level")) == 0) {
        const char *fault = games->judged_fault(spoilt);
        bool is_broken = !is_judged || size_at(verdict, "violations") > 0;
        REQUIRE(is_broken == (fault != NULL),
                "%s %s, after a test %s: the checker finds %s, and %s", games->name,
                json_dumps(at(document, "request.seed"), JSON_ENCODE_ANY), deed,
                fault ? fault : "nothing", json_dumps(verdict, 0));
        outcomes[is_broken]++;
    }
    json_decref(spoilt);
}

TEST_EACH(an_evaluation_of_a_spoilt_level_agrees_with_the_checker, LW_COUNT(SERIES))
{
    const series *games = &SERIES[_i];
    const int spoilings = 6;
    int outcomes[2] = {0};
    for (int number = 0; number < lw_max(sweep(games->levels / 2), 10); number++) {
        lw_random random;
        json_t *answer = answer_in(games, number, &random);
        for (int i = 0; at(answer, "level.ground") && !names_route(answer) && i < spoilings; i++)
            compare_on_spoilt(games, answer, &random, outcomes);
        json_decref(answer);
    }
    printf("%s: %d changed levels are sound, and %d not\n", games->name, outcomes[0], outcomes[1]);
    REQUIRE(outcomes[0] > 0 && outcomes[1] > 0, "the changes all have one outcome");
}

TEST_EACH(a_garbled_level_is_judged_or_refused, LW_COUNT(SERIES))
{
    const series *games = &SERIES[_i];
    const int changes = 6;
    for (int number = 0; number < sweep(games->levels / 5); number++) {
        lw_random random;
        json_t *answer = answer_in(games, number, &random);
        for (int i = 0; at(answer, "level") && i < changes; i++) {
            json_t *request = evaluation_request(answer);
            change_level(&random, lw_generator_named(text_at(request, "generator")), request);
            const json_t *verdict = evaluation_of(request);
            REQUIRE(at(verdict, "violations") || int_at(verdict, "status") < 500, "%s %d: %s",
                    games->name, number, text_at(verdict, "detail"));
            json_decref(request);
        }
        json_decref(answer);
    }
}

#define FOUR_RULES                                                                                 \
    "{'per': 'well', 'min': 1}, {'covers': 90}, {'guards': 'well', 'weight': 1}, {'fair': 9}"

static const char *const LARGEST_GAMES[] = {
    "'crate': {'size': [2, 1], 'count': 4000, 'blocks': true}",
    "'town': {'count': 512}, 'road': {'path': {'joins': ['town']}}",
    "'hero': {'role': 'start', 'count': 8, 'group': 8}, 'gold': {'count': 8, 'rules': [{'fair': "
    "60}]}",
    "'field': {'size': [48, 48], 'count': 4}, 'scrub': {'fill': true, 'blocks': true}",
    "'lane': {'count': 8, 'path': {'joins': ['west', 'east']}}",
    "'hero': {'role': 'start'}, 'well': {'count': 9}, 'imp': {'rules': [" FOUR_RULES ", " FOUR_RULES
    ", " FOUR_RULES ", " FOUR_RULES "]}",
};

/* Each is at a limit of the manual's, in the largest map. The scratch stack asserts if it is too
 * small for one. */
TEST_EACH(the_largest_games_get_sound_levels, LW_COUNT(LARGEST_GAMES))
{
    json_t *map = level_for(
        text("{'generator': 'map', 'seed': 1, 'style': 'plain', 'width': 256, 'height': 256, "
             "'search': {'target_fitness': 0.001}, 'tiles': {%s}}",
             LARGEST_GAMES[_i]));
    const char *flaw = flaw_of(&SERIES[0], map);
    REQUIRE(!flaw, "%s", flaw);
}
