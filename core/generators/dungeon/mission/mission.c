#include "core/generators/dungeon/mission/mission.h"

#include <stdio.h>
#include <string.h>

enum {
    DRAWS = 24,      /* of a graph, before the templates are said to suit none */
    USUAL_LINKS = 4, /* that a room has at most, while others have fewer: one for each side */
    PATH_LINKS = 2,  /* of a room on a path, and so the lowest that this limit can be */
    ANY_SECTION = -1,
};

/* How the rooms are shared out. */
enum {
    /* The main path has its two ends and a drawn share of the rooms. That share grows with the
     * mission, or its branches would crowd each other. */
    PATH_ENDS = 2,
    LEAST_PATH_PERCENT = 26,
    MOST_PATH_PERCENT = 36,
    ROOMS_PER_EXTRA_PERCENT = 5,
    MOST_EXTRA_PERCENT = 18,

    SPARE_PER_LOOP_ROOM = 3, /* longer loops take at most a third of the rest, for branches' sake */
    LONG_SPAN_PERCENT = 45,  /* of loops that could, those that span two links, for variety */
    OPTIONAL_PERCENT = 65,   /* of the rooms, the most that types take, so that some stay plain */
};

/* A loop or a branch begins where that costs least. Chance is a little less than a link, so that it
 * decides only among rooms that are about as busy. */
enum {
    PER_LINK = 30,
    PER_LINK_OF_FULL_ROOM = 1000, /* one that has `most_links` is the last resort */
    LOOP_CHANCE = 25,
    LOOP_ON_LOOP = 22, /* most loops leave the main path, where a player meets them */
    BRANCH_CHANCE = 28,
    BRANCH_IN_OTHER_SECTION = 200, /* outweighs a few links, so each key gets a dead end */
    BRANCH_AT_FIRST_ROOM = 15,     /* a level begins better with few choices */
};

/* A type goes to the room where it costs least. Each of the first two outweighs all after it. */
enum {
    TYPE_WITHOUT_DOORS = 100, /* its templates have fewer than the room has links */
    TYPE_AT_PATH_END = 50,
    TYPE_CHANCE = 24,
    TYPE_IN_DEAD_END = 8, /* less than chance, since the types that need one have chosen before */
};

/* What a mission asks for, in numbers. */
typedef struct demands {
    const lw_mission_def *def;
    const lw_mission_type *first; /* each of the three may be NULL */
    const lw_mission_type *last;
    const lw_mission_type *fill;
    const char *locks[LW_MAX_MISSION_LOCKS];
    int lock_count;
    int path;      /* the fewest rooms on the main path */
    int dead_ends; /* the fewest rooms that must end a branch */
    int typed;     /* the fewest rooms that have a type, but for the path's ends */
} demands;

typedef struct draft {
    demands asked;
    const lw_template_library *library;
    lw_room_graph *graph;
    lw_random *random;
    int path;       /* rooms 0 to path - 1; link i joins room i to the next */
    int most_links; /* that a room should have */
    int degrees[LW_MAX_DUNGEON_ROOMS];
    int sections[LW_MAX_DUNGEON_ROOMS];  /* for each room, how many locks are before it */
    bool is_final[LW_MAX_DUNGEON_ROOMS]; /* it gets no more links */
    bool can_span[LW_MAX_DUNGEON_LINKS]; /* a loop may yet be laid across the link */
} draft;

static const lw_mission_type *types_of(const lw_mission_def *def)
{
    return def->types.items;
}

/* How many rooms have the type, besides the two ends of the main path. Both bounds are set. */
static lw_bounds count_of(const lw_mission_type *type)
{
    lw_bounds count = type->count;
    int ends = type->first + type->last;
    if (!lw_bounds_are_set(count))
        count = (lw_bounds){!type->fill, !type->fill};
    lw_default_int(&count.min, 0);
    lw_default_int(&count.max, count.min);
    return (lw_bounds){lw_max(count.min - ends, 0), lw_max(count.max - ends, 0)};
}

static demands demands_of(const lw_dungeon_settings *settings)
{
    const lw_mission_def *def = &settings->mission;
    demands asked = {.def = def};
    for (int i = 0; i < def->locks.count; i++) {
        const char *lock = lw_dungeon_lock_in_use(settings, ((const char **)def->locks.items)[i]);
        if (lock)
            asked.locks[asked.lock_count++] = lock;
    }
    for (int i = 0; i < def->types.count; i++) {
        const lw_mission_type *type = &types_of(def)[i];
        if (type->count.max == 0)
            continue;
        asked.first = type->first ? type : asked.first;
        asked.last = type->last ? type : asked.last;
        asked.fill = type->fill ? type : asked.fill;
        asked.typed += count_of(type).min;
        asked.dead_ends += type->dead_end ? count_of(type).min : 0;
    }
    /* A loop needs a link that is neither locked nor the only way to an end of the path. */
    bool first_is_final = asked.first && asked.first->dead_end;
    asked.path = lw_max(asked.lock_count + 1, 2);
    if (def->loops > 0)
        asked.path += 1 + first_is_final;
    else if (first_is_final && def->rooms > 2)
        asked.path = lw_max(asked.path, PATH_ENDS + 1); /* the other rooms need one to join */
    return asked;
}

/* Another type that is first, last or the fill as this one asks to be; or NULL. */
static const lw_mission_type *rival_of(const lw_mission_type *type, const demands *asked)
{
    if (type->first && type != asked->first)
        return asked->first;
    if (type->last && type != asked->last)
        return asked->last;
    return type->fill && type != asked->fill ? asked->fill : NULL;
}

static bool check_type(const lw_mission_type *type, const demands *asked, lw_error *error)
{
    lw_field_path path;
    snprintf(path.text, sizeof path.text, "mission.types.%s.count", type->name);
    if (!lw_bounds_check(path.text, type->count, error))
        return false;
    const lw_mission_type *rival = rival_of(type, asked);
    if (!rival || type->count.max == 0)
        return true;
    return lw_fail(error, LW_CONTRADICTION, "mission.types",
                   "Only one type can be first, one last and one the fill, but %s and %s ask for "
                   "the same. Give one of them a count of 0, or set that to false.",
                   type->name, rival->name);
}

bool lw_mission_check(const lw_dungeon_settings *settings, lw_error *error)
{
    const lw_mission_def *def = &settings->mission;
    demands asked = demands_of(settings);
    for (int i = 0; i < def->types.count; i++) {
        if (!check_type(&types_of(def)[i], &asked, error))
            return false;
    }
    int needed = asked.path + def->loops + asked.dead_ends;
    if (needed > def->rooms)
        return lw_fail(
            error, LW_CONTRADICTION, "mission.rooms",
            "The mission has %d rooms and needs %d: %d for a main path with %d locks, %d "
            "for loops and %d for dead ends. Raise mission.rooms, or ask for less.",
            def->rooms, needed, asked.path, asked.lock_count, def->loops, asked.dead_ends);
    needed = asked.typed + (asked.first != NULL) + (asked.last != NULL);
    if (needed > def->rooms)
        return lw_fail(error, LW_CONTRADICTION, "mission.rooms",
                       "The mission has %d rooms, and its types' counts come to %d. Raise "
                       "mission.rooms, or lower a count.",
                       def->rooms, needed);
    return true;
}

static int add_room(draft *plan, int section)
{
    lw_room_graph *graph = plan->graph;
    int room = graph->room_count++;
    snprintf(graph->drawn_names[room], sizeof graph->drawn_names[room], "room%d", (uint8_t)room);
    graph->rooms[room] = (lw_region_label){.name = graph->drawn_names[room]};
    plan->sections[room] = section;
    return room;
}

static void add_link(draft *plan, int from, int to, bool can_span)
{
    int link = plan->graph->link_count++;
    plan->graph->links[link] = (lw_graph_edge){from, to};
    plan->graph->locks[link] = NULL;
    plan->can_span[link] = can_span;
    plan->degrees[from]++;
    plan->degrees[to]++;
}

/* Adds a path of new rooms that leaves `from`, and returns its last. */
static int add_rooms(draft *plan, int from, int count, bool can_span)
{
    for (; count > 0; count--) {
        int room = add_room(plan, plan->sections[from]);
        add_link(plan, from, room, can_span);
        from = room;
    }
    return from;
}

/* The last lock guards the last room, and the others share out the path before it. */
static void draw_path(draft *plan)
{
    const demands *asked = &plan->asked;
    int links = plan->path - 1;
    add_rooms(plan, add_room(plan, 0), links, true);
    plan->is_final[0] = asked->first && asked->first->dead_end;
    plan->is_final[links] = true;
    plan->can_span[0] = !plan->is_final[0];
    plan->can_span[links - 1] = false;

    int spare = links - asked->lock_count;
    int offset = lw_random_below(plan->random, lw_max(asked->lock_count, 1));
    for (int i = 0; i < asked->lock_count; i++) {
        int link = i + (spare * (i + 1) + offset) / asked->lock_count;
        plan->graph->locks[link] = asked->locks[i];
        plan->can_span[link] = false;
        for (int room = link + 1; room < plan->path; room++)
            plan->sections[room]++;
    }
}

/* How unwilling a room is to take another link. */
static int reluctance(const draft *plan, int room)
{
    int degree = plan->degrees[room];
    return degree >= plan->most_links ? PER_LINK_OF_FULL_ROOM * degree
                                      : PER_LINK * lw_max(degree, PATH_LINKS);
}

/* Adds a path of so many new rooms across one link, or across two of the main path. */
static void draw_loop(draft *plan, int rooms)
{
    const lw_room_graph *graph = plan->graph;
    int best = 0;
    for (int link = 0, least = INT_MAX; link < graph->link_count; link++) {
        if (!plan->can_span[link])
            continue;
        int cost =
            reluctance(plan, graph->links[link].from) + reluctance(plan, graph->links[link].to);
        cost += (link >= plan->path - 1 ? LOOP_ON_LOOP : 0) +
                lw_random_below(plan->random, LOOP_CHANCE);
        best = cost < least ? link : best;
        least = lw_min(least, cost);
    }
    lw_graph_edge span = graph->links[best];
    bool can_go_on = best + 1 < plan->path - 1 && plan->can_span[best + 1] &&
                     plan->degrees[best + 2] < plan->most_links;
    plan->can_span[best] = false;
    if (can_go_on && (rooms == 1 || lw_random_percent(plan->random, LONG_SPAN_PERCENT))) {
        plan->can_span[best + 1] = false;
        span.to++;
    }
    add_link(plan, add_rooms(plan, span.from, rooms, true), span.to, true);
}

/* Adds a dead end of so many rooms, in `section` if it can. That may be ANY_SECTION. */
static void draw_branch(draft *plan, int rooms, int section)
{
    int best = 0;
    for (int room = 0, least = INT_MAX; room < plan->graph->room_count; room++) {
        if (plan->is_final[room])
            continue;
        int cost = reluctance(plan, room) + lw_random_below(plan->random, BRANCH_CHANCE);
        if (section != ANY_SECTION && plan->sections[room] != section)
            cost += BRANCH_IN_OTHER_SECTION;
        if (room == 0)
            cost += BRANCH_AT_FIRST_ROOM;
        best = cost < least ? room : best;
        least = lw_min(least, cost);
    }
    plan->is_final[add_rooms(plan, best, rooms, false)] = true;
}

/* Takes as much of `wanted` as there is. */
static int take(int *spare, int wanted)
{
    int taken = lw_clamp(wanted, 0, *spare);
    *spare -= taken;
    return taken;
}

/* Two for every three rooms, rounded up, so that most side trips are short. */
static int usual_branches(int rooms)
{
    return (2 * rooms + 2) / 3;
}

/* Rooms beyond the least go first to what a mission needs most: loops of four rooms, a dead end
 * for each key, and a long main path. */
static void draw_links(draft *plan)
{
    const demands *asked = &plan->asked;
    int rooms = asked->def->rooms;
    int loops = asked->def->loops;
    int spare = rooms - asked->path - loops - asked->dead_ends;
    bool can_branch = plan->most_links > PATH_LINKS;
    int loop_rooms = loops + take(&spare, loops);
    int branches =
        asked->dead_ends + take(&spare, can_branch * asked->lock_count - asked->dead_ends);
    int percent = lw_random_between(plan->random, LEAST_PATH_PERCENT, MOST_PATH_PERCENT) +
                  lw_min(rooms / ROOMS_PER_EXTRA_PERCENT, MOST_EXTRA_PERCENT);
    int path = PATH_ENDS + rooms * percent / 100;
    plan->path = asked->path + take(&spare, can_branch ? path - asked->path : spare);
    int extra = lw_random_below(plan->random, loops + 1);
    loop_rooms += take(&spare, lw_min(extra, spare / SPARE_PER_LOOP_ROOM));
    branches += take(&spare, usual_branches(spare + branches) - branches);

    int lengths[LW_MAX_DUNGEON_ROOMS] = {0};
    for (; spare > 0; spare--)
        lengths[lw_random_below(plan->random, branches)]++;
    draw_path(plan);
    for (int i = loops; i > 0; i--)
        draw_loop(plan, take(&loop_rooms, (loop_rooms + i - 1) / i));
    for (int i = 0; i < branches; i++)
        draw_branch(plan, 1 + lengths[i], i < asked->lock_count ? i : ANY_SECTION);
}

static int most_doors(const draft *plan, const lw_mission_type *type)
{
    return lw_templates_most_doors(plan->library,
                                   lw_templates_for(plan->library, type ? type->name : NULL, 1));
}

/* Gives the type to a room that suits it. Dead ends are kept for the types that need them. */
static bool give_type(draft *plan, const lw_mission_type *type)
{
    lw_room_graph *graph = plan->graph;
    int doors = most_doors(plan, type);
    int best = LW_NO_ROOM;
    for (int room = 0, least = INT_MAX; room < graph->room_count; room++) {
        bool is_path_end = room == 0 || room == plan->path - 1;
        if (graph->rooms[room].type || (type->dead_end && (plan->degrees[room] > 1 || is_path_end)))
            continue;
        int cost =
            TYPE_WITHOUT_DOORS * (plan->degrees[room] > doors) + TYPE_AT_PATH_END * is_path_end;
        cost += TYPE_IN_DEAD_END * (plan->degrees[room] == 1) +
                lw_random_below(plan->random, TYPE_CHANCE);
        best = cost < least ? room : best;
        least = lw_min(least, cost);
    }
    if (best != LW_NO_ROOM)
        graph->rooms[best].type = type->name;
    return best != LW_NO_ROOM;
}

/* Meets the least counts of the types that need dead ends, or of the others. */
static void give_least_counts(draft *plan, bool to_dead_ends)
{
    const lw_mission_def *def = plan->asked.def;
    for (int i = 0; i < def->types.count; i++) {
        const lw_mission_type *type = &types_of(def)[i];
        if (type->dead_end != to_dead_ends)
            continue;
        for (int left = count_of(type).min; left > 0; left--)
            give_type(plan, type);
    }
}

static void draw_types(draft *plan)
{
    const demands *asked = &plan->asked;
    const lw_mission_type *types = types_of(asked->def);
    int type_count = asked->def->types.count;
    lw_room_graph *graph = plan->graph;
    graph->rooms[graph->first].type = asked->first ? asked->first->name : NULL;
    graph->rooms[graph->last].type = asked->last ? asked->last->name : NULL;
    give_least_counts(plan, true);
    give_least_counts(plan, false);

    /* Beyond their least counts the types take turns, in an order that is drawn. */
    int order[LW_MAX_MISSION_TYPES] = {0};
    int spare = graph->room_count * OPTIONAL_PERCENT / 100 - asked->typed - PATH_ENDS;
    lw_random_order(plan->random, order, type_count);
    for (int turn = 1, before = 0; spare != before; turn++) {
        before = spare;
        for (int i = 0; i < type_count && spare > 0; i++) {
            lw_bounds count = count_of(&types[order[i]]);
            spare -= count.min + turn <= count.max && give_type(plan, &types[order[i]]);
        }
    }
    for (int room = 0; asked->fill && room < graph->room_count; room++) {
        if (!graph->rooms[room].type)
            graph->rooms[room].type = asked->fill->name;
    }
}

bool lw_mission_draw(lw_room_graph *graph, const lw_template_library *library, lw_random *random,
                     lw_assigner *assigner, lw_assignment *first, lw_error *error)
{
    for (int i = 0; i < DRAWS; i++) {
        draft plan = {.asked = demands_of(library->settings),
                      .library = library,
                      .graph = graph,
                      .random = random};
        /* Where templates with many doors are few, later draws have fewer rooms that need them. */
        int fewer = (USUAL_LINKS - PATH_LINKS + 1) * i / DRAWS;
        plan.most_links =
            lw_clamp(most_doors(&plan, plan.asked.fill), PATH_LINKS, USUAL_LINKS - fewer);
        graph->room_count = graph->link_count = 0;
        draw_links(&plan);
        graph->first = 0;
        graph->last = plan.path - 1;
        draw_types(&plan);
        lw_graph_set(&graph->adjacency, graph->room_count, graph->links, graph->link_count);
        if (lw_assigner_init(assigner, library, graph, first, error))
            return true;
    }
    lw_error cause = *error;
    return lw_fail(error, cause.code, cause.field,
                   "The templates suit no graph that the mission drew. In the last: %s",
                   cause.detail);
}
