#include "tests/support/random/tilemaps.h"

#include "core/rules/level/level.h"
#include "tests/support/testing.h"

lw_tilemap lw_new_tilemap(lw_spot size, lw_arena *arena)
{
    void *memory = lw_arena_take(arena, 1, lw_tilemap_bytes(size.x, size.y));
    REQUIRE(memory, "out of memory");
    lw_tilemap map = lw_tilemap_view(size.x, size.y, memory);
    lw_tilemap_clear(&map);
    return map;
}

static void put_rect(lw_tilemap *map, lw_rect rect, int kind)
{
    rect = lw_rects_met(rect, (lw_rect){0, 0, map->width, map->height});
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        for (int x = rect.x; x < rect.x + rect.width; x++)
            map->tiles[lw_cell_at(map, (lw_spot){x, y})] = (uint8_t)kind;
    }
}

/* Scatters rectangles until their areas come to so many percent of the level's. */
static void scatter(lw_tilemap *map, lw_spot largest, int percent, int kind, lw_random *random)
{
    for (int left = map->width * map->height * percent / 100; left > 0;) {
        lw_rect rect = {.x = lw_random_between(random, -1, map->width - 1)};
        rect.y = lw_random_between(random, -1, map->height - 1);
        rect.width = lw_random_between(random, 1, largest.x);
        rect.height = lw_random_between(random, 1, largest.y);
        put_rect(map, rect, kind);
        left -= rect.width * rect.height;
    }
}

void lw_draw_random_walls(lw_tilemap *map, lw_random *random)
{
    int room = lw_random_between(random, 1, 16);
    int passage = lw_random_between(random, 1, 4);
    scatter(map, (lw_spot){room, room}, lw_random_below(random, 200), LW_FLOOR_KIND, random);
    scatter(map, (lw_spot){20, passage}, lw_random_below(random, 30), LW_FLOOR_KIND, random);
    scatter(map, (lw_spot){passage, 20}, lw_random_below(random, 30), LW_FLOOR_KIND, random);
    scatter(map, (lw_spot){2, 2}, lw_random_below(random, 6), LW_WALL_KIND, random);
    for (int cell = 0; cell < map->size; cell++)
        map->traits[cell] = (uint8_t)lw_random_bits(random);
}

lw_spot lw_random_level_size(int round, lw_random *random)
{
    if (round % 500 == 0)
        return (lw_spot){LW_MAX_LEVEL_SIDE, LW_MAX_LEVEL_SIDE};
    lw_spot size = {.x = lw_random_between(random, 3, 70)};
    size.y = lw_random_between(random, 3, 50);
    return size;
}
