/* The genome: a puzzle built backward from its exit, each tile in plain line of the one before.
 *
 * A tile is kept only if no wrong move from it leads to a shortcut. The right move leads to the
 * shorter chain, which has none either, so every chain is a sound ending of the wanted puzzle. One
 * that ran out of room is not thrown away: the search cuts it back and grows it again.
 *
 * Every win ends by leaving the last door, so further exits are placed in line with that. */
#pragma once

#include "core/base/random.h"
#include "core/generators/puzzle/agent.h"
#include "core/generators/puzzle/options.h"

typedef struct lw_puzzle_chain {
    int length;
    lw_puzzle_cell cells[LW_PUZZLE_MAX_TILES]; /* the exit first */
} lw_puzzle_chain;

/* A place in a chain. */
typedef struct lw_chain_link {
    char symbol;
    uint8_t
        anchor; /* the earlier place that it is in line with, and that the solution goes on to */
    uint8_t points; /* what the solution holds on leaving it */
    uint8_t keys;
} lw_chain_link;

typedef struct lw_chain_builder {
    const lw_puzzle_settings *settings;
    int length; /* of a whole chain */
    lw_chain_link links[LW_PUZZLE_MAX_TILES];
    lw_puzzle_board board;
    lw_agent agent;
    int states_left; /* for the chain in hand */
} lw_chain_builder;

/* `settings` must outlive the builder, which must not move. `random` settles when each key
 * is picked up. False when memory runs out. */
bool lw_chain_builder_init(lw_chain_builder *builder, const lw_puzzle_settings *settings,
                           lw_random random, lw_arena *arena);

/* Puts the first `length` tiles of `chain` on the builder's board. */
void lw_chain_lay(lw_chain_builder *builder, const lw_puzzle_chain *chain, int length);

/* Keeps the first `kept` tiles of `chain` and adds as many as it can, each as near as it can be to
 * its cell in `guide`. The tile at the place `changed`, and any beyond the guide, go at random. */
void lw_chain_grow(lw_chain_builder *builder, lw_puzzle_chain *chain, int kept,
                   const lw_puzzle_chain *guide, int changed, lw_random *random);
