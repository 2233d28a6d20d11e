#include "core/generators/scene/operators/published.h"

/* Asks for a conditional move, and not a branch. */
#define UNPREDICTABLE(condition) __builtin_expect_with_probability(condition, true, 0.5)

enum {
    DRAWN_TILES = LW_SCENE_COLLECTIBLE + 1, /* all but the key */
    MATCHES_PER_CELL = 4, /* a cell is in two mirror pairs, each counted from both ends */
    CEILING_SLOTS = 2048,
    SLOTS_PER_MATCH = 83,
};

/* The best fitness of any scene with so many mirror matches and this squared distance. */
typedef struct lw_ceiling {
    int matches;
    int distance; /* 0 marks an unused slot */
    double fitness;
} lw_ceiling;

/* Indices into the builder's free spots. */
typedef struct marker_places {
    unsigned player;
    unsigned exit;
} marker_places;

bool lw_published_init(lw_published *published, const lw_scene_builder *builder,
                       const lw_scorer *scorer, lw_arena *arena)
{
    const double published_rate = 0.05;
    double rate = builder->settings->search.mutation_rate;
    *published = (lw_published){
        .builder = builder,
        .scorer = scorer,
        .redraws = lw_max(
            1, (int)(builder->free_count * (rate == LW_UNSET ? published_rate : rate) + 0.5)),
        .ceilings = lw_arena_take(arena, CEILING_SLOTS, sizeof *published->ceilings),
    };
    return published->ceilings != NULL;
}

/* With no template, the free spots are the area's, row after row. */
static inline unsigned place_of(const lw_scene_builder *builder, const lw_genome *genome,
                                lw_marker marker)
{
    lw_spot spot = lw_marker_spot(genome, marker);
    return (unsigned)((spot.y - builder->area.y) * builder->area.width + spot.x - builder->area.x);
}

/* One draw, from 32 random bits. It writes a marker as an empty cell, and `cells` may be NULL.
 * Which tile comes up cannot be predicted, so nothing branches on it. */
static inline __attribute__((always_inline)) void
redraw(const lw_scene_builder *builder, uint32_t bits, marker_places *places, uint8_t *cells)
{
    uint64_t scaled = (uint64_t)bits * (unsigned)builder->free_count;
    unsigned place = (unsigned)(scaled >> 32);
    unsigned tile = (unsigned)((uint64_t)(uint32_t)scaled * DRAWN_TILES >> 32);
    if (place == places->player || place == places->exit)
        return;
    places->player = UNPREDICTABLE(tile == LW_SCENE_PLAYER) ? place : places->player;
    places->exit = UNPREDICTABLE(tile == LW_SCENE_EXIT) ? place : places->exit;
    if (cells)
        cells[lw_cell(builder->board, builder->free_spots[place])] =
            (uint8_t)lw_max((int)tile, LW_SCENE_EMPTY);
}

static inline __attribute__((always_inline)) marker_places redraw_all(const lw_published *published,
                                                                      const lw_genome *parent,
                                                                      uint8_t *cells,
                                                                      lw_random *random)
{
    const lw_scene_builder *builder = published->builder;
    marker_places places = {.player = place_of(builder, parent, LW_PLAYER_MARKER),
                            .exit = place_of(builder, parent, LW_EXIT_MARKER)};
    for (int pairs = published->redraws / 2; pairs > 0; pairs--) {
        uint64_t bits = lw_random_bits(random);
        redraw(builder, (uint32_t)bits, &places, cells);
        redraw(builder, (uint32_t)(bits >> 32), &places, cells);
    }
    if (published->redraws % 2 != 0)
        redraw(builder, (uint32_t)lw_random_bits(random), &places, cells);
    return places;
}

static inline double ceiling_of(const lw_published *published, const lw_genome *parent,
                                marker_places places)
{
    lw_spot player = published->builder->free_spots[places.player];
    lw_spot exit = published->builder->free_spots[places.exit];
    int distance =
        (player.x - exit.x) * (player.x - exit.x) + (player.y - exit.y) * (player.y - exit.y);
    /* Besides the drawn cells, the two that the markers leave may change. */
    int matches = parent->mirror_matches + MATCHES_PER_CELL * (published->redraws + 2);

    unsigned slot = (unsigned)(matches * SLOTS_PER_MATCH + distance) % CEILING_SLOTS;
    lw_ceiling *ceiling = &published->ceilings[slot];
    if (ceiling->matches != matches || ceiling->distance != distance)
        *ceiling = (lw_ceiling){matches, distance,
                                lw_scorer_ceiling(published->scorer, matches, distance)};
    return ceiling->fitness;
}

static void set_down(const lw_scene_builder *builder, lw_genome *genome, lw_marker marker,
                     unsigned place)
{
    lw_spot spot = builder->free_spots[place];
    genome->cells[lw_cell(builder->board, spot)] = (uint8_t)LW_MARKER_TILES[marker];
    lw_marker_set(genome, marker, spot);
}

static __attribute__((noinline)) void build_child(const lw_published *published,
                                                  const lw_genome *parent, lw_genome *child,
                                                  lw_random random)
{
    const lw_board *board = published->builder->board;
    memcpy(child, parent, lw_genome_size(board));
    child->cells[lw_cell(board, lw_marker_spot(parent, LW_PLAYER_MARKER))] = LW_SCENE_EMPTY;
    child->cells[lw_cell(board, lw_marker_spot(parent, LW_EXIT_MARKER))] = LW_SCENE_EMPTY;
    marker_places places = redraw_all(published, parent, child->cells, &random);
    set_down(published->builder, child, LW_PLAYER_MARKER, places.player);
    set_down(published->builder, child, LW_EXIT_MARKER, places.exit);
}

bool lw_published_mutate(const lw_published *published, const lw_genome *parent, lw_genome *child,
                         lw_score bar, lw_random *random)
{
    lw_random before = *random;
    lw_random after = before;
    marker_places places = redraw_all(published, parent, NULL, &after);
    *random = after;
    if (ceiling_of(published, parent, places) < bar.fitness && bar.violation == 0)
        return false;
    build_child(published, parent, child, before);
    return true;
}
