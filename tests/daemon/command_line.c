/* generate and evaluate, as a user runs them. */
#include "core/generators/table.h"
#include "server/cli/commands.h"
#include "server/cli/field_flags.h"
#include "tests/support/daemon.h"
#include "tests/support/levels.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *file_of(const char *name, const char *content)
{
    return write_file(name, content, strlen(content));
}

static outcome succeed(const char *arguments, const char *input)
{
    outcome result = run_program(arguments, input);
    REQUIRE(result.status == 0, "%s: %s", arguments, result.errors);
    return result;
}

static const char *const FLAGS[][2] = {
    {"--width 30 --height=9 --search.population 6",
     "'width': 30, 'height': 9, 'search': {'population': 6}"},
    {"--constraints.key --no-constraints.border", "'constraints': {'key': true, 'border': false}"},
    {"--constraints.key no --width 9 --width 12", "'constraints': {'key': false}, 'width': 12"},
    {"--weights {\"route\":2} --weights.peril 3", "'weights': {'route': 2, 'peril': 3}"},
    {"--physics.jump-height 2 --generator platformer",
     "'generator': 'platformer', 'physics': {'jump_height': 2}"},
    {"--generator puzzle --doors 2,3", "'generator': 'puzzle', 'doors': [2, 3]"},
    {"--template XXXXX,XP??X,X???X,X??EX,XXXXX --legend.X #",
     "'template': ['#####', '#P??#', '#???#', '#??E#', '#####']"},
    {"--generator map --preset crypt --tiles.goblin.count 3 --tiles.goblin.data {\"hp\":2}",
     "'generator': 'map', 'preset': 'crypt', 'tiles': {'goblin': {'count': 3, 'data': {'hp': 2}}}"},
    {"--generator map --tiles.a-b.role start --tiles.z.rules[0].to a-b --tiles.z.rules.0.min 5 "
     "--tiles.z.rules.1.in room,corridor",
     "'generator': 'map', 'tiles': {'a-b': {'role': 'start'}, 'z': {'rules': [{'to': 'a-b', 'min': "
     "5}, {'in': ['room', 'corridor']}]}}"},
};

TEST_EACH(flags_give_the_level_that_the_same_json_does, LW_COUNT(FLAGS))
{
    json_t *made = parse(succeed(text("generate --seed 1 %s", FLAGS[_i][0]), NULL).output);
    ck_assert(json_equal(made, level_for(text("{'seed': 1, %s}", FLAGS[_i][1]))));
}

TEST(flags_override_a_file_key_by_key_and_a_grid_may_be_a_file)
{
    const char *request =
        file_of("request.json", quoted("{'seed': 1, 'weights': {'route': 2, 'peril': 1}}"));
    const char *rows =
        file_of("rows.txt", "\xef\xbb\xbf#####\r\n#P??#\r\n#???#\r\n#??E#\r\n#####\r\n");
    json_t *made = parse(
        succeed(text("generate --weights.peril 3 %s --template %s", request, rows), NULL).output);
    ck_assert(json_equal(made, level_for("{'seed': 1, 'weights': {'route': 2, 'peril': 3}, "
                                         "'template': '#####,#P??#,#???#,#??E#,#####'}")));
}

TEST(no_option_or_setting_hides_a_field)
{
    const lw_command *commands[] = {&LW_GENERATE_COMMAND, &LW_EVALUATE_COMMAND,
                                    &LW_COMPARE_COMMAND};
    for (int i = 0; i < LW_COUNT(commands); i++) {
        for (const lw_option *option = commands[i]->options; option->name; option++)
            REQUIRE(!lw_field_of_flag(option->name), "%s", option->name);
    }
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++) {
        LW_FIELDS_EACH (field, (*generator)->options)
            REQUIRE(!lw_setting_exists(field->name), "%s", field->name);
    }
}

TEST(a_wrong_flag_is_a_fault_of_usage_that_says_what_would_do)
{
    static const char *const CASES[][2] = {
        {"generate --widht 9", "nearest is width"},
        {"generate --fromat txt", "nearest is --format"},
        {"generate --gravity", "generator to platformer"},
        {"generate --width --seed 1", "--width needs a value"},
        {"generate -x", "no flag -x"},
        {"generate a.json b.json", "too many"},
        {"serve --wrokers 2", "nearest is workers"},
    };
    for (int i = 0; i < LW_COUNT(CASES); i++) {
        outcome refused = run_program(CASES[i][0], NULL);
        ck_assert(refused.status == 2 && refused.length == 0);
        REQUIRE_TEXT(refused.errors, CASES[i][1]);
    }
}

TEST(a_generator_in_the_place_of_a_file_is_pointed_to_its_flag)
{
    REQUIRE_TEXT(run_program("generate puzzle", NULL).errors, "write --generator puzzle");
}

TEST(an_output_file_has_the_format_of_its_extension_and_outlives_a_failure)
{
    const char *path = text("%s/level.CSV", scratch_folder());
    ck_assert_uint_eq(succeed(text("generate --seed 1 -o %s", path), NULL).length, 0);
    ck_assert_int_eq(run_program(text("generate --width 1 -o %s", path), NULL).status, 1);
    ck_assert_str_eq(read_file(path, NULL), succeed("generate --seed 1 --format csv", NULL).output);
    succeed(text("generate --seed 1 --format txt --output=%s", path), NULL);
    ck_assert_int_eq(read_file(path, NULL)[0], '#');
    REQUIRE_TEXT(run_program(text("generate -o %s.gif", path), NULL).errors, "extension .gif");
    REQUIRE_TEXT(run_program("generate -o /no/such/a.txt", NULL).errors,
                 "Cannot write /no/such/a.txt");
}

TEST(count_saves_a_batch_in_files_named_after_their_seeds)
{
    const char *folder = text("%s/new/levels/", scratch_folder());
    outcome result = succeed(text("generate --seed ../a --count 3 -o %s", folder), NULL);
    ck_assert(result.length == 0 && result.errors[0] == '\0');
    json_t *batch = batch_for("{'request': {'seed': '../a'}, 'count': 3}");
    for (int i = 0; i < 3; i++)
        ck_assert(json_equal(parse(read_file(text("%s_._a-%d.json", folder, i + 1), NULL)),
                             at(batch, text("levels.%d", i))));
    REQUIRE_TEXT(run_program("generate --count 2 --format txt", NULL).errors, "Give -o a folder");
}

/* Returns what a terminal that has all three streams shows. */
static const char *on_terminal(const char *arguments, int expected_status)
{
    enum {
        ROOM = 4096
    };
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    REQUIRE(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0, "no terminal");
    const char *name = text("%s", ptsname(terminal));
    int status = 0;
    waitpid(spawn(text(LW_BINARY " %s", arguments), name, name, name), &status, 0);
    ck_assert_int_eq(WEXITSTATUS(status), expected_status);
    char *shown = scratch(ROOM);
    size_t length = 0;
    for (ssize_t got = 0; (got = read(terminal, shown + length, ROOM - 1 - length)) > 0;)
        length += (size_t)got;
    close(terminal);
    return shown;
}

TEST(a_terminal_gets_text_and_progress_but_no_binary)
{
    ck_assert_int_eq(on_terminal("generate --format txt", 0)[0], '#');
    REQUIRE_TEXT(on_terminal("generate --format png", 1), "-o FILE");
    REQUIRE_TEXT(on_terminal("generate --generator track --format glb", 1), "binary");
    REQUIRE_TEXT(on_terminal(text("generate -n 2 -o %s", scratch_folder()), 0),
                 "\r1 of 2 levels\r2 of 2");
    REQUIRE_TEXT(on_terminal("evaluate", 2), "Name the files");
}

TEST(input_that_is_passed_over_or_empty_still_gives_a_level_and_a_warning)
{
    outcome unread = succeed("generate --seed 2", quoted("{'width': 9}"));
    ck_assert_int_eq(int_at(parse(unread.output), "level.width"), 16);
    REQUIRE_TEXT(unread.errors, "generate -`");
    outcome empty = succeed(text("generate %s", file_of("empty.json", "\xef\xbb\xbf\r\n")), NULL);
    ck_assert(at(parse(empty.output), "level"));
    REQUIRE_TEXT(empty.errors, "empty.json is empty");
    ck_assert_str_eq(succeed("generate", NULL).errors, "");
    ck_assert_str_eq(succeed("generate -", "{}").errors, "");
}

TEST(a_pipe_whose_writer_is_slow_gets_the_warning_too)
{
    const char *path = text("%s/pipe", scratch_folder());
    const char *errors = file_of("warning", "");
    REQUIRE(mkfifo(path, S_IRUSR | S_IWUSR) == 0, "no pipe");
    int writer = open(path, O_RDWR | O_CLOEXEC);
    waitpid(spawn(LW_BINARY " generate", path, "/dev/null", errors), NULL, 0);
    close(writer);
    REQUIRE_TEXT(read_file(errors, NULL), "Standard input is not read");
}

TEST(a_setting_in_an_old_code_page_is_kept_with_a_warning)
{
    outcome result = succeed(
        text("check-config --config %s", file_of("old.conf", "data-dir = /caf\xe9\n")), NULL);
    REQUIRE_TEXT(result.output, "data-dir = /caf\xe9\n");
    REQUIRE_TEXT(result.errors, "data-dir is not UTF-8");
}

TEST(the_rooms_of_a_game_may_be_csv_or_in_the_symbols_of_a_legend)
{
    const char *game = scratch_folder();
    const char *const FILES[][2] = {
        {"rooms/a.csv", "1,1,1,1,1\r\n1,2,?,?,1\r\n1,?,?,?,1\r\n1,?,?,?,1\r\n1,1,1,1,1\r\n"},
        {"rooms/b.txt", "█████\n█@  █\n█   █\n█   █\n█████\n"},
        {"presets/a.json", "{'generator': 'map', 'template': {'file': 'rooms/a.csv'}, 'tiles': "
                           "{'hero': {'role': 'start'}}}"},
        {"presets/b.json",
         "{'generator': 'map', 'template': {'file': 'rooms/b.txt'}, 'tiles': {'hero': {'role': "
         "'start'}}, 'legend': {'█': '#', '@': 'h', ' ': '?'}}"},
    };
    mkdir(text("%s/rooms", game), S_IRWXU);
    mkdir(text("%s/presets", game), S_IRWXU);
    for (int i = 0; i < LW_COUNT(FILES); i++)
        REQUIRE(rename(file_of("part", quoted("%s", FILES[i][1])),
                       text("%s/%s", game, FILES[i][0])) == 0,
                "not moved");
    json_t *made =
        parse(succeed(text("generate --game %s --preset a --seed 1", game), NULL).output);
    ck_assert_str_eq(text_at(made, "request.template.1"), "#h??#");
    ck_assert(json_equal(
        made, parse(succeed(text("generate --game %s --preset b --seed 1", game), NULL).output)));
}

TEST(evaluate_judges_every_file_and_exits_by_the_worst)
{
    const char *open = file_of("open.txt", "#####\n#P..#\n#.#.#\n#..E#\n#####\n");
    const char *shut =
        file_of("shut.json", quoted("['#####', '#P..#', '#####', '#..E#', '#####']"));
    const char *other = file_of("other.txt", "#####\n#@  #\n# # #\n#  E#\n#####\n");
    REQUIRE_TEXT(succeed(text("evaluate %s", open), NULL).output, "open.txt: playable, fitness 0.");
    succeed(text("evaluate --legend @=P,\xc2\xa0=. %s", other), NULL);

    outcome mixed = run_program(text("evaluate %s %s", shut, open), NULL);
    ck_assert_int_eq(mixed.status, 1);
    REQUIRE_TEXT(mixed.output, "shut.json: not playable\n  ");
    outcome broken = run_program(
        text("evaluate %s /no/such.txt %s %s", other, file_of("empty", ""), shut), NULL);
    ck_assert_int_eq(broken.status, 2);
    REQUIRE_TEXT(broken.errors, "other.txt: level.rows has '@'");
    REQUIRE_TEXT(broken.errors, "Cannot read /no/such.txt");
    REQUIRE_TEXT(broken.errors, "empty: It is empty");
    REQUIRE_TEXT(broken.output, "not playable");
}

TEST(evaluate_holds_a_document_to_its_own_request)
{
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++) {
        const char *document =
            succeed(text("generate --seed 1 --generator %s", (*generator)->name), NULL).output;
        json_t *verdict = parse(succeed("evaluate --format json", document).output);
        REQUIRE(size_at(verdict, "violations") == 0, "%s", text_at(verdict, "violations.0.detail"));
    }
    REQUIRE_TEXT(succeed("evaluate -", succeed("generate --count 3", NULL).output).output,
                 ":3: playable");
}

TEST(evaluate_takes_its_rules_from_a_request_and_from_flags)
{
    const char *cliff = file_of("cliff.txt", ".....\n....E\n...##\n...##\nP..##\n#####\n");
    const char *request =
        file_of("game.json", quoted("{'generator': 'platformer', 'physics': {'jump_height': 1}}"));
    ck_assert_int_eq(run_program(text("evaluate %s --request %s", cliff, request), NULL).status, 1);
    succeed(text("evaluate %s --request %s --physics.jump_height 3", cliff, request), NULL);
}

TEST(each_command_has_its_own_help)
{
    const char *help = succeed("generate --help", NULL).output;
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++) {
        REQUIRE_TEXT(help, (*generator)->name);
        const char *own =
            succeed(text("generate --generator %s -h", (*generator)->name), NULL).output;
        for (const lw_preset *preset = (*generator)->presets; preset->name; preset++)
            REQUIRE_TEXT(help, preset->name);
        LW_FIELDS_EACH (field, (*generator)->options)
            REQUIRE_TEXT(own, text("--%s", field->name));
    }
    REQUIRE_TEXT(help, "Formats: json, txt");
    ck_assert(!strstr(help, "--workers"));
    REQUIRE_TEXT(succeed("help evaluate", NULL).output, "--request FILE");
    REQUIRE_TEXT(succeed("compare --help", NULL).output, "--algorithms");
    REQUIRE_TEXT(succeed("health --help", NULL).output, "Usage: levelwright health");
}
