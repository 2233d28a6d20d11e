/* The types of rule. Each has a row here and a file in core/rules/types/.
 *
 * A TYPE row names its lw_rule_type, and gives the member of a rule that selects it: its C type,
 * its name, and the rest of its field. A DETAIL row is a member that only qualifies a rule. Ids are
 * hashed in this order, so rows may be added anywhere, but never change places. */
#pragma once

/* clang-format off */
#define LW_RULE_TABLE(TYPE, DETAIL)                                                                \
    TYPE(LW_TO_RULE, const char *, to, TILE_NAME, .choices = TO_WORDS,                             \
         .help = "The walk to the nearest of this tile, or the way to a side, is in bounds.")      \
    DETAIL(int, min, STEPS, .help = "With to: the fewest steps. With per: the fewest of them.")    \
    DETAIL(int, max, STEPS, .help = "With to: the most steps. With per: the most of them.")        \
    DETAIL(int, from, .type = LW_CHOICE, .choices = FROM_WORDS, .initial = LW_UNSET,               \
           .help = "With to: whether every cell of a patch keeps it, or only the nearest.")        \
    TYPE(LW_BEHIND_RULE, const char *, behind, TILE_NAME,                                          \
         .help = "No start reaches it while this lock is shut.")                                   \
    TYPE(LW_PROGRESS_RULE, lw_real_bounds, progress, RANGE(SHARE),                                 \
         .help = "Its steps from the start, as a share of the most to any cell.")                  \
    TYPE(LW_IN_RULE, lw_list, in, NAMES(PLACE),                                                    \
         .help = "It is in one of these places, or in a room of such a name or type.")             \
    TYPE(LW_PER_ROOM_RULE, lw_bounds, per_room, NUMBER_OR_RANGE(COUNT),                            \
         .help = "How many each room holds, or each region that an in rule allows.")               \
    TYPE(LW_HIDDEN_RULE, const char *, hidden_from, TILE_NAME,                                     \
         .help = "A wall hides it from every one of this tile.")                                   \
    TYPE(LW_FAIR_RULE, int, fair, STEPS,                                                           \
         .help = "The starts' walks to their nearest one differ by at most this.")                 \
    TYPE(LW_ON_RULE, lw_list, on, NAMES(GROUND),                                                   \
         .help = "It stands on one of these terrains, which is kept beneath it.")                  \
    TYPE(LW_PER_RULE, const char *, per, TILE_NAME,                                                \
         .help = "Each of this tile has from min to max of them, for which it is the nearest.")    \
    DETAIL(int, within, STEPS, .min = 1, .help = "With per: the most steps at which one counts.")  \
    TYPE(LW_COVERS_RULE, int, covers, STEPS, .min = 1,                                             \
         .help = "Every walkable cell is within so many steps of one.")                            \
    TYPE(LW_GUARDS_RULE, const char *, guards, TILE_NAME,                                          \
         .help = "No start reaches this tile without stepping on one.")                            \
    DETAIL(int, not, .type = LW_BOOLEAN, .initial = LW_UNSET,                                      \
           .help = "Turns round behind, in, on, hidden_from or guards.")                           \
    DETAIL(double, weight, .type = LW_REAL, .max = 1000, .initial = LW_UNSET,                      \
           .help = "Makes the rule a criterion of this weight, in place of a guarantee.")          \
    DETAIL(const char *, name, LW_NAME,                                                            \
           .help = "The criterion's name. By default, the rule's path.")
/* clang-format on */

/* For a use of the table that wants only one sort of row. */
#define LW_SKIP_ROW(...)
