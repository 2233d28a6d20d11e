#include "proto/formats/mesh.h"

#include "core/base/maths.h"

#include <math.h>
#include <stdlib.h>

enum {
    DISC_SIDES = 16
};

static const double LAYER_BASE = -0.25;
static const double GEM_GIRTH = 0.3; /* from its axis, against its height */

/* Twice the area, in square metres, below which a triangle has no normal to speak of. */
static const double NO_AREA = 1e-9;

/* A ribbon's corner reaches out at most this many half widths. */
static const double MITRE_LIMIT = 2;

typedef struct spot {
    lw_point at;
    double height;
} spot;

/* An upright edge of a solid. */
typedef struct post {
    lw_point at;
    double base;
    double top;
} post;

/* A normal is that of the triangle as the file has it, and so of rounded corners. GCC 12's
 * vectoriser drops a conversion to float that is followed by one back to double, but it may not see
 * through a volatile. */
static float in_metres(const lw_mesh *mesh, double units)
{
    volatile float rounded = (float)(units * mesh->metres_per_unit);
    return rounded;
}

static void add_vertex(lw_mesh *mesh, const lw_vertex *vertex)
{
    for (int axis = 0; axis < 3; axis++) {
        if (mesh->boxed == 0 || vertex->position[axis] < mesh->low[axis])
            mesh->low[axis] = vertex->position[axis];
        if (mesh->boxed == 0 || vertex->position[axis] > mesh->high[axis])
            mesh->high[axis] = vertex->position[axis];
    }
    mesh->boxed++;
    lw_buffer_add(&mesh->vertices, vertex, sizeof *vertex);
}

/* The front is the side from which the corners run clockwise, as a picture is seen from above. */
static void add_triangle(lw_mesh *mesh, spot a, spot b, spot c)
{
    const spot corners[] = {a, c, b};
    lw_vertex vertices[3];
    for (int i = 0; i < 3; i++) {
        vertices[i].position[0] = in_metres(mesh, corners[i].at.x - mesh->origin.x);
        vertices[i].position[1] = in_metres(mesh, corners[i].height);
        vertices[i].position[2] = in_metres(mesh, corners[i].at.y - mesh->origin.y);
    }
    double u[3];
    double v[3];
    for (int axis = 0; axis < 3; axis++) {
        u[axis] = (double)vertices[1].position[axis] - vertices[0].position[axis];
        v[axis] = (double)vertices[2].position[axis] - vertices[0].position[axis];
    }
    const double normal[] = {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2],
                             u[0] * v[1] - u[1] * v[0]};
    double length = sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
    if (length < NO_AREA)
        return;
    for (int i = 0; i < 3; i++) {
        for (int axis = 0; axis < 3; axis++)
            vertices[i].normal[axis] = (float)(normal[axis] / length);
        add_vertex(mesh, &vertices[i]);
    }
}

static spot head(post upright)
{
    return (spot){upright.at, upright.top};
}

static spot foot(post upright)
{
    return (spot){upright.at, upright.base};
}

/* The posts of a solid run clockwise in these two. */
static void add_side(lw_mesh *mesh, post from, post to)
{
    add_triangle(mesh, head(to), head(from), foot(from));
    add_triangle(mesh, head(to), foot(from), foot(to));
}

static void add_caps(lw_mesh *mesh, post a, post b, post c)
{
    add_triangle(mesh, head(a), head(b), head(c));
    add_triangle(mesh, foot(c), foot(b), foot(a));
}

/* Positive where a, b and c run clockwise. */
static double turn(lw_point a, lw_point b, lw_point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static bool is_ear(const post *posts, int count, int tip)
{
    lw_point a = posts[(tip + count - 1) % count].at;
    lw_point b = posts[tip].at;
    lw_point c = posts[(tip + 1) % count].at;
    if (turn(a, b, c) < 0)
        return false;
    for (int i = 2; i < count - 1; i++) {
        lw_point other = posts[(tip + i) % count].at;
        if (turn(a, b, other) >= 0 && turn(b, c, other) >= 0 && turn(c, a, other) >= 0)
            return false;
    }
    return true;
}

/* Caps by clipping ears, which uses up the posts. */
static void add_prism(lw_mesh *mesh, post *posts, int count)
{
    for (int i = 0; i < count; i++)
        add_side(mesh, posts[i], posts[(i + 1) % count]);
    for (; count >= 3; count--) {
        int tip = count - 1;
        while (tip > 0 && !is_ear(posts, count, tip))
            tip--;
        add_caps(mesh, posts[(tip + count - 1) % count], posts[tip], posts[(tip + 1) % count]);
        memmove(&posts[tip], &posts[tip + 1], (size_t)(count - 1 - tip) * sizeof *posts);
    }
}

static double lift(const lw_shape *shape, int point)
{
    return shape->lifts ? shape->lifts[point] : 0;
}

static void add_polygon(lw_mesh *mesh, const lw_shape *shape)
{
    int count = shape->point_count;
    post *posts = calloc((size_t)count, sizeof *posts);
    if (!posts) {
        mesh->vertices.failed = true;
        return;
    }
    double area = 0;
    for (int i = 2; i < count; i++)
        area += turn(shape->points[0], shape->points[i - 1], shape->points[i]);
    for (int i = 0; i < count; i++)
        posts[area > 0 ? i : count - 1 - i] =
            (post){shape->points[i], shape->base, shape->top + lift(shape, i)};
    add_prism(mesh, posts, count);
    free(posts);
}

static void add_cylinder(lw_mesh *mesh, const lw_shape *shape)
{
    post posts[DISC_SIDES];
    for (int i = 0; i < DISC_SIDES; i++) {
        double angle = 2 * LW_PI * i / DISC_SIDES;
        lw_point at = {shape->points->x + lw_cos(angle) * shape->size / 2,
                       shape->points->y + lw_sin(angle) * shape->size / 2};
        posts[i] = (post){at, shape->base, shape->top + lift(shape, 0)};
    }
    add_prism(mesh, posts, DISC_SIDES);
}

/* A unit vector, or none where the points are one. */
static lw_point direction(lw_point from, lw_point to)
{
    lw_point span = {to.x - from.x, to.y - from.y};
    double length = sqrt(span.x * span.x + span.y * span.y);
    return length > 0 ? (lw_point){span.x / length, span.y / length} : span;
}

/* The left and right posts at a line's point, mitred so that the ribbon keeps its width. */
static void cross_section(const lw_shape *line, int index, bool loops, post *section)
{
    int last = line->point_count - 1;
    lw_point at = line->points[index];
    lw_point in =
        direction(line->points[index == 0 && loops ? last - 1 : lw_max(index - 1, 0)], at);
    lw_point out =
        direction(at, line->points[index == last && loops ? 1 : lw_min(index + 1, last)]);
    lw_point along = direction((lw_point){-in.x, -in.y}, out);
    double cosine = fmax(along.x * in.x + along.y * in.y, along.x * out.x + along.y * out.y);
    double reach = line->size / 2 / fmax(cosine, 1 / MITRE_LIMIT);
    double base = line->base + lift(line, index);
    double top = line->top + lift(line, index);
    section[0] = (post){{at.x + along.y * reach, at.y - along.x * reach}, base, top};
    section[1] = (post){{at.x - along.y * reach, at.y + along.x * reach}, base, top};
}

static void add_ribbon(lw_mesh *mesh, const lw_shape *line)
{
    int last = line->point_count - 1;
    bool loops = last > 1 && line->points[0].x == line->points[last].x &&
                 line->points[0].y == line->points[last].y;
    post behind[2];
    cross_section(line, 0, loops, behind);
    if (!loops)
        add_side(mesh, behind[1], behind[0]);
    for (int i = 1; i <= last; i++) {
        post ahead[2];
        cross_section(line, i, loops, ahead);
        add_side(mesh, behind[0], ahead[0]);
        add_side(mesh, ahead[1], behind[1]);
        add_caps(mesh, behind[0], ahead[0], ahead[1]);
        add_caps(mesh, behind[0], ahead[1], behind[1]);
        memcpy(behind, ahead, sizeof behind);
    }
    if (!loops)
        add_side(mesh, behind[0], behind[1]);
}

void lw_mesh_add_shape(lw_mesh *mesh, const lw_shape *shape)
{
    if (shape->kind == LW_POLYGON)
        add_polygon(mesh, shape);
    else if (shape->kind == LW_DISC)
        add_cylinder(mesh, shape);
    else
        add_ribbon(mesh, shape);
}

static double column_top(const lw_picture *picture, const lw_layer *layer, int x, int y)
{
    if (x < 0 || y < 0 || x >= picture->width || y >= picture->height)
        return LAYER_BASE;
    return picture->tileset->reliefs[layer->tiles[y * picture->width + x]].top;
}

void lw_mesh_add_column(lw_mesh *mesh, const lw_picture *picture, const lw_layer *layer, int cell)
{
    static const int BEYOND[][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};
    int x = cell % picture->width;
    int y = cell / picture->width;
    double top = column_top(picture, layer, x, y);
    const lw_point corners[] = {{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}};
    for (int i = 0; i < 4; i++) {
        double base = column_top(picture, layer, x + BEYOND[i][0], y + BEYOND[i][1]);
        if (base < top)
            add_side(mesh, (post){corners[i], base, top}, (post){corners[(i + 1) % 4], base, top});
    }
    for (int i = 1; i < 3; i++)
        add_triangle(mesh, (spot){corners[0], top}, (spot){corners[i], top},
                     (spot){corners[i + 1], top});
}

void lw_mesh_add_gem(lw_mesh *mesh, double height)
{
    lw_point at = mesh->origin;
    double girth = GEM_GIRTH * height;
    const lw_point waist[] = {
        {at.x, at.y - girth}, {at.x + girth, at.y}, {at.x, at.y + girth}, {at.x - girth, at.y}};
    for (int i = 0; i < 4; i++) {
        spot from = {waist[i], height / 2};
        spot to = {waist[(i + 1) % 4], height / 2};
        add_triangle(mesh, (spot){at, height}, from, to);
        add_triangle(mesh, (spot){at, 0}, to, from);
    }
}
