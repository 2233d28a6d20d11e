/* Edits of single cells, each aimed at one kind of fault. */
#include "core/generators/map/wall_edits.h"
#include "core/rules/judging/measure.h"

#include <math.h>
#include <string.h>

enum {
    THICKEST_WALL = 4 /* that a new way is dug through */
};

typedef struct mason {
    lw_wall_builder *builder;
    lw_judge *judge;
    const lw_tilemap *map;
    lw_random *random;
} mason;

static void put_rect(const mason *work, lw_rect rect, int kind)
{
    for (int i = 0; i < rect.width * rect.height; i++) {
        lw_spot spot = {rect.x + i % rect.width, rect.y + i / rect.width};
        if (lw_is_within(spot, work->map->width, work->map->height))
            lw_walls_put(work->builder, work->map, lw_cell_at(work->map, spot), kind);
    }
}

/* A walled room with one door, which faces the middle of the level. It is built around `cell`, if
 * that is one. */
static void build_vault(const mason *work, int cell)
{
    const lw_tilemap *map = work->map;
    int width = work->builder->settings->passage_width;
    int border = work->builder->settings->border;
    int largest = lw_clamp(lw_min(map->width, map->height) / 4, width, width + 4);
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
static void dig_clearing(const mason *work, int cell, int cells)
{
    int side = (int)sqrt(cells) + 1 + 2 * work->builder->settings->passage_width;
    lw_spot middle = lw_spot_at(work->map, cell);
    put_rect(work, (lw_rect){middle.x - side / 2, middle.y - side / 2, side, side}, LW_FLOOR_KIND);
}

static void build_screen(const mason *work, int cell)
{
    int direction = lw_random_below(work->random, LW_DIRECTIONS);
    int away = lw_random_between(work->random, 1, 2) * work->builder->settings->passage_width;
    int half = lw_random_between(work->random, 1, 2);
    lw_spot middle = lw_offset(lw_spot_at(work->map, cell), direction, away + 1);
    for (int i = -half; i <= half; i++) {
        lw_spot spot = lw_offset(middle, lw_turn_right(direction), i);
        if (lw_is_within(spot, work->map->width, work->map->height))
            lw_walls_try_wall(work->builder, work->map, lw_cell_at(work->map, spot));
    }
}

/* The distances of the stances from the one over `cell`, in `field`. False if there is none. */
static bool flood_stances(const mason *work, int cell, uint16_t *field)
{
    const lw_tilemap *map = work->map;
    int side = work->builder->settings->passage_width;
    lw_walks body = work->judge->walks;
    body.walkable = work->builder->stances;
    body.spare_field = field;
    for (int i = 0; i < side * side; i++) {
        int stance = cell - i / side * map->pitch - i % side;
        if (stance > 0 && body.walkable[stance])
            return lw_walks_flood_from(&body, stance, LW_ANY_REACH) > 0;
    }
    return false;
}

/* Of all the straight ways through a wall that lead from the one end toward the other, digs the one
 * that makes the walk nearest to `wanted` steps. */
static void dig_best_way(const mason *work, const int ends[2], int wanted)
{
    const lw_wall_builder *builder = work->builder;
    const lw_tilemap *map = work->map;
    uint16_t *from = (uint16_t *)builder->parts;
    uint16_t *to = (uint16_t *)builder->joined;
    lw_walls_find_stances(builder, map);
    if (!flood_stances(work, ends[0], from) || !flood_stances(work, ends[1], to))
        return;
    int longest = THICKEST_WALL + builder->settings->passage_width;
    int least = INT_MAX;
    int best[3] = {0}; /* where it starts, its step and its length */
    for (int i = 0; i < LW_DIRECTIONS * map->size; i++) {
        int stance = i / LW_DIRECTIONS;
        int step = lw_index_step(i % LW_DIRECTIONS, map->pitch);
        int length = 1;
        if (from[stance] == LW_FAR)
            continue;
        while (length <= longest && builder->diggable[stance + length * step] &&
               !builder->stances[stance + length * step])
            length++;
        int rest = to[stance + length * step];
        if (length == 1 || rest == LW_FAR)
            continue;
        int miss =
            4 * abs(from[stance] + length + rest - wanted) + lw_random_below(work->random, 12);
        if (miss < least) {
            least = miss;
            memcpy(best, (int[]){stance, step, length}, sizeof best);
        }
    }
    for (int i = 1; i < best[2]; i++)
        lw_walls_open_stance(builder, map, best[0] + i * best[1]);
}

/* Walls the shortest walk between two cells off, somewhere along it. Returns whether that parts
 * them. */
static bool shut_way(const mason *work, const int ends[2])
{
    const lw_wall_builder *builder = work->builder;
    const lw_tilemap *map = work->map;
    uint16_t *field = (uint16_t *)builder->parts;
    lw_walls_find_stances(builder, map);
    if (!flood_stances(work, ends[0], field) || field[ends[1]] == LW_FAR || field[ends[1]] < 3)
        return false;
    int cell = ends[1];
    int along = 0;
    for (int back = lw_random_between(work->random, 1, field[cell] - 1); back > 0; back--) {
        int before = lw_walks_back(&work->judge->walks, field, cell);
        along = abs(before - cell);
        cell = before;
    }
    int step = along == 1 ? map->pitch : 1;
    while (map->tiles[cell - step] == LW_FLOOR_KIND)
        cell -= step;
    for (; map->tiles[cell] == LW_FLOOR_KIND; cell += step) {
        if (cell != ends[0] && cell != ends[1])
            lw_walls_put(builder, map, cell, LW_WALL_KIND);
    }
    lw_walls_find_stances(builder, map);
    return flood_stances(work, ends[0], field) && field[ends[1]] == LW_FAR;
}

/* Digs on from the end of a walk, where that breaks into nothing. */
static void dig_nook(const mason *work, int cell)
{
    const lw_tilemap *map = work->map;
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

static void follow_walk(const mason *work, int target, diagnosis *fault)
{
    const lw_walks *walks = &work->judge->walks;
    const uint16_t *field = lw_judge_distances(work->judge, target, LW_ANY_REACH);
    int cell = fault->ends[1];
    fault->steps = field[cell];
    while (field[cell] != LW_FAR && field[cell] > 0)
        cell = lw_walks_back(walks, field, cell);
    fault->ends[0] = cell;
}

/* With no rule to go by, it is the walk from a start that is made longer or shorter. */
static diagnosis diagnose(const mason *work, int cell)
{
    const lw_ruleset *ruleset = work->judge->ruleset;
    const lw_kind *tile = &ruleset->kinds[work->map->tiles[cell]];
    diagnosis fault = {.ends = {cell, cell}};
    follow_walk(work, LW_STARTS_TARGET, &fault);
    fault.wanted = fault.steps * lw_random_between(work->random, 50, 170) / 100;
    for (const lw_rule *rule = tile->rules; rule < tile->rules + tile->rule_count; rule++) {
        if (!lw_rule_is_guarantee(rule) || lw_rule_is_collective(rule))
            continue;
        int miss = lw_rule_miss_at(work->judge, rule, cell);
        fault.is_seen |= miss != 0 && rule->type == LW_HIDDEN_RULE;
        fault.is_cramped |=
            rule->target == LW_WALL_KIND ? miss < 0 : miss != 0 && rule->places & LW_IN_ROOM;
        if (miss != 0 && rule->type == LW_TO_RULE && rule->target != LW_WALL_KIND) {
            follow_walk(work, rule->target, &fault);
            fault.wanted = miss < 0 ? rule->bounds.min + 1 : rule->bounds.max - 1;
        }
    }
    return fault;
}

static void change_walk(const mason *work, const diagnosis *fault)
{
    if (fault->wanted < fault->steps) {
        dig_best_way(work, fault->ends, fault->wanted);
        return;
    }
    for (int left = lw_random_between(work->random, 1, 3); left > 0; left--) {
        if (shut_way(work, fault->ends))
            dig_best_way(work, fault->ends, fault->wanted);
    }
    dig_nook(work, fault->ends[lw_random_below(work->random, 2)]);
}

static int random_open_cell(const mason *work)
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
    for (const lw_rule *rule = ruleset->rules; rule < ruleset->rules + ruleset->rule_count; rule++)
        kinds |= rule->type == LW_BEHIND_RULE ? lw_kind_bit(rule->kind) : 0;
    return map->notes->faulty & kinds;
}

void lw_walls_rework(lw_wall_builder *builder, lw_placer *placer, const lw_tilemap *map,
                     lw_random *random)
{
    const lw_ruleset *ruleset = builder->ruleset;
    mason work = {builder, placer->judge, map, random};
    int faulty = lw_random_fault(map, random);
    int cell = faulty != LW_NO_CELL && lw_is_open(map, faulty) ? faulty : random_open_cell(&work);
    lw_judge_bind(work.judge, map);
    diagnosis fault = diagnose(&work, cell);
    lw_kinds lacking = map->notes->lacking & ~ruleset->locks;
    int kind = 0;
    lw_placer_lift(placer, map);

    if (wants_vault(ruleset, map) && lw_random_percent(random, 60))
        build_vault(&work, map->tiles[cell] != LW_FLOOR_KIND && faulty == cell ? cell : LW_NO_CELL);
    else if (lw_kinds_next(&lacking, &kind))
        dig_clearing(&work, lw_cell_at(map, lw_random_map_spot(map, random)),
                     ruleset->kinds[kind].patch.min);
    else if (fault.is_cramped)
        dig_clearing(&work, cell, lw_random_between(random, 0, 16));
    else if (fault.is_seen)
        build_screen(&work, cell);
    else
        change_walk(&work, &fault);
    lw_walls_connect(builder, map);
    lw_walls_fit_open_cells(builder, map);
}
