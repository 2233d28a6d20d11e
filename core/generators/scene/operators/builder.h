/* Builds and edits genomes: the problem's `random` and `mutate`.
 *
 * A style gives a level its character. It lays out the first population, so that a level looks
 * right at any size, and lists edits that keep that character while the search improves on it. */
#pragma once

#include "core/generators/scene/request/options.h"
#include "core/grid/flood.h"

/* Which axes are mirrored, as bits. */
enum {
    LW_MIRROR_NONE = 0,
    LW_MIRROR_X = 1, /* left and right match */
    LW_MIRROR_Y = 2,
    LW_MIRROR_BOTH = LW_MIRROR_X | LW_MIRROR_Y,
};

/* One run's fixed facts and scratch space. One thread at a time. */
typedef struct lw_scene_builder {
    const lw_scene_settings *settings;
    const lw_board *board;
    const struct lw_scene_style *style;
    bool as_published; /* the noise style, with no constraints to help it meet */
    unsigned mirror;
    lw_spot start; /* where the seed wants the player, or LW_NOWHERE */
    lw_rect area;  /* the board less its border */

    uint8_t *pins;                      /* for each cell a tile, or LW_SCENE_FREE */
    lw_spot pinned_markers[LW_MARKERS]; /* or LW_NOWHERE */
    lw_spot *free_spots;
    int free_count;

    /* Scratch, with room for every cell; `deque` for twice as many. */
    lw_flood *flood;
    uint16_t *deque;
    uint8_t *marks;
} lw_scene_builder;

/* The builder at work on one genome. */
typedef struct lw_brush {
    const lw_scene_builder *builder;
    const lw_board *board;
    lw_genome *genome;
    lw_random *random;
    unsigned mirror;
} lw_brush;

/* An edit returns whether it changed anything. */
typedef struct lw_edit {
    bool (*apply)(const lw_brush *brush);
    int share; /* of 100 */
} lw_edit;

typedef struct lw_scene_style {
    void (*lay_out)(const lw_brush *brush); /* paints the free cells, which start as wall */
    const lw_edit *edits;                   /* their shares add up to 100 */
    int moat_percent; /* of hazard groups, how many replace a thin wall, as a shortcut for the bold
                       */
    int longest_moat;
    bool puddles;         /* the others are blobs in the floor, and not rectangles */
    bool loose_treasure;  /* collectibles are not mirrored */
    int one_axis_percent; /* of mirrored levels, how many are so on one axis only */
} lw_scene_style;

/* `style` is the one that `settings` names. They and `board` must outlive the builder, whose memory
 * is in `arena`. False when that runs out. `random` settles what the whole population shares. */
bool lw_scene_builder_init(lw_scene_builder *builder, const lw_scene_settings *settings,
                           const lw_scene_style *style, const lw_board *board, lw_random random,
                           lw_arena *arena);

/* Both leave a genome that keeps the pins and has one player, one exit and, if wanted, one key.
 * Editing returns false where it found nothing to change. */
void lw_scene_build(const lw_scene_builder *builder, lw_genome *genome, lw_random *random);
bool lw_scene_edit(const lw_scene_builder *builder, const lw_genome *parent, lw_genome *child,
                   lw_random *random);
