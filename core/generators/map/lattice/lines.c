#include "core/generators/map/lattice/lines.h"

#include <assert.h>

/* Under a symmetry the count is odd, so that a lot and not a line lies on the axis. */
static void divide(const lw_lattice *lattice, lw_axis *axis, int cells, bool mirrored, int spacing,
                   lw_random random)
{
    int length = cells - 2 * lattice->border + 1;
    int most = lw_max(1, length / lw_min(spacing, lattice->def.least_lot + 1));
    int count = lw_clamp((length + spacing / 2) / spacing, 1, most);
    if (mirrored && count % 2 == 0)
        count += count < most && (length > count * spacing || count == 2) ? 1 : -1;
    int pitch = lw_min(length / count, lattice->def.least_lot + 1); /* of the smallest lot */
    int jitter = (length / count * lattice->def.jitter_percent + 50) / 100;
    axis->count = count;
    axis->first = 0;
    axis->starts[0] = lattice->border;
    for (int i = 1; i <= count; i++) {
        int latest = mirrored ? (cells + 1 - (count - 2 * i) * pitch) / 2
                              : lattice->border + length - (count - i) * pitch;
        int start =
            lattice->border + i * length / count + lw_random_between(&random, -jitter, jitter);
        bool is_image = i == count || (mirrored && 2 * i > count);
        axis->starts[i] = is_image ? cells + 1 - axis->starts[count - i]
                                   : lw_clamp(start, axis->starts[i - 1] + pitch, latest);
    }
}

/* Moves a line off an anchor, toward the larger of its two lots. */
static void avoid(lw_axis *axis, int at)
{
    for (int i = 1; i < axis->count; i++) {
        if (axis->starts[i] - 1 == at)
            axis->starts[i] +=
                2 * axis->starts[i] > axis->starts[i - 1] + axis->starts[i + 1] ? -1 : 1;
    }
}

/* Neighbouring chunks overlap by one cell of the world, so that they agree on it. */
static void divide_world(const lw_lattice *lattice, lw_axis *axis, int cells, int chunk,
                         int spacing)
{
    int64_t origin = (int64_t)chunk * (cells - 1);
    /* Lines draw from places that no lot has. */
    int64_t stream = axis == &lattice->rows ? INT64_MAX : INT64_MIN;
    /* A line moves only backward, and so by twice the jitter. */
    int most_shift = lw_clamp(spacing - 1 - lattice->def.least_lot, 0,
                              1 + 2 * spacing * lattice->def.jitter_percent / 100);
    axis->first = (origin - (origin < 0 ? spacing - 1 : 0)) / spacing - 1;
    axis->count = cells / spacing + LW_CHUNK_OVERHANG;
    for (int i = 0; i <= axis->count; i++) {
        lw_random random = lw_world_random(lattice, axis->first + i, stream);
        axis->starts[i] = (int)((axis->first + i) * spacing - origin) +
                          lw_random_between(&random, -most_shift, 0);
    }
}

void lw_lattice_divide(lw_lattice *lattice, const lw_wall_genes *genes)
{
    lw_spot size = lattice->canvas->size;
    lw_grid_symmetry symmetry = lattice->canvas->symmetry;
    if (lattice->is_chunk) {
        divide_world(lattice, &lattice->columns, size.x, lattice->chunk.x, genes->spacing);
        divide_world(lattice, &lattice->rows, size.y, lattice->chunk.y, genes->spacing);
    } else {
        divide(lattice, &lattice->columns, size.x, symmetry != LW_ASYMMETRIC, genes->spacing,
               (lw_random){genes->seed});
        divide(lattice, &lattice->rows, size.y, symmetry > LW_MIRRORED, genes->spacing,
               (lw_random){genes->seed + (symmetry != LW_QUARTER_TURN)});
    }
    bool lines_may_move = !lattice->is_chunk && symmetry == LW_ASYMMETRIC &&
                          genes->spacing > lattice->def.least_lot + 1;
    for (int i = 0; lines_may_move && i < LW_COUNT(lattice->anchors); i++) {
        avoid(&lattice->columns, lattice->anchors[i].x);
        avoid(&lattice->rows, lattice->anchors[i].y);
    }
    lattice->count = lattice->columns.count * lattice->rows.count;
    assert(lattice->columns.count <= lattice->stride &&
           lattice->rows.count * lattice->stride <= lattice->most_lots);
}
