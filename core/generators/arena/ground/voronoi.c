#include "core/generators/arena/ground/voronoi.h"

#include <stdlib.h>
#include <string.h>

/* The half-plane a x + b y <= c, with the cell's site as origin. */
typedef struct bound {
    int64_t a, b, c;
    int site;
} bound;

/* The point (x / w, y / w), w > 0, and the edge that leaves it. */
typedef struct corner {
    int64_t x, y, w;
    bound edge;
} corner;

typedef struct polygon {
    int count;
    corner corners[LW_VORONOI_MOST_CORNERS];
} polygon;

bool lw_voronoi_index(lw_voronoi *diagram, lw_arena *arena)
{
    int side = diagram->bucket_side;
    diagram->columns = diagram->width / side + 1;
    diagram->rows = diagram->height / side + 1;
    size_t buckets = (size_t)diagram->columns * (size_t)diagram->rows;
    diagram->first = lw_arena_take(arena, buckets, sizeof(int));
    diagram->next = lw_arena_take(arena, (size_t)diagram->count, sizeof(int));
    if (!diagram->first || !diagram->next)
        return false;
    memset(diagram->first, -1, buckets * sizeof(int));
    for (int i = diagram->count - 1; i >= 0; i--) {
        lw_voronoi_site site = diagram->sites[i];
        int *first = &diagram->first[site.y / side * diagram->columns + site.x / side];
        diagram->next[i] = *first;
        *first = i;
    }
    return true;
}

static corner meeting(bound in, bound out)
{
    return (corner){.x = in.c * out.b - in.b * out.c,
                    .y = in.a * out.c - in.c * out.a,
                    .w = in.a * out.b - in.b * out.a,
                    .edge = out};
}

/* A cut takes the corners that are beyond it or on it, and only if one is beyond. So no edge is
 * ever left without length. */
static void cut(polygon *shape, bound by)
{
    int64_t excess[LW_VORONOI_MOST_CORNERS];
    int count = shape->count;
    int first = -1;
    for (int i = 0; i < count; i++) {
        const corner *each = &shape->corners[i];
        excess[i] = by.a * each->x + by.b * each->y - by.c * each->w;
        if (excess[i] > 0)
            first = i;
    }
    if (first < 0)
        return;
    while (excess[first] >= 0)
        first = (first + 1) % count;

    corner kept[LW_VORONOI_MOST_CORNERS + 2];
    int total = 0;
    for (int i = first; excess[i] < 0; i = (i + 1) % count)
        kept[total++] = shape->corners[i];
    kept[total] = meeting(kept[total - 1].edge, by);
    kept[total + 1] = meeting(by, shape->corners[(first + count - 1) % count].edge);
    shape->count = total + 2 <= LW_VORONOI_MOST_CORNERS ? total + 2 : 0;
    memcpy(shape->corners, kept, (size_t)shape->count * sizeof *kept);
}

static void cut_by_bucket(const lw_voronoi *diagram, int site, int column, int row, polygon *shape)
{
    if (column < 0 || row < 0 || column >= diagram->columns || row >= diagram->rows)
        return;
    for (int other = diagram->first[row * diagram->columns + column]; other >= 0;
         other = diagram->next[other]) {
        int64_t x = diagram->sites[other].x - diagram->sites[site].x;
        int64_t y = diagram->sites[other].y - diagram->sites[site].y;
        if (x != 0 || y != 0)
            cut(shape, (bound){2 * x, 2 * y, x * x + y * y, other});
        else if (other < site)
            shape->count = 0;
    }
}

/* Whether a site as far off as `reach` could still cut the polygon. */
static bool is_exposed(const polygon *shape, double reach)
{
    for (int i = 0; i < shape->count; i++) {
        double x = (double)shape->corners[i].x / (double)shape->corners[i].w;
        double y = (double)shape->corners[i].y / (double)shape->corners[i].w;
        if (4 * (x * x + y * y) >= reach * reach)
            return true;
    }
    return false;
}

static double metres(int origin, int64_t numerator, int64_t denominator)
{
    const int64_t millimetres = 1000 / LW_VORONOI_UNITS_PER_METRE;
    int64_t twice = 2 * millimetres * (origin * denominator + numerator);
    int64_t nearest = (twice + denominator) / (2 * denominator);
    return (double)nearest / 1000;
}

void lw_voronoi_cut(const lw_voronoi *diagram, int site, lw_voronoi_cell *cell)
{
    lw_voronoi_site at = diagram->sites[site];
    const bound frame[] = {{1, 0, diagram->width - at.x, -1},
                           {0, 1, diagram->height - at.y, -1},
                           {-1, 0, at.x, -1},
                           {0, -1, at.y, -1}};
    polygon shape;
    shape.count = LW_COUNT(frame);
    for (int i = 0; i < shape.count; i++)
        shape.corners[i] = meeting(frame[(i + shape.count - 1) % shape.count], frame[i]);

    int side = diagram->bucket_side;
    for (int ring = 0; is_exposed(&shape, lw_max(ring - 1, 0) * side); ring++) {
        for (int dy = -ring; dy <= ring; dy++) {
            for (int dx = -ring; dx <= ring; dx += abs(dy) == ring ? 1 : 2 * ring)
                cut_by_bucket(diagram, site, at.x / side + dx, at.y / side + dy, &shape);
        }
    }

    /* Rounding can close up an edge, and then does so for the cells on both sides of it. */
    lw_point points[LW_VORONOI_MOST_CORNERS];
    for (int i = 0; i < shape.count; i++) {
        const corner *each = &shape.corners[i];
        points[i] = (lw_point){metres(at.x, each->x, each->w), metres(at.y, each->y, each->w)};
    }
    cell->count = 0;
    for (int i = 0; i < shape.count; i++) {
        lw_point next = points[(i + 1) % shape.count];
        if (points[i].x == next.x && points[i].y == next.y)
            continue;
        cell->corners[cell->count] = points[i];
        cell->across[cell->count++] = shape.corners[i].edge.site;
    }
}
