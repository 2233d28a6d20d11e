#include "core/search/algorithm.h"

#include <assert.h>
#include <string.h>

enum {
    GENOME_BLOCK_BYTES = 1 << 20 /* is cleared in under a millisecond */
};

static const lw_algorithm *algorithm_of(const lw_search_settings *settings)
{
    static const lw_algorithm *const ALGORITHMS[] = {[LW_GA] = &LW_GENERATIONAL_GA,
                                                     [LW_ABC] = &LW_BEE_COLONY,
                                                     [LW_PSO] = &LW_PARTICLE_SWARM,
                                                     [LW_HYBRID] = &LW_SWARM_THEN_COLONY};
    if (settings->algorithm == LW_GA && settings->selection < LW_TOURNAMENT)
        return settings->selection == LW_LINEAGE ? &LW_LINEAGE_GA : &LW_TRUNCATION_GA;
    return ALGORITHMS[settings->algorithm];
}

/* Those that `evaluations` pays for, but no more than `most`. */
static int affordable_generations(const lw_search_settings *settings, int most)
{
    if (settings->evaluations == LW_UNSET)
        return most;
    int each = algorithm_of(settings)->evaluations_per_generation(settings);
    return lw_clamp((settings->evaluations - settings->population) / each, 0, most);
}

void lw_search_derive(lw_search_settings *settings, int generations)
{
    lw_default_int(&settings->crossover, settings->selection >= LW_TOURNAMENT);
    if (settings->generations == LW_UNSET)
        settings->generations = settings->evaluations == LW_UNSET
                                    ? generations
                                    : affordable_generations(settings, LW_MAX_GENERATIONS);
}

int64_t lw_search_evaluations(const lw_search_settings *settings)
{
    int64_t each = algorithm_of(settings)->evaluations_per_generation(settings);
    return settings->population + each * affordable_generations(settings, settings->generations);
}

/* A source is exhausted by `limit` evaluations, and only the employed half of the bees scout. */
static double most_scouts(const lw_search_settings *settings, double evaluations)
{
    bool has_bees = settings->algorithm == LW_ABC || settings->algorithm == LW_HYBRID;
    return has_bees ? evaluations / (settings->limit + 1) : 0;
}

double lw_search_work(const lw_search_settings *settings, lw_search_costs costs)
{
    double evaluations = (double)lw_search_evaluations(settings);
    double children = evaluations - settings->population;
    bool has_rate = settings->mutation_rate != LW_UNSET && settings->algorithm != LW_PSO;
    return evaluations * costs.evaluation +
           (settings->population + most_scouts(settings, children)) * costs.build +
           (has_rate ? children * settings->mutation_rate * costs.rewrite : 0);
}

/* A thousand of the largest genomes take tenths of a second to clear, so they are taken a block at
 * a time. False when memory runs out, or on a stop. */
static bool take_genomes(lw_member *members, size_t count, const lw_problem *problem,
                         lw_arena *arena)
{
    size_t stride = lw_round_up(problem->genome_size, LW_ARENA_ALIGNMENT);
    size_t per_block = 1 + GENOME_BLOCK_BYTES / stride;
    for (size_t first = 0; first < count; first += per_block) {
        size_t taken = count - first < per_block ? count - first : per_block;
        char *block = lw_arena_take(arena, taken, stride);
        if (!block || lw_stop_is_requested(problem->stop))
            return false;
        for (size_t i = 0; i < taken; i++)
            members[first + i].genome = block + i * stride;
    }
    return true;
}

lw_search *lw_search_create(const lw_search_settings *settings, const lw_problem *problem,
                            lw_random random, lw_arena *arena)
{
    enum {
        SINGLES = 3
    };                                 /* the champion, the trial and the spare */
    assert(settings->population >= 2); /* a parent and a child */
    const lw_algorithm *algorithm = algorithm_of(settings);
    size_t count = (size_t)settings->population * (algorithm->needs_seconds ? 2 : 1);
    lw_search *search = lw_arena_take(arena, 1, sizeof *search);
    lw_member *members = lw_arena_take(arena, count + SINGLES, sizeof *members);
    double *wheel = lw_arena_take(arena, (size_t)settings->population, sizeof *wheel);
    if (!search || !members || !wheel || !take_genomes(members, count + SINGLES, problem, arena))
        return NULL;

    const lw_member *singles = members + count;
    *search = (lw_search){.settings = *settings,
                          .algorithm = algorithm,
                          .problem = *problem,
                          .random = random,
                          .progress = {.generation = -1},
                          .members = members,
                          .seconds = members + settings->population,
                          .survivors = settings->population,
                          .best = &search->champion,
                          .champion = singles[0],
                          .trial = singles[1],
                          .spare = singles[2].genome,
                          .wheel = wheel,
                          .record = LW_WORST_SCORE};
    search->problem.evaluations_per_step = lw_max(1, problem->evaluations_per_step);
    search->settings.generations = affordable_generations(settings, settings->generations);
    return search;
}

void lw_members_promote(lw_member *members, int index)
{
    lw_member newcomer = members[index];
    for (; index > 0 && !lw_score_beats(members[index - 1].score, newcomer.score); index--)
        members[index] = members[index - 1];
    members[index] = newcomer;
}

void lw_member_copy(const lw_search *search, lw_member *to, const lw_member *from)
{
    memcpy(to->genome, from->genome, search->problem.genome_size);
    to->score = from->score;
}

void lw_search_score(lw_search *search, lw_member *member, lw_score bar)
{
    member->score = search->problem.score(search->problem.context, member->genome, bar);
    if (lw_score_beats(member->score, search->champion.score))
        lw_member_copy(search, &search->champion, member);
}

/* The rate times the genes, on average; but a lone parent's child must differ from it. */
static int mutation_count(lw_search *search, bool has_mate)
{
    double rate = search->settings.mutation_rate;
    if (rate == LW_UNSET || search->problem.genes == 0)
        return 1;
    return lw_max(!has_mate, (int)(rate * search->problem.genes + lw_random_unit(&search->random)));
}

/* With no bar, since a genome between two changes has no score to go by. */
static lw_birth make_owed_edits(lw_search *search, void *child)
{
    const lw_problem *problem = &search->problem;
    for (; search->edits_owed > 0; search->edits_owed--, search->edits_left--) {
        if (search->edits_left == 0)
            return LW_UNFINISHED_CHILD;
        if (problem->mutate(problem->context, child, search->spare, LW_WORST_SCORE,
                            &search->random))
            memcpy(child, search->spare, problem->genome_size);
    }
    return LW_BORN;
}

lw_birth lw_search_breed(lw_search *search, const void *parent, const void *mate, void *child,
                         lw_score bar)
{
    if (lw_search_is_breeding(search))
        return make_owed_edits(search, child);

    const lw_problem *problem = &search->problem;
    int mutations = mutation_count(search, mate != NULL);
    if (!mate && mutations == 1)
        return problem->mutate(problem->context, parent, child, bar, &search->random)
                   ? LW_BORN
                   : LW_ABANDONED;

    if (mate)
        problem->cross(problem->context, parent, mate, child, &search->random);
    else
        memcpy(child, parent, problem->genome_size);
    search->edits_owed = mutations;
    return make_owed_edits(search, child);
}

static bool meets_target(const lw_search_settings *settings, lw_score score)
{
    return settings->target_fitness != LW_UNSET && score.violation == 0 &&
           score.fitness >= settings->target_fitness;
}

/* One member a step, since building a genome can cost far more than changing one. */
static bool populate(lw_search *search)
{
    const lw_problem *problem = &search->problem;
    lw_member *member = &search->members[search->cursor];
    problem->random(problem->context, member->genome, &search->random);
    member->score = problem->score(problem->context, member->genome, LW_WORST_SCORE);
    search->progress.evaluations++;
    lw_members_promote(search->members, search->cursor++);
    bool is_enough =
        problem->stops_at_once && meets_target(&search->settings, search->members[0].score);
    if (search->cursor < search->settings.population && !is_enough)
        return false;

    lw_member_copy(search, &search->champion, &search->members[0]);
    if (is_enough)
        search->survivors = search->cursor;
    else if (search->algorithm->begin)
        search->algorithm->begin(search);
    return true;
}

static bool advance(lw_search *search)
{
    const lw_algorithm *algorithm = search->algorithm;
    int total = algorithm->evaluations_per_generation(&search->settings);
    search->edits_left = search->problem.evaluations_per_step;
    int reached = algorithm->advance(
        search, lw_min(total, search->cursor + search->problem.evaluations_per_step));
    search->progress.evaluations += reached - search->cursor;
    search->cursor = reached;
    if (reached == total && algorithm->end_generation)
        algorithm->end_generation(search);
    return reached == total;
}

static bool should_stop(lw_search *search)
{
    const lw_search_settings *settings = &search->settings;
    int generation = search->progress.generation;
    lw_score best = search->best->score;
    if (lw_score_beats(best, search->record)) {
        search->record = best;
        search->record_generation = generation;
    }
    return generation == settings->generations || meets_target(settings, best) ||
           (settings->patience != LW_UNSET &&
            generation - search->record_generation >= settings->patience);
}

static void end_generation(lw_search *search)
{
    lw_progress *progress = &search->progress;
    double total = 0;
    for (int i = 0; i < search->survivors; i++)
        total += lw_earned_fitness(search->members[i].score);
    search->cursor = 0;
    progress->generation++;
    progress->finished = should_stop(search);
    lw_progress_set_fitness(progress, lw_earned_fitness(search->best->score),
                            total / search->survivors);
}

const lw_progress *lw_search_step(lw_search *search)
{
    lw_progress *progress = &search->progress;
    assert(!progress->finished);
    progress->generation_ended = progress->generation < 0 ? populate(search) : advance(search);
    if (progress->generation_ended)
        end_generation(search);
    return progress;
}

const void *lw_search_best(const lw_search *search)
{
    assert(search->progress.generation >= 0);
    return search->best->genome;
}

const lw_progress *lw_searching_run_step(void *run)
{
    return lw_search_step(((lw_searching_run *)run)->search);
}
