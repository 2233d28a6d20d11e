#include "tests/oracle/survival_plain.h"

#include <math.h>
#include <string.h>

enum {
    MOST_ENEMIES = 200
};

static const double SLACK = 1e-9;

typedef struct enemy {
    double angle;
    double distance;
    double x;
    double y;
    int parent; /* or -1, as is the key */
    int key;
    bool lock;
    bool bonus;
    bool dead;
} enemy;

typedef struct wave {
    bool lanes;
    double size;
    int count;
    enemy enemies[MOST_ENEMIES];
} wave;

static int id_at(const json_t *object, const char *name)
{
    const json_t *value = json_object_get(object, name);
    return json_is_integer(value) ? (int)json_integer_value(value) : -1;
}

static bool read_wave(const json_t *level, wave *field)
{
    field->lanes = strcmp(text_at(level, "layout"), "lanes") == 0;
    field->size = number_at(level, "enemy_radius");
    field->count = size_at(level, "enemies");
    for (int id = 0; id < field->count; id++) {
        const json_t *given = json_array_get(at(level, "enemies"), (size_t)id);
        enemy *each = &field->enemies[id];
        *each = (enemy){.angle = number_at(given, "angle"),
                        .distance = number_at(given, "distance"),
                        .parent = id_at(given, "parent"),
                        .key = id_at(given, "key"),
                        .lock = strcmp(text_at(given, "kind"), "lock") == 0,
                        .bonus = json_is_true(at(given, "bonus"))};
        each->x = field->lanes ? each->angle : each->distance * cos(each->angle);
        each->y = field->lanes ? each->distance : each->distance * sin(each->angle);
        if (id_at(given, "id") != id || each->parent >= field->count || each->key >= field->count ||
            each->lock != (each->key >= 0))
            return false;
    }
    return true;
}

/* Half of the angle, or of the width, that an enemy covers. */
static double cover(const wave *field, const enemy *each)
{
    return field->lanes ? field->size : asin(field->size / each->distance);
}

static double apart(const wave *field, const enemy *a, const enemy *b)
{
    return fabs(field->lanes ? a->angle - b->angle : remainder(a->angle - b->angle, 2 * acos(-1)));
}

static const char *place_fault(const wave *field, int radius)
{
    for (int id = 0; id < field->count; id++) {
        const enemy *each = &field->enemies[id];
        if (each->distance <= field->size || each->distance + field->size > radius + SLACK)
            return "an enemy is outside the field";
        for (const enemy *other = field->enemies; other < each; other++) {
            if (hypot(each->x - other->x, each->y - other->y) < 2 * field->size)
                return "two enemies overlap";
        }
        const enemy *parent = each->parent < 0 ? NULL : &field->enemies[each->parent];
        if (parent && (each->distance <= parent->distance ||
                       apart(field, each, parent) + cover(field, each) > cover(field, parent)))
            return "a child is not wholly in its parent's shadow";
    }
    return NULL;
}

/* Marks an enemy and all the living that must go before it, and returns how many that adds. */
static int mark_needs(const wave *field, int id, bool *marks)
{
    if (id < 0 || marks[id] || field->enemies[id].dead)
        return 0;
    marks[id] = true;
    int by_parent = mark_needs(field, field->enemies[id].parent, marks);
    return 1 + by_parent + mark_needs(field, field->enemies[id].key, marks);
}

static int depth_of(const wave *field, int id)
{
    bool marks[MOST_ENEMIES] = {0};
    return mark_needs(field, id, marks);
}

/* Of the nearest living bonus, or 0. */
static int bonus_depth(const wave *field)
{
    int least = 0;
    for (int id = 0; id < field->count; id++) {
        int depth = field->enemies[id].bonus ? depth_of(field, id) : 0;
        least = depth > 0 && (least == 0 || depth < least) ? depth : least;
    }
    return least;
}

static const char *shoot(wave *field, int id)
{
    if (id < 0 || id >= field->count || field->enemies[id].dead)
        return "the order does not list every enemy once";
    enemy *target = &field->enemies[id];
    if (target->lock && !field->enemies[target->key].dead)
        return "a lock is shot before its key";
    for (const enemy *other = field->enemies; other < field->enemies + field->count; other++) {
        if (other != target && !other->dead && other->distance < target->distance + field->size &&
            apart(field, target, other) <= cover(field, other))
            return "a shot meets another enemy";
    }
    int before = bonus_depth(field);
    target->dead = true;
    if (!target->bonus && before > 0 && bonus_depth(field) != before - 1)
        return "the order does not make for the nearest bonus";
    return NULL;
}

/* The difficulty is as docs/survival.md defines it. */
static const char *order_fault(const wave *start, const json_t *level)
{
    if (size_at(level, "order") != start->count)
        return "the order does not list every enemy once";
    wave field = *start;
    double effort = 0;
    double discount = 1;
    for (int turn = 0; turn < start->count; turn++) {
        int id = (int)json_integer_value(json_array_get(at(level, "order"), (size_t)turn));
        const char *fault = shoot(&field, id);
        if (fault)
            return fault;
        effort += discount * fmin(0.4 + 0.2 * depth_of(start, id), 1);
        discount *= start->enemies[id].bonus ? 0.75 : 1;
    }
    double difficulty = fmin(fmax((effort / start->count - 0.2) / 0.72, 0), 1);
    return fabs(difficulty - number_at(level, "difficulty")) > 1e-8 ? "the difficulty is wrong"
                                                                    : NULL;
}

const char *survival_fault(const json_t *document)
{
    const json_t *level = at(document, "level");
    wave field = {0};
    if (size_at(level, "enemies") != int_at(document, "request.enemies") ||
        strcmp(text_at(level, "layout"), text_at(document, "request.layout")) != 0)
        return "the count or the layout is not that asked for";
    if (!read_wave(level, &field))
        return "an id, a parent or a key is wrong";

    int locks = 0;
    int lanes = 0;
    for (int id = 0; id < field.count; id++) {
        locks += field.enemies[id].lock;
        lanes += field.lanes && field.enemies[id].parent < 0;
    }
    if (fabs(locks - number_at(document, "request.locks") * field.count) > 0.5 + SLACK)
        return "the share of locks is wrong";
    if (lanes > int_at(document, "request.lanes"))
        return "there are too many lanes";
    const char *fault = place_fault(&field, int_at(document, "request.radius"));
    return fault ? fault : order_fault(&field, level);
}
