#include "core/generators/survival/grammar.h"

#include <assert.h>
#include <math.h>

/* A rule is named by how many enemies the new one hides. */
enum {
    HIDE_NONE,
    HIDE_ONE,
    HIDE_TWO,
    RULES
};

enum {
    /* A fork needs two short files, so files are begun, and joined, ahead of being lengthened. */
    EAGERNESS = 4,
    KEY_DRAWS = 8,
};

/* A polar wave has between these many fronts for each square root of its enemies. */
static const double FEWEST_FRONTS = 0.8;
static const double MOST_FRONTS = 2.0;

/* As shares of the enemies. */
static const double FEWEST_FORKS = 0.12;
static const double MOST_FORKS = 0.35;

typedef struct growth {
    lw_wave_graph *graph;
    lw_wave_room room;
    int wanted[RULES]; /* how often each rule has still to be used */
    int spare;         /* how many more enemies fit than are still to come */
} growth;

/* A hard wave has few fronts, and so more enemies deep behind them. */
static void plan_rules(growth *growing, const lw_survival_settings *settings, lw_random *random)
{
    int count = settings->enemies;
    int fronts = settings->lanes;
    int forks = 0;
    if (settings->layout == LW_POLAR) {
        double openness = (1 - settings->difficulty + 2 * lw_random_unit(random)) / 3;
        fronts =
            (int)(sqrt(count) * (FEWEST_FRONTS + (MOST_FRONTS - FEWEST_FRONTS) * openness) + 1);
        forks =
            (int)(count * (FEWEST_FORKS + (MOST_FORKS - FEWEST_FORKS) * lw_random_unit(random)));
    }
    growing->wanted[HIDE_NONE] = fronts + forks;
    growing->wanted[HIDE_TWO] = forks;
    growing->wanted[HIDE_ONE] = lw_max(0, count - fronts - 2 * forks);
}

static int limit_of(const growth *growing, int front)
{
    return growing->graph->nodes[growing->graph->fronts[front]].limit;
}

/* A random front other than `taken` that may stand as far out as `least`, or -1. */
static int pick_front(const growth *growing, int least, int taken, lw_random *random)
{
    int picked = -1;
    for (int front = 0, seen = 0; front < growing->graph->front_count; front++) {
        if (front != taken && limit_of(growing, front) >= least &&
            lw_random_below(random, ++seen) == 0)
            picked = front;
    }
    return picked;
}

static bool hide_none(growth *growing, int id)
{
    lw_wave_graph *graph = growing->graph;
    if (graph->front_count == growing->room.most_fronts)
        return false;
    graph->nodes[id] = (lw_wave_node){.limit = growing->room.farthest};
    graph->fronts[graph->front_count++] = id;
    return true;
}

static bool hide_one(growth *growing, int id, lw_random *random)
{
    lw_wave_graph *graph = growing->graph;
    int front = pick_front(growing, growing->room.nearest + LW_WAVE_GAP, -1, random);
    if (front < 0)
        return false;
    graph->nodes[id] = (lw_wave_node){.child_count = 1,
                                      .children = {graph->fronts[front]},
                                      .limit = limit_of(growing, front) - LW_WAVE_GAP};
    graph->fronts[front] = id;
    return true;
}

/* The only rule that can waste room, so it is refused if the rest would no longer fit. */
static bool hide_two(growth *growing, int id, lw_random *random)
{
    lw_wave_graph *graph = growing->graph;
    const lw_wave_room *room = &growing->room;
    int least = room->nearest * LW_FORK_PERCENT / 100 + 1;
    int first = pick_front(growing, least, -1, random);
    int second = pick_front(growing, least, first, random);
    if (second < 0)
        return false;

    int limit = lw_min(limit_of(growing, first), limit_of(growing, second)) * 100 / LW_FORK_PERCENT;
    int ahead_of_both = lw_wave_file_length(room, limit_of(growing, first)) +
                        lw_wave_file_length(room, limit_of(growing, second)) - 2;
    int waste = ahead_of_both - lw_wave_file_length(room, limit) -
                lw_wave_file_length(room, room->farthest);
    if (waste > growing->spare)
        return false;
    growing->spare -= waste;
    graph->nodes[id] = (lw_wave_node){.child_count = 2,
                                      .children = {graph->fronts[first], graph->fronts[second]},
                                      .limit = limit};
    graph->fronts[first] = id;
    graph->fronts[second] = graph->fronts[--graph->front_count];
    return true;
}

static int draw_rule(const growth *growing, lw_random *random)
{
    int none = EAGERNESS * lw_max(0, growing->wanted[HIDE_NONE]);
    int two =
        growing->graph->front_count < 2 ? 0 : EAGERNESS * lw_max(0, growing->wanted[HIDE_TWO]);
    int roll = lw_random_below(random, none + two + lw_max(1, growing->wanted[HIDE_ONE]));
    if (roll < none)
        return HIDE_NONE;
    return roll < none + two ? HIDE_TWO : HIDE_ONE;
}

static void add_enemy(growth *growing, int id, lw_random *random)
{
    int rule = draw_rule(growing, random);
    bool added = (rule == HIDE_NONE && hide_none(growing, id)) ||
                 (rule == HIDE_TWO && hide_two(growing, id, random)) ||
                 hide_one(growing, id, random) || hide_none(growing, id);
    assert(added); /* `spare` is never negative */
    (void)added;
    growing->wanted[growing->graph->nodes[id].child_count]--;
}

static bool hides(const lw_enemy *enemies, int front, int id)
{
    while (id != LW_NOBODY && id != front)
        id = enemies[id].parent;
    return id == front;
}

/* Makes the newest enemy the key of an older one. A lock behind its own key asks nothing more of
 * the player, so that is the last resort. */
static void add_lock(lw_enemy *enemies, int count, int key, lw_random *random)
{
    int lock = key;
    for (int draw = 0; draw < KEY_DRAWS && hides(enemies, key, lock); draw++) {
        lock = lw_random_between(random, key + 1, count - 1);
        while (enemies[lock].kind == LW_LOCK)
            lock = lock + 1 < count ? lock + 1 : key + 1;
    }
    enemies[lock].kind = LW_LOCK;
    enemies[lock].key = key;
}

void lw_wave_grow(const lw_survival_settings *settings, lw_wave_graph *graph, lw_enemy *enemies,
                  lw_random *random)
{
    int count = settings->enemies;
    int locks = lw_min((int)(settings->locks * count + 0.5), count - 1);
    growth growing = {.graph = graph, .room = lw_wave_room_of(settings)};
    growing.spare =
        growing.room.most_fronts * lw_wave_file_length(&growing.room, growing.room.farthest) -
        count;
    graph->front_count = 0;
    plan_rules(&growing, settings, random);

    for (int id = count - 1; id >= 0; id--) {
        enemies[id] = (lw_enemy){.id = id, .parent = LW_NOBODY, .key = LW_NOBODY};
        add_enemy(&growing, id, random);
        for (int i = 0; i < graph->nodes[id].child_count; i++)
            enemies[graph->nodes[id].children[i]].parent = id;
        if (id < count - 1 && lw_random_below(random, id + 1) < locks) {
            add_lock(enemies, count, id, random);
            locks--;
        }
    }
}
