/* Grows patches of terrain. A patch spreads from its seed toward the nearest of a few lobes, which
 * makes it round without making it a disc. Under a symmetry its images grow with it. */
#include "core/rules/placement/placement.h"

#include <string.h>

enum {
    LOBES = 3,
    SEED_TRIES = 12,    /* in a row that find no room, before the kind gives up */
    LEVEL_PER_KIND = 5, /* a kind's patches take at most this share of the level, if they may */
    QUEUED = -1,        /* the label of a cell in the frontier */
};

/* What a cell of the frontier costs. The cheapest is taken first. */
enum {
    PER_SQUARED_STEP = 4, /* from the nearest lobe */
    EDGE_BAND = 3,        /* for each step into this band along the level's edge, */
    PER_EDGE_STEP = 2,    /* a squared step costs so much more */
    CHANCE = 4,           /* roughens the outline */
    APPEAL_PER_COST = 8,  /* of weighted rules */
    HINTED = -100000,     /* the patch had it before */
};

typedef struct frontier_cell {
    int cell;
    int cost;
} frontier_cell;

/* The scratch that one kind's patches grow in. */
typedef struct growth_scratch {
    int8_t *labels; /* for each cell: QUEUED, its patch's number from 1 while that grows, or 0 */
    frontier_cell *frontier;
    int *grown_end; /* the grown cells lie before it, the newest first */
    bool tries_to_spare;
} growth_scratch;

typedef struct growth {
    lw_placement *place;
    lw_tilemap *map;
    growth_scratch scratch;
    lw_grid_symmetry symmetry;
    lw_kinds like; /* its kind, and those at its images */
    int images;
    int patches[LW_MAX_IMAGES]; /* for each image, the first whose patch it is part of */
    lw_spot lobes[LOBES];
    int frontier; /* cells */
    int grown;    /* cells, of every image */
    int size;     /* cells, of the first patch */
} growth;

static int *grown_cells(const growth *patch)
{
    return patch->scratch.grown_end - patch->grown;
}

/* Images of the seed that touch are one patch. Returns how many patches they make. */
static int join_images(growth *patch, int seed)
{
    lw_spot spots[LW_MAX_IMAGES];
    for (int i = 0; i < patch->images; i++) {
        spots[i] = lw_spot_at(patch->map, lw_cell_image(patch->map, patch->symmetry, seed, i));
        patch->patches[i] = i;
    }
    for (int round = 0; round < 2 * patch->images * patch->images; round++) {
        int a = round % patch->images;
        int b = round / patch->images % patch->images;
        if (abs(spots[a].x - spots[b].x) <= 1 && abs(spots[a].y - spots[b].y) <= 1)
            patch->patches[a] = patch->patches[b] = lw_min(patch->patches[a], patch->patches[b]);
    }
    int count = 0;
    for (int i = 0; i < patch->images; i++)
        count += patch->patches[i] == i;
    return count;
}

/* A patch touches no other of its kind, and no start. */
static bool can_take(const growth *patch, int cell, int label)
{
    const lw_placer *placer = patch->place->placer;
    int kind = patch->place->kind;
    if (!lw_placement_is_free(patch->place, cell))
        return false;
    for (int i = 0; i < LW_COUNT(placer->walks->steps.to); i++) {
        int next = cell + placer->walks->steps.to[i];
        int ground = lw_ground_at(patch->map, placer->ruleset, next);
        if ((lw_kinds_have(patch->like, ground) && patch->scratch.labels[next] != label) ||
            lw_kinds_have(placer->ruleset->starts, patch->map->tiles[next]))
            return false;
    }
    return !lw_kinds_have(placer->ruleset->blocking, kind) ||
           lw_placement_can_block(patch->place, cell);
}

static void shrink_to(growth *patch, int grown)
{
    for (; patch->grown > grown; patch->grown--) {
        int cell = grown_cells(patch)[0];
        patch->size -= patch->scratch.labels[cell] == 1;
        patch->map->tiles[cell] = LW_FLOOR_KIND;
        patch->scratch.labels[cell] = 0;
    }
}

static bool take(growth *patch, int cell)
{
    int before = patch->grown;
    bool taken = true;
    for (int i = 0; taken && i < patch->images; i++) {
        int image = lw_cell_image(patch->map, patch->symmetry, cell, i);
        int label = 1 + patch->patches[i];
        if (i > 0 && patch->scratch.labels[image] == label)
            continue;
        taken = can_take(patch, image, label);
        if (taken) {
            patch->map->tiles[image] = (uint8_t)patch->place->kind;
            patch->scratch.labels[image] = (int8_t)label;
            patch->size += label == 1;
            patch->grown++;
            grown_cells(patch)[0] = image;
        }
    }
    taken = taken && patch->size <= patch->place->tile->patch.max;
    if (!taken)
        shrink_to(patch, before);
    return taken;
}

static void widen_frontier(growth *patch, int cell)
{
    const lw_placer *placer = patch->place->placer;
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int next = cell + placer->walks->steps.to[i];
        if (!lw_placement_is_free(patch->place, next) || patch->scratch.labels[next] == QUEUED ||
            patch->frontier + patch->grown + 2 * LW_MAX_IMAGES > patch->map->size)
            continue;
        lw_spot spot = lw_spot_at(patch->map, next);
        int cost = INT_MAX;
        for (const lw_spot *lobe = patch->lobes; lobe < patch->lobes + LOBES; lobe++)
            cost = lw_min(cost, (spot.x - lobe->x) * (spot.x - lobe->x) +
                                    (spot.y - lobe->y) * (spot.y - lobe->y));
        int edge = lw_steps_to_edge(patch->map, spot);
        cost = (PER_SQUARED_STEP + lw_max(0, EDGE_BAND - edge) * PER_EDGE_STEP) * cost +
               lw_random_below(placer->random, CHANCE);
        if (patch->place->has_weights) {
            lw_cell_orbit orbit = lw_placement_orbit(patch->place, next);
            cost += lw_placement_penalty(patch->place, &orbit) / APPEAL_PER_COST;
        }
        cost += patch->place->hints[next] == patch->place->kind ? HINTED : 0;
        patch->scratch.frontier[patch->frontier++] = (frontier_cell){next, cost};
        patch->scratch.labels[next] = QUEUED;
    }
}

static frontier_cell take_cheapest(growth *patch)
{
    frontier_cell *frontier = patch->scratch.frontier;
    int best = 0;
    for (int i = 1; i < patch->frontier; i++)
        best = frontier[i].cost < frontier[best].cost ? i : best;
    frontier_cell taken = frontier[best];
    frontier[best] = frontier[--patch->frontier];
    if (patch->scratch.labels[taken.cell] == QUEUED)
        patch->scratch.labels[taken.cell] = 0;
    return taken;
}

/* A patch that was lifted takes its old cells, and no more unless it must. */
static void grow(growth *patch, int seed, int seed_miss)
{
    const lw_placer *placer = patch->place->placer;
    lw_bounds sizes = patch->place->tile->patch;
    bool is_hinted = patch->place->hints[seed] == patch->place->kind;
    int most = lw_clamp(placer->vacant_count / (LEVEL_PER_KIND * patch->place->wanted + 1),
                        sizes.min, sizes.max);
    int wanted = is_hinted ? sizes.min : lw_random_between(placer->random, sizes.min, most);
    /* The images of a lobe would be the arms of a pinwheel, if they were of one patch. */
    bool is_own_image =
        placer->ruleset->is_layered && patch->symmetry == LW_QUARTER_TURN && patch->patches[1] == 0;
    int reach = is_own_image ? 0 : lw_patch_radius(wanted);
    for (int i = 0; i < LOBES; i++) {
        patch->lobes[i] = lw_spot_at(patch->map, seed);
        patch->lobes[i].x += i > 0 ? lw_random_between(placer->random, -reach, reach) : 0;
        patch->lobes[i].y += i > 0 ? lw_random_between(placer->random, -reach, reach) : 0;
    }
    if (!take(patch, seed))
        return;
    /* Under a half-turn, the images of a middle cell touch by a corner, and need the other two. */
    lw_spot own = lw_spot_at(patch->map, seed);
    lw_spot image = lw_spot_at(patch->map, grown_cells(patch)[0]);
    if (patch->size == 2 && lw_manhattan(own, image) == 2 && !take(patch, seed + image.x - own.x)) {
        shrink_to(patch, 0);
        return;
    }
    for (int i = 0; i < patch->grown; i++) {
        if (patch->scratch.labels[grown_cells(patch)[i]] == 1)
            widen_frontier(patch, grown_cells(patch)[i]);
    }
    while (patch->frontier > 0) {
        frontier_cell next = take_cheapest(patch);
        int cell = next.cell;
        bool is_wanted = patch->size < wanted || (is_hinted && next.cost < 0);
        int allowed_miss = patch->size < sizes.min && seed_miss > 0 ? INT_MAX : 0;
        if (is_wanted && lw_placement_cell_miss(patch->place, cell) <= allowed_miss &&
            take(patch, cell))
            widen_frontier(patch, cell);
    }
}

/* The walks learn of a patch only once it is whole. */
static void commit(growth *patch)
{
    int *cells = lw_scratch_take(&patch->place->walks->scratch, patch->grown, sizeof *cells,
                                 "one patch's cells");
    for (int label = 1; label <= patch->images; label++) {
        int count = 0;
        for (int i = 0; i < patch->grown; i++) {
            cells[count] = grown_cells(patch)[i];
            count += patch->scratch.labels[cells[count]] == label;
        }
        /* It grew as the original, which must not be left beneath an image. */
        for (int i = 0; i < count; i++)
            patch->map->tiles[cells[i]] = (uint8_t)patch->place->tile->images[label - 1];
        if (count > 0)
            lw_placement_put(patch->place, label - 1, cells, count);
    }
    for (int i = 0; i < patch->grown; i++)
        patch->scratch.labels[grown_cells(patch)[i]] = 0;
    lw_walks_release(patch->place->walks, cells);
}

static growth growth_of(lw_placement *place)
{
    lw_grid_symmetry symmetry = place->ruleset->def.symmetry;
    return (growth){.place = place,
                    .map = &place->walks->map,
                    .symmetry = symmetry,
                    .like = lw_kind_with_images(place->ruleset, place->kind),
                    .images = lw_symmetry_order(symmetry)};
}

static bool try_seed(lw_placement *place, growth_scratch scratch, int seed, int miss)
{
    growth patch = growth_of(place);
    patch.scratch = scratch;
    if (join_images(&patch, seed) != lw_placement_orbit_size(place))
        return false;
    grow(&patch, seed, miss);
    bool is_whole = patch.size >= place->tile->patch.min;
    /* It makes way for its dependents for as long as it has tries to spare. */
    if (is_whole && place->dependent_count > 0 && scratch.tries_to_spare)
        is_whole = lw_placement_crowding(place, (lw_unit){grown_cells(&patch), patch.grown}) == 0;
    if (is_whole)
        commit(&patch);
    else
        shrink_to(&patch, 0);
    return is_whole;
}

/* A patch that is its own image begins on an axis or at the centre, where few cells lie. */
static lw_choice choose_seed(lw_placement *place)
{
    const lw_placer *placer = place->placer;
    growth patch = growth_of(place);
    int wanted = lw_placement_orbit_size(place);
    if (wanted == patch.images)
        return lw_placement_choose(place, NULL, 0);
    int *seeds = lw_walks_take(place->walks, sizeof *seeds, "seeds on an axis");
    int count = 0;
    for (int i = 0; i < placer->vacant_count; i++) {
        seeds[count] = placer->vacant[i];
        count += join_images(&patch, placer->vacant[i]) == wanted;
    }
    lw_choice choice = lw_placement_choose(place, seeds, count);
    lw_walks_release(place->walks, seeds);
    return choice;
}

static bool grow_among(lw_placement *place, const int *cells, int count)
{
    lw_choice seed = lw_placement_choose(place, cells, count);
    return seed.miss == 0 && try_seed(place, *(growth_scratch *)place->form_state, seed.cell, 0);
}

static void grow_all(lw_placement *place, growth_scratch scratch)
{
    lw_placer *placer = place->placer;
    place->form_state = &scratch;
    if (place->is_hinted_by_rule)
        lw_placement_meet_wants(place, grow_among);
    int hint = lw_placement_next_hint(place, LW_NO_CELL);
    for (; hint && lw_placement_wants_back(place); hint = lw_placement_next_hint(place, hint)) {
        if (lw_placement_allows(place, hint))
            try_seed(place, scratch, hint, 0);
    }
    lw_placement_meet_wants(place, grow_among);
    place->form_state = NULL;
    for (int failures = 0; failures < SEED_TRIES && lw_placement_wants(place, 0);) {
        /* The most appealing seed may have no room, and would be chosen again. */
        int samples = placer->samples;
        placer->samples = failures > 0 ? 1 : samples;
        lw_choice seed = choose_seed(place);
        placer->samples = samples;
        if (seed.cell == LW_NO_CELL || !lw_placement_wants(place, seed.miss))
            break;
        scratch.tries_to_spare = failures < SEED_TRIES / 2;
        failures = try_seed(place, scratch, seed.cell, seed.miss) ? 0 : failures + 1;
    }
}

void lw_place_patches(lw_placement *place)
{
    lw_walks *walks = place->walks;
    int before = place->count;
    int *grown = lw_walks_take(walks, sizeof *grown, "grown cells");
    growth_scratch scratch = {.grown_end = grown + walks->map.size};
    scratch.frontier = lw_walks_take(walks, sizeof *scratch.frontier, "a patch's frontier");
    scratch.labels = memset(lw_walks_take(walks, 1, "patches' labels"), 0, (size_t)walks->map.size);
    grow_all(place, scratch);
    lw_walks_release(walks, scratch.labels);
    lw_walks_release(walks, scratch.frontier);
    lw_walks_release(walks, grown);
    if (place->count > before && lw_kinds_have(place->ruleset->blocking, place->kind)) {
        lw_walks_forget(walks);
        place->judge->has_zones = false;
    }
}
