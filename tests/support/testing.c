#include "tests/support/testing.h"

#include <ftw.h>
#include <sodium.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    MOST_TESTS = 512,
    TIMEOUT_SECONDS = 300, /* a guard against hanging, not a measure of speed */
};

static struct {
    const TTest *test;
    int count;
} tests[MOST_TESTS];
static int test_count;

typedef struct kept {
    struct kept *earlier;
    void *thing;
    void (*release)(void *);
} kept;
static kept *latest;

void register_test(const TTest *test, int count)
{
    if (test_count == MOST_TESTS)
        abort();
    tests[test_count].test = test;
    tests[test_count++].count = count;
}

void fail_at(const char *file, int line, const char *format, ...)
{
    char message[3000];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    _ck_assert_failed(file, line, "", "%s", message);
    abort();
}

void require_text(const char *file, int line, const char *haystack, const char *needle)
{
    if (!haystack || !strstr(haystack, needle))
        fail_at(file, line, "\"%s\" is not in: %s", needle, haystack ? haystack : "(nothing)");
}

void *keep(void *thing, void (*release)(void *))
{
    kept *entry = malloc(sizeof *entry);
    REQUIRE(thing && entry, "nothing to keep");
    *entry = (kept){latest, thing, release};
    latest = entry;
    return thing;
}

static void release_all(void)
{
    while (latest) {
        kept entry = *latest;
        free(latest);
        latest = entry.earlier;
        entry.release(entry.thing);
    }
}

static void release_json(void *value)
{
    json_decref(value);
}

json_t *keep_json(json_t *value)
{
    return keep(value, release_json);
}

void *scratch(size_t size)
{
    return keep(calloc(1, size + 1), free);
}

static __attribute__((format(printf, 1, 0))) char *format_list(const char *format,
                                                               va_list arguments)
{
    char *made = NULL;
    REQUIRE(vasprintf(&made, format, arguments) >= 0, "cannot format %s", format);
    return keep(made, free);
}

char *text(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *made = format_list(format, arguments);
    va_end(arguments);
    return made;
}

char *quoted(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *made = format_list(format, arguments);
    va_end(arguments);
    for (char *quote = made; (quote = strchr(quote, '\''));)
        *quote = '"';
    return made;
}

json_t *parse(const char *json)
{
    json_error_t fault;
    json_t *value = json_loads(json, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, &fault);
    REQUIRE(value, "not JSON (%s): %s", fault.text, json);
    return keep_json(value);
}

static int remove_one(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void remove_folder(void *path)
{
    nftw(path, remove_one, 8, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_folder(void)
{
    const char *parent = getenv("TMPDIR");
    return keep(mkdtemp(text("%s/levelwright-test-XXXXXX", parent ? parent : "/tmp")),
                remove_folder);
}

const char *read_file(const char *path, size_t *length)
{
    struct stat status;
    FILE *file = fopen(path, "rbe");
    REQUIRE(file && fstat(fileno(file), &status) == 0, "cannot read %s", path);
    char *bytes = scratch((size_t)status.st_size);
    size_t count = fread(bytes, 1, (size_t)status.st_size, file);
    fclose(file);
    if (length)
        *length = count;
    return bytes;
}

const char *write_file(const char *name, const void *bytes, size_t length)
{
    const char *path = name[0] == '/' ? name : text("%s/%s", scratch_folder(), name);
    FILE *file = fopen(path, "wbe");
    REQUIRE(file && fwrite(bytes, 1, length, file) == length && fclose(file) == 0,
            "cannot write %s", path);
    return path;
}

json_t *at(const json_t *value, const char *path)
{
    while (*path) {
        size_t length = strcspn(path, ".");
        value = json_is_array(value) ? json_array_get(value, strtoul(path, NULL, 10))
                                     : json_object_getn(value, path, length);
        path += length + (path[length] == '.');
    }
    return (json_t *)value;
}

static _Noreturn void fail_missing(const json_t *value, const char *kind, const char *path)
{
    fail_at(__FILE__, __LINE__, "no %s at %s in %s", kind, path,
            json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY));
}

double number_at(const json_t *value, const char *path)
{
    if (!json_is_number(at(value, path)))
        fail_missing(value, "number", path);
    return json_number_value(at(value, path));
}

int int_at(const json_t *value, const char *path)
{
    if (!json_is_integer(at(value, path)))
        fail_missing(value, "integer", path);
    return (int)json_integer_value(at(value, path));
}

const char *text_at(const json_t *value, const char *path)
{
    if (!json_is_string(at(value, path)))
        fail_missing(value, "text", path);
    return json_string_value(at(value, path));
}

int size_at(const json_t *value, const char *path)
{
    if (!json_is_array(at(value, path)))
        fail_missing(value, "list", path);
    return (int)json_array_size(at(value, path));
}

int sweep(int full)
{
    const char *percent = getenv("LW_TEST_PERCENT");
    return percent ? lw_max(1, full * (int)strtol(percent, NULL, 10) / 100) : full;
}

static bool is_from(const TTest *test, const char *name)
{
    const char *file = strrchr(test->file, '/') + 1;
    return strncmp(file, name, strlen(name)) == 0 && strcmp(file + strlen(name), ".c") == 0;
}

/* Runs the tests of the file named by the argument, without its ".c", or else all. */
int main(int argc, char **argv)
{
    if (sodium_init() < 0)
        return EXIT_FAILURE;
    Suite *suite = suite_create(argc > 1 ? argv[1] : "all");
    for (int i = 0; i < test_count; i++) {
        if (argc > 1 && !is_from(tests[i].test, argv[1]))
            continue;
        TCase *each = tcase_create(tests[i].test->name);
        tcase_set_timeout(each, TIMEOUT_SECONDS);
        tcase_add_checked_fixture(each, NULL, release_all);
        tcase_add_loop_test(each, tests[i].test, 0, tests[i].count);
        suite_add_tcase(suite, each);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
