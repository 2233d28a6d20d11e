/* One path's lines as a graph of stances. */
#pragma once

#include "core/rules/analysis/lines.h"
#include "core/rules/analysis/walks.h"

enum {
    LW_LINKS = 0x0f, /* a bit for each direction in which the line goes on */
    LW_ON_LINE = 0x10,
};

/* It lies in the scratch until it is released. */
typedef struct lw_centre_line {
    uint8_t *links; /* for each stance */
    int *stances;   /* each once; those that are joined to the first come first, nearest first */
    int count;
    int joined; /* how many those are */
} lw_centre_line;

lw_centre_line lw_centre_line_read(lw_walks *walks, int kind, int path);
void lw_centre_line_release(lw_walks *walks, const lw_centre_line *line);

static inline int lw_line_degree(const lw_centre_line *line, int stance)
{
    return __builtin_popcount(line->links[stance] & LW_LINKS);
}

/* Sets `bits` in the flags of those cells of a rectangle that are in the level. */
void lw_flag_rect(lw_walks *walks, lw_rect rect, uint8_t *flags, unsigned bits);
