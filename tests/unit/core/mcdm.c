#include "core/base/random.h"
#include "core/generators/table.h"
#include "core/mcdm/ranking.h"
#include "tests/oracle/triples.h"
#include "tests/support/testing.h"

#include <math.h>
#include <string.h>

TEST(short_forms_equal_the_algebra_of_triples)
{
    lw_random random = lw_random_stream("triples", "test");
    for (int round = 0; round < 5000; round++) {
        int count = lw_random_between(&random, 1, LW_MAX_CRITERIA);
        double values[LW_MAX_CRITERIA];
        double weights[LW_MAX_CRITERIA];
        for (int i = 0; i < count; i++) {
            values[i] = lw_random_percent(&random, 10) ? lw_random_below(&random, 2)
                                                       : lw_random_unit(&random);
            weights[i] =
                i > 0 && lw_random_percent(&random, 20) ? 0 : 0.01 + 5 * lw_random_unit(&random);
        }
        lw_mcdm svns = lw_mcdm_make(LW_WASPAS_SVNS, weights, count);
        lw_mcdm pns = lw_mcdm_make(LW_WASPAS_PNS, weights, count);
        lw_mcdm cocoso = lw_mcdm_make(LW_COCOSO_SVNS, weights, count);
        ck_assert_double_eq_tol(lw_mcdm_fitness(&svns, values),
                                triples_waspas_svns(values, svns.weights, count), 1e-9);
        ck_assert_double_eq_tol(lw_mcdm_fitness(&pns, values),
                                triples_waspas_pns(values, pns.weights, count), 1e-9);
        ck_assert_double_eq_tol(lw_mcdm_fitness(&cocoso, values),
                                triples_cocoso_svns(values, cocoso.weights, count), 1e-9);
    }
}

/* Ruling a child out by the best score that it could have rests on this. */
TEST_EACH(fitness_rises_with_every_value, LW_WEIGHTED_SUM + 1)
{
    lw_random random = lw_random_stream("rising", "test");
    lw_mcdm mcdm = lw_mcdm_make((lw_method)_i, (double[]){3, 1, 0.2, 1}, 4);
    for (int round = 0; round < 5000; round++) {
        double values[4];
        for (int i = 0; i < 4; i++)
            values[i] = 0.99 * lw_random_unit(&random);
        double before = lw_mcdm_fitness(&mcdm, values);
        values[round % 4] += 0.01;
        ck_assert_double_gt(lw_mcdm_fitness(&mcdm, values), before);
    }
}

TEST_EACH(classical_methods_match_the_published_tables, 2)
{
    enum {
        MOST = 10
    };
    const json_t *table =
        at(parse(read_file(LW_SOURCE_DIR "/tests/vectors/mcdm-tables.json", NULL)),
           text("cases.%d", _i));
    double matrix[MOST * MOST];
    double weights[MOST];
    double scores[MOST];
    bool is_cost[MOST] = {false};
    lw_decision decision = {matrix, size_at(table, "matrix"), size_at(table, "weights"), weights,
                            is_cost};
    for (int i = 0; i < size_at(table, "cost_columns"); i++)
        is_cost[int_at(table, text("cost_columns.%d", i))] = true;
    for (int j = 0; j < decision.criteria; j++) {
        weights[j] = number_at(table, text("weights.%d", j));
        for (int i = 0; i < decision.alternatives; i++)
            matrix[i * decision.criteria + j] = number_at(table, text("matrix.%d.%d", i, j));
    }
    bool cocoso = strcmp(text_at(table, "method"), "cocoso") == 0;
    (cocoso ? lw_cocoso : lw_waspas)(&decision, scores);
    int digits = cocoso ? 3 : 4;
    for (int i = 0; i < decision.alternatives; i++)
        ck_assert_str_eq(text("%.*f", digits, scores[i]),
                         text("%.*f", digits, number_at(table, text("scores.%d", i))));
}

TEST(classical_methods_stay_finite_on_degenerate_sets)
{
    const double matrix[] = {0, 0, 0.2, 0, 1, 0.9, 0, 1, 0.9};
    lw_decision decision = {matrix, 3, 3, (double[]){0, 0.5, 0.5}, NULL};
    for (int method = 0; method < 2; method++) {
        double scores[3];
        (method ? lw_cocoso : lw_waspas)(&decision, scores);
        ck_assert(isfinite(scores[0]) && isfinite(scores[1]) && scores[0] < scores[1] &&
                  scores[1] == scores[2]);
    }
}

TEST(every_generator_leaves_room_for_the_criteria_that_a_request_may_add)
{
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++) {
        int count = LW_MAX_NAMED_CRITERIA;
        LW_FIELDS_EACH (criterion, (*generator)->criteria)
            count++;
        REQUIRE(count <= LW_MAX_CRITERIA, "%s may have %d", (*generator)->name, count);
    }
}
