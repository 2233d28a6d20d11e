/* Checks one rule, as the manual words it. Those about all of a tile's cells together are in
 * rules_collective.c. */
#include "tests/oracle/rules/rules_grid.h"

#include <stdlib.h>
#include <string.h>

static bool is_turned(const json_t *rule)
{
    return json_is_true(json_object_get(rule, "not"));
}

static bool has_text(const json_t *room, const char *member, const char *wanted)
{
    const char *text = json_string_value(json_object_get(room, member));
    return text && strcmp(text, wanted) == 0;
}

static bool is_doorway(const plain_level *level, int cell)
{
    size_t index = 0;
    const json_t *doorway = NULL;
    json_array_foreach (json_object_get(level->level, "doorways"), index, doorway) {
        if (plain_cell(level, json_object_get(doorway, "at")) == cell)
            return true;
    }
    return false;
}

static bool is_in_place(const plain_level *level, const json_t *room, const char *name, int cell)
{
    if (strcmp(name, "dead_end") == 0)
        return json_array_size(json_object_get(room, "neighbours")) == 1;
    if (strcmp(name, "doorway") == 0)
        return is_doorway(level, cell);
    return has_text(room, "kind", name) || has_text(room, "name", name) ||
           has_text(room, "type", name);
}

bool plain_is_in(const plain_level *level, const json_t *rule, int cell)
{
    const json_t *room =
        json_array_get(json_object_get(level->level, "rooms"), (size_t)level->regions[cell]);
    bool is_in = false;
    size_t index = 0;
    const json_t *place = NULL;
    json_array_foreach (json_object_get(rule, "in"), index, place)
        is_in |= is_in_place(level, room, json_string_value(place), cell);
    return is_in != is_turned(rule);
}

/* Whether the segment between two centres passes through the inside of a cell. The cell's corners
 * then lie on both sides of it, and within the segment's box. Lengths are doubled. */
static bool crosses(const plain_level *level, int from, int to, int cell)
{
    int width = level->width;
    int least = NO_WALK;
    int most = -NO_WALK;
    for (int corner = 0; corner < 4; corner++) {
        int x = 2 * (cell % width - from % width) + (corner % 2 ? 1 : -1);
        int y = 2 * (cell / width - from / width) + (corner / 2 ? 1 : -1);
        int side = x * (to / width - from / width) - y * (to % width - from % width);
        least = lw_min(least, side);
        most = lw_max(most, side);
    }
    return least < 0 && most > 0;
}

static bool has_wall_between(const plain_level *level, int from, int to)
{
    int width = level->width;
    for (int y = lw_min(from, to) / width; y <= lw_max(from, to) / width; y++) {
        for (int x = lw_min(from % width, to % width); x <= lw_max(from % width, to % width); x++) {
            if (level->symbols[y * width + x] == level->wall &&
                crosses(level, from, to, y * width + x))
                return true;
        }
    }
    return false;
}

static bool is_hidden(const plain_level *level, char symbol, char watcher, int cell)
{
    for (int other = 0; other < level->cells; other++) {
        if (plain_has(level, watcher, other) && (other != cell || watcher != symbol) &&
            level->symbols[other] != level->wall && !has_wall_between(level, cell, other))
            return false;
    }
    return true;
}

static bool is_on(const plain_level *level, const json_t *rule, int cell)
{
    size_t index = 0;
    const json_t *name = NULL;
    json_array_foreach (json_object_get(rule, "on"), index, name) {
        if (plain_symbol(level, json_string_value(name)) == level->ground[cell])
            return true;
    }
    return false;
}

/* The walk from the starts with a lock shut. */
static int *walk_before(const plain_level *level, char lock)
{
    bool *shut = plain_cells(level, sizeof(bool));
    for (int cell = 0; cell < level->cells; cell++)
        shut[cell] = level->symbols[cell] == lock;
    int *steps = plain_walk(level, level->starts, level->start_count, shut);
    free(shut);
    return steps;
}

/* For `behind`, `in`, `on` and `hidden_from`. */
static void keep_where_true(const plain_level *level, char symbol, const json_t *rule, bool *cells)
{
    char lock = plain_symbol(level, json_string_value(json_object_get(rule, "behind")));
    char watcher = plain_symbol(level, json_string_value(json_object_get(rule, "hidden_from")));
    int *steps = lock ? walk_before(level, lock) : NULL;
    for (int cell = 0; cell < level->cells; cell++) {
        if (!cells[cell])
            continue;
        if (steps)
            cells[cell] = (steps[cell] == NO_WALK) != is_turned(rule);
        else if (watcher)
            cells[cell] = is_hidden(level, symbol, watcher, cell) != is_turned(rule);
        else if (json_object_get(rule, "on"))
            cells[cell] = is_on(level, rule, cell) != is_turned(rule);
        else
            cells[cell] = plain_is_in(level, rule, cell);
    }
    free(steps);
}

/* The steps from each cell to what a `to` rule names. */
static int *steps_to(const plain_level *level, const char *name)
{
    char symbol = plain_symbol(level, name);
    if (symbol)
        return plain_walk_from(level, symbol, 0);
    int *cells = plain_cells(level, sizeof(int));
    if (strcmp(name, "route") == 0) {
        bool *is_listed = plain_cells(level, sizeof(bool));
        int count = 0;
        size_t index = 0;
        const json_t *spot = NULL;
        json_array_foreach (at(level->level, "route"), index, spot) {
            if (!is_listed[plain_cell(level, spot)])
                is_listed[cells[count++] = plain_cell(level, spot)] = true;
        }
        int *steps = plain_walk(level, cells, count, NULL);
        free(is_listed);
        free(cells);
        return steps;
    }
    int named = plain_side_named(name);
    REQUIRE(named >= 0 || strcmp(name, "edge") == 0, "a rule leads to %s, which is nothing", name);
    for (int cell = 0; cell < level->cells; cell++) {
        cells[cell] = NO_WALK;
        for (int side = 0; side < 4; side++) {
            if (named < 0 || side == named)
                cells[cell] = lw_min(cells[cell], plain_steps_to_side(level, cell, side));
        }
    }
    return cells;
}

static bool is_measured_whole(const plain_level *level, char symbol, const json_t *rule)
{
    plain_form form = level->forms[(int)symbol];
    return form == PLAIN_SHAPE || form == PLAIN_PATH || plain_form_option(level, symbol, "group") ||
           (form == PLAIN_PATCH && has_text(rule, "from", "nearest"));
}

/* For `to` and `progress`, given the steps of each cell and the steps that count as 1. */
static void keep_within(const plain_level *level, char symbol, const json_t *rule, const int *steps,
                        int scale, bool *cells)
{
    const json_t *progress = json_object_get(rule, "progress");
    bool is_whole = is_measured_whole(level, symbol, rule);
    int *least = plain_least_by_unit(level, symbol, steps);
    for (int cell = 0; cell < level->cells; cell++) {
        int unit = level->units[(int)symbol][cell];
        if (!cells[cell] || (is_whole && unit == STRAY))
            continue;
        double measured = is_whole ? least[unit] : steps[cell];
        cells[cell] = plain_is_within(progress ? progress : rule, measured / scale);
    }
    free(least);
}

static void keep_by_progress(const plain_level *level, char symbol, const json_t *rule, bool *cells)
{
    int *steps = plain_walk(level, level->starts, level->start_count, NULL);
    int most = 1;
    for (int cell = 0; cell < level->cells; cell++)
        most = plain_walkable(level, cell) ? lw_max(most, steps[cell]) : most;
    keep_within(level, symbol, rule, steps, most, cells);
    free(steps);
}

/* For a `to` rule that names its own tile. */
static void keep_by_own_kind(const plain_level *level, char symbol, const json_t *rule, bool *cells)
{
    const int *units = level->units[(int)symbol];
    bool is_whole = is_measured_whole(level, symbol, rule);
    int *verdicts = plain_cells(level, sizeof(int)); /* by unit: 0 unknown, 1 broken, 2 kept */
    for (int cell = 0; cell < level->cells; cell++) {
        if (!cells[cell] || (is_whole && units[cell] == STRAY))
            continue;
        if (is_whole && verdicts[units[cell]]) {
            cells[cell] = verdicts[units[cell]] == 2;
            continue;
        }
        int *steps = is_whole ? plain_walk_from(level, symbol, units[cell])
                              : plain_walk(level, &cell, 1, NULL);
        int nearest = NO_WALK;
        for (int other = 0; other < level->cells; other++) {
            if (is_whole ? units[other] > 0 && units[other] != units[cell]
                         : units[other] && other != cell)
                nearest = lw_min(nearest, steps[other]);
        }
        free(steps);
        cells[cell] = plain_is_within(rule, nearest);
        if (is_whole)
            verdicts[units[cell]] = 1 + cells[cell];
    }
    free(verdicts);
}

void plain_keep_allowed(const plain_level *level, char symbol, const json_t *rule, bool *cells)
{
    const char *target = json_string_value(json_object_get(rule, "to"));
    if (target && plain_symbol(level, target) == symbol) {
        keep_by_own_kind(level, symbol, rule, cells);
    } else if (target) {
        int *steps = steps_to(level, target);
        keep_within(level, symbol, rule, steps, 1, cells);
        free(steps);
    } else if (json_object_get(rule, "progress")) {
        keep_by_progress(level, symbol, rule, cells);
    } else {
        keep_where_true(level, symbol, rule, cells);
    }
}

/* The cells of a tile for which a rule must hold. */
static bool *judged_cells(const plain_level *level, char symbol, const json_t *rule)
{
    bool is_measure = json_object_get(rule, "to") || json_object_get(rule, "progress");
    bool *cells = plain_cells(level, sizeof(bool));
    for (int cell = 0; cell < level->cells; cell++)
        cells[cell] =
            plain_has(level, symbol, cell) && (is_measure || level->symbols[cell] != level->wall);
    for (int i = 0; json_object_get(rule, "in") && i < level->thing_count; i++) {
        const plain_thing *shape = &level->things[i];
        if (shape->symbol != symbol || !shape->has_walls)
            continue;
        int middle = plain_middle(level, shape);
        for (int j = 0; j < shape->count; j++)
            cells[shape->cells[j]] = shape->cells[j] == middle;
    }
    return cells;
}

static bool holds_for_each(const plain_level *level, char symbol, const json_t *rule)
{
    bool *judged = judged_cells(level, symbol, rule);
    bool *allowed = judged_cells(level, symbol, rule);
    plain_keep_allowed(level, symbol, rule, allowed);
    bool holds = memcmp(judged, allowed, (size_t)level->cells * sizeof(bool)) == 0;
    free(judged);
    free(allowed);
    return holds;
}

static bool is_taken_away(const plain_level *level, const json_t *name)
{
    return json_is_string(name) && json_object_get(level->tiles, json_string_value(name)) &&
           !plain_symbol(level, json_string_value(name));
}

bool plain_is_waived(const plain_level *level, const json_t *rule)
{
    static const char *const MENTIONS[] = {"to", "behind", "hidden_from", "per", "guards"};
    for (int i = 0; i < LW_COUNT(MENTIONS); i++) {
        if (is_taken_away(level, json_object_get(rule, MENTIONS[i])))
            return true;
    }
    const json_t *terrains = json_object_get(rule, "on");
    bool has_terrain = !terrains;
    for (size_t i = 0; i < json_array_size(terrains); i++)
        has_terrain |= !is_taken_away(level, json_array_get(terrains, i));
    return !has_terrain || json_object_get(rule, "weight");
}

static bool is_among(const char *word, const char *const *words)
{
    while (*words && strcmp(*words, word) != 0)
        words++;
    return *words != NULL;
}

/* Whether it is of exactly one type, and has no field that this checker would pass over. */
static bool is_known(const json_t *rule)
{
    static const char *const TYPES[] = {"to",       "behind", "progress",    "in",
                                        "per_room", "fair",   "per",         "on",
                                        "covers",   "guards", "hidden_from", NULL};
    static const char *const DETAILS[] = {"min", "max",    "within", "from",
                                          "not", "weight", "name",   NULL};
    int types = 0;
    const char *field = NULL;
    const json_t *value = NULL;
    json_object_foreach ((json_t *)rule, field, value) {
        if (is_among(field, TYPES))
            types++;
        else if (!is_among(field, DETAILS))
            return false;
    }
    return types == 1;
}

const char *rule_fault(const plain_level *level, char symbol, const json_t *rule)
{
    const char *name = level->names[(int)symbol];
    if (!is_known(rule))
        return text("%s has a rule that the checker does not know", name);
    if (!plain_symbol(level, name) || plain_is_waived(level, rule))
        return NULL;
    bool holds = plain_is_collective(rule) ? plain_collective_holds(level, symbol, rule)
                                           : holds_for_each(level, symbol, rule);
    return holds ? NULL : text("%s breaks %s", name, (char *)keep(json_dumps(rule, 0), free));
}
