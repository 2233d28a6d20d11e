/* From the graph to positions. Siblings' shadows never meet, so each enemy is hidden by its
 * ancestors and by nothing else. */
#include "core/base/maths.h"
#include "core/generators/survival/grammar.h"

#include <math.h>

enum {
    ANGLE_STEPS = 10000, /* in a radian */
    LANE_WIDTH = 2,
};

static const double HALF_WIDTH = LW_WAVE_UNIT / 2.0;

/* What one wave's files have in common, so that it looks like a formation. */
typedef struct formation {
    const lw_wave_graph *graph;
    lw_enemy *enemies;
    bool polar;
    double looseness; /* the share of its spare distance that each enemy takes */
    double sway;      /* where in its parent's shadow an only child stands, from -1 to 1 */
} formation;

/* An enemy's shadow spreads by asin(radius / distance) each way: between its sine and tangent. */
static double shadow_at_least(int distance)
{
    return HALF_WIDTH / distance;
}

static double shadow_at_most(int distance)
{
    return HALF_WIDTH / sqrt((double)distance * distance - HALF_WIDTH * HALF_WIDTH);
}

static double round_angle(double angle)
{
    angle -= 2 * LW_PI * floor(angle / (2 * LW_PI));
    return floor(angle * ANGLE_STEPS + 0.5) / ANGLE_STEPS;
}

static int loosen(const formation *form, int id, int least, double looseness)
{
    return least + (int)((form->graph->nodes[id].limit - least) * looseness);
}

static void place(const formation *form, int id, double angle, int distance)
{
    const lw_wave_node *node = &form->graph->nodes[id];
    form->enemies[id].angle = angle;
    form->enemies[id].distance = (double)distance / LW_WAVE_UNIT;

    bool forks = node->child_count == 2;
    int least = forks ? distance * LW_FORK_PERCENT / 100 : distance + LW_WAVE_GAP;
    for (int i = 0; i < node->child_count; i++) {
        int behind = loosen(form, node->children[i], least, form->looseness);
        double leeway = shadow_at_least(distance) - shadow_at_most(behind) - 1.0 / ANGLE_STEPS;
        double side = forks ? 2 * i - 1 : form->sway;
        place(form, node->children[i],
              form->polar && leeway > 0 ? round_angle(angle + side * leeway) : angle, behind);
    }
}

/* Each front has a sector as wide as its shadow, and a share of the angle that is left over. */
static void place_around(const formation *form, const int *fronts, const int *distances,
                         lw_random *random)
{
    int count = form->graph->front_count;
    double unevenness = lw_random_unit(random);
    double gaps[LW_MAX_ENEMIES];
    double all_gaps = 0;
    double spare = 2 * LW_PI;
    for (int i = 0; i < count; i++) {
        gaps[i] = 1 + 2 * unevenness * lw_random_unit(random);
        all_gaps += gaps[i];
        spare -= 2 * shadow_at_most(distances[i]);
    }
    double angle = 2 * LW_PI * lw_random_unit(random);
    for (int i = 0; i < count; i++) {
        angle += shadow_at_most(distances[i]);
        place(form, fronts[i], round_angle(angle), distances[i]);
        angle += shadow_at_most(distances[i]) + spare * gaps[i] / all_gaps;
    }
}

static void place_in_lanes(const formation *form, const int *fronts, const int *distances,
                           int lanes, lw_random *random)
{
    int count = form->graph->front_count;
    for (int lane = 0, i = 0; lane < lanes; lane++) {
        if (lw_random_below(random, lanes - lane) >= count - i)
            continue;
        place(form, fronts[i], LANE_WIDTH * (lane - (lanes - 1) / 2.0), distances[i]);
        i++;
    }
}

void lw_wave_place(const lw_survival_settings *settings, const lw_wave_graph *graph,
                   lw_enemy *enemies, lw_random *random)
{
    const double most_looseness = 0.3;
    const double most_stagger = 0.6;
    formation form = {.graph = graph, .enemies = enemies, .polar = settings->layout == LW_POLAR};
    form.looseness = most_looseness * lw_random_unit(random);
    form.sway = lw_random_between(random, -1, 1);
    double stagger = most_stagger * lw_random_unit(random);

    /* The oldest fronts hide the most, so they are shuffled. */
    int fronts[LW_MAX_ENEMIES] = {0};
    int distances[LW_MAX_ENEMIES] = {0};
    for (int i = 0; i < graph->front_count; i++) {
        int other = lw_random_below(random, i + 1);
        fronts[i] = fronts[other];
        fronts[other] = graph->fronts[i];
    }
    int nearest = lw_wave_room_of(settings).nearest;
    for (int i = 0; i < graph->front_count; i++)
        distances[i] = loosen(&form, fronts[i], nearest, stagger * lw_random_unit(random));

    if (form.polar)
        place_around(&form, fronts, distances, random);
    else
        place_in_lanes(&form, fronts, distances, settings->lanes, random);
}
