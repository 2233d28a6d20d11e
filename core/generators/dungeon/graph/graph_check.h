/* Refuses a given graph that no dungeon could have, and names the rooms at fault. */
#pragma once

#include "core/generators/dungeon/graph/room_graph.h"

/* It must be connected and planar. */
bool lw_room_graph_check(const lw_room_graph *graph, lw_arena *arena, lw_error *error);

/* Each locked link must shut something off, and open for a player who starts where the rules say.
 * `ruleset` has the graph's rooms as its labels. `in_templates` are the kinds that a template
 * keeps.
 */
bool lw_locked_links_check(const lw_room_graph *graph, const lw_ruleset *ruleset,
                           lw_kinds in_templates, lw_arena *arena, lw_error *error);
