/* The edges of terrain. Where three cells of one terrain meet one of another, that one's corner is
 * cut off, as in marching squares. So a staircase becomes a slope, and a bend becomes a curve. */
#include "core/rules/drawing/painter.h"

enum {
    BUILT = -1, /* a wall, a building's floor or the outside, against which terrain ends square */

    /* A level with more is shown too small for them to be seen, and they would swell its exports.
     */
    MOST_EDGES = 40000,

    /* A line costs a PNG as much as the box round it, so a long one is drawn in pieces. */
    MOST_LINE_POINTS = 64,
    MOST_CUT_POINTS = 4,
};

static const double EDGE_WIDTH = 0.1;

static int terrain_at(const lw_painter *paint, lw_spot spot)
{
    if (!lw_painter_holds(paint, spot))
        return BUILT;
    int code = lw_painter_ground(paint, spot)->code;
    bool is_indoors = code == LW_FLOOR_KIND && paint->drawn_by[lw_painter_cell(paint, spot)];
    return code == LW_WALL_KIND || is_indoors ? BUILT : code;
}

/* A corner of a cell: the one between its side `side` and the next side clockwise. */
typedef struct corner {
    lw_spot cell;
    int side;
} corner;

/* The point that is `out` from the cell's middle toward that side, and `along` toward the next. */
static lw_point point_of(corner at, double out, double along)
{
    int next = lw_turn_right(at.side);
    return (lw_point){at.cell.x + 0.5 + out * LW_STEP_X[at.side] + along * LW_STEP_X[next],
                      at.cell.y + 0.5 + out * LW_STEP_Y[at.side] + along * LW_STEP_Y[next]};
}

/* The terrain that takes this corner from its cell, or BUILT if it stays. */
static int taker_of(const lw_painter *paint, corner at)
{
    int next = lw_turn_right(at.side);
    int own = terrain_at(paint, at.cell);
    int other = terrain_at(paint, lw_step(at.cell, at.side));
    bool is_cut = own != BUILT && other != own &&
                  terrain_at(paint, lw_step(at.cell, next)) == other &&
                  terrain_at(paint, lw_step(lw_step(at.cell, at.side), next)) == other;
    return is_cut ? other : BUILT;
}

/* The cut, clockwise round the cell. It is straight on a staircase, and otherwise an arc. Returns
 * how many points it has. */
static int cut_of(const lw_painter *paint, corner at, lw_point points[MOST_CUT_POINTS])
{
    /* Near half the cosine and the sine of 30 degrees, and short in decimals. */
    const double far = 0.4375;
    const double near = 0.25;
    int next = lw_turn_right(at.side);
    int own = terrain_at(paint, at.cell);
    bool is_stair = terrain_at(paint, lw_offset(lw_step(at.cell, at.side), next, -1)) == own ||
                    terrain_at(paint, lw_offset(lw_step(at.cell, next), at.side, -1)) == own;
    bool is_tip = terrain_at(paint, lw_offset(at.cell, next, -1)) != own ||
                  terrain_at(paint, lw_offset(at.cell, at.side, -1)) != own;
    int count = 0;
    points[count++] = point_of(at, 0.5, 0);
    if (is_tip || !is_stair) {
        points[count++] = point_of(at, far, near);
        points[count++] = point_of(at, near, far);
    }
    points[count++] = point_of(at, 0, 0.5);
    return count;
}

static void cut_corner(lw_painter *paint, corner at)
{
    /* It reaches a little into the cells that take it, so that no seam shows. */
    const double reach = 0.5625;
    int taker = taker_of(paint, at);
    if (taker == BUILT)
        return;
    lw_point points[MOST_CUT_POINTS + 3];
    int count = cut_of(paint, at, points);
    points[count++] = point_of(at, 0, reach);
    points[count++] = point_of(at, reach, reach);
    points[count++] = point_of(at, reach, 0);
    lw_sketch_shape(&paint->sketch, (lw_shape){.kind = LW_POLYGON,
                                               .colour = paint->styles[taker].base,
                                               .points = points,
                                               .point_count = count});
}

typedef struct pen {
    lw_sketch *sketch;
    lw_colour colour;
    lw_point points[MOST_LINE_POINTS];
    int count;
} pen;

static void lift(pen *line)
{
    if (line->count > 1)
        lw_sketch_shape(line->sketch, (lw_shape){.kind = LW_LINE,
                                                 .colour = line->colour,
                                                 .size = EDGE_WIDTH,
                                                 .points = line->points,
                                                 .point_count = line->count});
    line->count = 0;
}

static void draw_to(pen *line, lw_point to)
{
    if (line->count >= 2) {
        lw_point a = line->points[line->count - 2];
        lw_point b = line->points[line->count - 1];
        line->count -= (b.x - a.x) * (to.y - b.y) == (b.y - a.y) * (to.x - b.x);
    }
    if (line->count == MOST_LINE_POINTS) {
        lw_point last = line->points[line->count - 1];
        lift(line);
        line->points[line->count++] = last;
    }
    line->points[line->count++] = to;
}

/* Whether the cell's terrain ends at that side, against other terrain or floor. */
static bool is_edge(const lw_painter *paint, corner at)
{
    int own = terrain_at(paint, at.cell);
    int other = terrain_at(paint, lw_step(at.cell, at.side));
    return own != BUILT && other != BUILT && own != other;
}

/* Draws from the middle of one side of the terrain to the middle of the next, clockwise, and
 * returns that. */
static corner follow(const lw_painter *paint, corner at, pen *line)
{
    int own = terrain_at(paint, at.cell);
    int along = lw_turn_right(at.side);
    lw_spot ahead = lw_step(at.cell, along);
    corner next = {ahead, at.side};
    lw_point cut[MOST_CUT_POINTS];
    int count = 0;
    if (terrain_at(paint, ahead) != own) {
        next = (corner){at.cell, along};
        count = taker_of(paint, at) == BUILT ? 0 : cut_of(paint, at, cut);
        for (int i = 1; i < count; i++)
            draw_to(line, cut[i]);
    } else if (terrain_at(paint, lw_step(ahead, at.side)) == own) {
        next = (corner){lw_step(ahead, at.side), lw_opposite(along)};
        corner hollow = {lw_step(at.cell, at.side), along};
        count = taker_of(paint, hollow) == BUILT ? 0 : cut_of(paint, hollow, cut);
        for (int i = count - 2; i >= 0; i--)
            draw_to(line, cut[i]);
    }
    if (count > 0)
        return next;
    if (is_edge(paint, at))
        draw_to(line, point_of(at, 0.5, 0.5));
    else
        lift(line);
    if (is_edge(paint, next)) {
        draw_to(line, point_of(next, 0.5, -0.5));
        draw_to(line, point_of(next, 0.5, 0));
    }
    return next;
}

/* `traced` has a bit for each side of each cell. */
static void trace(lw_painter *paint, corner at, uint8_t *traced)
{
    pen line = {.sketch = &paint->sketch, .colour = paint->styles[terrain_at(paint, at.cell)].edge};
    draw_to(&line, point_of(at, 0.5, 0));
    while (!(traced[lw_painter_cell(paint, at.cell)] >> at.side & 1)) {
        traced[lw_painter_cell(paint, at.cell)] |= (uint8_t)(1 << at.side);
        at = follow(paint, at, &line);
    }
    lift(&line);
}

/* The corners are numbered by cell, and then by side. */
static corner corner_at(const lw_painter *paint, int number)
{
    int cell = number / LW_DIRECTIONS;
    return (corner){{cell % paint->level->width, cell / paint->level->width},
                    number % LW_DIRECTIONS};
}

void lw_paint_edges(lw_painter *paint)
{
    int cells = paint->level->width * paint->level->height;
    int edges = 0;
    for (int i = 0; i < cells * LW_DIRECTIONS; i++)
        edges += is_edge(paint, corner_at(paint, i));
    if (edges == 0 || edges > MOST_EDGES)
        return;
    for (int i = 0; i < cells * LW_DIRECTIONS; i++)
        cut_corner(paint, corner_at(paint, i));

    uint8_t *traced = lw_arena_take(paint->sketch.arena, (size_t)cells, 1);
    paint->sketch.failed |= !traced;
    for (int i = 0; traced && i < cells * LW_DIRECTIONS; i++) {
        corner at = corner_at(paint, i);
        if (is_edge(paint, at) && paint->styles[terrain_at(paint, at.cell)].edge)
            trace(paint, at, traced);
    }
}
