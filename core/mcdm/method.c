#include "core/mcdm/method.h"

#include "core/base/maths.h"

#include <assert.h>
#include <math.h>

const char *const LW_METHOD_NAMES[] = {"waspas-svns", "waspas-pns", "cocoso-svns", "weighted-sum",
                                       NULL};

/* What each factor is, for a scaled value s of weight w. */
enum {
    FALSITY,     /* (1 - s)^w */
    TRUTH,       /* s^w; for CoCoSo, 1 - s^w */
    NOT_TRUTH,   /* (1 - s^2)^w, Pythagorean only */
    NOT_FALSITY, /* (1 - (1 - s)^2)^w, Pythagorean only */
};

/* Values are scaled away from the ends at which one criterion would decide a whole product. */
static const double WASPAS_SCALE = 0.9;
static const double COCOSO_FLOOR = 0.1;
static const double COCOSO_SCALE = 0.8;

/* Equation 2.25 sums over a population of 50, each taken at the mean of the two extremes. */
static const double COCOSO_HALF_POPULATION = 25;

lw_terms lw_mcdm_terms(const lw_mcdm *mcdm, int criterion, double value)
{
    lw_terms terms = lw_terms_none();
    double weight = mcdm->weights[criterion];
    if (weight == 0)
        return terms;

    bool cocoso = mcdm->method == LW_COCOSO_SVNS;
    double s = cocoso ? COCOSO_FLOOR + COCOSO_SCALE * value : WASPAS_SCALE * value;
    assert(s >= 0 && s <= 1);
    if (mcdm->method == LW_WEIGHTED_SUM) {
        terms.sum = weight * s;
        return terms;
    }

    double truth = lw_pow(s, weight);
    terms.factors[FALSITY] = lw_pow(1 - s, weight);
    terms.factors[TRUTH] = cocoso ? 1 - truth : truth;
    if (mcdm->method == LW_WASPAS_PNS) {
        terms.factors[NOT_TRUTH] = lw_pow(1 - s * s, weight);
        terms.factors[NOT_FALSITY] = lw_pow(s * (2 - s), weight);
    }
    return terms;
}

/* Equations 2.8 to 2.10. */
static double waspas_svns(const double *product)
{
    return 1 - sqrt(product[FALSITY] * (1 - product[TRUTH]));
}

/* Equations 2.42 and 2.43. */
static double waspas_pns(const double *product)
{
    double untruth = sqrt(product[NOT_TRUTH] * (1 - product[TRUTH] * product[TRUTH]));
    double falsity = product[FALSITY] * sqrt(1 - product[NOT_FALSITY]);
    return 1 - untruth / 2 - falsity / 2;
}

/* Equations 2.19 and 2.22 to 2.32. */
static double cocoso_svns(const lw_mcdm *mcdm, const double *product)
{
    double r = 1 - product[FALSITY];
    double p = 1 - product[TRUTH];
    double lowest = mcdm->lowest_r + mcdm->lowest_p;
    double highest = mcdm->highest_r + mcdm->highest_p;

    double a = (r + p) / (COCOSO_HALF_POPULATION * (lowest + highest));
    double b = r / mcdm->lowest_r + p / mcdm->lowest_p;
    double c = (r + p) / highest;
    return lw_cbrt(a * b * c) + (a + b + c) / 3;
}

double lw_mcdm_finish(const lw_mcdm *mcdm, const lw_terms *terms)
{
    switch (mcdm->method) {
    case LW_WASPAS_SVNS:
        return waspas_svns(terms->factors);
    case LW_WASPAS_PNS:
        return waspas_pns(terms->factors);
    case LW_COCOSO_SVNS:
        return cocoso_svns(mcdm, terms->factors);
    case LW_WEIGHTED_SUM:
        break;
    }
    return terms->sum;
}

static lw_terms join_all(const lw_mcdm *mcdm, const double *values)
{
    lw_terms joined = lw_terms_none();
    for (int i = 0; i < mcdm->count; i++) {
        lw_terms terms = lw_mcdm_terms(mcdm, i, values[i]);
        lw_terms_join(&joined, &terms);
    }
    return joined;
}

double lw_mcdm_fitness(const lw_mcdm *mcdm, const double *values)
{
    lw_terms joined = join_all(mcdm, values);
    return lw_mcdm_finish(mcdm, &joined);
}

static void cocoso_extreme(const lw_mcdm *mcdm, double value, double *r, double *p)
{
    double values[LW_MAX_CRITERIA];
    for (int i = 0; i < LW_MAX_CRITERIA; i++)
        values[i] = value;
    lw_terms joined = join_all(mcdm, values);
    *r = 1 - joined.factors[FALSITY];
    *p = 1 - joined.factors[TRUTH];
}

lw_mcdm lw_mcdm_make(lw_method method, const double *weights, int count)
{
    assert(count <= LW_MAX_CRITERIA);
    double total = 0;
    for (int i = 0; i < count; i++)
        total += weights[i];
    assert(total > 0);

    lw_mcdm mcdm = {.method = method, .count = count};
    for (int i = 0; i < count; i++)
        mcdm.weights[i] = weights[i] / total;
    if (method == LW_COCOSO_SVNS) {
        cocoso_extreme(&mcdm, 0, &mcdm.lowest_r, &mcdm.lowest_p);
        cocoso_extreme(&mcdm, 1, &mcdm.highest_r, &mcdm.highest_p);
    }
    return mcdm;
}
