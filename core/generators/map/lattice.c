/* The lines and the blocks of a lattice. links.c joins its lots. */
#include "core/generators/map/lattice.h"

#include "core/generators/map/links.h"

enum {
    /* Lots of a chunk's lattice beyond those that reach into it, on both sides together. */
    OVERHANG = 4
};

bool lw_lattice_init(lw_lattice *lattice, int least_spacing, lw_arena *arena)
{
    lw_spot size = lattice->canvas->size;
    lattice->stride = (size.x + 1) / least_spacing + OVERHANG + 1;
    int rows = (size.y + 1) / least_spacing + OVERHANG + 1;
    lattice->most_lots = lattice->stride * rows;
    lattice->columns.starts = lw_arena_take(arena, (size_t)lattice->stride + 1, sizeof(int));
    lattice->rows.starts = lw_arena_take(arena, (size_t)rows + 1, sizeof(int));
    lattice->lots = lw_arena_take(arena, (size_t)lattice->most_lots, sizeof *lattice->lots);
    lattice->order = lw_arena_take(arena, 2 * (size_t)lattice->most_lots, sizeof *lattice->order);
    return lattice->columns.starts && lattice->rows.starts && lattice->lots && lattice->order;
}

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
        axis->starts[i] = i == count || (mirrored && 2 * i > count)
                              ? cells + 1 - axis->starts[count - i]
                              : lw_clamp(start, axis->starts[i - 1] + pitch, latest);
    }
}

/* Moves a line off an anchor, toward the larger of its two lots. */
static void avoid(const lw_axis *axis, int at)
{
    for (int i = 1; i < axis->count; i++) {
        if (axis->starts[i] - 1 == at)
            axis->starts[i] +=
                2 * axis->starts[i] > axis->starts[i - 1] + axis->starts[i + 1] ? -1 : 1;
    }
}

static lw_random world_random(const lw_lattice *lattice, int64_t x, int64_t y)
{
    lw_random random = lattice->world;
    random.state = lw_random_bits(&random) ^ (uint64_t)x;
    random.state = lw_random_bits(&random) ^ (uint64_t)y;
    return random;
}

/* Neighbouring chunks overlap by one cell of the world, so that they agree on it. */
static void divide_world(const lw_lattice *lattice, lw_axis *axis, int cells, int chunk,
                         int spacing)
{
    int64_t origin = (int64_t)chunk * (cells - 1);
    int64_t which = axis == &lattice->rows ? INT64_MAX : INT64_MIN;
    int play = lw_clamp(spacing - 1 - lattice->def.least_lot, 0,
                        1 + spacing * lattice->def.jitter_percent / 50);
    axis->first = (origin - (origin < 0 ? spacing - 1 : 0)) / spacing - 1;
    axis->count = cells / spacing + OVERHANG;
    for (int i = 0; i <= axis->count; i++) {
        lw_random random = world_random(lattice, axis->first + i, which);
        axis->starts[i] =
            (int)((axis->first + i) * spacing - origin) + lw_random_between(&random, -play, 0);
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
}

static void read_genes(const lw_lattice *lattice, const lw_wall_genes *genes)
{
    /* A lot that comes within this of an edge has links that bear on those across it. */
    int margin = 2 + genes->spacing / 2;
    lw_rect inner =
        lw_rect_grown((lw_rect){0, 0, lattice->canvas->size.x, lattice->canvas->size.y}, -margin);
    inner = (lw_rect){inner.x, inner.y, lw_max(inner.width, 0), lw_max(inner.height, 0)};
    lw_lot *lot = lattice->lots;
    for (int y = 0; y < lattice->rows.count; y++) {
        for (int x = 0; x < lattice->columns.count; x++, lot++) {
            lw_rect span = {x, y, 1, 1};
            int index = (int)(lot - lattice->lots);
            *lot = (lw_lot){.block = index, .span = span, .joined = index};
            lw_rect area = lw_lattice_area(lattice, span);
            lot->is_shared =
                lattice->is_chunk &&
                (lattice->is_world || !lw_rect_holds(inner, (lw_spot){area.x, area.y}) ||
                 !lw_rect_holds(inner,
                                (lw_spot){area.x + area.width - 1, area.y + area.height - 1}));
            if (!lot->is_shared) {
                lot->gene = genes->lots[y * lattice->stride + x];
                continue;
            }
            lw_random random =
                world_random(lattice, lattice->columns.first + x, lattice->rows.first + y);
            uint64_t bits = lw_random_bits(&random);
            lot->gene =
                (lw_lot_gene){{(uint8_t)bits, (uint8_t)(bits >> 8)}, (uint16_t)(bits >> 16)};
        }
    }
}

static bool is_single(const lw_lattice *lattice, int lot)
{
    const lw_rect *span = &lattice->lots[lattice->lots[lot].block].span;
    return span->width == 1 && span->height == 1;
}

/* Merges a rectangle of lots and its images, if they are all free and do not overlap in part. */
static void merge(const lw_lattice *lattice, lw_rect span)
{
    lw_grid_symmetry symmetry = lattice->canvas->symmetry;
    lw_spot size = lw_lattice_size(lattice);
    if (span.x < 0 || span.y < 0 || span.x + span.width > size.x || span.y + span.height > size.y)
        return;
    for (int image = 1; image < lw_symmetry_order(symmetry); image++) {
        lw_rect other = lw_rect_image(symmetry, size, span, image);
        bool is_same = other.x == span.x && other.y == span.y && other.width == span.width;
        if (!is_same && lw_rects_overlap(span, other))
            return;
    }
    for (int i = 0; i < span.width * span.height; i++) {
        if (!is_single(lattice, lw_lot_at(lattice, (lw_spot){span.x + i % span.width,
                                                             span.y + i / span.width})))
            return;
    }
    for (int image = 0; image < lw_symmetry_order(symmetry); image++) {
        lw_rect part = lw_rect_image(symmetry, size, span, image);
        int block = lw_lot_at(lattice, (lw_spot){part.x, part.y});
        lattice->lots[block].span = part;
        for (int i = 0; i < part.width * part.height; i++) {
            lw_lot *lot = &lattice->lots[block + i / part.width * size.x + i % part.width];
            lot->block = lot->joined = block;
        }
    }
}

/* Squares of four lots, laid like bricks, each merge a pair, two pairs or all. No square depends on
 * another, which a chunk needs. */
static void merge_square(const lw_lattice *lattice, lw_spot corner, const lw_lot *lot)
{
    lw_random random = lw_lot_random(lot, -1);
    if (!lw_random_percent(&random, lattice->def.block_percent))
        return;
    if (lattice->def.square_blocks || lw_random_percent(&random, 14)) {
        int side =
            lattice->def.square_blocks && !lattice->is_chunk ? lw_random_between(&random, 2, 3) : 2;
        merge(lattice, (lw_rect){corner.x, corner.y, lw_random_between(&random, 2, side), side});
        return;
    }
    bool is_wide = lw_random_percent(&random, 55);
    int half = lw_random_below(&random, 2);
    merge(lattice, is_wide ? (lw_rect){corner.x, corner.y + half, 2, 1}
                           : (lw_rect){corner.x + half, corner.y, 1, 2});
}

static void merge_blocks(const lw_lattice *lattice, const lw_wall_genes *genes)
{
    enum {
        FEWEST_LOTS = 9 /* below which merging leaves too few rooms */
    };
    lw_spot size = lw_lattice_size(lattice);
    if (lattice->count < FEWEST_LOTS)
        return;
    lw_random random = {~(uint64_t)genes->seed};
    if (lattice->def.has_nave && lattice->canvas->symmetry != LW_ASYMMETRIC && size.y > 2) {
        int length = lw_random_between(&random, 2, lw_min(size.y - 1, 5));
        int top = lw_random_below(&random, size.y - length + 1);
        merge(lattice, (lw_rect){size.x / 2, top, 1, length});
    }
    int shift = lattice->is_chunk ? 0 : lw_random_below(&random, 4);
    for (int y = (int)((lattice->rows.first + shift) & 1); y < size.y; y += 2) {
        int64_t course = (lattice->rows.first + y + shift) / 2;
        for (int x = (int)((lattice->columns.first + course) & 1); x < size.x; x += 2)
            merge_square(lattice, (lw_spot){x, y}, &lattice->lots[y * size.x + x]);
    }
}

void lw_lattice_lay(lw_lattice *lattice, const lw_wall_genes *genes)
{
    lw_lattice_divide(lattice, genes);
    read_genes(lattice, genes);
    merge_blocks(lattice, genes);
    lw_lattice_link(lattice);
}

static int lot_along(const lw_axis *axis, int at)
{
    int index = 0;
    while (index + 1 < axis->count && axis->starts[index + 1] <= at)
        index++;
    return index;
}

lw_lot_gene *lw_lattice_gene_at(const lw_lattice *lattice, lw_wall_genes *genes, lw_spot spot)
{
    int lot = lw_lot_at(lattice, (lw_spot){lot_along(&lattice->columns, spot.x),
                                           lot_along(&lattice->rows, spot.y)});
    int first = lot;
    for (int image = 1; image < lw_symmetry_order(lattice->canvas->symmetry); image++)
        first = lw_min(first, lw_lot_image(lattice, lot, image));
    lw_spot place = lw_lot_place(lattice, first);
    return &genes->lots[place.y * lattice->stride + place.x];
}

bool lw_block_leads(const lw_lattice *lattice, int lot)
{
    for (int image = 0; image < lw_symmetry_order(lattice->canvas->symmetry); image++) {
        if (lattice->lots[lw_lot_image(lattice, lot, image)].block < lot)
            return false;
    }
    return true;
}

lw_spot lw_anchor_in(const lw_lattice *lattice, lw_rect area)
{
    area.width++;
    area.height++;
    for (int i = 0; i < LW_COUNT(lattice->anchors) && !lw_is_nowhere(lattice->anchors[i]); i++) {
        lw_orbit orbit =
            lw_orbit_of(lattice->canvas->symmetry, lattice->canvas->size, lattice->anchors[i]);
        for (int image = 0; image < orbit.count; image++) {
            if (lw_rect_holds(area, orbit.spots[image]))
                return orbit.spots[image];
        }
    }
    return LW_NOWHERE;
}
