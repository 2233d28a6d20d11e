#include "proto/formats/mesh.h"
#include "tests/support/testing.h"

#include <math.h>

/* By the divergence theorem, so it is right only if the solid is closed and every face looks out.
 * The origin is far off, so that any face that is missing shows. */
static double volume_of(lw_shape shape)
{
    lw_mesh mesh = {.origin = {-7, -11}, .metres_per_unit = 1};
    lw_mesh_add_shape(&mesh, &shape);
    double volume = 0;
    for (size_t offset = 0; offset < mesh.vertices.length; offset += 3 * sizeof(lw_vertex)) {
        lw_vertex corners[3];
        memcpy(corners, mesh.vertices.data + offset, sizeof corners);
        for (int x = 0; x < 3; x++) {
            int y = (x + 1) % 3;
            int z = (x + 2) % 3;
            volume += corners[0].position[x] *
                      ((double)corners[1].position[y] * corners[2].position[z] -
                       (double)corners[1].position[z] * corners[2].position[y]) /
                      6;
        }
    }
    lw_buffer_free(&mesh.vertices);
    return volume;
}

static const struct {
    lw_shape shape;
    double volume;
} SOLIDS[] = {
    {{.kind = LW_POLYGON,
      .base = 1,
      .top = 3,
      LW_POINTS({0, 0}, {1, 0}, {1, 2}, {2, 2}, {2, 0}, {3, 0}, {3, 3}, {0, 3})},
     14},
    {{.kind = LW_POLYGON, .base = 1, .top = 3, LW_POINTS({0, 3}, {3, 3}, {3, 0}, {0, 0})}, 18},
    {{.kind = LW_POLYGON,
      .base = 1,
      .top = 2,
      .lifts = (const double[]){0, 2, 2, 0},
      LW_POINTS({0, 0}, {4, 0}, {4, 1}, {0, 1})},
     8},
    {{.kind = LW_DISC, .size = 2, .base = 1, .top = 2, LW_POINTS({5, 5})}, 3.0615}, /* 16 sides */
    {{.kind = LW_LINE,
      .size = 2,
      .base = 1,
      .top = 2,
      .lifts = (const double[]){0, 3, 1},
      LW_POINTS({0, 0}, {5, 0}, {9, 0})},
     18},
    {{.kind = LW_LINE,
      .size = 2,
      .base = 1,
      .top = 2,
      LW_POINTS({0, 0}, {5, 0}, {5, 5}, {0, 5}, {0, 0})},
     40},
};

TEST_EACH(solids_are_closed_and_face_outward, LW_COUNT(SOLIDS))
{
    ck_assert_double_eq_tol(volume_of(SOLIDS[_i].shape), SOLIDS[_i].volume, 1e-3);
}

static void require_normal_of_corners(const lw_vertex *corners)
{
    double normal[3];
    for (int x = 0; x < 3; x++) {
        int y = (x + 1) % 3;
        int z = (x + 2) % 3;
        const float *from = corners[0].position;
        normal[x] =
            ((double)corners[1].position[y] - from[y]) *
                ((double)corners[2].position[z] - from[z]) -
            ((double)corners[1].position[z] - from[z]) * ((double)corners[2].position[y] - from[y]);
    }
    double length = sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
    for (int axis = 0; axis < 3; axis++)
        ck_assert(corners->normal[axis] == (float)(normal[axis] / length));
}

/* To the bit, in a frame where every coordinate has to be rounded. */
TEST_EACH(normals_follow_from_the_corners_as_they_are_written, LW_COUNT(SOLIDS))
{
    lw_mesh mesh = {.origin = {-70.3, -11.7}, .metres_per_unit = 1.7};
    lw_mesh_add_shape(&mesh, &SOLIDS[_i].shape);
    ck_assert_uint_gt(mesh.vertices.length, 0);
    for (size_t offset = 0; offset < mesh.vertices.length; offset += 3 * sizeof(lw_vertex)) {
        lw_vertex corners[3];
        memcpy(corners, mesh.vertices.data + offset, sizeof corners);
        require_normal_of_corners(corners);
    }
    lw_buffer_free(&mesh.vertices);
}
