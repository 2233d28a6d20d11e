#include "core/rules/drawing/tokens.h"

#include <ctype.h>
#include <string.h>

static void draw_start(lw_sketch *art, lw_colour colour)
{
    lw_colour figure = lw_contrast_with(colour);
    lw_brush_disc(art, LW_INK, 0.5, 0.5, 0.98);
    lw_brush_disc(art, colour, 0.5, 0.5, 0.88);
    lw_brush_disc(art, figure, 0.5, 0.35, 0.28);
    lw_sketch_shape(art, (lw_shape)LW_ART_POLYGON(figure, {0.38, 0.53}, {0.62, 0.53}, {0.73, 0.77},
                                                  {0.27, 0.77}));
}

static void draw_plate(lw_sketch *art, lw_colour colour, double margin)
{
    lw_brush_box(art, LW_INK, margin, margin, 1 - margin, 1 - margin);
    lw_brush_box(art, colour, margin + 0.06, margin + 0.06, 0.94 - margin, 0.94 - margin);
}

static void draw_goal(lw_sketch *art, lw_colour colour)
{
    lw_colour flag = lw_contrast_with(colour);
    draw_plate(art, colour, 0);
    lw_sketch_line(art, NULL, flag, (lw_point){0.3, 0.2}, (lw_point){0.3, 0.82}, 0.09);
    lw_sketch_shape(art, (lw_shape)LW_ART_POLYGON(flag, {0.3, 0.17}, {0.82, 0.37}, {0.3, 0.57}));
}

/* A lock and its key share a number of notches, as well as a colour. */
static void draw_lock(lw_sketch *art, lw_colour colour, int notches)
{
    lw_colour hole = lw_contrast_with(colour);
    draw_plate(art, colour, 0);
    lw_brush_disc(art, hole, 0.5, 0.34, 0.28);
    lw_sketch_shape(
        art, (lw_shape)LW_ART_POLYGON(hole, {0.45, 0.4}, {0.55, 0.4}, {0.61, 0.68}, {0.39, 0.68}));
    for (int i = 0; i < notches; i++)
        lw_brush_disc(art, hole, 0.5 + (i - (notches - 1) / 2.0) * 0.18, 0.81, 0.11);
}

static void draw_key(lw_sketch *art, lw_colour colour, int notches)
{
    for (int layer = 0; layer < 2; layer++) {
        lw_colour paint = layer == 0 ? LW_INK : colour;
        double edge = layer == 0 ? 0.11 : 0;
        lw_brush_disc(art, paint, 0.25, 0.45, 0.38 + edge);
        lw_sketch_line(art, NULL, paint, (lw_point){0.3, 0.45}, (lw_point){0.87, 0.45},
                       0.13 + edge);
        for (int i = 0; i < notches; i++)
            lw_sketch_line(art, NULL, paint, (lw_point){0.87 - 0.16 * i, 0.45},
                           (lw_point){0.87 - 0.16 * i, 0.68}, 0.08 + edge);
    }
    lw_brush_disc(art, LW_INK, 0.24, 0.45, 0.13);
}

static void draw_hexagon(lw_sketch *art, lw_colour colour, double reach)
{
    double side = 0.88 * reach;
    lw_sketch_shape(art, (lw_shape)LW_ART_POLYGON(
                             colour, {0.5, 0.5 - reach}, {0.5 + side, 0.5 - reach / 2},
                             {0.5 + side, 0.5 + reach / 2}, {0.5, 0.5 + reach},
                             {0.5 - side, 0.5 + reach / 2}, {0.5 - side, 0.5 - reach / 2}));
}

static void draw_letter(lw_sketch *art, const lw_level_tile *tile, lw_colour colour)
{
    const double height = 0.42;
    char letter[] = {isalnum((unsigned char)tile->symbol[0]) ? tile->symbol[0] : tile->name[0], 0};
    lw_sketch_text(art, lw_contrast_with(colour), (lw_point){0.5 - height / 3, 0.5 - height / 2},
                   height, letter);
}

/* Square if it blocks. Letters are drawn as capitals, so a small one is in a disc and any other
 * symbol in a hexagon. */
static void draw_token(lw_sketch *art, const lw_level_tile *tile, lw_colour colour)
{
    if (tile->blocks) {
        draw_plate(art, colour, 0.07);
    } else if (islower((unsigned char)tile->symbol[0])) {
        lw_brush_disc(art, LW_INK, 0.5, 0.5, 0.86);
        lw_brush_disc(art, colour, 0.5, 0.5, 0.75);
    } else {
        draw_hexagon(art, LW_INK, 0.5);
        draw_hexagon(art, colour, 0.43);
    }
    draw_letter(art, tile, colour);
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

/* False, with nothing drawn, if the tile is no start, goal, lock or key. */
static bool draw_purpose(lw_sketch *art, const lw_list *tiles, const lw_level_tile *tile)
{
    lw_colour colour = lw_level_tile_colour(tile);
    int notches = notches_of(tiles, tile->opened_by ? tile->opened_by : tile->name);
    if (tile->role == LW_START_ROLE)
        draw_start(art, colour);
    else if (tile->role == LW_GOAL_ROLE)
        draw_goal(art, colour);
    else if (tile->opened_by)
        draw_lock(art, colour, notches);
    else if (notches > 0)
        draw_key(art, colour, notches);
    else
        return false;
    return true;
}

void lw_token_draw(lw_sketch *art, const lw_list *tiles, const lw_level_tile *tile)
{
    if (!draw_purpose(art, tiles, tile))
        draw_token(art, tile, lw_level_tile_colour(tile));
}

void lw_emblem_draw(lw_sketch *art, const lw_list *tiles, const lw_level_tile *tile)
{
    if (!draw_purpose(art, tiles, tile))
        draw_letter(art, tile, lw_level_tile_colour(tile));
}
