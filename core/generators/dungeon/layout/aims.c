#include "core/generators/dungeon/layout/aims.h"

#include "core/base/maths.h"

#include <assert.h>

enum {
    HEADINGS = 12,     /* that a chain with a free end may set out in */
    FARTHEST_LOOK = 4, /* in rooms; further ahead than that, too much is still unknown */
    BISECTIONS = 8,    /* find an arc's turn to well within a cell */

    /* How crowding is counted. */
    OWN_ROOM_WEIGHT = 2,       /* the chain's own rooms are certain, and those ahead are guesses */
    BERTH_TENTHS_PER_ROOM = 3, /* of a pitch, added for each room ahead, as branches fan out */
    MARGINS_PER_PITCH = 3,     /* a room reaches at least this part of a pitch from its centre */

    /* An ear's step, in percent of the pitch. A long loop gets a tight course, along which it
     * winds, and not a ring around nothing. */
    EAR_STEP = 115,
    EAR_STEP_PER_ROOM = -3,
    EAR_STEP_PER_CAUTION = 8,
    LEAST_EAR_STEP = 55,
    MOST_EAR_STEP = 100,
};

/* A level should be wider than it is high, as screens are. It may grow to these multiples of the
 * side of a square that would hold its rooms, and a column from its middle counts less than a row.
 */
static const double AMPLE_WIDTH = 1.15;
static const double AMPLE_HEIGHT = 0.85;
static const double COLUMN_REMOTENESS = 0.75;

/* With more caution, remoteness counts for less and chance for more, so that a chain which was
 * taken back tries another way. */
static const double REMOTENESS_WEIGHT = 3;
static const int CAUTION_TO_HALVE_REMOTENESS = 2;
static const double CHANCE = 0.4; /* the most, in pitches */
static const double CHANCE_PER_CAUTION = 0.1;

/* A direction of unit length, or a turn: the two multiply as complex numbers. */
typedef struct heading {
    double x;
    double y;
} heading;

/* Equal steps, with an equal turn after each. */
typedef struct course {
    lw_spot start;
    int steps;
    double step;
    heading first;
    heading turn;
} course;

/* What is placed, as far as it bears on one chain. */
typedef struct surroundings {
    const lw_aim_def *def;
    lw_rect bounds;
    lw_spot ample; /* a size that the layout should need no more than */
    lw_spot middle;
    lw_spot centres[LW_MAX_DUNGEON_ROOMS]; /* of the rooms that are near enough to matter */
    int count;
} surroundings;

static heading heading_of(double radians)
{
    return (heading){lw_cos(radians), lw_sin(radians)};
}

static heading turned(heading a, heading b)
{
    return (heading){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

static heading reflected(heading a)
{
    return (heading){a.x, -a.y};
}

static double distance(lw_spot a, lw_spot b)
{
    return sqrt((double)(a.x - b.x) * (a.x - b.x) + (double)(a.y - b.y) * (a.y - b.y));
}

static void survey(surroundings *around, const lw_chain *chain, lw_spot start, int reach)
{
    const lw_aim_def *def = around->def;
    assert(chain->first > 0);

    lw_spot sum = {0, 0};
    for (int i = 0; i < chain->first; i++) {
        int room = def->chains->order[i];
        lw_pose pose = def->layout->poses[room];
        lw_spot centre = lw_pose_centre(pose);
        around->bounds = lw_rects_joined(around->bounds, lw_pose_bounds(pose));
        sum = (lw_spot){sum.x + centre.x, sum.y + centre.y};
        if (room != chain->from && room != chain->to && abs(centre.x - start.x) < reach &&
            abs(centre.y - start.y) < reach)
            around->centres[around->count++] = centre;
    }
    around->middle = (lw_spot){sum.x / chain->first, sum.y / chain->first};
    double side = sqrt(def->chains->ordered) * def->pitch;
    around->ample = (lw_spot){lw_max(around->bounds.width, (int)(AMPLE_WIDTH * side)),
                              lw_max(around->bounds.height, (int)(AMPLE_HEIGHT * side))};
}

/* The nearest spot at which a usual room would be within a floor's fixed size. */
static lw_spot within_size(const lw_aim_def *def, lw_spot spot)
{
    lw_spot size = def->fixed_size;
    int margin = def->pitch / MARGINS_PER_PITCH;
    if (size.x > 0)
        spot.x = lw_max(margin, lw_min(spot.x, size.x - 1 - margin));
    if (size.y > 0)
        spot.y = lw_max(margin, lw_min(spot.y, size.y - 1 - margin));
    return spot;
}

/* What a usual room at this spot would cost, in cells: how far it would reach into others, and how
 * much too large it would make the layout. One that is some rooms `ahead` of the chain needs a
 * wider berth, for its branches. */
static int crowding_at(const surroundings *around, lw_spot spot, int ahead)
{
    const lw_aim_def *def = around->def;
    int berth = def->pitch * (10 + BERTH_TENTHS_PER_ROOM * ahead) / 10;
    int crowding = 0;
    for (int i = 0; i < around->count; i++) {
        int apart = lw_max(abs(around->centres[i].x - spot.x), abs(around->centres[i].y - spot.y));
        crowding += lw_max(0, berth - apart);
    }
    lw_rect room = lw_rect_grown((lw_rect){spot.x, spot.y, 1, 1}, def->pitch / MARGINS_PER_PITCH);
    lw_rect bounds = lw_rects_joined(around->bounds, room);
    crowding +=
        lw_max(0, bounds.width - around->ample.x) + lw_max(0, bounds.height - around->ample.y);
    if (def->fixed_size.x | def->fixed_size.y)
        crowding += lw_min(lw_manhattan(spot, within_size(def, spot)), def->pitch);
    return crowding + lw_clamp(bounds.width - def->frame.x, 0, def->pitch) +
           lw_clamp(bounds.height - def->frame.y, 0, def->pitch);
}

static void follow(course way, lw_spot *points)
{
    heading ahead = way.first;
    double x = way.start.x;
    double y = way.start.y;
    for (int i = 0; i < way.steps; i++, ahead = turned(ahead, way.turn)) {
        x += way.step * ahead.x;
        y += way.step * ahead.y;
        points[i] = (lw_spot){(int)floor(x + 0.5), (int)floor(y + 0.5)};
    }
}

/* How many rooms far the way ahead should be clear, for a branch of `load` rooms. */
static int look_for(int load)
{
    return lw_min((int)sqrt(load), FARTHEST_LOOK);
}

/* The crowding beyond a room of an ear, where its branches will go. */
static int crowding_beyond(const surroundings *around, int room, lw_spot start, lw_spot spot)
{
    const lw_chains *chains = around->def->chains;
    int load = 0;
    LW_ROOM_ARCS_EACH (arc, chains->graph, room)
        load += chains->is_bridge[arc->edge] ? chains->loads[arc->to] : 0;
    double length = lw_greater(distance(start, spot), 1);
    course way = {.start = spot,
                  .steps = look_for(load),
                  .step = around->def->pitch,
                  .first = {(spot.x - start.x) / length, (spot.y - start.y) / length},
                  .turn = {1, 0}};
    lw_spot points[FARTHEST_LOOK];
    follow(way, points);
    int crowding = 0;
    for (int i = 0; i < way.steps; i++)
        crowding += crowding_at(around, points[i], i + 1);
    return crowding;
}

static double cost_of(const surroundings *around, course way, const lw_chain *chain,
                      lw_random *random)
{
    const lw_aim_def *def = around->def;
    lw_spot points[LW_MAX_DUNGEON_ROOMS];
    int crowding = 0;
    double remoteness = 0;
    follow(way, points);
    for (int i = 0; i < way.steps; i++) {
        crowding += i < chain->count ? OWN_ROOM_WEIGHT * crowding_at(around, points[i], 0)
                                     : crowding_at(around, points[i], i);
        if (chain->to != LW_NO_ROOM)
            crowding +=
                crowding_beyond(around, def->chains->order[chain->first + i], way.start, points[i]);
        double x = COLUMN_REMOTENESS * (points[i].x - around->middle.x);
        double y = points[i].y - around->middle.y;
        remoteness += sqrt(x * x + y * y) / way.steps;
    }
    double chance =
        lw_random_unit(random) * def->pitch * (CHANCE + CHANCE_PER_CAUTION * def->caution);
    return crowding +
           remoteness * REMOTENESS_WEIGHT / (CAUTION_TO_HALVE_REMOTENESS + def->caution) + chance;
}

/* The turn after each of so many steps that leaves their ends `chord` steps apart. */
static double turn_for_chord(int steps, double chord)
{
    double low = 0;
    double high = 2 * LW_PI / steps;
    for (int i = 0; i < BISECTIONS; i++) {
        double turn = (low + high) / 2;
        if (lw_sin(steps * turn / 2) > chord * lw_sin(turn / 2))
            low = turn;
        else
            high = turn;
    }
    return (low + high) / 2;
}

/* Writes the courses that the chain could take, and returns how many there are. */
static int list_courses(const lw_aim_def *def, const lw_chain *chain, lw_random *random,
                        course *courses)
{
    lw_spot start = lw_pose_centre(def->layout->poses[chain->from]);
    course way = {.start = start, .steps = chain->count, .step = def->pitch, .turn = {1, 0}};
    lw_spot end = start;
    int links = chain->count + !chain->ends_on_stairs;
    if (!lw_chain_is_tied(chain)) {
        way.steps = lw_min(1 + look_for(chain->load - 1), FARTHEST_LOOK);
    } else {
        end = chain->ends_on_stairs ? def->chains->graph->stairs[1]
                                    : lw_pose_centre(def->layout->poses[chain->to]);
        way.turn = heading_of(2 * LW_PI / links);
        int percent =
            EAR_STEP + EAR_STEP_PER_ROOM * chain->count + EAR_STEP_PER_CAUTION * def->caution;
        way.step *= lw_clamp(percent, LEAST_EAR_STEP, MOST_EAR_STEP) / 100.0;
    }
    double chord = distance(start, end);
    if (chord > 0) {
        heading straight = {(end.x - start.x) / chord, (end.y - start.y) / chord};
        way.step = lw_greater(way.step, chord / links);
        double turn = turn_for_chord(links, chord / way.step);
        heading aside = heading_of(turn * (links - 1) / 2);
        courses[0] = courses[1] = way;
        courses[0].first = turned(straight, reflected(aside));
        courses[0].turn = heading_of(turn);
        courses[1].first = turned(straight, aside);
        courses[1].turn = reflected(courses[0].turn);
        return 2;
    }
    _Static_assert(HEADINGS == 12, "they are a twelfth of a turn apart");
    const heading twelfth = {sqrt(3) / 2, 0.5};
    way.first = (heading){1, 0};
    way.turn = lw_random_percent(random, 50) ? way.turn : reflected(way.turn);
    for (int i = 0; i < HEADINGS; i++, way.first = turned(way.first, twelfth))
        courses[i] = way;
    return HEADINGS;
}

void lw_chain_aim(const lw_aim_def *def, const lw_chain *chain, lw_random *random, lw_spot *aims)
{
    course courses[HEADINGS];
    int count = list_courses(def, chain, random, courses);
    surroundings around;
    around.def = def;
    around.bounds = (lw_rect){0};
    around.count = 0;
    survey(&around, chain, courses[0].start,
           (int)courses[0].step * (chain->count + 2 * FARTHEST_LOOK));

    int best = 0;
    double least = 0;
    for (int i = 0; i < count; i++) {
        double cost = cost_of(&around, courses[i], chain, random);
        if (i == 0 || cost < least) {
            best = i;
            least = cost;
        }
    }
    courses[best].steps = chain->count;
    follow(courses[best], aims);
    for (int i = 0; i < chain->count; i++)
        aims[i] = within_size(def, aims[i]);
}
