/* The track's options and presets. Once released, none of these values changes. */
#include "core/track/settings.h"

#define LARGEST 1e5

static const char *const STYLE_NAMES[] = {"circuit", "paper", NULL};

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

#define OPTION(title, member, kind)                                                                \
    .name = (title), .offset = offsetof(lw_track_settings, member), .type = (kind)

static const lw_field RADIUS_FIELDS[] = {
    {.name = "min",
     .help = "The nearest, though a circuit may go on into its infield. By default 3/7 of the "
             "furthest.",
     .type = LW_REAL,
     .offset = offsetof(lw_radii, min),
     .max = LARGEST,
     .initial = 150,
     .derived = true},
    {.name = "max",
     .help = "The furthest.",
     .type = LW_REAL,
     .offset = offsetof(lw_radii, max),
     .min = 1,
     .max = LARGEST,
     .initial = 350},
    {0},
};

const lw_field LW_TRACK_OPTIONS[] = {
    {OPTION("style", style, LW_CHOICE),
     .help = "A circuit that can be driven, or the thesis's kinked tracks.",
     .choices = STYLE_NAMES},
    {OPTION("segments", segments, LW_INTEGER), .help = "How many Bezier curves make the lap.",
     .min = 6, .max = LW_MAX_SEGMENTS, .initial = 18},
    {OPTION("width", width, LW_REAL), .help = "The road's width.", .min = 0.1, .max = LARGEST,
     .initial = 24},
    {OPTION("min_turn_radius", min_turn_radius, LW_REAL),
     .help = "No turn of the centre line is tighter.", .min = 0.1, .max = LARGEST, .initial = 20},
    {OPTION("length", length, LW_REAL),
     .help = "The wanted length of a lap. By default 8 times radius.max.", .min = 1,
     .max = 100 * LARGEST, .derived = true},
    {OPTION("checkpoints", checkpoints, LW_INTEGER),
     .help = "How many checkpoints follow the start.", .max = 64, .initial = 7},
    {OPTION("radius", radius, LW_RECORD), .help = "How far the joints lie from the centre.",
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

static const lw_field COORDINATE = {.type = LW_REAL, .min = -100 * LARGEST, .max = 100 * LARGEST};
#define POINT .type = LW_TUPLE, .max = 2, .item = &COORDINATE, .item_size = sizeof(double)
static const lw_field POINT_ITEM = {POINT};
static const lw_field SEGMENT_ITEM = {
    .type = LW_TUPLE, .max = 4, .item = &POINT_ITEM, .item_size = sizeof(lw_point)};

#define PART(member) .name = #member, .offset = offsetof(lw_track_level, member)
#define MEASURE .type = LW_REAL, .max = 1e12, .derived = true
#define POINTS                                                                                     \
    .type = LW_LIST, .max = 4096, .item = &POINT_ITEM, .item_size = sizeof(lw_point),              \
    .derived = true

const lw_field LW_TRACK_LEVEL_FIELDS[] = {
    {PART(segments),
     .help = "Cubic Bezier curves [P1, P2, P3, P4] in driving order. Each P4 is the next P1.",
     .type = LW_LIST, .min = 2, .max = LW_MAX_SEGMENTS, .item = &SEGMENT_ITEM,
     .item_size = sizeof(lw_bezier)},
    {PART(width), .help = "The road's width.", MEASURE},
    {PART(min_turn_radius), .help = "The radius of its tightest turn.", MEASURE},
    {PART(length), .help = "The length of a lap.", MEASURE},
    {PART(centerline), .help = "Evenly spaced points, from the start round to just before it.",
     POINTS},
    {PART(start), .help = "The middle of the straightest stretch.", POINT, .derived = true},
    {PART(checkpoints), .help = "Points that divide the lap evenly.", POINTS},
    {0},
};

void lw_track_derive(void *untyped_settings, const void *untyped_preset)
{
    const double laps_of_radius = 8;
    lw_track_settings *settings = untyped_settings;
    const lw_track_settings *preset = untyped_preset;
    if (settings->radius.min == LW_UNSET)
        settings->radius.min =
            lw_to_thousandths(settings->radius.max * preset->radius.min / preset->radius.max);
    if (settings->length == LW_UNSET)
        settings->length = lw_to_thousandths(laps_of_radius * settings->radius.max);
    /* A mutation moves a corner or two, so more corners need more of them. */
    int segments = settings->style == LW_CIRCUIT ? lw_max(settings->segments, preset->segments)
                                                 : preset->segments;
    lw_search_derive(&settings->search, preset->search.generations * segments / preset->segments);
}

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
    return true;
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
           (settings->style == LW_PAPER_TRACK || check_circuit(settings, error));
}

lw_plan lw_track_plan(const void *untyped_settings)
{
    const lw_track_settings *settings = untyped_settings;
    double work_per_segment = settings->style == LW_PAPER_TRACK ? 10 : 100;
    return (lw_plan){.generations = settings->search.generations,
                     .work = work_per_segment * settings->segments *
                             (double)lw_search_evaluations(&settings->search)};
}
