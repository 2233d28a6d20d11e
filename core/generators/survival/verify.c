#include "core/generators/survival/verify.h"

#include "core/generators/survival/score.h"

#include <math.h>
#include <string.h>

/* Touching is allowed, and rounding must not make it overlapping. */
static const double TOLERANCE = 1e-9;

/* A wave that is being verified. */
typedef struct subject {
    const lw_wave *wave;
    const lw_enemy *enemies;
    int count;
    const int *names;
    lw_bearing bearings[LW_MAX_ENEMIES];
    lw_verdict *verdict;
} subject;

static int name_of(const subject *checked, int id)
{
    return checked->names ? checked->names[id] : id;
}

static void verify_overlaps(const subject *checked)
{
    double least = 2 * checked->wave->enemy_radius - TOLERANCE;
    for (int id = 0; id < checked->count; id++) {
        for (int other = 0; other < id; other++) {
            double across = checked->bearings[id].centre.x - checked->bearings[other].centre.x;
            double down = checked->bearings[id].centre.y - checked->bearings[other].centre.y;
            if (across * across + down * down < least * least) {
                lw_verdict_violate(checked->verdict, "enemies", NAN, "Enemies %d and %d overlap.",
                                   name_of(checked, other), name_of(checked, id));
                return;
            }
        }
    }
}

static void verify_distances(const subject *checked, int radius)
{
    double size = checked->wave->enemy_radius;
    for (int id = 0; id < checked->count; id++) {
        double distance = checked->enemies[id].distance;
        if (distance <= size) {
            lw_verdict_violate(checked->verdict, "distance", distance,
                               "Enemy %d has already reached the player.", name_of(checked, id));
            return;
        }
        if (radius != LW_UNSET && distance + size > radius + TOLERANCE) {
            lw_verdict_violate(checked->verdict, "radius", distance + size,
                               "Enemy %d reaches beyond the radius of %d.", name_of(checked, id),
                               radius);
            return;
        }
    }
}

static bool is_in_shadow(const subject *checked, int child, int parent)
{
    double size = checked->wave->enemy_radius;
    double distance = checked->enemies[parent].distance;
    lw_point seen =
        lw_seen_along(checked->wave, &checked->bearings[parent], &checked->bearings[child]);
    if (seen.y <= distance)
        return false;
    if (checked->wave->layout == LW_LANES)
        return fabs(seen.x) <= TOLERANCE;

    /* How far the child's centre lies inside the nearer edge of the shadow. */
    double sine = size / fmax(distance, size);
    return seen.y * sine - fabs(seen.x) * sqrt(1 - sine * sine) >= size - TOLERANCE;
}

static void verify_shadows(const subject *checked)
{
    for (int id = 0; id < checked->count; id++) {
        int parent = checked->enemies[id].parent;
        if (parent != LW_NOBODY && !is_in_shadow(checked, id, parent)) {
            lw_verdict_violate(checked->verdict, "parent", NAN,
                               "Enemy %d is not wholly in the shadow of its parent, %d.",
                               name_of(checked, id), name_of(checked, parent));
            return;
        }
    }
}

/* Whatever a shot at an enemy's centre would meet must go first, parent or not. */
static void add_blockers(const subject *checked, lw_wave_needs *needs)
{
    double size = checked->wave->enemy_radius;
    for (int id = 0; id < checked->count; id++) {
        for (int other = 0; other < checked->count; other++) {
            lw_point seen =
                lw_seen_along(checked->wave, &checked->bearings[id], &checked->bearings[other]);
            if (fabs(seen.x) < size && other != id && seen.y > 0 &&
                seen.y < checked->enemies[id].distance)
                lw_enemy_set_add(&needs->before[id], other);
        }
    }
}

static void score(const lw_survival_settings *settings, lw_verdict *verdict)
{
    lw_mcdm mcdm = lw_mcdm_make((lw_method)settings->method, settings->weights, LW_WAVE_CRITERIA);
    lw_verdict_score(verdict, &mcdm);
}

void lw_wave_verify(const lw_survival_settings *settings, const lw_wave *wave, const int *names,
                    lw_wave_play *play, lw_verdict *verdict)
{
    subject checked = {.wave = wave,
                       .enemies = wave->enemies.items,
                       .count = wave->enemies.count,
                       .names = names,
                       .verdict = verdict};
    for (int id = 0; id < checked.count; id++)
        checked.bearings[id] = lw_bearing_of(wave, &checked.enemies[id]);
    verify_overlaps(&checked);
    verify_distances(&checked, settings->radius);
    verify_shadows(&checked);
    lw_wave_score_aims(wave, checked.bearings, verdict->criteria);

    lw_wave_needs needs;
    lw_wave_needs_of(checked.enemies, checked.count, &needs);
    add_blockers(&checked, &needs);
    int stuck = lw_wave_needs_close(&needs);
    verdict->playable = stuck == LW_NOBODY;
    if (verdict->playable) {
        lw_wave_play_out(checked.enemies, &needs, play);
        lw_wave_score_play(wave, play, settings->difficulty, verdict->criteria);
    } else {
        lw_verdict_violate(verdict, "order", NAN,
                           "No order clears the wave: enemy %d waits for a key or a clear shot "
                           "that waits for it.",
                           name_of(&checked, stuck));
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

bool lw_wave_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error)
{
    const lw_survival_settings *settings = def->settings;
    if (!lw_weights_check(settings->weights, LW_WAVE_CRITERIA, error))
        return false;

    lw_wave wave = *(const lw_wave *)def->level;
    lw_enemy enemies[LW_MAX_ENEMIES];
    int names[LW_MAX_ENEMIES] = {0};
    wave.enemies.items =
        memcpy(enemies, wave.enemies.items, (size_t)wave.enemies.count * sizeof *enemies);
    lw_default_int(&wave.layout, settings->layout);
    renumber(enemies, wave.enemies.count, names, verdict);

    lw_wave_play play;
    if (verdict->violation_count == 0)
        lw_wave_verify(settings, &wave, names, &play, verdict);
    else
        score(settings, verdict);
    return true;
}
