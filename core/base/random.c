#include "core/base/random.h"

/* Takes in the terminator too, so that ("ab", "c") and ("a", "bc") differ. */
static void absorb(lw_random *random, const char *text)
{
    do {
        random->state ^= (unsigned char)*text;
        random->state = lw_random_bits(random);
    } while (*text++ != '\0');
}

lw_random lw_random_stream(const char *seed, const char *stage)
{
    lw_random random = {0};
    absorb(&random, seed);
    absorb(&random, stage);
    return random;
}
