#include "tests/oracle/rules/rules_grid.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double bound_of(const json_t *tile, const char *member, const char *end, double otherwise)
{
    const json_t *value = json_object_get(json_object_get(tile, member), end);
    return value ? json_number_value(value) : otherwise;
}

static bool is_right_count(const plain_level *level, const json_t *tile, int count)
{
    if (!json_object_get(tile, "density"))
        return count >= bound_of(tile, "count", "min", 0) &&
               count <= bound_of(tile, "count", "max", INFINITY);
    double least = bound_of(tile, "density", "min", 0) * level->cells / 100;
    double most = bound_of(tile, "density", "max", INFINITY) * level->cells / 100;
    if (ceil(least - 1e-9) > most + 1e-9) /* no whole number is between them */
        return fabs(count - (least + most) / 2) <= 0.5 + 1e-9;
    return count >= least - 1e-9 && count <= most + 1e-9;
}

static const char *count_fault(const plain_level *level, const char *name, const json_t *tile)
{
    char symbol = text_at(json_object_get(at(level->level, "tiles"), name), "symbol")[0];
    int count = 0;
    int *groups = plain_groups(level, symbol, &count);
    int *sizes = plain_cells(level, sizeof(int));
    for (int cell = 0; cell < level->cells; cell++)
        sizes[groups[cell]]++;
    bool holds = is_right_count(level, tile, count);
    for (int group = 1; level->is_patch[(int)symbol] && group <= count; group++)
        holds &= sizes[group] >= bound_of(tile, "patch", "min", 1) &&
                 sizes[group] <= bound_of(tile, "patch", "max", INFINITY);
    free(groups);
    free(sizes);
    return holds ? NULL : text("the count of %s, or the size of a patch, is wrong", name);
}

static bool body_fits(const plain_level *level, const bool *held, int corner)
{
    if (corner < 0 || corner % level->width + level->body > level->width ||
        corner / level->width + level->body > level->height)
        return false;
    for (int i = 0; i < level->body * level->body; i++) {
        int cell = corner + i / level->body * level->width + i % level->body;
        char key = level->key_of[(int)level->symbols[cell]];
        if (!plain_walkable(level, cell) || (key && held && !held[(int)key]))
            return false;
    }
    return true;
}

/* Slides the body wherever it can go from over `start`, and notes what it steps on. */
static void slide(const plain_level *level, int start, bool *held, bool *covered)
{
    bool *stood = plain_cells(level, sizeof(bool));
    int *stack = plain_cells(level, sizeof(int));
    int count = 0;
    for (int i = 0; count == 0 && i < level->body * level->body; i++) {
        int corner = start - i / level->body * level->width - i % level->body;
        if (start % level->width >= i % level->body && body_fits(level, held, corner))
            stood[stack[count++] = corner] = true;
    }
    while (count > 0) {
        int corner = stack[--count];
        for (int i = 0; i < level->body * level->body; i++)
            covered[corner + i / level->body * level->width + i % level->body] = true;
        for (int side = 0; side < 4; side++) {
            int next = plain_beside(level, corner, side);
            if (next >= 0 && !stood[next] && body_fits(level, held, next))
                stood[stack[count++] = next] = true;
        }
    }
    free(stood);
    free(stack);
}

/* With no start, keys are not asked for. */
static const char *reach_fault(const plain_level *level, int start)
{
    bool held[128] = {false};
    bool *covered = plain_cells(level, sizeof(bool));
    for (bool gained = true; gained;) {
        slide(level, start, level->start_count > 0 ? held : NULL, covered);
        gained = false;
        for (int cell = 0; cell < level->cells; cell++) {
            gained |= covered[cell] && !held[(int)level->symbols[cell]];
            held[(int)level->symbols[cell]] |= covered[cell];
        }
    }
    const char *fault = NULL;
    for (int cell = 0; cell < level->cells; cell++) {
        char symbol = level->symbols[cell];
        bool is_met = false;
        for (int side = 0; side < 4; side++)
            is_met |=
                plain_beside(level, cell, side) >= 0 && covered[plain_beside(level, cell, side)];
        if (plain_walkable(level, cell)
                ? !covered[cell]
                : symbol != level->wall && !level->is_patch[(int)symbol] && !is_met)
            fault = "a cell cannot be reached";
    }
    free(covered);
    return fault;
}

/* `lock` is one of `groups`, or 0 for all of them. */
static bool matters(const plain_level *level, const int *groups, int lock)
{
    bool *shut = plain_cells(level, sizeof(bool));
    int anywhere = 0;
    for (int cell = 0; cell < level->cells; cell++) {
        shut[cell] = groups[cell] && (lock == 0 || groups[cell] == lock);
        anywhere = plain_walkable(level, cell) && !shut[cell] ? cell : anywhere;
    }
    int *steps = level->start_count > 0 ? plain_walk(level, level->starts, level->start_count, shut)
                                        : plain_walk(level, &anywhere, 1, shut);
    bool shuts_off = false;
    for (int cell = 0; cell < level->cells; cell++)
        shuts_off |= plain_walkable(level, cell) && !shut[cell] && steps[cell] == NO_WALK;
    free(shut);
    free(steps);
    return shuts_off;
}

static const char *locks_fault(const plain_level *level, bool each_lock)
{
    bool holds = true;
    for (int symbol = 0; holds && symbol < LW_COUNT(level->key_of); symbol++) {
        int count = 0;
        int *groups = level->key_of[symbol] ? plain_groups(level, (char)symbol, &count) : NULL;
        for (int lock = 0; count > 0 && lock <= (each_lock ? count : 0); lock++)
            holds &= matters(level, groups, lock);
        free(groups);
    }
    return holds ? NULL : "a lock shuts nothing off";
}

static const char *objects_fault(const plain_level *level)
{
    const json_t *objects = at(level->level, "objects");
    size_t count = 0;
    for (int cell = 0; cell < level->cells; cell++) {
        const char *name = level->names[(int)level->symbols[cell]];
        if (strcmp(name, "wall") == 0 || strcmp(name, "floor") == 0 ||
            level->is_patch[(int)level->symbols[cell]])
            continue;
        const json_t *object = json_array_get(objects, count++);
        if (!object || strcmp(text_at(object, "tile"), name) != 0 ||
            plain_cell(level, at(object, "at")) != cell ||
            int_at(object, "room") != level->regions[cell])
            return "an object is missing or wrong";
    }
    return count == json_array_size(objects) ? NULL : "there is an object too many";
}

static int steps_to_goal(const plain_level *level, const int *steps, int cell)
{
    const json_t *tile = json_object_get(level->tiles, level->names[(int)level->symbols[cell]]);
    const char *role = json_string_value(json_object_get(tile, "role"));
    return role && strcmp(role, "goal") == 0 ? steps[cell] : NO_WALK;
}

static const char *route_fault(const plain_level *level)
{
    const json_t *route = at(level->level, "route");
    int *steps = plain_walk(level, level->starts, level->start_count > 0, NULL);
    int nearest = NO_WALK;
    for (int cell = 0; cell < level->cells; cell++)
        nearest = lw_min(nearest, steps_to_goal(level, steps, cell));
    bool held[128] = {false};
    bool holds = (nearest == NO_WALK) == (json_array_size(route) == 0);
    bool has_locks = false;
    int last = -1;
    for (size_t i = 0; holds && i < json_array_size(route); i++) {
        int cell = plain_cell(level, json_array_get(route, i));
        char key = level->key_of[(int)level->symbols[cell]];
        int stride = abs(cell % level->width - last % level->width) +
                     abs(cell / level->width - last / level->width);
        holds = (i == 0 ? cell == level->starts[0] : stride == 1 && plain_walkable(level, last)) &&
                (!key || held[(int)key]);
        held[(int)level->symbols[cell]] = true;
        last = cell;
    }
    for (int cell = 0; cell < level->cells; cell++)
        has_locks |= level->key_of[(int)level->symbols[cell]] != 0;
    if (holds && last >= 0)
        holds = steps_to_goal(level, steps, last) == nearest &&
                (has_locks || (int)json_array_size(route) == nearest + 1);
    free(steps);
    return holds ? NULL : "the route is no walk from the first start to its nearest goal";
}

static const char *tiles_fault(const plain_level *level)
{
    const char *name = NULL;
    const json_t *tile = NULL;
    json_object_foreach ((json_t *)level->tiles, name, tile) {
        const json_t *listed = json_object_get(at(level->level, "tiles"), name);
        const json_t *data = json_object_get(tile, "data");
        if (!json_equal(at(listed, "symbol"), at(tile, "symbol")) ||
            !json_equal(at(listed, "data"), data ? data : json_null()))
            return "a tile's symbol or data did not come back";
        bool is_ground = strcmp(name, "wall") == 0 || strcmp(name, "floor") == 0;
        const char *fault = is_ground ? NULL : count_fault(level, name, tile);
        const json_t *rules = json_object_get(tile, "rules");
        for (size_t i = 0; !fault && i < json_array_size(rules); i++)
            fault = rule_fault(level, name, json_array_get(rules, i));
        if (fault)
            return fault;
    }
    return NULL;
}

const char *contents_fault(const json_t *document, bool each_lock)
{
    plain_level level = plain_level_of(document);
    int anywhere = 0;
    while (anywhere < level.cells - 1 && !plain_walkable(&level, anywhere))
        anywhere++;
    const char *fault = level.start_count > 8 ? "there are over 8 starts" : regions_fault(&level);
    for (int i = 0; !fault && i < lw_max(level.start_count, 1); i++)
        fault = reach_fault(&level, level.start_count > 0 ? level.starts[i] : anywhere);
    fault = fault ? fault : locks_fault(&level, each_lock);
    fault = fault ? fault : objects_fault(&level);
    fault = fault ? fault : route_fault(&level);
    fault = fault ? fault : tiles_fault(&level);
    plain_level_free(&level);
    return fault;
}
