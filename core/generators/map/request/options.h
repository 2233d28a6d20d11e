/* What a request for a map holds. */
#pragma once

#include "core/rules/judging/judge.h"
#include "core/search/search.h"

enum {
    LW_MAP_MIN_SIDE = 5,
    LW_MAP_MAX_SIDE = 256,
    LW_MAP_GENES = 8, /* how many edits a mutation rate of 1 stands for */
};

/* The scene's criteria of looks, taken of the walls. Those of the contents follow them. */
enum {
    LW_MAP_SYMMETRY,
    LW_MAP_BALANCE,
    LW_MAP_SIMILARITY,
    LW_MAP_PROXIMITY,
    LW_MAP_CONTINUITY,
    LW_MAP_FOCAL_POINT,
    LW_MAP_COMMON_REGION,
    LW_MAP_LOOKS,
    LW_MAP_CRITERIA = LW_MAP_LOOKS + LW_CONTENT_CRITERIA,
};

typedef struct lw_map_settings {
    int width;
    int height;
    int style; /* an index into the table of styles */
    lw_real_bounds open;
    int border;
    int passage_width;
    int symmetry;
    lw_grid template;
    int floor;     /* or LW_UNSET */
    lw_list chunk; /* two ints, or none */
    lw_list tiles;
    int method;
    double weights[LW_MAP_CRITERIA];
    lw_search_settings search;
} lw_map_settings;

extern const lw_field LW_MAP_OPTIONS[];
extern const lw_field LW_MAP_CRITERIA_FIELDS[];
extern const lw_preset LW_MAP_PRESETS[];

/* The generator's `derive`, `check` and `plan`. */
void lw_map_derive(void *settings, const void *preset);
bool lw_map_check(const void *settings, lw_error *error);
lw_plan lw_map_plan(const void *settings);

/* Of derived settings whose tiles have been checked. False when `arena` runs out. */
bool lw_map_ruleset(const lw_map_settings *settings, lw_ruleset *ruleset, lw_arena *arena);

/* How many cells may be open, with neither end unset. */
lw_bounds lw_map_open_cells(const lw_map_settings *settings);

static inline lw_spot lw_map_size(const lw_map_settings *settings)
{
    return (lw_spot){settings->width, settings->height};
}

static inline bool lw_map_is_on_ring(const lw_map_settings *settings, lw_spot spot)
{
    return spot.x == 0 || spot.y == 0 || spot.x == settings->width - 1 ||
           spot.y == settings->height - 1;
}
