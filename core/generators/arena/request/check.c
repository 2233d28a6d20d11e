/* Requests that no arena can answer. */
#include "core/generators/arena/request/outline.h"
#include "core/generators/arena/request/roster.h"
#include "core/geometry/polygon.h"

#include <stdio.h>

/* With an enemy any larger for its cells, too few of the cells' edges are wide enough to pass
 * through. */
static const double CELL_SIZE_PER_RADIUS = 7;

/* Sites are laid over an outline's whole bounding box, so these bound the work. */
static const double LEAST_FILL = 0.1;
static const double MOST_ASPECT = 30;

/* In cells. The start's neighbours are its fortress, and the end must lie beyond them. */
static const double LEAST_ENDS_APART = 3.5;

/* In cells. A prop has to fit between a cell's edge and the lanes through its centre. */
static const double LONGEST_PROP = 0.7;
static const double WIDEST_PROP = 0.35;

bool lw_shooter_check_enemies(const lw_shooter_settings *settings, lw_error *error)
{
    for (int i = 0; i < settings->enemies.count; i++) {
        if (((const lw_squad *)settings->enemies.items)[i].type != LW_UNSET)
            continue;
        char field[LW_FIELD_PATH_SIZE];
        snprintf(field, sizeof field, "enemies[%d].type", i);
        return lw_fail(error, LW_INVALID_VALUE, field, "enemies[%d] needs a type, such as grunt.",
                       i);
    }
    return true;
}

static bool check_roster(const lw_shooter_settings *settings, lw_error *error)
{
    const lw_squad *squads = settings->enemies.items;
    for (int i = 0; i < settings->enemies.count; i++) {
        char field[LW_FIELD_PATH_SIZE];
        double radius = lw_squad_radius(&squads[i]);
        if (lw_to_thousandths(radius * CELL_SIZE_PER_RADIUS) <= settings->cell_size)
            continue;
        snprintf(field, sizeof field, "enemies[%d].size", i);
        return lw_fail(error, LW_CONTRADICTION, field,
                       "The %s, with a radius of %g m, is too large for cells of %g m. Lower its "
                       "size to %.3g, or raise cell_size, which must be %g times the radius.",
                       LW_ENEMY_NAMES[squads[i].type], radius, settings->cell_size,
                       floor(100 * settings->cell_size / CELL_SIZE_PER_RADIUS) / 100,
                       CELL_SIZE_PER_RADIUS);
    }
    int enemies = lw_roster_demands(settings).enemies;
    if (enemies > settings->cells) {
        return lw_fail(error, LW_CONTRADICTION, "enemies",
                       "%d enemies are too many for %d cells. Ask for at least one cell for each.",
                       enemies, settings->cells);
    }
    return true;
}

static bool check_outline(const lw_point *corners, int count, lw_error *error)
{
    for (int i = 0; i < count; i++) {
        for (int j = i + 2; j < count - (i == 0); j++) {
            if (!lw_keep_apart(lw_edge_of(corners, count, i), lw_edge_of(corners, count, j), 0)) {
                return lw_fail(error, LW_INVALID_VALUE, "outline",
                               "The outline crosses or touches itself, at the edges from corners "
                               "%d and %d. List each corner once, in order around the shape.",
                               i, j);
            }
        }
    }
    lw_extent extent = lw_extended(LW_NO_EXTENT, corners, count);
    lw_point size = lw_minus(extent.high, extent.low);
    if (fabs(lw_signed_area(corners, count)) <= LEAST_FILL * size.x * size.y ||
        lw_greater(size.x, size.y) > MOST_ASPECT * lw_lesser(size.x, size.y)) {
        return lw_fail(error, LW_INVALID_VALUE, "outline",
                       "The outline is too thin. It must fill over %g%% of its bounding box, which "
                       "may be up to %g times as long as wide.",
                       100 * LEAST_FILL, MOST_ASPECT);
    }
    return true;
}

static bool check_path_line(const lw_point *points, int count, lw_error *error)
{
    for (int i = 1; i < count; i++) {
        if (lw_apart(points[i - 1], points[i]) == 0)
            return lw_fail(error, LW_INVALID_VALUE, "path",
                           "Points %d and %d of the path are the same. List each once.", i - 1, i);
        for (int j = i + 2; j < count; j++) {
            if (!lw_keep_apart((lw_segment){points[i - 1], points[i]},
                               (lw_segment){points[j - 1], points[j]}, 0))
                return lw_fail(error, LW_INVALID_VALUE, "path",
                               "The path crosses or touches itself, on its way to points %d and "
                               "%d. Draw it as one open line.",
                               i, j);
        }
    }
    return true;
}

/* As it lies on the ground. */
static bool check_path(const lw_shooter_settings *settings, lw_error *error)
{
    if (!check_path_line(settings->path.items, settings->path.count, error))
        return false;
    lw_shooter_outline outline = lw_shooter_outline_make(LW_SHAPE_CUSTOM, settings, NULL);
    const int samples = 16;
    for (int i = 0; i <= samples * (outline.path_count - 1); i++) {
        int leg = lw_min(i / samples, outline.path_count - 2);
        lw_point point =
            lw_between(outline.path[leg], outline.path[leg + 1], (double)i / samples - leg);
        if (lw_shooter_outline_depth(&outline, point) < -settings->cell_size / 10)
            return lw_fail(error, LW_CONTRADICTION, "path",
                           "The path leaves the outline between its points %d and %d. Draw both in "
                           "the same unit.",
                           leg, leg + 1);
    }
    double apart =
        lw_apart(outline.path[0], outline.path[outline.path_count - 1]) / settings->cell_size;
    if (apart < LEAST_ENDS_APART)
        return lw_fail(
            error, LW_CONTRADICTION, "path",
            "The path's ends are %.2g cells apart, and need %g. Move them apart, or raise cells.",
            apart, LEAST_ENDS_APART);
    return true;
}

static bool check_own_prop(const lw_own_prop *own, double cell_size, lw_error *error)
{
    char field[LW_FIELD_PATH_SIZE];
    snprintf(field, sizeof field, "props.%s.size", own->name);
    if (own->size.length == LW_UNSET)
        return lw_fail(
            error, LW_INVALID_VALUE, field,
            "props.%s needs a size, such as [2, 1, 1.2] for its length, width and height.",
            own->name);
    double needed =
        lw_to_thousandths(lw_greater(lw_greater(own->size.length, own->size.width) / LONGEST_PROP,
                                     lw_lesser(own->size.length, own->size.width) / WIDEST_PROP));
    if (needed > cell_size)
        return lw_fail(error, LW_CONTRADICTION, field,
                       "props.%s does not fit in cells of %g m, which hold %.3g by %.3g m at most. "
                       "Make it smaller, or raise cell_size.",
                       own->name, cell_size, LONGEST_PROP * cell_size, WIDEST_PROP * cell_size);
    for (int i = 0; i < own->zones.count; i++) {
        snprintf(field, sizeof field, "props.%s.zones", own->name);
        if (((const int *)own->zones.items)[i] == LW_ZONE_BLOCKED)
            return lw_fail(error, LW_INVALID_VALUE, field,
                           "A blocked cell is solid, so props.%s cannot stand in one.", own->name);
    }
    return true;
}

bool lw_shooter_check(const void *untyped_settings, lw_error *error)
{
    const lw_shooter_settings *settings = untyped_settings;
    bool outlined = settings->outline.count > 0;
    bool drawn = outlined || settings->path.count > 0;
    if (settings->shape != LW_SHAPE_AUTO && drawn != (settings->shape == LW_SHAPE_CUSTOM)) {
        return lw_fail(
            error, LW_CONTRADICTION, "shape", "%s",
            outlined ? "An outline is a shape of its own. Leave out shape or outline."
            : drawn
                ? "A path shapes the ground, unless it has an outline to lie in. Leave out shape."
                : "A custom shape needs an outline or a path. Give one, or choose another shape.");
    }
    for (int i = 0; i < settings->props.count; i++) {
        if (!check_own_prop((const lw_own_prop *)settings->props.items + i, settings->cell_size,
                            error))
            return false;
    }
    return lw_shooter_check_enemies(settings, error) && check_roster(settings, error) &&
           (!outlined || check_outline(settings->outline.items, settings->outline.count, error)) &&
           (settings->path.count == 0 || check_path(settings, error)) &&
           lw_weights_check(settings->weights, LW_SHOOTER_CRITERIA, error);
}
