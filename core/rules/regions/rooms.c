/* Rooms are the basins of a watershed on the clearances, so they end at necks, in caves as in
 * buildings.
 *
 * A core is a connected part of the cells that are clearer than any passage. Most have only one
 * peak that is high enough for a room of its own. Such a core is one room, and needs no watershed.
 */
#include "core/grid/flags.h"
#include "core/grid/runs.h"
#include "core/rules/regions/division.h"

#include <string.h>

static inline uint8_t higher(uint8_t a, uint8_t b)
{
    return a > b ? a : b;
}

/* Flags the first cell of every peak of at least that clearance, and some cells of ridges too. */
static void flag_peaks(const lw_division *work, uint8_t least, uint8_t *restrict flags)
{
    const uint8_t *restrict clear = work->clearances;
    int pitch = work->map->pitch;
    int size = work->map->size;
    memset(flags, 0, (size_t)size);
    for (int cell = pitch + 1; cell < size - pitch - 1; cell++) {
        uint8_t before = higher(higher(clear[cell - pitch - 1], clear[cell - pitch]),
                                higher(clear[cell - pitch + 1], clear[cell - 1]));
        uint8_t after = higher(higher(clear[cell + pitch + 1], clear[cell + pitch]),
                               higher(clear[cell + pitch - 1], clear[cell + 1]));
        flags[cell] = (clear[cell] > before) & (clear[cell] >= higher(after, least));
    }
}

/* Adds the count of each core's peaks to the item of its first run. */
static void count_peaks(const lw_division *work, const lw_runs *cores, int narrowest, int *counts)
{
    int size = work->map->size;
    uint8_t *flags = lw_scratch_take(work->scratch, size, 1, "flags");
    int *peaks = lw_scratch_take(work->scratch, size, sizeof *peaks, "peaks");
    flag_peaks(work, (uint8_t)lw_least_peak(narrowest), flags);
    for (int i = 0, count = lw_list_flagged(flags, size, peaks); i < count; i++)
        counts[cores->parts[lw_run_at(cores, peaks[i])]]++;
    lw_scratch_release(work->scratch, peaks);
    lw_scratch_release(work->scratch, flags);
}

/* Gives each core a label, or LW_CONTESTED, and returns whether any got that. */
static bool label_cores(lw_division *work, const lw_runs *cores, int narrowest)
{
    int *peaks = lw_scratch_take(work->scratch, cores->count, sizeof *peaks, "peaks of cores");
    int *labels = lw_scratch_take(work->scratch, cores->count, sizeof *labels, "labels of runs");
    memset(peaks, 0, (size_t)cores->count * sizeof *peaks);
    count_peaks(work, cores, narrowest, peaks);
    bool is_contested = false;
    /* Runs of cores and of other cells take turns. */
    labels[0] = LW_NO_LABEL;
    for (int run = 1; run < cores->count; run += 2) {
        int core = cores->parts[run];
        labels[run] = peaks[core] > 1 ? LW_CONTESTED : core;
        labels[run + 1] = LW_NO_LABEL;
        is_contested |= peaks[core] > 1;
    }
    lw_runs_paint(cores, labels, work->labels);
    work->next_label = cores->count;
    lw_scratch_release(work->scratch, labels);
    lw_scratch_release(work->scratch, peaks);
    return is_contested;
}

static bool find_cores(lw_division *work, int narrowest)
{
    int size = work->map->size;
    const uint8_t *restrict clearances = work->clearances;
    lw_runs cores = lw_runs_take(size, work->map->pitch, work->scratch);
    uint8_t *restrict mask = lw_scratch_take(work->scratch, size, 1, "cores");
    for (int cell = 0; cell < size; cell++)
        mask[cell] = clearances[cell] >= (uint8_t)narrowest;
    lw_runs_of_mask(&cores, mask, LW_BY_CORNERS_TOO, work->scratch);
    lw_scratch_release(work->scratch, mask);
    bool is_contested = label_cores(work, &cores, narrowest);
    lw_runs_release(&cores, work->scratch);
    return is_contested;
}

/* Gives each cell of one clearance the label of its first neighbour that had one. */
static void widen_rooms(lw_division *work, uint8_t level)
{
    int size = work->map->size;
    int pitch = work->map->pitch;
    lw_steps steps = work->steps;
    const uint8_t *restrict clearances = work->clearances;
    int *restrict labels = work->labels;
    int *restrict before = lw_scratch_take(work->scratch, size, sizeof *before, "labels before");
    memcpy(before, labels, (size_t)size * sizeof *before);
    for (int cell = pitch + 1; cell < size - pitch - 1; cell++) {
        int label = LW_NO_LABEL;
        for (int i = 0; i < LW_COUNT(steps.to); i++)
            label |= before[cell + steps.to[i]] & -(label == LW_NO_LABEL);
        labels[cell] |= label & -(clearances[cell] == level);
    }
    lw_scratch_release(work->scratch, before);
}

void lw_label_rooms(lw_division *work)
{
    int narrowest = (work->passage_width + 3) / 2; /* the least clearance that no passage has */
    if (find_cores(work, narrowest))
        lw_run_watershed(work);
    for (int level = narrowest - 1; level > 0; level--)
        widen_rooms(work, (uint8_t)level);
    work->first_corridor = work->next_label;
}
