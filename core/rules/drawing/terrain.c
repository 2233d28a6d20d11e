#include "core/rules/drawing/terrain.h"

#include <ctype.h>
#include <string.h>

typedef struct motif {
    const char *words; /* that a word of a name may begin with, each followed by a space */
    void (*draw)(lw_sketch *art, lw_colour colour, lw_point at);
    int marked_percent;
    int base_lightening; /* in percent, so that marks of the tile's own colour stand out */
    bool has_edge;
} motif;

static lw_colour mark_on(lw_colour colour)
{
    return lw_colour_is_light(colour) ? lw_darker(colour, 20) : lw_lighter(colour, 28);
}

static void draw_tree(lw_sketch *art, lw_colour colour, lw_point at)
{
    lw_brush_disc(art, lw_darker(colour, 38), at.x, at.y + 0.03, 0.8);
    lw_brush_disc(art, lw_darker(colour, 8), at.x - 0.02, at.y - 0.03, 0.68);
    lw_brush_disc(art, lw_lighter(colour, 14), at.x - 0.1, at.y - 0.12, 0.3);
}

static void draw_crag(lw_sketch *art, lw_colour colour, lw_point at)
{
    lw_point peak = {at.x, at.y - 0.32};
    double foot = at.y + 0.26;
    lw_sketch_shape(art, (lw_shape)LW_ART_POLYGON(lw_darker(colour, 30), peak, {at.x + 0.36, foot},
                                                  {at.x - 0.36, foot}));
    lw_sketch_shape(art, (lw_shape)LW_ART_POLYGON(lw_lighter(colour, 30), peak, {at.x - 0.04, foot},
                                                  {at.x - 0.36, foot}));
}

static void draw_ripple(lw_sketch *art, lw_colour colour, lw_point at)
{
    lw_sketch_shape(art,
                    (lw_shape)LW_ART_LINE(lw_lighter(colour, 40), 0.07, {at.x - 0.27, at.y + 0.04},
                                          {at.x - 0.09, at.y - 0.05}, {at.x + 0.09, at.y + 0.04},
                                          {at.x + 0.27, at.y - 0.05}));
}

static void draw_tuft(lw_sketch *art, lw_colour colour, lw_point at)
{
    lw_point root = {at.x, at.y + 0.12};
    lw_sketch_shape(art,
                    (lw_shape)LW_ART_LINE(mark_on(colour), 0.06, {at.x - 0.16, at.y - 0.08}, root,
                                          {at.x, at.y - 0.16}, root, {at.x + 0.16, at.y - 0.08}));
}

static void draw_pebbles(lw_sketch *art, lw_colour colour, lw_point at)
{
    lw_brush_disc(art, mark_on(colour), at.x - 0.1, at.y - 0.06, 0.12);
    lw_brush_disc(art, mark_on(colour), at.x + 0.14, at.y + 0.1, 0.08);
}

static void draw_hatching(lw_sketch *art, lw_colour colour, lw_point at)
{
    for (int side = -1; side <= 1; side += 2)
        lw_sketch_line(art, NULL, mark_on(colour), (lw_point){at.x - 0.16, at.y + 0.16 * side},
                       (lw_point){at.x + 0.16, at.y - 0.16 * side}, 0.07);
}

enum {
    TREES,
    CRAGS,
    RIPPLES,
    PEBBLES,
    TUFTS,
    HATCHING
};

static const motif MOTIFS[] = {
    [TREES] = {"tree wood forest jungle grove orchard bush hedge thicket pine ", draw_tree, 100, 22,
               false},
    [CRAGS] = {"mountain hill cliff crag rock boulder ridge peak ", draw_crag, 80, 8, false},
    [RIPPLES] = {"water river lake pond pool sea ocean stream brook creek moat canal lava magma "
                 "acid shallow ",
                 draw_ripple, 30, 0, true},
    [PEBBLES] = {"sand dirt gravel rubble mud desert beach snow ", draw_pebbles, 30, 0, false},
    [TUFTS] = {"", draw_tuft, 45, 0, false},
    [HATCHING] = {"", draw_hatching, 60, 0, true},
};

static bool starts_a_word(const char *name, const char *word, size_t length)
{
    for (const char *at = name; *at; at++) {
        if ((at == name || !isalpha((unsigned char)at[-1])) && strncmp(at, word, length) == 0)
            return true;
    }
    return false;
}

static bool is_path(const lw_level_tile *tile)
{
    return tile->width != LW_UNSET;
}

static const motif *motif_of(const lw_level_tile *tile)
{
    if (is_path(tile) && !tile->blocks)
        return &MOTIFS[PEBBLES];
    for (int i = 0; i < LW_COUNT(MOTIFS); i++) {
        for (const char *word = MOTIFS[i].words; *word; word += strcspn(word, " ") + 1) {
            if (starts_a_word(tile->name, word, strcspn(word, " ")))
                return &MOTIFS[i];
        }
    }
    if (!tile->blocks)
        return &MOTIFS[TUFTS];
    return &MOTIFS[tile->bridge ? RIPPLES : HATCHING];
}

/* What blocks has a dark edge, whatever its motif. */
lw_terrain_style lw_terrain_style_of(const lw_level_tile *tile)
{
    const motif *look = motif_of(tile);
    lw_colour colour = lw_level_tile_colour(tile);
    lw_terrain_style style = {.base = lw_lighter(colour, look->base_lightening),
                              .marked_percent = look->marked_percent};
    if (tile->blocks)
        style.edge = lw_darker(colour, 32);
    else if (look->has_edge || is_path(tile))
        style.edge = lw_darker(colour, 14);
    return style;
}

void lw_terrain_draw(lw_sketch *art, const lw_level_tile *tile, lw_terrain_mark mark)
{
    static const lw_point MIDDLES[] = {
        [LW_FIRST_MARK] = {0.45, 0.46}, [LW_SECOND_MARK] = {0.56, 0.54}};
    lw_brush_box(art, lw_terrain_style_of(tile).base, 0, 0, 1, 1);
    if (mark != LW_NO_MARK)
        motif_of(tile)->draw(art, lw_level_tile_colour(tile), MIDDLES[mark]);
}
