#include "core/grid/terrain.h"

#include <assert.h>

/* Dividing a cell's index by a reciprocal of 32 bits is exact while index x pitch fits in as many.
 */
_Static_assert((uint64_t)LW_TERRAIN_MAX_SIDE *LW_TERRAIN_MAX_SIDE *LW_TERRAIN_MAX_SIDE <=
                   UINT32_MAX,
               "the largest grid's rows are found exactly");

/* Whether a neighbour is entered cannot be predicted, so no branch hangs on it. */
void lw_terrain_flood(const lw_terrain *terrain, lw_flood *flood)
{
    assert(terrain->pitch <= LW_TERRAIN_MAX_SIDE && terrain->height <= LW_TERRAIN_MAX_SIDE);
    assert(terrain->width <= terrain->pitch);
    assert((terrain->height - 1) * terrain->pitch + terrain->width <= flood->nodes);
    const uint8_t *cells = terrain->cells;
    const uint8_t *access = terrain->access;
    int *distances = flood->distances;
    int *order = flood->order;
    int pitch = terrain->pitch;
    int last_column = terrain->width - 1;
    int last_row = terrain->height - 1;
    /* Multiplying by this divides by the pitch. */
    uint64_t reciprocal = (UINT64_C(1) << 32) / (unsigned)pitch + 1;

    int count = flood->count;
    for (int next = flood->spread; next < count; next++) {
        int here = order[next];
        int further = distances[here] + 1;
        if (access[cells[here]] == LW_ACCESS_END && further > 1)
            continue;
        int y = (int)((unsigned)here * reciprocal >> 32);
        int x = here - y * pitch;
        /* A step off the grid stays where it is, on a cell that is reached already. */
        const int beside[LW_DIRECTIONS] = {y > 0 ? here - pitch : here, here + (x < last_column),
                                           y < last_row ? here + pitch : here, here - (x > 0)};
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int cell = beside[i];
            int enters = (distances[cell] == LW_UNREACHED) & access[cells[cell]];
            distances[cell] &= further | (enters - 1);
            order[count] = cell;
            count += enters;
        }
    }
    flood->count = count;
    flood->spread = count;
}
