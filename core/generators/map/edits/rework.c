/* Edits of single cells, each aimed at one kind of fault. */
#include "core/generators/map/edits/edits.h"
#include "core/generators/map/edits/targets.h"
#include "core/generators/map/walls/connect.h"
#include "core/generators/map/walls/open_share.h"
#include "core/generators/map/walls/stances.h"
#include "core/rules/analysis/body.h"
#include "core/rules/judging/assessment.h"
#include "core/rules/language/rule_type.h"

#include <math.h>

enum {
    /* Where a lock is at fault; otherwise it may only need a longer or shorter way. */
    VAULT_PERCENT = 60,
    /* A vault takes at most a quarter of the level's shorter side, and is a small room. */
    VAULT_DIVISOR = 4,
    VAULT_BEYOND_PASSAGE = 4,
    MOST_CLEARED = 16, /* cells, around a tile that is too near a wall */
    /* A screen stands within so many passages of what it hides, and reaches so many cells to either
     * side. A further one hides little, and a longer one seldom fits. */
    FARTHEST_SCREEN = 2,
    LONGEST_SCREEN_ARM = 2,

    THICKEST_WALL = 4, /* that a new way is dug through */
    /* A way that misses the wanted length by under three steps more than the best may win, so that
     * tries differ. Misses are counted in quarters of a step. */
    MISS_PER_STEP = 4,
    MISS_NOISE = 3 * MISS_PER_STEP,
    SHORTEST_SHUT_WALK = 3, /* steps; a shorter one has no room for a wall */
    MOST_DETOURS = 3,       /* in one edit, since each adds only a few steps */
    /* What a walk is to become, with no rule to go by. More faults need a longer one. */
    LEAST_WALK_PERCENT = 50,
    MOST_WALK_PERCENT = 170,
};

typedef struct cell_edit {
    lw_wall_builder *builder;
    lw_judge *judge;
    lw_tilemap *map;
    lw_random *random;
} cell_edit;

static void put_rect(cell_edit *work, lw_rect rect, int kind)
{
    for (int i = 0; i < rect.width * rect.height; i++) {
        lw_spot spot = {rect.x + i % rect.width, rect.y + i / rect.width};
        if (lw_is_within(spot, work->map->width, work->map->height))
            lw_walls_put(work->builder, work->map, lw_cell_at(work->map, spot), kind);
    }
}

/* A walled room with one door, which faces the middle of the level. It is built around `cell`, if
 * that is one. */
static void build_vault(cell_edit *work, int cell)
{
    const lw_tilemap *map = work->map;
    int width = work->builder->settings->passage_width;
    int border = work->builder->settings->border;
    int largest = lw_clamp(lw_min(map->width, map->height) / VAULT_DIVISOR, width,
                           width + VAULT_BEYOND_PASSAGE);
    lw_rect room = {.width = lw_random_between(work->random, lw_min(width + 2, largest), largest)};
    room.height = lw_random_between(work->random, lw_min(width + 2, largest), largest);
    lw_spot middle =
        cell != LW_NO_CELL ? lw_spot_at(map, cell) : lw_random_map_spot(map, work->random);
    room.x = lw_max(border, lw_min(middle.x - room.width / 2, map->width - border - room.width));
    room.y = lw_max(border, lw_min(middle.y - room.height / 2, map->height - border - room.height));
    put_rect(work, lw_rect_grown(room, 1), LW_WALL_KIND);
    put_rect(work, room, LW_FLOOR_KIND);

    bool is_across = lw_random_percent(work->random, 50);
    lw_rect door = {room.x + (room.width - width) / 2, room.y + (room.height - width) / 2, width,
                    width};
    if (is_across) {
        door.width = width + 1;
        door.x = 2 * middle.x < map->width ? room.x + room.width : room.x - door.width;
    } else {
        door.height = width + 1;
        door.y = 2 * middle.y < map->height ? room.y + room.height : room.y - door.height;
    }
    put_rect(work, door, LW_FLOOR_KIND);
}

/* An open place with room for `cells` of a tile, and for a way around them. */
static void dig_clearing(cell_edit *work, int cell, int cells)
{
    int side = (int)sqrt(cells) + 1 + 2 * work->builder->settings->passage_width;
    lw_spot middle = lw_spot_at(work->map, cell);
    put_rect(work, (lw_rect){middle.x - side / 2, middle.y - side / 2, side, side}, LW_FLOOR_KIND);
}

static void build_screen(cell_edit *work, int cell)
{
    int direction = lw_random_below(work->random, LW_DIRECTIONS);
    int away = lw_random_between(work->random, 1, FARTHEST_SCREEN) *
               work->builder->settings->passage_width;
    int half = lw_random_between(work->random, 1, LONGEST_SCREEN_ARM);
    lw_spot middle = lw_offset(lw_spot_at(work->map, cell), direction, away + 1);
    for (int i = -half; i <= half; i++) {
        lw_spot spot = lw_offset(middle, lw_turn_right(direction), i);
        if (lw_is_within(spot, work->map->width, work->map->height))
            lw_walls_try_wall(work->builder, work->map, lw_cell_at(work->map, spot));
    }
}

/* The distances of the stances from the one over `cell`, in `distances`. False if there is none. */
static bool flood_stances(cell_edit *work, int cell, uint16_t *distances)
{
    lw_walks *walks = &work->judge->walks;
    lw_movement body = walks->movement;
    body.walkable = work->builder->stances;
    int *stances = lw_walks_take(walks, sizeof *stances, "stances that are reached");
    int count =
        lw_stances_flood(&body, work->builder->settings->passage_width, cell, distances, stances);
    lw_walks_release(walks, stances);
    return count > 0;
}

/* A straight way from one stance to another. */
typedef struct shortcut {
    int start;
    int step;
    int length;
} shortcut;

/* Of all the straight ways through a wall that lead from the one end of a walk toward the other,
 * the one that makes it nearest to `wanted` steps. It has no length if there is none. */
static shortcut best_shortcut(cell_edit *work, const uint16_t *from, const uint16_t *to, int wanted)
{
    const lw_wall_builder *builder = work->builder;
    int longest = THICKEST_WALL + builder->settings->passage_width;
    int least = INT_MAX;
    shortcut best = {0};
    for (int stance = 0; stance < work->map->size; stance++) {
        for (int direction = 0; from[stance] != LW_FAR && direction < LW_DIRECTIONS; direction++) {
            int step = lw_index_step(direction, work->map->pitch);
            int length = 1;
            while (length <= longest && builder->diggable[stance + length * step] &&
                   !builder->stances[stance + length * step])
                length++;
            int rest = to[stance + length * step];
            if (length == 1 || rest == LW_FAR)
                continue;
            int miss = MISS_PER_STEP * abs(from[stance] + length + rest - wanted) +
                       lw_random_below(work->random, MISS_NOISE);
            if (miss < least) {
                least = miss;
                best = (shortcut){stance, step, length};
            }
        }
    }
    return best;
}

static void dig_best_way(cell_edit *work, const int ends[2], int wanted)
{
    lw_scratch *scratch = &work->builder->scratch;
    uint16_t *from = lw_scratch_take(scratch, work->map->size, sizeof *from, "distances from");
    uint16_t *to = lw_scratch_take(scratch, work->map->size, sizeof *to, "distances to");
    lw_walls_find_stances(work->builder, work->map);
    if (flood_stances(work, ends[0], from) && flood_stances(work, ends[1], to)) {
        shortcut way = best_shortcut(work, from, to, wanted);
        for (int i = 1; i < way.length; i++)
            lw_walls_open_stance(work->builder, work->map, way.start + i * way.step);
    }
    lw_scratch_release(scratch, to);
    lw_scratch_release(scratch, from);
}

/* Builds a wall from side to side across the shortest walk between two cells, somewhere along it.
 * `distances` are from the first. */
static void wall_across(cell_edit *work, const int ends[2], const uint16_t *distances)
{
    lw_tilemap *map = work->map;
    int cell = ends[1];
    int along = 0;
    for (int back = lw_random_between(work->random, 1, distances[cell] - 1); back > 0; back--) {
        int before = lw_step_back(&work->judge->walks.movement, distances, cell);
        along = abs(before - cell);
        cell = before;
    }
    int step = along == 1 ? map->pitch : 1;
    while (map->tiles[cell - step] == LW_FLOOR_KIND)
        cell -= step;
    for (; map->tiles[cell] == LW_FLOOR_KIND; cell += step) {
        if (cell != ends[0] && cell != ends[1])
            lw_walls_put(work->builder, map, cell, LW_WALL_KIND);
    }
}

/* Walls the shortest walk between two cells off. Returns whether that parts them. */
static bool shut_way(cell_edit *work, const int ends[2])
{
    lw_scratch *scratch = &work->builder->scratch;
    uint16_t *distances = lw_scratch_take(scratch, work->map->size, sizeof *distances, "distances");
    bool are_parted = false;
    lw_walls_find_stances(work->builder, work->map);
    if (flood_stances(work, ends[0], distances) && distances[ends[1]] != LW_FAR &&
        distances[ends[1]] >= SHORTEST_SHUT_WALK) {
        wall_across(work, ends, distances);
        lw_walls_find_stances(work->builder, work->map);
        are_parted = flood_stances(work, ends[0], distances) && distances[ends[1]] == LW_FAR;
    }
    lw_scratch_release(scratch, distances);
    return are_parted;
}

/* Digs a short dead end on from the end of a walk, and stops before it would meet an open cell. */
static void dig_nook(cell_edit *work, int cell)
{
    lw_tilemap *map = work->map;
    int direction = lw_random_below(work->random, LW_DIRECTIONS);
    int step = lw_index_step(direction, map->pitch);
    int aside = lw_index_step(lw_turn_right(direction), map->pitch);
    for (int left = THICKEST_WALL; left > 0 && work->builder->diggable[cell + step]; left--) {
        cell += step;
        if (lw_is_open(map, cell + step) || lw_is_open(map, cell + aside) ||
            lw_is_open(map, cell - aside))
            return;
        lw_walls_open_stance(work->builder, map, cell);
    }
}

/* What is wrong at a faulty cell, as far as walls could mend it. */
typedef struct diagnosis {
    int ends[2]; /* of a walk, the faulty cell last */
    int steps;   /* that it has */
    int wanted;
    bool is_seen;
    bool is_cramped;
} diagnosis;

static void follow_walk(cell_edit *work, int target, diagnosis *fault)
{
    const lw_walks *walks = &work->judge->walks;
    const uint16_t *distances = lw_judge_distances(work->judge, target, LW_ANY_REACH);
    int cell = fault->ends[1];
    fault->steps = distances[cell];
    while (distances[cell] != LW_FAR && distances[cell] > 0)
        cell = lw_step_back(&walks->movement, distances, cell);
    fault->ends[0] = cell;
}

/* With no rule to go by, it is the walk from a start that is made longer or shorter. */
static diagnosis diagnose(cell_edit *work, int cell)
{
    const lw_ruleset *ruleset = work->judge->ruleset;
    const lw_kind *tile = &ruleset->kinds[work->map->tiles[cell]];
    diagnosis fault = {.ends = {cell, cell}};
    follow_walk(work, LW_STARTS_TARGET, &fault);
    fault.wanted =
        fault.steps * lw_random_between(work->random, LEAST_WALK_PERCENT, MOST_WALK_PERCENT) / 100;
    LW_RULES_EACH (rule, tile) {
        if (!lw_rule_is_guarantee(rule) || rule->is_collective)
            continue;
        int miss = lw_rule_miss_at(work->judge, rule, cell);
        fault.is_seen |= miss != 0 && rule->type == &LW_HIDDEN_RULE && !rule->is_negated;
        fault.is_cramped |=
            rule->target == LW_WALL_KIND ? miss < 0 : miss != 0 && rule->places & LW_IN_ROOM;
        if (miss != 0 && rule->type == &LW_TO_RULE && rule->target > LW_WALL_KIND) {
            follow_walk(work, rule->target, &fault);
            fault.wanted = miss < 0 ? rule->bounds.min + 1 : rule->bounds.max - 1;
        }
    }
    return fault;
}

static void change_walk(cell_edit *work, const diagnosis *fault)
{
    if (fault->wanted < fault->steps) {
        dig_best_way(work, fault->ends, fault->wanted);
        return;
    }
    for (int left = lw_random_between(work->random, 1, MOST_DETOURS); left > 0; left--) {
        if (shut_way(work, fault->ends))
            dig_best_way(work, fault->ends, fault->wanted);
    }
    dig_nook(work, fault->ends[lw_random_below(work->random, 2)]);
}

static int random_open_cell(const cell_edit *work)
{
    int cell = lw_cell_at(work->map, lw_random_map_spot(work->map, work->random));
    for (int tries = 0; tries < work->map->size && !lw_is_open(work->map, cell); tries++)
        cell = (cell + 1) % work->map->size;
    return lw_is_open(work->map, cell) ? cell : lw_cell_at(work->map, (lw_spot){1, 1});
}

/* Whether some lock has no place, or too little behind it. */
static bool wants_vault(const lw_ruleset *ruleset, const lw_tilemap *map)
{
    lw_kinds kinds = ruleset->locks;
    LW_RULES_EACH (rule, ruleset)
        kinds |= lw_rule_puts_behind(rule) || (rule->type == &LW_GUARDS_RULE && !rule->is_negated)
                     ? lw_kind_bit(rule->kind)
                     : 0;
    return map->notes->faulty & kinds;
}

void lw_walls_rework(lw_wall_builder *builder, lw_placer *placer, lw_tilemap *map,
                     lw_random *random)
{
    const lw_ruleset *ruleset = builder->ruleset;
    cell_edit work = {builder, placer->judge, map, random};
    int faulty = lw_random_fault(map, random);
    int cell = faulty != LW_NO_CELL && lw_is_open(map, faulty) ? faulty : random_open_cell(&work);
    lw_judge_bind(work.judge, map);
    diagnosis fault = diagnose(&work, cell);
    lw_kinds lacking = map->notes->lacking & ~ruleset->locks;
    int kind = 0;
    lw_placer_lift(placer, map);

    if (wants_vault(ruleset, map) && lw_random_percent(random, VAULT_PERCENT))
        build_vault(&work, map->tiles[cell] != LW_FLOOR_KIND && faulty == cell ? cell : LW_NO_CELL);
    else if (lw_kinds_next(&lacking, &kind))
        dig_clearing(&work, lw_cell_at(map, lw_random_map_spot(map, random)),
                     ruleset->kinds[kind].blueprints
                         ? lw_min(ruleset->kinds[kind].most_cells, map->size)
                         : ruleset->kinds[kind].patch.min);
    else if (fault.is_cramped)
        dig_clearing(&work, cell, lw_random_between(random, 0, MOST_CLEARED));
    else if (fault.is_seen)
        build_screen(&work, cell);
    else
        change_walk(&work, &fault);
    lw_walls_connect(builder, map);
    lw_walls_fit_open_cells(builder, map);
}
