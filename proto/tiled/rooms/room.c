#include "proto/tiled/rooms/room.h"

#include "core/geometry/vector.h"
#include "core/grid/cell.h"
#include "proto/base/text.h"
#include "proto/tiled/files/layer_data.h"
#include "proto/tiled/rooms/rotation.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_CELLS = 1 << 21, /* of all layers together */
    MOST_TILESETS = 64,
    FARTHEST = 1 << 20, /* in cells from the origin */
    DECORATION = 1,     /* in place of a symbol, for a tile that has no class */
};

typedef struct mark {
    lw_spot at;
    char symbol;
} mark;

typedef struct room {
    const lw_room_legend *legend;
    lw_spot tile_size;
    json_t *tilesets; /* each with its `firstgid`, those in other files too */
    json_t *classes;  /* by the bytes of a gid */
    lw_buffer marks;  /* bottom layer first */
    size_t cells;
} room;

static bool add_tileset(room *self, const json_t *entry, const lw_game_files *files,
                        const char *path, lw_error *error)
{
    const char *source = lw_json_string_at(entry, "source");
    char other[LW_GAME_PATH_SIZE];
    int first = 0;
    if (!lw_tiled_integer(entry, "firstgid", 1, LW_GID_TILE_MASK, &first, error) ||
        (source[0] && !lw_game_path(path, source, other, error)))
        return false;
    json_t *tileset =
        source[0] ? lw_tiled_read(files, other, "tileset", error) : json_incref((json_t *)entry);
    if (!tileset)
        return lw_fail_in(error, other);
    self->tilesets =
        lw_json_append(self->tilesets, lw_json_with(tileset, "firstgid", json_integer(first)));
    if (!self->tilesets)
        return lw_fail_memory(error);

    const json_t *tiles = json_object_get(tileset, "tiles");
    for (size_t i = 0; i < json_array_size(tiles); i++) {
        const json_t *tile = json_array_get(tiles, i);
        int gid = 0;
        if (!lw_tiled_integer(tile, "id", 0, LW_GID_TILE_MASK, &gid, error))
            return false;
        gid += first;
        if (json_object_setn_new_nocheck(self->classes, (const char *)&gid, sizeof gid,
                                         json_string(lw_tiled_class(tile))) != 0)
            return lw_fail_memory(error);
    }
    return true;
}

static const char *class_of(const room *self, lw_gid gid)
{
    int tile = lw_gid_tile(gid);
    const char *class =
        json_string_value(json_object_getn(self->classes, (const char *)&tile, sizeof tile));
    return class ? class : "";
}

static const char *symbol_for(const json_t *symbols, const char *class, lw_guess *guess)
{
    const char *symbol = json_string_value(json_object_get(symbols, class));
    for (void *at = json_object_iter((json_t *)symbols); at && !symbol;
         at = json_object_iter_next((json_t *)symbols, at)) {
        const char *name = json_object_iter_key(at);
        if (lw_names_match(class, name))
            symbol = json_string_value(json_object_iter_value(at));
        else if (name[1] != '\0')
            lw_guess_offer(guess, name, name);
    }
    return symbol;
}

static bool add_mark(room *self, const char *class, lw_spot at, lw_error *error)
{
    mark added = {.at = at, .symbol = DECORATION};
    if (class[0]) {
        lw_guess guess = {.typed = class};
        const char *symbol = symbol_for(self->legend->symbols, class, &guess);
        if (!symbol)
            return lw_fail(error, LW_INVALID_VALUE, "class",
                           "The cell [%d, %d] has the class \"%.48s\", which names no tile of the "
                           "preset. The nearest is \"%s\".",
                           at.x, at.y, class, guess.best);
        added.symbol = symbol[0];
    }
    lw_buffer_add(&self->marks, &added, sizeof added);
    return lw_buffer_ok(&self->marks, error);
}

static double number_at(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

static bool cell_at(const room *self, lw_point pixels, lw_spot *cell, lw_error *error)
{
    lw_point cells = {floor(pixels.x / self->tile_size.x), floor(pixels.y / self->tile_size.y)};
    if (!(fabs(cells.x) <= FARTHEST && fabs(cells.y) <= FARTHEST))
        return lw_fail(error, LW_INVALID_VALUE, NULL, "It lies too far from the map.");
    *cell = (lw_spot){(int)cells.x, (int)cells.y};
    return true;
}

/* `block` is the layer itself, or one of its chunks. */
static bool read_block(room *self, const json_t *layer, const json_t *block, lw_spot shift,
                       lw_error *error)
{
    lw_rect area = {0};
    if (!lw_tiled_integer(block, "x", -FARTHEST, FARTHEST, &area.x, error) ||
        !lw_tiled_integer(block, "y", -FARTHEST, FARTHEST, &area.y, error) ||
        !lw_tiled_integer(block, "width", 1, FARTHEST, &area.width, error) ||
        !lw_tiled_integer(block, "height", 1, FARTHEST, &area.height, error))
        return false;
    size_t count = (size_t)area.width * (size_t)area.height;
    self->cells += count;
    if (self->cells > MOST_CELLS)
        return lw_fail(error, LW_BODY_TOO_LARGE, "width",
                       "With its %d x %d, the layers have more than %d cells. Crop the map.",
                       area.width, area.height, MOST_CELLS);
    lw_gid *gids = calloc(count, sizeof *gids);
    if (!gids)
        return lw_fail_memory(error);
    bool read = lw_layer_data_read(layer, json_object_get(block, "data"), gids, count, error);
    for (int i = 0; read && i < (int)count; i++) {
        lw_spot at = {shift.x + area.x + i % area.width, shift.y + area.y + i / area.width};
        read = gids[i] == 0 || add_mark(self, class_of(self, gids[i]), at, error);
    }
    free(gids);
    return read;
}

static bool read_tiles(room *self, const json_t *layer, lw_point offset, lw_error *error)
{
    const json_t *chunks = json_object_get(layer, "chunks");
    lw_point middle = {offset.x + self->tile_size.x / 2.0, offset.y + self->tile_size.y / 2.0};
    lw_spot shift = {0};
    bool read = cell_at(self, middle, &shift, error);
    for (size_t i = 0; read && i < json_array_size(chunks); i++)
        read = read_block(self, layer, json_array_get(chunks, i), shift, error);
    bool is_empty = !json_object_get(layer, "data"); /* as a layer of an infinite map may be */
    return read && (chunks || is_empty || read_block(self, layer, layer, shift, error));
}

/* From a tile object's position to its middle, as shares of its size. */
static lw_point reach_of(const room *self, lw_gid gid)
{
    const char *alignment = "";
    for (size_t i = 0; i < json_array_size(self->tilesets); i++) {
        const json_t *tileset = json_array_get(self->tilesets, i);
        if (number_at(tileset, "firstgid") <= lw_gid_tile(gid))
            alignment = lw_json_string_at(tileset, "objectalignment");
    }
    if (alignment[0] == '\0' || strcmp(alignment, "unspecified") == 0)
        alignment = "bottomleft";
    return (lw_point){
        ((strstr(alignment, "left") != NULL) - (strstr(alignment, "right") != NULL)) / 2.0,
        ((strstr(alignment, "top") != NULL) - (strstr(alignment, "bottom") != NULL)) / 2.0};
}

static bool read_object(room *self, const json_t *object, lw_point offset, lw_error *error)
{
    if (json_object_get(object, "template"))
        return lw_fail(error, LW_INVALID_VALUE, "template",
                       "Object %g comes from a template. Detach it in Tiled.",
                       number_at(object, "id"));
    const json_t *number = lw_json_given(object, "gid");
    if (number && !lw_tiled_is_whole(number, 0, UINT32_MAX))
        return lw_fail(error, LW_INVALID_VALUE, "gid", "The gid of object %g is no tile's number.",
                       number_at(object, "id"));
    lw_gid gid = (lw_gid)json_number_value(number);
    const char *class = lw_tiled_class(object)[0] ? lw_tiled_class(object) : class_of(self, gid);
    if (class[0] == '\0' || (gid == 0 && !json_is_true(json_object_get(object, "point"))))
        return true;
    lw_point reach = reach_of(self, gid);
    lw_point across = lw_tiled_direction(number_at(object, "rotation"));
    lw_point middle = {offset.x + number_at(object, "x"), offset.y + number_at(object, "y")};
    middle = lw_moved(middle, across, reach.x * number_at(object, "width"));
    middle =
        lw_moved(middle, (lw_point){-across.y, across.x}, reach.y * number_at(object, "height"));
    lw_spot cell = {0};
    return cell_at(self, middle, &cell, error) && add_mark(self, class, cell, error);
}

static bool read_layers(room *self, const json_t *group, lw_point offset, lw_error *error)
{
    const json_t *layers = json_object_get(group, "layers");
    for (size_t index = 0; index < json_array_size(layers); index++) {
        const json_t *layer = json_array_get(layers, index);
        const json_t *objects = json_object_get(layer, "objects");
        lw_point moved = {offset.x + number_at(layer, "offsetx"),
                          offset.y + number_at(layer, "offsety")};
        bool read = read_layers(self, layer, moved, error) && read_tiles(self, layer, moved, error);
        for (size_t i = 0; read && i < json_array_size(objects); i++)
            read = read_object(self, json_array_get(objects, i), moved, error);
        if (!read) {
            char place[LW_FIELD_PATH_SIZE];
            snprintf(place, sizeof place, "layer \"%.60s\"", lw_json_string_at(layer, "name"));
            return lw_fail_in(error, place);
        }
    }
    return true;
}

static const mark *marks_of(const room *self, size_t *count)
{
    *count = self->marks.length / sizeof(mark);
    return (const mark *)(const void *)self->marks.data;
}

static lw_rect bounds_of_marks(const room *self)
{
    size_t count = 0;
    const mark *marks = marks_of(self, &count);
    lw_spot low = {INT32_MAX, INT32_MAX};
    lw_spot high = {INT32_MIN, INT32_MIN};
    for (size_t i = 0; i < count; i++) {
        low = (lw_spot){lw_min(low.x, marks[i].at.x), lw_min(low.y, marks[i].at.y)};
        high = (lw_spot){lw_max(high.x, marks[i].at.x), lw_max(high.y, marks[i].at.y)};
    }
    return count > 0 ? (lw_rect){low.x, low.y, high.x - low.x + 1, high.y - low.y + 1}
                     : (lw_rect){0};
}

/* `cells` start as zeros. */
static bool fill_cells(const room *self, lw_rect bounds, char *cells, lw_error *error)
{
    size_t count = 0;
    const mark *marks = marks_of(self, &count);
    for (const mark *each = marks; count > 0; each++, count--) {
        if (!lw_rect_holds(bounds, each->at))
            return lw_fail(error, LW_INVALID_VALUE, NULL, "The cell [%d, %d] is outside the map.",
                           each->at.x, each->at.y);
        char *cell = &cells[(each->at.y - bounds.y) * bounds.width + each->at.x - bounds.x];
        if (each->symbol != DECORATION || *cell == '\0')
            *cell = each->symbol;
    }
    for (int i = 0; i < bounds.width * bounds.height; i++) {
        if (cells[i] == '\0')
            cells[i] = self->legend->blank;
        if (cells[i] == '\0' || cells[i] == DECORATION)
            return lw_fail(error, LW_INVALID_VALUE, "class",
                           "The cell [%d, %d] has no tile with a class. Give its tile one in the "
                           "tileset, such as wall or floor.",
                           bounds.x + i % bounds.width, bounds.y + i / bounds.width);
    }
    return true;
}

static json_t *rows_of(const room *self, lw_rect bounds, lw_error *error)
{
    int most = self->legend->most_side;
    if (bounds.width < 1 || bounds.width > most || bounds.height > most) {
        lw_fail(error, LW_INVALID_VALUE, NULL,
                "The room is %d x %d cells, and each side must have 1 to %d.", bounds.width,
                bounds.height, most);
        return NULL;
    }
    char *cells = calloc((size_t)bounds.height, (size_t)bounds.width);
    json_t *rows = NULL;
    if (!cells || fill_cells(self, bounds, cells, error)) {
        rows = cells ? json_array() : NULL;
        for (int y = 0; rows && y < bounds.height; y++)
            rows = lw_json_append(
                rows, json_stringn(cells + (ptrdiff_t)y * bounds.width, (size_t)bounds.width));
        if (!rows)
            lw_fail_memory(error);
    }
    free(cells);
    return rows;
}

static bool read_map(room *self, const json_t *map, const lw_game_files *files, const char *path,
                     lw_rect *bounds, lw_error *error)
{
    const json_t *tilesets = json_object_get(map, "tilesets");
    if (strcmp(lw_json_string_at(map, "orientation"), "orthogonal") != 0)
        return lw_fail(error, LW_INVALID_VALUE, "orientation", "orientation must be orthogonal.");
    if (json_array_size(tilesets) > MOST_TILESETS)
        return lw_fail(error, LW_INVALID_VALUE, "tilesets", "A room has at most %d tilesets.",
                       MOST_TILESETS);
    bool read = lw_tiled_integer(map, "tilewidth", 1, FARTHEST, &self->tile_size.x, error) &&
                lw_tiled_integer(map, "tileheight", 1, FARTHEST, &self->tile_size.y, error);
    for (size_t i = 0; read && i < json_array_size(tilesets); i++)
        read = add_tileset(self, json_array_get(tilesets, i), files, path, error);
    if (!read || !read_layers(self, map, (lw_point){0, 0}, error))
        return false;
    if (self->legend->is_cropped || json_is_true(json_object_get(map, "infinite"))) {
        *bounds = bounds_of_marks(self);
        return true;
    }
    return lw_tiled_integer(map, "width", 1, FARTHEST, &bounds->width, error) &&
           lw_tiled_integer(map, "height", 1, FARTHEST, &bounds->height, error);
}

json_t *lw_tiled_room_read(const lw_game_files *files, const char *path,
                           const lw_room_legend *legend, lw_error *error)
{
    json_t *map = lw_tiled_read(files, path, "map", error);
    room self = {.legend = legend, .tilesets = json_array(), .classes = json_object()};
    lw_rect bounds = {0};
    json_t *rows = map && read_map(&self, map, files, path, &bounds, error)
                       ? rows_of(&self, bounds, error)
                       : NULL;
    json_decref(map);
    json_decref(self.tilesets);
    json_decref(self.classes);
    lw_buffer_free(&self.marks);
    return rows;
}
