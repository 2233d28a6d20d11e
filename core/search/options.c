/* The `search` option, which every generator that searches has. */
#include "core/search/search.h"

static const char *const ALGORITHM_NAMES[] = {"ga", "abc", "pso", "hybrid", NULL};
static const char *const SELECTION_NAMES[] = {"lineage",  "truncation", "tournament",
                                              "roulette", "mix",        NULL};

#define OPTION(title, member, kind)                                                                \
    .name = (title), .offset = offsetof(lw_search_settings, member), .type = (kind)

const lw_field LW_SEARCH_FIELDS[] = {
    {OPTION("algorithm", algorithm, LW_CHOICE),
     .help = "Genetic algorithm, bee colony, particle swarm, or the swarm and then the colony.",
     .choices = ALGORITHM_NAMES},
    {OPTION("population", population, LW_INTEGER), .help = "How many candidates live at once.",
     .min = 2, .max = 1000, .initial = 16},
    {OPTION("generations", generations, LW_INTEGER),
     .help = "How many generations follow the first population.", .max = LW_MAX_GENERATIONS,
     .initial = 800, .derived = true},
    {OPTION("evaluations", evaluations, LW_INTEGER),
     .help = "Stop before scoring more candidates than this. It sets the default of generations.",
     .min = 1, .max = 1e9, .initial = LW_UNSET},
    {OPTION("target_fitness", target_fitness, LW_REAL),
     .help = "Stop once a level is at least this fit.", .max = 1e9, .initial = LW_UNSET},
    {OPTION("patience", patience, LW_INTEGER),
     .help = "Stop after so many generations without gain.", .min = 1, .max = 1e7,
     .initial = LW_UNSET},
    {OPTION("mutation_rate", mutation_rate, LW_REAL),
     .help = "The share of genes that a mutation changes. Unset, it is one edit. pso ignores it.",
     .max = 1, .initial = LW_UNSET},
    {OPTION("selection", selection, LW_CHOICE),
     .help = "For ga: how parents and survivors are picked.", .choices = SELECTION_NAMES},
    {OPTION("crossover", crossover, LW_BOOLEAN),
     .help =
         "For ga: whether a child has two parents. By default, under tournament, roulette and mix.",
     .derived = true},
    {OPTION("elitism", elitism, LW_INTEGER),
     .help = "For tournament, roulette and mix: how many of the best live on, up to half of all.",
     .max = 500, .initial = 1},
    {OPTION("limit", limit, LW_INTEGER),
     .help = "For abc: after how many fruitless tries a scout replaces a source.", .min = 1,
     .max = 1e7, .initial = 200},
    {OPTION("inertia", pull.inertia, LW_REAL),
     .help = "For pso: how much of its motion a particle keeps.", .max = 10, .initial = 0.7},
    {OPTION("c1", pull.own, LW_REAL), .help = "For pso: the pull of a particle's own best.",
     .max = 10, .initial = 1.5},
    {OPTION("c2", pull.swarm, LW_REAL), .help = "For pso: the pull of the swarm's best.", .max = 10,
     .initial = 1.5},
    {OPTION("adaptive_inertia", adaptive_inertia, LW_BOOLEAN),
     .help = "For pso: a particle's inertia rises when it improves, and falls when it does not."},
    {OPTION("neighbors", neighbors, LW_INTEGER),
     .help = "For pso: a particle follows the best of so many on each side of it in a ring. Unset, "
             "it follows the whole swarm's.",
     .min = 1, .max = 50, .initial = LW_UNSET},
    {0},
};
