/* What every test uses. Check runs each test in a process of its own. */
#pragma once

#include "core/base/common.h"

#include <check.h>
#include <jansson.h>

/* A test, and its place in the suite named after its file. `TEST_EACH` runs for _i in [0, count).
 */
#define TEST_EACH(name, count)                                                                     \
    static void name(int _i);                                                                      \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        static const TTest test = {#name, name, __FILE__, __LINE__};                               \
        register_test(&test, count);                                                               \
    }                                                                                              \
    static void name(int _i __attribute__((unused)))
#define TEST(name) TEST_EACH(name, 1)

void register_test(const TTest *test, int count);

/* Like ck_assert_msg, but it costs nothing when it holds, and analysers know that it does not
 * return. */
#define REQUIRE(condition, ...) ((condition) ? (void)0 : fail_at(__FILE__, __LINE__, __VA_ARGS__))
_Noreturn void fail_at(const char *file, int line, const char *format, ...) LW_PRINTF(3);

#define REQUIRE_TEXT(haystack, needle) require_text(__FILE__, __LINE__, haystack, needle)
void require_text(const char *file, int line, const char *haystack, const char *needle);

/* Has `release` called at the end of the test, latest first. Returns `thing`, which is not NULL. */
void *keep(void *thing, void (*release)(void *));
json_t *keep_json(json_t *value);

/* Each of these lasts until the end of the test. */
void *scratch(size_t size);
char *text(const char *format, ...) LW_PRINTF(1);
json_t *parse(const char *json);
const char *scratch_folder(void);
const char *read_file(const char *path, size_t *length);
const char *write_file(const char *name, const void *bytes, size_t length);

/* JSON, written with ' for ". */
char *quoted(const char *format, ...) LW_PRINTF(1);

/* The value at a dotted path of keys and indices; the typed ones fail the test if it is not there.
 */
json_t *at(const json_t *value, const char *path);
double number_at(const json_t *value, const char *path);
int int_at(const json_t *value, const char *path);
const char *text_at(const json_t *value, const char *path);
int size_at(const json_t *value, const char *path);

/* `full`, or less where LW_TEST_PERCENT asks for that, as runs under sanitizers do. Tests of
 * averages keep their full count; only sweeps for broken guarantees shrink. */
int sweep(int full);
