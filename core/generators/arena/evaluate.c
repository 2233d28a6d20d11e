/* Evaluates a user's arena. The criteria are measured on a layout, so one is put together from the
 * level. */
#include "core/generators/arena/level/walk.h"
#include "core/generators/arena/verify.h"

#include <stdio.h>
#include <string.h>

enum {
    /* Costs besides the walk, in the units of lw_plan, as measured. */
    WORK_PER_LEVEL = 20000,
    WORK_PER_CELL = 3000,
    WORK_PER_PROP = 1000,
};

static bool refuse(lw_error *error, const char *list, int index, const char *fault)
{
    char field[LW_FIELD_PATH_SIZE];
    snprintf(field, sizeof field, "level.%s[%d]", list, index);
    return lw_fail(error, LW_INVALID_VALUE, field, "%s[%d] %s.", list, index, fault);
}

/* What is wrong with the form of a cell, or NULL. */
static const char *cell_fault(const lw_shooter_level *level, int id)
{
    const lw_shooter_cell *cell = (const lw_shooter_cell *)level->cells.items + id;
    if (cell->id != id)
        return "must have its index as its id";
    for (int i = 0; i < cell->neighbors.count; i++) {
        if (((const int *)cell->neighbors.items)[i] >= level->cells.count)
            return "has a neighbour that does not exist";
    }
    if (lw_signed_area(cell->polygon.items, cell->polygon.count) <= 0 ||
        !lw_convex_holds(cell->polygon.items, cell->polygon.count, cell->center))
        return "needs a convex polygon, clockwise with y down, that holds its center";
    return NULL;
}

/* Each of the list's items is `size` bytes, and has a cell's number at `offset`. */
static bool check_cells_exist(const lw_shooter_level *level, const char *name, const lw_list *list,
                              size_t size, size_t offset, lw_error *error)
{
    for (int i = 0; i < list->count; i++) {
        int cell = 0;
        memcpy(&cell, (const char *)list->items + (size_t)i * size + offset, sizeof cell);
        if (cell >= level->cells.count)
            return refuse(error, name, i, "names a cell that does not exist");
    }
    return true;
}

static bool check_form(const lw_shooter_level *level, lw_error *error)
{
    if (level->main_path.count == 0)
        return lw_fail(error, LW_INVALID_VALUE, "level.main_path",
                       "main_path needs the cells from the start to the end.");
    if (level->size.x == 0 || level->size.y == 0)
        return lw_fail(error, LW_INVALID_VALUE, "level.size", "size must be above 0 on both axes.");
    for (int id = 0; id < level->cells.count; id++) {
        if (cell_fault(level, id))
            return refuse(error, "cells", id, cell_fault(level, id));
    }
    return check_cells_exist(level, "main_path", &level->main_path, sizeof(int), 0, error) &&
           check_cells_exist(level, "props", &level->props, sizeof(lw_shooter_prop),
                             offsetof(lw_shooter_prop, cell), error) &&
           check_cells_exist(level, "spawns", &level->spawns, sizeof(lw_shooter_spawn),
                             offsetof(lw_shooter_spawn, cell), error);
}

static bool spawns_are_roster(const lw_list *spawns, const lw_list *roster)
{
    const lw_shooter_spawn *spawn = spawns->items;
    int next = 0;
    for (int i = 0; i < roster->count; i++) {
        const lw_squad *squad = (const lw_squad *)roster->items + i;
        for (int left = squad->count; left > 0; left--, next++) {
            if (next == spawns->count || spawn[next].type != squad->type)
                return false;
        }
    }
    return next == spawns->count;
}

/* A squad of one for each spawn, with all that follows from its type. False without memory. */
static bool take_roster_from(const lw_list *spawns, lw_list *roster, lw_arena *arena)
{
    lw_squad *squads = lw_arena_take(arena, (size_t)spawns->count, sizeof *squads);
    for (int i = 0; squads && i < spawns->count; i++)
        squads[i] = lw_squad_of(((const lw_shooter_spawn *)spawns->items)[i].type);
    *roster = (lw_list){spawns->count, squads};
    return squads != NULL;
}

static void read_region(const lw_shooter_level *level, const lw_shooter_cell *cell,
                        lw_region *region)
{
    region->centre = cell->center;
    region->shape.count = cell->polygon.count;
    for (int edge = 0; edge < cell->polygon.count; edge++) {
        lw_segment side = lw_cell_edge(cell, edge);
        const lw_shooter_cell *other = lw_cell_beyond(level, cell, side);
        region->shape.corners[edge] = side.from;
        region->shape.across[edge] = other ? other->id : -1;
    }
}

/* Gives each cell its props, but for ramps, by a counting sort. */
static void sort_props(const lw_list *list, lw_shooter_layout *layout)
{
    const lw_shooter_prop *props = list->items;
    for (int i = 0; i < list->count; i++)
        layout->roles[props[i].cell].prop_count += props[i].kind != LW_PROP_RAMP;
    for (int id = 0; id < layout->ground->count; id++) {
        layout->prop_count += layout->roles[id].prop_count;
        layout->roles[id].first_prop = layout->prop_count;
    }
    for (int i = list->count - 1; i >= 0; i--) {
        if (props[i].kind != LW_PROP_RAMP)
            layout->props[--layout->roles[props[i].cell].first_prop] =
                lw_prop_as_written(&props[i]);
    }
}

/* Fills as much of a layout as scoring reads. False when memory runs out. */
static bool read_layout(const lw_shooter_level *level, lw_ground *ground, lw_shooter_layout *layout,
                        lw_arena *arena)
{
    size_t count = (size_t)level->cells.count;
    lw_region *regions = lw_arena_take(arena, count, sizeof *regions);
    double *heights = lw_arena_take(arena, count, sizeof *heights);
    ground->cells = lw_arena_take(arena, count, sizeof(lw_region *));
    ground->count = level->cells.count;
    ground->size = level->size;
    memcpy(ground->demands.quotas, level->quotas, sizeof level->quotas);
    *layout = (lw_shooter_layout){
        .ground = ground,
        .roles = lw_arena_take(arena, count, sizeof *layout->roles),
        .path = level->main_path.items,
        .path_length = level->main_path.count,
        .props = lw_arena_take(arena, (size_t)level->props.count, sizeof *layout->props),
        .spawns = level->spawns.items,
        .spawn_count = level->spawns.count,
        .heights = heights};
    if (!regions || !heights || !ground->cells || !layout->roles || !layout->props)
        return false;

    for (int id = 0; id < ground->count; id++) {
        const lw_shooter_cell *cell = (const lw_shooter_cell *)level->cells.items + id;
        ground->cells[id] = &regions[id];
        read_region(level, cell, &regions[id]);
        heights[id] = cell->height;
        layout->roles[id].zone = (lw_shooter_zone)cell->zone;
    }
    sort_props(&level->props, layout);
    return true;
}

/* The largest enemy, be it the roster's or a spawn's. With neither, the player is as large as a
 * grunt. */
static double walker_radius(const lw_shooter_settings *settings, const lw_list *spawns,
                            bool has_roster)
{
    lw_squad grunt = lw_squad_of(LW_GRUNT);
    double radius = has_roster ? lw_roster_demands(settings).radius : 0;
    for (int i = 0; i < spawns->count; i++)
        radius = lw_greater(radius, ((const lw_shooter_spawn *)spawns->items)[i].radius);
    return radius > 0 ? radius : lw_squad_radius(&grunt);
}

/* The roster is not yet checked, and so has no say in the walker's size here. */
double lw_shooter_evaluation_work(const lw_evaluation_def *def)
{
    const lw_shooter_level *level = def->level;
    return WORK_PER_LEVEL + WORK_PER_CELL * level->cells.count +
           WORK_PER_PROP * level->props.count +
           lw_shooter_walk_work(level, walker_radius(def->settings, &level->spawns, false));
}

/* A level is held to the request's `enemies` only if that gives them. Otherwise its spawns are
 * taken at their word. */
bool lw_shooter_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error)
{
    const lw_shooter_level *level = def->level;
    lw_shooter_settings settings = *(const lw_shooter_settings *)def->settings;
    bool has_roster = settings.enemies.count > 0;
    lw_shooter_derive(&settings, def->preset);
    if (!lw_shooter_check_enemies(&settings, error) ||
        !lw_weights_check(settings.weights, LW_SHOOTER_CRITERIA, error) ||
        !check_form(level, error) ||
        !lw_shooter_verify(level, walker_radius(&settings, &level->spawns, has_roster), def->stop,
                           verdict, error))
        return false;
    bool matches = spawns_are_roster(&level->spawns, &settings.enemies);
    if (has_roster && !matches)
        lw_verdict_violate(
            verdict, "enemies", level->spawns.count,
            "The %d spawns are not one for each of the request's enemies, in their order.",
            level->spawns.count);

    lw_arena arena = {0};
    lw_ground ground = {.settings = &settings};
    lw_shooter_layout layout;
    bool read = (matches || take_roster_from(&level->spawns, &settings.enemies, &arena)) &&
                read_layout(level, &ground, &layout, &arena);
    if (read) {
        lw_mcdm mcdm =
            lw_mcdm_make((lw_method)settings.method, settings.weights, LW_SHOOTER_CRITERIA);
        layout.stop = def->stop;
        lw_shooter_score(&layout, verdict->criteria);
        lw_verdict_score(verdict, &mcdm);
    }
    lw_arena_free(&arena);
    return read || lw_fail_memory(error);
}
