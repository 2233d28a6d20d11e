/* Refuses a request for which some maze could not be built, before any is. */
#pragma once

#include "core/generators/platformer/options/options.h"

/* The generator's `check`. */
bool lw_platformer_check(const void *settings, lw_error *error);

/* The part of the check that bears on judging a level, too. */
bool lw_platformer_check_rules(const lw_platformer_settings *settings, lw_error *error);
