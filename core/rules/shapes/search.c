/* Best-candidate sampling, as for a cell. A candidate is a drawing and an orientation at random,
 * put on a free cell or with its opening toward one, and then pushed back to a wall if one is near.
 */
#include "core/rules/shapes/search.h"

#include "core/rules/shapes/appeal.h"
#include "core/rules/shapes/facing.h"

enum {
    TRIES_PER_CELL = 6, /* since each is tried with one orientation of one drawing */
    FEWEST_TRIES = 64,
    MOST_SAMPLES = 12,
    PATIENCE = 6,              /* times the samples, with one good place in hand */
    FULL_SAMPLE = 8,           /* as in choice.c */
    LAST_RESORTS = 200,        /* tries for the place that comes nearest, where none is good */
    FIRST_DRAWING_TRIES = 150, /* in which only the drawing whose turn it is is tried */
    FARTHEST_PUSH = 3,
    PUSH_PERCENT = 75,
    ANY_FACING_PERCENT = 15, /* since a walk may lead round a wall */
    MOST_PROBES = 24,        /* a shape with more cells is measured at the edge of its box alone */
    FRONTAGE = 2, /* steps from a path, within which what it joins and what faces it opens */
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

static int random_bit(unsigned bits, lw_random *random)
{
    int skip = lw_random_below(random, __builtin_popcount(bits));
    for (; skip > 0; skip--)
        bits &= bits - 1;
    return __builtin_ctz(bits);
}

/* What it is to face mostly lies where the walk to that leads. */
static int draw_facing(lw_placement *place, int anchor)
{
    const shape_search *search = place->form_state;
    unsigned nearer = 0;
    if (!lw_kind_may_turn(place->ruleset, place->kind))
        return LW_DRAWN_FRONT;
    const uint16_t *distances =
        search->faces ? lw_judge_distances(place->judge, search->faces, LW_ANY_REACH) : NULL;
    for (int i = 0; distances && i < LW_DIRECTIONS; i++)
        nearer |= (unsigned)(distances[anchor + place->walks->steps.to[i]] < distances[anchor])
                  << i;
    if (nearer == 0 || lw_random_percent(place->placer->random, ANY_FACING_PERCENT))
        return lw_random_below(place->placer->random, LW_DIRECTIONS);
    return random_bit(nearer, place->placer->random);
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
static int steps_to_wall(const lw_tilemap *map, const lw_figure *figure, int direction)
{
    lw_spot spot =
        lw_figure_beside(figure, direction, lw_figure_side_length(figure, direction) / 2);
    for (int steps = 0; steps <= FARTHEST_PUSH && lw_is_within(spot, map->width, map->height);
         steps++) {
        if (map->tiles[lw_cell_at(map, spot)] == LW_WALL_KIND)
            return steps;
        spot = lw_step(spot, direction);
    }
    return 0;
}

static void push(const lw_tilemap *map, lw_figure *figure, int direction)
{
    int steps = steps_to_wall(map, figure, direction);
    figure->box.x += steps * LW_STEP_X[direction];
    figure->box.y += steps * LW_STEP_Y[direction];
}

/* The cells from a box to the outermost ring, on one side. */
static int steps_to_side(const lw_tilemap *map, lw_rect box, int side)
{
    if (LW_STEP_X[side] != 0)
        return LW_STEP_X[side] < 0 ? box.x : map->width - box.x - box.width;
    return LW_STEP_Y[side] < 0 ? box.y : map->height - box.y - box.height;
}

/* Few places at random are near enough to a side, and hardly any to two. So a box that a guarantee
 * wants nearer is slid there. */
static void slide_to_sides(lw_placement *place, lw_rect *box)
{
    const lw_tilemap *map = &place->walks->map;
    LW_RULES_EACH (rule, place->tile) {
        if (!rule->sides || rule->bounds.max == LW_UNSET || !lw_rule_is_guarantee(rule))
            continue;
        int side = __builtin_ctz(rule->sides);
        for (int other = side + 1; other < LW_DIRECTIONS; other++) {
            if (rule->sides >> other & 1 &&
                steps_to_side(map, *box, other) < steps_to_side(map, *box, side))
                side = other;
        }
        int steps = steps_to_side(map, *box, side);
        if (steps <= rule->bounds.max)
            continue;
        int least = lw_min(lw_max(rule->bounds.min, place->ruleset->def.has_rim), rule->bounds.max);
        steps -= lw_random_between(place->placer->random, least, rule->bounds.max);
        box->x += steps * LW_STEP_X[side];
        box->y += steps * LW_STEP_Y[side];
    }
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
    int facing = draw_facing(place, cell);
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
    if (!place->wanting && !place->is_joining)
        slide_to_sides(place, &figure.box);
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
        if (propose(place, next_drawing(place, tries++, &best), cell, &instance) &&
            !is_plainly_wrong(place, instance))
            sampled += consider(place, instance, &best);
    }
    return best;
}

/* The place that comes nearest, of a few that it fits. */
static candidate choose_any(lw_placement *place)
{
    candidate best = {.miss = INT_MAX};
    int most = place->tries_left < 0 ? LAST_RESORTS : lw_max(LAST_RESORTS, place->cell_count);
    for (int tries = 0;
         place->cell_count > 0 && tries < (best.miss == INT_MAX ? most : LAST_RESORTS); tries++) {
        if (lw_effort_is_over(place->walks->effort))
            break;
        int cell = place->cells[lw_random_below(place->placer->random, place->cell_count)];
        lw_instance instance;
        place->walks->effort->spent += WORK_PER_TRY;
        if (propose(place, next_drawing(place, tries, &best), cell, &instance))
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
