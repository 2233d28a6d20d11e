#include "core/rules/templates/orientation.h"

#include <assert.h>

/* A template's rows, or its columns, as bits: [0] as they were drawn and [1] from the far end. */
typedef struct lines {
    uint64_t body[2][LW_MAX_TEMPLATE_SIDE];
    uint64_t floor[2][LW_MAX_TEMPLATE_SIDE];
} lines;

/* The lowest `count` bits, in the other order. */
static uint64_t reversed(uint64_t bits, int count)
{
    const uint64_t nibbles = UINT64_C(0x0f0f0f0f0f0f0f0f);
    const uint64_t pairs = UINT64_C(0x3333333333333333);
    const uint64_t singles = UINT64_C(0x5555555555555555);
    bits = __builtin_bswap64(bits);
    bits = (bits >> 4 & nibbles) | (bits & nibbles) << 4;
    bits = (bits >> 2 & pairs) | (bits & pairs) << 2;
    bits = (bits >> 1 & singles) | (bits & singles) << 1;
    return bits >> (64 - count);
}

static void trace_rows(const lw_template *template, lines *rows)
{
    for (int y = 0; y < template->height; y++) {
        rows->body[0][y] = template->rows[y].body;
        rows->floor[0][y] = template->rows[y].floor;
        rows->body[1][y] = reversed(rows->body[0][y], template->width);
        rows->floor[1][y] = reversed(rows->floor[0][y], template->width);
    }
}

static void trace_columns(const lw_template *template, lines *columns)
{
    for (int x = 0; x < template->width; x++) {
        uint64_t body = 0;
        uint64_t floor = 0;
        for (int y = template->height - 1; y >= 0; y--) {
            body = 2 * body + (template->rows[y].body >> x & 1);
            floor = 2 * floor + (template->rows[y].floor >> x & 1);
        }
        columns->body[0][x] = body;
        columns->floor[0][x] = floor;
        columns->body[1][x] = reversed(body, template->height);
        columns->floor[1][x] = reversed(floor, template->height);
    }
}

/* `source` is the columns if the orientation swaps the axes, and otherwise the rows. The footprint
 * keeps `memory`, which has two words for each of them. */
static lw_footprint footprint_of(const lw_template *template, lw_orientation orientation,
                                 const lines *source, uint64_t *memory)
{
    bool swaps = lw_swaps_axes(orientation);
    bool reverses_bits = swaps ? lw_reverses_y(orientation) : lw_reverses_x(orientation);
    bool reverses_order = swaps ? lw_reverses_x(orientation) : lw_reverses_y(orientation);
    int width = swaps ? template->height : template->width;
    int height = swaps ? template->width : template->height;
    for (int y = 0; y < height; y++) {
        int line = reverses_order ? height - 1 - y : y;
        memory[y] = source->body[reverses_bits][line];
        memory[height + y] = source->floor[reverses_bits][line];
    }
    return (lw_footprint){orientation, width, height, .body = memory, .floor = memory + height};
}

int lw_template_footprints(const lw_template *template, bool may_turn, bool may_mirror,
                           lw_footprint footprints[LW_ORIENTATIONS], lw_arena *arena)
{
    assert(template->width > 0 && template->height > 0);
    int turns = may_turn ? LW_DIRECTIONS : 1;
    int count = may_mirror ? 2 * turns : turns;
    size_t words = 2 * (size_t)lw_max(template->width, template->height);
    uint64_t *memory = lw_arena_take(arena, (size_t)count * words, sizeof *memory);
    if (!memory)
        return 0;
    lines rows;
    lines columns;
    trace_rows(template, &rows);
    trace_columns(template, &columns);
    for (int i = 0; i < count; i++, memory += words) {
        lw_orientation orientation = {.turn = i % turns, .mirror = i >= turns};
        const lines *source = lw_swaps_axes(orientation) ? &columns : &rows;
        footprints[i] = footprint_of(template, orientation, source, memory);
    }
    return count;
}
