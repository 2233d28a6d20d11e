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

/* Adds a generator's own kind of `family`, such as SceneRequest, and returns a reference to it. */
static json_t *put_kind(filling *out, const lw_generator *generator, const char *family,
                        json_t *schema)
{
    char name[64];
    snprintf(name, sizeof name, "%c%s%s", toupper((unsigned char)generator->name[0]),
             generator->name + 1, family);
    put(out, name, schema);
    json_t *reference = json_pack("{ss+}", "$ref", "#/components/schemas/", name);
    add_to(out, family, "anyOf", json_incref(reference));
    return reference;
}

static json_t *request_schema(const lw_generator *generator)
{
    json_t *schema = lw_request_schema(generator);
    return generator == LW_GENERATORS[0]
               ? schema
               : lw_json_with(schema, "required", json_pack("[s]", "generator"));
}

/* Requests allow no unknown members, so this cannot be said with allOf. */
static json_t *evaluation_schema(const filling *out, const lw_generator *generator)
{
    json_t *schema = request_schema(generator);
    json_t *subjects =
        json_object_get(json_object_get(out->schemas, "EvaluationSubject"), "properties");
    if (json_object_update(json_object_get(schema, "properties"), subjects) == 0)
        return schema;
    json_decref(schema);
    return NULL;
}

static void add_generator(filling *out, const lw_generator *generator)
{
    json_t *request = put_kind(out, generator, "Request", request_schema(generator));
    json_t *level = put_kind(out, generator, "Level",
                             lw_fields_schema(generator->level_fields, LW_SCHEMA_OUTPUT, NULL));
    json_t *document = json_pack("{s[{ss}] s{s{ss} so so}}", "allOf", "$ref",
                                 "#/components/schemas/DocumentHeading", "properties", "generator",
                                 "const", generator->name, "request", request, "level", level);
    json_decref(put_kind(out, generator, "Document", document));
    if (generator->evaluate)
        json_decref(
            put_kind(out, generator, "EvaluationRequest", evaluation_schema(out, generator)));
}

static void add_formats(filling *out, json_t *content)
{
    for (const lw_format *format = LW_FORMATS; format->name; format++) {
        char media_type[64];
        snprintf(media_type, sizeof media_type, "%.*s", (int)strcspn(format->media_type, ";"),
                 format->media_type);
        add_to(out, "Format", "enum", json_string(format->name));
        if (!json_object_get(content, media_type))
            out->failed |= json_object_set_new(content, media_type, json_object()) != 0;
    }
}

json_t *lw_openapi_document(void)
{
    json_t *document = json_loadb(LW_OPENAPI_FILES->bytes, LW_OPENAPI_FILES->length, 0, NULL);
    json_t *info = NULL;
    json_t *content = NULL;
    filling out = {0};
    out.failed =
        json_unpack(document, "{so s{so s{s{so}}}}", "info", &info, "components", "schemas",
                    &out.schemas, "responses", "Level", "content", &content) != 0 ||
        json_object_set_new(info, "version", json_string(LW_VERSION)) != 0;
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++)
        add_generator(&out, *generator);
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
