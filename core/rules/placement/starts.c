/* Readies the placing of starts, which have no start before them to measure from.
 *
 * Fairness is arranged here and not searched for. Starts that must be equally far apart each go at
 * one distance from the nearest before them. Where three or more must be equally far from a tile
 * that they contest, they go on a ring around a hub, which is then a place for that tile. */
#include "core/rules/placement/placement.h"

#include <string.h>

static int wanted_starts(const lw_placer *placer)
{
    int count = 0;
    lw_kinds starts = placer->game->starts;
    for (int kind; lw_kinds_next(&starts, &kind);)
        count += placer->wanted[kind];
    return count;
}

/* The least slack of the fair rules on starts, or with `contested`, of those on kinds of which
 * there are too few to go round. LW_UNSET if there are none. */
static int least_slack(const lw_placer *placer, bool contested)
{
    const lw_game *game = placer->game;
    int least = LW_UNSET;
    for (const lw_rule *rule = game->rules; rule < game->rules + game->rule_count; rule++) {
        bool is_start = lw_kinds_have(game->starts, rule->kind);
        bool counts =
            contested ? !is_start && placer->wanted[rule->kind] < wanted_starts(placer) : is_start;
        if (rule->type == LW_FAIR_RULE && counts && rule->def->weight != 0)
            least = least == LW_UNSET ? rule->bounds.max : lw_min(least, rule->bounds.max);
    }
    return least;
}

static int random_vacant(const lw_placer *placer)
{
    return placer->vacant[lw_random_below(placer->random, placer->vacant_count)];
}

/* The most central of a few cells. */
static int choose_hub(const lw_placer *placer)
{
    enum {
        TRIES = 12
    };
    const lw_tilemap *map = &placer->walks->map;
    lw_spot centre = {map->width / 2, map->height / 2};
    int hub = LW_NO_CELL;
    int least = INT_MAX;
    for (int i = 0; i < TRIES; i++) {
        int cell = random_vacant(placer);
        int off = lw_manhattan(lw_spot_at(map, cell), centre) +
                  (map->traits[cell] & LW_ROOM_CELL ? 0 : centre.x);
        if (off < least && placer->walks->walkable[cell]) {
            least = off;
            hub = cell;
        }
    }
    return hub;
}

/* How far apart the starts would be, were each as far as it could be from those before it. */
static int widest_spacing(const lw_placement *place, int starts)
{
    const lw_placer *placer = place->placer;
    const lw_walks *walks = placer->walks;
    uint16_t *field = walks->spare_field;
    int spacing = 0;
    memcpy(field, walks->fields[LW_ROUTE_TARGET], (size_t)walks->map.size * sizeof *field);
    for (int start = 0; start < starts; start++) {
        int farthest = placer->vacant[0];
        spacing = 0;
        for (int i = 0; i < placer->vacant_count; i++) {
            int cell = placer->vacant[i];
            bool on_ring =
                !place->hub_field || lw_bounds_miss(place->to_hub, place->hub_field[cell]) == 0;
            if (on_ring && field[cell] > spacing && field[cell] != LW_FAR) {
                spacing = field[cell];
                farthest = cell;
            }
        }
        if (start == 0)
            memset(field, 0xff, (size_t)walks->map.size * sizeof *field);
        field[walks->queue[0] = farthest] = 0;
        lw_walks_spread(walks, field, 1, LW_ANY_REACH);
    }
    return spacing;
}

/* Where a goal is, or was before it was lifted. */
static int known_goal(const lw_placer *placer)
{
    const lw_walks *walks = placer->walks;
    lw_kinds goals = walks->game->goals;
    for (int kind; lw_kinds_next(&goals, &kind);) {
        const uint8_t *hint = memchr(placer->hints, kind, (size_t)walks->map.size);
        if (walks->first[kind] != LW_NO_CELL)
            return walks->first[kind];
        if (hint && walks->walkable[hint - placer->hints])
            return (int)(hint - placer->hints);
    }
    return LW_NO_CELL;
}

/* The route's field has no use until there are starts, so it holds the distances from where the
 * first should be far from. Returns the distance that most cells are within. */
static int measure_from(const lw_placer *placer, int origin, int percent)
{
    lw_walks *walks = placer->walks;
    int count = lw_walks_flood_from(walks, origin, LW_ANY_REACH);
    walks->reaches[LW_ROUTE_TARGET] = -1;
    memcpy(walks->fields[LW_ROUTE_TARGET], walks->spare_field,
           (size_t)walks->map.size * sizeof *walks->spare_field);
    return walks->spare_field[walks->queue[(count - 1) * percent / 100]];
}

void lw_plan_starts(lw_placement *place)
{
    lw_placer *placer = place->placer;
    int starts = wanted_starts(placer);
    bool is_one_orbit = starts <= lw_symmetry_order(placer->game->def.symmetry);
    int hub_slack = starts > 2 && !is_one_orbit ? least_slack(placer, true) : LW_UNSET;
    int slack = starts > 2 && !is_one_orbit ? least_slack(placer, false) : LW_UNSET;
    if (!placer->has_start_plan) {
        int origin = starts > 1 ? choose_hub(placer) : known_goal(placer);
        int radius = measure_from(placer, origin != LW_NO_CELL ? origin : random_vacant(placer),
                                  lw_random_between(placer->random, 55, 88));
        placer->to_hub = (lw_bounds){radius, radius + lw_max(hub_slack, 0)};
    }
    if (hub_slack != LW_UNSET) {
        place->hub_field = placer->walks->fields[LW_ROUTE_TARGET];
        place->to_hub = placer->to_hub;
    }
    if (slack == LW_UNSET) {
        placer->has_start_plan = true;
        return;
    }
    if (!placer->has_start_plan) {
        int spacing =
            widest_spacing(place, starts) * lw_random_between(placer->random, 80, 97) / 100;
        placer->start_spacing = lw_max(1, spacing - slack / 2);
    }
    placer->has_start_plan = true;
    place->to_other_starts = (lw_bounds){placer->start_spacing, placer->start_spacing + slack};
}
