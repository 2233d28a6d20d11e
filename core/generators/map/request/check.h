/* The parts of a map's `check` that an evaluation needs too. */
#pragma once

#include "core/generators/map/request/options.h"

/* Refuses tiles, weights and sizes that are wrong whatever the level holds. */
bool lw_map_check_shape(const lw_map_settings *settings, lw_error *error);

/* Refuses a template that holds what is no tile, or that its symmetry or border contradicts. */
bool lw_map_check_template(const lw_map_settings *settings, const lw_ruleset *ruleset,
                           lw_error *error);
