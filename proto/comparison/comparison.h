/* One request under several algorithms and seeds, at equal numbers of evaluations. */
#pragma once

#include "proto/requests/request.h"

enum {
    LW_MAX_CONTENDERS = 12,
    LW_CURVE_POINTS = 101,
};

typedef struct lw_contender {
    char name[64]; /* an algorithm, then :selection or :option=value any number of times */
    int64_t evaluations;
    int failures; /* runs that ended with a constraint broken, and count for nothing else */

    /* Of the measure. The best and the worst are the runs with the highest and lowest fitness. */
    double best, mean, worst, deviation;

    /* How often chance alone would set it so far from the first contender; see significance.h. NAN
     * for the first, and where no seed gave both a level. */
    double p_value;
    double curve[LW_CURVE_POINTS]; /* its mean at each hundredth of the budget; NAN before there is
                                      one */
} lw_contender;

typedef struct lw_comparison {
    const json_t *request; /* its seed, if any, is the prefix of the runs' */
    const char *criterion; /* the measure, or NULL for fitness */
    int seeds;
    int evaluations; /* 0 for the request's own */
    double max_work;
    lw_vector_path vector_path;
    lw_contender contenders[LW_MAX_CONTENDERS];
    int count;
} lw_comparison;

/* Adds the contenders in `names`, which has commas between them. */
bool lw_comparison_enter(lw_comparison *comparison, const char *names, lw_error *error);

/* Runs them all on the calling thread. */
bool lw_comparison_run(lw_comparison *comparison, lw_error *error);

/* The results as a Markdown table, and the curves as SVG. */
void lw_comparison_table(const lw_comparison *comparison, lw_buffer *buffer);
void lw_comparison_chart(const lw_comparison *comparison, lw_buffer *buffer);
