/* A dungeon's settings, as a request writes them: by names. */
#pragma once

#include "core/rules/level/level.h"
#include "core/rules/templates/template.h"

enum {
    LW_MAX_DUNGEON_ROOMS = 256,
    LW_MAX_DUNGEON_LINKS = 3 * LW_MAX_DUNGEON_ROOMS, /* more than a planar graph can have */
    LW_LEAST_DUNGEON_SIDE = 3,                       /* one cell and its walls */
    LW_MAX_OWN_TEMPLATES = 128,
    LW_LAST_STOCK_EDITION = 2,
    LW_MAX_MISSION_LOCKS = 32,
    LW_MAX_MISSION_TYPES = 32,
};

enum {
    LW_COMPACTNESS_CRITERION,
    LW_CORRIDORS_CRITERION,
    LW_VARIETY_CRITERION,
    LW_LAYOUT_CRITERIA,
    LW_DUNGEON_CRITERIA = LW_LAYOUT_CRITERIA + LW_CONTENT_CRITERIA,
};

typedef struct lw_link_def {
    const char *from;
    const char *to;
    const char *lock; /* or NULL */
} lw_link_def;

typedef struct lw_template_def {
    lw_grid rows;
    const char *name;
    const char *type;
    int min;
    int max;
    double weight;
    int turn;
    int mirror;
} lw_template_def;

typedef struct lw_mission_type {
    const char *name;
    lw_bounds count;
    int dead_end;
    int first;
    int last;
    int fill;
} lw_mission_type;

typedef struct lw_mission_def {
    int rooms;
    int loops;
    lw_list locks; /* of const char * */
    lw_list types; /* a dictionary of lw_mission_type */
} lw_mission_def;

typedef struct lw_dungeon_settings {
    lw_list rooms; /* a dictionary of lw_region_label */
    lw_list links; /* of lw_link_def */
    lw_mission_def mission;
    lw_list templates; /* of lw_template_def */
    int stock;
    int stock_edition;       /* or LW_UNSET, for the first */
    int linked_rooms_differ; /* or LW_UNSET, for false */
    int thick_doorways;      /* or LW_UNSET, for where the rooms cannot be laid out without */
    lw_bounds corridor;
    int passage_width;
    int width;
    int height;
    int floor;        /* or LW_UNSET */
    int stairs_apart; /* or LW_UNSET: see graph/stairs.h */
    lw_list tiles;
    int candidates;
    int edits;
    int method;
    double weights[LW_DUNGEON_CRITERIA];

    bool sizes_mission; /* no option: the request changed its preset's mission.rooms */
} lw_dungeon_settings;

extern const lw_field LW_DUNGEON_OPTIONS[];
extern const lw_field LW_DUNGEON_CRITERIA_FIELDS[];
extern const lw_preset LW_DUNGEON_PRESETS[];

/* The generator's `derive`. */
void lw_dungeon_derive(void *settings, const void *preset);

/* The request's tiles and rules, for a level of this size whose rooms have these labels. */
lw_ruleset_def lw_dungeon_ruleset_def(const lw_dungeon_settings *settings, lw_spot size,
                                      const lw_region_label *labels, int label_count);

/* Whether the request gives the graph, so that none is drawn from the mission. */
static inline bool lw_dungeon_has_graph(const lw_dungeon_settings *settings)
{
    return settings->links.count > 0 || settings->rooms.count > 0;
}

/* The most columns and rows that the level may have. */
static inline lw_spot lw_dungeon_frame(const lw_dungeon_settings *settings)
{
    return (lw_spot){settings->width == LW_UNSET ? LW_MAX_LEVEL_SIDE : settings->width,
                     settings->height == LW_UNSET ? LW_MAX_LEVEL_SIDE : settings->height};
}

/* The columns and rows that a floor of a tower has, whatever its rooms take; or 0 for a side that
 * is cut to the rooms, as both are in any other dungeon. */
static inline lw_spot lw_dungeon_fixed_size(const lw_dungeon_settings *settings)
{
    if (settings->floor == LW_UNSET)
        return (lw_spot){0, 0};
    return (lw_spot){settings->width == LW_UNSET ? 0 : settings->width,
                     settings->height == LW_UNSET ? 0 : settings->height};
}

/* `lock`, or NULL if that is NULL or a tile that a count of 0 has taken away. */
const char *lw_dungeon_lock_in_use(const lw_dungeon_settings *settings, const char *lock);

/* How many links the tile of this name shuts. */
int lw_dungeon_locked_links(const lw_dungeon_settings *settings, const char *tile);
