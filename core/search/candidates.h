/* Progress for a generator that builds a number of candidates and keeps the best. Each candidate
 * counts as a generation, so its plan has `candidates` - 1 of those. */
#pragma once

#include "core/search/problem.h"
#include "core/search/progress.h"

typedef struct lw_contest {
    lw_progress progress;
    int candidates;
    lw_score best;
    double total_fitness;
} lw_contest;

static inline lw_contest lw_contest_of(int candidates)
{
    return (lw_contest){
        .progress = {.generation = -1}, .candidates = candidates, .best = LW_WORST_SCORE};
}

/* Ends a generation. Returns whether this candidate is the best so far, as the first always is. */
static inline bool lw_contest_enter(lw_contest *contest, lw_score score)
{
    lw_progress *progress = &contest->progress;
    bool leads = progress->generation < 0 || lw_score_beats(score, contest->best);
    if (leads)
        contest->best = score;
    contest->total_fitness += lw_earned_fitness(score);
    progress->generation++;
    progress->generation_ended = true;
    progress->finished = progress->generation + 1 == contest->candidates;
    progress->evaluations++;
    lw_progress_note_fitness(progress, lw_earned_fitness(contest->best),
                             contest->total_fitness / (progress->generation + 1));
    return leads;
}
