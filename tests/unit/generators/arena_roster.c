/* Macro choice and quotas, against values worked out from the thesis's tables.
 *
 * Efficiencies, from the default statistics:
 *   grunt      0.25 + 0.03125 + 0.25 / 1.5                        = 0.44792
 *   sniper     1.3 * 0.0625 + 1.5 * 0.1875 + 0.25 / 1.5           = 0.52917
 *   suicide    0.8 * 0.5625 + 0.2 * 0.09375 + 1.3 * 0.25 / 1.5    = 0.68542
 *   berserker  1.5 * (0.5625 + 0.28125 + 1.5 / 1.8)               = 2.51563 */
#include "tests/support/levels.h"

static const struct {
    const char *options;
    const char *macro;
    int choke, sniper, gallery, alternative;
} WORKED[] = {
    /* Liking 0.8, and no effect above 0. */
    {"'enemies': [{'type': 'suicide', 'count': 30}]", "arena", 0, 0, 0, 0},

    /* Says of 3.1354 and 1.0583: arena 1.885, corridor 2.309. Choke 2.0969, sniper and gallery
     * 2.1167 each; those 6.3302 share half the cells. */
    {"'enemies': [{'type': 'grunt', 'count': 7}, {'type': 'sniper', 'count': 2}]", "corridor", 16,
     16, 16, 0},
    {"'preset': 'patrol', 'cells': 1000", "corridor", 165, 167, 167, 0},

    /* Says of 0.8958, 2.7417, 0.8958, 2.1167 and 2.5156: arena 4.982, corridor 4.184. Choke -2.941,
     * alternative -2.117; sniper and gallery 4.2333 each, which share half the cells. */
    {"'enemies': [{'type': 'grunt', 'count': 2}, {'type': 'suicide', 'count': 4},"
     " {'type': 'grunt', 'count': 2, 'movement': 'flanking'}, {'type': 'sniper', 'count': 4}, "
     "{'type': 'berserker'}]",
     "arena", 0, 25, 25, 0},

    /* A tie. Under half the cells are asked for: 100 * 1 / 5. */
    {"'enemies': [{'type': 'grunt', 'movement': 'flanking', 'efficiency': 1}, {'type': 'grunt', "
     "'count': 2, 'movement': 'rushing', "
     "'efficiency': 2}]",
     "arena", 0, 0, 0, 20},

    /* Speed 4 makes the flanker's say 2.1979, against 4.4792. */
    {"'enemies': [{'type': 'grunt', 'movement': 'flanking', 'speed': 4}, {'type': 'grunt', "
     "'count': 10, 'movement': 'rushing'}]",
     "arena", 0, 0, 0, 32},
    {"'preset': 'horde', 'adapt': false, 'shape': 'disc'", "arena", 10, 10, 10, 10},
};

TEST_EACH(quotas_follow_from_the_tables, LW_COUNT(WORKED))
{
    json_t *level = at(level_for(text("{'generator': 'arena', 'seed': 1, 'candidates': 1, %s}",
                                      WORKED[_i].options)),
                       "level");
    ck_assert_str_eq(text_at(level, "macro"), WORKED[_i].macro);
    ck_assert_int_eq(int_at(level, "quotas.choke"), WORKED[_i].choke);
    ck_assert_int_eq(int_at(level, "quotas.sniper"), WORKED[_i].sniper);
    ck_assert_int_eq(int_at(level, "quotas.gallery"), WORKED[_i].gallery);
    ck_assert_int_eq(int_at(level, "quotas.alternative"), WORKED[_i].alternative);
}

TEST(without_adapting_the_roster_leaves_the_ground_alone)
{
    json_t *snipers = level_for("{'generator': 'arena', 'seed': 2, 'adapt': false, 'enemies': "
                                "[{'type': 'sniper', 'count': 5}]}");
    json_t *suicides = level_for("{'generator': 'arena', 'seed': 2, 'adapt': false, 'enemies': "
                                 "[{'type': 'suicide', 'count': 5}]}");
    ck_assert(json_equal(at(snipers, "level.cells"), at(suicides, "level.cells")));
    ck_assert(json_equal(at(snipers, "level.props"), at(suicides, "level.props")));
}
