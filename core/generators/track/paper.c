/* The thesis's tracks: joints at equal angles, and a gene is a joint's radius and its segment's two
 * control points. */
#include "core/generators/track/genes.h"

enum {
    RADIUS,
    FIRST_X,
    FIRST_Y,
    SECOND_X,
    SECOND_Y,
};

/* A control point lies within 75 of its chord's middle on each axis, where radius.max is 350. */
static const double CONTROL_REACH = 75.0 / 350;

static int gene_count(const lw_track_settings *settings)
{
    return settings->segments;
}

static void randomise(const lw_track_settings *settings, lw_gene *genes, lw_random *random)
{
    for (int i = 0; i < settings->segments; i++) {
        for (int trait = 0; trait < LW_TRAITS; trait++)
            genes[i].traits[trait] = lw_random_trait(random);
    }
}

/* Moves one joint or one control point. Redrawing a whole gene seldom improves one that is already
 * good, so most steps are short. */
static void mutate(const lw_track_settings *settings, lw_gene *genes, lw_random *random)
{
    double *traits = genes[lw_random_below(random, settings->segments)].traits;
    int trait = lw_random_below(random, LW_TRAITS);
    int point = trait < SECOND_X ? FIRST_X : SECOND_X;
    int first = trait == RADIUS ? RADIUS : point;
    double reach = lw_random_unit(random);
    for (int i = first; i <= first + (trait != RADIUS); i++)
        traits[i] = lw_clamp_trait(traits[i] + reach * lw_random_trait(random));
}

static void lay_out(const lw_track_settings *settings, const lw_gene *genes, lw_lap *lap)
{
    lw_point centre = {lw_track_centre(settings), lw_track_centre(settings)};
    lw_point turn = {lw_cos(2 * LW_PI / settings->segments),
                     lw_sin(2 * LW_PI / settings->segments)};
    lw_point outward = {1, 0};
    lap->count = settings->segments;
    for (int i = 0; i < lap->count; i++) {
        double radius = settings->radius.min + (settings->radius.max - settings->radius.min) *
                                                   (genes[i].traits[RADIUS] + 1) / 2;
        lap->segments[i].points[0] = lw_moved(centre, outward, radius);
        outward = (lw_point){outward.x * turn.x - outward.y * turn.y,
                             outward.x * turn.y + outward.y * turn.x};
    }
    double reach = CONTROL_REACH * settings->radius.max;
    for (int i = 0; i < lap->count; i++) {
        const double *traits = genes[i].traits;
        lw_point *p = lap->segments[i].points;
        p[3] = lap->segments[(i + 1) % lap->count].points[0];
        p[1] = lw_moved(lw_between(p[0], p[3], 0.5), (lw_point){traits[FIRST_X], traits[FIRST_Y]},
                        reach);
        p[2] = lw_moved(lw_between(p[0], p[3], 0.5), (lw_point){traits[SECOND_X], traits[SECOND_Y]},
                        reach);
    }
}

const lw_track_form LW_PAPER_FORM = {gene_count, LW_TRAITS, randomise, mutate, lay_out};
