#include "proto/game/art.h"

static bool refuse_tileset(const lw_game_folder *folder, const json_t *name, lw_error *error)
{
    if (folder->tileset_count == 0)
        return lw_fail(error, LW_INVALID_VALUE, "tileset",
                       "There is no tileset %s. Give --game a folder that has it in tilesets/.",
                       lw_json_quote(name).text);
    lw_buffer known = {0};
    for (int i = 0; i < folder->tileset_count; i++)
        lw_buffer_format(&known, "%s%s", i > 0 ? ", " : "", folder->tilesets[i].name);
    if (lw_buffer_ok(&known, error))
        lw_fail(error, LW_INVALID_VALUE, "tileset", "tileset must be one of %s, not %s.",
                known.data, lw_json_quote(name).text);
    lw_buffer_free(&known);
    return false;
}

static bool are_names(json_t *colours)
{
    for (void *at = json_object_iter(colours); at; at = json_object_iter_next(colours, at)) {
        if (json_is_object(json_object_iter_value(at)))
            return false;
    }
    return json_is_object(colours);
}

bool lw_art_read(lw_art *art, const lw_game_folder *folder, const json_t *parameters,
                 const lw_format *format, lw_error *error)
{
    const json_t *name = lw_json_given(parameters, "tileset");
    *art = (lw_art){.tileset = lw_game_tileset_named(folder, json_string_value(name)),
                    .colours = lw_json_given(parameters, "terrain")};
    if (!name)
        return !art->colours ||
               lw_fail(error, LW_CONTRADICTION, "terrain",
                       "terrain names the colours of a tileset. Give tileset too.");
    if (!art->tileset)
        return refuse_tileset(folder, name, error);
    if (!format->takes_art)
        return lw_fail(error, LW_CONTRADICTION, "format",
                       "With a tileset, format must be tmj, tmx, png or tiles, not %s.",
                       format->name);
    if (art->tileset->count == 0)
        return lw_fail(error, LW_INVALID_VALUE, "tileset",
                       "The tileset %s is a collection of images. Draw with one that is based on "
                       "a single image.",
                       art->tileset->name);
    return !art->colours || are_names(art->colours) ||
           lw_fail(error, LW_INVALID_VALUE, "terrain",
                   "Give each terrain its colour, as in terrain.wall=Brick.");
}

bool lw_art_digest(const lw_art *art, lw_id *digest, lw_error *error)
{
    lw_buffer text = {0};
    lw_json_write(&text, json_pack("[sO?]", art->tileset->digest.text, art->colours));
    bool written = lw_buffer_ok(&text, error);
    if (written)
        *digest = lw_id_of(text.data, text.length);
    lw_buffer_free(&text);
    return written;
}
