/* `serve`, and `check-config`, which goes as far as it can without starting anything. */
#include "server/access/access.h"
#include "server/cli/commands.h"
#include "server/daemon.h"
#include "server/http/http.h"

#include <stdlib.h>

static int serve(const lw_settings *settings, void *unused)
{
    (void)unused;
    lw_error error;
    return lw_daemon_run(settings, &error) ? EXIT_SUCCESS : lw_report(&error, LW_EXIT_FAILED);
}

int lw_serve_command(char *const *arguments)
{
    return lw_with_settings(arguments, NULL, serve, NULL);
}

static int check(const lw_settings *settings, void *unused)
{
    (void)unused;
    lw_error error;
    lw_arena arena = {0};
    lw_access access;
    bool sound =
        lw_access_init(&access, settings, &arena, &error) && lw_http_check_tls(settings, &error);
    lw_arena_free(&arena);
    if (!sound)
        return lw_report(&error, LW_EXIT_USAGE);
    lw_settings_print(settings, stdout);
    return EXIT_SUCCESS;
}

int lw_check_config_command(char *const *arguments)
{
    return lw_with_settings(arguments, NULL, check, NULL);
}
