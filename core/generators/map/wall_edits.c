#include "core/generators/map/wall_edits.h"

#include "core/generators/map/links.h"
#include "core/rules/measure.h"

typedef struct mason {
    lw_wall_builder *builder;
    lw_judge *judge;
    const lw_tilemap *map;
    lw_random *random;
} mason;

static lw_spot random_spot(const lw_tilemap *map, lw_random *random)
{
    lw_spot spot = {.x = lw_random_below(random, map->width)};
    spot.y = lw_random_below(random, map->height);
    return spot;
}

/* A cell that was found at fault, or LW_NO_CELL. */
static int random_fault(const lw_tilemap *map, lw_random *random)
{
    int chosen = LW_NO_CELL;
    for (int cell = 1, seen = 0; !map->notes->feasible && cell < map->size; cell++) {
        if (map->traits[cell] & LW_FAULTY_CELL && lw_random_below(random, ++seen) == 0)
            chosen = cell;
    }
    return chosen;
}

static void change_lot(const lw_wall_builder *builder, const lw_wall_genes *genes, lw_spot spot,
                       lw_random *random)
{
    lw_lot_gene *gene = lw_lattice_gene_at(&builder->lattice, genes, spot);
    uint64_t bits = lw_random_bits(random);
    if (lw_random_percent(random, 45))
        gene->seed = (uint16_t)bits;
    else /* to the other half of the priorities, where it is likely to be made or unmade */
        gene->priorities[bits & 1] =
            (uint8_t)((~gene->priorities[bits & 1] & 0x80) | (bits >> 1 & 0x7f));
}

void lw_walls_mutate(lw_wall_builder *builder, lw_placer *placer, lw_wall_genes *genes,
                     const lw_tilemap *map, lw_random *random)
{
    enum {
        LOTS_PER_CHANGE = 60
    };
    int fault = random_fault(map, random);
    bool may_rescale = !map->notes->feasible && !builder->lattice.is_chunk;
    lw_placer_lift(placer, map);
    if (may_rescale && lw_random_percent(random, 20)) {
        genes->fullness = lw_clamp(genes->fullness + lw_random_between(random, -25, 25), 0, 100);
        genes->spacing = lw_clamp(genes->spacing + lw_random_between(random, -2, 1),
                                  builder->least_spacing, builder->usual_spacing + 2);
    }
    lw_lattice_divide(&builder->lattice, genes);
    int changes =
        1 + lw_random_below(random, 2 + lw_min(builder->lattice.count / LOTS_PER_CHANGE, 4));
    for (; changes > 0; changes--) {
        lw_spot spot = random_spot(map, random);
        if (fault != LW_NO_CELL && lw_random_percent(random, 40)) {
            spot = lw_spot_at(map, fault);
            spot.x -= lw_random_below(random, genes->spacing);
            spot.y -= lw_random_below(random, genes->spacing);
        }
        change_lot(builder, genes, spot, random);
    }
    lw_walls_build(builder, genes, map);
}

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
    lw_spot middle = cell != LW_NO_CELL ? lw_spot_at(map, cell) : random_spot(map, work->random);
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

/* Builds from the wall on one side of `cell` across it, for as far as a way is left; or with
 * `shuts`, all the way, in the hope that there is another. */
static void build_baffle(const mason *work, int cell, int direction, bool shuts)
{
    const lw_tilemap *map = work->map;
    int step = lw_index_step(direction, map->pitch);
    int first = cell;
    while (lw_is_open(map, first - step))
        first -= step;
    for (cell = first; lw_is_open(map, cell); cell += step) {
        if (shuts ? !lw_walls_put(work->builder, map, cell, LW_WALL_KIND)
                  : !lw_walls_try_wall(work->builder, map, cell))
            return;
    }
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

/* Digs straight on from near `cell`, through the first rock that it meets, if that is thin. */
static void dig_shortcut(const mason *work, int cell)
{
    enum {
        THICKEST = 5
    };
    lw_wall_builder *builder = work->builder;
    int step = lw_index_step(lw_random_below(work->random, LW_DIRECTIONS), work->map->pitch);
    lw_walls_find_stances(builder, work->map);
    while (builder->stances[cell + step])
        cell += step;
    int length = 1;
    for (; length <= THICKEST + builder->settings->passage_width &&
           builder->diggable[cell + length * step] && !builder->stances[cell + length * step];)
        length++;
    /* One that leads nowhere is a nook, which lengthens the walks that end in it. */
    if (!builder->stances[cell + length * step])
        length = lw_random_between(work->random, 1, length);
    for (int i = 1; i < length; i++)
        lw_walls_open_stance(builder, work->map, cell + i * step);
}

/* What a faulty cell's walk was measured from, and whether it was too short. */
static int cause_of(const mason *work, int cell, bool *too_short, bool *is_seen)
{
    const lw_game *game = work->judge->game;
    int kind = work->map->tiles[cell];
    const lw_kind *tile = &game->kinds[kind < game->kind_count ? kind : LW_FLOOR_KIND];
    for (const lw_rule *rule = tile->rules; rule < tile->rules + tile->rule_count; rule++) {
        if (!lw_rule_is_guarantee(rule) || lw_rule_is_collective(rule))
            continue;
        int miss = lw_rule_miss_at(work->judge, rule, cell);
        *is_seen |= miss != 0 && rule->type == LW_HIDDEN_RULE;
        if (miss != 0 && rule->type == LW_TO_RULE && rule->target != LW_WALL_KIND) {
            *too_short = miss < 0;
            return rule->target;
        }
    }
    return LW_STARTS_TARGET;
}

/* A cell on the walk to `cell` from the target, and the direction of that walk there. */
static int somewhere_on_walk(const mason *work, int cell, int target, int *direction)
{
    const lw_walks *walks = &work->judge->walks;
    const uint16_t *field = lw_judge_field(work->judge, target, LW_ANY_REACH);
    if (field[cell] == LW_FAR || field[cell] < 2)
        return cell;
    for (int back = lw_random_between(work->random, 1, field[cell] - 1); back > 0; back--) {
        int before = lw_walks_back(walks, field, cell);
        *direction = abs(before - cell) == 1 ? 1 : 0;
        cell = before;
    }
    return cell;
}

static int random_open_cell(const mason *work)
{
    int cell = lw_cell_at(work->map, random_spot(work->map, work->random));
    for (int tries = 0; tries < work->map->size && !lw_is_open(work->map, cell); tries++)
        cell = (cell + 1) % work->map->size;
    return lw_is_open(work->map, cell) ? cell : lw_cell_at(work->map, (lw_spot){1, 1});
}

/* Whether some lock has no place, or too little behind it. */
static bool wants_vault(const lw_game *game, const lw_tilemap *map)
{
    lw_kinds kinds = game->locks;
    for (const lw_rule *rule = game->rules; rule < game->rules + game->rule_count; rule++)
        kinds |= rule->type == LW_BEHIND_RULE ? lw_kind_bit(rule->kind) : 0;
    return map->notes->faulty & kinds;
}

void lw_walls_rework(lw_wall_builder *builder, lw_placer *placer, const lw_tilemap *map,
                     lw_random *random)
{
    mason work = {builder, placer->judge, map, random};
    int fault = random_fault(map, random);
    int cell = fault != LW_NO_CELL && lw_is_open(map, fault) ? fault : random_open_cell(&work);
    bool too_short = lw_random_percent(random, 60);
    bool is_seen = false;
    int direction = lw_random_below(random, 2);
    lw_judge_bind(work.judge, map);
    int site =
        somewhere_on_walk(&work, cell, cause_of(&work, cell, &too_short, &is_seen), &direction);
    bool builds_vault = wants_vault(builder->game, map) && lw_random_percent(random, 60);
    lw_placer_lift(placer, map);

    int across = lw_turn_right(direction) + 2 * lw_random_below(random, 2);
    int roll = lw_random_below(random, 100);
    if (builds_vault)
        build_vault(&work, map->tiles[cell] != LW_FLOOR_KIND && fault == cell ? cell : LW_NO_CELL);
    else if (is_seen)
        build_screen(&work, cell);
    else if (too_short && roll < 85)
        build_baffle(&work, site, across % LW_DIRECTIONS, roll < 35);
    /* A way that was shut is opened again elsewhere, as often as not farther round. */
    if (!builds_vault && !is_seen && (!too_short || roll < 25 || roll >= 85))
        dig_shortcut(&work, too_short ? random_open_cell(&work) : site);
    lw_walls_connect(builder, map);
    lw_walls_fit_open_cells(builder, map);
}
