/* Triangles for a picture's solids, with flat normals, in glTF's frame: metres, with the picture's
 * x as X, its y as Z, and Y up. */
#pragma once

#include "core/picture/picture.h"
#include "proto/base/buffer.h"

typedef struct lw_vertex {
    float position[3];
    float normal[3];
} lw_vertex;

/* The caller sets the frame, and frees the buffer, which is marked if memory runs out. */
typedef struct lw_mesh {
    lw_point origin;
    double metres_per_unit;
    lw_buffer vertices; /* of lw_vertex, three to a triangle */

    /* The box around the vertices that were added since the caller last zeroed `boxed`. */
    size_t boxed;
    float low[3];
    float high[3];
} lw_mesh;

/* Adds a shape whose top is above its base. A polygon must not cross itself. */
void lw_mesh_add_shape(lw_mesh *mesh, const lw_shape *shape);

/* Adds the column of one cell of a layer, less the faces that its neighbours hide. */
void lw_mesh_add_column(lw_mesh *mesh, const lw_picture *picture, const lw_layer *layer, int cell);

/* Adds an octahedron that stands on the mesh's origin. */
void lw_mesh_add_gem(lw_mesh *mesh, double height);
