/* A scene request: its options, presets and defaults. */
#pragma once

#include "core/fields/bounds.h"
#include "core/generator.h"
#include "core/generators/scene/genome/genome.h"
#include "core/search/search.h"

typedef enum lw_scene_criterion {
    LW_SCENE_SYMMETRY,
    LW_SCENE_BALANCE,
    LW_SCENE_DISTANCE,
    LW_SCENE_SAFETY,
    LW_SCENE_SIMILARITY, /* from here on, criteria need bit planes */
    LW_SCENE_PROXIMITY,
    LW_SCENE_CONTINUITY,
    LW_SCENE_FOCAL_POINT,
    LW_SCENE_COMMON_REGION,
    LW_SCENE_ROUTE, /* from here on, they need the walk */
    LW_SCENE_PERIL, /* from here on, they need the cells near the route */
    LW_SCENE_DETOUR,
    LW_SCENE_CHALLENGE,
    LW_SCENE_CRITERIA,
} lw_scene_criterion;

typedef enum lw_scene_style_name {
    LW_SCENE_LABYRINTH,
    LW_SCENE_HALLS,
    LW_SCENE_CAVERNS,
    LW_SCENE_ROOMS,
    LW_SCENE_NOISE,
} lw_scene_style_name;

typedef struct lw_scene_constraints {
    int border;
    int connected;
    int safe_route;
    int key;
    lw_bounds hazards;
    lw_bounds collectibles;
    lw_bounds route; /* either end may be LW_UNSET */
} lw_scene_constraints;

typedef struct lw_scene_settings {
    int width;
    int height;
    int style;
    double difficulty; /* or LW_UNSET */
    int variants;
    lw_grid template;
    lw_grid start_from;
    int method;
    double weights[LW_SCENE_CRITERIA];
    lw_scene_constraints constraints;
    lw_search_settings search;
} lw_scene_settings;

enum {
    LW_MAX_VARIANTS = 3
};

extern const lw_field LW_SCENE_OPTIONS[];
extern const lw_field LW_SCENE_CRITERIA_FIELDS[];
extern const lw_preset LW_SCENE_PRESETS[];

/* The generator's `derive`, `check` and `plan`. */
void lw_scene_derive(void *settings, const void *preset);
bool lw_scene_check(const void *settings, lw_error *error);
lw_plan lw_scene_plan(const void *settings);

/* Whether the request asks for no more than the published algorithm gives, and so runs that. */
bool lw_scene_is_as_published(const lw_scene_settings *settings);

/* What the template and the border fix at a cell: a tile, or LW_SCENE_FREE. */
lw_scene_tile lw_scene_pin(const lw_scene_settings *settings, int x, int y);

/* How many cells are pinned to each tile, and how many are LW_SCENE_FREE. */
void lw_scene_tally_pins(const lw_scene_settings *settings, int counts[LW_SCENE_TILES + 1]);
