/* Checks one rule, as the manual words it. */
#include "tests/oracle/rules/rules_grid.h"

#include <stdlib.h>
#include <string.h>

static bool is_within(const json_t *bounds, double value)
{
    const json_t *min = json_object_get(bounds, "min");
    const json_t *max = json_object_get(bounds, "max");
    return (!min || value >= json_number_value(min)) && (!max || value <= json_number_value(max));
}

static bool keeps_distance(const plain_level *level, const json_t *rule, int cell)
{
    const char *name = text_at(rule, "to");
    int *steps = plain_walk(level, &cell, 1, NULL);
    int nearest = NO_WALK;
    if (strcmp(name, "route") == 0) {
        size_t index = 0;
        const json_t *spot = NULL;
        json_array_foreach (at(level->level, "route"), index, spot)
            nearest = lw_min(nearest, steps[plain_cell(level, spot)]);
    } else {
        char symbol = plain_symbol(level, name);
        for (int other = 0; other < level->cells; other++) {
            if (other != cell && level->symbols[other] == symbol)
                nearest = lw_min(nearest, steps[other]);
        }
    }
    free(steps);
    return is_within(rule, nearest);
}

static bool is_behind(const plain_level *level, char lock, int cell)
{
    bool *shut = plain_cells(level, sizeof(bool));
    for (int other = 0; other < level->cells; other++)
        shut[other] = level->symbols[other] == lock;
    int *steps = plain_walk(level, level->starts, level->start_count, shut);
    bool behind = steps[cell] == NO_WALK;
    free(steps);
    free(shut);
    return behind;
}

static double progress_of(const plain_level *level, int cell)
{
    int *steps = plain_walk(level, level->starts, level->start_count, NULL);
    int most = 1;
    for (int other = 0; other < level->cells; other++)
        most = plain_walkable(level, other) ? lw_max(most, steps[other]) : most;
    double progress = (double)steps[cell] / most;
    free(steps);
    return progress;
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

static bool is_in(const plain_level *level, const json_t *places, int cell)
{
    const json_t *room =
        json_array_get(json_object_get(level->level, "rooms"), (size_t)level->regions[cell]);
    size_t index = 0;
    const json_t *place = NULL;
    json_array_foreach (places, index, place) {
        const char *name = json_string_value(place);
        if (strcmp(name, "dead_end") == 0
                ? json_array_size(json_object_get(room, "neighbours")) == 1
            : strcmp(name, "doorway") == 0
                ? is_doorway(level, cell)
                : has_text(room, "kind", name) || has_text(room, "name", name) ||
                      has_text(room, "type", name))
            return true;
    }
    return false;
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

static bool is_hidden(const plain_level *level, char watcher, int cell)
{
    for (int other = 0; other < level->cells; other++) {
        if (other != cell && level->symbols[other] == watcher &&
            !has_wall_between(level, cell, other))
            return false;
    }
    return true;
}

static bool is_bound_by_per_room(const plain_level *level, const json_t *rules, int cell)
{
    bool has_places = false;
    size_t index = 0;
    const json_t *rule = NULL;
    json_array_foreach (rules, index, rule) {
        const json_t *places = json_object_get(rule, "weight") ? NULL : json_object_get(rule, "in");
        if (places && !is_in(level, places, cell))
            return false;
        has_places |= places != NULL;
    }
    return has_places || has_text(json_array_get(json_object_get(level->level, "rooms"),
                                                 (size_t)level->regions[cell]),
                                  "kind", "room");
}

static bool fills_rooms(const plain_level *level, const char *tile, const json_t *bounds)
{
    const json_t *rules = json_object_get(json_object_get(level->tiles, tile), "rules");
    int count = 0;
    int *groups = plain_groups(level, plain_symbol(level, tile), &count);
    bool *is_judged = plain_cells(level, sizeof(bool));
    int *counted_in = plain_cells(level, sizeof(int));
    bool holds = true;
    for (int cell = 0; holds && cell < level->cells; cell++) {
        int region = level->regions[cell];
        if (region < 0 || is_judged[region] || !is_bound_by_per_room(level, rules, cell))
            continue;
        int held = 0;
        for (int other = 0; other < level->cells; other++) {
            if (groups[other] && level->regions[other] == region &&
                counted_in[groups[other]] != region + 1) {
                counted_in[groups[other]] = region + 1;
                held++;
            }
        }
        is_judged[region] = true;
        holds = is_within(bounds, held);
    }
    free(groups);
    free(is_judged);
    free(counted_in);
    return holds;
}

static int range_of(const int *values, int count)
{
    int range = 0;
    for (int i = 0; i < count * count; i++)
        range = lw_max(range, values[i / count] - values[i % count]);
    return range;
}

/* For each start, the steps to its nearest of a tile, and how many are strictly nearest to it. */
static void share_out(const plain_level *level, char symbol, int *nearest, int *owned)
{
    int starts = level->start_count;
    int count = 0;
    int *groups = plain_groups(level, symbol, &count);
    int *steps = plain_cells(level, LW_COUNT(level->starts) * sizeof(int)); /* by group and start */
    bool is_start = false;
    for (int start = 0; start < starts; start++)
        is_start |= groups[level->starts[start]] != 0;
    for (int start = 0; start < starts; start++) {
        int *walk = plain_walk(level, &level->starts[start], 1, NULL);
        nearest[start] = NO_WALK;
        for (int group = 1; group <= count; group++)
            steps[group * starts + start] = NO_WALK;
        for (int cell = 0; !is_start && cell < level->cells; cell++) {
            int *own = &steps[groups[cell] * starts + start];
            *own = lw_min(*own, walk[cell]);
            nearest[start] = groups[cell] ? lw_min(nearest[start], walk[cell]) : nearest[start];
        }
        for (int other = 0; is_start && other < starts; other++)
            nearest[start] = other == start ? nearest[start]
                                            : lw_min(nearest[start], walk[level->starts[other]]);
        free(walk);
    }
    for (int i = starts; !is_start && i < (count + 1) * starts; i++) {
        int as_near = 0;
        for (int other = 0; other < starts; other++)
            as_near += steps[i / starts * starts + other] <= steps[i];
        owned[i % starts] += as_near == 1;
    }
    free(groups);
    free(steps);
}

int plain_nearest_from_starts(const json_t *document, const char *tile, int steps[8])
{
    plain_level level = plain_level_of(document);
    int owned[LW_COUNT(level.starts)] = {0};
    REQUIRE(level.start_count <= 8, "too many starts");
    share_out(&level, plain_symbol(&level, tile), steps, owned);
    plain_level_free(&level);
    return level.start_count;
}

static bool is_fair(const plain_level *level, char symbol, int slack)
{
    int nearest[LW_COUNT(level->starts)] = {0};
    int owned[LW_COUNT(level->starts)] = {0};
    share_out(level, symbol, nearest, owned);
    return range_of(nearest, level->start_count) <= slack &&
           range_of(owned, level->start_count) <= 1;
}

static bool holds_at(const plain_level *level, const json_t *rule, int cell)
{
    if (json_object_get(rule, "to"))
        return keeps_distance(level, rule, cell);
    if (json_object_get(rule, "behind"))
        return is_behind(level, plain_symbol(level, text_at(rule, "behind")), cell);
    if (json_object_get(rule, "progress"))
        return is_within(at(rule, "progress"), progress_of(level, cell));
    if (json_object_get(rule, "in"))
        return is_in(level, at(rule, "in"), cell);
    return is_hidden(level, plain_symbol(level, text_at(rule, "hidden_from")), cell);
}

const char *rule_fault(const plain_level *level, const char *tile, const json_t *rule)
{
    static const char *const MENTIONS[] = {"to", "behind", "hidden_from"};
    char symbol = plain_symbol(level, tile);
    for (int i = 0; i < LW_COUNT(MENTIONS); i++) {
        const char *other = json_string_value(json_object_get(rule, MENTIONS[i]));
        if (other && strcmp(other, "route") != 0 && !plain_symbol(level, other))
            return NULL;
    }
    bool holds = true;
    if (!symbol || json_object_get(rule, "weight"))
        return NULL;
    if (json_object_get(rule, "per_room")) {
        holds = fills_rooms(level, tile, at(rule, "per_room"));
    } else if (json_object_get(rule, "fair")) {
        holds = is_fair(level, symbol, int_at(rule, "fair"));
    } else {
        for (int cell = 0; holds && cell < level->cells; cell++)
            holds = level->symbols[cell] != symbol || holds_at(level, rule, cell);
    }
    return holds ? NULL : text("%s breaks %s", tile, (char *)keep(json_dumps(rule, 0), free));
}
