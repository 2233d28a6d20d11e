/* What search.c shares with the algorithms, each of which is one file and one row of its table. */
#pragma once

#include "core/search/search.h"

typedef struct lw_member {
    void *genome;
    lw_score score;
} lw_member;

struct lw_search {
    lw_search_settings settings;
    lw_problem problem;
    lw_random random;
    lw_progress progress;

    /* Between generations the first `survivors` are those that count, the best of them first. */
    lw_member *members;
    int survivors;

    int cursor; /* how many members the generation under way has dealt with */
    int born;   /* how many children it has made of them */
};

typedef struct lw_algorithm {
    int (*evaluations_per_generation)(const lw_search_settings *settings);

    /* Takes over the first population, which is scored and sorted, and sets `survivors`. */
    void (*begin)(lw_search *search);

    /* Spends at most the problem's evaluations_per_step; true when that ended the generation. */
    bool (*advance)(lw_search *search);
} lw_algorithm;

extern const lw_algorithm LW_GENETIC_ALGORITHM;

/* Moves `members[index]` up past the sorted members before it that do not beat it. So a newcomer
 * wins a tie, which lets a search drift across plateaus. */
void lw_members_promote(lw_member *members, int index);
