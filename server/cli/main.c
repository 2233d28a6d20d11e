/* The program's entry: picks the command and runs it. */
#include "proto/base/text.h"
#include "server/base/signals.h"
#include "server/cli/help.h"
#include "server/cli/output.h"
#include "server/settings/sources.h"
#include "server/settings/table.h"

#include <sodium.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const lw_command *const COMMANDS[] = {
    &LW_SERVE_COMMAND,   &LW_GENERATE_COMMAND,     &LW_EVALUATE_COMMAND,
    &LW_COMPARE_COMMAND, &LW_CHECK_CONFIG_COMMAND, &LW_HEALTH_COMMAND,
};

static void print_commands(FILE *out)
{
    fputs("Levelwright makes game levels on demand.\n\n", out);
    for (int i = 0; i < LW_COUNT(COMMANDS); i++)
        fprintf(out, "  levelwright %s %s\n      %s\n", COMMANDS[i]->name, COMMANDS[i]->usage,
                COMMANDS[i]->summary);
    fputs("  levelwright [COMMAND] --help\n  levelwright --version\n", out);
}

/* Whether either flag is among the arguments, from which it is then taken out. */
static bool take_out(char **arguments, const char *flag, const char *short_flag)
{
    char **kept = arguments;
    for (; *arguments; arguments++) {
        if (strcmp(*arguments, flag) != 0 && strcmp(*arguments, short_flag) != 0)
            *kept++ = *arguments;
    }
    *kept = NULL;
    return kept != arguments;
}

static const lw_command *command_named(const char *name)
{
    lw_guess guess = {.typed = name};
    for (int i = 0; i < LW_COUNT(COMMANDS); i++) {
        if (strcmp(name, COMMANDS[i]->name) == 0)
            return COMMANDS[i];
        lw_guess_offer(&guess, COMMANDS[i]->name, COMMANDS[i]->name);
    }
    if (lw_guess_is_near(&guess)) {
        fprintf(stderr, "levelwright: There is no such command. The nearest is %s; see --help.\n",
                guess.best);
    } else {
        fputs("levelwright: There is no such command. ", stderr);
        print_commands(stderr);
    }
    return NULL;
}

/* A path may be any bytes, so this is no error. But it is more likely a file in an old code page.
 */
static void warn_of_code_pages(const lw_settings *settings)
{
    for (const lw_setting *setting = LW_SETTINGS; setting->name; setting++) {
        if (setting->kind != LW_SETTING_TEXT && setting->kind != LW_SETTING_SECRET)
            continue;
        const char *const *text = (const void *)((const char *)settings + setting->offset);
        if (!lw_text_is_utf8(*text))
            lw_warn("%s is not UTF-8, and is used byte for byte. If it has letters beyond ASCII, "
                    "save the settings as UTF-8.",
                    setting->name);
    }
}

static void warn_of_unknown_variables(void)
{
    lw_error error;
    for (char *const *entry = environ; *entry; entry++) {
        if (!lw_variable_is_known(*entry, &error))
            lw_warn("%s", error.detail);
    }
}

static int run_command(const lw_command *command, char *const *arguments)
{
    warn_of_unknown_variables();
    lw_error error;
    lw_invocation invocation;
    bool read = lw_invocation_read(&invocation, command, arguments, &error);
    if (read)
        warn_of_code_pages(&invocation.settings);
    int status = read ? command->run(&invocation) : lw_report(&error, LW_EXIT_USAGE);
    lw_invocation_clear(&invocation);
    return status;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_commands(stderr);
        return LW_EXIT_USAGE;
    }
    bool is_help = strcmp(argv[1], "help") == 0;
    char **arguments = argv + 1 + is_help;
    is_help |= take_out(arguments, "--help", "-h");
    if (is_help && (!arguments[0] || arguments[0][0] == '-')) {
        print_commands(stdout);
        lw_print_settings_help();
        return EXIT_SUCCESS;
    }
    if (take_out(arguments, "--version", "-V")) {
        puts("levelwright " LW_VERSION);
        return EXIT_SUCCESS;
    }
    if (sodium_init() < 0) {
        fputs("levelwright: The system has no source of random numbers.\n", stderr);
        return LW_EXIT_FAILED;
    }
    if (getpid() == 1)
        lw_signals_make_fatal(); /* as they are by default, but for a container's first process */
    json_object_seed(0);         /* before there are threads to race for it */
    const lw_command *command = command_named(arguments[0]);
    if (!command)
        return LW_EXIT_USAGE;
    return is_help ? lw_print_command_help(command, arguments + 1)
                   : run_command(command, arguments + 1);
}
