#include "core/generators/scene/operators/published.h"

/* Asks for a conditional move, and not a branch. */
#define UNPREDICTABLE(condition) __builtin_expect_with_probability(condition, true, 0.5)

enum {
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
        .all_matches = 2 * builder->board->width * builder->board->height,
        .ceilings = lw_arena_take(arena, CEILING_SLOTS, sizeof *published->ceilings),
    };
    published->batch = (lw_redraws){.draws = published->redraws,
                                    .places = (unsigned)builder->free_count,
                                    .columns = (unsigned)builder->area.width};
    published->hopeless = lw_arena_take(arena, (size_t)published->all_matches + 1, sizeof(int));
    return published->ceilings && published->hopeless;
}

/* With no template, the free spots are the area's, row after row. */
static inline unsigned place_of(lw_rect area, const lw_genome *genome, lw_marker marker)
{
    lw_spot spot = lw_marker_spot(genome, marker);
    return (unsigned)((spot.y - area.y) * area.width + spot.x - area.x);
}

/* Copies of what each draw needs, since a write to a cell might have changed the originals, for all
 * that the compiler knows. */
typedef struct canvas {
    const lw_spot *spots;
    unsigned places;
    int pitch;
    uint8_t *cells; /* or NULL, to follow only the markers */
} canvas;

/* One draw, from 32 random bits. It writes a marker as an empty cell. Which tile comes up cannot be
 * predicted, so nothing branches on it. */
static inline __attribute__((always_inline)) void redraw(const canvas *onto, uint32_t bits,
                                                         marker_places *places)
{
    lw_redraw drawn = lw_redraw_of(bits, onto->places);
    unsigned place = drawn.place;
    unsigned tile = drawn.tile;
    if (place == places->player || place == places->exit)
        return;
    places->player = UNPREDICTABLE(tile == LW_SCENE_PLAYER) ? place : places->player;
    places->exit = UNPREDICTABLE(tile == LW_SCENE_EXIT) ? place : places->exit;
    lw_spot spot = onto->spots[place];
    if (onto->cells)
        onto->cells[spot.y * onto->pitch + spot.x] = (uint8_t)lw_max((int)tile, LW_SCENE_EMPTY);
}

static inline __attribute__((always_inline)) marker_places redraw_all(const lw_published *published,
                                                                      const lw_genome *parent,
                                                                      uint8_t *cells,
                                                                      lw_random *random)
{
    const lw_scene_builder *builder = published->builder;
    canvas onto = {.spots = builder->free_spots,
                   .places = (unsigned)builder->free_count,
                   .pitch = builder->board->pitch};
    onto.cells = cells;
    marker_places places = {.player = place_of(builder->area, parent, LW_PLAYER_MARKER),
                            .exit = place_of(builder->area, parent, LW_EXIT_MARKER)};
    int draws = published->redraws;
    for (int pairs = draws / 2; pairs > 0; pairs--) {
        uint64_t bits = lw_random_bits(random);
        redraw(&onto, (uint32_t)bits, &places);
        redraw(&onto, (uint32_t)(bits >> 32), &places);
    }
    if (draws % 2 != 0)
        redraw(&onto, (uint32_t)lw_random_bits(random), &places);
    return places;
}

/* The most mirror matches that a child could have. Besides the drawn cells, the two that the
 * markers leave may change. */
static inline int most_matches(const lw_published *published, const lw_genome *parent)
{
    return lw_min(parent->mirror_matches + MATCHES_PER_CELL * (published->redraws + 2),
                  published->all_matches);
}

static inline int squared_distance(const lw_scene_builder *builder, marker_places places)
{
    lw_spot player = builder->free_spots[places.player];
    lw_spot exit = builder->free_spots[places.exit];
    return (player.x - exit.x) * (player.x - exit.x) + (player.y - exit.y) * (player.y - exit.y);
}

static inline double ceiling_of(const lw_published *published, int matches, int distance)
{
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
    int distance = squared_distance(published->builder, places);
    if (bar.violation == 0 &&
        ceiling_of(published, most_matches(published, parent), distance) < bar.fitness)
        return false;
    build_child(published, parent, child, before);
    return true;
}

/* Fitness rises with distance, so one that falls short rules out all below it. */
static inline bool has_hope(lw_published *published, int matches, int distance)
{
    if (distance <= published->hopeless[matches])
        return false;
    if (ceiling_of(published, matches, distance) >= published->hopeless_for)
        return true;
    published->hopeless[matches] = distance;
    return false;
}

/* A bar seldom falls, and while it rises all that was hopeless stays so. */
static void set_bar(lw_published *published, lw_score bar)
{
    double least = lw_earned_fitness(bar);
    if (least < published->hopeless_for)
        memset(published->hopeless, 0, ((size_t)published->all_matches + 1) * sizeof(int));
    published->hopeless_for = least;
}

/* Each loop does one thing for all the children, so that few branches hang on chance, and a child's
 * scattered writes have reached the cache before the wide reads that count its cells. */
int lw_published_mutate_each(lw_published *published, const void *const *parents,
                             void *const *children, int count, lw_score bar, lw_random *random)
{
    const lw_scene_builder *builder = published->builder;
    const lw_walker *walker = &published->scorer->walker;
    lw_redraws *batch = &published->batch;
    set_bar(published, bar);
    batch->random = *random;
    batch->count = count;
    int out_of_reach[LW_MOST_SIFTED];
    const lw_rect area = builder->area;
    for (int i = 0; i < count; i++) {
        const lw_genome *parent = parents[i];
        out_of_reach[i] = published->hopeless[most_matches(published, parent)];
        batch->player[i] = place_of(area, parent, LW_PLAYER_MARKER);
        batch->exit[i] = place_of(area, parent, LW_EXIT_MARKER);
    }
    walker->kernel->follow_markers(batch);

    int hopeful[LW_MOST_SIFTED];
    int built = 0;
    for (int i = 0; i < count; i++) {
        hopeful[built] = i;
        built += batch->distance[i] > out_of_reach[i];
    }
    uint64_t words = (uint64_t)(published->redraws + 1) / 2;
    for (int i = 0; i < built; i++)
        build_child(published, parents[hopeful[i]], children[i],
                    lw_random_after(*random, (uint64_t)hopeful[i] * words));
    *random = lw_random_after(*random, (uint64_t)count * words);

    int matches[LW_MOST_SIFTED];
    for (int i = 0; i < built; i++)
        matches[i] =
            walker->board_kernel->count_cells(builder->board, ((lw_genome *)children[i])->cells)
                .mirror_matches;
    int born = 0;
    for (int i = 0; i < built; i++) {
        int distance = batch->distance[hopeful[i]];
        /* The first test is implied by the second, and is made only to be remembered. */
        if (!has_hope(published, most_matches(published, parents[hopeful[i]]), distance) ||
            !has_hope(published, matches[i], distance))
            continue;
        if (born++ < i)
            memcpy(children[born - 1], children[i], lw_genome_size(builder->board));
    }
    return born;
}
