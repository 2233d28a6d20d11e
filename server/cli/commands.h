/* The program's commands, and what they share. Each gets the arguments after its name, which end
 * with NULL, and returns the exit status. Main thread. */
#pragma once

#include "server/game/load.h"
#include "server/settings/sources.h"

enum {
    LW_EXIT_FAILED = 1,
    LW_EXIT_USAGE = 2, /* the arguments or the settings are wrong */
};

typedef int lw_command(char *const *arguments);

lw_command lw_serve_command, lw_generate_command, lw_compare_command, lw_check_config_command,
    lw_health_command;

/* Prints the error and returns `status`. */
int lw_report(const lw_error *error, int status);

/* Loads the settings, runs `run` with them and frees them. `options` may be NULL. */
int lw_with_settings(char *const *arguments, const lw_command_option *options,
                     int (*run)(const lw_settings *settings, void *context), void *context);

/* Writes `output` to standard output, and returns the exit status. */
int lw_print(const char *output, size_t length);

/* Where a command's request comes from: a file, and flags that override it. Each may be NULL. */
typedef struct lw_request_source {
    const char *file;
    const char *generator;
    const char *preset;
    const char *seed;
} lw_request_source;

#define LW_REQUEST_OPTIONS(source)                                                                 \
    {"", &(source).file}, {"generator", &(source).generator}, {"preset", &(source).preset},        \
    {                                                                                              \
        "seed", &(source).seed                                                                     \
    }

/* A preset of `game` comes back as the ordinary request that it stands for. */
json_t *lw_read_request(const lw_request_source *source, const lw_settings *settings,
                        const lw_game_folder *game, lw_error *error);
