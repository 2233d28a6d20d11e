/* Chooses a cell by best-candidate sampling (Mitchell 1991): cells are tried in a shuffled order
 * until a few keep the guarantees, and the most appealing of those is taken. */
#include "core/rules/placement/placement.h"

#include <string.h>

enum {
    /* With one good cell in hand, it looks no further than this many times the samples. */
    PATIENCE = 14,
    /* A cell that loses by a weighted rule counts for so much less as a sample. */
    FULL_SAMPLE = 8,
    /* The fewest steps between a patch's seed and its images, which must not touch. */
    SEED_SPACING = 3,
};

int lw_placement_orbit_size(lw_placement *place)
{
    int order = lw_symmetry_order(place->ruleset->def.symmetry);
    if (lw_kinds_have(place->ruleset->paired, place->kind))
        return order;
    int rest = lw_max(place->wanted - place->count, 0) % order;
    return rest > 0 ? rest & -rest : order;
}

/* Tries each image in turn, with those before it blocked. */
static bool can_block_all(lw_placement *place, const lw_cell_orbit *orbit)
{
    uint8_t *tiles = place->walks->map.tiles;
    uint8_t grounds[LW_MAX_IMAGES];
    int blocked = 0;
    for (; blocked < orbit->count && lw_placement_can_block(place, orbit->cells[blocked]);
         blocked++) {
        grounds[blocked] = tiles[orbit->cells[blocked]];
        tiles[orbit->cells[blocked]] = (uint8_t)place->kind;
    }
    for (int i = 0; i < blocked; i++)
        tiles[orbit->cells[i]] = grounds[i];
    return blocked == orbit->count;
}

/* A cell on an axis has half as many images, and another such cell then makes the count come out.
 * The first releases left the axes empty unless the count needed them. */
static bool may_use_axis(const lw_placement *place, const lw_cell_orbit *orbit)
{
    lw_grid_symmetry symmetry = place->ruleset->def.symmetry;
    int order = lw_symmetry_order(symmetry);
    return place->ruleset->is_layered && lw_image_is_reflection(symmetry, 1) &&
           2 * orbit->count == order && place->wanted - place->count > order;
}

static bool suits_count(lw_placement *place, const lw_cell_orbit *orbit)
{
    const lw_tilemap *map = &place->walks->map;
    int size = lw_placement_orbit_size(place);
    bool is_patch = place->tile->patch.max > 0;
    bool needs_room = is_patch && size == lw_symmetry_order(place->ruleset->def.symmetry);
    for (int i = 1; i < orbit->count; i++) {
        int apart =
            lw_manhattan(lw_spot_at(map, orbit->cells[0]), lw_spot_at(map, orbit->cells[i]));
        if (!lw_placement_is_free(place, orbit->cells[i]) || (needs_room && apart < SEED_SPACING))
            return false;
    }
    if (is_patch)
        return !needs_room || orbit->count == size;
    if (lw_kinds_have(place->ruleset->paired, place->kind))
        return orbit->count == size;
    if (place->group_marks) /* the marks keep a group from its images, or join them */
        return true;
    if (may_use_axis(place, orbit))
        return true;
    /* What the rooms lack is made up with orbits of any size, as a room on an axis needs. */
    return place->count + orbit->count <= place->tile->count.max &&
           (place->shortfall > 0 || orbit->count == size);
}

/* Returns how much of a sample the cell was. */
static int consider(lw_placement *place, int cell, lw_choice *best)
{
    const lw_placer *placer = place->placer;
    if (!lw_placement_is_free(place, cell) ||
        (place->group_marks && !lw_suits_group(place, place->group_marks[cell])))
        return 0;
    lw_cell_orbit orbit = lw_placement_orbit(place, cell);
    if (placer->ruleset->def.symmetry != LW_ASYMMETRIC && !suits_count(place, &orbit)) {
        place->refusals[LW_SYMMETRY_HINDRANCE]++;
        return 0;
    }
    int miss = lw_placement_miss(place, &orbit, best->miss);
    if (miss > best->miss || (miss == best->miss && miss > 0))
        return 0;
    if (lw_kinds_have(placer->ruleset->blocking, place->kind) && !can_block_all(place, &orbit))
        return 0;
    int penalty = miss == 0 && place->has_weights ? lw_placement_penalty(place, &orbit) : 0;
    if (miss == 0 && place->dependent_count > 0)
        penalty += lw_placement_crowding(place, (lw_unit){&cell, 1});
    int appeal = miss == 0 ? lw_placement_appeal(place, &orbit) - penalty : 0;
    if (miss < best->miss || appeal > best->appeal)
        *best = (lw_choice){cell, miss, appeal};
    if (miss > 0)
        return 0;
    return penalty > 0 ? 1 : FULL_SAMPLE;
}

/* One of a kind is looked at more than one of many. */
int lw_placement_samples(const lw_placement *place)
{
    static const struct {
        int most_wanted;
        int times;
    } CARE[] = {{2, 4}, {8, 2}, {INT_MAX, 1}};
    int row = 0;
    while (place->wanted > CARE[row].most_wanted)
        row++;
    return place->placer->samples * CARE[row].times;
}

/* Whether the cell in hand will do, after so many tries. */
static bool is_content(const lw_placement *place, lw_choice best, int tries, int samples)
{
    if (best.cell == LW_NO_CELL)
        return false;
    if (place->tries_left < 0)
        return tries > samples;
    return best.miss == 0 && tries > PATIENCE * samples;
}

lw_choice lw_placement_choose(lw_placement *place, const int *cells, int count)
{
    lw_placer *placer = place->placer;
    bool is_pool = cells != NULL;
    if (!is_pool) {
        cells = place->cells;
        count = place->cell_count;
    }
    int samples = lw_placement_samples(place);
    int at = is_pool ? lw_random_below(placer->random, count) : placer->cursor;
    int sampled = 0;
    lw_choice best = LW_NO_CHOICE;
    for (int tries = 0; tries < count && sampled < samples * FULL_SAMPLE; tries++) {
        place->tries_left -= place->tries_left < 0 ? 0 : place->try_cost;
        if (is_content(place, best, tries, samples))
            break;
        at = at + 1 < count ? at + 1 : 0;
        sampled += consider(place, cells[at], &best);
    }
    if (!is_pool)
        placer->cursor = at;
    return best;
}

int lw_placement_next_hint(lw_placement *place, int cell)
{
    const lw_tilemap *map = &place->walks->map;
    const uint8_t *hints = place->hints;
    for (;;) {
        const uint8_t *hint = memchr(hints + cell + 1, place->kind, (size_t)(map->size - cell - 1));
        cell = hint ? (int)(hint - hints) : LW_NO_CELL;
        if (!hint || lw_placement_is_free(place, cell))
            return cell;
    }
}

bool lw_placement_wants_back(lw_placement *place)
{
    bool is_raised = false;
    for (int i = 0; i < place->demand_count; i++)
        is_raised |= place->demands[i]->type->next_want && !place->is_hinted_by_rule;
    return lw_placement_wants(place, 0) || (is_raised && place->count < place->tile->count.max &&
                                            !lw_effort_is_over(place->walks->effort));
}
