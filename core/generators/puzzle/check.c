/* Refuses the doors that no board of this size could hold. */
#include "core/generators/puzzle/options.h"

bool lw_puzzle_check(const void *untyped_settings, lw_error *error)
{
    const lw_puzzle_settings *settings = untyped_settings;
    if (settings->keys > settings->doors.count) {
        return lw_fail(error, LW_CONTRADICTION, "keys",
                       "keys is %d, but each opens a door, and there are only %d. Ask for fewer "
                       "keys, or more doors.",
                       settings->keys, settings->doors.count);
    }
    int tiles = lw_puzzle_tile_count(settings);
    if (tiles > settings->width * settings->height) {
        return lw_fail(error, LW_CONTRADICTION, "doors",
                       "The doors, their points, the start and the exit need %d cells, and a board "
                       "of %d x %d has %d. Ask for fewer or lower doors, or a larger board.",
                       tiles, settings->width, settings->height,
                       settings->width * settings->height);
    }
    if (tiles > LW_PUZZLE_MAX_TILES) {
        return lw_fail(error, LW_INVALID_VALUE, "doors",
                       "The doors, their points, the start and the exit are %d tiles, and a puzzle "
                       "has at most %d. Ask for fewer or lower doors.",
                       tiles, LW_PUZZLE_MAX_TILES);
    }
    return lw_weights_check(settings->weights, LW_PUZZLE_CRITERIA, error);
}
