/* The real daemon as a child process, and the command line. */
#pragma once

#include "tests/support/testing.h"

#include <sys/types.h>

typedef struct server {
    pid_t pid; /* 0 once it has ended */
    int port;
    const char *scheme;
    const char *data_dir;
    const char *log_path;
    const char *authorization; /* a header that every call carries, or NULL */
    const char *certificate;   /* to trust, or NULL */
} server;

/* `flags` have blanks between them. The daemon listens on a free port of loopback, has a store of
 * its own, and must stop cleanly at the end of the test if it is still running. */
server *start_server(const char *flags);

/* The same, on the store in `data_dir`. */
server *start_server_in(const char *data_dir, const char *flags);

/* Waits for it to end, after sending `signal` unless that is 0. Any but SIGKILL must end it
 * cleanly. */
void stop_server(server *node, int signal);

const char *log_of(const server *node);

/* Lets the process live, but not run, until SIGCONT. */
void freeze(pid_t pid);

/* The store's file, and SQL that must succeed on it. */
const char *database_in(const char *data_dir);
void run_sql(const char *data_dir, const char *sql);

typedef struct outcome {
    int status;
    const char *output;
    size_t length;
    const char *errors;
} outcome;

/* Runs a command, split at blanks, to its end. `input` may be NULL. */
outcome run_command(const char *command, const char *input);

/* The same for the program under test. */
outcome run_program(const char *arguments, const char *input);

/* Starts a command, with files for its three streams. It dies with the test. */
pid_t spawn(const char *command, const char *input_path, const char *output_path,
            const char *errors_path);

/* Polls. The limit guards against hanging, and is no measure of speed. */
#define EVENTUALLY(condition)                                                                      \
    for (int polls = 0; !(condition); polls++)                                                     \
    pause_or_give_up(polls, __FILE__, __LINE__, #condition)
void pause_or_give_up(int polls, const char *file, int line, const char *condition);
