#include "core/base/arena.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* Holds a plain request's settings, and stays within the allocator's per-thread cache. */
    SMALLEST_BLOCK = 896
};

typedef struct lw_arena_block {
    struct lw_arena_block *older;
    unsigned char *next;
    size_t room;
} lw_arena_block;

static bool add_block(lw_arena *arena, size_t needed)
{
    size_t room = needed > SMALLEST_BLOCK ? needed : SMALLEST_BLOCK;
    lw_arena_block *block = malloc(sizeof *block + LW_ARENA_ALIGNMENT + room);
    if (!block)
        return false;

    unsigned char *start = (unsigned char *)(block + 1);
    size_t padding = lw_round_up((uintptr_t)start, LW_ARENA_ALIGNMENT) - (uintptr_t)start;
    *block = (lw_arena_block){.older = arena->newest, .next = start + padding, .room = room};
    arena->newest = block;
    return true;
}

void *lw_arena_take_uncleared(lw_arena *arena, size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / 2 / size)
        return NULL;
    size_t needed = lw_round_up(count * size, LW_ARENA_ALIGNMENT);
    if ((!arena->newest || arena->newest->room < needed) && !add_block(arena, needed))
        return NULL;

    lw_arena_block *block = arena->newest;
    void *memory = block->next;
    block->next += needed;
    block->room -= needed;
    return memory;
}

void *lw_arena_take(lw_arena *arena, size_t count, size_t size)
{
    void *memory = lw_arena_take_uncleared(arena, count, size);
    return memory ? memset(memory, 0, lw_round_up(count * size, LW_ARENA_ALIGNMENT)) : NULL;
}

size_t lw_arena_size(const lw_arena *arena)
{
    size_t size = 0;
    for (const lw_arena_block *block = arena->newest; block; block = block->older)
        size += (size_t)(block->next - (const unsigned char *)block) + block->room;
    return size;
}

void lw_arena_free(lw_arena *arena)
{
    while (arena->newest) {
        lw_arena_block *block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
}

void *lw_arena_new_owner(size_t size)
{
    lw_arena arena = {0};
    lw_arena *owner = lw_arena_take(&arena, 1, size);
    if (owner)
        *owner = arena;
    return owner;
}

void lw_arena_free_owner(void *owner)
{
    if (owner) {
        lw_arena arena = *(lw_arena *)owner;
        lw_arena_free(&arena);
    }
}
