/* Runs the algorithm that a request chose on any problem, one bounded step at a time. */
#pragma once

#include "core/base/arena.h"
#include "core/field.h"
#include "core/search/problem.h"
#include "core/search/progress.h"

typedef enum lw_selection {
    LW_LINEAGE,
    LW_TRUNCATION,
} lw_selection;

typedef struct lw_search_settings {
    int algorithm;
    int selection;
    int population;
    int generations;
} lw_search_settings;

/* A generator's `search` option. The generator derives `generations`. */
extern const lw_field LW_SEARCH_FIELDS[];
#define LW_SEARCH_OPTION(settings)                                                                 \
    .name = "search", .help = "The search algorithm and its budget.", .type = LW_RECORD,           \
    .offset = offsetof(settings, search), .members = LW_SEARCH_FIELDS

typedef struct lw_search lw_search;

/* How many genomes a whole search scores. */
int64_t lw_search_evaluations(const lw_search_settings *settings);

/* The search lives in `arena`. NULL when memory runs out. */
lw_search *lw_search_create(const lw_search_settings *settings, const lw_problem *problem,
                            lw_random random, lw_arena *arena);

/* Not to be called once the progress says `finished`. The progress belongs to the search. */
const lw_progress *lw_search_step(lw_search *search);

/* The best genome, once a generation has ended. Valid until the next step. */
const void *lw_search_best(const lw_search *search);

/* The first member of a generator's run that is one search. lw_arena_new_owner makes such a run,
 * and lw_arena_free_owner is its `destroy`. */
typedef struct lw_searching_run {
    lw_arena arena;
    lw_search *search;
} lw_searching_run;

/* The generator's `step`. */
const lw_progress *lw_searching_run_step(void *run);
