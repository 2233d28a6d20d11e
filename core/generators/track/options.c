/* The track's options and presets. Once released, none of these values changes. */
#include "core/generators/track/options.h"

static const char *const STYLE_NAMES[] = {"circuit", "paper", NULL};
static const char *const DIRECTION_NAMES[] = {"clockwise", "counterclockwise", NULL};

/* A lap of a guaranteed length has to find that first, and then improve within it. */
static const double BUDGET_FOR_LENGTH = 3;

/* Costs in the units of lw_plan, as measured. A new lap has no score to beat, and so is always
 * checked in full. */
static const double EVALUATIONS_PER_BUILD = 2;
static const double WORK_PER_EDIT = 40;

/* The weights are all but the first. */
const lw_field LW_TRACK_CRITERIA[] = {
    {LW_WEIGHT(LW_COST, "cost", "The thesis's measure, in units of length; lower is better.")},
    {LW_WEIGHT(LW_CURVINESS, "curviness", "How much the road turns in all."), .initial = 1.5},
    {LW_WEIGHT(LW_TURN_VARIETY, "variety",
               "How evenly its turning falls on hairpins, corners and sweepers."),
     .initial = 1.5},
    {LW_WEIGHT(LW_TURN_BALANCE, "balance", "How near its left turning is to its right."),
     .initial = 0.5},
    {LW_WEIGHT(LW_STRAIGHT, "straight", "Its longest straight."), .initial = 1.5},
    {LW_WEIGHT(LW_LENGTH, "length", "How near its length is to the wanted one."), .initial = 2},
    {0},
};

#define OPTION(member, kind) LW_MEMBER(lw_track_settings, member), .type = (kind)

static const lw_field RADIUS_FIELDS[] = {
    {.name = "min",
     .help = "The nearest, though a circuit may go on into its infield. By default 3/7 of the "
             "furthest.",
     .type = LW_REAL,
     .offset = offsetof(lw_radii, min),
     .max = LW_LARGEST_RADIUS,
     .initial = 150,
     .derived = true},
    {.name = "max",
     .help = "The furthest.",
     .type = LW_REAL,
     .offset = offsetof(lw_radii, max),
     .min = 1,
     .max = LW_LARGEST_RADIUS,
     .initial = 350},
    {0},
};

const lw_field LW_TRACK_OPTIONS[] = {
    {OPTION(style, LW_CHOICE),
     .help = "A circuit that can be driven, or the thesis's kinked tracks.",
     .choices = STYLE_NAMES},
    {OPTION(segments, LW_INTEGER), .help = "How many Bezier curves make the lap.", .min = 6,
     .max = LW_MAX_SEGMENTS, .initial = 18},
    {OPTION(width, LW_REAL), .help = "The road's width.", .min = 0.1, .max = LW_LARGEST_RADIUS,
     .initial = 24},
    {OPTION(min_turn_radius, LW_REAL), .help = "No turn of the centre line is tighter.", .min = 0.1,
     .max = LW_LARGEST_RADIUS, .initial = 20},
    {OPTION(length, LW_REAL),
     .help = "The wanted length of a lap. By default 8 times radius.max, or less for a lap of "
             "under 18 segments that has a length_tolerance.",
     .min = 1, .max = 100 * LW_LARGEST_RADIUS, .derived = true},
    {OPTION(length_tolerance, LW_REAL),
     .help = "Makes length a guarantee: the share of it by which a lap may miss.", .min = 0.002,
     .max = 0.5, .initial = LW_UNSET},
    {OPTION(direction, LW_CHOICE),
     .help = "Which way the lap is driven, seen from above. By default the seed picks.",
     .choices = DIRECTION_NAMES, .initial = LW_UNSET},
    {OPTION(grid, LW_INTEGER), .help = "How many cars line up behind the start.",
     .max = LW_MAX_CARS},
    {OPTION(checkpoints, LW_INTEGER), .help = "How many checkpoints follow the start.", .max = 64,
     .initial = 7},
    {OPTION(radius, LW_RECORD), .help = "How far the joints lie from the centre.",
     .members = RADIUS_FIELDS},
    {LW_METHOD_OPTION(lw_track_settings)},
    {LW_WEIGHTS_OPTION(lw_track_settings, LW_TRACK_CRITERIA + 1)},
    {LW_SEARCH_OPTION(lw_track_settings)},
    {0},
};

static const lw_preset_value CIRCUIT[] = {
    {"search.population", 8}, {"search.generations", 600}, {0}};
static const lw_preset_value PAPER[] = {{"style", LW_PAPER_TRACK}, LW_THESIS_SEARCH, {0}};

const lw_preset LW_TRACK_PRESETS[] = {
    {"circuit", "A race circuit with straights, sweepers and hairpins.", CIRCUIT},
    {"paper", "The thesis's experiment. Its tracks have kinks, and cannot be driven.", PAPER},
    {0},
};

/* In units of radius.max, the length that the usual budget reaches. A lap with few corners can
 * hardly fold, which matters only where its length is guaranteed. */
static double easy_length(const lw_track_settings *settings)
{
    const double usual = 8;
    if (settings->length_tolerance == LW_UNSET)
        return usual;
    return lw_lesser(usual, 5 + (settings->segments - 6) / 4.0);
}

void lw_track_derive(void *untyped_settings, const void *untyped_preset)
{
    lw_track_settings *settings = untyped_settings;
    double laps_of_radius = easy_length(settings);
    const lw_track_settings *preset = untyped_preset;
    lw_default_real(
        &settings->radius.min,
        lw_to_thousandths(settings->radius.max * preset->radius.min / preset->radius.max));
    lw_default_real(&settings->length, lw_to_thousandths(laps_of_radius * settings->radius.max));
    /* A mutation moves a corner or two, so more corners need more of them. */
    int segments = settings->style == LW_CIRCUIT ? lw_max(settings->segments, preset->segments)
                                                 : preset->segments;
    double generations = (double)preset->search.generations * segments / preset->segments;
    /* So does a lap that has to fold further into its ground. */
    double excess = settings->length / settings->radius.max - laps_of_radius;
    if (settings->style == LW_CIRCUIT && excess > 0)
        generations *= 1 + 3 * lw_lesser(excess, LW_LONGEST_LAP - laps_of_radius);
    if (settings->length_tolerance != LW_UNSET)
        generations *= BUDGET_FOR_LENGTH * segments / settings->segments;
    lw_search_derive(&settings->search, (int)(generations + 0.5));
}

lw_plan lw_track_plan(const void *untyped_settings)
{
    const lw_track_settings *settings = untyped_settings;
    double work_per_segment = settings->style == LW_PAPER_TRACK ? 10 : 100;
    double evaluation = work_per_segment * settings->segments;
    lw_search_costs costs = {.evaluation = evaluation,
                             .build = EVALUATIONS_PER_BUILD * evaluation,
                             .rewrite = WORK_PER_EDIT * settings->segments};
    return (lw_plan){.generations = settings->search.generations,
                     .work = lw_search_work(&settings->search, costs)};
}
