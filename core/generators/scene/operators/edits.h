/* The mutations that several styles share. Each is a small change that a designer might make, so
 * that a child keeps its parent's character. */
#pragma once

#include "core/generators/scene/operators/brush.h"

/* Turns a wall into floor, or floor into wall. */
bool lw_flip_cell(const lw_brush *brush);

/* Exchanges the tiles of two cells near each other, which keeps every count. */
bool lw_swap_cells(const lw_brush *brush);

/* Exchanges a short straight run of cells with the run beside it. */
bool lw_shift_run(const lw_brush *brush);

/* A straight stroke of two to five cells of wall or of floor. */
bool lw_draw_stroke(const lw_brush *brush);

/* Any tile but a marker for any other, so that no arrangement is out of reach. */
bool lw_redraw_cell(const lw_brush *brush);

/* For a genome that breaks a constraint, whatever its style. */
extern const lw_edit LW_REPAIR_EDITS[];
