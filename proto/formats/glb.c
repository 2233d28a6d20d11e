/* Binary glTF 2.0. What has one name and one colour is one mesh, so an engine draws a level in a
 * few calls, and a game finds its parts by name. */
#include "core/base/maths.h"
#include "proto/formats/mesh.h"
#include "proto/formats/picture_json.h"
#include "proto/formats/writers.h"

#include <endian.h>
#include <math.h>

enum {
    GLB_MAGIC = 0x46546c67,
    GLB_VERSION = 2,
    JSON_CHUNK = 0x4e4f534a,
    BINARY_CHUNK = 0x004e4942,
    WORD = 4,
    FILE_LENGTH_WORD = 2,
    JSON_LENGTH_WORD = 3,
    GL_FLOAT = 5126,
    GL_ARRAY_BUFFER = 34962,
    NO_MESH = -1,
};

typedef struct model {
    const lw_drawing *drawing;
    const lw_picture *picture;
    lw_mesh mesh; /* every mesh's vertices, one after another */
    json_t *meshes;
    json_t *materials; /* one for each mesh */
    json_t *accessors; /* two for each mesh */

    /* The nodes of the layers, and then of the shapes. Those of the objects go between them, but
     * can be too many to hold, and are made as they are written. */
    json_t *nodes;
    size_t layer_nodes;
    int object_nodes;
    int gems[UINT8_MAX + 1]; /* for each tile, the mesh of its objects, or NO_MESH */
    int *bodies;             /* likewise for each sprite */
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

static json_t *with_bounds(json_t *positions, const float *low, const float *high)
{
    positions = lw_json_with(positions, "min", json_pack("[fff]", low[0], low[1], low[2]));
    return lw_json_with(positions, "max", json_pack("[fff]", high[0], high[1], high[2]));
}

/* Makes a mesh of the triangles that were added since the last. Returns its index, or NO_MESH. */
static int finish_mesh(model *out, const char *name, lw_colour colour)
{
    size_t count = out->mesh.boxed;
    size_t offset = lw_buffer_size(&out->mesh.vertices) - count * sizeof(lw_vertex);
    if (count == 0)
        return NO_MESH;
    out->mesh.boxed = 0;
    int index = (int)json_array_size(out->meshes);
    out->accessors = lw_json_append(
        out->accessors, with_bounds(accessor(offset, count), out->mesh.low, out->mesh.high));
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
    for (int first = 0; done && first < count && lw_drawing_goes_on(out->drawing); first++) {
        const char *name = part_name(&shapes[first]);
        if (shapes[first].is_marker)
            out->nodes =
                lw_json_append(out->nodes, marker(out, name, shapes[first].points[0],
                                                  shapes[first].base, shapes[first].facing));
        if (done[first] || shapes[first].top <= shapes[first].base)
            continue;
        for (int i = first; i < count && lw_drawing_goes_on(out->drawing); i++) {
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
        if (parts[part] != part)
            continue;
        for (int cell = 0;
             cell < picture->width * picture->height && lw_drawing_goes_on(out->drawing); cell++) {
            if (parts[layer->tiles[cell]] == part)
                lw_mesh_add_column(&out->mesh, picture, layer, cell);
        }
        finish_part(out, tileset->tiles[part].name, tileset->reliefs[part].colour);
    }
}

/* The objects of one tile share a mesh. */
static void add_gems(model *out)
{
    const lw_picture *picture = out->picture;
    const lw_tileset *tileset = picture->tileset;
    bool is_placed[UINT8_MAX + 1] = {0};
    for (int i = 0; i < picture->object_count; i++)
        is_placed[picture->objects[i].tile] |= !picture->objects[i].sprite;
    for (int tile = 0; tile < tileset->count; tile++) {
        if (is_placed[tile])
            lw_mesh_add_gem(&out->mesh, tileset->reliefs[tile].top);
        out->gems[tile] =
            finish_mesh(out, tileset->tiles[tile].name, tileset->reliefs[tile].colour);
    }
    out->object_nodes = picture->object_count;
}

static lw_point front_of(const lw_sprite *sprite)
{
    return (lw_point){LW_STEP_X[sprite->facing], LW_STEP_Y[sprite->facing]};
}

/* A corner of a sprite's cells in the frame of its node, which stands in its middle and turns it.
 */
static lw_point unturned(const model *out, const lw_sprite *sprite, int x, int y)
{
    lw_point front = front_of(sprite);
    lw_point away = {x - sprite->size.x / 2.0, y - sprite->size.y / 2.0};
    return (lw_point){out->mesh.origin.x + away.x * front.y - away.y * front.x,
                      out->mesh.origin.y + away.x * front.x + away.y * front.y};
}

static int add_body(model *out, const lw_object *object)
{
    const lw_tileset *tileset = out->picture->tileset;
    const lw_sprite *sprite = object->sprite;
    for (int i = 0; i < sprite->body_count; i++) {
        lw_rect run = sprite->body[i];
        int right = run.x + run.width;
        int bottom = run.y + run.height;
        lw_mesh_add_shape(&out->mesh, &(lw_shape){.kind = LW_POLYGON,
                                                  .top = tileset->reliefs[object->tile].top,
                                                  LW_POINTS(unturned(out, sprite, run.x, run.y),
                                                            unturned(out, sprite, right, run.y),
                                                            unturned(out, sprite, right, bottom),
                                                            unturned(out, sprite, run.x, bottom))});
    }
    return finish_mesh(out, tileset->tiles[object->tile].name,
                       tileset->reliefs[object->tile].colour);
}

/* The objects of one sprite share a mesh too. */
static void add_bodies(model *out, lw_arena *arena)
{
    const lw_picture *picture = out->picture;
    bool *done = lw_arena_take(arena, (size_t)picture->sprite_count, sizeof *done);
    out->bodies = lw_arena_take(arena, (size_t)picture->sprite_count, sizeof *out->bodies);
    if (!done || !out->bodies) {
        out->mesh.vertices.failed = true;
        out->object_nodes = 0;
        return;
    }
    for (int i = 0; i < picture->object_count && lw_drawing_goes_on(out->drawing); i++) {
        const lw_object *object = &picture->objects[i];
        if (!object->sprite || done[object->sprite - picture->sprites])
            continue;
        done[object->sprite - picture->sprites] = true;
        out->bodies[object->sprite - picture->sprites] = add_body(out, object);
    }
}

/* Each is an empty node that lists its waypoints. */
static void add_trails(model *out)
{
    double scale = out->mesh.metres_per_unit;
    for (int i = 0; i < out->picture->trail_count && lw_drawing_goes_on(out->drawing); i++) {
        const lw_trail *trail = &out->picture->trails[i];
        json_t *points = json_array();
        for (const lw_spot *cell = trail->cells; cell < trail->cells + trail->cell_count; cell++)
            points = lw_json_append(points,
                                    json_pack("[fif]", (cell->x + 0.5 - out->mesh.origin.x) * scale,
                                              0, (cell->y + 0.5 - out->mesh.origin.y) * scale));
        out->nodes =
            lw_json_append(out->nodes, json_pack("{ss s{si so}}", "name", trail->name, "extras",
                                                 "path", trail->path, "waypoints", points));
    }
}

/* It stands on its ground, or floats over what is sunk. A drawing stands on the floor. */
static json_t *object_node(const model *out, const lw_object *object)
{
    const lw_picture *picture = out->picture;
    const lw_sprite *sprite = object->sprite;
    int ground = picture->layers->tiles[object->y * picture->width + object->x];
    double height =
        lw_object_is_drawing(object) ? 0 : lw_greater(picture->tileset->reliefs[ground].top, 0);
    lw_spot size = sprite ? sprite->size : (lw_spot){1, 1};
    json_t *node = marker(out, picture->tileset->tiles[object->tile].name,
                          (lw_point){object->x + size.x / 2.0, object->y + size.y / 2.0}, height,
                          sprite ? front_of(sprite) : (lw_point){0, 0});
    int mesh = sprite ? out->bodies[sprite - picture->sprites] : out->gems[object->tile];
    return mesh == NO_MESH ? node : lw_json_with(node, "mesh", json_integer(mesh));
}

/* Adds `extras` to the node that was just written. `data` is JSON, or empty. */
static void write_extras(lw_buffer *buffer, const lw_object *object, const lw_buffer *data)
{
    bool has_traits = lw_object_has_traits(object);
    if (!has_traits && data->length == 0)
        return;
    lw_json_reopen(buffer, "extras");
    if (has_traits)
        lw_json_write(buffer, lw_object_traits(object));
    if (data->length > 0) {
        if (has_traits)
            lw_json_reopen(buffer, "data");
        else
            lw_buffer_text(buffer, "{\"data\":");
        lw_buffer_append(buffer, data);
        lw_buffer_text(buffer, "}");
    }
    lw_buffer_text(buffer, "}");
}

/* Each is a node of its own, so that a game can take it away. A comma follows each. */
static void write_objects(lw_buffer *buffer, const model *out, int tile)
{
    const lw_picture *picture = out->picture;
    const char *data = lw_tile_class_of(picture->tileset, tile)->data;
    lw_buffer written = {0};
    if (data)
        lw_json_write(&written, json_loads(data, JSON_DECODE_ANY, NULL));
    buffer->failed |= written.failed;
    for (int i = 0; i < picture->object_count && lw_drawing_goes_on(out->drawing); i++) {
        const lw_object *object = &picture->objects[i];
        if (object->tile != tile)
            continue;
        lw_json_write(buffer, object_node(out, object));
        write_extras(buffer, object, &written);
        lw_buffer_text(buffer, ",");
    }
    lw_buffer_free(&written);
}

/* Those of `nodes` from `first` up to `end`. A comma follows each. */
static void write_nodes(lw_buffer *buffer, const model *out, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        lw_json_write(buffer, json_incref(json_array_get(out->nodes, i)));
        lw_buffer_text(buffer, ",");
    }
}

/* The root is the last node, and has all the others as children. */
static json_t *root_node(const char *name, int index, json_t *extras)
{
    json_t *children = json_array();
    for (int i = 0; i < index; i++)
        children = lw_json_append(children, json_integer(i));
    return json_pack("{ss so so}", "name", name, "children", children, "extras", extras);
}

static void write_member(lw_buffer *buffer, const char *key, json_t *value)
{
    lw_buffer_format(buffer, ",\"%s\":", key);
    lw_json_write(buffer, value);
}

/* Takes over the model's lists. */
static void describe(lw_buffer *buffer, model *out)
{
    const lw_document *document = out->drawing->document;
    const char *name = document->generator->name;
    int root = (int)json_array_size(out->nodes) + out->object_nodes;
    json_t *extras =
        json_pack("{ss ss ss}", "generator", name, "id", document->id.text, "seed", document->seed);
    lw_json_write(buffer,
                  json_pack("{s{ss ss sO} si s[{s[i]}]}", "asset", "version", "2.0", "generator",
                            "Levelwright", "extras", extras, "scene", 0, "scenes", "nodes", root));

    lw_json_reopen(buffer, "nodes");
    lw_buffer_text(buffer, "[");
    write_nodes(buffer, out, 0, out->layer_nodes);
    for (int tile = 0; out->object_nodes > 0 && tile < out->picture->tileset->count; tile++)
        write_objects(buffer, out, tile);
    write_nodes(buffer, out, out->layer_nodes, json_array_size(out->nodes));
    lw_json_write(buffer, root_node(name, root, extras));
    lw_buffer_text(buffer, "]");
    buffer->failed |= !out->nodes;
    json_decref(out->nodes);

    json_int_t bytes = (json_int_t)lw_buffer_size(&out->mesh.vertices);
    write_member(buffer, "meshes", out->meshes);
    write_member(buffer, "materials", out->materials);
    write_member(buffer, "accessors", out->accessors);
    write_member(buffer, "bufferViews",
                 json_pack("[{si sI si si}]", "buffer", 0, "byteLength", bytes, "byteStride",
                           (int)sizeof(lw_vertex), "target", GL_ARRAY_BUFFER));
    write_member(buffer, "buffers", json_pack("[{sI}]", "byteLength", bytes));
    lw_buffer_text(buffer, "}");
}

/* glTF is little-endian, whatever the machine is. */
static void add_word(lw_buffer *buffer, size_t word)
{
    uint32_t stored = htole32((uint32_t)word);
    lw_buffer_add(buffer, &stored, WORD);
}

static void write_binary_chunk(lw_buffer *buffer, const lw_buffer *binary)
{
    add_word(buffer, lw_buffer_size(binary));
    add_word(buffer, BINARY_CHUNK);
    for (size_t offset = 0; offset < binary->length; offset += WORD) {
        uint32_t word = 0;
        memcpy(&word, binary->data + offset, WORD);
        add_word(buffer, word);
    }
    buffer->dropped += binary->dropped;
    buffer->failed |= binary->failed;
}

/* The file begins with two lengths, so its header is filled in last. */
static void pack(lw_buffer *buffer, model *out)
{
    uint32_t header[] = {htole32(GLB_MAGIC), htole32(GLB_VERSION), 0, 0, htole32(JSON_CHUNK)};
    lw_buffer_add(buffer, header, sizeof header);
    describe(buffer, out);
    size_t described = lw_buffer_size(buffer);
    lw_buffer_add(buffer, "   ", lw_round_up(described, WORD) - described);
    header[JSON_LENGTH_WORD] = htole32((uint32_t)(lw_buffer_size(buffer) - sizeof header));
    write_binary_chunk(buffer, &out->mesh.vertices);
    header[FILE_LENGTH_WORD] = htole32((uint32_t)lw_buffer_size(buffer));
    if (!buffer->failed && buffer->dropped == 0)
        memcpy(buffer->data, header, sizeof header);
}

void lw_write_glb(lw_buffer *buffer, const lw_drawing *drawing)
{
    const lw_picture *picture = drawing->picture;
    model out = {
        .drawing = drawing,
        .picture = picture,
        .mesh = {.origin = picture->model_origin,
                 .metres_per_unit = picture->metres_per_unit > 0 ? picture->metres_per_unit : 1,
                 .vertices = {.most = buffer->most}},
        .nodes = json_array(),
        .meshes = json_array(),
        .materials = json_array(),
        .accessors = json_array(),
    };
    lw_arena arena = {0};
    if (picture->tileset && picture->tileset->reliefs) {
        for (int i = 0; i < picture->layer_count; i++)
            add_layer(&out, &picture->layers[i]);
        add_gems(&out);
        add_bodies(&out, &arena);
    }
    out.layer_nodes = json_array_size(out.nodes);
    add_shapes(&out, &arena);
    add_trails(&out);
    pack(buffer, &out);
    lw_arena_free(&arena);
    lw_buffer_free(&out.mesh.vertices);
}
