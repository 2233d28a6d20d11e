#include "core/generators/scene/operators/items.h"

#include <stdlib.h>
#include <string.h>

enum {
    SITE_CANDIDATES = 8,
    START_CLEARANCE = 2, /* hazards keep out of the safety window */
    MOST_GROUP_CELLS = 12,

    /* How often in a row placing may fail before the mirror, and then the motif, is given up. */
    PATIENCE = 12,
};

/* Cells to paint alike. */
typedef struct group {
    lw_spot spots[MOST_GROUP_CELLS];
    int count;
} group;

static lw_bounds bounds_of(const lw_brush *brush, lw_scene_tile item)
{
    const lw_scene_constraints *constraints = &brush->builder->settings->constraints;
    return item == LW_SCENE_HAZARD ? constraints->hazards : constraints->collectibles;
}

static int count_tiles(const lw_brush *brush, lw_scene_tile tile)
{
    int count = 0;
    for (int cell = 0; cell < lw_cell_capacity(brush->board); cell++)
        count += brush->genome->cells[cell] == tile;
    return count;
}

static int mirror_images(const lw_brush *brush)
{
    if (brush->mirror == LW_MIRROR_NONE)
        return 1;
    return brush->mirror == LW_MIRROR_BOTH ? 4 : 2;
}

/* Whether the floor around `rect` is one unbroken stretch, so that barring `rect` cuts nothing off.
 */
static bool can_bar(const lw_brush *brush, lw_rect rect)
{
    const unsigned floor = LW_FLOOR_TILES;
    lw_spot spot = {rect.x - 1, rect.y + rect.height};
    bool was_floor = lw_is_among(lw_brush_at(brush, spot), floor);
    int stretches = 0;
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        int length = (direction % 2 == 0 ? rect.height : rect.width) + 1;
        for (int i = 0; i < length; i++) {
            spot = lw_step(spot, direction);
            lw_scene_tile tile = lw_brush_at(brush, spot);
            if (tile == LW_SCENE_EXIT)
                return false;
            stretches += lw_is_among(tile, floor) && !was_floor;
            was_floor = lw_is_among(tile, floor);
        }
    }
    return stretches <= 1;
}

static bool is_thin_wall(const lw_brush *brush, lw_spot spot, int across)
{
    return lw_is_free(brush, spot) && lw_brush_at(brush, spot) == LW_SCENE_WALL &&
           lw_is_among(lw_brush_at(brush, lw_step(spot, across)), LW_FLOOR_TILES) &&
           lw_is_among(lw_brush_at(brush, lw_step(spot, lw_opposite(across))), LW_FLOOR_TILES);
}

static bool is_by_player(const lw_brush *brush, lw_spot spot)
{
    lw_spot player = lw_marker_spot(brush->genome, LW_PLAYER_MARKER);
    return abs(spot.x - player.x) <= START_CLEARANCE && abs(spot.y - player.y) <= START_CLEARANCE;
}

static bool is_on_axis(const lw_brush *brush, lw_spot spot)
{
    unsigned mirror = brush->builder->mirror;
    return (mirror & LW_MIRROR_X && abs(2 * spot.x + 1 - brush->board->width) <= 1) ||
           (mirror & LW_MIRROR_Y && abs(2 * spot.y + 1 - brush->board->height) <= 1);
}

static int site_appeal(const lw_brush *brush, lw_spot spot, lw_scene_tile item)
{
    enum {
        PLACE_APPEAL = 4,
        CROWD_PENALTY = 3
    };
    bool near = lw_is_near_route(brush, spot);
    if (item == LW_SCENE_HAZARD)
        return PLACE_APPEAL * (near - 2 * is_by_player(brush, spot));
    /* On an axis a mirrored hoard joins its image, and a lone one would pass for mirrored. */
    int axis = is_on_axis(brush, spot) ? (brush->mirror != LW_MIRROR_NONE ? 1 : -1) : 0;
    return PLACE_APPEAL * (!near + axis) +
           lw_count_ring(brush, spot, 1U << LW_SCENE_WALL | 1U << LW_SCENE_HAZARD) -
           CROWD_PENALTY * lw_count_sides(brush, spot, 1U << LW_SCENE_COLLECTIBLE);
}

/* The best empty cell among a few, or LW_NOWHERE. */
static lw_spot choose_site(const lw_brush *brush, lw_scene_tile item)
{
    lw_spot best = LW_NOWHERE;
    int best_appeal = INT_MIN;
    for (int i = 0; i < SITE_CANDIDATES; i++) {
        lw_spot spot = lw_random_spot(brush);
        int appeal =
            lw_brush_at(brush, spot) == LW_SCENE_EMPTY ? site_appeal(brush, spot, item) : INT_MIN;
        if (appeal > best_appeal) {
            best = spot;
            best_appeal = appeal;
        }
    }
    return best;
}

static int add_moat(const lw_brush *brush, lw_spot site, int size)
{
    int across = lw_random_direction(brush);
    for (int turn = 1; turn < LW_DIRECTIONS && !is_thin_wall(brush, lw_step(site, across), across);
         turn++)
        across = lw_turn_right(across);
    int added = 0;
    lw_spot spot = lw_step(site, across);
    for (int i = 0; i < size && is_thin_wall(brush, spot, across); i++) {
        added += lw_brush_replace(brush, spot, 1U << LW_SCENE_WALL, LW_SCENE_HAZARD);
        spot = lw_step(spot, lw_turn_right(across));
    }
    return added;
}

static int add_pool(const lw_brush *brush, lw_spot site, int size)
{
    enum {
        WIDEST = 3
    };
    int short_side = WIDEST;
    while (short_side > 1 && short_side * short_side > size)
        short_side--;
    int long_side = size / short_side;
    lw_rect pool = lw_random_percent(brush->random, 50) ? (lw_rect){0, 0, long_side, short_side}
                                                        : (lw_rect){0, 0, short_side, long_side};
    pool.x = site.x - lw_random_below(brush->random, pool.width);
    pool.y = site.y - lw_random_below(brush->random, pool.height);
    bool fits = lw_rect_holds_only(brush, pool, 1U << LW_SCENE_EMPTY) && can_bar(brush, pool) &&
                lw_rect_holds_only(brush, lw_rect_grown(pool, 1), ~(1U << LW_SCENE_HAZARD));
    return fits ? lw_brush_fill(brush, pool, LW_SCENE_HAZARD) : 0;
}

static int add_puddle(const lw_brush *brush, lw_spot site, int size)
{
    group puddle = {0};
    int added = 0;
    for (int try = 0; try < 4 * size && puddle.count < size; try++) {
        if (lw_brush_at(brush, site) == LW_SCENE_EMPTY &&
            can_bar(brush, (lw_rect){site.x, site.y, 1, 1})) {
            added += lw_brush_replace(brush, site, 1U << LW_SCENE_EMPTY, LW_SCENE_HAZARD);
            puddle.spots[puddle.count++] = site;
        }
        if (puddle.count == 0)
            break;
        site = puddle.spots[lw_random_below(brush->random, puddle.count)];
        site = lw_step(site, lw_random_direction(brush));
    }
    return added;
}

/* The empty side neighbour that is most walled in, if it is so by more than `least` cells. */
static lw_spot snuggest_neighbour(const lw_brush *brush, lw_spot spot, int least)
{
    lw_spot best = LW_NOWHERE;
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        lw_spot next = lw_step(spot, direction);
        if (lw_brush_at(brush, next) != LW_SCENE_EMPTY || !lw_is_free(brush, next))
            continue;
        int snugness = lw_count_ring(brush, next, ~(1U << LW_SCENE_EMPTY));
        if (snugness > least) {
            best = next;
            least = snugness;
        }
    }
    return best;
}

/* Settles into the nearest nook and fills it from the back. */
static int add_hoard(const lw_brush *brush, lw_spot site, int size)
{
    for (lw_spot next = site; !lw_is_nowhere(next);) {
        site = next;
        next = snuggest_neighbour(brush, site, lw_count_ring(brush, site, ~(1U << LW_SCENE_EMPTY)));
    }
    int added = 0;
    for (int i = 0; i < size && !lw_is_nowhere(site); i++) {
        added += lw_brush_replace(brush, site, 1U << LW_SCENE_EMPTY, LW_SCENE_COLLECTIBLE);
        site = snuggest_neighbour(brush, site, 0);
    }
    return added;
}

/* Adds one group of no more than `room` cells, mirror images included. Returns how many. */
static int add_group(const lw_brush *brush, lw_scene_tile item, int room)
{
    enum {
        LARGEST_HOARD = 4
    };
    int largest = lw_min(room / mirror_images(brush), MOST_GROUP_CELLS);
    lw_spot site = largest > 0 ? choose_site(brush, item) : LW_NOWHERE;
    if (lw_is_nowhere(site))
        return 0;
    if (item == LW_SCENE_COLLECTIBLE)
        largest = lw_min(largest, LARGEST_HOARD);
    int size = lw_random_between(brush->random, (largest + 2) / 3, largest);
    if (item == LW_SCENE_COLLECTIBLE)
        return add_hoard(brush, site, size);

    const lw_scene_style *style = brush->builder->style;
    if (lw_random_percent(brush->random, style->moat_percent))
        return add_moat(brush, site, lw_min(size, style->longest_moat));
    return style->puddles ? add_puddle(brush, site, size) : add_pool(brush, site, size);
}

/* Whether an item can take the place of `tile` at `spot` with no harm to the rest. */
static bool can_cram(const lw_brush *brush, lw_spot spot, lw_scene_tile item)
{
    lw_scene_tile tile = lw_brush_at(brush, spot);
    bool bars = item == LW_SCENE_HAZARD && brush->builder->settings->constraints.safe_route;
    if (tile == LW_SCENE_EMPTY)
        return !bars || can_bar(brush, (lw_rect){spot.x, spot.y, 1, 1});
    return tile == LW_SCENE_WALL &&
           lw_count_sides(brush, spot,
                          item == LW_SCENE_HAZARD ? LW_PASSABLE_TILES : LW_FLOOR_TILES) > 0;
}

/* The last resort, cell by cell from a random one: adds items, or takes them away when `change` is
 * negative. */
static void force_count(const lw_brush *brush, lw_scene_tile item, int change)
{
    lw_brush plain = lw_unmirrored(brush);
    int free_count = brush->builder->free_count;
    int first = lw_random_below(brush->random, free_count);
    for (int before = 0; change != 0 && change != before;) {
        before = change;
        for (int i = 0; i < free_count && change != 0; i++) {
            lw_spot spot = brush->builder->free_spots[(first + i) % free_count];
            if (change < 0)
                change += lw_brush_replace(&plain, spot, 1U << item, LW_SCENE_EMPTY);
            else if (can_cram(&plain, spot, item))
                change -= lw_brush_put(&plain, spot, item);
        }
    }
}

static void add_stray(const lw_brush *brush, lw_scene_tile item)
{
    lw_brush plain = lw_unmirrored(brush);
    for (int try = 0; try < PATIENCE; try++) {
        if (add_group(&plain, item, 1) == 0)
            continue;
        const uint8_t *cells = brush->genome->cells;
        const uint8_t *stray = memchr(cells, (int)item, (size_t)lw_cell_capacity(brush->board));
        brush->genome->strays[item - LW_SCENE_HAZARD] = (uint16_t)(stray - cells);
        return;
    }
}

static void place_items(const lw_brush *brush, lw_scene_tile item, bool fresh)
{
    lw_bounds bounds = bounds_of(brush, item);
    if (fresh && bounds.min > 0 && brush->builder->mirror != LW_MIRROR_NONE &&
        !brush->builder->settings->template.cells)
        add_stray(brush, item);
    int count = count_tiles(brush, item);
    /* A loose upper bound is no wish for a crowd. */
    int plenty = lw_clamp(brush->builder->free_count / 25, bounds.min, bounds.max);
    int wanted = fresh ? lw_random_between(brush->random, lw_max(bounds.min, plenty / 2), plenty)
                       : bounds.min;

    lw_brush painter = *brush;
    for (int failures = 0; count < wanted && failures < 2 * PATIENCE;) {
        if (failures == PATIENCE && count >= bounds.min)
            break;
        painter.mirror = failures < PATIENCE ? brush->mirror : LW_MIRROR_NONE;
        int added = add_group(&painter, item, lw_min(bounds.max, 2 * wanted) - count);
        failures = added > 0 ? 0 : failures + 1;
        count += added;
    }
    if (count < bounds.min || count > bounds.max)
        force_count(brush, item, lw_clamp(count, bounds.min, bounds.max) - count);
}

static lw_brush treasure_brush(const lw_brush *brush)
{
    return brush->builder->style->loose_treasure ? lw_unmirrored(brush) : *brush;
}

void lw_scene_place_items(const lw_brush *brush, bool fresh)
{
    if (brush->builder->free_count == 0)
        return;
    place_items(brush, LW_SCENE_HAZARD, fresh);
    lw_brush treasure = treasure_brush(brush);
    place_items(&treasure, LW_SCENE_COLLECTIBLE, fresh);
}

/* The first free cell holding `item` after a random one, or LW_NOWHERE. */
static lw_spot find_item(const lw_brush *brush, lw_scene_tile item)
{
    const uint8_t *cells = brush->genome->cells;
    size_t capacity = (size_t)lw_cell_capacity(brush->board);
    size_t start = (size_t)lw_cell(brush->board, lw_random_spot(brush));
    const uint8_t *found = memchr(cells + start, (int)item, capacity - start);
    if (!found)
        found = memchr(cells, (int)item, start);
    lw_spot spot = found ? lw_spot_of(brush->board, (int)(found - cells)) : LW_NOWHERE;
    return lw_is_free(brush, spot) ? spot : LW_NOWHERE;
}

/* Where moats are short, one is known by the wall at both its ends. Long ones may be all that is
 * left of their wall, so there it is a guess. */
static bool is_moat(const lw_brush *brush, lw_spot spot)
{
    const lw_scene_style *style = brush->builder->style;
    if (style->longest_moat > 1)
        return lw_random_percent(brush->random, style->moat_percent);
    for (int direction = 0; style->longest_moat > 0 && direction < 2; direction++) {
        if (lw_brush_at(brush, lw_offset(spot, direction, 1)) == LW_SCENE_WALL &&
            lw_brush_at(brush, lw_offset(spot, direction, -1)) == LW_SCENE_WALL)
            return true;
    }
    return false;
}

static int remove_group(const lw_brush *brush, lw_scene_tile item)
{
    group touching = {.spots = {find_item(brush, item)}, .count = 1};
    if (lw_is_nowhere(touching.spots[0]))
        return 0;
    bool restores_wall = item == LW_SCENE_HAZARD && is_moat(brush, touching.spots[0]);
    lw_scene_tile left = restores_wall ? LW_SCENE_WALL : LW_SCENE_EMPTY;

    int removed = lw_brush_replace(brush, touching.spots[0], 1U << item, left);
    for (int i = 0; i < touching.count; i++) {
        for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
            lw_spot next = lw_step(touching.spots[i], direction);
            if (touching.count == MOST_GROUP_CELLS || lw_brush_at(brush, next) != item ||
                !lw_is_free(brush, next))
                continue;
            removed += lw_brush_replace(brush, next, 1U << item, left);
            touching.spots[touching.count++] = next;
        }
    }
    return removed;
}

static bool move_items(const lw_brush *brush, lw_scene_tile item, int count)
{
    enum {
        REMOVE_PERCENT = 85,
        ADD_PERCENT = 80,
        ADD_TRIES = 4
    };
    lw_bounds bounds = bounds_of(brush, item);
    bool removes = count + mirror_images(brush) > bounds.max ||
                   lw_random_percent(brush->random, REMOVE_PERCENT);
    int removed = removes ? remove_group(brush, item) : 0;
    count -= removed;

    int wanted = removed == 0 || lw_random_percent(brush->random, ADD_PERCENT) ? count + 1 : 0;
    int added = 0;
    for (int try = 0; try < ADD_TRIES && count + added < lw_max(wanted, bounds.min); try++) {
        int room = bounds.max - count - added;
        lw_brush painter = room < mirror_images(brush) ? lw_unmirrored(brush) : *brush;
        added += add_group(&painter, item, room);
    }
    return removed + added > 0;
}

bool lw_move_hazards(const lw_brush *brush)
{
    return move_items(brush, LW_SCENE_HAZARD, brush->genome->hazards);
}

bool lw_move_collectibles(const lw_brush *brush)
{
    lw_brush treasure = treasure_brush(brush);
    return move_items(&treasure, LW_SCENE_COLLECTIBLE, brush->genome->collectibles);
}
