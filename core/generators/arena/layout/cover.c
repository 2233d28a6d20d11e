/* Cover, by weighted wave function collapse on a grid of squares in each cluster of like cells.
 *
 * A square is empty or holds one piece. A piece may have only its own like beside it, along its
 * length, so there is a free square between any two props. Empty suits every neighbour, so the wave
 * never meets a contradiction. */
#include "core/generators/arena/layout/layout.h"

enum {
    /* A cluster is covered in patches that reach this many cells from their first, which bounds
     * the grid and the time that one takes. */
    PATCH_REACH = 4,
    MOST_SQUARES_PER_CELL = 7, /* along one side */
    GRID_SIDE = 2 * (PATCH_REACH + 2) * MOST_SQUARES_PER_CELL,
    OUTSIDE = -1,
};

static const double SQUARE_PER_RADIUS = 2.2;
static const double RANK_SPACING = 1.6; /* metres: ranks are this, and one or two squares, apart */
static const double EDGE_MARGIN = 0.01; /* metres, for rounding */

/* How much likelier than an empty square it is that a run of pieces goes on. */
static const double RUN_WEIGHT = 3;

typedef enum piece {
    CRATE,
    PILLAR,
    BARRIER_ALONG,
    BARRIER_ACROSS,
    WALL_ALONG,
    WALL_ACROSS,
    PIECES,
    EMPTY = PIECES,
} piece;

static const struct {
    lw_prop_kind kind;
    int stride;           /* to the square in which it may go on, or 0 */
    double length, width; /* in squares */
    double height;        /* in metres: to crouch behind, or to stand behind */
} FORMS[PIECES] = {
    [CRATE] = {LW_PROP_CRATE, 0, 0.85, 0.85, 1.1},
    [PILLAR] = {LW_PROP_PILLAR, 0, 0.7, 0.7, 3},
    [BARRIER_ALONG] = {LW_PROP_BARRIER, 1, 1, 0.4, 1},
    [BARRIER_ACROSS] = {LW_PROP_BARRIER, GRID_SIDE, 1, 0.4, 1},
    [WALL_ALONG] = {LW_PROP_WALL, 1, 1, 0.4, 2.4},
    [WALL_ACROSS] = {LW_PROP_WALL, GRID_SIDE, 1, 0.4, 2.4},
};

/* Each zone's set of props, weighed against an empty square's 1 when `cover` is a half. Raised
 * zones get low cover only, to shoot over. */
static const double WEIGHTS[LW_ZONES][PIECES] = {
    [LW_ZONE_CHOKE] = {0.1, 0, 0.15, 0.15, 0, 0},
    [LW_ZONE_SNIPER] = {0.02, 0, 0.14, 0.06, 0, 0},
    [LW_ZONE_GALLERY] = {0.03, 0, 0.16, 0.02, 0, 0},
    [LW_ZONE_ALTERNATIVE] = {0.04, 0, 0, 0, 0.14, 0.04},

    [LW_ZONE_FORTRESS] = {0.03, 0, 0.08, 0.08, 0.08, 0.08},
    [LW_ZONE_END] = {0, 0.2, 0, 0, 0, 0},
};

/* Battle zones are large, so their patches take these sets in turn. */
static const double BATTLE_WEIGHTS[][PIECES] = {
    {0.02, 0.6, 0.03, 0, 0, 0},           /* a colonnade */
    {0.25, 0, 0.06, 0.06, 0, 0},          /* a yard */
    {0.02, 0.03, 0.02, 0.02, 0.12, 0.12}, /* ruins */
    {0.04, 0, 0.25, 0.02, 0.03, 0},       /* breastworks */
};

typedef struct square {
    int cell;        /* that holds its middle, or OUTSIDE */
    uint8_t options; /* a bit for each piece that it may still take; none once collapsed */
    uint8_t piece;
} square;

/* Square (x, y) has its middle at those coordinates. The outermost squares are never inside. */
typedef struct lw_cover_grid {
    lw_point origin;
    lw_point axis;
    double side; /* of a square, in metres */
    int columns;
    int rows;
    int first_file; /* the square at the middle of the longest edge */
    int first_rank;
    double reaches[PIECES]; /* squared: how far from its middle a piece needs lanes to stay */
    square squares[GRID_SIDE * GRID_SIDE];
    int order[GRID_SIDE * GRID_SIDE];
} grid;

/* The squares, both ends included, whose middles may lie within a margin of some points. */
typedef struct window {
    int left, top, right, bottom;
} window;

grid *lw_cover_grid_new(lw_arena *arena)
{
    return lw_arena_take(arena, 1, sizeof(grid));
}

static lw_point on_grid(const grid *net, lw_point point)
{
    lw_point offset = lw_minus(point, net->origin);
    return (lw_point){lw_dot(offset, net->axis) / net->side,
                      lw_cross(net->axis, offset) / net->side};
}

static lw_point on_ground(const grid *net, lw_point point)
{
    return lw_moved(lw_moved(net->origin, net->axis, point.x * net->side), lw_turned(net->axis),
                    point.y * net->side);
}

static window window_around(const grid *net, const lw_point *points, int count, double margin)
{
    lw_extent extent = lw_extended(LW_NO_EXTENT, points, count);
    return (window){lw_max((int)(extent.low.x - margin + 1), 1),
                    lw_max((int)(extent.low.y - margin + 1), 1),
                    lw_min((int)(extent.high.x + margin), net->columns - 2),
                    lw_min((int)(extent.high.y + margin), net->rows - 2)};
}

/* Leaves the patch's cells in `flood`. */
static void gather_patch(lw_shooter_layout *layout, int first, lw_flood *flood)
{
    const lw_ground *ground = layout->ground;
    lw_cell_role *roles = layout->roles;
    lw_flood_start(flood, first);
    for (int cell; lw_flood_next(flood, &cell);) {
        const lw_voronoi_cell *shape = &ground->cells[cell]->shape;
        roles[cell].patch = first + 1;
        for (int edge = 0; edge < shape->count; edge++) {
            int next = shape->across[edge];
            if (next >= 0 && roles[next].patch == 0 && roles[next].zone == roles[first].zone &&
                lw_apart(ground->cells[next]->site, ground->cells[first]->site) <=
                    PATCH_REACH * ground->settings->cell_size)
                lw_flood_reach(flood, cell, next);
        }
    }
}

static bool is_border(const lw_shooter_layout *layout, int cell, int edge)
{
    int next = layout->ground->cells[cell]->shape.across[edge];
    return next < 0 || layout->roles[next].patch != layout->roles[cell].patch;
}

/* Lays the grid so that a row of squares runs just inside the patch's longest edge. */
static void lay_grid(grid *net, const lw_shooter_layout *layout, const int *members, int count)
{
    const lw_ground *ground = layout->ground;
    net->side = lw_greater(SQUARE_PER_RADIUS * ground->demands.radius,
                           ground->settings->cell_size / MOST_SQUARES_PER_CELL);
    lw_segment longest = {{0, 0}, {0, 0}};
    for (int i = 0; i < count; i++) {
        const lw_region *region = ground->cells[members[i]];
        for (int edge = 0; edge < region->shape.count; edge++) {
            lw_segment side = lw_region_edge(region, edge);
            if (is_border(layout, members[i], edge) &&
                lw_apart(side.from, side.to) > lw_apart(longest.from, longest.to))
                longest = side;
        }
    }
    net->axis = lw_toward(longest.from, longest.to);
    net->origin = lw_moved(lw_between(longest.from, longest.to, 0.5), lw_turned(net->axis),
                           net->side / 2 + 2 * EDGE_MARGIN);

    lw_extent extent = LW_NO_EXTENT;
    for (int i = 0; i < count; i++) {
        const lw_voronoi_cell *shape = &ground->cells[members[i]]->shape;
        for (int corner = 0; corner < shape->count; corner++)
            extent =
                lw_extended(extent, (const lw_point[]){on_grid(net, shape->corners[corner])}, 1);
    }
    lw_point low = {floor(extent.low.x), floor(extent.low.y)};
    net->origin = on_ground(net, low);
    net->first_file = (int)-low.x;
    net->first_rank = (int)-low.y;
    net->columns = lw_min((int)(extent.high.x - low.x) + 2, GRID_SIDE);
    net->rows = lw_min((int)(extent.high.y - low.y) + 2, GRID_SIDE);
    for (int y = 0; y < net->rows; y++) {
        for (int x = 0; x < net->columns; x++)
            net->squares[y * GRID_SIDE + x] = (square){.cell = OUTSIDE, .piece = EMPTY};
    }
    for (int each = 0; each < PIECES; each++) {
        lw_point diagonal = {FORMS[each].length, FORMS[each].width};
        double reach = sqrt(lw_dot(diagonal, diagonal)) / 2 + ground->clearance / net->side;
        net->reaches[each] = reach * reach;
    }
}

/* Pieces keep to ranks and files, as built things do. */
static uint8_t pieces_at(const grid *net, int x, int y)
{
    int spacing = (int)(RANK_SPACING / net->side) + 2;
    bool in_file = (x - net->first_file) % spacing == 0;
    bool in_rank = (y - net->first_rank) % spacing == 0;
    return (uint8_t)((in_file && in_rank) * (1 << CRATE | 1 << PILLAR) |
                     in_rank * (1 << BARRIER_ALONG | 1 << WALL_ALONG) |
                     in_file * (1 << BARRIER_ACROSS | 1 << WALL_ACROSS));
}

static void claim_squares(grid *net, const lw_voronoi_cell *shape, int cell)
{
    lw_point corners[LW_VORONOI_MOST_CORNERS];
    for (int i = 0; i < shape->count; i++)
        corners[i] = on_grid(net, shape->corners[i]);
    window box = window_around(net, corners, shape->count, 0);
    for (int y = box.top; y <= box.bottom; y++) {
        /* A cell is convex, so its squares in a row are those between its first and its last. */
        int left = box.left;
        int right = box.right;
        while (left <= right && !lw_convex_holds(corners, shape->count, (lw_point){left, y}))
            left++;
        while (right > left && !lw_convex_holds(corners, shape->count, (lw_point){right, y}))
            right--;
        for (int x = left; x <= right; x++) {
            square *each = &net->squares[y * GRID_SIDE + x];
            if (each->cell == OUTSIDE)
                *each = (square){.cell = cell, .options = pieces_at(net, x, y), .piece = EMPTY};
        }
    }
}

/* Rules out the squares that a border runs through. */
static void cut_along(grid *net, lw_segment border)
{
    const lw_point ends[] = {on_grid(net, border.from), on_grid(net, border.to)};
    lw_point span = lw_minus(ends[1], ends[0]);
    double half = 0.5 + EDGE_MARGIN / net->side;
    window box = window_around(net, ends, LW_COUNT(ends), half);
    for (int y = box.top; y <= box.bottom; y++) {
        for (int x = box.left; x <= box.right; x++) {
            if (fabs(lw_cross(span, lw_minus((lw_point){x, y}, ends[0]))) <
                half * (fabs(span.x) + fabs(span.y)))
                net->squares[y * GRID_SIDE + x].options = 0;
        }
    }
}

/* Rules out each piece that would stand in a lane. */
static void keep_free(grid *net, lw_segment lane)
{
    const lw_point ends[] = {on_grid(net, lane.from), on_grid(net, lane.to)};
    window box = window_around(net, ends, LW_COUNT(ends), sqrt(net->reaches[CRATE]));
    for (int y = box.top; y <= box.bottom; y++) {
        for (int x = box.left; x <= box.right; x++) {
            square *each = &net->squares[y * GRID_SIDE + x];
            if (each->options == 0)
                continue;
            double room = lw_squared_distance_to((lw_segment){ends[0], ends[1]}, (lw_point){x, y});
            for (int form = 0; form < PIECES; form++)
                each->options &= (uint8_t) ~((room < net->reaches[form]) << form);
        }
    }
}

static void respect_cell(grid *net, const lw_shooter_layout *layout, int cell)
{
    const lw_region *region = layout->ground->cells[cell];
    for (int edge = 0; edge < region->shape.count; edge++) {
        if (is_border(layout, cell, edge))
            cut_along(net, lw_region_edge(region, edge));
    }
    lw_segment lines[LW_MOST_KEEP_OUTS];
    for (int i = lw_shooter_keep_outs(layout, cell, false, lines); i-- > 0;)
        keep_free(net, lines[i]);
}

/* Leaves a free square around one of the request's own props. */
static void make_way_for(grid *net, const lw_shooter_prop *prop)
{
    const double squares_away = 1.2;
    lw_point middle = on_grid(net, prop->position);
    window box = window_around(
        net, &middle, 1, (prop->size.length + prop->size.width) / 2 / net->side + squares_away);
    for (int y = box.top; y <= box.bottom; y++) {
        for (int x = box.left; x <= box.right; x++) {
            if (lw_prop_distance(prop, on_ground(net, (lw_point){x, y})) < squares_away * net->side)
                net->squares[y * GRID_SIDE + x].options = 0;
        }
    }
}

static void settle(grid *net, int index, piece chosen)
{
    net->squares[index].piece = (uint8_t)chosen;
    net->squares[index].options = 0;
    for (int dy = -1; chosen != EMPTY && dy <= 1; dy++) {
        for (int dx = -1; dx <= 1; dx++) {
            int step = dy * GRID_SIDE + dx;
            bool in_line = step == FORMS[chosen].stride || step == -FORMS[chosen].stride;
            net->squares[index + step].options &= (uint8_t)(in_line << chosen);
        }
    }
}

/* One square of wall hides nobody, so a run begins only where it has room for a second. */
static unsigned fitting_pieces(const grid *net, int index)
{
    unsigned fitting = 0;
    for (int each = 0; each < PIECES; each++) {
        int stride = FORMS[each].stride;
        fitting |= (net->squares[index - stride].options | net->squares[index + stride].options) &
                   1U << each;
    }
    return fitting & net->squares[index].options;
}

static piece draw_piece(unsigned options, const double *weights, double density, lw_random *random)
{
    double total = 1;
    for (int each = 0; each < PIECES; each++)
        total += (options >> each & 1) * weights[each] * density;
    double roll = total * lw_random_unit(random);
    for (int each = 0; each < PIECES; each++) {
        roll -= (options >> each & 1) * weights[each] * density;
        if (roll < 0)
            return (piece)each;
    }
    return EMPTY;
}

/* The squares at the ends of a run have the fewest options, that piece or none, so they go next. */
static void run_on(grid *net, int index, piece chosen, int stride, lw_random *random)
{
    for (int next = index + stride; net->squares[next].options >> chosen & 1; next += stride) {
        bool goes_on =
            next == index + stride || lw_random_unit(random) * (1 + RUN_WEIGHT) < RUN_WEIGHT;
        settle(net, next, goes_on ? chosen : EMPTY);
        if (!goes_on)
            return;
    }
}

static void collapse(grid *net, const double *weights, double density, lw_random *random)
{
    int count = 0;
    for (int y = 0; y < net->rows; y++) {
        for (int index = y * GRID_SIDE; index < y * GRID_SIDE + net->columns; index++) {
            if (net->squares[index].options == 0)
                continue;
            int other = lw_random_below(random, count + 1);
            net->order[count++] = net->order[other];
            net->order[other] = index;
        }
    }
    for (int i = 0; i < count; i++) {
        int index = net->order[i];
        if (net->squares[index].options == 0)
            continue;
        piece chosen = draw_piece(fitting_pieces(net, index), weights, density, random);
        settle(net, index, chosen);
        if (chosen != EMPTY && FORMS[chosen].stride > 0) {
            run_on(net, index, chosen, FORMS[chosen].stride, random);
            run_on(net, index, chosen, -FORMS[chosen].stride, random);
        }
    }
}

/* Makes one prop of the run that begins at (x, y), as far as that stays in its cell. */
static lw_shooter_prop take_run(grid *net, int x, int y, double degrees)
{
    square *first = &net->squares[y * GRID_SIDE + x];
    piece form = first->piece;
    int stride = FORMS[form].stride;
    int length = 0;
    for (square *each = first; each->piece == form && each->cell == first->cell; each += stride) {
        each->piece = EMPTY;
        length++;
    }
    bool across = stride == GRID_SIDE;
    double further = (length - 1) / 2.0;
    return (lw_shooter_prop){
        .cell = first->cell,
        .kind = (int)FORMS[form].kind,
        .position = lw_rounded(
            on_ground(net, across ? (lw_point){x, y + further} : (lw_point){x + further, y})),
        .rotation = across ? lw_to_thousandths(degrees + (degrees < 270 ? 90 : -270)) : degrees,
        .size = {lw_to_thousandths(length * FORMS[form].length * net->side),
                 lw_to_thousandths(FORMS[form].width * net->side), FORMS[form].height},
        .axis = across ? lw_turned(net->axis) : net->axis,
    };
}

static void take_props(grid *net, lw_shooter_layout *layout, int cell, double degrees,
                       const lw_shooter_prop *own, int own_count)
{
    const lw_voronoi_cell *shape = &layout->ground->cells[cell]->shape;
    lw_point corners[LW_VORONOI_MOST_CORNERS];
    for (int i = 0; i < shape->count; i++)
        corners[i] = on_grid(net, shape->corners[i]);
    window box = window_around(net, corners, shape->count, 0);
    int room = LW_MOST_PROPS_PER_CELL * layout->ground->count;
    lw_cell_role *role = &layout->roles[cell];
    role->first_prop = layout->prop_count;
    for (int i = 0; i < own_count && layout->prop_count < room; i++) {
        if (own[i].cell == cell)
            layout->props[layout->prop_count++] = own[i];
    }
    for (int y = box.top; y <= box.bottom; y++) {
        for (int x = box.left; x <= box.right; x++) {
            const square *each = &net->squares[y * GRID_SIDE + x];
            if (each->cell == cell && each->piece < PIECES && layout->prop_count < room)
                layout->props[layout->prop_count++] = take_run(net, x, y, degrees);
        }
    }
    role->prop_count = layout->prop_count - role->first_prop;
}

int lw_shooter_cover_cluster(lw_shooter_layout *layout, lw_shooter_scratch *scratch, int cell)
{
    const lw_cell_role *role = &layout->roles[cell];
    if (role->patch != 0 || role->zone == LW_ZONE_BLOCKED)
        return 0;
    if (layout->battle_patches == 0)
        layout->battle_patches = lw_random_below(scratch->random, LW_COUNT(BATTLE_WEIGHTS));
    grid *net = scratch->grid;
    gather_patch(layout, cell, &scratch->flood);
    const int *members = scratch->flood.order;
    int count = scratch->flood.count;
    lay_grid(net, layout, members, count);
    for (int i = 0; i < count; i++)
        claim_squares(net, &layout->ground->cells[members[i]]->shape, members[i]);
    for (int i = 0; i < count; i++)
        respect_cell(net, layout, members[i]);

    const lw_shooter_settings *settings = layout->ground->settings;
    lw_shooter_prop *own = scratch->own_props;
    int own_count = 0;
    for (int i = 0; i < count && settings->props.count > 0; i++)
        own_count +=
            lw_shooter_place_own_props(layout, members[i], scratch->random, own + own_count);
    for (int i = 0; i < own_count; i++)
        make_way_for(net, &own[i]);

    /* The weights are for squares of a square metre; larger ones are fewer. */
    double density = 2 * settings->cover * net->side * net->side;
    const double *weights =
        role->zone == LW_ZONE_BATTLE
            ? BATTLE_WEIGHTS[layout->battle_patches++ % LW_COUNT(BATTLE_WEIGHTS)]
            : WEIGHTS[role->zone];
    if (settings->stock_props)
        collapse(net, weights, density, scratch->random);
    double degrees = lw_degrees_of(net->axis);
    for (int i = 0; i < count; i++)
        take_props(net, layout, members[i], degrees, own, own_count);
    return count;
}
