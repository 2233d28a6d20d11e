#include "core/generators/doors/verify.h"

#include "core/generators/doors/level.h"
#include "core/generators/doors/score.h"

#include <math.h>

void lw_doors_verify(lw_door_grid *grid, const uint8_t *map, lw_verdict *verdict)
{
    lw_score score = lw_doors_score(grid, map, verdict->criteria);
    verdict->playable = lw_flood_has(&grid->walk, grid->end);
    lw_verdict_score(verdict, &grid->mcdm);
    if (grid->settings->style == LW_DOORS_PAPER)
        verdict->fitness = score.fitness;

    int blind = 0;
    int moved = 0;
    int shut = 0;
    for (int room = 0; room < grid->rooms; room++) {
        blind += (map[room] & ~grid->outside[room]) != grid->passages[room];
        shut += (grid->outside[room] & ~map[room]) != 0;
        moved += grid->pins[room] != 0 && grid->pins[room] != map[room];
    }
    int unreached = grid->rooms - grid->walk.count;
    bool dungeon = grid->settings->style == LW_DOORS_DUNGEON;
    if (!verdict->playable)
        lw_verdict_violate(verdict, "route", NAN, "No route leads from the start to the end.");
    if (dungeon && unreached > 0)
        lw_verdict_violate(verdict, "cells", unreached, "%d rooms cannot be reached.", unreached);
    if (dungeon && blind > 0)
        lw_verdict_violate(verdict, "cells", blind,
                           "%d rooms have a door that opens on a wall or the outside.", blind);
    if (moved > 0)
        lw_verdict_violate(verdict, "pins", moved, "%d rooms have other doors than their pins.",
                           moved);
    if (shut > 0)
        lw_verdict_violate(verdict, "outside_doors", shut,
                           "%d rooms lack a door to the outside that was asked for.", shut);
    const lw_doors_constraints *wanted = &grid->settings->constraints;
    lw_verdict_require(verdict, "constraints.loops", "loops", wanted->loops, grid->counts.loops);
    lw_verdict_require(verdict, "constraints.dead_ends", "dead ends", wanted->dead_ends,
                       grid->counts.dead_ends);
}

/* A map that says where it starts and ends is taken at its word, unless the request does. */
bool lw_doors_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error)
{
    const lw_doors_level *level = def->level;
    const lw_list *rows = level->cells.items;
    lw_doors_settings settings = *(const lw_doors_settings *)def->settings;
    settings.width = rows[0].count;
    settings.height = level->cells.count;
    settings.start = settings.start.x == LW_UNSET ? level->start : settings.start;
    settings.end = settings.end.x == LW_UNSET ? level->end : settings.end;
    lw_doors_derive(&settings, def->preset);
    if (!lw_doors_check_places(&settings, error))
        return false;

    uint8_t map[LW_DOORS_MAX_ROOMS] = {0};
    for (int y = 0; y < settings.height; y++) {
        if (rows[y].count != settings.width)
            return lw_fail(error, LW_INVALID_VALUE, "level",
                           "Row %d of cells has %d rooms and row 0 has %d. Make them equal.", y,
                           rows[y].count, settings.width);
        for (int x = 0; x < settings.width; x++)
            map[y * settings.width + x] = (uint8_t)((const int *)rows[y].items)[x];
    }
    lw_arena arena = {0};
    lw_door_grid *grid = lw_door_grid_new(&settings, &arena);
    if (grid)
        lw_doors_verify(grid, map, verdict);
    lw_arena_free(&arena);
    return grid || lw_fail_memory(error);
}
