#include "proto/formats/writers.h"
#include "proto/raster/raster.h"

#include <png.h>

enum {
    /* Tiles shrink to keep a picture within this, which bounds the time that one takes. */
    USUAL_PIXELS_ACROSS = 1536,

    /* A game's own tiles are told apart by a letter or by their art, and so get more. */
    LEGIBLE_TILE_PIXELS = 12,
    MOST_PIXELS_ACROSS = 4096,

    COMPRESSION_LEVEL = 3, /* the best of zlib's fast ones */
};

/* Nanoseconds to clear, stamp and compress a pixel; and the same for one that is painted first. */
static const double PIXEL_WORK = 18;
static const double SHEET_PIXEL_WORK = 60;
static const double SPRITE_PIXEL_WORK = 30; /* to resample one and stamp it */

static void on_bytes(png_structp png, png_bytep bytes, size_t length)
{
    lw_buffer_add(png_get_io_ptr(png), bytes, length);
}

static void on_flush(png_structp png)
{
    (void)png;
}

/* Only memory can fail, and libpng's own handler would print that. */
static void on_error(png_structp png, png_const_charp message)
{
    (void)message;
    png_longjmp(png, 1);
}

static bool write_rows(png_structp png, png_infop info, const lw_canvas *canvas,
                       const lw_stop *stop)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_IHDR(png, info, (png_uint_32)canvas->width, (png_uint_32)canvas->height, CHAR_BIT,
                 PNG_COLOR_TYPE_RGB_ALPHA, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_BASE,
                 PNG_FILTER_TYPE_BASE);
    png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    png_write_info(png, info);
    /* Row filters gain nothing on flat, repeated tiles. */
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_NO_FILTERS);
    png_set_compression_level(png, COMPRESSION_LEVEL);
    for (int y = 0; y < canvas->height; y++) {
        if (lw_stop_is_requested(stop))
            return false;
        png_write_row(png, (png_const_bytep)(canvas->pixels + (ptrdiff_t)y * canvas->width));
    }
    png_write_end(png, info);
    return true;
}

static void encode(lw_buffer *buffer, const lw_canvas *canvas, const lw_stop *stop)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, NULL);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    if (info)
        png_set_write_fn(png, buffer, on_bytes, on_flush);
    if (!info || !write_rows(png, info, canvas, stop))
        buffer->failed = true;
    png_destroy_write_struct(&png, &info);
}

/* Tiles by their gid, each drawn at one size when it is first stamped. */
typedef struct stamps {
    lw_arena *arena;
    const lw_tileset *own;
    const lw_game_tileset *game; /* or NULL */
    lw_spot size;
    lw_canvas *images;
    const lw_stop *stop;
} stamps;

static bool prepare(stamps *set)
{
    int count = set->own->count + (set->game ? set->game->count : 0);
    set->images = lw_arena_take(set->arena, (size_t)count, sizeof *set->images);
    return set->images != NULL;
}

static bool draw_tile(const stamps *set, int index, lw_canvas *image)
{
    if (!lw_canvas_init(image, set->size.x, set->size.y, set->arena))
        return false;
    if (set->game && index >= set->own->count) {
        lw_canvas_resample(image, &set->game->image,
                           lw_game_tile_rect(set->game, index - set->own->count));
        return true;
    }
    int side = lw_max(set->size.x, set->size.y);
    lw_canvas square;
    if (!lw_canvas_init(&square, side, side, set->arena))
        return false;
    const lw_tile *tile = &set->own->tiles[index];
    for (int i = 0; i < tile->shape_count; i++)
        lw_canvas_paint(&square, &tile->shapes[i], side, set->stop);
    lw_canvas_resample(image, &square, (lw_rect){0, 0, side, side});
    return true;
}

/* `x` and `y` count tiles. A gid of 0 is no tile. Fails after a stop too. */
static bool stamp(const lw_canvas *canvas, const stamps *set, lw_gid gid, int x, int y)
{
    if (lw_stop_is_requested(set->stop))
        return false;
    if (gid == 0)
        return true;
    int index = lw_gid_tile(gid) - 1;
    lw_canvas *image = &set->images[index];
    if (!image->pixels && !draw_tile(set, index, image))
        return false;
    lw_canvas_stamp(canvas, image, lw_gid_flips(gid), (lw_spot){x * set->size.x, y * set->size.y});
    return true;
}

/* The pixels of an object's box, where a cell has `cell`. */
static lw_rect box_of(const lw_object *object, lw_spot cell)
{
    lw_spot size = object->sprite->size;
    return (lw_rect){object->x * cell.x, object->y * cell.y, size.x * cell.x, size.y * cell.y};
}

/* Stretches `part` of `image` over `box`, turned over by `flips`. */
static bool stretch(const lw_canvas *canvas, const lw_canvas *image, lw_rect part, unsigned flips,
                    lw_rect box)
{
    lw_canvas fitted;
    bool swaps = flips & LW_FLIP_DIAGONAL;
    bool made =
        lw_canvas_allocate(&fitted, swaps ? box.height : box.width, swaps ? box.width : box.height);
    if (made) {
        lw_canvas_resample(&fitted, image, part);
        lw_canvas_stamp(canvas, &fitted, flips, (lw_spot){box.x, box.y});
    }
    lw_canvas_free(&fitted);
    return made;
}

/* Fails after a stop too. */
static bool stamp_sprite(const lw_canvas *canvas, const stamps *set, const lw_object *object)
{
    const lw_sprite *sprite = object->sprite;
    if (sprite->shape_count == 0)
        return true;
    int side = lw_max(set->size.x, set->size.y);
    lw_canvas image;
    bool made = lw_canvas_allocate(&image, sprite->size.x * side, sprite->size.y * side);
    for (int i = 0; made && i < sprite->shape_count; i++)
        lw_canvas_paint(&image, &sprite->shapes[i], side, set->stop);
    made = made && !lw_stop_is_requested(set->stop) &&
           stretch(canvas, &image, (lw_rect){0, 0, image.width, image.height}, 0,
                   box_of(object, set->size));
    lw_canvas_free(&image);
    return made;
}

static bool stamp_body(const lw_canvas *canvas, const stamps *set, const lw_object *object,
                       lw_gid gid)
{
    bool painted = true;
    for (int i = 0; i < object->sprite->body_count; i++) {
        lw_rect run = object->sprite->body[i];
        for (int cell = 0; painted && cell < run.width * run.height; cell++)
            painted = stamp(canvas, set, gid, object->x + run.x + cell % run.width,
                            object->y + run.y + cell / run.width);
    }
    return painted;
}

/* A game's tile shows a rectangle that faces south, or one cell of a drawing. */
static bool stamp_object(const lw_canvas *canvas, const stamps *set, const lw_object *object,
                         lw_gid gid)
{
    static const unsigned TURNS[LW_DIRECTIONS] = {0, LW_FLIP_DIAGONAL | LW_FLIP_HORIZONTAL,
                                                  LW_FLIP_HORIZONTAL | LW_FLIP_VERTICAL,
                                                  LW_FLIP_DIAGONAL | LW_FLIP_VERTICAL};
    int in_game = lw_gid_tile(gid) - 1 - set->own->count;
    if (!object->sprite)
        return stamp(canvas, set, gid, object->x, object->y);
    if (!set->game || in_game < 0)
        return stamp_sprite(canvas, set, object);
    if (lw_object_is_drawing(object))
        return stamp_body(canvas, set, object, gid);
    return !lw_stop_is_requested(set->stop) &&
           stretch(canvas, &set->game->image, lw_game_tile_rect(set->game, in_game),
                   TURNS[lw_sprite_turns(object->sprite)], box_of(object, set->size));
}

static int tile_side(const lw_picture *picture)
{
    int cells = lw_max(picture->width, picture->height);
    int side = lw_min(LW_TILE_PIXELS, USUAL_PIXELS_ACROSS / cells);
    if (picture->tileset && picture->tileset->from_request)
        return lw_max(side, lw_min(LEGIBLE_TILE_PIXELS, MOST_PIXELS_ACROSS / cells));
    return side;
}

static bool paint_picture(lw_canvas *canvas, const lw_drawing *drawing, lw_arena *arena)
{
    const lw_picture *picture = drawing->picture;
    int side = tile_side(picture);
    stamps set = {
        .arena = arena, .own = picture->tileset, .size = {side, side}, .stop = drawing->stop};
    if (!lw_canvas_allocate(canvas, picture->width * side, picture->height * side) ||
        (set.own && !prepare(&set)))
        return false;

    bool painted = true;
    for (int layer = 0; set.own && layer < picture->layer_count; layer++) {
        for (int cell = 0; painted && cell < picture->width * picture->height; cell++)
            painted = stamp(canvas, &set, picture->layers[layer].tiles[cell] + 1U,
                            cell % picture->width, cell / picture->width);
    }
    for (int i = 0; i < picture->shape_count && lw_drawing_goes_on(drawing); i++)
        lw_canvas_paint(canvas, &picture->shapes[i], side, drawing->stop);
    for (int i = 0; set.own && painted && i < picture->object_count; i++) {
        const lw_object *object = &picture->objects[i];
        painted = stamp_object(canvas, &set, object, (lw_gid)object->tile + 1);
    }
    return painted;
}

static lw_spot art_tile_size(const lw_tiling *tiling)
{
    lw_spot size = tiling->tileset->tile_size;
    int across = lw_max(tiling->width * size.x, tiling->height * size.y);
    if (across > MOST_PIXELS_ACROSS)
        size = (lw_spot){lw_max(size.x * MOST_PIXELS_ACROSS / across, 1),
                         lw_max(size.y * MOST_PIXELS_ACROSS / across, 1)};
    return size;
}

static bool paint_tiling(lw_canvas *canvas, const lw_drawing *drawing, lw_arena *arena)
{
    const lw_picture *picture = drawing->picture;
    const lw_tiling *tiling = drawing->tiling;
    lw_spot size = art_tile_size(tiling);
    stamps tiles = {.arena = arena,
                    .own = picture->tileset,
                    .game = tiling->tileset,
                    .size = size,
                    .stop = drawing->stop};
    stamps cells = tiles;
    cells.size = (lw_spot){size.x * tiling->zoom, size.y * tiling->zoom};
    bool painted = prepare(&tiles) && prepare(&cells) &&
                   lw_canvas_allocate(canvas, tiling->width * size.x, tiling->height * size.y);

    for (int layer = 0; layer < LW_TILING_LAYERS; layer++) {
        const lw_gid *gids = tiling->layers[layer];
        for (int i = 0; painted && gids && i < tiling->width * tiling->height; i++)
            painted = stamp(canvas, &tiles, gids[i], i % tiling->width, i / tiling->width);
    }
    for (int i = 0; painted && i < picture->object_count; i++)
        painted = stamp_object(canvas, &cells, &picture->objects[i], tiling->objects[i]);
    return painted;
}

static double sprites_work(const lw_picture *picture, int side)
{
    double work = 0;
    for (int i = 0; i < picture->object_count; i++) {
        const lw_sprite *sprite = picture->objects[i].sprite;
        if (!sprite || sprite->body_count == 0)
            continue;
        lw_spot size = {sprite->size.x * side, sprite->size.y * side};
        work += SPRITE_PIXEL_WORK * size.x * size.y;
        for (int shape = 0; shape < sprite->shape_count; shape++)
            work += lw_painting_work(size, &sprite->shapes[shape], side);
    }
    return work;
}

double lw_png_work(const lw_drawing *drawing)
{
    const lw_picture *picture = drawing->picture;
    const lw_tiling *tiling = drawing->tiling;
    if (tiling) {
        lw_spot tile = art_tile_size(tiling);
        return PIXEL_WORK * tiling->width * tile.x * tiling->height * tile.y +
               sprites_work(picture, lw_max(tile.x, tile.y) * tiling->zoom);
    }
    int side = tile_side(picture);
    lw_spot size = {picture->width * side, picture->height * side};
    double work = PIXEL_WORK * size.x * size.y + sprites_work(picture, side);
    for (int i = 0; i < picture->shape_count; i++)
        work += lw_painting_work(size, &picture->shapes[i], side);
    return work;
}

void lw_write_png(lw_buffer *buffer, const lw_drawing *drawing)
{
    lw_arena arena = {0};
    lw_canvas canvas = {0};
    if (drawing->tiling ? paint_tiling(&canvas, drawing, &arena)
                        : paint_picture(&canvas, drawing, &arena))
        encode(buffer, &canvas, drawing->stop);
    else
        buffer->failed = true;
    lw_canvas_free(&canvas);
    lw_arena_free(&arena);
}

static void write_sheet(lw_buffer *buffer, const lw_tileset *tileset, lw_spot size,
                        const lw_stop *stop)
{
    lw_arena arena = {0};
    lw_canvas sheet = {0};
    stamps set = {.arena = &arena, .own = tileset, .size = size, .stop = stop};
    bool painted = prepare(&set) && lw_canvas_allocate(&sheet, tileset->count * size.x, size.y);
    for (int i = 0; painted && i < tileset->count; i++)
        painted = stamp(&sheet, &set, (lw_gid)i + 1, i, 0);
    if (painted)
        encode(buffer, &sheet, stop);
    else
        buffer->failed = true;
    lw_canvas_free(&sheet);
    lw_arena_free(&arena);
}

double lw_tiles_work(const lw_drawing *drawing)
{
    lw_spot size = lw_drawing_tile_size(drawing);
    return SHEET_PIXEL_WORK * drawing->picture->tileset->count * size.x * size.y;
}

void lw_write_tiles(lw_buffer *buffer, const lw_drawing *drawing)
{
    write_sheet(buffer, drawing->picture->tileset, lw_drawing_tile_size(drawing), drawing->stop);
}

void lw_tileset_png(lw_buffer *buffer, const lw_tileset *tileset, int side)
{
    write_sheet(buffer, tileset, (lw_spot){side, side}, NULL);
}
