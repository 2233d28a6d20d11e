#include "tests/support/daemon.h"

#include <fcntl.h>
#include <signal.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MOST_WORDS = 64,
    MOST_POLLS = 12000,
    POLL_MICROSECONDS = 5000,
};

void pause_or_give_up(int polls, const char *file, int line, const char *condition)
{
    if (polls == MOST_POLLS)
        fail_at(file, line, "never came true: %s", condition);
    usleep(POLL_MICROSECONDS);
}

static void redirect(int stream, const char *path, int mode)
{
    int file = open(path, mode | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0 || dup2(file, stream) < 0)
        _exit(EXIT_FAILURE);
}

pid_t spawn(const char *command, const char *input_path, const char *output_path,
            const char *errors_path)
{
    /* The program's own path may hold blanks. */
    size_t own = strncmp(command, LW_BINARY, strlen(LW_BINARY)) == 0 ? strlen(LW_BINARY) : 0;
    char *words[MOST_WORDS + 1] = {own ? LW_BINARY : NULL};
    int count = own > 0;
    for (char *word = strtok(text("%s", command + own), " "); word && count < MOST_WORDS;
         word = strtok(NULL, " "))
        words[count++] = word;
    REQUIRE(words[0], "no command");

    pid_t pid = fork();
    REQUIRE(pid >= 0, "cannot fork");
    if (pid > 0)
        return pid;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    redirect(STDIN_FILENO, input_path, O_RDONLY);
    redirect(STDOUT_FILENO, output_path, O_WRONLY | O_CREAT | O_APPEND);
    redirect(STDERR_FILENO, errors_path, O_WRONLY | O_CREAT | O_APPEND);
    execvp(words[0], words);
    _exit(EXIT_FAILURE);
}

outcome run_command(const char *command, const char *input)
{
    const char *output_path = write_file("output", "", 0);
    const char *errors_path = write_file("errors", "", 0);
    const char *input_path = write_file("input", input ? input : "", input ? strlen(input) : 0);
    int status = 0;
    waitpid(spawn(command, input_path, output_path, errors_path), &status, 0);
    outcome result = {.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1,
                      .errors = read_file(errors_path, NULL)};
    result.output = read_file(output_path, &result.length);
    REQUIRE(!strstr(result.errors, "Sanitizer"), "%s", result.errors);
    return result;
}

outcome run_program(const char *arguments, const char *input)
{
    return run_command(text(LW_BINARY " %s", arguments), input);
}

const char *log_of(const server *node)
{
    return read_file(node->log_path, NULL);
}

/* Where a sanitizer's report begins, or else the end. */
static const char *log_tail(const server *node)
{
    enum {
        SHOWN = 2500
    };
    const char *log = log_of(node);
    const char *report = strstr(log, "Sanitizer");
    return report ? report : log + (strlen(log) > SHOWN ? strlen(log) - SHOWN : 0);
}

void stop_server(server *node, int signal)
{
    int status = 0;
    kill(node->pid, signal);
    EVENTUALLY(waitpid(node->pid, &status, WNOHANG) == node->pid);
    node->pid = 0;
    REQUIRE(signal == SIGKILL || (WIFEXITED(status) && WEXITSTATUS(status) == 0), "status %d: %s",
            status, log_tail(node));
    REQUIRE(!strstr(log_of(node), "Sanitizer"), "%s", log_tail(node));
}

void freeze(pid_t pid)
{
    kill(pid, SIGSTOP);
    ck_assert_int_eq(waitpid(pid, NULL, WUNTRACED), pid);
}

static void stop_if_running(void *node)
{
    if (((server *)node)->pid != 0)
        stop_server(node, SIGTERM);
}

static bool find_port(server *node)
{
    const char *line = strstr(log_of(node), "listening on ");
    const char *end = line ? strstr(line, " with ") : NULL;
    REQUIRE(waitpid(node->pid, NULL, WNOHANG) == 0, "it did not start: %s", log_tail(node));
    if (!end)
        return false;
    node->scheme = strstr(line, "https://") ? "https" : "http";
    node->port = (int)strtol((const char *)memrchr(line, ':', (size_t)(end - line)) + 1, NULL, 10);
    return true;
}

server *start_server_in(const char *data_dir, const char *flags)
{
    server *node = scratch(sizeof *node);
    node->data_dir = data_dir;
    node->log_path = write_file("log", "", 0);
    node->pid =
        spawn(text(LW_BINARY " serve --port 0 --workers 2 --data-dir %s %s", data_dir, flags),
              "/dev/null", node->log_path, node->log_path);
    keep(node, stop_if_running);
    EVENTUALLY(find_port(node));
    return node;
}

server *start_server(const char *flags)
{
    return start_server_in(scratch_folder(), flags);
}

const char *database_in(const char *data_dir)
{
    return text("%s/levelwright.db", data_dir);
}

void run_sql(const char *data_dir, const char *sql)
{
    sqlite3 *database = NULL;
    sqlite3_open(database_in(data_dir), &database);
    REQUIRE(sqlite3_exec(database, sql, NULL, NULL, NULL) == SQLITE_OK, "%s",
            sqlite3_errmsg(database));
    sqlite3_close(database);
}
