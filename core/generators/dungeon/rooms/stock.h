/* The built-in rooms of config/dungeon-rooms.txt. */
#pragma once

#include "core/generators/dungeon/options/options.h"

typedef struct lw_stock_room {
    const char *next; /* where reading goes on; NULL before the first */
    char name[LW_MAX_NAME_BYTES + 1];
    char type[LW_MAX_NAME_BYTES + 1]; /* empty for a plain room */
    int weight;
    int edition; /* the first that has it */
    int width;
    int height;
    char cells[LW_MAX_TEMPLATE_SIDE * LW_MAX_TEMPLATE_SIDE];
} lw_stock_room;

/* Reads the next room, or with a zeroed `room` the first. False when there is none. */
bool lw_stock_next(lw_stock_room *room);
