/* Memory that lives as long as its owner: many allocations, freed at once. A zeroed arena is ready
 * for use. One thread at a time. */
#pragma once

#include "core/base/common.h"

enum {
    LW_ARENA_ALIGNMENT = 64 /* a cache line, which also suits every vector width */
};

typedef struct lw_arena {
    struct lw_arena_block *newest;
} lw_arena;

/* Zeroed, aligned memory for `count` items of `size` bytes, or NULL when memory runs out. */
void *lw_arena_take(lw_arena *arena, size_t count, size_t size);

/* The same, for memory that is written before it is read. What is never used then costs nothing. */
void *lw_arena_take_uncleared(lw_arena *arena, size_t count, size_t size);

/* The bytes that it has from the allocator. */
size_t lw_arena_size(const lw_arena *arena);

/* Frees all that was taken. The arena may then be used again. */
void lw_arena_free(lw_arena *arena);

/* A zeroed struct of `size` bytes that begins with the arena that it lives in; NULL without memory.
 */
void *lw_arena_new_owner(size_t size);

/* Frees such a struct, and all else in its arena. Accepts NULL. */
void lw_arena_free_owner(void *owner);
