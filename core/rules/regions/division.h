/* The steps of lw_regions_find, in their order, and what they hand on.
 *
 * Most of their loops visit every cell and do not branch, so that the compiler makes vectors of
 * them. tests/oracle/rules/regions_plain.c is their plain form. */
#pragma once

#include "core/base/scratch.h"
#include "core/rules/analysis/tilemap.h"

enum {
    LW_MOST_CLEARANCE = UINT8_MAX,
    LW_NO_LABEL = 0,
    LW_CONTESTED = -1, /* a label that the watershed is to settle */
};

/* The arrays have an item for each cell. */
typedef struct lw_division {
    lw_tilemap *map;
    lw_scratch *scratch;
    lw_steps steps;
    int passage_width;

    uint8_t *open;       /* 1 or 0 */
    uint8_t *clearances; /* a cell of clearance c is the centre of an open square of side 2c - 1 */
    uint8_t *narrows;    /* not 0 where a cell is open, and too narrow to be part of a room */
    int *labels;         /* equal for the cells of one room or one stretch of corridor */
    int next_label;
    int first_corridor; /* the labels below it are of rooms */
} lw_division;

/* Sets `open` and `clearances`. A pillar counts as open for the clearances alone. */
void lw_measure_clearances(lw_division *work);

/* Labels the rooms, with their pillars. */
void lw_label_rooms(lw_division *work);

/* Its part that divides the cells which are LW_CONTESTED among the basins that they drain to. */
void lw_run_watershed(lw_division *work);

/* Sets `narrows` and labels those cells. Pillars lose their labels. */
void lw_label_narrows(lw_division *work);

/* Sets the tilemap's regions and their count. A crumb gets the label of the region that it joins.
 */
void lw_number_regions(lw_division *work);

/* Two basins that meet at a neck are two rooms if each is half as wide again as the neck. This is
 * the least clearance that makes them so. */
static inline int lw_least_peak(int neck)
{
    return (3 * neck + 1) / 2;
}
