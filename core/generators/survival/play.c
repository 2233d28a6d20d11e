#include "core/generators/survival/play.h"

#include <math.h>

/* A kill's effort, by its depth at the start: a buried enemy is close by the time it can be hit. */
static const double EFFORTS[] = {0.6, 0.8, 1};

/* Each bonus multiplies the effort of every later kill by this. */
static const double DISCOUNT = 0.75;

/* The mean efforts that count as difficulties 0 and 1. */
static const double EASIEST = 0.2;
static const double HARDEST = 0.92;

enum {
    MOST_PATIENCE = 5
};

typedef struct fight {
    const lw_wave_needs *needs;
    double efforts[LW_MAX_ENEMIES];
    int by_depth[LW_MAX_ENEMIES]; /* an order in which each enemy follows all that it needs */
    int depths[LW_MAX_ENEMIES];   /* the kills that it still takes, its own too; 0 once dead */
    int order[LW_MAX_ENEMIES];
    int kills;
    double discount;
    double spent;       /* discounted */
    double effort_left; /* not discounted */
    int targets;        /* summed over the turns */
} fight;

void lw_wave_needs_of(const lw_enemy *enemies, int count, lw_wave_needs *needs)
{
    needs->count = count;
    for (int id = 0; id < count; id++) {
        needs->before[id] = (lw_enemy_set){0};
        if (enemies[id].parent != LW_NOBODY)
            lw_enemy_set_add(&needs->before[id], enemies[id].parent);
        if (enemies[id].key != LW_NOBODY)
            lw_enemy_set_add(&needs->before[id], enemies[id].key);
    }
}

/* Warshall's algorithm. */
int lw_wave_needs_close(lw_wave_needs *needs)
{
    for (int via = 0; via < needs->count; via++) {
        if (lw_enemy_set_has(&needs->before[via], via))
            return via;
        for (int id = 0; id < needs->count; id++) {
            if (!lw_enemy_set_has(&needs->before[id], via))
                continue;
            for (int word = 0; word < LW_ENEMY_WORDS; word++)
                needs->before[id].words[word] |= needs->before[via].words[word];
        }
    }
    return LW_NOBODY;
}

static void begin(fight *state, const lw_wave_needs *needs)
{
    *state = (fight){.needs = needs, .discount = 1};
    for (int id = 0; id < needs->count; id++) {
        int depth = 1;
        for (int word = 0; word < LW_ENEMY_WORDS; word++)
            depth += __builtin_popcountll(needs->before[id].words[word]);
        state->depths[id] = depth;
        state->efforts[id] = EFFORTS[lw_min(depth, LW_COUNT(EFFORTS)) - 1];
        state->effort_left += state->efforts[id];

        int place = id;
        for (; place > 0 && state->depths[state->by_depth[place - 1]] > depth; place--)
            state->by_depth[place] = state->by_depth[place - 1];
        state->by_depth[place] = id;
    }
}

static void destroy(fight *state, int victim)
{
    int targets = 0;
    for (int id = 0; id < state->needs->count; id++) {
        targets += state->depths[id] == 1;
        state->depths[id] -= lw_enemy_set_has(&state->needs->before[id], victim);
    }
    state->targets += lw_min(targets, LW_AMPLE_TARGETS);
    state->depths[victim] = 0;
    state->order[state->kills++] = victim;
    state->spent += state->discount * state->efforts[victim];
    state->effort_left -= state->efforts[victim];
}

/* Nothing on the way to the nearest bonus is a bonus, or it would be nearer. */
static void take_bonus(fight *state, int bonus)
{
    for (int i = 0; state->depths[bonus] > 1; i++) {
        int id = state->by_depth[i];
        if (state->depths[id] > 0 && lw_enemy_set_has(&state->needs->before[bonus], id))
            destroy(state, id);
    }
    destroy(state, bonus);
    state->discount *= DISCOUNT;
}

static bool is_nearer(const fight *state, int id, int other)
{
    return state->depths[id] != state->depths[other] ? state->depths[id] < state->depths[other]
                                                     : id < other;
}

static int nearest_bonus(const fight *state, const lw_enemy *enemies)
{
    int nearest = LW_NOBODY;
    for (int id = 0; id < state->needs->count; id++) {
        if (enemies[id].bonus && state->depths[id] > 0 &&
            (nearest == LW_NOBODY || is_nearer(state, id, nearest)))
            nearest = id;
    }
    return nearest;
}

/* Not yet held to [0, 1]. */
static double difficulty_of(const fight *state, double effort)
{
    return (effort / state->needs->count - EASIEST) / (HARDEST - EASIEST);
}

void lw_wave_play_out(const lw_enemy *enemies, const lw_wave_needs *needs, lw_wave_play *play)
{
    fight state;
    begin(&state, needs);
    for (int bonus; (bonus = nearest_bonus(&state, enemies)) != LW_NOBODY;)
        take_bonus(&state, bonus);
    for (int i = 0; i < needs->count; i++) {
        if (state.depths[state.by_depth[i]] > 0)
            destroy(&state, state.by_depth[i]);
    }
    for (int turn = 0; turn < needs->count; turn++)
        play->order[turn] = state.order[turn];
    play->difficulty = fmin(fmax(difficulty_of(&state, state.spent), 0), 1);
    play->mean_targets = (double)state.targets / needs->count;
}

/* The wave's difficulty if `bonus` were its last bonus. */
static double difficulty_with(const fight *state, int bonus)
{
    double on_the_way = state->efforts[bonus];
    for (int word = 0; word < LW_ENEMY_WORDS; word++) {
        for (uint64_t ids = state->needs->before[bonus].words[word]; ids; ids &= ids - 1) {
            int id = word * 64 + __builtin_ctzll(ids);
            on_the_way += state->depths[id] > 0 ? state->efforts[id] : 0;
        }
    }
    double rest = on_the_way + DISCOUNT * (state->effort_left - on_the_way);
    return difficulty_of(state, state->spent + state->discount * rest);
}

/* The enemy that comes nearest to `wanted` as the last bonus, or LW_NOBODY if none helps. While
 * even that one would leave the wave too hard, any that is at most `patience` deep will do. */
static int choose_bonus(const fight *state, const lw_enemy_set *barred, double wanted, int patience,
                        lw_random *random)
{
    double now = difficulty_of(state, state->spent + state->discount * state->effort_left);
    double least_miss = fabs(now - wanted);
    bool falls_short = true;
    int best = LW_NOBODY;
    int shallow = LW_NOBODY;
    for (int id = 0, seen = 0; id < state->needs->count; id++) {
        if (state->depths[id] == 0 || lw_enemy_set_has(barred, id))
            continue;
        double excess = difficulty_with(state, id) - wanted;
        falls_short &= excess > 0;
        if (fabs(excess) < least_miss) {
            least_miss = fabs(excess);
            best = id;
        }
        if (state->depths[id] <= patience && lw_random_below(random, ++seen) == 0)
            shallow = id;
    }
    return best != LW_NOBODY && falls_short && shallow != LW_NOBODY ? shallow : best;
}

void lw_wave_award_bonuses(lw_enemy *enemies, const lw_wave_needs *needs, double wanted,
                           lw_random *random)
{
    fight state;
    lw_enemy_set barred = {0};
    int patience = lw_random_between(random, 1, MOST_PATIENCE);
    begin(&state, needs);
    for (int bonus;
         (bonus = choose_bonus(&state, &barred, wanted, patience, random)) != LW_NOBODY;) {
        /* A nearer enemy that became a bonus later would have drawn the player away from this. */
        for (int id = 0; id < needs->count; id++) {
            if (is_nearer(&state, id, bonus))
                lw_enemy_set_add(&barred, id);
        }
        enemies[bonus].bonus = true;
        take_bonus(&state, bonus);
    }
}
