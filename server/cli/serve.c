/* `serve`, and `check-config`, which goes as far as it can without starting anything. */
#include "server/access/access.h"
#include "server/cli/commands.h"
#include "server/cli/output.h"
#include "server/daemon.h"
#include "server/game/load.h"
#include "server/http/http.h"

#include <stdlib.h>

/* What lw_settings_load cannot check without the parts that use the settings. */
static bool check_parts(const lw_settings *settings, lw_error *error)
{
    lw_arena arena = {0};
    lw_access_control access;
    bool sound =
        lw_access_init(&access, settings, &arena, error) && lw_http_check_tls(settings, error);
    lw_arena_free(&arena);
    return sound;
}

static int serve(const lw_invocation *invocation)
{
    const lw_settings *settings = &invocation->settings;
    lw_error error;
    lw_game_folder *game = check_parts(settings, &error) ? lw_game_load(settings, &error) : NULL;
    if (!game)
        return lw_report(&error, LW_EXIT_USAGE);
    return lw_daemon_run(settings, game, &error) ? EXIT_SUCCESS : lw_report(&error, LW_EXIT_FAILED);
}

const lw_command LW_SERVE_COMMAND = {
    .name = "serve",
    .usage = "[SETTINGS]",
    .summary = "Run the daemon.",
    .run = serve,
};

static int check(const lw_invocation *invocation)
{
    const lw_settings *settings = &invocation->settings;
    lw_error error;
    lw_game_folder *game = check_parts(settings, &error) ? lw_game_load(settings, &error) : NULL;
    if (!game)
        return lw_report(&error, LW_EXIT_USAGE);
    lw_game_folder_release(game);
    lw_settings_print(settings, stdout);
    return EXIT_SUCCESS;
}

const lw_command LW_CHECK_CONFIG_COMMAND = {
    .name = "check-config",
    .usage = "[SETTINGS]",
    .summary =
        "Check the settings and the game folder, and print the settings as they would be used.",
    .run = check,
};
