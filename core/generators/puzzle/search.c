#include "core/generators/puzzle/search.h"

#include "core/generators/puzzle/chain.h"
#include "core/generators/puzzle/level.h"
#include "core/generators/puzzle/verify.h"

enum {
    STATES_PER_STEP = 8192,
    NO_CHANGE = -1,
    SHORT_RETREAT = 4,
    SHORT_RETREAT_PERCENT = 60,
};

static const lw_puzzle_chain NO_GUIDE = {0};

typedef struct puzzle_run {
    lw_searching_run base;
    lw_chain_builder builder;
    lw_mcdm mcdm;
} puzzle_run;

static lw_chain_builder *builder_of(void *context)
{
    return &((puzzle_run *)context)->builder;
}

static void build(void *context, void *genome, lw_random *random)
{
    *(lw_puzzle_chain *)genome = NO_GUIDE;
    lw_chain_grow(builder_of(context), genome, 0, &NO_GUIDE, NO_CHANGE, random);
}

/* Changes one placement. A chain that is stuck mostly retreats a few tiles, and tries afresh. */
static bool mutate(void *context, const void *untyped_parent, void *child, lw_score bar,
                   lw_random *random)
{
    (void)bar;
    lw_chain_builder *builder = builder_of(context);
    const lw_puzzle_chain *parent = untyped_parent;
    bool retreats =
        parent->length < builder->length && lw_random_percent(random, SHORT_RETREAT_PERCENT);
    int place = retreats ? lw_max(0, parent->length - lw_random_between(random, 1, SHORT_RETREAT))
                         : lw_random_below(random, parent->length);
    *(lw_puzzle_chain *)child = *parent;
    lw_chain_grow(builder, child, place, retreats ? &NO_GUIDE : parent, place, random);
    return true;
}

static void cross(void *context, const void *untyped_first, const void *second, void *child,
                  lw_random *random)
{
    const lw_puzzle_chain *first = untyped_first;
    int kept = lw_random_between(random, first->length / 3 + 1, 2 * first->length / 3 + 1);
    *(lw_puzzle_chain *)child = *first;
    lw_chain_grow(builder_of(context), child, kept, second, NO_CHANGE, random);
}

/* A cell means little without those before it, so a particle takes its ending from one chain and
 * is guided by another from there on. */
static void move_toward(void *context, void *genome, const void *own_best, const void *swarm_best,
                        const lw_pull *pull, lw_random *random)
{
    lw_puzzle_chain guide =
        *(const lw_puzzle_chain *)lw_pull_choose(pull, genome, own_best, swarm_best, random);
    lw_puzzle_chain moved =
        *(const lw_puzzle_chain *)lw_pull_choose(pull, genome, own_best, swarm_best, random);
    int place = lw_random_below(random, moved.length);
    lw_chain_grow(builder_of(context), &moved, place, &guide, place, random);
    *(lw_puzzle_chain *)genome = moved;
}

static bool analyse_chain(lw_chain_builder *builder, const lw_puzzle_chain *chain,
                          lw_puzzle_analysis *analysis)
{
    lw_chain_lay(builder, chain, chain->length);
    return lw_puzzle_analyse(&builder->agent, chain->length - 1, builder->settings->difficulty,
                             analysis);
}

static lw_score score(void *context, void *genome, lw_score bar)
{
    (void)bar;
    puzzle_run *run = context;
    const lw_puzzle_chain *chain = genome;
    int missing = run->builder.length - chain->length;
    if (missing > 0)
        return (lw_score){.violation = 1 + missing};

    lw_puzzle_analysis analysis;
    if (!analyse_chain(&run->builder, chain, &analysis) ||
        !lw_puzzle_opens(&analysis, &run->builder.settings->doors))
        return (lw_score){.violation = 1};
    return (lw_score){.fitness = lw_mcdm_fitness(&run->mcdm, analysis.criteria)};
}

static bool prepare(void *untyped_run, const lw_run_def *def)
{
    puzzle_run *run = untyped_run;
    const lw_puzzle_settings *settings = def->settings;
    lw_problem problem = {
        .context = run,
        .genome_size = sizeof(lw_puzzle_chain),
        .evaluations_per_step = STATES_PER_STEP / lw_puzzle_state_budget(settings),
        .genes = 0, /* one mutation may move every tile that is played before its own */
        .stop = def->stop,
        .random = build,
        .mutate = mutate,
        .score = score,
        .cross = cross,
        .move_toward = move_toward,
    };
    run->mcdm = lw_mcdm_make((lw_method)settings->method, settings->weights, LW_PUZZLE_CRITERIA);
    run->base.search = lw_search_create(&settings->search, &problem,
                                        lw_random_stream(def->seed, "layout"), &run->base.arena);
    return run->base.search &&
           lw_chain_builder_init(&run->builder, settings, lw_random_stream(def->seed, "keys"),
                                 &run->base.arena);
}

void *lw_puzzle_create(const lw_run_def *def)
{
    return lw_run_create(sizeof(puzzle_run), prepare, def);
}

void *lw_puzzle_best(void *untyped_run, lw_arena *arena, lw_verdict *verdict)
{
    puzzle_run *run = untyped_run;
    lw_chain_builder *builder = &run->builder;
    const lw_puzzle_chain *chain = lw_search_best(run->base.search);
    lw_puzzle_analysis analysis = {0};
    if (chain->length < builder->length) {
        lw_chain_lay(builder, chain, chain->length);
        lw_verdict_violate(verdict, "doors", chain->length,
                           "Only %d of the %d tiles that the doors need could be placed on %d x %d "
                           "cells with a proof that no play gets round a door.",
                           chain->length, builder->length, builder->board.width,
                           builder->board.height);
    } else if (!analyse_chain(builder, chain, &analysis)) {
        lw_verdict_violate(verdict, "doors", chain->length,
                           "The doors give over %d states, too many to play every line.",
                           builder->agent.most_states);
    } else {
        lw_puzzle_verify(&analysis, &builder->settings->doors, builder->settings->exits, &run->mcdm,
                         verdict);
    }
    if (verdict->violation_count > 0) {
        verdict->playable = false;
        lw_verdict_score(verdict, &run->mcdm);
    }
    return lw_puzzle_level_make(&builder->board, &analysis, arena);
}
