/* A path: terrain that is laid as a line between the things that it joins. */
#include "core/rules/language/form.h"
#include "core/rules/paths/verify.h"
#include "core/rules/paths/works.h"

enum {
    USUAL_APART = 2,
    WORK_PER_CELL_OF_LEVEL = 100, /* of one search through all of it */
    STEPS_PER_SEARCH = 12,        /* by which a barrier makes a path longer */
};
static const double USUAL_WINDING = 0.3;

static bool claims(const lw_list *tiles, const lw_tile_def *tile)
{
    (void)tiles;
    return lw_tile_is_path(tile);
}

static bool check_joined(const lw_tile_check *check, const lw_tile_def *tile, int index)
{
    const char *const *names = tile->path.joins.items;
    const lw_tile_def *other = lw_tile_named(check->tiles, names[index]);
    const char *fault = NULL;
    for (int i = 0; i < index; i++)
        fault = strcmp(names[i], names[index]) == 0 ? "twice" : fault;
    if (other && (lw_tile_is_ground(other) || other == tile || lw_tile_is_fill(other) ||
                  lw_tile_is_bridge(check->tiles, other)))
        fault = "but a path joins only sides, objects, patches and other paths";
    lw_field_path path = lw_tile_path(tile->name, "path.joins");
    return !fault || lw_fail(check->error, LW_CONTRADICTION, path.text, "%s names %s, %s.",
                             path.text, names[index], fault);
}

static bool check(const lw_tile_check *check, const lw_tile_def *tile)
{
    for (int i = 0; i < tile->path.joins.count; i++) {
        if (!check_joined(check, tile, i))
            return false;
    }
    return lw_bounds_check(lw_tile_path(tile->name, "path.length").text, tile->path.length,
                           check->error);
}

static bool compile(lw_ruleset *ruleset, int kind, lw_arena *arena)
{
    lw_kind *tile = &ruleset->kinds[kind];
    lw_path_def *path = &tile->path;
    (void)arena;
    *path = tile->def->path;
    lw_default_int(&path->width, 1);
    lw_default_int(&path->apart, USUAL_APART);
    lw_default_int(&path->length.min, 1);
    lw_default_int(&path->length.max, INT_MAX);
    lw_default_real(&path->winding, USUAL_WINDING);
    const char *const *names = path->joins.items;
    for (int i = 0; i < path->joins.count && lw_kinds_have(ruleset->present, kind); i++) {
        int side = lw_side_named(ruleset->def.tiles, names[i]);
        tile->joined_sides |= side >= 0 ? 1U << side : 0;
        tile->joins |=
            side >= 0 ? 0 : lw_kind_bit(lw_kind_named(ruleset, names[i])) & ruleset->present;
    }
    tile->unit = LW_PATH_UNIT;
    tile->layer = LW_TERRAIN_LAYER;
    tile->least_cells = path->length.min;
    tile->most_cells = 1 + path->length.min / STEPS_PER_SEARCH; /* for its cost, in searches */
    tile->count.max = lw_min(tile->count.max, lw_max(tile->count.min, LW_MAX_PATHS));
    ruleset->paths |= ruleset->present & lw_kind_bit(kind);
    return true;
}

/* What the symmetry makes of the things that it joins, and that it does not join; or NULL. */
static const char *missing_image(const lw_ruleset *ruleset, const lw_kind *tile)
{
    for (int side = 0; side < LW_DIRECTIONS; side++) {
        for (int image = 1;
             tile->joined_sides >> side & 1 && image < lw_symmetry_order(ruleset->def.symmetry);
             image++) {
            int other = lw_direction_image(ruleset->def.symmetry, side, image);
            if (!(tile->joined_sides >> other & 1))
                return LW_SIDE_NAMES[other];
        }
    }
    lw_kinds joined = tile->joins;
    for (int kind; lw_kinds_next(&joined, &kind);) {
        lw_kinds missing =
            lw_kind_with_images(ruleset, ruleset->kinds[kind].original) & ~tile->joins;
        if (missing)
            return ruleset->kinds[__builtin_ctzll(missing)].name;
    }
    return NULL;
}

static bool check_in_level(const lw_ruleset *ruleset, int kind, lw_error *error)
{
    const lw_kind *tile = &ruleset->kinds[kind];
    lw_field_path path = lw_tile_path(tile->name, "path.joins");
    int64_t least = __builtin_popcount(tile->joined_sides);
    int64_t most = least;
    lw_kinds joined = tile->joins;
    for (int other; lw_kinds_next(&joined, &other);) {
        const lw_kind *each = &ruleset->kinds[other];
        least += (int64_t)each->count.min * lw_max(each->group.min, 1);
        most += (int64_t)each->count.max * lw_max(each->group.max, 1);
    }
    const char *missing = missing_image(ruleset, tile);
    if (tile->count.min > LW_MAX_PATHS)
        return lw_fail(error, LW_INVALID_VALUE, lw_count_path(tile->def).text,
                       "%s counts whole paths, of which there may be %d.",
                       lw_count_path(tile->def).text, LW_MAX_PATHS);
    if (most < 2 || least > LW_MAX_JOINED)
        return lw_fail(
            error, LW_CONTRADICTION, path.text,
            "%s must come to from 2 to %d things. Change it, or the counts of what it names.",
            path.text, LW_MAX_JOINED);
    return !missing || lw_fail(error, LW_CONTRADICTION, path.text,
                               "The symmetry takes %s to %s as well, so %s must name that too.",
                               tile->name, missing, path.text);
}

static double work_per_cell(int area)
{
    return (double)WORK_PER_CELL_OF_LEVEL * area;
}

const lw_form LW_PATH_FORM = {
    .claims = claims,
    .check = check,
    .compile = compile,
    .check_in_level = check_in_level,
    .verify = lw_verify_paths,
    .why_short = "",
    .place = lw_place_paths,
    .work_per_cell = work_per_cell,
};
