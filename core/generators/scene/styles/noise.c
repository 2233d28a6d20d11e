/* The published style: uniformly random tiles. Its mutation is in published.c. */
#include "core/generators/scene/operators/edits.h"
#include "core/generators/scene/operators/markers.h"
#include "core/generators/scene/styles/table.h"

static void lay_out(const lw_brush *brush)
{
    for (int i = 0; i < brush->builder->free_count; i++) {
        int cell = lw_cell(brush->board, brush->builder->free_spots[i]);
        brush->genome->cells[cell] =
            (uint8_t)lw_random_between(brush->random, LW_SCENE_EMPTY, LW_SCENE_COLLECTIBLE);
    }
}

/* With constraints to keep, a cell at a time: a child with 5% redrawn would seldom keep them. */
static const lw_edit EDITS[] = {{lw_redraw_cell, 85}, {lw_move_marker, 15}};

const lw_scene_style LW_NOISE_STYLE = {.lay_out = lay_out, .edits = EDITS, .puddles = true};
