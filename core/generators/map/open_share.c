/* Meets a request's share of open cells, where the style could not: by moving the walls of rooms
 * out a row at a time, or by silting up nooks and then the edges of rooms. */
#include "core/generators/map/walls.h"

/* How careful a round of digging is. */
enum {
    ROOM_EDGES, /* it leaves rock behind, and corridors as narrow as they are */
    ANY_EDGES,  /* it leaves rock behind */
    THROUGH_WALLS,
    MANNERS,
};

static bool may_dig(const lw_wall_builder *builder, const lw_tilemap *map, int stance,
                    int direction, int manner)
{
    const uint16_t *stances = builder->stances;
    int ahead = lw_index_step(direction, map->pitch);
    int aside = lw_index_step(lw_turn_right(direction), map->pitch);
    if (stances[stance] || !builder->diggable[stance] || !stances[stance - ahead])
        return false;
    if (manner == THROUGH_WALLS)
        return true;
    int side = builder->settings->passage_width;
    int beyond = stance + (ahead > 0 ? side : 1) * ahead;
    for (int i = -1; i <= side; i++) {
        if (lw_is_open(map, beyond + i * abs(aside)))
            return false;
    }
    return manner == ANY_EDGES || stances[stance - 2 * ahead];
}

static int dig_round(const lw_wall_builder *builder, const lw_tilemap *map, int direction,
                     int manner, int wanted)
{
    int dug = 0;
    lw_walls_find_stances(builder, map);
    for (int cell = map->pitch; cell < map->size - map->pitch && dug < wanted; cell++) {
        if (may_dig(builder, map, cell, direction, manner))
            dug += lw_walls_open_stance(builder, map, cell);
    }
    return dug;
}

static int fill_round(const lw_wall_builder *builder, const lw_tilemap *map, int least_walls,
                      int wanted)
{
    lw_steps steps = lw_steps_of(map);
    int *cells = builder->parts;
    int count = 0;
    for (int cell = map->pitch; cell < map->size - map->pitch; cell++) {
        int walls = 0;
        for (int i = 0; map->tiles[cell] == LW_FLOOR_KIND && i < LW_COUNT(steps.to); i++)
            walls += !lw_is_open(map, cell + steps.to[i]);
        cells[count] = cell;
        count += walls >= least_walls;
    }
    int filled = 0;
    for (int i = 0; i < count && filled < wanted; i++)
        filled += lw_walls_try_wall(builder, map, cells[i]);
    return filled;
}

void lw_walls_fit_open_cells(lw_wall_builder *builder, const lw_tilemap *map)
{
    enum {
        MOST_ROUNDS = 48
    };
    static const int LEAST_WALLS[] = {7, 5, 4, 3, 1};
    lw_bounds bounds = builder->open_cells;
    int open = lw_count_open_cells(map);
    for (int manner = 0; manner < MANNERS; manner++) {
        for (int round = 0, idle = 0;
             open < bounds.min && idle < LW_DIRECTIONS && round < MOST_ROUNDS; round++) {
            int dug = dig_round(builder, map, round % LW_DIRECTIONS, manner, bounds.min - open);
            idle = dug > 0 ? 0 : idle + 1;
            open += dug;
        }
    }
    for (int round = 0, idle = 0;
         open > bounds.max && idle < LW_COUNT(LEAST_WALLS) && round < 4 * MOST_ROUNDS; round++) {
        int filled =
            fill_round(builder, map, LEAST_WALLS[round % LW_COUNT(LEAST_WALLS)], open - bounds.max);
        idle = filled > 0 ? 0 : idle + 1;
        open -= filled;
    }
}
