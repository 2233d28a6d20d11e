/* A stop cuts short each long call of the generators that have no tiles of the user's own. Nothing
 * is timed: what a call leaves undone shows that it gave up. */
#include "proto/evaluation.h"
#include "tests/support/levels.h"

#include <math.h>

static bool finds_playable(const lw_evaluation *evaluation, const lw_stop *stop)
{
    const lw_request *request = evaluation->request;
    lw_evaluation_def def = {.settings = request->settings,
                             .preset = request->preset_settings,
                             .level = evaluation->levels[0],
                             .stop = stop};
    lw_verdict verdict = {0};
    lw_error error;
    return request->generator->evaluate(&def, &verdict, &error) && verdict.playable;
}

TEST_EACH(a_stopped_evaluation_does_not_find_the_way, 3)
{
    static const char *const GENERATORS[] = {"arena", "platformer", "puzzle"};
    json_t *request = parse(quoted("{'generator': '%s'}", GENERATORS[_i]));
    json_t *document = level_for(text("{'generator': '%s', 'seed': 1}", GENERATORS[_i]));
    json_object_set(request, "level", at(document, "level"));
    lw_error error;
    lw_evaluation evaluation;
    REQUIRE(
        lw_evaluation_read(&evaluation, request, (lw_evaluation_limits){.work = INFINITY}, &error),
        "%s", error.detail);

    lw_stop stop = {0};
    ck_assert(finds_playable(&evaluation, &stop));
    lw_stop_request(&stop);
    ck_assert(!finds_playable(&evaluation, &stop));
    lw_evaluation_clear(&evaluation);
}

TEST_EACH(a_stopped_search_makes_no_population, 5)
{
    static const char *const GENERATORS[] = {"scene", "track", "doors", "puzzle", "map"};
    lw_error error;
    lw_request *request =
        lw_request_parse(parse(quoted("{'generator': '%s'}", GENERATORS[_i])), INFINITY, &error);
    lw_stop stop = {0};
    lw_stop_request(&stop);
    ck_assert_ptr_null(request->generator->create(
        &(lw_run_def){.settings = request->settings, .seed = "1", .stop = &stop}));
    lw_request_free(request);
}
