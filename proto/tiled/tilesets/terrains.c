#include "proto/tiled/tilesets/terrains.h"

#include <stdio.h>

static int terrain_named(const lw_terrain_looks *looks, const char *name)
{
    for (int i = 0; i < looks->count; i++) {
        if (looks->list[i].name && strcmp(looks->list[i].name, name) == 0)
            return i;
    }
    return -1;
}

static void list_terrains(lw_terrain_looks *looks, const lw_tileset *tileset)
{
    looks->count = LW_WALL_TERRAIN + 1;
    for (int tile = 0; tile < tileset->count; tile++) {
        const lw_tile_class *class = lw_tile_class_of(tileset, tile);
        if (!class->terrain)
            continue;
        int index = strcmp(class->terrain, "floor") == 0  ? LW_FLOOR_TERRAIN
                    : strcmp(class->terrain, "wall") == 0 ? LW_WALL_TERRAIN
                                                          : terrain_named(looks, class->terrain);
        index = index < 0 ? looks->count++ : index;
        looks->list[index] = (lw_terrain_look){.name = class->terrain, .class = class->name};
        looks->of_tile[tile] = (uint8_t)index;
    }
}

static int colour_in(const lw_wang_set *set, const lw_art *art, const lw_terrain_look *terrain)
{
    if (!terrain->name)
        return 0;
    const char *chosen = json_string_value(json_object_get(art->colours, terrain->name));
    int colour = lw_wang_colour_named(set, chosen ? chosen : terrain->name);
    return colour || chosen ? colour : lw_wang_colour_named(set, terrain->class);
}

static void choose_set(lw_terrain_looks *looks, const lw_art *art)
{
    static const lw_wang_set EMPTY = {.name = "", .places = LW_WANG_EDGES};
    looks->set = &EMPTY;
    int best = 0;
    for (int index = 0; index < art->tileset->set_count; index++) {
        const lw_wang_set *set = &art->tileset->sets[index];
        int worth = 0;
        for (int i = 0; i < looks->count; i++) {
            if (colour_in(set, art, &looks->list[i]))
                worth += i <= LW_WALL_TERRAIN ? LW_MOST_TERRAINS : 1;
        }
        if (worth > best) {
            best = worth;
            looks->set = set;
        }
    }
    for (int i = 0; i < looks->count; i++)
        looks->list[i].colour = colour_in(looks->set, art, &looks->list[i]);
}

bool lw_refuse_colour(const lw_art *art, const char *terrain, const char *colour, lw_error *error)
{
    const lw_game_tileset *tileset = art->tileset;
    char field[LW_FIELD_PATH_SIZE];
    snprintf(field, sizeof field, "terrain.%s", terrain);
    lw_buffer known = {0};
    for (int i = 0; i < tileset->set_count; i++) {
        const lw_wang_set *set = &tileset->sets[i];
        lw_buffer_format(&known, "%sthe set %s has", i > 0 ? "; " : "", set->name);
        for (int each = 1; each <= (int)json_array_size(set->colours); each++)
            lw_buffer_format(&known, "%s %s", each > 1 ? "," : "", lw_wang_colour_name(set, each));
    }
    if (tileset->set_count == 0)
        lw_fail(
            error, LW_INVALID_VALUE, field,
            "The tileset %s has no Wang set with a colour \"%.48s\", and no tile of that class. "
            "Add one in Tiled 1.5 or later.",
            tileset->name, colour);
    else if (lw_buffer_ok(&known, error))
        lw_fail(error, LW_INVALID_VALUE, field,
                "The tileset %s has no Wang colour \"%.48s\" for %s. Choose one with %s=COLOUR, "
                "from the same set as the others: %s.",
                tileset->name, colour, terrain, field, known.data);
    lw_buffer_free(&known);
    return false;
}

static bool refuse_terrain(const lw_terrain_looks *looks, const char *name, lw_error *error)
{
    lw_buffer known = {0};
    for (int i = 0; i < looks->count; i++) {
        if (looks->list[i].name)
            lw_buffer_format(&known, "%s%s", i > 0 ? ", " : "", looks->list[i].name);
    }
    if (lw_buffer_ok(&known, error))
        lw_fail(error, LW_UNKNOWN_FIELD, "terrain",
                "This level has no terrain \"%.48s\". It has %s.", name, known.data);
    lw_buffer_free(&known);
    return false;
}

bool lw_terrains_match(lw_terrain_looks *looks, const lw_art *art, const lw_picture *picture,
                       lw_error *error)
{
    *looks = (lw_terrain_looks){0};
    if (picture->tileset && picture->layer_count > 0)
        list_terrains(looks, picture->tileset);
    if (!looks->list[LW_FLOOR_TERRAIN].name)
        return lw_fail(error, LW_INVALID_VALUE, "tileset",
                       "A tileset draws cells of floor and wall, and this kind of level has none.");
    choose_set(looks, art);

    const char *name = NULL;
    const json_t *colour = NULL;
    json_object_foreach (art->colours, name, colour) {
        int index = terrain_named(looks, name);
        if (index < 0)
            return refuse_terrain(looks, name, error);
        if (json_is_string(colour) && looks->list[index].colour == 0)
            return lw_refuse_colour(art, name, json_string_value(colour), error);
    }
    int floor = looks->list[LW_FLOOR_TERRAIN].colour;
    if (floor != 0 && floor == looks->list[LW_WALL_TERRAIN].colour)
        return lw_fail(error, LW_CONTRADICTION, "terrain.wall",
                       "Wall and floor are both %s, so no passage would show. Change one.",
                       lw_wang_colour_name(looks->set, floor));
    return true;
}
