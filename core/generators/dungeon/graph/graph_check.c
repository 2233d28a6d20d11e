#include "core/generators/dungeon/graph/graph_check.h"

#include "core/grid/planarity.h"

#include <string.h>

static lw_room_list rooms_unreached(const lw_room_graph *graph, const lw_flood *flood)
{
    int rooms[LW_MAX_DUNGEON_ROOMS];
    int count = 0;
    for (int room = 0; room < graph->room_count; room++) {
        if (!lw_flood_has(flood, room))
            rooms[count++] = room;
    }
    return lw_room_list_of(graph, rooms, count);
}

static bool check_planar(const lw_room_graph *graph, lw_arena *arena, lw_error *error)
{
    lw_graph_edge links[LW_MAX_DUNGEON_LINKS];
    memcpy(links, graph->links, (size_t)graph->link_count * sizeof *links);
    int link_count = lw_planarity_obstruction(graph->room_count, links, graph->link_count, arena);
    if (link_count <= 0)
        return link_count == 0 || lw_fail_memory(error);

    int degrees[LW_MAX_DUNGEON_ROOMS] = {0};
    for (int i = 0; i < link_count; i++) {
        degrees[links[i].from]++;
        degrees[links[i].to]++;
    }
    int rooms[LW_MAX_DUNGEON_ROOMS];
    int count = 0;
    for (int room = 0; room < graph->room_count; room++) {
        if (degrees[room] > 2)
            rooms[count++] = room;
    }
    lw_graph_edge last = links[link_count - 1];
    return lw_fail(error, LW_CONTRADICTION, "links",
                   "The graph is not planar: the ways between %s cannot all be laid without "
                   "crossing. Take a link out of them, such as that of %s and %s.",
                   lw_room_list_of(graph, rooms, count).text, graph->rooms[last.from].name,
                   graph->rooms[last.to].name);
}

bool lw_room_graph_check(const lw_room_graph *graph, lw_arena *arena, lw_error *error)
{
    if (graph->room_count < 2)
        return lw_fail(error, LW_INVALID_VALUE, "rooms",
                       "%s is the only room. A dungeon has at least two, and links between them.",
                       graph->rooms[0].name);
    lw_flood flood;
    if (!lw_flood_init(&flood, graph->room_count, arena))
        return lw_fail_memory(error);
    lw_flood_start(&flood, 0);
    lw_graph_flood(&graph->adjacency, NULL, &flood);
    if (flood.count < graph->room_count)
        return lw_fail(error, LW_CONTRADICTION, "links",
                       "The graph is not connected: no links lead from %s to %s. Add some, or take "
                       "those rooms out.",
                       graph->rooms[0].name, rooms_unreached(graph, &flood).text);
    return check_planar(graph, arena, error);
}

typedef struct lock_check {
    const lw_room_graph *graph;
    const lw_ruleset *ruleset;
    int kinds[LW_MAX_DUNGEON_LINKS]; /* of each link's lock, or LW_FLOOR_KIND */
    bool shut[LW_MAX_DUNGEON_LINKS];
    lw_kinds allowed[LW_MAX_DUNGEON_ROOMS]; /* what the rules let each room hold */
    lw_flood flood;
} lock_check;

static void flood_from(lock_check *check, int room, lw_kinds shut)
{
    for (int link = 0; link < check->graph->link_count; link++)
        check->shut[link] = lw_kinds_have(shut, check->kinds[link]);
    lw_flood_start(&check->flood, room);
    lw_graph_flood(&check->graph->adjacency, check->shut, &check->flood);
}

/* Refuses a locked link that a player could walk around. */
static bool check_matters(lock_check *check, int link, lw_error *error)
{
    const lw_room_graph *graph = check->graph;
    lw_graph_edge ends = graph->links[link];
    flood_from(check, ends.from, lw_kind_bit(check->kinds[link]));
    if (!lw_flood_has(&check->flood, ends.to))
        return true;
    return lw_fail(error, LW_CONTRADICTION, lw_link_path(link).text,
                   "The %s of links[%d] would lock nothing away, since another way leads from %s "
                   "to %s. Give that way the same lock, or lock a link that is in no loop.",
                   graph->locks[link], link, graph->rooms[ends.from].name,
                   graph->rooms[ends.to].name);
}

/* Only an `in` rule that has nothing but names and types rules a room out for certain. */
static void find_allowed(lock_check *check)
{
    const lw_ruleset *ruleset = check->ruleset;
    for (int room = 0; room < check->graph->room_count; room++) {
        check->allowed[room] = ruleset->present;
        LW_RULES_EACH (rule, ruleset) {
            if (rule->rooms && !rule->places && lw_rule_is_guarantee(rule) && !rule->rooms[room])
                check->allowed[room] &= ~lw_kind_bit(rule->kind);
        }
    }
}

/* Floods as a player would who found each key in the first room that may hold it. */
static bool opens_from(lock_check *check, int start)
{
    for (lw_kinds shut = check->ruleset->locks, before = ~shut; shut != before;) {
        before = shut;
        flood_from(check, start, shut);
        lw_kinds keys = 0;
        for (int i = 0; i < check->flood.count; i++)
            keys |= check->allowed[check->flood.order[i]];
        shut &= ~lw_locks_opened_by(check->ruleset, keys);
    }
    return check->flood.count == check->graph->room_count;
}

static bool check_opens(lock_check *check, int start_kind, lw_error *error)
{
    const lw_room_graph *graph = check->graph;
    int start = LW_NO_ROOM;
    bool is_tried[LW_MAX_DUNGEON_ROOMS] = {false};
    for (int room = 0; room < graph->room_count; room++) {
        if (is_tried[room] || !lw_kinds_have(check->allowed[room], start_kind))
            continue;
        start = room;
        if (opens_from(check, start))
            return true;
        /* A player who starts in a room that this one reached gets no further. */
        for (int i = 0; i < check->flood.count; i++)
            is_tried[check->flood.order[i]] = true;
    }
    if (start == LW_NO_ROOM)
        return true;
    int link = 0;
    while (lw_flood_has(&check->flood, graph->links[link].from) ==
           lw_flood_has(&check->flood, graph->links[link].to))
        link++;
    const lw_kind *lock = &check->ruleset->kinds[check->kinds[link]];
    return lw_fail(error, LW_CONTRADICTION, lw_link_path(link).text,
                   "The %s between %s and %s could never be opened: the rules put its key, %s, in "
                   "no room that a player reaches from %s. Move the key, the start or the lock.",
                   lock->name, graph->rooms[graph->links[link].from].name,
                   graph->rooms[graph->links[link].to].name, lock->def->opened_by,
                   graph->rooms[start].name);
}

bool lw_locked_links_check(const lw_room_graph *graph, const lw_ruleset *ruleset,
                           lw_kinds in_templates, lw_arena *arena, lw_error *error)
{
    lock_check check = {.graph = graph, .ruleset = ruleset};
    if (!lw_flood_init(&check.flood, graph->room_count, arena))
        return lw_fail_memory(error);
    for (int link = 0; link < graph->link_count; link++)
        check.kinds[link] =
            graph->locks[link] ? lw_kind_of_lock(ruleset, graph->locks[link]) : LW_FLOOR_KIND;
    for (int link = 0; link < graph->link_count; link++) {
        if (graph->locks[link] && !lw_kinds_have(in_templates, check.kinds[link]) &&
            !check_matters(&check, link, error))
            return false;
    }
    find_allowed(&check);
    lw_kinds starts = ruleset->starts;
    for (int kind; lw_kinds_next(&starts, &kind);) {
        if (ruleset->kinds[kind].count.min > 0 && !check_opens(&check, kind, error))
            return false;
    }
    return true;
}
