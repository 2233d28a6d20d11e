/* A scene's tiles, and the genome that holds one for each cell of a board. */
#pragma once

#include "core/board/board.h"
#include "core/fields/field.h"

#include <stdalign.h>

typedef enum lw_scene_tile {
    LW_SCENE_PLAYER,
    LW_SCENE_EXIT,
    LW_SCENE_EMPTY = LW_BOARD_EMPTY,
    LW_SCENE_WALL = LW_BOARD_WALL,
    LW_SCENE_HAZARD = LW_BOARD_HAZARD,
    LW_SCENE_COLLECTIBLE = LW_BOARD_COLLECTIBLE,
    LW_SCENE_KEY,
    LW_SCENE_TILES,
    LW_SCENE_FREE = LW_SCENE_TILES, /* in a template only */
} lw_scene_tile;

/* Indexed by tile. */
#define LW_SCENE_ALPHABET "PE.#!$K"
#define LW_TEMPLATE_ALPHABET LW_SCENE_ALPHABET "?"

enum {
    LW_SCENE_MIN_SIDE = 5,
    LW_SCENE_MAX_SIDE = 128,
};

/* The tiles of which a scene has one at most. */
typedef enum lw_marker {
    LW_PLAYER_MARKER,
    LW_EXIT_MARKER,
    LW_KEY_MARKER,
    LW_MARKERS,
} lw_marker;

static const lw_scene_tile LW_MARKER_TILES[LW_MARKERS] = {LW_SCENE_PLAYER, LW_SCENE_EXIT,
                                                          LW_SCENE_KEY};

typedef struct lw_genome {
    uint8_t marker_x[LW_MARKERS];
    uint8_t marker_y[LW_MARKERS];
    bool has_key;
    uint16_t strays[2]; /* cells, or 0 for none; see operators/items.h */

    /* Measurements from the last scoring, which the genome's children start from. */
    bool feasible;
    uint16_t mirror_matches;
    uint16_t hazards;
    uint16_t collectibles;
    uint16_t pinches;
    uint16_t idle_items;

    /* A tile for each cell of the board's blocks, 0 in the spare ones. After them comes a plane of
     * the cells near the route, another measurement. */
    alignas(32) uint8_t cells[];
} lw_genome;

_Static_assert(LW_SCENE_MAX_SIDE <= UINT8_MAX + 1, "a marker's coordinates are bytes");
_Static_assert(2 * LW_SCENE_MAX_SIDE * (LW_SCENE_MAX_SIDE + 8) <= UINT16_MAX,
               "a cell's index, and two mirror matches for each cell, fit in 16 bits");

_Static_assert(offsetof(lw_genome, cells) >= LW_BOARD_OVERHANG &&
                   LW_BLOCK_CELLS / 8 >= LW_BOARD_OVERHANG,
               "the kernel may read into a genome's header and its last plane");

lw_scene_tile lw_scene_tile_of(char symbol);

/* Copies a grid of the board's size into a zeroed genome, and finds its markers. */
void lw_genome_load(const lw_board *board, const lw_grid *grid, lw_genome *genome);

/* How often each tile, LW_SCENE_FREE included, occurs in `grid`. */
void lw_scene_tally(const lw_grid *grid, int counts[LW_SCENE_TILES + 1]);

static inline bool lw_is_marker(lw_scene_tile tile)
{
    return (1U << LW_SCENE_PLAYER | 1U << LW_SCENE_EXIT | 1U << LW_SCENE_KEY) >> tile & 1;
}

static inline lw_marker lw_marker_of(lw_scene_tile tile)
{
    if (tile == LW_SCENE_KEY)
        return LW_KEY_MARKER;
    return tile == LW_SCENE_EXIT ? LW_EXIT_MARKER : LW_PLAYER_MARKER;
}

static inline size_t lw_genome_size(const lw_board *board)
{
    size_t cells = (size_t)lw_cell_capacity(board);
    return sizeof(lw_genome) + cells + cells / 8;
}

static inline lw_spot lw_marker_spot(const lw_genome *genome, lw_marker marker)
{
    return (lw_spot){genome->marker_x[marker], genome->marker_y[marker]};
}

static inline void lw_marker_set(lw_genome *genome, lw_marker marker, lw_spot spot)
{
    genome->marker_x[marker] = (uint8_t)spot.x;
    genome->marker_y[marker] = (uint8_t)spot.y;
}

static inline uint64_t *lw_genome_near(const lw_board *board, lw_genome *genome)
{
    return (uint64_t *)(void *)(genome->cells + lw_cell_capacity(board));
}
