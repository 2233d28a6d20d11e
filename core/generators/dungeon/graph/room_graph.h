/* The rooms and links of one dungeon as numbers, whether a request gave them or a mission drew
 * them. */
#pragma once

#include "core/generators/dungeon/options/options.h"

enum {
    LW_NO_ROOM = -1
};

typedef struct lw_room_graph {
    int room_count;
    int link_count;
    lw_region_label rooms[LW_MAX_DUNGEON_ROOMS];
    lw_graph_edge links[LW_MAX_DUNGEON_LINKS];
    const char *locks[LW_MAX_DUNGEON_LINKS]; /* for each link, a tile's name or NULL */
    lw_graph adjacency;

    /* Where the start and the goal go unless their rules say otherwise; or LW_NO_ROOM. */
    int first;
    int last;

    /* In a floor of a tower those two rooms are set, and must lie over these two cells. */
    bool has_stairs;
    lw_spot stairs[2];

    char drawn_names[LW_MAX_DUNGEON_ROOMS][sizeof "room255"];
} lw_room_graph;

/* An empty graph in `arena`, or NULL when that runs out. */
lw_room_graph *lw_room_graph_new(lw_arena *arena);

/* Takes the request's `rooms` and `links`. Rooms are numbered as the links first name them, and
 * those that none names come last. It refuses a link that is repeated or has one room. */
bool lw_room_graph_read(lw_room_graph *graph, const lw_dungeon_settings *settings, lw_error *error);

static inline int lw_room_degree(const lw_room_graph *graph, int room)
{
    return lw_graph_degree(&graph->adjacency, room);
}

/* Whether an `in` rule allows the whole of a room. Its ruleset has the graph's rooms as labels. */
static inline bool lw_rule_allows_room(const lw_rule *rule, const lw_room_graph *graph, int room)
{
    bool is_named = rule->places & LW_IN_ROOM || (rule->rooms && rule->rooms[room]) ||
                    (rule->places & LW_IN_DEAD_END && lw_room_degree(graph, room) == 1);
    return is_named != rule->is_negated;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `arc` is being declared */
#define LW_ROOM_ARCS_EACH(arc, graph, room)                                                        \
    for (const lw_graph_arc *arc = lw_graph_arcs(&(graph)->adjacency, room),                       \
                            *arc##_end = arc + lw_room_degree(graph, room);                        \
         (arc) < arc##_end; (arc)++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Rooms as an error names them: "a, b and c", or with too many, "a, b and 9 more". */
typedef struct lw_room_list {
    char text[LW_DETAIL_SIZE / 2];
} lw_room_list;
lw_room_list lw_room_list_of(const lw_room_graph *graph, const int *rooms, int count);

/* The path in the request of a link that it gave. */
lw_field_path lw_link_path(int link);

/* The kind of a lock that a link names. */
static inline int lw_kind_of_lock(const lw_ruleset *ruleset, const char *lock)
{
    return lw_kind_of_symbol(ruleset, lw_tile_named(ruleset->def.tiles, lock)->symbol[0]);
}
