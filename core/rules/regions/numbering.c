/* Each connected piece of one label becomes a region, in the order of their first cells. A crumb, a
 * piece that is too small for that, joins a neighbour. */
#include "core/grid/runs.h"
#include "core/grid/union_find.h"
#include "core/rules/regions/division.h"

#include <assert.h>

enum {
    BODIES_IN_CRUMB = 2, /* a crumb has no more cells than so many bodies as wide as a passage */
    LARGEST_CRUMB = BODIES_IN_CRUMB * LW_MAX_PASSAGE_WIDTH * LW_MAX_PASSAGE_WIDTH,
};

/* A piece is named by its root among the runs. */
typedef struct numbering {
    lw_division *work;
    lw_runs runs;
    int *regions; /* for each piece; LW_NO_REGION until it has one */
} numbering;

typedef struct crumb {
    int count;
    int cells[LARGEST_CRUMB];
    int neighbour; /* the cell of another label that a flood sees last, or LW_NO_CELL */
} crumb;

static int piece_at(numbering *pieces, int cell)
{
    return lw_union_find_root(pieces->runs.parts, lw_run_at(&pieces->runs, cell));
}

static bool holds(const crumb *small, int cell)
{
    for (int i = 0; i < small->count; i++) {
        if (small->cells[i] == cell)
            return true;
    }
    return false;
}

static void flood_crumb(numbering *pieces, int first, crumb *small)
{
    const int *labels = pieces->work->labels;
    int piece = piece_at(pieces, first);
    small->cells[0] = first;
    small->count = 1;
    small->neighbour = LW_NO_CELL;
    for (int head = 0; head < small->count; head++) {
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = small->cells[head] + pieces->work->steps.to[i];
            if (labels[next] == LW_NO_LABEL)
                continue;
            if (labels[next] != labels[first])
                small->neighbour = next;
            else if (piece_at(pieces, next) == piece && !holds(small, next))
                small->cells[small->count++] = next;
        }
    }
    assert(small->count == pieces->runs.sizes[piece]);
}

/* Makes one piece of a cell's and of those beside it that have its label and no region yet. */
static void merge_around(numbering *pieces, int cell)
{
    const int *labels = pieces->work->labels;
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int next = cell + pieces->work->steps.to[i];
        int own = piece_at(pieces, cell);
        int other = piece_at(pieces, next);
        if (labels[next] == labels[cell] && pieces->regions[other] == LW_NO_REGION &&
            lw_union_find_join(pieces->runs.parts, other, own))
            pieces->runs.sizes[own] += pieces->runs.sizes[other];
    }
}

/* The crumb takes a neighbour's label, and its region if it has one yet. False if it stands alone.
 */
static bool join_neighbour(numbering *pieces, int first)
{
    int *labels = pieces->work->labels;
    crumb small;
    flood_crumb(pieces, first, &small);
    if (small.neighbour == LW_NO_CELL)
        return false;
    int region = pieces->regions[piece_at(pieces, small.neighbour)];
    pieces->regions[piece_at(pieces, first)] = region;
    for (int i = 0; i < small.count; i++)
        labels[small.cells[i]] = labels[small.neighbour];
    for (int i = 0; region == LW_NO_REGION && i < small.count; i++)
        merge_around(pieces, small.cells[i]);
    return true;
}

/* A crumb that joins a piece with no region yet makes a larger one, which is looked at again from
 * its next cell. */
static void number_run(numbering *pieces, int run)
{
    lw_tilemap_notes *notes = pieces->work->map->notes;
    int width = pieces->work->passage_width;
    for (int cell = pieces->runs.starts[run]; cell < pieces->runs.starts[run + 1]; cell++) {
        int piece = piece_at(pieces, cell);
        if (pieces->regions[piece] != LW_NO_REGION)
            return;
        if (pieces->runs.sizes[piece] <= BODIES_IN_CRUMB * width * width &&
            join_neighbour(pieces, cell))
            continue;
        /* Regions beyond the last number share it. */
        pieces->regions[piece] = lw_min(notes->region_count, LW_NO_REGION - 1);
        notes->region_count = pieces->regions[piece] + 1;
    }
}

static void paint_regions(numbering *pieces)
{
    lw_division *work = pieces->work;
    int size = work->map->size;
    uint16_t *restrict regions = work->map->regions;
    int *restrict wide = lw_scratch_take(work->scratch, size, sizeof *wide, "regions of cells");
    lw_runs_paint(&pieces->runs, pieces->regions, wide);
    for (int cell = 0; cell < size; cell++)
        regions[cell] = (uint16_t)wide[cell];
    lw_scratch_release(work->scratch, wide);
}

void lw_number_regions(lw_division *work)
{
    lw_tilemap *map = work->map;
    numbering pieces = {.work = work, .runs = lw_runs_take(map->size, map->pitch, work->scratch)};
    lw_runs *runs = &pieces.runs;
    lw_runs_of_labels(runs, work->labels, work->scratch);
    int *regions = lw_scratch_take(work->scratch, runs->count, sizeof *regions, "regions of runs");
    pieces.regions = regions;
    for (int run = 0; run < runs->count; run++)
        regions[run] = LW_NO_REGION;

    map->notes->region_count = 0;
    for (int run = 0; run < runs->count; run++) {
        /* A run whose parent has a region is of a piece that has. */
        if ((regions[runs->parts[run]] == LW_NO_REGION) &
            (work->labels[runs->starts[run]] != LW_NO_LABEL))
            number_run(&pieces, run);
    }
    for (int run = 0; run < runs->count; run++)
        regions[run] = regions[lw_union_find_root(runs->parts, runs->parts[run])];
    paint_regions(&pieces);
    lw_scratch_release(work->scratch, regions);
    lw_runs_release(runs, work->scratch);
}
