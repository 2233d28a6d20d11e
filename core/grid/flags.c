#include "core/grid/flags.h"

#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "flags are read as words");

enum {
    WORD_BITS = 64
};

/* A bit for each of 64 flags. The product moves the low bits of eight bytes into its top byte. */
static uint64_t pack(const uint8_t *flags)
{
    uint64_t bits = 0;
    for (int i = 0; i < WORD_BITS; i += 8) {
        uint64_t eight = 0;
        memcpy(&eight, flags + i, sizeof eight);
        bits |= (eight * UINT64_C(0x0102040810204080) >> 56) << i;
    }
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
