/* Where the published mutation leaves the player and the exit, for many children side by side. The
 * loops over children have no branches, so that the compiler makes vectors of them. */
#pragma once

#include "core/board/block.h"
#include "core/generators/scene/kernel/kernel.h"

enum {
    LANES = 8 /* children are taken so many at a time, and those beyond the count do no harm */
};

LW_INLINE void follow_draw(lw_redraws *restrict redraws, const uint32_t *restrict bits, int count)
{
    unsigned places = redraws->places;
    for (int i = 0; i < count; i++) {
        lw_redraw drawn = lw_redraw_of(bits[i], places);
        uint32_t player = redraws->player[i];
        uint32_t exit = redraws->exit[i];
        uint32_t free = 0U - ((drawn.place != player) & (drawn.place != exit));
        redraws->player[i] =
            player ^ ((player ^ drawn.place) & free & (0U - (drawn.tile == LW_SCENE_PLAYER)));
        redraws->exit[i] =
            exit ^ ((exit ^ drawn.place) & free & (0U - (drawn.tile == LW_SCENE_EXIT)));
    }
}

LW_INLINE void measure_distances(lw_redraws *redraws, int count)
{
    enum {
        SHIFT = 22 /* with it, the reciprocal divides exactly on any board, within 32 bits */
    };
    unsigned columns = redraws->columns;
    unsigned reciprocal = (1U << SHIFT) / columns + 1;
    for (int i = 0; i < count; i++) {
        int down = (int)(redraws->player[i] * reciprocal >> SHIFT) -
                   (int)(redraws->exit[i] * reciprocal >> SHIFT);
        int across = (int)redraws->player[i] - (int)redraws->exit[i] - down * (int)columns;
        redraws->distance[i] = across * across + down * down;
    }
}

static void follow_markers(lw_redraws *redraws)
{
    int count = (redraws->count + LANES - 1) / LANES * LANES;
    uint64_t words = (uint64_t)(redraws->draws + 1) / 2;
    for (int draw = 0; draw < redraws->draws; draw += 2) {
        uint32_t low[LW_MOST_SIFTED];
        uint32_t high[LW_MOST_SIFTED];
        lw_random first = lw_random_after(redraws->random, (uint64_t)draw / 2);
        for (int i = 0; i < count; i++) {
            lw_random own = first;
            uint64_t bits = lw_random_bits(&own);
            low[i] = (uint32_t)bits;
            high[i] = (uint32_t)(bits >> 32);
            first = lw_random_after(first, words);
        }
        follow_draw(redraws, low, count);
        if (draw + 1 < redraws->draws)
            follow_draw(redraws, high, count);
    }
    measure_distances(redraws, count);
}
