/* Draws the graph of a mission: a main path that the locks divide, loops that lead back to it, and
 * branches that end in dead ends.
 *
 * A loop is a path of new rooms across links that no other loop spans, so the graph is planar. None
 * spans a lock, so every lock matters. */
#pragma once

#include "core/generators/dungeon/rooms/assignment.h"

/* Refuses a mission that asks for more than its rooms can hold. */
bool lw_mission_check(const lw_dungeon_settings *settings, lw_error *error);

/* Draws graphs of a mission that passed its check until the templates can serve one, and then is as
 * lw_assigner_init. After many that they cannot, it fails with the cause for the last. */
bool lw_mission_draw(lw_room_graph *graph, const lw_template_library *library, lw_random *random,
                     lw_assigner *assigner, lw_assignment *first, lw_error *error);
