#include "tests/oracle/rules/rules_grid.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    USUAL_MOST_STARTS = 8
};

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

static const char *count_fault(const plain_level *level, char symbol)
{
    const char *name = level->names[(int)symbol];
    const json_t *group = plain_form_option(level, symbol, "group");
    const json_t *patch = plain_form_option(level, symbol, "patch");
    int count = level->unit_count[(int)symbol];
    int *sizes = plain_cells(level, sizeof(int));
    for (int i = 0; i < level->thing_count; i++) {
        if (level->things[i].symbol == symbol)
            sizes[level->things[i].unit] += group ? 1 : level->things[i].count;
    }
    bool holds = is_right_count(level, json_object_get(level->tiles, name), count);
    for (int unit = 1; unit <= count; unit++)
        holds &= plain_is_within(group ? group : patch, sizes[unit]);
    free(sizes);
    return holds ? NULL : text("the count of %s, or the size of a patch or group, is wrong", name);
}

static const char *starts_fault(const plain_level *level)
{
    bool is_counted[PLAIN_SYMBOLS] = {false};
    bool may_be_many = false;
    int demanded = 0;
    for (int i = 0; i < level->start_count; i++) {
        char symbol = level->symbols[level->starts[i]];
        const json_t *least = json_object_get(plain_form_option(level, symbol, "count"), "min");
        may_be_many |= plain_form_option(level, symbol, "group") || level->drawn[level->starts[i]];
        if (is_counted[(int)symbol])
            continue;
        is_counted[(int)symbol] = true;
        /* An image has its original's count once for each image that it takes. */
        int original = (int)level->original[(int)symbol];
        int times = level->unit_count[(int)symbol] / lw_max(level->unit_count[original], 1);
        demanded += times * (int)json_integer_value(least);
    }
    int most = may_be_many || demanded > USUAL_MOST_STARTS ? PLAIN_MOST_STARTS : USUAL_MOST_STARTS;
    return level->start_count > most ? "there are too many starts" : NULL;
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

static bool is_met(const plain_level *level, const bool *covered, int cell)
{
    bool is_near = covered[cell];
    for (int side = 0; side < 4; side++)
        is_near |= plain_beside(level, cell, side) >= 0 && covered[plain_beside(level, cell, side)];
    return is_near;
}

/* A shape is met at any of its cells. What stands on terrain that blocks need not be. */
static bool is_thing_met(const plain_level *level, const bool *covered, const plain_thing *thing)
{
    bool is_near = false;
    bool is_ashore = false;
    for (int i = 0; i < thing->count; i++) {
        int cell = thing->cells[i];
        is_near |= is_met(level, covered, cell);
        is_ashore |=
            level->symbols[cell] == thing->symbol && !level->blocks[(int)level->ground[cell]];
    }
    return is_near || !is_ashore;
}

/* With no start, keys are not asked for. */
static const char *reach_fault(const plain_level *level, int start)
{
    bool held[PLAIN_SYMBOLS] = {false};
    bool *covered = plain_cells(level, sizeof(bool));
    for (bool gained = true; gained;) {
        slide(level, start, level->start_count > 0 ? held : NULL, covered);
        gained = false;
        for (int i = 0; i < 2 * level->cells; i++) {
            int symbol = (int)(i % 2 ? level->ground : level->symbols)[i / 2];
            gained |= covered[i / 2] && !held[symbol];
            held[symbol] |= covered[i / 2];
        }
    }
    const char *fault = NULL;
    for (int cell = 0; cell < level->cells; cell++) {
        if (plain_walkable(level, cell) && !covered[cell])
            fault = "a cell cannot be reached";
    }
    for (int i = 0; !fault && i < level->thing_count; i++) {
        const plain_thing *thing = &level->things[i];
        if (plain_is_object(level, thing->symbol) && !is_thing_met(level, covered, thing))
            fault = text("no walk comes up to a %s", level->names[(int)thing->symbol]);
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
        int count = level->key_of[symbol] ? level->unit_count[symbol] : 0;
        for (int lock = 0; count > 0 && lock <= (each_lock ? count : 0); lock++)
            holds &= matters(level, level->units[symbol], lock);
    }
    return holds ? NULL : "a lock shuts nothing off";
}

static bool is_goal(const plain_level *level, char symbol)
{
    const char *role = json_string_value(plain_option(level, symbol, "role"));
    return role && strcmp(role, "goal") == 0;
}

static int steps_to_goal(const plain_level *level, const int *steps, int cell)
{
    bool has_goal = is_goal(level, level->symbols[cell]) || is_goal(level, level->ground[cell]);
    return has_goal ? steps[cell] : NO_WALK;
}

static const char *route_fault(const plain_level *level)
{
    const json_t *route = at(level->level, "route");
    int *steps = plain_walk(level, level->starts, level->start_count > 0, NULL);
    int nearest = NO_WALK;
    for (int cell = 0; cell < level->cells; cell++)
        nearest = lw_min(nearest, steps_to_goal(level, steps, cell));
    bool held[PLAIN_SYMBOLS] = {false};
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
        held[(int)level->symbols[cell]] = held[(int)level->ground[cell]] = true;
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
    for (int symbol = 0; symbol < PLAIN_SYMBOLS; symbol++) {
        if (level->forms[symbol] == PLAIN_BARE)
            continue;
        const char *fault = count_fault(level, (char)symbol);
        const json_t *rules = plain_option(level, (char)symbol, "rules");
        for (size_t i = 0; !fault && i < json_array_size(rules); i++)
            fault = rule_fault(level, (char)symbol, json_array_get(rules, i));
        if (fault)
            return fault;
    }
    return NULL;
}

static const char *cells_fault(const plain_level *level, bool each_lock)
{
    int anywhere = 0;
    while (anywhere < level->cells - 1 && !plain_walkable(level, anywhere))
        anywhere++;
    const char *fault = level->misread;
    fault = fault ? fault : ground_fault(level);
    fault = fault ? fault : shapes_fault(level);
    fault = fault ? fault : paths_fault(level);
    for (int i = 0; !fault && i < lw_max(level->start_count, 1); i++)
        fault = reach_fault(level, level->start_count > 0 ? level->starts[i] : anywhere);
    fault = fault ? fault : locks_fault(level, each_lock);
    return fault ? fault : tiles_fault(level);
}

const char *guarantees_fault(const json_t *document)
{
    plain_level level = plain_level_of(document);
    const char *fault = cells_fault(&level, false);
    plain_level_free(&level);
    return fault;
}

const char *contents_fault(const json_t *document, bool each_lock)
{
    plain_level level = plain_level_of(document);
    const char *fault = starts_fault(&level);
    fault = fault ? fault : regions_fault(&level);
    fault = fault ? fault : cells_fault(&level, each_lock);
    fault = fault ? fault : listing_fault(&level);
    fault = fault ? fault : route_fault(&level);
    plain_level_free(&level);
    return fault;
}
