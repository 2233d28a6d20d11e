/* A watershed by immersion, from the clearest cells down. Each level of clearance first takes the
 * labels of the level above, and what those do not reach begins a basin. */
#include "core/grid/flags.h"
#include "core/grid/union_find.h"
#include "core/rules/regions/division.h"

/* While it runs, a contested cell's label is its basin, counted from 1. */
typedef struct watershed {
    const uint8_t *clearances;
    int *labels;
    lw_steps steps;
    int *queue;
    int basin_count;
    int *rooms;     /* a union-find of the basins */
    uint8_t *peaks; /* for each basin, its greatest clearance */
} watershed;

static void meet(watershed *shed, int first, int second, int neck)
{
    int a = lw_union_find_root(shed->rooms, first);
    int b = lw_union_find_root(shed->rooms, second);
    if (lw_min(shed->peaks[a], shed->peaks[b]) >= lw_least_peak(neck))
        return;
    if (shed->peaks[a] < shed->peaks[b])
        lw_union_find_join(shed->rooms, a, b);
    else
        lw_union_find_join(shed->rooms, b, a);
}

/* Spreads the labels of the queued cells over their level of clearance. */
static void flood_level(watershed *shed, int count, int level)
{
    int *labels = shed->labels;
    for (int head = 0; head < count; head++) {
        int cell = shed->queue[head];
        int label = labels[cell];
        unsigned others =
            0; /* a bit for each step to a cell of this level or above, of another label */
        for (int i = 0; i < LW_COUNT(shed->steps.to); i++) {
            int next = cell + shed->steps.to[i];
            others |= (unsigned)((labels[next] != label) & (shed->clearances[next] >= level)) << i;
        }
        for (; others != 0; others &= others - 1) {
            int next = cell + shed->steps.to[__builtin_ctz(others)];
            if (labels[next] == LW_CONTESTED) {
                labels[next] = label;
                shed->queue[count++] = next;
            } else {
                meet(shed, label, labels[next], level);
            }
        }
    }
}

/* Gives each of `cells` the label of its first clearer neighbour, and queues those that have one.
 */
static int descend(watershed *shed, const int *cells, int count, int level)
{
    int queued = 0;
    for (int i = 0; i < count; i++) {
        int source = cells[i];
        for (int k = LW_COUNT(shed->steps.to) - 1; k >= 0; k--) {
            int next = cells[i] + shed->steps.to[k];
            source = shed->clearances[next] > level ? next : source;
        }
        shed->labels[cells[i]] = shed->labels[source];
        shed->queue[queued] = cells[i];
        queued += source != cells[i];
    }
    return queued;
}

static void label_level(watershed *shed, const int *cells, int count, int level)
{
    flood_level(shed, descend(shed, cells, count, level), level);
    for (int i = 0; i < count; i++) {
        if (shed->labels[cells[i]] != LW_CONTESTED)
            continue;
        int basin = ++shed->basin_count;
        lw_union_find_add(shed->rooms, basin);
        shed->peaks[basin] = (uint8_t)level;
        shed->labels[cells[i]] = basin;
        shed->queue[0] = cells[i];
        flood_level(shed, 1, level);
    }
}

/* Lists the contested cells, the clearest first, and returns how many they are. */
static int sort_contested(const lw_division *work, int *sorted)
{
    int size = work->map->size;
    const int *restrict labels = work->labels;
    uint8_t *restrict flags = lw_scratch_take(work->scratch, size, 1, "flags");
    int *cells = lw_scratch_take(work->scratch, size, sizeof *cells, "contested cells");
    for (int cell = 0; cell < size; cell++)
        flags[cell] = labels[cell] == LW_CONTESTED;
    int count = lw_list_flagged(flags, size, cells);

    int clearer[LW_MOST_CLEARANCE + 1] = {0}; /* for each level, how many cells come before it */
    int highest = 0;
    for (int i = 0; i < count; i++) {
        clearer[work->clearances[cells[i]] - 1]++;
        highest = lw_max(highest, work->clearances[cells[i]]);
    }
    for (int level = highest - 1; level > 0; level--)
        clearer[level] += clearer[level + 1];
    for (int i = 0; i < count; i++)
        sorted[clearer[work->clearances[cells[i]]]++] = cells[i];
    lw_scratch_release(work->scratch, cells);
    lw_scratch_release(work->scratch, flags);
    return count;
}

void lw_run_watershed(lw_division *work)
{
    lw_scratch *scratch = work->scratch;
    int *cells = lw_scratch_take(scratch, work->map->size, sizeof *cells, "cells by clearance");
    int count = sort_contested(work, cells);
    watershed shed = {.clearances = work->clearances, .labels = work->labels, .steps = work->steps};
    shed.queue = lw_scratch_take(scratch, count, sizeof *shed.queue, "queue");
    shed.rooms = lw_scratch_take(scratch, count + 1, sizeof *shed.rooms, "rooms of basins");
    shed.peaks = lw_scratch_take(scratch, count + 1, sizeof *shed.peaks, "peaks of basins");

    for (int first = 0, end = 0; first < count; first = end) {
        int level = work->clearances[cells[first]];
        while (end < count && work->clearances[cells[end]] == level)
            end++;
        label_level(&shed, cells + first, end - first, level);
    }
    for (int i = 0; i < count; i++)
        work->labels[cells[i]] =
            work->next_label + lw_union_find_root(shed.rooms, work->labels[cells[i]]);
    work->next_label += shed.basin_count + 1;

    lw_scratch_release(scratch, shed.peaks);
    lw_scratch_release(scratch, shed.rooms);
    lw_scratch_release(scratch, shed.queue);
    lw_scratch_release(scratch, cells);
}
