#include "server/settings/cores.h"
#include "server/settings/sources.h"
#include "server/settings/table.h"
#include "tests/support/daemon.h"
#include "tests/support/testing.h"

#include <string.h>

#define LIST(...) ((char *const[]){__VA_ARGS__})

static void free_settings(void *settings)
{
    lw_arena_free(&((lw_settings *)settings)->arena);
}

static lw_error error;

/* NULL, with `error` set, if they do not load. */
static const lw_settings *load(const char *file, char *const *arguments, char *variable)
{
    lw_settings *settings = keep(scratch(sizeof *settings), free_settings);
    char *config =
        text("LEVELWRIGHT_CONFIG=%s", file ? write_file("test.conf", file, strlen(file)) : "");
    return lw_settings_load(settings, arguments, LIST(config, variable, NULL), &error) ? settings
                                                                                       : NULL;
}

TEST(a_flag_beats_its_variable_which_beats_the_file)
{
    const char *file = "port = 1\nqueue = 7\n";
    ck_assert_int_eq(load(NULL, LIST(NULL), NULL)->port, 8080);
    ck_assert_int_eq(load(file, LIST(NULL), NULL)->port, 1);
    ck_assert_int_eq(load(file, LIST(NULL), "LEVELWRIGHT_PORT=2")->port, 2);
    ck_assert_int_eq(load(file, LIST("--port", "3", NULL), "LEVELWRIGHT_PORT=2")->port, 3);
    ck_assert_int_eq(load(file, LIST("--port=3", NULL), "LEVELWRIGHT_PORT=2")->queue, 7);
}

TEST(a_file_may_be_written_as_people_write_them)
{
    const lw_settings *settings =
        load("\xef\xbb\xbf; note\r\n[server]\r\nPORT: 81 # web\r\n  cache_bytes = 2 MiB\r\n"
             "deadline=1.5m\rdata-dir = \"/a b\"\nstore = No",
             LIST(NULL), NULL);
    REQUIRE(settings, "%s", error.detail);
    ck_assert(settings->port == 81 && settings->cache_bytes == 2 << 20 &&
              settings->deadline == 90 && !settings->store);
    ck_assert_str_eq(settings->data_dir, "/a b");
}

#define NO_BREAK "\xc2\xa0"
#define MARK "\xef\xbb\xbf"

TEST(blanks_that_cannot_be_seen_are_trimmed_too_but_stay_within_a_value)
{
    const lw_settings *settings =
        load(NO_BREAK "host" NO_BREAK "=" NO_BREAK "localhost" NO_BREAK "\n" NO_BREAK "\n" MARK
                      "port = 81" NO_BREAK "# web\ndata-dir = /a" NO_BREAK "z\n",
             LIST(NULL), "LEVELWRIGHT_API_KEYS=secret" NO_BREAK);
    REQUIRE(settings, "%s", error.detail);
    ck_assert_str_eq(settings->host, "localhost");
    ck_assert_str_eq(settings->api_keys, "secret");
    ck_assert_str_eq(settings->data_dir, "/a" NO_BREAK "z");
    ck_assert_int_eq(settings->port, 81);
}

TEST(a_setting_that_is_like_none_gets_no_suggestion)
{
    ck_assert(!load(NULL, LIST("--width", "30", NULL), NULL));
    REQUIRE(!strstr(error.detail, "nearest"), "%s", error.detail);
}

TEST(a_long_list_of_keys_is_read_whole)
{
    const char *keys = text("%05000d", 1);
    ck_assert_str_eq(load(text("api-keys = %s\n", keys), LIST(NULL), NULL)->api_keys, keys);
}

TEST(a_comment_of_any_length_is_passed_over_and_a_sign_within_a_value_is_kept)
{
    const lw_settings *settings =
        load(text("# %0900d\n\tdata-dir = /a#b;c ;%0900d\nport = 2", 0, 0), LIST(NULL), NULL);
    REQUIRE(settings, "%s", error.detail);
    ck_assert_str_eq(settings->data_dir, "/a#b;c");
    ck_assert_int_eq(settings->port, 2);
}

TEST_EACH(the_cpu_quota_is_the_least_of_the_groups_above, 6)
{
    static const struct {
        const char *groups;
        const char *files[2][2];
        int cores;
    } CASES[] = {
        {"0::/\n", {{"cpu.max", "150000 100000\n"}}, 2},
        {"0::/\n", {{"cpu.max", "max 100000\n"}}, 0},
        {"0::/pod/box\n",
         {{"pod/box/cpu.max", "800000 100000\n"}, {"pod/cpu.max", "30000 10000\n"}},
         3},
        {"5:cpuset:/\n4:cpu,cpuacct:/docker/1\n",
         {{"cpu/cpu.cfs_quota_us", "50000\n"}, {"cpu/cpu.cfs_period_us", "100000\n"}},
         1},
        {"4:cpu:/\n", {{"cpu/cpu.cfs_quota_us", "-1\n"}, {"cpu/cpu.cfs_period_us", "100000\n"}}, 0},
        {"", {{NULL}}, 0},
    };
    const char *root = scratch_folder();
    run_command(text("mkdir -p %s/proc/self %s/sys/fs/cgroup/pod/box %s/sys/fs/cgroup/cpu", root,
                     root, root),
                NULL);
    write_file(text("%s/proc/self/cgroup", root), CASES[_i].groups, strlen(CASES[_i].groups));
    for (int i = 0; i < 2 && CASES[_i].files[i][0]; i++)
        write_file(text("%s/sys/fs/cgroup/%s", root, CASES[_i].files[i][0]), CASES[_i].files[i][1],
                   strlen(CASES[_i].files[i][1]));
    ck_assert_int_eq(lw_cpu_quota(root), CASES[_i].cores);
}

TEST(switches_need_no_value)
{
    const lw_settings *settings = load(NULL, LIST("--allow-anonymous", "--no-store", NULL), NULL);
    ck_assert(settings->allow_anonymous && !settings->store);
    ck_assert(!load(NULL, LIST("--store", "false", NULL), NULL)->store);
}

TEST(variables_that_an_orchestrator_makes_up_are_passed_over)
{
    ck_assert_int_eq(load(NULL, LIST(NULL), "LEVELWRIGHT_PORT=tcp://service:8080")->port, 8080);
    ck_assert_ptr_nonnull(load(NULL, LIST(NULL), "LEVELWRIGHT_SERVICE_HOST=service"));
}

TEST_EACH(a_bad_setting_is_named_with_its_place, 7)
{
    static const struct {
        const char *file;
        char *flag;
        char *variable;
        const char *hint;
    } CASES[] = {
        {"\n\nprot = 1", NULL, NULL, "test.conf:3: there is no such setting. The nearest is port"},
        {"port = 99999", NULL, NULL, "test.conf:1: port must be a whole number from 0 to 65535"},
        {"port 80", NULL, NULL, "test.conf:1: write each setting as name = value"},
        {NULL, "--wrokers=2", NULL, "--wrokers: there is no such setting. The nearest is workers"},
        {NULL, "--port", NULL, "--port needs a value"},
        {NULL, "--tls-cert=a", NULL, "go together"},
        {NULL, NULL, "LEVELWRIGHT_DEADLINE=soon", "LEVELWRIGHT_DEADLINE: deadline must be"},
    };
    ck_assert_ptr_null(load(CASES[_i].file, LIST(CASES[_i].flag, NULL), CASES[_i].variable));
    REQUIRE_TEXT(error.detail, CASES[_i].hint);
    ck_assert_ptr_null(strstr(error.detail, "secret"));
}

TEST(a_redis_url_is_taken_apart_and_decoded)
{
    const lw_redis_url *url =
        &load(NULL, LIST("--redis", "redis://a%20b:p%40:/@%25@[::1]:7000/12", NULL), NULL)
             ->redis_url;
    ck_assert_str_eq(url->user, "a b");
    ck_assert_str_eq(url->password, "p@:/@%");
    ck_assert_str_eq(url->host, "::1");
    ck_assert(url->port == 7000 && url->database == 12);

    url = &load("redis = redis://cache/", LIST(NULL), NULL)->redis_url;
    ck_assert_str_eq(url->host, "cache");
    ck_assert(url->port == 6379 && url->database == 0 && !url->user[0] && !url->password[0]);
}

TEST_EACH(a_bad_redis_url_is_explained_and_not_quoted, 10)
{
    static char *const CASES[][2] = {
        {"secret:6379", "does not start with"},  {"rediss://:secret@cache", "TLS"},
        {"redis://secret@cache", "no colon"},    {"redis://:secret%4@cache", "%25"},
        {"redis://:secret%00@cache", "%25"},     {"redis://:secret@", "host"},
        {"redis://:secret@[::1", "host"},        {"redis://user:secret", "port"},
        {"redis://:secret@cache:65536", "port"}, {"redis://cache/0?password=secret", "database"},
    };
    ck_assert_ptr_null(load(NULL, LIST("--redis", CASES[_i][0], NULL), NULL));
    REQUIRE_TEXT(strstr(error.detail, "but"), CASES[_i][1]);
    ck_assert_ptr_null(strstr(error.detail, "secret"));
}

TEST(the_example_file_shows_every_setting_with_its_default)
{
    const char *example = read_file(LW_SOURCE_DIR "/config/levelwright.conf", NULL);
    ck_assert_ptr_nonnull(load(example, LIST(NULL), NULL));
    for (const lw_setting *setting = LW_SETTINGS + 1; setting->name; setting++)
        REQUIRE_TEXT(example, text("\n#%s =%s%s\n", setting->name, setting->initial[0] ? " " : "",
                                   setting->initial));
}
