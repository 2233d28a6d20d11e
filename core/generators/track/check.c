/* Finds the geometry that no lap could have. */
#include "core/generators/track/options.h"

static bool check_circuit(const lw_track_settings *settings, lw_error *error)
{
    /* Turns nearly as wide as the ground leave only a circle. */
    const double widest_turn = 0.75;
    lw_radii radius = settings->radius;
    if (settings->width > 2 * settings->min_turn_radius) {
        return lw_fail(error, LW_CONTRADICTION, "width",
                       "A road of width %g would fold over itself in a turn of radius %g. Lower "
                       "width, or raise min_turn_radius to %g.",
                       settings->width, settings->min_turn_radius, settings->width / 2);
    }
    if (settings->min_turn_radius > widest_turn * radius.max) {
        return lw_fail(error, LW_CONTRADICTION, "min_turn_radius",
                       "Turns of radius %g leave no room for a straight within a radius.max of %g. "
                       "Lower min_turn_radius to %g, or raise radius.max.",
                       settings->min_turn_radius, radius.max, widest_turn * radius.max);
    }
    if (settings->length < 2 * LW_PI * settings->min_turn_radius) {
        return lw_fail(error, LW_CONTRADICTION, "length",
                       "A lap of length %g cannot close with turns of radius %g. Raise length, or "
                       "lower min_turn_radius.",
                       settings->length, settings->min_turn_radius);
    }
    if (settings->length > LW_LONGEST_LAP * radius.max) {
        return lw_fail(error, LW_CONTRADICTION, "length",
                       "A lap of length %g is too long to fold within a radius.max of %g. Lower "
                       "length, or raise radius.max to about a seventh of it.",
                       settings->length, radius.max);
    }
    double grid_length = settings->grid * LW_CAR_SPACING * settings->width;
    if (grid_length > settings->length / 2) {
        return lw_fail(error, LW_CONTRADICTION, "grid",
                       "A grid of %d cars is %g long, over half of a lap of length %g. Ask for "
                       "fewer cars, a narrower road or a longer lap.",
                       settings->grid, grid_length, settings->length);
    }
    return true;
}

static bool check_paper(const lw_track_settings *settings, lw_error *error)
{
    const char *given = settings->length_tolerance != LW_UNSET ? "length_tolerance"
                        : settings->grid > 0                   ? "grid"
                                                               : NULL;
    return !given || lw_fail(error, LW_CONTRADICTION, given,
                             "%s is for circuits, since a paper track cannot be driven. Leave it "
                             "out, or set style to circuit.",
                             given);
}

bool lw_track_check(const void *untyped_settings, lw_error *error)
{
    const lw_track_settings *settings = untyped_settings;
    if (settings->radius.min > settings->radius.max) {
        return lw_fail(
            error, LW_CONTRADICTION, "radius",
            "radius.min is %g, above radius.max, which is %g. Lower the one or raise the other.",
            settings->radius.min, settings->radius.max);
    }
    return lw_weights_check(settings->weights, LW_TRACK_WEIGHTS, error) &&
           (settings->style == LW_PAPER_TRACK ? check_paper : check_circuit)(settings, error);
}
