/* Builds a picture's shapes and objects one by one. Running out of memory is remembered, and told
 * by lw_sketch_finish. */
#pragma once

#include "core/base/arena.h"
#include "core/picture/picture.h"

/* Zero it and set the arena, in which all of it lives. */
typedef struct lw_sketch {
    lw_arena *arena;
    lw_shape *shapes;
    int shape_count;
    lw_object *objects;
    int object_count;
    bool failed;
} lw_sketch;

/* Adds `shape`, with a copy of its points and lifts. */
void lw_sketch_shape(lw_sketch *sketch, lw_shape shape);

void lw_sketch_box(lw_sketch *sketch, const char *name, lw_colour colour, lw_point corner,
                   lw_point opposite);
void lw_sketch_disc(lw_sketch *sketch, const char *name, lw_colour colour, lw_point centre,
                    double across);
void lw_sketch_line(lw_sketch *sketch, const char *name, lw_colour colour, lw_point from,
                    lw_point to, double wide);

/* A line named "route" through the middles of the cells. */
void lw_sketch_route(lw_sketch *sketch, const lw_spot *spots, int count, double wide);

/* Letters, all as capitals, and digits, drawn as lines so that no format needs a font. `corner` is
 * the top left. Returns how wide the text is. */
double lw_sketch_text(lw_sketch *sketch, lw_colour colour, lw_point corner, double height,
                      const char *text);

void lw_sketch_place(lw_sketch *sketch, lw_object object);

/* The same for one of a single cell that is in no group. */
void lw_sketch_object(lw_sketch *sketch, int tile, int x, int y);

/* Gives `picture`, whose size is set, one layer, and returns its cells to be filled; or NULL. */
uint8_t *lw_sketch_layer(lw_sketch *sketch, lw_picture *picture, const char *name);

/* Hands the shapes and objects to `picture`. False if memory ran out at any point. */
bool lw_sketch_finish(const lw_sketch *sketch, lw_picture *picture);
