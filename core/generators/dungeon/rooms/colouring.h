/* Assignments in which no two linked rooms have one template. That is a colouring of the graph in
 * which each room has its own list of colours, and each colour a least and a most. */
#pragma once

#include "core/generators/dungeon/rooms/assignment.h"

/* Replaces an assignment that is sound in every other way by a colouring. The search is bounded,
 * so it may miss one in a large graph that has very few. It fails by naming the room that was most
 * often left with no template. */
bool lw_colouring_find(const lw_assigner *assigner, lw_assignment *assignment, lw_error *error);

/* Moves to another colouring. Where templates are few, no room can change its own alone. */
void lw_colouring_shuffle(const lw_assigner *assigner, lw_assignment *assignment,
                          lw_random *random);
