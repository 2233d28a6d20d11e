/* Checks the rules that are about all of a tile's cells together. */
#include "tests/oracle/rules/rules_grid.h"

#include <stdlib.h>
#include <string.h>

static bool is_bound_by_per_room(const plain_level *level, char symbol, int cell)
{
    bool has_places = false;
    size_t index = 0;
    const json_t *rule = NULL;
    json_array_foreach (plain_option(level, symbol, "rules"), index, rule) {
        if (!json_object_get(rule, "in") || json_object_get(rule, "weight"))
            continue;
        if (!plain_is_in(level, rule, cell))
            return false;
        has_places = true;
    }
    const json_t *room = json_array_get(at(level->level, "rooms"), (size_t)level->regions[cell]);
    return has_places || strcmp(text_at(room, "kind"), "room") == 0;
}

/* A tile's units, but with only one cell for each drawing that has walls. */
static int *units_for_rooms(const plain_level *level, char symbol)
{
    int *units = plain_cells(level, sizeof(int));
    memcpy(units, level->units[(int)symbol], (size_t)level->cells * sizeof(int));
    for (int i = 0; i < level->thing_count; i++) {
        const plain_thing *shape = &level->things[i];
        if (shape->symbol != symbol || !shape->has_walls)
            continue;
        int middle = plain_middle(level, shape);
        for (int j = 0; j < shape->count; j++)
            units[shape->cells[j]] = shape->cells[j] == middle ? shape->unit : 0;
    }
    return units;
}

static bool fills_rooms(const plain_level *level, char symbol, const json_t *bounds)
{
    int *units = units_for_rooms(level, symbol);
    bool *is_judged = plain_cells(level, sizeof(bool));
    int *counted_in = plain_cells(level, sizeof(int));
    bool holds = true;
    for (int cell = 0; holds && cell < level->cells; cell++) {
        int region = level->regions[cell];
        if (region < 0 || is_judged[region] || !is_bound_by_per_room(level, symbol, cell))
            continue;
        int held = 0;
        for (int other = 0; other < level->cells; other++) {
            if (units[other] > 0 && level->regions[other] == region &&
                counted_in[units[other]] != region + 1) {
                counted_in[units[other]] = region + 1;
                held++;
            }
        }
        is_judged[region] = true;
        holds = plain_is_within(bounds, held);
    }
    free(units);
    free(is_judged);
    free(counted_in);
    return holds;
}

/* Who is nearest to each unit of a tile, among rivals that are added one by one. */
typedef struct contest {
    int *steps;  /* by unit */
    int *winner; /* by unit; -1 for a tie */
} contest;

static contest contest_for(const plain_level *level, char symbol)
{
    contest race = {plain_cells(level, sizeof(int)), plain_cells(level, sizeof(int))};
    for (int unit = 0; unit <= level->unit_count[(int)symbol]; unit++) {
        race.steps[unit] = NO_WALK;
        race.winner[unit] = -1;
    }
    return race;
}

static void enter(const plain_level *level, char symbol, contest race, int rival, const int *walk)
{
    int *least = plain_least_by_unit(level, symbol, walk);
    for (int unit = 1; unit <= level->unit_count[(int)symbol]; unit++) {
        if (least[unit] <= race.steps[unit])
            race.winner[unit] = least[unit] < race.steps[unit] ? rival : -1;
        race.steps[unit] = lw_min(race.steps[unit], least[unit]);
    }
    free(least);
}

static bool are_teammates(const plain_level *level, int one, int other)
{
    char symbol = level->symbols[one];
    return level->symbols[other] == symbol &&
           level->units[(int)symbol][one] == level->units[(int)symbol][other];
}

static bool leads_team(const plain_level *level, int start)
{
    for (int earlier = 0; earlier < start; earlier++) {
        if (are_teammates(level, level->starts[start], level->starts[earlier]))
            return false;
    }
    return true;
}

/* For each team, the steps to its nearest of a tile, and how many are strictly nearest to it.
 * Returns how many teams there are. */
static int share_out(const plain_level *level, char symbol, int *nearest, int *owned)
{
    const char *role = json_string_value(plain_option(level, symbol, "role"));
    bool is_start = role && strcmp(role, "start") == 0;
    contest race = contest_for(level, symbol);
    int teams = 0;
    for (int start = 0; start < level->start_count; start++) {
        int leader = level->starts[start];
        if (!leads_team(level, start))
            continue;
        char own = level->symbols[leader];
        int *walk = plain_walk_from(level, own, level->units[(int)own][leader]);
        nearest[teams] = NO_WALK;
        for (int cell = 0; !is_start && cell < level->cells; cell++) {
            if (plain_has(level, symbol, cell))
                nearest[teams] = lw_min(nearest[teams], walk[cell]);
        }
        for (int other = 0; is_start && other < level->start_count; other++) {
            if (!are_teammates(level, leader, level->starts[other]))
                nearest[teams] = lw_min(nearest[teams], walk[level->starts[other]]);
        }
        enter(level, symbol, race, teams++, walk);
        free(walk);
    }
    for (int unit = 1; !is_start && unit <= level->unit_count[(int)symbol]; unit++) {
        if (race.winner[unit] >= 0)
            owned[race.winner[unit]]++;
    }
    free(race.steps);
    free(race.winner);
    return teams;
}

int plain_nearest_from_starts(const json_t *document, const char *tile, int steps[8])
{
    plain_level level = plain_level_of(document);
    int owned[LW_COUNT(level.starts)] = {0};
    REQUIRE(level.start_count <= 8, "too many starts");
    int teams = share_out(&level, plain_symbol(&level, tile), steps, owned);
    plain_level_free(&level);
    return teams;
}

static int range_of(const int *values, int count)
{
    int range = 0;
    for (int i = 0; i < count * count; i++)
        range = lw_max(range, values[i / count] - values[i % count]);
    return range;
}

static bool is_fair(const plain_level *level, char symbol, int slack)
{
    int nearest[LW_COUNT(level->starts)] = {0};
    int owned[LW_COUNT(level->starts)] = {0};
    int teams = share_out(level, symbol, nearest, owned);
    return range_of(nearest, teams) <= slack && range_of(owned, teams) <= 1;
}

static bool serves_each(const plain_level *level, char symbol, const json_t *rule)
{
    char owner = plain_symbol(level, text_at(rule, "per"));
    int within = json_object_get(rule, "within") ? int_at(rule, "within") : NO_WALK - 1;
    contest race = contest_for(level, symbol);
    for (int rival = STRAY; rival <= level->unit_count[(int)owner]; rival++) {
        if (rival == 0)
            continue;
        int *walk = plain_walk_from(level, owner, rival);
        enter(level, symbol, race, rival, walk);
        free(walk);
    }
    bool holds = true;
    for (int rival = 1; rival <= level->unit_count[(int)owner]; rival++) {
        int owned = 0;
        for (int unit = 1; unit <= level->unit_count[(int)symbol]; unit++)
            owned += race.winner[unit] == rival && race.steps[unit] <= within;
        holds &= plain_is_within(rule, owned);
    }
    free(race.steps);
    free(race.winner);
    return holds;
}

static bool covers(const plain_level *level, char symbol, int reach)
{
    int *steps = plain_walk_from(level, symbol, 0);
    bool holds = true;
    for (int cell = 0; cell < level->cells; cell++)
        holds &= !plain_walkable(level, cell) || steps[cell] <= reach;
    free(steps);
    return holds;
}

static bool guards(const plain_level *level, char symbol, const json_t *rule)
{
    char ward = plain_symbol(level, text_at(rule, "guards"));
    bool is_avoidable = json_is_true(json_object_get(rule, "not"));
    bool *shut = plain_cells(level, sizeof(bool));
    for (int cell = 0; cell < level->cells; cell++)
        shut[cell] = plain_has(level, symbol, cell);
    int *open = plain_walk(level, level->starts, level->start_count, NULL);
    bool holds = true;
    for (int i = 0; holds && i < level->start_count; i++) {
        int *steps = plain_walk(level, &level->starts[i], !shut[level->starts[i]], shut);
        for (int cell = 0; cell < level->cells; cell++) {
            if (plain_has(level, ward, cell) && open[cell] != NO_WALK)
                holds &= (steps[cell] != NO_WALK) == is_avoidable;
        }
        free(steps);
    }
    free(open);
    free(shut);
    return holds;
}

bool plain_is_collective(const json_t *rule)
{
    return json_object_get(rule, "per_room") || json_object_get(rule, "fair") ||
           json_object_get(rule, "per") || json_object_get(rule, "covers") ||
           json_object_get(rule, "guards");
}

bool plain_collective_holds(const plain_level *level, char symbol, const json_t *rule)
{
    if (json_object_get(rule, "per_room"))
        return fills_rooms(level, symbol, at(rule, "per_room"));
    if (json_object_get(rule, "fair"))
        return is_fair(level, symbol, int_at(rule, "fair"));
    if (json_object_get(rule, "per"))
        return serves_each(level, symbol, rule);
    if (json_object_get(rule, "covers"))
        return covers(level, symbol, int_at(rule, "covers"));
    return guards(level, symbol, rule);
}
