/* The scene's options and presets. Once released, none of these values changes. */
#include "core/generators/scene/request/options.h"

enum {
    MAX_CELLS = LW_SCENE_MAX_SIDE * LW_SCENE_MAX_SIDE,
    MAX_ROUTE = 2 * MAX_CELLS, /* to the key and back */
};

static const char *const STYLE_NAMES[] = {"labyrinth", "halls", "caverns", "rooms", "noise", NULL};

static const char *const TILE_NAMES[] = {"player",      "exit", "empty", "wall", "hazard",
                                         "collectible", "key",  "free",  NULL};

/* `route`, `peril` and `challenge` are derived, since asking for a difficulty changes them. */
const lw_field LW_SCENE_CRITERIA_FIELDS[] = {
    {LW_WEIGHT(LW_SCENE_SYMMETRY, "symmetry",
               "Cells that match their left-right and top-bottom mirrors.")},
    {LW_WEIGHT(LW_SCENE_BALANCE, "balance", "How near the empty cells are to half of the grid.")},
    {LW_WEIGHT(LW_SCENE_DISTANCE, "distance", "The straight line from the player to the exit.")},
    {LW_WEIGHT(LW_SCENE_SAFETY, "safety", "Few hazards in the 5 x 5 window on the player.")},
    {LW_WEIGHT(LW_SCENE_SIMILARITY, "similarity", "Cells surrounded by their own kind.")},
    {LW_WEIGHT(LW_SCENE_PROXIMITY, "proximity",
               "Cells surrounded by their own kind or by empty ones.")},
    {LW_WEIGHT(LW_SCENE_CONTINUITY, "continuity", "Cells that form lines with their own kind.")},
    {LW_WEIGHT(LW_SCENE_FOCAL_POINT, "focal_point",
               "Cells that stand out against one other kind.")},
    {LW_WEIGHT(LW_SCENE_COMMON_REGION, "common_region",
               "Cells surrounded by their own kind or by walls.")},
    {LW_WEIGHT(LW_SCENE_ROUTE, "route", "The length of the shortest walk to the exit."),
     .derived = true},
    {LW_WEIGHT(LW_SCENE_PERIL, "peril", "The share of hazards within two steps of the route."),
     .derived = true},
    {LW_WEIGHT(LW_SCENE_DETOUR, "detour",
               "The share of collectibles over two steps from the route.")},
    {LW_WEIGHT(LW_SCENE_CHALLENGE, "challenge",
               "How near the level is to the wanted difficulty, or to 1."),
     .derived = true},
    {0},
};

static const lw_field COUNT_FIELDS[] = {
    {.name = "min",
     .help = "The fewest. By default 3% of the inner cells.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_bounds, min),
     .max = MAX_CELLS,
     .initial = LW_UNSET,
     .derived = true},
    {.name = "max",
     .help = "The most. By default 6% of the inner cells.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_bounds, max),
     .max = MAX_CELLS,
     .initial = LW_UNSET,
     .derived = true},
    {0},
};

static const lw_field ROUTE_FIELDS[] = {
    {.name = "min",
     .help = "The fewest steps.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_bounds, min),
     .max = MAX_ROUTE,
     .initial = LW_UNSET},
    {.name = "max",
     .help = "The most steps.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_bounds, max),
     .max = MAX_ROUTE,
     .initial = LW_UNSET},
    {0},
};

static const lw_field CONSTRAINT_FIELDS[] = {
    {.name = "border",
     .help = "The outer ring is wall.",
     .type = LW_BOOLEAN,
     .offset = offsetof(lw_scene_constraints, border),
     .initial = true},
    {.name = "connected",
     .help = "Every cell but walls can be reached without passing through the exit.",
     .type = LW_BOOLEAN,
     .offset = offsetof(lw_scene_constraints, connected),
     .initial = true},
    {.name = "safe_route",
     .help =
         "The exit and every cell but walls and hazards can be reached without touching a hazard.",
     .type = LW_BOOLEAN,
     .offset = offsetof(lw_scene_constraints, safe_route),
     .initial = true},
    {.name = "key",
     .help = "There is one key, and the route fetches it before the exit.",
     .type = LW_BOOLEAN,
     .offset = offsetof(lw_scene_constraints, key),
     .derived = true},
    {.name = "hazards",
     .help = "How many hazards there are.",
     .type = LW_RECORD,
     .offset = offsetof(lw_scene_constraints, hazards),
     .members = COUNT_FIELDS},
    {.name = "collectibles",
     .help = "How many collectibles there are.",
     .type = LW_RECORD,
     .offset = offsetof(lw_scene_constraints, collectibles),
     .members = COUNT_FIELDS},
    {.name = "route",
     .help = "How long the shortest walk to the exit is.",
     .type = LW_RECORD,
     .offset = offsetof(lw_scene_constraints, route),
     .members = ROUTE_FIELDS},
    {0},
};

const lw_field LW_SCENE_OPTIONS[] = {
    {.name = "width",
     .help = "Columns, with the border.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_scene_settings, width),
     .min = LW_SCENE_MIN_SIDE,
     .max = LW_SCENE_MAX_SIDE,
     .initial = 16,
     .derived = true},
    {.name = "height",
     .help = "Rows, with the border.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_scene_settings, height),
     .min = LW_SCENE_MIN_SIDE,
     .max = LW_SCENE_MAX_SIDE,
     .initial = 16,
     .derived = true},
    {.name = "difficulty",
     .help = "Sets targets for the route's length and for the hazards near it.",
     .type = LW_REAL,
     .offset = offsetof(lw_scene_settings, difficulty),
     .max = 1,
     .initial = LW_UNSET},
    {.name = "style",
     .help = "How the first levels are built and how they are edited.",
     .type = LW_CHOICE,
     .offset = offsetof(lw_scene_settings, style),
     .choices = STYLE_NAMES},
    {.name = "variants",
     .help = "How many looks each tile has. It never changes the rows.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_scene_settings, variants),
     .min = 1,
     .max = LW_MAX_VARIANTS,
     .initial = LW_MAX_VARIANTS},
    {.name = "template",
     .help = "Rows in which ? is free and every tile is kept. It sets the size.",
     .type = LW_GRID,
     .offset = offsetof(lw_scene_settings, template),
     .min = LW_SCENE_MIN_SIDE,
     .max = LW_SCENE_MAX_SIDE,
     .alphabet = LW_TEMPLATE_ALPHABET,
     .choices = TILE_NAMES},
    {.name = "start_from",
     .help = "Rows that the search begins with and may change. It sets the size.",
     .type = LW_GRID,
     .offset = offsetof(lw_scene_settings, start_from),
     .min = LW_SCENE_MIN_SIDE,
     .max = LW_SCENE_MAX_SIDE,
     .alphabet = LW_SCENE_ALPHABET},
    {LW_METHOD_OPTION(lw_scene_settings)},
    {LW_WEIGHTS_OPTION(lw_scene_settings, LW_SCENE_CRITERIA_FIELDS)},
    {.name = "constraints",
     .help = "Guarantees. A level that breaks one is never returned.",
     .type = LW_RECORD,
     .offset = offsetof(lw_scene_settings, constraints),
     .members = CONSTRAINT_FIELDS},
    {LW_SEARCH_OPTION(lw_scene_settings)},
    {0},
};

static const lw_preset_value LABYRINTH[] = {
    {"weights.symmetry", 1.5},
    {"weights.balance", 1},
    {"weights.distance", 0.3},
    {"weights.safety", 0.5},
    {"weights.similarity", 1},
    {"weights.proximity", 0.3},
    {"weights.continuity", 2},
    {"weights.focal_point", 0.3},
    {"weights.common_region", 0.5},
    {"weights.route", 2.5},
    {"search.population", 32},
    {"search.generations", 220},
    {0},
};

static const lw_preset_value HALLS[] = {
    {"style", LW_SCENE_HALLS}, {"weights.symmetry", 0.3},   {"weights.balance", 0.3},
    {"weights.safety", 0.5},   {"weights.proximity", 0.5},  {"weights.focal_point", 0.5},
    {"weights.route", 1},      {"weights.peril", 0.5},      {"weights.detour", 0.6},
    {"search.population", 8},  {"search.generations", 200}, {0},
};

static const lw_preset_value CAVERNS[] = {
    {"style", LW_SCENE_CAVERNS},
    {"weights.balance", 0.3},
    {"weights.distance", 0.2},
    {"weights.safety", 0.5},
    {"weights.similarity", 1},
    {"weights.continuity", 0.5},
    {"weights.focal_point", 0.2},
    {"weights.common_region", 2},
    {"weights.route", 2},
    {"weights.peril", 0.5},
    {"weights.detour", 0.6},
    {"search.generations", 150},
    {0},
};

static const lw_preset_value ROOMS[] = {
    {"style", LW_SCENE_ROOMS},
    {"weights.balance", 0.5},
    {"weights.distance", 0.2},
    {"weights.safety", 0.5},
    {"weights.similarity", 1},
    {"weights.common_region", 1},
    {"weights.route", 1.5},
    {"weights.peril", 0.5},
    {"weights.detour", 0.8},
    {"search.generations", 150},
    {0},
};

#define AS_PUBLISHED                                                                               \
    {"width", 10}, {"height", 10}, {"style", LW_SCENE_NOISE}, {"constraints.border", false},       \
        {"constraints.connected", false}, {"constraints.safe_route", false},                       \
        {"search.selection", LW_TRUNCATION}, {"search.population", 50},                            \
        {"search.generations", 2000}, {"weights.symmetry", 1}, {"weights.balance", 1},             \
        {"weights.distance", 1},                                                                   \
    {                                                                                              \
        "weights.safety", 1                                                                        \
    }

static const lw_preset_value PAPER_WASPAS[] = {AS_PUBLISHED, {"method", LW_WASPAS_SVNS}, {0}};
static const lw_preset_value PAPER_COCOSO[] = {AS_PUBLISHED, {"method", LW_COCOSO_SVNS}, {0}};
static const lw_preset_value PAPER_GESTALT[] = {
    AS_PUBLISHED,
    {"weights.similarity", 1},
    {"weights.proximity", 1},
    {"weights.continuity", 1},
    {"weights.focal_point", 1},
    {"weights.common_region", 1},
    {0},
};

const lw_preset LW_SCENE_PRESETS[] = {
    {"labyrinth", "Winding corridors, laid out in a mirror on both axes and nearly symmetric.",
     LABYRINTH},
    {"halls", "Pillared halls with wings and chapels, laid out on an axis.", HALLS},
    {"caverns", "Organic caves and tunnels, with no symmetry.", CAVERNS},
    {"rooms", "Rectangular rooms joined by doorways.", ROOMS},
    {"paper-waspas", "The published WASPAS-SVNS experiment. Not meant for play.", PAPER_WASPAS},
    {"paper-cocoso", "The published CoCoSo experiment. Not meant for play.", PAPER_COCOSO},
    {"paper-gestalt", "The published Gestalt experiment. Not meant for play.", PAPER_GESTALT},
    {0},
};
