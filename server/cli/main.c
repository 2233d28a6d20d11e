/* The program's entry: picks the command, and prints the help. */
#include "proto/base/text.h"
#include "server/cli/commands.h"

#include <jansson.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>

static const struct command {
    const char *name;
    const char *arguments;
    const char *help;
    lw_command *run;
} COMMANDS[] = {
    {"serve", "[SETTINGS]", "Run the daemon.", lw_serve_command},
    {"generate",
     "[FILE|-] [--generator G] [--preset P] [--seed S] [--format F]\n"
     "          [--game DIR] [--tileset T] [--terrain wall=COLOUR,floor=COLOUR]",
     "Print what the daemon would answer to the request in FILE, or to {}.", lw_generate_command},
    {"compare",
     "[FILE|-] [--generator G] [--preset P] [--seed PREFIX] [--seeds 10]\n"
     "          [--algorithms ga,abc,pso,hybrid] [--evaluations N] [--criterion C] [--svg FILE]",
     "Run the request under each algorithm, such as ga:tournament or pso:c2=4, at equal cost.",
     lw_compare_command},
    {"check-config", "[SETTINGS]",
     "Check the settings and the game folder, and print the settings as they would be used.",
     lw_check_config_command},
    {"health", "[SETTINGS]", "Exit with 0 if the daemon with these settings is alive.",
     lw_health_command},
};

static void print_commands(FILE *out)
{
    fputs("Levelwright makes game levels on demand.\n\n", out);
    for (int i = 0; i < LW_COUNT(COMMANDS); i++)
        fprintf(out, "  levelwright %s %s\n      %s\n", COMMANDS[i].name, COMMANDS[i].arguments,
                COMMANDS[i].help);
    fputs("  levelwright --help | --version\n", out);
}

static bool is_among(char *const *arguments, const char *flag, const char *short_flag)
{
    for (; *arguments; arguments++) {
        if (strcmp(*arguments, flag) == 0 || strcmp(*arguments, short_flag) == 0)
            return true;
    }
    return false;
}

static int run_command(char *const *arguments)
{
    lw_guess guess = {.typed = arguments[0]};
    for (int i = 0; i < LW_COUNT(COMMANDS); i++) {
        if (strcmp(arguments[0], COMMANDS[i].name) == 0)
            return COMMANDS[i].run(arguments + 1);
        lw_guess_offer(&guess, COMMANDS[i].name, COMMANDS[i].name);
    }
    fprintf(stderr, "levelwright: There is no such command. The nearest is %s; see --help.\n",
            guess.best);
    return LW_EXIT_USAGE;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_commands(stderr);
        return LW_EXIT_USAGE;
    }
    if (is_among(argv + 1, "--help", "-h") || strcmp(argv[1], "help") == 0) {
        print_commands(stdout);
        puts("\nSettings, with their defaults. A flag beats its LEVELWRIGHT_* variable, which "
             "beats the file.");
        lw_settings_print_help(stdout);
        return EXIT_SUCCESS;
    }
    if (is_among(argv + 1, "--version", "-V")) {
        puts("levelwright " LW_VERSION);
        return EXIT_SUCCESS;
    }
    if (sodium_init() < 0) {
        fputs("levelwright: The system has no source of random numbers.\n", stderr);
        return LW_EXIT_FAILED;
    }
    json_object_seed(0); /* before there are threads to race for it */
    return run_command(argv + 1);
}
