/* Refuses a `floor` that could not start on the goal of the one before. */
#pragma once

#include "core/generators/dungeon/rooms/assignment.h"

/* `graph` is the assigner's, and may get stairs. */
bool lw_floor_check(lw_room_graph *graph, const lw_assigner *assigner, lw_arena *arena,
                    lw_error *error);
