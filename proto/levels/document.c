#include "proto/levels/document.h"

#include "proto/fields/fields.h"

#include <inttypes.h>
#include <stdio.h>

json_t *lw_criteria_write(const lw_generator *generator, const lw_verdict *verdict)
{
    json_t *criteria = lw_fields_write(json_object(), generator->criteria, verdict->criteria);
    const double *named = verdict->criteria + json_object_size(criteria);
    for (int i = 0; i < verdict->named_count; i++)
        criteria = lw_json_with(criteria, verdict->names[i], json_real(named[i]));
    return criteria;
}

void lw_document_write(lw_buffer *buffer, const lw_request *request, const void *level,
                       const lw_verdict *verdict, const lw_progress *progress)
{
    const lw_generator *generator = request->generator;
    json_t *document =
        json_pack("{ss ss si ss}", "id", request->id.text, "generator", generator->name, "revision",
                  lw_level_revision(generator, request->settings), "seed", request->seed);
    lw_json_write(buffer, lw_json_with(document, "request", lw_request_write(request)));
    lw_json_reopen(buffer, "level");
    lw_fields_print(buffer, generator->level_fields, level);
    lw_buffer_text(buffer, ",\"fitness\":");
    lw_json_write(buffer, json_real(verdict->fitness));
    lw_buffer_text(buffer, ",\"criteria\":");
    lw_json_write(buffer, lw_criteria_write(generator, verdict));
    lw_buffer_format(buffer, ",\"search\":{\"generations\":%d,\"evaluations\":%" PRId64 "}}\n",
                     progress->generation, progress->evaluations);
}

static bool read_parts(json_t *object, lw_document *document, lw_error *error)
{
    const char *id = NULL;
    const char *name = NULL;
    const char *seed = NULL;
    json_t *level = NULL;
    bool whole = json_unpack(object, "{ss ss ss so}", "id", &id, "generator", &name, "seed", &seed,
                             "level", &level) == 0;
    document->generator = whole ? lw_generator_named(name) : NULL;
    if (!document->generator || !lw_id_read(id, &document->id))
        return lw_fail(error, LW_STORE_FAILED, NULL,
                       "The stored level is not one that this release can read.");
    snprintf(document->seed, sizeof document->seed, "%s", seed);

    document->level = lw_arena_take(&document->arena, 1, document->generator->level_size);
    if (!document->level)
        return lw_fail_memory(error);
    lw_fields_initialise(document->generator->level_fields, document->level);
    lw_reader reader = {.arena = &document->arena, .error = error, .path = "level"};
    return lw_fields_read(&reader, document->generator->level_fields, NULL, level, document->level);
}

bool lw_document_read(const char *bytes, size_t length, const lw_stop *stop, lw_document *document,
                      lw_error *error)
{
    *document = (lw_document){0};
    json_t *object = lw_json_load(bytes, length, 0, stop, NULL);
    bool read = lw_is_still_wanted(stop, error) && read_parts(object, document, error);
    json_decref(object);
    return read;
}
