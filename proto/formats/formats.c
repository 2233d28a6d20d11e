#include "proto/formats/writers.h"

#include "proto/base/text.h"

const lw_format LW_FORMATS[] = {
    {.name = "json", .media_type = "application/json"},
    {.name = "txt",
     .media_type = "text/plain; charset=utf-8",
     .needs_rows = true,
     .write = lw_write_txt},
    {.name = "svg", .media_type = "image/svg+xml", .write = lw_write_svg},
    {.name = "png", .media_type = "image/png", .takes_art = true, .write = lw_write_png},
    {.name = "tmj", .media_type = "application/json", .takes_art = true, .write = lw_write_tmj},
    {.name = "tmx", .media_type = "application/xml", .takes_art = true, .write = lw_write_tmx},
    {.name = "csv",
     .media_type = "text/csv; charset=utf-8",
     .needs_rows = true,
     .write = lw_write_csv},
    {.name = "glb", .media_type = "model/gltf-binary", .needs_model = true, .write = lw_write_glb},
    {.name = "tiles",
     .media_type = "image/png",
     .needs_rows = true,
     .takes_art = true,
     .write = lw_write_tiles},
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

static bool draw(const lw_format *format, const lw_art *art, lw_document *document,
                 lw_buffer *buffer, lw_error *error)
{
    lw_picture picture;
    lw_tiling tiling;
    if (!document->generator->draw(document->level, &document->arena, &picture))
        return lw_fail_memory(error);
    if (art && !lw_tiling_make(&tiling, art, &picture, document->seed, &document->arena, error))
        return false;
    format->write(buffer, &(lw_drawing){document, &picture, art ? &tiling : NULL});
    return lw_buffer_ok(buffer, error);
}

bool lw_format_draw(const lw_format *format, const lw_art *art, const char *document, size_t length,
                    lw_buffer *buffer, lw_error *error)
{
    if (!format->write) {
        lw_buffer_add(buffer, document, length);
        return lw_buffer_ok(buffer, error);
    }
    lw_document parts;
    bool drawn = lw_document_read(document, length, &parts, error) &&
                 lw_format_check(format, parts.generator, error) &&
                 draw(format, art, &parts, buffer, error);
    lw_arena_free(&parts.arena);
    return drawn;
}

bool lw_format_convert(const lw_format *format, const char *document, size_t length,
                       lw_buffer *buffer, lw_error *error)
{
    return lw_format_draw(format, NULL, document, length, buffer, error);
}
