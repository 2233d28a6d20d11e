/* Finds the requests that no map could satisfy. */
#include "core/generators/doors/map.h"

#include <stdio.h>

static bool check_spot(const lw_doors_settings *settings, const char *field, lw_spot spot,
                       lw_error *error)
{
    if (spot.x < settings->width && spot.y < settings->height)
        return true;
    return lw_fail(error, LW_CONTRADICTION, field,
                   "%s is [%d, %d], outside the %d x %d rooms. Rooms count from 0.", field, spot.x,
                   spot.y, settings->width, settings->height);
}

static bool check_outside_door(const lw_doors_settings *settings, int index, lw_error *error)
{
    const lw_outside_door *door = (const lw_outside_door *)settings->outside_doors.items + index;
    char field[LW_FIELD_PATH_SIZE];
    snprintf(field, sizeof field, "outside_doors[%d]", index);
    if (door->at.x == LW_UNSET)
        return lw_fail(error, LW_INVALID_VALUE, field,
                       "%s needs at, such as {\"at\": [0, 3], \"side\": \"west\"}.", field);
    if (!check_spot(settings, field, door->at, error))
        return false;
    int outer = lw_doors_outer_sides(settings, door->at);
    if (outer == 0 || (door->side != LW_UNSET && !(outer >> door->side & 1)))
        return lw_fail(error, LW_CONTRADICTION, field,
                       "The room [%d, %d] does not border on the outside%s. Choose a room on the "
                       "edge, and the side that faces out.",
                       door->at.x, door->at.y, outer == 0 ? "" : " on that side");
    if (door->side == LW_UNSET && __builtin_popcount((unsigned)outer) > 1)
        return lw_fail(error, LW_INVALID_VALUE, field,
                       "The room [%d, %d] is a corner, so %s needs a side.", door->at.x, door->at.y,
                       field);
    return true;
}

static bool check_dungeon_options(const lw_doors_settings *settings, lw_error *error)
{
    const char *given = lw_doors_has_counts(settings)       ? "constraints"
                        : settings->outside_doors.count > 0 ? "outside_doors"
                                                            : NULL;
    if (given && settings->style != LW_DOORS_DUNGEON)
        return lw_fail(error, LW_CONTRADICTION, given,
                       "%s is for dungeons, since the paper style's doors open anywhere. Leave it "
                       "out, or set style to dungeon.",
                       given);
    for (int i = 0; i < settings->outside_doors.count; i++) {
        if (!check_outside_door(settings, i, error))
            return false;
    }
    return lw_bounds_check("constraints.loops", settings->constraints.loops, error) &&
           lw_bounds_check("constraints.dead_ends", settings->constraints.dead_ends, error);
}

bool lw_doors_check_places(const lw_doors_settings *settings, lw_error *error)
{
    if (!check_spot(settings, "start", settings->start, error) ||
        !check_spot(settings, "end", settings->end, error))
        return false;
    if (settings->start.x == settings->end.x && settings->start.y == settings->end.y)
        return lw_fail(error, LW_CONTRADICTION, "end",
                       "start and end are the same room. Move one of them.");
    const lw_room_pin *pins = settings->pins.items;
    for (int i = 0; i < settings->pins.count; i++) {
        char field[LW_FIELD_PATH_SIZE];
        snprintf(field, sizeof field, "pins[%d]", i);
        if (pins[i].at.x == LW_UNSET || pins[i].doors == LW_UNSET)
            return lw_fail(error, LW_INVALID_VALUE, field,
                           "%s needs both at and doors, such as {\"at\": [2, 3], \"doors\": 10}.",
                           field);
        if (!check_spot(settings, field, pins[i].at, error))
            return false;
    }
    return check_dungeon_options(settings, error) &&
           lw_weights_check(settings->weights, LW_DOORS_WEIGHTS, error);
}

static bool check_pin(const lw_door_grid *grid, int index, lw_error *error)
{
    const lw_room_pin *pin = (const lw_room_pin *)grid->settings->pins.items + index;
    char field[LW_FIELD_PATH_SIZE];
    snprintf(field, sizeof field, "pins[%d]", index);
    int room = pin->at.y * grid->settings->width + pin->at.x;
    if (grid->pins[room] != pin->doors)
        return lw_fail(error, LW_CONTRADICTION, field,
                       "pins gives the room [%d, %d] different doors. Pin it once.", pin->at.x,
                       pin->at.y);
    if (grid->settings->style != LW_DOORS_DUNGEON)
        return true;
    int outer = pin->doors & ~grid->inward[room];
    if (outer & ~grid->outside[room])
        return lw_fail(
            error, LW_CONTRADICTION, field,
            "pins gives the room [%d, %d] a door to the outside. Take that door away, or "
            "list it in outside_doors.",
            pin->at.x, pin->at.y);
    if (outer != grid->outside[room])
        return lw_fail(error, LW_CONTRADICTION, field,
                       "outside_doors gives the room [%d, %d] a door that its pin lacks. Add it to "
                       "the pin's doors.",
                       pin->at.x, pin->at.y);
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        int beyond =
            (pin->doors & ~outer) >> direction & 1 ? grid->pins[room + grid->steps[direction]] : 0;
        if (beyond != 0 && !(beyond >> lw_opposite(direction) & 1)) {
            return lw_fail(error, LW_CONTRADICTION, field,
                           "pins gives the room [%d, %d] a door to [%d, %d], which is pinned "
                           "without one. Make them agree.",
                           pin->at.x, pin->at.y, pin->at.x + LW_STEP_X[direction],
                           pin->at.y + LW_STEP_Y[direction]);
        }
    }
    return true;
}

/* Looks for a room that is cut off even with every door that the pins allow. */
static bool check_reach(lw_door_grid *grid, lw_error *error)
{
    lw_door_grid_walk_open(grid, grid->start);
    for (int room = 0; room < grid->rooms; room++) {
        if (!lw_flood_has(&grid->walk, room) &&
            (room == grid->end || grid->settings->style == LW_DOORS_DUNGEON)) {
            return lw_fail(
                error, LW_CONTRADICTION, "pins",
                "pins cuts the room [%d, %d] off from the start. Give a pinned room another door.",
                room % grid->settings->width, room / grid->settings->width);
        }
    }
    return true;
}

/* By counting doors. Passages are the rooms less one plus the loops, and each has two ends. A dead
 * end has one of those, and any other room from two to as many as it has neighbours. */
static bool check_counts(const lw_doors_settings *settings, lw_error *error)
{
    lw_bounds loops = settings->constraints.loops;
    lw_bounds dead_ends = settings->constraints.dead_ends;
    int rooms = settings->width * settings->height;
    int most_loops = (settings->width - 1) * (settings->height - 1);
    if (loops.min > most_loops)
        return lw_fail(error, LW_CONTRADICTION, "constraints.loops",
                       "constraints.loops.min is %d, but %d x %d rooms have %d loops with every "
                       "door open. Ask for fewer, or for more rooms.",
                       loops.min, settings->width, settings->height, most_loops);

    /* A dead end has one passage, so it shuts its other sides, and a side is shared by two. */
    int shut_sides = most_loops - lw_max(loops.min, 0);
    int most_dead_ends = lw_min(2 * (rooms + 1 - lw_max(loops.min, 0)) / 3, 2 * shut_sides);
    if (dead_ends.min > most_dead_ends)
        return lw_fail(error, LW_CONTRADICTION, "constraints.dead_ends",
                       "constraints.dead_ends.min is %d, but %d rooms%s have no more than %d. Ask "
                       "for fewer, or for more rooms.",
                       dead_ends.min, rooms, loops.min > 0 ? " with constraints.loops.min" : "",
                       most_dead_ends);
    int fewest_dead_ends = loops.max == 0 ? 2 - settings->outside_doors.count : 0;
    if (dead_ends.max != LW_UNSET && dead_ends.max < fewest_dead_ends)
        return lw_fail(error, LW_CONTRADICTION, "constraints.dead_ends",
                       "constraints.dead_ends.max is %d, but a map with no loop has at least %d. "
                       "Raise it, or constraints.loops.max.",
                       dead_ends.max, fewest_dead_ends);
    return true;
}

bool lw_doors_check(const void *untyped_settings, lw_error *error)
{
    const lw_doors_settings *settings = untyped_settings;
    if (!lw_doors_check_places(settings, error) || !check_counts(settings, error))
        return false;
    if (settings->pins.count == 0)
        return true;
    lw_arena arena = {0};
    lw_door_grid *grid = lw_door_grid_new(settings, &arena);
    bool sound = grid != NULL;
    if (!sound)
        lw_fail_memory(error);
    for (int i = 0; sound && i < settings->pins.count; i++)
        sound = check_pin(grid, i, error);
    sound = sound && check_reach(grid, error);
    lw_arena_free(&arena);
    return sound;
}
