/* What is settled of a map before any search: its border, its template, the start and goal of a
 * floor, and the edges of a chunk. */
#pragma once

#include "core/generators/map/request/options.h"

/* A cell's pin is a kind of tile, or one of these. LW_FLOOR_KIND stays empty. */
enum {
    LW_OPEN_PIN = 0xfe, /* it stays open, and may get a tile */
    LW_NO_PIN = 0xff,
};

/* Whether the pin is of a cell that is kept, and is no wall. */
static inline bool lw_pin_is_open(int pin)
{
    return pin != LW_NO_PIN && pin != LW_WALL_KIND && pin != LW_OUTSIDE_KIND;
}

/* The pins of the border and the template, in the layout of `map`, whose tiles are not touched. */
void lw_pins_lay(const lw_map_settings *settings, const lw_ruleset *ruleset, const lw_tilemap *map,
                 uint8_t *pins);

/* Adds the start and the goal of the request's floor, and writes those two to `stairs`. */
void lw_pins_add_stairs(const lw_map_settings *settings, const lw_ruleset *ruleset,
                        const char *seed, const lw_tilemap *map, uint8_t *pins, lw_spot *stairs);

/* Gives a tilemap's cells their pins. One with none keeps its tile. */
void lw_pins_apply(const uint8_t *pins, lw_tilemap *map);
