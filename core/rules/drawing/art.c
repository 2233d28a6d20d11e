#include "core/rules/drawing/art.h"

#include "core/rules/drawing/terrain.h"
#include "core/rules/drawing/tokens.h"

#include <assert.h>
#include <string.h>

enum {
    MOST_ART = LW_FIRST_OWN_ART + LW_MAX_TILES * (1 + LW_DRAWING_LOOKS),

    /* How much darker the joints between cells of floor are. Under terrain and buildings a strong
     * grid is noise. */
    JOINT_PERCENT = 5,
    CALM_JOINT_PERCENT = 2,
};
static_assert(MOST_ART <= UINT8_MAX + 1, "A layer has a byte for each cell.");

/* Heights in a model, in cells. */
static const double WALL_HEIGHT = 1.25;
static const double BLOCKING_TERRAIN_HEIGHT = 0.4;
static const double OBJECT_HEIGHT = 0.6;
static const double LANDMARK_HEIGHT = 0.9; /* of a start, a goal or a lock */
static const double DECK_HEIGHT = 0.05;
static const double RIVERBED_HEIGHT = -0.15; /* so that a bridge is level with its banks */

typedef struct studio {
    lw_tile_art *art;
    const lw_list *tiles;
    bool has_ground;
    lw_sketch sketch; /* of the tile under way */
    lw_tile *drawn;
    lw_relief *reliefs;
    int count;
} studio;

static void draw_floor(lw_sketch *art, lw_colour colour, int variant, int joint_percent)
{
    if (variant >= LW_CORRIDOR_ART)
        colour = lw_colour_mixed(colour, 0x8a6f4dffU, 16);
    lw_brush_box(art, lw_colour_mixed(colour, LW_BLACK, joint_percent), 0, 0, 1, 1);
    lw_brush_box(art, colour, 0.03, 0.03, 0.97, 0.97);
    if (variant == LW_SHADED_FLOOR_ART || variant == LW_SHADED_CORRIDOR_ART)
        lw_brush_box(art, LW_SHADOW, 0, 0, 1, 0.19);
}

static void draw_wall(lw_sketch *art, lw_colour colour, int place)
{
    lw_brush_box(art, place == LW_ROCK_ART ? lw_colour_mixed(colour, LW_BLACK, 30) : colour, 0, 0,
                 1, 1);
    if (place == LW_WALL_FACE_ART) {
        lw_brush_box(art, lw_colour_mixed(colour, LW_WHITE, 22), 0, 0.69, 1, 1);
        lw_brush_box(art, lw_colour_mixed(colour, LW_WHITE, 10), 0.47, 0.69, 0.53, 1);
    }
}

/* Waves for terrain that blocks and tufts for terrain that does not, in two sizes by turns. */
static void draw_patch(lw_sketch *art, const lw_level_tile *tile, lw_colour colour)
{
    lw_colour mark = lw_colour_mixed(colour, lw_contrast_with(colour), 38);
    int marks = 1 + tile->code % 2;
    lw_brush_box(art, colour, 0, 0, 1, 1);
    for (int i = 0; i < marks; i++) {
        double at = (i + 1.0) / (marks + 1) + (i - (marks - 1) / 2.0) * 0.08;
        lw_shape wave = LW_ART_LINE(mark, 0.08, {0.14, at + 0.07}, {0.32, at - 0.07},
                                    {0.5, at + 0.07}, {0.68, at - 0.07}, {0.86, at + 0.07});
        lw_shape tuft =
            LW_ART_LINE(mark, 0.07, {at - 0.13, at + 0.1}, {at, at - 0.13}, {at + 0.13, at + 0.1});
        lw_sketch_shape(art, tile->blocks ? wave : tuft);
    }
}

/* Planks lie across the way that it runs. */
static void draw_bridge(lw_sketch *art, lw_colour colour, bool along_rows)
{
    const int planks = 4;
    const double gap = 0.03;
    lw_brush_box(art, lw_darker(colour, 35), 0, 0, 1, 1);
    for (int i = 0; i < planks; i++) {
        lw_colour wood = lw_lighter(colour, i % 2 ? 22 : 12);
        double from = (double)i / planks + gap;
        double to = (i + 1.0) / planks - gap;
        if (along_rows)
            lw_brush_box(art, wood, from, 0, to, 1);
        else
            lw_brush_box(art, wood, 0, from, 1, to);
    }
}

/* Its front is to the south. */
static void draw_slab(lw_sketch *art, lw_colour colour)
{
    lw_brush_box(art, lw_darker(colour, 50), 0.02, 0.02, 0.98, 0.98);
    lw_brush_box(art, colour, 0.06, 0.06, 0.94, 0.94);
    lw_sketch_shape(art, (lw_shape)LW_ART_POLYGON(lw_contrast_with(colour), {0.38, 0.76},
                                                  {0.62, 0.76}, {0.5, 0.9}));
}

/* Makes the next tile of what has been sketched since the last. */
static void finish_tile(studio *work, const lw_level_tile *tile, lw_relief relief)
{
    int variant = 0;
    for (int i = 0; i < work->count; i++)
        variant += work->drawn[i].name == tile->name;
    work->reliefs[work->count] = relief;
    work->drawn[work->count++] = (lw_tile){.name = tile->name,
                                           .variant = variant,
                                           .shapes = work->sketch.shapes,
                                           .shape_count = work->sketch.shape_count};
    work->sketch = (lw_sketch){.arena = work->sketch.arena, .failed = work->sketch.failed};
}

static lw_relief own_relief(const studio *work, const lw_level_tile *tile)
{
    lw_relief relief = {lw_level_tile_colour(tile), OBJECT_HEIGHT};
    if (tile->bridge || (tile->blocks && tile->width != LW_UNSET))
        relief.top = RIVERBED_HEIGHT;
    else if (tile->patch)
        relief.top = tile->blocks ? BLOCKING_TERRAIN_HEIGHT : 0;
    else if (lw_kinds_have(work->art->bridges, tile->code))
        relief.top = DECK_HEIGHT;
    else if (tile->role != LW_NO_ROLE || tile->opened_by)
        relief.top = LANDMARK_HEIGHT;
    return relief;
}

static void add_floors_and_walls(studio *work)
{
    const lw_level_tile *floor = work->art->by_code[LW_FLOOR_KIND];
    const lw_level_tile *wall = work->art->by_code[LW_WALL_KIND];
    for (int place = LW_FLOOR_ART; place < LW_WALL_ART; place++) {
        draw_floor(&work->sketch, lw_level_tile_colour(floor), place,
                   work->has_ground ? CALM_JOINT_PERCENT : JOINT_PERCENT);
        finish_tile(work, floor, (lw_relief){lw_level_tile_colour(floor), 0});
    }
    for (int place = LW_WALL_ART; place < LW_FIRST_OWN_ART; place++) {
        draw_wall(&work->sketch, lw_level_tile_colour(wall), place);
        finish_tile(work, wall, (lw_relief){lw_level_tile_colour(wall), WALL_HEIGHT});
    }
}

static void add_first_look(studio *work, const lw_level_tile *tile)
{
    if (tile->patch && work->has_ground)
        lw_terrain_draw(&work->sketch, tile, LW_FIRST_MARK);
    else if (tile->patch)
        draw_patch(&work->sketch, tile, lw_level_tile_colour(tile));
    else if (lw_kinds_have(work->art->bridges, tile->code))
        draw_bridge(&work->sketch, lw_level_tile_colour(tile), false);
    else
        lw_token_draw(&work->sketch, work->tiles, tile);
    finish_tile(work, tile, own_relief(work, tile));
}

static bool is_building(const lw_level_tile *tile)
{
    const lw_grid *drawings = tile->shapes.items;
    for (int i = 0; i < tile->shapes.count; i++) {
        if (memchr(drawings[i].cells, '#', (size_t)drawings[i].width * (size_t)drawings[i].height))
            return true;
    }
    return false;
}

/* To a game these are floor and wall like any other. A building has a floor of its own, and any
 * other drawing only tints the level's. */
static void add_drawing_looks(studio *work, const lw_level_tile *tile)
{
    const lw_level_tile *floor = work->art->by_code[LW_FLOOR_KIND];
    lw_colour colour = lw_level_tile_colour(tile);
    lw_colour indoors = is_building(tile)
                            ? lw_colour_mixed(LW_PAPER, colour, 40)
                            : lw_colour_mixed(lw_level_tile_colour(floor), colour, 20);
    lw_colour walls = lw_darker(colour, 42);
    draw_floor(&work->sketch, indoors, LW_FLOOR_ART, JOINT_PERCENT);
    finish_tile(work, floor, (lw_relief){indoors, 0});
    for (int place = LW_WALL_ART; place <= LW_WALL_FACE_ART; place++) {
        draw_wall(&work->sketch, walls, place);
        finish_tile(work, work->art->by_code[LW_WALL_KIND], (lw_relief){walls, WALL_HEIGHT});
    }
}

static void add_more_looks(studio *work, const lw_level_tile *tile)
{
    work->art->more[tile->code] = work->count;
    if (tile->shapes.count > 0) {
        add_drawing_looks(work, tile);
        return;
    }
    if (tile->patch) {
        lw_terrain_draw(&work->sketch, tile, LW_NO_MARK);
        finish_tile(work, tile, own_relief(work, tile));
        lw_terrain_draw(&work->sketch, tile, LW_SECOND_MARK);
    } else if (lw_kinds_have(work->art->bridges, tile->code)) {
        draw_bridge(&work->sketch, lw_level_tile_colour(tile), true);
    } else {
        draw_slab(&work->sketch, lw_level_tile_colour(tile));
        lw_emblem_draw(&work->sketch, work->tiles, tile);
    }
    finish_tile(work, tile, own_relief(work, tile));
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

static void index_tiles(lw_tile_art *art, const lw_list *list)
{
    const lw_level_tile *tiles = list->items;
    for (int i = 0; i < list->count; i++) {
        art->by_code[tiles[i].code] = &tiles[i];
        for (int other = 0; tiles[i].bridge && other < list->count; other++) {
            if (strcmp(tiles[i].bridge, tiles[other].name) == 0)
                art->bridges |= lw_kind_bit(tiles[other].code);
        }
    }
}

bool lw_tile_art_make(lw_tile_art *art, const lw_tile_level *level, lw_arena *arena)
{
    const lw_list *tiles = &level->tiles;
    size_t most = LW_FIRST_OWN_ART + (size_t)tiles->count * (1 + LW_DRAWING_LOOKS);
    lw_tileset *tileset = lw_arena_take(arena, 1, sizeof *tileset);
    const lw_tile_class *classes = list_classes(tiles, arena);
    studio work = {.art = art,
                   .tiles = tiles,
                   .has_ground = level->ground.height > 0,
                   .sketch = {.arena = arena},
                   .drawn = lw_arena_take(arena, most, sizeof(lw_tile)),
                   .reliefs = lw_arena_take(arena, most, sizeof(lw_relief))};
    if (!tileset || !classes || !work.drawn || !work.reliefs)
        return false;

    *art = (lw_tile_art){.tileset = tileset};
    index_tiles(art, tiles);
    add_floors_and_walls(&work);
    for (int code = LW_FIRST_OWN_KIND; code < tiles->count; code++)
        add_first_look(&work, art->by_code[code]);
    for (int code = LW_FIRST_OWN_KIND; work.has_ground && code < tiles->count; code++)
        add_more_looks(&work, art->by_code[code]);
    *tileset = (lw_tileset){.tiles = work.drawn,
                            .count = work.count,
                            .reliefs = work.reliefs,
                            .classes = classes,
                            .from_request = true};
    return !work.sketch.failed;
}
