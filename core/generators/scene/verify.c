#include "core/generators/scene/verify.h"

#include "core/generators/scene/level.h"

static void verify_cells(lw_verdict *verdict, const char *field, int cells, const char *fault)
{
    if (cells == 0)
        return;
    lw_verdict_violate(verdict, field, cells, "%s is broken by %d %s %s.", field, cells,
                       cells == 1 ? "cell" : "cells", fault);
}

static void verify_pins(const lw_scorer *scorer, const lw_genome *genome, lw_verdict *verdict)
{
    const lw_board *board = &scorer->board;
    const lw_grid *template = &scorer->settings->template;
    int open_border = 0;
    int moved = 0;
    for (int y = 0; y < board->height; y++) {
        for (int x = 0; x < board->width; x++) {
            int cell = y * board->pitch + x;
            lw_scene_tile tile = genome->cells[cell];
            lw_scene_tile pin = template->cells
                                    ? lw_scene_tile_of(template->cells[y * board->width + x])
                                    : LW_SCENE_FREE;
            open_border += !lw_plane_has(board->inner, cell) && tile != LW_SCENE_WALL;
            moved += pin != LW_SCENE_FREE && pin != tile;
        }
    }
    if (scorer->settings->constraints.border)
        verify_cells(verdict, "constraints.border", open_border,
                     "of the outer ring without a wall");
    verify_cells(verdict, "template", moved, "holding another tile than the pinned one");
}

static bool has_any_walk(lw_scorer *scorer, const lw_genome *genome, const lw_measures *measures)
{
    return measures->walk.steps >= 0 ||
           lw_walk_scene(&scorer->walker, genome, (lw_walk_rules){0}).steps >= 0;
}

static void verify_walk(lw_scorer *scorer, const lw_genome *genome, const lw_measures *measures,
                        lw_verdict *verdict)
{
    const lw_walk *walk = &measures->walk;
    verdict->playable = has_any_walk(scorer, genome, measures);
    if (!verdict->playable) {
        lw_verdict_violate(verdict, "route", NAN, "No walk leads from the player%s to the exit.",
                           genome->has_key ? " by way of the key" : "");
    } else if (walk->steps >= 0) {
        lw_verdict_require(verdict, "constraints.route", "steps",
                           scorer->settings->constraints.route, walk->steps);
    }
    bool exit_cut_off = verdict->playable && walk->steps < 0;
    verify_cells(verdict, "constraints.safe_route", walk->cut_off + exit_cut_off,
                 "with no hazard-free way there");
    verify_cells(verdict, "constraints.connected", walk->sealed, "sealed off or behind the exit");
}

static void measure(lw_scorer *scorer, lw_genome *genome, lw_measures *measures,
                    lw_verdict *verdict)
{
    lw_scorer_measure(scorer, genome, measures);
    for (lw_scene_criterion criterion = 0; criterion < LW_SCENE_CRITERIA; criterion++)
        verdict->criteria[criterion] = lw_criterion_value(criterion, measures->criteria[criterion]);
}

/* For a level that lacks its markers. Every criterion that concerns them, or a walk, stays 0. */
static void measure_unmarked(const lw_scorer *scorer, const lw_genome *genome,
                             lw_measures *measures, lw_verdict *verdict)
{
    lw_scorer_measure_cells(scorer, genome, measures);
    for (lw_scene_criterion criterion = 0; criterion < LW_SCENE_ROUTE; criterion++) {
        if (criterion != LW_SCENE_DISTANCE && criterion != LW_SCENE_SAFETY)
            verdict->criteria[criterion] =
                lw_criterion_value(criterion, measures->criteria[criterion]);
    }
}

static void verify_contents(const lw_scorer *scorer, const lw_genome *genome,
                            const lw_measures *measures, lw_verdict *verdict)
{
    const lw_scene_constraints *constraints = &scorer->settings->constraints;
    lw_verdict_require(verdict, "constraints.hazards", "hazards", constraints->hazards,
                       measures->hazards);
    lw_verdict_require(verdict, "constraints.collectibles", "collectibles",
                       constraints->collectibles, measures->collectibles);
    verify_pins(scorer, genome, verdict);
}

/* The walk comes first. The request's check has made sure that the counts alone can be met, so a
 * search that breaks one has only traded it for a better walk. */
void lw_scene_verify(lw_scorer *scorer, lw_genome *genome, lw_measures *measures,
                     lw_verdict *verdict)
{
    measure(scorer, genome, measures, verdict);
    verify_walk(scorer, genome, measures, verdict);
    verify_contents(scorer, genome, measures, verdict);
    lw_verdict_score(verdict, &scorer->mcdm);
}

/* Returns whether the level has the markers that a walk needs. */
static bool verify_markers(const lw_scene_level *level, bool wants_key, lw_verdict *verdict)
{
    int counts[LW_SCENE_TILES + 1];
    lw_scene_tally(&level->rows, counts);
    const lw_bounds one = {1, 1};
    lw_verdict_require(verdict, "player", "P", one, counts[LW_SCENE_PLAYER]);
    lw_verdict_require(verdict, "exit", "E", one, counts[LW_SCENE_EXIT]);
    lw_verdict_require(verdict, "constraints.key", "K", (lw_bounds){wants_key, wants_key},
                       counts[LW_SCENE_KEY]);
    return counts[LW_SCENE_PLAYER] == 1 && counts[LW_SCENE_EXIT] == 1 && counts[LW_SCENE_KEY] <= 1;
}

/* The settings that a request for this very level would have. */
static bool fit_settings(lw_scene_settings *settings, const void *preset, const lw_grid *rows,
                         lw_error *error)
{
    const lw_grid *template = &settings->template;
    if (template->cells && (template->width != rows->width || template->height != rows->height)) {
        return lw_fail(error, LW_CONTRADICTION, "template",
                       "The template is %d x %d and the level %d x %d. Give them one size.",
                       template->width, template->height, rows->width, rows->height);
    }
    settings->width = rows->width;
    settings->height = rows->height;
    settings->start_from = *rows;
    lw_scene_derive(settings, preset);
    return lw_weights_check(settings->weights, LW_SCENE_CRITERIA, error);
}

bool lw_scene_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error)
{
    const lw_scene_level *level = def->level;
    lw_scene_settings settings = *(const lw_scene_settings *)def->settings;
    if (!fit_settings(&settings, def->preset, &level->rows, error))
        return false;

    lw_arena arena = {0};
    lw_scorer scorer;
    lw_genome *genome = lw_scorer_init(&scorer, &settings, LW_VECTOR_AUTO, &arena)
                            ? lw_arena_take(&arena, 1, lw_genome_size(&scorer.board))
                            : NULL;
    if (genome) {
        lw_measures measures;
        lw_genome_load(&scorer.board, &level->rows, genome);
        bool walkable = verify_markers(level, settings.constraints.key, verdict);
        if (walkable)
            measure(&scorer, genome, &measures, verdict);
        else
            measure_unmarked(&scorer, genome, &measures, verdict);
        verify_contents(&scorer, genome, &measures, verdict);
        if (walkable)
            verify_walk(&scorer, genome, &measures, verdict);
        lw_verdict_score(verdict, &scorer.mcdm);
    }
    lw_arena_free(&arena);
    return genome || lw_fail_memory(error);
}
