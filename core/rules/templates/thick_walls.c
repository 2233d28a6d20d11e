#include "core/rules/templates/thick_walls.h"

#include <string.h>

/* For each mark, the thickness of the shortest line through it. */
typedef struct shortest_lines {
    uint8_t at[LW_MAX_TEMPLATE_SIDE][LW_MAX_TEMPLATE_SIDE];
} shortest_lines;

/* The cells from `outer` to the floor behind it, if a doorway could open in them; or 0. */
static int thickness_at(const lw_template *template, int width, lw_spot outer, int facing)
{
    if (lw_template_cell(template, lw_step(outer, facing)) != LW_OUTSIDE_KIND)
        return 0;
    int thickness = 0;
    lw_spot spot = outer;
    for (; lw_template_has_wall(template, spot); spot = lw_offset(outer, facing, -++thickness)) {
        if (!lw_template_has_wall(template, lw_offset(spot, lw_turn_right(facing), 1)) ||
            !lw_template_has_wall(template, lw_offset(spot, lw_turn_right(facing), -1)))
            return 0;
    }
    for (int behind = 0; behind < width; behind++) {
        if (!lw_template_is_walkable(template, lw_offset(spot, facing, -behind)))
            return 0;
    }
    return thickness;
}

/* Notes the line in the marks that it has, and returns whether it is the shortest through one. */
static bool claim_marks(const lw_template *template, lw_spot outer, int facing, int thickness,
                        shortest_lines *shortest)
{
    bool is_shortest = false;
    for (int depth = 0; depth < thickness; depth++) {
        lw_spot spot = lw_offset(outer, facing, -depth);
        if (lw_template_cell(template, spot) == LW_DOOR_MARK &&
            thickness <= shortest->at[spot.y][spot.x]) {
            shortest->at[spot.y][spot.x] = (uint8_t)thickness;
            is_shortest = true;
        }
    }
    return is_shortest;
}

/* Writes the lines that are the shortest so far through a mark, and returns whether any is. */
static bool look_at_lines(const lw_template *template, int width, shortest_lines *shortest,
                          lw_thick_doors *found)
{
    bool has_any = false;
    *found = (lw_thick_doors){0};
    for (int i = 0; i < LW_DIRECTIONS * template->width * template->height; i++) {
        int facing = i % LW_DIRECTIONS;
        lw_spot outer = {i / LW_DIRECTIONS % template->width, i / LW_DIRECTIONS / template->width};
        int thickness = thickness_at(template, width, outer, facing);
        if (claim_marks(template, outer, facing, thickness, shortest) && thickness > 1) {
            found->rows[facing][outer.y] |= UINT64_C(1) << outer.x;
            has_any = true;
        }
    }
    return has_any;
}

/* The second look knows the shortest lines from the first. */
bool lw_thick_doors_find(const lw_template *template, int width, lw_thick_doors *found)
{
    shortest_lines shortest;
    memset(&shortest, UINT8_MAX, sizeof shortest);
    if (!look_at_lines(template, width, &shortest, found))
        return false;
    return look_at_lines(template, width, &shortest, found);
}
