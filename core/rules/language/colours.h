/* The colours of a game's tiles: those that a request spells, and those that a name suggests. */
#pragma once

#include "core/picture/picture.h"

typedef struct lw_colour_words {
    lw_colour colour;
    const char *words; /* each between spaces */
} lw_colour_words;

/* Ends with a row that has no words. Names are searched only for the first rows, which are frozen:
 * another word there would recolour a released level under its id. New words go at the end. */
extern const lw_colour_words LW_COLOUR_WORDS[];
enum {
    LW_COLOURS_IN_NAMES = 24
};

/* Reads #rrggbb or #rgb, with or without the #, or any of those words. */
bool lw_colour_read(const char *text, lw_colour *colour);

/* The colour of a word in `name`, as in "red_key" or "lava". False if it has no such word. */
bool lw_colour_in_name(const char *name, lw_colour *colour);

/* One of the palette's accents by a hash of the name, or the next that is not yet among `taken`,
 * which starts as 0. */
lw_colour lw_colour_for_name(const char *name, unsigned *taken);

/* `colour`, taken `percent` of the way to `other`. */
lw_colour lw_colour_mixed(lw_colour colour, lw_colour other, int percent);

/* Whether dark marks show on it better than light ones. */
bool lw_colour_is_light(lw_colour colour);
