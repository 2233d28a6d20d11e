#include "core/generators/doors/repair.h"

enum {
    REPAIR_PERCENT = 90,
    SITES_TRIED = 12,
};

/* The wall or passage on one side of a room. */
typedef struct side {
    int room;
    int direction;
} side;

static const side NO_SIDE = {.room = -1};

static int beyond(const lw_door_grid *grid, side wall)
{
    return wall.room + grid->steps[wall.direction];
}

static bool can_open(const lw_door_grid *grid, const uint8_t *map, side wall)
{
    return lw_passage_is_free(grid, wall.room, wall.direction) &&
           !(map[wall.room] >> wall.direction & 1);
}

/* How many dead ends are gained by opening a wall, or by closing a passage. */
static int dead_ends_gained(const lw_door_grid *grid, const uint8_t *map, side changed)
{
    unsigned near = map[changed.room];
    unsigned far = map[beyond(grid, changed)];
    return lw_is_dead_end(near ^ 1U << changed.direction) - lw_is_dead_end(near) +
           lw_is_dead_end(far ^ 1U << lw_opposite(changed.direction)) - lw_is_dead_end(far);
}

/* Visits all sides in an order that differs with `start`, and jumps about the map. */
static side side_number(const lw_door_grid *grid, int start, int number)
{
    enum {
        STRIDE = 8191 /* a prime */
    };
    _Static_assert((int)STRIDE > (int)LW_MAX_DOORS_SIDE,
                   "it shares no factor with a map's width or height");
    _Static_assert(LW_DOORS_MAX_ROOMS * LW_DIRECTIONS <= INT_MAX / (STRIDE + 1), "no overflow");
    int index = (start + number * STRIDE) % (grid->rooms * LW_DIRECTIONS);
    return (side){index / LW_DIRECTIONS, index % LW_DIRECTIONS};
}

static int random_start(const lw_door_grid *grid, lw_random *random)
{
    return lw_random_below(random, grid->rooms * LW_DIRECTIONS);
}

/* Whether to open a wall that does away with `lost` dead ends. */
static bool helps(const lw_doors_constraints *wanted, lw_door_counts counts, int lost)
{
    if (counts.dead_ends - lost < wanted->dead_ends.min && lost > 0)
        return false;
    if (counts.loops < wanted->loops.min)
        return true;
    return lost > 0 && lw_bounds_miss(wanted->loops, counts.loops + 1) == 0 &&
           counts.dead_ends > lw_bounds_clamp(wanted->dead_ends, counts.dead_ends);
}

void lw_doors_open_to_counts(const lw_door_grid *grid, uint8_t *map, lw_random *random)
{
    const lw_doors_constraints *wanted = &grid->settings->constraints;
    lw_door_counts counts = lw_doors_count(grid, map);
    int order[LW_DOORS_MAX_ROOMS] = {0};
    lw_random_order(random, order, grid->rooms);

    /* While there are too many dead ends, walls between two of them go first. Every room then gets
     * a turn for each of its sides, so that loops are spread evenly. */
    bool crowded = counts.dead_ends > lw_bounds_clamp(wanted->dead_ends, counts.dead_ends);
    for (int least_lost = crowded ? 2 : 0; least_lost >= 0; least_lost--) {
        int turn = lw_random_below(random, LW_DIRECTIONS);
        for (int i = 0; i < grid->rooms * LW_DIRECTIONS; i++) {
            int place = i % grid->rooms;
            side wall = {order[place], (turn + place + i / grid->rooms) % LW_DIRECTIONS};
            int lost = can_open(grid, map, wall) ? -dead_ends_gained(grid, map, wall) : -1;
            if (lost < least_lost || !helps(wanted, counts, lost))
                continue;
            lw_passage_set(grid, map, wall.room, wall.direction, true);
            counts = (lw_door_counts){counts.loops + 1, counts.dead_ends - lost};
        }
    }
}

/* Of a few walls, the one whose opening best serves `way`: 1 for more dead ends, -1 for fewer.
 * Where it is for fewer, only walls of dead ends are tried. */
static side choose_wall(const lw_door_grid *grid, const uint8_t *map, int way, lw_random *random)
{
    side best = NO_SIDE;
    int most = INT_MIN;
    int start = random_start(grid, random);
    int tries = way < 0 ? 1 : SITES_TRIED;
    for (int i = 0; i < grid->rooms * LW_DIRECTIONS && tries > 0; i++) {
        side wall = side_number(grid, start, i);
        if ((way < 0 && !lw_is_dead_end(map[wall.room])) || !can_open(grid, map, wall))
            continue;
        int worth = way * dead_ends_gained(grid, map, wall);
        if (worth > most) {
            best = wall;
            most = worth;
        }
        tries--;
    }
    return best;
}

/* The next passage of `room`, from the direction `first` on, that leads back along the last walk.
 */
static side way_back(const lw_door_grid *grid, int room, int first)
{
    for (int direction = first; direction < LW_DIRECTIONS; direction++) {
        side passage = {room, direction};
        if (grid->passages[room] >> direction & 1 &&
            grid->walk.distances[beyond(grid, passage)] < grid->walk.distances[room])
            return passage;
    }
    return NO_SIDE;
}

/* Opening `wall` makes a loop. Closes the passage on that loop that best serves `way`, so every
 * room stays joined and the loops stay as many. */
static void move_passage(lw_door_grid *grid, uint8_t *map, side wall, int way, lw_random *random)
{
    lw_door_grid_walk(grid, map, wall.room);
    lw_passage_set(grid, map, wall.room, wall.direction, true);
    side best = NO_SIDE;
    int most = INT_MIN;
    int ties = 0;
    for (side passage = way_back(grid, beyond(grid, wall), 0); passage.room >= 0;
         passage = way_back(grid, beyond(grid, passage), 0)) {
        if (!lw_passage_is_free(grid, passage.room, passage.direction))
            continue;
        int worth = way * dead_ends_gained(grid, map, passage);
        ties = worth > most ? 1 : ties + (worth == most);
        if (worth >= most && lw_random_below(random, ties) == 0)
            best = passage;
        most = lw_max(most, worth);
    }
    if (best.room >= 0)
        lw_passage_set(grid, map, best.room, best.direction, false);
}

/* A room with two ways back to where a walk began is on a loop, and can spare either. */
static void cut_loop(lw_door_grid *grid, uint8_t *map, lw_random *random)
{
    lw_door_grid_walk(grid, map, lw_random_below(random, grid->rooms));
    for (int i = 0; i < grid->walk.count; i++) {
        int room = grid->walk.order[i];
        side first = way_back(grid, room, 0);
        side second = first.room < 0 ? NO_SIDE : way_back(grid, room, first.direction + 1);
        if (second.room < 0)
            continue;
        side spare = lw_passage_is_free(grid, room, first.direction) ? first : second;
        if (lw_passage_is_free(grid, room, spare.direction)) {
            lw_passage_set(grid, map, room, spare.direction, false);
            return;
        }
    }
}

static int sign_of(int value)
{
    return (value > 0) - (value < 0);
}

bool lw_doors_repair_counts(lw_door_grid *grid, uint8_t *map, lw_random *random)
{
    const lw_doors_constraints *wanted = &grid->settings->constraints;
    lw_door_counts counts = lw_doors_count(grid, map);
    int loops_short = lw_bounds_clamp(wanted->loops, counts.loops) - counts.loops;
    int way = sign_of(lw_bounds_clamp(wanted->dead_ends, counts.dead_ends) - counts.dead_ends);
    if ((loops_short == 0 && way == 0) || !lw_random_percent(random, REPAIR_PERCENT))
        return false;
    if (loops_short < 0) {
        cut_loop(grid, map, random);
        return true;
    }
    side wall = choose_wall(grid, map, way, random);
    if (wall.room < 0)
        return false;
    bool may_add_loop = loops_short > 0 || lw_bounds_miss(wanted->loops, counts.loops + 1) == 0;
    if (may_add_loop && (way <= 0 || (loops_short > 0 && lw_random_percent(random, 50))))
        lw_passage_set(grid, map, wall.room, wall.direction, true);
    else
        move_passage(grid, map, wall, way, random);
    return true;
}
