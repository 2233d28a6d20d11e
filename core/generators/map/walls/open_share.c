/* Too few open cells are made up by moving the walls of rooms out, a row at a time. Too many are
 * filled: first nooks, then the edges of rooms, and last whole dead ends. */
#include "core/generators/map/walls/open_share.h"

#include "core/generators/map/walls/connect.h"
#include "core/generators/map/walls/stances.h"

enum {
    MOST_ROUNDS = 48, /* of each manner, which bounds the work on a share that cannot be met */
    GENTLE_PEELS = MOST_ROUNDS / 4, /* rounds that take only tips, and so keep the level's shape */
};

/* Of the eight cells around one, how many must be wall for it to be filled, round by round: the end
 * of a passage, a room's corner, a bend, a straight wall, and at last anything by a wall. */
static const int LEAST_WALLS[] = {7, 5, 4, 3, 1};

/* How careful a round of digging is. */
enum {
    ROOM_EDGES, /* it leaves rock behind, and corridors as narrow as they are */
    ANY_EDGES,  /* it leaves rock behind */
    THROUGH_WALLS,
    MANNERS,
};

static bool has_time(const lw_wall_builder *builder, int round)
{
    return round < MOST_ROUNDS && !lw_effort_is_over(builder->effort);
}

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

static int dig_round(lw_wall_builder *builder, lw_tilemap *map, int direction, int manner,
                     int wanted)
{
    int dug = 0;
    lw_walls_find_stances(builder, map);
    for (int cell = map->pitch; cell < map->size - map->pitch && dug < wanted; cell++) {
        if (may_dig(builder, map, cell, direction, manner))
            dug += lw_walls_open_stance(builder, map, cell);
    }
    return dug;
}

static int fill_round(lw_wall_builder *builder, lw_tilemap *map, int least_walls, int wanted)
{
    lw_steps steps = lw_steps_of(map);
    int *cells = lw_scratch_take(&builder->scratch, map->size, sizeof *cells, "cells to fill");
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
    lw_scratch_release(&builder->scratch, cells);
    return filled;
}

/* Floods the builder's stances from the one that is nearest to the middle of the level. */
static void flood_from_middle(lw_wall_builder *builder, const lw_tilemap *map)
{
    lw_flood *flood = &builder->flood;
    int side = builder->settings->passage_width;
    lw_spot middle = {(map->width - side) / 2, (map->height - side) / 2};
    int root = LW_NO_CELL;
    for (int cell = 0, least = INT_MAX; cell < map->size; cell++) {
        int off = builder->stances[cell] ? lw_manhattan(lw_spot_at(map, cell), middle) : INT_MAX;
        root = off < least ? cell : root;
        least = lw_min(least, off);
    }
    lw_flood_start(flood, root);
    for (int stance; root != LW_NO_CELL && lw_flood_next(flood, &stance);) {
        for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
            int next = stance + lw_index_step(direction, map->pitch);
            if (builder->stances[next])
                lw_flood_reach(flood, stance, next);
        }
    }
}

/* Takes away stances that no other is reached through: the ends of dead ends, and the far sides of
 * loops. This works where no single cell can go, as in a passage that is just wide enough.
 * With `cascades` it goes on from what it took, inward, and so can reach any share at once. */
static void peel_round(lw_wall_builder *builder, lw_tilemap *map, int excess, bool cascades)
{
    const lw_flood *flood = &builder->flood;
    lw_grid_symmetry symmetry = builder->ruleset->def.symmetry;
    int side = builder->settings->passage_width;
    lw_walls_find_stances(builder, map);
    flood_from_middle(builder, map);

    int left = 1 + excess / (side * side * lw_symmetry_order(symmetry));
    for (int i = flood->count - 1; i > 0 && left > 0; i--) {
        int stance = flood->order[i];
        bool is_needed = lw_stance_is_by_pin(builder, map, stance);
        for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
            int next = stance + lw_index_step(direction, map->pitch);
            is_needed |= flood->distances[next] > flood->distances[stance] &&
                         (!cascades || builder->stances[next]);
        }
        lw_spot corner = lw_spot_at(map, stance);
        for (int image = 0; !is_needed && image < lw_symmetry_order(symmetry); image++) {
            lw_rect body = lw_rect_image(symmetry, lw_map_size(builder->settings),
                                         (lw_rect){corner.x, corner.y, side, side}, image);
            builder->stances[lw_cell_at(map, (lw_spot){body.x, body.y})] = 0;
        }
        left -= !is_needed;
    }
    lw_walls_fill_uncovered(builder, map);
}

static void peel(lw_wall_builder *builder, lw_tilemap *map, int open)
{
    for (int round = 0, before = INT_MAX;
         open > builder->open_cells.max && open < before && has_time(builder, round); round++) {
        peel_round(builder, map, open - builder->open_cells.max, round >= GENTLE_PEELS);
        before = open;
        open = lw_count_open_cells(map);
    }
    lw_walls_connect(builder, map); /* the image of a stance may have been needed */
}

void lw_walls_fit_open_cells(lw_wall_builder *builder, lw_tilemap *map)
{
    lw_bounds bounds = builder->open_cells;
    int open = lw_count_open_cells(map);
    for (int manner = 0; manner < MANNERS; manner++) {
        for (int round = 0, idle = 0;
             open < bounds.min && idle < LW_DIRECTIONS && has_time(builder, round); round++) {
            int dug = dig_round(builder, map, round % LW_DIRECTIONS, manner, bounds.min - open);
            idle = dug > 0 ? 0 : idle + 1;
            open += dug;
        }
    }
    for (int round = 0, idle = 0;
         open > bounds.max && idle < LW_COUNT(LEAST_WALLS) && has_time(builder, round); round++) {
        int filled =
            fill_round(builder, map, LEAST_WALLS[round % LW_COUNT(LEAST_WALLS)], open - bounds.max);
        idle = filled > 0 ? 0 : idle + 1;
        open -= filled;
    }
    if (open > bounds.max)
        peel(builder, map, open);
}
