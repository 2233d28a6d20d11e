/* What is settled of a map before any search: its border, its template, the start and goal of a
 * floor, and the edges of a chunk. */
#pragma once

#include "core/generators/map/options.h"

/* A cell's pin is a kind of tile, or one of these. LW_FLOOR_KIND stays empty. */
enum {
    LW_OPEN_PIN = 0xfe, /* it stays open, and may get a tile */
    LW_NO_PIN = 0xff,
};

/* A request's template, and what its `#` and `.` stand for: the symbols of wall and floor, unless
 * tiles have taken them. */
typedef struct lw_map_template {
    const lw_map_settings *settings;
    char hash;
    char dot;
    char floor;
} lw_map_template;

lw_map_template lw_map_template_of(const lw_map_settings *settings);

/* The template's own cell. */
char lw_template_own_symbol(const lw_map_template *template, lw_spot spot);

/* The template's symbol at a cell, or if that is free, at one of its images. */
char lw_template_symbol(const lw_map_template *template, lw_spot spot);

/* The pins of the border and the template, in the layout of `map`, whose tiles are not touched. */
void lw_pins_lay(const lw_map_settings *settings, const lw_ruleset *ruleset, const lw_tilemap *map,
                 uint8_t *pins);

/* Adds the start and the goal of the request's floor, and writes those two to `stairs`. */
void lw_pins_add_stairs(const lw_map_settings *settings, const lw_ruleset *ruleset,
                        const char *seed, const lw_tilemap *map, uint8_t *pins, lw_spot *stairs);

/* Gives a tilemap's cells their pins. One with none keeps its tile. */
void lw_pins_apply(const uint8_t *pins, const lw_tilemap *map);
