/* `generate`: what the daemon would answer, with no daemon. */
#include "proto/formats/formats.h"
#include "proto/making.h"
#include "proto/query.h"
#include "server/base/file.h"
#include "server/cli/commands.h"

#include <string.h>

typedef struct choices {
    const char *file;
    const char *seed;
    const char *preset;
    const char *format;
} choices;

static bool override(json_t *object, const char *name, const char *value, lw_error *error)
{
    if (!value)
        return true;
    json_object_del(object, name);
    return lw_query_add(object, name, strlen(name), value, strlen(value), error);
}

static lw_request *read_request(const choices *chosen, const lw_settings *settings, lw_error *error)
{
    lw_buffer body = {0};
    bool read =
        !chosen->file || lw_file_read(chosen->file, (size_t)settings->max_body, &body, error);
    json_t *object = read ? lw_json_read(body.data, body.length, error) : NULL;
    bool whole = object && override(object, "seed", chosen->seed, error) &&
                 override(object, "preset", chosen->preset, error);
    lw_request *request = whole ? lw_request_parse(object, settings->max_work, error) : NULL;
    json_decref(object);
    lw_buffer_free(&body);
    return request;
}

static bool make(const lw_request *request, const lw_format *format, const lw_settings *settings,
                 lw_buffer *output, lw_error *error)
{
    lw_making making = {.request = request, .vector_path = (lw_vector_path)settings->vector_path};
    lw_buffer document = {0};
    lw_outcome outcome = LW_UNFINISHED;
    while (outcome == LW_UNFINISHED)
        outcome = lw_making_step(&making, &document, NULL, error);
    bool made = outcome == LW_SUCCEEDED &&
                lw_format_convert(format, document.data, document.length, output, error);
    lw_making_clear(&making);
    lw_buffer_free(&document);
    return made;
}

static int generate(const lw_settings *settings, void *context)
{
    const choices *chosen = context;
    lw_error error;
    lw_buffer output = {0};
    const lw_format *format = lw_format_named(chosen->format, &error);
    lw_request *request = format ? read_request(chosen, settings, &error) : NULL;
    bool made = request && lw_format_check(format, request->generator, &error) &&
                make(request, format, settings, &output, &error);
    int status = made ? lw_print(output.data, output.length) : lw_report(&error, LW_EXIT_FAILED);
    lw_request_free(request);
    lw_buffer_free(&output);
    return status;
}

int lw_generate_command(char *const *arguments)
{
    choices chosen = {0};
    const lw_command_option options[] = {{"", &chosen.file},
                                         {"seed", &chosen.seed},
                                         {"preset", &chosen.preset},
                                         {"format", &chosen.format},
                                         {0}};
    return lw_with_settings(arguments, options, generate, &chosen);
}
