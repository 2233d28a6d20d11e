/* The objects of a level that has `ground`. A shape is one object, whose sprite it shares with
 * those that were placed the same way. */
#include "core/rules/drawing/painter.h"
#include "core/rules/drawing/sprite.h"

#include <string.h>

enum {
    POSES = 2 * LW_DIRECTIONS, /* mirrored or not, and then turned */
};

typedef struct caster {
    lw_painter *paint;

    const lw_sprite **by_pose[LW_MAX_KINDS]; /* by code, then by drawing and pose; or NULL */
} caster;

/* By the object's cell or else by its name, since a drawing need not show its own symbol. */
static const lw_level_tile *tile_of(const lw_painter *paint, const lw_level_object *object)
{
    const lw_level_tile *tile = lw_painter_tile(paint, object->at);
    for (int code = 0; code < paint->level->tiles.count && strcmp(tile->name, object->tile) != 0;
         code++)
        tile = paint->art.by_code[code];
    return tile;
}

/* The symbol that a drawing has for the cell `spot` of its box. */
static char drawn_at(const lw_grid *rows, const lw_sprite *sprite, lw_spot spot)
{
    lw_spot size = sprite->size;
    for (int turn = lw_sprite_turns(sprite); turn > 0; turn--) {
        spot = (lw_spot){spot.y, size.x - 1 - spot.x};
        size = (lw_spot){size.y, size.x};
    }
    if (sprite->is_mirrored)
        spot.x = size.x - 1 - spot.x;
    if (!lw_is_within(spot, rows->width, rows->height))
        return ' ';
    return rows->cells[spot.y * rows->width + spot.x];
}

/* Notes in `own` the cells of a drawing that are the object itself. One with walls or open cells
 * has a floor of its own, and is noted in `drawn_by`. */
static void lay_drawing(lw_painter *paint, const lw_level_tile *tile, lw_spot at,
                        const lw_sprite *sprite, bool *own)
{
    const lw_grid *rows = (const lw_grid *)tile->shapes.items + sprite->drawing;
    bool is_filled = memchr(rows->cells, '#', (size_t)rows->width * (size_t)rows->height) ||
                     memchr(rows->cells, '.', (size_t)rows->width * (size_t)rows->height);
    for (int i = 0; i < sprite->size.x * sprite->size.y; i++) {
        lw_spot within = {i % sprite->size.x, i / sprite->size.x};
        lw_spot spot = {at.x + within.x, at.y + within.y};
        bool is_part = drawn_at(rows, sprite, within) != ' ';
        own[i] = is_part && lw_painter_tile(paint, spot) == tile;
        if (is_part && is_filled)
            paint->drawn_by[lw_painter_cell(paint, spot)] = (uint8_t)tile->code;
    }
}

/* Whether it is a shape whose box and drawing the level has. */
static bool is_shape(const lw_painter *paint, const lw_level_object *object,
                     const lw_level_tile *tile)
{
    const int *size = object->size.items;
    if (object->size.count == 0 || object->facing == LW_UNSET ||
        object->shape >= tile->shapes.count)
        return false;
    return lw_min(size[0], size[1]) > 0 && lw_max(size[0], size[1]) <= LW_MAX_SHAPE_SIDE &&
           lw_painter_holds(paint,
                            (lw_spot){object->at.x + size[0] - 1, object->at.y + size[1] - 1});
}

/* NULL when memory runs out. */
static const lw_sprite *sprite_of(caster *cast, const lw_level_object *object,
                                  const lw_level_tile *tile)
{
    lw_painter *paint = cast->paint;
    lw_arena *arena = paint->sketch.arena;
    const int *size = object->size.items;
    lw_sprite form = {.size = {size[0], size[1]},
                      .facing = object->facing,
                      .drawing = object->shape == LW_UNSET ? -1 : object->shape,
                      .is_mirrored = object->mirror == true};
    bool own[LW_MAX_SHAPE_SIDE * LW_MAX_SHAPE_SIDE];
    if (form.drawing >= 0)
        lay_drawing(paint, tile, object->at, &form, own);

    const lw_sprite ***known = &cast->by_pose[tile->code];
    if (!*known)
        *known =
            lw_arena_take(arena, (size_t)(tile->shapes.count + 1) * POSES, sizeof(lw_sprite *));
    if (!*known)
        return NULL;
    const lw_sprite **sprite =
        &(*known)[(form.drawing + 1) * POSES + form.is_mirrored * LW_DIRECTIONS + form.facing];
    if (!*sprite &&
        lw_sprite_draw(&form, form.drawing >= 0 ? own : NULL, &paint->level->tiles, tile, arena))
        *sprite = lw_painter_keep(paint, form);
    return *sprite;
}

void lw_paint_objects(lw_painter *paint)
{
    const lw_list *list = &paint->level->objects;
    const lw_level_object *objects = list->items;
    caster cast = {.paint = paint};
    for (int i = 0; i < list->count && !paint->sketch.failed; i++) {
        const lw_level_object *object = &objects[i];
        if (!lw_painter_holds(paint, object->at))
            continue;
        const lw_level_tile *tile = tile_of(paint, object);
        if (tile->code < LW_FIRST_OWN_KIND || lw_kinds_have(paint->art.bridges, tile->code))
            continue;
        lw_object placed = {.tile = lw_own_art(tile->code),
                            .x = object->at.x,
                            .y = object->at.y,
                            .group = object->group == LW_UNSET ? -1 : object->group};
        if (is_shape(paint, object, tile)) {
            placed.sprite = sprite_of(&cast, object, tile);
            paint->sketch.failed |= !placed.sprite;
        }
        if (placed.sprite && tile->shapes.count == 0)
            placed.tile = paint->art.more[tile->code] + LW_SLAB_LOOK;
        lw_sketch_place(&paint->sketch, placed);
    }
}
