#include "tests/oracle/track_plain.h"

#include <complex.h>
#include <math.h>
#include <string.h>

enum {
    MOST_SEGMENTS = 64,
    STEPS = 96, /* of each segment */
};

static const double ROUNDING = 0.002; /* of points that are given to thousandths */

typedef double complex place;

typedef struct plain_track {
    int count;
    place controls[MOST_SEGMENTS][4];
    place dots[MOST_SEGMENTS * STEPS + 1]; /* the last is the first again */
    double along[MOST_SEGMENTS * STEPS + 1];
    double length;
} plain_track;

static place place_of(const json_t *pair)
{
    return json_number_value(json_array_get(pair, 0)) +
           I * json_number_value(json_array_get(pair, 1));
}

static double size_of(place a)
{
    return sqrt(creal(a) * creal(a) + cimag(a) * cimag(a));
}

/* Bernstein's form. */
static place on_curve(const place *p, double t)
{
    double s = 1 - t;
    return s * s * s * p[0] + 3 * s * s * t * p[1] + 3 * s * t * t * p[2] + t * t * t * p[3];
}

static void read_track(plain_track *track, const json_t *segments)
{
    track->count = (int)json_array_size(segments);
    for (int i = 0; i < track->count; i++) {
        for (size_t k = 0; k < 4; k++)
            track->controls[i][k] =
                place_of(json_array_get(json_array_get(segments, (size_t)i), k));
    }
    track->length = 0;
    for (int i = 0; i <= track->count * STEPS; i++) {
        int segment = i / STEPS < track->count ? i / STEPS : 0;
        track->dots[i] = on_curve(track->controls[segment], (double)(i % STEPS) / STEPS);
        track->length += i > 0 ? size_of(track->dots[i] - track->dots[i - 1]) : 0;
        track->along[i] = track->length;
    }
}

double plain_track_cost(const json_t *segments)
{
    double cost = 0;
    for (size_t i = 0; i < json_array_size(segments); i++) {
        const json_t *points = json_array_get(segments, i);
        for (size_t k = 1; k <= 2; k++) {
            place control = place_of(json_array_get(points, k));
            cost += fabs(cabs(control - place_of(json_array_get(points, 0))) -
                         cabs(control - place_of(json_array_get(points, 3))));
        }
    }
    return cost;
}

/* The least radius of a circle through three places close together on one segment. */
static double tightest_turn(const plain_track *track)
{
    const double nudge = 1e-4;
    double bend = 0;
    for (int i = 0; i < track->count; i++) {
        for (int step = 0; step <= STEPS; step++) {
            double t = nudge + (1 - 2 * nudge) * step / STEPS;
            place here = on_curve(track->controls[i], t);
            place back = on_curve(track->controls[i], t - nudge) - here;
            place ahead = on_curve(track->controls[i], t + nudge) - here;
            bend = fmax(bend, 2 * fabs(cimag(conj(back) * ahead)) /
                                  (size_of(back) * size_of(ahead) * size_of(ahead - back)));
        }
    }
    return 1 / bend;
}

/* Places that are more than half of the tightest possible circle apart along the road must be a
 * width apart on the ground. */
static bool overlaps(const plain_track *track, double width)
{
    int dots = track->count * STEPS;
    for (int i = 0; i < dots; i++) {
        for (int j = i + 1; j < dots; j++) {
            double road = track->along[j] - track->along[i];
            double room = size_of(track->dots[j] - track->dots[i]) - width;
            if (room < 0 && fmin(road, track->length - road) > M_PI * width / 2)
                return true;
            /* The road cannot come nearer by more than it travels. */
            for (double safe = track->along[j] + room; j + 1 < dots && track->along[j + 1] < safe;)
                j++;
        }
    }
    return false;
}

static double distance_to_line(place point, place from, place to)
{
    double share = fmin(1, fmax(0, creal((point - from) / (to - from))));
    return size_of(point - from - share * (to - from));
}

/* The length of a segment that is straight, or else 0. */
static double straight_length(const place *p)
{
    bool straight = distance_to_line(p[1], p[0], p[3]) + distance_to_line(p[2], p[0], p[3]) <
                    1e-5 * size_of(p[3] - p[0]);
    return straight ? size_of(p[3] - p[0]) : 0;
}

/* Whether `start` is on a run of straight segments that is as long as any one of them. */
static bool starts_on_longest_straight(const plain_track *track, place start)
{
    double longest = 0;
    double own = 0;
    for (int first = 0; first < track->count; first++) {
        longest = fmax(longest, straight_length(track->controls[first]));
        double run = 0;
        bool holds_start = false;
        for (int i = first; i < first + track->count; i++) {
            const place *p = track->controls[i % track->count];
            if (straight_length(p) == 0)
                break;
            run += straight_length(p);
            holds_start |= distance_to_line(start, p[0], p[3]) < ROUNDING;
        }
        own = holds_start ? fmax(own, run) : own;
    }
    return own > 0 && own > longest - ROUNDING;
}

/* How far round the lap the road is nearest to `point`, or NAN if it is not there. */
static double position_of(const plain_track *track, place point)
{
    int nearest = 0;
    double least = INFINITY;
    for (int i = 0; i < track->count * STEPS; i++) {
        double step = track->along[i + 1] - track->along[i];
        if (size_of(point - track->dots[i]) > step + ROUNDING)
            continue;
        double distance = distance_to_line(point, track->dots[i], track->dots[i + 1]);
        nearest = distance < least ? i : nearest;
        least = fmin(least, distance);
    }
    return least < ROUNDING + track->length / 1e4
               ? track->along[nearest] + size_of(point - track->dots[nearest])
               : NAN;
}

/* Whether the points are on the road at `first` / `parts` of a lap from the start, and so on. */
static bool are_evenly_spaced(const plain_track *track, place start, const json_t *points,
                              int first, int parts)
{
    double origin = position_of(track, start);
    for (size_t i = 0; i < json_array_size(points); i++) {
        double laps =
            (position_of(track, place_of(json_array_get(points, i))) - origin) / track->length;
        double error = laps - (double)(first + (int)i) / parts;
        if (!(fabs(error - round(error)) < 0.001))
            return false;
    }
    return true;
}

/* The road's direction `distance` round the lap, and its place there. */
static place along_road(const plain_track *track, double distance, place *where)
{
    distance = fmod(distance + 2 * track->length, track->length);
    int i = 0;
    while (i + 1 < track->count * STEPS && track->along[i + 1] < distance)
        i++;
    place chord = track->dots[i + 1] - track->dots[i];
    *where = track->dots[i] + chord / size_of(chord) * (distance - track->along[i]);
    return chord / size_of(chord);
}

static bool faces(double degrees, place direction)
{
    return fabs(carg(cexp(I * degrees * M_PI / 180) / direction)) < 0.04;
}

/* 1 if the lap is clockwise with y down, and -1 if not. */
static int winding_of(const plain_track *track)
{
    double area = 0;
    for (int i = 0; i < track->count * STEPS; i++)
        area += cimag(conj(track->dots[i]) * track->dots[i + 1]);
    return area > 0 ? 1 : -1;
}

static const char *grid_fault(const plain_track *track, const json_t *document)
{
    int cars = int_at(document, "request.grid");
    const json_t *grid = at(document, "level.grid");
    if ((int)json_array_size(grid) != cars)
        return "the grid has the wrong number of cars";
    double width = number_at(document, "level.width");
    double start = position_of(track, place_of(at(document, "level.start")));
    place middle = 0;
    if ((cars > 0 || json_is_string(at(document, "request.direction"))) &&
        !faces(number_at(document, "level.heading"), along_road(track, start, &middle)))
        return "the heading is not the road's";
    for (int car = 0; car < cars; car++) {
        const json_t *slot = json_array_get(grid, (size_t)car);
        place ahead = along_road(track, start - (car + 1) * width / 2, &middle);
        place expected = middle + ahead * I * winding_of(track) * (car % 2 ? -width : width) / 4;
        if (size_of(place_of(at(slot, "position")) - expected) >
                width / 20 + track->length / 5000 ||
            !faces(number_at(slot, "heading"), ahead))
            return "a car is out of place";
    }
    return NULL;
}

static const char *circuit_fault(const plain_track *track, const json_t *document)
{
    for (int i = 0; i < track->count; i++) {
        const place *before = track->controls[i];
        const place *after = track->controls[(i + 1) % track->count];
        if (!(fabs(carg((after[1] - after[0]) / (before[3] - before[2]))) < 1e-6))
            return "a joint has a kink";
    }
    double tightest = tightest_turn(track);
    if (tightest < number_at(document, "request.min_turn_radius"))
        return "a turn is too tight";
    double stated = number_at(document, "level.min_turn_radius");
    if (stated > tightest || stated < 0.99 * tightest)
        return "min_turn_radius is not the tightest turn's";
    if (overlaps(track, number_at(document, "level.width")))
        return "the road overlaps itself";
    place start = place_of(at(document, "level.start"));
    if (!starts_on_longest_straight(track, start))
        return "the start is not on the longest straight";
    int checkpoints = int_at(document, "request.checkpoints");
    if (size_at(document, "level.checkpoints") != checkpoints ||
        !are_evenly_spaced(track, start, at(document, "level.checkpoints"), 1, checkpoints + 1))
        return "the checkpoints do not divide the lap evenly";
    if (!are_evenly_spaced(track, start, at(document, "level.centerline"), 0,
                           size_at(document, "level.centerline")))
        return "the centre line does not follow the road";
    const json_t *tolerance = at(document, "request.length_tolerance");
    if (json_is_number(tolerance) && fabs(track->length / number_at(document, "request.length") -
                                          1) > json_number_value(tolerance))
        return "the lap is too long or too short";
    return grid_fault(track, document);
}

static const char *paper_fault(const plain_track *track, const json_t *document, place centre)
{
    for (int i = 0; i < track->count; i++) {
        place joint = track->controls[i][0] - centre;
        if (size_of(joint) < number_at(document, "request.radius.min") - ROUNDING)
            return "a joint is within radius.min";
        if (fabs(carg((track->controls[i][3] - centre) / joint) -
                 winding_of(track) * 2 * M_PI / track->count) > 1e-6)
            return "the joints are not at equal angles";
    }
    double cost = plain_track_cost(at(document, "level.segments"));
    if (fabs(number_at(document, "fitness") * (1 + cost) - 1) > 1e-6)
        return "the fitness is not 1 / (1 + cost)";
    return NULL;
}

const char *track_fault(const json_t *document)
{
    static plain_track track;
    if (size_at(document, "level.segments") != int_at(document, "request.segments"))
        return "the number of segments is wrong";
    read_track(&track, at(document, "level.segments"));
    double furthest = number_at(document, "request.radius.max");
    place centre = 1.5 * furthest * (1 + I);
    for (int i = 0; i < track.count; i++) {
        if (track.controls[i][3] != track.controls[(i + 1) % track.count][0])
            return "the lap is not closed";
        if (size_of(track.controls[i][0] - centre) > furthest + ROUNDING)
            return "a joint is beyond radius.max";
    }
    if (fabs(number_at(document, "level.length") - track.length) > track.length / 1000)
        return "the length is wrong";
    if (number_at(document, "level.width") != number_at(document, "request.width"))
        return "the width is wrong";
    if (fabs(number_at(document, "criteria.cost") -
             plain_track_cost(at(document, "level.segments"))) > 1e-6 * furthest)
        return "the cost is wrong";
    const char *direction = json_string_value(at(document, "request.direction"));
    if (direction && (strcmp(direction, "clockwise") == 0) != (winding_of(&track) > 0))
        return "the lap runs the wrong way";
    return strcmp(text_at(document, "request.style"), "paper") == 0
               ? paper_fault(&track, document, centre)
               : circuit_fault(&track, document);
}
