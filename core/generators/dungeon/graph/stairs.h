/* The stairs of a tower. Flight n is the start of floor n and the goal of floor n - 1.
 *
 * A flight's cell follows from the seed, its number, `width`, `height` and `stairs_apart`, and from
 * no layout. So a floor is made alone, around two cells that are known beforehand. Flights lie by
 * turns on the two sides of the tower's middle. */
#pragma once

#include "core/base/random.h"
#include "core/generators/dungeon/graph/room_graph.h"

/* A stream for one floor, or one flight, out of one that all share. */
lw_random lw_floor_stream(lw_random shared, int floor);

/* The columns between a floor's start and its goal; or the rows, if its frame is higher than wide.
 */
int lw_stairs_apart(const lw_dungeon_settings *settings);

/* The kind of tile on a floor's start, as end 0, or on its goal. The ruleset must have both. */
int lw_stairs_kind(const lw_ruleset *ruleset, int end);

/* Gives a floor's graph its stairs, and makes `first` and `last` two rooms that the rules let them
 * be in. `tower` is a stream that all floors of the seed share. It fails if there are no such
 * rooms, or `arena` runs out. */
bool lw_stairs_add(lw_room_graph *graph, const lw_dungeon_settings *settings, lw_random tower,
                   lw_arena *arena, lw_error *error);
