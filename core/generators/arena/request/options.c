#include "core/generators/arena/request/options.h"

const char *const LW_ENEMY_NAMES[] = {"grunt",    "elite",     "grenadier",   "sniper",   "suicide",
                                      "swarm",    "berserker", "sacrificial", "summoner", "turret",
                                      "shielded", "support",   NULL};

const char *const LW_ZONE_NAMES[] = {"choke", "sniper", "gallery",  "alternative", "battle",
                                     "start", "end",    "fortress", "blocked",     NULL};

static const char *const MOVEMENT_NAMES[] = {"flanking", "passive", "slow_push",
                                             "cautious", "rushing", NULL};
static const char *const SHAPE_NAMES[] = {"disc",   "ring", "straight", "winding",
                                          "custom", "auto", NULL};
static const char *const LATTICE_NAMES[] = {"hexagonal", "square", NULL};
static const char *const ROSTER_NAMES[] = {"skirmish", "horde", "patrol", "warband", NULL};

enum {
    SKIRMISH,
    HORDE,
    PATROL,
    WARBAND,
};

#define STATISTIC(index, statistic, meaning)                                                       \
    .name = (statistic), .help = (meaning), .type = LW_REAL,                                       \
    .offset = offsetof(lw_squad, statistics) + (index) * sizeof(double), .max = 10,                \
    .initial = LW_UNSET

static const lw_field SQUAD_FIELDS[] = {
    {.name = "type",
     .help = "The kind of enemy. It sets whatever is left out.",
     .type = LW_CHOICE,
     .offset = offsetof(lw_squad, type),
     .initial = LW_UNSET,
     .choices = LW_ENEMY_NAMES},
    {.name = "count",
     .help = "How many there are.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_squad, count),
     .min = 1,
     .max = LW_SHOOTER_MOST_CELLS,
     .initial = 1},
    {.name = "movement",
     .help = "How it moves in a fight.",
     .type = LW_CHOICE,
     .offset = offsetof(lw_squad, movement),
     .initial = LW_UNSET,
     .choices = MOVEMENT_NAMES},
    {STATISTIC(LW_STAT_SPEED, "speed", "How fast it moves; 0.5 is medium.")},
    {STATISTIC(LW_STAT_MOVE_FREQUENCY, "move_frequency", "How often it moves; 0.5 is medium.")},
    {STATISTIC(LW_STAT_ATTACK_RATE, "attack_rate", "How often it attacks; 0.5 is medium.")},
    {STATISTIC(LW_STAT_DAMAGE, "damage", "How hard it hits; 0.5 is medium.")},
    {STATISTIC(LW_STAT_ACCURACY, "accuracy", "How often it hits; 0.5 is medium.")},
    {STATISTIC(LW_STAT_HEALTH, "health", "How much it can take; 0.5 is medium.")},
    {STATISTIC(LW_STAT_ARMOUR, "armor", "How well it is protected; 0.5 is medium.")},
    {STATISTIC(LW_STAT_SPECIAL, "special", "How strong its special ability is; 0.5 is medium.")},
    {STATISTIC(LW_STAT_SIZE, "size", "Its radius in metres."), .min = 0.1},
    {.name = "efficiency",
     .help = "Its say in the level, in place of what its statistics give.",
     .type = LW_REAL,
     .offset = offsetof(lw_squad, efficiency),
     .max = 1000,
     .initial = LW_UNSET},
    {0},
};

static const lw_field SQUAD = {.type = LW_RECORD, .members = SQUAD_FIELDS};
static const lw_field COORDINATE = {.type = LW_REAL, .min = -1e6, .max = 1e6};
static const lw_field POINT = {
    .type = LW_TUPLE, .max = 2, .item = &COORDINATE, .item_size = sizeof(double)};

static const lw_field PROP_LENGTH = {.type = LW_REAL, .min = 0.1, .max = 20, .initial = LW_UNSET};
static const lw_field ZONE = {.type = LW_CHOICE, .choices = LW_ZONE_NAMES};
static const lw_field OWN_PROP_FIELDS[] = {
    {LW_MEMBER(lw_own_prop, size), .help = "Its length, width and height in metres.",
     .type = LW_TUPLE, .max = 3, .item = &PROP_LENGTH, .item_size = sizeof(double)},
    {LW_MEMBER(lw_own_prop, zones),
     .help = "Where it may stand. By default in battle, choke, alternative and fortress.",
     .type = LW_LIST, .min = 1, .max = LW_ZONES, .item = &ZONE, .item_size = sizeof(int),
     .shorthand = LW_LONE_ITEM},
    {LW_MEMBER(lw_own_prop, weight), .help = "How often it is tried, against your other props.",
     .type = LW_REAL, .max = 1000, .initial = 1},
    {0},
};
static const lw_field OWN_PROP = {.type = LW_RECORD, .members = OWN_PROP_FIELDS};

const lw_field LW_SHOOTER_CRITERIA_FIELDS[] = {
    {LW_WEIGHT(LW_SHOOTER_QUOTA_USE, "quota_use", "The mean share of each quota that is filled."),
     .initial = 1},
    {LW_WEIGHT(LW_SHOOTER_SIGHT_LINES, "sight_lines",
               "The mean share of the main path that an enemy who wants a view can see."),
     .initial = 1},
    {LW_WEIGHT(LW_SHOOTER_COVER, "cover", "The share of open cells that offer cover."),
     .initial = 1},
    {LW_WEIGHT(LW_SHOOTER_ROUTE_LENGTH, "route",
               "The main path's length against the level's diagonal."),
     .initial = 0.5},
    {0},
};

#define OPTION(member, kind) LW_MEMBER(lw_shooter_settings, member), .type = (kind)

const lw_field LW_SHOOTER_OPTIONS[] = {
    {OPTION(enemies, LW_LIST), .help = "Who fights here. The level is shaped to suit them.",
     .min = 1, .max = LW_SHOOTER_MOST_SQUADS, .item = &SQUAD, .item_size = sizeof(lw_squad),
     .derived = true},
    {OPTION(roster, LW_CHOICE), .help = "The stock roster that is used where enemies is left out.",
     .choices = ROSTER_NAMES},
    {OPTION(adapt, LW_BOOLEAN),
     .help = "Whether the roster shapes the level. Turn it off to compare.", .initial = true},
    {OPTION(cells, LW_INTEGER), .help = "How many cells the ground has.", .min = 30,
     .max = LW_SHOOTER_MOST_CELLS, .initial = 100},
    {OPTION(cell_size, LW_REAL), .help = "Metres from one cell to the next.", .min = 4, .max = 20,
     .initial = 8},
    {OPTION(shape, LW_CHOICE),
     .help = "The shape of the ground. With auto, the roster chooses, unless there is an outline.",
     .initial = LW_SHAPE_AUTO, .choices = SHAPE_NAMES},
    {OPTION(outline, LW_LIST),
     .help = "A custom shape, as [x, y] corners in any unit. It is scaled to hold the cells.",
     .min = 3, .max = LW_SHOOTER_MOST_OUTLINE_POINTS, .item = &POINT,
     .item_size = sizeof(lw_point)},
    {OPTION(path, LW_LIST),
     .help = "The main path, as [x, y] points from the start to the end, in the outline's unit. "
             "With no outline, the ground is laid along it.",
     .min = 2, .max = LW_SHOOTER_MOST_OUTLINE_POINTS, .item = &POINT,
     .item_size = sizeof(lw_point)},
    {OPTION(lattice, LW_CHOICE), .help = "The pattern from which the cells' sites stray.",
     .choices = LATTICE_NAMES},
    {OPTION(irregularity, LW_REAL), .help = "How far the sites stray. 0 gives equal cells.",
     .max = 1, .initial = 0.7},
    {OPTION(enclosure, LW_REAL),
     .help =
         "How readily blocked cells screen flanking routes from the main path, and back galleries.",
     .max = 1},
    {OPTION(cover, LW_REAL), .help = "How thickly props stand. 0 gives none but ramps.", .max = 1,
     .initial = 0.5},
    {OPTION(props, LW_DICTIONARY), .help = "Your own props, by name.",
     .max = LW_SHOOTER_MOST_OWN_PROPS, .item = &OWN_PROP, .item_size = sizeof(lw_own_prop)},
    {OPTION(stock_props, LW_BOOLEAN),
     .help = "Crates, pillars, barriers and walls stand among your own props.", .initial = true},
    {OPTION(candidates, LW_INTEGER), .help = "How many layouts are built on the ground and ranked.",
     .min = 1, .max = 1000, .initial = 12},
    {LW_METHOD_OPTION(lw_shooter_settings)},
    {LW_WEIGHTS_OPTION(lw_shooter_settings, LW_SHOOTER_CRITERIA_FIELDS)},
    {0},
};

const lw_preset LW_SHOOTER_PRESETS[] = {
    {"skirmish", "A mixed force that wants some of every zone.", (const lw_preset_value[]){{0}}},
    {"horde", "Thirty suicide attackers, on open ground.",
     (const lw_preset_value[]){{"roster", HORDE}, {0}}},
    {"patrol", "Seven grunts and two snipers, holding a corridor.",
     (const lw_preset_value[]){{"roster", PATROL}, {0}}},
    {"warband", "Snipers behind rushing and flanking fighters.",
     (const lw_preset_value[]){{"roster", WARBAND}, {0}}},
    {0},
};

#define STOCK(kind, number, moves)                                                                 \
    {                                                                                              \
        .type = (kind), .count = (number), .movement = (moves),                                    \
        .statistics = {LW_UNSET, LW_UNSET, LW_UNSET, LW_UNSET, LW_UNSET,                           \
                       LW_UNSET, LW_UNSET, LW_UNSET, LW_UNSET},                                    \
        .efficiency = LW_UNSET                                                                     \
    }

lw_squad lw_squad_of(int type)
{
    return (lw_squad)STOCK(type, 1, LW_UNSET);
}

static const lw_squad SKIRMISHERS[] = {
    STOCK(LW_GRUNT, 6, LW_FLANKING), STOCK(LW_GRENADIER, 2, LW_SLOW_PUSH),
    STOCK(LW_SNIPER, 2, LW_CAUTIOUS), STOCK(LW_SACRIFICIAL, 2, LW_RUSHING)};

/* The three rosters of the thesis's experiment. */
static const lw_squad HORDE_SQUADS[] = {STOCK(LW_SUICIDE, 30, LW_RUSHING)};
static const lw_squad PATROL_SQUADS[] = {STOCK(LW_GRUNT, 7, LW_SLOW_PUSH),
                                         STOCK(LW_SNIPER, 2, LW_PASSIVE)};
static const lw_squad WARBAND_SQUADS[] = {
    STOCK(LW_GRUNT, 2, LW_SLOW_PUSH), STOCK(LW_SUICIDE, 4, LW_RUSHING),
    STOCK(LW_GRUNT, 2, LW_FLANKING), STOCK(LW_SNIPER, 4, LW_PASSIVE),
    STOCK(LW_BERSERKER, 1, LW_RUSHING)};

void lw_shooter_derive(void *untyped_settings, const void *untyped_preset)
{
    static const lw_list ROSTERS[] = {
        [SKIRMISH] = {LW_COUNT(SKIRMISHERS), (void *)SKIRMISHERS},
        [HORDE] = {LW_COUNT(HORDE_SQUADS), (void *)HORDE_SQUADS},
        [PATROL] = {LW_COUNT(PATROL_SQUADS), (void *)PATROL_SQUADS},
        [WARBAND] = {LW_COUNT(WARBAND_SQUADS), (void *)WARBAND_SQUADS},
    };
    (void)untyped_preset;
    lw_shooter_settings *settings = untyped_settings;
    if (settings->enemies.count == 0)
        settings->enemies = ROSTERS[settings->roster];
}
