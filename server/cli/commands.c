#include "server/cli/commands.h"

#include "proto/base/text.h"
#include "proto/game/requests.h"
#include "proto/query.h"
#include "server/base/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int lw_report(const lw_error *error, int status)
{
    lw_error shown = *error;
    lw_text_scrub(shown.detail);
    for (char *letter = shown.detail; *letter; letter++)
        *letter = (char)((unsigned char)*letter < ' ' ? '?' : *letter);
    fprintf(stderr, "levelwright: %s\n", shown.detail);
    return status;
}

int lw_with_settings(char *const *arguments, const lw_command_option *options,
                     int (*run)(const lw_settings *settings, void *context), void *context)
{
    lw_settings settings;
    lw_error error;
    bool loaded = lw_settings_load(&settings, arguments, options, environ, &error);
    int status = loaded ? run(&settings, context) : lw_report(&error, LW_EXIT_USAGE);
    lw_arena_free(&settings.arena);
    return status;
}

int lw_print(const char *output, size_t length)
{
    if (fwrite(output, 1, length, stdout) == length && fflush(stdout) == 0)
        return EXIT_SUCCESS;
    fprintf(stderr, "levelwright: Cannot write the output: %s.\n", strerror(errno));
    return LW_EXIT_FAILED;
}

static bool override(json_t *object, const char *name, const char *value, lw_error *error)
{
    if (!value)
        return true;
    json_object_del(object, name);
    return lw_query_add(object, name, strlen(name), value, strlen(value), error);
}

json_t *lw_read_request(const lw_request_source *source, const lw_settings *settings,
                        const lw_game_folder *game, lw_error *error)
{
    lw_buffer body = {0};
    bool read =
        !source->file || lw_file_read(source->file, (size_t)settings->max_body, &body, error);
    json_t *object = read ? lw_json_read(body.data, body.length, error) : NULL;
    lw_buffer_free(&body);
    read = object && override(object, "generator", source->generator, error) &&
           override(object, "preset", source->preset, error) &&
           override(object, "seed", source->seed, error);
    json_t *request = read ? lw_game_request_expand(game, object, error) : NULL;
    json_decref(object);
    return request;
}
