/* Seeded random numbers: SplitMix64 (Steele, Lea and Flood 2014), with Stafford's mixing constants.
 *
 * Every level depends on these sequences, so they never change. C leaves the order of arguments,
 * operands and initialisers to the compiler: never draw twice within one expression. */
#pragma once

#include "core/base/common.h"

typedef struct lw_random {
    uint64_t state;
} lw_random;

/* The stream that `seed` gives to one `stage` of the work. Stages do not disturb each other. */
lw_random lw_random_stream(const char *seed, const char *stage);

/* The stream as it will be after so many draws. A draw depends only on its number, so many can be
 * made side by side. */
static inline lw_random lw_random_after(lw_random random, uint64_t draws)
{
    return (lw_random){random.state + draws * UINT64_C(0x9e3779b97f4a7c15)};
}

static inline uint64_t lw_random_bits(lw_random *random)
{
    *random = lw_random_after(*random, 1);
    uint64_t bits = random->state;
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

/* An integer in [0, bound), with a bias under bound / 2^32. */
static inline int lw_random_below(lw_random *random, int bound)
{
    return (int)(((lw_random_bits(random) >> 32) * (uint32_t)bound) >> 32);
}

/* An integer in [low, high]. */
static inline int lw_random_between(lw_random *random, int low, int high)
{
    return low + lw_random_below(random, high - low + 1);
}

static inline bool lw_random_percent(lw_random *random, int percent)
{
    return lw_random_below(random, 100) < percent;
}

/* A real in [0, 1). */
static inline double lw_random_unit(lw_random *random)
{
    return (double)(lw_random_bits(random) >> 11) * 0x1p-53;
}

/* From the last item down (Durstenfeld 1964). */
static inline void lw_random_shuffle(lw_random *random, int *items, int count)
{
    for (int i = count - 1; i > 0; i--) {
        int other = lw_random_below(random, i + 1);
        int item = items[i];
        items[i] = items[other];
        items[other] = item;
    }
}

/* Fills `order` with the numbers below `count`, shuffled. */
static inline void lw_random_order(lw_random *random, int *order, int count)
{
    for (int i = 0; i < count; i++) {
        int other = lw_random_below(random, i + 1);
        order[i] = other < i ? order[other] : i;
        order[other] = i;
    }
}
