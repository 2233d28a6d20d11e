#include "tests/support/vector_paths.h"

#include "core/generators/scene/operators/published.h"
#include "core/generators/scene/scene.h"
#include "core/generators/scene/styles/table.h"
#include "tests/oracle/scene_plain.h"

#include <stdio.h>

const char *const SCENE_CRITERIA[PLAIN_CRITERIA] = {
    "symmetry",  "balance",    "distance",    "safety",        "similarity",
    "proximity", "continuity", "focal_point", "common_region", "route"};

lw_scene_settings scene_settings_of(int preset, int width, int height)
{
    lw_scene_settings defaults = {0};
    lw_preset_apply(&LW_SCENE_GENERATOR, &LW_SCENE_PRESETS[preset], &defaults);
    lw_scene_settings settings = defaults;
    lw_fields_unset_derived(LW_SCENE_OPTIONS, &settings);
    settings.width = width;
    settings.height = height;
    lw_scene_derive(&settings, &defaults);
    return settings;
}

/* Sides around every boundary of the layout: compact or not, and whole words and blocks. */
static int awkward_side(lw_random *random)
{
    static const int SIDES[] = {5,  6,  7,  8,  9,  10, 15, 16, 16,  17,
                                23, 24, 31, 32, 33, 63, 64, 65, 127, 128};
    return SIDES[lw_random_below(random, lw_random_percent(random, 70) ? 10 : LW_COUNT(SIDES))];
}

static plain_scene random_scene(lw_random *random, lw_grid *grid)
{
    static const char *const MIXES[] = {".#!$", "........##!$", ".......#", "##########.!",
                                        ".",    "!$."};
    const char *mix = MIXES[lw_random_below(random, LW_COUNT(MIXES))];
    grid->width = awkward_side(random);
    grid->height = awkward_side(random);
    int cells = grid->width * grid->height;
    for (int i = 0; i < cells; i++)
        grid->cells[i] = mix[lw_random_below(random, (int)strlen(mix))];
    for (const char *marker = lw_random_percent(random, 40) ? "PEK" : "PE"; *marker;) {
        char *cell = &grid->cells[lw_random_below(random, cells)];
        if (!strchr("PEK", *cell))
            *cell = *marker++;
    }
    plain_scene scene = {.width = grid->width, .height = grid->height};
    for (int y = 0; y < grid->height; y++)
        scene.rows[y] = grid->cells + (ptrdiff_t)y * grid->width;
    return scene;
}

static void require_plain_scores(lw_vector_path path)
{
    lw_random random = lw_random_stream("kernel", "test");
    lw_grid grid = {.cells = scratch((size_t)LW_SCENE_MAX_SIDE * LW_SCENE_MAX_SIDE)};
    for (int round = 0; round < sweep(1500); round++) {
        plain_scene scene = random_scene(&random, &grid);
        lw_scene_settings settings = scene_settings_of(0, grid.width, grid.height);
        settings.constraints.safe_route = round % 2;
        lw_arena arena = {0};
        lw_scorer scorer;
        lw_measures measures;
        ck_assert(lw_scorer_init(&scorer, &settings, path, &arena));
        lw_genome *genome = lw_arena_take(&arena, 1, lw_genome_size(&scorer.board));
        lw_genome_load(&scorer.board, &grid, genome);
        lw_scorer_measure(&scorer, genome, &measures);

        ck_assert_int_eq(measures.walk.steps, plain_route_steps(&scene, round % 2));
        ck_assert_int_eq(measures.hazards, plain_count(&scene, '!'));
        for (lw_scene_criterion criterion = 0; criterion <= LW_SCENE_ROUTE; criterion++) {
            double tuned = lw_criterion_value(criterion, measures.criteria[criterion]);
            double plain = plain_criterion(&scene, SCENE_CRITERIA[criterion], round % 2);
            REQUIRE(fabs(tuned - plain) < 1e-12, "%s on %d x %d: %g, not %g",
                    SCENE_CRITERIA[criterion], grid.width, grid.height, tuned, plain);
        }
        lw_arena_free(&arena);
    }
}

/* Breeds from one parent, together and then one by one with no short cut, and requires the same
 * survivors. Returns how many. */
static int require_same_brood(lw_published *published, lw_scorer *scorer, void *const *genomes,
                              int count, lw_score bar, lw_random *random)
{
    const void *parents[LW_MOST_SIFTED];
    for (int i = 0; i < count; i++)
        parents[i] = genomes[0];
    lw_genome *plain = genomes[1];
    void *const *children = genomes + 2;
    lw_random replay = *random;
    int born = lw_published_mutate_each(published, parents, children, count, bar, random);
    int next = 0;
    int survivors = 0;
    for (int i = 0; i < count; i++) {
        lw_published_mutate(published, genomes[0], plain, LW_WORST_SCORE, &replay);
        bool kept = next < born && memcmp(plain->cells, ((lw_genome *)children[next])->cells,
                                          (size_t)lw_cell_capacity(&scorer->board)) == 0;
        bool survives = !lw_score_beats(bar, lw_scorer_score(scorer, plain, LW_WORST_SCORE));
        REQUIRE(kept || !survives, "a child that would have survived was dropped");
        next += kept;
        survivors += survives;
    }
    REQUIRE(next == born && replay.state == random->state, "the children differ");
    return survivors;
}

static void require_plain_breeding(lw_vector_path path)
{
    lw_random random = lw_random_stream("broods", "test");
    int survivors = 0;
    for (int round = 0; round < sweep(100); round++) {
        int width = awkward_side(&random);
        lw_scene_settings settings =
            scene_settings_of(FIRST_PAPER_PRESET + round % 3, width, awkward_side(&random));
        settings.constraints.border = round % 2;
        settings.search.mutation_rate = 0.05 * lw_random_unit(&random);
        lw_arena arena = {0};
        lw_scorer scorer;
        lw_scene_builder builder;
        lw_published published;
        ck_assert(lw_scorer_init(&scorer, &settings, path, &arena) &&
                  lw_scene_builder_init(&builder, &settings, LW_SCENE_STYLES[settings.style],
                                        &scorer.board, random, &arena) &&
                  lw_published_init(&published, &builder, &scorer, &arena));
        void *genomes[2 + LW_MOST_SIFTED];
        for (int i = 0; i < LW_COUNT(genomes); i++)
            genomes[i] = lw_arena_take(&arena, 1, lw_genome_size(&scorer.board));
        /* Each new parent's score is the bar, which so falls as often as it rises. */
        for (int brood = 0; brood < 8; brood++) {
            lw_scene_build(&builder, genomes[0], &random);
            lw_score bar = lw_scorer_score(&scorer, genomes[0], LW_WORST_SCORE);
            int count = lw_random_between(&random, 1, LW_MOST_SIFTED);
            survivors += require_same_brood(&published, &scorer, genomes, count, bar, &random);
        }
        lw_arena_free(&arena);
    }
    ck_assert_int_gt(survivors, 0);
}

void require_sound_vector_path(lw_vector_path path)
{
    if (lw_vector_path_within(path) != path) {
        printf("skipped: this CPU has no %s\n", LW_VECTOR_PATH_NAMES[path]);
        fflush(stdout);
        return;
    }
    require_plain_scores(path);
    require_plain_breeding(path);
}
