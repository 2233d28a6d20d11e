/* The floods, against distances that are found by relaxing every edge until nothing changes. */
#include "core/grid/graph.h"
#include "core/grid/maze.h"
#include "core/grid/terrain.h"
#include "tests/support/testing.h"

enum {
    MOST_NODES = 400,
    MOST_EDGES = 4 * MOST_NODES,
    FAR = 1 << 20,
};

typedef struct one_way_edges {
    int nodes;
    int count;
    lw_graph_edge items[MOST_EDGES];
} one_way_edges;

static void relax(const one_way_edges *edges, int source, int *distances)
{
    for (int node = 0; node < edges->nodes; node++)
        distances[node] = node == source ? 0 : FAR;
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < edges->count; i++) {
            lw_graph_edge edge = edges->items[i];
            changed |= distances[edge.from] + 1 < distances[edge.to];
            distances[edge.to] = lw_min(distances[edge.to], distances[edge.from] + 1);
        }
    }
}

static void require_distances(const one_way_edges *edges, int source, const lw_flood *flood)
{
    int expected[MOST_NODES];
    relax(edges, source, expected);
    int reached = 0;
    for (int node = 0; node < edges->nodes; node++) {
        ck_assert_int_eq(flood->distances[node],
                         expected[node] == FAR ? LW_UNREACHED : expected[node]);
        reached += expected[node] != FAR;
    }
    ck_assert_int_eq(flood->count, reached);
    for (int i = 1; i < reached; i++)
        REQUIRE(expected[flood->order[i - 1]] <= expected[flood->order[i]], "not nearest first");
}

static void free_arena(void *arena)
{
    lw_arena_free(arena);
}

static lw_arena *test_arena(void)
{
    return keep(scratch(sizeof(lw_arena)), free_arena);
}

static const uint8_t ACCESS[] = {LW_ACCESS_SHUT, LW_ACCESS_END, LW_ACCESS_OPEN, LW_ACCESS_OPEN,
                                 LW_ACCESS_OPEN};

static void list_steps(const lw_terrain *terrain, int source, one_way_edges *edges)
{
    *edges = (one_way_edges){.nodes = terrain->pitch * terrain->height};
    for (int cell = 0; cell < edges->nodes; cell++) {
        if (cell != source && ACCESS[terrain->cells[cell]] != LW_ACCESS_OPEN)
            continue;
        for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
            lw_spot to =
                lw_step((lw_spot){cell % terrain->pitch, cell / terrain->pitch}, direction);
            int next = to.y * terrain->pitch + to.x;
            if (lw_is_within(to, terrain->width, terrain->height) && ACCESS[terrain->cells[next]])
                edges->items[edges->count++] = (lw_graph_edge){cell, next};
        }
    }
}

TEST(a_flood_over_tiles_stops_at_walls_exits_and_the_edge)
{
    lw_random random = lw_random_stream("grid", "tiles");
    lw_flood flood;
    ck_assert(lw_flood_init(&flood, MOST_NODES, test_arena()));
    for (int round = 0; round < 100; round++) {
        uint8_t cells[MOST_NODES];
        for (int cell = 0; cell < MOST_NODES; cell++)
            cells[cell] = (uint8_t)lw_random_below(&random, LW_COUNT(ACCESS));
        lw_terrain terrain = {.cells = cells, .access = ACCESS};
        terrain.width = lw_random_between(&random, 1, 17);
        terrain.height = lw_random_between(&random, 1, 20);
        terrain.pitch = terrain.width + lw_random_below(&random, 3);
        int source = terrain.height / 2 * terrain.pitch + lw_random_below(&random, terrain.width);

        one_way_edges edges;
        list_steps(&terrain, source, &edges);
        lw_flood_start(&flood, source);
        lw_terrain_flood(&terrain, &flood);
        require_distances(&edges, source, &flood);
    }
}

TEST(the_largest_grids_are_crossed_without_wrapping)
{
    enum {
        SIDE = LW_TERRAIN_MAX_SIDE - 1
    };
    const uint8_t open = LW_ACCESS_OPEN;
    lw_terrain terrain = {SIDE, SIDE, SIDE, scratch((size_t)SIDE * SIDE), &open};
    lw_flood flood;
    ck_assert(lw_flood_init(&flood, SIDE * SIDE, test_arena()));
    lw_flood_start(&flood, SIDE - 1);
    lw_terrain_flood(&terrain, &flood);
    for (int cell = 0; cell < SIDE * SIDE; cell++)
        REQUIRE(flood.distances[cell] == SIDE - 1 - cell % SIDE + cell / SIDE, "at %d", cell);
}

TEST(a_flood_over_a_graph_keeps_to_its_open_edges)
{
    enum {
        NODES = 30,
        EDGES = 40
    };
    lw_random random = lw_random_stream("grid", "graphs");
    lw_graph graph;
    lw_flood flood;
    ck_assert(lw_graph_init(&graph, NODES, EDGES, test_arena()));
    ck_assert(lw_flood_init(&flood, NODES, test_arena()));
    for (int round = 0; round < 50; round++) {
        lw_graph_edge edges[EDGES];
        bool shut[EDGES];
        one_way_edges open = {.nodes = NODES};
        for (int i = 0; i < EDGES; i++) {
            edges[i].from = lw_random_below(&random, NODES);
            edges[i].to = lw_random_below(&random, NODES);
            shut[i] = lw_random_percent(&random, 30);
            if (!shut[i]) {
                open.items[open.count++] = edges[i];
                open.items[open.count++] = (lw_graph_edge){edges[i].to, edges[i].from};
            }
        }
        lw_graph_set(&graph, NODES, edges, EDGES);
        lw_flood_start(&flood, 0);
        lw_graph_flood(&graph, shut, &flood);
        require_distances(&open, 0, &flood);

        int parts[NODES];
        int distances[NODES];
        int count = lw_graph_flood_all(&graph, shut, &flood);
        ck_assert_int_eq(lw_flood_parts(&flood, parts), count);
        relax(&open, round % NODES, distances);
        for (int node = 0; node < NODES; node++)
            ck_assert((parts[node] == parts[round % NODES]) == (distances[node] != FAR));
    }
}

TEST(a_carved_maze_joins_every_room_without_a_loop)
{
    enum {
        COLUMNS = 13,
        ROOMS = COLUMNS * 7
    };
    lw_random random = lw_random_stream("grid", "mazes");
    uint8_t sides[ROOMS];
    lw_maze_carve(&(lw_maze_def){COLUMNS, ROOMS / COLUMNS, 25}, &random, sides);
    one_way_edges edges = {.nodes = ROOMS};
    for (int i = 0; i < ROOMS * LW_DIRECTIONS; i++) {
        int room = i / LW_DIRECTIONS;
        if (sides[room] >> i % LW_DIRECTIONS & 1)
            edges.items[edges.count++] =
                (lw_graph_edge){room, room + lw_index_step(i % LW_DIRECTIONS, COLUMNS)};
    }
    lw_flood flood;
    ck_assert(lw_flood_init(&flood, ROOMS, test_arena()));
    lw_flood_start(&flood, 5);
    lw_maze_flood(sides, COLUMNS, &flood);
    require_distances(&edges, 5, &flood);
    ck_assert_int_eq(flood.count, ROOMS);
    ck_assert_int_eq(edges.count / 2, ROOMS - 1);
}
