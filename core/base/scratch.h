/* Memory that a function needs only while it works: a stack of named blocks, released in the
 * reverse of the order that they were taken in. So no two uses share a block by accident, and the
 * few that are in use at once stay in the cache.
 *
 * Its size is settled beforehand, and taking cannot fail. To take too much or to release out of
 * turn is a programmer's mistake, and ends the process. One thread at a time. */
#pragma once

#include "core/base/arena.h"

enum {
    LW_MOST_SCRATCH_BLOCKS = 96
};

typedef struct lw_scratch {
    unsigned char *next;
    unsigned char *end;
    int count;
    struct {
        const char *name; /* for a debugger */
        unsigned char *memory;
    } blocks[LW_MOST_SCRATCH_BLOCKS];
} lw_scratch;

/* Makes room for blocks of `bytes` in all. False when `arena` runs out. */
bool lw_scratch_init(lw_scratch *scratch, size_t bytes, lw_arena *arena);

/* Memory for `count` items of `size` bytes, aligned as an arena's. It is not cleared. */
void *lw_scratch_take(lw_scratch *scratch, int count, size_t size, const char *name);

/* `block` is the last that was taken and is not yet released. */
void lw_scratch_release(lw_scratch *scratch, const void *block);

/* Releases `block`, and all that were taken after it. */
void lw_scratch_release_from(lw_scratch *scratch, const void *block);
