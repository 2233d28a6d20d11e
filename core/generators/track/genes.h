/* A track's genome, and the two styles that lay one out as a lap. Both styles share one kind of
 * gene, so crossover and particles are written once. */
#pragma once

#include "core/generators/track/lap.h"

enum {
    LW_TRAITS = 5
};

/* Every trait is in [-1, 1], so crossover and particles need not know what it means. */
typedef struct lw_gene {
    double traits[LW_TRAITS];
    double velocity[LW_TRAITS];
} lw_gene;

typedef struct lw_track_form {
    int (*gene_count)(const lw_track_settings *settings);
    int trait_count;
    void (*random)(const lw_track_settings *settings, lw_gene *genes, lw_random *random);
    void (*mutate)(const lw_track_settings *settings, lw_gene *genes, lw_random *random);
    void (*lay_out)(const lw_track_settings *settings, const lw_gene *genes, lw_lap *lap);
} lw_track_form;

extern const lw_track_form LW_CIRCUIT_FORM;
extern const lw_track_form LW_PAPER_FORM;

/* How far a circuit's lap is from its guarantees, with a margin to spare; 0 if it keeps them. It
 * may stop counting once it has passed `enough`. */
int lw_circuit_violation(const lw_track_settings *settings, const lw_lap *lap, int enough);

static inline double lw_random_trait(lw_random *random)
{
    return 2 * lw_random_unit(random) - 1;
}

static inline double lw_clamp_trait(double trait)
{
    return lw_lesser(1, lw_greater(-1, trait));
}
