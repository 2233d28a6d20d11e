/* One check of a level's guarantees, as the checks of forms see it. */
#pragma once

#include "core/rules/judging/judge.h"

enum {
    /* What a tile too few or too many, or a lock that fails, counts as, in steps. */
    LW_GRAVE_MISS = 12
};

typedef struct lw_inspection {
    lw_judge *judge;
    lw_walks *walks;
    const lw_ruleset *ruleset;
    lw_verdict *verdict; /* or NULL */
    int total;           /* of the misses */
} lw_inspection;

/* Counts a miss against a kind, and marks the cell unless that is LW_NO_CELL. Returns whether there
 * is a verdict, in which the fault is to be put in words. */
static inline bool lw_blame(lw_inspection *inspection, int kind, int cell, int miss)
{
    lw_tilemap *map = &inspection->walks->map;
    inspection->total = lw_min(inspection->total + miss, INT_MAX / 2);
    map->notes->faulty |= lw_kind_bit(kind);
    map->traits[cell] |= LW_FAULTY_CELL;
    return inspection->verdict != NULL;
}

/* Blames what a player cannot get to, and locks that lock nothing away. */
void lw_inspect_reach(lw_inspection *check);
void lw_inspect_locks(lw_inspection *check);
