/* Where a doorway can open through a wall that is two or more cells thick. */
#pragma once

#include "core/rules/templates/template.h"

/* For each way that a doorway may face, the outermost cells of such doorways, as rows of bits. */
typedef struct lw_thick_doors {
    uint64_t rows[LW_DIRECTIONS][LW_MAX_TEMPLATE_SIDE];
} lw_thick_doors;

/* Finds each straight line of wall that leads from the outside to `width` walkable cells, has wall
 * on either hand all the way, and is the shortest such line through one of the template's marks.
 * Returns whether there is any. */
bool lw_thick_doors_find(const lw_template *template, int width, lw_thick_doors *found);
