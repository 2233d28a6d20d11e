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
    return lw_weights_check(settings->weights, LW_DOORS_WEIGHTS, error);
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
    if (pin->doors & ~grid->inward[room])
        return lw_fail(error, LW_CONTRADICTION, field,
                       "pins gives the room [%d, %d] a door to the outside. Take that door away.",
                       pin->at.x, pin->at.y);
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        int beyond = pin->doors >> direction & 1 ? grid->pins[room + grid->steps[direction]] : 0;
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

bool lw_doors_check(const void *untyped_settings, lw_error *error)
{
    const lw_doors_settings *settings = untyped_settings;
    if (!lw_doors_check_places(settings, error))
        return false;
    if (settings->pins.count == 0)
        return true;
    lw_arena arena = {0};
    lw_door_grid *grid = lw_door_grid_new(settings, &arena);
    bool sound = grid || lw_fail_memory(error);
    for (int i = 0; sound && i < settings->pins.count; i++)
        sound = check_pin(grid, i, error);
    sound = sound && check_reach(grid, error);
    lw_arena_free(&arena);
    return sound;
}
