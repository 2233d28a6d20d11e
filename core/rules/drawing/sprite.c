#include "core/rules/drawing/sprite.h"

#include "core/base/maths.h"
#include "core/rules/drawing/tokens.h"

/* In cells, from the edge of its own. */
static const double OUTLINE_INSET = 0.0625;
static const double FACE_INSET = 0.125;
static const double TOP_INSET = 0.3125;
static const double BACK_DEPTH = 0.1875;

/* An emblem grows with the shorter side of what it is on. */
static const double EMBLEM_SHARE = 0.7;
static const double LARGEST_EMBLEM = 1.6;

typedef struct outline {
    const lw_sprite *sprite;
    const bool *own;
} outline;

static bool owns(const outline *form, lw_spot spot)
{
    lw_spot size = form->sprite->size;
    return lw_is_within(spot, size.x, size.y) &&
           (!form->own || form->own[spot.y * size.x + spot.x]);
}

/* Lists the runs along rows that are `height` tall, 1 or 2, unless `runs` is NULL. Returns their
 * count. */
static int list_runs(const outline *form, int height, lw_rect *runs)
{
    int count = 0;
    for (int y = 0; y < form->sprite->size.y; y++) {
        for (int x = 0; x < form->sprite->size.x; x++) {
            int first = x;
            while (owns(form, (lw_spot){x, y}) && owns(form, (lw_spot){x, y + height - 1}))
                x++;
            if (x > first && runs)
                runs[count] = (lw_rect){first, y, x - first, height};
            count += x > first;
        }
    }
    return count;
}

static void draw_parts(lw_sketch *art, const lw_list *parts, lw_colour colour, double inset)
{
    const lw_rect *part = parts->items;
    for (int i = 0; i < parts->count; i++, part++)
        lw_brush_box(art, colour, part->x + inset, part->y + inset, part->x + part->width - inset,
                     part->y + part->height - inset);
}

/* Furrows, or the weave of a rug. They run toward its front. */
static void draw_stripes(lw_sketch *art, const lw_sprite *sprite, lw_colour colour)
{
    const double margin = 0.3125;
    const double width = 0.125;
    bool are_upright = LW_STEP_X[sprite->facing] == 0;
    lw_spot size = sprite->size;
    for (int i = 1; i < 2 * (are_upright ? size.x : size.y); i++) {
        double at = i / 2.0;
        if (are_upright)
            lw_sketch_line(art, NULL, colour, (lw_point){at, margin},
                           (lw_point){at, size.y - margin}, width);
        else
            lw_sketch_line(art, NULL, colour, (lw_point){margin, at},
                           (lw_point){size.x - margin, at}, width);
    }
}

/* Where the emblem goes: on the whole body if that is a rectangle, or else on its cell that is
 * nearest its middle. */
static lw_rect heart_of(const outline *form)
{
    const lw_sprite *sprite = form->sprite;
    lw_rect bounds = {0};
    int area = 0;
    for (int i = 0; i < sprite->body_count; i++) {
        bounds = lw_rects_joined(bounds, sprite->body[i]);
        area += sprite->body[i].width * sprite->body[i].height;
    }
    lw_rect heart = bounds;
    int least = INT_MAX;
    for (int cell = 0; area < bounds.width * bounds.height && cell < bounds.width * bounds.height;
         cell++) {
        lw_spot within = {cell % bounds.width, cell / bounds.width};
        lw_spot spot = {bounds.x + within.x, bounds.y + within.y};
        int away = abs(2 * within.x + 1 - bounds.width) + abs(2 * within.y + 1 - bounds.height);
        if (owns(form, spot) && away < least) {
            least = away;
            heart = (lw_rect){spot.x, spot.y, 1, 1};
        }
    }
    return heart;
}

/* A band along the side that is opposite its front, like a headboard or the back of a chair. */
static void draw_back(lw_sketch *art, const lw_sprite *sprite, lw_colour colour)
{
    lw_spot ahead = {LW_STEP_X[sprite->facing], LW_STEP_Y[sprite->facing]};
    lw_point far = {sprite->size.x - FACE_INSET, sprite->size.y - FACE_INSET};
    lw_brush_box(art, colour, ahead.x < 0 ? far.x - BACK_DEPTH : FACE_INSET,
                 ahead.y < 0 ? far.y - BACK_DEPTH : FACE_INSET,
                 ahead.x > 0 ? FACE_INSET + BACK_DEPTH : far.x,
                 ahead.y > 0 ? FACE_INSET + BACK_DEPTH : far.y);
}

/* An arrowhead at the edge that lies ahead of the heart. */
static void draw_front(lw_sketch *art, const outline *form, lw_point heart, lw_colour colour)
{
    const double tip = 0.4375; /* from the middle of its cell */
    const double base = 0.25;
    const double half_width = 0.1875;
    int facing = form->sprite->facing;
    lw_spot cell = {(int)heart.x, (int)heart.y};
    while (owns(form, lw_step(cell, facing)))
        cell = lw_step(cell, facing);
    lw_point ahead = {LW_STEP_X[facing], LW_STEP_Y[facing]};
    lw_point at =
        ahead.x == 0 ? (lw_point){heart.x, cell.y + 0.5} : (lw_point){cell.x + 0.5, heart.y};
    lw_point foot = {at.x + base * ahead.x, at.y + base * ahead.y};
    lw_point aside = {half_width * ahead.y, half_width * ahead.x};
    lw_sketch_shape(art,
                    (lw_shape)LW_ART_POLYGON(colour, {at.x + tip * ahead.x, at.y + tip * ahead.y},
                                             {foot.x + aside.x, foot.y + aside.y},
                                             {foot.x - aside.x, foot.y - aside.y}));
}

/* Takes the shapes from `first` on out of the unit square, to one of `side` round `middle`. */
static void move_shapes(lw_sketch *art, int first, lw_point middle, double side)
{
    for (int i = first; !art->failed && i < art->shape_count; i++) {
        lw_shape *shape = &art->shapes[i];
        lw_point *points = (lw_point *)shape->points; /* the sketch's own copy */
        shape->size *= side;
        for (int each = 0; each < shape->point_count; each++)
            points[each] = (lw_point){middle.x + (points[each].x - 0.5) * side,
                                      middle.y + (points[each].y - 0.5) * side};
    }
}

/* The body comes first. Runs of two rows then close the gaps that insets leave between its rows. */
static bool list_parts(lw_sprite *sprite, const outline *form, lw_list *parts, lw_arena *arena)
{
    sprite->body_count = form->own ? list_runs(form, 1, NULL) : 1;
    int count = sprite->body_count + (form->own ? list_runs(form, 2, NULL) : 0);
    lw_rect *runs = lw_arena_take(arena, (size_t)count, sizeof *runs);
    *parts = (lw_list){count, runs};
    sprite->body = runs;
    if (runs && form->own)
        list_runs(form, 2, runs + list_runs(form, 1, runs));
    else if (runs)
        runs[0] = (lw_rect){0, 0, sprite->size.x, sprite->size.y};
    return runs != NULL;
}

/* What blocks is raised and has a dark outline. What does not lies flat. */
bool lw_sprite_draw(lw_sprite *sprite, const bool *own, const lw_list *tiles,
                    const lw_level_tile *tile, lw_arena *arena)
{
    const outline form = {sprite, own};
    lw_list parts;
    if (!list_parts(sprite, &form, &parts, arena))
        return false;
    if (parts.count == 0)
        return true;
    lw_sketch art = {.arena = arena};
    lw_colour colour = lw_level_tile_colour(tile);
    lw_rect heart = heart_of(&form);
    int girth = lw_min(heart.width, heart.height);
    draw_parts(&art, &parts, lw_darker(colour, tile->blocks ? 70 : 32), OUTLINE_INSET);
    draw_parts(&art, &parts, colour, FACE_INSET);
    if (girth > 1 && tile->blocks)
        draw_parts(&art, &parts, lw_lighter(colour, 14), TOP_INSET);
    if (!own && girth > 1 && !tile->blocks)
        draw_stripes(&art, sprite, lw_darker(colour, 13));
    else if (!own)
        draw_back(&art, sprite, lw_darker(colour, 28));

    lw_point middle = {heart.x + heart.width / 2.0, heart.y + heart.height / 2.0};
    int first = art.shape_count;
    lw_emblem_draw(&art, tiles, tile);
    move_shapes(&art, first, middle, lw_lesser(girth * EMBLEM_SHARE, LARGEST_EMBLEM));
    draw_front(&art, &form, middle, lw_contrast_with(colour));
    sprite->shapes = art.shapes;
    sprite->shape_count = art.shape_count;
    return !art.failed;
}
