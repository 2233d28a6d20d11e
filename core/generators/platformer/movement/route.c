/* Dijkstra's algorithm with Dial's ring of buckets, since every cost is a small integer. */
#include "core/generators/platformer/movement/route.h"

#include <string.h>

enum {
    BUCKETS = 32,
    BREAKING_PRICE = 3,
    NOWHERE = 0, /* a place in the margin, whose links are written and never read */
};

_Static_assert(BUCKETS > 2 * LW_LONGEST_JUMP + 1, "no move may cost a whole turn of the ring");

typedef struct lw_waypoint {
    int cost; /* 0 until it is seen */
    int before, after;
    lw_platformer_move arrival;
} waypoint;

typedef struct frontier {
    waypoint *waypoints;
    int first[BUCKETS];
} frontier;

bool lw_route_finder_init(lw_route_finder *finder, int places, lw_arena *arena)
{
    finder->waypoints = lw_arena_take(arena, (size_t)places, sizeof *finder->waypoints);
    finder->room = lw_arena_take(arena, (size_t)places, sizeof *finder->room);
    return finder->waypoints && finder->room;
}

static void withdraw(frontier *open, int place)
{
    const waypoint *point = &open->waypoints[place];
    if (point->before == NOWHERE)
        open->first[point->cost % BUCKETS] = point->after;
    else
        open->waypoints[point->before].after = point->after;
    open->waypoints[point->after].before = point->before;
}

static void offer(frontier *open, int place, int cost, lw_platformer_move arrival)
{
    waypoint *point = &open->waypoints[place];
    if (point->cost != 0 && point->cost <= cost)
        return;
    if (point->cost != 0)
        withdraw(open, place);
    int *first = &open->first[cost % BUCKETS];
    *point = (waypoint){.cost = cost, .after = *first, .arrival = arrival};
    open->waypoints[*first].before = place;
    *first = place;
}

bool lw_route_finder_find(lw_route_finder *finder, const lw_platformer_mover *mover, int start)
{
    frontier open = {.waypoints = finder->waypoints};
    memset(open.waypoints, 0, (size_t)mover->places * sizeof *open.waypoints);
    offer(&open, start, 1, (lw_platformer_move){0});
    int cost = 1;
    while (!lw_mover_has(mover, open.first[cost % BUCKETS], LW_MARK_FINISH)) {
        int place = open.first[cost % BUCKETS];
        if (place == NOWHERE) {
            cost++;
            continue;
        }
        if (lw_stop_is_requested(mover->stop))
            return false;
        withdraw(&open, place);
        lw_platformer_move moves[LW_MOST_MOVES];
        int count = lw_mover_moves(mover, place, moves);
        for (int i = 0; i < count; i++) {
            int next = lw_mover_after(mover, place, moves[i]);
            int price = lw_move_length(moves[i]) + lw_mover_jumps(mover, place, moves[i]) +
                        BREAKING_PRICE * !lw_mover_has(mover, next, LW_MARK_CLEAR);
            offer(&open, next, cost + price, moves[i]);
        }
    }

    int finish = open.first[cost % BUCKETS];
    lw_platformer_move *end = finder->room + mover->places;
    lw_platformer_move *move = end;
    for (int place = finish; place != start; place -= lw_mover_after(mover, 0, *move))
        *--move = open.waypoints[place].arrival;
    finder->moves = move;
    finder->move_count = (int)(end - move);
    return true;
}
