/* The shapes that a level holds, each a blueprint that is mirrored, turned and put somewhere. */
#pragma once

#include "core/rules/analysis/tilemap.h"
#include "core/rules/language/blueprint.h"

enum {
    LW_DRAWN_FRONT = 2 /* the direction of the south */
};

/* An instance, ready to be read cell by cell. */
typedef struct lw_figure {
    const lw_blueprint *blueprint;
    lw_rect box;
    int facing;
    const uint8_t *corner; /* the blueprint's cell that lies at the box's top left */
    int across;            /* what a step east adds to that */
    int down;
} lw_figure;

/* With its box at [0, 0]. */
lw_figure lw_figure_turned(const lw_blueprint *blueprint, int facing, bool is_mirrored);
lw_figure lw_figure_of(const lw_tilemap *map, const lw_ruleset *ruleset, lw_instance instance);

/* The blueprint's cell at a spot of the level, which may lie outside the box. */
static inline int lw_figure_at(const lw_figure *figure, lw_spot spot)
{
    if (!lw_rect_holds(figure->box, spot))
        return LW_OUTSIDE_KIND;
    return figure->corner[(spot.x - figure->box.x) * figure->across +
                          (spot.y - figure->box.y) * figure->down];
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `spot` is being declared */
#define LW_SPOTS_EACH(spot, rect)                                                                  \
    for (lw_spot spot = {(rect).x, (rect).y}; spot.y < (rect).y + (rect).height;                   \
         spot = spot.x + 1 < (rect).x + (rect).width ? (lw_spot){spot.x + 1, spot.y}               \
                                                     : (lw_spot){(rect).x, spot.y + 1})
#define LW_INSTANCES_EACH(instance, map)                                                           \
    for (lw_instance *instance = (map)->layers.instances;                                          \
         instance < (map)->layers.instances + (map)->layers.notes->instance_count; instance++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Writes its cells in reading order, and returns how many they are. */
int lw_figure_cells(const lw_tilemap *map, const lw_figure *figure, int *cells);
int lw_figure_first_cell(const lw_tilemap *map, const lw_figure *figure);

/* The cell that is no wall and is nearest the middle of the box, or LW_NO_CELL. */
int lw_figure_middle_cell(const lw_tilemap *map, const lw_figure *figure);

/* Whether a walk can enter a drawing with walls at `spot`, from that direction. */
static inline bool lw_figure_opens(const lw_figure *figure, lw_kinds blocking, lw_spot spot,
                                   int direction)
{
    return lw_figure_at(figure, lw_step(spot, direction)) == LW_OUTSIDE_KIND &&
           !lw_kinds_have(blocking, lw_figure_at(figure, spot)) &&
           lw_blueprint_has_walls(figure->blueprint);
}

/* The spot just outside the figure on one side, in the `index`th row or column of that side; or
 * just outside its box, if it has no cell there. */
lw_spot lw_figure_beside(const lw_figure *figure, int direction, int index);

static inline int lw_figure_side_length(const lw_figure *figure, int direction)
{
    return LW_STEP_X[direction] == 0 ? figure->box.width : figure->box.height;
}

lw_instance lw_instance_image(const lw_tilemap *map, const lw_ruleset *ruleset,
                              lw_instance instance, int image);

/* Lists an instance whose tiles are in place, and marks its cells. False if the list is full. */
bool lw_instance_add(lw_tilemap *map, const lw_ruleset *ruleset, lw_instance instance);

/* Puts the list in reading order, so that nothing depends on the order of their placing. */
void lw_instances_sort(lw_tilemap *map);

/* Lists the rectangles that a template, a drawing or a user's rows show, and that are not listed.
 * Each is the first that fits where its first cell is, and has its back to a wall if it can. */
void lw_recognise_rectangles(lw_tilemap *map, const lw_ruleset *ruleset);

/* How many of the cells beside one of its sides are wall. */
int lw_figure_walls_beside(const lw_tilemap *map, const lw_figure *figure, int direction);

static inline bool lw_kind_may_turn(const lw_ruleset *ruleset, int kind)
{
    return ruleset->kinds[ruleset->kinds[kind].original].def->turn != false;
}
