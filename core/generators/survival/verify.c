#include "core/generators/survival/verify.h"

#include "core/mcdm/challenge.h"

#include <math.h>
#include <string.h>

/* Touching is allowed, and rounding must not make it overlapping. */
static const double TOLERANCE = 1e-9;

typedef struct hearing {
    const lw_wave *wave;
    const lw_enemy *enemies;
    int count;
    const int *names;
    lw_bearing bearings[LW_MAX_ENEMIES];
    lw_verdict *verdict;
} hearing;

static int name_of(const hearing *court, int id)
{
    return court->names ? court->names[id] : id;
}

static void judge_overlaps(const hearing *court)
{
    double least = 2 * court->wave->enemy_radius - TOLERANCE;
    for (int id = 0; id < court->count; id++) {
        for (int other = 0; other < id; other++) {
            double across = court->bearings[id].centre.x - court->bearings[other].centre.x;
            double down = court->bearings[id].centre.y - court->bearings[other].centre.y;
            if (across * across + down * down < least * least) {
                lw_verdict_violate(court->verdict, "enemies", NAN, "Enemies %d and %d overlap.",
                                   name_of(court, other), name_of(court, id));
                return;
            }
        }
    }
}

static void judge_distances(const hearing *court, int radius)
{
    double size = court->wave->enemy_radius;
    for (int id = 0; id < court->count; id++) {
        double distance = court->enemies[id].distance;
        if (distance <= size) {
            lw_verdict_violate(court->verdict, "distance", distance,
                               "Enemy %d has already reached the player.", name_of(court, id));
            return;
        }
        if (radius != LW_UNSET && distance + size > radius + TOLERANCE) {
            lw_verdict_violate(court->verdict, "radius", distance + size,
                               "Enemy %d reaches beyond the radius of %d.", name_of(court, id),
                               radius);
            return;
        }
    }
}

static bool is_in_shadow(const hearing *court, int child, int parent)
{
    double size = court->wave->enemy_radius;
    double distance = court->enemies[parent].distance;
    lw_point seen = lw_seen_along(court->wave, &court->bearings[parent], &court->bearings[child]);
    if (seen.y <= distance)
        return false;
    if (court->wave->layout == LW_LANES)
        return fabs(seen.x) <= TOLERANCE;

    /* How far the child's centre lies inside the nearer edge of the shadow. */
    double sine = size / fmax(distance, size);
    return seen.y * sine - fabs(seen.x) * sqrt(1 - sine * sine) >= size - TOLERANCE;
}

static void judge_shadows(const hearing *court)
{
    for (int id = 0; id < court->count; id++) {
        int parent = court->enemies[id].parent;
        if (parent != LW_NOBODY && !is_in_shadow(court, id, parent)) {
            lw_verdict_violate(court->verdict, "parent", NAN,
                               "Enemy %d is not wholly in the shadow of its parent, %d.",
                               name_of(court, id), name_of(court, parent));
            return;
        }
    }
}

/* Whatever a shot at an enemy's centre would meet must go first, parent or not. */
static void add_blockers(const hearing *court, lw_wave_needs *needs)
{
    double size = court->wave->enemy_radius;
    for (int id = 0; id < court->count; id++) {
        for (int other = 0; other < court->count; other++) {
            lw_point seen =
                lw_seen_along(court->wave, &court->bearings[id], &court->bearings[other]);
            if (fabs(seen.x) < size && other != id && seen.y > 0 &&
                seen.y < court->enemies[id].distance)
                lw_enemy_set_add(&needs->before[id], other);
        }
    }
}

/* Where an enemy is for the one who aims: a point on the unit circle, or on a line from -1 to 1. */
static void list_aims(const hearing *court, lw_point *aims)
{
    double reach = court->wave->enemy_radius;
    for (int id = 0; id < court->count; id++)
        reach = fmax(reach, fabs(court->bearings[id].centre.x));
    for (int id = 0; id < court->count; id++)
        aims[id] = court->wave->layout == LW_LANES
                       ? (lw_point){court->bearings[id].centre.x / reach, 0}
                       : court->bearings[id].aim;
}

static double length_of(double x, double y)
{
    return sqrt(x * x + y * y);
}

static void score_aims(const hearing *court, double *criteria)
{
    lw_point aims[LW_MAX_ENEMIES];
    lw_point total = {0, 0};
    double swing = 0;
    int locks = 0;
    list_aims(court, aims);
    for (int id = 0; id < court->count; id++) {
        int key = court->enemies[id].key;
        total = (lw_point){total.x + aims[id].x, total.y + aims[id].y};
        if (key != LW_NOBODY) {
            swing += length_of(aims[id].x - aims[key].x, aims[id].y - aims[key].y) / 2;
            locks++;
        }
    }
    criteria[LW_WAVE_BALANCE] = fmax(1 - length_of(total.x, total.y) / court->count, 0);
    criteria[LW_WAVE_CROSSFIRE] = locks > 0 ? fmin(swing / locks, 1) : 0;
}

/* The mean stretch of kills between bonuses, over the longest. */
static double pacing(const hearing *court, const lw_wave_play *play)
{
    int stretches = 0;
    int longest = 1;
    for (int turn = 0, stretch = 1; turn < court->count; turn++, stretch++) {
        if (court->enemies[play->order[turn]].bonus || turn == court->count - 1) {
            longest = lw_max(longest, stretch);
            stretches++;
            stretch = 0;
        }
    }
    return (double)court->count / lw_max(stretches, 1) / longest;
}

static void score_play(const hearing *court, const lw_wave_play *play, double wanted,
                       double *criteria)
{
    criteria[LW_WAVE_CHALLENGE] = lw_challenge(play->difficulty, wanted, 0);
    criteria[LW_WAVE_CHOICE] = (play->mean_targets - 1) / (LW_AMPLE_TARGETS - 1);
    criteria[LW_WAVE_PACING] = pacing(court, play);
}

static void score(const lw_survival_settings *settings, lw_verdict *verdict)
{
    lw_mcdm mcdm = lw_mcdm_make((lw_method)settings->method, settings->weights, LW_WAVE_CRITERIA);
    lw_verdict_score(verdict, &mcdm);
}

void lw_wave_judge(const lw_survival_settings *settings, const lw_wave *wave, const int *names,
                   lw_wave_play *play, lw_verdict *verdict)
{
    hearing court = {.wave = wave,
                     .enemies = wave->enemies.items,
                     .count = wave->enemies.count,
                     .names = names,
                     .verdict = verdict};
    for (int id = 0; id < court.count; id++)
        court.bearings[id] = lw_bearing_of(wave, &court.enemies[id]);
    judge_overlaps(&court);
    judge_distances(&court, settings->radius);
    judge_shadows(&court);
    score_aims(&court, verdict->criteria);

    lw_wave_needs needs;
    lw_wave_needs_of(court.enemies, court.count, &needs);
    add_blockers(&court, &needs);
    int stuck = lw_wave_needs_close(&needs);
    verdict->playable = stuck == LW_NOBODY;
    if (verdict->playable) {
        lw_wave_play_out(court.enemies, &needs, play);
        score_play(&court, play, settings->difficulty, verdict->criteria);
    } else {
        lw_verdict_violate(verdict, "order", NAN,
                           "No order clears the wave: enemy %d waits for a key or a clear shot "
                           "that waits for it.",
                           name_of(&court, stuck));
    }
    score(settings, verdict);
}

/* Turns an id into an index. False if no enemy has it. */
static bool resolve(const int *names, int count, int *id)
{
    for (int index = 0; index < count && *id != LW_NOBODY; index++) {
        if (names[index] == *id) {
            *id = index;
            return true;
        }
    }
    return *id == LW_NOBODY;
}

/* Makes ids indices, and keeps the user's in `names`. An enemy with no id goes by its index. */
static void renumber(lw_enemy *enemies, int count, int *names, lw_verdict *verdict)
{
    for (int index = 0; index < count; index++)
        names[index] = enemies[index].id =
            enemies[index].id == LW_UNSET ? index : enemies[index].id;
    for (int index = 0; index < count; index++) {
        lw_enemy *enemy = &enemies[index];
        if (!resolve(names, count, &enemy->id) || enemy->id != index)
            lw_verdict_violate(verdict, "id", NAN, "Two enemies have the id %d.", names[index]);
        if (!resolve(names, count, &enemy->parent))
            lw_verdict_violate(verdict, "parent", NAN, "The parent of enemy %d, %d, is no enemy.",
                               names[index], enemy->parent);
        if (!resolve(names, count, &enemy->key))
            lw_verdict_violate(verdict, "key", NAN, "The key of enemy %d, %d, is no enemy.",
                               names[index], enemy->key);
        if ((enemy->kind == LW_LOCK) != (enemy->key != LW_NOBODY))
            lw_verdict_violate(verdict, "key", NAN, "Enemy %d %s.", names[index],
                               enemy->kind == LW_LOCK ? "is a lock with no key"
                                                      : "has a key but is no lock");
    }
}

bool lw_wave_evaluate(const void *untyped_settings, const void *preset, const void *level,
                      lw_verdict *verdict, lw_error *error)
{
    (void)preset;
    const lw_survival_settings *settings = untyped_settings;
    if (!lw_weights_check(settings->weights, LW_WAVE_CRITERIA, error))
        return false;

    lw_wave wave = *(const lw_wave *)level;
    lw_enemy enemies[LW_MAX_ENEMIES];
    int names[LW_MAX_ENEMIES] = {0};
    wave.enemies.items =
        memcpy(enemies, wave.enemies.items, (size_t)wave.enemies.count * sizeof *enemies);
    lw_default_int(&wave.layout, settings->layout);
    renumber(enemies, wave.enemies.count, names, verdict);

    lw_wave_play play;
    if (verdict->violation_count == 0)
        lw_wave_judge(settings, &wave, names, &play, verdict);
    else
        score(settings, verdict);
    return true;
}
