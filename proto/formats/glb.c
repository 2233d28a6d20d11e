/* Binary glTF 2.0. What has one name and one colour is one mesh, so an engine draws a level in a
 * few calls, and a game finds its parts by name. */
#include "core/base/maths.h"
#include "proto/formats/mesh.h"
#include "proto/formats/writers.h"

#include <math.h>

enum {
    GLB_MAGIC = 0x46546c67,
    GLB_VERSION = 2,
    JSON_CHUNK = 0x4e4f534a,
    BINARY_CHUNK = 0x004e4942,
    HEADER_BYTES = 12,
    CHUNK_HEADER_BYTES = 8,
    WORD = 4,
    GL_FLOAT = 5126,
    GL_ARRAY_BUFFER = 34962,
    NO_MESH = -1,
};

typedef struct model {
    const lw_picture *picture;
    lw_mesh mesh; /* every mesh's vertices, one after another */
    size_t taken; /* how many of those belong to a finished mesh */
    json_t *nodes;
    json_t *meshes;
    json_t *materials; /* one for each mesh */
    json_t *accessors; /* two for each mesh */
} model;

/* Colours are sRGB, and glTF's factors are linear. */
static double linear_channel(lw_colour colour, int shift)
{
    double value = (colour >> shift & UINT8_MAX) / (double)UINT8_MAX;
    return value <= 0.04045 ? value / 12.92 : fmin(lw_pow((value + 0.055) / 1.055, 2.4), 1);
}

static json_t *material(const char *name, lw_colour colour)
{
    return json_pack("{ss s{s[fffi] si}}", "name", name, "pbrMetallicRoughness", "baseColorFactor",
                     linear_channel(colour, 24), linear_channel(colour, 16),
                     linear_channel(colour, 8), 1, "metallicFactor", 0);
}

static json_t *accessor(size_t offset, size_t count)
{
    return json_pack("{si sI si sI ss}", "bufferView", 0, "byteOffset", (json_int_t)offset,
                     "componentType", GL_FLOAT, "count", (json_int_t)count, "type", "VEC3");
}

static json_t *with_bounds(json_t *positions, const char *vertices, size_t count)
{
    double low[] = {INFINITY, INFINITY, INFINITY};
    double high[] = {-INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++) {
        lw_vertex vertex;
        memcpy(&vertex, vertices + i * sizeof vertex, sizeof vertex);
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = vertex.position[axis] < low[axis] ? vertex.position[axis] : low[axis];
            high[axis] = vertex.position[axis] > high[axis] ? vertex.position[axis] : high[axis];
        }
    }
    positions = lw_json_with(positions, "min", json_pack("[fff]", low[0], low[1], low[2]));
    return lw_json_with(positions, "max", json_pack("[fff]", high[0], high[1], high[2]));
}

/* Makes a mesh of the triangles that were added since the last. Returns its index, or NO_MESH. */
static int finish_mesh(model *out, const char *name, lw_colour colour)
{
    size_t offset = out->taken * sizeof(lw_vertex);
    size_t count = out->mesh.vertices.length / sizeof(lw_vertex) - out->taken;
    if (count == 0)
        return NO_MESH;
    out->taken += count;
    int index = (int)json_array_size(out->meshes);
    out->accessors =
        lw_json_append(out->accessors, with_bounds(accessor(offset, count),
                                                   out->mesh.vertices.data + offset, count));
    out->accessors =
        lw_json_append(out->accessors, accessor(offset + offsetof(lw_vertex, normal), count));
    out->materials = lw_json_append(out->materials, material(name, colour));
    out->meshes = lw_json_append(
        out->meshes, json_pack("{ss s[{s{si si} si}]}", "name", name, "primitives", "attributes",
                               "POSITION", 2 * index, "NORMAL", 2 * index + 1, "material", index));
    return index;
}

static void finish_part(model *out, const char *name, lw_colour colour)
{
    int mesh = finish_mesh(out, name, colour);
    if (mesh != NO_MESH)
        out->nodes = lw_json_append(out->nodes, json_pack("{ss si}", "name", name, "mesh", mesh));
}

/* A quaternion for the turn about the upright that takes +z, which is glTF's front, to `facing`. */
static json_t *rotation_to(lw_point facing)
{
    double cosine = lw_greater(-1, lw_lesser(facing.y, 1));
    return json_pack("[ifif]", 0, copysign(sqrt((1 - cosine) / 2), facing.x), 0,
                     sqrt((1 + cosine) / 2));
}

static json_t *marker(const model *out, const char *name, lw_point at, double height,
                      lw_point facing)
{
    double scale = out->mesh.metres_per_unit;
    json_t *node =
        json_pack("{ss s[fff]}", "name", name, "translation", (at.x - out->mesh.origin.x) * scale,
                  height * scale, (at.y - out->mesh.origin.y) * scale);
    return facing.x != 0 || facing.y != 0 ? lw_json_with(node, "rotation", rotation_to(facing))
                                          : node;
}

static const char *part_name(const lw_shape *shape)
{
    return shape->name ? shape->name : "scenery";
}

static void add_shapes(model *out, lw_arena *arena)
{
    const lw_shape *shapes = out->picture->shapes;
    int count = out->picture->shape_count;
    bool *done = lw_arena_take(arena, (size_t)count, sizeof *done);
    out->mesh.vertices.failed |= !done;
    for (int first = 0; done && first < count; first++) {
        const char *name = part_name(&shapes[first]);
        if (shapes[first].is_marker)
            out->nodes =
                lw_json_append(out->nodes, marker(out, name, shapes[first].points[0],
                                                  shapes[first].base, shapes[first].facing));
        if (done[first] || shapes[first].top <= shapes[first].base)
            continue;
        for (int i = first; i < count; i++) {
            if (shapes[i].top > shapes[i].base && shapes[i].colour == shapes[first].colour &&
                strcmp(part_name(&shapes[i]), name) == 0) {
                lw_mesh_add_shape(&out->mesh, &shapes[i]);
                done[i] = true;
            }
        }
        finish_part(out, name, shapes[first].colour);
    }
}

/* The first tile with the same name and colour. */
static int first_alike(const lw_tileset *tileset, int tile)
{
    int first = 0;
    while (tileset->reliefs[first].colour != tileset->reliefs[tile].colour ||
           strcmp(tileset->tiles[first].name, tileset->tiles[tile].name) != 0)
        first++;
    return first;
}

static void add_layer(model *out, const lw_layer *layer)
{
    const lw_picture *picture = out->picture;
    const lw_tileset *tileset = picture->tileset;
    int parts[UINT8_MAX + 1] = {0};
    for (int tile = 0; tile < tileset->count; tile++)
        parts[tile] = first_alike(tileset, tile);
    for (int part = 0; part < tileset->count; part++) {
        for (int cell = 0; cell < picture->width * picture->height; cell++) {
            if (parts[layer->tiles[cell]] == part)
                lw_mesh_add_column(&out->mesh, picture, layer, cell);
        }
        finish_part(out, tileset->tiles[part].name, tileset->reliefs[part].colour);
    }
}

/* Each is a node of its own, so that a game can take it away. Those of one tile share a mesh. */
static void add_objects(model *out)
{
    const lw_picture *picture = out->picture;
    const lw_tileset *tileset = picture->tileset;
    for (int tile = 0; tile < tileset->count; tile++) {
        const char *name = tileset->tiles[tile].name;
        const char *data = lw_tile_class_of(tileset, tile)->data;
        int mesh = NO_MESH;
        for (int i = 0; i < picture->object_count; i++) {
            const lw_object *object = &picture->objects[i];
            if (object->tile != tile)
                continue;
            if (mesh == NO_MESH) {
                lw_mesh_add_gem(&out->mesh, tileset->reliefs[tile].top);
                mesh = finish_mesh(out, name, tileset->reliefs[tile].colour);
            }
            json_t *node = marker(out, name, (lw_point){object->x + 0.5, object->y + 0.5}, 0,
                                  (lw_point){0, 0});
            node = lw_json_with(node, "mesh", json_integer(mesh));
            if (data)
                node = lw_json_with(
                    node, "extras",
                    json_pack("{so}", "data", json_loads(data, JSON_DECODE_ANY, NULL)));
            out->nodes = lw_json_append(out->nodes, node);
        }
    }
}

/* Takes over the model's lists. Its last node is the root, with all the others as children. */
static json_t *describe(model *out, const lw_document *document)
{
    const char *name = document->generator->name;
    int root = (int)json_array_size(out->nodes);
    json_t *children = json_array();
    for (int i = 0; i < root; i++)
        children = lw_json_append(children, json_integer(i));
    json_t *extras =
        json_pack("{ss ss ss}", "generator", name, "id", document->id.text, "seed", document->seed);
    json_t *nodes = lw_json_append(
        out->nodes, json_pack("{ss so sO}", "name", name, "children", children, "extras", extras));
    json_int_t bytes = (json_int_t)out->mesh.vertices.length;
    return json_pack("{s{ss ss so} si s[{s[i]}] so so so so s[{si sI si si}] s[{sI}]}", "asset",
                     "version", "2.0", "generator", "Levelwright", "extras", extras, "scene", 0,
                     "scenes", "nodes", root, "nodes", nodes, "meshes", out->meshes, "materials",
                     out->materials, "accessors", out->accessors, "bufferViews", "buffer", 0,
                     "byteLength", bytes, "byteStride", (int)sizeof(lw_vertex), "target",
                     GL_ARRAY_BUFFER, "buffers", "byteLength", bytes);
}

/* glTF is little-endian, whatever the machine is. */
static void add_word(lw_buffer *buffer, size_t word)
{
    const uint8_t bytes[WORD] = {(uint8_t)word, (uint8_t)(word >> 8), (uint8_t)(word >> 16),
                                 (uint8_t)(word >> 24)};
    lw_buffer_add(buffer, bytes, WORD);
}

static void pack(lw_buffer *buffer, lw_buffer *json, const lw_buffer *binary)
{
    lw_buffer_add(json, "   ", lw_round_up(json->length, WORD) - json->length);
    add_word(buffer, GLB_MAGIC);
    add_word(buffer, GLB_VERSION);
    add_word(buffer, HEADER_BYTES + 2 * CHUNK_HEADER_BYTES + json->length + binary->length);
    add_word(buffer, json->length);
    add_word(buffer, JSON_CHUNK);
    lw_buffer_add(buffer, json->data, json->length);
    add_word(buffer, binary->length);
    add_word(buffer, BINARY_CHUNK);
    for (size_t offset = 0; offset < binary->length; offset += WORD) {
        uint32_t word = 0;
        memcpy(&word, binary->data + offset, WORD);
        add_word(buffer, word);
    }
    buffer->failed |= json->failed || binary->failed;
}

void lw_write_glb(lw_buffer *buffer, const lw_drawing *drawing)
{
    const lw_picture *picture = drawing->picture;
    model out = {
        .picture = picture,
        .mesh = {.origin = picture->model_origin,
                 .metres_per_unit = picture->metres_per_unit > 0 ? picture->metres_per_unit : 1},
        .nodes = json_array(),
        .meshes = json_array(),
        .materials = json_array(),
        .accessors = json_array(),
    };
    if (picture->tileset && picture->tileset->reliefs) {
        for (int i = 0; i < picture->layer_count; i++)
            add_layer(&out, &picture->layers[i]);
        add_objects(&out);
    }
    lw_arena arena = {0};
    add_shapes(&out, &arena);
    lw_arena_free(&arena);

    lw_buffer json = {0};
    lw_json_write(&json, describe(&out, drawing->document));
    pack(buffer, &json, &out.mesh.vertices);
    lw_buffer_free(&json);
    lw_buffer_free(&out.mesh.vertices);
}
