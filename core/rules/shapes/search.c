/* Best-candidate sampling, as for a cell. A candidate is a drawing and an orientation at random,
 * put on a free cell or with its opening toward one, and then pushed back to a wall if one is near.
 */
#include "core/rules/shapes/search.h"

#include "core/rules/shapes/appeal.h"
#include "core/rules/shapes/facing.h"

enum {
    TRIES_PER_CELL = 6, /* since each is tried with one orientation of one drawing */
    FEWEST_TRIES = 64,
    PATIENCE = 12,             /* times the samples, with one good place in hand */
    SAMPLES_FACTOR = 2,        /* a shape has more ways to lie than a cell */
    FULL_SAMPLE = 8,           /* as in choice.c */
    FIRST_DRAWING_TRIES = 150, /* in which only the drawing whose turn it is is tried */
    FARTHEST_PUSH = 3,
    PUSH_PERCENT = 75,
    MOST_PROBES = 24, /* a shape with more cells is measured at the edge of its box alone */
    FRONTAGE = 2,     /* steps from a path, within which what it joins and what faces it opens */
    WORK_PER_TRY = 60,
};

typedef struct shape_search {
    lw_fitting fitting;
    int probes[LW_MAX_SHAPE_SIDE * LW_MAX_SHAPE_SIDE];
    int first_drawing;
    int faces; /* a kind that is there to be faced, or 0 */
    int *frontage;
    int frontage_count;
} shape_search;

typedef struct candidate {
    lw_instance instance;
    int miss;
    int appeal;
} candidate;

void lw_shapes_begin(lw_placement *place)
{
    lw_walks *walks = place->walks;
    shape_search *search = place->form_state =
        lw_scratch_take(&walks->scratch, 1, sizeof *search, "a search for shapes");
    int faces = place->tile->faces;
    search->first_drawing = lw_random_below(place->placer->random, place->tile->blueprint_count);
    search->faces = faces && walks->cell_counts[faces] > 0 ? faces : 0;
    search->frontage_count = 0;
    if (!search->faces || !lw_kinds_have(place->ruleset->kinds[faces].joins, place->kind))
        return;
    search->frontage = lw_walks_take(walks, sizeof(int), "frontage");
    const uint16_t *distances = lw_judge_distances(place->judge, faces, FRONTAGE);
    for (int i = 0; i < place->cell_count; i++) {
        search->frontage[search->frontage_count] = place->cells[i];
        search->frontage_count += distances[place->cells[i]] <= FRONTAGE;
    }
}

static int random_bit(unsigned bits, lw_random *random)
{
    int skip = lw_random_below(random, __builtin_popcount(bits));
    for (; skip > 0; skip--)
        bits &= bits - 1;
    return __builtin_ctz(bits);
}

static int draw_facing(lw_placement *place, lw_spot anchor)
{
    const shape_search *search = place->form_state;
    if (!lw_kind_may_turn(place->ruleset, place->kind))
        return LW_DRAWN_FRONT;
    if (!search->faces)
        return lw_random_below(place->placer->random, LW_DIRECTIONS);
    return random_bit(
        lw_facings_toward(place->walks, (lw_rect){anchor.x, anchor.y, 1, 1}, search->faces),
        place->placer->random);
}

/* Where the box must begin for an opening to lead to the anchor: the first that there is, from the
 * front on. It sets `has_one` if there is one. */
static lw_spot corner_by_opening(lw_placement *place, const lw_figure *figure, lw_spot anchor,
                                 bool *has_one)
{
    const lw_tilemap *map = &place->walks->map;
    for (int turn = 0; turn < LW_DIRECTIONS; turn++) {
        int out = (figure->facing + turn) % LW_DIRECTIONS;
        for (int i = 0; i < lw_figure_side_length(figure, out); i++) {
            lw_spot step = lw_figure_beside(figure, out, i);
            if (!lw_figure_opens(figure, place->ruleset->blocking, lw_step(step, lw_opposite(out)),
                                 out))
                continue;
            bool is_rock =
                map->tiles[lw_cell_at(map, lw_step(anchor, lw_opposite(out)))] == LW_WALL_KIND;
            int depth = is_rock ? lw_random_below(place->placer->random, LW_LONGEST_TUNNEL) : 0;
            *has_one = true;
            return lw_offset((lw_spot){anchor.x - step.x, anchor.y - step.y}, lw_opposite(out),
                             depth);
        }
    }
    return anchor;
}

/* The steps that the box can go in a direction before a wall is beside it, if those are few. */
static int steps_to_wall(const lw_tilemap *map, lw_figure figure, int direction)
{
    for (int steps = 0; steps <= FARTHEST_PUSH; steps++) {
        if (lw_figure_walls_beside(map, &figure, direction) > 0)
            return steps;
        figure.box.x += LW_STEP_X[direction];
        figure.box.y += LW_STEP_Y[direction];
    }
    return 0;
}

static void push(const lw_tilemap *map, lw_figure *figure, int direction)
{
    int steps = steps_to_wall(map, *figure, direction);
    figure->box.x += steps * LW_STEP_X[direction];
    figure->box.y += steps * LW_STEP_Y[direction];
}

/* One that is to be its own image lies on an axis, or at the centre. */
static void centre_if_odd(lw_placement *place, lw_rect *box)
{
    const lw_ruleset_def *def = &place->ruleset->def;
    int size = lw_placement_orbit_size(place);
    if (size == lw_symmetry_order(def->symmetry) || place->group_marks)
        return;
    bool on_column = size == 1 || lw_random_percent(place->placer->random, 50);
    bool on_row = def->symmetry != LW_MIRRORED && (size == 1 || !on_column);
    box->x = on_column ? (def->width - box->width) / 2 : box->x;
    box->y = on_row ? (def->height - box->height) / 2 : box->y;
}

static bool propose(lw_placement *place, int drawing, int cell, lw_instance *instance)
{
    const lw_tilemap *map = &place->walks->map;
    lw_random *random = place->placer->random;
    const lw_tile_def *def = place->tile->def;
    lw_spot anchor = lw_spot_at(map, cell);
    int facing = draw_facing(place, anchor);
    bool is_mirrored =
        def->shapes.count > 0 && def->mirror != false && lw_random_percent(random, 50);
    lw_figure figure = lw_figure_turned(&place->tile->blueprints[drawing], facing, is_mirrored);
    bool has_opening = false;
    lw_spot corner = anchor;
    if (lw_blueprint_has_walls(figure.blueprint) && !place->is_joining)
        corner = corner_by_opening(place, &figure, anchor, &has_opening);
    if (!has_opening) {
        corner.x -= lw_random_below(random, figure.box.width);
        corner.y -= lw_random_below(random, figure.box.height);
    }
    figure.box.x = corner.x;
    figure.box.y = corner.y;
    if (!has_opening && !place->tile->faces && !place->wanting && !place->is_joining &&
        lw_random_percent(random, PUSH_PERCENT)) {
        push(map, &figure, lw_opposite(facing));
        if (lw_random_percent(random, 50))
            push(map, &figure,
                 lw_turn_right(lw_random_percent(random, 50) ? facing : lw_opposite(facing)));
    }
    centre_if_odd(place, &figure.box);
    lw_rect box = figure.box;
    *instance = (lw_instance){lw_cell_at(map, (lw_spot){box.x, box.y}), (uint8_t)place->kind,
                              (uint8_t)drawing, (uint8_t)facing, is_mirrored};
    return box.x >= 0 && box.y >= 0 && box.x + box.width <= map->width &&
           box.y + box.height <= map->height;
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

static bool suits_group_and_facing(lw_placement *place, const shape_search *search)
{
    const lw_fitting *fitting = &search->fitting;
    unsigned marks = 0;
    for (int i = 0; place->group_marks && i < fitting->cell_count; i++)
        marks |= place->group_marks[fitting->cells[i]];
    if (!lw_suits_group(place, marks))
        return false;
    bool faces =
        !search->faces || lw_facings_toward(place->walks, fitting->figure.box, search->faces) >>
                                  fitting->figure.facing &
                              1;
    place->refusals[LW_FACING_HINDRANCE] += !faces;
    return faces;
}

/* Returns how much of a sample it was. */
static int consider(lw_placement *place, lw_instance instance, candidate *best)
{
    shape_search *search = place->form_state;
    const lw_fitting *fitting = &search->fitting;
    if (!lw_shape_fits(place, instance, &search->fitting) || !suits_group_and_facing(place, search))
        return 0;
    lw_unit probes = list_probes(place, search);
    if (probes.count == 0)
        return 0;
    int near = lw_figure_middle_cell(&place->walks->map, &fitting->figure);
    near = place->walks->map.regions[near] != LW_NO_REGION ? near : probes.cells[0];
    lw_rating rating = lw_placement_rate(place, probes, near, best->miss);
    rating.miss += rating.miss <= best->miss ? miss_of_contents(place, fitting, near) : 0;
    if (rating.miss > best->miss || (rating.miss == best->miss && rating.miss > 0))
        return 0;
    int appeal = rating.miss == 0 ? lw_fitting_appeal(place, fitting, near) - rating.penalty : 0;
    if (rating.miss < best->miss || appeal > best->appeal) {
        if (!lw_fitting_keeps_reach(place, fitting))
            return 0;
        *best = (candidate){instance, rating.miss, appeal};
    }
    if (rating.miss > 0)
        return 0;
    return rating.penalty > 0 ? 1 : FULL_SAMPLE;
}

/* Whether no shape about this cell could keep the rules. It is much quicker than to try one. */
static bool is_hopeless(lw_placement *place, const lw_blueprint *blueprint, int cell)
{
    int span = blueprint->width + blueprint->height;
    lw_cell_orbit orbit = lw_placement_orbit(place, cell);
    return lw_placement_miss(place, &orbit, span) > span;
}

static candidate choose(lw_placement *place, const int *cells, int count)
{
    const shape_search *search = place->form_state;
    const lw_kind *tile = place->tile;
    lw_random *random = place->placer->random;
    int samples = SAMPLES_FACTOR * lw_placement_samples(place);
    int most_tries = count > 0 ? lw_max(TRIES_PER_CELL * count, FEWEST_TRIES) : 0;
    int at = lw_random_below(random, count);
    candidate best = {.miss = INT_MAX};
    for (int tries = 0, sampled = 0; tries < most_tries && sampled < samples * FULL_SAMPLE;
         tries++) {
        if ((best.miss == 0 || place->tries_left < 0) && tries > PATIENCE * samples)
            break;
        place->tries_left -= place->tries_left < 0 ? 0 : place->try_cost;
        place->walks->effort->spent += WORK_PER_TRY;
        at = at + 1 < count ? at + 1 : 0;
        /* The drawings take turns, so that a level has them all. */
        bool is_any = tries > FIRST_DRAWING_TRIES && best.miss > 0;
        int drawing = (search->first_drawing + (is_any ? tries : 0)) % tile->blueprint_count;
        lw_instance instance;
        if (!lw_placement_is_free(place, cells[at]) ||
            (2 * tries < most_tries && is_hopeless(place, &tile->blueprints[drawing], cells[at])))
            continue;
        if (propose(place, drawing, cells[at], &instance))
            sampled += consider(place, instance, &best);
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
    const shape_search *search = place->form_state;
    candidate best = {.miss = INT_MAX};
    if (cells)
        best = choose(place, cells, count);
    else if (search->frontage_count > 0)
        best = choose(place, search->frontage, search->frontage_count);
    if (!cells && best.miss > 0)
        best = choose(place, place->cells, place->cell_count);
    if (best.miss == INT_MAX || (best.miss > 0 && (cells || !lw_placement_wants(place, best.miss))))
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
