#include "core/generators/platformer/maze_builder.h"

#include <math.h>
#include <string.h>

enum {
    STRAIGHT_PERCENT = 25,
    MAZE_TRIES = 32, /* to find one with the rooms that the templates' `min` need */
    LOOSE_SIDE_PERCENT = 35,
};

/* The route takes this share of the longest path at difficulty 0, and all of it from a half up. */
static const double SHORTEST_SHARE = 0.45;

/* A room's danger, as a multiple of the level's: it rises from the start to the finish. */
static const double START_DANGER = 0.3;
static const double EARLY_DANGER = 0.8;
static const double LATE_DANGER = 1.2;

/* What counts against a template, besides the gap between its difficulty and the room's danger. */
static const double COST_OF_USE = 0.8;
static const double COST_OF_SPARE_SIDE = 0.02;
static const double COST_OF_BARE_LADDER = 0.3;
static const double COST_OF_CHANCE = 0.8;
static const double COST_OF_IDLE_LEDGE = 0.4;
static const double COST_OF_STOCK = 1000; /* more than all the rest can come to */
static const double WORTH_OF_PRIORITY = 1000;

bool lw_maze_builder_init(lw_maze_builder *builder, const lw_run_def *def, lw_arena *arena)
{
    const lw_platformer_settings *settings = def->settings;
    builder->settings = settings;
    builder->room_count = settings->rooms.columns * settings->rooms.rows;
    builder->maze_random = lw_random_stream(def->seed, "maze");
    builder->room_random = lw_random_stream(def->seed, "rooms");
    builder->decoration_random = lw_random_stream(def->seed, "dressing");
    lw_room_stock_read(&builder->stock, settings);
    lw_draft_init(&builder->room, settings);
    builder->rows = (lw_grid){
        .width = settings->rooms.columns * LW_ROOM_SIDE,
        .height = settings->rooms.rows * LW_ROOM_SIDE,
        .cells = lw_arena_take(arena, (size_t)builder->room_count, LW_ROOM_CELLS),
    };
    return builder->rows.cells && lw_flood_init(&builder->to_finish, builder->room_count, arena);
}

static int neighbour(const lw_maze_builder *builder, int room, int direction)
{
    return room + lw_index_step(direction, builder->settings->rooms.columns);
}

/* Makes `finish` the finish, measures each room's way there, and returns the farthest room. */
static int aim_at(lw_maze_builder *builder, int finish)
{
    builder->finish = finish;
    lw_flood_start(&builder->to_finish, finish);
    lw_maze_flood(builder->sides, builder->settings->rooms.columns, &builder->to_finish);
    return lw_flood_farthest(&builder->to_finish);
}

/* The next room on the way to the finish, which is its own. */
static int onward(const lw_maze_builder *builder, int room)
{
    const int *distances = builder->to_finish.distances;
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        int other = neighbour(builder, room, direction);
        if (builder->sides[room] >> direction & 1 && distances[other] < distances[room])
            return other;
    }
    return room;
}

/* Players expect to head right, and in a tall level up. */
static bool runs_backwards(const lw_maze_builder *builder, int start)
{
    int columns = builder->settings->rooms.columns;
    if (builder->settings->rooms.rows > columns)
        return start / columns < builder->finish / columns;
    return start % columns > builder->finish % columns;
}

static void plan_route(lw_maze_builder *builder)
{
    /* In a tree, the room farthest from any room is an end of a longest path. */
    int start = aim_at(builder, aim_at(builder, 0));
    if (runs_backwards(builder, start))
        start = aim_at(builder, start);

    double share = SHORTEST_SHARE + (1 - SHORTEST_SHARE) * 2 * builder->settings->difficulty;
    int length = lw_max(1, (int)(share * builder->to_finish.distances[start] + 0.5));
    while (builder->to_finish.distances[start] > length)
        start = onward(builder, start);
    builder->start = start;
    memset(builder->on_route, 0, sizeof builder->on_route);
    for (int room = start; !builder->on_route[room]; room = onward(builder, room))
        builder->on_route[room] = true;
}

/* With no maze. Under gravity a room can always be crossed, since nobody digs over a pit. */
static void scatter_sides(lw_maze_builder *builder)
{
    const lw_room_grid *rooms = &builder->settings->rooms;
    for (int room = 0; room < builder->room_count; room++) {
        lw_spot spot = {room % rooms->columns, room / rooms->columns};
        int inner = 0;
        for (int direction = 0; direction < LW_DIRECTIONS; direction++)
            inner |= lw_is_within(lw_step(spot, direction), rooms->columns, rooms->rows)
                     << direction;
        builder->sides[room] = (uint8_t)inner;
        builder->on_route[room] = true;
    }
    builder->start = 0;
    aim_at(builder, builder->room_count - 1);

    for (int room = 0; room < builder->room_count; room++) {
        int kept = builder->settings->gravity ? LW_EAST | LW_WEST : 0;
        for (int direction = 0; direction < LW_DIRECTIONS; direction++)
            kept |= lw_random_percent(&builder->maze_random, LOOSE_SIDE_PERCENT) << direction;
        if (builder->settings->gravity)
            kept &= ~LW_SOUTH; /* a ladder into the rock would be a mere stub */
        if (room == builder->finish)
            kept = LW_WEST;
        if (builder->sides[room] & kept)
            builder->sides[room] &= (uint8_t)kept;
    }
}

void lw_maze_builder_begin(lw_maze_builder *builder, double danger)
{
    const lw_platformer_settings *settings = builder->settings;
    lw_maze_def maze = {settings->rooms.columns, settings->rooms.rows, STRAIGHT_PERCENT};
    for (int try = 0; try < MAZE_TRIES; try++) {
        if (settings->breakable)
            scatter_sides(builder);
        else
            lw_maze_carve(&maze, &builder->maze_random, builder->sides);
        if (lw_uses_reserve(&builder->uses, settings, &builder->stock, builder->sides,
                            &builder->maze_random))
            break;
    }
    if (!settings->breakable)
        plan_route(builder);
    memset(builder->family_uses, 0, sizeof builder->family_uses);
    builder->danger = danger;
    builder->built = 0;
}

static lw_room_role role_of(const lw_maze_builder *builder, int room)
{
    if (room == builder->start)
        return LW_ROOM_START;
    if (room == builder->finish)
        return LW_ROOM_FINISH;
    if (builder->on_route[room])
        return LW_ROOM_ON_ROUTE;
    return __builtin_popcount(builder->sides[room]) == 1 ? LW_ROOM_DEAD_END : LW_ROOM_ASIDE;
}

static double danger_of(const lw_maze_builder *builder, int room)
{
    if (room == builder->start)
        return START_DANGER * builder->danger;
    if (!builder->on_route[room])
        return builder->danger;
    double left =
        (double)builder->to_finish.distances[room] / builder->to_finish.distances[builder->start];
    return (LATE_DANGER - (LATE_DANGER - EARLY_DANGER) * left) * builder->danger;
}

/* The doors that the rooms to the north and west, which are built, have settled. */
static int fixed_doors(const lw_maze_builder *builder, int room)
{
    int doors = 0;
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        int side = builder->sides[room] & (LW_NORTH | LW_WEST) & 1 << direction;
        if (side)
            doors |= lw_doors_facing(builder->doors[neighbour(builder, room, direction)]) &
                     lw_doors_on(side);
    }
    return doors;
}

/* With no maze, any doors on those sides that a neighbour might have settled. In the bottom row a
 * low door is met by a low one, since nobody digs upward and there is no row below to go round by.
 */
static int loose_doors(lw_maze_builder *builder, int room)
{
    int reserved = builder->uses.reserved[room];
    int offered = reserved == LW_NOT_RESERVED ? lw_doors_facing(builder->stock.doors)
                                              : builder->stock.templates[reserved].doors;
    int doors = 0;
    for (int side = LW_NORTH; side <= LW_WEST; side *= LW_WEST) {
        int choices = offered & lw_doors_on(builder->sides[room] & side);
        int second = choices & ~side;
        bool takes_second = !(choices & side) || lw_random_percent(&builder->room_random, 50);
        doors |= second && takes_second ? second : choices & side;
    }
    bool at_bottom = room + builder->settings->rooms.columns >= builder->room_count;
    if (builder->settings->gravity && at_bottom && fixed_doors(builder, room) & LW_WEST)
        return (doors & ~lw_doors_on(LW_WEST)) | LW_WEST;
    return doors;
}

/* The doors that would shut a reserved template out of the room to the east or south. */
static int barred_doors(const lw_maze_builder *builder, int room)
{
    int barred = 0;
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        int side = builder->sides[room] & (LW_EAST | LW_SOUTH) & 1 << direction;
        int form =
            side ? builder->uses.reserved[neighbour(builder, room, direction)] : LW_NOT_RESERVED;
        if (form != LW_NOT_RESERVED && !builder->settings->breakable)
            barred |= lw_doors_on(side) & ~lw_doors_facing(builder->stock.templates[form].doors);
    }
    return barred;
}

static double cost_of(lw_maze_builder *builder, int index, int fixed, int sides, double danger)
{
    const lw_platformer_template *template = &builder->stock.templates[index];
    int spare_sides = __builtin_popcount((unsigned)(lw_sides_of(template->doors) & ~sides));
    /* A way up that is drawn only in the ceiling becomes one long ladder, which is dull. */
    int up = fixed & lw_doors_on(LW_NORTH);
    bool bare_ladder =
        up && builder->settings->gravity &&
        template->tiles[lw_door_cell(lw_first_door(up), true) + LW_ROOM_SIDE] != LW_LADDER;
    double chance = lw_random_unit(&builder->room_random);
    return fabs(template->difficulty - fmin(danger, 1)) +
           COST_OF_USE * builder->family_uses[template->family] + COST_OF_SPARE_SIDE * spare_sides +
           COST_OF_BARE_LADDER * bare_ladder + COST_OF_CHANCE * chance +
           (index < builder->stock.own_count ? 0 : COST_OF_STOCK);
}

typedef struct offer {
    int index;
    double cost;
    bool tried; /* it gave a sound room, but one with a ledge out of reach */
} offer;

/* Makes the room from the cheapest template that gives a sound one without the `barred` doors.
 * Returns its index, or -1. */
static int choose_template(lw_maze_builder *builder, int room, int fixed, int barred, double danger)
{
    const lw_platformer_template *templates = builder->stock.templates;
    int free_sides = builder->sides[room] & (LW_EAST | LW_SOUTH);
    offer offers[LW_MOST_TEMPLATES];
    int count = 0;
    for (int i = 0; i < builder->stock.template_count; i++) {
        if (!lw_template_offers(&templates[i], fixed, free_sides))
            continue;
        int priority = lw_uses_priority(&builder->uses, builder->settings, room, i);
        double cost = cost_of(builder, i, fixed, builder->sides[room], danger);
        if (priority >= 0)
            offers[count++] = (offer){.index = i, .cost = cost - WORTH_OF_PRIORITY * priority};
    }
    lw_room_dice dice = {&builder->room_random, danger};
    while (count > 0) {
        offer *cheapest = offers;
        for (int i = 1; i < count; i++)
            cheapest = offers[i].cost < cheapest->cost ? &offers[i] : cheapest;
        lw_platformer_template allowed = templates[cheapest->index];
        allowed.doors &= ~barred;
        if (!lw_draft_fit(&builder->room, &allowed, fixed, free_sides, &dice)) {
            *cheapest = offers[--count];
        } else if (cheapest->tried || lw_draft_is_all_in_reach(&builder->room)) {
            builder->family_uses[allowed.family]++;
            return cheapest->index;
        } else {
            cheapest->tried = true;
            cheapest->cost += COST_OF_IDLE_LEDGE;
        }
    }
    return -1;
}

static bool make_room(lw_maze_builder *builder, int room, double danger)
{
    int fixed =
        builder->settings->breakable ? loose_doors(builder, room) : fixed_doors(builder, room);
    int barred = barred_doors(builder, room);
    int form = choose_template(builder, room, fixed, barred, danger);
    if (form < 0 && barred)
        form = choose_template(builder, room, fixed, 0, danger);
    lw_uses_record(&builder->uses, builder->settings, room, form);
    return form >= 0;
}

static void reshape(lw_maze_builder *builder, int room, const lw_room_dice *dice)
{
    bool has_shafts = !builder->settings->breakable;
    if (has_shafts && builder->sides[room] & LW_NORTH)
        lw_draft_open_ceiling(&builder->room,
                              builder->shafts[room - builder->settings->rooms.columns]);
    lw_draft_prune_ladders(&builder->room);
    if (has_shafts)
        builder->shafts[room] = lw_draft_open_floor(&builder->room, dice->random);
    lw_draft_rewrite(&builder->room, &builder->stock, dice);
}

void lw_maze_builder_add_room(lw_maze_builder *builder)
{
    lw_room_draft *made = &builder->room;
    int room = builder->built++;
    lw_room_dice dice = {&builder->decoration_random, danger_of(builder, room)};
    if (make_room(builder, room, dice.danger)) {
        if (builder->settings->obstacles)
            reshape(builder, room, &dice);
        lw_draft_furnish(made, role_of(builder, room), &dice);
    } else {
        /* Every template that fits has reached its max. Verifying will refuse the candidate. */
        memset(made->tiles, LW_BLOCK, sizeof made->tiles);
        made->doors = builder->sides[room];
    }
    builder->doors[room] = (uint8_t)made->doors;

    int columns = builder->settings->rooms.columns;
    int corner = (room / columns * builder->rows.width + room % columns) * LW_ROOM_SIDE;
    for (int y = 0; y < LW_ROOM_SIDE; y++)
        memcpy(&builder->rows.cells[corner + y * builder->rows.width],
               &made->tiles[(ptrdiff_t)y * LW_ROOM_SIDE], LW_ROOM_SIDE);
}
