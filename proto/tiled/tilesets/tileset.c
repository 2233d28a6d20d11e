#include "proto/tiled/tilesets/tileset.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_IMAGE_BYTES = 32 << 20,
    MOST_IMAGE_PIXELS = 4096 * 4096,
    MOST_TILE_SIDE = 512,
    MOST_TILES = 1 << 18,
};

static bool decode_image(lw_game_tileset *tileset, lw_error *error)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_memory(&png, tileset->png.data, tileset->png.length))
        return lw_fail(error, LW_UNREADABLE, NULL, "The image must be a PNG: %s.", png.message);
    size_t count = (size_t)png.width * png.height;
    lw_pixel *pixels =
        count <= MOST_IMAGE_PIXELS ? lw_arena_take(&tileset->arena, count, sizeof *pixels) : NULL;
    if (!pixels) {
        png_image_free(&png);
        return count <= MOST_IMAGE_PIXELS
                   ? lw_fail_memory(error)
                   : lw_fail(error, LW_BODY_TOO_LARGE, NULL,
                             "The image has %u x %u pixels, and the limit is 4096 x 4096 in all.",
                             png.width, png.height);
    }
    png.format = PNG_FORMAT_RGBA;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    tileset->image =
        (lw_canvas){.width = (int)png.width, .height = (int)png.height, .pixels = pixels};
    return png_image_finish_read(&png, NULL, pixels, 0, NULL) ||
           lw_fail(error, LW_UNREADABLE, NULL, "The PNG is broken: %s.", png.message);
}

/* `text` is rrggbb, with or without a #. */
static void clear_colour(const lw_canvas *image, const char *text)
{
    unsigned long colour = strtoul(text + (*text == '#'), NULL, 16);
    for (int i = 0; i < image->width * image->height; i++) {
        lw_pixel *pixel = &image->pixels[i];
        if ((unsigned long)(pixel->red << 16 | pixel->green << 8 | pixel->blue) == colour)
            pixel->alpha = 0;
    }
}

/* The image has the last word on how many tiles there are, as it has in Tiled. */
static bool read_grid(lw_game_tileset *tileset, lw_error *error)
{
    const json_t *json = tileset->embedded;
    if (!lw_tiled_integer(json, "tilewidth", 1, MOST_TILE_SIDE, &tileset->tile_size.x, error) ||
        !lw_tiled_integer(json, "tileheight", 1, MOST_TILE_SIDE, &tileset->tile_size.y, error) ||
        !lw_tiled_integer(json, "margin", 0, MOST_TILE_SIDE, &tileset->margin, error) ||
        !lw_tiled_integer(json, "spacing", 0, MOST_TILE_SIDE, &tileset->spacing, error))
        return false;
    int slack = tileset->spacing - tileset->margin;
    int rows = (tileset->image.height + slack) / (tileset->tile_size.y + tileset->spacing);
    tileset->columns = (tileset->image.width + slack) / (tileset->tile_size.x + tileset->spacing);
    tileset->count = lw_max(rows, 0) * lw_max(tileset->columns, 0);
    if (tileset->count < 1 || tileset->count > MOST_TILES)
        return lw_fail(error, LW_INVALID_VALUE, "tilewidth",
                       "An image of %d x %d pixels has %d tiles of %d x %d, and needs 1 to %d.",
                       tileset->image.width, tileset->image.height, tileset->count,
                       tileset->tile_size.x, tileset->tile_size.y, MOST_TILES);
    return true;
}

static bool read_tiles(lw_game_tileset *tileset, lw_error *error)
{
    tileset->tiles = lw_arena_take(&tileset->arena, (size_t)tileset->count, sizeof *tileset->tiles);
    if (!tileset->tiles)
        return lw_fail_memory(error);
    for (int i = 0; i < tileset->count; i++)
        tileset->tiles[i].probability = 1;
    const json_t *list = json_object_get(tileset->embedded, "tiles");
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *json = json_array_get(list, i);
        const json_t *probability = lw_json_given(json, "probability");
        int id = 0;
        if (!lw_tiled_integer(json, "id", 0, INT32_MAX, &id, error))
            return lw_fail_in(error, "tiles");
        if (id >= tileset->count) /* Tiled keeps what it knew of an image that has shrunk. */
            continue;
        tileset->tiles[id].class = lw_tiled_class(json)[0] ? lw_tiled_class(json) : NULL;
        if (probability && (!json_is_number(probability) || json_number_value(probability) < 0))
            return lw_fail(error, LW_INVALID_VALUE, "probability",
                           "The probability of tile %d must be a number from 0 up, not %s.", id,
                           lw_json_quote(probability).text);
        if (probability)
            tileset->tiles[id].probability = json_number_value(probability);
    }
    return true;
}

/* A quarter turn is a diagonal flip and one other, and a half turn is the other two. */
static unsigned allowed_flip_sets(const lw_game_tileset *tileset, const json_t *allowed)
{
    unsigned flips = (json_is_true(json_object_get(allowed, "hflip")) ? LW_FLIP_HORIZONTAL : 0U) |
                     (json_is_true(json_object_get(allowed, "vflip")) ? LW_FLIP_VERTICAL : 0U);
    bool turns = json_is_true(json_object_get(allowed, "rotate"));
    bool square = tileset->tile_size.x == tileset->tile_size.y;
    unsigned sets = 0;
    for (unsigned set = 0; set < LW_FLIP_SETS; set++) {
        bool reached = turns ? flips != 0 || !__builtin_parity(set) : (set & ~flips) == 0;
        sets |= (unsigned)(reached && (square || !(set & LW_FLIP_DIAGONAL))) << set;
    }
    return sets;
}

static bool read_sets(lw_game_tileset *tileset, lw_error *error)
{
    const json_t *allowed = json_object_get(tileset->embedded, "transformations");
    const json_t *list = json_object_get(tileset->embedded, "wangsets");
    tileset->prefers_unflipped = json_is_true(json_object_get(allowed, "preferuntransformed"));
    tileset->set_count = (int)json_array_size(list);
    tileset->sets = lw_arena_take(&tileset->arena, json_array_size(list), sizeof *tileset->sets);
    if (!tileset->sets)
        return lw_fail_memory(error);
    for (int i = 0; i < tileset->set_count; i++) {
        char place[LW_FIELD_PATH_SIZE];
        snprintf(place, sizeof place, "wangsets[%d]", i);
        if (!lw_wang_set_read(&tileset->sets[i], json_array_get(list, (size_t)i), tileset->count,
                              allowed_flip_sets(tileset, allowed), &tileset->arena, error))
            return lw_fail_in(error, place);
    }
    return true;
}

/* What the file says of tiles goes into maps as it is, but for what would shift them off their
 * cells. The rest is spelled out, since engines do not work it out as Tiled does. */
static bool prepare_for_maps(lw_game_tileset *tileset, const char *image, lw_error *error)
{
    static const char *const DROPPED[] = {
        "name",           "firstgid", "type",       "version",         "tiledversion",
        "editorsettings", "source",   "tileoffset", "objectalignment", "grid"};
    for (int i = 0; i < LW_COUNT(DROPPED); i++)
        json_object_del(tileset->embedded, DROPPED[i]);
    const char *clear = lw_json_string_at(tileset->embedded, "transparentcolor");
    json_t *facts =
        json_pack("{ss si si si si si si}", "image", image, "imagewidth", tileset->image.width,
                  "imageheight", tileset->image.height, "tilecount", tileset->count, "columns",
                  tileset->columns, "margin", tileset->margin, "spacing", tileset->spacing);
    if (clear[0]) {
        clear_colour(&tileset->image, clear);
        facts =
            lw_json_with(facts, "transparentcolor", json_sprintf("#%s", clear + (*clear == '#')));
    }
    lw_buffer whole = {.failed = json_object_update_new(tileset->embedded, facts) != 0};
    lw_buffer_add(&whole, tileset->name, strlen(tileset->name) + 1);
    lw_json_write(&whole, json_incref(tileset->embedded));
    lw_buffer_add(&whole, tileset->png.data, tileset->png.length);
    bool written = lw_buffer_ok(&whole, error);
    if (written)
        tileset->digest = lw_id_of(whole.data, whole.length);
    lw_buffer_free(&whole);
    return written;
}

bool lw_game_tileset_read(lw_game_tileset *tileset, const char *name, const lw_game_files *files,
                          const char *path, lw_error *error)
{
    tileset->name = name;
    tileset->embedded = lw_tiled_read(files, path, "tileset", error);
    if (!tileset->embedded)
        return false;
    const char *source = lw_json_string_at(tileset->embedded, "image");
    char image[LW_GAME_PATH_SIZE];
    if (source[0] == '\0')
        return true;
    if (!lw_game_path(path, source, image, error))
        return false;
    if (!files->read(files, image, MOST_IMAGE_BYTES, &tileset->png, error) ||
        !decode_image(tileset, error))
        return lw_fail_in(error, image);
    return read_grid(tileset, error) && read_tiles(tileset, error) && read_sets(tileset, error) &&
           prepare_for_maps(tileset, image, error);
}

void lw_game_tileset_clear(lw_game_tileset *tileset)
{
    json_decref(tileset->embedded);
    lw_buffer_free(&tileset->png);
    lw_arena_free(&tileset->arena);
}

lw_rect lw_game_tile_rect(const lw_game_tileset *tileset, int tile)
{
    lw_spot size = tileset->tile_size;
    return (lw_rect){tileset->margin + tile % tileset->columns * (size.x + tileset->spacing),
                     tileset->margin + tile / tileset->columns * (size.y + tileset->spacing),
                     size.x, size.y};
}

/* Takes over `object`. */
static json_t *keys_of(json_t *object)
{
    json_t *keys = object ? json_array() : NULL;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
        keys = lw_json_append(keys, json_string(json_object_iter_key(at)));
    json_decref(object);
    return keys;
}

json_t *lw_game_tileset_colours(const lw_game_tileset *tileset)
{
    json_t *seen = json_object();
    for (int i = 0; i < tileset->set_count; i++) {
        const lw_wang_set *set = &tileset->sets[i];
        for (int colour = 1; colour <= (int)json_array_size(set->colours); colour++)
            seen = lw_json_with(seen, lw_wang_colour_name(set, colour), json_true());
    }
    return keys_of(seen);
}

json_t *lw_game_tileset_classes(const lw_game_tileset *tileset)
{
    json_t *seen = json_object();
    for (int i = 0; i < tileset->count; i++) {
        if (tileset->tiles[i].class)
            seen = lw_json_with(seen, tileset->tiles[i].class, json_true());
    }
    return keys_of(seen);
}
