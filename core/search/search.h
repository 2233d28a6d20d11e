/* Runs the algorithm that a request chose on any problem, one bounded step at a time. */
#pragma once

#include "core/base/arena.h"
#include "core/fields/field.h"
#include "core/search/problem.h"
#include "core/search/progress.h"

enum {
    LW_MAX_GENERATIONS = 10000000
};

typedef enum lw_algorithm_name {
    LW_GA,
    LW_ABC,
    LW_PSO,
    LW_HYBRID,
} lw_algorithm_name;

typedef enum lw_selection {
    LW_LINEAGE,
    LW_TRUNCATION,
    LW_TOURNAMENT, /* from here on, each generation replaces the last */
    LW_ROULETTE,
    LW_MIX,
} lw_selection;

typedef struct lw_search_settings {
    int algorithm;
    int population;
    int generations;
    int evaluations;       /* or LW_UNSET */
    double target_fitness; /* or LW_UNSET */
    int patience;          /* or LW_UNSET */
    double mutation_rate;  /* or LW_UNSET */
    int selection;
    int crossover;
    int elitism;
    int limit;
    lw_pull pull;
    int adaptive_inertia;
    int neighbors; /* or LW_UNSET */
} lw_search_settings;

/* A generator's `search` option. */
extern const lw_field LW_SEARCH_FIELDS[];
#define LW_SEARCH_OPTION(settings)                                                                 \
    .name = "search", .help = "The search algorithm and its budget.", .type = LW_RECORD,           \
    .offset = offsetof(settings, search), .members = LW_SEARCH_FIELDS

/* The values of a preset for the comparison in Alyaseri 2024. */
#define LW_THESIS_SEARCH                                                                           \
    {"search.population", 600}, {"search.generations", 200}, {"search.mutation_rate", 0.05},       \
        {"search.inertia", 0.3}, {"search.c1", 2},                                                 \
    {                                                                                              \
        "search.c2", 4                                                                             \
    }

/* For a generator's `derive`, with the number of generations that it would take by default. */
void lw_search_derive(lw_search_settings *settings, int generations);

/* The most genomes that a whole search scores. */
int64_t lw_search_evaluations(const lw_search_settings *settings);

/* What a problem's operations cost, in the units of a generator's plan. */
typedef struct lw_search_costs {
    double evaluation; /* one edit, and a score */
    double build;      /* on top of that, for a random genome */
    double rewrite;    /* on top of that, for as many edits as there are genes */
} lw_search_costs;

/* What a whole search costs. */
double lw_search_work(const lw_search_settings *settings, lw_search_costs costs);

typedef struct lw_search lw_search;

/* The search lives in `arena`. NULL when memory runs out, or on the problem's stop. */
lw_search *lw_search_create(const lw_search_settings *settings, const lw_problem *problem,
                            lw_random random, lw_arena *arena);

/* Not to be called once the progress says `finished`. The progress belongs to the search. */
const lw_progress *lw_search_step(lw_search *search);

/* The best genome so far, once a generation has ended. Valid until the next step. */
const void *lw_search_best(const lw_search *search);

/* The first member of a generator's run that is one search. lw_arena_new_owner makes such a run,
 * and lw_arena_free_owner is its `destroy`. */
typedef struct lw_searching_run {
    lw_arena arena;
    lw_search *search;
} lw_searching_run;

/* The generator's `step`. */
const lw_progress *lw_searching_run_step(void *run);
