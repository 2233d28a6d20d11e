/* Whether a difference between two algorithms could be chance.
 *
 * Fitness is bounded and skewed, so the test is one of ranks, which assumes no distribution. Both
 * algorithms run on the same seeds, so it is a test of pairs. */
#pragma once

/* The two-sided p-value of Wilcoxon's signed-rank test on the differences within pairs. Zeros are
 * dropped, and ties share their ranks. It is exact for up to 100 differences, and beyond that
 * comes from the normal approximation. Reorders `differences`. */
double lw_signed_rank_p(double *differences, int count);

/* One of several p-values, with Holm's correction for there being several. One that is NAN stays
 * so, and does not count. */
double lw_holm_corrected(const double *p_values, int count, int index);
