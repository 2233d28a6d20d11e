/* The room templates and grammar rules that a request may use. Ours are read from the text of
 * config/platformer-rooms.txt, which describes its own format. */
#pragma once

#include "core/base/embedded.h"
#include "core/generators/platformer/rooms/room.h"

enum {
    LW_MOST_STOCK_TEMPLATES = 160,
    LW_MOST_TEMPLATES = 2 * (LW_MOST_STOCK_TEMPLATES + LW_MOST_OWN_TEMPLATES),
    LW_MOST_RULES = 96,
    LW_LONGEST_RULE = 8,
    LW_ANY_TILE = '_',
};

/* Where a room holds `pattern`, it may be given `result`. */
typedef struct lw_tile_rule {
    int width;
    int height;
    double difficulty; /* the least at which it is used; 0 marks mere trim */
    char pattern[LW_LONGEST_RULE][LW_LONGEST_RULE];
    char result[LW_LONGEST_RULE][LW_LONGEST_RULE];
} lw_tile_rule;

/* Each template and rule is at an even index, and its mirror image follows it. */
typedef struct lw_room_stock {
    lw_platformer_template templates[LW_MOST_TEMPLATES];
    int template_count;
    int own_count; /* the request's own come first */
    int doors;     /* those that any template offers */
    lw_tile_rule rules[LW_MOST_RULES];
    int rule_count;
} lw_room_stock;

/* Our rooms are drawn for a player who can at least mount one block, and have every shape for one.
 */
static inline bool lw_stock_suits(const lw_platformer_settings *settings)
{
    const lw_physics *physics = &settings->physics;
    return !settings->gravity || (physics->jump_height > 0 && physics->jump_distance > 0);
}

/* Fills a zeroed stock. Each of the request's templates must have rows. */
void lw_room_stock_read(lw_room_stock *stock, const lw_platformer_settings *settings);

/* The file, which the build supplies. */
extern const lw_embedded_file LW_PLATFORMER_ROOMS[];
