#include "core/base/random.h"
#include "core/generators/arena/ground/voronoi.h"
#include "tests/support/testing.h"

#include <math.h>

enum {
    SIDE = 3000,
    MOST_SITES = 64,
};

static bool has_edge(const lw_voronoi_cell *cell, lw_point from, lw_point to)
{
    for (int i = 0; i < cell->count; i++) {
        lw_point a = cell->corners[i];
        lw_point b = cell->corners[(i + 1) % cell->count];
        if (a.x == from.x && a.y == from.y && b.x == to.x && b.y == to.y)
            return true;
    }
    return false;
}

/* Every edge is on the frame or has an exact twin, and the areas, none negative, add up. */
static void require_tiling(const lw_voronoi_site *sites, int count)
{
    static lw_voronoi_cell cells[MOST_SITES];
    const double side = (double)SIDE / LW_VORONOI_UNITS_PER_METRE;
    lw_arena arena = {0};
    lw_voronoi diagram = {
        .sites = sites, .count = count, .width = SIDE, .height = SIDE, .bucket_side = 400};
    REQUIRE(lw_voronoi_index(&diagram, &arena), "out of memory");
    for (int i = 0; i < count; i++)
        lw_voronoi_cut(&diagram, i, &cells[i]);
    lw_arena_free(&arena);

    double total = 0;
    for (int i = 0; i < count; i++) {
        double area = 0;
        for (int j = 0; j < cells[i].count; j++) {
            lw_point a = cells[i].corners[j];
            lw_point b = cells[i].corners[(j + 1) % cells[i].count];
            int across = cells[i].across[j];
            bool on_frame =
                (a.x == b.x && fmod(a.x, side) == 0) || (a.y == b.y && fmod(a.y, side) == 0);
            REQUIRE(across < 0 ? on_frame : has_edge(&cells[across], b, a),
                    "edge %d of cell %d has no twin", j, i);
            area += (a.x * b.y - a.y * b.x) / 2;
        }
        REQUIRE(area >= 0, "cell %d is inside out", i);
        total += area;
    }
    REQUIRE(fabs(total - side * side) < 1e-6, "the cells cover %f", total);
}

TEST(sites_on_one_circle_tile_the_frame)
{
    /* Whole points at a distance of 1105 from the middle. */
    static const int LEGS[][2] = {{47, 1104}, {425, 1020}, {663, 884}};
    lw_voronoi_site sites[MOST_SITES];
    int count = 0;
    for (int i = 0; i < 8 * LW_COUNT(LEGS); i++) {
        int x = LEGS[i / 8][i & 1];
        int y = LEGS[i / 8][!(i & 1)];
        sites[count++] =
            (lw_voronoi_site){SIDE / 2 + (i & 2 ? x : -x), SIDE / 2 + (i & 4 ? y : -y)};
    }
    require_tiling(sites, count);
    sites[count++] = (lw_voronoi_site){SIDE / 2, SIDE / 2};
    require_tiling(sites, count);
}

/* On a coarse lattice, many sites coincide, or lie on one line or one circle. */
TEST(sites_that_coincide_tile_the_frame)
{
    static const int PITCHES[] = {1, 333, 601, 1400};
    lw_random random = lw_random_stream("sites", "test");
    for (int round = 0; round < sweep(2000); round++) {
        int pitch = PITCHES[round % LW_COUNT(PITCHES)];
        lw_voronoi_site sites[MOST_SITES];
        int count = lw_random_between(&random, 1, MOST_SITES);
        for (int i = 0; i < count; i++) {
            sites[i].x = 1 + pitch * lw_random_between(&random, 0, (SIDE - 2) / pitch);
            sites[i].y = 1 + pitch * lw_random_between(&random, 0, (SIDE - 2) / pitch);
        }
        require_tiling(sites, count);
    }
}
