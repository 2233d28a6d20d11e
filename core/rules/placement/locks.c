/* Places locks across passages that are the only way to somewhere. */
#include "core/rules/analysis/cuts.h"
#include "core/rules/placement/placement.h"

#include <string.h>

enum {
    WRONG_SIDE = 6,      /* the miss of a lock that does not have behind it what it must */
    CELLS_PER_TILE = 5,  /* of room to leave for each tile that must be behind a lock */
    SMALLEST_VAULT = 12, /* cells */
    SPAN_SLACK = 2,      /* a wide lock may span so many cells more than the passage width */
    WIDEST_SPAN = LW_MAX_PASSAGE_WIDTH + SPAN_SLACK,
    MOST_SAMPLED_SITES = 1000, /* so that many locks cost no more in a large level */
    LEAST_SHARE_PERCENT = 65,  /* of an even share of the level, for a lock on the way */
    LEVEL_PER_START_SIDE = 4,  /* the player wants this share of the level to look for the key in */
    SIDE_PER_SPACING = 4,      /* and a lock this share of the level's side from any object */
};

/* Points of appeal. */
enum {
    RIGHT_SIZE = 400,
    ON_THE_WAY = 500,
    IN_DOORWAY = 60,
    HAS_ROOM = 450,
    CHANCE = 200,
    APART = 350,
    HINTED = 150,
};

typedef struct lock_plan {
    lw_placement *place;
    const lw_tilemap *map;
    lw_cut_tree tree;
    int reached;
    int *sites; /* the cells that a lock could begin on, nearest the root first */
    int site_count;
    bool on_the_way; /* the next should stand between the start and the goal */
    bool must_hold_wanted;
    int wanted_total;
    int ideal; /* cells behind the next */
} lock_plan;

static void list_sites(lock_plan *plan)
{
    const uint16_t *walkable = plan->place->walks->movement.walkable;
    int pitch = plan->map->pitch;
    bool is_wide = plan->place->ruleset->def.passage_width > 1;
    uint16_t far_side = is_wide ? 0 : UINT16_MAX; /* a wide lock begins by one wall alone */
    const int *cells = plan->tree.flood.cells;
    int *sites = plan->sites;
    int count = 0;
    for (int i = 0, reached = plan->reached; i < reached; i++) {
        int cell = sites[count] = cells[i];
        count += !(walkable[cell - 1] | (walkable[cell + 1] & far_side)) |
                 !(walkable[cell - pitch] | (walkable[cell + pitch] & far_side));
    }
    plan->site_count = count;
}

/* The kinds that have a rule to be behind this lock. */
static lw_kinds kinds_behind(const lw_ruleset *ruleset, int lock)
{
    lw_kinds kinds = 0;
    LW_RULES_EACH (rule, ruleset)
        kinds |= lw_rule_puts_behind(rule) && rule->target == lock ? lw_kind_bit(rule->kind) : 0;
    return kinds;
}

/* A lock guards the way to the goal, unless all that the rules put behind it is something else. */
static bool guards_the_way(const lw_ruleset *ruleset, int lock)
{
    lw_kinds behind = kinds_behind(ruleset, lock);
    return ruleset->starts && ruleset->goals &&
           (behind & ruleset->goals || !(behind & ~(ruleset->keys | ruleset->locks)));
}

/* Marks what must be behind the lock and what must not, and sums the subtrees. */
static void weigh_tree(lock_plan *plan)
{
    const lw_placer *placer = plan->place->placer;
    const lw_walks *walks = placer->walks;
    const lw_ruleset *ruleset = placer->ruleset;
    lw_kinds behind = kinds_behind(ruleset, plan->place->kind);
    lw_kinds wanted = behind | (plan->on_the_way ? ruleset->goals : 0);
    plan->wanted_total = 0;
    for (int kind; lw_kinds_next(&wanted, &kind);) {
        LW_CELLS_EACH (cell, walks, kind) {
            lw_subtree_by(walks, &plan->tree, cell)->wanted++;
            plan->wanted_total++;
            plan->must_hold_wanted |= lw_kinds_have(behind, kind);
        }
    }
    if (plan->wanted_total == 0 && plan->on_the_way) {
        plan->tree.subtrees[plan->tree.flood.cells[plan->reached - 1]].wanted++;
        plan->wanted_total++;
    }
    for (int i = 0; i < walks->start_count; i++)
        plan->tree.subtrees[walks->starts[i]].barred++;
    plan->tree.subtrees[walks->first[plan->place->tile->key]].barred++;
    LW_RULES_EACH (rule, ruleset) {
        if (rule->type != &LW_BEHIND_RULE || !rule->is_negated || rule->target != plan->place->kind)
            continue;
        LW_CELLS_EACH (cell, walks, rule->kind)
            lw_subtree_by(walks, &plan->tree, cell)->barred += lw_rule_is_guarantee(rule);
    }
    lw_cut_tree_sum(&plan->tree);
}

/* The span that begins on `cell`, if a lock could stand there; or one of no length. */
static lw_span span_from(const lock_plan *plan, int cell, int along)
{
    const lw_walks *walks = plan->place->walks;
    const lw_tilemap *map = plan->map;
    int width = walks->ruleset->def.passage_width;
    int across = along == 1 ? map->pitch : 1;
    lw_span lock = {cell, along, 0};
    if (lw_is_open(map, cell - along))
        return lock;
    for (; lock.length < (width == 1 ? 1 : width + SPAN_SLACK) && lw_is_open(map, cell);
         cell += along) {
        bool is_passage = walks->movement.walkable[cell - across] &&
                          walks->movement.walkable[cell + across] &&
                          !lw_kinds_have(walks->ruleset->locks, map->tiles[cell - across]) &&
                          !lw_kinds_have(walks->ruleset->locks, map->tiles[cell + across]);
        if (!lw_placement_is_free(plan->place, cell) || !is_passage)
            return (lw_span){0};
        lock.length++;
    }
    return lock.length >= width && !lw_is_open(map, cell) ? lock : (lw_span){0};
}

/* Writes the distinct images of a span, each from its lowest cell. Returns 0 if they collide. */
static int images_of(const lock_plan *plan, lw_span lock, lw_span images[LW_MAX_IMAGES])
{
    lw_grid_symmetry symmetry = plan->place->ruleset->def.symmetry;
    int last = lock.first + (lock.length - 1) * lock.along;
    int count = 0;
    for (int i = 0; i < lw_symmetry_order(symmetry); i++) {
        int one_end = lw_cell_image(plan->map, symmetry, lock.first, i);
        int other_end = lw_cell_image(plan->map, symmetry, last, i);
        lw_span image = {lw_min(one_end, other_end),
                         abs(one_end - other_end) < plan->map->pitch ? 1 : plan->map->pitch,
                         lock.length};
        bool is_new = true;
        for (int earlier = 0; earlier < count; earlier++) {
            int gap = lw_manhattan(lw_spot_at(plan->map, images[earlier].first),
                                   lw_spot_at(plan->map, image.first));
            if (gap == 1 || (gap == 0 && images[earlier].along != image.along))
                return 0;
            is_new &= gap > 0;
        }
        if (is_new)
            images[count++] = image;
    }
    return count;
}

static lw_choice rate(const lock_plan *plan, lw_span lock, const lw_subtree *behind)
{
    lw_placement *place = plan->place;
    const lw_placer *placer = place->placer;
    bool holds_wanted = behind->wanted == plan->wanted_total ||
                        (behind->wanted > 0 && placer->ruleset->def.symmetry != LW_ASYMMETRIC);
    bool is_first = place->count == 0;
    lw_cell_orbit orbit = lw_placement_orbit(place, lock.first);
    lw_choice choice = {.cell = lock.first, .miss = lw_placement_miss(place, &orbit, INT_MAX)};
    for (int i = 1; i < lock.length; i++)
        choice.miss += lw_placement_cell_miss(place, lock.first + i * lock.along);
    choice.miss += is_first && plan->must_hold_wanted && !holds_wanted ? WRONG_SIDE : 0;

    int apart =
        lw_max(placer->ruleset->def.width, placer->ruleset->def.height) / SIDE_PER_SPACING + 1;
    int steps = lw_judge_distances(placer->judge, LW_OBJECTS_TARGET, apart)[lock.first];
    int before = plan->reached - behind->cells;
    choice.appeal =
        RIGHT_SIZE * lw_min(behind->cells, plan->ideal) / lw_max(behind->cells, plan->ideal) +
        RIGHT_SIZE * lw_min(LEVEL_PER_START_SIDE * before, plan->reached) / plan->reached +
        ((behind->wanted > 0) == (is_first && plan->wanted_total > 0) ? ON_THE_WAY : 0) +
        (plan->map->traits[lock.first] & LW_DOORWAY_CELL ? IN_DOORWAY : 0) +
        (behind->room_cells > 0 ? HAS_ROOM : 0) + APART * lw_min(steps, apart) / apart +
        (place->hints[lock.first] == place->kind ? HINTED : 0) -
        (place->has_weights ? lw_placement_penalty(place, &orbit) : 0);
    /* If it cannot shut the far end off, the goal will have to be behind it wherever it is. */
    if (plan->on_the_way && is_first && behind->wanted == 0 && placer->walks->start_count > 0) {
        int depth = lw_judge_distances(placer->judge, LW_STARTS_TARGET, LW_ANY_REACH)[lock.first];
        choice.appeal += ON_THE_WAY * depth / (placer->walks->farthest + 1);
    }
    choice.appeal += lw_random_below(placer->random, CHANCE);
    return choice;
}

/* What one of a kind takes up. A lock needs a vault of its own behind it. */
static int usual_cells(const lw_ruleset *ruleset, int kind)
{
    if (lw_kinds_have(ruleset->locks, kind))
        return SMALLEST_VAULT;
    return 1 + ruleset->kinds[kind].most_cells / 2;
}

/* Locks on the way share the level out evenly. Any other shuts off just what it has to hold. */
static int ideal_size(const lock_plan *plan)
{
    const lw_placer *placer = plan->place->placer;
    const lw_ruleset *ruleset = placer->ruleset;
    int guards = 0;
    int later = 0;
    lw_kinds locks = ruleset->locks;
    for (int kind; lw_kinds_next(&locks, &kind);) {
        guards += guards_the_way(ruleset, kind);
        later += guards_the_way(ruleset, kind) && lw_kinds_have(placer->pending, kind);
    }
    int cells = SMALLEST_VAULT * ruleset->def.passage_width;
    lw_kinds behind = kinds_behind(ruleset, plan->place->kind);
    for (int kind; lw_kinds_next(&behind, &kind);)
        cells += CELLS_PER_TILE * placer->wanted[kind] * usual_cells(ruleset, kind);
    if (!plan->on_the_way || plan->place->count > 0)
        return cells;
    int percent = lw_random_between(placer->random, LEAST_SHARE_PERCENT, 100);
    return lw_max(cells, plan->reached * later / (guards + 1) * percent / 100 /
                             lw_symmetry_order(ruleset->def.symmetry));
}

static bool place_one(lock_plan *plan)
{
    lw_placement *place = plan->place;
    const lw_placer *placer = place->placer;
    lw_choice best = LW_NO_CHOICE;
    lw_span chosen[LW_MAX_IMAGES];
    int chosen_count = 0;
    plan->ideal = ideal_size(plan);
    /* The first of a kind is looked for everywhere. The others have an even sample of the sites. */
    int stride = place->count == 0 ? 1 : 1 + plan->site_count / MOST_SAMPLED_SITES;
    for (int i = 2 * lw_random_below(placer->random, stride); i < 2 * plan->site_count;
         i += i % 2 ? 2 * stride - 1 : 1) {
        lw_span lock = span_from(plan, plan->sites[i / 2], i % 2 ? plan->map->pitch : 1);
        lw_span images[LW_MAX_IMAGES];
        lw_subtree behind;
        if (lock.length == 0 || !lw_span_cuts(place->walks, &plan->tree, lock, &behind) ||
            behind.barred != 0)
            continue;
        int count = images_of(plan, lock, images);
        if (count != lw_placement_orbit_size(place))
            continue;
        lw_choice choice = rate(plan, lock, &behind);
        if (choice.miss < best.miss || (choice.miss == best.miss && choice.appeal > best.appeal)) {
            best = choice;
            chosen_count = count;
            memcpy(chosen, images, (size_t)count * sizeof *images);
        }
    }
    if (chosen_count == 0 || !lw_placement_wants(place, best.miss))
        return false;
    for (const lw_span *lock = chosen; lock < chosen + chosen_count; lock++) {
        int cells[WIDEST_SPAN];
        for (int i = 0; i < lock->length; i++)
            cells[i] = lock->first + i * lock->along;
        lw_placement_put(place, (int)(lock - chosen), cells, lock->length);
    }
    return true;
}

void lw_place_locks(lw_placement *place)
{
    lw_walks *walks = place->walks;
    lock_plan plan = {.place = place,
                      .map = &walks->map,
                      .on_the_way = guards_the_way(place->ruleset, place->kind)};
    plan.tree = lw_cut_tree_grow(walks, walks->start_count > 0 ? walks->starts[0]
                                                               : place->placer->vacant[0]);
    plan.reached = plan.tree.flood.count;
    plan.sites = lw_walks_take(walks, sizeof *plan.sites, "sites for locks");
    weigh_tree(&plan);
    list_sites(&plan);
    while (lw_placement_wants(place, 0) && place_one(&plan))
        continue;
    lw_walks_release(walks, plan.sites);
    lw_cut_tree_release(walks, &plan.tree);
}
