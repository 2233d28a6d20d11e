#include "core/rules/templates/ways_out.h"

enum {
    NO_SIDE = -1,
    SEVERAL_SIDES = -2,
};

static bool has_floor(const lw_template *template, lw_spot spot)
{
    return lw_template_cell_is_floor(lw_template_cell(template, spot));
}

/* The direction in which a cell of floor meets the outside. Any other cell has NO_SIDE. */
static int open_side(const lw_template *template, lw_spot spot)
{
    int side = NO_SIDE;
    for (int facing = 0; has_floor(template, spot) && facing < LW_DIRECTIONS; facing++) {
        if (lw_template_cell(template, lw_step(spot, facing)) == LW_OUTSIDE_KIND)
            side = side == NO_SIDE ? facing : SEVERAL_SIDES;
    }
    return side;
}

/* Whether the floor behind the gap grows wider than it, before any of it ends. */
static bool widens_inward(const lw_template *template, lw_way_out way)
{
    int length = lw_way_out_length(way);
    for (int depth = 1;; depth++) {
        for (int i = 0; i < length; i++) {
            if (!has_floor(template, lw_offset(lw_way_out_cell(way, i), way.facing, -depth)))
                return false;
        }
        if (has_floor(template, lw_offset(lw_way_out_cell(way, -1), way.facing, -depth)) ||
            has_floor(template, lw_offset(lw_way_out_cell(way, length), way.facing, -depth)))
            return true;
    }
}

static bool is_meant(const lw_template *template, lw_way_out way)
{
    int length = lw_way_out_length(way);
    bool may_be_slip = false;
    for (int i = 0; i < length; i++)
        may_be_slip |= lw_template_cell(template, lw_way_out_cell(way, i)) == LW_FLOOR_KIND;
    return lw_template_has_wall(template, lw_way_out_cell(way, -1)) &&
           lw_template_has_wall(template, lw_way_out_cell(way, length)) &&
           (!may_be_slip || (length <= LW_MAX_PASSAGE_WIDTH && widens_inward(template, way)));
}

lw_spot lw_ways_out_find(const lw_template *template, lw_ways_out *found)
{
    found->count = 0;
    if (lw_is_nowhere(lw_template_leak(template)))
        return LW_NOWHERE;
    for (int cell = 0; cell < template->width * template->height; cell++) {
        lw_spot spot = {cell % template->width, cell / template->width};
        lw_way_out way = {{spot.x, spot.y, 1, 1}, open_side(template, spot)};
        if (way.facing == SEVERAL_SIDES)
            return spot;
        if (way.facing == NO_SIDE || open_side(template, lw_way_out_cell(way, -1)) == way.facing)
            continue;
        int *length = LW_STEP_X[way.facing] == 0 ? &way.cells.width : &way.cells.height;
        while (open_side(template, lw_way_out_cell(way, *length)) == way.facing)
            ++*length;
        if (!is_meant(template, way))
            return spot;
        if (found->count < LW_MAX_WAYS_OUT)
            found->items[found->count] = way;
        found->count++;
    }
    return LW_NOWHERE;
}

lw_spot lw_way_out_keep_clear(lw_template *template, lw_way_out way, const lw_ruleset *ruleset)
{
    for (int i = 0; i < lw_way_out_length(way); i++) {
        lw_spot own = lw_way_out_cell(way, i);
        bool is_solid_patch =
            lw_kinds_have(ruleset->blocking & ruleset->patches, lw_template_cell(template, own));
        lw_spot spot = is_solid_patch ? lw_offset(own, way.facing, -1) : own;
        if (is_solid_patch && !lw_template_is_walkable(template, spot))
            return own;
        if (lw_template_cell(template, spot) == LW_FLOOR_KIND)
            template->cells[spot.y * template->width + spot.x] = LW_EMPTY_FLOOR;
    }
    return LW_NOWHERE;
}

lw_way_out lw_way_out_oriented(const lw_template *template, lw_orientation orientation,
                               lw_way_out way)
{
    lw_spot first = lw_oriented_spot(template, orientation, lw_way_out_cell(way, 0));
    lw_spot last =
        lw_oriented_spot(template, orientation, lw_way_out_cell(way, lw_way_out_length(way) - 1));
    return (lw_way_out){
        lw_rects_joined((lw_rect){first.x, first.y, 1, 1}, (lw_rect){last.x, last.y, 1, 1}),
        lw_oriented_direction(orientation, way.facing)};
}
