/* Multi-criteria decision making: from criteria in [0, 1] to one fitness (Petrovas 2024).
 *
 * The published methods turn each value into a neutrosophic triple and combine the triples. Their
 * algebra reduces to a few weighted products, so a criterion's whole part in the result is four
 * numbers, its terms. A search can look terms up by count, and then needs no powers at all.
 * tests/oracle/triples.c has the algebra in full. */
#pragma once

#include "core/base/common.h"

enum {
    LW_MAX_CRITERIA = 80,
    LW_TERM_COUNT = 4,
};

typedef enum lw_method {
    LW_WASPAS_SVNS,
    LW_WASPAS_PNS,
    LW_COCOSO_SVNS,
    LW_WEIGHTED_SUM,
} lw_method;

/* Indexed by method; ends with NULL. */
extern const char *const LW_METHOD_NAMES[];

/* The terms of one criterion, or of several joined. */
typedef struct lw_terms {
    double factors[LW_TERM_COUNT];
    double sum;
} lw_terms;

/* A method with its weights. Read-only once made. */
typedef struct lw_mcdm {
    lw_method method;
    int count;
    double weights[LW_MAX_CRITERIA]; /* they sum to 1 */
    double lowest_r, lowest_p;       /* CoCoSo's two aggregates when every criterion is 0 */
    double highest_r, highest_p;     /* and when every criterion is 1 */
} lw_mcdm;

/* No weight is negative, and at least one is positive. A weight of 0 drops its criterion. */
lw_mcdm lw_mcdm_make(lw_method method, const double *weights, int count);

/* Fitness, which rises with every value. */
double lw_mcdm_fitness(const lw_mcdm *mcdm, const double *values);

/* The same in pieces: join the terms of each criterion to lw_terms_none(), then finish. */
lw_terms lw_mcdm_terms(const lw_mcdm *mcdm, int criterion, double value);
double lw_mcdm_finish(const lw_mcdm *mcdm, const lw_terms *terms);

static inline lw_terms lw_terms_none(void)
{
    return (lw_terms){.factors = {1, 1, 1, 1}, .sum = 0};
}

static inline void lw_terms_join(lw_terms *joined, const lw_terms *more)
{
    for (int i = 0; i < LW_TERM_COUNT; i++)
        joined->factors[i] *= more->factors[i];
    joined->sum += more->sum;
}
