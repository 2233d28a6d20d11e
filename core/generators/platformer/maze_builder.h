/* Builds one candidate: a maze, and then its rooms one at a time, in reading order. Where blocks
 * can be broken there is no maze, and each room opens as it likes. */
#pragma once

#include "core/generators/platformer/decoration/decorate.h"
#include "core/generators/platformer/rooms/uses.h"

typedef struct lw_maze_builder {
    const lw_platformer_settings *settings;
    lw_room_stock stock;
    lw_room_draft room;
    lw_random maze_random;
    lw_random room_random;
    lw_random decoration_random;
    lw_grid rows;

    int room_count;
    int built; /* the candidate is whole when this is `room_count` */
    double danger;
    int start;
    int finish;
    uint8_t sides[LW_MOST_ROOMS];
    uint8_t doors[LW_MOST_ROOMS];
    int shafts[LW_MOST_ROOMS]; /* in each room's floor */
    bool on_route[LW_MOST_ROOMS];
    lw_flood to_finish;
    int family_uses[LW_MOST_TEMPLATES];
    lw_template_uses uses;
} lw_maze_builder;

/* Prepares a zeroed builder, whose rows live in `arena`. False when memory runs out. */
bool lw_maze_builder_init(lw_maze_builder *builder, const lw_run_def *def, lw_arena *arena);

/* Begins a candidate. `danger`, about 0 to 1, is how many hazards its rooms are given. */
void lw_maze_builder_begin(lw_maze_builder *builder, double danger);

void lw_maze_builder_add_room(lw_maze_builder *builder);
