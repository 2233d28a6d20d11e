#include "proto/openapi.h"

#include "core/base/embedded.h"
#include "core/generators/table.h"
#include "proto/fields/fields.h"
#include "proto/formats/formats.h"
#include "proto/generators.h"
#include "proto/job.h"
#include "proto/problem.h"

#include <ctype.h>
#include <stdio.h>

extern const lw_embedded_file LW_OPENAPI_FILES[];

typedef struct filling {
    const lw_game_folder *game;
    json_t *schemas;
    bool failed;
} filling;

static void put(filling *out, const char *name, json_t *schema)
{
    out->failed |= json_object_set_new(out->schemas, name, schema) != 0;
}

/* Adds to the list under `keyword` of a schema in openapi.json. */
static void add_to(filling *out, const char *name, const char *keyword, json_t *item)
{
    out->failed |= json_array_append_new(
                       json_object_get(json_object_get(out->schemas, name), keyword), item) != 0;
}

/* Adds a generator's own kind of `family`, such as SceneRequest or with a `variety`
 * SceneGameRequest, and returns a reference to it. */
static json_t *put_kind(filling *out, const lw_generator *generator, const char *variety,
                        const char *family, json_t *schema)
{
    char name[64];
    snprintf(name, sizeof name, "%c%s%s%s", toupper((unsigned char)generator->name[0]),
             generator->name + 1, variety, family);
    put(out, name, schema);
    json_t *reference = json_pack("{ss+}", "$ref", "#/components/schemas/", name);
    add_to(out, family, "anyOf", json_incref(reference));
    return reference;
}

/* Generators of clients take a member that has a default to be always there, and would have every
 * request spell out every option. And the true default is the preset's. */
static void demote_defaults(filling *out, json_t *schema)
{
    if (!schema)
        return;
    json_t *usual = json_object_get(schema, "default");
    if (usual) {
        out->failed |= json_object_set(schema, "x-default", usual) != 0;
        json_object_del(schema, "default");
    }
    json_t *members = json_object_get(schema, "properties");
    for (void *at = json_object_iter(members); at; at = json_object_iter_next(members, at))
        demote_defaults(out, json_object_iter_value(at));
    json_t *shapes = json_object_get(schema, "anyOf");
    for (size_t i = 0; i < json_array_size(shapes); i++)
        demote_defaults(out, json_array_get(shapes, i));
    demote_defaults(out, json_object_get(schema, "items"));
    demote_defaults(out, json_object_get(schema, "additionalProperties"));
}

/* `game_presets` are the names that stand in for `generator`, or NULL for the built-in ones. */
static json_t *request_schema(filling *out, const lw_generator *generator, json_t *game_presets)
{
    json_t *schema = lw_request_schema(out->game, generator);
    demote_defaults(out, schema);
    out->failed |=
        json_object_set_new(json_object_get(schema, "properties"), "legend",
                            json_pack("{ss}", "$ref", "#/components/schemas/Legend")) != 0;
    if (game_presets) {
        out->failed |= json_object_set_new(json_object_get(schema, "properties"), "preset",
                                           json_pack("{sO ss}", "enum", game_presets, "description",
                                                     "A preset of the game folder.")) != 0;
        return lw_json_with(schema, "required", json_pack("[s]", "preset"));
    }
    return generator == LW_GENERATORS[0]
               ? schema
               : lw_json_with(schema, "required", json_pack("[s]", "generator"));
}

/* Returns a reference to the request's schema. Requests allow no unknown members, so an
 * evaluation's cannot be said with allOf. */
static json_t *add_requests(filling *out, const lw_generator *generator, json_t *game_presets)
{
    const char *variety = game_presets ? "Game" : "";
    json_t *schema = request_schema(out, generator, game_presets);
    json_t *subject = json_object_get(out->schemas, "EvaluationSubject");
    out->failed |= json_object_update(json_object_get(schema, "properties"),
                                      json_object_get(subject, "properties")) != 0;
    json_decref(put_kind(out, generator, variety, "EvaluationRequest", schema));
    return put_kind(out, generator, variety, "Request",
                    request_schema(out, generator, game_presets));
}

static void add_game_presets(filling *out, const lw_generator *generator)
{
    json_t *presets = out->game->presets;
    json_t *names = json_array();
    for (void *at = json_object_iter(presets); at; at = json_object_iter_next(presets, at)) {
        if (strcmp(lw_json_string_at(json_object_iter_value(at), "generator"), generator->name) ==
            0)
            names = lw_json_append(names, json_string(json_object_iter_key(at)));
    }
    out->failed |= !names;
    if (json_array_size(names) > 0)
        json_decref(add_requests(out, generator, names));
    json_decref(names);
}

static void add_generator(filling *out, const lw_generator *generator)
{
    json_t *request = add_requests(out, generator, NULL);
    json_t *level = put_kind(out, generator, "", "Level",
                             lw_fields_schema(generator->level_fields, LW_SCHEMA_OUTPUT, NULL));
    json_t *document = json_pack("{s[{ss}] s[sss] s{s{ss} so so}}", "allOf", "$ref",
                                 "#/components/schemas/DocumentHeading", "required", "generator",
                                 "request", "level", "properties", "generator", "const",
                                 generator->name, "request", request, "level", level);
    json_decref(put_kind(out, generator, "", "Document", document));
}

static void add_formats(filling *out, json_t *content)
{
    for (const lw_format *format = LW_FORMATS; format->name; format++) {
        char media_type[64];
        snprintf(media_type, sizeof media_type, "%.*s", (int)strcspn(format->media_type, ";"),
                 format->media_type);
        add_to(out, "Format", "enum", json_string(format->name));
        if (!json_object_get(content, media_type))
            out->failed |= json_object_set_new(content, media_type,
                                               json_pack("{s{ss}}", "schema", "$ref",
                                                         "#/components/schemas/Export")) != 0;
    }
}

json_t *lw_openapi_document(const lw_game_folder *game)
{
    json_t *document = json_loadb(LW_OPENAPI_FILES->bytes, LW_OPENAPI_FILES->length, 0, NULL);
    json_t *info = NULL;
    json_t *content = NULL;
    filling out = {.game = game};
    out.failed =
        json_unpack(document, "{so s{so s{s{so}}}}", "info", &info, "components", "schemas",
                    &out.schemas, "responses", "Level", "content", &content) != 0 ||
        json_object_set_new(info, "version", json_string(LW_VERSION)) != 0;
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++) {
        add_generator(&out, *generator);
        add_game_presets(&out, *generator);
    }
    add_formats(&out, content);
    for (lw_error_code code = 0; code < LW_ERROR_CODE_COUNT; code++)
        add_to(&out, "ErrorCode", "enum", json_string(lw_error_name(code)));
    for (lw_job_state state = 0; state < LW_JOB_STATES; state++)
        add_to(&out, "JobState", "enum", json_string(LW_JOB_STATE_NAMES[state]));
    if (!out.failed)
        return document;
    json_decref(document);
    return NULL;
}
