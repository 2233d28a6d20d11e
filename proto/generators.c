#include "proto/generators.h"

#include "core/generators/table.h"
#include "proto/fields/fields.h"
#include "proto/formats/formats.h"

#include <math.h>

static lw_request *plain_request(const lw_generator *generator, const lw_preset *preset)
{
    lw_error error;
    json_t *object = json_pack("{ss ss}", "generator", generator->name, "preset", preset->name);
    lw_request *request = object ? lw_request_parse(object, INFINITY, &error) : NULL;
    json_decref(object);
    return request;
}

/* A name that the game has taken is there in both forms, since documents have the plain one. */
static json_t *preset_names(const lw_game_folder *game, const lw_generator *generator)
{
    json_t *names = json_array();
    for (const lw_preset *preset = generator->presets; preset->name; preset++) {
        names = lw_json_append(names, json_string(preset->name));
        if (lw_game_preset_named(game, preset->name))
            names = lw_json_append(names, json_string(lw_built_in_name(game, preset).text));
    }
    return names;
}

static json_t *heading_schemas(const lw_game_folder *game, const lw_generator *generator)
{
    json_t *presets = preset_names(game, generator);
    return json_pack(
        "{s{ss ss} s{s[ss] so ss ss} s{s[sss] si si ss}}", "generator", "const", generator->name,
        "description", generator->help, "preset", "type", "string", "null", "enum",
        lw_json_append(presets, json_null()), "default",
        lw_built_in_name(game, generator->presets).text, "description",
        "The values of the options that are left out.", "seed", "type", "string", "integer", "null",
        "minLength", 1, "maxLength", LW_MAX_SEED_BYTES, "description",
        "The same seed and options always give the same level. Left out, one is drawn.");
}

json_t *lw_request_schema(const lw_game_folder *game, const lw_generator *generator)
{
    lw_request *request = plain_request(generator, generator->presets);
    json_t *schema =
        request ? lw_fields_schema(generator->options, LW_SCHEMA_OPTIONS, request->settings) : NULL;
    lw_request_free(request);

    json_t *properties = heading_schemas(game, generator);
    if (json_object_update(properties, json_object_get(schema, "properties")) != 0) {
        json_decref(properties);
        properties = NULL;
    }
    return lw_json_with(schema, "properties", properties);
}

static json_t *describe_preset(const lw_game_folder *game, const lw_generator *generator,
                               const lw_preset *preset)
{
    lw_request *request = plain_request(generator, preset);
    json_t *values =
        request ? lw_fields_write(json_object(), generator->options, request->settings) : NULL;
    lw_request_free(request);
    return json_pack("{ss ss so}", "name", lw_built_in_name(game, preset).text, "description",
                     preset->help, "options", values);
}

static json_t *describe_tileset(const lw_generator *generator)
{
    if (!generator->tileset)
        return json_null();
    json_t *tiles = json_array();
    for (int i = 0; i < generator->tileset->count; i++) {
        const lw_tile *tile = &generator->tileset->tiles[i];
        tiles = lw_json_append(tiles,
                               json_pack("{ss si}", "name", tile->name, "variant", tile->variant));
    }
    return json_pack("{so si so}", "image", json_sprintf("/v1/tilesets/%s.png", generator->name),
                     "tile_size", LW_TILE_PIXELS, "tiles", tiles);
}

static json_t *describe(const lw_game_folder *game, const lw_generator *generator)
{
    json_t *presets = json_array();
    for (const lw_preset *preset = generator->presets; preset->name; preset++)
        presets = lw_json_append(presets, describe_preset(game, generator, preset));
    json_t *formats = json_array();
    for (const lw_format *format = LW_FORMATS; format->name; format++) {
        if (lw_format_suits(format, generator))
            formats = lw_json_append(formats, json_string(format->name));
    }
    json_t *criteria = json_array();
    LW_FIELDS_EACH (criterion, generator->criteria)
        criteria = lw_json_append(criteria, json_pack("{ss ss}", "name", criterion->name,
                                                      "description", criterion->help));

    return json_pack("{ss ss si so so so so so so}", "name", generator->name, "description",
                     generator->help, "revision", generator->revision, "presets", presets,
                     "formats", formats, "criteria", criteria, "options",
                     lw_request_schema(game, generator), "level",
                     lw_fields_schema(generator->level_fields, LW_SCHEMA_OUTPUT, NULL), "tileset",
                     describe_tileset(generator));
}

json_t *lw_generators_document(const lw_game_folder *game)
{
    json_t *generators = json_array();
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++)
        generators = lw_json_append(generators, describe(game, *generator));
    return json_pack("{so}", "generators", generators);
}
