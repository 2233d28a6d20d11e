#include "core/generators/scene/operators/connect.h"

#include <string.h>

/* A cell's mark holds the direction back toward the start, and these. */
enum {
    DIRECTION_MASK = 3,
    VISITED = 4,
    JOINED = 8,
};

/* A double-ended queue in the builder's scratch, which has room to grow both ways from its middle.
 */
typedef struct deque {
    uint16_t *front;
    uint16_t *back;
} deque;

/* Marks the way back from every cell that digging could reach, by the fewest digs. A cell costs the
 * same from every side, so the first visit to it is the cheapest. The exit is never left. */
static void plan_tunnels(const lw_brush *brush, lw_spot from, unsigned passable)
{
    const lw_board *board = brush->board;
    uint8_t *marks = brush->builder->marks;
    memset(marks, 0, (size_t)lw_cell_capacity(board));
    deque waiting = {.front = brush->builder->deque + lw_cell_capacity(board)};
    waiting.back = waiting.front;
    *waiting.back++ = (uint16_t)lw_cell(board, from);
    marks[lw_cell(board, from)] = VISITED | JOINED;

    while (waiting.front < waiting.back) {
        lw_spot spot = lw_spot_of(board, *waiting.front++);
        for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
            lw_spot next = lw_step(spot, direction);
            if (!lw_on_board(board, next) || marks[lw_cell(board, next)])
                continue;
            int cell = lw_cell(board, next);
            lw_scene_tile tile = brush->genome->cells[cell];
            if (lw_is_among(tile, passable))
                *--waiting.front = (uint16_t)cell;
            else if (tile != LW_SCENE_EXIT && lw_is_free(brush, next))
                *waiting.back++ = (uint16_t)cell;
            else if (tile != LW_SCENE_EXIT)
                continue;
            marks[cell] = (uint8_t)(VISITED | lw_opposite(direction));
        }
    }
}

static int dig_back(const lw_brush *brush, lw_spot spot, unsigned passable)
{
    int dug = 0;
    for (;;) {
        uint8_t *mark = &brush->builder->marks[lw_cell(brush->board, spot)];
        if (*mark & JOINED)
            return dug;
        *mark |= JOINED;
        if (!lw_is_among(lw_brush_at(brush, spot), passable))
            dug += lw_brush_replace(brush, spot, ~passable, LW_SCENE_EMPTY);
        spot = lw_step(spot, *mark & DIRECTION_MASK);
    }
}

/* Much quicker than charting tunnels, and usually all that is needed. */
static bool is_joined(const lw_brush *brush, lw_spot from, unsigned passable)
{
    const lw_flood *flood = lw_brush_flood(brush, from, passable);
    const lw_board *board = brush->board;
    bool joined = true;
    for (int y = 0; y < board->height; y++) {
        for (int cell = y * board->pitch; cell < y * board->pitch + board->width; cell++) {
            bool needed = lw_is_among(brush->genome->cells[cell], passable | 1U << LW_SCENE_EXIT);
            joined &= lw_flood_has(flood, cell) | !needed;
        }
    }
    return joined;
}

/* Joins the exit and every cell of `passable` to `from`, over such cells. Returns cells changed. */
static int join(const lw_brush *brush, lw_spot from, unsigned passable)
{
    lw_brush plain = lw_unmirrored(brush);
    plan_tunnels(brush, from, passable);
    int changed = 0;
    for (int y = 0; y < brush->board->height; y++) {
        for (int x = 0; x < brush->board->width; x++) {
            lw_spot spot = {x, y};
            if (!lw_is_among(lw_brush_at(brush, spot), passable | 1U << LW_SCENE_EXIT))
                continue;
            if (brush->builder->marks[lw_cell(brush->board, spot)])
                changed += dig_back(brush, spot, passable);
            else
                changed += lw_brush_put(&plain, spot, LW_SCENE_WALL);
        }
    }
    return changed;
}

/* Where to start from when there is no player yet: a pinned floor cell, since all the rest can be
 * moved to suit it, or else any floor. */
static lw_spot find_anchor(const lw_brush *brush)
{
    lw_spot anchor = LW_NOWHERE;
    for (int y = 0; y < brush->board->height; y++) {
        for (int x = 0; x < brush->board->width; x++) {
            lw_spot spot = {x, y};
            if (!lw_is_among(lw_brush_at(brush, spot), LW_FLOOR_TILES))
                continue;
            if (!lw_is_free(brush, spot))
                return spot;
            if (lw_is_nowhere(anchor))
                anchor = spot;
        }
    }
    return anchor;
}

static unsigned route_tiles(const lw_brush *brush)
{
    return brush->builder->settings->constraints.safe_route ? LW_FLOOR_TILES : LW_PASSABLE_TILES;
}

void lw_join_regions(const lw_brush *brush, lw_spot from)
{
    if (lw_is_nowhere(from))
        from = find_anchor(brush);
    if (!lw_is_nowhere(from) && !is_joined(brush, from, route_tiles(brush)))
        join(brush, from, route_tiles(brush));
}

static void open_pinch(const lw_brush *brush, lw_spot wall, lw_spot other_wall)
{
    bool first = lw_is_free(brush, wall) &&
                 (!lw_is_free(brush, other_wall) || lw_random_percent(brush->random, 50));
    lw_brush_replace(brush, first ? wall : other_wall, 1U << LW_SCENE_WALL, LW_SCENE_EMPTY);
}

void lw_open_pinches(const lw_brush *brush)
{
    enum {
        PASSES = 3
    }; /* opening one pinch can make another behind it */
    const lw_board *board = brush->board;
    bool found = true;
    for (int pass = 0; pass < PASSES && found; pass++) {
        found = false;
        for (int y = 0; y + 1 < board->height; y++) {
            const uint8_t *row = brush->genome->cells + (ptrdiff_t)y * board->pitch;
            const uint8_t *below = row + board->pitch;
            for (int x = 0; x + 1 < board->width; x++) {
                int falling = (row[x] == LW_SCENE_WALL) + (below[x + 1] == LW_SCENE_WALL);
                int rising = (row[x + 1] == LW_SCENE_WALL) + (below[x] == LW_SCENE_WALL);
                if (falling - rising == 2)
                    open_pinch(brush, (lw_spot){x, y}, (lw_spot){x + 1, y + 1});
                else if (rising - falling == 2)
                    open_pinch(brush, (lw_spot){x + 1, y}, (lw_spot){x, y + 1});
                else
                    continue;
                found = true;
            }
        }
    }
}

bool lw_scene_reconnect(const lw_brush *brush)
{
    const lw_scene_constraints *constraints = &brush->builder->settings->constraints;
    lw_brush plain = lw_unmirrored(brush);
    lw_spot player = lw_marker_spot(brush->genome, LW_PLAYER_MARKER);
    int changed = join(&plain, player, route_tiles(brush));
    if (constraints->safe_route && constraints->connected)
        changed += join(&plain, player, LW_PASSABLE_TILES);
    return changed > 0;
}
