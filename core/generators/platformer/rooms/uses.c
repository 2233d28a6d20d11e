#include "core/generators/platformer/rooms/uses.h"

#include <stdio.h>
#include <string.h>

/* The request's templates come first in the stock, each as drawn and then in the mirror. */
enum {
    FORMS = 2
};

static lw_bounds bounds_of(const lw_platformer_settings *settings, int template)
{
    return ((const lw_own_template *)settings->templates.items)[template].uses;
}

bool lw_uses_are_bounded(const lw_platformer_settings *settings)
{
    for (int i = 0; i < settings->templates.count; i++) {
        if (lw_bounds_are_set(bounds_of(settings, i)))
            return true;
    }
    return false;
}

typedef struct room_list {
    const uint8_t *sides;
    int order[LW_MOST_ROOMS];
    int count;
} room_list;

/* Reserves rooms until the template has `wanted`. Returns whether it then has. */
static bool reserve_rooms(lw_template_uses *uses, const lw_room_stock *stock,
                          const room_list *rooms, int template, int wanted)
{
    for (int i = 0; i < rooms->count * FORMS && uses->claims[template] < wanted; i++) {
        int room = rooms->order[i / FORMS];
        int form = template * FORMS + (i + i / FORMS) % FORMS; /* they take turns to go first */
        if (uses->reserved[room] == LW_NOT_RESERVED &&
            lw_template_offers(&stock->templates[form], 0, rooms->sides[room])) {
            uses->reserved[room] = form;
            uses->claims[template]++;
        }
    }
    return uses->claims[template] >= wanted;
}

bool lw_uses_reserve(lw_template_uses *uses, const lw_platformer_settings *settings,
                     const lw_room_stock *stock, const uint8_t *sides, lw_random *random)
{
    room_list rooms = {.sides = sides, .count = settings->rooms.columns * settings->rooms.rows};
    uses->count = uses->unfilled = 0;
    memset(uses->claims, 0, sizeof uses->claims);
    for (int room = 0; room < rooms.count; room++)
        uses->reserved[room] = LW_NOT_RESERVED;
    if (!lw_uses_are_bounded(settings))
        return true;

    /* A template with fewer sides suits fewer rooms, so it chooses first. */
    lw_random_order(random, rooms.order, rooms.count);
    bool enough = true;
    for (int side_count = 1; side_count <= LW_DIRECTIONS; side_count++) {
        for (int i = 0; i < settings->templates.count; i++) {
            int offered = lw_sides_of(stock->templates[(ptrdiff_t)i * FORMS].doors);
            if (__builtin_popcount((unsigned)offered) == side_count)
                enough &= reserve_rooms(uses, stock, &rooms, i, bounds_of(settings, i).min);
        }
    }
    for (int i = 0; i < settings->templates.count; i++)
        reserve_rooms(uses, stock, &rooms, i, bounds_of(settings, i).max);
    return enough;
}

int lw_uses_priority(const lw_template_uses *uses, const lw_platformer_settings *settings, int room,
                     int form)
{
    int template = form / FORMS;
    if (template >= settings->templates.count)
        return 0;
    if (uses->reserved[room] != LW_NOT_RESERVED && uses->reserved[room] / FORMS == template)
        return 2;
    lw_bounds bounds = bounds_of(settings, template);
    if (bounds.max != LW_UNSET && uses->claims[template] >= bounds.max)
        return -1;
    return uses->claims[template] < bounds.min;
}

void lw_uses_record(lw_template_uses *uses, const lw_platformer_settings *settings, int room,
                    int form)
{
    if (uses->reserved[room] != LW_NOT_RESERVED)
        uses->claims[uses->reserved[room] / FORMS]--;
    uses->unfilled += form < 0;
    if (form < 0 || form / FORMS >= settings->templates.count)
        return;
    int columns = settings->rooms.columns;
    uses->claims[form / FORMS]++;
    uses->placements[uses->count++] =
        (lw_template_use){form / FORMS, {room % columns, room / columns}, form % FORMS};
}

void lw_uses_verify(const lw_template_uses *uses, const lw_platformer_settings *settings,
                    lw_verdict *verdict)
{
    if (uses->unfilled > 0)
        lw_verdict_violate(verdict, "templates", uses->unfilled,
                           "%d rooms have no template left that fits them within its max.",
                           uses->unfilled);
    for (int i = 0; i < settings->templates.count; i++) {
        char field[LW_FIELD_PATH_SIZE];
        snprintf(field, sizeof field, "templates[%d]", i);
        lw_verdict_require(verdict, field, "uses", bounds_of(settings, i), uses->claims[i]);
    }
}
