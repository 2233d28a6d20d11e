#include "core/generators/dungeon/graph/stairs.h"

#include "core/rules/language/rule_type.h"

#include <assert.h>

enum {
    /* Two stock rooms and a corridor can just span it. It must not depend on the rooms, since those
     * may change from floor to floor. */
    USUAL_APART = 24,

    /* A flight lies off the tower's axis by up to these parts of the distance and of the breadth,
     * which varies the floors and leaves room for a room around it. */
    ASIDE_PER_APART = 4,
    ASIDE_PER_BREADTH = 6,
};

lw_random lw_floor_stream(lw_random shared, int floor)
{
    lw_random mixer = {lw_random_bits(&shared) + (uint64_t)floor};
    return (lw_random){lw_random_bits(&mixer)};
}

int lw_stairs_apart(const lw_dungeon_settings *settings)
{
    lw_spot frame = lw_dungeon_frame(settings);
    int apart = settings->stairs_apart;
    lw_default_int(&apart, lw_min(USUAL_APART, lw_max(frame.x, frame.y) / 2));
    return apart;
}

int lw_stairs_kind(const lw_ruleset *ruleset, int end)
{
    assert(ruleset->starts && ruleset->goals);
    return __builtin_ctzll(end == 0 ? ruleset->starts : ruleset->goals);
}

/* Along a side that is cut to the rooms, the tower's middle is at 0. */
static lw_spot cell_of_flight(const lw_dungeon_settings *settings, lw_random tower, int flight)
{
    bool is_far = (lw_random_percent(&tower, 50) + flight) % 2 != 0;
    lw_random random = lw_floor_stream(tower, flight);
    lw_spot frame = lw_dungeon_frame(settings);
    lw_spot size = lw_dungeon_fixed_size(settings);
    int apart = lw_stairs_apart(settings);
    int most_aside = lw_min(apart / ASIDE_PER_APART, lw_min(frame.x, frame.y) / ASIDE_PER_BREADTH);
    int aside = lw_random_between(&random, -most_aside, most_aside);
    int along = is_far ? apart / 2 : apart / 2 - apart;
    return frame.x >= frame.y ? (lw_spot){size.x / 2 + along, size.y / 2 + aside}
                              : (lw_spot){size.x / 2 + aside, size.y / 2 + along};
}

static bool may_hold(const lw_ruleset *ruleset, int end, const lw_room_graph *graph, int room)
{
    const lw_kind *tile = &ruleset->kinds[lw_stairs_kind(ruleset, end)];
    LW_RULES_EACH (rule, tile) {
        if (rule->type == &LW_IN_RULE && lw_rule_is_guarantee(rule) &&
            !lw_rule_allows_room(rule, graph, room))
            return false;
    }
    return true;
}

/* The graph's own last room if it may have the goal, and otherwise the farthest from `start` that
 * may; or LW_NO_ROOM. */
static int goal_room(const lw_room_graph *graph, const lw_ruleset *ruleset, int start,
                     lw_flood *flood)
{
    if (graph->last != LW_NO_ROOM && may_hold(ruleset, 1, graph, graph->last))
        return graph->last == start ? LW_NO_ROOM : graph->last;
    lw_flood_start(flood, start);
    lw_graph_flood(&graph->adjacency, NULL, flood);
    for (int i = flood->count - 1; i > 0; i--) {
        if (may_hold(ruleset, 1, graph, flood->order[i]))
            return flood->order[i];
    }
    return LW_NO_ROOM;
}

bool lw_stairs_add(lw_room_graph *graph, const lw_dungeon_settings *settings, lw_random tower,
                   lw_arena *arena, lw_error *error)
{
    assert(settings->floor != LW_UNSET && graph->first != LW_NO_ROOM);
    lw_ruleset_def def = lw_dungeon_ruleset_def(settings, lw_dungeon_frame(settings), graph->rooms,
                                                graph->room_count);
    lw_ruleset ruleset;
    lw_flood flood;
    if (!lw_ruleset_init(&ruleset, &def, arena) || !lw_flood_init(&flood, graph->room_count, arena))
        return lw_fail_memory(error);
    for (int i = 0; i < graph->room_count; i++) {
        int start = (graph->first + i) % graph->room_count;
        int goal = may_hold(&ruleset, 0, graph, start) ? goal_room(graph, &ruleset, start, &flood)
                                                       : LW_NO_ROOM;
        if (goal == LW_NO_ROOM)
            continue;
        graph->first = start;
        graph->last = goal;
        graph->has_stairs = true;
        for (int end = 0; end < LW_COUNT(graph->stairs); end++)
            graph->stairs[end] = cell_of_flight(settings, tower, settings->floor + end);
        return true;
    }
    return lw_fail(error, LW_CONTRADICTION, "floor",
                   "A floor has its %s in one room and its %s in another, and their in rules allow "
                   "no two such rooms. Loosen those rules.",
                   ruleset.kinds[lw_stairs_kind(&ruleset, 0)].name,
                   ruleset.kinds[lw_stairs_kind(&ruleset, 1)].name);
}
