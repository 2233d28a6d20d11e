/* Floods, and the distances and zones that are kept from one tilemap to the next, against a plain
 * search that keeps nothing. */
#include "core/rules/analysis/zones.h"
#include "tests/support/random/tilemaps.h"
#include "tests/support/testing.h"

enum {
    START = LW_FIRST_OWN_KIND,
    KEY,
    LOCK,
    CRATE, /* blocks */
    KINDS,
};

typedef struct trial {
    lw_arena arena;
    lw_random *random;
    lw_ruleset ruleset;
    lw_effort effort;
    lw_tilemap map;
    lw_walks walks;
    lw_zones zones;
    int *steps; /* of the last plain search */
    int *order;
} trial;

static void begin(trial *test, lw_spot size, lw_random *random)
{
    *test = (trial){.random = random};
    test->ruleset = (lw_ruleset){.def = {.width = size.x, .height = size.y},
                                 .kind_count = KINDS,
                                 .kinds[LOCK].key = KEY,
                                 .present = lw_kind_bit(KINDS) - lw_kind_bit(START),
                                 .starts = lw_kind_bit(START),
                                 .most_starts = LW_MAX_STARTS,
                                 .keys = lw_kind_bit(KEY),
                                 .locks = lw_kind_bit(LOCK),
                                 .compound = lw_kind_bit(LOCK),
                                 .blocking = lw_kind_bit(CRATE) | lw_kind_bit(LW_WALL_KIND) |
                                             lw_kind_bit(LW_OUTSIDE_KIND)};
    test->map = lw_new_tilemap(size, &test->arena);
    lw_draw_random_walls(&test->map, random);
    test->steps = lw_arena_take(&test->arena, (size_t)test->map.size, sizeof(int));
    test->order = lw_arena_take(&test->arena, (size_t)test->map.size, sizeof(int));
    REQUIRE(test->steps && test->order &&
                lw_walks_init(&test->walks, &test->ruleset, &test->effort, &test->arena) &&
                lw_zones_init(&test->zones, &test->walks, &test->arena),
            "out of memory");
}

/* Returns how many cells it reached. It enters none of the `shut` kinds. */
static int search_plainly(trial *test, lw_kinds sources, lw_kinds shut)
{
    const lw_tilemap *map = &test->map;
    int count = 0;
    for (int cell = 0; cell < map->size; cell++) {
        test->steps[cell] = lw_kinds_have(sources, map->tiles[cell]) ? 0 : LW_FAR;
        if (test->steps[cell] == 0)
            test->order[count++] = cell;
    }
    for (int head = 0; head < count; head++) {
        for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
            int next = test->order[head] + lw_index_step(direction, map->pitch);
            if (test->steps[next] == LW_FAR &&
                !lw_kinds_have(shut | test->ruleset.blocking, map->tiles[next])) {
                test->steps[next] = test->steps[test->order[head]] + 1;
                test->order[count++] = next;
            }
        }
    }
    return count;
}

static int random_cell(trial *test)
{
    lw_spot spot = {.x = lw_random_below(test->random, test->map.width)};
    spot.y = lw_random_below(test->random, test->map.height);
    return lw_cell_at(&test->map, spot);
}

static int random_reach(trial *test)
{
    return lw_random_percent(test->random, 50) ? LW_ANY_REACH : lw_random_below(test->random, 12);
}

/* Moves a tile or gives a cell any kind, and binds the walks again. */
static void edit(trial *test)
{
    uint8_t *tiles = test->map.tiles;
    int kind = lw_random_below(test->random, KINDS);
    uint8_t *former = memchr(tiles, kind, (size_t)test->map.size);
    if (former && (kind == START || lw_random_percent(test->random, 50)))
        *former = LW_FLOOR_KIND;
    tiles[random_cell(test)] = (uint8_t)kind;
    lw_walks_bind(&test->walks, &test->map);
}

static void require_plain_distances(trial *test, int target, lw_kinds sources)
{
    int reach = random_reach(test);
    const uint16_t *distances = lw_walks_distances(&test->walks, target, reach);
    search_plainly(test, sources, 0);
    int cell = 0;
    while (cell < test->map.size && (distances[cell] == test->steps[cell] ||
                                     (distances[cell] == LW_FAR && test->steps[cell] > reach)))
        cell++;
    REQUIRE(cell == test->map.size, "target %d, reach %d, cell %d", target, reach, cell);
}

static void require_plain_order(trial *test)
{
    int reach = random_reach(test);
    int count = search_plainly(test, lw_kind_bit(KEY), 0);
    while (count > 0 && test->steps[test->order[count - 1]] > reach)
        count--;
    lw_walk_flood flood = lw_flood_from_target(&test->walks, KEY, reach);
    REQUIRE(flood.count == count &&
                memcmp(flood.cells, test->order, (size_t)count * sizeof(int)) == 0,
            "%d cells within %d steps, not %d", flood.count, reach, count);
    lw_walk_flood_release(&test->walks, &flood);
}

/* Returns how many cells are behind the lock. */
static int require_plain_zones(trial *test)
{
    int behind = 0;
    int wrong = 0;
    lw_zones_find(&test->zones);
    search_plainly(test, lw_kind_bit(START), lw_kind_bit(LOCK));
    for (int cell = 0; cell < test->map.size; cell++) {
        if (!test->walks.movement.walkable[cell])
            continue;
        behind += test->steps[cell] == LW_FAR;
        wrong += (lw_zones_behind(&test->zones, cell) != 0) != (test->steps[cell] == LW_FAR);
    }
    REQUIRE(wrong == 0, "%d cells are on the wrong side", wrong);
    return behind;
}

TEST(kept_distances_and_zones_are_those_of_a_fresh_search)
{
    lw_random random = lw_random_stream("walks", "test");
    int divided = 0;
    for (int round = 0; round < sweep(150); round++) {
        trial test;
        begin(&test, lw_random_level_size(round, &random), &random);
        for (int edits = 0; edits < 40; edits++) {
            edit(&test);
            require_plain_order(&test);
            for (int puts = lw_random_below(&random, 3); puts >= 0; puts--) {
                require_plain_distances(&test, LW_STARTS_TARGET, lw_kind_bit(START));
                require_plain_distances(&test, LW_OBJECTS_TARGET, test.ruleset.present);
                require_plain_distances(&test, KEY, lw_kind_bit(KEY));
                divided += test.walks.start_count > 0 && require_plain_zones(&test) > 0;
                int cell = random_cell(&test);
                int kind = lw_random_between(&random, KEY, CRATE);
                if (puts > 0 && test.map.tiles[cell] == LW_FLOOR_KIND)
                    lw_walks_put(&test.walks, kind, &cell, 1);
                if (kind == CRATE)
                    lw_walks_forget(&test.walks);
            }
        }
        lw_arena_free(&test.arena);
    }
    REQUIRE(divided > sweep(1000), "only %d levels had cells behind a lock", divided);
}

TEST(a_kept_map_is_charged_as_if_it_were_flooded)
{
    lw_random random = lw_random_stream("charges", "test");
    trial test;
    begin(&test, (lw_spot){40, 30}, &random);
    test.map.tiles[random_cell(&test)] = START;
    int64_t charges[2];
    for (int i = 0; i < LW_COUNT(charges); i++) {
        test.effort.spent = 0;
        lw_walks_bind(&test.walks, &test.map);
        lw_walks_distances(&test.walks, LW_STARTS_TARGET, LW_ANY_REACH);
        lw_zones_find(&test.zones);
        charges[i] = test.effort.spent;
    }
    ck_assert_int_gt(charges[0], 0);
    ck_assert_int_eq(charges[0], charges[1]);
    lw_arena_free(&test.arena);
}
