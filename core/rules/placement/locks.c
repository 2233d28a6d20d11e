/* Places locks across passages that are the only way to somewhere.
 *
 * One breadth-first tree tells, in constant time for any passage, whether it is such a cut and what
 * lies behind it. Each edge that is not in the tree gets a hash, and each edge of the tree the
 * exclusive or of those whose cycles pass through it. A set of edges is a cut just when their
 * hashes cancel (Pritchard and Thurimella 2011). Sums over subtrees give the rest. */
#include "core/rules/placement/placement.h"

#include <string.h>

enum {
    WRONG_SIDE = 6,
    CELLS_PER_TILE = 5, /* of room to leave for each tile that must be behind a lock */
    SMALLEST_VAULT = 12,
    MOST_SAMPLED_SITES = 1000,

    /* Points of appeal. */
    RIGHT_SIZE = 400,
    ON_THE_WAY = 500,
    IN_DOORWAY = 60,
    HAS_ROOM = 450,
    CHANCE = 200,
    APART = 350,
    HINTED = 150,
};

/* A straight run of walkable cells from wall to wall. */
typedef struct span {
    int first;
    int along; /* the step from one of its cells to the next */
    int length;
} span;

typedef struct lock_plan {
    lw_placement *place;
    const lw_tilemap *map;
    int reached;     /* how many cells the pool has, nearest first */
    int sites;       /* and how many later, that a lock could begin on */
    bool on_the_way; /* the next should stand between the start and the goal */
    bool must_hold_wanted;
    int wanted_total;
    int ideal; /* cells behind the next */
} lock_plan;

/* An edge is twice its first cell, plus 1 if it runs south. */
static uint32_t edge_hash(int cell, int other)
{
    uint64_t edge = 2 * (uint64_t)lw_min(cell, other) + (abs(cell - other) > 1);
    return (uint32_t)((edge * edge * UINT64_C(0x9e3779b97f4a7c15) +
                       edge * UINT64_C(0xbf58476d1ce4e5b9)) >>
                      32);
}

static void add_to(lw_subtree *sum, const lw_subtree *part, int sign)
{
    sum->cycles ^= part->cycles;
    sum->cells += sign * part->cells;
    sum->room_cells += sign * part->room_cells;
    sum->wanted += sign * part->wanted;
    sum->barred += sign * part->barred;
}

/* `costs` has each cell's parent. */
static void plant_tree(lock_plan *plan)
{
    const lw_placer *placer = plan->place->placer;
    const lw_walks *walks = placer->walks;
    int root = walks->start_count > 0 ? walks->starts[0] : placer->vacant[0];
    plan->reached = lw_walks_flood_from(walks, root, LW_ANY_REACH);
    memcpy(placer->pool, walks->queue, (size_t)plan->reached * sizeof *placer->pool);
    memset(placer->subtrees, 0, (size_t)plan->map->size * sizeof *placer->subtrees);
    const uint16_t *depths = walks->spare_field;
    int *parents = placer->costs;
    for (int i = 0; i < plan->reached; i++) {
        int cell = placer->pool[i];
        int parent = LW_NO_CELL;
        for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
            int next = cell + walks->steps.to[direction];
            parent = depths[next] < depths[cell] ? next : parent;
        }
        parents[cell] = parent;
    }
    for (int i = 0; i < plan->reached; i++) {
        int cell = placer->pool[i];
        lw_subtree *own = &placer->subtrees[cell];
        own->cells = 1;
        own->room_cells = plan->map->traits[cell] & LW_ROOM_CELL;
        for (int direction = 1; direction <= 2; direction++) {
            int next = cell + walks->steps.to[direction];
            bool closes_cycle =
                (depths[next] != LW_FAR) & (parents[next] != cell) & (parents[cell] != next);
            uint32_t hash = edge_hash(cell, next) * closes_cycle;
            own->cycles ^= hash;
            placer->subtrees[next].cycles ^= hash;
        }
    }
}

/* Keeps in the pool only the cells that a span could begin on. */
static void keep_narrow_cells(lock_plan *plan)
{
    const lw_placer *placer = plan->place->placer;
    const uint16_t *walkable = placer->walks->walkable;
    int pitch = plan->map->pitch;
    bool is_wide = placer->ruleset->def.passage_width > 1;
    for (int i = 0; i < plan->reached; i++) {
        int cell = placer->pool[plan->sites] = placer->pool[i];
        plan->sites += !(walkable[cell - 1] | (is_wide ? 0 : walkable[cell + 1])) |
                       !(walkable[cell - pitch] | (is_wide ? 0 : walkable[cell + pitch]));
    }
}

/* Of a cell that blocks, a walkable neighbour stands in. */
static lw_subtree *subtree_by(const lock_plan *plan, int cell)
{
    const lw_placer *placer = plan->place->placer;
    for (int i = 0; !placer->subtrees[cell].cells && i < LW_DIRECTIONS; i++) {
        if (placer->subtrees[cell + placer->walks->steps.to[i]].cells)
            return &placer->subtrees[cell + placer->walks->steps.to[i]];
    }
    return &placer->subtrees[cell];
}

/* The kinds that have a rule to be behind this lock. */
static lw_kinds kinds_behind(const lw_ruleset *ruleset, int lock)
{
    lw_kinds kinds = 0;
    for (const lw_rule *rule = ruleset->rules; rule < ruleset->rules + ruleset->rule_count; rule++)
        kinds |= rule->type == LW_BEHIND_RULE && rule->target == lock ? lw_kind_bit(rule->kind) : 0;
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
            subtree_by(plan, cell)->wanted++;
            plan->wanted_total++;
            plan->must_hold_wanted |= lw_kinds_have(behind, kind);
        }
    }
    if (plan->wanted_total == 0 && plan->on_the_way) {
        placer->subtrees[placer->pool[plan->reached - 1]].wanted++;
        plan->wanted_total++;
    }
    for (int i = 0; i < walks->start_count; i++)
        placer->subtrees[walks->starts[i]].barred++;
    placer->subtrees[walks->first[plan->place->tile->key]].barred++;
    for (int i = plan->reached - 1; i > 0; i--)
        add_to(&placer->subtrees[placer->costs[placer->pool[i]]],
               &placer->subtrees[placer->pool[i]], 1);
}

/* Whether the span is a cut, and if so what is behind it. */
static bool cuts(const lock_plan *plan, span lock, lw_subtree *behind)
{
    const lw_placer *placer = plan->place->placer;
    int across = lock.along == 1 ? plan->map->pitch : 1;
    lw_subtree sum = {0};
    for (int i = 0, cell = lock.first; i < lock.length; i++, cell += lock.along) {
        int next = cell + across;
        if (placer->costs[next] == cell)
            add_to(&sum, &placer->subtrees[next], 1);
        else if (placer->costs[cell] == next)
            add_to(&sum, &placer->subtrees[cell], -1);
        else
            sum.cycles ^= edge_hash(cell, next);
    }
    *behind = (lw_subtree){0};
    add_to(behind, &sum, sum.cells < 0 ? -1 : 1);
    behind->cells -= sum.cells < 0 ? lock.length : 0;
    return sum.cycles == 0 && behind->cells > 0 && behind->barred == 0;
}

/* The span that begins on `cell`, if a lock could stand there; or one of no length. */
static span span_from(const lock_plan *plan, int cell, int along)
{
    const lw_walks *walks = plan->place->placer->walks;
    const lw_tilemap *map = plan->map;
    int width = walks->ruleset->def.passage_width;
    int across = along == 1 ? map->pitch : 1;
    span lock = {cell, along, 0};
    if (lw_is_open(map, cell - along))
        return lock;
    for (; lock.length < (width == 1 ? 1 : width + 2) && lw_is_open(map, cell); cell += along) {
        bool is_passage = walks->walkable[cell - across] && walks->walkable[cell + across] &&
                          !lw_kinds_have(walks->ruleset->locks, map->tiles[cell - across]) &&
                          !lw_kinds_have(walks->ruleset->locks, map->tiles[cell + across]);
        if (!lw_is_vacant(map, cell) || !is_passage)
            return (span){0};
        lock.length++;
    }
    return lock.length >= width && !lw_is_open(map, cell) ? lock : (span){0};
}

/* Writes the distinct images of a span, each from its lowest cell. Returns 0 if they collide. */
static int images_of(const lock_plan *plan, span lock, span images[LW_MAX_IMAGES])
{
    lw_grid_symmetry symmetry = plan->place->placer->ruleset->def.symmetry;
    int last = lock.first + (lock.length - 1) * lock.along;
    int count = 0;
    for (int i = 0; i < lw_symmetry_order(symmetry); i++) {
        int one_end = lw_cell_image(plan->map, symmetry, lock.first, i);
        int other_end = lw_cell_image(plan->map, symmetry, last, i);
        span image = {lw_min(one_end, other_end),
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

static lw_choice rate(const lock_plan *plan, span lock, const lw_subtree *behind)
{
    const lw_placement *place = plan->place;
    const lw_placer *placer = place->placer;
    bool holds_wanted = behind->wanted == plan->wanted_total ||
                        (behind->wanted > 0 && placer->ruleset->def.symmetry != LW_ASYMMETRIC);
    bool is_first = place->count == 0;
    lw_choice choice = {.cell = lock.first, .miss = lw_placement_miss(place, lock.first, INT_MAX)};
    for (int i = 1; i < lock.length; i++)
        choice.miss += lw_placement_cell_miss(place, lock.first + i * lock.along);
    choice.miss += is_first && plan->must_hold_wanted && !holds_wanted ? WRONG_SIDE : 0;

    int apart = lw_max(placer->ruleset->def.width, placer->ruleset->def.height) / 4 + 1;
    int steps = lw_judge_distances(placer->judge, LW_OBJECTS_TARGET, apart)[lock.first];
    /* The player needs somewhere to be before the lock, and to look for its key. */
    int before = plan->reached - behind->cells;
    choice.appeal =
        RIGHT_SIZE * lw_min(behind->cells, plan->ideal) / lw_max(behind->cells, plan->ideal) +
        RIGHT_SIZE * lw_min(4 * before, plan->reached) / plan->reached +
        ((behind->wanted > 0) == (is_first && plan->wanted_total > 0) ? ON_THE_WAY : 0) +
        (plan->map->traits[lock.first] & LW_DOORWAY_CELL ? IN_DOORWAY : 0) +
        (behind->room_cells > 0 ? HAS_ROOM : 0) + APART * lw_min(steps, apart) / apart +
        (placer->hints[lock.first] == place->kind ? HINTED : 0) -
        (place->has_weights ? lw_placement_penalty(place, lock.first) : 0);
    /* If it cannot shut the far end off, the goal will have to be behind it wherever it is. */
    if (plan->on_the_way && is_first && behind->wanted == 0 && placer->walks->start_count > 0) {
        int depth = lw_judge_distances(placer->judge, LW_STARTS_TARGET, LW_ANY_REACH)[lock.first];
        choice.appeal += ON_THE_WAY * depth / (placer->walks->farthest + 1);
    }
    choice.appeal += lw_random_below(placer->random, CHANCE);
    return choice;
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
        cells += CELLS_PER_TILE * placer->wanted[kind] *
                 (lw_kinds_have(ruleset->locks, kind) ? SMALLEST_VAULT
                                                      : 1 + ruleset->kinds[kind].patch.max / 2);
    if (!plan->on_the_way || plan->place->count > 0)
        return cells;
    int percent = lw_random_between(placer->random, 65, 100);
    return lw_max(cells, plan->reached * later / (guards + 1) * percent / 100 /
                             lw_symmetry_order(ruleset->def.symmetry));
}

static bool place_one(lock_plan *plan)
{
    lw_placement *place = plan->place;
    const lw_placer *placer = place->placer;
    lw_choice best = LW_NO_CHOICE;
    span chosen[LW_MAX_IMAGES];
    int chosen_count = 0;
    plan->ideal = ideal_size(plan);
    /* The first of a kind is looked for everywhere. The others have an even sample of the sites. */
    int stride = place->count == 0 ? 1 : 1 + plan->sites / MOST_SAMPLED_SITES;
    for (int i = 2 * lw_random_below(placer->random, stride); i < 2 * plan->sites;
         i += i % 2 ? 2 * stride - 1 : 1) {
        span lock = span_from(plan, placer->pool[i / 2], i % 2 ? plan->map->pitch : 1);
        span images[LW_MAX_IMAGES];
        lw_subtree behind;
        if (lock.length == 0 || !cuts(plan, lock, &behind))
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
    for (const span *lock = chosen; lock < chosen + chosen_count; lock++) {
        int cells[LW_MAX_PASSAGE_WIDTH + 2];
        for (int i = 0; i < lock->length; i++)
            cells[i] = lock->first + i * lock->along;
        lw_placement_put(place, cells, lock->length);
    }
    return true;
}

void lw_place_locks(lw_placement *place)
{
    lock_plan plan = {.place = place,
                      .map = &place->placer->walks->map,
                      .on_the_way = guards_the_way(place->placer->ruleset, place->kind)};
    plant_tree(&plan);
    weigh_tree(&plan);
    keep_narrow_cells(&plan);
    while (lw_placement_wants(place, 0) && place_one(&plan))
        continue;
}
