/* The published style: uniformly random tiles, and 5% of them drawn anew in every child. */
#include "core/scene/craft/edits.h"
#include "core/scene/craft/markers.h"

enum {
    CELLS_PER_REDRAWN = 20,
    DRAWN_TILES = LW_COLLECTIBLE + 1, /* all but the key */
};

static void lay_out(const lw_brush *brush)
{
    for (int i = 0; i < brush->shop->free_count; i++) {
        int cell = lw_cell(brush->board, brush->shop->free_spots[i]);
        brush->genome->cells[cell] = (uint8_t)lw_random_between(brush->random, LW_EMPTY, LW_COLLECTIBLE);
    }
}

/* Takes a number below `bound` off the top of a fraction, and leaves the rest for the next. */
static inline unsigned take(uint32_t *fraction, unsigned bound)
{
    uint64_t scaled = (uint64_t)*fraction * bound;
    *fraction = (uint32_t)scaled;
    return (unsigned)(scaled >> 32);
}

/* A spot in one word, so that choosing between two is one instruction. */
static inline unsigned pack(unsigned x, unsigned y)
{
    return y << 8 | x;
}

static inline unsigned lift(const lw_board *board, lw_genome *genome, lw_marker marker)
{
    genome->cells[lw_cell(board, lw_marker_spot(genome, marker))] = LW_EMPTY;
    return pack(genome->marker_x[marker], genome->marker_y[marker]);
}

static inline void set_down(const lw_board *board, lw_genome *genome, lw_marker marker, unsigned packed)
{
    lw_spot spot = {(int)(packed & 0xff), (int)(packed >> 8)};
    genome->cells[lw_cell(board, spot)] = (uint8_t)LW_MARKER_TILES[marker];
    lw_marker_note(genome, marker, spot);
}

/* One draw in three moves a marker, which no branch could predict. So the player and the exit are
 * lifted off the board, leaving empty cells, and are set down at the end. */
void lw_mutate_as_published(const lw_workshop *shop, lw_genome *genome, lw_random *random)
{
    const lw_board board = *shop->board;
    const uint8_t *pins = shop->pins;
    lw_random stream = *random;
    unsigned player = lift(&board, genome, LW_PLAYER_MARKER);
    unsigned exit = lift(&board, genome, LW_EXIT_MARKER);

    uint64_t bits = 0;
    int count = (board.width * board.height + CELLS_PER_REDRAWN / 2) / CELLS_PER_REDRAWN;
    for (int i = 0; i < count; i++) {
        bits = i % 2 == 0 ? lw_random_bits(&stream) : bits >> 32;
        uint32_t fraction = (uint32_t)bits;
        unsigned x = take(&fraction, (unsigned)board.width);
        unsigned y = take(&fraction, (unsigned)board.height);
        unsigned tile = take(&fraction, DRAWN_TILES);
        unsigned spot = pack(x, y);
        unsigned cell = y * (unsigned)board.pitch + x;
        if (spot == player || spot == exit || pins[cell] != LW_FREE)
            continue;
        genome->cells[cell] = (uint8_t)(tile > LW_EMPTY ? tile : LW_EMPTY);
        player ^= (player ^ spot) & -(unsigned)(tile == LW_PLAYER);
        exit ^= (exit ^ spot) & -(unsigned)(tile == LW_EXIT);
    }

    set_down(&board, genome, LW_PLAYER_MARKER, player);
    set_down(&board, genome, LW_EXIT_MARKER, exit);
    *random = stream;
}

/* With constraints to keep, a cell at a time: a child with 5% redrawn would seldom keep them. */
static const lw_edit EDITS[] = {{lw_redraw_cell, 85}, {lw_move_marker, 15}};

const lw_style LW_NOISE_STYLE = {.lay_out = lay_out, .edits = EDITS, .hazard_motif = LW_PUDDLES};
