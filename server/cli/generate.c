/* `generate`: what the daemon would answer, with no daemon. */
#include "proto/computation.h"
#include "proto/formats/formats.h"
#include "server/cli/commands.h"

typedef struct choices {
    lw_request_source source;
    const char *format;
} choices;

static bool make(const lw_request *request, const lw_format *format, const lw_settings *settings,
                 lw_buffer *output, lw_error *error)
{
    lw_computation computation = {.request = request,
                                  .vector_path = (lw_vector_path)settings->vector_path};
    lw_buffer document = {0};
    lw_outcome outcome = LW_UNFINISHED;
    while (outcome == LW_UNFINISHED)
        outcome = lw_computation_step(&computation, &document, NULL, error);
    bool made = outcome == LW_SUCCEEDED &&
                lw_format_convert(format, document.data, document.length, output, error);
    lw_computation_clear(&computation);
    lw_buffer_free(&document);
    return made;
}

static int generate(const lw_settings *settings, void *context)
{
    const choices *chosen = context;
    lw_error error;
    lw_buffer output = {0};
    const lw_format *format = lw_format_named(chosen->format, &error);
    json_t *object = format ? lw_read_request(&chosen->source, settings, &error) : NULL;
    lw_request *request = object ? lw_request_parse(object, settings->max_work, &error) : NULL;
    json_decref(object);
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
    const lw_command_option options[] = {
        LW_REQUEST_OPTIONS(chosen.source), {"format", &chosen.format}, {0}};
    return lw_with_settings(arguments, options, generate, &chosen);
}
