/* `serve`, and `check-config`, which goes as far as it can without starting anything. */
#include "server/access/access.h"
#include "server/cli/commands.h"
#include "server/daemon.h"
#include "server/game/load.h"
#include "server/http/http.h"

#include <stdlib.h>

/* What lw_settings_load cannot check without the parts that use the settings. */
static bool check_parts(const lw_settings *settings, lw_error *error)
{
    lw_arena arena = {0};
    lw_access access;
    bool sound =
        lw_access_init(&access, settings, &arena, error) && lw_http_check_tls(settings, error);
    lw_arena_free(&arena);
    return sound;
}

static int serve(const lw_settings *settings, void *unused)
{
    (void)unused;
    lw_error error;
    lw_game_folder *game = check_parts(settings, &error) ? lw_game_load(settings, &error) : NULL;
    if (!game)
        return lw_report(&error, LW_EXIT_USAGE);
    return lw_daemon_run(settings, game, &error) ? EXIT_SUCCESS : lw_report(&error, LW_EXIT_FAILED);
}

int lw_serve_command(char *const *arguments)
{
    return lw_with_settings(arguments, NULL, serve, NULL);
}

static int check(const lw_settings *settings, void *unused)
{
    (void)unused;
    lw_error error;
    lw_game_folder *game = check_parts(settings, &error) ? lw_game_load(settings, &error) : NULL;
    if (!game)
        return lw_report(&error, LW_EXIT_USAGE);
    lw_game_folder_release(game);
    lw_settings_print(settings, stdout);
    return EXIT_SUCCESS;
}

int lw_check_config_command(char *const *arguments)
{
    return lw_with_settings(arguments, NULL, check, NULL);
}
