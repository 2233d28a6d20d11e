/* Which template each room is made from. Every room always has one, with doors enough for its
 * links. Every template's `min` and `max` always hold, and so does `linked_rooms_differ`. */
#pragma once

#include "core/base/random.h"
#include "core/generators/dungeon/graph/room_graph.h"
#include "core/generators/dungeon/rooms/library.h"

enum {
    LW_NO_TEMPLATE = UINT16_MAX /* of a room, only while a first assignment is being made */
};

/* What an assignment is made of. Read-only once made. */
typedef struct lw_assigner {
    const lw_template_library *library;
    const lw_room_graph *graph;
    bool linked_rooms_differ;
    lw_template_range pools[LW_MAX_DUNGEON_ROOMS]; /* for each room */
    int longest_sides[LW_MAX_DUNGEON_ROOMS];       /* of any template in each of those */
    int usual_side;                                /* the mean of the pools' rooms */
    int fitting_links[LW_MAX_TEMPLATES]; /* how many such rooms could be linked to each template */
    int room_area; /* each room's share of the bounds, if usual rooms would not fit them; or 0 */
} lw_assigner;

/* It has no pointers, and may be copied. */
typedef struct lw_assignment {
    uint16_t of_room[LW_MAX_DUNGEON_ROOMS];
    uint16_t uses[LW_MAX_TEMPLATES];
    int kept[LW_MAX_KINDS]; /* what the templates and the locked links add to each count */
} lw_assignment;

/* A room's move to another template. With a partner, that room takes the one it had. */
typedef struct lw_reassignment {
    int room;
    int template;
    int partner; /* or LW_NO_ROOM */
} lw_reassignment;

/* Makes a first assignment, with no regard to weights; or says which room or template rules out
 * all. The library and the graph must outlive the assigner. */
bool lw_assigner_init(lw_assigner *assigner, const lw_template_library *library,
                      const lw_room_graph *graph, lw_assignment *first, lw_error *error);

/* Draws a template for `room` by the weights, which may be the one that it has. A partner is never
 * one of the rooms that `is_fixed` marks. */
lw_reassignment lw_assignment_draw(const lw_assigner *assigner, const lw_assignment *assignment,
                                   int room, const bool *is_fixed, lw_random *random);

void lw_assignment_change(const lw_assigner *assigner, lw_assignment *assignment,
                          lw_reassignment change);

/* The steps that those are made of. They keep none of the promises above by themselves. */

/* Whether the template is for the room's type, and has doors for its links. */
static inline bool lw_room_can_take(const lw_assigner *assigner, int room, int template)
{
    lw_template_range pool = assigner->pools[room];
    bool is_in_pool = template >= pool.first && pool.end > template;
    return is_in_pool &&
           assigner->library->templates[template].doors >= lw_room_degree(assigner->graph, room);
}

/* Whether a room that is linked to `room` has the template. */
bool lw_neighbour_has(const lw_assigner *assigner, const lw_assignment *assignment, int room,
                      int template);

/* Sets a room's template, which may be LW_NO_TEMPLATE, and keeps the counts up. */
void lw_assignment_give(const lw_assigner *assigner, lw_assignment *assignment, int room,
                        int template);

/* The most tiles of a kind that templates and locked links may put in a level. */
int lw_most_kept(const lw_assigner *assigner, int kind);
