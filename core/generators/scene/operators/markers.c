#include "core/generators/scene/operators/markers.h"

enum {
    NUDGE_REACH = 2
};

static int marker_count(const lw_brush *brush)
{
    return brush->builder->settings->constraints.key ? LW_MARKERS : LW_KEY_MARKER;
}

static void set_marker(const lw_brush *brush, lw_marker marker, lw_spot spot)
{
    brush->genome->cells[lw_cell(brush->board, spot)] = (uint8_t)LW_MARKER_TILES[marker];
    brush->genome->has_key |= marker == LW_KEY_MARKER;
    lw_marker_set(brush->genome, marker, spot);
}

/* A free cell without a marker. lw_scene_check has made sure that there is one. */
static lw_spot any_unmarked_spot(const lw_brush *brush)
{
    for (;;) {
        lw_spot spot = lw_random_spot(brush);
        if (!lw_is_marker(lw_brush_at(brush, spot)))
            return spot;
    }
}

void lw_scatter_markers(const lw_brush *brush, lw_spot markers[LW_MARKERS])
{
    for (int marker = 0; marker < marker_count(brush); marker++) {
        if (lw_is_nowhere(markers[marker]))
            markers[marker] = any_unmarked_spot(brush);
        set_marker(brush, (lw_marker)marker, markers[marker]);
    }
}

/* The free, empty cell that is the longest walk from `from`. No other cell lies behind such a one,
 * which makes it a safe place for the exit. */
static lw_spot furthest_from(const lw_brush *brush, lw_spot from)
{
    const lw_flood *flood = lw_brush_flood(brush, from, LW_FLOOR_TILES);
    for (int i = flood->count; i-- > 0;) {
        lw_spot spot = lw_spot_of(brush->board, flood->order[i]);
        if (lw_is_free(brush, spot) && lw_brush_at(brush, spot) == LW_SCENE_EMPTY)
            return spot;
    }
    return any_unmarked_spot(brush);
}

/* Marks the square around a cell of the route, walls or no walls. Scoring later does it exactly. */
static void mark_near(const lw_brush *brush, lw_spot spot)
{
    const lw_board *board = brush->board;
    uint64_t *near = lw_genome_near(board, brush->genome);
    for (int y = lw_max(spot.y - 1, 0); y <= lw_min(spot.y + 1, board->height - 1); y++) {
        for (int x = lw_max(spot.x - 1, 0); x <= lw_min(spot.x + 1, board->width - 1); x++)
            lw_plane_add(near, y * board->pitch + x);
    }
}

/* Follows the last flood back from `spot` to its source. */
static void mark_route_back(const lw_brush *brush, lw_spot spot)
{
    /* As unsigned numbers, the distances of unreached cells are the greatest. */
    const unsigned *distances = (const unsigned *)brush->builder->flood->distances;
    for (bool descends = true; descends;) {
        mark_near(brush, spot);
        lw_spot here = spot;
        descends = false;
        for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
            lw_spot next = lw_step(here, direction);
            if (lw_on_board(brush->board, next) &&
                distances[lw_cell(brush->board, next)] < distances[lw_cell(brush->board, spot)]) {
                spot = next;
                descends = true;
            }
        }
    }
}

/* The cell furthest from the player among those away from the route, if there is one. */
static lw_spot hiding_place(const lw_brush *brush, lw_spot player)
{
    const lw_flood *flood = lw_brush_flood(brush, player, LW_FLOOR_TILES);
    for (int i = flood->count; i-- > 0;) {
        lw_spot spot = lw_spot_of(brush->board, flood->order[i]);
        if (lw_is_free(brush, spot) && lw_brush_at(brush, spot) == LW_SCENE_EMPTY &&
            !lw_is_near_route(brush, spot))
            return spot;
    }
    return furthest_from(brush, player);
}

/* An empty cell at or near `spot`, or LW_NOWHERE. */
static lw_spot floor_nearest(const lw_brush *brush, lw_spot spot)
{
    for (int reach = 0; reach < NUDGE_REACH * NUDGE_REACH; reach++) {
        lw_spot near = lw_random_spot_by(brush, spot, (reach + 1) / 2);
        if (lw_brush_at(brush, near) == LW_SCENE_EMPTY)
            return near;
    }
    return LW_NOWHERE;
}

void lw_place_markers(const lw_brush *brush, lw_spot markers[LW_MARKERS])
{
    lw_spot *player = &markers[LW_PLAYER_MARKER];
    lw_spot *exit = &markers[LW_EXIT_MARKER];
    lw_spot *key = &markers[LW_KEY_MARKER];

    if (!lw_is_nowhere(brush->builder->start))
        *player = floor_nearest(brush, brush->builder->start);
    if (lw_is_nowhere(*player)) {
        lw_spot start =
            lw_is_nowhere(*exit) ? lw_random_spot_of(brush, 1U << LW_SCENE_EMPTY) : *exit;
        *player = furthest_from(brush, lw_is_nowhere(start) ? any_unmarked_spot(brush) : start);
    }
    set_marker(brush, LW_PLAYER_MARKER, *player);

    if (lw_is_nowhere(*exit))
        *exit = furthest_from(brush, *player);
    else
        lw_brush_flood(brush, *player, LW_FLOOR_TILES);
    set_marker(brush, LW_EXIT_MARKER, *exit);
    mark_route_back(brush, *exit);

    if (marker_count(brush) > LW_KEY_MARKER) {
        if (lw_is_nowhere(*key))
            *key = hiding_place(brush, *player);
        set_marker(brush, LW_KEY_MARKER, *key);
        mark_route_back(brush, *key);
    }
}

bool lw_move_marker(const lw_brush *brush)
{
    lw_marker marker = (lw_marker)lw_random_below(brush->random, marker_count(brush));
    bool settled = marker == LW_PLAYER_MARKER && brush->genome->feasible &&
                   !lw_is_nowhere(brush->builder->start);
    if (settled || !lw_is_nowhere(brush->builder->pinned_markers[marker]))
        return false;
    lw_spot from = lw_marker_spot(brush->genome, marker);
    lw_spot to = lw_random_percent(brush->random, 50) ? lw_random_spot_by(brush, from, NUDGE_REACH)
                                                      : lw_random_spot(brush);
    /* While no layout is feasible a marker may swap with anything: the few free cells of a template
     * could all be taken. */
    lw_scene_tile displaced = lw_brush_at(brush, to);
    bool welcome = brush->genome->feasible ? displaced == LW_SCENE_EMPTY
                                           : displaced != LW_MARKER_TILES[marker];
    if (!welcome || !lw_is_free(brush, to))
        return false;
    if (lw_is_marker(displaced))
        set_marker(brush, lw_marker_of(displaced), from);
    else
        brush->genome->cells[lw_cell(brush->board, from)] =
            displaced == LW_SCENE_WALL ? LW_SCENE_EMPTY : (uint8_t)displaced;
    set_marker(brush, marker, to);
    return true;
}
