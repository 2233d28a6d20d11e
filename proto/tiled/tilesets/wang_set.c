#include "proto/tiled/tilesets/wang_set.h"

#include "proto/base/text.h"
#include "proto/raster/raster.h"
#include "proto/tiled/files/file.h"

#include <stdlib.h>

enum {
    MOST_COLOURS = UINT8_MAX
};

/* The place of the unflipped tile that shows at `place`. */
static int source_place(int place, unsigned flips)
{
    if (flips & LW_FLIP_VERTICAL)
        place = 4 - place;
    if (flips & LW_FLIP_HORIZONTAL)
        place = -place;
    if (flips & LW_FLIP_DIAGONAL)
        place = 6 - place;
    return (place + 2 * LW_WANG_PLACES) % LW_WANG_PLACES;
}

static bool add_tile(lw_wang_set *set, const json_t *json, int tile_count, unsigned flip_sets,
                     lw_error *error)
{
    int tile = 0;
    if (!lw_tiled_integer(json, "tileid", 0, tile_count - 1, &tile, error))
        return false;
    const json_t *colours = json_object_get(json, "wangid");
    bool sound = json_array_size(colours) == LW_WANG_PLACES;
    for (size_t i = 0; sound && i < LW_WANG_PLACES; i++)
        sound =
            lw_tiled_is_whole(json_array_get(colours, i), 0, (double)json_array_size(set->colours));
    if (!sound)
        return lw_fail(error, LW_INVALID_VALUE, "wangid",
                       "The wangid of tile %d must be eight numbers from 0 to %zu.", tile,
                       json_array_size(set->colours));
    for (unsigned flips = 0; flips < LW_FLIP_SETS; flips++) {
        if (!(flip_sets >> flips & 1))
            continue;
        lw_wang_tile *added = &set->tiles[set->tile_count++];
        added->tile = (lw_gid)tile | flips << LW_GID_FLIP_SHIFT;
        for (int place = 0; place < LW_WANG_PLACES; place++) {
            const json_t *colour = json_array_get(colours, (size_t)source_place(place, flips));
            if (set->places >> place & 1)
                added->id |= (lw_wang_id)json_number_value(colour) << 8 * place;
        }
    }
    return true;
}

static int compare_tiles(const void *first, const void *second)
{
    const lw_wang_tile *a = first;
    const lw_wang_tile *b = second;
    if (a->id != b->id)
        return a->id < b->id ? -1 : 1;
    return (a->tile > b->tile) - (a->tile < b->tile);
}

bool lw_wang_set_read(lw_wang_set *set, const json_t *json, int tile_count, unsigned flip_sets,
                      lw_arena *arena, lw_error *error)
{
    const char *type = lw_json_string_at(json, "type");
    const json_t *tiles = json_object_get(json, "wangtiles");
    *set = (lw_wang_set){.name = lw_json_string_at(json, "name"),
                         .places = (strcmp(type, "corner") == 0 ? 0U : LW_WANG_EDGES) |
                                   (strcmp(type, "edge") == 0 ? 0U : LW_WANG_CORNERS),
                         .colours = json_object_get(json, "colors"),
                         .tiles = lw_arena_take(
                             arena, json_array_size(tiles) * (size_t)__builtin_popcount(flip_sets),
                             sizeof *set->tiles)};
    if (!set->tiles)
        return lw_fail_memory(error);
    if (json_array_size(set->colours) > MOST_COLOURS)
        return lw_fail(error, LW_INVALID_VALUE, "colors", "A set has at most %d colours.",
                       MOST_COLOURS);
    for (size_t i = 0; i < json_array_size(tiles); i++) {
        if (!add_tile(set, json_array_get(tiles, i), tile_count, flip_sets, error))
            return false;
    }
    qsort(set->tiles, (size_t)set->tile_count, sizeof *set->tiles, compare_tiles);
    return true;
}

/* How many tiles have an id below `id`, or up to it if `inclusive`. */
static int rank_of(const lw_wang_set *set, lw_wang_id id, bool inclusive)
{
    int low = 0;
    for (int high = set->tile_count; low < high;) {
        int middle = (low + high) / 2;
        if (set->tiles[middle].id < id || (inclusive && set->tiles[middle].id == id))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const lw_wang_tile *lw_wang_tiles(const lw_wang_set *set, lw_wang_id id, int *count)
{
    int first = rank_of(set, id, false);
    *count = rank_of(set, id, true) - first;
    return *count > 0 ? &set->tiles[first] : NULL;
}

int lw_wang_colour_named(const lw_wang_set *set, const char *name)
{
    for (int colour = 1; colour <= (int)json_array_size(set->colours); colour++) {
        if (lw_names_match(lw_wang_colour_name(set, colour), name))
            return colour;
    }
    return 0;
}

const char *lw_wang_colour_name(const lw_wang_set *set, int colour)
{
    if (colour == 0)
        return "no colour";
    return lw_json_string_at(json_array_get(set->colours, (size_t)colour - 1), "name");
}
