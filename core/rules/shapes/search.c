/* Best-candidate sampling, as for a cell. */
#include "core/rules/shapes/search.h"

#include "core/rules/shapes/appeal.h"
#include "core/rules/shapes/facing.h"
#include "core/rules/shapes/proposal.h"

enum {
    TRIES_PER_CELL = 6, /* since each is tried with one orientation of one drawing */
    FEWEST_TRIES = 64,
    MOST_SAMPLES = 12,
    PATIENCE = 6,              /* times the samples, with one good place in hand */
    FULL_SAMPLE = 8,           /* as in choice.c */
    LAST_RESORTS = 200,        /* tries for the place that comes nearest, where none is good */
    FIRST_DRAWING_TRIES = 150, /* in which only the drawing whose turn it is is tried */
    MOST_PROBES = 24, /* a shape with more cells is measured at the edge of its box alone */
    FRONTAGE = 2,     /* steps from a path, within which what it joins and what faces it opens */
    WORK_PER_TRY = 60,
};

/* Cells to try. Those that prove hopeless are taken out. */
typedef struct anchors {
    int *cells;
    int count;
} anchors;

typedef struct shape_search {
    lw_fitting fitting;
    int probes[LW_MAX_SHAPE_SIDE * LW_MAX_SHAPE_SIDE];
    int first_drawing;
    int faces;  /* a kind that is there to be faced, or 0 */
    int span;   /* the most steps from an anchor to a cell of its shape */
    bool opens; /* an anchor may lie outside its shape */
    anchors all;
    anchors frontage;
    anchors given;
} shape_search;

typedef struct candidate {
    lw_instance instance;
    int miss;
    int appeal;
    int penalty;
} candidate;

void lw_shapes_begin(lw_placement *place)
{
    lw_walks *walks = place->walks;
    shape_search *search = place->form_state =
        lw_scratch_take(&walks->scratch, 1, sizeof *search, "a search for shapes");
    int faces = place->tile->faces;
    search->first_drawing = lw_random_below(place->placer->random, place->tile->blueprint_count);
    search->faces = faces && walks->cell_counts[faces] > 0 ? faces : 0;
    search->opens = lw_kinds_have(place->ruleset->walled, place->kind);
    search->span = 0;
    for (int i = 0; i < place->tile->blueprint_count; i++) {
        const lw_blueprint *blueprint = &place->tile->blueprints[i];
        search->span =
            lw_max(search->span, blueprint->width + blueprint->height - 2 + search->opens);
    }
    search->given = (anchors){lw_walks_take(walks, sizeof(int), "given anchors"), 0};
    search->all = (anchors){lw_walks_take(walks, sizeof(int), "anchors"), place->cell_count};
    memcpy(search->all.cells, place->cells, (size_t)place->cell_count * sizeof(int));
    search->frontage = (anchors){lw_walks_take(walks, sizeof(int), "frontage"), 0};
    if (!search->faces || !lw_kinds_have(place->ruleset->kinds[faces].joins, place->kind))
        return;
    const uint16_t *distances = lw_judge_distances(place->judge, faces, LW_ANY_REACH);
    for (int i = 0; i < place->cell_count; i++) {
        search->frontage.cells[search->frontage.count] = place->cells[i];
        search->frontage.count += distances[place->cells[i]] <= FRONTAGE;
    }
}

/* Its cells that are open now, or for a vault the mouth of its tunnel. */
static lw_unit list_probes(lw_placement *place, shape_search *search)
{
    const lw_tilemap *map = &place->walks->map;
    const lw_fitting *fitting = &search->fitting;
    lw_rect inner = lw_rect_grown(fitting->figure.box, -1);
    int count = 0;
    for (int i = 0; i < fitting->cell_count; i++) {
        int cell = search->probes[count] = fitting->cells[i];
        bool is_within =
            fitting->cell_count > MOST_PROBES && lw_rect_holds(inner, lw_spot_at(map, cell));
        count += map->regions[cell] != LW_NO_REGION && !is_within;
    }
    for (int i = 0; count == 0 && i < fitting->way_count; i++) {
        search->probes[0] = fitting->ways[i];
        count = map->regions[fitting->ways[i]] != LW_NO_REGION;
    }
    return (lw_unit){search->probes, count};
}

/* By those rules of the tiles drawn in it that its own walls do not bear on. */
static int miss_of_contents(lw_placement *place, const lw_fitting *fitting, int near)
{
    const lw_ruleset *ruleset = place->ruleset;
    const lw_tilemap *map = &place->walks->map;
    int miss = 0;
    for (int i = 0; place->tile->holds && i < fitting->cell_count; i++) {
        int drawn = lw_figure_at(&fitting->figure, lw_spot_at(map, fitting->cells[i]));
        if (!lw_kinds_have(place->tile->holds, drawn))
            continue;
        int cell = map->regions[fitting->cells[i]] != LW_NO_REGION ? fitting->cells[i] : near;
        LW_RULES_EACH (rule, &ruleset->kinds[drawn]) {
            bool is_known =
                lw_rule_is_guarantee(rule) && !rule->is_collective && !rule->draws_lines &&
                !rule->places && rule->target != LW_WALL_KIND &&
                !(rule->type->needs(ruleset, rule).measured_from & place->placer->pending);
            miss += is_known ? abs(lw_rule_miss_at(place->judge, rule, cell)) : 0;
        }
    }
    return miss;
}

static bool suits_group(const lw_placement *place, const lw_fitting *fitting)
{
    unsigned marks = 0;
    for (int i = 0; place->group_marks && i < fitting->cell_count; i++)
        marks |= place->group_marks[fitting->cells[i]];
    return lw_suits_group(place, marks);
}

static bool faces_its_tile(lw_placement *place, const shape_search *search)
{
    const lw_figure *figure = &search->fitting.figure;
    bool faces = !search->faces ||
                 lw_facings_toward(place->walks, figure->box, search->faces) >> figure->facing & 1;
    place->refusals[LW_FACING_HINDRANCE] += !faces;
    return faces;
}

/* Returns how much of a sample it was. */
static int consider(lw_placement *place, lw_instance instance, candidate *best)
{
    shape_search *search = place->form_state;
    const lw_fitting *fitting = &search->fitting;
    if (!lw_shape_fits(place, instance, &search->fitting) || !suits_group(place, fitting))
        return 0;
    lw_unit probes = list_probes(place, search);
    if (probes.count == 0)
        return 0;
    int near = lw_figure_middle_cell(&place->walks->map, &fitting->figure);
    near = place->walks->map.regions[near] != LW_NO_REGION ? near : probes.cells[0];
    lw_rating rating = lw_placement_rate(place, probes, near, lw_max(best->miss - 1, 0));
    rating.miss += rating.miss <= best->miss ? miss_of_contents(place, fitting, near) : 0;
    if (rating.miss > best->miss || (rating.miss == best->miss && rating.miss > 0))
        return 0;
    rating.penalty += rating.miss == 0 ? lw_fitting_penalty(place, fitting) : 0;
    int appeal = rating.miss == 0 ? lw_fitting_appeal(place, fitting, near) - rating.penalty : 0;
    if (rating.miss < best->miss || appeal > best->appeal) {
        if (!faces_its_tile(place, search) || !lw_fitting_keeps_reach(place, fitting))
            return 0;
        *best = (candidate){instance, rating.miss, appeal, rating.penalty};
    }
    if (rating.miss > 0)
        return 0;
    return rating.penalty > 0 ? 1 : FULL_SAMPLE;
}

/* Whether its corners alone show that it breaks a rule. It is much quicker than to fit it. */
static bool is_plainly_wrong(lw_placement *place, lw_instance instance)
{
    const lw_tilemap *map = &place->walks->map;
    lw_figure figure = lw_figure_of(map, place->ruleset, instance);
    lw_rect box = figure.box;
    int corners[4];
    int count = 0;
    for (int i = 0; i < LW_COUNT(corners); i++) {
        lw_spot spot = {box.x + i % 2 * (box.width - 1), box.y + i / 2 * (box.height - 1)};
        corners[count] = lw_cell_at(map, spot);
        count += lw_figure_at(&figure, spot) != LW_OUTSIDE_KIND &&
                 map->regions[corners[count]] != LW_NO_REGION;
    }
    int slack = count == LW_COUNT(corners) ? (lw_max(box.width, box.height) - 1) / 2
                                           : box.width + box.height;
    return count > 0 && lw_placement_rules_out(place, (lw_unit){corners, count}, 0, slack);
}

static int next_drawing(const lw_placement *place, int tries, const candidate *best)
{
    const shape_search *search = place->form_state;
    /* The drawings take turns, so that a level has them all. */
    bool is_any = tries > FIRST_DRAWING_TRIES && best->miss > 0;
    return (search->first_drawing + (is_any ? tries : 0)) % place->tile->blueprint_count;
}

/* The best of a few places that keep the guarantees, or one with a miss of 1 if it finds none. */
static candidate choose(lw_placement *place, anchors *from)
{
    const shape_search *search = place->form_state;
    int samples = lw_min(lw_placement_samples(place), MOST_SAMPLES);
    int at = lw_random_below(place->placer->random, from->count);
    int patience = PATIENCE * samples;
    candidate best = {.miss = 1};
    for (int tries = 0, sampled = 0; from->count > 0 && sampled < samples * FULL_SAMPLE &&
                                     patience > 0 &&
                                     tries < lw_max(TRIES_PER_CELL * from->count, FEWEST_TRIES);) {
        if (lw_effort_is_over(place->walks->effort))
            break;
        at = at + 1 < from->count ? at + 1 : 0;
        int cell = from->cells[at];
        if (!lw_placement_is_free(place, cell) ||
            lw_placement_rules_out(place, (lw_unit){&cell, 1}, search->opens, search->span)) {
            from->cells[at] = from->cells[--from->count];
            continue;
        }
        patience -= best.miss == 0 || place->tries_left < 0;
        place->tries_left -= place->tries_left < 0 ? 0 : place->try_cost;
        place->walks->effort->spent += WORK_PER_TRY;
        lw_instance instance;
        if (lw_shape_propose(place, search->faces, next_drawing(place, tries++, &best), cell,
                             &instance) &&
            !is_plainly_wrong(place, instance))
            sampled += consider(place, instance, &best);
    }
    return best;
}

/* The place that comes nearest, of a few that it fits. */
static candidate choose_any(lw_placement *place)
{
    const shape_search *search = place->form_state;
    candidate best = {.miss = INT_MAX};
    int most = place->tries_left < 0 ? LAST_RESORTS : lw_max(LAST_RESORTS, place->cell_count);
    for (int tries = 0;
         place->cell_count > 0 && tries < (best.miss == INT_MAX ? most : LAST_RESORTS); tries++) {
        if (lw_effort_is_over(place->walks->effort))
            break;
        int cell = place->cells[lw_random_below(place->placer->random, place->cell_count)];
        lw_instance instance;
        place->walks->effort->spent += WORK_PER_TRY;
        if (lw_shape_propose(place, search->faces, next_drawing(place, tries, &best), cell,
                             &instance))
            consider(place, instance, &best);
    }
    return best;
}

static void put(lw_placement *place, lw_instance instance)
{
    shape_search *search = place->form_state;
    bool fits = lw_shape_fits(place, instance, &search->fitting);
    assert(fits);
    (void)fits;
    lw_fitting_put(place, &search->fitting);
    search->first_drawing++;
}

bool lw_place_shape(lw_placement *place, const int *cells, int count)
{
    shape_search *search = place->form_state;
    if (cells)
        search->given =
            (anchors){memcpy(search->given.cells, cells, (size_t)count * sizeof *cells), count};
    candidate best = choose(place, cells ? &search->given : &search->frontage);
    if (!cells && (best.miss > 0 || best.penalty > 0)) {
        candidate other = choose(place, &search->all);
        best = best.miss > 0 || (other.miss == 0 && other.penalty < best.penalty) ? other : best;
    }
    if (best.miss > 0 && (cells || !lw_placement_wants(place, best.miss)))
        return false;
    if (best.miss > 0)
        best = choose_any(place);
    if (best.miss == INT_MAX)
        return false;
    put(place, best.instance);
    return true;
}

void lw_shapes_put_back(lw_placement *place)
{
    const lw_hints *hints = &place->placer->hints;
    const lw_tilemap *map = &place->walks->map;
    for (int i = 0; i < hints->instance_count && lw_placement_wants_back(place); i++) {
        lw_instance instance = hints->instances[i];
        if (instance.kind != place->kind)
            continue;
        lw_figure figure = lw_figure_of(map, place->ruleset, instance);
        candidate best = {.miss = 1};
        if (place->hints[lw_figure_first_cell(map, &figure)] == place->kind &&
            consider(place, instance, &best) > 0)
            put(place, instance);
    }
}
