/* Searches for a generator's slowest accepted requests, by random draws and hill climbing.
 *
 * Usage: bench_slowest GENERATOR SECONDS [SEED [GOAL]] [< REQUESTS]. Requests or evaluations on
 * standard input, one a line, are tried first. Prints a line of JSON for each goal, with its worst
 * request, and one for each request that crashed. */
#include "proto/requests/request.h"
#include "tests/bench/trial.h"
#include "tests/support/random/random_requests.h"

#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    FRESH_PERCENT = 20, /* of the tries are new draws, which may find another hill */
    MOST_CHANGES = 3,   /* at once, since some options can only rise together */
};

/* Milliseconds that any request may take besides its planned work, as for its memory. */
static const double UNPLANNED = 5;

/* For a new draw; about half a second. */
static const double MOST_WORK = 5e8;

typedef struct goal {
    const char *name;
    route way;
    bool is_pace; /* nanoseconds for each unit of planned work, and not the longest stretch */
    double worst;
    stretch longest; /* of that request */
    json_t *request;
    double seconds; /* spent on it */
} goal;

static goal goals[] = {
    {.name = "level", .way = LEVEL_ROUTE},
    {.name = "level_pace", .way = LEVEL_ROUTE, .is_pace = true},
    {.name = "job", .way = JOB_ROUTE},
    {.name = "batch", .way = BATCH_ROUTE},
    {.name = "export", .way = EXPORT_ROUTE},
    {.name = "evaluation", .way = EVALUATION_ROUTE},
    {.name = "evaluation_pace", .way = EVALUATION_ROUTE, .is_pace = true},
};

static void print_line(json_t *line)
{
    json_dumpf(line, stdout, JSON_COMPACT);
    putchar('\n');
    fflush(stdout);
    json_decref(line);
}

/* Where the time is within what any request may take, the pace is negative and still a slope. */
static double measure(const goal *aim, const trial *result)
{
    if (aim->is_pace)
        return 1e6 * (result->milliseconds - UNPLANNED) / result->work;
    return result->longest[aim->way].milliseconds;
}

/* One trial serves every goal on its way that it came to. */
static const trial *try_request(json_t *request, route way)
{
    const trial *result = run_trial(request, way);
    if (result->has_crashed)
        print_line(json_pack("{ss sO}", "goal", "crash", "request", request));
    for (goal *aim = goals; result->is_accepted && aim < goals + LW_COUNT(goals); aim++) {
        bool is_on_way = aim->way == way || (aim->way == LEVEL_ROUTE && way != EVALUATION_ROUTE);
        bool is_reached = result->longest[aim->way].milliseconds > 0;
        if (is_on_way && is_reached && (!aim->request || measure(aim, result) > aim->worst)) {
            aim->worst = measure(aim, result);
            aim->longest = result->longest[aim->way];
            json_decref(aim->request);
            aim->request = json_incref(request);
        }
    }
    return result;
}

/* Makes a request into an evaluation of its own level, or returns false. */
static bool add_own_level(const lw_generator *generator, json_t *request)
{
    json_t *plain = json_deep_copy(request);
    json_t *level = json_loads(try_request(plain, LEVEL_ROUTE)->level, 0, NULL);
    json_decref(plain);
    LW_FIELDS_EACH (part, generator->level_fields) {
        if (part->derived)
            json_object_del(level, part->name);
    }
    return json_object_set_new(request, "level", level) == 0;
}

static void try_fresh(lw_random *random, const lw_generator *generator, const goal *aim)
{
    json_t *request = random_request(random, generator, MOST_WORK);
    if (aim->way != EVALUATION_ROUTE || add_own_level(generator, request))
        try_request(request, aim->way);
    json_decref(request);
}

static void try_neighbour(lw_random *random, const lw_generator *generator, const goal *aim)
{
    json_t *request = json_deep_copy(aim->request);
    for (int left = lw_random_between(random, 1, MOST_CHANGES); left > 0; left--) {
        if (aim->way == EVALUATION_ROUTE && lw_random_percent(random, 70))
            change_level(random, generator, request);
        else
            change_request(random, generator, request);
    }
    try_request(request, aim->way);
    json_decref(request);
}

static void try_given_requests(void)
{
    for (json_t *request = NULL; (request = json_loadf(stdin, JSON_DISABLE_EOF_CHECK, NULL));
         json_decref(request)) {
        bool is_evaluation = json_object_get(request, "level") != NULL;
        for (route way = JOB_ROUTE; way < ROUTES; way++) {
            if (is_evaluation == (way == EVALUATION_ROUTE))
                try_request(request, way);
        }
    }
}

static double wall_seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* The goal that has had the least time, or NULL. `only` is the name that it must have, or NULL. */
static goal *next_goal(const char *only)
{
    goal *next = NULL;
    for (goal *aim = goals; aim < goals + LW_COUNT(goals); aim++) {
        if ((!only || strcmp(aim->name, only) == 0) && (!next || aim->seconds < next->seconds))
            next = aim;
    }
    return next;
}

int main(int argc, char **argv)
{
    const lw_generator *generator = argc > 2 ? lw_generator_named(argv[1]) : NULL;
    const char *only = argc > 4 ? argv[4] : NULL;
    if (!generator || !next_goal(only) || sodium_init() < 0) {
        fputs("usage: bench_slowest GENERATOR SECONDS [SEED [GOAL]] [< REQUESTS]\n", stderr);
        return EXIT_FAILURE;
    }
    if (!isatty(STDIN_FILENO))
        try_given_requests();

    lw_random random = lw_random_stream(argc > 3 ? argv[3] : "1", generator->name);
    for (double left = strtod(argv[2], NULL); left > 0;) {
        goal *aim = next_goal(only);
        double start = wall_seconds();
        if (!aim->request || lw_random_percent(&random, FRESH_PERCENT))
            try_fresh(&random, generator, aim);
        else
            try_neighbour(&random, generator, aim);
        double spent = wall_seconds() - start;
        aim->seconds += spent;
        left -= spent;
    }
    for (goal *aim = goals; aim < goals + LW_COUNT(goals); aim++) {
        const char *call = aim->is_pace ? NULL : aim->longest.call;
        if (aim->request)
            print_line(json_pack("{ss sf ss* so}", "goal", aim->name, aim->is_pace ? "ns" : "ms",
                                 aim->worst, "call", call, "request", aim->request));
    }
    return EXIT_SUCCESS;
}
