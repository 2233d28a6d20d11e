#include "core/grid/flags.h"

#include <string.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "flags are read as words");

enum {
    WORD_BITS = 64
};

/* A bit for each of 64 flags. */
static uint64_t pack(const uint8_t *flags)
{
    uint64_t bits = 0;
#ifdef __SSE2__
    for (int i = 0; i < WORD_BITS; i += (int)sizeof(__m128i)) {
        __m128i high_bits = _mm_slli_epi64(_mm_loadu_si128((const __m128i *)(flags + i)), 7);
        bits |= (uint64_t)_mm_movemask_epi8(high_bits) << i;
    }
#else
    for (int i = 0; i < WORD_BITS; i += 8) {
        uint64_t eight = 0;
        memcpy(&eight, flags + i, sizeof eight);
        /* The product moves the low bits of eight bytes into its top byte. */
        bits |= (eight * UINT64_C(0x0102040810204080) >> 56) << i;
    }
#endif
    return bits;
}

static int *list_bits(uint64_t bits, int first, int *next)
{
    for (; bits != 0; bits &= bits - 1)
        *next++ = first + __builtin_ctzll(bits);
    return next;
}

int lw_list_flagged(const uint8_t *flags, int count, int *listed)
{
    int *next = listed;
    int first = 0;
    for (; first + WORD_BITS <= count; first += WORD_BITS)
        next = list_bits(pack(flags + first), first, next);
    uint8_t rest[WORD_BITS] = {0};
    memcpy(rest, flags + first, (size_t)(count - first));
    return (int)(list_bits(pack(rest), first, next) - listed);
}
