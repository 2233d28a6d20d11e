/* The neutrosophic methods in the dissertation's own algebra of triples, with libm. This is what
 * core/mcdm/method.c is the short form of. Weights sum to 1. */
#pragma once

double triples_waspas_svns(const double *values, const double *weights, int count);
double triples_waspas_pns(const double *values, const double *weights, int count);
double triples_cocoso_svns(const double *values, const double *weights, int count);
