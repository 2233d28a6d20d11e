#include "core/generators/dungeon/doorways.h"

#include <string.h>

static bool is_walkable(int cell, lw_kinds blocking)
{
    return !lw_template_cell_is_wall(cell) && cell != LW_OUTSIDE_KIND &&
           !lw_kinds_have(blocking, cell);
}

/* Whether one cell of wall, in which a doorway is allowed, can be part of one: it has the outside
 * in front, wall on either hand, and room for the player's body behind. */
static bool can_open(const lw_template *template, const lw_ruleset *ruleset, lw_spot spot,
                     int facing)
{
    int right = lw_turn_right(facing);
    if (lw_template_cell(template, lw_step(spot, facing)) != LW_OUTSIDE_KIND ||
        !lw_template_cell_is_wall(lw_template_cell(template, lw_offset(spot, right, 1))) ||
        !lw_template_cell_is_wall(lw_template_cell(template, lw_offset(spot, right, -1))))
        return false;
    for (int depth = 1; depth <= ruleset->def.passage_width; depth++) {
        if (!is_walkable(lw_template_cell(template, lw_offset(spot, facing, -depth)),
                         ruleset->blocking))
            return false;
    }
    return true;
}

static void keep_run(lw_door_run *runs, int *count, lw_door_run run)
{
    if (*count < LW_MAX_SIDE_RUNS) {
        runs[(*count)++] = run;
        return;
    }
    lw_door_run *shortest = runs;
    for (lw_door_run *other = runs; other < runs + *count; other++)
        shortest = other->last - other->first < shortest->last - shortest->first ? other : shortest;
    if (run.last - run.first > shortest->last - shortest->first)
        *shortest = run;
}

int lw_doorways_find(const lw_template *template, const lw_ruleset *ruleset, int facing,
                     lw_door_run runs[LW_MAX_SIDE_RUNS], int *run_count)
{
    int width = ruleset->def.passage_width;
    lw_spot size = {template->width, template->height};
    lw_spot strides = {1, template->width};
    int allowed = template->is_marked ? LW_DOOR_MARK : LW_WALL_KIND;
    int doors = 0;
    *run_count = 0;
    for (int line = 0; line < lw_across(size, facing); line++) {
        for (int along = 1, length = 0; along < lw_along(size, facing); along++) {
            int cell = line * lw_across(strides, facing) + along * lw_along(strides, facing);
            if (template->cells[cell] == allowed &&
                can_open(template, ruleset, lw_spot_facing(facing, line, along), facing)) {
                length++;
                continue;
            }
            if (length == 0)
                continue;
            if (length >= width)
                keep_run(
                    runs, run_count,
                    (lw_door_run){(int8_t)line, (int8_t)(along - length), (int8_t)(along - width)});
            doors += (length + 1) / (width + 1); /* a cell of wall stays between two */
            length = 0;
        }
    }
    return doors;
}

/* Spreads the first of `open` over all that join it. Both have an empty row above and below. */
static void flood_rows(const uint64_t *open, uint64_t *reached, int height)
{
    int first = 1;
    while (first < height && open[first] == 0)
        first++;
    reached[first] = open[first] & -open[first];
    for (uint64_t gained = 1; gained;) {
        gained = 0;
        for (int y = first; y <= height; y++) {
            uint64_t beside = reached[y] << 1 | reached[y] >> 1 | reached[y - 1] | reached[y + 1];
            gained |= beside & open[y] & ~reached[y];
            reached[y] |= beside & open[y];
        }
    }
}

lw_spot lw_template_unreached(const lw_template *template, lw_kinds blocking, int side)
{
    uint64_t walkable[LW_MAX_TEMPLATE_SIDE + 2] = {0};
    uint64_t stances[LW_MAX_TEMPLATE_SIDE + 2];
    uint64_t covered[LW_MAX_TEMPLATE_SIDE + 2] = {0};
    int height = template->height;
    const uint8_t *cell = template->cells;
    for (int y = 1; y <= height; y++) {
        for (int x = 0; x < template->width; x++)
            walkable[y] |= (uint64_t)is_walkable(*cell++, blocking) << x;
    }

    /* A stance is a place for the body, named by its top left cell. */
    memcpy(stances, walkable, sizeof stances);
    for (int grown = 1; grown < side; grown++) {
        for (int y = 1; y <= height; y++) {
            uint64_t both = stances[y] & stances[y + 1];
            stances[y] = both & both >> 1;
        }
    }
    flood_rows(stances, covered, height);
    for (int grown = 1; grown < side; grown++) {
        for (int y = height; y >= 1; y--) {
            uint64_t either = covered[y] | covered[y - 1];
            covered[y] = either | either << 1;
        }
    }
    for (int y = 1; y <= height; y++) {
        if (walkable[y] & ~covered[y])
            return (lw_spot){__builtin_ctzll(walkable[y] & ~covered[y]), y - 1};
    }
    return LW_NOWHERE;
}

lw_spot lw_template_shut_in(const lw_template *template, const lw_ruleset *ruleset)
{
    lw_kinds obstacles = template->keeps & ruleset->blocking & ~ruleset->patches;
    for (int cell = 0; obstacles && cell < template->width * template->height; cell++) {
        lw_spot spot = {cell % template->width, cell / template->width};
        bool is_shut_in = lw_kinds_have(obstacles, template->cells[cell]);
        for (int direction = 0; is_shut_in && direction < LW_DIRECTIONS; direction++)
            is_shut_in = !is_walkable(lw_template_cell(template, lw_step(spot, direction)),
                                      ruleset->blocking);
        if (is_shut_in)
            return spot;
    }
    return LW_NOWHERE;
}
