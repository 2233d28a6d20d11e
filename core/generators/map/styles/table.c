#include "core/generators/map/styles/table.h"

#include <assert.h>

/* The first is the default. */
#define STYLES(ROW)                                                                                \
    ROW("rooms", LW_MAP_ROOMS_STYLE)                                                               \
    ROW("caverns", LW_MAP_CAVERNS_STYLE)                                                           \
    ROW("halls", LW_MAP_HALLS_STYLE)                                                               \
    ROW("labyrinth", LW_MAP_LABYRINTH_STYLE)                                                       \
    ROW("field", LW_MAP_FIELD_STYLE)                                                               \
    ROW("noise", LW_MAP_NOISE_STYLE)                                                               \
    ROW("plain", LW_MAP_PLAIN_STYLE)

#define DECLARATION(name, style) extern const lw_map_style style;
#define NAME(name, style) name,
#define ADDRESS(name, style) &(style),

STYLES(DECLARATION)

const char *const LW_MAP_STYLE_NAMES[] = {STYLES(NAME) NULL};

const lw_map_style *lw_map_style_at(int index)
{
    static const lw_map_style *const ALL[] = {STYLES(ADDRESS)};
    assert(index >= 0 && index < LW_COUNT(ALL));
    return ALL[index];
}

const lw_map_style *lw_map_maze_style(void)
{
    return &LW_MAP_LABYRINTH_STYLE;
}
