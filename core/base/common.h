/* Small helpers that every layer uses. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LW_COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* The struct of `type` that has `pointer` as its `member`. */
#define LW_OWNER(pointer, type, member) ((type *)(void *)((char *)(pointer)-offsetof(type, member)))

#define LW_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* A cell of a grid. */
typedef struct lw_spot {
    int x;
    int y;
} lw_spot;

static inline int lw_min(int a, int b)
{
    return a < b ? a : b;
}

static inline int lw_max(int a, int b)
{
    return a > b ? a : b;
}

static inline int lw_clamp(int value, int low, int high)
{
    return lw_min(lw_max(value, low), high);
}

static inline size_t lw_round_up(size_t value, size_t unit)
{
    return (value + unit - 1) / unit * unit;
}
