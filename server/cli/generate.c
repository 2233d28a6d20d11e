/* `generate`: what the daemon would answer, with no daemon. */
#include "proto/computation.h"
#include "proto/game/art.h"
#include "server/cli/commands.h"

typedef struct choices {
    lw_request_source source;
    const char *format;
    const char *tileset;
    const char *terrain;
} choices;

static bool make(const lw_request *request, const lw_format *format, const lw_art *art,
                 const lw_settings *settings, lw_buffer *output, lw_error *error)
{
    lw_computation computation = {.request = request,
                                  .vector_path = (lw_vector_path)settings->vector_path};
    lw_buffer document = {0};
    lw_outcome outcome = LW_UNFINISHED;
    while (outcome == LW_UNFINISHED)
        outcome = lw_computation_step(&computation, &document, NULL, error);
    bool made =
        outcome == LW_SUCCEEDED && lw_format_draw(format, art->tileset ? art : NULL, document.data,
                                                  document.length, output, error);
    lw_computation_clear(&computation);
    lw_buffer_free(&document);
    return made;
}

/* As a query string would give them. --terrain has pairs such as wall=Brick, with commas between.
 */
static json_t *art_parameters(const choices *chosen, lw_error *error)
{
    json_t *colours = json_object();
    for (const char *pair = chosen->terrain; pair && *pair; pair += strspn(pair, ", ")) {
        size_t length = strcspn(pair, ",");
        size_t name = strcspn(pair, ",=");
        if (name == length ||
            json_object_setn_new(colours, pair, name,
                                 json_stringn(pair + name + 1, length - name - 1))) {
            lw_fail(error, LW_INVALID_VALUE, "terrain",
                    "--terrain takes pairs, such as wall=Brick,floor=Desert.");
            json_decref(colours);
            return NULL;
        }
        pair += length;
    }
    json_t *parameters =
        json_pack("{so* sO*}", "tileset", chosen->tileset ? lw_json_text(chosen->tileset) : NULL,
                  "terrain", chosen->terrain ? colours : NULL);
    json_decref(colours);
    if (!parameters)
        lw_fail_memory(error);
    return parameters;
}

static int generate(const lw_settings *settings, void *context)
{
    const choices *chosen = context;
    lw_error error;
    lw_game_folder *game = lw_game_load(settings, &error);
    if (!game)
        return lw_report(&error, LW_EXIT_USAGE);
    lw_buffer output = {0};
    lw_art art;
    const lw_format *format = lw_format_named(chosen->format, &error);
    json_t *parameters = format ? art_parameters(chosen, &error) : NULL;
    json_t *object = parameters && lw_art_read(&art, game, parameters, format, &error)
                         ? lw_read_request(&chosen->source, settings, game, &error)
                         : NULL;
    lw_request *request = object ? lw_request_parse(object, settings->max_work, &error) : NULL;
    json_decref(object);
    bool made = request && lw_format_check(format, request->generator, &error) &&
                make(request, format, &art, settings, &output, &error);
    int status = made ? lw_print(output.data, output.length) : lw_report(&error, LW_EXIT_FAILED);
    lw_request_free(request);
    lw_buffer_free(&output);
    json_decref(parameters);
    lw_game_folder_release(game);
    return status;
}

int lw_generate_command(char *const *arguments)
{
    choices chosen = {0};
    const lw_command_option options[] = {LW_REQUEST_OPTIONS(chosen.source),
                                         {"format", &chosen.format},
                                         {"tileset", &chosen.tileset},
                                         {"terrain", &chosen.terrain},
                                         {0}};
    return lw_with_settings(arguments, options, generate, &chosen);
}
