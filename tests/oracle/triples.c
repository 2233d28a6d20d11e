#include "tests/oracle/triples.h"

#include <math.h>
#include <stddef.h>

typedef struct triple {
    double truth, indeterminacy, falsity;
} triple;

static const triple ZERO = {0, 1, 1};
static const triple ONE = {1, 0, 0};

/* Equation 2.8. */
static triple neutrosophic(double s)
{
    return (triple){s, 1 - s, 1 - s};
}

/* Single-valued numbers have `order` 1, and Pythagorean ones 2. */
static double unite(double a, double b, double order)
{
    return pow(1 - (1 - pow(a, order)) * (1 - pow(b, order)), 1 / order);
}

static double repeat(double a, double times, double order)
{
    return pow(1 - pow(1 - pow(a, order), times), 1 / order);
}

static triple add(triple a, triple b, double order)
{
    return (triple){unite(a.truth, b.truth, order), a.indeterminacy * b.indeterminacy,
                    a.falsity * b.falsity};
}

static triple multiply(triple a, triple b, double order)
{
    return (triple){a.truth * b.truth, unite(a.indeterminacy, b.indeterminacy, order),
                    unite(a.falsity, b.falsity, order)};
}

static triple scale(triple a, double by, double order)
{
    return (triple){repeat(a.truth, by, order), pow(a.indeterminacy, by), pow(a.falsity, by)};
}

static triple power(triple a, double to, double order)
{
    return (triple){pow(a.truth, to), repeat(a.indeterminacy, to, order),
                    repeat(a.falsity, to, order)};
}

/* Equation 2.10. */
static double score(triple a)
{
    return (3 + a.truth - 2 * a.indeterminacy - a.falsity) / 4;
}

/* Equations 2.9 and 2.42. */
static triple waspas(const double *values, const double *weights, int count, double order)
{
    triple sum = ZERO;
    triple product = ONE;
    for (int j = 0; j < count; j++) {
        if (weights[j] == 0)
            continue;
        sum = add(sum, scale(neutrosophic(0.9 * values[j]), weights[j], order), order);
        product = multiply(product, power(neutrosophic(0.9 * values[j]), weights[j], order), order);
    }
    return add(scale(sum, 0.5, order), scale(product, 0.5, order), order);
}

double triples_waspas_svns(const double *values, const double *weights, int count)
{
    return score(waspas(values, weights, count, 1));
}

/* Equation 2.43. */
double triples_waspas_pns(const double *values, const double *weights, int count)
{
    triple q = waspas(values, weights, count, 2);
    return (3 + 3 * pow(q.truth, 2) - 2 * pow(q.indeterminacy, 2) - pow(q.falsity, 2)) / 6;
}

typedef struct aggregates {
    double r, p;
} aggregates;

/* Equations 2.22 and 2.23, scored. With no `values`, every one is `all`. */
static aggregates aggregate(const double *values, double all, const double *weights, int count)
{
    triple r = ZERO;
    triple p = ZERO;
    for (int j = 0; j < count; j++) {
        if (weights[j] == 0)
            continue;
        triple n = neutrosophic(0.1 + 0.8 * (values ? values[j] : all));
        r = add(r, scale(n, weights[j], 1), 1);
        p = add(p, power(n, weights[j], 1), 1);
    }
    return (aggregates){score(r), score(p)};
}

double triples_cocoso_svns(const double *values, const double *weights, int count)
{
    const double population = 50;
    const double lambda = 0.5;
    aggregates own = aggregate(values, 0, weights, count);
    aggregates least = aggregate(NULL, 0, weights, count); /* 2.27 and 2.28 */
    aggregates most = aggregate(NULL, 1, weights, count);  /* 2.29 and 2.30 */

    double mean = (least.r + least.p + most.r + most.p) / 2; /* 2.24 */
    double a = (own.r + own.p) / (population * mean);        /* 2.25, 2.26 */
    double b = own.r / least.r + own.p / least.p;            /* 2.31 */
    double c = (lambda * own.r + (1 - lambda) * own.p) /
               (lambda * most.r + (1 - lambda) * most.p); /* 2.32 */
    return cbrt(a * b * c) + (a + b + c) / 3;             /* 2.19 */
}
