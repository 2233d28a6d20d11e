/* Finds the requests that no search could satisfy, before any is made. */
#include "core/generators/scene/request/options.h"

#include "core/grid/terrain.h"

#include <string.h>

static const char *const MARKER_NAMES[LW_MARKERS] = {"player", "exit", "key"};

static bool check_grid(const lw_scene_settings *settings, const char *name, const lw_grid *grid,
                       lw_error *error)
{
    if (!grid->cells)
        return true;
    if (grid->width != settings->width || grid->height != settings->height) {
        return lw_fail(error, LW_CONTRADICTION, name,
                       "%s is %d x %d, but the level is to be %d x %d. It sets the size: leave out "
                       "width and height, or make them agree.",
                       name, grid->width, grid->height, settings->width, settings->height);
    }
    int counts[LW_SCENE_TILES + 1];
    lw_scene_tally(grid, counts);
    for (lw_marker marker = 0; marker < LW_MARKERS; marker++) {
        lw_scene_tile tile = LW_MARKER_TILES[marker];
        if (counts[tile] > 1) {
            return lw_fail(error, LW_CONTRADICTION, name,
                           "%s has %d of %c, but a level has one %s. Keep one at most.", name,
                           counts[tile], LW_SCENE_ALPHABET[tile], MARKER_NAMES[marker]);
        }
    }
    return true;
}

static bool check_pinned_count(const char *field, lw_bounds bounds, int pinned, lw_error *error)
{
    if (pinned <= bounds.max)
        return true;
    return lw_fail(error, LW_CONTRADICTION, field,
                   "template pins %d, but %s.max is %d. Raise it, or pin fewer.", pinned, field,
                   bounds.max);
}

static bool check_room(const lw_scene_settings *settings, const int *pins, lw_error *error)
{
    const lw_scene_constraints *constraints = &settings->constraints;
    if (pins[LW_SCENE_KEY] > 0 && !constraints->key) {
        return lw_fail(error, LW_CONTRADICTION, "constraints.key",
                       "template pins a K, but constraints.key is false. Drop one of the two.");
    }
    int markers =
        !pins[LW_SCENE_PLAYER] + !pins[LW_SCENE_EXIT] + (constraints->key && !pins[LW_SCENE_KEY]);
    if (markers > pins[LW_SCENE_FREE]) {
        return lw_fail(error, LW_CONTRADICTION, "template",
                       "template leaves %d cells free for the %d of player, exit and key that it "
                       "does not pin. Free more cells with ?.",
                       pins[LW_SCENE_FREE], markers);
    }
    int hazards = lw_max(0, constraints->hazards.min - pins[LW_SCENE_HAZARD]);
    int collectibles = lw_max(0, constraints->collectibles.min - pins[LW_SCENE_COLLECTIBLE]);
    if (markers + hazards + collectibles <= pins[LW_SCENE_FREE])
        return true;
    return lw_fail(
        error, LW_CONTRADICTION,
        hazards >= collectibles ? "constraints.hazards" : "constraints.collectibles",
        "constraints.hazards.min and constraints.collectibles.min need %d and %d cells, but "
        "%s leaves only %d. Ask for fewer, or make room.",
        hazards, collectibles,
        settings->template.cells ? "template" : "a level of this width and height",
        pins[LW_SCENE_FREE] - markers);
}

/* A template, and the walks through it were every free cell empty. */
typedef struct template_map {
    const lw_scene_settings *settings;
    lw_spot markers[LW_MARKERS];
    uint8_t *pins; /* for each cell a tile, or LW_SCENE_FREE */
    lw_flood flood;
} template_map;

static int distance_to(const template_map *map, lw_spot spot)
{
    return map->flood.distances[spot.y * map->settings->width + spot.x];
}

static void explore(template_map *map, lw_spot from, bool avoids_hazards)
{
    uint8_t access[LW_SCENE_TILES + 1];
    memset(access, LW_ACCESS_OPEN, sizeof access);
    access[LW_SCENE_WALL] = LW_ACCESS_SHUT;
    access[LW_SCENE_HAZARD] = avoids_hazards ? LW_ACCESS_SHUT : LW_ACCESS_OPEN;
    access[LW_SCENE_EXIT] = LW_ACCESS_END;
    int width = map->settings->width;
    lw_flood_start(&map->flood, from.y * width + from.x);
    lw_terrain_flood(&(lw_terrain){width, map->settings->height, width, map->pins, access},
                     &map->flood);
}

/* The first cell pinned to one of `tiles`: `any` such, or else one that exploring missed. */
static lw_spot find_pin(const template_map *map, unsigned tiles, bool any)
{
    for (int y = 0; y < map->settings->height; y++) {
        for (int x = 0; x < map->settings->width; x++) {
            lw_spot spot = {x, y};
            if (tiles >> lw_scene_pin(map->settings, x, y) & 1 &&
                (any || distance_to(map, spot) == LW_UNREACHED))
                return spot;
        }
    }
    return LW_NOWHERE;
}

/* The cells of `needed` must all lie together: explores from one, and looks for the others. */
static bool check_reach(template_map *map, unsigned needed, bool avoids_hazards, const char *rule,
                        lw_error *error)
{
    lw_spot from = map->markers[LW_PLAYER_MARKER];
    if (lw_is_nowhere(from))
        from = find_pin(map, needed & ~(1U << LW_SCENE_EXIT), true);
    if (lw_is_nowhere(from))
        return true;
    explore(map, from, avoids_hazards);
    lw_spot lost = find_pin(map, needed, false);
    if (lw_is_nowhere(lost))
        return true;
    return lw_fail(error, LW_CONTRADICTION, "template",
                   "template cuts [%d, %d] off from [%d, %d], against %s. Open a way with ? or . "
                   "that does not cross the exit%s.",
                   lost.x, lost.y, from.x, from.y, rule, avoids_hazards ? " or a hazard" : "");
}

/* The fewest steps that the pinned markers allow; sets `exact_parity` if they fix odd or even. */
static int shortest_route(template_map *map, bool *exact_parity)
{
    const lw_scene_constraints *constraints = &map->settings->constraints;
    lw_spot stops[LW_MARKERS];
    int count = 0;
    const lw_marker order[] = {LW_PLAYER_MARKER, LW_KEY_MARKER, LW_EXIT_MARKER};
    for (int i = 0; i < LW_MARKERS; i++) {
        if (!lw_is_nowhere(map->markers[order[i]]))
            stops[count++] = map->markers[order[i]];
    }
    bool no_player = lw_is_nowhere(map->markers[LW_PLAYER_MARKER]);
    bool no_exit = lw_is_nowhere(map->markers[LW_EXIT_MARKER]);
    *exact_parity = !no_player && !no_exit;

    int steps = no_player + no_exit;
    for (int i = 1; i < count; i++) {
        explore(map, stops[i - 1], constraints->safe_route);
        steps += distance_to(map, stops[i]);
    }
    return count < 2 ? 1 + constraints->key : steps;
}

static bool check_route(const lw_scene_settings *settings, const int *pins, int shortest,
                        bool exact_parity, lw_error *error)
{
    const lw_scene_constraints *constraints = &settings->constraints;
    lw_bounds route = constraints->route;
    int cells = settings->width * settings->height - pins[LW_SCENE_WALL];
    if (constraints->safe_route)
        cells -= lw_max(constraints->hazards.min, pins[LW_SCENE_HAZARD]);
    int longest = (cells - 1) * (constraints->key ? 2 : 1);
    const char *cause = settings->template.cells ? "template" : "width and height";

    if (route.min > longest) {
        return lw_fail(
            error, LW_CONTRADICTION, "constraints.route",
            "constraints.route.min is %d, but with this %s only %d cells can be walked on. "
            "Ask for a shorter route or a larger level.",
            route.min, cause, cells);
    }
    if (route.max != LW_UNSET && route.max < shortest) {
        return lw_fail(
            error, LW_CONTRADICTION, "constraints.route",
            "constraints.route.max is %d, but %s takes at least %d steps. Raise it.", route.max,
            settings->template.cells ? "any route through template" : "any route", shortest);
    }
    if (exact_parity && route.min != LW_UNSET && route.min == route.max &&
        (route.min - shortest) % 2 != 0) {
        return lw_fail(
            error, LW_CONTRADICTION, "constraints.route",
            "constraints.route asks for exactly %d steps, but every walk between the P and E of "
            "template takes an %s number. Allow one more.",
            route.min, shortest % 2 ? "odd" : "even");
    }
    return true;
}

static bool check_border(const lw_scene_settings *settings, lw_error *error)
{
    for (int y = 0; settings->constraints.border && y < settings->height; y++) {
        bool outer_row = y == 0 || y == settings->height - 1;
        for (int x = 0; x < settings->width; x += outer_row ? 1 : settings->width - 1) {
            lw_scene_tile pin = lw_scene_pin(settings, x, y);
            if (pin != LW_SCENE_WALL) {
                return lw_fail(
                    error, LW_CONTRADICTION, "constraints.border",
                    "template has %c at [%d, %d], where constraints.border wants a wall. Set "
                    "constraints.border to false, and pin the walls that you want.",
                    LW_SCENE_ALPHABET[pin], x, y);
            }
        }
    }
    return true;
}

static bool check_walks(template_map *map, const int *pins, lw_error *error)
{
    const unsigned markers = 1U << LW_SCENE_PLAYER | 1U << LW_SCENE_EXIT | 1U << LW_SCENE_KEY;
    const unsigned floor = markers | 1U << LW_SCENE_EMPTY | 1U << LW_SCENE_COLLECTIBLE;
    const lw_scene_constraints *constraints = &map->settings->constraints;
    for (lw_marker marker = 0; marker < LW_MARKERS; marker++)
        map->markers[marker] = find_pin(map, 1U << LW_MARKER_TILES[marker], true);

    if (!check_reach(map, markers, false, "the need for a route", error))
        return false;
    if (constraints->connected &&
        !check_reach(map, floor | 1U << LW_SCENE_HAZARD, false, "constraints.connected", error))
        return false;
    if (constraints->safe_route && !check_reach(map, floor, true, "constraints.safe_route", error))
        return false;
    bool exact_parity = false;
    int shortest = shortest_route(map, &exact_parity);
    return check_route(map->settings, pins, shortest, exact_parity, error);
}

static bool check_template(const lw_scene_settings *settings, const int *pins, lw_error *error)
{
    if (!check_border(settings, error))
        return false;
    int cells = settings->width * settings->height;
    lw_arena arena = {0};
    template_map map = {.settings = settings, .pins = lw_arena_take(&arena, (size_t)cells, 1)};
    bool ready = map.pins && lw_flood_init(&map.flood, cells, &arena);
    for (int cell = 0; ready && cell < cells; cell++)
        map.pins[cell] =
            (uint8_t)lw_scene_pin(settings, cell % settings->width, cell / settings->width);
    bool sound = ready ? check_walks(&map, pins, error) : lw_fail_memory(error);
    lw_arena_free(&arena);
    return sound;
}

bool lw_scene_check(const void *untyped_settings, lw_error *error)
{
    const lw_scene_settings *settings = untyped_settings;
    const lw_scene_constraints *constraints = &settings->constraints;
    int pins[LW_SCENE_TILES + 1];
    lw_scene_tally_pins(settings, pins);

    bool sound = lw_weights_check(settings->weights, LW_SCENE_CRITERIA, error) &&
                 check_grid(settings, "template", &settings->template, error) &&
                 check_grid(settings, "start_from", &settings->start_from, error) &&
                 lw_bounds_check("constraints.hazards", constraints->hazards, error) &&
                 lw_bounds_check("constraints.collectibles", constraints->collectibles, error) &&
                 lw_bounds_check("constraints.route", constraints->route, error) &&
                 check_pinned_count("constraints.hazards", constraints->hazards,
                                    pins[LW_SCENE_HAZARD], error) &&
                 check_pinned_count("constraints.collectibles", constraints->collectibles,
                                    pins[LW_SCENE_COLLECTIBLE], error) &&
                 check_room(settings, pins, error);
    if (!sound)
        return false;
    if (settings->template.cells)
        return check_template(settings, pins, error);
    return check_route(settings, pins, 1 + constraints->key, false, error);
}
