#include "core/generators/map/request/pins.h"

#include "core/generators/map/request/template.h"

#include <assert.h>
#include <string.h>

/* Where a floor's goal would best lie. */
enum {
    STAIRS_MARGIN = 2, /* cells from the edge, so that it is in a room and not against the border */
    /* It lies further in by up to a twelfth of the length, and at most so many cells. That varies
     * the floors and keeps their walks long. */
    INWARD_DIVISOR = 12,
    MOST_INWARD = 3,
    /* Under a symmetry it keeps to this part of the breadth, away from its own images. */
    SYMMETRIC_DIVISOR = 8,
};

void lw_pins_lay(const lw_map_settings *settings, const lw_ruleset *ruleset, const lw_tilemap *map,
                 uint8_t *pins)
{
    int border = settings->border;
    memset(pins, LW_OUTSIDE_KIND, (size_t)map->size);
    for (int y = 0; y < map->height; y++) {
        uint8_t *row = pins + lw_cell_at(map, (lw_spot){0, y});
        memset(row, LW_WALL_KIND, (size_t)map->width);
        if (y >= border && y < map->height - border)
            memset(row + border, LW_NO_PIN, (size_t)(map->width - 2 * border));
    }
    if (!settings->template.cells)
        return;

    lw_map_template template = lw_map_template_of(settings);
    uint8_t pin_of[UCHAR_MAX + 1];
    memset(pin_of, LW_NO_PIN, sizeof pin_of);
    for (int kind = 0; kind < ruleset->kind_count; kind++)
        pin_of[(unsigned char)ruleset->kinds[kind].symbol] =
            (uint8_t)(kind == LW_FLOOR_KIND ? LW_OPEN_PIN : kind);
    pin_of['_'] = LW_FLOOR_KIND;
    for (lw_spot spot = {0, 0}; spot.y < map->height; spot.y++) {
        for (spot.x = 0; spot.x < map->width; spot.x++) {
            uint8_t pin = pin_of[(unsigned char)lw_template_symbol(&template, spot)];
            if (pin != LW_NO_PIN)
                pins[lw_cell_at(map, spot)] = pin;
        }
    }
}

/* Floors' goals lie by turns at the two ends of the level, or under a symmetry, where the ends are
 * alike, near a corner and near the centre. So a floor needs no other to be made. */
static lw_spot ideal_goal(const lw_map_settings *settings, const char *seed, int floor)
{
    lw_random random = lw_random_stream(seed, "floors");
    bool is_far_end = (lw_random_percent(&random, 50) + floor) % 2 != 0;
    random.state = lw_random_bits(&random) + (uint64_t)floor;
    random.state = lw_random_bits(&random);

    bool is_wide = settings->width >= settings->height;
    int length = is_wide ? settings->width : settings->height;
    int breadth = is_wide ? settings->height : settings->width;
    int margin = lw_min(STAIRS_MARGIN, (breadth - 3) / 2);
    int along = margin + lw_random_below(&random, 1 + lw_min(length / INWARD_DIVISOR, MOST_INWARD));
    int across = lw_random_between(&random, margin, breadth - 1 - margin);
    if (settings->symmetry != LW_ASYMMETRIC) {
        across = is_far_end ? breadth / 2 - 1 - across / SYMMETRIC_DIVISOR
                            : margin + across / SYMMETRIC_DIVISOR;
        along = is_far_end ? length / 2 - along / 2 - STAIRS_MARGIN : along;
    } else if (is_far_end) {
        along = length - 1 - along;
    }
    return is_wide ? (lw_spot){along, across} : (lw_spot){across, along};
}

/* The nearest cell to the ideal that a tile may take, among the half of the orbits that floors of
 * this parity have to themselves. So a floor's start and goal never want the same cell. */
static lw_spot goal_of(const lw_map_settings *settings, const char *seed, const lw_tilemap *map,
                       const uint8_t *pins, int floor)
{
    lw_grid_symmetry symmetry = (lw_grid_symmetry)settings->symmetry;
    lw_spot ideal = ideal_goal(settings, seed, floor + 2);
    lw_spot best = LW_NOWHERE;
    int least = INT_MAX;
    int orbits = 0;
    for (int cell = 0; cell < map->size; cell++) {
        if (pins[cell] < LW_OPEN_PIN)
            continue;
        lw_cell_orbit orbit = lw_cell_orbit_of(map, symmetry, cell);
        bool is_first = orbit.count == lw_symmetry_order(symmetry);
        for (int i = 1; i < orbit.count; i++)
            is_first &= orbit.cells[i] > cell;
        if (!is_first || (orbits++ + floor) % 2 != 0)
            continue;
        for (int i = 0; i < orbit.count; i++) {
            lw_spot spot = lw_spot_at(map, orbit.cells[i]);
            int miss =
                lw_manhattan(spot, ideal) + (lw_map_is_on_ring(settings, spot) ? map->size : 0);
            best = miss < least ? spot : best;
            least = lw_min(least, miss);
        }
    }
    return best;
}

void lw_pins_add_stairs(const lw_map_settings *settings, const lw_ruleset *ruleset,
                        const char *seed, const lw_tilemap *map, uint8_t *pins, lw_spot *stairs)
{
    assert(ruleset->starts && ruleset->goals);
    for (int end = 0; end < 2; end++)
        stairs[end] = goal_of(settings, seed, map, pins, settings->floor - 1 + end);
    for (int end = 0; end < 2; end++) {
        lw_cell_orbit orbit =
            lw_cell_orbit_of(map, ruleset->def.symmetry, lw_cell_at(map, stairs[end]));
        for (int i = 0; i < orbit.count; i++)
            pins[orbit.cells[i]] =
                (uint8_t)__builtin_ctzll(end == 0 ? ruleset->starts : ruleset->goals);
    }
}

void lw_pins_apply(const uint8_t *restrict pins, lw_tilemap *map)
{
    uint8_t *restrict tiles = map->tiles;
    uint8_t *restrict traits = map->traits;
    int size = map->size;
    for (int cell = 0; cell < size; cell++) {
        uint8_t pin = pins[cell];
        uint8_t own = tiles[cell];
        uint8_t pinned = pin == LW_OPEN_PIN ? LW_FLOOR_KIND : pin;
        tiles[cell] = pin == LW_NO_PIN ? own : pinned;
        traits[cell] = pin < LW_OPEN_PIN ? LW_KEPT_CELL : 0;
    }
}
