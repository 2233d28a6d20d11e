/* What a later release adds must not change a request that an earlier one answered. So the sets
 * that such requests draw from are frozen here, and a user's name wins over any word of ours. */
#include "core/generators/dungeon/rooms/stock.h"
#include "core/generators/platformer/rooms/stock.h"
#include "core/generators/table.h"
#include "core/rules/language/colours.h"
#include "proto/base/id.h"
#include "tests/support/levels.h"

#include <string.h>

static void require_frozen(const json_t *set, const char *hash)
{
    char *bytes = keep(json_dumps(set, JSON_COMPACT), free);
    ck_assert_str_eq(lw_id_of(bytes, strlen(bytes)).text, hash);
}

TEST(the_words_that_give_a_name_its_colour_are_frozen)
{
    json_t *set = keep_json(json_array());
    for (int i = 0; i < LW_COLOURS_IN_NAMES; i++)
        json_array_append_new(set, json_pack("[sI]", LW_COLOUR_WORDS[i].words,
                                             (json_int_t)LW_COLOUR_WORDS[i].colour));
    require_frozen(set, "7e8dda53bc3a546aaa33620e19122cc7");
}

TEST(a_later_colour_word_can_be_asked_for_and_colours_no_name)
{
    for (int i = LW_COLOURS_IN_NAMES; LW_COLOUR_WORDS[i].words; i++) {
        const char *word = LW_COLOUR_WORDS[i].words + 1;
        word = text("%.*s", (int)strcspn(word, " "), word);
        lw_colour colour = 0;
        ck_assert(!lw_colour_in_name(word, &colour));
        ck_assert(lw_colour_read(word, &colour) && colour == LW_COLOUR_WORDS[i].colour);
    }
    ck_assert_str_eq(
        text_at(level_for("{'generator': 'map', 'seed': 1, 'tiles': {'gem': {'colour': 'teal'}}}"),
                "level.tiles.gem.colour"),
        "#2a8c8c");
}

TEST(the_first_edition_of_the_dungeons_stock_is_frozen)
{
    json_t *set = keep_json(json_array());
    for (lw_stock_room room = {0}; lw_stock_next(&room);) {
        if (room.edition == 1)
            json_array_append_new(set, json_pack("[ssiis#]", room.type, room.name, room.weight,
                                                 room.width, room.cells, room.width * room.height));
    }
    require_frozen(set, "96e82c20c8b81af86ad47a0bfaa23d0e");
}

TEST(a_later_stock_room_is_drawn_only_when_its_edition_is_asked_for)
{
    for (int edition = 1; edition <= LW_LAST_STOCK_EDITION; edition++) {
        json_t *level =
            level_for(text("{'generator': 'dungeon', 'seed': 1, 'links': [['a', 'b']], 'rooms': "
                           "{'a': {'type': 'kitchen'}}%s}",
                           edition > 1 ? text(", 'stock_edition': %d", edition) : ""));
        lw_stock_room room = {0};
        while (strcmp(room.name, text_at(level, "level.rooms.0.template")) != 0)
            ck_assert(lw_stock_next(&room));
        ck_assert_str_eq(room.type, edition > 1 ? "kitchen" : "");
    }
}

TEST(the_platformers_stock_is_frozen)
{
    json_t *set = keep_json(json_array());
    for (const char *line = LW_PLATFORMER_ROOMS->bytes; *line; line = lw_next_line(line)) {
        if (*line != ';' && *line != '\n')
            json_array_append_new(set, json_stringn(line, strcspn(line, "\n")));
    }
    require_frozen(set, "5e86372a084ee926cd75377071bbe398");
}

static void gather_words(json_t *words, const lw_field *field)
{
    if (field->name)
        json_object_set(words, field->name, json_true());
    for (const char *const *choice = field->choices; choice && *choice; choice++)
        json_object_set(words, *choice, json_true());
    if (field->item)
        gather_words(words, field->item);
    for (const lw_field *member = field->members; member && member->name; member++)
        gather_words(words, member);
}

/* Every word in the tables of the generators that take a game's tiles. */
static json_t *our_words(void)
{
    json_t *words = keep_json(json_object());
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++) {
        if (!lw_field_named((*generator)->options, "tiles", strlen("tiles")) ||
            !(*generator)->game_options)
            continue;
        gather_words(words, &(lw_field){.members = (*generator)->options});
        gather_words(words, &(lw_field){.members = (*generator)->criteria});
        gather_words(words, &(lw_field){.members = (*generator)->level_fields});
    }
    return words;
}

#define TWO_ROOMS "{'generator': 'dungeon', 'seed': 1, 'candidates': 1, 'edits': 0, "
#define SMALL_MAP                                                                                  \
    "{'generator': 'map', 'seed': 1, 'width': 12, 'height': 12, 'search': {'generations': 0}, "

static bool names_a_tile(const char *word)
{
    json_t *answer = answer_for(text(SMALL_MAP "'tiles': {'%s': {'symbol': 'A'}, '~': {'symbol': "
                                               "'B', 'rules': [{'to': '%s', 'max': 1}]}}}",
                                     word, word));
    return at(answer, "level") && size_at(answer, "level.objects") == 2 &&
           abs(int_at(answer, "level.objects.0.at.0") - int_at(answer, "level.objects.1.at.0")) +
                   abs(int_at(answer, "level.objects.0.at.1") -
                       int_at(answer, "level.objects.1.at.1")) ==
               1;
}

static bool all_are_in_first_room(const json_t *answer)
{
    for (int i = 0; at(answer, "level") && i < size_at(answer, "level.objects"); i++) {
        if (int_at(answer, text("level.objects.%d.room", i)) != 0)
            return false;
    }
    return at(answer, "level") != NULL;
}

static bool names_a_room(const char *word)
{
    return all_are_in_first_room(answer_for(text(
        TWO_ROOMS "'links': [['%s', '~']], 'tiles': {'t': {'count': 6, 'rules': [{'in': '%s'}]}}}",
        word, word)));
}

static bool names_a_type(const char *word)
{
    return all_are_in_first_room(
        answer_for(text(TWO_ROOMS "'links': [['1', '2']], 'rooms': {'1': {'type': '%s'}}, 'tiles': "
                                  "{'t': {'count': 6, 'rules': [{'in': '%s'}]}}}",
                        word, word)));
}

/* The rule cannot be met at all, so its criterion is 0. */
static bool names_a_rule_in(const char *request, const char *word)
{
    json_t *answer = answer_for(
        text("%s'tiles': {'t': {'rules': [{'to': 't', 'max': 1, 'weight': 1, 'name': '%s'}]}}}",
             request, word));
    return at(answer, "level") &&
           json_real_value(json_object_get(at(answer, "criteria"), word)) == 0;
}

static bool names_a_maps_rule(const char *word)
{
    return names_a_rule_in(SMALL_MAP, word);
}

static bool names_a_dungeons_rule(const char *word)
{
    return names_a_rule_in(TWO_ROOMS "'links': [['1', '2']], ", word);
}

/* These lists are those of release 1.1.0, and never grow. */
static const struct {
    bool (*is_the_users)(const char *word);
    const char *reserved;
} USES[] = {
    {names_a_tile, " wall floor route "},
    {names_a_room, " room corridor dead_end doorway "},
    {names_a_type, " room corridor dead_end doorway "},
    {names_a_maps_rule, " symmetry balance similarity proximity continuity focal_point "
                        "common_region spread route safety detour purpose tidiness "},
    {names_a_dungeons_rule,
     " compactness corridors variety spread route safety detour purpose tidiness "},
};

TEST_EACH(a_users_name_wins_over_every_word_that_is_not_reserved, LW_COUNT(USES))
{
    const char *word = NULL;
    json_t *value = NULL;
    json_t *words = our_words();
    ck_assert_uint_gt(json_object_size(words), 100);
    json_object_foreach (words, word, value) {
        bool is_reserved = strstr(USES[_i].reserved, text(" %s ", word));
        REQUIRE(USES[_i].is_the_users(word) != is_reserved, "%s", word);
    }
}
