#include "core/generators/arena/verify.h"

#include "core/generators/arena/level/walk.h"

/* In cells, how near the main path comes to each point of the designer's. */
static const double PATH_TOLERANCE = 1.5;

/* A document's lengths are rounded to millimetres. */
static const double ROUNDING = 0.002;

void lw_shooter_verify_layout(const lw_shooter_layout *layout, lw_verdict *verdict)
{
    const lw_ground *ground = layout->ground;
    if (ground->count < ground->settings->cells) {
        lw_verdict_violate(verdict, "cells", ground->count,
                           "Only %d cells are joined by edges that the largest enemy can pass.",
                           ground->count);
    }
    if (layout->spawn_count < ground->demands.enemies) {
        lw_verdict_violate(verdict, "enemies", layout->spawn_count,
                           "Only %d of the %d enemies have room to spawn.", layout->spawn_count,
                           ground->demands.enemies);
    }
    for (int cell = 0; cell < ground->count; cell++) {
        if (layout->roles[cell].steps == 1 && layout->roles[cell].zone != LW_ZONE_FORTRESS) {
            lw_verdict_violate(verdict, "cells", NAN, "The start has no whole fortress around it.");
            return;
        }
    }
}

static const lw_shooter_cell *station_at(const lw_shooter_level *level, int station)
{
    return (const lw_shooter_cell *)level->cells.items +
           ((const int *)level->main_path.items)[station];
}

static void verify_zones(const lw_shooter_level *level, lw_verdict *verdict)
{
    int counts[LW_ZONES] = {0};
    for (int id = 0; id < level->cells.count; id++)
        counts[((const lw_shooter_cell *)level->cells.items)[id].zone]++;
    for (int zone = 0; zone < LW_QUOTA_ZONES; zone++) {
        if (counts[zone] > level->quotas[zone])
            lw_verdict_violate(verdict, "quotas", counts[zone],
                               "%d cells are %s, whose quota is %d.", counts[zone],
                               LW_ZONE_NAMES[zone], level->quotas[zone]);
    }
    if (counts[LW_ZONE_START] != 1 || counts[LW_ZONE_END] != 1 ||
        station_at(level, 0)->zone != LW_ZONE_START ||
        station_at(level, level->main_path.count - 1)->zone != LW_ZONE_END)
        lw_verdict_violate(verdict, "main_path", NAN,
                           "The main path does not run from the one start to the one end.");
}

static void verify_main_path(const lw_obstacles *obstacles, lw_verdict *verdict)
{
    const lw_shooter_level *level = obstacles->level;
    for (int station = 1; station < level->main_path.count; station++) {
        const lw_shooter_cell *cell = station_at(level, station - 1);
        bool joined = false;
        for (int edge = 0; edge < cell->polygon.count; edge++)
            joined |= obstacles->crossings[cell->id][edge].cell == station_at(level, station)->id;
        if (!joined) {
            lw_verdict_violate(verdict, "main_path", NAN,
                               "No open edge joins cells %d and %d of the main path.", cell->id,
                               station_at(level, station)->id);
            return;
        }
    }
}

static void verify_drawn_path(const lw_shooter_level *level, lw_verdict *verdict)
{
    int station = 0;
    for (int i = 0; i < level->path.count; i++) {
        lw_point point = ((const lw_point *)level->path.items)[i];
        while (station < level->main_path.count &&
               lw_apart(station_at(level, station)->center, point) >
                   PATH_TOLERANCE * level->cell_size)
            station++;
        if (station == level->main_path.count) {
            lw_verdict_violate(verdict, "path", i,
                               "The main path cannot follow the path to its point %d, where that "
                               "turns too tightly or has too little ground. More cells would help.",
                               i);
            return;
        }
    }
}

/* What is wrong with a spawn, or NULL. */
static const char *spawn_fault(lw_obstacles *obstacles, int index)
{
    const lw_shooter_level *level = obstacles->level;
    const lw_shooter_spawn *spawns = level->spawns.items;
    const lw_shooter_spawn *spawn = &spawns[index];
    const lw_shooter_cell *cell = (const lw_shooter_cell *)level->cells.items + spawn->cell;
    if (!lw_zone_takes_spawns((lw_shooter_zone)cell->zone))
        return "is in a zone where no enemy may spawn";
    if (!lw_convex_holds(cell->polygon.items, cell->polygon.count, spawn->position))
        return "is not in its cell";
    if (!lw_obstacles_allow(obstacles, (lw_segment){spawn->position, spawn->position},
                            spawn->radius))
        return "touches a wall or a prop";
    for (int i = 0; i < level->props.count; i++) {
        const lw_shooter_prop *prop = &obstacles->props[i];
        if (prop->cell == spawn->cell && prop->kind != LW_PROP_RAMP &&
            lw_prop_distance(prop, spawn->position) == 0)
            return "is inside a prop";
    }
    for (int i = 0; i < index; i++) {
        if (lw_apart(spawns[i].position, spawn->position) <
            spawns[i].radius + spawn->radius - ROUNDING)
            return "overlaps another";
    }
    return NULL;
}

static void verify_spawns(lw_obstacles *obstacles, lw_verdict *verdict)
{
    for (int i = 0; i < obstacles->level->spawns.count; i++) {
        const char *fault = spawn_fault(obstacles, i);
        if (fault) {
            lw_verdict_violate(verdict, "spawns", NAN, "Spawn %d %s.", i, fault);
            return;
        }
    }
}

static void verify_reach(const lw_shooter_level *level, const lw_flood *reached, double radius,
                         lw_verdict *verdict)
{
    const lw_shooter_cell *cells = level->cells.items;
    verdict->playable = level->main_path.count > 1 &&
                        lw_flood_has(reached, station_at(level, level->main_path.count - 1)->id);
    if (!verdict->playable)
        lw_verdict_violate(verdict, "route", NAN,
                           "A walker of radius %g finds no way from the start to the end.", radius);
    int lost = 0;
    int first = 0;
    for (int id = level->cells.count - 1; id >= 0; id--) {
        if (cells[id].zone != LW_ZONE_BLOCKED && !lw_flood_has(reached, id)) {
            lost++;
            first = id;
        }
    }
    if (lost > 0)
        lw_verdict_violate(
            verdict, "cells", lost,
            "Open cells whose centre cannot be walked to: %d, the first being cell %d.", lost,
            first);
}

bool lw_shooter_verify(const lw_shooter_level *level, double radius, const lw_stop *stop,
                       lw_verdict *verdict, lw_error *error)
{
    lw_arena arena = {0};
    lw_obstacles obstacles;
    lw_flood reached;
    bool has_obstacles = lw_obstacles_init(&obstacles, level, &arena);
    obstacles.stop = stop;
    bool walked = has_obstacles &&
                  lw_shooter_walk(&obstacles, station_at(level, 0)->id, radius, &reached, &arena);
    if (walked) {
        verify_reach(level, &reached, radius, verdict);
        verify_zones(level, verdict);
        verify_main_path(&obstacles, verdict);
        verify_drawn_path(level, verdict);
        verify_spawns(&obstacles, verdict);
    }
    lw_arena_free(&arena);
    if (!walked)
        return lw_fail_memory(error);
    return obstacles.work_left > 0 ||
           lw_fail(error, LW_TOO_MUCH_WORK, "level",
                   "The level's walls and props are too long, or heaped too thickly, to be "
                   "checked. Keep them to about the size of a cell.");
}
