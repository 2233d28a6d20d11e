/* A grammar of tiles: rules that rewrite plain stretches of a room into obstacles and trim, so
 * that two rooms from one template differ. */
#include "core/generators/platformer/decoration/decorate.h"

#include <string.h>

enum {
    TRIM_TRIES = 7,
    OBSTACLE_TRIES = 12,
};

static const double MOST_OBSTACLES = 3;

static bool matches(const lw_tile_rule *rule, const char *corner)
{
    /* From the bottom, since floors tell most patterns apart. */
    for (int y = rule->height - 1; y >= 0; y--) {
        for (int x = 0; x < rule->width; x++) {
            char wanted = rule->pattern[y][x];
            char tile = corner[y * LW_ROOM_SIDE + x];
            if (wanted != tile && wanted != LW_ANY_TILE &&
                !(wanted == LW_AIR && tile == LW_MAYBE_BONUS))
                return false;
        }
    }
    return true;
}

/* The top left cell of one match, taken at random, or -1. */
static int find_match(const lw_tile_rule *rule, const char *tiles, lw_random *random)
{
    int corners[LW_ROOM_CELLS];
    int count = 0;
    for (int y = 0; y + rule->height <= LW_ROOM_SIDE; y++) {
        for (int x = 0; x + rule->width <= LW_ROOM_SIDE; x++) {
            if (matches(rule, &tiles[y * LW_ROOM_SIDE + x]))
                corners[count++] = y * LW_ROOM_SIDE + x;
        }
    }
    return count > 0 ? corners[lw_random_below(random, count)] : -1;
}

static bool apply(lw_room_draft *room, const lw_tile_rule *rule, lw_random *random)
{
    int corner = find_match(rule, room->tiles, random);
    if (corner < 0)
        return false;
    char tiles[LW_ROOM_CELLS];
    memcpy(tiles, room->tiles, sizeof tiles);
    for (int y = 0; y < rule->height; y++) {
        for (int x = 0; x < rule->width; x++) {
            if (rule->result[y][x] != rule->pattern[y][x])
                tiles[corner + y * LW_ROOM_SIDE + x] = rule->result[y][x];
        }
    }
    return lw_draft_adopt(room, tiles);
}

/* Tries rules with a difficulty from `least` to `most`, none twice, until `wanted` have held. */
static void apply_some(lw_room_draft *room, const lw_room_stock *stock, double least, double most,
                       int tries, int wanted, lw_random *random)
{
    int open[LW_MOST_RULES];
    int count = 0;
    for (int i = 0; i < stock->rule_count; i++) {
        if (stock->rules[i].difficulty >= least && stock->rules[i].difficulty <= most)
            open[count++] = i;
    }
    for (; tries > 0 && wanted > 0 && count > 0; tries--) {
        int pick = lw_random_below(random, count);
        wanted -= apply(room, &stock->rules[open[pick]], random);
        open[pick] = open[--count];
    }
}

void lw_draft_rewrite(lw_room_draft *room, const lw_room_stock *stock, const lw_room_dice *dice)
{
    const double least_obstacle = 0.01;
    int obstacles = (int)(MOST_OBSTACLES * dice->danger + lw_random_unit(dice->random));
    apply_some(room, stock, least_obstacle, dice->danger, OBSTACLE_TRIES, obstacles, dice->random);
    apply_some(room, stock, 0, 0, TRIM_TRIES, TRIM_TRIES, dice->random);
}
