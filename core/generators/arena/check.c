/* Requests that no arena can answer. */
#include "core/generators/arena/roster.h"
#include "core/geometry/polygon.h"

#include <stdio.h>

/* With an enemy any larger for its cells, too few of the cells' edges are wide enough to pass
 * through. */
static const double CELL_SIZE_PER_RADIUS = 7;

/* Sites are laid over an outline's whole bounding box, so these bound the work. */
static const double LEAST_FILL = 0.1;
static const double MOST_ASPECT = 30;

static bool check_roster(const lw_shooter_settings *settings, lw_error *error)
{
    const lw_squad *squads = settings->enemies.items;
    for (int i = 0; i < settings->enemies.count; i++) {
        char field[LW_FIELD_PATH_SIZE];
        if (squads[i].type == LW_UNSET) {
            snprintf(field, sizeof field, "enemies[%d].type", i);
            return lw_fail(error, LW_INVALID_VALUE, field,
                           "enemies[%d] needs a type, such as grunt.", i);
        }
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

bool lw_shooter_check(const void *untyped_settings, lw_error *error)
{
    const lw_shooter_settings *settings = untyped_settings;
    bool outlined = settings->outline.count > 0;
    if (settings->shape != LW_SHAPE_AUTO && outlined != (settings->shape == LW_SHAPE_CUSTOM)) {
        return lw_fail(error, LW_CONTRADICTION, "shape", "%s",
                       outlined
                           ? "An outline is a shape of its own. Leave out shape or outline."
                           : "A custom shape needs an outline. Give one, or choose another shape.");
    }
    return check_roster(settings, error) &&
           (!outlined || check_outline(settings->outline.items, settings->outline.count, error)) &&
           lw_weights_check(settings->weights, LW_SHOOTER_CRITERIA, error);
}
