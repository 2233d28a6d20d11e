/* Lays out a graph, chain by chain.
 *
 * Each chain's rooms are placed, conflicts and all, and then rooms in conflict are moved until none
 * is left. When that takes too long, which is a setback, the search takes back the last chains:
 * twice as many with each setback, until it gets further than before. One thread at a time. */
#pragma once

#include "core/generators/dungeon/layout/chains.h"
#include "core/generators/dungeon/layout/moves.h"

typedef struct lw_layout_search {
    lw_random random;
    lw_chains chains;
    lw_mover mover;
    lw_layout settled; /* the chains before the one in hand, with no conflict */

    int chain;    /* the one in hand */
    int placed;   /* how many of its rooms are */
    int repairs;  /* moves since all of them were */
    int furthest; /* the most chains that were settled since it last began from nothing */
    int setbacks; /* since it last came further */
    int restarts; /* from nothing, for this layout */
    lw_spot aims[LW_MAX_DUNGEON_ROOMS];

    int failures[LW_MAX_DUNGEON_LINKS]; /* how often the chain that begins with each was given up */
    bool has_joined_stairs;             /* in any try */
} lw_layout_search;

/* The assigner must outlive the search, which must not move. False when `arena` runs out. */
bool lw_layout_search_init(lw_layout_search *search, const lw_assigner *assigner, lw_random random,
                           lw_arena *arena);

/* Begins another layout of the assigner's graph, from any assignment to it. */
void lw_layout_search_begin(lw_layout_search *search, const lw_assignment *assignment);

/* Makes one move. */
void lw_layout_search_advance(lw_layout_search *search);

/* How many rooms `settled` has. With all of them, the search is done. */
static inline int lw_layout_search_rooms(const lw_layout_search *search)
{
    const lw_chains *chains = &search->chains;
    return search->chain < chains->count ? chains->chains[search->chain].first : chains->ordered;
}

/* Its work so far, in units of a few nanoseconds. It is counted, so all machines agree on it. */
static inline int64_t lw_layout_search_effort(const lw_layout_search *search)
{
    return search->mover.router.effort;
}

/* Takes up a whole layout, to polish it. */
void lw_layout_search_resume(lw_layout_search *search, const lw_layout *layout);

/* Moves one room to a better place, if it finds one. The result is the mover's layout. */
void lw_layout_search_polish(lw_layout_search *search, int room);

/* The link whose chain was given up most often. */
int lw_layout_search_hardest_link(const lw_layout_search *search);
