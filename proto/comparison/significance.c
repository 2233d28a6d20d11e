#include "proto/comparison/significance.h"

#include "core/base/maths.h"

#include <stdlib.h>

enum {
    MOST_EXACT = 100
};

static int smaller_first(const void *left, const void *right)
{
    double a = fabs(*(const double *)left);
    double b = fabs(*(const double *)right);
    return (a > b) - (a < b);
}

/* Ranks are doubled, so that those which ties share are whole numbers too. */
typedef struct rank_sums {
    double positive;
    double all;
    double squares;
    int ranks[MOST_EXACT];
} rank_sums;

static void rank(const double *sorted, int count, rank_sums *sums)
{
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && fabs(sorted[end]) == fabs(sorted[first]))
            end++;
        int shared = first + 1 + end;
        for (int i = first; i < end; i++) {
            sums->positive += sorted[i] > 0 ? shared : 0;
            sums->all += shared;
            sums->squares += (double)shared * shared;
            if (i < MOST_EXACT)
                sums->ranks[i] = shared;
        }
    }
}

/* The chance that ranks which each count at even odds add up to no more than `most`. */
static double exact_tail(const int *ranks, int count, int most)
{
    double chances[MOST_EXACT * (MOST_EXACT + 1) / 2 + 1] = {1};
    for (int i = 0; i < count; i++) {
        for (int sum = most; sum >= 0; sum--)
            chances[sum] = (chances[sum] + (sum >= ranks[i] ? chances[sum - ranks[i]] : 0)) / 2;
    }
    double tail = 0;
    for (int sum = 0; sum <= most; sum++)
        tail += chances[sum];
    return tail;
}

/* The chance that a normal variable lies at least `deviations` from its mean, to either side. Near
 * the mean that is 1 less a series, and far from it Laplace's continued fraction (Abramowitz and
 * Stegun, 26.2.11 and 26.2.14). */
static double normal_tails(double deviations)
{
    enum {
        TERMS = 100, /* with which both are good to 1e-13 on their own side of this: */
        FAR_FROM_MEAN = 2
    };
    double square = deviations * deviations;
    double density = lw_exp(-square / 2) / sqrt(2 * LW_PI);
    double value = deviations;
    if (deviations < FAR_FROM_MEAN) {
        for (int term = TERMS; term > 0; term--)
            value = deviations + value * square / (2 * term + 1);
        return 1 - 2 * density * value;
    }
    for (int term = TERMS; term > 0; term--)
        value = deviations + term / value;
    return 2 * density / value;
}

double lw_signed_rank_p(double *differences, int count)
{
    qsort(differences, (size_t)count, sizeof *differences, smaller_first);
    for (; count > 0 && *differences == 0; count--)
        differences++;
    rank_sums sums = {0};
    rank(differences, count, &sums);
    double lesser = fmin(sums.positive, sums.all - sums.positive);
    if (count <= MOST_EXACT)
        return fmin(1, 2 * exact_tail(sums.ranks, count, (int)lesser));
    return normal_tails((sums.all / 2 - lesser) / sqrt(sums.squares / 4));
}

/* Each p-value is multiplied by how many are no smaller, and is then raised to the most that this
 * gave any smaller one. */
double lw_holm_corrected(const double *p_values, int count, int index)
{
    double corrected = p_values[index];
    for (int i = 0; i < count; i++) {
        int no_smaller = 0;
        for (int other = 0; other < count; other++)
            no_smaller += p_values[other] >= p_values[i];
        if (p_values[i] <= p_values[index])
            corrected = fmax(corrected, fmin(1, no_smaller * p_values[i]));
    }
    return corrected;
}
