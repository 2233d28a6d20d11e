#include "server/cli/request.h"

#include "proto/game/requests.h"
#include "server/base/file.h"
#include "server/cli/field_flags.h"
#include "server/cli/output.h"

#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

/* Many a parent leaves its children a pipe that it never writes to. So a pipe that is still silent
 * counts only where nothing else says what to make. */
static bool has_piped_input(bool expects_some)
{
    struct stat input;
    int waiting = 0;
    if (isatty(STDIN_FILENO) || fstat(STDIN_FILENO, &input) != 0)
        return false;
    if (ioctl(STDIN_FILENO, FIONREAD, &waiting) == 0 && waiting > 0)
        return true;
    if (!S_ISFIFO(input.st_mode))
        return false;
    struct pollfd source = {.fd = STDIN_FILENO, .events = POLLIN};
    const int writer_start_milliseconds = 5;
    poll(&source, 1, writer_start_milliseconds);
    return (source.revents & POLLIN) || (expects_some && !(source.revents & POLLHUP));
}

json_t *lw_read_request_file(const lw_invocation *invocation, const char *path, lw_error *error)
{
    lw_buffer text = {0};
    json_t *object = NULL;
    if (!path || lw_file_read_text(path, (size_t)invocation->settings.max_body, &text, error))
        object = lw_json_read(text.data, text.length, error);
    if (object && path && text.data[strspn(text.data, " \t\r\n")] == '\0')
        lw_warn("%s is empty, so the request is {}.", lw_input_name(path));
    lw_buffer_free(&text);
    return object;
}

static bool reads_standard_input(const lw_invocation *invocation)
{
    for (const lw_flag *flag = invocation->fields; flag->name; flag++) {
        if (strcmp(flag->value, "-") == 0)
            return true;
    }
    return false;
}

json_t *lw_read_request(const lw_invocation *invocation, lw_error *error)
{
    const char *path = invocation->operands[0];
    if (!path && !reads_standard_input(invocation) && has_piped_input(!invocation->fields->name))
        lw_warn("Standard input is not read. For a request from there, write `levelwright %s -`.",
                invocation->command->name);
    if (path && lw_generator_named(path) && access(path, F_OK) != 0) {
        lw_fail(error, LW_UNREADABLE, NULL,
                "There is no file %s. For the generator, write --generator %s.", path, path);
        return NULL;
    }
    json_t *object = lw_read_request_file(invocation, path, error);
    json_t *request = object && lw_field_flags_apply(invocation, object, error)
                          ? lw_game_request_expand(invocation->game, object, error)
                          : NULL;
    json_decref(object);
    return request;
}

int lw_report_request(const lw_invocation *invocation, const lw_error *error)
{
    bool is_flag = false;
    for (const lw_flag *flag = invocation->fields; flag->name; flag++)
        is_flag |= strncmp(flag->name, error->field, strlen(error->field)) == 0;
    return lw_report(error,
                     is_flag && error->code == LW_UNKNOWN_FIELD ? LW_EXIT_USAGE : LW_EXIT_FAILED);
}
