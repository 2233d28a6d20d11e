#include "core/generators/track/verify.h"

#include "core/generators/track/level.h"
#include "core/generators/track/score.h"

#include <string.h>

/* Tolerant enough for a user's track with coordinates rounded to hundredths. */
static void verify_joints(const lw_track_settings *settings, const lw_lap *lap, lw_verdict *verdict)
{
    const double least_cosine = 0.99998;
    int gaps = 0;
    int kinks = 0;
    for (int i = 0; i < lap->count; i++) {
        const lw_point *before = lap->segments[i].points;
        const lw_point *after = lap->segments[(i + 1) % lap->count].points;
        gaps += lw_apart(before[3], after[0]) > settings->width / 1000;
        kinks +=
            lw_dot(lw_toward(before[2], before[3]), lw_toward(after[0], after[1])) < least_cosine;
    }
    verdict->playable = gaps == 0;
    if (gaps > 0)
        lw_verdict_violate(verdict, "segments", gaps,
                           "%d segments do not end where the next begins.", gaps);
    if (kinks > 0 && settings->style == LW_CIRCUIT)
        lw_verdict_violate(verdict, "segments", kinks, "The road has a kink at %d joints.", kinks);
}

static void verify_length(const lw_track_settings *settings, const lw_lap *lap, lw_verdict *verdict)
{
    double length = lw_lap_length(lap);
    if (settings->length_tolerance != LW_UNSET &&
        fabs(length / settings->length - 1) > settings->length_tolerance)
        lw_verdict_violate(
            verdict, "length", length, "length is %g within %g%%, and the lap is %.6g long.%s",
            settings->length, 100 * settings->length_tolerance, length,
            length < settings->length ? " A longer one wants a larger radius.max or more segments."
                                      : "");
    if (settings->grid * LW_CAR_SPACING * settings->width >= length - settings->width &&
        settings->grid > 0)
        lw_verdict_violate(verdict, "grid", NAN,
                           "A lap of %.6g is too short for a grid of %d cars.", length,
                           settings->grid);
}

double lw_track_verify(const lw_track_settings *settings, const lw_lap *lap, lw_verdict *verdict)
{
    double start = lw_lap_criteria(lap, settings, verdict->criteria);
    verdict->criteria[LW_COST] = lw_lap_cost(lap);
    verify_joints(settings, lap, verdict);
    if (settings->direction != LW_UNSET && (int)lw_lap_direction(lap) != settings->direction)
        lw_verdict_violate(verdict, "direction", NAN, "The lap runs the other way round.");
    lw_mcdm mcdm = lw_mcdm_make((lw_method)settings->method, settings->weights, LW_TRACK_WEIGHTS);
    lw_verdict_score(verdict, &mcdm);
    if (settings->style == LW_PAPER_TRACK) {
        verdict->fitness = verdict->playable ? 1 / (1 + verdict->criteria[LW_COST]) : 0;
        return start;
    }
    double tightest = lw_lap_tightest_radius(lap);
    if (tightest < settings->min_turn_radius)
        lw_verdict_violate(verdict, "min_turn_radius", tightest,
                           "min_turn_radius is %g, and the road has a turn of radius %.3g.",
                           settings->min_turn_radius, tightest);
    if (lw_lap_overlaps(lap, settings->width, settings->width, false) > 0)
        lw_verdict_violate(verdict, "width", NAN,
                           "At a width of %g the road crosses or overlaps itself.",
                           settings->width);
    verify_length(settings, lap, verdict);
    return start;
}

bool lw_track_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error)
{
    const lw_track_level *level = def->level;
    lw_track_settings settings = *(const lw_track_settings *)def->settings;
    lw_track_derive(&settings, def->preset);
    if (!lw_weights_check(settings.weights, LW_TRACK_WEIGHTS, error))
        return false;
    lw_lap lap = {.count = level->segments.count};
    memcpy(lap.segments, level->segments.items, (size_t)lap.count * sizeof *lap.segments);
    lw_track_verify(&settings, &lap, verdict);
    return true;
}
