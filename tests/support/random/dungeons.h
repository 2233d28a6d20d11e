/* Graphs and templates for dungeons: regular ones, and ones drawn at random. Each is a new value.
 * The seed catalogue pins the random ones: see games.h. */
#pragma once

#include "core/base/random.h"

#include <jansson.h>

/* `links` of rooms named r0, r1 and so on. A wheel's hub is r0. */
json_t *grid_links(int columns, int rows);
json_t *wheel_links(int spokes);

/* Of a connected planar graph. `loop_percent` of the links that could close a loop are there. */
json_t *random_links(lw_random *random, int rooms, int loop_percent);

/* The rows of a room whose floor is these rectangles, each {x, y, width, height}. */
json_t *room_rows(const int (*floors)[4], int count);

/* A template of any shape that a body of this width can go through. It may keep `symbol`. */
json_t *random_template(lw_random *random, int passage_width, char symbol);

/* A whole request: a graph or a mission, templates and a game. */
json_t *random_dungeon(lw_random *random);

/* The same with templates whose walls are one to three cells thick, and are marked. */
json_t *random_thick_dungeon(lw_random *random);

/* The same with templates that have openings, gates or windows in their outer walls. */
json_t *random_open_dungeon(lw_random *random);
