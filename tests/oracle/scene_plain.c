#include "tests/oracle/scene_plain.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_CELLS = 128 * 128
};

static const int SIDES[4][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};

plain_scene plain_scene_of(const json_t *rows)
{
    plain_scene scene = {.width = (int)strlen(text_at(rows, "0")), .height = size_at(rows, "")};
    for (int y = 0; y < scene.height; y++) {
        scene.rows[y] = json_string_value(json_array_get(rows, (size_t)y));
        REQUIRE((int)strlen(scene.rows[y]) == scene.width, "ragged rows");
    }
    return scene;
}

static char tile_at(const plain_scene *scene, int x, int y)
{
    if (x < 0 || y < 0 || x >= scene->width || y >= scene->height)
        return '#';
    REQUIRE(scene->rows[y], "no row %d", y);
    return scene->rows[y][x];
}

static char tile_of(const plain_scene *scene, int cell)
{
    return tile_at(scene, cell % scene->width, cell / scene->width);
}

int plain_count(const plain_scene *scene, char tile)
{
    int count = 0;
    for (int cell = 0; cell < scene->width * scene->height; cell++)
        count += tile_of(scene, cell) == tile;
    return count;
}

static int find(const plain_scene *scene, char tile)
{
    for (int cell = 0; cell < scene->width * scene->height; cell++) {
        if (tile_of(scene, cell) == tile)
            return cell;
    }
    return -1;
}

/* Steps from the nearest of `sources` to every cell, or -1. A walk ends at the exit. */
static void walk(const plain_scene *scene, const int *sources, int source_count, const char *barred,
                 int *steps)
{
    static int queue[MOST_CELLS];
    int count = 0;
    memset(steps, -1, (size_t)scene->width * (size_t)scene->height * sizeof *steps);
    for (int i = 0; i < source_count; i++) {
        if (steps[sources[i]] < 0)
            queue[count++] = sources[i];
        steps[sources[i]] = 0;
    }
    for (int head = 0; head < count; head++) {
        for (int side = 0; side < 4 && tile_of(scene, queue[head]) != 'E'; side++) {
            int x = queue[head] % scene->width + SIDES[side][0];
            int y = queue[head] / scene->width + SIDES[side][1];
            if (strchr(barred, tile_at(scene, x, y)) || steps[y * scene->width + x] >= 0)
                continue;
            steps[y * scene->width + x] = steps[queue[head]] + 1;
            queue[count++] = y * scene->width + x;
        }
    }
}

static int steps_between(const plain_scene *scene, char from, char to, const char *barred)
{
    static int steps[MOST_CELLS];
    walk(scene, &(int){find(scene, from)}, 1, barred, steps);
    return steps[find(scene, to)];
}

int plain_route_steps(const plain_scene *scene, bool avoids_hazards)
{
    const char *barred = avoids_hazards ? "#!" : "#";
    if (find(scene, 'K') < 0)
        return steps_between(scene, 'P', 'E', barred);
    int there = steps_between(scene, 'P', 'K', barred);
    int onward = steps_between(scene, 'K', 'E', barred);
    return there < 0 || onward < 0 ? -1 : there + onward;
}

static int in_ring(const plain_scene *scene, int x, int y, char tile, char or_tile)
{
    int count = 0;
    for (int down = -1; down <= 1; down++) {
        for (int across = -1; across <= 1; across++) {
            char other = tile_at(scene, x + across, y + down);
            count += (across || down) && (other == tile || other == or_tile);
        }
    }
    return count;
}

static double gestalt_at(const plain_scene *scene, int x, int y, const char *name)
{
    char own = tile_at(scene, x, y);
    if (strcmp(name, "similarity") == 0)
        return in_ring(scene, x, y, own, own) / 8.0;
    if (strcmp(name, "proximity") == 0)
        return in_ring(scene, x, y, own, '.') / 8.0;
    if (strcmp(name, "common_region") == 0)
        return in_ring(scene, x, y, own, '#') / 8.0;
    int count = 0;
    if (strcmp(name, "continuity") == 0) {
        for (int side = 0; side < 4; side++)
            count += tile_at(scene, x + SIDES[side][0], y + SIDES[side][1]) == own;
        return count == 2;
    }
    REQUIRE(strcmp(name, "focal_point") == 0, "no plain form of %s", name);
    for (const char *other = "PE.#!$K"; *other; other++)
        count = *other == own ? count : lw_max(count, in_ring(scene, x, y, *other, *other));
    return count / 8.0;
}

static double safety(const plain_scene *scene)
{
    int player = find(scene, 'P');
    double cells = 0;
    double hazards = 0;
    for (int cell = 0; cell < scene->width * scene->height; cell++) {
        bool within = abs(cell % scene->width - player % scene->width) <= 2 &&
                      abs(cell / scene->width - player / scene->width) <= 2;
        cells += within;
        hazards += within && tile_of(scene, cell) == '!';
    }
    return 1 - hazards / cells;
}

double plain_criterion(const plain_scene *scene, const char *name, bool safe_route)
{
    int width = scene->width;
    int height = scene->height;
    double cells = width * height;
    if (strcmp(name, "balance") == 0)
        return 1 - fabs(2 * plain_count(scene, '.') - cells) / cells;
    if (strcmp(name, "distance") == 0) {
        div_t player = div(find(scene, 'P'), width);
        div_t exit = div(find(scene, 'E'), width);
        return hypot(player.rem - exit.rem, player.quot - exit.quot) / hypot(width - 1, height - 1);
    }
    if (strcmp(name, "safety") == 0)
        return safety(scene);
    if (strcmp(name, "route") == 0)
        return fmin(1, fmax(0, plain_route_steps(scene, safe_route)) / (1.4 * (width + height)));

    bool symmetry = strcmp(name, "symmetry") == 0;
    int margin = symmetry ? 0 : 1;
    double sum = 0;
    for (int y = margin; y < height - margin; y++) {
        for (int x = margin; x < width - margin; x++) {
            char own = tile_at(scene, x, y);
            sum += symmetry ? ((own == tile_at(scene, width - 1 - x, y)) +
                               (own == tile_at(scene, x, height - 1 - y))) /
                                  2.0
                            : gestalt_at(scene, x, y, name);
        }
    }
    return sum / ((width - 2 * margin) * (height - 2 * margin));
}

static bool is_within(const json_t *bounds, int value)
{
    return (json_is_null(at(bounds, "min")) || value >= int_at(bounds, "min")) &&
           (json_is_null(at(bounds, "max")) || value <= int_at(bounds, "max"));
}

static bool all_reached(const plain_scene *scene, const char *barred)
{
    static int steps[MOST_CELLS];
    walk(scene, &(int){find(scene, 'P')}, 1, barred, steps);
    for (int cell = 0; cell < scene->width * scene->height; cell++) {
        if (steps[cell] < 0 && !strchr(barred, tile_of(scene, cell)))
            return false;
    }
    return true;
}

static const char *tile_fault(const plain_scene *scene, const json_t *document)
{
    const json_t *template = at(document, "request.template");
    plain_scene pins = json_is_null(template) ? *scene : plain_scene_of(template);
    plain_scene variants = plain_scene_of(at(document, "level.variants"));
    bool border = json_is_true(at(document, "request.constraints.border"));
    int looks = int_at(document, "request.variants");
    if (variants.width != scene->width || variants.height != scene->height)
        return "the variants have another size";
    for (int y = 0; y < scene->height; y++) {
        for (int x = 0; x < scene->width; x++) {
            char tile = scene->rows[y][x];
            if (!strchr("PE.#!$K", tile) || variants.rows[y][x] < '0' ||
                variants.rows[y][x] >= '0' + looks)
                return "an unknown tile or look";
            if (border && tile != '#' &&
                (x == 0 || y == 0 || x == scene->width - 1 || y == scene->height - 1))
                return "a gap in the border";
            if (pins.rows[y][x] != '?' && pins.rows[y][x] != tile)
                return "a pinned tile has changed";
        }
    }
    return NULL;
}

static int cell_at(const plain_scene *scene, const json_t *spot)
{
    return int_at(spot, "1") * scene->width + int_at(spot, "0");
}

/* Checks `peril` and `detour` against the route that the document gives. */
static const char *nearness_fault(const plain_scene *scene, const int *route, int spots,
                                  const json_t *document)
{
    static int steps[MOST_CELLS];
    walk(scene, route, spots, "#", steps);
    double near_hazards = 0;
    double far_collectibles = 0;
    for (int cell = 0; cell < scene->width * scene->height; cell++) {
        bool near = steps[cell] >= 0 && steps[cell] <= 2;
        near_hazards += near && tile_of(scene, cell) == '!';
        far_collectibles += !near && tile_of(scene, cell) == '$';
    }
    int hazards = plain_count(scene, '!');
    int collectibles = plain_count(scene, '$');
    int sides = scene->width + scene->height;
    double difficulty =
        (fmin(1, (spots - 1) / (1.4 * sides)) + fmin(1, 3 * near_hazards / sides)) / 2;
    bool right = fabs(number_at(document, "criteria.peril") -
                      (hazards ? near_hazards / hazards : 1)) < 1e-9 &&
                 fabs(number_at(document, "criteria.detour") -
                      (collectibles ? far_collectibles / collectibles : 1)) < 1e-9 &&
                 fabs(number_at(document, "level.difficulty") - difficulty) < 1e-9;
    return right ? NULL : "peril, detour or difficulty is misreported";
}

static const char *route_fault(const plain_scene *scene, const json_t *document)
{
    static int route[2 * MOST_CELLS];
    bool safe = json_is_true(at(document, "request.constraints.safe_route"));
    int steps = plain_route_steps(scene, safe);
    if (steps < 0 || !is_within(at(document, "request.constraints.route"), steps))
        return "no route of the right length";
    if (size_at(document, "level.route") != steps + 1)
        return "the route is not a shortest one";

    bool has_key = find(scene, 'K') < 0;
    for (int i = 0; i <= steps; i++) {
        route[i] = cell_at(scene, json_array_get(at(document, "level.route"), (size_t)i));
        char tile = tile_of(scene, route[i]);
        div_t here = div(route[i], scene->width);
        div_t before = div(route[lw_max(i - 1, 0)], scene->width);
        has_key |= tile == 'K';
        if (tile == '#' || (safe && tile == '!') || (tile == 'E') != (i == steps) ||
            abs(here.rem - before.rem) + abs(here.quot - before.quot) != (i > 0))
            return "the route cannot be walked";
    }
    if (!has_key || route[0] != find(scene, 'P') ||
        route[0] != cell_at(scene, at(document, "level.player")) ||
        route[steps] != cell_at(scene, at(document, "level.exit")))
        return "the route has the wrong ends, or misses the key";
    return nearness_fault(scene, route, steps + 1, document);
}

const char *scene_fault(const json_t *document)
{
    plain_scene scene = plain_scene_of(at(document, "level.rows"));
    const json_t *constraints = at(document, "request.constraints");
    if (scene.width != int_at(document, "request.width") ||
        scene.height != int_at(document, "request.height") ||
        scene.width != int_at(document, "level.width") ||
        scene.height != int_at(document, "level.height"))
        return "the wrong size";
    if (plain_count(&scene, 'P') != 1 || plain_count(&scene, 'E') != 1 ||
        plain_count(&scene, 'K') != json_is_true(at(constraints, "key")))
        return "the wrong number of players, exits or keys";
    if (!is_within(at(constraints, "hazards"), plain_count(&scene, '!')) ||
        !is_within(at(constraints, "collectibles"), plain_count(&scene, '$')))
        return "a count is out of bounds";
    if (json_is_true(at(constraints, "connected")) && !all_reached(&scene, "#"))
        return "a cell cannot be reached";
    if (json_is_true(at(constraints, "safe_route")) && !all_reached(&scene, "#!"))
        return "a cell lies behind hazards";
    const char *fault = tile_fault(&scene, document);
    return fault ? fault : route_fault(&scene, document);
}
