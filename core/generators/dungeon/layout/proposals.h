/* Draws places for a room that is being moved, where its doors face those of its neighbours. */
#pragma once

#include "core/generators/dungeon/layout/passages.h"

enum {
    LW_PLACES_PER_ROUND = 12 /* more than a template has shapes, so that most are tried */
};

/* A neighbour that is placed. */
typedef struct lw_anchor {
    int room;
    int link; /* between it and the moving room */
    lw_pose pose;
    bool faces_away[LW_DIRECTIONS]; /* for each side: from where the moving room should be */
} lw_anchor;

typedef struct lw_anchors {
    lw_anchor *items;
    int count;
} lw_anchors;

/* The room that `arc` leads to. `aim` is where the moving room's centre should be. */
lw_anchor lw_anchor_of(const lw_layout *layout, const lw_graph_arc *arc, lw_spot aim);

static inline const lw_room_shape *lw_shape_draw(const lw_room_template *template,
                                                 lw_random *random)
{
    return &template->shapes[lw_random_below(random, template->shape_count)];
}

/* Writes a round of places for the template, and returns how many there are. In each, a door faces
 * one of an anchor's, and others face those of the other anchors as nearly as they can. A shape
 * that has no door to face its anchor gives no place. */
int lw_places_propose(lw_router *router, lw_anchors anchors, const lw_room_template *template,
                      lw_random *random, lw_pose places[LW_PLACES_PER_ROUND]);
