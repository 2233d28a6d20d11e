/* The region finder and the runs that it rests on, against forms that go a cell at a time. */
#include "core/rules/regions/regions.h"
#include "core/base/random.h"
#include "core/grid/flood.h"
#include "core/grid/runs.h"
#include "core/rules/level/level.h"
#include "tests/oracle/rules/regions_plain.h"
#include "tests/support/random/tilemaps.h"
#include "tests/support/testing.h"

static void require_plain_regions(lw_tilemap *map, int passage_width, lw_arena *arena)
{
    lw_tilemap plain = lw_new_tilemap((lw_spot){map->width, map->height}, arena);
    memcpy(plain.tiles, map->tiles, (size_t)map->size);
    memcpy(plain.traits, map->traits, (size_t)map->size);
    plain_regions_find(&plain, passage_width);

    lw_region_finder finder;
    REQUIRE(lw_region_finder_init(&finder, map->width, map->height, arena), "out of memory");
    lw_regions_find(&finder, map, passage_width);
    for (int cell = 0; cell < map->size; cell++) {
        REQUIRE(map->regions[cell] == plain.regions[cell] &&
                    map->traits[cell] == plain.traits[cell],
                "cell %d of %d x %d has region %d and traits %#x, not %d and %#x", cell, map->width,
                map->height, map->regions[cell], map->traits[cell], plain.regions[cell],
                plain.traits[cell]);
    }
    ck_assert_int_eq(map->notes->region_count, plain.notes->region_count);
}

TEST_EACH(regions_are_those_of_the_plain_form, LW_MAX_PASSAGE_WIDTH)
{
    lw_random random = {(uint64_t)_i};
    for (int round = 0; round < sweep(2000); round++) {
        lw_arena arena = {0};
        lw_tilemap map = lw_new_tilemap(lw_random_level_size(round, &random), &arena);
        lw_draw_random_walls(&map, &random);
        require_plain_regions(&map, 1 + _i, &arena);
        lw_arena_free(&arena);
    }
}

enum {
    ALL_WALL,
    ALL_OPEN,   /* the greatest clearance */
    CHESSBOARD, /* more regions than there are numbers */
    MESH,       /* nearly every cell is narrow */
    PATTERNS,
};

static bool is_open_in(int pattern, lw_spot at)
{
    switch (pattern) {
    case CHESSBOARD:
        return (at.x + at.y) % 2 == 0;
    case MESH:
        return at.x % 3 != 0 || at.y % 4 == 0;
    default:
        return pattern == ALL_OPEN;
    }
}

TEST_EACH(the_largest_level_is_divided_whatever_it_holds, PATTERNS)
{
    lw_arena arena = {0};
    lw_tilemap map = lw_new_tilemap((lw_spot){LW_MAX_LEVEL_SIDE, LW_MAX_LEVEL_SIDE}, &arena);
    for (int i = 0; i < map.width * map.height; i++) {
        lw_spot at = {i % map.width, i / map.width};
        map.tiles[lw_cell_at(&map, at)] = is_open_in(_i, at) ? LW_FLOOR_KIND : LW_WALL_KIND;
    }
    require_plain_regions(&map, 1, &arena);
    lw_arena_free(&arena);
}

/* Floods each part from its first cell. */
static void require_flooded_parts(const lw_tilemap *map, const lw_runs *runs, int directions,
                                  lw_flood *flood)
{
    lw_steps steps = lw_steps_of(map);
    for (int first = 0; first < map->size; first++) {
        int before = flood->count;
        if (!lw_is_open(map, first) || !lw_flood_add_source(flood, first))
            continue;
        int part = lw_run_at(runs, first);
        for (int cell; lw_flood_next(flood, &cell);) {
            REQUIRE(runs->parts[lw_run_at(runs, cell)] == part, "cell %d is in another part", cell);
            for (int i = 0; i < directions; i++) {
                if (lw_is_open(map, cell + steps.to[i]))
                    lw_flood_reach(flood, cell, cell + steps.to[i]);
            }
        }
        REQUIRE(runs->starts[part] == first && runs->sizes[part] == flood->count - before,
                "the part of cell %d has another start or size", first);
    }
}

TEST_EACH(runs_find_the_parts_that_a_flood_does, 2)
{
    lw_touch touch = _i == 0 ? LW_BY_SIDES : LW_BY_CORNERS_TOO;
    lw_random random = {(uint64_t)_i};
    for (int round = 0; round < sweep(500); round++) {
        lw_arena arena = {0};
        lw_tilemap map = lw_new_tilemap(lw_random_level_size(round, &random), &arena);
        lw_draw_random_walls(&map, &random);
        lw_scratch memory;
        lw_flood flood;
        uint8_t *mask = lw_arena_take(&arena, (size_t)map.size, 1);
        REQUIRE(mask && lw_flood_init(&flood, map.size, &arena) &&
                    lw_scratch_init(&memory, (size_t)map.size * LW_RUNS_BYTES_PER_CELL, &arena),
                "out of memory");
        for (int cell = 0; cell < map.size; cell++)
            mask[cell] = lw_is_open(&map, cell);
        lw_runs runs = lw_runs_take(map.size, map.pitch, &memory);
        lw_runs_of_mask(&runs, mask, touch, &memory);
        require_flooded_parts(&map, &runs, touch == LW_BY_SIDES ? LW_DIRECTIONS : 2 * LW_DIRECTIONS,
                              &flood);
        lw_arena_free(&arena);
    }
}
