/* The wave's options and presets. Once released, none of these values changes. */
#include "core/generators/survival/options.h"

#include <math.h>

enum {
    LEAST_CLEARING = 3 * LW_WAVE_UNIT,
    RADIUS_PER_CLEARING = 5, /* which leaves room for two forks, one behind the other */
    FRONTS_PER_UNIT = 5,     /* of the clearing's radius; 2 pi would have them touch */
    BASE_RADIUS = 12,
    MAX_RADIUS = 64,
    ENEMIES_PER_RADIUS = 8,
    WORK_PER_WAVE = 800,
    WORK_PER_ENEMY = 200,
    WORK_PER_PAIR = 3,
};

static const double LANES_PER_ROOT = 1.6;

const char *const LW_WAVE_LAYOUT_NAMES[] = {"polar", "lanes", NULL};

const lw_field LW_SURVIVAL_CRITERIA_FIELDS[] = {
    {LW_WEIGHT(LW_WAVE_CHALLENGE, "challenge", "How near the wave is to the wanted difficulty."),
     .initial = 10},
    {LW_WEIGHT(LW_WAVE_BALANCE, "balance", "How evenly the enemies stand about the player."),
     .initial = 2},
    {LW_WEIGHT(LW_WAVE_CHOICE, "choice", "How many targets are open at a turn, up to four."),
     .initial = 1},
    {LW_WEIGHT(LW_WAVE_CROSSFIRE, "crossfire", "How far the aim swings from a key to its lock."),
     .initial = 1},
    {LW_WEIGHT(LW_WAVE_PACING, "pacing", "How evenly the bonuses divide the kills."), .initial = 1},
    {0},
};

const lw_field LW_SURVIVAL_OPTIONS[] = {
    {.name = "enemies",
     .help = "How many enemies there are, locks included.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_survival_settings, enemies),
     .min = 1,
     .max = LW_MAX_ENEMIES,
     .initial = 24},
    {.name = "difficulty",
     .help = "The measured difficulty to aim for.",
     .type = LW_REAL,
     .offset = offsetof(lw_survival_settings, difficulty),
     .max = 1,
     .initial = 0.5},
    {.name = "locks",
     .help = "The share of enemies that are locks.",
     .type = LW_REAL,
     .offset = offsetof(lw_survival_settings, locks),
     .max = 0.5,
     .initial = 0.15},
    {.name = "layout",
     .help = "Enemies close in on a centre, or come down parallel lanes.",
     .type = LW_CHOICE,
     .offset = offsetof(lw_survival_settings, layout),
     .choices = LW_WAVE_LAYOUT_NAMES},
    {.name = "lanes",
     .help = "How many lanes that layout has. By default it grows with the enemies.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_survival_settings, lanes),
     .min = 1,
     .max = LW_MAX_LANES,
     .initial = LW_UNSET,
     .derived = true},
    {.name = "radius",
     .help = "No enemy reaches further out. By default it grows with the enemies.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_survival_settings, radius),
     .min = 4,
     .max = MAX_RADIUS,
     .initial = LW_UNSET,
     .derived = true},
    {.name = "candidates",
     .help = "How many waves are built and ranked.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_survival_settings, candidates),
     .min = 1,
     .max = 100000,
     .initial = 64},
    {LW_METHOD_OPTION(lw_survival_settings)},
    {LW_WEIGHTS_OPTION(lw_survival_settings, LW_SURVIVAL_CRITERIA_FIELDS)},
    {0},
};

const lw_preset LW_SURVIVAL_PRESETS[] = {
    {"siege", "Enemies close in from every side.", (const lw_preset_value[]){{0}}},
    {"invasion", "Enemies come down parallel lanes.",
     (const lw_preset_value[]){{"layout", LW_LANES}, {0}}},
    {0},
};

lw_wave_room lw_wave_room_of(const lw_survival_settings *settings)
{
    int radius = settings->radius * LW_WAVE_UNIT;
    int nearest = lw_max(LEAST_CLEARING, radius / RADIUS_PER_CLEARING);
    return (lw_wave_room){.nearest = nearest,
                          .farthest = radius - LW_WAVE_UNIT / 2,
                          .most_fronts = settings->layout == LW_LANES
                                             ? settings->lanes
                                             : FRONTS_PER_UNIT * nearest / LW_WAVE_UNIT};
}

int lw_wave_capacity(const lw_survival_settings *settings)
{
    lw_wave_room room = lw_wave_room_of(settings);
    return room.most_fronts * lw_wave_file_length(&room, room.farthest);
}

void lw_survival_derive(void *untyped_settings, const void *preset)
{
    (void)preset;
    lw_survival_settings *settings = untyped_settings;
    lw_default_int(&settings->lanes, (int)(LANES_PER_ROOT * sqrt(settings->enemies)));
    if (settings->radius != LW_UNSET)
        return;

    /* Few lanes need a longer field. */
    settings->radius = BASE_RADIUS + settings->enemies / ENEMIES_PER_RADIUS;
    while (settings->radius < MAX_RADIUS && lw_wave_capacity(settings) < settings->enemies)
        settings->radius++;
}

lw_plan lw_survival_plan(const void *untyped_settings)
{
    const lw_survival_settings *settings = untyped_settings;
    double each = WORK_PER_WAVE +
                  settings->enemies * (WORK_PER_ENEMY + WORK_PER_PAIR * (double)settings->enemies);
    return (lw_plan){.generations = settings->candidates - 1, .work = each * settings->candidates};
}
