#include "core/generators/platformer/check.h"

#include "core/generators/platformer/rooms/stock.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const SIDE_NAMES[LW_DIRECTIONS] = {"north", "east", "south", "west"};

typedef struct phrase {
    char text[160];
} phrase;

static phrase physics_in_words(const lw_platformer_settings *settings)
{
    phrase words = {"without gravity"};
    const lw_physics *physics = &settings->physics;
    if (!settings->gravity)
        return words;
    char height[24] = "";
    if (physics->height > 1)
        snprintf(height, sizeof height, "height %d, ", physics->height);
    snprintf(words.text, sizeof words.text,
             "with %sjump_height %d, jump_distance %d and trampoline_height %d", height,
             physics->jump_height, physics->jump_distance, physics->trampoline_height);
    return words;
}

static phrase doors_in_words(int fixed, int free_sides, bool gravity)
{
    phrase words = {""};
    for (int door = 0; door < LW_DOOR_COUNT; door++) {
        if (!((fixed | free_sides) >> door & 1))
            continue;
        size_t length = strlen(words.text);
        int cell = lw_door_cell(door, gravity);
        char position[32] = "";
        if (fixed >> door & 1)
            snprintf(position, sizeof position, " at [%d, %d]", cell % LW_ROOM_SIDE,
                     cell / LW_ROOM_SIDE);
        snprintf(words.text + length, sizeof words.text - length, "%s%s%s",
                 length > 0 ? " and " : "", SIDE_NAMES[door % LW_DIRECTIONS], position);
    }
    return words;
}

static const char *door_advice(int direction, const lw_platformer_settings *settings)
{
    static const char *const IN_WALLS[LW_TALLEST_PLAYER] = {
        "Leave row 8 or 4 of that edge free, with a # under it",
        "Leave rows 7 and 8, or 3 and 4, of that edge free, with a # under them",
        "Leave rows 6 to 8, or 2 to 4, of that edge free, with a # under them",
    };
    if (!settings->gravity)
        return "Leave cells 4 and 5 of that edge free";
    return direction % 2 == 0 ? "Put an H in column 2 or 7 of that edge"
                              : IN_WALLS[settings->physics.height - 1];
}

static bool check_template(const lw_platformer_settings *settings, int index,
                           const lw_platformer_template *template, lw_room_draft *room,
                           lw_error *error)
{
    char field[LW_FIELD_PATH_SIZE];
    snprintf(field, sizeof field, "templates[%d]", index);
    int sides = lw_sides_meant((const lw_own_template *)settings->templates.items + index,
                               settings->gravity);
    if (sides == 0)
        return lw_fail(error, LW_CONTRADICTION, field, "%s has no opening. %s.", field,
                       "Leave a gap in at least one edge");
    int blocked = sides & ~lw_sides_of(template->doors);
    if (blocked) {
        int direction = lw_first_door(blocked);
        return lw_fail(error, LW_CONTRADICTION, field, "The %s opening of %s is blocked. %s.",
                       SIDE_NAMES[direction], field, door_advice(direction, settings));
    }
    if (lw_draft_make(room, template, template->doors, NULL))
        return true;

    phrase entrance = doors_in_words(1 << lw_first_door(template->doors), 0, settings->gravity);
    if (room->missed_door >= 0) {
        return lw_fail(error, LW_CONTRADICTION, field,
                       "The opening of %s to the %s is blocked: %s, no way leads there from the "
                       "one to the %s. Clear a way or change physics.",
                       field, doors_in_words(1 << room->missed_door, 0, settings->gravity).text,
                       physics_in_words(settings).text, entrance.text);
    }
    return lw_fail(error, LW_CONTRADICTION, field,
                   "%s traps a player at [%d, %d]: %s, the way to its opening to the %s is "
                   "blocked. Add a way out, fill the place or change physics.",
                   field, room->trap % LW_ROOM_SIDE, room->trap / LW_ROOM_SIDE,
                   physics_in_words(settings).text, entrance.text);
}

/* Whether a room of the maze can be open on just these sides. */
static bool can_occur(const lw_room_grid *rooms, int sides)
{
    return __builtin_popcount((unsigned)sides & (LW_EAST | LW_WEST)) < rooms->columns &&
           __builtin_popcount((unsigned)sides & (LW_NORTH | LW_SOUTH)) < rooms->rows;
}

static bool check_shape(const lw_platformer_settings *settings, const lw_room_stock *stock,
                        int fixed, int free_sides, lw_room_draft *room, lw_error *error)
{
    for (int i = 0; i < stock->template_count; i++) {
        if (lw_template_offers(&stock->templates[i], fixed, free_sides) &&
            lw_draft_fit(room, &stock->templates[i], fixed, free_sides, NULL))
            return true;
    }
    phrase doors = doors_in_words(fixed, free_sides, settings->gravity);
    if (!settings->stock) {
        return lw_fail(error, LW_CONTRADICTION, "templates",
                       "The maze may need a room that opens to the %s, and no template gives "
                       "one %s. Add one, or set stock to true.",
                       doors.text, physics_in_words(settings).text);
    }
    return lw_fail(error, LW_CONTRADICTION, "physics",
                   "No template suits the physics: %s, none gives a room that opens to the %s. The "
                   "stock needs a jump_height and a jump_distance of at least 1. Raise them, or "
                   "send templates that need no jump.",
                   physics_in_words(settings).text, doors.text);
}

/* Every set of doors that the builder can ask for must have a template. */
static bool check_shapes(const lw_platformer_settings *settings, const lw_room_stock *stock,
                         lw_room_draft *room, lw_error *error)
{
    int inherited = lw_doors_facing(stock->doors) & lw_doors_on(LW_NORTH | LW_WEST);

    for (int doors = 1; doors < 1 << LW_DOOR_COUNT; doors++) {
        int free_sides = doors & (LW_EAST | LW_SOUTH);
        int fixed = doors & ~free_sides;
        bool one_a_side = (doors & doors >> LW_DIRECTIONS) == 0;
        if (one_a_side && !(fixed & ~inherited) &&
            can_occur(&settings->rooms, lw_sides_of(doors)) &&
            !check_shape(settings, stock, fixed, free_sides, room, error))
            return false;
    }
    return true;
}

static bool check_uses(const lw_platformer_settings *settings, lw_error *error)
{
    const lw_own_template *own = settings->templates.items;
    int rooms = settings->rooms.columns * settings->rooms.rows;
    int least = 0;
    int most = 0;
    for (int i = 0; i < settings->templates.count; i++) {
        char field[LW_FIELD_PATH_SIZE];
        snprintf(field, sizeof field, "templates[%d]", i);
        if (!lw_bounds_check(field, own[i].uses, error))
            return false;
        int sides = (settings->rooms.columns > 1) * (LW_EAST | LW_WEST) |
                    (settings->rooms.rows > 1) * (LW_NORTH | LW_SOUTH);
        if (own[i].uses.min > 0 && !(lw_sides_meant(&own[i], settings->gravity) & sides))
            return lw_fail(error, LW_CONTRADICTION, field,
                           "%s has a min, but in one %s of rooms none of its openings leads to "
                           "another room. Give it one that does, or change rooms.",
                           field, settings->rooms.rows == 1 ? "row" : "column");
        least += lw_bounds_clamp(own[i].uses, 0);
        most += lw_bounds_clamp(own[i].uses, rooms);
    }
    if (least > rooms)
        return lw_fail(
            error, LW_CONTRADICTION, "templates",
            "The templates' min add up to %d, and the level has %d rooms. Lower them, or "
            "ask for more rooms.",
            least, rooms);
    if (!settings->stock && settings->templates.count > 0 && most < rooms)
        return lw_fail(
            error, LW_CONTRADICTION, "templates",
            "The templates' max add up to %d, and the level has %d rooms. Raise them, or "
            "set stock to true.",
            most, rooms);
    return true;
}

static bool check_templates(const lw_platformer_settings *settings, lw_error *error)
{
    const lw_own_template *own = settings->templates.items;
    for (int i = 0; i < settings->templates.count; i++) {
        if (own[i].rows.cells)
            continue;
        char field[LW_FIELD_PATH_SIZE];
        snprintf(field, sizeof field, "templates[%d]", i);
        return lw_fail(error, LW_INVALID_VALUE, field, "%s needs rows.", field);
    }
    /* The usual request, which may well be answered from the cache, pays for no proof. */
    bool covered = settings->stock && lw_stock_suits(settings);
    if (covered && settings->templates.count == 0)
        return true;

    lw_room_stock *stock = calloc(1, sizeof *stock);
    if (!stock)
        return lw_fail_memory(error);
    lw_room_stock_read(stock, settings);
    lw_room_draft room;
    lw_draft_init(&room, settings);
    bool sound = true;
    for (int i = 0; sound && i < stock->own_count; i += 2)
        sound = check_template(settings, i / 2, &stock->templates[i], &room, error);
    sound = sound && check_uses(settings, error) &&
            (covered || check_shapes(settings, stock, &room, error));
    free(stock);
    return sound;
}

bool lw_platformer_check_rules(const lw_platformer_settings *settings, lw_error *error)
{
    const lw_physics *physics = &settings->physics;
    if (physics->trampoline_height < physics->jump_height) {
        return lw_fail(error, LW_CONTRADICTION, "physics.trampoline_height",
                       "physics.trampoline_height is %d, below the jump_height of %d. Raise it.",
                       physics->trampoline_height, physics->jump_height);
    }
    return lw_weights_check(settings->weights, LW_PLATFORMER_CRITERIA, error);
}

bool lw_platformer_check(const void *untyped_settings, lw_error *error)
{
    const lw_platformer_settings *settings = untyped_settings;
    int rooms = settings->rooms.columns * settings->rooms.rows;
    if (rooms < 2 || rooms > LW_MOST_ROOMS) {
        return lw_fail(error, LW_INVALID_VALUE, "rooms",
                       "rooms.columns times rooms.rows must be 2 to %d, not %d.", LW_MOST_ROOMS,
                       rooms);
    }
    return lw_platformer_check_rules(settings, error) && check_templates(settings, error);
}
