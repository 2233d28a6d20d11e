/* The program's commands, and what each is run with. Main thread. */
#pragma once

#include "core/fields/field.h"
#include "server/game/load.h"

enum {
    LW_EXIT_FAILED = 1,
    LW_EXIT_USAGE = 2, /* the arguments or the settings are wrong */
};

/* A flag of one command. Each takes a value. */
typedef struct lw_option {
    const char *name;
    char letter;       /* of its short form, or NUL */
    const char *value; /* what the help calls it */
    const char *help;
    const char *initial; /* or NULL */
    bool has_members;    /* it may also be given as --NAME.MEMBER */
} lw_option;

typedef struct lw_flag {
    const char *name; /* without its dashes */
    const char *value;
} lw_flag;

typedef struct lw_invocation lw_invocation;

typedef struct lw_command {
    const char *name;
    const char *usage;
    const char *summary;
    const char *details; /* lines for its own help, or NULL */

    /* Every field of a request is a flag, and the game folder is loaded. A command that takes none
     * has only settings, and no options or operands. */
    bool takes_request;
    const lw_option *options; /* ends with one that has no name */
    int most_operands;

    int (*run)(const lw_invocation *invocation); /* returns the exit status */
} lw_command;

extern const lw_command LW_SERVE_COMMAND, LW_GENERATE_COMMAND, LW_EVALUATE_COMMAND,
    LW_COMPARE_COMMAND, LW_CHECK_CONFIG_COMMAND, LW_HEALTH_COMMAND;

struct lw_invocation {
    const lw_command *command;
    lw_arena arena;

    /* Each in the order given, and ending with NULL or with a flag that has no name. */
    char **operands;
    lw_flag *options;
    lw_flag *fields;

    lw_settings settings;
    lw_game_folder *game; /* NULL unless the command takes a request */
};

/* Sorts the `arguments` after the command's name, which end with NULL, and loads what they name.
 * The caller clears the invocation, whatever the result. */
bool lw_invocation_read(lw_invocation *invocation, const lw_command *command,
                        char *const *arguments, lw_error *error);

void lw_invocation_clear(lw_invocation *invocation);

/* The last value that was given for one of the command's options, or else its initial one. */
const char *lw_option_value(const lw_invocation *invocation, const char *name);

/* Reads options into `record`, by `fields` that are named with their dashes, as "--count" is. */
bool lw_options_read(const lw_invocation *invocation, const lw_field *fields, void *record,
                     lw_error *error);
