/* A level as a Tiled map. Its pieces are built in Tiled's JSON form, from which the XML follows. */
#include "proto/fields/fields.h"
#include "proto/formats/picture_json.h"
#include "proto/formats/writers.h"
#include "proto/tiled/files/properties.h"
#include "proto/tiled/files/syntax.h"

#include <math.h>
#include <stdlib.h>

#define TILED_VERSION "1.8"

typedef struct builder {
    const lw_tiled_syntax *syntax;
    lw_tiled_writer writer;
    const lw_drawing *drawing;
    const lw_document *document;
    const lw_picture *picture;
    const lw_tiling *tiling;
    int zoom;      /* tiles to the side of a cell */
    lw_spot tile;  /* in pixels */
    lw_spot cell;  /* likewise */
    json_t *rooms; /* as the document has them, or NULL */
    int next_object;
} builder;

/* A user's data has the last word, so it can say that a tile is a hazard. */
static json_t *values_of(const lw_tile_class *class)
{
    json_t *values =
        json_pack("{sb sb sb ss* ss*}", "solid", class->solid, "hazard", class->hazard, "ladder",
                  class->ladder, "role", class->role, "opened_by", class->opened_by);
    if (!class->data)
        return values;
    json_t *data = json_loads(class->data, JSON_DECODE_ANY, NULL);
    return lw_json_merge(values, json_is_object(data) ? data : json_pack("{so}", "data", data));
}

static json_t *object_json(int id, const char *name, const char *type, lw_point at, lw_point size)
{
    return json_pack("{si ss ss sf sf sf sf si sb}", "id", id, "name", name, "type", type, "x",
                     at.x, "y", at.y, "width", size.x, "height", size.y, "rotation", 0, "visible",
                     true);
}

static json_t *layer_json(int id, const char *name, const char *type, bool visible)
{
    return json_pack("{si ss ss si si si sb}", "id", id, "name", name, "type", type, "x", 0, "y", 0,
                     "opacity", 1, "visible", visible);
}

static json_t *object_layer(int id, const char *name, bool visible)
{
    return lw_json_with(layer_json(id, name, "objectgroup", visible), "draworder",
                        json_string("topdown"));
}

static json_t *tile_json(const builder *map, int index)
{
    const lw_tileset *tileset = map->picture->tileset;
    const lw_tile *tile = &tileset->tiles[index];
    json_t *values = lw_json_merge(json_pack("{si}", "variant", tile->variant),
                                   values_of(lw_tile_class_of(tileset, index)));
    bool solid = json_is_true(json_object_get(values, "solid"));
    json_t *made = json_pack("{si ss so}", "id", index, "type", tile->name, "properties",
                             lw_tiled_properties(values));
    if (!solid)
        return made;
    json_t *whole = object_json(1, "", "", (lw_point){0, 0}, (lw_point){map->tile.x, map->tile.y});
    return lw_json_with(
        made, "objectgroup",
        lw_json_with(object_layer(1, "", true), "objects", json_pack("[o]", whole)));
}

/* Images that differ have different names, so that any maps can lie in one folder. */
static json_t *image_name(const builder *map)
{
    const lw_tileset *tileset = map->picture->tileset;
    const char *name = map->document->generator->name;
    if (!tileset->from_request && map->tile.x == LW_TILE_PIXELS && map->tile.y == LW_TILE_PIXELS)
        return json_sprintf("%s.png", name);
    lw_id digest = lw_tileset_digest(tileset, map->tile.x, map->tile.y);
    return digest.text[0] ? json_sprintf("%s-%.8s.png", name, digest.text) : NULL;
}

static json_t *tilesets_json(const builder *map)
{
    if (!map->picture->tileset)
        return json_array();
    const char *name = map->document->generator->name;
    int count = map->picture->tileset->count;
    json_t *tiles = json_array();
    for (int i = 0; i < count; i++)
        tiles = lw_json_append(tiles, tile_json(map, i));
    json_t *tilesets =
        json_pack("[{si ss so si si si si si si si si so}]", "firstgid", 1, "name", name, "image",
                  image_name(map), "imagewidth", count * map->tile.x, "imageheight", map->tile.y,
                  "tilewidth", map->tile.x, "tileheight", map->tile.y, "tilecount", count,
                  "columns", count, "margin", 0, "spacing", 0, "tiles", tiles);
    if (!map->tiling)
        return tilesets;

    /* Engines find a tileset by its name, and a game may well call its own "dungeon". */
    const lw_game_tileset *game = map->tiling->tileset;
    json_t *heading = json_pack("{si ss+}", "firstgid", count + 1, "name", game->name,
                                strcmp(game->name, name) == 0 ? "-art" : "");
    return lw_json_append(tilesets, lw_json_merge(heading, json_incref(game->embedded)));
}

static void write_tile_layer(builder *map, int id, const char *name, bool visible,
                             const lw_gid *gids)
{
    json_t *size = json_pack("{si si}", "width", map->picture->width * map->zoom, "height",
                             map->picture->height * map->zoom);
    map->syntax->tile_layer(&map->writer,
                            lw_json_merge(layer_json(id, name, "tilelayer", visible), size), gids);
}

/* Under a game's art the level's own layer is hidden, but still says what each cell does. */
static void write_own_layer(builder *map, int id, const lw_layer *layer)
{
    int width = map->picture->width * map->zoom;
    int height = map->picture->height * map->zoom;
    lw_gid *gids = calloc((size_t)width * (size_t)height, sizeof *gids);
    if (!gids) {
        map->writer.buffer->failed = true;
        return;
    }
    for (int i = 0; i < width * height; i++) {
        int cell = i / width / map->zoom * map->picture->width + i % width / map->zoom;
        gids[i] = layer->tiles[cell] + 1U;
    }
    write_tile_layer(map, id, map->tiling ? "ground" : layer->name, !map->tiling, gids);
    free(gids);
}

/* To a sixteenth of a pixel, which both forms write exactly and briefly. */
static lw_point in_pixels(const builder *map, double x, double y)
{
    return (lw_point){floor(x * map->cell.x * 16 + 0.5) / 16,
                      floor(y * map->cell.y * 16 + 0.5) / 16};
}

static json_t *shape_json(const builder *map, int id, const lw_shape *shape)
{
    if (shape->kind == LW_DISC) {
        double radius = shape->size / 2;
        lw_point corner = in_pixels(map, shape->points->x - radius, shape->points->y - radius);
        return lw_json_with(object_json(id, shape->name, shape->name, corner,
                                        in_pixels(map, shape->size, shape->size)),
                            "ellipse", json_true());
    }
    json_t *points = json_array();
    for (int i = 0; i < shape->point_count; i++) {
        lw_point point = in_pixels(map, shape->points[i].x, shape->points[i].y);
        points = lw_json_append(points, json_pack("{sf sf}", "x", point.x, "y", point.y));
    }
    return lw_json_with(
        object_json(id, shape->name, shape->name, (lw_point){0, 0}, (lw_point){0, 0}),
        shape->kind == LW_POLYGON ? "polygon" : "polyline", points);
}

/* Mere decoration is left out, though it uses up an id. */
static void write_shapes(builder *map)
{
    for (int i = 0; i < map->picture->shape_count && lw_drawing_goes_on(map->drawing); i++) {
        const lw_shape *shape = &map->picture->shapes[i];
        int id = map->next_object++;
        if (shape->name)
            map->syntax->object(&map->writer, shape_json(map, id, shape), NULL);
    }
}

static int count_objects(const lw_picture *picture)
{
    return picture->tileset ? picture->object_count : 0;
}

static lw_gid gid_of(const builder *map, int object)
{
    return map->tiling ? map->tiling->objects[object]
                       : (lw_gid)map->picture->objects[object].tile + 1;
}

/* Tiled places a tile object by its bottom left corner, and turns it about that. */
static json_t *tile_object_json(const builder *map, int id, const char *name, int index)
{
    static const lw_spot PIVOTS[LW_DIRECTIONS] = {{0, 1}, {0, 0}, {1, 0}, {1, 1}}; /* by turns */
    const int quarter_turn = 90;
    const lw_object *object = &map->picture->objects[index];
    lw_spot cells = object->sprite ? object->sprite->size : (lw_spot){1, 1};
    int turns = object->sprite ? lw_sprite_turns(object->sprite) : 0;
    lw_point pivot = in_pixels(map, object->x + PIVOTS[turns].x * cells.x,
                               object->y + PIVOTS[turns].y * cells.y);
    lw_point size = in_pixels(map, cells.x, cells.y);
    json_t *made =
        object_json(id, name, name, pivot, turns % 2 ? (lw_point){size.y, size.x} : size);
    if (turns > 0)
        made = lw_json_with(made, "rotation", json_integer((json_int_t)turns * quarter_turn));
    return lw_json_with(made, "gid", json_integer(gid_of(map, index)));
}

/* A drawing's cells are in the tile layers, so it is only the rectangle round them. */
static json_t *placed_json(builder *map, int index)
{
    const lw_object *object = &map->picture->objects[index];
    const char *name = map->picture->tileset->tiles[object->tile].name;
    int id = map->next_object++;
    if (!lw_object_is_drawing(object))
        return tile_object_json(map, id, name, index);
    return object_json(id, name, name, in_pixels(map, object->x, object->y),
                       in_pixels(map, object->sprite->size.x, object->sprite->size.y));
}

/* Each repeats its tile's properties, which not every engine hands down, and which a game's own
 * tile lacks. */
static void write_objects(builder *map)
{
    const lw_tileset *tileset = map->picture->tileset;
    lw_buffer properties[UINT8_MAX + 1] = {0}; /* by tile */
    for (int i = 0; i < count_objects(map->picture) && lw_drawing_goes_on(map->drawing); i++) {
        const lw_object *object = &map->picture->objects[i];
        lw_buffer own = {0};
        lw_buffer *written = lw_object_has_traits(object) ? &own : &properties[object->tile];
        if (written->length == 0) {
            json_t *values = lw_json_merge(lw_object_traits(object),
                                           values_of(lw_tile_class_of(tileset, object->tile)));
            map->syntax->properties(&map->writer, lw_tiled_properties(values), written);
        }
        map->syntax->object(&map->writer, placed_json(map, i), written);
        lw_buffer_free(&own);
    }
    for (int tile = 0; tile < LW_COUNT(properties); tile++)
        lw_buffer_free(&properties[tile]);
}

static bool has_drawn_bodies(const lw_picture *picture)
{
    for (int i = 0; i < picture->sprite_count; i++) {
        if (picture->sprites[i].drawing >= 0 && picture->sprites[i].body_count > 0)
            return true;
    }
    return false;
}

/* The cells of drawings that are the object itself, as of a sofa that goes round a corner. */
static void write_drawn_bodies(builder *map, int id)
{
    const lw_picture *picture = map->picture;
    int zoom = map->zoom;
    int width = picture->width * zoom;
    lw_gid *gids = calloc((size_t)width * (size_t)zoom, (size_t)picture->height * sizeof *gids);
    if (!gids) {
        map->writer.buffer->failed = true;
        return;
    }
    for (int i = 0; i < picture->object_count; i++) {
        const lw_object *object = &picture->objects[i];
        for (int part = 0; lw_object_is_drawing(object) && part < object->sprite->body_count;
             part++) {
            lw_rect run = object->sprite->body[part];
            int first = ((object->y + run.y) * width + object->x + run.x) * zoom;
            for (int tile = 0; tile < run.width * run.height * zoom * zoom; tile++)
                gids[first + tile / (run.width * zoom) * width + tile % (run.width * zoom)] =
                    gid_of(map, i);
        }
    }
    write_tile_layer(map, id, "drawings", true, gids);
    free(gids);
}

/* Each is a line with a point in the middle of each of its cells. */
static void write_trails(builder *map)
{
    for (int i = 0; i < map->picture->trail_count && lw_drawing_goes_on(map->drawing); i++) {
        const lw_trail *trail = &map->picture->trails[i];
        json_t *points = json_array();
        for (int each = 0; each < trail->cell_count; each++) {
            lw_point point = in_pixels(map, trail->cells[each].x + 0.5, trail->cells[each].y + 0.5);
            points = lw_json_append(points, json_pack("{sf sf}", "x", point.x, "y", point.y));
        }
        json_t *line = object_json(map->next_object++, trail->name, trail->name, (lw_point){0, 0},
                                   (lw_point){0, 0});
        line = lw_json_with(line, "properties",
                            lw_tiled_properties(json_pack("{si}", "path", trail->path)));
        map->syntax->object(&map->writer, lw_json_with(line, "polyline", points), NULL);
    }
}

static json_t *room_json(builder *map, const json_t *room)
{
    lw_rect bounds = {0};
    const char *kind = "";
    json_unpack((json_t *)room, "{s[iiii] ss}", "bounds", &bounds.x, &bounds.y, &bounds.width,
                &bounds.height, "kind", &kind);
    const char *name = json_string_value(json_object_get(room, "name"));
    json_t *values = json_object();
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach ((json_t *)room, key, value) {
        if (!json_is_null(value) && strcmp(key, "bounds") != 0)
            values = lw_json_with(values, key, json_incref(value));
    }
    return lw_json_with(object_json(map->next_object++, name ? name : kind, kind,
                                    in_pixels(map, bounds.x, bounds.y),
                                    in_pixels(map, bounds.width, bounds.height)),
                        "properties", lw_tiled_properties(values));
}

/* The field `rooms` of a level, if they have `bounds`; or NULL. */
static const lw_field *rooms_field(const lw_generator *generator)
{
    const lw_field *field = lw_field_named(generator->level_fields, "rooms", strlen("rooms"));
    return field && field->type == LW_LIST && field->item->type == LW_RECORD &&
                   lw_field_named(field->item->members, "bounds", strlen("bounds"))
               ? field
               : NULL;
}

static void write_rooms(builder *map)
{
    for (size_t i = 0; i < json_array_size(map->rooms) && lw_drawing_goes_on(map->drawing); i++)
        map->syntax->object(&map->writer, room_json(map, json_array_get(map->rooms, i)), NULL);
}

static void write_object_layer(builder *map, json_t *heading, void (*write_items)(builder *map))
{
    map->syntax->open(&map->writer, "objectgroup", heading, "objects");
    write_items(map);
    map->syntax->close(&map->writer, "objectgroup");
}

/* The layers' ids are in an order of their own, so that a game's art changes few of them. */
typedef struct layer_ids {
    int shapes;
    int objects;
    int art[LW_TILING_LAYERS]; /* 0 for one that the map lacks, as with the rest */
    int rooms;
    int drawings;
    int paths;
    int next;
} layer_ids;

static layer_ids number_layers(const builder *map)
{
    layer_ids ids = {.next = map->picture->layer_count + 1};
    ids.shapes = ids.next++;
    ids.objects = ids.next++;
    for (int i = 0; map->tiling && i < LW_TILING_LAYERS; i++) {
        if (map->tiling->layers[i])
            ids.art[i] = ids.next++;
    }
    if (map->rooms)
        ids.rooms = ids.next++;
    if (has_drawn_bodies(map->picture))
        ids.drawings = ids.next++;
    if (map->picture->trail_count > 0)
        ids.paths = ids.next++;
    return ids;
}

static void write_layers(builder *map, const layer_ids *ids)
{
    for (int i = 0; i < map->picture->layer_count; i++)
        write_own_layer(map, i + 1, &map->picture->layers[i]);
    for (int i = 0; map->tiling && i < LW_TILING_LAYERS; i++) {
        if (ids->art[i])
            write_tile_layer(map, ids->art[i], LW_TILING_LAYER_NAMES[i], true,
                             map->tiling->layers[i]);
    }
    if (ids->drawings)
        write_drawn_bodies(map, ids->drawings);
    write_object_layer(map, object_layer(ids->shapes, "shapes", !map->tiling), write_shapes);
    write_object_layer(map, object_layer(ids->objects, "objects", true), write_objects);
    if (ids->paths)
        write_object_layer(map, object_layer(ids->paths, "paths", false), write_trails);
    if (ids->rooms)
        write_object_layer(map, object_layer(ids->rooms, "rooms", false), write_rooms);
}

static json_t *map_values(const builder *map)
{
    const lw_picture *picture = map->picture;
    json_t *values = json_pack("{ss ss ss}", "generator", map->document->generator->name, "id",
                               map->document->id.text, "seed", map->document->seed);
    if (map->tiling)
        return lw_json_with(values, "tiles_per_cell", json_integer(map->zoom));
    if (picture->tileset || picture->metres_per_unit == 0)
        return values;
    return lw_json_merge(values,
                         json_pack("{sf sf sf}", "scale", LW_TILE_PIXELS / picture->metres_per_unit,
                                   "offset_x", LW_TILE_PIXELS * picture->model_origin.x, "offset_y",
                                   LW_TILE_PIXELS * picture->model_origin.y));
}

static json_t *map_heading(const builder *map, int next_layer)
{
    const lw_picture *picture = map->picture;
    int objects = picture->shape_count + count_objects(picture) + picture->trail_count +
                  (int)json_array_size(map->rooms);
    return json_pack(
        "{ss ss ss ss sb si si si si si si so so}", "type", "map", "version", TILED_VERSION,
        "orientation", "orthogonal", "renderorder", "right-down", "infinite", false, "width",
        picture->width * map->zoom, "height", picture->height * map->zoom, "tilewidth", map->tile.x,
        "tileheight", map->tile.y, "nextlayerid", next_layer, "nextobjectid", objects + 1,
        "properties", lw_tiled_properties(map_values(map)), "tilesets", tilesets_json(map));
}

static void write_map(lw_buffer *buffer, const lw_drawing *drawing, const lw_tiled_syntax *syntax)
{
    int zoom = drawing->tiling ? drawing->tiling->zoom : 1;
    lw_spot tile = lw_drawing_tile_size(drawing);
    const lw_field *rooms = rooms_field(drawing->document->generator);
    builder map = {.syntax = syntax,
                   .writer = {.buffer = buffer},
                   .drawing = drawing,
                   .document = drawing->document,
                   .picture = drawing->picture,
                   .tiling = drawing->tiling,
                   .zoom = zoom,
                   .tile = tile,
                   .cell = {zoom * tile.x, zoom * tile.y},
                   .rooms = rooms ? lw_field_write(rooms, drawing->document->level) : NULL,
                   .next_object = 1};
    buffer->failed |= rooms && !map.rooms;
    layer_ids ids = number_layers(&map);
    syntax->open(&map.writer, "map", map_heading(&map, ids.next), "layers");
    write_layers(&map, &ids);
    syntax->close(&map.writer, "map");
    json_decref(map.rooms);
}

void lw_write_tmj(lw_buffer *buffer, const lw_drawing *drawing)
{
    write_map(buffer, drawing, &LW_TILED_JSON);
}

void lw_write_tmx(lw_buffer *buffer, const lw_drawing *drawing)
{
    write_map(buffer, drawing, &LW_TILED_XML);
}
