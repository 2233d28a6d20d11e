#include "proto/formats/writers.h"

#include "proto/base/text.h"
#include "proto/formats/picture_json.h"

#include <assert.h>
#include <math.h>

const lw_format LW_FORMATS[] = {
    {.name = "json", .media_type = "application/json"},
    {.name = "txt",
     .media_type = "text/plain; charset=utf-8",
     .needs_rows = true,
     .write = lw_write_txt,
     .rates = {.tile = 1}},
    {.name = "svg",
     .media_type = "image/svg+xml",
     .write = lw_write_svg,
     .rates = {.tile = 150, .object = 150, .point = 400, .sprite_point = 400}},
    {.name = "png",
     .media_type = "image/png",
     .takes_art = true,
     .write = lw_write_png,
     .image_work = lw_png_work},
    {.name = "tmj",
     .media_type = "application/json",
     .takes_art = true,
     .write = lw_write_tmj,
     .rates = {.tile = 15, .object = 5000, .point = 1200, .waypoint = 1200, .trait_byte = 150}},
    {.name = "tmx",
     .media_type = "application/xml",
     .takes_art = true,
     .write = lw_write_tmx,
     .rates = {.tile = 15, .object = 5000, .point = 1200, .waypoint = 1200, .trait_byte = 150}},
    {.name = "csv",
     .media_type = "text/csv; charset=utf-8",
     .needs_rows = true,
     .write = lw_write_csv,
     .rates = {.tile = 15}},
    {.name = "glb",
     .media_type = "model/gltf-binary",
     .needs_model = true,
     .write = lw_write_glb,
     .rates = {.tile = 400, .object = 2500, .point = 1000, .sprite_point = 1000, .waypoint = 1200}},
    {.name = "tiles",
     .media_type = "image/png",
     .needs_rows = true,
     .takes_art = true,
     .write = lw_write_tiles,
     .image_work = lw_tiles_work},
    {0},
};

bool lw_format_suits(const lw_format *format, const lw_generator *generator)
{
    return (!format->needs_rows || lw_rows_field(generator)) &&
           (!format->needs_model || generator->has_model);
}

/* `generator` may be NULL, for any. */
static bool refuse(const char *name, const lw_generator *generator, lw_error *error)
{
    lw_buffer known = {0};
    for (const lw_format *format = LW_FORMATS; format->name; format++) {
        if (!generator || lw_format_suits(format, generator))
            lw_buffer_format(&known, "%s%s", known.length ? ", " : "", format->name);
    }
    if (lw_buffer_ok(&known, error))
        lw_fail(error, LW_INVALID_VALUE, "format", "format must be one of %s, not \"%.40s\".",
                known.data, name);
    lw_buffer_free(&known);
    return false;
}

const lw_format *lw_format_named(const char *name, lw_error *error)
{
    if (!name || name[0] == '\0')
        return LW_FORMATS;
    for (const lw_format *format = LW_FORMATS; format->name; format++) {
        if (lw_names_match(name, format->name))
            return format;
    }
    refuse(name, NULL, error);
    return NULL;
}

bool lw_format_check(const lw_format *format, const lw_generator *generator, lw_error *error)
{
    return lw_format_suits(format, generator) || refuse(format->name, generator, error);
}

static double count_points(const lw_shape *shapes, int count)
{
    double points = 0;
    for (int i = 0; i < count; i++)
        points += shapes[i].point_count;
    return points;
}

/* What shapes, groups and paths add. */
static double traits_work(const lw_format_rates *rates, const lw_picture *picture)
{
    const double usual_bytes = 100;    /* of the properties that any such object has */
    double bytes[UINT8_MAX + 1] = {0}; /* by tile */
    for (int tile = 0; picture->tileset && tile < picture->tileset->count; tile++) {
        const char *data = lw_tile_class_of(picture->tileset, tile)->data;
        bytes[tile] = usual_bytes + (data ? (double)strlen(data) : 0);
    }
    double work = 0;
    for (int i = 0; i < picture->object_count; i++) {
        const lw_object *object = &picture->objects[i];
        if (lw_object_has_traits(object))
            work += rates->trait_byte * bytes[object->tile];
        if (object->sprite)
            work += rates->sprite_point *
                    count_points(object->sprite->shapes, object->sprite->shape_count);
    }
    for (int i = 0; i < picture->trail_count; i++)
        work += rates->object + rates->waypoint * picture->trails[i].cell_count;
    return work;
}

static double writing_work(const lw_format *format, const lw_drawing *drawing)
{
    const lw_picture *picture = drawing->picture;
    const lw_tiling *tiling = drawing->tiling;
    double tiles = (double)picture->width * picture->height * picture->layer_count;
    if (tiling)
        tiles = (double)tiling->width * tiling->height * (picture->layer_count + LW_TILING_LAYERS);
    double points = count_points(picture->shapes, picture->shape_count);
    const lw_format_rates *rates = &format->rates;
    return tiles * rates->tile + picture->object_count * rates->object + points * rates->point +
           traits_work(rates, picture) + (format->image_work ? format->image_work(drawing) : 0);
}

static bool draw(const lw_export_def *def, lw_document *document, lw_allowance *allowance,
                 lw_buffer *output, lw_error *error)
{
    lw_picture picture;
    lw_tiling tiling;
    if (!document->generator->draw(document->level, &document->arena, &picture))
        return lw_fail_memory(error);
    if (def->art && !lw_tiling_make(&tiling, def->art, &picture, document->seed, allowance,
                                    &document->arena, error))
        return false;
    const lw_drawing drawing = {document, &picture, def->art ? &tiling : NULL, allowance->stop};
    if (!lw_allowance_spend(allowance, writing_work(def->format, &drawing), error))
        return false;
    output->most = allowance->granted.bytes;
    def->format->write(output, &drawing);
    output->most = 0;
    return lw_allowance_keep(allowance, output, error);
}

bool lw_export_try(const lw_export_def *def, lw_allowance *allowance, lw_buffer *output,
                   lw_error *error)
{
    assert(lw_buffer_size(output) == 0);
    if (!def->format->write) {
        lw_buffer_add(output, def->document, def->length);
        return lw_buffer_ok(output, error);
    }
    lw_document parts = {0};
    bool drawn =
        lw_allowance_spend(allowance, LW_DOCUMENT_READING_WORK * (double)def->length, error) &&
        lw_document_read(def->document, def->length, allowance->stop, &parts, error) &&
        lw_format_check(def->format, parts.generator, error) &&
        lw_is_still_wanted(allowance->stop, error) && draw(def, &parts, allowance, output, error);
    lw_arena_free(&parts.arena);
    if (!drawn)
        lw_buffer_free(output);
    return drawn;
}

bool lw_export(const lw_export_def *def, lw_cost limit, lw_buffer *output, lw_error *error)
{
    lw_allowance allowance = lw_allowance_within(limit, NULL);
    while (!lw_export_try(def, &allowance, output, error)) {
        if (!lw_allowance_raise(&allowance))
            return false;
    }
    return true;
}

bool lw_format_convert(const lw_format *format, const char *document, size_t length,
                       lw_buffer *output, lw_error *error)
{
    const lw_export_def def = {.format = format, .document = document, .length = length};
    return lw_export(&def, (lw_cost){INFINITY, SIZE_MAX}, output, error);
}
