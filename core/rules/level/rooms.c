/* A level's regions as a game reads them: their sizes, centres, neighbours and doorways. */
#include "core/rules/level/level.h"

typedef struct room_sums {
    int64_t x;
    int64_t y;
    int64_t nearest; /* the squared miss of the best centre so far */
} room_sums;

static void extend(lw_level_room *room, lw_spot spot)
{
    lw_rect *bounds = &room->bounds;
    if (room->cells++ == 0)
        *bounds = (lw_rect){spot.x, spot.y, 1, 1};
    int right = lw_max(bounds->x + bounds->width, spot.x + 1);
    bounds->x = lw_min(bounds->x, spot.x);
    bounds->width = right - bounds->x;
    bounds->height = spot.y + 1 - bounds->y;
}

static void measure_rooms(const lw_tile_level *level, const lw_walks *walks, size_t room_size,
                          room_sums *sums)
{
    const int64_t blocked = INT64_MAX / 2;
    const lw_tilemap *map = &walks->map;
    for (int pass = 0; pass < 2; pass++) {
        for (int y = 0; y < map->height; y++) {
            for (int x = 0, cell = lw_cell_at(map, (lw_spot){0, y}); x < map->width; x++, cell++) {
                int id = map->regions[cell];
                if (id == LW_NO_REGION)
                    continue;
                lw_level_room *room = lw_level_room_at(level, room_size, id);
                if (pass == 0) {
                    room->id = id;
                    room->kind =
                        map->traits[cell] & LW_ROOM_CELL ? LW_ROOM_REGION : LW_CORRIDOR_REGION;
                    extend(room, (lw_spot){x, y});
                    sums[id] = (room_sums){sums[id].x + x, sums[id].y + y, INT64_MAX};
                    continue;
                }
                int64_t across = (int64_t)x * room->cells - sums[id].x;
                int64_t down = (int64_t)y * room->cells - sums[id].y;
                int64_t miss =
                    across * across + down * down + (walks->movement.walkable[cell] ? 0 : blocked);
                if (miss < sums[id].nearest) {
                    sums[id].nearest = miss;
                    room->centre = (lw_spot){x, y};
                }
            }
        }
    }
}

/* Returns how many there are, and writes them unless `doorways` is NULL. */
static int list_doorways(const lw_walks *walks, lw_level_doorway *doorways)
{
    const lw_tilemap *map = &walks->map;
    int count = 0;
    for (int cell = 0; cell < map->size; cell++) {
        int others[LW_DIRECTIONS];
        for (int i = 0; map->traits[cell] & LW_DOORWAY_CELL && i < LW_DIRECTIONS; i++) {
            int other = others[i] = map->regions[cell + walks->steps.to[i]];
            bool is_new = other != LW_NO_REGION && other != map->regions[cell];
            for (int earlier = 0; earlier < i; earlier++)
                is_new &= others[earlier] != other;
            if (is_new && doorways)
                doorways[count] =
                    (lw_level_doorway){lw_spot_at(map, cell), {map->regions[cell], other}};
            count += is_new;
        }
    }
    return count;
}

/* Each room is added to its neighbours' lists in turn, which leaves every list in order. */
static void list_neighbours(const lw_tile_level *level, size_t room_size, const lw_graph *graph,
                            int *ids)
{
    for (int id = 0; id < graph->nodes; id++)
        lw_level_room_at(level, room_size, id)->neighbours.items = ids + graph->first_arc[id];
    for (int id = 0; id < graph->nodes; id++) {
        for (int i = 0; i < lw_graph_degree(graph, id); i++) {
            lw_list *list =
                &lw_level_room_at(level, room_size, lw_graph_arcs(graph, id)[i].to)->neighbours;
            int *listed = list->items;
            if (list->count == 0 || listed[list->count - 1] != id)
                listed[list->count++] = id;
        }
    }
}

bool lw_level_list_rooms(lw_tile_level *level, const lw_walks *walks, size_t room_size,
                         lw_arena *arena)
{
    int rooms = walks->map.notes->region_count;
    int count = list_doorways(walks, NULL);
    lw_level_doorway *doorways = lw_arena_take(arena, (size_t)count, sizeof *doorways);
    lw_graph_edge *edges = lw_arena_take(arena, (size_t)count, sizeof *edges);
    int *ids = lw_arena_take(arena, 2 * (size_t)count, sizeof *ids);
    room_sums *sums = lw_arena_take(arena, (size_t)rooms, sizeof *sums);
    level->rooms = (lw_list){rooms, lw_arena_take(arena, (size_t)rooms, room_size)};
    lw_graph graph;
    lw_flood flood;
    if (!doorways || !edges || !ids || !sums || !level->rooms.items ||
        !lw_graph_init(&graph, rooms, count, arena) || !lw_flood_init(&flood, rooms, arena))
        return false;

    measure_rooms(level, walks, room_size, sums);
    level->doorways = (lw_list){list_doorways(walks, doorways), doorways};
    for (int i = 0; i < count; i++)
        edges[i] = (lw_graph_edge){doorways[i].rooms[0], doorways[i].rooms[1]};
    lw_graph_set(&graph, rooms, edges, count);
    list_neighbours(level, room_size, &graph, ids);
    if (rooms > 0)
        lw_flood_start(&flood, walks->start_count > 0 ? walks->map.regions[walks->starts[0]] : 0);
    lw_graph_flood(&graph, NULL, &flood);
    for (int id = 0; id < rooms; id++)
        lw_level_room_at(level, room_size, id)->depth = flood.distances[id];
    return true;
}
