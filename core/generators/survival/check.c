/* Refuses a wave whose enemies cannot all stand on its field. */
#include "core/generators/survival/options.h"

bool lw_survival_check(const void *untyped_settings, lw_error *error)
{
    const lw_survival_settings *settings = untyped_settings;
    if (settings->enemies > lw_wave_capacity(settings)) {
        return lw_fail(error, LW_CONTRADICTION, "enemies",
                       "At most %d enemies fit within a radius of %d, not %d. Ask for fewer, or "
                       "raise %s.",
                       lw_wave_capacity(settings), settings->radius, settings->enemies,
                       settings->layout == LW_LANES ? "radius or lanes" : "radius");
    }
    return lw_weights_check(settings->weights, LW_WAVE_CRITERIA, error);
}
