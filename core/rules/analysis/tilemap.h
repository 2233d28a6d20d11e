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
    LW_KEPT_CELL = 1 << 5,    /* placement leaves it alone, even if it is bare floor */
    LW_FAULTY_CELL = 1 << 6,  /* its tile broke a guarantee when it was last scored */
    LW_THROUGH_CELL = 1 << 7, /* it is kept as a way through a thick wall, which a path may take */
};

enum {
    LW_NO_REGION = UINT16_MAX, /* of a wall */
    LW_NO_CELL = 0,            /* a corner of the ring, so never a tile's */
};

/* A cell's marks, in a tilemap with layers. */
enum {
    LW_DUG_MARK = 1 << 0,     /* it was wall before the tiles came */
    LW_BUILT_MARK = 1 << 1,   /* a drawing made it wall */
    LW_HELD_MARK = 1 << 2,    /* it is LW_KEPT_CELL only for a drawing's sake */
    LW_SETTLED_MARK = 1 << 3, /* a drawing has an object on it, or wants none */
    LW_ENTRY_MARK = 1 << 4,   /* something is reached by way of it, so nothing may block it */
    LW_SOLID_MARK = 1 << 5,   /* it is part of a rectangle that is listed */
    LW_PAVED_MARK = 1 << 6,   /* it is LW_KEPT_CELL, but the path that runs through it is not */
};

/* Why a kind found no further place: one of these, or LW_RULE_HINDRANCE plus a rule's index in the
 * ruleset. */
enum {
    LW_NO_HINDRANCE,
    LW_SPACE_HINDRANCE,
    LW_SYMMETRY_HINDRANCE,
    LW_REACH_HINDRANCE,
    LW_FACING_HINDRANCE,
    LW_RULE_HINDRANCE,
};

typedef struct lw_tilemap_notes {
    int region_count;

    /* From the last scoring. */
    bool feasible;
    lw_kinds faulty;  /* the kinds that broke a guarantee */
    lw_kinds lacking; /* those of them of which there are too few */

    uint16_t hindrances[LW_MAX_KINDS]; /* from the last placing of each kind */

    /* From the last measuring: how far each criterion of the contents is below 1, of 255. */
    uint8_t losses[LW_MAX_CRITERIA];
} lw_tilemap_notes;

/* A shape in a level. instances.h reads it. */
typedef struct lw_instance {
    int at; /* the top left cell of its box */
    uint8_t kind;
    uint8_t blueprint;
    uint8_t facing; /* a direction */
    bool is_mirrored;
} lw_instance;

typedef struct lw_layer_notes {
    int instance_count;
    int line_words;               /* that are in use */
    uint32_t seeds[LW_MAX_KINDS]; /* from which each kind of path was laid, or 0 */
} lw_layer_notes;

/* What a layered game knows of a level besides the tile that each cell shows. */
typedef struct lw_layers {
    lw_layer_notes *notes; /* NULL in any other game, as are the rest */
    lw_instance *instances;
    int *lines; /* lines.h reads them */
    int most_instances;
    int most_line_words;
    uint8_t *beneath;  /* the terrain under an object, or else floor */
    uint8_t *drawings; /* the kind of the drawing that the cell is part of, or floor */
    uint8_t *marks;
} lw_layers;

typedef struct lw_tilemap {
    int width;
    int height;
    int pitch;
    int size; /* cells, with the ring */
    lw_tilemap_notes *notes;
    uint16_t *regions;
    uint8_t *tiles;
    uint8_t *traits;
    lw_layers layers;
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

/* The same two for a game's levels, which have layers if it needs them. */
size_t lw_tilemap_bytes_for(const lw_ruleset *ruleset);
lw_tilemap lw_tilemap_view_for(const lw_ruleset *ruleset, void *memory);

/* Empties the layers, if there are any, and leaves the tiles as they are. */
void lw_layers_clear(lw_tilemap *map);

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

static inline int lw_beneath(const lw_tilemap *map, int cell)
{
    return map->layers.beneath ? map->layers.beneath[cell] : LW_FLOOR_KIND;
}

static inline unsigned lw_marks_at(const lw_tilemap *map, int cell)
{
    return map->layers.marks ? map->layers.marks[cell] : 0;
}

/* The cell's terrain, whether or not an object is on it; or else floor. */
static inline int lw_ground_at(const lw_tilemap *map, const lw_ruleset *ruleset, int cell)
{
    int tile = map->tiles[cell];
    return lw_kinds_have(ruleset->terrains, tile) ? tile : lw_beneath(map, cell);
}

/* Whether the cell has this kind of the request's own, in whichever layer. */
static inline bool lw_cell_has(const lw_tilemap *map, int cell, int kind)
{
    const lw_layers *layers = &map->layers;
    return map->tiles[cell] == kind ||
           (layers->notes && (layers->beneath[cell] == kind || layers->drawings[cell] == kind));
}

/* Whether a tile that stands on floor may be placed on it. */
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
