/* `evaluate`: judges the levels in files, as POST /v1/evaluations does. */
#include "proto/evaluation.h"
#include "server/base/file.h"
#include "server/cli/field_flags.h"
#include "server/cli/output.h"
#include "server/cli/request.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#define BLANKS " \t\r\n"

enum {
    /* As for grep and diff, so that a script can tell a bad level from a bad file. */
    EXIT_UNPLAYABLE = 1,
    EXIT_UNREADABLE = 2,
    MOST_FILE_BYTES = 1 << 30,
};

typedef struct examiner {
    const lw_invocation *invocation;
    json_t *base; /* the request of --request, or {} */
    bool writes_json;
    int status;
} examiner;

static void refuse(examiner *self, const char *name, const lw_error *error, const char *advice)
{
    lw_say(stderr, "levelwright: %s: %s%s", name, error->detail, advice);
    self->status = EXIT_UNREADABLE;
}

static void print_verdict(examiner *self, const char *name, json_t *verdict)
{
    bool playable = json_is_true(json_object_get(verdict, "playable"));
    self->status = lw_max(self->status, playable ? EXIT_SUCCESS : EXIT_UNPLAYABLE);
    if (self->writes_json) {
        lw_buffer line = {0};
        lw_json_write(&line, lw_json_merge(json_pack("{so}", "file", lw_json_text(name)),
                                           json_incref(verdict)));
        lw_error error;
        if (lw_buffer_ok(&line, &error))
            puts(line.data);
        else
            refuse(self, name, &error, "");
        lw_buffer_free(&line);
        return;
    }
    if (playable)
        lw_say(stdout, "%s: playable, fitness %.3f", name,
               json_number_value(json_object_get(verdict, "fitness")));
    else
        lw_say(stdout, "%s: not playable", name);
    const json_t *violations = json_object_get(verdict, "violations");
    for (size_t i = 0; i < json_array_size(violations); i++) {
        const json_t *violation = json_array_get(violations, i);
        lw_say(stdout, "  %s: %s", lw_json_string_at(violation, "field"),
               lw_json_string_at(violation, "detail"));
    }
}

/* `own` is the request that came with the level, or NULL. --request and the flags override it. */
static void judge(examiner *self, const char *name, const json_t *own, json_t *level)
{
    lw_error error;
    lw_evaluation evaluation = {0};
    json_t *body = own ? json_deep_copy(own) : json_object();
    json_t *base = json_deep_copy(self->base);
    json_object_del(body, "levels");
    bool read = (json_object_update_recursive(body, base) == 0 &&
                 json_object_set(body, "level", level) == 0) ||
                lw_fail_memory(&error);
    const lw_evaluation_limits limits = {.work = self->invocation->settings.max_work,
                                         .game = self->invocation->game};
    read = read && lw_field_flags_apply(self->invocation, body, &error) &&
           lw_evaluation_read(&evaluation, body, limits, &error);
    if (read && lw_evaluation_step(&evaluation, NULL, &error) == LW_SUCCEEDED) {
        print_verdict(self, name, json_array_get(evaluation.results, 0));
    } else {
        bool assumed = error.code != LW_TOO_MUCH_WORK && !lw_json_given(body, "generator") &&
                       !lw_json_given(body, "preset") &&
                       strncmp(error.field, "level", strlen("level")) == 0;
        refuse(self, name, &error, assumed ? " If it is no scene, give --generator." : "");
    }
    lw_evaluation_clear(&evaluation);
    json_decref(base);
    json_decref(body);
}

/* `value` is a level's document, the body of an evaluation, or a level alone. */
static void judge_one(examiner *self, const char *name, const json_t *own, json_t *value)
{
    json_t *level = lw_json_given(value, "level");
    const json_t *request = json_object_get(value, "request");
    if (level)
        judge(self, name, json_is_object(request) ? request : value, level);
    else
        judge(self, name, own, value);
}

/* A batch's reply and an evaluation's body list their levels. */
static void judge_value(examiner *self, const char *name, json_t *value)
{
    const json_t *levels = json_object_get(value, "levels");
    if (json_array_size(levels) == 0)
        judge_one(self, name, NULL, value);
    for (size_t i = 0; i < json_array_size(levels); i++) {
        char item[PATH_MAX];
        snprintf(item, sizeof item, "%.4000s[%zu]", name, i);
        judge_one(self, item, value, json_array_get(levels, i));
    }
}

/* Several values, as --count prints them, are called by their numbers. */
static void judge_json(examiner *self, const char *name, const char *text)
{
    for (int number = 1; *text; number++) {
        json_error_t fault;
        json_t *value = json_loads(text, JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES, &fault);
        if (value)
            text += (size_t)fault.position + strspn(text + fault.position, BLANKS);
        char item[PATH_MAX];
        snprintf(item, sizeof item, "%.4000s:%d", name, number);
        const char *called = number > 1 || (value && *text) ? item : name;
        if (!value) {
            lw_error error;
            lw_fail(&error, LW_UNREADABLE, NULL, "The JSON breaks at line %d, column %d: %s.",
                    fault.line, fault.column, fault.text);
            refuse(self, called, &error, "");
            return;
        }
        judge_value(self, called, value);
        json_decref(value);
    }
}

/* A bracket alone may be a tile's symbol. */
static bool is_json(const char *text)
{
    text += strspn(text, BLANKS);
    return text[0] != '\0' && strchr("[{", text[0]) &&
           strchr(text[0] == '{' ? "\"}" : "\"[{]", text[1 + strspn(text + 1, BLANKS)]);
}

static void judge_file(examiner *self, const char *path)
{
    const char *name = lw_input_name(path);
    lw_error error;
    lw_buffer text = {0};
    json_t *rows = NULL;
    if (!lw_file_read_text(path, MOST_FILE_BYTES, &text, &error)) {
        self->status = lw_report(&error, EXIT_UNREADABLE);
    } else if (strlen(text.data) != text.length || !(rows = json_string(text.data))) {
        lw_fail(&error, LW_UNREADABLE, NULL,
                "This is not text. Give a level as txt, csv or json, in UTF-8.");
        refuse(self, name, &error, "");
    } else if (text.data[strspn(text.data, BLANKS)] == '\0') {
        lw_fail(&error, LW_UNREADABLE, NULL, "It is empty.");
        refuse(self, name, &error, "");
    } else if (is_json(text.data)) {
        judge_json(self, name, text.data);
    } else {
        judge(self, name, NULL, rows);
    }
    json_decref(rows);
    lw_buffer_free(&text);
}

static bool prepare(examiner *self, lw_error *error)
{
    const lw_field fields[] = {
        {.name = "--format",
         .type = LW_CHOICE,
         .choices = (const char *const[]){"txt", "json", NULL}},
        {0},
    };
    int format = 0;
    if (!self->invocation->operands[0] && isatty(STDIN_FILENO))
        return lw_fail(error, LW_UNREADABLE, NULL,
                       "Name the files to evaluate; see `levelwright evaluate --help`.");
    if (!lw_options_read(self->invocation, fields, &format, error))
        return false;
    self->writes_json = format == 1;
    self->base =
        lw_read_request_file(self->invocation, lw_option_value(self->invocation, "request"), error);
    return self->base != NULL;
}

static int evaluate(const lw_invocation *invocation)
{
    lw_error error;
    examiner self = {.invocation = invocation};
    if (!prepare(&self, &error))
        return lw_report(&error, LW_EXIT_USAGE);
    if (!invocation->operands[0])
        judge_file(&self, "-");
    for (char *const *path = invocation->operands; *path; path++)
        judge_file(&self, *path);
    json_decref(self.base);
    return lw_print("", 0) == EXIT_SUCCESS ? self.status : EXIT_UNREADABLE;
}

const lw_command LW_EVALUATE_COMMAND = {
    .name = "evaluate",
    .usage = "FILE... [--request FILE] [--FIELD VALUE]...",
    .summary = "Say whether levels can be won, and score them.",
    .details =
        "A file holds rows as text or CSV, or JSON: a level, a document, or several. With no\n"
        "FILE, standard input is read. A document is held to its own request, and any other\n"
        "level to that of --request and the flags. The exit status is 0 if all can be won, 1\n"
        "if one cannot, and 2 if one cannot be read.\n"
        "\n"
        "  levelwright evaluate levels/*.json\n"
        "  levelwright evaluate --generator platformer --physics.jump-height 2 cliff.txt\n"
        "  levelwright evaluate --legend '@=P,>=E, =.' cave.txt\n",
    .options =
        (const lw_option[]){
            {.name = "request",
             .value = "FILE",
             .help = "The request whose rules the levels are held to."},
            {.name = "format",
             .value = "F",
             .help = "txt, or json for each verdict as a line of JSON.",
             .initial = "txt"},
            {0},
        },
    .most_operands = INT_MAX,
    .takes_request = true,
    .run = evaluate,
};
