#include "core/rules/drawing/art.h"

#include "core/picture/palette.h"
#include "core/rules/language/colours.h"

#include <ctype.h>
#include <string.h>

#define SHADOW 0x1d1b262eU
#define BLACK 0x000000ffU

static void box(lw_sketch *art, lw_colour colour, double left, double top, double right,
                double bottom)
{
    lw_sketch_box(art, NULL, colour, (lw_point){left, top}, (lw_point){right, bottom});
}

static void disc(lw_sketch *art, lw_colour colour, double x, double y, double across)
{
    lw_sketch_disc(art, NULL, colour, (lw_point){x, y}, across);
}

static lw_colour contrast_with(lw_colour colour)
{
    return lw_colour_is_light(colour) ? LW_INK : LW_WHITE;
}

static void draw_floor(lw_sketch *art, lw_colour colour, int variant)
{
    if (variant >= LW_CORRIDOR_ART)
        colour = lw_colour_mixed(colour, 0x8a6f4dffU, 16);
    box(art, lw_colour_mixed(colour, BLACK, 5), 0, 0, 1, 1);
    box(art, colour, 0.03, 0.03, 0.97, 0.97);
    if (variant == LW_SHADED_FLOOR_ART || variant == LW_SHADED_CORRIDOR_ART)
        box(art, SHADOW, 0, 0, 1, 0.19);
}

static void draw_wall(lw_sketch *art, lw_colour colour, int place)
{
    box(art, place == LW_ROCK_ART ? lw_colour_mixed(colour, BLACK, 30) : colour, 0, 0, 1, 1);
    if (place == LW_WALL_FACE_ART) {
        box(art, lw_colour_mixed(colour, LW_WHITE, 22), 0, 0.69, 1, 1);
        box(art, lw_colour_mixed(colour, LW_WHITE, 10), 0.47, 0.69, 0.53, 1);
    }
}

/* Waves for terrain that blocks and tufts for terrain that does not, in two sizes by turns. */
static void draw_patch(lw_sketch *art, const lw_level_tile *tile, lw_colour colour)
{
    lw_colour mark = lw_colour_mixed(colour, contrast_with(colour), 38);
    int marks = 1 + tile->code % 2;
    box(art, colour, 0, 0, 1, 1);
    for (int i = 0; i < marks; i++) {
        double at = (i + 1.0) / (marks + 1) + (i - (marks - 1) / 2.0) * 0.08;
        lw_shape wave = LW_ART_LINE(mark, 0.08, {0.14, at + 0.07}, {0.32, at - 0.07},
                                    {0.5, at + 0.07}, {0.68, at - 0.07}, {0.86, at + 0.07});
        lw_shape tuft =
            LW_ART_LINE(mark, 0.07, {at - 0.13, at + 0.1}, {at, at - 0.13}, {at + 0.13, at + 0.1});
        lw_sketch_shape(art, tile->blocks ? wave : tuft);
    }
}

static void draw_start(lw_sketch *art, lw_colour colour)
{
    lw_colour figure = contrast_with(colour);
    disc(art, LW_INK, 0.5, 0.5, 0.98);
    disc(art, colour, 0.5, 0.5, 0.88);
    disc(art, figure, 0.5, 0.35, 0.28);
    lw_sketch_shape(art, (lw_shape)LW_ART_POLYGON(figure, {0.38, 0.53}, {0.62, 0.53}, {0.73, 0.77},
                                                  {0.27, 0.77}));
}

static void draw_plate(lw_sketch *art, lw_colour colour, double margin)
{
    box(art, LW_INK, margin, margin, 1 - margin, 1 - margin);
    box(art, colour, margin + 0.06, margin + 0.06, 0.94 - margin, 0.94 - margin);
}

static void draw_goal(lw_sketch *art, lw_colour colour)
{
    lw_colour flag = contrast_with(colour);
    draw_plate(art, colour, 0);
    lw_sketch_line(art, NULL, flag, (lw_point){0.3, 0.2}, (lw_point){0.3, 0.82}, 0.09);
    lw_sketch_shape(art, (lw_shape)LW_ART_POLYGON(flag, {0.3, 0.17}, {0.82, 0.37}, {0.3, 0.57}));
}

/* A lock and its key share a number of notches, as well as a colour. */
static void draw_lock(lw_sketch *art, lw_colour colour, int notches)
{
    lw_colour hole = contrast_with(colour);
    draw_plate(art, colour, 0);
    disc(art, hole, 0.5, 0.34, 0.28);
    lw_sketch_shape(
        art, (lw_shape)LW_ART_POLYGON(hole, {0.45, 0.4}, {0.55, 0.4}, {0.61, 0.68}, {0.39, 0.68}));
    for (int i = 0; i < notches; i++)
        disc(art, hole, 0.5 + (i - (notches - 1) / 2.0) * 0.18, 0.81, 0.11);
}

static void draw_key(lw_sketch *art, lw_colour colour, int notches)
{
    for (int layer = 0; layer < 2; layer++) {
        lw_colour paint = layer == 0 ? LW_INK : colour;
        double edge = layer == 0 ? 0.11 : 0;
        disc(art, paint, 0.25, 0.45, 0.38 + edge);
        lw_sketch_line(art, NULL, paint, (lw_point){0.3, 0.45}, (lw_point){0.87, 0.45},
                       0.13 + edge);
        for (int i = 0; i < notches; i++)
            lw_sketch_line(art, NULL, paint, (lw_point){0.87 - 0.16 * i, 0.45},
                           (lw_point){0.87 - 0.16 * i, 0.68}, 0.08 + edge);
    }
    disc(art, LW_INK, 0.24, 0.45, 0.13);
}

static void draw_hexagon(lw_sketch *art, lw_colour colour, double reach)
{
    double side = 0.88 * reach;
    lw_sketch_shape(art, (lw_shape)LW_ART_POLYGON(
                             colour, {0.5, 0.5 - reach}, {0.5 + side, 0.5 - reach / 2},
                             {0.5 + side, 0.5 + reach / 2}, {0.5, 0.5 + reach},
                             {0.5 - side, 0.5 + reach / 2}, {0.5 - side, 0.5 - reach / 2}));
}

/* Square if it blocks. Letters are drawn as capitals, so a small one is in a disc and any other
 * symbol in a hexagon. */
static void draw_token(lw_sketch *art, const lw_level_tile *tile, lw_colour colour)
{
    const double height = 0.42;
    if (tile->blocks) {
        draw_plate(art, colour, 0.07);
    } else if (islower((unsigned char)tile->symbol[0])) {
        disc(art, LW_INK, 0.5, 0.5, 0.86);
        disc(art, colour, 0.5, 0.5, 0.75);
    } else {
        draw_hexagon(art, LW_INK, 0.5);
        draw_hexagon(art, colour, 0.43);
    }
    char letter[] = {isalnum((unsigned char)tile->symbol[0]) ? tile->symbol[0] : tile->name[0], 0};
    lw_sketch_text(art, contrast_with(colour), (lw_point){0.5 - height / 3, 0.5 - height / 2},
                   height, letter);
}

/* From 1 to 3 by turns for the keys, or 0 if the tile of this name opens nothing. */
static int notches_of(const lw_list *list, const char *key)
{
    const lw_level_tile *tiles = list->items;
    int keys = 0;
    for (int i = 0; i < list->count; i++) {
        bool opens = false;
        for (int lock = 0; lock < list->count; lock++)
            opens |= tiles[lock].opened_by && strcmp(tiles[lock].opened_by, tiles[i].name) == 0;
        if (strcmp(tiles[i].name, key) == 0)
            return opens ? 1 + keys % 3 : 0;
        keys += opens;
    }
    return 0;
}

/* Returns its height in a model. */
static double draw_own(lw_sketch *art, const lw_list *tiles, const lw_level_tile *tile,
                       lw_colour colour)
{
    int notches = notches_of(tiles, tile->opened_by ? tile->opened_by : tile->name);
    if (tile->patch)
        draw_patch(art, tile, colour);
    else if (tile->role == LW_START_ROLE)
        draw_start(art, colour);
    else if (tile->role == LW_GOAL_ROLE)
        draw_goal(art, colour);
    else if (tile->opened_by)
        draw_lock(art, colour, notches);
    else if (notches > 0)
        draw_key(art, colour, notches);
    else
        draw_token(art, tile, colour);
    if (tile->patch)
        return tile->blocks ? 0.4 : 0;
    return tile->role != LW_NO_ROLE || tile->opened_by ? 0.9 : 0.6;
}

static const lw_tile_class *list_classes(const lw_list *tiles, lw_arena *arena)
{
    lw_tile_class *classes = lw_arena_take(arena, (size_t)tiles->count + 1, sizeof *classes);
    for (int i = 0; classes && i < tiles->count; i++) {
        const lw_level_tile *tile = (const lw_level_tile *)tiles->items + i;
        classes[i] = (lw_tile_class){
            .name = tile->name,
            .terrain = tile->patch || tile->code < LW_FIRST_OWN_KIND ? tile->name : NULL,
            .solid = tile->blocks || tile->opened_by,
            .role = tile->role == LW_NO_ROLE ? NULL : LW_ROLE_NAMES[tile->role],
            .opened_by = tile->opened_by,
            .data = tile->data};
    }
    return classes;
}

const lw_tileset *lw_tile_art_make(const lw_list *tiles, lw_arena *arena)
{
    const double wall_height = 1.25;
    int count = LW_FIRST_OWN_ART + tiles->count - LW_FIRST_OWN_KIND;
    lw_tileset *tileset = lw_arena_take(arena, 1, sizeof *tileset);
    lw_tile *drawn = lw_arena_take(arena, (size_t)count, sizeof *drawn);
    lw_relief *reliefs = lw_arena_take(arena, (size_t)count, sizeof *reliefs);
    const lw_tile_class *classes = list_classes(tiles, arena);
    if (!tileset || !drawn || !reliefs || !classes)
        return NULL;
    for (int place = 0; place < count; place++) {
        int code = place < LW_WALL_ART        ? LW_FLOOR_KIND
                   : place < LW_FIRST_OWN_ART ? LW_WALL_KIND
                                              : place - LW_FIRST_OWN_ART + LW_FIRST_OWN_KIND;
        const lw_level_tile *tile = tiles->items;
        while (tile->code != code)
            tile++;
        lw_sketch art = {.arena = arena};
        lw_relief *relief = &reliefs[place];
        lw_colour_read(tile->colour, &relief->colour);
        if (code == LW_FLOOR_KIND)
            draw_floor(&art, relief->colour, place);
        else if (code == LW_WALL_KIND)
            draw_wall(&art, relief->colour, place);
        relief->top = code >= LW_FIRST_OWN_KIND ? draw_own(&art, tiles, tile, relief->colour)
                                                : code * wall_height;
        if (art.failed)
            return NULL;
        int variant = code >= LW_FIRST_OWN_KIND ? 0 : place - code * LW_WALL_ART;
        drawn[place] = (lw_tile){.name = tile->name,
                                 .variant = variant,
                                 .shapes = art.shapes,
                                 .shape_count = art.shape_count};
    }
    *tileset = (lw_tileset){.tiles = drawn,
                            .count = count,
                            .reliefs = reliefs,
                            .classes = classes,
                            .from_request = true};
    return tileset;
}
