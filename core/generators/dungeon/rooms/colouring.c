/* The search backtracks, and always takes the room that has the fewest templates left (Brelaz
 * 1979). With two templates that leaves no choice after the first room. */
#include "core/generators/dungeon/rooms/colouring.h"

enum {
    /* A bad early choice is cheaper to forget than to undo, so the search begins again with other
     * ties. A try may look at so many rooms and templates, beyond what one pass takes. */
    TRIES = 6,
    SPARE_EFFORT = 40000,
    EFFORT_PER_PAIR = 3, /* in one pass, of a room with another room or a template */

    SWAPS = 4, /* in a shuffle; each layout of a run begins with one */
};

/* Which templates a room tries first. Each outweighs all after it. */
enum {
    IS_OWED = 4,       /* it is below its min */
    KEEPS_NOTHING = 2, /* so it leaves every count free */
    HAS_NO_MAX = 1,
    BEST_MERIT = IS_OWED + KEEPS_NOTHING + HAS_NO_MAX,
};

typedef struct colouring {
    const lw_assigner *assigner;
    const lw_assignment *before;
    lw_assignment made;
    lw_random random;
    int effort_left;
    int choices[LW_MAX_DUNGEON_ROOMS];   /* for each room with no template, how many it may take */
    int dead_ends[LW_MAX_DUNGEON_ROOMS]; /* how often each could take none */
} colouring;

/* Whether the template is within its max, and its tiles within their counts. A count that was
 * passed `before` is refused elsewhere, under its own name. */
static bool is_within_limits(const lw_assigner *assigner, const lw_assignment *before,
                             const lw_assignment *now, int index)
{
    const lw_room_template *template = &assigner->library->templates[index];
    lw_kinds kinds = template->grid.keeps;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        if (now->kept[kind] > lw_max(before->kept[kind], lw_most_kept(assigner, kind)))
            return false;
    }
    return now->uses[index] <= template->uses.max;
}

static bool is_choice(const colouring *search, int room, int index)
{
    const lw_assigner *assigner = search->assigner;
    return assigner->library->templates[index].uses.max > 0 &&
           lw_room_can_take(assigner, room, index) &&
           !lw_neighbour_has(assigner, &search->made, room, index);
}

/* Gives the room a template, or with LW_NO_TEMPLATE takes its own away. */
static void set_template(colouring *search, int room, int index)
{
    const lw_room_graph *graph = search->assigner->graph;
    bool is_taken_away = index == LW_NO_TEMPLATE;
    int changed = is_taken_away ? search->made.of_room[room] : index;
    if (is_taken_away)
        lw_assignment_give(search->assigner, &search->made, room, index);
    LW_ROOM_ARCS_EACH (arc, graph, room) {
        if (search->made.of_room[arc->to] != LW_NO_TEMPLATE)
            continue;
        search->effort_left -= lw_room_degree(graph, arc->to);
        if (is_choice(search, arc->to, changed))
            search->choices[arc->to] += is_taken_away ? 1 : -1;
    }
    if (!is_taken_away)
        lw_assignment_give(search->assigner, &search->made, room, index);
}

/* Of those with no template, or LW_NO_ROOM. A tie goes to the one with more links. */
static int tightest_room(colouring *search)
{
    const lw_room_graph *graph = search->assigner->graph;
    int tightest = LW_NO_ROOM;
    for (int room = 0, least = INT_MAX; room < graph->room_count; room++) {
        int slack = search->choices[room] * LW_MAX_DUNGEON_ROOMS - lw_room_degree(graph, room);
        if (search->made.of_room[room] == LW_NO_TEMPLATE && slack < least) {
            tightest = room;
            least = slack;
        }
    }
    search->effort_left -= graph->room_count;
    return tightest;
}

/* Whether enough rooms are left for what the pool's templates lack of their mins. */
static bool can_meet_minimums(colouring *search, lw_template_range pool)
{
    const lw_assigner *assigner = search->assigner;
    int owed = 0;
    for (int index = pool.first; index < pool.end; index++)
        owed += lw_max(assigner->library->templates[index].uses.min - search->made.uses[index], 0);
    search->effort_left -= pool.end - pool.first;
    for (int room = 0; owed > 0 && room < assigner->graph->room_count; room++) {
        owed -= search->made.of_room[room] == LW_NO_TEMPLATE &&
                assigner->pools[room].first == pool.first;
        search->effort_left--;
    }
    return owed == 0;
}

static int merit_of(const colouring *search, int index)
{
    const lw_room_template *template = &search->assigner->library->templates[index];
    return IS_OWED * (search->made.uses[index] < template->uses.min) +
           KEEPS_NOTHING * !template->grid.keeps +
           HAS_NO_MAX * (template->uses.max == LW_MAX_DUNGEON_ROOMS);
}

/* Serves the rooms that are left. If it cannot, it leaves them as they were. */
static bool colour_rest(colouring *search)
{
    int room = tightest_room(search);
    if (room == LW_NO_ROOM)
        return true;
    lw_template_range pool = search->assigner->pools[room];
    int size = pool.end - pool.first;
    int skip = lw_random_below(&search->random, size);
    bool took_one = false;
    for (int merit = BEST_MERIT; merit >= 0 && search->effort_left > 0; merit--) {
        for (int i = 0; i < size && search->effort_left > 0; i++) {
            int index = pool.first + (skip + i) % size;
            if (merit_of(search, index) != merit || !is_choice(search, room, index))
                continue;
            set_template(search, room, index);
            bool holds = is_within_limits(search->assigner, search->before, &search->made, index) &&
                         can_meet_minimums(search, pool);
            if (holds && colour_rest(search))
                return true;
            took_one |= holds;
            set_template(search, room, LW_NO_TEMPLATE);
        }
    }
    search->effort_left -= size;
    search->dead_ends[room] += !took_one;
    return false;
}

static bool refuse(const colouring *search, lw_error *error)
{
    const lw_assigner *assigner = search->assigner;
    const lw_room_graph *graph = assigner->graph;
    int worst = 0;
    for (int room = 0; room < graph->room_count; room++)
        worst = search->dead_ends[room] > search->dead_ends[worst] ? room : worst;
    int rivals[LW_MAX_DUNGEON_ROOMS];
    int count = 0;
    LW_ROOM_ARCS_EACH (arc, graph, worst) {
        if (assigner->pools[arc->to].first == assigner->pools[worst].first)
            rivals[count++] = arc->to;
    }
    const char *type = graph->rooms[worst].type ? graph->rooms[worst].type : "plain";
    return lw_fail(error, LW_CONTRADICTION, "linked_rooms_differ",
                   "With linked_rooms_differ, no template is left for %s%s%s. Add one for %s rooms "
                   "that has %d or more doors, or loosen a min, a max or a kept tile's count.",
                   graph->rooms[worst].name, count > 0 ? ", which is linked to " : "",
                   lw_room_list_of(graph, rivals, count).text, type, lw_room_degree(graph, worst));
}

bool lw_colouring_find(const lw_assigner *assigner, lw_assignment *assignment, lw_error *error)
{
    int rooms = assigner->graph->room_count;
    colouring search = {.assigner = assigner, .before = assignment, .made = *assignment};
    for (int room = 0; room < rooms; room++)
        lw_assignment_give(assigner, &search.made, room, LW_NO_TEMPLATE);
    for (int room = 0; room < rooms; room++) {
        for (int index = assigner->pools[room].first; index < assigner->pools[room].end; index++)
            search.choices[room] += is_choice(&search, room, index);
    }
    /* A try that fails with effort to spare has looked at everything. */
    for (int tries = 0; tries < TRIES && search.effort_left <= 0; tries++) {
        search.effort_left =
            SPARE_EFFORT + EFFORT_PER_PAIR * rooms * (rooms + assigner->library->count);
        if (colour_rest(&search)) {
            *assignment = search.made;
            return true;
        }
    }
    return refuse(&search, error);
}

/* Swaps two templates in `start`, and in all the rooms that join it through rooms with one of the
 * two. That is a Kempe chain, and no link comes to have one template at both ends. False if one of
 * the rooms cannot take its new one. */
static bool swap_chain(const lw_assigner *assigner, lw_assignment *assignment, int start, int other)
{
    int own = assignment->of_room[start];
    int queue[LW_MAX_DUNGEON_ROOMS] = {start};
    bool is_queued[LW_MAX_DUNGEON_ROOMS] = {false};
    is_queued[start] = true;
    for (int head = 0, tail = 1; head < tail; head++) {
        int room = queue[head];
        int next = assignment->of_room[room] == own ? other : own;
        if (!lw_room_can_take(assigner, room, next))
            return false;
        lw_assignment_give(assigner, assignment, room, next);
        LW_ROOM_ARCS_EACH (arc, assigner->graph, room) {
            if (!is_queued[arc->to] && assignment->of_room[arc->to] == next) {
                is_queued[arc->to] = true;
                queue[tail++] = arc->to;
            }
        }
    }
    return true;
}

void lw_colouring_shuffle(const lw_assigner *assigner, lw_assignment *assignment, lw_random *random)
{
    for (int swap = 0; swap < SWAPS; swap++) {
        int room = lw_random_below(random, assigner->graph->room_count);
        lw_template_range pool = assigner->pools[room];
        int pair[] = {assignment->of_room[room],
                      lw_random_between(random, pool.first, pool.end - 1)};
        lw_assignment trial = *assignment;
        bool holds = swap_chain(assigner, &trial, room, pair[1]);
        for (int i = 0; i < LW_COUNT(pair); i++)
            holds &= trial.uses[pair[i]] >= assigner->library->templates[pair[i]].uses.min &&
                     is_within_limits(assigner, assignment, &trial, pair[i]);
        if (holds)
            *assignment = trial;
    }
}
