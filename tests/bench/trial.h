/* One request, timed along one route in a process of its own. */
#pragma once

#include "tests/bench/stopwatch.h"

#include <jansson.h>

enum {
    BODY_BYTES = 1 << 20 /* the default of max-body */
};

/* A comparison makes the calls of a level and no others, so it is no route here. */
typedef enum route {
    LEVEL_ROUTE,
    JOB_ROUTE,    /* a level, and a frame for its watchers */
    BATCH_ROUTE,  /* a level, and its difference from another */
    EXPORT_ROUTE, /* a level, in every format */
    EVALUATION_ROUTE,
    ROUTES,
} route;

typedef struct trial {
    bool is_accepted;
    bool has_crashed;
    stretch longest[ROUTES];    /* of the calls that each route adds to a level's */
    double milliseconds;        /* in the run's calls, or in `evaluate` */
    double work;                /* that was planned for those */
    char level[4 * BODY_BYTES]; /* as JSON, with its derived parts; or empty */
} trial;

/* A run is cut short after half a second. The result is valid until the next call. */
const trial *run_trial(const json_t *request, route way);
