#include "core/grid/runs.h"

#include "core/grid/flags.h"
#include "core/grid/union_find.h"

#include <assert.h>
#include <string.h>

static int groups_of(int cells)
{
    return (cells + LW_RUN_GROUP - 1) / LW_RUN_GROUP;
}

/* Room for a flag for each cell of whole groups. The first is 1, and the spare ones are 0. */
static uint8_t *take_flags(int cells, lw_scratch *scratch)
{
    uint8_t *flags = lw_scratch_take(scratch, cells + LW_RUN_GROUP, 1, "flags");
    memset(flags + cells, 0, LW_RUN_GROUP);
    flags[0] = 1;
    return flags;
}

lw_runs lw_runs_take(int cells, int pitch, lw_scratch *scratch)
{
    assert(pitch >= 3 && cells >= 3 * pitch);
    lw_runs runs = {.cells = cells, .pitch = pitch};
    /* The first row is one run, so there are fewer runs than cells. */
    runs.before_group =
        lw_scratch_take(scratch, groups_of(cells), sizeof(int), "runs before groups");
    runs.in_group = lw_scratch_take(scratch, groups_of(cells), LW_RUN_GROUP, "runs in groups");
    runs.starts = lw_scratch_take(scratch, cells, sizeof(int), "starts of runs");
    runs.parts = lw_scratch_take(scratch, cells, sizeof(int), "parts of runs");
    runs.sizes = lw_scratch_take(scratch, cells, sizeof(int), "sizes of parts");
    return runs;
}

void lw_runs_release(const lw_runs *runs, lw_scratch *scratch)
{
    lw_scratch_release(scratch, runs->sizes);
    lw_scratch_release(scratch, runs->parts);
    lw_scratch_release(scratch, runs->starts);
    lw_scratch_release(scratch, runs->in_group);
    lw_scratch_release(scratch, runs->before_group);
}

/* Begins a run at each flagged cell. */
static void cut(lw_runs *runs, const uint8_t *restrict flags)
{
    int *restrict before_group = runs->before_group;
    uint8_t *restrict in_group = runs->in_group;
    runs->count = lw_list_flagged(flags, runs->cells, runs->starts);
    runs->starts[runs->count] = runs->cells;
    for (int cell = 0, run = -1, cells = runs->cells; cell < cells; cell += LW_RUN_GROUP) {
        uint64_t sums = 0;
        memcpy(&sums, flags + cell, sizeof sums);
        sums *= UINT64_C(0x0101010101010101); /* adds to each byte all those below it */
        memcpy(in_group + cell, &sums, sizeof sums);
        *before_group++ = run;
        run += (int)(sums >> 56);
    }
    lw_union_find_reset(runs->parts, runs->count);
}

/* Joins each flagged cell's run to that of the cell `back` before it. The earlier root stays. */
static void join(lw_runs *runs, const uint8_t *flags, int back, lw_scratch *scratch)
{
    int *cells = lw_scratch_take(scratch, runs->cells, sizeof *cells, "touching cells");
    int count = lw_list_flagged(flags, runs->cells, cells);
    for (int i = 0; i < count; i++) {
        int own = lw_union_find_root(runs->parts, lw_run_at(runs, cells[i]));
        int other = lw_union_find_root(runs->parts, lw_run_at(runs, cells[i] - back));
        runs->parts[lw_max(own, other)] = lw_min(own, other);
    }
    lw_scratch_release(scratch, cells);
}

/* A run's parent comes before it, so one pass takes each to its root. */
static void flatten(lw_runs *runs)
{
    for (int run = 0, count = runs->count; run < count; run++) {
        runs->parts[run] = runs->parts[runs->parts[run]];
        runs->sizes[run] = 0;
        runs->sizes[runs->parts[run]] += lw_run_length(runs, run);
    }
}

/* Joins the runs that touch only by a corner, where the upper lies to one `side`: -1 or 1. */
static void join_corners(lw_runs *runs, const uint8_t *restrict mask, uint8_t *restrict flags,
                         int side, lw_scratch *scratch)
{
    int pitch = runs->pitch;
    for (int cell = pitch + 1, end = runs->cells - 1; cell < end; cell++)
        flags[cell] = (uint8_t)(mask[cell] & mask[cell - pitch + side] &
                                ~(mask[cell - pitch] | mask[cell + side]));
    join(runs, flags, pitch - side, scratch);
}

void lw_runs_of_mask(lw_runs *runs, const uint8_t *restrict mask, lw_touch touch,
                     lw_scratch *scratch)
{
    int cells = runs->cells;
    int pitch = runs->pitch;
    uint8_t *restrict flags = take_flags(cells, scratch);
    for (int cell = 1; cell < cells; cell++)
        flags[cell] = mask[cell] ^ mask[cell - 1];
    cut(runs, flags);

    /* Only the first cell at which two runs touch is flagged. */
    memset(flags, 0, (size_t)pitch + 1);
    for (int cell = pitch + 1; cell < cells; cell++)
        flags[cell] =
            (uint8_t)(mask[cell] & mask[cell - pitch] & ~(mask[cell - 1] & mask[cell - pitch - 1]));
    join(runs, flags, pitch, scratch);
    for (int side = -1; touch == LW_BY_CORNERS_TOO && side <= 1; side += 2)
        join_corners(runs, mask, flags, side, scratch);
    flatten(runs);
    lw_scratch_release(scratch, flags);
}

void lw_runs_of_labels(lw_runs *runs, const int *restrict labels, lw_scratch *scratch)
{
    int cells = runs->cells;
    int pitch = runs->pitch;
    uint8_t *restrict flags = take_flags(cells, scratch);
    for (int cell = 1; cell < cells; cell++)
        flags[cell] = labels[cell] != labels[cell - 1];
    cut(runs, flags);

    memset(flags, 0, (size_t)pitch + 1);
    for (int cell = pitch + 1; cell < cells; cell++) {
        int label = labels[cell];
        flags[cell] = (label != 0) & (label == labels[cell - pitch]) &
                      ((label != labels[cell - 1]) | (label != labels[cell - pitch - 1]));
    }
    join(runs, flags, pitch, scratch);
    flatten(runs);
    lw_scratch_release(scratch, flags);
}

/* A stroke has a fixed length, so that most runs take one. The next paints over what it spills. */
void lw_runs_paint(const lw_runs *runs, const int *restrict values, int *restrict cells)
{
    enum {
        STROKE = 16
    };
    const int *restrict starts = runs->starts;
    int run = 0;
    for (int last = runs->cells - STROKE; starts[run + 1] <= last; run++) {
        for (int cell = starts[run]; cell < starts[run + 1]; cell += STROKE) {
            for (int i = 0; i < STROKE; i++)
                cells[cell + i] = values[run];
        }
    }
    for (; run < runs->count; run++) {
        for (int cell = starts[run]; cell < starts[run + 1]; cell++)
            cells[cell] = values[run];
    }
}
