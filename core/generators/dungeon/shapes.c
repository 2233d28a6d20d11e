/* Each template turned and mirrored in every way that it allows. */
#include "core/generators/dungeon/doorways.h"

static void trace_outline(lw_room_shape *shape, const lw_template *template)
{
    const uint8_t *cell = template->cells;
    for (lw_spot spot = {0, 0}; spot.y < template->height; spot.y++) {
        for (spot.x = 0; spot.x < template->width; spot.x++, cell++) {
            lw_spot moved = lw_shape_spot(shape, template, spot);
            uint64_t bit = (uint64_t)(*cell != LW_OUTSIDE_KIND) << moved.x;
            shape->body[moved.y] |= bit;
            shape->floor[moved.y] |= lw_template_cell_is_wall(*cell) ? 0 : bit;
        }
    }
}

static void move_runs(lw_room_shape *shape, const lw_template *template, int passage_width)
{
    const lw_room_shape *upright = &template->shapes[0];
    for (int facing = 0; facing < LW_DIRECTIONS; facing++) {
        int mirrored = shape->mirror && facing % 2 ? lw_opposite(facing) : facing;
        int turned = (mirrored + shape->turn) % LW_DIRECTIONS;
        shape->run_counts[turned] = upright->run_counts[facing];
        for (int i = 0; i < upright->run_counts[facing]; i++) {
            lw_door_run run = upright->runs[facing][i];
            lw_spot one = lw_spot_facing(facing, run.line, run.first);
            lw_spot other = lw_spot_facing(facing, run.line, run.last + passage_width - 1);
            one = lw_shape_spot(shape, template, one);
            other = lw_shape_spot(shape, template, other);
            int first = lw_min(lw_along(one, turned), lw_along(other, turned));
            shape->runs[turned][i] = (lw_door_run){(int8_t)lw_across(one, turned), (int8_t)first,
                                                   (int8_t)(first + run.last - run.first)};
        }
    }
}

static bool orient(const lw_template_library *library, int index, lw_arena *arena)
{
    lw_template *template = &library->templates[index];
    int turns = !template->def || template->def->turn ? LW_DIRECTIONS : 1;
    int side = lw_max(template->width, template->height);
    template->shape_count = turns *(!template->def || template->def->mirror ? 2 : 1);
    template->shapes = lw_arena_take(arena, (size_t) template->shape_count, sizeof(lw_room_shape));
    uint64_t *rows =
        lw_arena_take(arena, 2 * (size_t) template->shape_count * (size_t)side, sizeof *rows);
    if (!template->shapes || !rows)
        return false;

    for (int i = 0; i < template->shape_count; i++, rows += 2 * (size_t)side) {
        lw_room_shape *shape = &template->shapes[i];
        bool is_on_its_side = i % turns % 2;
        *shape = (lw_room_shape){.template = index,
                                 .turn = i % turns,
                                 .mirror = i >= turns,
                                 .width = is_on_its_side ? template->height : template->width,
                                 .height = is_on_its_side ? template->width : template->height,
                                 .body = rows,
                                 .floor = rows + side};
        trace_outline(shape, template);
        for (int facing = 0; i == 0 && facing < LW_DIRECTIONS; facing++)
            lw_doorways_find(template, &library->ruleset, facing, shape->runs[facing],
                             &shape->run_counts[facing]);
        move_runs(shape, template, library->settings->passage_width);
    }
    return true;
}

bool lw_template_library_orient(const lw_template_library *library, lw_arena *arena)
{
    for (int i = 0; i < library->count; i++) {
        if (!orient(library, i, arena))
            return false;
    }
    return true;
}
