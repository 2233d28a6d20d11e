/* What a request for a wave holds, and the room that it gives. */
#pragma once

#include "core/generator.h"

enum {
    LW_MAX_ENEMIES = 200,
    LW_MAX_LANES = 32,

    /* Distances are whole thousandths while a wave is built, so that what fits is exact. */
    LW_WAVE_UNIT = 1000, /* also an enemy's width */
    LW_WAVE_GAP = 1300,  /* from an enemy's centre to that of its only child, at least */
};

typedef enum lw_wave_layout {
    LW_POLAR,
    LW_LANES,
} lw_wave_layout;

typedef enum lw_wave_criterion {
    LW_WAVE_CHALLENGE,
    LW_WAVE_BALANCE,
    LW_WAVE_CHOICE,
    LW_WAVE_CROSSFIRE,
    LW_WAVE_PACING,
    LW_WAVE_CRITERIA
} lw_wave_criterion;

typedef struct lw_survival_settings {
    int enemies;
    double difficulty;
    double locks;
    int layout;
    int lanes;
    int radius;
    int candidates;
    int method;
    double weights[LW_WAVE_CRITERIA];
} lw_survival_settings;

/* Where enemies' centres may be, and how many may stand in front. */
typedef struct lw_wave_room {
    int nearest;
    int farthest;
    int most_fronts;
} lw_wave_room;

extern const char *const LW_WAVE_LAYOUT_NAMES[];
extern const lw_field LW_SURVIVAL_OPTIONS[];
extern const lw_field LW_SURVIVAL_CRITERIA_FIELDS[];
extern const lw_preset LW_SURVIVAL_PRESETS[];

void lw_survival_derive(void *settings, const void *preset);
bool lw_survival_check(const void *settings, lw_error *error);
lw_plan lw_survival_plan(const void *settings);

lw_wave_room lw_wave_room_of(const lw_survival_settings *settings);

/* The most enemies that fit. */
int lw_wave_capacity(const lw_survival_settings *settings);

/* How many enemies fit in single file, if the last may be no further out than `limit`. */
static inline int lw_wave_file_length(const lw_wave_room *room, int limit)
{
    return 1 + (limit - room->nearest) / LW_WAVE_GAP;
}
