/* What the placer's files share: the placing of one kind, and the choice of a cell for it. */
#pragma once

#include "core/rules/analysis/units.h"
#include "core/rules/judging/assessment.h"
#include "core/rules/placement/placer.h"

#include <math.h>

enum {
    LW_MOST_DEMANDS = 3 * LW_MAX_TILE_RULES, /* any more rules are left to the judge */
    LW_MOST_LISTENERS = LW_MAX_TILE_RULES,
    LW_MOST_RELAXED = 256,
    LW_MOST_DEPENDENTS = 4, /* that a tile leaves room for */
    LW_WORK_PER_LISTED_CELL = 10,
    LW_MOST_UNFAIRNESS = 40, /* steps, beyond which all unfair places miss alike */
};

/* What each start has of one kind, under its `fair` rule. */
typedef struct lw_shares {
    int starts;
    int nearest[LW_MAX_STARTS]; /* steps */
    int owned[LW_MAX_STARTS];   /* how many are strictly nearest to it */
} lw_shares;

/* What each region has of one kind, under its `per_room` rules. */
typedef struct lw_room_quota {
    int *tallies; /* for each region */
    int least;
} lw_room_quota;

typedef struct lw_placement lw_placement;

/* Hears of each one of the count, just before it is put on these cells. */
typedef void lw_placement_listener(lw_placement *place, const int *cells, int count);

/* One kind while it is placed. */
struct lw_placement {
    lw_placer *placer;
    lw_judge *judge; /* this and the next two are the placer's */
    lw_walks *walks;
    const lw_ruleset *ruleset;

    int kind;
    const lw_kind *tile;
    uint8_t *hints; /* of its layer */
    bool is_hinted_by_rule;
    lw_kinds grounds; /* that it may stand on */
    const int *cells; /* that showed one of those when it began, shuffled */
    int cell_count;
    int count; /* so far */
    int wanted;
    int shortfall;  /* how many more its rules ask for, even beyond those that are wanted */
    int try_cost;   /* 1, or more where one takes many rules or lines of sight */
    int tries_left; /* after which a tile settles for the best of a few cells */

    /* The rules that bear on its cells now: its own, and those of placed kinds that name it. */
    const lw_rule *demands[LW_MOST_DEMANDS];
    int demand_count;
    bool has_weights;
    lw_placement_listener *listeners[LW_MOST_LISTENERS];
    int listener_count;
    lw_room_quota quota;
    lw_shares shares;
    void *form_state;                /* its form's own */
    void *states[LW_MAX_TILE_RULES]; /* what each of its rules has prepared */
    const lw_rule *wanting;          /* the rule that the next is placed for, or NULL */

    /* The rules of kinds to come that need a place close to it. */
    const lw_rule *dependents[LW_MOST_DEPENDENTS];
    int dependent_count;
    bool is_guarded; /* some kind is to guard it */

    /* How often a place was refused for each cause, and the rule that last refused one. */
    int refusals[LW_RULE_HINDRANCE + 1];
    const lw_rule *refuser;

    /* For a group: for each cell, how it lies to the groups. See forms/group.c. */
    const uint8_t *group_marks;
    void *group_state;
    int (*member_appeal)(lw_placement *place, int cell);
    bool is_joining; /* the next is not the first of its group */

    int spacing;     /* how far it should be from its like */
    int any_spacing; /* and from any object */
    int safe_steps;  /* and from a start, or 0 */
    int fair_reach;  /* how far from a start the first of them may be, or 0 */

    bool must_be_reached; /* it is a key, and some start can reach none yet */
    lw_detour detour;     /* the lock that it should be far from, or 0 */

    /* For a start. */
    bool is_on_ring; /* it goes where the plan's `to_hub` says */
    lw_bounds to_other_starts;
    int start_zone_cell; /* a cell of the zone that it should be in, or LW_NO_CELL */
};

/* Whether a unit may have this cell, whatever its rules say. Terrain and drawings keep out of
 * drawings. */
static inline bool lw_placement_is_free(const lw_placement *place, int cell)
{
    const lw_tilemap *map = &place->walks->map;
    if (!map->layers.notes)
        return lw_is_vacant(map, cell);
    int tile = map->tiles[cell];
    if (!lw_kinds_have(place->grounds, tile) || map->layers.marks[cell] & LW_SETTLED_MARK ||
        (place->tile->layer != LW_OBJECT_LAYER && map->layers.drawings[cell] != LW_FLOOR_KIND))
        return false;
    return tile != LW_FLOOR_KIND || !(map->traits[cell] & LW_KEPT_CELL);
}

/* How many of the orbit's cells, from the first, get the kind itself and not one of its images. */
static inline int lw_own_images(const lw_placement *place, const lw_cell_orbit *orbit)
{
    return lw_kinds_have(place->ruleset->paired, place->kind) ? 1 : orbit->count;
}

/* For a rule's `prepare`. Returns whether the listener is new to this placement. */
bool lw_placement_listen(lw_placement *place, lw_placement_listener *listener);

/* Two ways to serve as a rule's `miss_of_next`, by its `miss_at`. The first is for a rule that is
 * the same at every image of a cell. */
int lw_miss_at_first_image(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit);
int lw_miss_at_any_image(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit);

/* Finds the order of the kinds, and what each needs. */
void lw_placer_order(lw_placer *placer);

void lw_placer_draw_counts(lw_placer *placer, lw_random *random);

/* Places what the level lacks of a kind, among so many objects in all. */
void lw_place_kind(lw_placer *placer, int kind, int objects);

/* Picks up to LW_MOST_RELAXED objects of these kinds, and writes where each is and where it would
 * spread them better. Returns how many it picked. */
int lw_placer_relax(lw_placer *placer, lw_kinds kinds, lw_random *random, int *from, int *to);

static inline lw_cell_orbit lw_placement_orbit(const lw_placement *place, int cell)
{
    return lw_cell_orbit_of(&place->walks->map, place->ruleset->def.symmetry, cell);
}

/* How far a cell and its images are from keeping the guarantees. It may stop counting once that is
 * above `enough`. */
int lw_placement_miss(lw_placement *place, const lw_cell_orbit *orbit, int enough);

static inline bool lw_placement_allows(lw_placement *place, int cell)
{
    lw_cell_orbit orbit = lw_placement_orbit(place, cell);
    return lw_placement_miss(place, &orbit, 0) == 0;
}

/* The miss by the rules alone that each cell of a patch or a lock must keep by itself. */
int lw_placement_cell_miss(lw_placement *place, int cell);

/* How a unit of several cells keeps its rules. */
typedef struct lw_rating {
    int miss;
    int penalty;
} lw_rating;

/* `cells` are those of the unit that can be measured at. It may stop once the miss is above
 * `enough`. */
lw_rating lw_placement_rate(lw_placement *place, lw_unit cells, int middle, int enough);

/* Whether a guarantee that is measured from the nearest cell surely fails a unit about these cells:
 * one of them is too near by more than `near_slack`, or all are too far by more than `far_slack`.
 */
bool lw_placement_rules_out(lw_placement *place, lw_unit cells, int near_slack, int far_slack);

/* Whether a fill that is yet to be placed would take these cells, as far as is known. */
bool lw_fill_would_take(lw_placement *place, int fill, const lw_cell_orbit *orbit);

/* Finds the placement's dependents. */
void lw_placement_look_ahead(lw_placement *place);

/* What a unit on these cells loses of its appeal, if that leaves some dependent no place; or 0. */
int lw_placement_crowding(lw_placement *place, lw_unit cells);

/* What the weighted rules take from a cell's appeal. */
int lw_placement_penalty(lw_placement *place, const lw_cell_orbit *orbit);

/* How much a designer would like the tile there. */
int lw_placement_appeal(lw_placement *place, const lw_cell_orbit *orbit);

/* The part of that which is for keeping away from others and from edges, and for the depth of a
 * goal or a key. `images` is the steps to the tile's nearest image. */
int lw_placement_distance_appeal(lw_placement *place, int cell, int images);

/* Whether a blocking tile on a vacant cell would leave every other within reach. */
bool lw_placement_can_block(lw_placement *place, int cell);

/* Whether a walk must be able to come up to each cell of this kind, which blocks. */
bool lw_kind_needs_access(const lw_ruleset *ruleset, int kind);

/* How many images the next tile must have, for the count to come out. */
int lw_placement_orbit_size(lw_placement *place);

/* How many good places to compare. */
int lw_placement_samples(const lw_placement *place);

typedef struct lw_choice {
    int cell; /* or LW_NO_CELL */
    int miss;
    int appeal;
} lw_choice;

#define LW_NO_CHOICE ((lw_choice){.miss = INT_MAX})

/* The best of a few of `cells` that keep the guarantees, or else the one that comes nearest. With
 * NULL, of all that are free. */
lw_choice lw_placement_choose(lw_placement *place, const int *cells, int count);

/* Whether another should be placed, given the best that there is for it. */
static inline bool lw_placement_wants(lw_placement *place, int miss)
{
    if (lw_effort_is_over(place->walks->effort))
        return false;
    if (place->count < place->tile->count.min)
        return true;
    return miss == 0 && place->count < place->tile->count.max &&
           (place->count < place->wanted || place->shortfall > 0 || place->must_be_reached);
}

/* Whether one that was lifted should be put back. With layers, a rule may have asked for more than
 * are wanted. */
bool lw_placement_wants_back(lw_placement *place);

/* Puts one of the count on these cells, or for another image what stands there. */
void lw_placement_put(lw_placement *place, int image, const int *cells, int count);

/* Its two halves, for a unit that is put in parts. The second takes any kind. */
void lw_placement_count(lw_placement *place, int image, const int *cells, int count);
void lw_placement_put_tiles(lw_placement *place, int kind, const int *cells, int count);

/* Places one unit, from one of `cells` or with NULL from any. Returns whether it did. With `cells`,
 * the unit must keep its guarantees. */
typedef bool lw_unit_placer(lw_placement *place, const int *cells, int count);

/* Places units where rules want them: the kind's own, and those of placed kinds that want it near.
 */
void lw_placement_meet_wants(lw_placement *place, lw_unit_placer *place_one);

/* Whether the rule wants one of the kind that is being placed near its own tile. */
bool lw_asks_for_one_near(const lw_placement *place, const lw_rule *rule);

static inline bool lw_placement_may_dig(const lw_placement *place, int cell)
{
    const bool *is_loose = place->placer->site.is_loose;
    return is_loose && is_loose[cell] && !place->walks->map.layers.drawings[cell];
}

/* Turns a wall into floor, or floor into wall, and marks it so. */
void lw_placement_set_wall(lw_placement *place, int cell, bool is_wall);

/* Marks a unit as erased, given one of its cells, or in a game without layers takes it off. */
void lw_placer_erase(lw_placer *placer, int kind, int cell);

/* Takes the kinds that `changed` off the judge's tilemap with those that depend on them, and leaves
 * hints of all that was not erased. */
void lw_placer_lift_changed(lw_placer *placer, lw_kinds changed);

/* Whether the search may take off what the cell shows. */
bool lw_is_movable(const lw_tilemap *map, int cell);

/* The cell after `cell` that this kind was lifted from and that is vacant, or LW_NO_CELL. */
int lw_placement_next_hint(lw_placement *place, int cell);

/* About how far a patch of so many cells reaches from its middle. */
static inline int lw_patch_radius(int cells)
{
    return (int)sqrt(cells) / 2;
}

/* The forms' `place`. */
void lw_place_objects(lw_placement *place);
void lw_place_patches(lw_placement *place);
void lw_place_locks(lw_placement *place);

/* How a cell lies to the groups of a kind. */
enum {
    LW_NEAR_OWN_GROUP = 1 << 0,
    LW_NEAR_OTHER_GROUP = 1 << 1,
};

/* Whether the next member of a group may have cells with these marks between them. */
static inline bool lw_suits_group(const lw_placement *place, unsigned marks)
{
    return !(marks & LW_NEAR_OTHER_GROUP) && (!place->is_joining || marks & LW_NEAR_OWN_GROUP);
}

/* Readies the placing of a start, when none of any kind is placed yet or some are. */
void lw_plan_starts(lw_placement *place);

/* In a level that has a lock, a cell of the zone that the start belongs in, or LW_NO_CELL if none
 * suits it. `from_goal` is a distance map, or NULL. */
int lw_start_zone_choose(lw_placement *place, const uint16_t *from_goal);
bool lw_is_in_start_zone(lw_placement *place, int cell);
