/* The centre lines of a level's paths. A line is a list of stances, each a step from the last; a
 * stance is a square as wide as the path, named by its top left cell. The lines of one path may
 * branch from each other, and may run together. */
#pragma once

#include "core/rules/analysis/tilemap.h"

typedef struct lw_line {
    int kind;
    int path; /* which of that kind's it belongs to */
    int count;
    int stances[];
} lw_line;

static inline int lw_line_words(int stances)
{
    return (int)(sizeof(lw_line) / sizeof(int)) + stances;
}

/* The line after this one, or with NULL the first; or NULL. */
static inline const lw_line *lw_next_line(const lw_tilemap *map, const lw_line *line)
{
    const int *next = line ? line->stances + line->count : map->layers.lines;
    return next < map->layers.lines + map->layers.notes->line_words ? (const void *)next : NULL;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `line` is being declared */
#define LW_LINES_EACH(line, map, of_kind, of_path)                                                 \
    for (const lw_line *line = lw_next_line(map, NULL); line; line = lw_next_line(map, line))      \
        if (line->kind == (of_kind) && line->path == (of_path))
/* NOLINTEND(bugprone-macro-parentheses) */

/* Adds a line, whose stances the caller then writes. NULL if there is no room for it. */
static inline lw_line *lw_line_add(lw_tilemap *map, int kind, int path, int count)
{
    int *used = &map->layers.notes->line_words;
    if (*used + lw_line_words(count) > map->layers.most_line_words)
        return NULL;
    lw_line *line = (void *)(map->layers.lines + *used);
    *line = (lw_line){kind, path, count};
    *used += lw_line_words(count);
    return line;
}

static inline int lw_path_count(const lw_tilemap *map, int kind)
{
    int count = 0;
    for (const lw_line *line = lw_next_line(map, NULL); line; line = lw_next_line(map, line))
        count = line->kind == kind ? lw_max(count, line->path + 1) : count;
    return count;
}

/* The `index`th of the `side` squared cells of a stance. */
static inline int lw_stance_cell(const lw_tilemap *map, int stance, int side, int index)
{
    return side == 1 ? stance : stance + index / side * map->pitch + index % side;
}

static inline lw_rect lw_stance_rect(const lw_tilemap *map, int stance, int side)
{
    lw_spot spot = lw_spot_at(map, stance);
    return (lw_rect){spot.x, spot.y, side, side};
}

static inline int lw_stance_image(const lw_tilemap *map, lw_grid_symmetry symmetry, int stance,
                                  int side, int image)
{
    lw_rect rect = lw_rect_image(symmetry, (lw_spot){map->width, map->height},
                                 lw_stance_rect(map, stance, side), image);
    return lw_cell_at(map, (lw_spot){rect.x, rect.y});
}
