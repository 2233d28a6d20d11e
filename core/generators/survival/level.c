#include "core/generators/survival/level.h"

#include "core/base/maths.h"

enum {
    MAX_ID = 1000000,
    MAX_COORDINATE = 100000,
};

#define ID .type = LW_INTEGER, .max = MAX_ID, .initial = LW_UNSET

static const char *const KIND_NAMES[] = {"enemy", "lock", NULL};

static const lw_field ENEMY_FIELDS[] = {
    {.name = "id", .help = "Its own number.", .offset = offsetof(lw_enemy, id), ID},
    {.name = "kind",
     .help = "A lock cannot be destroyed until its key is.",
     .type = LW_CHOICE,
     .offset = offsetof(lw_enemy, kind),
     .choices = KIND_NAMES},
    {.name = "bonus",
     .help = "Destroying it makes the rest easier.",
     .type = LW_BOOLEAN,
     .offset = offsetof(lw_enemy, bonus)},
    {.name = "angle",
     .help = "Radians from the x axis toward the y axis. In lanes, the x coordinate.",
     .type = LW_REAL,
     .offset = offsetof(lw_enemy, angle),
     .min = -MAX_COORDINATE,
     .max = MAX_COORDINATE},
    {.name = "distance",
     .help = "From the player to its centre. In lanes, the y coordinate.",
     .type = LW_REAL,
     .offset = offsetof(lw_enemy, distance),
     .max = MAX_COORDINATE},
    {.name = "parent",
     .help = "The enemy that hides it, if any.",
     .offset = offsetof(lw_enemy, parent),
     ID},
    {.name = "key", .help = "For a lock, its key.", .offset = offsetof(lw_enemy, key), ID},
    {0},
};

static const lw_field ENEMY = {.type = LW_RECORD, .members = ENEMY_FIELDS};
static const lw_field TURN = {.type = LW_INTEGER, .max = MAX_ID};

/* A user's level may leave out `layout` and `enemy_radius`, so they count as derived. */
const lw_field LW_WAVE_FIELDS[] = {
    {.name = "layout",
     .help = "How to read angles and distances.",
     .type = LW_CHOICE,
     .offset = offsetof(lw_wave, layout),
     .initial = LW_UNSET,
     .choices = LW_WAVE_LAYOUT_NAMES,
     .derived = true},
    {.name = "enemy_radius",
     .help = "Every enemy is a disc of this radius.",
     .type = LW_REAL,
     .offset = offsetof(lw_wave, enemy_radius),
     .min = 0.001,
     .max = MAX_COORDINATE,
     .initial = 0.5,
     .derived = true},
    {.name = "enemies",
     .help = "The enemies, in their starting positions.",
     .type = LW_LIST,
     .offset = offsetof(lw_wave, enemies),
     .min = 1,
     .max = LW_MAX_ENEMIES,
     .item = &ENEMY,
     .item_size = sizeof(lw_enemy)},
    {.name = "order",
     .help = "Every id once, in an order that clears the wave, nearest bonus first.",
     .type = LW_LIST,
     .offset = offsetof(lw_wave, order),
     .max = LW_MAX_ENEMIES,
     .item = &TURN,
     .item_size = sizeof(int),
     .derived = true},
    {.name = "difficulty",
     .help = "The measured difficulty.",
     .type = LW_REAL,
     .offset = offsetof(lw_wave, difficulty),
     .max = 1,
     .derived = true},
    {0},
};

lw_bearing lw_bearing_of(const lw_wave *wave, const lw_enemy *enemy)
{
    if (wave->layout == LW_LANES)
        return (lw_bearing){.centre = {enemy->angle, enemy->distance}, .aim = {0, 1}};
    lw_point aim = {lw_cos(enemy->angle), lw_sin(enemy->angle)};
    return (lw_bearing){.centre = {aim.x * enemy->distance, aim.y * enemy->distance}, .aim = aim};
}
