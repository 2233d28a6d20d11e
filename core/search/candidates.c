#include "core/search/candidates.h"

lw_candidates lw_candidates_of(const lw_candidates_def *def, int wanted)
{
    return (lw_candidates){.def = def, .wanted = wanted, .progress = {.generation = -1}};
}

int lw_candidates_generations(const lw_candidates_def *def, int wanted)
{
    int shown = 0;
    for (const lw_stage *stage = def->stages; stage->work; stage++)
        shown += stage->shown;
    return shown + wanted - 1;
}

static void finish_candidate(lw_candidates *candidates, void *run)
{
    const lw_candidates_def *def = candidates->def;
    lw_score score = def->score(run);
    if (candidates->scored == 0 || lw_score_beats(score, candidates->best)) {
        candidates->best = score;
        def->keep(run);
    }
    candidates->scored++;
    candidates->total_fitness += lw_earned_fitness(score);
    candidates->stage = 0;
    while (def->stages[candidates->stage].once)
        candidates->stage++;

    lw_progress *progress = &candidates->progress;
    progress->evaluations = candidates->scored;
    progress->finished = candidates->scored >= candidates->wanted;
    lw_progress_set_fitness(progress, lw_earned_fitness(candidates->best),
                            candidates->total_fitness / candidates->scored);
}

const lw_progress *lw_candidates_step(lw_candidates *candidates, void *run)
{
    const lw_stage *stage = &candidates->def->stages[candidates->stage];
    lw_progress *progress = &candidates->progress;
    progress->generation_ended = false;
    if (!stage->work) {
        finish_candidate(candidates, run);
        progress->generation_ended = true;
    } else if (stage->work(run)) {
        candidates->stage++;
        progress->generation_ended = stage->shown && candidates->scored == 0;
    }
    progress->generation += progress->generation_ended;
    return progress;
}
