/* Every chunk of a seed is a window on one endless painting, and a chunk's last row and column are
 * the first of its neighbours. An edge is read from the painting of the chunk whose top or left it
 * is, and then tidied by rules that look at nothing else. So both sides get the same edge, without
 * either being made. */
#include "core/generators/map/walls/chunk.h"

#include "core/generators/map/walls/painting.h"

#include <assert.h>

enum {
    TOP,
    LEFT,
    BOTTOM,
    RIGHT,
    EDGES,
};

typedef struct edge {
    int length;
    bool open[LW_MAP_MAX_SIDE];
    lw_random random;
} edge;

static void read_edge(const lw_wall_builder *builder, edge *line, bool is_row)
{
    const lw_lattice *lattice = &builder->lattice;
    line->length = is_row ? builder->canvas.size.x : builder->canvas.size.y;
    line->random = lw_world_random(lattice, lattice->chunk.x, lattice->chunk.y);
    line->random.state += is_row;
    for (int i = 0; i < line->length; i++)
        line->open[i] =
            !builder->settings->border &&
            !*lw_canvas_at(&builder->canvas, is_row ? (lw_spot){i, 0} : (lw_spot){0, i});
}

/* Four chunks share a corner, so the cells beside it on each of their edges are as it is: enough
 * of them that a body in the corner can slide out. */
static int corner_reach(const lw_map_settings *settings)
{
    return settings->passage_width + 1;
}

/* Shuts gaps that are too narrow, and opens one if none is left. */
static void tidy(const lw_map_settings *settings, edge *line, bool first_open, bool last_open)
{
    int reach = corner_reach(settings);
    int width = settings->passage_width;
    assert(line->length >= 2 * reach + width);
    for (int i = 0; i < reach; i++) {
        line->open[i] = first_open;
        line->open[line->length - 1 - i] = last_open;
    }
    bool has_gap = false;
    for (int start = 0, end = 0; start < line->length; start = end + 1) {
        for (end = start; end < line->length && line->open[end];)
            end++;
        has_gap |= end - start >= width;
        for (int i = start; end - start < width && i < end; i++)
            line->open[i] = false;
    }
    int gap = lw_random_between(&line->random, reach, line->length - reach - width);
    for (int i = 0; !has_gap && i < width; i++)
        line->open[gap + i] = true;
}

/* An open cell of an edge stays empty, so that nothing blocks the way across. */
static void pin_edge(lw_wall_builder *builder, const lw_tilemap *map, const edge *line, int side)
{
    lw_spot first = {side == RIGHT ? map->width - 1 : 0, side == BOTTOM ? map->height - 1 : 0};
    int step = side == TOP || side == BOTTOM ? 1 : map->pitch;
    for (int i = 0; i < line->length; i++)
        builder->pins[lw_cell_at(map, first) + i * step] =
            line->open[i] ? LW_FLOOR_KIND : LW_WALL_KIND;
}

void lw_pin_chunk_edges(lw_wall_builder *builder, const lw_tilemap *map)
{
    lw_lattice *lattice = &builder->lattice;
    const lw_lattice own = *lattice;
    lw_wall_genes genes = {.spacing = builder->usual_spacing, .fullness = LW_USUAL_FULLNESS};
    edge edges[EDGES];
    bool corners[2][2];
    lattice->is_world = true;
    lattice->anchors[0] = LW_NOWHERE;
    if (lw_real_bounds_are_set(builder->settings->open)) {
        lattice->chunk = (lw_spot){0, 0}; /* so that every chunk finds the same fullness */
        lw_walls_paint_to_share(builder, &genes);
        builder->usual_fullness = genes.fullness;
    }
    for (int y = 0; y < 2; y++) {
        for (int x = 0; x < 2; x++) {
            lattice->chunk = (lw_spot){own.chunk.x + x, own.chunk.y + y};
            lw_walls_paint(builder, &genes);
            corners[y][x] =
                !builder->settings->border && !*lw_canvas_at(&builder->canvas, (lw_spot){0, 0});
            if (x == 0)
                read_edge(builder, &edges[y == 0 ? TOP : BOTTOM], true);
            if (y == 0)
                read_edge(builder, &edges[x == 0 ? LEFT : RIGHT], false);
        }
    }
    *lattice = own;
    for (int far = 0; far < 2; far++) {
        tidy(builder->settings, &edges[far ? BOTTOM : TOP], corners[far][0], corners[far][1]);
        tidy(builder->settings, &edges[far ? RIGHT : LEFT], corners[0][far], corners[1][far]);
    }
    for (int side = 0; side < EDGES; side++)
        pin_edge(builder, map, &edges[side], side);
}
