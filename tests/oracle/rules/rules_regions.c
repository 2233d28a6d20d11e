/* Checks that a level's `rooms`, `room_of` and `doorways` agree with its rows and each other. */
#include "tests/oracle/rules/rules_grid.h"

#include <stdlib.h>

static bool lists(const json_t *numbers, int wanted)
{
    size_t index = 0;
    const json_t *number = NULL;
    json_array_foreach (numbers, index, number) {
        if (json_integer_value(number) == wanted)
            return true;
    }
    return false;
}

/* Gathers a region from its centre, which also shows that it is connected. */
static const char *room_fault(const plain_level *level, const json_t *room, int id, bool *seen,
                              int *cells)
{
    const json_t *neighbours = at(room, "neighbours");
    int count = 0;
    int bounds[] = {level->width, level->height, 0, 0};
    int touched[1024];
    size_t touched_count = 0;
    cells[count++] = plain_cell(level, at(room, "centre"));
    if (int_at(room, "id") != id || level->regions[cells[0]] != id)
        return "a room's id is not its index, or its centre is not in it";
    seen[cells[0]] = true;
    for (int i = 0; i < 4 * count; i++) {
        int cell = cells[i / 4];
        int next = plain_beside(level, cell, i % 4);
        bounds[0] = lw_min(bounds[0], cell % level->width);
        bounds[1] = lw_min(bounds[1], cell / level->width);
        bounds[2] = lw_max(bounds[2], cell % level->width + 1);
        bounds[3] = lw_max(bounds[3], cell / level->width + 1);
        int other = next < 0 ? -1 : level->regions[next];
        if (other == id && !seen[next])
            seen[cells[count++] = next] = true;
        size_t known = 0;
        while (known < touched_count && touched[known] != other)
            known++;
        if (other >= 0 && other != id && known == touched_count && known < LW_COUNT(touched))
            touched[touched_count++] = other;
    }
    for (size_t i = 0; i < touched_count; i++) {
        if (!lists(neighbours, touched[i]))
            return "a room does not list a region that it touches";
    }
    if (touched_count != json_array_size(neighbours) || count != int_at(room, "cells"))
        return "a room's neighbours or cells are miscounted";
    bool fits = int_at(room, "bounds.0") == bounds[0] && int_at(room, "bounds.1") == bounds[1] &&
                int_at(room, "bounds.2") == bounds[2] - bounds[0] &&
                int_at(room, "bounds.3") == bounds[3] - bounds[1];
    return fits ? NULL : "a room's bounds are wrong";
}

/* Right depths are those with one 0, where every other is one more than its shallowest neighbour.
 */
static const char *depth_fault(const plain_level *level, const json_t *rooms)
{
    int first = level->start_count > 0 ? level->regions[level->starts[0]] : 0;
    size_t id = 0;
    const json_t *room = NULL;
    json_array_foreach (rooms, id, room) {
        int least = NO_WALK;
        size_t index = 0;
        const json_t *other = NULL;
        json_array_foreach (at(room, "neighbours"), index, other)
            least = lw_min(
                least, int_at(json_array_get(rooms, (size_t)json_integer_value(other)), "depth"));
        int wanted = (int)id == first ? 0 : least < 0 || least == NO_WALK ? -1 : least + 1;
        if (int_at(room, "depth") != wanted)
            return "a room's depth is wrong";
    }
    return NULL;
}

static const char *doorways_fault(const plain_level *level, bool *is_doorway)
{
    size_t index = 0;
    const json_t *doorway = NULL;
    json_array_foreach (at(level->level, "doorways"), index, doorway) {
        int cell = plain_cell(level, at(doorway, "at"));
        bool meets = false;
        for (int side = 0; side < 4; side++) {
            int next = plain_beside(level, cell, side);
            meets |= next >= 0 && level->regions[next] == int_at(doorway, "rooms.1");
        }
        if (!meets || level->regions[cell] != int_at(doorway, "rooms.0") ||
            level->regions[cell] == int_at(doorway, "rooms.1"))
            return "a doorway is not where its two regions meet";
        is_doorway[cell] = true;
    }
    for (int i = 0; i < 4 * level->cells; i++) {
        int cell = i / 4;
        int next = plain_beside(level, cell, i % 4);
        if (next >= 0 && level->regions[cell] >= 0 && level->regions[next] >= 0 &&
            level->regions[cell] != level->regions[next] && !is_doorway[cell] && !is_doorway[next])
            return "two regions meet with no doorway";
    }
    return NULL;
}

const char *regions_fault(const plain_level *level)
{
    const json_t *rooms = at(level->level, "rooms");
    bool *seen = plain_cells(level, sizeof(bool));
    bool *is_doorway = plain_cells(level, sizeof(bool));
    int *cells = plain_cells(level, sizeof(int));
    const char *fault = NULL;
    for (size_t id = 0; !fault && id < json_array_size(rooms); id++)
        fault = room_fault(level, json_array_get(rooms, id), (int)id, seen, cells);
    for (int cell = 0; !fault && cell < level->cells; cell++) {
        bool is_wall = level->symbols[cell] == level->wall;
        if (is_wall ? level->regions[cell] != -1 : !seen[cell])
            fault = "a wall is in a region, or an open cell is in no connected one";
    }
    fault = fault ? fault : depth_fault(level, rooms);
    fault = fault ? fault : doorways_fault(level, is_doorway);
    free(seen);
    free(is_doorway);
    free(cells);
    return fault;
}
