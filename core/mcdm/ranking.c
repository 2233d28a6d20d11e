#include "core/mcdm/ranking.h"

#include "core/base/maths.h"

#include <assert.h>
#include <math.h>

typedef struct span {
    double low;
    double high;
} span;

static const span EMPTY_SPAN = {.low = INFINITY, .high = -INFINITY};

static void widen(span *range, double value)
{
    range->low = fmin(range->low, value);
    range->high = fmax(range->high, value);
}

static double value_at(const lw_decision *decision, int alternative, int criterion)
{
    return decision->matrix[alternative * decision->criteria + criterion];
}

static bool is_cost(const lw_decision *decision, int criterion)
{
    return decision->is_cost && decision->is_cost[criterion];
}

static void find_spans(const lw_decision *decision, span *spans)
{
    assert(decision->alternatives > 0 && decision->criteria <= LW_MAX_CRITERIA);
    for (int criterion = 0; criterion < decision->criteria; criterion++) {
        spans[criterion] = EMPTY_SPAN;
        for (int alternative = 0; alternative < decision->alternatives; alternative++)
            widen(&spans[criterion], value_at(decision, alternative, criterion));
    }
}

/* Where the divisor is 0 the criterion tells no alternative from the best. */
static double ratio_or_one(double dividend, double divisor)
{
    return divisor == 0 ? 1 : dividend / divisor;
}

void lw_waspas(const lw_decision *decision, double *scores)
{
    span spans[LW_MAX_CRITERIA];
    find_spans(decision, spans);
    for (int alternative = 0; alternative < decision->alternatives; alternative++) {
        double sum = 0;
        double product = 1;
        for (int criterion = 0; criterion < decision->criteria; criterion++) {
            double value = value_at(decision, alternative, criterion);
            double normal = is_cost(decision, criterion)
                                ? ratio_or_one(spans[criterion].low, value)
                                : ratio_or_one(value, spans[criterion].high);
            sum += decision->weights[criterion] * normal;
            product *= lw_pow(normal, decision->weights[criterion]);
        }
        scores[alternative] = (sum + product) / 2;
    }
}

/* CoCoSo's S and P. */
typedef struct aggregates {
    double weighted;
    double powered;
} aggregates;

static aggregates aggregate(const lw_decision *decision, const span *spans, int alternative)
{
    aggregates sums = {0};
    for (int criterion = 0; criterion < decision->criteria; criterion++) {
        double weight = decision->weights[criterion];
        if (weight == 0)
            continue;
        span range = spans[criterion];
        double value = value_at(decision, alternative, criterion);
        double lead = is_cost(decision, criterion) ? range.high - value : value - range.low;
        double normal = ratio_or_one(lead, range.high - range.low);
        sums.weighted += weight * normal;
        sums.powered += lw_pow(normal, weight);
    }
    return sums;
}

void lw_cocoso(const lw_decision *decision, double *scores)
{
    span spans[LW_MAX_CRITERIA];
    find_spans(decision, spans);

    /* An alternative that is worst at everything has S = P = 0, by which the published k_b would
     * divide. It scores 0, and the others are measured against the least that is positive. */
    span weighted = EMPTY_SPAN;
    span powered = EMPTY_SPAN;
    double total = 0;
    for (int alternative = 0; alternative < decision->alternatives; alternative++) {
        aggregates sums = aggregate(decision, spans, alternative);
        total += sums.weighted + sums.powered;
        if (sums.weighted > 0) {
            widen(&weighted, sums.weighted);
            widen(&powered, sums.powered);
        }
    }

    for (int alternative = 0; alternative < decision->alternatives; alternative++) {
        aggregates sums = aggregate(decision, spans, alternative);
        double a = (sums.weighted + sums.powered) / total;
        double b = sums.weighted / weighted.low + sums.powered / powered.low;
        double c = (sums.weighted + sums.powered) / (weighted.high + powered.high);
        scores[alternative] = lw_cbrt(a * b * c) + (a + b + c) / 3;
    }
}
