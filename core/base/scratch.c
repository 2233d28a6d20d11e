#include "core/base/scratch.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#ifdef NDEBUG
#define SPOIL(memory, bytes) ((void)0)
#else
/* So that code which counts on what a block held before gives other levels, and fails its tests. */
#define SPOIL(memory, bytes) memset(memory, 0xa5, (bytes) < 4096 ? (bytes) : 4096)
#endif

bool lw_scratch_init(lw_scratch *scratch, size_t bytes, lw_arena *arena)
{
    bytes += (size_t)LW_MOST_SCRATCH_BLOCKS * LW_ARENA_ALIGNMENT;
    *scratch = (lw_scratch){.next = lw_arena_take_uncleared(arena, 1, bytes)};
    scratch->end = scratch->next ? scratch->next + bytes : NULL;
    return scratch->next != NULL;
}

void *lw_scratch_take(lw_scratch *scratch, int count, size_t size, const char *name)
{
    assert(count >= 0);
    size_t bytes = lw_round_up((size_t)count * size, LW_ARENA_ALIGNMENT);
    unsigned char *memory = scratch->next;
    if (scratch->count == LW_MOST_SCRATCH_BLOCKS || bytes > (size_t)(scratch->end - memory))
        abort(); /* even with assertions off, rather than overrun */
    scratch->blocks[scratch->count].name = name;
    scratch->blocks[scratch->count++].memory = memory;
    scratch->next += bytes;
    SPOIL(memory, bytes);
    return memory;
}

void lw_scratch_release(lw_scratch *scratch, const void *block)
{
    assert(scratch->count > 0 && scratch->blocks[scratch->count - 1].memory == block);
    (void)block;
    scratch->next = scratch->blocks[--scratch->count].memory;
}

void lw_scratch_release_from(lw_scratch *scratch, const void *block)
{
    while (scratch->blocks[scratch->count - 1].memory != block) {
        assert(scratch->count > 1);
        scratch->count--;
    }
    lw_scratch_release(scratch, block);
}
