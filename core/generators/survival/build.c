#include "core/generators/survival/build.h"

#include "core/generators/survival/grammar.h"
#include "core/generators/survival/verify.h"
#include "core/search/candidates.h"

#include <string.h>

typedef struct survival_run {
    lw_arena arena;
    const lw_survival_settings *settings;
    lw_random graphs;
    lw_random bonuses;
    lw_random places;
    lw_candidates candidates;
    lw_enemy candidate[LW_MAX_ENEMIES];
    lw_enemy leader[LW_MAX_ENEMIES];
} survival_run;

static lw_wave wave_of(const lw_survival_settings *settings, lw_enemy *enemies)
{
    return (lw_wave){
        .layout = settings->layout, .enemy_radius = 0.5, .enemies = {settings->enemies, enemies}};
}

static bool build_candidate(void *untyped_run)
{
    survival_run *run = untyped_run;
    const lw_survival_settings *settings = run->settings;
    lw_wave_graph graph;
    lw_wave_needs needs;
    lw_wave_grow(settings, &graph, run->candidate, &run->graphs);
    lw_wave_needs_of(run->candidate, settings->enemies, &needs);
    lw_wave_needs_close(&needs);
    lw_wave_award_bonuses(run->candidate, &needs, settings->difficulty, &run->bonuses);
    lw_wave_place(settings, &graph, run->candidate, &run->places);
    return true;
}

static lw_score score_candidate(void *untyped_run)
{
    survival_run *run = untyped_run;
    lw_wave wave = wave_of(run->settings, run->candidate);
    lw_wave_play play;
    lw_verdict verdict = {0};
    lw_wave_verify(run->settings, &wave, NULL, &play, &verdict);
    return (lw_score){verdict.violation_count, verdict.fitness};
}

static void keep_candidate(void *untyped_run)
{
    survival_run *run = untyped_run;
    memcpy(run->leader, run->candidate, sizeof run->leader);
}

static const lw_candidates_def CANDIDATES = {
    .stages = (const lw_stage[]){{.work = build_candidate}, {0}},
    .score = score_candidate,
    .keep = keep_candidate,
};

static bool prepare(void *untyped_run, const lw_run_def *def)
{
    survival_run *run = untyped_run;
    run->settings = def->settings;
    run->graphs = lw_random_stream(def->seed, "graphs");
    run->bonuses = lw_random_stream(def->seed, "bonuses");
    run->places = lw_random_stream(def->seed, "places");
    run->candidates = lw_candidates_of(&CANDIDATES, run->settings->candidates);
    return true;
}

void *lw_survival_create(const lw_run_def *def)
{
    return lw_run_create(sizeof(survival_run), prepare, def);
}

const lw_progress *lw_survival_step(void *run)
{
    return lw_candidates_step(&((survival_run *)run)->candidates, run);
}

void *lw_survival_best(void *untyped_run, lw_arena *arena, lw_verdict *verdict)
{
    const survival_run *run = untyped_run;
    size_t count = (size_t)run->settings->enemies;
    lw_wave *wave = lw_arena_take(arena, 1, sizeof *wave);
    lw_enemy *enemies = lw_arena_take(arena, count, sizeof *enemies);
    lw_wave_play *play = lw_arena_take(arena, 1, sizeof *play);
    if (!wave || !enemies || !play)
        return NULL;

    *wave = wave_of(run->settings, memcpy(enemies, run->leader, count * sizeof *enemies));
    lw_wave_verify(run->settings, wave, NULL, play, verdict);
    wave->order = (lw_list){verdict->playable ? (int)count : 0, play->order};
    wave->difficulty = play->difficulty;
    return wave;
}
