/* A level while it is searched for: each cell's kind of tile, its region and what is known of it.
 *
 * A ring of LW_OUTSIDE_KIND surrounds the level, so every cell of it has eight neighbours and no
 * loop tests an edge. A tilemap is a view of one block of memory that has no pointers, which can
 * thus be a genome or a part of one. */
#pragma once

#include "core/mcdm/method.h"
#include "core/rules/language/ruleset.h"

#include <string.h>

/* A cell's traits. */
enum {
    LW_ROOM_CELL = 1 << 0, /* its region is a room, and not a corridor */
    LW_DEAD_END_CELL = 1 << 1,
    LW_DOORWAY_CELL = 1 << 2,
    LW_MIDDLE_COLUMN_CELL = 1 << 3, /* of its room's bounds */
    LW_MIDDLE_ROW_CELL = 1 << 4,
    LW_KEPT_CELL = 1 << 5,   /* placement leaves it alone, even if it is bare floor */
    LW_FAULTY_CELL = 1 << 6, /* its tile broke a guarantee when it was last scored */
};

enum {
    LW_NO_REGION = UINT16_MAX, /* of a wall */
    LW_NO_CELL = 0,            /* a corner of the ring, so never a tile's */
};

typedef struct lw_tilemap_notes {
    int region_count;

    /* From the last scoring. */
    bool feasible;
    lw_kinds faulty;  /* the kinds that broke a guarantee */
    lw_kinds lacking; /* those of them of which there are too few */

    /* From the last measuring: how far each criterion of the contents is below 1, of 255. */
    uint8_t losses[LW_MAX_CRITERIA];
} lw_tilemap_notes;

typedef struct lw_tilemap {
    int width;
    int height;
    int pitch;
    int size; /* cells, with the ring */
    lw_tilemap_notes *notes;
    uint16_t *regions;
    uint8_t *tiles;
    uint8_t *traits;
} lw_tilemap;

size_t lw_tilemap_bytes(int width, int height);

/* A view of no memory, which serves to find cells by. */
static inline lw_tilemap lw_tilemap_layout(int width, int height)
{
    return (lw_tilemap){
        .width = width, .height = height, .pitch = width + 2, .size = (width + 2) * (height + 2)};
}

/* `memory` has that many bytes, aligned as an arena's. */
lw_tilemap lw_tilemap_view(int width, int height, void *memory);

/* Makes every cell a wall, with no traits. */
void lw_tilemap_clear(lw_tilemap *map);

/* Gives each cell the kind of its symbol, and keeps it. Every symbol must be a tile's. */
void lw_tilemap_load(lw_tilemap *map, const lw_ruleset *ruleset, const lw_grid *rows);

static inline int lw_cell_at(const lw_tilemap *map, lw_spot spot)
{
    return (spot.y + 1) * map->pitch + spot.x + 1;
}

static inline lw_spot lw_spot_at(const lw_tilemap *map, int cell)
{
    return (lw_spot){cell % map->pitch - 1, cell / map->pitch - 1};
}

static inline int lw_steps_to_edge(const lw_tilemap *map, lw_spot spot)
{
    return lw_edge_distance(spot, map->width, map->height);
}

/* Whether the cell is part of a region: it is in the level, and no wall. */
static inline bool lw_is_open(const lw_tilemap *map, int cell)
{
    return map->tiles[cell] != LW_WALL_KIND && map->tiles[cell] != LW_OUTSIDE_KIND;
}

/* Whether a tile may be placed on it. */
static inline bool lw_is_vacant(const lw_tilemap *map, int cell)
{
    return map->tiles[cell] == LW_FLOOR_KIND && !(map->traits[cell] & LW_KEPT_CELL);
}

/* The first cell after `cell` that holds one of the request's own tiles, or LW_NO_CELL. Those are
 * few, so it passes over eight cells at a time. */
static inline int lw_next_own_tile(const lw_tilemap *map, int cell)
{
    _Static_assert(LW_FIRST_OWN_KIND == 2 && LW_OUTSIDE_KIND == 63,
                   "the masks below rely on these");
    const uint64_t bytes = UINT64_C(0x0101010101010101);
    /* The ring's last row ends the tiles, so a word never reads past them by more than the traits
     * that follow. */
    for (cell++; cell < map->size - map->pitch; cell += 8) {
        uint64_t tiles = 0;
        memcpy(&tiles, map->tiles + cell, sizeof tiles);
        uint64_t own = (tiles + 62 * bytes) & ~(tiles + bytes) & 64 * bytes;
        if (own != 0) {
            cell += __builtin_ctzll(own) / 8;
            return cell < map->size ? cell : LW_NO_CELL;
        }
    }
    return LW_NO_CELL;
}

/* What a step adds to a cell: the four directions, and then the four diagonals. */
typedef struct lw_steps {
    int to[2 * LW_DIRECTIONS];
} lw_steps;

static inline lw_steps lw_steps_of(const lw_tilemap *map)
{
    int pitch = map->pitch;
    return (lw_steps){{-pitch, 1, pitch, -1, 1 - pitch, 1 + pitch, pitch - 1, -pitch - 1}};
}

/* The cells that must hold the same as one cell, itself first. */
typedef struct lw_cell_orbit {
    int count;
    int cells[LW_MAX_IMAGES];
} lw_cell_orbit;

lw_cell_orbit lw_symmetric_cell_orbit(const lw_tilemap *map, lw_grid_symmetry symmetry, int cell);

static inline lw_cell_orbit lw_cell_orbit_of(const lw_tilemap *map, lw_grid_symmetry symmetry,
                                             int cell)
{
    if (symmetry == LW_ASYMMETRIC)
        return (lw_cell_orbit){1, {cell}};
    return lw_symmetric_cell_orbit(map, symmetry, cell);
}

static inline int lw_cell_image(const lw_tilemap *map, lw_grid_symmetry symmetry, int cell,
                                int image)
{
    if (image == 0)
        return cell;
    return lw_cell_at(map, lw_image_of(symmetry, (lw_spot){map->width, map->height},
                                       lw_spot_at(map, cell), image));
}

/* The straight steps from the orbit's first cell to its nearest image, which no walk is shorter
 * than; or INT_MAX if it has none. */
static inline int lw_steps_to_images(const lw_tilemap *map, const lw_cell_orbit *orbit)
{
    int steps = INT_MAX;
    for (int i = 1; i < orbit->count; i++)
        steps = lw_min(steps, lw_manhattan(lw_spot_at(map, orbit->cells[0]),
                                           lw_spot_at(map, orbit->cells[i])));
    return steps;
}

/* The part of the level that is within so many columns and rows of a cell. */
static inline lw_rect lw_window_around(const lw_tilemap *map, int cell, int reach)
{
    lw_spot spot = lw_spot_at(map, cell);
    return lw_rects_met(lw_rect_grown((lw_rect){spot.x, spot.y, 1, 1}, reach),
                        (lw_rect){0, 0, map->width, map->height});
}
