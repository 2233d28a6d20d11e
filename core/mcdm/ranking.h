/* The classical methods, which normalise within a set and so rank its members against each other:
 * WASPAS (Zavadskas, Turskis, Antucheviciene and Zakarevicius 2012) and CoCoSo (Yazdani, Zarate,
 * Zavadskas and Turskis 2019), both with lambda = 0.5. */
#pragma once

#include "core/mcdm/method.h"

typedef struct lw_decision {
    const double *matrix;  /* a row for each alternative; no value is negative */
    int alternatives;      /* at least one */
    int criteria;          /* at most LW_MAX_CRITERIA */
    const double *weights; /* used as they are; 0 drops the criterion */
    const bool *is_cost;   /* the criteria where less is better, or NULL for none */
} lw_decision;

/* Each writes one score for each alternative. Higher is better. */
void lw_waspas(const lw_decision *decision, double *scores);
void lw_cocoso(const lw_decision *decision, double *scores);
