/* The defaults that depend on other options. */
#include "core/generators/scene/request/options.h"

#include <math.h>
#include <string.h>

enum {
    FEWEST_ITEMS_PERCENT = 3,
    MOST_ITEMS_PERCENT = 6,
    /* By default, at most one free cell in so many is asked to hold a hazard, or a collectible. */
    FREE_CELLS_PER_ITEM = 12,

    /* Costs, as measured. The unit of work is a cell of a scene that is edited and scored. */
    LEAST_EVALUATION_WORK = 128, /* a smaller board is no quicker */
    EVALUATIONS_PER_BUILD = 8,
    EVALUATIONS_PER_REWRITE = 8,
    CELLS_COPIED_PER_UNIT = 512, /* each edit of a rewrite copies the whole genome */
};

static const double CHALLENGE_WEIGHT = 6;

lw_scene_tile lw_scene_pin(const lw_scene_settings *settings, int x, int y)
{
    const lw_grid *template = &settings->template;
    lw_scene_tile pin = template->cells ? lw_scene_tile_of(template->cells[y * template->width + x])
                                        : LW_SCENE_FREE;
    bool outer = x == 0 || y == 0 || x == settings->width - 1 || y == settings->height - 1;
    return pin == LW_SCENE_FREE && outer && settings->constraints.border ? LW_SCENE_WALL : pin;
}

static int inner_cells(const lw_scene_settings *settings)
{
    return (settings->width - 2) * (settings->height - 2);
}

void lw_scene_tally_pins(const lw_scene_settings *settings, int counts[LW_SCENE_TILES + 1])
{
    memset(counts, 0, (LW_SCENE_TILES + 1) * sizeof *counts);
    const lw_grid *template = &settings->template;
    /* A template of another size is refused later, by lw_scene_check. */
    if (template->width != settings->width || template->height != settings->height) {
        int cells = settings->width * settings->height;
        counts[LW_SCENE_FREE] = settings->constraints.border ? inner_cells(settings) : cells;
        counts[LW_SCENE_WALL] = cells - counts[LW_SCENE_FREE];
        return;
    }
    for (int y = 0; y < settings->height; y++) {
        for (int x = 0; x < settings->width; x++)
            counts[lw_scene_pin(settings, x, y)]++;
    }
}

/* A default gives way to the template, and to the other bound where that was given. */
static void derive_count(const lw_scene_settings *settings, lw_bounds *bounds, int pinned, int free)
{
    int fewest = inner_cells(settings) * FEWEST_ITEMS_PERCENT / 100;
    int most = inner_cells(settings) * MOST_ITEMS_PERCENT / 100;
    if (settings->style == LW_SCENE_NOISE) {
        fewest = 0;
        most = settings->width * settings->height;
    }
    fewest = lw_min(fewest, pinned + free / FREE_CELLS_PER_ITEM);
    most = lw_max(most, pinned);

    lw_default_int(&bounds->min, bounds->max == LW_UNSET ? fewest : lw_min(fewest, bounds->max));
    lw_default_int(&bounds->max, lw_max(most, bounds->min));
}

static bool holds_key(const lw_grid *grid)
{
    size_t cells = (size_t)grid->width * (size_t)grid->height;
    return grid->cells && memchr(grid->cells, LW_SCENE_ALPHABET[LW_SCENE_KEY], cells);
}

/* Scoring costs in step with the area or more, and the first population has the style's character
 * at any size, so the budget grows only with the fourth root of the area. The published algorithm
 * keeps its own. */
static int default_generations(const lw_scene_settings *settings, const lw_scene_settings *preset)
{
    double areas = (double)(settings->width * settings->height) / (preset->width * preset->height);
    if (settings->style == LW_SCENE_NOISE || areas <= 1)
        return preset->search.generations;
    return (int)(preset->search.generations * sqrt(sqrt(areas)));
}

static bool is_unbounded(lw_bounds bounds, int most)
{
    return bounds.min <= 0 && (bounds.max == LW_UNSET || bounds.max >= most);
}

bool lw_scene_is_as_published(const lw_scene_settings *settings)
{
    const lw_scene_constraints *constraints = &settings->constraints;
    int cells = settings->width * settings->height;
    return settings->style == LW_SCENE_NOISE && !constraints->connected &&
           !constraints->safe_route && !constraints->key && !settings->template.cells &&
           is_unbounded(constraints->hazards, cells) &&
           is_unbounded(constraints->collectibles, cells) &&
           is_unbounded(constraints->route, INT_MAX);
}

void lw_scene_derive(void *untyped_settings, const void *untyped_preset)
{
    lw_scene_settings *settings = untyped_settings;
    const lw_scene_settings *preset = untyped_preset;
    lw_scene_constraints *constraints = &settings->constraints;

    const lw_grid *given = settings->template.cells ? &settings->template : &settings->start_from;
    lw_default_int(&settings->width, given->cells ? given->width : preset->width);
    lw_default_int(&settings->height, given->cells ? given->height : preset->height);
    lw_default_int(&constraints->key,
                   holds_key(&settings->template) || holds_key(&settings->start_from));
    lw_search_derive(&settings->search, default_generations(settings, preset));

    int pins[LW_SCENE_TILES + 1];
    lw_scene_tally_pins(settings, pins);
    derive_count(settings, &constraints->hazards, pins[LW_SCENE_HAZARD], pins[LW_SCENE_FREE]);
    derive_count(settings, &constraints->collectibles, pins[LW_SCENE_COLLECTIBLE],
                 pins[LW_SCENE_FREE]);

    /* A wanted difficulty takes over from the two criteria that only ever ask for more. */
    bool steered = settings->difficulty != LW_UNSET;
    lw_default_real(&settings->weights[LW_SCENE_ROUTE],
                    steered ? 0 : preset->weights[LW_SCENE_ROUTE]);
    lw_default_real(&settings->weights[LW_SCENE_PERIL],
                    steered ? 0 : preset->weights[LW_SCENE_PERIL]);
    lw_default_real(&settings->weights[LW_SCENE_CHALLENGE], steered ? CHALLENGE_WEIGHT : 0);
}

lw_plan lw_scene_plan(const void *untyped_settings)
{
    const lw_scene_settings *settings = untyped_settings;
    double cells = lw_max(settings->width * settings->height, LEAST_EVALUATION_WORK);
    lw_search_costs costs = {.evaluation = cells};
    if (!lw_scene_is_as_published(settings)) {
        costs.build = EVALUATIONS_PER_BUILD * cells;
        costs.rewrite = (EVALUATIONS_PER_REWRITE + cells / CELLS_COPIED_PER_UNIT) * cells;
    } else if (settings->search.mutation_rate != LW_UNSET) {
        /* The published mutation sees to the rate itself, and so does under every algorithm. */
        costs.evaluation += EVALUATIONS_PER_REWRITE * cells * settings->search.mutation_rate;
    }
    return (lw_plan){.generations = settings->search.generations,
                     .work = lw_search_work(&settings->search, costs)};
}
