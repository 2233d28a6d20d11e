/* What follows from a level's regions, however they were found: dead ends, and rooms' middles. */
#include "core/grid/flags.h"
#include "core/rules/regions/regions.h"

#include <assert.h>

enum {
    BATCH = 1024 /* cells that are flagged at a time, so that the lists fit on the stack */
};

static void note_neighbour(lw_region_outline *outline, uint16_t neighbour)
{
    outline->has_more |= outline->neighbour != LW_NO_REGION && outline->neighbour != neighbour;
    outline->neighbour = neighbour;
}

static void note_doorway(const lw_tilemap *map, lw_region_outline *outlines, int cell)
{
    uint16_t own = map->regions[cell];
    for (int direction = 0; own != LW_NO_REGION && direction < LW_DIRECTIONS; direction++) {
        uint16_t other = map->regions[cell + lw_index_step(direction, map->pitch)];
        if (other == LW_NO_REGION || other == own)
            continue;
        note_neighbour(&outlines[own], other);
        note_neighbour(&outlines[other], own);
    }
}

static void find_neighbours(const lw_tilemap *map, lw_region_outline *outlines)
{
    uint8_t flags[BATCH];
    int doorways[BATCH];
    for (int first = 0; first < map->size; first += BATCH) {
        const uint8_t *traits = map->traits + first;
        int cells = lw_min(BATCH, map->size - first);
        for (int i = 0; i < cells; i++)
            flags[i] = (traits[i] & LW_DOORWAY_CELL) != 0;
        for (int i = 0, count = lw_list_flagged(flags, cells, doorways); i < count; i++)
            note_doorway(map, outlines, first + doorways[i]);
    }
}

/* A stretch of a row that is of one region. */
typedef struct run {
    lw_spot first;
    int length;
    uint8_t *traits;
    lw_region_outline *outline;
} run;

static inline void widen_outline(run cells)
{
    lw_region_outline *outline = cells.outline;
    outline->left = (int16_t)lw_min(outline->left, cells.first.x);
    outline->right = (int16_t)lw_max(outline->right, cells.first.x + cells.length - 1);
    outline->top = (int16_t)lw_min(outline->top, cells.first.y);
    outline->bottom = (int16_t)cells.first.y;
}

static inline uint8_t if_room(uint8_t traits, uint8_t trait)
{
    return traits & LW_ROOM_CELL ? trait : 0;
}

/* An even side has two middles. */
static inline void mark_traits(run cells)
{
    lw_region_outline box = *cells.outline;
    bool is_dead_end = (box.neighbour != LW_NO_REGION) & !box.has_more;
    bool is_middle_row = abs(2 * cells.first.y - box.top - box.bottom) <= 1;
    uint8_t always = is_dead_end * LW_DEAD_END_CELL;
    uint8_t in_room = is_middle_row * LW_MIDDLE_ROW_CELL;
    for (int i = 0; (always | in_room) && i < cells.length; i++)
        cells.traits[i] |= always | if_room(cells.traits[i], in_room);
    for (int rounding = 0; rounding < 2; rounding++) {
        int middle = (box.left + box.right + rounding) / 2 - cells.first.x;
        int nearest = lw_clamp(middle, 0, cells.length - 1);
        cells.traits[nearest] |=
            if_room(cells.traits[nearest], (nearest == middle) * LW_MIDDLE_COLUMN_CELL);
    }
}

/* A batch is of whole rows, so it holds whole runs. */
static inline void visit_runs(lw_tilemap *map, lw_region_outline *outlines, void (*visit)(run))
{
    uint8_t begins[BATCH];
    uint8_t ends[BATCH];
    int firsts[BATCH];
    int lasts[BATCH];
    int batch = BATCH / map->pitch * map->pitch;
    for (int first = map->pitch; first < map->size - map->pitch; first += batch) {
        const uint16_t *regions = map->regions + first;
        int cells = lw_min(batch, map->size - map->pitch - first);
        for (int i = 0; i < cells; i++) {
            begins[i] = (regions[i] != LW_NO_REGION) & (regions[i] != regions[i - 1]);
            ends[i] = (regions[i] != LW_NO_REGION) & (regions[i] != regions[i + 1]);
        }
        lw_list_flagged(ends, cells, lasts);
        for (int i = 0, count = lw_list_flagged(begins, cells, firsts); i < count; i++) {
            int cell = first + firsts[i];
            assert(map->regions[cell] < map->notes->region_count);
            visit((run){.first = lw_spot_at(map, cell),
                        .length = lasts[i] - firsts[i] + 1,
                        .traits = map->traits + cell,
                        .outline = &outlines[map->regions[cell]]});
        }
    }
}

void lw_regions_describe(lw_tilemap *map, lw_region_outline *outlines)
{
    assert(map->pitch <= BATCH);
    for (int region = 0; region < map->notes->region_count; region++)
        outlines[region] =
            (lw_region_outline){.left = INT16_MAX, .top = INT16_MAX, .neighbour = LW_NO_REGION};
    find_neighbours(map, outlines);
    visit_runs(map, outlines, widen_outline);
    visit_runs(map, outlines, mark_traits);
}
