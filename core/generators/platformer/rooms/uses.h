/* Keeps the uses of the request's own templates within their `min` and `max`.
 *
 * Rooms are built in reading order. Were a template that may be used once simply taken where it
 * first fits, it would always be at the top left. So rooms are reserved for it beforehand, at
 * random among those of its shape. */
#pragma once

#include "core/generators/platformer/rooms/stock.h"

enum {
    LW_NOT_RESERVED = -1
};

/* A room that was made from one of the request's templates. */
typedef struct lw_template_use {
    int template;
    lw_spot room;
    int mirrored;
} lw_template_use;

typedef struct lw_template_uses {
    lw_template_use placements[LW_MOST_ROOMS];
    int count;
    int unfilled; /* rooms for which no template was left */

    int reserved[LW_MOST_ROOMS];       /* for each room, the index of a form in the stock */
    int claims[LW_MOST_OWN_TEMPLATES]; /* uses so far, and reservations still to be built */
} lw_template_uses;

/* Whether any template has a `min` or a `max`. */
bool lw_uses_are_bounded(const lw_platformer_settings *settings);

/* Begins a candidate whose rooms are open on these sides. False if too few of them have the shape
 * that a `min` needs. */
bool lw_uses_reserve(lw_template_uses *uses, const lw_platformer_settings *settings,
                     const lw_room_stock *stock, const uint8_t *sides, lw_random *random);

/* How much the stock's form of this index is wanted in a room: -1 if it may not be used, 1 or 2 if
 * it is to go before the others, and otherwise 0. */
int lw_uses_priority(const lw_template_uses *uses, const lw_platformer_settings *settings, int room,
                     int form);

/* Records the form that a room was made from; -1 stands for none. */
void lw_uses_record(lw_template_uses *uses, const lw_platformer_settings *settings, int room,
                    int form);

/* Adds a violation for each `min` that was missed, and for rooms left unfilled. */
void lw_uses_verify(const lw_template_uses *uses, const lw_platformer_settings *settings,
                    lw_verdict *verdict);
