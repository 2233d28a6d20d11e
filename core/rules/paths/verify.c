#include "core/rules/paths/verify.h"

#include "core/rules/analysis/instances.h"
#include "core/rules/paths/centre_line.h"
#include "core/rules/paths/terminals.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

enum {
    STEPS_PER_MISS = 4, /* by which a path is too long or too short */
    WORK_PER_CELL = 4,
};

/* A cell's flags, or those of the stance that it names. */
enum {
    COVERED = 1 << 0,   /* by the path that is being checked */
    EXPLAINED = 1 << 1, /* by any of them, or by the image of one */
    AT_END = 1 << 2,
    BY_EARLIER_LANE = 1 << 3,
};

typedef struct path_check {
    lw_inspection *shared;
    lw_walks *walks;
    int kind;
    const lw_path_def *def;
    lw_terminals terminals;
    uint8_t *flags;
    lw_centre_line line;
} path_check;

/* The fault is the rest of a sentence that begins "The road at [3, 4]". Returns false. */
LW_PRINTF(5)
static bool blame(const path_check *check, int cell, int miss, const char *member,
                  const char *format, ...)
{
    const char *name = check->shared->ruleset->kinds[check->kind].name;
    if (!lw_blame(check->shared, check->kind, cell, miss))
        return false;
    char fault[LW_DETAIL_SIZE / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault, sizeof fault, format, arguments);
    va_end(arguments);
    lw_spot at = lw_spot_at(&check->walks->map, cell);
    lw_verdict_violate(check->shared->verdict, lw_tile_path(name, member).text, NAN,
                       "The %s at [%d, %d] %s.", name, at.x, at.y, fault);
    return false;
}

static bool is_of_path(const path_check *check, int cell)
{
    const lw_ruleset *ruleset = check->shared->ruleset;
    const lw_tilemap *map = &check->walks->map;
    int ground = lw_ground_at(map, ruleset, cell);
    if (lw_kinds_have(ruleset->blocking, check->kind))
        return ground == check->kind;
    return lw_kinds_have(ruleset->paths & ~ruleset->blocking, ground) ||
           lw_kinds_have(ruleset->bridges, map->tiles[cell]);
}

static bool check_cells(path_check *check)
{
    const lw_tilemap *map = &check->walks->map;
    int side = check->def->width;
    for (int i = 0; i < check->line.count * side * side; i++) {
        int cell =
            lw_stance_cell(map, check->line.stances[i / (side * side)], side, i % (side * side));
        lw_cell_orbit orbit = lw_cell_orbit_of(map, check->shared->ruleset->def.symmetry, cell);
        check->flags[cell] |= COVERED;
        for (int image = 0; image < orbit.count; image++)
            check->flags[orbit.cells[image]] |= EXPLAINED;
        if (!is_of_path(check, cell))
            return blame(check, cell, LW_GRAVE_MISS, "path",
                         "has a gap, where its centre line runs on");
    }
    return check->line.joined == check->line.count ||
           blame(check, check->line.stances[check->line.joined], LW_GRAVE_MISS, "path",
                 "is not joined to the rest of it");
}

static void check_touches(path_check *check)
{
    const lw_ruleset *ruleset = check->shared->ruleset;
    const lw_tilemap *map = &check->walks->map;
    for (int index = 0; index < check->terminals.count; index++) {
        const lw_terminal *terminal = &check->terminals.items[index];
        int i = 0;
        while (i < terminal->steps.count && !(check->flags[terminal->steps.cells[i]] & COVERED))
            i++;
        if (i < terminal->steps.count)
            continue;
        lw_spot at = lw_spot_at(map, terminal->cell);
        if (!terminal->kind) {
            blame(check, check->line.stances[0], LW_GRAVE_MISS, "path.joins",
                  "does not reach the %s side", LW_SIDE_NAMES[terminal->side]);
            continue;
        }
        lw_blame(check->shared, terminal->kind, terminal->cell, 0);
        blame(check, check->line.stances[0], LW_GRAVE_MISS, "path.joins",
              "does not reach the %s at [%d, %d]", ruleset->kinds[terminal->kind].name, at.x, at.y);
    }
}

/* Whether two squares so far apart overlap or share a side. */
static bool squares_touch(int across, int down, int side)
{
    return abs(across) <= side && abs(down) <= side && abs(across) + abs(down) < 2 * side;
}

/* `places` has each stance's steps along the line. */
static int first_touch(const path_check *check, const int *places)
{
    const lw_tilemap *map = &check->walks->map;
    int side = check->def->width;
    for (int i = 0; i < check->line.count; i++) {
        int stance = check->line.stances[i];
        lw_spot own = lw_spot_at(map, stance);
        LW_SPOTS_EACH (spot, lw_window_around(map, stance, side)) {
            int other = lw_cell_at(map, spot);
            if (check->line.links[other] && abs(places[other] - places[stance]) > 2 * side &&
                squares_touch(spot.x - own.x, spot.y - own.y, side))
                return stance;
        }
    }
    return LW_NO_CELL;
}

static void check_one_line(path_check *check)
{
    const lw_centre_line *line = &check->line;
    lw_walks *walks = check->walks;
    int end = LW_NO_CELL;
    for (int i = 0; i < line->count; i++) {
        if (lw_line_degree(line, line->stances[i]) > 2) {
            blame(check, line->stances[i], LW_GRAVE_MISS, "path",
                  "branches, though it has two ends");
            return;
        }
        end = lw_line_degree(line, line->stances[i]) < 2 ? line->stances[i] : end;
    }
    int *places = lw_walks_take(walks, sizeof *places, "places along a line");
    for (int place = 0, stance = end, before = LW_NO_CELL; end && place < line->count; place++) {
        int next = stance;
        for (int i = 0; i < LW_DIRECTIONS; i++)
            next = line->links[stance] >> i & 1 && stance + walks->steps.to[i] != before
                       ? stance + walks->steps.to[i]
                       : next;
        places[stance] = place;
        before = stance;
        stance = next;
    }
    int touch = end ? first_touch(check, places) : line->stances[0];
    lw_walks_release(walks, places);
    if (touch != LW_NO_CELL)
        blame(check, touch, LW_GRAVE_MISS, "path", "touches itself");
}

static void check_apart(path_check *check)
{
    const lw_centre_line *line = &check->line;
    int reach = check->def->width + check->def->apart - 1;
    for (int i = 0; i < line->count; i++) {
        if ((check->flags[line->stances[i]] & (AT_END | BY_EARLIER_LANE)) != BY_EARLIER_LANE)
            continue;
        blame(check, line->stances[i], LW_GRAVE_MISS, "path.apart",
              "has fewer than %d cells between two of its paths", check->def->apart);
        break;
    }
    for (int i = 0; i < line->count; i++) {
        if (!(check->flags[line->stances[i]] & AT_END))
            lw_flag_rect(
                check->walks,
                lw_rect_grown(lw_stance_rect(&check->walks->map, line->stances[i], 1), reach),
                check->flags, BY_EARLIER_LANE);
    }
}

static void check_path(path_check *check, bool has_lanes)
{
    const lw_centre_line *line = &check->line;
    lw_bounds length = check->def->length;
    if (line->count == 0) {
        blame(check, lw_cell_at(&check->walks->map, (lw_spot){0, 0}), LW_GRAVE_MISS, "path",
              "is missing, for one of its paths has no line");
        return;
    }
    if (!check_cells(check))
        return;
    check_touches(check);
    int miss = lw_bounds_miss(length, line->count);
    if (miss > 0)
        blame(check, line->stances[0], 1 + miss / STEPS_PER_MISS, "path.length",
              "is %d cells long, and must be at %s %d", line->count,
              line->count < length.min ? "least" : "most", lw_bounds_clamp(length, line->count));
    if (check->terminals.count == 2)
        check_one_line(check);
    if (has_lanes)
        check_apart(check);
}

/* One that blocks may have more cells, which hang on to those of its line. */
static void check_no_strays(path_check *check)
{
    lw_walks *walks = check->walks;
    int *cells = lw_walks_take(walks, sizeof *cells, "a path's cells");
    int count = 0;
    if (lw_kinds_have(check->shared->ruleset->blocking, check->kind)) {
        LW_CELLS_EACH (cell, walks, check->kind) {
            cells[count] = cell;
            count += (check->flags[cell] & EXPLAINED) != 0;
        }
    }
    for (int head = 0; head < count; head++) {
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = cells[head] + walks->steps.to[i];
            if (!(check->flags[next] & EXPLAINED) && lw_cell_has(&walks->map, next, check->kind))
                check->flags[cells[count++] = next] |= EXPLAINED;
        }
    }
    lw_walks_release(walks, cells);
    LW_CELLS_EACH (cell, walks, check->kind) {
        if (!(check->flags[cell] & EXPLAINED)) {
            blame(check, cell, LW_GRAVE_MISS, "path", "is part of no path");
            return;
        }
    }
}

void lw_verify_paths(lw_inspection *inspection, int kind)
{
    lw_walks *walks = inspection->walks;
    int count = lw_path_count(&walks->map, kind);
    int before = inspection->total;
    path_check check = {inspection, walks, kind, &inspection->ruleset->kinds[kind].path,
                        .terminals = lw_terminals_find(walks, kind, false)};
    check.flags = memset(lw_walks_take(walks, 1, "a path's flags"), 0, (size_t)walks->map.size);
    if (check.terminals.are_too_many)
        blame(&check, check.terminals.items[LW_MAX_JOINED - 1].cell, LW_GRAVE_MISS, "path.joins",
              "has over %d things to join", LW_MAX_JOINED);
    if (count > 1)
        lw_terminals_flag_ends(&check.terminals, walks, lw_lane_end_reach(check.def), check.flags,
                               AT_END);
    for (int path = 0; path < count && !lw_effort_is_over(walks->effort); path++) {
        check.line = lw_centre_line_read(walks, kind, path);
        check_path(&check, count > 1);
        lw_centre_line_release(walks, &check.line);
        for (int cell = 0; path + 1 < count && cell < walks->map.size; cell++)
            check.flags[cell] &= (uint8_t)~COVERED;
        walks->effort->spent += (int64_t)WORK_PER_CELL * walks->map.size;
    }
    if (inspection->total == before)
        check_no_strays(&check);
    lw_terminals_release(walks, &check.terminals);
}
