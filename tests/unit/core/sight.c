/* A look around from one cell, against a line to each watcher that is clipped to each wall. */
#include "core/rules/analysis/sight.h"
#include "core/base/random.h"
#include "tests/support/testing.h"

enum {
    WATCHER = LW_FIRST_OWN_KIND
};

/* The line passes through the square if it has corners strictly on both sides, and the square lies
 * within the rectangle of the two cells. Lengths are doubled. */
static bool crosses(lw_spot from, lw_spot to, lw_spot wall)
{
    int sides = 0;
    for (int corner = 0; corner < 4; corner++) {
        int x = 2 * (wall.x - from.x) + (corner % 2 ? 1 : -1);
        int y = 2 * (wall.y - from.y) + (corner / 2 ? 1 : -1);
        int turn = x * (to.y - from.y) - y * (to.x - from.x);
        sides |= (turn > 0) | (turn < 0) << 1;
    }
    return sides == 3;
}

static bool plain_sees(const lw_tilemap *map, lw_spot from, lw_spot to)
{
    for (int y = lw_min(from.y, to.y); y <= lw_max(from.y, to.y); y++) {
        for (int x = lw_min(from.x, to.x); x <= lw_max(from.x, to.x); x++) {
            lw_spot wall = {x, y};
            if (map->tiles[lw_cell_at(map, wall)] == LW_WALL_KIND && crosses(from, to, wall))
                return false;
        }
    }
    return true;
}

static lw_spot random_spot(const lw_tilemap *map, lw_random *random)
{
    lw_spot spot = {.x = lw_random_below(random, map->width)};
    spot.y = lw_random_below(random, map->height);
    return spot;
}

/* Returns how many of the looks found the one watcher. */
static int require_plain_looks(const lw_tilemap *map, lw_sight *sight, lw_random *random)
{
    int found = 0;
    lw_sight_load_walls(sight, map);
    for (int look = 0; look < 200; look++) {
        lw_spot from = random_spot(map, random);
        lw_spot to = random_spot(map, random);
        if (!lw_is_open(map, lw_cell_at(map, from)) || !lw_is_open(map, lw_cell_at(map, to)))
            continue;
        bool sees = plain_sees(map, from, to);
        lw_sight_put(sight, to, WATCHER);
        REQUIRE(lw_sight_finds(sight, from, WATCHER) == (sees && !lw_spot_equals(from, to)) &&
                    lw_is_hidden(map, lw_cell_at(map, from), lw_cell_at(map, to)) == !sees,
                "from [%d, %d] to [%d, %d]", from.x, from.y, to.x, to.y);
        lw_sight_put(sight, to, LW_FLOOR_KIND);
        found += sees;
    }
    return found;
}

TEST(a_look_around_finds_just_what_a_line_would)
{
    lw_random random = lw_random_stream("sight", "test");
    int found = 0;
    for (int round = 0; round < sweep(400); round++) {
        bool is_largest = round % 40 == 0;
        lw_spot size = {.x = is_largest ? 512 : lw_random_between(&random, 3, 30)};
        size.y = is_largest ? 512 : lw_random_between(&random, 3, 30);
        int per_thousand = lw_random_between(&random, 1, is_largest ? 6 : 400);
        lw_arena arena = {0};
        lw_tilemap map = lw_tilemap_view(
            size.x, size.y, lw_arena_take(&arena, 1, lw_tilemap_bytes(size.x, size.y)));
        lw_tilemap_clear(&map);
        for (int i = 0; i < size.x * size.y; i++)
            map.tiles[lw_cell_at(&map, (lw_spot){i % size.x, i / size.x})] =
                lw_random_below(&random, 1000) < per_thousand ? LW_WALL_KIND : LW_FLOOR_KIND;
        lw_effort effort = {0};
        lw_sight sight;
        ck_assert(lw_sight_init(&sight, size, &effort, &arena));
        found += require_plain_looks(&map, &sight, &random);
        lw_arena_free(&arena);
    }
    ck_assert_int_gt(found, sweep(400));
}
